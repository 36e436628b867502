"""What holds each building down as a whole, and what tips or lifts it."""

from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.structure.annexes.annex import PartialFactors
from loadpath.structure.arrays import Array, Indices, Mask
from loadpath.structure.lateral.floors import Floors
from loadpath.structure.lateral.loads import FloorLoads
from loadpath.structure.loads.loading import Loading
from loadpath.structure.loads.parcels import FULL, LOW
from loadpath.structure.plan import across
from loadpath.structure.supports.components import components
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.links import GROUND
from loadpath.structure.supports.parts import Kind
from loadpath.structure.wind.regions import span

_FLUSH = 0.01


@dataclass(frozen=True, eq=False)
class Tipping:
    """Of each action, at its least helpful."""

    moments: Array  # (+X or -X or +Y or -Y, actions): about the edge of the base; holding down is positive
    vertical: Array  # (actions,), downward
    has_foundations: bool


def find_tipping(
    graph: SupportGraph, loading: Loading, floors: Floors, loads: FloorLoads, factors: PartialFactors
) -> list[Tipping]:
    """One for each set of floors that stand together."""
    if not floors.floors:
        return []
    # Combinations have only the factor of what holds, so what tips counts this much more.
    more = factors.gamma_g_tipping / factors.gamma_g_equilibrium - 1
    links = [link for own in graph.links.values() for link in own]
    pairs = [(link.part, link.carrier) for link in links if link.carrier != GROUND]
    pairs += [(number, group[0]) for group in graph.assemblies for number in group]
    pairs += [(number, floor.parts[0]) for floor in floors.floors for number in floor.parts]
    pairs += [
        (stem, floors.floors[fixing.floor].parts[0])
        for stem, fixings in floors.fixings.items()
        for fixing in fixings
        if fixing.floor != GROUND
    ]
    building = np.append(components(len(graph.parts), pairs), -1)  # the last is the ground
    of_floor = building[[floor.parts[0] for floor in floors.floors]]
    part, xy, force = _vertical_loads(loading)
    ways = np.array([loading.axes[0], -loading.axes[0], loading.axes[1], -loading.axes[1]])
    horizontal, found = loads.horizontal, []
    for label in dict.fromkeys(of_floor.tolist()):
        feet = [link for link in links if link.carrier == GROUND and building[link.part] == label]
        if not feet:
            continue
        founded = [link.part for link in feet if graph.parts[link.part].kind in (Kind.FOOTING, Kind.DECK)]
        base = np.vstack([[end[:2] for link in feet for end in (link.a, link.b)], _plan(graph, founded)])
        own, pushing = building[part] == label, of_floor[loads.shares.argmax(axis=0)] == label
        edges = (base @ ways.T).max(axis=0)
        arms = edges - xy[own] @ ways.T
        holding = np.minimum(*(arms[:, :, None] * force[own, bound, None] for bound in (FULL, LOW)))
        level = min(graph.prisms.lowest(link.part) for link in feet)
        heights = horizontal.z[pushing].mean(axis=1) - level
        tipping = heights[:, None, None] * (ways @ horizontal.force[pushing])
        moments = holding.sum(axis=0) - tipping.sum(axis=0)
        overhanging = _overhanging(loading, building == label, ways, edges)
        moments[:, 0] -= more * (overhanging + tipping[:, :, 0].clip(min=0).sum(axis=0))
        found.append(Tipping(moments, force[own, LOW].sum(axis=0), bool(founded)))
    return found


def _overhanging(loading: Loading, is_own: Mask, ways: Array, edges: Array) -> Array:
    """(ways,): the moment of the permanent load beyond each edge of the base. `is_own` is by part."""
    parcels = loading.parcels
    rows = parcels.is_vertical & is_own[parcels.target]
    weight = parcels.force[rows, FULL, :1]
    least, most = np.sort(
        [weight * (end[rows, :2] @ ways.T - edges) for end in (parcels.a, parcels.b)], axis=0
    )
    across_edge = most.clip(min=0) ** 2 / (2 * np.maximum(most - least, 1e-9))
    moments: Array = np.where(least >= 0, (least + most) / 2, across_edge).sum(axis=0)
    zones = [zone for deck, own in loading.zones.items() if is_own[deck] for zone in own]
    zones = [zone for zone in zones if zone.action == loading.actions[0]]
    corners, owner = shapely.get_coordinates([zone.outline for zone in zones], return_index=True)
    for number, (way, edge) in enumerate(zip(ways, edges, strict=True)):
        for zone in (zones[row] for row in np.unique(owner[corners @ way > edge + _FLUSH])):
            side = across(way)
            u, v = (span(zone.outline, direction) for direction in (way, side))
            box = np.outer([edge, u[1], u[1], edge], way) + np.outer([v[0], v[0], v[1], v[1]], side)
            if (beyond := zone.outline.intersection(shapely.Polygon(box))).area:
                arm = shapely.get_coordinates(beyond.centroid)[0] @ way - edge
                moments[number] += zone.pressure * beyond.area * arm
    return moments


def _plan(graph: SupportGraph, parts: list[int]) -> Array:
    return shapely.get_coordinates(graph.prisms.plan[np.isin(graph.prisms.part, parts)])


def _vertical_loads(loading: Loading) -> tuple[Indices, Array, Array]:
    parcels = loading.parcels[loading.parcels.is_vertical]
    zones = [(deck, zone) for deck, own in loading.zones.items() for zone in own]
    centres = shapely.get_coordinates(shapely.centroid([zone.outline for _, zone in zones]))
    forces = [loading.force(zone)[None] * zone.outline.area for _, zone in zones]
    return (
        np.append(parcels.target, [deck for deck, _ in zones]).astype(np.intp),
        np.vstack([parcels.middle[:, :2], centres]),
        np.concatenate([parcels.force, *forces]),
    )
