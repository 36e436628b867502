"""What each element carries and what it hands on, as the results give them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from math import floor, isfinite, prod
from typing import NamedTuple

import numpy as np

from loadpath.checks.records import unvalidated
from loadpath.checks.results import GROUND, CarriedLoad, DesignReaction, Support
from loadpath.structure.analysis.outcome import OwnActions, own_actions
from loadpath.structure.analysis.takedown import Takedown
from loadpath.structure.annexes.annex import Annex
from loadpath.structure.arrays import Array, Indices
from loadpath.structure.assumptions import Source
from loadpath.structure.lateral.couples import Couples
from loadpath.structure.loads.actions import Action
from loadpath.structure.loads.combinations import equilibrium, ultimate
from loadpath.structure.loads.loading import Loading
from loadpath.structure.loads.parcels import FULL, HIGH, LOW
from loadpath.structure.supports import links
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.parts import MEMBERS

_ALWAYS = ("G", "Q", "S")
_NOT_A_NUMBER = 1e30  # which strict JSON lacks; the checks fail on such a value
_AT_A_TIME = 1000  # supports, which bounds the memory

Parts = Mapping[str, Sequence[int]]  # the numbers of each element's parts


def rounded(value: float, digits: int = 3) -> float:
    """Halves go up even where noise has left them just short, and there is no negative zero."""
    scale = 10**digits
    return floor(value * scale + 0.50001) / scale if isfinite(value) else _NOT_A_NUMBER


def kilo(value: float) -> float:
    return rounded(value / 1e3)


def _kilos(values: Array) -> list[list[float]]:
    """`kilo` of a table."""
    found = np.where(np.isfinite(values), np.floor(values + 0.50001) / 1e3, _NOT_A_NUMBER)
    # Most load cases are nothing on most elements, and one zero will do for all.
    table: list[list[float]] = np.where(found == 0, np.array(0.0, object), found).tolist()
    return table


def _sums(group: Indices, values: Array, count: int) -> Array:
    """The rows of `values`, added up in `count` groups."""
    columns = values.reshape(len(values), prod(values.shape[1:])).T
    return np.array([np.bincount(group, column, count) for column in columns], float).T.reshape(
        count, *values.shape[1:]
    )


def _design_reaction(most: float, least: float, horizontal: float) -> DesignReaction:
    return unvalidated(DesignReaction, {"max": most, "min": least, "horizontal": horizontal})


@cache
def _factors(actions: tuple[Action, ...], annex: Annex, reliability_class: int) -> tuple[Array, int]:
    """The ultimate combinations and how many they are, followed by those for the least reaction."""
    first, second = (rows(actions, annex, reliability_class).factors for rows in (ultimate, equilibrium))
    return np.vstack([first, second]), len(first)


_Load = tuple[str, str, str, Source]  # its carrier, the element that it comes from if any, and what it is


class _Reaction(NamedTuple):
    element: str
    on: str
    how: str
    own: OwnActions
    vertical: Array  # (full or highest or lowest, actions and perhaps the roaming load)
    horizontal: Array
    at_m: float | None = None
    bearing_mm: float | None = None


class Flows:
    def __init__(
        self, graph: SupportGraph, loading: Loading, takedown: Takedown, annex: Annex, reliability_class: int
    ) -> None:
        self.graph = graph
        self.loading = loading
        self.takedown = takedown
        self.design = (annex, reliability_class)
        self.cases = tuple(dict.fromkeys((*_ALWAYS, *(action.case for action in loading.actions))))
        self._to_cases = np.array(
            [[action.case == case for case in self.cases] for action in loading.actions], float
        )
        self._all_actions = own_actions(loading.actions, [True] * len(loading.actions), {})
        self._ids = [part.element.id for part in graph.parts]
        self._into: dict[int, list[tuple[int, int]]] = defaultdict(list)  # with a row of the totals
        self._out_of: dict[int, list[tuple[int, int]]] = defaultdict(list)
        self._by_case: dict[tuple[float, ...], dict[str, float]] = {}
        parcels = takedown.received[takedown.received.is_vertical]
        both = np.column_stack([parcels.target, parcels.source])
        shifted = both - both.min(initial=0)
        key = shifted[:, 0] * (shifted.max(initial=0) + 1) + shifted[:, 1]
        _, first, pair = np.unique(key, return_index=True, return_inverse=True)
        self._totals = _sums(pair, parcels.force, len(first))
        couples = Couples(graph, loading, parcels)
        for row, (target, source) in enumerate(both[first].tolist()):
            self._totals[row] = couples.net(source, self._totals[row])
            self._into[target].append((source, row))
            self._out_of[source].append((target, row))

    def by_case(self, forces: Array) -> list[dict[str, float]]:
        """From (rows, actions) in N. A reaction is also its carrier's load, so equal rows share one table."""
        known, cases = self._by_case, self.cases
        return [
            known.get(row) or known.setdefault(row, dict(zip(cases, row, strict=True)))
            for row in map(tuple, _kilos(forces @ self._to_cases))
        ]

    def loads(self, parts: Parts) -> dict[str, list[CarriedLoad]]:
        rows: dict[_Load, int] = {}
        into, forces = [], []
        for key, numbers in parts.items():
            for load, force in self._carried(key, numbers):
                into.append(rows.setdefault(load, len(rows)))
                forces.append(force)
        table = np.array(forces).reshape(-1, len(self.loading.actions))
        totals = _sums(np.array(into, np.intp), table, len(rows))
        found: dict[str, list[CarriedLoad]] = {key: [] for key in parts}
        for (key, element, what, source), by_case in zip(rows, self.by_case(totals), strict=True):
            if any(by_case.values()):
                fields = {"what": what, "element": element or None, "source": source, "kN": by_case}
                found[key].append(unvalidated(CarriedLoad, fields))
        for loads in found.values():
            loads.sort(key=lambda load: (load.element or "", load.what))
        return found

    def _carried(self, key: str, numbers: Sequence[int]) -> Iterator[tuple[_Load, Array]]:
        for number in numbers:
            for zone in self.loading.zones.get(number, ()):
                force = self.loading.force(zone)[FULL] * zone.outline.area
                yield (key, "", zone.origin.what, zone.origin.source), force
            for source, row in reversed(self._into.get(number, ())):
                force = self._totals[row, FULL]
                if source < 0:
                    origin = self.loading.origins[-1 - source]
                    yield (key, "", origin.what, origin.source), force
                elif self.graph.parts[source].assumed:
                    yield (key, "", "assumed deck", "default"), force
                elif source not in numbers:
                    what = "unrouted load" if self._has_fallen(source) else "reaction"
                    yield (key, self._ids[source], what, "model"), force

    def supports(self, parts: Parts) -> dict[str, list[Support]]:
        # An element's reactions have the same actions, so they stay in their order.
        alike: dict[tuple[tuple[Action, ...], int], list[_Reaction]] = defaultdict(list)
        for key, numbers in parts.items():
            if len(numbers) > 1 and self.graph.parts[numbers[0]].kind in MEMBERS:  # a whole truss
                for one in (one for number in numbers for one in self._at_places(key, number)):
                    if one.on != key:
                        alike[one.own.actions, len(one.horizontal)].append(one._replace(at_m=None))
            elif reactions := numbers and (self._at_places(key, numbers[0]) or self._in_all(key, numbers)):
                alike[reactions[0].own.actions, len(reactions[0].horizontal)] += reactions
        found: dict[str, list[Support]] = {key: [] for key in parts}
        for group in alike.values():
            for start in range(0, len(group), _AT_A_TIME):
                batch = group[start : start + _AT_A_TIME]
                for reaction, support in zip(batch, self._designed(batch), strict=True):
                    found[reaction.element].append(support)
        return found

    def _at_places(self, key: str, number: int) -> list[_Reaction]:
        outcome = self.takedown.outcomes.get(number)
        if not outcome or not outcome.own:
            return []
        found = []
        for one in outcome.reactions:
            link = one.link
            bearing = rounded((link.x1 - link.x0) * 1e3, 0) if link.area and link.x1 > link.x0 else None
            on, at = self._name(link.carrier), rounded(link.x)
            found.append(_Reaction(key, on, link.how, outcome.own, one.vertical, one.horizontal, at, bearing))
        return found

    def _in_all(self, key: str, numbers: Sequence[int]) -> list[_Reaction]:
        """One for each carrier."""
        totals: dict[str, Array] = {}
        how: dict[str, str] = {}
        for number in (number for number in numbers if not self._has_fallen(number)):
            how |= {self._name(link.carrier): link.how for link in self.graph.links[number]}
            for target, row in self._out_of.get(number, ()):
                if target not in numbers:
                    totals[self._name(target)] = totals.get(self._name(target), 0.0) + self._totals[row]
        nothing = np.zeros(self._totals.shape[2])
        return [
            _Reaction(key, carrier, how.get(carrier, "rests on"), self._all_actions, force, nothing)
            for carrier, force in sorted(totals.items())
        ]

    def _designed(self, batch: Sequence[_Reaction]) -> Iterator[Support]:
        """They have the same actions."""
        own = batch[0].own
        factors, count = _factors(own.actions, *self.design)
        vertical = np.array([one.vertical for one in batch])
        scale = np.array([one.own.scale for one in batch])
        high, low, horizontal = (
            factors @ (forces[:, own.columns] * scale).T
            for forces in (vertical[:, HIGH], vertical[:, LOW], np.array([one.horizontal for one in batch]))
        )
        design = np.column_stack((high[:count].max(axis=0), low.min(axis=0), horizontal[:count].max(axis=0)))
        designed = cache(_design_reaction)  # the two ends of a joist mostly share one
        characteristic = self.by_case(vertical[:, FULL, : len(self.loading.actions)])
        for one, by_case, forces in zip(batch, characteristic, _kilos(design), strict=True):
            fields = {
                "on": one.on,
                "reaction_kN": by_case,
                "design_kN": designed(*forces),
                "how": one.how,
                "at_m": one.at_m,
                "bearing_mm": one.bearing_mm,
            }
            yield unvalidated(Support, fields)

    def _has_fallen(self, number: int) -> bool:
        return number in self.graph.unsupported or number in self.takedown.broken

    def _name(self, carrier: int) -> str:
        return GROUND if carrier == links.GROUND else self._ids[carrier]
