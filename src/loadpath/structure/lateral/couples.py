"""A wall's overturning presses one end down as much as it lifts the other, but its bounds do not cancel."""

import numpy as np

from loadpath.structure.arrays import Array
from loadpath.structure.lateral.onward import OVERTURNING
from loadpath.structure.loads.loading import Loading
from loadpath.structure.loads.parcels import FULL, HIGH, LOW, Parcels
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.parts import Kind


class Couples:
    """Takes them out of the bounds on a part's whole reaction, as far as both their ends are in it.

    They are followed through walls and foundations. A floor that spans scatters them, and there they stay.
    """

    def __init__(self, graph: SupportGraph, loading: Loading, received: Parcels) -> None:
        self._slack: dict[int, Array] = {}  # by which the sum of the bounds is too wide, each way
        self._range: dict[int, Array] = {}  # of all that the part hands on
        if OVERTURNING not in loading.origins:
            return
        own = received[received.source == -1 - loading.origins.index(OVERTURNING)]
        for wall, force in zip(own.target.tolist(), own.force, strict=True):
            if graph.parts[wall].kind is Kind.WALL:
                self._slack[wall] = self._slack.get(wall, 0.0) + _range(force) / 2
        order = np.flatnonzero(received.is_vertical)
        order = order[np.argsort(received.source[order], kind="stable")]
        sources = received.source[order]
        for number in graph.top_down if self._slack else ():
            if number in self._slack:
                first, last = np.searchsorted(sources, [number, number + 1])
                self._hand_on(graph, number, received[order[first:last]])

    def _hand_on(self, graph: SupportGraph, number: int, out: Parcels) -> None:
        self._range[number] = _range(out.force.sum(axis=0))
        for carrier in np.unique(out.target[out.target >= 0]).tolist():
            if graph.parts[carrier].kind in (Kind.WALL, Kind.FOOTING) or graph.is_ground_slab(carrier):
                slack = self.slack(number, out.force[out.target == carrier].sum(axis=0))
                self._slack[carrier] = self._slack.get(carrier, 0.0) + slack

    def slack(self, source: int, force: Array) -> Array:
        """(actions,), in a sum of reactions of `source`. What goes elsewhere may be one end of a couple."""
        if source not in self._range:
            return np.zeros(force.shape[1])
        elsewhere = (self._range[source] - _range(force)).clip(min=0)
        return np.asarray((self._slack[source] - elsewhere).clip(min=0))

    def net(self, source: int, force: Array) -> Array:
        return narrowed(force, self.slack(source, force)) if source in self._range else force


def narrowed(force: Array, slack: Array) -> Array:
    full = force[FULL]
    return np.array([full, np.maximum(force[HIGH] - slack, full), np.minimum(force[LOW] + slack, full)])


def _range(force: Array) -> Array:
    return np.asarray(force[HIGH] - force[LOW])
