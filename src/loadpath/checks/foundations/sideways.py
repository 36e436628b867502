"""The horizontal forces and the moments that reach the foundations, and which foundations share them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.checks.analysis import Analysis
from loadpath.checks.foundations.bodies import Body
from loadpath.checks.foundations.standing import Standing
from loadpath.structure.analysis.effects import Effect
from loadpath.structure.arrays import Array
from loadpath.structure.loads.parcels import FULL
from loadpath.structure.supports.components import components
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.links import GROUND
from loadpath.structure.supports.parts import Kind

TOUCH = 0.03


@dataclass(frozen=True, eq=False)
class Push:
    """At the foot of one part. Each is the largest magnitude, by action."""

    force: Array  # (actions,)
    moments: Array  # (2, actions): those that tip it along `heading`, and across it
    heading: Array  # (2,)
    is_along: bool = False  # the force acts along `heading`, as on a shear wall; else it may act any way

    def tipping(self, axis: Array, arm: float) -> tuple[Array, Array]:
        """The moment that tips along `axis`, and that of the force from `arm` above."""
        cosine = min(abs(float(self.heading @ axis)), 1.0)
        moment = np.array([cosine, np.sqrt(1 - cosine**2)]) @ self.moments
        return moment, self.force * arm * (cosine if self.is_along else 1.0)


@dataclass(frozen=True, eq=False)
class Tied:
    """Foundations that slide as one."""

    numbers: list[int]
    push: Array  # (actions,)


def find_pushes(analysis: Analysis) -> dict[tuple[int, int], Push]:
    """By the part, and the footing, ground slab or ground that it stands on."""
    graph, count = analysis.graph, len(analysis.loading.actions)
    found: dict[tuple[int, int], Push] = {}

    def add(number: int, carrier: int, force: Array, moments: Array) -> None:
        part = graph.parts[number]
        if before := found.get((number, carrier)):
            force = force + before.force
        found[number, carrier] = Push(force, moments, np.array(part.heading), part.kind is Kind.WALL)

    for number, outcome in analysis.takedown.outcomes.items():
        for reaction in outcome.reactions:
            if _is_base(graph, reaction.link.carrier):
                add(number, reaction.link.carrier, reaction.horizontal[:-1], _base_moments(analysis, number))
    for held in analysis.sway.storeys:
        for shear in held.shears:
            if shear.bracing.lower == GROUND and shear.bracing.piers:
                for carrier, share in _bases(graph, shear.bracing.parts[0]).items():
                    add(shear.bracing.parts[0], carrier, shear.size * share, np.zeros((2, count)))
    # A foot plate or padstone hands on what pushes it.
    for (number, carrier), push in list(found.items()):
        if carrier != GROUND and graph.parts[carrier].kind is Kind.SPACER:
            del found[number, carrier]
            for base, share in _bases(graph, carrier).items():
                before = found.get((carrier, base))
                force = push.force * share + (before.force if before else 0.0)
                found[carrier, base] = Push(force, push.moments * share, push.heading)
    return found


def _is_base(graph: SupportGraph, number: int) -> bool:
    if number == GROUND:
        return True
    return graph.parts[number].kind in (Kind.FOOTING, Kind.SPACER) or graph.is_ground_slab(number)


def _bases(graph: SupportGraph, number: int) -> dict[int, float]:
    """The share of a part that stands on each footing or ground slab, or on the ground."""
    if number == GROUND or graph.parts[number].kind is Kind.FOOTING or graph.is_ground_slab(number):
        return {number: 1.0}
    shares: dict[int, float] = defaultdict(float)
    links = [link for link in graph.links[number] if link.carrier not in graph.assembly_of.get(number, ())]
    lengths = np.array([link.x1 - link.x0 + 1e-3 for link in links])
    for link, length in zip(links, lengths.tolist(), strict=True):
        for base, share in _bases(graph, link.carrier).items():
            shares[base] += share * length / lengths.sum()
    return shares


def _base_moments(analysis: Analysis, number: int) -> Array:
    part, outcome = analysis.graph.parts[number], analysis.takedown.outcomes[number]
    moments = np.zeros((2, len(analysis.loading.actions) + 1))
    if part.kind is Kind.COLUMN and outcome.effects and outcome.own:
        effects, station = outcome.effects[0], 0 if part.foot == 0 else -1
        largest = np.maximum(np.abs(effects.low[..., station]), np.abs(effects.high[..., station]))
        moments[:, outcome.own.columns] = largest[:, [Effect.M_Y, Effect.M_Z]].T
    return moments[:, :-1]


def find_tied(analysis: Analysis, bodies: Mapping[int, Body], standing: Mapping[int, Standing]) -> list[Tied]:
    """Each set takes the shear of its own bracing, and its share by weight of what bypasses the bracing."""
    graph, numbers = analysis.graph, list(bodies)
    label = components(len(graph.parts), list(_ties(graph, bodies)))
    braced: dict[int, Array] = defaultdict(lambda: np.zeros((2, len(analysis.loading.actions))))
    rest = np.zeros((2, len(analysis.loading.actions)))
    if analysis.loading.wind and not analysis.settings.braced_elsewhere:
        for drag in analysis.loading.wind.drags:
            rest[:, analysis.loading.actions.index(drag.action)] += drag.force.sum(axis=0)[:2]
    is_wind = rest.any(axis=0)
    for shear in (shear for held in analysis.sway.storeys for shear in held.shears):
        bracing = shear.bracing
        if bracing.lower == GROUND:
            force = np.outer(bracing.direction, shear.direct[FULL])
            rest -= force * is_wind
            feet = bracing.posts[:1] if bracing.kind == "diagonal" else bracing.parts
            for base, share in (pair for foot in feet for pair in _bases(graph, foot).items()):
                if base in bodies:
                    braced[int(label[base])] += force * share / len(feet)
    weight = max(float(analysis.takedown.grounded[0]), 1.0)
    found = []
    for own in dict.fromkeys(label[numbers].tolist()):
        members = [number for number in numbers if label[number] == own]
        lowest = [n for n in members if bodies[n].kind in ("pad", "strip", "slab", "pile")]
        share = min(sum(standing[n].total[FULL, 0] for n in lowest) / weight, 1.0)
        if [bodies[n].kind for n in lowest] == ["pad"]:
            share = 0.0  # the wind on its column is in that column's reaction
        found.append(Tied(members, np.hypot(*(braced[own] + rest * share))))
    return found


def _ties(graph: SupportGraph, bodies: Mapping[int, Body]) -> Iterator[tuple[int, int]]:
    """Concrete that touches or that a concrete wall joins, and the beams and floors on several footings."""
    solid = [body for body in bodies.values() if body.part.element.material.kind in ("concrete", "unknown")]
    outlines = np.array([body.outline for body in solid], dtype=object)
    for i, j in shapely.STRtree(outlines).query(outlines, "dwithin", TOUCH).T.tolist():
        if max(solid[i].bottom, solid[j].bottom) <= min(solid[i].top, solid[j].top) + TOUCH:
            yield solid[i].number, solid[j].number
    cast = {body.number for body in solid}
    for number in bodies:
        for link in graph.carried.get(number, ()):
            part = graph.parts[link.part]
            is_level = part.kind is Kind.DECK or (part.kind is Kind.BEAM and not part.is_sloped)
            if part.kind is Kind.FOOTING or (is_level and part.is_concrete and not part.assumed):
                yield link.part, number
            elif part.kind is Kind.WALL and part.is_concrete:
                on_it = (above.part for above in graph.carried.get(link.part, ()))
                yield from ((slab, number) for slab in on_it if slab in cast)
