"""Where the ground is: a footing, a pile or a ground slab; in a model with none, the lowest level."""

import re
from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from loadpath.structure.materials.material import MINERALS
from loadpath.structure.model import Room
from loadpath.structure.recognise.words import Word, words_in
from loadpath.structure.shapes.solids import Block, Panel
from loadpath.structure.supports.grade import Grade
from loadpath.structure.supports.joints import Joint
from loadpath.structure.supports.links import CARELESS_GAP, GROUND, Link, Point, Tier
from loadpath.structure.supports.parts import Kind, Part, Subsoil
from loadpath.structure.supports.places import END_ZONE, is_balanced, is_stable
from loadpath.structure.supports.prisms import Prisms
from loadpath.structure.supports.voids import is_over_a_void, share_over_floors

_PAVED = re.compile(
    r"terra[scz]|patio|entrance|porch|eingang|inngang|uteplass|stoep|entr[ée]e|perron|entrada|крыльц|террас"
    r"|exterior|outdoor|ext[ée]rieur|sidewalk|footpath|driveway|gehweg|zufahrt",
    re.IGNORECASE,
)
_BALCONY = re.compile(r"bal[ck][oó]n|балкон|cantilever|krag", re.IGNORECASE)
_DEEPEST_BALCONY = 5.0
_NEARBY = 1.0
_SHALLOWEST_FOUNDATION = 0.3


def ground_links(
    parts: Sequence[Part],
    prisms: Prisms,
    rooms: Sequence[Room],
    links: Mapping[int, Sequence[Link]],
    joints: Sequence[Joint],
    gap: float,
) -> dict[int, list[Link]]:
    """The parts that stand on the ground, each with all its links."""
    real = [number for number, part in enumerate(parts) if part.kind is not Kind.SPACER]
    if not real:
        return {}
    bottoms = {number: prisms.lowest(number) for number in range(len(parts))}
    footings = [number for number in real if parts[number].kind is Kind.FOOTING]
    grade = Grade(parts, prisms)
    near_lowest = grade.lowest + min(gap, 0.15)
    slabs = [
        number
        for number in real
        if parts[number].kind is Kind.DECK and _is_ground_slab(grade, rooms, number, links[number])
    ]
    foundations = footings + slabs
    grounded = slabs + [number for number in footings if not links[number]]
    paving = [
        number
        for number in real
        if bottoms[number] <= grade.round_cellar
        and number not in slabs
        and _is_paving(parts[number], links[number])
        and _is_over_nothing(parts, prisms, rooms, number)
    ]
    grounded += paving
    grounded += [
        n for n in real if n not in grounded and _is_pit(parts, prisms, rooms, n, links[n], slabs + paving)
    ]
    on_chord = {joint.part for joint in joints if abs(joint.x - parts[joint.part].foot) < 2 * END_ZONE}
    struts: dict[int, list[Link]] = {}
    depths = _Depths(grade, rooms, footings, slabs, near_lowest)
    for number, part in enumerate(parts):
        # A wall that has a lintel under part of it must still stand on something.
        highest = bottoms[number] + 0.5 if part.kind is Kind.WALL else np.inf
        firm = [link for link in links[number] if link.tier is Tier.FIRM and link.a[2] < highest]
        if part.is_sloped:
            is_lowest = not foundations and number not in on_chord and bottoms[number] <= near_lowest
            if is_lowest and (foot := end_links(part, number, firm, [part.foot])):
                struts[number] = [*links[number], *foot]
            continue
        may_need_it = part.kind not in (Kind.DECK, Kind.FOOTING) and not _stands(parts, part, firm)
        if may_need_it and depths.reaches_ground(number):
            grounded.append(number)
    # What stands on a ground slab over a footing or a cellar wall still loads that.
    return struts | {
        number: [
            whole_link(parts[number], number, bottoms[number]),
            *(
                link
                for link in links[number]
                if link.tier is Tier.FIRM
                and (
                    parts[link.carrier].kind is Kind.FOOTING or (number in paving and link.how == "rests on")
                )
            ),
        ]
        for number in grounded
    }


