"""The analysis stage: every load is walked down the support graph, one wave of parts at a time."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from loadpath.structure.analysis.assembly.point_loads import Pending, filled_in
from loadpath.structure.analysis.assembly.system import System
from loadpath.structure.analysis.assembly.systems import plan_systems
from loadpath.structure.analysis.balance import balanced
from loadpath.structure.analysis.beams import BeamAnalysis
from loadpath.structure.analysis.cast_reactions import CastReactions
from loadpath.structure.analysis.columns import ColumnAnalysis
from loadpath.structure.analysis.condition import Condition
from loadpath.structure.analysis.decks import deck_job
from loadpath.structure.analysis.holds import Holds
from loadpath.structure.analysis.lever import as_rigid_cap, by_lever, in_pieces
from loadpath.structure.analysis.lines import LineResult, solve_lines
from loadpath.structure.analysis.local_wind import local_wind, local_wind_in_system
from loadpath.structure.analysis.members import Context, spared
from loadpath.structure.analysis.outcome import Job, Outcome, finished
from loadpath.structure.analysis.solved import SolvedAssembly
from loadpath.structure.analysis.swayed import frame_pushes, with_added
from loadpath.structure.analysis.walls import take_down_wall
from loadpath.structure.arrays import Array
from loadpath.structure.assumptions import Assumption
from loadpath.structure.loads.loading import Loading
from loadpath.structure.loads.parcels import FULL, Parcels, downward, joined
from loadpath.structure.loads.sway_loads import FrameLoad
from loadpath.structure.numerical import NUMERICAL_ERRORS
from loadpath.structure.plan import grid_points, level_at
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.links import GROUND
from loadpath.structure.supports.nearest import Carriers
from loadpath.structure.supports.parts import MEMBERS, Kind

_AT_ONCE = 150  # parts, which bounds the memory
_UNDER_MECHANISM = (
    "It carries an assembly that is not solved, so its share of the load and the thrust are unknown."
)
_RIGID_SUPPORTS = Assumption(
    "method", "A continuous member is solved as if the beams under it did not deflect."
)


@dataclass(frozen=True, eq=False)
class Takedown:
    outcomes: Mapping[int, Outcome]  # for every part
    broken: frozenset[int]  # parts whose analysis failed, and whose load fell
    received: Parcels  # every load, at each part and at the ground
    point_loads: Mapping[int, dict[str, float]]  # Q_k of each use that reaches a part
    applied: Array  # (actions,), downward
    grounded: Array
    unrouted: Array
    assemblies: Sequence[SolvedAssembly]
    mechanisms: Mapping[int, str]  # the members of assemblies that can move, and how
    moved: Mapping[int, Array]  # what rigid joints add to the reactions of each cast beam


def take_down(
    graph: SupportGraph, loading: Loading, condition: Condition, cold: Takedown | None = None
) -> Takedown:
    """Given the `cold` takedown, only what a fire changes is solved again."""
    return _Walk(graph, loading, condition, cold).run()


class _Walk:
    def __init__(
        self, graph: SupportGraph, loading: Loading, condition: Condition, cold: Takedown | None
    ) -> None:
        self.graph = graph
        self.loading = loading
        self.cold = cold
        holds = Holds(graph, condition)
        self.point_loads = cold.point_loads if cold else _point_loads(graph, loading)
        self.context = Context(graph, loading, holds, condition, {}, self.point_loads)
        self.systems = plan_systems(holds)
        self.group_of = {number: group for group in self.systems.groups for number in group}
        self.skeletons = {min(n for s in system for n in s.group): system for system in self.systems.solved}
        self.frame_loads: dict[int, list[FrameLoad]] = {}
        for load in loading.frame_loads:
            self.frame_loads.setdefault(graph.leader(int(load.legs[0])), []).append(load)
        self.carriers = Carriers(graph)
        self.changed = _changed(graph, holds, condition)
        self.outcomes: dict[int, Outcome] = {}
        self.assemblies: list[SolvedAssembly] = []
        self.mechanisms = {number: why for group, why in self.systems.mechanisms.items() for number in group}
        self.pending: list[Pending] = []
        self.waiting = loading.parcels
        self.received: list[Parcels] = []
        self.cast = CastReactions(graph, loading.actions, self.outcomes, cold.moved if cold else None)

    def run(self) -> Takedown:
        for wave in self.graph.waves(self.systems.groups, self.cast.waits(self.systems.groups)):
            self._take_down(wave)
        self.cast.add_thrusts()
        for number, added in self.loading.added.items():
            if not self.cold or self.outcomes[number] is not self.cold.outcomes[number]:
                part, outcome = self.graph.parts[number], self.outcomes[number]
                self.outcomes[number] = with_added(part, outcome, added, self.loading.actions)
        applied, grounded = balanced(self.loading, self.waiting[self.waiting.target == GROUND])
        fallen = (outcome.unrouted for outcome in self.outcomes.values() if outcome.unrouted is not None)
        return Takedown(
            outcomes=self.outcomes,
            broken=frozenset(number for number, outcome in self.outcomes.items() if outcome.is_broken),
            received=joined([*self.received, self.waiting]),
            point_loads=self.point_loads,
            applied=applied,
            grounded=grounded,
            unrouted=self.cold.unrouted if self.cold else sum(fallen, self.loading.unrouted),
            assemblies=sorted(self.assemblies, key=lambda assembly: min(assembly.members)),
            mechanisms=self.mechanisms,
            moved=self.cast.moved,
        )

    def _take_down(self, wave: Sequence[int]) -> None:
        due = np.isin(self.waiting.target, wave)
        arrived = self.waiting[np.flatnonzero(due)[np.argsort(self.waiting.target[due], kind="stable")]]
        self.received.append(arrived)
        first, last = (
            np.searchsorted(arrived.target, wave, side=side).tolist() for side in ("left", "right")
        )
        rows = dict(zip(wave, map(slice, first, last), strict=True))
        done = self._unchanged(wave)
        for group in sorted({self.group_of[number] for number in wave if number in self.group_of}):
            if group[0] not in done:
                done |= self._together(group, {number: arrived[rows[number]] for number in group})
        done |= filled_in(self.pending, done)
        self.pending = []
        rest = [number for number in wave if number not in done]
        for start in range(0, len(rest), _AT_ONCE):
            done |= self._one_by_one({n: arrived[rows[n]] for n in rest[start : start + _AT_ONCE]})

        handed_on = joined([arrived[:0], *(out for number in wave for out in done[number].handed_on)])
        # Within a system the load is already where it belongs; it is only noted.
        inner = np.isin(handed_on.target, wave)
        self.received.append(handed_on[inner])
        self.waiting = joined([self.waiting[~due], handed_on[~inner]])
        for number in wave:
            outcome = self.outcomes[number] = done[number]
            self.context.reactions.update({reaction.link: reaction for reaction in outcome.reactions})
            if self.cold and outcome is not self.cold.outcomes[number]:
                # A part that the load no longer reaches has changed too.
                for out in (*outcome.handed_on, *self.cold.outcomes[number].handed_on):
                    self.changed.update(out.target.tolist())
        self._make_rigid([n for n in wave if not self.cold or done[n] is not self.cold.outcomes[n]])

    def _make_rigid(self, solved: Sequence[int]) -> None:
        if further := list(self.cast.after(solved)):
            more = joined(further)
            is_late = np.isin(more.target, list(self.outcomes))
            self.received.append(more[is_late])
            self.waiting = joined([self.waiting, more[~is_late]])

    def _unchanged(self, wave: Sequence[int]) -> dict[int, Outcome]:
        if not self.cold:
            return {}
        same = {
            number: self.cold.outcomes[number]
            for number in wave
            if self.changed.isdisjoint(self.group_of.get(number, (number,)))
        }
        self.assemblies += [one for one in self.cold.assemblies if min(one.members) in same]
        return same

    def _together(self, group: tuple[int, ...], parcels: Mapping[int, Parcels]) -> dict[int, Outcome]:
        if group[0] in self.skeletons:
            try:
                local = local_wind_in_system(self.context, group, parcels)
                own = _with(parcels, local)
                pushes = self._frame_pushes(group, own)
                outcomes, assemblies, pending = System(
                    self.context, self.skeletons[group[0]], _with(own, pushes)
                ).solve()
            except NUMERICAL_ERRORS as error:
                self.mechanisms |= dict.fromkeys(group, f"Its assembly could not be solved: {error}.")
            else:
                self.assemblies += assemblies
                self.pending += pending
                first, counted = outcomes[group[0]], spared(joined([local, pushes]))
                outcomes[group[0]] = replace(first, handed_on=[*first.handed_on, counted])
                return outcomes
        # What cannot be solved still hands its load to its supports.
        load = joined([parcels[number] for number in group])
        links = [link for number in group for link in self.graph.links[number] if link.carrier not in group]
        outcomes = {
            number: Outcome((), gaps=(self.mechanisms[number],), misgiving=_UNDER_MECHANISM)
            for number in group
        }
        handed_on = [by_lever(links, load[load.is_vertical]), _to_bracing(group[0], load)]
        return outcomes | {group[0]: replace(outcomes[group[0]], handed_on=handed_on)}

    def _frame_pushes(self, group: tuple[int, ...], parcels: Mapping[int, Parcels]) -> Parcels:
        found = [self.context.no_parcels]
        for leader in sorted({self.graph.leader(number) for number in group} & self.frame_loads.keys()):
            own = joined([parcels[number] for number in self.graph.assembly_of[leader]])
            found.append(frame_pushes(self.frame_loads[leader], own, leader, self.loading.winds))
        return joined(found)

    def _one_by_one(self, parcels: Mapping[int, Parcels]) -> dict[int, Outcome]:
        """The lines of all the parts are solved at once; if that fails, part by part, to find the culprit."""
        jobs = {number: self._job(number, own) for number, own in parcels.items()}
        winds = self.loading.winds
        try:
            results = iter(solve_lines([line for job in jobs.values() for line in job.lines], winds))
        except NUMERICAL_ERRORS:
            results = None
        outcomes = {}
        for number, job in jobs.items():
            try:
                outcome = job.finish(
                    solve_lines(job.lines, winds) if results is None else [next(results) for _ in job.lines]
                )
                if not all(np.isfinite(out.force).all() for out in outcome.handed_on):
                    raise FloatingPointError("a reaction is not a number")
            except NUMERICAL_ERRORS as error:
                outcome = self._break(number, parcels[number], error)
            if number in self.systems.on_rigid_supports:
                outcome = replace(outcome, assumptions=(*outcome.assumptions, _RIGID_SUPPORTS))
            outcomes[number] = outcome
        return outcomes

    def _job(self, number: int, parcels: Parcels) -> Job:
        if number in self.graph.loose and not len(parcels):
            return finished(Outcome(()))
        if number in self.graph.unsupported or number in self.graph.loose:
            return finished(self._fall(number, parcels))
        try:
            return self._supported_job(number, parcels)
        except NUMERICAL_ERRORS as error:
            return finished(self._break(number, parcels, error))

    def _supported_job(self, number: int, parcels: Parcels) -> Job:
        graph, kind = self.graph, self.graph.parts[number].kind
        if kind in MEMBERS:
            return (BeamAnalysis if kind is Kind.BEAM else ColumnAnalysis)(
                self.context, number, parcels, local_wind(self.context, number, parcels)
            ).job()
        if kind is not Kind.DECK and not len(parcels):
            return finished(Outcome(()))
        pushes = self.context.no_parcels
        if parcels.has_pushes:
            pushes, parcels = _to_bracing(number, parcels), parcels[parcels.is_vertical]
        if kind is Kind.DECK:
            job = deck_job(self.context, number, parcels)
        elif kind is Kind.WALL:
            job = finished(Outcome([take_down_wall(graph.parts, number, graph.links, parcels)]))
        else:
            share = as_rigid_cap if kind is Kind.FOOTING else by_lever
            job = finished(Outcome([share(graph.links[number], parcels)]))
        return _with_pushes(job, pushes) if len(pushes) else job

    def _break(self, number: int, parcels: Parcels, error: Exception) -> Outcome:
        gap = f"Its load could not be taken down ({error}). Look at its geometry."
        return replace(self._fall(number, parcels, to_ground=True), gaps=(gap,), is_broken=True)

    def _fall(self, number: int, parcels: Parcels, *, to_ground: bool = False) -> Outcome:
        """Load with no path goes straight down to what lies below, and is counted as unrouted."""
        falling = [in_pieces(parcels[parcels.is_vertical])]
        for zone in self.loading.zones.get(number, ()):
            xy = grid_points(zone.outline)
            points = np.column_stack([xy, level_at(self.graph.parts[number].panel.plane, xy)])
            force = np.tile(self.loading.force(zone) * zone.outline.area / len(xy), (len(xy), 1, 1))
            falling.append(downward(number, number, points, points, force))
        fallen = joined(falling)
        target, points = (GROUND, fallen.middle) if to_ground else self.carriers.below(fallen.middle)
        handed_on = [downward(target, number, points, points, fallen.force), _to_bracing(number, parcels)]
        return Outcome(handed_on, unrouted=fallen.force[:, FULL].sum(axis=0))


def _point_loads(graph: SupportGraph, loading: Loading) -> dict[int, dict[str, float]]:
    """The concentrated load is tried on each member under a deck, down to the first column or wall."""
    found: dict[int, dict[str, float]] = defaultdict(
        dict, {n: dict(loads) for n, loads in loading.point_loads.items()}
    )
    for number in graph.top_down:
        if number in found and graph.parts[number].kind in (Kind.DECK, Kind.BEAM):
            for carrier in {link.carrier for link in graph.links[number]} - {GROUND}:
                if graph.parts[carrier].kind in MEMBERS:
                    found[carrier] |= found[number]
    return dict(found)


def _changed(graph: SupportGraph, holds: Holds, condition: Condition) -> set[int]:
    """The parts whose stiffness or restraint differs from the cold one."""
    lost = condition.gone | (graph.in_floor - holds.in_floor)
    changed = {*condition.remains, *(number for number in condition.gone if number in graph.assembly_of)}
    changed |= {link.carrier for number in lost for link in graph.links[number]}
    return changed | {
        contact.other for number in condition.gone for contact in graph.contacts.get(number, ())
    }


def _with(parcels: Mapping[int, Parcels], more: Parcels) -> dict[int, Parcels]:
    grown = {n: joined([parcels[n], more[more.target == n]]) for n in np.unique(more.target).tolist()}
    return {**parcels, **grown}


def _to_bracing(number: int, parcels: Parcels) -> Parcels:
    """Floors and walls take a sideways push to the bracing, which answers for it as `stability`."""
    pushes = parcels[~parcels.is_vertical]
    return replace(pushes, target=np.full(len(pushes), GROUND), source=np.full(len(pushes), number))


def _with_pushes(job: Job, pushes: Parcels) -> Job:
    def finish(results: Sequence[LineResult]) -> Outcome:
        outcome = job.finish(results)
        gap = "It has a horizontal load, which it is not checked for."
        return replace(outcome, handed_on=[*outcome.handed_on, pushes], gaps=(*outcome.gaps, gap))

    return Job(job.lines, finish)
