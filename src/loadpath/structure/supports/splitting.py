"""From the elements of a building to the parts of its support graph."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from math import cos, radians, sin

import numpy as np
import shapely

from loadpath.structure.arrays import Array
from loadpath.structure.bounds import meeting
from loadpath.structure.errors import InputError
from loadpath.structure.model import Building, Element, Role
from loadpath.structure.plan import across, level_at
from loadpath.structure.recognise.walls import SKIN
from loadpath.structure.settings import Weakening
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.shapes.solids import Bar, Cut, Leaf, Panel, Solid, box_size
from loadpath.structure.supports.parts import PLUMB, Kind, Part, half_extents, volume

_UPRIGHT = cos(radians(20))
_UPRIGHT_IF_DRAWN_AS_COLUMN = cos(radians(35))
_LEAST_LEAN = sin(radians(8))
_AT_A_POST = 0.15  # from its face
_UNDER_HEADER = 0.1  # an opening starts within this of its header
_NEAR_A_SLAB = 0.5
_KINDS = {Role.DECK: Kind.DECK, Role.WALL: Kind.WALL, Role.FOOTING: Kind.FOOTING, Role.SPACER: Kind.SPACER}


def split_into_parts(building: Building) -> list[Part]:
    # The order settles ties between supports, so new GlobalIds should not change it.
    elements = sorted(building.elements, key=lambda one: (one.product.name, round(one.weight), one.id))
    members = [part for element in elements if element.role is Role.MEMBER for part in _members(element)]
    members = _with_steep_braces(members)
    has_walls = any(isinstance(solid, Leaf) for element in elements for solid in element.solids)
    lintels = _Lintels(
        [part for part in members if has_walls and part.kind is Kind.BEAM and not part.is_sloped]
    )
    parts = list(members)
    for element in elements:
        if kind := _KINDS.get(element.role):
            is_skin = element.skipped == SKIN
            solids = [piece for solid in element.solids for piece in lintels.split(solid, is_skin=is_skin)]
            volumes = [volume(solid) for solid in solids]
            parts += [Part(element, kind, s, v / sum(volumes)) for s, v in zip(solids, volumes, strict=True)]
    return _with_slabs(parts)


def _with_steep_braces(members: list[Part]) -> list[Part]:
    """A bar from one post of a narrow bay to the other is its diagonal, however near to plumb it is."""
    upright = [part for part in members if part.kind is Kind.COLUMN]
    leaning = [
        part
        for part in upright
        if part.run * part.bar.length > 2 * _AT_A_POST
        and part.run > _LEAST_LEAN
        and part.element.product.kind != "column"
        and len(part.element.solids) == 1
    ]
    posts = [part.bar for part in upright if part.run < PLUMB]
    if not (leaning and posts):
        return members
    ends = np.array([(bar.start, bar.point(bar.length)) for bar in posts])
    places, (feet, heads) = ends[:, :, :2].mean(axis=1), np.sort(ends[:, :, 2]).T
    reach = np.array([max(box_size(bar)) for bar in posts]) / 2 + _AT_A_POST

    def is_brace(bar: Bar) -> bool:
        middle = bar.point(bar.length / 2)[2]
        beside = (feet < middle) & (middle < heads)
        first, last = (beside & (np.hypot(*(places - bar.point(x)[:2]).T) < reach) for x in (0.0, bar.length))
        return bool((first & ~last).any() and (last & ~first).any())

    braces = {part for part in leaning if is_brace(part.bar)}
    return [replace(part, kind=Kind.BEAM) if part in braces else part for part in members]


def _with_slabs(parts: list[Part]) -> list[Part]:
    """So that the slab that a beam is cast in need not be sought among all the parts."""
    beams = [n for n, part in enumerate(parts) if part.kind is Kind.BEAM and part.is_concrete]
    slabs = [part.panel for part in parts if part.kind is Kind.DECK and part.is_concrete]
    if not (beams and slabs):
        return parts
    bars = [parts[number].bar for number in beams]
    boxes = np.sort([(bar.start, bar.point(bar.length)) for bar in bars], axis=1)
    reach = _NEAR_A_SLAB + max(bar.section.b for bar in bars) / 2
    near = defaultdict(list)
    for beam, slab in zip(*meeting(boxes, np.array([_bounds(slab) for slab in slabs]), reach), strict=True):
        near[beams[beam]].append(slabs[slab])
    return [replace(part, slabs=tuple(near[n])) if n in near else part for n, part in enumerate(parts)]


def _bounds(panel: Panel) -> Array:
    xy = shapely.get_coordinates(panel.outline)
    top = np.column_stack([xy, level_at(panel.plane, xy)])
    return np.array([top.min(axis=0) - (0.0, 0.0, panel.thickness), top.max(axis=0)])


def _members(element: Element) -> list[Part]:
    if len(element.solids) == 1:
        return [_member(element, element.solids[0], 1.0)]
    whole = sum(map(volume, element.solids))
    return [_member(element, bar, volume(bar) / whole) for bar in element.solids]


def _member(element: Element, bar: Solid, share: float) -> Part:
    assert isinstance(bar, Bar)
    if element.inputs.weakened:
        cuts = [*bar.cuts, *(_cut(element, bar, weakening) for weakening in element.inputs.weakened)]
        bar = replace(bar, cuts=tuple(sorted(cuts, key=lambda cut: cut.start)))
    upright = _UPRIGHT_IF_DRAWN_AS_COLUMN if element.product.kind == "column" else _UPRIGHT
    return Part(element, Kind.COLUMN if abs(bar.axes.item(0, 2)) > upright else Kind.BEAM, bar, share)


def _cut(element: Element, bar: Bar, weakening: Weakening) -> Cut:
    """Lost depth is taken from the underside."""
    b, shape = bar.section.b, bar.elevation
    h = float(shape.at(shape.depth, weakening.at)) if shape else bar.section.h
    width, depth = (weakening.width or b * 1e3) / 1e3, (weakening.depth or h * 1e3) / 1e3
    if weakening.at > bar.length + 0.002 or width > b + 1e-4 or depth > h + 1e-4:
        raise InputError(
            f"`weakened` does not fit {element.product.name} ({element.id}), which is {bar.length:.3f} m "
            f"long and {b * 1e3:.0f} × {h * 1e3:.0f} mm."
        )
    half, lost = weakening.length / 2e3, max(h - depth, 0.0)
    start, end = max(weakening.at - half, 0.0), min(weakening.at + half, bar.length)
    return Cut(start, end, (lost, lost), (0.0, 0.0), min(width / b, 1.0))


class _Lintels:
    """A beam in a wall carries the wall above it and rests on the wall below, so these are two parts."""

    def __init__(self, beams: Sequence[Part]) -> None:
        ends = [(beam.bar.start, beam.bar.point(beam.bar.length)) for beam in beams]
        self.ends = np.array(ends).reshape(-1, 2, 3)
        self.half_width, half_depth = np.array([half_extents(beam.bar) for beam in beams]).reshape(-1, 2).T
        self.top = self.ends[:, :, 2].mean(axis=1) + half_depth
        self.soffit = self.top - 2 * half_depth

    def split(self, solid: Solid, *, is_skin: bool) -> list[Solid]:
        """The boards on studs run on past noggings and plates, and only the headers carry them."""
        if not isinstance(solid, Leaf):
            return [solid]
        first, bottom, last, head = solid.elevation.bounds
        level = np.flatnonzero((self.soffit > bottom + 0.1) & (self.top < head - 0.02))
        offset, top = self.ends[level, :, :2] - solid.start, self.top[level]
        s, t = np.sort(offset @ solid.direction), offset @ across(solid.direction)
        inside = np.abs(t).max(axis=1) < solid.thickness / 2 + self.half_width[level] - 0.02
        inside &= np.minimum(s[:, 1], last) - np.maximum(s[:, 0], first) > 0.3
        if is_skin:
            under = self.soffit[level] - _UNDER_HEADER
            inside[inside] = ~shapely.intersects_xy(solid.elevation, s[inside].mean(axis=1), under[inside])
        rest: shapely.Geometry = solid.elevation
        above: list[shapely.Polygon] = []
        for beam in sorted(np.flatnonzero(inside), key=lambda beam: -top[beam]):
            box = shapely.box(s[beam, 0], top[beam], s[beam, 1], head + 1)
            above += pieces(shapely.intersection(rest, box))
            rest = shapely.difference(rest, box)
        whole = [piece for piece in pieces(rest) + above if piece.area > 1e-3 * piece.length]
        return [replace(solid, elevation=piece) for piece in whole] if above and whole else [solid]