class _Depths:
    """How deep a member or wall must go to be taken as founded."""

    def __init__(
        self, grade: Grade, rooms: Sequence[Room], footings: list[int], slabs: list[int], near_lowest: float
    ) -> None:
        self.grade, self.rooms, self.near_lowest = grade, rooms, near_lowest
        self.foundations = footings + slabs
        self.under_slabs = max(map(grade.prisms.lowest, slabs), default=grade.lowest)
        self.deepest = min(map(grade.prisms.lowest, self.foundations), default=grade.lowest)

    def reaches_ground(self, number: int) -> bool:
        kind, bottom = self.grade.parts[number].kind, self.grade.prisms.lowest(number)
        if kind is Kind.BEAM:
            return not self.foundations and bottom <= self.grade.lowest + CARELESS_GAP
        # Beside real foundations, only what goes as deep as they do can be taken as founded.
        is_deep = (
            bottom < self.deepest - CARELESS_GAP if self.foundations else bottom <= self.near_lowest + 1e-6
        )
        return is_deep or (kind is Kind.WALL and self._is_founded_wall(number, bottom))

    def _is_founded_wall(self, number: int, bottom: float) -> bool:
        parts, prisms, foundations = self.grade.parts, self.grade.prisms, self.foundations
        if foundations and bottom <= self.under_slabs + CARELESS_GAP:
            return True
        is_low = foundations and bottom <= max(
            self.grade.round_cellar, _top_near(prisms, number, foundations)
        )
        is_named = _is_foundation_wall(parts[number]) and not _is_aloft(parts, prisms, number, foundations)
        return bool(is_low or is_named) and _is_over_nothing(parts, prisms, self.rooms, number)


def _stands(parts: Sequence[Part], part: Part, firm: Sequence[Link]) -> bool:
    """A wall that only laps onto a foundation at one end does not stand on it."""
    return is_stable(parts, part, firm) if part.kind is Kind.WALL else bool(firm)


def _is_foundation_wall(part: Part) -> bool:
    """It goes as deep as the ground asks for, which on a slope differs from wall to wall."""
    product = part.element.product
    is_solid = part.element.material.kind in MINERALS
    names = (product.name, product.type_name, *product.materials[:1])
    return is_solid and any(Word.FOOTING in words_in(name) for name in names)


def _is_aloft(parts: Sequence[Part], prisms: Prisms, wall: int, foundations: Sequence[int]) -> bool:
    """It starts at or above a suspended floor beside it, or the top of a wall, so its name misleads."""
    plan = shapely.union_all(prisms.plan[prisms.of(wall)])
    beside = set(prisms.part[prisms.tree.query(plan, "dwithin", _NEARBY)].tolist()) - {wall, *foundations}
    return any(
        (prisms.lowest if parts[other].kind is Kind.DECK else prisms.highest)(other)
        < prisms.lowest(wall) + _SHALLOWEST_FOUNDATION
        for other in beside
    )


def _is_paving(part: Part, links: Sequence[Link]) -> bool:
    """A terrace, a doorstep or a whole floor of concrete that nothing drawn could hold up."""
    if part.kind is not Kind.DECK or not part.is_concrete:
        return False
    product, outline = part.element.product, part.panel.outline
    words = f"{product.name} {product.type_name}"
    is_named = _PAVED.search(words) and not _BALCONY.search(words)
    if not is_named and outline.buffer(-_DEEPEST_BALCONY / 2).is_empty:
        return False
    return not (links and is_balanced(part, links))


def _is_pit(
    parts: Sequence[Part],
    prisms: Prisms,
    rooms: Sequence[Room],
    number: int,
    links: Sequence[Link],
    on_ground: Sequence[int],
) -> bool:
    """The floor of a sump or lift pit: under a slab on the ground, with nothing drawn to hold it."""
    part = parts[number]
    if part.kind is not Kind.DECK or not part.is_concrete:
        return False
    outline, top = part.panel.outline, prisms.highest(number)
    over = [shapely.Polygon(parts[n].panel.outline.exterior) for n in on_ground if prisms.lowest(n) > top]
    return (
        shapely.union_all(over).intersection(outline).area > 0.5 * outline.area
        and not (links and is_balanced(part, links))
        and _is_over_nothing(parts, prisms, rooms, number)
    )


