"""What place tells: things that stand apart from the building, and the pads and piles under it."""

from collections.abc import Sequence

import numpy as np
import shapely

from loadpath.structure.bounds import meeting
from loadpath.structure.materials.material import MINERALS
from loadpath.structure.model import Role
from loadpath.structure.plan import grid_points
from loadpath.structure.recognise.body import Body
from loadpath.structure.recognise.fitting import fit_solids
from loadpath.structure.recognise.overlaps import lie_within
from loadpath.structure.recognise.part import Part, bounds_of, neighbours, with_role
from loadpath.structure.recognise.roles import may_be_pile
from loadpath.structure.recognise.words import Word
from loadpath.structure.shapes.blocks import hull_block
from loadpath.structure.shapes.solids import Block
from loadpath.structure.supports.components import components

_STRUCTURE = (Role.MEMBER, Role.DECK, Role.WALL, Role.FOOTING)
_REACH = 0.3
_UNDER_FOOT = 0.05
_THICKEST_BLINDING = 0.105
_RIM = np.arange(40) / 40
_LARGEST_PAD = 2.5
_STOREY = 2.0
_DEEPEST_BEAM = 0.8  # between a deck and its columns
_LARGEST_OBJECT = 60.0  # m³


def drop_site_objects(parts: Sequence[Part], gap: float) -> None:
    """Leaves out terrain, and whatever no chain of neighbours joins to the structure."""
    present = [part for part in parts if part.role is not Role.NONE]
    structure = with_role(present, *_STRUCTURE)
    anchors = [part for part in structure if _is_surely_structure(part)] or structure
    if not anchors:
        return
    corners = np.concatenate([part.bounds for part in anchors])
    low, high = corners.min(axis=0).tolist(), corners.max(axis=0).tolist()
    for part in present:
        if reason := _as_terrain(part, low, high):
            part.leave_out(reason)
    present = [part for part in present if part.role is not Role.NONE]
    if len(present) == len(anchors):
        return
    bounds = bounds_of(present)
    i, j = meeting(bounds, bounds, max(_REACH, gap))
    cluster = components(len(present), zip(i.tolist(), j.tolist(), strict=True))
    # Three bars that hold together are a frame, whatever their class.
    sure, bars = set(anchors), np.bincount(cluster, [part.role is Role.MEMBER for part in present])
    held = (np.bincount(cluster, [part in sure for part in present]) > 0) | (bars >= 3)
    for part, number in zip(present, cluster.tolist(), strict=True):
        if not held[number] and not part.is_declared:
            part.leave_out("stands apart from the building")


def _is_surely_structure(part: Part) -> bool:
    is_named = bool(part.words & {Word.BAR, Word.CARPENTRY, Word.FOOTING})
    return part.product.kind not in ("proxy", "other") or part.is_declared or is_named


def _as_terrain(part: Part, low: list[float], high: list[float]) -> str | None:
    if part.is_declared or part.product.kind not in ("proxy", "covering"):
        return None
    if part.product.kind == "covering":
        return "site object" if Word.SITE in part.words and part.bounds[1, 2] < low[2] + 1.0 else None
    if part.role is not Role.WEIGHT or part.makeup.kind != "unknown":
        return None
    x, y, _ = part.size.tolist()
    footprint = (high[0] - low[0]) * (high[1] - low[1])
    is_low = part.bounds[0, 2] < (low[2] + high[2]) / 2
    if is_low and x * y > max(1.5 * footprint, 50.0):
        return "terrain"
    return "massing volume" if not part.makeup.told and part.volume > _LARGEST_OBJECT else None


def find_pads(parts: Sequence[Part]) -> None:
    """A small, thick slab at the foot of the building, with nothing beside or under it, is a pad footing."""
    structure = with_role(parts, *_STRUCTURE)
    lowest = min((float(part.bounds[0, 2]) for part in structure), default=0.0)
    small = [part for part in with_role(parts, Role.DECK) if _is_pad_like(part, lowest)]
    for part, around in neighbours(small, structure, 0.02).items():
        if part.product.mesh and all(other.bounds[0, 2] > part.bounds[0, 2] + 0.05 for other in around):
            part.role, part.solids = Role.FOOTING, (hull_block(part.product.mesh.vertices),)


def find_raised_walls(parts: Sequence[Part]) -> None:
    """A wall that is named a foundation is no footing if it stands on beams or a slab: it loads them."""
    named = [part for part in with_role(parts, Role.FOOTING) if part.product.kind == "wall"]
    carriers = [
        part for part in with_role(parts, Role.MEMBER, Role.DECK) if part.size[2] > _THICKEST_BLINDING
    ]
    for part, around in neighbours(named, carriers, _UNDER_FOOT).items():
        plan = shapely.union_all([solid.outline for solid in part.solids if isinstance(solid, Block)])
        rim = shapely.line_interpolate_point(plan.buffer(-_UNDER_FOOT / 2).boundary, _RIM, normalized=True)
        xy = shapely.get_coordinates(rim)
        probes = np.column_stack([xy, np.full(len(xy), part.bounds[0, 2] - _UNDER_FOOT)])
        borne = lie_within(probes, [solid for other in around for solid in other.solids])
        if part.product.mesh and borne.sum() >= 0.4 * len(_RIM):
            part.role = Role.WALL
            fit_solids(part, Body(part.product, part.product.mesh))


