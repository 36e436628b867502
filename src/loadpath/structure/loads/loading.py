"""The loads on a building, before any is taken down."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from loadpath.structure.arrays import Array, Mask
from loadpath.structure.assumptions import Assumption, Source
from loadpath.structure.loads.actions import PERMANENT, SNOW, Action
from loadpath.structure.loads.parcels import Parcels, joined, no_parcels, with_bounds
from loadpath.structure.loads.sway_loads import Added, FrameLoad
from loadpath.structure.loads.wind_load import WindLoad
from loadpath.structure.wind.patches import Pressure

LARGE_AREA = 10.0  # m², from which c_pe,10 holds


@dataclass(frozen=True)
class Origin:
    """Where an applied load comes from."""

    what: str
    source: Source = "model"


SELF_WEIGHT = Origin("self-weight")


@dataclass(frozen=True, eq=False)
class Zone:
    """A load spread evenly over part of a deck."""

    outline: BaseGeometry  # in plan
    action: Action
    pressure: float  # per area in plan
    origin: Origin
    wind: Pressure | None = None  # `pressure` is then its full value, on a large area


def by_outline(zones: Sequence[Zone]) -> list[list[Zone]]:
    """Those that were given the very same outline, which need be cut up only once."""
    together: dict[int, list[Zone]] = {}
    for zone in zones:
        together.setdefault(id(zone.outline), []).append(zone)
    return list(together.values())


@dataclass(frozen=True, eq=False)
class Loading:
    actions: tuple[Action, ...]  # the permanent one first
    origins: tuple[Origin, ...]  # a parcel whose source is -1 - i comes from origins[i]
    parcels: Parcels
    zones: Mapping[int, Sequence[Zone]]  # by deck
    point_loads: Mapping[int, Mapping[str, float]]  # by deck: Q_k of each use category
    assumptions: Mapping[int, frozenset[Assumption]]  # by part; they hold for its carriers too
    service_classes: Mapping[int, int]  # by part that is outside
    unrouted: Array  # (actions,): weights that touch nothing
    axes: Array  # (2, 2): the building's X and Y, as rows
    base: float  # the level that the building stands on
    wind: WindLoad | None = None
    added: Mapping[int, Sequence[Added]] = field(default_factory=dict)  # by part
    frame_loads: Sequence[FrameLoad] = ()
    local: Mapping[int, Parcels] = field(default_factory=dict)  # by member: wind that is not handed down
    slopes: Mapping[int, Array] = field(default_factory=dict)  # by part: of the roof whose wind it hands on
    wall_wind: Mapping[int, Array] = field(default_factory=dict)  # by wall: (3, actions), in Pa, towards it
    unsure: Mapping[int, str] = field(default_factory=dict)  # by part: why its load may not be what was meant
    warnings: tuple[str, ...] = ()

    @cached_property
    def patterned(self) -> Mask:
        return np.array([action.kind == "imposed" for action in self.actions])

    @cached_property
    def winds(self) -> tuple[int, ...]:
        """The columns of those actions."""
        return tuple(column for column, action in enumerate(self.actions) if action.kind == "wind")

    def force(self, zone: Zone, area: float = LARGE_AREA) -> Array:
        """(3, actions), per area in plan. The bounds of wind depend on the loaded `area`."""
        return self.total([zone], area)

    def total(self, zones: Sequence[Zone], area: float = LARGE_AREA) -> Array:
        """The `force` of zones that lie on each other."""
        force = np.zeros((3, len(self.actions)))
        for zone in zones:
            full = high = low = zone.pressure
            if zone.wind:
                _, high, low = zone.wind.net(area)
            elif zone.action.kind == "imposed":
                high, low = max(full, 0.0), min(full, 0.0)
            force[:, self._columns[zone.action]] += full, high, low
        return force

    @cached_property
    def _columns(self) -> dict[Action, int]:
        return {action: column for column, action in enumerate(self.actions)}


@dataclass
class Collector:
    """Gathers loads while it is not yet known which actions there will be."""

    zones: dict[int, list[Zone]] = field(default_factory=lambda: defaultdict(list))
    point_loads: dict[int, dict[str, float]] = field(default_factory=lambda: defaultdict(dict))
    assumptions: dict[int, set[Assumption]] = field(default_factory=lambda: defaultdict(set))
    unrouted: dict[Action, float] = field(default_factory=lambda: defaultdict(float))
    unsure: dict[int, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    _lines: list[tuple[Action, Origin, Parcels]] = field(default_factory=list)

    def add_zone(self, deck: int, zone: Zone) -> None:
        if (zone.pressure or zone.wind) and zone.outline.area > 1e-6:
            self.zones[deck].append(zone)

    def add(self, action: Action, origin: Origin, parcels: Parcels) -> None:
        """`parcels.force` is (n,) here: the one action, in full."""
        self._lines.append((action, origin, parcels))

    def lines_of(self, action: Action) -> list[tuple[Origin, Parcels]]:
        return [(origin, parcels) for own, origin, parcels in self._lines if own == action]

    def loading(self, classes: Mapping[int, int], axes: Array, base: float, wind: WindLoad | None) -> Loading:
        found = {action for action, _, _ in self._lines} | {SNOW}
        found |= {drag.action for drag in wind.drags} if wind else set()
        found |= {zone.action for zones in self.zones.values() for zone in zones}
        actions = (PERMANENT, *sorted(found - {PERMANENT}))
        origins = tuple(dict.fromkeys(origin for _, origin, _ in self._lines))
        patterned = np.array([action.kind == "imposed" for action in actions])
        parcels = [no_parcels(len(actions))]
        for action, origin, given in self._lines:
            force = with_bounds(np.outer(given.force, [action == other for other in actions]), patterned)
            source = np.full(len(given), -1 - origins.index(origin))
            parcels.append(Parcels(given.target, source, given.a, given.b, given.direction, force))
        return Loading(
            actions=actions,
            origins=origins,
            parcels=joined(parcels),
            zones=dict(self.zones),
            point_loads=dict(self.point_loads),
            assumptions={part: frozenset(found) for part, found in self.assumptions.items()},
            service_classes=classes,
            unrouted=np.array([self.unrouted[action] for action in actions]),
            axes=axes,
            base=base,
            wind=wind,
            unsure=dict(self.unsure),
            warnings=tuple(self.warnings),
        )
