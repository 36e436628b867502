"""A beam, continuous over its supports."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

import numpy as np

from loadpath.structure.analysis.effects import Seat
from loadpath.structure.analysis.holds import free_lengths, held_edges, merged
from loadpath.structure.analysis.lines import Line, LineLoads, LineResult
from loadpath.structure.analysis.members import (
    DIVISIONS,
    LENGTHWAYS,
    TWIST,
    Context,
    cut_marks,
    handed_down,
    handed_sideways,
    member_effects,
    pinned,
    pushes_sideways,
    reactions_at,
    spans_between,
    stiffness,
    support_axes,
)
from loadpath.structure.analysis.outcome import Job, Outcome, OwnActions, Reaction
from loadpath.structure.analysis.seats import packed
from loadpath.structure.analysis.top_plates import with_cap_plate
from loadpath.structure.arrays import Array
from loadpath.structure.assumptions import Assumption
from loadpath.structure.floors.found import floors_of
from loadpath.structure.loads.parcels import FULL, HIGH, LOW, Parcels, downward, joined
from loadpath.structure.supports.links import GROUND, Link
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.places import Place, beds, end_stiffness, is_member, places
from loadpath.structure.supports.stud_walls import abreast

_BED_END = 0.2  # the length of a bed that takes the reaction of the span next to it
_NARROW = 0.11
_LATH = Assumption(
    "framing", "A board nailed across rafters or trusses is taken as standard bracing, and given no force."
)


class BeamAnalysis:
    """With `local` wind it is solved twice: with that for its own sake, and without for what it hands on."""

    def __init__(self, context: Context, number: int, parcels: Parcels, local: Parcels) -> None:
        self.context = context
        self.number = number
        self.part = part = context.graph.parts[number]
        links = context.graph.links[number]
        self.places = places(context.graph.parts, part, links)
        self.beds = beds(links)
        self.x = [place.x for place in self.places]
        self.extent = (min(0.0, self.x[0]), max(part.bar.length, self.x[-1]))
        self.stub = stub_of(part, links)
        self.top = context.holds.top_of_beam(number)
        self.is_pushed = parcels.has_pushes
        floors = floors_of(context.graph)
        self.composite = None if self.is_pushed else floors.ribs.get(number)
        self.assumptions = (_LATH,) if number in context.graph.laths else floors.assumptions.get(number, ())
        local = local[local.is_vertical] if self.beds else local
        felt = joined([parcels, local]) if len(local) else parcels
        self.own = context.own(number, felt.force)
        self.through: list[tuple[Link, Parcels]] = []
        self.loads = self._line_loads(felt)
        self.through = [] if len(local) else self.through
        self.plain = self._line_loads(parcels) if len(local) else None

    def job(self) -> Job:
        bar = self.part.bar
        held = pinned(len(self.x))
        # Held lengthways at one support only, a sloping beam gives no thrust.
        held[0 if self.part.rise >= 0 else -1, LENGTHWAYS] = inf
        if len(self.x) == 1:
            held[0, TWIST + 1 :] = end_stiffness(self.part, self.x[0]) or inf
        elif self.part.element.inputs.ends:
            for row, place in enumerate(self.places):
                if not any(is_member(self.context.graph.parts, link.carrier) for link in place.links):
                    held[row, TWIST + 1 :] = end_stiffness(self.part, place.x)
        held_sideways = bool(self.top) or self.part.element.inputs.restrained is True
        is_bedded = bool(self.beds) and sum(bed.x1 - bed.x0 for bed in self.beds) > bar.length - _BED_END
        line = Line(
            axes=bar.axes,
            stiffness=stiffness(
                bar.section, self.part.element.material, held_sideways=held_sideways, composite=self.composite
            ),
            start=self.extent[0],
            end=self.extent[1],
            support_x=np.array(self.x),
            support_axes=support_axes(self.part),
            support_stiffness=held,
            loads=self.loads,
            stub=self.stub,
            divisions=DIVISIONS if len(self.x) < 8 else DIVISIONS // 2,
            marks=cut_marks(self.part),
            elevation=bar.elevation,
            point_load=bool(self.context.point_loads.get(self.number)) and not is_bedded,
            beds=[(bed.x0, bed.x1) for bed in self.beds],
        )
        if self.plain is None:
            return Job([line], self.finish)
        return Job([line, replace(line, loads=self.plain, divisions=0, point_load=False)], self.finish)

    def _line_loads(self, parcels: Parcels) -> LineLoads:
        loads = beam_loads(self.part, parcels, self.places)
        if not self.beds:
            return loads
        start, end, force, direction = loads.start, loads.end, parcels.force, parcels.direction
        for bed in self.beds:
            start, end, force, direction = self._without_bed(bed, start, end, force, direction)
        return _along(self.part, start, end, direction, force)

    def _without_bed(
        self, bed: Link, start: Array, end: Array, force: Array, direction: Array
    ) -> tuple[Array, ...]:
        """Hand the load that stands over a bed straight to it, and return what lies before and after."""
        low = bed.x0 if bed.x0 > 0.02 else -inf
        high = bed.x1 if bed.x1 < self.part.bar.length - 0.02 else inf
        width = end - start
        vertical = direction[:, 2] != 0
        pieces = []
        for side, (first, last) in enumerate(((-inf, low), (low, high), (high, inf))):
            a, b = np.maximum(start, first), np.minimum(end, last)
            at_point = (start >= first) & (start < last)
            share = np.where(width > 1e-9, np.maximum(b - a, 0.0) / np.maximum(width, 1e-9), at_point)
            share = np.where(vertical, share, side == 0)
            a, b, kept = np.where(vertical, a, start), np.where(vertical, b, end), share > 0
            pieces.append((a[kept], b[kept], force[kept] * share[kept, None, None], direction[kept]))
        a, b, over, _ = pieces.pop(1)
        plies = abreast(self.context.graph.parts, bed, self.context.graph.links[self.number])
        self.through += [
            (ply, downward(ply.carrier, self.number, on_bed(ply, a), on_bed(ply, b), over / len(plies)))
            for ply in plies
        ]
        return tuple(np.concatenate(pair) for pair in zip(*pieces, strict=True))

    def finish(self, results: Sequence[LineResult]) -> Outcome:
        result, plain = results[0], results[-1]
        supported = [place.links for place in self.places]
        reactions = reactions_at(supported, plain.reactions)
        points = [
            on_bed(link, np.array([place.x]))[0] if link.how == "lies on" else link.middle
            for place in self.places
            for link in place.links
        ]
        handed_on = [
            handed_down(self.number, reactions, np.array(points)),
            *(over for _, over in self.through),
        ]
        if pushes_sideways(plain.reactions):
            handed_on += self._sideways(plain)
        if plain is not result:
            widest = result.reactions.copy()
            widest[:, :, FULL] = plain.reactions[:, :, FULL]
            for bound, extreme in ((HIGH, np.maximum), (LOW, np.minimum)):
                widest[:, :, bound] = extreme(widest[:, :, bound], plain.reactions[:, :, bound])
            reactions = reactions_at(supported, widest)
        seats = list(seats_of(self.context, self.number, self.own, reactions))
        if self.beds:
            reactions = self._with_bed_totals(reactions)
            seats += [
                _seat(self.part, self.own, r, r.link.x1 - r.link.x0)
                for r in reactions
                if r.link in self.beds and r.link.area
            ]

        supports = [(x, x) for x in self.x] + [(bed.x0, bed.x1) for bed in self.beds]
        supports += self.context.holds.at_studs(self.number)
        edges = held_edges(self.part, self.extent, supports, self.top, ())
        effects = member_effects(
            self.part,
            self.own,
            with_cap_plate(self.context.graph, self.number, self.x, result),
            spans=spans_between(self.x, self.extent, self.stub, self.beds),
            edges=edges,
            buckling=(
                free_lengths(result.x, merged(supports), self.extent),
                free_lengths(result.x, edges[0], self.extent),
            ),
            service_class=self.context.loading.service_classes.get(self.number, 1),
            seats=tuple(sorted(seats, key=lambda seat: seat.x)),
            composite=self.composite,
        )
        # A brace that is given no force sags until it is pulled, which harms nothing.
        is_idle = self.number in self.context.graph.braces and self.number not in self.context.loading.added
        return Outcome(
            handed_on, reactions, [] if is_idle else [effects], assumptions=self.assumptions, own=self.own
        )

    def _sideways(self, result: LineResult) -> list[Parcels]:
        """A push from a rule load goes on into the members under it."""
        firsts = [place.links[0] for place in self.places]
        parts = self.context.graph.parts
        targets = [
            link.carrier if self.is_pushed and is_member(parts, link.carrier) else GROUND for link in firsts
        ]
        points = np.array([link.middle for link in firsts])
        return handed_sideways(self.number, support_axes(self.part), result.reactions, targets, points)

    def _with_bed_totals(self, reactions: Sequence[Reaction]) -> list[Reaction]:
        result = [reaction for reaction in reactions if reaction.link.how != "lies on"]
        for bed, over in self.through:
            ends = [
                r
                for r in reactions
                if (r.link.how, r.link.carrier, r.link.x1) == ("lies on", bed.carrier, bed.x1)
            ]
            vertical = np.pad(over.force.sum(axis=0), ((0, 0), (0, 1))) + sum(r.vertical for r in ends)
            vertical[HIGH, -1] = 1.0
            result.append(
                Reaction(bed, vertical, np.zeros(vertical.shape[1]) + sum(r.horizontal for r in ends))
            )
        return sorted(result, key=lambda reaction: reaction.link.x)


def stub_of(part: Part, links: Sequence[Link]) -> float:
    """An overhang up to this long is just the beam's end past its bearing."""
    bearing = max((link.x1 - link.x0 for link in links if link.how != "lies on"), default=_BED_END)
    return max(bearing / 2 + 0.06, min(part.bar.section.h, 0.3))