def _top_near(prisms: Prisms, number: int, foundations: Sequence[int]) -> float:
    """The highest level at which a part would stand on the foundations nearest to it."""
    founded = np.isin(prisms.part, foundations)
    distance = shapely.distance(prisms.plan[founded], shapely.union_all(prisms.plan[prisms.of(number)]))
    return float(prisms.z_range[founded, 1][distance <= distance.min() + _NEARBY].max()) + CARELESS_GAP


def _is_over_nothing(parts: Sequence[Part], prisms: Prisms, rooms: Sequence[Room], number: int) -> bool:
    bottom, plan = prisms.lowest(number), shapely.union_all(prisms.plan[prisms.of(number)])
    below = [room.outline for room in rooms if room.floor < bottom - 1.0]
    below += [
        prisms.plan[prism]
        for prism in prisms.tree.query(plan)
        if parts[prisms.part[prism]].kind is not Kind.WALL
        and prisms.z_range[prism, 1] < bottom - CARELESS_GAP
    ]
    return bool(shapely.union_all(below).intersection(plan).area < 0.25 * plan.area)


def _is_ground_slab(grade: Grade, rooms: Sequence[Room], number: int, links: Sequence[Link]) -> bool:
    parts, prisms, part = grade.parts, grade.prisms, grade.parts[number]
    bottom, top = prisms.lowest(number), prisms.highest(number)
    if part.element.product.carriers or part.subsoil is Subsoil.CELLAR:
        return False
    for link in links:
        carrier = parts[link.carrier]
        ends_under = carrier.kind is Kind.COLUMN and prisms.highest(link.carrier) <= top + CARELESS_GAP
        framed = carrier.kind is Kind.BEAM and not carrier.is_concrete
        if link.tier is Tier.FIRM and (framed or (ends_under and prisms.lowest(link.carrier) < bottom - 0.5)):
            return False
    is_lowest = bottom <= grade.lowest + CARELESS_GAP
    if not (is_lowest or grade.holds(number)) or is_over_a_void(grade, rooms, number, links):
        return False
    return is_lowest or share_over_floors(grade, rooms, number, room_depth=1.0, deck_depth=0.5) < 0.5


def whole_link(part: Part, number: int, bottom: float) -> Link:
    """The ground under the whole of a part."""
    if part.kind is Kind.BEAM:
        a, b = _at(part, number, 0.0).a, _at(part, number, part.bar.length).a
        return Link(number, GROUND, "lies on", a, b, 0.0, part.bar.length)
    if part.kind is Kind.COLUMN:
        return _at(part, number, part.foot)
    if part.kind is Kind.WALL:
        first, _, last, _ = part.leaf.elevation.bounds
        (x0, y0), (x1, y1) = (part.leaf.start + np.outer((first, last), part.leaf.direction)).tolist()
        return Link(number, GROUND, "rests on", (x0, y0, bottom), (x1, y1, bottom), first, last)
    assert isinstance(part.solid, Panel | Block)
    centre = part.solid.outline.centroid
    point: Point = (centre.x, centre.y, bottom)
    return Link(number, GROUND, "rests on", point, point)


def end_links(part: Part, number: int, links: Sequence[Link], ends: Sequence[float]) -> list[Link]:
    """The ground under those of a beam's `ends` that nothing else holds."""
    return [_at(part, number, x) for x in ends if all(abs(link.x - x) > END_ZONE for link in links)]


def _at(part: Part, number: int, x: float) -> Link:
    px, py, pz = part.bar.point(x).tolist()
    return Link(number, GROUND, "rests on", (px, py, pz), (px, py, pz), x, x)
