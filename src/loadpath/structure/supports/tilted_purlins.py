"""Purlins that lie square to the slope. The rafter pairs on them keep them from sagging down it."""

from collections.abc import Mapping, Sequence
from functools import cache

from loadpath.structure.supports.beam_links import PARALLEL, crossing
from loadpath.structure.supports.candidates import Candidates
from loadpath.structure.supports.contacts import TOUCH, Contact
from loadpath.structure.supports.links import GROUND, Link
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.standing import Standing

_TILTED = (0.17, 0.985)  # the cosines of 80° and 10°
_ALONG_WALL = 0.95  # the sine of the angle between a purlin and a wall that takes its push lengthways
_SHORTEST_WALL = 0.6  # of its height

Contacts = Mapping[int, Sequence[Contact]]


def is_on_tilted_purlin(
    parts: Sequence[Part], contacts: Contacts, links: Mapping[int, Sequence[Link]], link: Link
) -> bool:
    """Only one that spans between cross walls: on a beam or a pier, its push sideways would have no path."""
    if link.carrier == GROUND or link.how != "rests on" or not parts[link.part].is_sloped:
        return False
    purlin, seats = parts[link.carrier], links[link.carrier]
    if purlin.kind is not Kind.BEAM or purlin.is_sloped:
        return False
    is_tilted = _TILTED[0] < abs(purlin.bar.axes[2, 2]) < _TILTED[1]
    return is_tilted and len(seats) > 1 and all(_is_on_cross_wall(parts, contacts, seat) for seat in seats)


def _is_on_cross_wall(parts: Sequence[Part], contacts: Contacts, seat: Link) -> bool:
    if seat.carrier == GROUND or (wall := parts[seat.carrier]).kind is not Kind.WALL:
        return False
    _, bottom, _, top = wall.leaf.elevation.bounds
    # A gable is often drawn in two halves.
    in_line = [
        other.leaf.elevation.bounds
        for contact in contacts[seat.carrier]
        if (other := parts[contact.other]).kind is Kind.WALL and contact.gap <= TOUCH
        if crossing(wall, other) < PARALLEL and contact.length < wall.leaf.thickness
    ]
    length = sum(end - start for start, _, end, _ in (wall.leaf.elevation.bounds, *in_line))
    return crossing(parts[seat.part], wall) > _ALONG_WALL and length > _SHORTEST_WALL * (top - bottom)


def pairs_on_tilted_purlins(
    parts: Sequence[Part], candidates: Candidates, standing: Standing
) -> list[tuple[int, int]]:
    """Rafters that meet at a ridge, and each rest on one."""
    links = standing.links

    @cache
    def is_sound(number: int) -> bool:
        if number == GROUND:
            return True
        return number not in standing.unsupported and all(is_sound(link.carrier) for link in links[number])

    def is_on_one(rafter: int) -> bool:
        return any(is_on_tilted_purlin(parts, candidates.contacts, links, link) for link in links[rafter])

    return [
        (apex.part, apex.other)
        for apex in candidates.joints
        if apex.is_apex and apex.part < apex.other
        if crossing(parts[apex.part], parts[apex.other]) < PARALLEL
        if all(is_on_one(rafter) and is_sound(rafter) for rafter in apex[:2])
    ]
