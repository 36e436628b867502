"""Light ties between columns show which way a floor that is not drawn is meant to span.

Sharing its load with them would take half of it off the beams that really carry it.
"""

from collections.abc import Iterable, Mapping, Sequence

import shapely

from loadpath.structure.supports.beam_links import PARALLEL, crossing
from loadpath.structure.supports.links import GROUND, Link
from loadpath.structure.supports.parts import Kind, Part, half_extents

_SLENDER = 30.0  # length over depth; floor beams have 12 to 25
_STIFFER = 10.0
_NARROWEST_BAY = 0.5  # of its length: closer beams are joists
_COVERED = 0.9


def column_ties(
    parts: Sequence[Part],
    links: Mapping[int, Sequence[Link]],
    outline: shapely.Polygon,
    seats: Sequence[Link],
    bays: Iterable[tuple[tuple[int, int], shapely.Polygon]],
) -> list[int]:
    """Those under one deck, if all its bays have one at a side and far stiffer beams at both ends.

    Stouter beams between columns that run the same way are among them, or the deck would leave them unloaded.
    """
    under = sorted({seat.carrier for seat in seats})
    ties = [n for n in under if _is_between_columns(parts, links[n]) and _is_slender(parts[n])]
    if not ties:
        return []
    mains = [number for number in under if crossing(parts[number], parts[ties[0]]) > PARALLEL]
    alongside = [number for number in under if number not in mains]
    if not all(_is_between_columns(parts, links[number]) for number in alongside):
        return []  # a secondary beam is there to carry the floor, which then spans onto the ties too
    stiffest = max(_stiffness(parts[tie]) for tie in ties)
    if not mains or any(_stiffness(parts[main]) < _STIFFER * stiffest for main in mains):
        return []
    framed = {link.carrier for main in mains for link in links[main]}
    if framed.intersection(ties) or any(link.carrier not in framed for tie in ties for link in links[tie]):
        return []
    wide = [
        bay
        for sides, bay in bays
        if any(side in ties and bay.area > _NARROWEST_BAY * parts[side].bar.length ** 2 for side in sides)
    ]
    return alongside if shapely.union_all(wide).intersection(outline).area > _COVERED * outline.area else []


def _is_between_columns(parts: Sequence[Part], links: Sequence[Link]) -> bool:
    return len(links) == 2 and all(
        link.carrier != GROUND and parts[link.carrier].kind is Kind.COLUMN for link in links
    )


def _is_slender(beam: Part) -> bool:
    return beam.bar.length > _SLENDER * 2 * half_extents(beam.bar)[1]


def _stiffness(beam: Part) -> float:
    return beam.element.material.e * beam.bar.section.i_y / beam.bar.length**3
