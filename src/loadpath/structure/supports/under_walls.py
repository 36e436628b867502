"""A floor that is drawn up to a wall's face runs on under it, to the beam that carries that wall."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from loadpath.structure.supports.contacts import Contact, mean
from loadpath.structure.supports.links import CARELESS_GAP, FLUSH, Link, Tier
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.prisms import Prisms

_SHORTEST = 0.3
_PARALLEL = 0.999


def reach_under_walls(
    parts: Sequence[Part],
    prisms: Prisms,
    contacts: Mapping[int, Sequence[Contact]],
    links: dict[int, list[Link]],
) -> None:
    """The beam lies in the floor's depth, and too far under a thick wall for `gap`."""
    found = [
        link
        for wall, part in enumerate(parts)
        if part.kind is Kind.WALL
        for on in links[wall]
        if on.tier is Tier.FIRM and parts[on.carrier].kind is Kind.BEAM
        for contact in contacts[wall]
        if parts[contact.other].kind is Kind.DECK and not contact.overlaps
        for link in _to_beam(parts, prisms, contact, on)
        if all(other.carrier != link.carrier for other in links[link.part])
    ]
    for link in found:
        links[link.part].append(link)


def _to_beam(parts: Sequence[Part], prisms: Prisms, beside: Contact, on: Link) -> Iterator[Link]:
    leaf, beam = parts[on.part].leaf, parts[on.carrier]
    first, last = max(beside.s[0], on.x0), min(beside.s[1], on.x1)
    soffit, top = mean(beside.other_bottom), mean(beside.other_top)
    if (
        beside.plan_gap <= CARELESS_GAP
        and last - first >= _SHORTEST
        and not beam.is_sloped
        and abs(leaf.direction @ np.array(beam.heading)) > _PARALLEL
        and np.ptp(beside.other_top) < FLUSH
        and soffit - FLUSH <= prisms.highest(on.carrier) <= top + FLUSH
    ):
        ends = (np.interp((first, last), (on.x0, on.x1), (on.a[k], on.b[k])).tolist() for k in range(2))
        a, b = ((x, y, soffit) for x, y in zip(*ends, strict=True))
        gap = float(prisms.plan[prisms.of(on.carrier)][0].distance(parts[beside.other].panel.outline))
        yield Link(beside.other, on.carrier, "butts against", a, b, gap=gap, tier=Tier.DOUBTFUL)
