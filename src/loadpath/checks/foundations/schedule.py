"""The load schedule: what stands on the foundations, and what each of them puts on the ground."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.checks.analysis import Analysis
from loadpath.checks.foundations.results import ActionLoad, FoundationLoad, Schedule
from loadpath.checks.foundations.sideways import Push
from loadpath.checks.foundations.site import Site
from loadpath.checks.foundations.standing import Foot
from loadpath.checks.results import GROUND
from loadpath.structure.arrays import Array
from loadpath.structure.loads.parcels import FULL, HIGH, LOW
from loadpath.structure.supports import links


class _Row(NamedTuple):
    number: int
    kind: str
    on: int
    shape: BaseGeometry
    force: Array
    pushes: list[Push]
    length: float | None = None


def load_schedule(analysis: Analysis) -> Schedule:
    site, actions = Site(analysis), analysis.loading.actions
    rows = [*_foundations(site), *_feet(site)]
    if not rows:
        return Schedule()
    corner = shapely.total_bounds([row.shape for row in rows])[:2]
    cases = [action.case for action in actions]
    names = [f"{a.case}({a.use})" if cases.count(a.case) > 1 else a.case for a in actions]

    def table(names_of_rows: tuple[str, ...], factors: Array) -> dict[str, dict[str, float]]:
        return {
            name: {action: factor for action, factor in zip(names, row, strict=True) if factor}
            for name, row in zip(names_of_rows, factors.tolist(), strict=True)
        }

    ultimate, equilibrium = site.soil.ultimate, site.soil.equilibrium
    loads = [_load(analysis, row, names, corner) for row in rows]
    return Schedule(
        loads=sorted(loads, key=lambda load: (not load.is_foundation, *load.at_m[::-1], load.element)),
        ultimate=table(ultimate.names, ultimate.factors),
        equilibrium=table(equilibrium.names, equilibrium.factors),
    )


def _foundations(site: Site) -> Iterator[_Row]:
    for number, body in site.bodies.items():
        carriers = {link.carrier for link in site.analysis.graph.links[number]}
        on = links.GROUND if links.GROUND in carriers or not carriers else min(carriers)
        pushes = list(site.pushes[number].values())
        yield _Row(number, body.kind, on, body.outline, site.standing[number].total, pushes)


def _feet(site: Site) -> Iterator[_Row]:
    grouped: dict[tuple[int, int], list[Foot]] = defaultdict(list)
    for number, feet in site.on_ground.items():
        grouped[number, links.GROUND] = feet
    for number, standing in site.standing.items():
        for foot in standing.feet:
            if foot.source >= 0 and foot.source not in site.bodies:
                grouped[foot.source, number].append(foot)
    for (number, carrier), feet in grouped.items():
        part, push = site.analysis.graph.parts[number], site.pushes[carrier].get(number)
        if not part.assumed and part.element.skipped is None:
            shape = shapely.union_all([foot.grown(along=1e-4) for foot in feet])
            is_line = part.kind.name == "WALL" or any(foot.runs_on for foot in feet)
            length = float(sum(foot.sides[0] for foot in feet)) if is_line else None
            force = site.couples.net(number, np.sum([foot.force for foot in feet], axis=0))
            yield _Row(number, part.kind.name.lower(), carrier, shape, force, [push] if push else [], length)


def _load(analysis: Analysis, row: _Row, names: list[str], corner: Array) -> FoundationLoad:
    parts, nothing = analysis.graph.parts, np.zeros(len(names))
    pushed = sum((push.force for push in row.pushes), nothing)
    turned = sum((np.hypot(*push.moments) for push in row.pushes), nothing)
    columns = np.round(np.vstack([row.force[[FULL, HIGH, LOW]], pushed, turned]).T / 1e3, 2) + 0.0
    rings = shapely.get_rings(shapely.get_parts(row.shape.simplify(0.002)))
    return FoundationLoad(
        element=parts[row.number].element.id,
        kind=row.kind,
        is_foundation=row.kind not in ("column", "wall", "beam", "deck", "spacer"),
        on=GROUND if row.on == links.GROUND else parts[row.on].element.id,
        at_m=_points(row.shape.centroid, corner)[0],
        outline_m=[_points(ring, corner)[:-1] for ring in rings],
        length_m=row.length and round(row.length, 3),
        cases={
            name: ActionLoad(**dict(zip(ActionLoad.model_fields, values, strict=True)))
            for name, values in zip(names, columns.tolist(), strict=True)
            if any(values)
        },
    )


def _points(shape: BaseGeometry, corner: Array) -> list[tuple[float, float]]:
    return [(x, y) for x, y in (np.round(shapely.get_coordinates(shape) - corner, 3) + 0.0).tolist()]
