"""The analysis of members that are solved together, from their loads to their reactions and effects."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from loadpath.structure.analysis.assembly.bearings import Bearing
from loadpath.structure.analysis.assembly.joint_forces import joint_reactions
from loadpath.structure.analysis.assembly.model import Model
from loadpath.structure.analysis.assembly.outcomes import Outcomes
from loadpath.structure.analysis.assembly.point_loads import Pending
from loadpath.structure.analysis.assembly.skeleton import Skeleton
from loadpath.structure.analysis.assembly.solve import Solved
from loadpath.structure.analysis.assembly.ties import Term, Tie
from loadpath.structure.analysis.beams import beam_loads, on_bed
from loadpath.structure.analysis.columns import column_loads
from loadpath.structure.analysis.lines import PATTERNS, LineLoads
from loadpath.structure.analysis.members import DIVISIONS, Context, cut_marks, present
from loadpath.structure.analysis.outcome import Outcome, Reaction
from loadpath.structure.analysis.solved import SolvedAssembly
from loadpath.structure.arrays import UP, Array
from loadpath.structure.loads.parcels import FULL, HIGH, LOW, Parcels, downward, joined
from loadpath.structure.supports.links import GROUND, Link
from loadpath.structure.supports.parts import Kind
from loadpath.structure.supports.places import Place, beds

_TRACE = 1e-3  # of the load
_SOFTEST = 1e-4  # m/N
_PROBED = 16  # of the highest joints


class System:
    def __init__(
        self, context: Context, skeletons: Sequence[Skeleton], parcels: Mapping[int, Parcels]
    ) -> None:
        self.context = context
        self.parts = context.graph.parts
        self.skeletons = skeletons
        self.owner = {number: skeleton for skeleton in skeletons for number in skeleton.members}
        self.parcels = self._on_standing_members(parcels)
        self.through = [found for number in self.owner for found in self._over_beds(number)]
        self.ties: list[Tie] = []
        self.offsets: list[int] = []
        self.vertical: dict[Bearing, int] = {}
        for skeleton in skeletons:
            self.offsets.append(len(self.ties))
            self.ties += [
                self._to_carriers(skeleton.pins[index], tie.direction) if index in skeleton.pins else tie
                for index, tie in enumerate(skeleton.ties)
            ]
            for bearing in skeleton.bearings:
                self.vertical[bearing] = len(self.ties)
                self.ties.append(self._to_carriers(bearing, UP))

    def _on_standing_members(self, parcels: Mapping[int, Parcels]) -> dict[int, Parcels]:
        """What a member carried before it was lost goes to the nearest one that is left."""
        found = {number: parcels[number] for number in self.owner}
        for skeleton in self.skeletons:
            for lost in set(skeleton.group) - set(skeleton.members):
                heir = self._heir(skeleton, lost)
                found[heir] = joined([found[heir], parcels[lost]])
        return found

    def _heir(self, skeleton: Skeleton, lost: int) -> int:
        """Of those that it met, a beam before a column."""

        def middle(number: int) -> Array:
            return self.parts[number].bar.point(self.parts[number].bar.length / 2)

        def merit(number: int) -> tuple[bool, float]:
            distance = float(np.linalg.norm(middle(number) - middle(lost)))
            return self.parts[number].kind is Kind.BEAM, -round(distance, 3)

        meetings = self.context.graph.meetings[skeleton.group[0]]
        met = [m.first + m.second - lost for m in meetings if lost in m[:2]]
        return max([number for number in met if number in self.owner] or skeleton.members, key=merit)

    def _over_beds(self, number: int) -> Iterator[tuple[Link, Parcels]]:
        """A plate that ties hips hands what stands on it straight to its wall. It is taken off the plate."""
        part, skeleton = self.parts[number], self.owner[number]
        for bed in beds(self.context.graph.links[number]) if skeleton.is_plate(number) else ():
            own = self.parcels[number]
            x = part.x_at(np.stack([own.a, own.b]))
            over = own.is_vertical & (x.min(axis=0) > bed.x0 - 0.02) & (x.max(axis=0) < bed.x1 + 0.02)
            if bed.carrier not in self.owner and over.any():
                self.parcels[number] = own[~over]
                a, b = (on_bed(bed, end[over]) for end in x)
                yield bed, downward(bed.carrier, number, a, b, own.force[over])

    def _to_carriers(self, bearing: Bearing, direction: Array) -> Tie:
        """A bearing moves with those of its carriers that are solved here."""
        terms = [bearing.term]
        for link in bearing.links:
            if link.carrier in self.owner:
                x = float(self.parts[link.carrier].x_at(np.array(link.middle)))
                first, last = self.owner[link.carrier].extent[link.carrier]
                term = self.owner[link.carrier].layout.term(link.carrier, min(max(x, first), last))
                terms.append(Term(term.part, term.x, term.point, -1 / len(bearing.links)))
        return Tie(tuple(terms), direction)

    def solve(self) -> tuple[dict[int, Outcome], list[SolvedAssembly], list[Pending]]:
        context = self.context
        loads = {number: self._loads(number) for number in self.owner}
        marks = {number: cut_marks(self.parts[number]) for number in self.owner}
        model = Model(self.skeletons, self.ties, context.condition.remains, {}, loads, marks)
        self._divide(model)
        element_loads, cases = model.batch.loads(context.loading.winds)
        solved = Solved(
            self.skeletons,
            model,
            self.offsets,
            element_loads,
            cases,
            context.loading.actions,
            context.condition,
        )
        self._refuse_near_mechanism(solved)
        by_case = solved.tie_forces()
        forces = solved.bounds(by_case)
        reactions, handed_on = self._reactions(forces)
        for skeleton, offset in zip(self.skeletons, self.offsets, strict=True):
            for reaction in joint_reactions(skeleton, solved, by_case[offset:]):
                link, point = reaction.link, np.array([reaction.link.a])
                reactions[link.part].append(reaction)
                noted = downward(link.carrier, link.part, point, point, reaction.vertical[None, :, :-1])
                handed_on.setdefault(link.part, []).append(noted)
        for bed, over in self.through:
            for reaction in [one for one in reactions[bed.part] if one.link.carrier == bed.carrier][:1]:
                reaction.vertical[:, :-1] += over.force.sum(axis=0)
        every = (*self.parcels.values(), *(over for _, over in self.through))
        loaded = present(np.concatenate([parcels.force for parcels in every]))
        outcomes = Outcomes(context, self.skeletons, solved, element_loads, loaded, reactions)
        found = {
            number: replace(outcomes.of(number), handed_on=handed_on.get(number, ())) for number in self.owner
        }
        first = self.skeletons[0].members[0]
        handed = [*found[first].handed_on, *self._to_bracing(first, forces)]
        leaving = [*handed, *(out for n in self.owner if n != first for out in found[n].handed_on)]
        found[first] = replace(found[first], handed_on=[*handed, *self._rounding(first, leaving)])
        for bed, over in self.through:
            found[bed.part] = replace(found[bed.part], handed_on=[*found[bed.part].handed_on, over])
        lost = {
            number: Outcome(())
            for skeleton in self.skeletons
            for number in skeleton.group
            if number not in found
        }
        return found | lost, outcomes.assemblies(), outcomes.pending

    def _refuse_near_mechanism(self, solved: Solved) -> None:
        """Offsets of a few millimetres can lock a mechanism, with forces that mean nothing."""
        for skeleton in (one for one in self.skeletons if one.layout.has_slopes and not one.layout.is_plane):
            joints = sorted((c.part for c in skeleton.layout.connections), key=lambda term: -term.point[2])
            if probes := [Tie((term,), UP) for term in joints[:_PROBED]]:
                loads = solved.model.ties_matrix(probes).toarray().T
                if (loads * solved.solver.respond(loads)).sum(axis=0).max() > _SOFTEST:
                    raise FloatingPointError("it is so near a mechanism that 1 kN moves its ridge by 100 mm")

    def _loads(self, number: int) -> LineLoads:
        part, parcels, skeleton = self.parts[number], self.parcels[number], self.owner[number]
        if part.kind is Kind.COLUMN:
            return column_loads(part, parcels, sorted([*skeleton.extent[number]]))
        places = [Place(b.term.x, b.links) for b in skeleton.bearings if b.term.part == number]
        return beam_loads(part, parcels, places)

    def _divide(self, model: Model) -> None:
        """Give each element its stations, and the pattern of imposed load that it belongs to."""
        batch = model.batch
        middle = batch.x0 + batch.length / 2
        for skeleton in self.skeletons:
            spans_before = 0
            for number in skeleton.members:
                line = model.line_of[number]
                own = slice(batch.first[line], batch.last[line] + 1)
                first, last = skeleton.extent[number]
                inner = [*skeleton.layout.joined_at[number], *skeleton.supported_at[number]]
                cuts = np.array(
                    [first, *sorted({round(x, 1) for x in inner if first + 0.3 < x < last - 0.3}), last]
                )
                span = np.clip(np.searchsorted(cuts, middle[own]) - 1, 0, len(cuts) - 2)
                per_span = DIVISIONS if len(cuts) < 5 else DIVISIONS // 2
                if len(cuts) == 2 and len(self.parcels[number]) == 1:  # just its own weight
                    per_span = 4
                batch.divisions[own] = (
                    np.ceil(per_span * batch.length[own] / np.diff(cuts)[span] / 2 - 1e-6) * 2
                )
                batch.pattern[own] = (spans_before + span) % PATTERNS + PATTERNS * self._bay(skeleton)
                spans_before += len(cuts) - 1

    def _bay(self, skeleton: Skeleton) -> int:
        """Joists load their carriers' spans in turn: 0 or 1 by the span they lie in; 2 for carriers."""
        if len(self.skeletons) == 1:
            return 0
        for bearing in skeleton.bearings:
            for term in self.ties[self.vertical[bearing]].terms[1:]:
                return sum(x < term.x for x in sorted(self.owner[term.part].supported_at[term.part])[1:]) % 2
        return 2

    def _reactions(self, forces: Array) -> tuple[dict[int, list[Reaction]], dict[int, list[Parcels]]]:
        reactions: dict[int, list[Reaction]] = {number: [] for number in self.owner}
        handed_on: dict[int, list[Parcels]] = {}
        size = np.abs(forces[:, HIGH : LOW + 1]).max(axis=1)
        for skeleton, offset in zip(self.skeletons, self.offsets, strict=True):
            pushes = np.zeros((len(skeleton.bearings), forces.shape[2]))
            for index, tie in (*skeleton.pushing, *skeleton.staying()):
                pushes[index] = np.hypot(pushes[index], size[offset + tie])
            thrusts = self._thrusts(skeleton, forces[offset:])
            for bearing, push in zip(skeleton.bearings, pushes, strict=True):
                force = forces[self.vertical[bearing]] / len(bearing.links)
                for link in bearing.links:
                    thrust = thrusts[bearing] / len(bearing.links) if bearing in thrusts else None
                    reactions[link.part].append(
                        Reaction(link, force.copy(), push / len(bearing.links), thrust)
                    )
                    point = _point(link, bearing)
                    handed_on.setdefault(link.part, []).append(
                        downward(link.carrier, link.part, point, point, force[None, :, :-1])
                    )
        return {number: _by_link(found) for number, found in reactions.items()}, handed_on

    def _thrusts(self, skeleton: Skeleton, forces: Array) -> dict[Bearing, Array]:
        found: dict[Bearing, Array] = {}
        for index, tie in skeleton.pushing:
            bearing = skeleton.bearings[index]
            if (part := self.parts[bearing.term.part]).is_sloped and bearing.takes_thrust:
                share = np.sign(part.rise) * (skeleton.ties[tie].direction[:2] @ part.heading)
                bounds = forces[tie, [FULL, HIGH, LOW] if share > 0 else [FULL, LOW, HIGH]]
                found[bearing] = found.get(bearing, 0.0) + share * bounds
        return found

    def _to_bracing(self, source: int, forces: Array) -> list[Parcels]:
        """The net horizontal force of the supports, floors and bracing."""
        pull = np.array(
            [tie.direction * sum(term.weight for term in tie.terms) * (not tie.turning) for tie in self.ties]
        )
        net = -pull[:, :2].T @ forces[:, FULL, :-1]
        return _to_ground(source, np.eye(3)[:2], net)

    def _rounding(self, source: int, handed_on: Sequence[Parcels]) -> list[Parcels]:
        """What stiff ties beside soft members lose to rounding. More than a trace voids the solution."""
        load = joined(list(self.parcels.values()))
        out = joined([load[:0], *handed_on])
        members = [number for skeleton in self.skeletons for number in skeleton.group]
        lost = load.resultant() - out[~np.isin(out.target, members)].resultant()
        if not (np.abs(lost) <= _TRACE * np.abs(load.force[:, FULL]).sum(axis=0) + 1e-3).all():
            raise FloatingPointError("it is so near a mechanism that its reactions do not balance its load")
        axes = np.diag([1.0, 1.0, -1.0])
        return _to_ground(source, axes, axes @ lost)


def _to_ground(source: int, directions: Array, force: Array) -> list[Parcels]:
    if np.abs(force).max() < 1e-5:
        return []
    count, points = len(directions), np.zeros(directions.shape)
    bounds = np.repeat(force[:, None], 3, axis=1)
    return [Parcels(np.full(count, GROUND), np.full(count, source), points, points, directions, bounds)]


def _point(link: Link, bearing: Bearing) -> Array:
    return on_bed(link, np.array([bearing.term.x])) if link.how == "lies on" else np.array([link.middle])


def _by_link(reactions: Sequence[Reaction]) -> list[Reaction]:
    """A bed holds a member at several points, and is still one support."""
    totals: dict[tuple[int, float], Reaction] = {}
    for reaction in reactions:
        key = (reaction.link.carrier, reaction.link.x1)
        if before := totals.get(key):
            reaction = Reaction(
                before.link, before.vertical + reaction.vertical, before.horizontal + reaction.horizontal
            )
        totals[key] = reaction
    return sorted(totals.values(), key=lambda reaction: reaction.link.x)
