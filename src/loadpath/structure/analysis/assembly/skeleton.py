"""The static system of one assembly, or of one beam in a grillage: its members and all that ties them."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from math import inf

import numpy as np

from loadpath.structure.analysis.assembly.bearings import Bearing, bearings_of
from loadpath.structure.analysis.assembly.floor_ties import floor_ties
from loadpath.structure.analysis.assembly.kinematics import Freedom
from loadpath.structure.analysis.assembly.layout import Layout, acts_in
from loadpath.structure.analysis.assembly.ties import Term, Tie, between
from loadpath.structure.analysis.holds import Holds, Stretch, held_edges
from loadpath.structure.analysis.members import support_axes
from loadpath.structure.arrays import UP, Array
from loadpath.structure.supports.laths import is_anchored
from loadpath.structure.supports.links import Link
from loadpath.structure.supports.parts import PLUMB, Kind
from loadpath.structure.supports.places import END_ZONE, beds

_ONE_LEVEL = 0.6


class Skeleton:
    """`ties` holds all but the vertical supports, which depend on whether the carrier is solved with it."""

    def __init__(
        self,
        holds: Holds,
        members: Sequence[int],
        *,
        with_floors: bool = True,
        pinned: frozenset[Link] = frozenset(),
    ) -> None:
        """Without `with_floors` it has only its own stiffness, which is what it offers to a floor.

        At the `pinned` supports it is also tied sideways to a carrier that is solved with it.
        """
        self.holds = holds
        self.graph = graph = holds.graph
        self.parts = graph.parts
        self.group = tuple(members)
        self.is_assembly = len(members) > 1
        standing = [number for number in members if number not in holds.gone or not self.is_assembly]
        self.layout = layout = Layout(graph.parts, standing or members, graph.meetings.get(members[0], ()))
        self.members = layout.members
        self.columns = [number for number in self.members if graph.parts[number].kind is Kind.COLUMN]
        self.bearings = bearings_of(graph, layout)
        self.ties: list[Tie] = []
        self.joint_ties: list[list[int]] = []  # those that take the force of each connection
        self.pushing: list[tuple[int, int]] = []  # (bearing, tie): the horizontal supports
        self.pinned = pinned
        self.pins: dict[int, Bearing] = {}  # by the tie that holds each sideways
        self.one_way: list[tuple[int, int, float]] = []  # (part, tie, the sign of the only force it takes)
        self.sinking: list[int] = [] if standing and self.bearings else list(members)
        self.is_braced = holds.braced_elsewhere
        self.stays: list[Tie] = []
        if not self.sinking:
            self._join()
            self._support()
            if layout.is_plane and self.is_assembly:
                self._hold_upright()
            self._steady(with_floors)

    def is_plate(self, number: int) -> bool:
        """A level member that lies on its carrier all along, and ties the feet of others."""
        part = self.parts[number]
        if self.layout.is_plane or part.kind is not Kind.BEAM or part.is_sloped:
            return False
        return sum(bed.x1 - bed.x0 for bed in beds(self.graph.links[number])) > part.bar.length - END_ZONE

    @cached_property
    def verticals(self) -> list[Tie]:
        """The vertical supports, as if every carrier were rigid."""
        return [Tie((bearing.term,), UP) for bearing in self.bearings]

    @cached_property
    def supported_at(self) -> dict[int, list[float]]:
        found: dict[int, list[float]] = {number: [] for number in self.members}
        for bearing in self.bearings:
            found[bearing.term.part].append(bearing.term.x)
        return found

    @cached_property
    def extent(self) -> dict[int, Stretch]:
        x = {
            n: [0.0, self.parts[n].bar.length, *self.layout.joined_at[n], *self.supported_at[n]]
            for n in self.members
        }
        return {number: (min(found), max(found)) for number, found in x.items()}

    @cached_property
    def edges(self) -> dict[int, tuple[tuple[Stretch, ...], tuple[Stretch, ...]]]:
        """Where each member's edges are held sideways. A joint within its length does not hold it."""
        found = {}
        for number in self.members:
            part = self.parts[number]
            fixed = sorted([*self.layout.joined_at[number], *self.supported_at[number]]) or [0.0]
            supports = [(x, x) for x in (fixed[0], fixed[-1], *self.supported_at[number])]
            top, bottom = self._restraints(number)
            found[number] = held_edges(part, self.extent[number], supports, top, bottom)
        return found

    def _restraints(self, number: int) -> tuple[list[Stretch], list[Stretch]]:
        if self.parts[number].kind is Kind.BEAM:
            top, bottom = self._held_by_laths(number)
            return self.holds.top_of_beam(number) + top, bottom
        floors = [(x, x) for x in self.holds.of_column(number).along_y]
        return floors, floors

    def _held_by_laths(self, number: int) -> tuple[list[Stretch], list[Stretch]]:
        """A binder holds the edge that it is nailed to, and both edges of a web, which hardly bends."""
        graph, part = self.graph, self.parts[number]
        carried = graph.carried.get(number, ()) if graph.laths else ()
        is_web = part.is_sloped and all(link.part in graph.laths for link in carried)
        top: list[Stretch] = []
        bottom: list[Stretch] = []
        for link in carried:
            is_left = link.part in graph.laths and link.part not in self.holds.gone
            if is_left and is_anchored(self.parts, graph.contacts[link.part]):
                x = float(part.x_at(np.array(link.a)))
                for edge in (top, bottom) if is_web else (top if link.how == "rests on" else bottom,):
                    edge.append((x, x))
        return top, bottom

    def sideways_holds(self, number: int) -> tuple[Stretch, ...]:
        """Where a deck, a floor or a rule keeps a member from leaving the assembly's plane."""
        part = self.parts[number]
        if part.kind is Kind.BEAM:
            return held_edges(part, self.extent[number], [], *self._restraints(number))[0]
        floors = self.holds.of_column(number)
        across = floors.along_z if abs(np.dot(part.heading, self.layout.heading)) < 0.7 else floors.along_y
        return tuple((x, x) for x in across)

    def _join(self) -> None:
        one_way = {
            number for number in self.members if self.is_assembly and acts_in(self.parts[number]) != "both"
        }
        for connection in self.layout.connections:
            terms, number = between(connection.part, connection.host), connection.part.part
            self.joint_ties.append(
                [len(self.ties) + axis for axis in range(1 if connection.is_bearing else 3)]
            )
            if connection.is_bearing:
                self.ties.append(Tie(terms, UP))
                continue
            axes = self.parts[number].bar.axes
            if number in one_way:
                one_way.remove(number)
                # A member in tension draws its start forward, along its axis, and its end back.
                pulled = 1.0 if connection.part.x < self.parts[number].bar.length / 2 else -1.0
                self.one_way.append(
                    (number, len(self.ties), pulled if acts_in(self.parts[number]) == "tension" else -pulled)
                )
            self.ties += [Tie(terms, axis) for axis in axes]
            if connection.stiffness:
                stiffness = (inf, connection.stiffness, connection.stiffness)
                self.ties += [Tie(terms, axis, True, k) for axis, k in zip(axes, stiffness, strict=True)]

    def _support(self) -> None:
        rigid = {term.part for c in self.layout.connections if c.stiffness for term in (c.part, c.host)}
        hinged = {term.part for c in self.layout.connections if not c.is_bearing for term in (c.part, c.host)}
        lengthways: set[int] = set()
        for index, bearing in enumerate(self.bearings):
            part, terms = self.parts[bearing.term.part], (bearing.term,)
            _, sideways, along = support_axes(part)
            if part.kind is Kind.COLUMN or (self.layout.is_plane and self.is_assembly):
                sideways, along = self.layout.normal, self.layout.along
            # A beam that only crosses others is held as a lone one is.
            alone = bearing.term.part not in hinged
            pushes = (
                bearing.term.part not in lengthways if alone else bearing.takes_thrust or bearing.clamp > 0
            )
            lengthways.add(bearing.term.part)
            # Out of one plane, a hold sideways on one member would take the thrust of another.
            is_free = not (alone or pushes or self.layout.is_plane)
            if not pushes and self.pinned.issuperset(bearing.links):
                pushes = True
                self.pins[len(self.ties) + 1] = bearing
            for way in () if is_free else (sideways, along)[: 1 + pushes]:
                self.pushing.append((index, len(self.ties)))
                self.ties.append(Tie(terms, way))
            if alone or bearing.term.part in rigid:
                self.ties.append(Tie(terms, part.bar.axes[0], turning=True))
            if bearing.clamp:
                self.ties += [Tie(terms, axis, True, bearing.clamp) for axis in part.bar.axes[1:]]
        for number in hinged - rigid:
            spin = self.layout.term(number, self.layout.joined_at[number][0])
            self.ties.append(Tie((spin,), self.parts[number].bar.axes[0], turning=True))

    def _hold_upright(self) -> None:
        """A plane assembly is held where a deck or a rule holds it, and over its supports as a post is."""
        layout = self.layout
        supports = [float(bearing.term.point @ layout.along) for bearing in self.bearings]
        for number in self.members:
            holds = self.sideways_holds(number)
            for term in (layout.term(number, x) for x in sorted(set(layout.joined_at[number]))):
                is_held = any(start - _ONE_LEVEL <= term.x <= end + _ONE_LEVEL for start, end in holds)
                at_end = min(abs(term.x - x) for x in self.extent[number]) < _ONE_LEVEL
                if is_held or (
                    at_end and any(abs(term.point @ layout.along - s) < _ONE_LEVEL for s in supports)
                ):
                    self.ties.append(Tie((term,), layout.normal))

    def _steady(self, with_floors: bool) -> None:
        """Find what can still move. Sway is the bracing's concern; anything that can sink is a mechanism."""
        if not self.is_assembly:
            return
        sway = list(self._against_sway())
        # Bracing takes no thrust, so it does not relieve a mast that can stand by itself.
        is_mast = len(self.bearings) == 1 and self.bearings[0].clamp > 0
        self.is_braced &= not is_mast
        if self.is_braced:
            self.ties += sway
        freedom = Freedom(self.layout, self.ties + self.verticals)
        plumb = all(self.parts[number].run < PLUMB for number in self.columns)
        above = {link.part for number in self.legs for link in self.graph.carried.get(number, ())}
        floored = not self.holds.in_floor.isdisjoint(above)  # the floor ties its columns to the bracing
        if (sinking := freedom.sinking()) and sway and plumb and floored and not self.is_braced:
            self.is_braced = True
            self.ties += sway
            freedom = Freedom(self.layout, self.ties + self.verticals)
            sinking = freedom.sinking()
        self.sinking = sinking
        self.stays = [] if sinking else freedom.stays([bearing.term for bearing in self.bearings])
        if with_floors and not (sinking or self.layout.is_plane):
            self.ties += self._steadied_by_floors(freedom)
        self.ties += self.stays

    def _steadied_by_floors(self, freedom: Freedom) -> list[Tie]:
        """A leg that is free has a stay instead, and one with a rigid foot takes its own share."""
        clamped = {bearing.term.part for bearing in self.bearings if bearing.clamp}
        return [
            tie
            for tie in floor_ties(self.layout, self.legs, self.holds.in_floor)
            if tie.terms[0].part not in clamped
            if not freedom.moves([Tie((term,), tie.direction) for term in tie.terms]).any()
        ]

    def staying(self) -> Iterator[tuple[int, int]]:
        """As `pushing`: the supports that keep it from sliding, which take no thrust but do take wind."""
        for tie, stay in enumerate(self.stays, start=len(self.ties) - len(self.stays)):
            for index, bearing in enumerate(self.bearings):
                if stay.terms[0] is bearing.term and not stay.turning:
                    yield index, tie

    @cached_property
    def legs(self) -> list[int]:
        """The columns that the assembly stands on, and those that stand on them."""
        legs = {number for number in self.columns if self.supported_at[number]}
        pairs = [(c.part.part, c.host.part) for c in self.layout.connections]
        while (
            more := {a for pair in pairs for a, b in (pair, pair[::-1]) if b in legs and a in self.columns}
            - legs
        ):
            legs |= more
        return sorted(legs)

    def _against_sway(self) -> Iterator[Tie]:
        """At each floor the columns are held on average, which leaves them free to spread."""
        floors: dict[int, list[Term]] = {}
        for number in self.legs:
            foot = self.parts[number].foot
            joints = [
                (term.x, self.parts[other.part].is_sloped)
                for c in self.layout.connections
                for term, other in ((c.part, c.host), (c.host, c.part))
                if term.part == number and abs(term.x - foot) > _ONE_LEVEL
            ]
            # Knee braces meet a column between floors; rafters meet its head.
            held: list[float] = []
            for x, is_sloped in sorted(joints, key=lambda joint: -abs(joint[0] - foot)):
                if not held or (not is_sloped and abs(x - held[-1]) > 3 * _ONE_LEVEL):
                    held.append(x)
            for x in held:
                term = self.layout.term(number, x)
                near = [
                    key
                    for key, terms in floors.items()
                    if abs(terms[0].point[2] - term.point[2]) < 3 * _ONE_LEVEL
                ]
                floors.setdefault(near[0] if near else len(floors), []).append(term)
        for floor in floors.values():
            terms = tuple(term._replace(weight=1 / len(floor)) for term in floor)
            yield from (Tie(terms, way) for way in (self.layout.along, self.layout.normal))

    def sway_directions(self) -> list[Array]:
        """Those in which the frame must stand up by itself."""
        if self.is_braced or not self.legs:
            return []
        ways = [self.layout.along] if self.layout.is_plane else [self.layout.along, self.layout.normal]
        stayed = [tie.direction for tie in self.stays if not tie.turning and tie.terms[0].part in self.legs]
        return [way for way in ways if not any(way @ other > 0.9 for other in stayed)]
