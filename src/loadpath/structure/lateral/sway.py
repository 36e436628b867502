"""The sway stage: find the bracing, share the horizontal load among it, and hand its forces on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from loadpath.structure.analysis.balance import require_horizontal_balance
from loadpath.structure.analysis.condition import Condition
from loadpath.structure.analysis.holds import Holds
from loadpath.structure.annexes.annex import Annex
from loadpath.structure.arrays import Array
from loadpath.structure.lateral.bracing import Bracing
from loadpath.structure.lateral.cast import with_cast_frames
from loadpath.structure.lateral.diagonals import find_columns, find_diagonals
from loadpath.structure.lateral.doubts import (
    bare_frames,
    free_posts,
    low_floors,
    storey_doubt,
    strutted_posts,
)
from loadpath.structure.lateral.floors import find_floors
from loadpath.structure.lateral.frames import find_frames
from loadpath.structure.lateral.in_plan import plan_forces
from loadpath.structure.lateral.loads import floor_loads
from loadpath.structure.lateral.onward import Shear, with_bracing_forces
from loadpath.structure.lateral.storeys import Storey, springs_under, take_across
from loadpath.structure.lateral.tipping import Tipping, find_tipping
from loadpath.structure.lateral.walls import find_walls
from loadpath.structure.loads.loading import Loading
from loadpath.structure.loads.parcels import HIGH, LOW
from loadpath.structure.supports.graph import SupportGraph

FIRST_ORDER_FROM = 10.0  # α_cr: EN 1993-1-1 5.2.1(3)
AMPLIFIED_FROM = 3.0  # EN 1993-1-1 5.2.2(5)


@dataclass(frozen=True, eq=False)
class Held:
    """A storey, with the forces that its bracing is checked for."""

    storey: Storey
    doubt: str | None  # why it may hold though it seems free, or may not though it seems held
    alpha_cr: float
    combination: str  # that of α_cr
    shears: Sequence[Shear]  # as `storey.bracing`


@dataclass(frozen=True, eq=False)
class Sway:
    storeys: Sequence[Held]  # from the top down
    weights: Array  # (floors, actions)
    free_posts: Sequence[int]
    tipping: Sequence[Tipping]
    strutted_posts: Sequence[int] = ()
    bare_frames: Sequence[int] = ()
    low_floors: Sequence[int] = ()


def hold_against_sway(
    graph: SupportGraph, loading: Loading, condition: Condition, annex: Annex
) -> tuple[Sway, Loading]:
    floors = find_floors(graph)
    loads = floor_loads(graph, loading, floors)
    if condition.braced_elsewhere:
        return Sway((), loads.weights, (), ()), loading
    frames = list(find_frames(Holds(graph, condition), floors))
    bracing: list[Bracing] = [
        *find_diagonals(graph, floors),
        *(level.bracing for level in frames),
        *find_columns(graph, floors),
        *find_walls(graph, floors),
    ]
    bracing = with_cast_frames(graph, floors, bracing, loading.axes)
    storeys, grounded = take_across(floors.floors, bracing, loads.pushes, loading.axes)
    if storeys:
        require_horizontal_balance(
            loads.horizontal.force, grounded[:, : len(loading.actions)], loads.straight
        )
    combinations = condition.combinations(loading.actions)
    held = []
    for number, storey in enumerate(storeys):
        design = combinations.factors @ storey.weight
        alpha_cr = storey.springs_factor / design.max() if design.max() > 0 and not storey.free else inf
        doubt = storey_doubt(graph, floors, storeys, number, bracing)
        shears = list(_shears(storey, alpha_cr, loading))
        held.append(Held(storey, doubt, alpha_cr, combinations.names[int(design.argmax())], shears))
    tipping = find_tipping(graph, loading, floors, loads, annex.combination)
    unjudged = (find(graph, floors) for find in (strutted_posts, bare_frames, low_floors))
    sway = Sway(held, loads.weights, free_posts(graph, floors), tipping, *unjudged)
    shears = [shear for one in held for shear in one.shears]
    steady = [number for number, storey in enumerate(storeys) if not storey.free]
    in_plan = plan_forces(graph, floors, shears, steady, loading.axes)
    return sway, with_bracing_forces(graph, loading, shears, frames, in_plan)


def _shears(storey: Storey, alpha_cr: float, loading: Loading) -> Iterator[Shear]:
    growth = np.ones(len(storey.bracing))
    if alpha_cr < FIRST_ORDER_FROM:
        own = alpha_cr * springs_under(storey.floor, storey.bracing).spared()
        growth = np.where(own < FIRST_ORDER_FROM, 1 / (1 - 1 / own.clip(min=AMPLIFIED_FROM)), 1.0)
    shears = storey.shears.transpose(1, 0, 2, 3) * growth[:, None, None, None]
    for one, shear, factor in zip(storey.bracing, shears, growth.tolist(), strict=True):
        direct, leaning = shear[:, 0], shear[:, 1:] * (not storey.free)
        bounds = np.array([direct[0], direct.max(axis=0), direct.min(axis=0)])
        bounds[HIGH, loading.patterned] = bounds[HIGH, loading.patterned].clip(min=0)
        bounds[LOW, loading.patterned] = bounds[LOW, loading.patterned].clip(max=0)
        lean = np.zeros_like(bounds)
        lean[HIGH], lean[LOW] = leaning.max(axis=(0, 1)).clip(min=0), leaning.min(axis=(0, 1)).clip(max=0)
        yield Shear(one, bounds, lean, factor)
