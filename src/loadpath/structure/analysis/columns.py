"""A column or hanger, held sideways at its ends and at the floors that it passes."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

import numpy as np

from loadpath.structure.analysis.corner_posts import corner_effects, with_each_inside_pressure
from loadpath.structure.analysis.effects import Effect
from loadpath.structure.analysis.holds import free_lengths, held_edges, merged
from loadpath.structure.analysis.lines import Line, LineLoads, LineResult
from loadpath.structure.analysis.members import (
    LENGTHWAYS,
    SIDEWAYS,
    TWIST,
    VERTICAL,
    Context,
    cut_marks,
    handed_down,
    handed_sideways,
    member_effects,
    present,
    reactions_at,
    spans_between,
    spared,
    stiffness,
    support_axes,
)
from loadpath.structure.analysis.outcome import Job, Outcome, own_actions
from loadpath.structure.arrays import Array
from loadpath.structure.assumptions import Assumption
from loadpath.structure.loads.parcels import HIGH, Parcels, joined
from loadpath.structure.supports.cast import is_cast_joint
from loadpath.structure.supports.links import GROUND
from loadpath.structure.supports.parts import Part
from loadpath.structure.supports.places import end_stiffness, is_member

_DIVISIONS = 8
_NAIL_SPACING = 0.3
_AT_FLOOR = 0.6
_CENTRIC = 0.001
_SHEATHED = Assumption(
    "restraint", "The wall around a stud holds it in the wall's plane.", "restrained = false"
)


class ColumnAnalysis:
    def __init__(self, context: Context, number: int, parcels: Parcels, local: Parcels) -> None:
        self.context = context
        self.number = number
        self.part = part = context.graph.parts[number]
        links = context.graph.links[number]
        at_foot = [link for link in links if link.x == part.foot]
        self.links = at_foot or list(links)
        self.base = self.links[0].x
        self.holds = context.holds.of_column(number)
        on_member = any(is_member(context.graph.parts, link.carrier) for link in self.links)
        self.clamp = 0.0 if on_member else end_stiffness(part, self.base)
        free = (
            self.clamp == inf and not context.graph.carried.get(number) and not context.holds.braced_elsewhere
        )
        ends = [self.base] if free else [0.0, part.bar.length]
        self.along_y, self.along_z = (
            sorted(ends + inner) for inner in (self.holds.along_y, self.holds.along_z)
        )
        self.x = sorted({*self.along_y, *self.along_z})
        self.runs_on = [
            context.holds.runs_on(number, upward=end != part.foot) for end in (0.0, part.bar.length)
        ]
        # It is solved as held at a splice in mid-air, so its wind grows to give the whole stack's moment.
        stack = (1 + sum(self.runs_on) / part.bar.length) ** 2
        self.local = replace(local, force=local.force * stack)
        self.parcels = joined([parcels, self.local]) if len(local) else parcels
        winds = [] if part.bar.elevation else with_each_inside_pressure(self.local)
        self.at_corner = [joined([parcels, wind]) for wind in winds]
        self.own = own_actions(
            context.loading.actions, present(self.parcels.force), context.point_loads.get(number, {})
        )

    def job(self) -> Job:
        bar = self.part.bar
        held = np.zeros((len(self.x), 6))
        held[:, TWIST] = inf
        held[[self.x.index(x) for x in self.along_y], SIDEWAYS] = inf
        held[[self.x.index(x) for x in self.along_z], LENGTHWAYS] = inf
        held[self.x.index(self.base), [VERTICAL, TWIST + 1, TWIST + 2]] = inf, self.clamp, self.clamp
        line = Line(
            axes=bar.axes,
            stiffness=stiffness(bar.section, self.part.element.material),
            start=0.0,
            end=bar.length,
            support_x=np.array(self.x),
            support_axes=support_axes(self.part),
            support_stiffness=held,
            loads=column_loads(self.part, self.parcels, self.x, self._cast_beams()),
            divisions=_DIVISIONS,
            marks=np.array(cut_marks(self.part)),
            elevation=bar.elevation,
        )
        further = (column_loads(self.part, one, self.x, self._cast_beams()) for one in self.at_corner)
        return Job([line, *(replace(line, loads=loads) for loads in further)], self.finish)

    def _cast_beams(self) -> list[int]:
        graph = self.context.graph
        return [link.part for link in graph.carried.get(self.number, ()) if is_cast_joint(graph, link)]

    def finish(self, results: Sequence[LineResult]) -> Outcome:
        result = self._with_point_load(results[0])
        reactions = reactions_at([self.links], result.reactions[[self.x.index(self.base)]])
        handed_on = [handed_down(self.number, reactions, np.array([link.middle for link in self.links]))]
        points = self.part.bar.start + np.outer(self.x, self.part.bar.axes[0])
        handed_on += handed_sideways(
            self.number, support_axes(self.part), result.reactions, [GROUND] * len(self.x), points
        )
        if len(self.local):
            handed_on.append(spared(self.local))

        extent = (0.0, self.part.bar.length)
        ends = [(x, x) for x in self.x if x in extent]
        inner = [(x, x) for x in self.along_y]
        edges = held_edges(self.part, extent, ends, inner, inner)
        x = _within_storeys(result.x, self.x[1:-1])
        length_y = free_lengths(x, merged((x, x) for x in self.along_z), extent)
        length_z = np.maximum(*(free_lengths(x, edge, extent) for edge in edges))
        length_y = self._through_splices(length_y, result.x, self.along_z)
        if self.part.element.inputs.restrained in (None, False):
            length_z = self._through_splices(length_z, result.x, self.along_y)
        sheathed = self.part.element.inputs.restrained is None and (
            self.holds.sheathed_y or self.holds.sheathed_z
        )
        if sheathed and self.holds.sheathed_z:
            length_y = np.minimum(length_y, _NAIL_SPACING)
        if sheathed and self.holds.sheathed_y:
            length_z, edges = np.minimum(length_z, _NAIL_SPACING), ((extent,), (extent,))
        effects = member_effects(
            self.part,
            self.own,
            result,
            spans=spans_between(self._span_ends(), extent, 0.0),
            edges=edges,
            buckling=(length_y, length_z),
            service_class=self.context.loading.service_classes.get(self.number, 1),
            is_column=True,
        )
        if self.at_corner:
            effects = corner_effects(effects, self.own, results[1:])
        return Outcome(
            handed_on, reactions, [effects], assumptions=(_SHEATHED,) if sheathed else (), own=self.own
        )

    def _span_ends(self) -> list[float]:
        """A hold in one plane leaves the span in the other whole. Concrete takes its end moments at each."""
        if self.part.is_concrete:
            return self.x
        return [x for x in self.along_y if x in self.along_z]

    def _through_splices(self, length: Array, x: Array, held: Sequence[float]) -> Array:
        """Columns that meet end to end in mid-air buckle as one."""
        before, after = self.runs_on
        if len(held) < 2 or not (before or after):
            return length
        return np.asarray(length + before * (x <= held[1]) + after * (x >= held[-2]))

    def _with_point_load(self, result: LineResult) -> LineResult:
        """The roaming load stands on the column's axis."""
        low, high = bounds = result.bounds.copy()
        reactions = result.reactions.copy()
        if self.base == self.part.foot:
            low[-1, Effect.N] = -1.0
        else:
            high[-1, Effect.N] = 1.0
        reactions[self.x.index(self.base), VERTICAL, HIGH, -1] = 1.0
        return replace(result, bounds=bounds, reactions=reactions)