def find_raised_beams(parts: Sequence[Part]) -> None:
    """Nor is a beam so named, if both its ends are a storey up a wall or column: it spans."""
    named = [part for part in with_role(parts, Role.FOOTING) if part.product.kind == "beam"]
    for part, around in neighbours(named, with_role(parts, Role.WALL, Role.MEMBER), _UNDER_FOOT).items():
        tall = [
            solid
            for other in around
            for solid in other.solids
            if other.bounds[0, 2] < part.bounds[0, 2] - _STOREY
        ]
        if not (tall and part.product.mesh):
            continue
        body = Body(part.product, part.product.mesh)
        bar = body.fit.bar
        inward = np.linspace(-_DEEPEST_BEAM, _DEEPEST_BEAM, 21)
        ends = (bar.start + np.outer(x + inward, bar.axes[0]) for x in (0.0, bar.length))
        level = part.bounds[0, 2] - _UNDER_FOOT
        if all(
            lie_within(np.column_stack([end[:, :2], np.full(len(end), level)]), tall).any() for end in ends
        ):
            part.role = Role.MEMBER
            fit_solids(part, body)


def find_raised_plinths(parts: Sequence[Part]) -> None:
    """Nor is the base of a machine or a post, if it stands on an upper floor or a roof."""
    decks = [part for part in with_role(parts, Role.DECK) if part.size[2] > _THICKEST_BLINDING]
    carriers = with_role(parts, Role.WALL, Role.MEMBER)
    for part, around in neighbours(with_role(parts, Role.FOOTING), decks, _UNDER_FOOT).items():
        under = [deck for deck in around if deck.bounds[0, 2] < part.bounds[0, 2] - _THICKEST_BLINDING]
        if not (part.product.mesh and under):
            continue
        block = hull_block(part.product.mesh.vertices)
        xy = grid_points(block.outline)
        probes = np.column_stack([xy, np.full(len(xy), block.bottom - _UNDER_FOOT)])
        is_borne = lie_within(probes, [solid for deck in under for solid in deck.solids]).mean() > 0.9
        if is_borne and any(
            other.bounds[0, 2] < deck.bounds[0, 2] - _STOREY
            for deck, near in neighbours(under, carriers, _DEEPEST_BEAM).items()
            for other in near
        ):
            part.role, part.solids = Role.SPACER, (block,)


def find_piles(parts: Sequence[Part]) -> None:
    """A column that stands on nothing is a pile, if it is named so or lies wholly below the footings."""
    _take_as_piles(_named_piles(parts))
    _take_as_piles(_buried_columns(parts))


def _take_as_piles(piles: Sequence[Part]) -> None:
    for pile in piles:
        if pile.product.mesh:
            pile.role, pile.solids = Role.FOOTING, (hull_block(pile.product.mesh.vertices),)


def _named_piles(parts: Sequence[Part]) -> list[Part]:
    named = sorted(filter(may_be_pile, with_role(parts, Role.MEMBER)), key=lambda part: part.bounds[0, 2])
    piles: dict[Part, None] = {}
    for part, around in neighbours(named, with_role(parts, *_STRUCTURE), _UNDER_FOOT).items():
        foot = part.bounds[0, 2]
        if all(other in piles or other.bounds[0, 2] > foot - _UNDER_FOOT for other in around):
            piles[part] = None
    return list(piles)


def _buried_columns(parts: Sequence[Part]) -> list[Part]:
    footings = [part for part in with_role(parts, Role.FOOTING) if part.size[2] < 2.0]
    if not footings:
        return []
    ground = min(float(part.bounds[1, 2]) for part in footings)
    lowest = min(float(part.bounds[0, 2]) for part in with_role(parts, Role.DECK, Role.WALL) + footings)
    return [
        part
        for part in with_role(parts, Role.MEMBER)
        if part.bounds[1, 2] < ground + 0.05
        and part.bounds[0, 2] < lowest - 1.5
        and abs(part.bar.axes[0, 2]) > 0.9
    ]


def _is_pad_like(part: Part, lowest: float) -> bool:
    is_mineral = part.makeup.kind in MINERALS or not part.makeup.told
    area = sum(panel.outline.area for panel in part.panels)
    thickness = max(panel.thickness for panel in part.panels)
    is_stout = area <= _LARGEST_PAD**2 and thickness >= max(0.15, 0.12 * area**0.5)
    return is_mineral and is_stout and part.bounds[0, 2] < lowest + 1.0
