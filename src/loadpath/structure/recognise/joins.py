"""Cast members that are drawn without the concrete that they share with a slab, wall or column."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from loadpath.structure.arrays import Array
from loadpath.structure.model import Role
from loadpath.structure.recognise.lightened import names_hollow_core
from loadpath.structure.recognise.overlaps import lie_within
from loadpath.structure.recognise.part import Part, neighbours, with_role
from loadpath.structure.recognise.precast import is_named_precast
from loadpath.structure.sections.shapes import rectangle
from loadpath.structure.shapes.bars import SEVERAL, STEPPED
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.shapes.slices import slice_along_x
from loadpath.structure.shapes.solids import Bar

_GRID = (np.arange(5) + 0.5) / 5 - 0.5
_ACROSS = np.array([(y, z) for y in _GRID for z in _GRID])
_ALONG = 0.25  # between probes
_HAIRLINE = 0.005
_PARALLEL = 0.99


def restore_joined_members(parts: Sequence[Part]) -> None:
    """A member is the whole of its box, if other cast concrete fills all that its body lacks of it."""
    cast = [part for part in with_role(parts, Role.MEMBER, Role.DECK, Role.WALL) if _is_cast(part)]
    cut = [part for part in with_role(cast, Role.MEMBER) if _is_cut_up(part)]
    for part, around in neighbours(cut, cast, 0.0).items():
        bar = part.bar
        box = replace(bar, section=rectangle(bar.section.b, bar.section.h), cuts=(), irregular=None)
        fillers = [solid for other in around if _may_fill(other, bar) for solid in other.solids]
        if part.product.mesh and fillers:
            lacking = _lacking(box, part.product.mesh.vertices[part.product.mesh.faces])
            if len(lacking) and lie_within(lacking, fillers).all():
                part.solids, part.volume = (box,), box.section.area * box.length


def _is_cast(part: Part) -> bool:
    is_precast = is_named_precast(part.product) or names_hollow_core(part.product)
    return part.makeup.kind == "concrete" and not is_precast


def _is_cut_up(member: Part) -> bool:
    """A notch in a plain rectangle is left to the checks, and a ledge all along may be a true one."""
    bar = member.bar
    if bar.drawn or member.truss:
        return False
    return bar.irregular in (SEVERAL, STEPPED) or bool(bar.cuts and bar.section.shape != "rectangle")


def _may_fill(other: Part, bar: Bar) -> bool:
    """Not a member in line, as at a half joint, nor one that may not fill its own box."""
    if other.role is not Role.MEMBER:
        return True
    own = other.bar
    is_full = own.section.shape == "rectangle" and own.irregular in (None, SEVERAL, STEPPED)
    return is_full and abs(own.axes[0] @ bar.axes[0]) < _PARALLEL


def _lacking(box: Bar, triangles: Array) -> Array:
    """Points all over what the body lacks of the box, its skew ends aside."""
    slices = slice_along_x((triangles - box.start) @ box.axes.T)
    b, h = box.section.b, box.section.h
    whole, grid = shapely.box(-b / 2, -h / 2, b / 2, h / 2), _ACROSS * (b, h)
    stretches = [(start, end, grid) for start, end in zip(slices.end[:-1], slices.start[1:], strict=True)]
    for number, (start, end) in enumerate(zip(slices.start, slices.end, strict=True)):
        if slices.steady[number] or (end > 2 * b and start < box.length - 2 * b):
            lost = pieces((whole - slices.shape(number)).buffer(-_HAIRLINE))
            probes = [grid[shapely.contains_xy(piece, grid[:, 0], grid[:, 1])] for piece in lost]
            probes += [shapely.get_coordinates(piece.representative_point()) for piece in lost]
            stretches.append((start, end, np.concatenate([grid[:0], *probes])))
    points = [
        (x, y, z)
        for start, end, across in stretches
        if end - start > 2 * _HAIRLINE
        for x in np.linspace(start, end, 3 + 2 * int((end - start) / _ALONG))[1::2].tolist()
        for y, z in across.tolist()
    ]
    return np.asarray(box.start + np.array(points).reshape(-1, 3) @ box.axes)
