"""The support graph: what rests on what, down to the ground."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from graphlib import TopologicalSorter

import numpy as np

from loadpath.structure.arrays import Mask
from loadpath.structure.model import Building
from loadpath.structure.settings import Settings
from loadpath.structure.supports.assemblies import find_assemblies
from loadpath.structure.supports.assumed_decks import assume_decks
from loadpath.structure.supports.bare_beams import bare_beams
from loadpath.structure.supports.braces import bays_are_frames, braced_bays, find_braces, passing_each_other
from loadpath.structure.supports.candidates import Candidates, find_candidates
from loadpath.structure.supports.chevrons import apart_from_columns, at_the_nodes, find_chevrons
from loadpath.structure.supports.contacts import Contact
from loadpath.structure.supports.corbels import seated_on_corbels
from loadpath.structure.supports.hips import in_planes, lean_hips, peaks_of
from loadpath.structure.supports.joints import Joint, Meeting, meetings_in
from loadpath.structure.supports.links import GROUND, Link
from loadpath.structure.supports.partial_cellars import split_at_cellars
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.prisms import Prisms, prisms_of
from loadpath.structure.supports.roof_openings import at_trimmers, seat_dormers
from loadpath.structure.supports.splitting import split_into_parts
from loadpath.structure.supports.stacks import on_main_beams
from loadpath.structure.supports.standing import Standing, is_loose, settle
from loadpath.structure.supports.thrust import Thrust
from loadpath.structure.supports.tilted_purlins import pairs_on_tilted_purlins
from loadpath.structure.supports.wall_plates import across_plates


@dataclass(frozen=True, eq=False)
class SupportGraph:
    parts: Sequence[Part]
    prisms: Prisms
    links: Mapping[int, Sequence[Link]]  # from every part to its carriers, with no cycle
    contacts: Mapping[int, Sequence[Contact]]
    unsupported: Mapping[int, str]  # why each is
    loose: frozenset[int]  # partitions and fittings that stand on nothing, and weigh on what is nearest
    assemblies: Sequence[Sequence[int]]
    meetings: Mapping[int, Sequence[Meeting]]  # in each assembly, by its first member
    thrusting: frozenset[Link]  # the supports of assemblies that can take thrust
    braces: frozenset[int]  # those that are in no assembly
    bare: frozenset[int]  # beams that the model gives nothing to carry
    pushed: frozenset[int] = frozenset()  # walls that take the thrust of a roof, away from any floor
    chevrons: frozenset[int] = frozenset()  # their bars
    laths: frozenset[int] = frozenset()  # binders and wind braces across rafters or trusses
    along_ties: frozenset[int] = frozenset()  # assumed decks whose span is set by column ties

    @cached_property
    def carried(self) -> Mapping[int, Sequence[Link]]:
        """The links into each part."""
        found: dict[int, list[Link]] = defaultdict(list)
        for links in self.links.values():
            for link in links:
                found[link.carrier].append(link)
        return found

    @cached_property
    def assembly_of(self) -> Mapping[int, Sequence[int]]:
        return {number: group for group in self.assemblies for number in group}

    @cached_property
    def sound(self) -> Mask:
        """Whether all of each part's load has a modelled path to the ground."""
        sound = np.ones(len(self.parts), dtype=bool)
        waiting = [*self.unsupported, *self.loose]
        while waiting:
            if sound[number := waiting.pop()]:
                sound[number] = False
                waiting += [link.part for link in self.carried.get(number, ())]
                waiting += self.assembly_of.get(number, ())
        return sound

    @cached_property
    def has_corbels(self) -> bool:
        return any(part.element.corbels for part in self.parts)

    @cached_property
    def in_floor(self) -> frozenset[int]:
        return self._held_by_decks(frozenset())

    def held_by_decks(self, gone: frozenset[int]) -> frozenset[int]:
        """The decks, and the beams that they keep from moving in plan."""
        return self._held_by_decks(gone) if gone else self.in_floor

    def _held_by_decks(self, gone: frozenset[int]) -> frozenset[int]:
        waiting = [n for n, part in enumerate(self.parts) if part.kind is Kind.DECK and n not in gone]
        beams = {n for n, part in enumerate(self.parts) if part.kind is Kind.BEAM} - gone
        found = set(waiting)
        while waiting:
            for link in self.links[waiting.pop()]:
                if link.carrier not in found and link.carrier in beams:
                    found.add(link.carrier)
                    waiting.append(link.carrier)
        return frozenset(found)

    def is_ground_slab(self, number: int) -> bool:
        links = self.links[number]
        return self.parts[number].kind is Kind.DECK and any(link.carrier == GROUND for link in links)

    def waves(
        self, groups: Sequence[Sequence[int]] = (), waits: Mapping[int, set[int]] | None = None
    ) -> list[list[int]]:
        """The parts from the top down, each after all that it carries. Assemblies and `groups` stay whole.

        The sound parts come last, since load from the others may fall on any of them. A part also
        comes after those that it `waits` for.
        """
        group_of = {**self.assembly_of, **{number: group for group in groups for number in group}}
        leader = [group_of.get(number, (number,))[0] for number in range(len(self.parts))]
        is_sound, waves = self.sound.tolist(), []
        for sound in (False, True):
            sorter: TopologicalSorter[int] = TopologicalSorter()
            for number in np.flatnonzero(self.sound == sound).tolist():
                before = [link.part for link in self.carried.get(number, ())]
                before += (waits or {}).get(number, ())
                above = {leader[other] for other in before if is_sound[other] == sound}
                sorter.add(leader[number], *(above - {leader[number]}))
            sorter.prepare()
            while ready := sorter.get_ready():
                waves.append(sorted(number for first in ready for number in group_of.get(first, (first,))))
                sorter.done(*ready)
        return waves

    @cached_property
    def top_down(self) -> list[int]:
        return [number for wave in self.waves() for number in wave]

    def leader(self, number: int) -> int:
        """The first member of a part's assembly, or the part itself."""
        return self.assembly_of.get(number, (number,))[0]


