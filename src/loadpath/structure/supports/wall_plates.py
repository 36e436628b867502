"""Plates between rafters and the floor that they stand on. Such a plate is no member of a frame."""

from collections.abc import Sequence
from dataclasses import replace

from loadpath.structure.supports.beam_links import PARALLEL, crossing
from loadpath.structure.supports.candidates import Candidates
from loadpath.structure.supports.links import CARELESS_GAP, GROUND, Link
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.places import END_ZONE
from loadpath.structure.supports.ridges import on_ridge_beams


def across_plates(parts: Sequence[Part], candidates: Candidates) -> Candidates:
    """A rafter over a joist, with a plate between them, is either tied by the joist or rests on the plate.

    With both, the plate would stand on each pair of rafters and hold it up, and so join them all.
    """
    links = dict(candidates.links)
    seats = {
        (joint.part, joint.other): plates
        for joint in candidates.joints
        if parts[joint.part].is_sloped and not parts[joint.other].is_sloped
        if (plates := _between(parts, candidates, joint.part, joint.other))
    }
    if not seats:
        return candidates
    carried, apart = on_ridge_beams(parts, links), set()
    for (rafter, joist), plates in seats.items():
        gap = min(contact.gap for contact in candidates.contacts[rafter] if contact.other == joist)
        if rafter in carried and gap > CARELESS_GAP:
            apart |= {(rafter, joist), (joist, rafter)}
        else:
            links[rafter] = [link for link in links[rafter] if link not in plates]
    return replace(candidates, links=links, joints=[one for one in candidates.joints if one[:2] not in apart])


def _between(parts: Sequence[Part], candidates: Candidates, rafter: int, joist: int) -> list[Link]:
    """The rafter's links, where it meets the joist, to plates that cross the joist and rest on it."""
    met = [contact.s for contact in candidates.contacts[rafter] if contact.other == joist]
    return [
        link
        for link in candidates.links[rafter]
        if link.carrier != GROUND and parts[link.carrier].kind is Kind.BEAM
        if crossing(parts[link.carrier], parts[joist]) > PARALLEL
        if any(first - END_ZONE < link.x * parts[rafter].run < last + END_ZONE for first, last in met)
        if _is_plate_on(parts, candidates.links[link.carrier], joist)
    ]


def _is_plate_on(parts: Sequence[Part], links: Sequence[Link], joist: int) -> bool:
    beams = {link.carrier for link in links if link.how == "rests on" and link.carrier != GROUND}
    return joist in beams and any(parts[other].kind is Kind.BEAM for other in beams - {joist})
