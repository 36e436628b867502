"""Strips, rafts and ground slabs: each load spreads as far as the ground needs and the concrete allows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy import sparse

from loadpath.checks.foundations.bodies import Body
from loadpath.checks.foundations.concrete import Bent, Concrete, Punch
from loadpath.checks.foundations.insulation import LASTING, strength_under, under_loads
from loadpath.checks.foundations.patches import REACHES, Patches, Spread
from loadpath.checks.foundations.sideways import Push
from loadpath.checks.foundations.soil import BEST_PRESSURE, LOW_PRESSURE, Soil
from loadpath.checks.foundations.standing import Foot, Standing
from loadpath.checks.foundations.working import Notes
from loadpath.structure.arrays import Array, Indices, Mask
from loadpath.structure.loads.parcels import HIGH, LOW
from loadpath.structure.supports.graph import SupportGraph

_FIRST_STEP = 2
_SURELY = 2.0  # a slab's utilisation that no finer analysis would bring down to 1
_PARALLEL = 0.7
_UNPROVEN = (
    "A simple spread of its loads, which puts {:.0f} kPa on the ground, does not show that it holds. "
    "It needs an analysis on elastic ground, or more concrete under its walls and columns."
)
_NARROWEST = 0.02  # of a strip's width, that is still taken to bear


@dataclass(frozen=True, eq=False)
class _Trial:
    """Each array is (feet, combinations)."""

    patches: Patches
    pressure: Array
    central: Array  # as if no load were off centre
    values: dict[str, ArrayLike]
    bent: Bent


def check_spread(
    body: Body, standing: Standing, pushes: Mapping[int, Push], concrete: Concrete, *, is_lone: bool
) -> tuple[Notes, Notes]:
    """The checks of the ground, and the others. A spread that is in equilibrium is safe, but not exact."""
    inputs, soil, feet = body.part.element.inputs, concrete.soil, standing.feet
    even = (standing.even[HIGH] + standing.cover[HIGH]) / body.outline.area
    if not feet:
        pressure, area = soil.combined(even), body.outline.area
        formula = "N_d / A, from its own weight and floor load"
        return soil.bearing(inputs, pressure, formula, {"N_d_kN": pressure * area, "A_m2": area}), Notes()

    spread = Spread(body, feet)

    def attempt(steps: Indices) -> _Trial:
        return _trial(body, feet, pushes, spread.patches(steps), even, soil)

    given, insulation = soil.given_pressure(inputs), strength_under(body)
    target = min(given or LOW_PRESSURE, LASTING * insulation[0] * 1.35 if insulation else np.inf)
    best = _widened(attempt, concrete.holds, len(feet), target)
    bears = f"(A max(1 - 2 e / B, {_NARROWEST}))" if body.kind == "strip" else "A"
    formula = f"N_d / {bears}, on the worst patch"
    ground = soil.bearing(inputs, best.pressure, formula, best.values)
    own = concrete.strength(best.bent)
    if max(ground.utilisation, own.utilisation) > 1 and not (is_lone and body.kind == "strip"):
        widest = attempt(np.full(len(feet), len(REACHES) - 1))
        is_near = body.kind == "strip" or max(ground.utilisation, own.utilisation) < _SURELY
        if widest.central.max() > (given or BEST_PRESSURE):
            values = widest.values | {"e_m": 0.0}
            return soil.bearing(inputs, widest.central, "N_d / A, at the widest spread", values), Notes()
        if is_near:
            return Notes(gaps=[_UNPROVEN.format(best.pressure.max() / 1e3)]), Notes()
        # It fails. What tells why is the concrete, at the spread that the ground asks for.
        best = _widened(attempt, lambda _: np.ones(len(feet), dtype=bool), len(feet), given or BEST_PRESSURE)
        ground, own = soil.bearing(inputs, best.pressure, formula, best.values), concrete.strength(best.bent)
        ground = Notes(ground.checks, [], ground.assumptions) if own.utilisation > 1 else ground
    permanent = best.patches.shares @ np.array([foot.force[HIGH, 0] for foot in feet]) / best.patches.area
    own.add(under_loads(body, soil, best.pressure, permanent + even[0]))
    return ground, own


def _widened(
    attempt: Callable[[Indices], _Trial], holds: Callable[[Bent], Mask], count: int, target: float
) -> _Trial:
    """The loads on ground that is pressed too hard spread step by step, until the concrete stops them."""
    steps, is_stopped = np.full(count, _FIRST_STEP), np.zeros(count, dtype=bool)
    trial, best = attempt(steps), None
    for _ in range(2 * len(REACHES)):
        breaks = ~holds(trial.bent)
        if not breaks.any() and (best is None or trial.pressure.max() < best.pressure.max()):
            best = trial
        is_stopped |= breaks
        presses = trial.patches.shares.T @ (trial.pressure.max(axis=1) > target) > 0
        change = -breaks.astype(np.intp) if breaks.any() else presses & ~is_stopped
        changed = (steps + change).clip(0, len(REACHES) - 1)
        if (changed == steps).all():
            break
        steps, trial = changed, attempt(changed)
    return best or trial


def local_uplift(body: Body, standing: Standing, soil: Soil, graph: SupportGraph) -> Notes:
    """Each column or wall as a whole, against what lies within the longest reach of it.

    Masonry is checked to stand without tension, so its overturning lifts nothing. Other walls are held down.
    """
    sources, owner = np.unique([foot.source for foot in standing.feet], return_inverse=True)
    least = np.array([foot.force[LOW] for foot in standing.feet]).reshape(-1, standing.even.shape[1])
    own = np.zeros((len(sources), least.shape[1]))
    np.add.at(own, owner, least)
    for row, source in enumerate(sources.tolist()):
        if source >= 0 and graph.parts[source].element.material.kind == "masonry":
            own[row] = standing.wholes[source][LOW]
    held, places = [], shapely.points(np.array([foot.centre for foot in standing.feet]).reshape(-1, 2))
    for lifted in np.flatnonzero((own @ soil.equilibrium.factors.T).min(axis=1) < 0):
        reach = REACHES[-1] * body.depth
        near = shapely.union_all(
            [standing.feet[i].grown(reach, reach) for i in np.flatnonzero(owner == lifted)]
        )
        share = near.intersection(body.outline).area / body.outline.area
        held.append(least[shapely.intersects(near, places)].sum(axis=0) + standing.even[LOW] * share)
    anchorage = (body.part.element.inputs.anchorage or 0.0) * 1e3 * body.part.share / max(len(held), 1)
    return soil.uplift(np.array(held), anchorage, is_certain=False) if held else Notes()


def _trial(
    body: Body, feet: list[Foot], pushes: Mapping[int, Push], patches: Patches, even: Array, soil: Soil
) -> _Trial:
    area, is_line = patches.area[:, None], np.array([foot.runs_on for foot in feet])
    force = soil.combined(np.array([foot.force[HIGH] for foot in feet])).clip(min=0)
    fixed = np.zeros((len(feet), 2, force.shape[1]))  # the moments of clamped columns
    for row, foot in enumerate(feet):
        if push := pushes.get(foot.source):
            fixed[row] = soil.combined(np.array([push.tipping(axis, 0.0)[0] for axis in patches.axes[row]]))
    arms = np.abs(np.einsum("fij,fj->fi", patches.axes, patches.offset))
    arms[is_line, 0] = 0.0  # a wall is stiff along itself
    hogging = (arms[:, :, None] * force[:, None] + fixed) / patches.sides[:, ::-1, None]
    net, own = patches.shares @ force / area, soil.combined(even)
    pressure = central = net + own
    # Only loads that bend it the same way add up: columns with columns, and walls with parallel walls.
    rows, columns = patches.shares.nonzero()
    is_parallel = np.abs((patches.axes[rows, 0] * patches.axes[columns, 0]).sum(axis=1)) > _PARALLEL
    is_alike = (is_line[rows] == is_line[columns]) & (is_parallel | ~is_line[rows])
    alike = patches.shares * sparse.csr_array((is_alike, (rows, columns)), shape=patches.shares.shape)
    bending = np.stack([alike @ force / area] * 2, axis=1)
    overhang = np.broadcast_to(patches.overhang[:, :, None], bending.shape).copy()
    values: dict[str, ArrayLike] = {"N_d_kN": central * area, "A_m2": area, "B_m": patches.sides[:, 1:]}
    if body.kind == "strip":
        # Nothing holds a strip against twisting, so its load must be central on the width that bears.
        turning = [patches.shares @ (force * patches.offset[:, [k]]) for k in range(2)]
        moment = np.abs(turning[0] * patches.axes[:, 1, :1] + turning[1] * patches.axes[:, 1, 1:])
        e = (moment + fixed[:, 1]) / np.maximum(central * area, 1e-3) * patches.is_plain[:, None]
        share = np.maximum(1 - 2 * e / patches.sides[:, 1:], _NARROWEST)
        pressure, values["e_m"] = central / share, e
        plain = patches.is_plain
        hogging[plain, 1], bending[plain, 1] = 0.0, (pressure - own)[plain]
        lost = 2 * np.minimum(e, arms[:, 1:])
        overhang[:, 1] = np.minimum(overhang[:, 1] - lost, patches.sides[:, 1:] * share).clip(min=0)
    peaks = force.max(axis=1)
    punches = {
        row: Punch(foot, patches.shapes[row], float(np.hypot(*fixed[row]).max() / peaks[row]))
        for row, foot in enumerate(feet)
        if not foot.runs_on
        and peaks[row] > 0
        and (body.kind == "slab" or patches.overhang[row, 1] > body.depth)
    }
    return _Trial(patches, pressure, central, values, Bent(bending, overhang, hogging, punches))
