"""Where a part is held, and whether that is enough for it to stand."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf
from operator import attrgetter
from typing import cast

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.structure.shapes.solids import Bar, Panel
from loadpath.structure.supports.contacts import TOUCH
from loadpath.structure.supports.links import CARELESS_GAP, GROUND, Link
from loadpath.structure.supports.parts import MEMBERS, Kind, Part

END_ZONE = 0.35
# Supports closer than this share of the next span act as one; apart, they would clamp the member.
CLOSE_SUPPORTS = 0.15
_SAME_PLACE = 0.105
_GRAZING = 0.25  # a bearing this much smaller than another at the same place is an accident
_BACK_SPAN = 1.0  # how far into a bed an overhang is held down
_LIKELY_OVERHANG = 0.75  # of the span behind it
_LIKELY_DECK_OVERHANG = 1.5
_STRIP_DEPTH = 1.5  # of the slab
_X = attrgetter("x")
_RANKS = {Kind.FOOTING: 0, Kind.SPACER: 0, Kind.COLUMN: 0, Kind.WALL: 2, Kind.BEAM: 3, Kind.DECK: 4}


@dataclass(frozen=True, slots=True)
class Place:
    """A point at which a beam is held up. Its links share the reaction equally."""

    x: float
    links: tuple[Link, ...]


def rank(parts: Sequence[Part], link: Link) -> int:
    """Of several carriers at one place, those of the lowest rank, which are the stiffest, take the load."""
    if link.carrier == GROUND:
        return 0
    kind = parts[link.carrier].kind
    # A plate or purlin on a wall takes the load first, and hands it to the wall.
    return 1 if kind is Kind.BEAM and link.how == "rests on" and link.gap <= TOUCH else _RANKS[kind]


def beds(links: Sequence[Link]) -> list[Link]:
    """The stretches over which a beam is held all along, in order and without overlaps."""
    found: list[Link] = []
    for link in sorted(
        (link for link in links if link.how == "lies on"), key=lambda link: (link.x0, -link.x1)
    ):
        start = max(link.x0, found[-1].x1) if found else link.x0
        if link.x1 - start > 0.02:
            found.append(link if start == link.x0 else _from(link, start))
    return found


def _from(link: Link, start: float) -> Link:
    share = (start - link.x0) / (link.x1 - link.x0)
    x, y, z = (a + share * (b - a) for a, b in zip(link.a, link.b, strict=True))
    return replace(link, a=(x, y, z), x0=start, area=link.area * (1 - share))


def places(parts: Sequence[Part], part: Part, links: Sequence[Link]) -> list[Place]:
    """A beam's supports in order. A bed holds it at its two ends."""
    points = [link for link in links if link.how != "lies on"]
    lying = beds(links) if len(points) < len(links) else []
    if lying:
        points = [link for link in points if not any(bed.x0 < link.x < bed.x1 for bed in lying)]
    found = _grouped(parts, sorted(points, key=_X), part.bar.length)
    for bed in lying:
        inset = min(0.1, (bed.x1 - bed.x0) / 4)
        inner, outer = bed.x0 + inset, bed.x1 - inset
        # A support just past its end takes that end's place, since the two would clamp what runs on.
        before = [link for link in points if END_ZONE < link.x < inner < link.x + END_ZONE]
        after = [link for link in points if link.x - END_ZONE < outer < link.x < part.bar.length - END_ZONE]
        others = [link.x for link in [*points, *lying] if link not in (bed, *before, *after)]
        # Nothing holds a beam's end down onto its bed, so a bed there does not clamp the span next to it.
        if not before and (bed.x0 > END_ZONE or not any(x > outer for x in others)):
            found.append(Place(inner, (bed,)))
        if not after and (bed.x1 < part.bar.length - END_ZONE or not any(x < inner for x in others)):
            found.append(Place(outer, (bed,)))
        if outer - inner > 3 * _BACK_SPAN:
            if bed.x0 > END_ZONE and not any(x < inner for x in others):
                found.append(Place(inner + _BACK_SPAN, (bed,)))
            if bed.x1 < part.bar.length - END_ZONE and not any(x > outer for x in others):
                found.append(Place(outer - _BACK_SPAN, (bed,)))
    found.sort(key=_X)
    return [place for i, place in enumerate(found) if not i or place.x - found[i - 1].x > 0.01]


def _grouped(parts: Sequence[Part], links: Sequence[Link], length: float) -> list[Place]:
    same = min(_SAME_PLACE, length / 3)
    groups: list[list[Link]] = []
    end = -inf
    for link in links:
        if link.x0 - end < same:
            groups[-1].append(link)
            end = max(end, link.x1)
        else:
            groups.append([link])
            end = link.x1
    found = [_place(parts, group) for group in groups]
    while len(found) > 2:
        spans = [after.x - before.x for before, after in pairwise(found)]
        beside = [0.0, *spans, 0.0]
        ratio, i = min((span / max(beside[i], beside[i + 2]), i) for i, span in enumerate(spans))
        if ratio >= CLOSE_SUPPORTS or spans[i] > 2 * END_ZONE:
            break
        found[i : i + 2] = [_place(parts, [*found[i].links, *found[i + 1].links])]
    return found


