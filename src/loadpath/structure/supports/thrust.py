"""Which supports can take a push sideways: the ground, a floor, or one that a rule declares."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property
from math import hypot

import numpy as np

from loadpath.structure.supports.beam_links import PARALLEL, crossing
from loadpath.structure.supports.candidates import Candidates
from loadpath.structure.supports.joints import Joint
from loadpath.structure.supports.links import CARELESS_GAP, GROUND, Link
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.places import END_ZONE, is_balanced
from loadpath.structure.supports.prisms import Prisms
from loadpath.structure.supports.ridges import on_ridge_beams

_AT_FLOOR = 0.45
_TALLEST_KNEE_WALL = 1.0
_THINNEST_KNEE_WALL = 0.17
_FURTHEST_TIE = 0.65
_IN_PLANE = 0.01  # the sine of an angle in plan
_HELD_OVERHANG = 1.0
_FLAT = 0.1  # rise per run


class Thrust:
    def __init__(
        self,
        parts: Sequence[Part],
        prisms: Prisms,
        candidates: Candidates,
        links: Mapping[int, Sequence[Link]],
    ) -> None:
        self.parts = parts
        self.prisms = prisms
        self.candidates = candidates
        self.links = links

    @cached_property
    def carried(self) -> dict[int, set[int]]:
        found: dict[int, set[int]] = defaultdict(set)
        for number, links in self.links.items():
            for link in links:
                found[link.carrier].add(number)
        return found

    @cached_property
    def on_ridge_beams(self) -> frozenset[int]:
        return on_ridge_beams(self.parts, self.links)

    def is_taken(self, link: Link) -> bool:
        if self.parts[link.part].element.inputs.supported_by:
            return True
        if self._is_on_overhang(link):
            return False
        level = link.middle[2]
        for carrier in self._beneath(link.carrier):
            if carrier == GROUND or self.parts[carrier].kind is Kind.FOOTING:
                return True
            if link.part in self.on_ridge_beams:
                continue  # its foot will not be fixed to the floor for thrust
            if self.parts[carrier].kind is Kind.DECK:
                return True
            lowest = level - (_TALLEST_KNEE_WALL if self._is_stout_wall(carrier) else _AT_FLOOR)
            if any(lowest <= top <= level + _AT_FLOOR for top in self._floor_levels(carrier)):
                return True
        return False

    def _is_on_overhang(self, link: Link) -> bool:
        """Of a plate or purlin that runs on past the wall that it lies on."""
        if link.carrier == GROUND or self.parts[link.carrier].kind is not Kind.BEAM:
            return False
        own = self.links[link.carrier]
        (x,) = self.parts[link.carrier].x_of([link.middle])
        return any(one.how == "lies on" for one in own) and not (
            min(one.x0 for one in own) - _HELD_OVERHANG < x < max(one.x1 for one in own) + _HELD_OVERHANG
        )

    def walls_pushed(
        self, assemblies: Sequence[Collection[int]], thrusting: Collection[Link]
    ) -> frozenset[int]:
        """The walls that would have to hold the thrust of a roof by bending, since no floor is near."""
        pushes = [
            link
            for group in assemblies
            if not self._stands_on_tie(group)
            for number in group
            for link in self.links[number]
            if self.parts[number].is_sloped and link in thrusting
        ]
        for number, links in self.links.items():
            if any(link.leans for link in links) and not is_balanced(self.parts[number], links):
                pushes += links
        return frozenset(
            wall
            for link in pushes
            for wall in self._beneath(link.carrier)
            if wall != GROUND and self.parts[wall].kind is Kind.WALL
            if not self._runs_along(link.part, wall)
            if all(abs(top - link.middle[2]) > _AT_FLOOR for top in self._floor_levels(wall))
        )

    def _runs_along(self, number: int, wall: int) -> bool:
        """Such a rafter pushes in the wall's own plane, where a stout wall is strong."""
        part = self.parts[number]
        is_along = part.kind is Kind.BEAM and crossing(part, self.parts[wall]) < _IN_PLANE
        return is_along and self._is_stout_wall(wall)

    def tied(self, assemblies: Sequence[Collection[int]]) -> frozenset[int]:
        """The sloping members of the plane assemblies that have a tie."""
        found: set[int] = set()
        for group in filter(self._stands_on_tie, assemblies):
            beams = [self.parts[n] for n in group if self.parts[n].kind is Kind.BEAM]
            if all(crossing(beams[0], beam) < PARALLEL for beam in beams):
                found.update(number for number in group if self.parts[number].is_sloped)
        return frozenset(found)

    def _stands_on_tie(self, group: Collection[int]) -> bool:
        return any(
            self.parts[n].kind is Kind.BEAM and not self.parts[n].is_sloped and self.links[n] for n in group
        )

    def _beneath(self, carrier: int) -> Iterator[int]:
        """A carrier, and what it lies on if it is a plate or a spacer."""
        yield carrier
        if carrier != GROUND:
            is_spacer = self.parts[carrier].kind is Kind.SPACER
            for link in self.links[carrier]:
                if is_spacer or link.how == "lies on":
                    yield from self._beneath(link.carrier)

    def _is_stout_wall(self, number: int) -> bool:
        part = self.parts[number]
        is_heavy = part.element.material.kind in ("concrete", "masonry", "unknown")
        return part.kind is Kind.WALL and is_heavy and part.leaf.thickness >= _THINNEST_KNEE_WALL

    def _floor_levels(self, carrier: int) -> Iterator[float]:
        """Of the flat decks that touch a part, or rest on it directly or through beams."""
        near = {contact.other for contact in self.candidates.contacts[carrier] if contact.gap <= CARELESS_GAP}
        waiting = [carrier]
        while waiting:
            above = self.carried[waiting.pop()] - near
            near |= above
            waiting += [n for n in above if self.parts[n].kind is Kind.BEAM and not self.parts[n].is_sloped]
        near |= {
            deck
            for beam in near
            if self.parts[beam].kind is Kind.BEAM and not self.parts[beam].is_sloped
            for deck in self.carried[beam]
        }
        for number in near:
            part = self.parts[number]
            if part.kind is Kind.DECK and hypot(*part.panel.plane[:2]) < _FLAT:
                yield self.prisms.highest(number)

    def arches(self, groups: Sequence[Collection[int]]) -> tuple[list[tuple[int, int]], list[Joint]]:
        """Rafter pairs that can push on a floor or a tie, and so may carry their ridge purlin.

        Gives the parts that belong together, and the joints with ties that lie a little to one side.
        """
        group_of = {number: group for group in groups for number in group}
        pairs, joints = [], []
        for apex in self.candidates.joints:
            rafters = (apex.part, apex.other)
            if (
                not apex.is_apex
                or apex.part > apex.other
                or crossing(*(self.parts[n] for n in rafters)) > PARALLEL
            ):
                continue
            group = group_of.get(apex.part, ())
            if self._stands_on_tie(group):
                continue
            feet = [self._foot(number) for number in rafters]
            if feet[0] is None or feet[1] is None:
                continue
            tie = self._tie(apex.part, feet[0], feet[1])
            if tie is not None and tie not in group:
                pairs += [rafters, (apex.part, tie)]
                for foot in (feet[0], feet[1]):
                    x = float(self.parts[tie].x_at(np.array(foot.middle)))
                    joints += [Joint(foot.part, tie, foot.x, False), Joint(tie, foot.part, x, False)]
            elif self.is_taken(feet[0]) and self.is_taken(feet[1]):
                pairs.append(rafters)
        return pairs, joints

    def _foot(self, rafter: int) -> Link | None:
        part = self.parts[rafter]
        low = [link for link in self.links[rafter] if abs(link.x - part.foot) < 0.4 * part.bar.length]
        return min(low, key=lambda link: abs(link.x - part.foot), default=None)

    def _under(self, foot: Link) -> set[int]:
        """A rafter may sit on both a plate and its wall."""
        here = [link for link in self.links[foot.part] if abs(link.x - foot.x) < END_ZONE]
        return {carrier for link in here for carrier in self._beneath(link.carrier)}

    def _tie(self, rafter: int, one: Link, other: Link) -> int | None:
        """The nearest level beam that rests on the same two supports as a pair of rafters."""
        on_both = set.intersection(
            *({n for carrier in self._under(foot) for n in self.carried[carrier]} for foot in (one, other))
        )
        found = []
        for number in on_both:
            part = self.parts[number]
            if (
                part.kind is Kind.BEAM
                and not part.is_sloped
                and crossing(part, self.parts[rafter]) < PARALLEL
            ):
                offsets = [
                    foot.middle
                    - part.bar.point(float(np.clip(part.x_at(np.array(foot.middle)), 0, part.bar.length)))
                    for foot in (one, other)
                ]
                found.append((round(float(np.linalg.norm(offsets, axis=1).max()), 3), number))
        distance, tie = min(found, default=(np.inf, None))
        return tie if distance <= _FURTHEST_TIE else None
