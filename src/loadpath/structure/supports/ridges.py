"""Ridges that are meant to carry their rafters, and not to be carried by them."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import pairwise

from loadpath.structure.supports.beam_links import PARALLEL, crossing
from loadpath.structure.supports.links import GROUND, Link, Tier
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.places import END_ZONE, is_well_held, places

_BOARD = (0.051, 0.251)  # the widest and deepest
_SLENDEREST = 30.0  # span per depth


def on_ridge_beams(parts: Sequence[Part], links: Mapping[int, Sequence[Link]]) -> frozenset[int]:
    """The rafters whose heads lie on one. A few millimetres of slip at their feet would load it in full."""

    @cache
    def is_ridge_beam(number: int) -> bool:
        ridge = parts[number]
        own = [
            link
            for link in links[number]
            if link.carrier != GROUND and link.tier is not Tier.LAST_RESORT
            if not parts[link.carrier].is_sloped and parts[link.carrier].kind is not Kind.DECK
        ]
        if ridge.kind is not Kind.BEAM or ridge.is_sloped or not is_well_held(parts, ridge, own):
            return False
        if any(parts[link.carrier].kind is Kind.COLUMN for link in own):
            return True
        section = ridge.bar.section
        is_board = bool(ridge.element.material.timber) and section.b < _BOARD[0] and section.h < _BOARD[1]
        span = max((b.x - a.x for a, b in pairwise(places(parts, ridge, own))), default=0.0)
        return not is_board and span <= _SLENDEREST * section.h

    return frozenset(
        number
        for number, part in enumerate(parts)
        if part.is_sloped
        for link in links[number]
        if link.carrier != GROUND and link.tier is Tier.FIRM
        if abs(link.x - part.foot) > part.bar.length - END_ZONE
        if parts[link.carrier].kind is Kind.BEAM and crossing(part, parts[link.carrier]) > PARALLEL
        if is_ridge_beam(link.carrier)
    )
