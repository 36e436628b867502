"""A balcony that has posts or walls at its ends, and is also tied to the slab behind it."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import dist

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.structure.analysis.outcome import BalconyTie
from loadpath.structure.analysis.plate.solver import Solution, Solver
from loadpath.structure.analysis.slab_kinds import is_concrete_slab, is_hollow_core
from loadpath.structure.analysis.slab_model import SlabModel
from loadpath.structure.analysis.slab_patterns import Patterns
from loadpath.structure.analysis.slab_roots import THROUGH_WALL, back_span, slabs_behind, support_lines
from loadpath.structure.arrays import Array, Mask
from loadpath.structure.loads.parcels import HIGH
from loadpath.structure.plan import across
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.links import Link

_LONGEST_REACH = 20.0  # times its thickness
_ROOT_STIFFNESS = 4.0  # times D / l, which doubles the deflection of a bare cantilever
_SHORTEST_ROOT = 0.5
_ASKEW = 0.25


@dataclass(frozen=True, eq=False)
class TiedRoot:
    links: frozenset[Link]
    slabs: tuple[int, ...]
    stiffness: float  # against turning, per metre
    back_span: float

    def holding(self, model: SlabModel) -> Solver:
        solver = model.solver
        ways, lengths = self._springs(model)
        return solver.clamped(self.stiffness * lengths[:, None, None] * ways[:, :, None] * ways[:, None, :])

    def actions(self, model: SlabModel, solution: Solution, patterns: Patterns) -> tuple[BalconyTie, Array]:
        """The tie, and the M / l that each spring presses down with as the slab behind is prised up."""
        (ways, lengths), own = self._springs(model), self._holds(model)
        turning = np.einsum("sw,swc->sc", ways, solution.spring_moments)
        moments = patterns.bounds(turning)[:, HIGH].clip(min=0)
        forces = patterns.bounds(solution.spring_forces)[:, HIGH].clip(min=0)
        moment, shear = (values[own] / lengths[own, None] for values in (moments, forces))
        # The peaks of shear at the root's ends are those of the mesh.
        steady = np.maximum(np.average(shear, axis=0, weights=lengths[own]), shear[moment[:, 0].argmax()])
        return BalconyTie(self.slabs, moment.max(axis=0), steady), moments / self.back_span

    def _holds(self, model: SlabModel) -> Mask:
        is_root = np.array([link in self.links for link in model.sites.links])[model.sites.link[model.site]]
        return np.asarray(is_root & model.solver.springs.reach.any(axis=1))

    def _springs(self, model: SlabModel) -> tuple[Array, Array]:
        """For each, the way out over the balcony in the plate's axes, and its length of the root."""
        solver, own = model.solver, self._holds(model)
        lengths, ways = np.hypot(*solver.springs.reach.T) * own, np.zeros((len(own), 2))
        middle = solver.nodes.mean(axis=0)
        for spring in np.flatnonzero(own).tolist():
            way = across(solver.springs.reach[spring] / lengths[spring])
            outward = (middle - solver.nodes[solver.springs.node[spring]]) @ solver.axes
            ways[spring] = way if way @ outward > 0 else -way
        return ways, lengths


def tied_root(graph: SupportGraph, number: int) -> TiedRoot | None:
    """None for a bare cantilever, and for a slab too wide to be a balcony."""
    part, links = graph.parts[number], graph.links[number]
    if not is_concrete_slab(part) or is_hollow_core(part.element) or part.element.coffers:
        return None
    lines = support_lines(graph, number)
    behind = [] if lines.is_empty else slabs_behind(graph, number, lines)
    behind = [other for other in behind if graph.sound[other] and not graph.is_ground_slab(other)]
    if not behind:
        return None
    back = shapely.union_all([graph.parts[other].panel.outline for other in behind])
    root = frozenset(link for link in links if _runs_along(link, back))
    line = shapely.MultiLineString([(link.a[:2], link.b[:2]) for link in links if link in root])
    ends = shapely.points([end[:2] for link in links for end in (link.a, link.b)])
    if not root or shapely.distance(line, ends).max() < THROUGH_WALL:
        return None
    reach = float(shapely.distance(line, shapely.points(shapely.get_coordinates(part.panel.outline))).max())
    h = min(graph.parts[one].element.core or 0.0 for one in (number, *behind))
    if reach <= THROUGH_WALL or min(reach, _free_reach(part.panel.outline, links, line)) > _LONGEST_REACH * h:
        return None
    stiffness = _ROOT_STIFFNESS * part.element.material.e * h**3 / 12 / reach
    span = min(back_span(graph, number, other, line) for other in behind)
    return TiedRoot(root, tuple(behind), stiffness, span)


def _free_reach(outline: shapely.Polygon, links: Sequence[Link], root: BaseGeometry) -> float:
    """How far its edge gets from any support, if a stretch of it has only the root near; else without end."""
    edge = shapely.points(shapely.get_coordinates(outline.exterior.segmentize(_SHORTEST_ROOT)))
    ends = [(link.a[:2], link.b[:2]) for link in links]
    held = shapely.GeometryCollection(
        [shapely.LineString((a, b)) if a != b else shapely.Point(a) for a, b in ends]
    )
    clear, out = (np.asarray(shapely.distance(one, edge)) for one in (held, root))
    reach = float(out[out <= clear + 1e-6].max(initial=0.0))
    return float(clear.max()) if reach > THROUGH_WALL else np.inf


def _runs_along(link: Link, back: BaseGeometry) -> bool:
    length = dist(link.a[:2], link.b[:2])
    gaps = shapely.distance(back, shapely.points(np.linspace(link.a[:2], link.b[:2], 5)))
    return bool(length > _SHORTEST_ROOT and gaps.max() <= THROUGH_WALL and np.ptp(gaps) < _ASKEW * length)
