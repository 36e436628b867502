"""A solved system, member by member."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from loadpath.structure.analysis import frame
from loadpath.structure.analysis.assembly.described import describe, overall_sag
from loadpath.structure.analysis.assembly.in_plane import in_plane_holds
from loadpath.structure.analysis.assembly.layout import acts_in
from loadpath.structure.analysis.assembly.lengths import BucklingLengths
from loadpath.structure.analysis.assembly.mitres import with_mitres_in_joints
from loadpath.structure.analysis.assembly.point_loads import Pending, pending
from loadpath.structure.analysis.assembly.skeleton import Skeleton
from loadpath.structure.analysis.assembly.solve import Solved
from loadpath.structure.analysis.beams import seats_of, stub_of
from loadpath.structure.analysis.effects import Bounds, Effect, MemberEffects, Span
from loadpath.structure.analysis.lines import LineResult, effects_at
from loadpath.structure.analysis.members import (
    Context,
    member_effects,
    spans_between,
)
from loadpath.structure.analysis.outcome import Outcome, OwnActions, Reaction, own_actions
from loadpath.structure.analysis.solved import SolvedAssembly
from loadpath.structure.arrays import Array, Indices
from loadpath.structure.assumptions import Assumption
from loadpath.structure.loads.parcels import HIGH, LOW
from loadpath.structure.supports.parts import Kind

_DEFLECTIONS = slice(Effect.W_Y, Effect.W_Z + 1)
_HINGED = Assumption("method", "The joints of an assembly are hinges on the members' axes, and do not slip.")
_STAYED = Assumption(
    "restraint", "An assembly that nothing in the model holds upright is taken as braced at its joints."
)
_THRUST = Assumption(
    "support", "The supports of an assembly take its thrust, as the ground, a floor or a rule allows."
)
_ROD = Assumption(
    "method", "A slender steel rod or flat takes tension only, and its sag is harmless.", 'acts_in = "both"'
)
_PINNED = Assumption(
    "support",
    "Rafters are fixed to their tilted purlins, and to each other for a pull at the ridge. "
    "So the two slopes hold each other's purlins against sagging sideways.",
)
_NEEDED = "Its assembly is a mechanism under some load, when a rod goes slack or a prop lifts off: {}."


class Outcomes:
    def __init__(
        self,
        context: Context,
        skeletons: Sequence[Skeleton],
        solved: Solved,
        loads: frame.ElementLoads,
        loaded: Sequence[bool],
        reactions: Mapping[int, list[Reaction]],
    ) -> None:
        self.context = context
        self.skeletons = skeletons
        self.solved = solved
        self.loaded = loaded
        self.reactions = reactions
        self.pending: list[Pending] = []
        self.owner = {number: skeleton for skeleton in skeletons for number in skeleton.members}
        self.pinned = {n for s in skeletons for link in s.pinned for n in (link.part, link.carrier)}
        self.held = in_plane_holds(skeletons, solved)
        model, batch = solved.model, solved.model.batch
        element, x, after = batch.stations(loads, solved.cases.given_loads)
        effects = effects_at(solved.final, element, x, after)
        if solved.final is not solved.first:  # deflection is a matter of service loads
            effects[:, _DEFLECTIONS] = effects_at(solved.first, element, x, after)[:, _DEFLECTIONS]
        self._from_chords(effects, batch.line[element], x + batch.x0[element])
        bounds = solved.bounds(effects)
        bounds[:, _DEFLECTIONS] = solved.bounds(effects[:, _DEFLECTIONS], imperfect=False)
        no_reactions = np.empty((len(batch.node_x), 0))
        results = batch.split(no_reactions, element, x, bounds[:, :, [LOW, HIGH]].transpose(2, 3, 1, 0))
        self.results = dict(zip(model.members, results, strict=True))
        stations = {number: result.x for number, result in self.results.items()}
        self.lengths = {
            s: BucklingLengths(s, self.held, stations, solved.buckled.get(s, ())) for s in skeletons
        }
        self.sags = {number: sag for s in skeletons for number, sag in overall_sag(s, solved).items()}
        for number, found in reactions.items():
            for reaction in found:
                reaction.vertical[HIGH, -1] = bool(context.point_loads.get(number))
                context.reactions[reaction.link] = reaction

    def _from_chords(self, effects: Array, line: Indices, x: Array) -> None:
        """Measure each deflection from the line through the member's holds, which move too."""
        edges = np.searchsorted(line, np.arange(len(self.solved.model.members) + 1)).tolist()
        for number, first, last in zip(self.solved.model.members, edges, edges[1:], strict=False):
            own = x[first:last]
            holds = np.unique(np.abs(own - np.array(self.held[number])[:, None]).argmin(axis=1))
            span = np.clip(np.searchsorted(own[holds], own) - 1, 0, max(len(holds) - 2, 0))
            near, far = holds[span], holds[np.minimum(span + 1, len(holds) - 1)]
            share = ((own - own[near]) / np.where(far > near, own[far] - own[near], np.inf))[:, None, None]
            w = effects[first:last, _DEFLECTIONS]
            w -= w[near] * (1 - share) + w[far] * share

    def of(self, number: int) -> Outcome:
        context, skeleton = self.context, self.owner[number]
        part, result = context.graph.parts[number], self.results[number]
        own = own_actions(context.loading.actions, self.loaded, context.point_loads.get(number, {}))
        one_way = acts_in(part) if skeleton.is_assembly else "both"
        _keep_one_way(result, one_way)
        length_y, length_z = self.lengths[skeleton].of[number]
        stub = stub_of(part, context.graph.links[number])
        is_column = part.kind is Kind.COLUMN
        effects = member_effects(
            part,
            own,
            result,
            spans=spans_between(self.held[number], skeleton.extent[number], stub),
            edges=skeleton.edges[number],
            buckling=(length_y, length_z),
            service_class=context.loading.service_classes.get(number, 1),
            seats=() if is_column else seats_of(context, number, own, self.reactions[number]),
            is_column=is_column,
            in_frame=True,
        )
        if part.bar.cuts and part.element.material.timber:
            effects = with_mitres_in_joints(effects, skeleton.layout, number, skeleton.supported_at[number])
        uses_point_load = context.condition.combinations(own.actions).factors[:, -1].any()
        if (
            not is_column
            and own.actions[-1].kind == "point"
            and uses_point_load
            and not skeleton.is_plate(number)
        ):
            self.pending.append(
                pending(number, part, effects.x, own, self.held[number], skeleton.extent[number], stub)
            )
        slack = [
            context.graph.parts[other].label for other in skeleton.members if other in self.solved.needed
        ]
        return Outcome(
            (),
            self.reactions[number],
            [effects, *self._overall(number, effects, own)],
            gaps=(_NEEDED.format(", ".join(slack)),) if slack else (),
            assumptions=_assumptions(skeleton, number, one_way) + (_PINNED,) * (number in self.pinned),
            own=own,
        )

    def _overall(self, number: int, effects: MemberEffects, own: OwnActions) -> list[MemberEffects]:
        """The sag of the whole assembly, as a further span of the members that sag most."""
        sag = self.sags.get(number)
        if sag is None:
            return []
        low, high = (np.zeros((len(own.actions), len(Effect), 1)) for _ in range(2))
        low[:, Effect.W_Z, 0], high[:, Effect.W_Z, 0] = own.pick(sag.low), own.pick(sag.high)
        x, none = np.array([sag.x]), np.zeros(1)
        span = Span(sag.x - sag.span / 2, sag.x + sag.span / 2)
        whole = ((span.start, span.end),)
        return [
            replace(
                effects,
                x=x,
                bounds=Bounds.of((low, high)),
                spans=(span,),
                top_held=whole,
                bottom_held=whole,
                buckling_length_y=none,
                buckling_length_z=none,
                seats=(),
                cuts=(),
            )
        ]

    def assemblies(self) -> list[SolvedAssembly]:
        """Each assembly, and then the beams of a grillage as one."""
        beams = [skeleton for skeleton in self.skeletons if not skeleton.is_assembly]
        groups = [[skeleton] for skeleton in self.skeletons if skeleton.is_assembly] + (
            [beams] if beams else []
        )
        return [describe(group, self.solved, self.lengths[group[0]].covered) for group in groups]