def _within_storeys(x: Array, floors: Sequence[float]) -> Array:
    """The two stations at a floor are moved apart, so that each buckles with its own storey."""
    moved = x.copy()
    for floor in floors:
        if len(at := np.flatnonzero(np.abs(x - floor) < 1e-4)) > 1:
            moved[at] -= 1e-3
            moved[at[-1]] += 2e-3
    return moved


def column_loads(
    part: Part, parcels: Parcels, floors: Sequence[float], cast: Sequence[int] = ()
) -> LineLoads:
    """The beams that are `cast` with it load its axis, since their frame gives the moment."""
    bar = part.bar
    ends = np.clip(part.x_at(np.stack([parcels.a, parcels.b])), 0.0, bar.length)
    middle = parcels.middle
    arm = (middle - bar.start - np.outer(part.x_at(middle), bar.axes[0])) @ bar.axes.T
    arm[(np.abs(arm) < _CENTRIC) | ~parcels.is_vertical[:, None]] = 0.0
    if cast:
        arm[np.isin(parcels.source, cast)] = 0.0
    force = parcels.direction @ bar.axes.T
    couple = arm[:, [1, 2, 0]] * force[:, [2, 0, 1]] - arm[:, [2, 0, 1]] * force[:, [1, 2, 0]]
    # Imposed load comes and goes on each side of the column, and on alternate floors.
    side = np.where(np.abs(arm[:, 1]) > np.abs(arm[:, 2]), arm[:, 1] > 0, 2 + (arm[:, 2] > 0))
    floor = np.abs(np.array(floors) - ends[0, :, None]).argmin(axis=1)
    # All that a floor brings enters where it holds the column, and none of it in the storey above.
    nearest = np.array(floors)[floor]
    is_inner = (floor > 0) & (floor < len(floors) - 1) & parcels.is_vertical & (ends[0] == ends[1])
    ends = np.where(is_inner & (np.abs(nearest - ends[0]) < _AT_FLOOR), nearest, ends)
    return LineLoads(
        ends.min(axis=0),
        ends.max(axis=0),
        np.hstack([force, couple]),
        parcels.force,
        side + 4 * (floor % 2),
    )
