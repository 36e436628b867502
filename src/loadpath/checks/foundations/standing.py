"""What stands on each foundation, and where. Forces are (full or highest or lowest, actions)."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import ceil

import numpy as np
import shapely

from loadpath.checks.analysis import Analysis
from loadpath.checks.foundations.bodies import Body, axes_of, extent_of
from loadpath.checks.foundations.corners import on_their_own_strips
from loadpath.structure.analysis.lever import in_pieces
from loadpath.structure.arrays import Array
from loadpath.structure.lateral.couples import Couples
from loadpath.structure.loads.loading import SELF_WEIGHT
from loadpath.structure.loads.parcels import HIGH, LOW, Parcels, joined
from loadpath.structure.plan import across
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.parts import Kind

STRETCH = 1.5  # of a wall, over which its load is evened out
BASE_PLATE = 0.05  # round a steel column that is drawn without one
_IN_A_WALL = {"concrete": 1.0, "masonry": 0.577}  # spread over height: 45°, and 60° of EN 1996-1-1 6.1.3
CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
_LEAST_SIDE = 0.1
_OVER = 0.02


@dataclass(frozen=True, eq=False)
class Foot:
    """The foot of a column, or one stretch of a line load."""

    source: int
    centre: Array  # (2,)
    axes: Array  # (along or across, 2)
    sides: Array
    force: Array
    runs_on: bool = False  # it is one of several stretches, and spreads only sideways

    def grown(self, along: float = 0.0, sideways: float = 0.0) -> shapely.Polygon:
        half = self.sides / 2 + (along, sideways)
        return shapely.Polygon(self.centre + (CORNERS * half) @ self.axes)


@dataclass(frozen=True, eq=False)
class Standing:
    feet: list[Foot]
    even: Array  # its own weight and all else that is spread over the whole of it, in total
    cover: Array  # the floor that lies on it, which weighs but is not counted on to hold it down
    wholes: Mapping[int, Array]  # by source, the sum of its feet, in which a wall's overturning cancels

    @property
    def total(self) -> Array:
        return sum(self.wholes.values(), self.even)


def find_standing(analysis: Analysis, bodies: Mapping[int, Body], couples: Couples) -> dict[int, Standing]:
    """A ground slab or plinth hands what stands over a footing straight down, at its true place."""
    graph, loading = analysis.graph, analysis.loading
    received = analysis.takedown.received
    received = received[received.is_vertical & np.isin(received.target, list(bodies))]
    passing = [n for n, body in bodies.items() if body.kind == "plinth" or body.part.kind is Kind.DECK]
    received = on_their_own_strips(graph, bodies, received[~np.isin(received.source, passing)])
    own_weight = -1 - loading.origins.index(SELF_WEIGHT) if SELF_WEIGHT in loading.origins else None
    nothing = np.zeros((3, len(loading.actions)))
    from_above: dict[int, list[Parcels]] = defaultdict(list)
    evens, covers = dict.fromkeys(bodies, nothing), dict.fromkeys(bodies, nothing)
    found: dict[int, Standing] = {}
    for number, body in bodies.items():
        parcels = joined([received[received.target == number], *from_above[number]])
        is_own = parcels.source == own_weight
        even = evens[number] + parcels.force[is_own].sum(axis=0)
        even = even + sum(loading.force(zone) * zone.outline.area for zone in loading.zones.get(number, ()))
        parcels = parcels[~is_own]
        carriers = sorted({link.carrier for link in graph.links[number]} & bodies.keys() - found.keys())
        if number in passing and carriers:
            pieces = in_pieces(_along_plinth(body, parcels) if body.is_wall else parcels)
            outlines = np.array([bodies[other].outline for other in carriers])
            distance = shapely.distance(shapely.points(pieces.middle[:, None, :2]), outlines)
            is_over = distance.min(axis=1) <= (np.inf if body.kind == "plinth" else _OVER)
            shared = shapely.area(shapely.intersection(outlines, body.outline)) + 1e-9
            over = replace(pieces, target=np.array(carriers)[distance.argmin(axis=1)])[is_over]
            over = on_their_own_strips(graph, bodies, over)
            for index, carrier in enumerate(carriers):
                from_above[carrier].append(over[over.target == carrier])
                if body.kind == "plinth":
                    evens[carrier] = evens[carrier] + even * shared[index] / shared.sum()
                else:
                    covers[carrier] = covers[carrier] + even * shared[index] / body.outline.area
            parcels = parcels if body.kind == "plinth" else pieces[~is_over]
        feet = feet_of(analysis, parcels)
        found[number] = Standing(feet, even, covers[number], wholes_of(feet, couples))
    return found


def wholes_of(feet: Sequence[Foot], couples: Couples) -> dict[int, Array]:
    sums: dict[int, Array] = {}
    for foot in feet:
        sums[foot.source] = sums.get(foot.source, 0.0) + foot.force
    return {source: couples.net(source, force) for source, force in sums.items()}


def _along_plinth(body: Body, parcels: Parcels) -> Parcels:
    """A foundation wall spreads each load at 45° along itself, and hands it on as its own."""
    parcels = in_pieces(parcels)
    along, height = parcels.middle[:, :2] @ body.axes[0], body.top - body.bottom
    a, b = (
        parcels.middle + np.outer((along + reach).clip(*body.extent[0]) - along, np.append(body.axes[0], 0.0))
        for reach in (-height, height)
    )
    return replace(parcels, a=a, b=b, source=np.full(len(parcels), body.number))


def feet_of(analysis: Analysis, parcels: Parcels) -> list[Foot]:
    parcels = parcels[np.abs(parcels.force[:, [HIGH, LOW]]).max(axis=(1, 2), initial=0.0) > 1e-6]
    return [
        foot
        for source in np.unique(parcels.source).tolist()
        for foot in _feet(analysis, source, parcels[parcels.source == source])
    ]


def _feet(analysis: Analysis, source: int, parcels: Parcels) -> Iterator[Foot]:
    graph = analysis.graph
    part = graph.parts[source] if source >= 0 else None
    if part and part.kind is Kind.WALL:
        thickness = min(part.element.core or part.leaf.thickness, part.leaf.thickness)
        _, bottom, _, top = part.leaf.elevation.bounds
        reach = _IN_A_WALL.get(part.element.material.kind, 0.0) * (top - bottom) * bool(part.element.core)
        winds = analysis.loading.winds
        yield from _stretches(source, parcels, part.leaf.direction, thickness, reach, winds)
    elif part and part.kind is Kind.FOOTING and (parcels.a != parcels.b).any():
        plan = graph.prisms.plan[graph.prisms.of(source)][0]
        axes = axes_of(plan)
        yield from _stretches(source, parcels, axes[0], float(np.ptp(extent_of(plan, axes)[1])))
    elif part and part.kind is Kind.BEAM:
        yield from _stretches(source, parcels, np.array(part.heading), max(part.bar.section.b, _LEAST_SIDE))
    elif part and part.kind in (Kind.COLUMN, Kind.SPACER):
        yield _column_foot(graph, source, parcels)
    else:
        run = (parcels.b - parcels.a)[:, :2]
        is_line = np.hypot(*run.T) > 1e-3
        angle = np.where(is_line, np.round(np.arctan2(run[:, 1], run[:, 0]) % np.pi, 3) % 3.142, 0.0)
        direction = np.column_stack([np.cos(angle), np.sin(angle)])
        offset = (parcels.middle[:, :2] * across(direction)).sum(axis=1)
        keys = np.round(np.column_stack([angle * 10, offset * 5, ~is_line * parcels.a[:, 0] * 5]))
        group = np.unique(keys, axis=0, return_inverse=True)[1]
        for rows in (np.flatnonzero(group == one) for one in range(group.max() + 1)):
            yield from _stretches(source, parcels[rows], direction[rows[0]], _LEAST_SIDE)


def _column_foot(graph: SupportGraph, source: int, parcels: Parcels) -> Foot:
    part, force = graph.parts[source], parcels.force.sum(axis=0)
    if part.kind is Kind.SPACER:
        plan = graph.prisms.plan[graph.prisms.of(source)][0]
        axes = axes_of(plan)
        extent = extent_of(plan, axes)
        return Foot(source, extent.mean(axis=1) @ axes, axes, np.diff(extent)[:, 0], force)
    heading, section = np.array(part.heading), part.bar.section
    sides = np.array([section.h, section.b])
    if part.element.material.kind == "steel":
        sides += 2 * BASE_PLATE
    elif section.shape != "rectangle":
        sides *= np.sqrt(section.area / sides.prod())
    foot = Foot(source, part.bar.point(part.foot)[:2], np.array([heading, across(heading)]), sides, force)
    # A column that stands on two bodies loads each where it touches it.
    is_shared = len({link.carrier for link in graph.links[source]}) > 1
    return replace(foot, centre=parcels.middle[:, :2].mean(axis=0)) if is_shared else foot


def _stretches(
    source: int,
    parcels: Parcels,
    direction: Array,
    thickness: float,
    reach: float = 0.0,
    winds: Sequence[int] = (),
) -> Iterator[Foot]:
    """Each load spreads by `reach` along the wall. The `winds` do not, or their couples would fade."""
    axes = np.array([direction, across(direction)])
    ends = np.stack([parcels.a, parcels.b])[..., :2] @ direction
    start, end = ends.min(axis=0) - 1e-6, ends.max(axis=0) + 1e-6
    offset, weight = parcels.middle[:, :2] @ axes[1], np.abs(parcels.force).sum(axis=(1, 2))
    order = np.argsort(start)
    # A wall that stands on the two legs of a ring is two loads.
    breaks = np.flatnonzero(start[order][1:] - np.maximum.accumulate(end[order])[:-1] > STRETCH) + 1
    for rows in np.split(order, breaks):
        first, last = start[rows].min(), end[rows].max()
        edges = np.linspace(first, last, max(ceil((last - first) / STRETCH - 1e-3), 1) + 1)
        # A load at the end of a rigid wall presses as if it lay on a quarter of it.
        spread = min(reach, (last - first) / 4)
        straight = _shares(edges, start[rows], end[rows])
        shares = _shares(edges, start[rows] - spread, end[rows] + spread)
        forces = np.tensordot(shares, parcels.force[rows], axes=1)
        forces[..., list(winds)] = np.tensordot(straight, parcels.force[rows][..., list(winds)], axes=1)
        sides = np.array([max(edges[1] - edges[0], _LEAST_SIDE), thickness])
        for share, force, middle in zip(shares, forces, (edges[:-1] + edges[1:]) / 2, strict=True):
            if share.any():
                centre = np.array([middle, np.average(offset[rows], weights=share * weight[rows])]) @ axes
                yield Foot(source, centre, axes, sides, force, runs_on=len(shares) > 1)


def _shares(edges: Array, start: Array, end: Array) -> Array:
    """(stretches, loads). What passes an end is folded back, so that an even load stays even."""
    first, last = 2 * edges[0], 2 * edges[-1]
    images = ((start, end), (first - end, first - start), (last - end, last - start))
    overlap = np.sum(
        [(np.minimum(b, edges[1:, None]) - np.maximum(a, edges[:-1, None])).clip(min=0) for a, b in images],
        axis=0,
    )
    return np.asarray(overlap / overlap.sum(axis=0))