def _keep_one_way(result: LineResult, acts: str) -> None:
    """Adding up actions that each have their own slack can leave a trace of the wrong sign."""
    if acts == "tension":
        result.low[:] = 0.0
        result.high[:, Effect.N + 1 :] = 0.0
        np.maximum(result.high, 0.0, out=result.high)
    elif acts == "compression":
        result.high[:, Effect.N] = 0.0
        result.low[:, Effect.N] = np.minimum(result.low[:, Effect.N], 0.0)


def _assumptions(skeleton: Skeleton, number: int, one_way: str) -> tuple[Assumption, ...]:
    part, layout = skeleton.parts[number], skeleton.layout
    is_hinged = any(
        not c.is_bearing and not c.stiffness and number in (c.part.part, c.host.part)
        for c in layout.connections
    )
    stayed = any(not tie.turning and tie.direction is layout.normal for tie in skeleton.stays)
    applies = {
        _HINGED: is_hinged and not part.element.inputs.ends,
        _STAYED: stayed and not skeleton.holds.braced_elsewhere,
        _THRUST: part.is_sloped
        and skeleton.is_assembly
        and any(bearing.takes_thrust for bearing in skeleton.bearings),
        _ROD: one_way == "tension" and not part.element.inputs.acts_in,
    }
    return tuple(assumption for assumption, holds in applies.items() if holds)
