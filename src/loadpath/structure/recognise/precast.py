"""Precast concrete: its words, the corbels and pads that its beams lie on, and the topping on its planks."""

import re
from collections.abc import Sequence

import numpy as np
import shapely

from loadpath.structure.drawing import Product
from loadpath.structure.model import Corbel, Role
from loadpath.structure.recognise.finishes import take_as_finish
from loadpath.structure.recognise.lightened import names_hollow_core
from loadpath.structure.recognise.part import Part, neighbours, with_role
from loadpath.structure.shapes.blocks import hull_block
from loadpath.structure.shapes.corbels import find_corbels, shaft_plan
from loadpath.structure.shapes.solids import Block

THICKEST_PAD = 0.051
_PRECAST = re.compile(
    r"pre-?cast|pr[eé]-?fab|fertigteil|betongelement|elementbeton|betonielementti|сборн|hollow.?core",
    re.IGNORECASE,
)
_PLUMB = 0.999
_JOINT = 0.005
_LARGEST_CORBEL = 1.2
_FURTHEST_TIP = 0.8  # from the column's face
_BOX_FACES = 12
_FALL = 0.06  # of a topping against its planks
_THICKEST_TOPPING = 0.125


def is_named_precast(product: Product) -> bool:
    words = (product.name, product.type_name, *product.materials, *product.grade_hints)
    return bool(_PRECAST.search(" ".join(words)))


def join_corbels(parts: Sequence[Part]) -> None:
    """A column takes over the corbels that are drawn apart from it, and the weight of these."""
    columns = [
        part
        for part in with_role(parts, Role.MEMBER)
        if part.makeup.kind == "concrete" and abs(part.bar.axes[0, 2]) > _PLUMB and not part.bar.irregular
    ]
    if not columns:
        return
    small = [part for part in parts if part.solids and part.size.max() <= _LARGEST_CORBEL]
    around = neighbours(columns, small, THICKEST_PAD + _FURTHEST_TIP / 2)
    for column in columns:
        pieces = [piece for piece in around[column] if piece.solids and _is_corbel_of(piece, column)]
        blocks = [block for part in (column, *pieces) for block in _corbels_in(part, column)]
        column.corbels = tuple(Corbel(block, _pads_on(block, around[column])) for block in blocks)
        for piece in pieces:
            outside = _plan(piece).difference(shaft_plan(column.bar)).area / _plan(piece).area
            column.volume += outside * piece.volume * piece.makeup.density / column.makeup.density
            piece.role, piece.solids, piece.volume, piece.skipped = Role.NONE, (), 0.0, None
            piece.cast_with = column.product.id


def find_toppings(parts: Sequence[Part]) -> None:
    """Thin concrete on planks only weighs, although it also runs over their beams."""
    slabs = [part for part in with_role(parts, Role.DECK) if part.makeup.kind == "concrete"]
    thin = [slab for slab in slabs if not slab.is_declared and 0 < _depth(slab) <= _THICKEST_TOPPING]
    for topping, around in neighbours(thin, slabs, _JOINT).items():
        planks = [
            panel.outline
            for slab in around
            if _depth(slab) > 1.5 * _depth(topping) and slab.bounds[0, 2] < topping.bounds[0, 2] - _JOINT
            for panel in slab.panels
            if any(np.abs(panel.plane[:2] - own.plane[:2]).max() <= _FALL for own in topping.panels)
        ]
        take_as_finish(topping, shapely.union_all(planks))


def weigh_planks_whole(parts: Sequence[Part]) -> None:
    """A plank on a ledge lies within the box of its beam, and yet shares no concrete with it."""
    planks = [
        deck
        for deck in with_role(parts, Role.DECK)
        if deck.shared and (is_named_precast(deck.product) or names_hollow_core(deck.product))
    ]
    for plank, around in neighbours(planks, with_role(parts, Role.MEMBER), 0.0).items():
        if any(member.bar.section.shape != "rectangle" for member in around):
            plank.shared = 0.0


def _depth(slab: Part) -> float:
    return max((panel.thickness for panel in slab.panels), default=0.0)


def _corbels_in(part: Part, column: Part) -> list[Block]:
    mesh = part.product.mesh
    if mesh is None or (part is column and len(mesh.faces) <= _BOX_FACES):
        return []
    return list(find_corbels(column.bar, mesh.vertices[mesh.faces]))


def _plan(part: Part) -> shapely.Polygon:
    assert part.product.mesh is not None
    return hull_block(part.product.mesh.vertices).outline


def _is_corbel_of(piece: Part, column: Part) -> bool:
    """A lump of concrete on the column's side, well clear of its foot."""
    if piece.makeup.kind != "concrete" or piece.product.inputs.structural is False or piece.unreadable:
        return False
    if piece.role not in (Role.MEMBER, Role.SPACER, Role.WEIGHT, Role.DECK) or piece.size[2] <= THICKEST_PAD:
        return False
    (foot, head), (bottom, top) = column.bounds[:, 2], piece.bounds[:, 2]
    if bottom < foot + _LARGEST_CORBEL or top > head + _JOINT or piece.product.inputs.loads:
        return False
    plan, shaft = _plan(piece), shaft_plan(column.bar)
    is_near = plan.distance(shaft) <= _JOINT and shaft.buffer(_FURTHEST_TIP, join_style="mitre").covers(plan)
    return bool(is_near and plan.area and _corbels_in(piece, column))


def _pads_on(corbel: Block, around: Sequence[Part]) -> tuple[shapely.Polygon, ...]:
    """They only weigh from now on: the beam bears on the corbel, over their plan."""
    pads = [
        part
        for part in around
        if part.role in (Role.SPACER, Role.WEIGHT)
        and part.size[2] <= THICKEST_PAD
        and abs(part.bounds[0, 2] - corbel.top) <= _JOINT
        and _plan(part).intersection(corbel.outline).area > 0.5 * _plan(part).area
    ]
    for pad in pads:
        pad.role, pad.skipped = Role.WEIGHT, "bearing pad"
    return tuple(map(_plan, pads))