def _place(parts: Sequence[Part], links: Sequence[Link]) -> Place:
    if len(links) == 1:
        return Place(links[0].x, (links[0],))
    merits = [_merit(parts, link) for link in links]
    links = [link for link, merit in zip(links, merits, strict=True) if merit == min(merits)]
    widest = max(link.area for link in links)
    links = [link for link in links if not 0 < link.area < _GRAZING * widest]
    return Place(sum(link.x for link in links) / len(links), tuple(links))


def _merit(parts: Sequence[Part], link: Link) -> tuple[int, bool, int, bool]:
    """The least takes the load. A foot is drawn to bear, and a bearing is stiffer than a connection."""
    is_foot = link.carrier != GROUND and parts[link.carrier].kind is Kind.SPACER
    is_clear = link.how == "rests on" and link.gap > (CARELESS_GAP if is_foot else TOUCH)
    is_clear |= is_foot and link.how == "rests on" and link.x1 - link.x0 < CARELESS_GAP  # it only grazes
    return link.tier, is_clear, rank(parts, link), link.how == "butts against"


def end_stiffness(part: Part, x: float) -> float:
    """How stiffly, in Nm/rad, a rule holds a member against turning at a support at `x`."""
    ends = part.element.inputs.ends
    if ends is None or END_ZONE < x < part.bar.length - END_ZONE:
        return 0.0
    end = ends[0 if x < part.bar.length / 2 else 1]
    return 0.0 if end == "pinned" else inf if end == "rigid" else end * 1e3


def is_stable(parts: Sequence[Part], part: Part, links: Sequence[Link]) -> bool:
    """The supports leave no way to move freely, whether or not the load would set it off."""
    if not links:
        return False
    if part.kind is Kind.BEAM:
        held = places(parts, part, links)
        return len(held) > 1 or (
            len(held) == 1 and (is_cast_in(parts, part, held[0]) or end_stiffness(part, held[0].x) > 0)
        )
    if part.kind is Kind.WALL:
        centre = part.leaf.elevation.centroid.x
        return min(link.x0 for link in links) - 0.05 <= centre <= max(link.x1 for link in links) + 0.05
    if part.kind is Kind.DECK and not part.is_concrete and not part.assumed:
        return any(link.leans for link in links) or is_balanced(part, links)
    return True


def is_cast_in(parts: Sequence[Part], part: Part, place: Place) -> bool:
    carriers = [parts[link.carrier] for link in place.links if link.carrier != GROUND]
    is_joined = part.is_concrete and not part.element.precast and any(one.is_concrete for one in carriers)
    return is_joined and not _is_slab_strip(part.bar, part.slabs)


def _is_slab_strip(beam: Bar, slabs: Sequence[Panel]) -> bool:
    """A beam that is hardly deeper than the slab that it is cast in cannot prop that slab as a cantilever."""
    points = [beam.point(share * beam.length).tolist() for share in (0.25, 0.5, 0.75)]
    for slab in slabs:
        dx, dy, level = slab.plane.tolist()
        if (
            beam.section.h <= _STRIP_DEPTH * slab.thickness
            and all(0 < dx * x + dy * y + level - z < slab.thickness for x, y, z in points)
            and shapely.distance(slab.outline, shapely.points(points)).max() - beam.section.b / 2
            < CARELESS_GAP
        ):
            return True
    return False


def is_balanced(deck: Part, links: Sequence[Link]) -> bool:
    """The deck's middle lies between its supports, and they are not all in one line."""
    return any(link.carrier == GROUND for link in links) or _is_over(deck.panel.outline, _hull(links))


def _is_over(outline: shapely.Polygon, hull: BaseGeometry) -> bool:
    if not hull.distance(outline.centroid) < 0.1:
        return False
    return hull.area > 0.05 * hull.length or 2 * outline.area / outline.length < 0.5


def is_well_held(parts: Sequence[Part], part: Part, links: Sequence[Link]) -> bool:
    """Stable, and with no overhang so long that a support must have been missed."""
    if part.kind is Kind.DECK and links and all(link.carrier != GROUND for link in links):
        outline, hull = part.panel.outline, _hull(links)
        if not _is_over(outline, hull):
            return False
        if shapely.hausdorff_distance(outline, hull) < 0.9 * _LIKELY_DECK_OVERHANG:
            return True  # no corner is far from the hull
        return outline.difference(hull.buffer(_LIKELY_DECK_OVERHANG)).area < 0.02 * outline.area
    if not is_stable(parts, part, links):
        return False
    if part.kind is Kind.BEAM:
        x = [place.x for place in places(parts, part, links)]
        first = min(x[0], *(link.x0 for link in links))
        last = max(x[-1], *(link.x1 for link in links))
        longest = likely_overhang(x)
        return first <= longest and part.bar.length - last <= longest
    return True


def likely_overhang(supports: Sequence[float]) -> float:
    """The longest that a beam with these supports, in order, is taken to be meant to have."""
    return max([1.0, *(_LIKELY_OVERHANG * (after - before) for before, after in pairwise(supports))])


def is_member(parts: Sequence[Part], number: int) -> bool:
    return number != GROUND and parts[number].kind in MEMBERS


def _hull(links: Sequence[Link]) -> BaseGeometry:
    ends = np.array([(link.a[0], link.a[1], link.b[0], link.b[1]) for link in links]).reshape(-1, 2)
    return shapely.convex_hull(cast(BaseGeometry, shapely.linestrings(ends)))