def connect(building: Building, settings: Settings) -> SupportGraph:
    parts = split_into_parts(building)
    prisms = prisms_of(parts)
    split = split_at_cellars(parts, prisms, building.rooms)
    if any(part.subsoil for part in split):
        parts, prisms = split, prisms_of(split)
    candidates = find_candidates(parts, prisms, building.rooms, settings.gap)
    candidates.links.update(seated_on_corbels(parts, prisms, candidates.links))
    candidates.links.update(on_main_beams(parts, candidates.contacts, candidates.links))
    candidates = across_plates(parts, seat_dormers(parts, candidates))
    braces = find_braces(parts, candidates) - candidates.laths
    candidates.links.update(passing_each_other(braces, candidates.links))
    as_frames = bays_are_frames(parts, braced_elsewhere=settings.braced_elsewhere)
    chevrons = frozenset() if as_frames else find_chevrons(parts, candidates)
    candidates.links.update({number: at_the_nodes(parts, candidates.links[number]) for number in chevrons})
    given = braced_bays(parts, braces, candidates.links) if as_frames else []
    stand = partial(_stand, parts, prisms, braces, chevrons, given, settings)
    if peaks := peaks_of(parts, candidates.joints):
        assemblies, standing, _ = stand(in_planes(parts, candidates, peaks))
        tied = Thrust(parts, prisms, candidates, standing.links).tied(assemblies)
        candidates = lean_hips(parts, candidates, peaks, standing, tied)
    assemblies, standing, ties = stand(candidates)
    links = standing.links
    thrust = Thrust(parts, prisms, candidates, links)
    assembled = {number for group in assemblies for number in group}
    thrusting = frozenset(link for number in assembled for link in links[number] if thrust.is_taken(link))
    thrusting |= {link for number in chevrons for link in links[number]}
    joints: dict[int, list[Joint]] = defaultdict(list)
    for joint in (*candidates.joints, *ties):
        joints[joint.part].append(joint)
    meetings = {
        group[0]: at_trimmers(
            parts, candidates.links, meetings_in(parts, group, candidates.contacts, candidates.links, joints)
        )
        for group in assemblies
    }
    bare = bare_beams(
        parts, prisms, links, candidates.contacts, assemblies, braces | chevrons | candidates.laths
    )
    if decks := assume_decks(parts, prisms, links, bare) if settings.assume_decks else []:
        links = links | {number: deck.links for number, deck in enumerate(decks, start=len(parts))}
        parts += [deck.part for deck in decks]
        prisms = prisms_of(parts)
    return SupportGraph(
        parts=parts,
        prisms=prisms,
        links=links,
        contacts=candidates.contacts,
        unsupported={
            number: why for number, why in standing.unsupported.items() if not is_loose(parts[number])
        },
        loose=frozenset(number for number in standing.unsupported if is_loose(parts[number])),
        assemblies=assemblies,
        meetings=meetings,
        thrusting=thrusting,
        braces=braces - assembled,
        bare=frozenset(bare),
        pushed=thrust.walls_pushed(assemblies, thrusting),
        chevrons=chevrons,
        laths=candidates.laths,
        along_ties=frozenset(deck.links[0].part for deck in decks if deck.is_along_ties),
    )


def _stand(
    parts: Sequence[Part],
    prisms: Prisms,
    braces: frozenset[int],
    chevrons: frozenset[int],
    given: list[tuple[int, int]],
    settings: Settings,
    candidates: Candidates,
) -> tuple[list[tuple[int, ...]], Standing, list[Joint]]:
    """The assemblies, what stands on what, and the joints of rafters with ties that lie beside them."""
    apart = apart_from_columns(parts, candidates, chevrons)
    assemble = partial(find_assemblies, parts, apart, braces, braced_elsewhere=settings.braced_elsewhere)
    assemblies = assemble(given)
    standing = settle(parts, prisms, candidates.links, assemblies)
    arches, ties = Thrust(parts, prisms, candidates, standing.links).arches(assemblies)
    arches += pairs_on_tilted_purlins(parts, candidates, standing)
    if arches and (more := assemble(given + arches)) != assemblies:
        assemblies, standing = more, settle(parts, prisms, candidates.links, more)
    return assemblies, standing, ties