def beam_loads(part: Part, parcels: Parcels, held: Sequence[Place]) -> LineLoads:
    """What stands right over a bearing goes straight through."""
    bearings = [
        (place.x, (link.x1 - link.x0) / 2 + 1e-3)
        for place in held
        if (link := place.links[0]).how in ("rests on", "hangs from")
    ]
    starts, ends = [], []
    for a, b in zip(part.x_of(parcels.a.tolist()), part.x_of(parcels.b.tolist()), strict=True):
        start, end = (a, b) if a < b else (b, a)
        for x, reach in bearings if end - start < _NARROW else ():
            if abs((start + end) / 2 - x) <= reach:
                start = end = x
        starts.append(start)
        ends.append(end)
    return _along(part, np.array(starts), np.array(ends), parcels.direction, parcels.force)


def _along(part: Part, start: Array, end: Array, direction: Array, force: Array) -> LineLoads:
    unit = np.zeros((len(start), 6))
    unit[:, :3] = direction.dot(part.bar.axes.T)
    return LineLoads(start, end, unit, force, np.full(len(start), -1))


def seats_of(
    context: Context, number: int, own: OwnActions, reactions: Sequence[Reaction]
) -> tuple[Seat, ...]:
    """A beam's own bearings, and those of the members that stand on it."""
    seats = []
    for reaction in (reaction for reaction in reactions if reaction.link.area):
        length = reaction.link.x1 - reaction.link.x0
        seats.append(
            _seat(
                context.graph.parts[number],
                own,
                reaction,
                min(_BED_END, length) if reaction.link.how == "lies on" else length,
            )
        )
    graph = context.graph
    posts: list[Seat] = []
    standing = [
        (link, context.reactions[link])
        for link in graph.carried.get(number, ())
        if link.area and link.how == "rests on" and link in context.reactions
    ]
    contacts = {one.other: one for one in graph.contacts[number] if one.overlaps} if standing else {}
    for link, above in standing:
        if contact := contacts.get(link.part):
            low, high = (own.pick(above.vertical[bound]) for bound in (LOW, HIGH))
            x = sum(contact.s) / 2 / graph.parts[number].run
            is_post = graph.parts[link.part].kind is Kind.COLUMN
            seat = Seat(x, contact.length, contact.area / contact.length, False, low, high)
            (posts if is_post else seats).append(seat)
    return tuple(sorted([*seats, *packed(posts)], key=lambda seat: seat.x))


def _seat(part: Part, own: OwnActions, reaction: Reaction, length: float) -> Seat:
    link = reaction.link
    low, high = (own.pick(reaction.vertical[bound]) for bound in (LOW, HIGH))
    width = link.area / (link.x1 - link.x0) / part.run
    return Seat(
        link.x, length * part.run, width, True, low, high, rise=abs(part.rise), bedded=link.how == "lies on"
    )


def on_bed(bed: Link, x: Array) -> Array:
    share = np.clip((x - bed.x0) / (bed.x1 - bed.x0), 0.0, 1.0)
    return np.asarray(bed.a + np.outer(share, np.subtract(bed.b, bed.a)))
