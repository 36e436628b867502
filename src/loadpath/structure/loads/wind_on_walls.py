"""Wind on the walls of the envelope goes to what stands behind them: walls, posts and girts."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import dist

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.structure.arrays import Array, Indices
from loadpath.structure.assumptions import Assumption
from loadpath.structure.loads.loading import LARGE_AREA, Loading
from loadpath.structure.loads.parcels import FULL, HIGH, LOW, Parcels
from loadpath.structure.model import Bearing
from loadpath.structure.plan import across
from loadpath.structure.shapes.solids import Bar
from loadpath.structure.supports.contacts import TOUCH
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.links import GROUND
from loadpath.structure.supports.parts import Kind, half_extents
from loadpath.structure.wind.patches import WallPatch

_BEHIND = 1.0  # how far in from the envelope's face something may stand and still hold it
_IN_FRONT = 0.3
_PARALLEL = 0.9
_FLOORS = (Kind.DECK, Kind.BEAM)
_REACH = 1.5  # to each side of a post or girt, per length of it
_ONE_POST = 0.15  # posts whose axes are this close along the wall act together
_SECOND_ROW = (0.15, 0.7)  # this far behind a post that is this near along the wall, another gets nothing
_SHORTEST_GIRT = 1.5

CLADDING_SPANS = Assumption(
    "method",
    "Cladding spans level between the posts behind it, and upright between girts. A bearing wall spans "
    "between its floors.",
)


@dataclass(frozen=True, eq=False)
class WallWind:
    parcels: list[Parcels]  # on posts and girts
    walls: dict[int, Array]  # by wall: (3, actions), the net pressure towards it


def wind_on_walls(graph: SupportGraph, loading: Loading, patches: Sequence[WallPatch]) -> WallWind:
    planes: dict[tuple[float, ...], list[WallPatch]] = defaultdict(list)
    for patch in patches:
        planes[*patch.outward.round(2).tolist(), round(float(patch.xy[0] @ patch.outward), 1)].append(patch)
    standing, found = _Standing(graph), WallWind([], {})
    for own in planes.values():
        facade = _Facade(standing, loading, own)
        found.parcels.extend([facade.on_posts(), facade.on_girts()])
        for wall, pressure in facade.on_walls():
            before = found.walls.setdefault(wall, pressure)
            before[HIGH], before[LOW] = (
                np.maximum(before, pressure)[HIGH],
                np.minimum(before, pressure)[LOW],
            )
    return found


@dataclass(frozen=True, eq=False)
class _Lines:
    part: Indices
    xy: Array  # (n, 2 ends, 2)
    z: Array  # (n, bottom or top)
    half: Array  # of the width in plan


class _Standing:
    """All that could hold cladding."""

    def __init__(self, graph: SupportGraph) -> None:
        self.graph = graph
        parts, fallen = graph.parts, {*graph.unsupported, *graph.loose}
        kept = [(n, part) for n, part in enumerate(parts) if n not in fallen and n not in graph.braces]
        posts = [n for n, part in kept if part.kind is Kind.COLUMN and self._stands(n)]
        beams = [n for n, part in kept if part.kind is Kind.BEAM and not part.is_sloped]
        self.posts = self._bars(posts, lambda bar: max(bar.section.b, bar.section.h) / 2)
        self.beams = self._bars(beams, lambda bar: half_extents(bar)[0])
        self.walls = self._leaves([n for n, part in kept if part.kind is Kind.WALL and not part.is_partition])

    def _stands(self, number: int) -> bool:
        """The web of a truss does not: nothing holds its ends out of the plane."""
        graph = self.graph
        return any(
            graph.links[other]
            and graph.parts[other].kind is Kind.COLUMN
            and dist(graph.parts[other].bar.start[:2], graph.parts[number].bar.start[:2]) < _IN_FRONT
            for other in graph.assembly_of.get(number, (number,))
        )

    def spans(self, wall: int) -> bool:
        """Between its floors: it carries one, or it surely bears and one meets it above its middle."""
        graph, parts = self.graph, self.graph.parts
        if any(parts[link.part].kind in _FLOORS for link in graph.carried.get(wall, ())):
            return True
        _, bottom, _, top = parts[wall].leaf.elevation.bounds
        return parts[wall].element.bearing is Bearing.YES and any(
            parts[contact.other].kind in _FLOORS and max(contact.other_bottom) > (bottom + top) / 2
            for contact in graph.contacts[wall]
        )

    def is_girt(self, number: int) -> bool:
        """A beam that spans between posts and carries no more than cladding."""
        graph, part = self.graph, self.graph.parts[number]
        return (
            part.bar.length > _SHORTEST_GIRT
            and number not in graph.assembly_of
            and not part.element.inputs.loads
            and all(graph.parts[link.part].is_partition for link in graph.carried.get(number, ()))
            and all(
                link.carrier != GROUND and graph.parts[link.carrier].kind is Kind.COLUMN
                for link in graph.links[number]
            )
        )

    def _bars(self, numbers: list[int], halves: Callable[[Bar], float]) -> _Lines:
        bars = [self.graph.parts[number].bar for number in numbers]
        starts = np.array([bar.start for bar in bars]).reshape(-1, 3)
        runs = np.array([bar.axes for bar in bars]).reshape(-1, 3, 3)[:, 0]
        ends = np.stack([starts, starts + runs * np.array([bar.length for bar in bars])[:, None]], axis=1)
        half = np.array([halves(bar) for bar in bars])
        return _Lines(np.array(numbers, np.intp), ends[:, :, :2], np.sort(ends[:, :, 2]), half)

    def _leaves(self, numbers: list[int]) -> _Lines:
        rows = []
        for leaf in (self.graph.parts[number].leaf for number in numbers):
            first, bottom, last, top = leaf.elevation.bounds
            ends = leaf.start + np.outer((first, last), leaf.direction)
            rows.append((*ends.ravel(), bottom, top, leaf.thickness / 2))
        table = np.array(rows).reshape(-1, 7)
        return _Lines(np.array(numbers, np.intp), table[:, :4].reshape(-1, 2, 2), table[:, 4:6], table[:, 6])


@dataclass(frozen=True, eq=False)
class _Behind:
    """Lines as a façade sees them."""

    part: Indices
    s: Array  # (n, least or most), along it
    z: Array
    depth: Array  # of the nearest face


class _Facade:
    """The patches of one plane, and its elevation (s, z)."""

    def __init__(self, standing: _Standing, loading: Loading, patches: Sequence[WallPatch]) -> None:
        self.standing, self.parts, self.loading, self.patches = (
            standing,
            standing.graph.parts,
            loading,
            patches,
        )
        self.outward = patches[0].outward
        self.along = across(self.outward)
        self.face = float(patches[0].xy[0] @ self.outward)
        s = np.array([patch.xy for patch in patches]) @ self.along
        z = np.array([patch.z for patch in patches])
        self.extent, self.heights = (s.min(), s.max()), (z.min(), z.max())
        corners = np.stack([s[:, [0, 1, 1, 0]], z[:, [0, 1, 1, 0], [0, 0, 1, 1]]], axis=-1)
        self.outlines = np.asarray(shapely.convex_hull(shapely.multipoints(corners)))
        self.columns = np.array([loading.actions.index(patch.pressure.action) for patch in patches])
        self.posts = self._behind(standing.posts, parallel=None)
        self.walls = self._behind(standing.walls, parallel=True)
        self.cross_walls = self._behind(standing.walls, parallel=False)
        self.is_prop = np.array([standing.spans(wall) for wall in self.cross_walls.part.tolist()], dtype=bool)
        self.solid = shapely.box(
            self.walls.s[:, 0], self.walls.z[:, 0], self.walls.s[:, 1], self.walls.z[:, 1]
        )

    def _behind(self, lines: _Lines, *, parallel: bool | None) -> _Behind:
        s, depth = np.sort(lines.xy @ self.along), self.face - lines.xy @ self.outward
        nearest = depth.min(axis=1) - lines.half
        near = (nearest < _BEHIND) & (depth.max(axis=1) + lines.half > -_IN_FRONT)
        near &= (s[:, 1] > self.extent[0] - _BEHIND) & (s[:, 0] < self.extent[1] + _BEHIND)
        near &= (lines.z[:, 1] > self.heights[0] - 1e-3) & (lines.z[:, 0] < self.heights[1] + 1e-3)
        if parallel is not None:
            run = s[:, 1] - s[:, 0]
            near &= (run > _PARALLEL * np.hypot(run, depth[:, 1] - depth[:, 0])) == parallel
        return _Behind(lines.part[near], s[near], lines.z[near], nearest[near])

    def on_walls(self) -> Iterator[tuple[int, Array]]:
        """The full pressure is its mean, and the bounds are those of its worst zone."""
        for wall, box in zip(self.walls.part.tolist(), self.solid, strict=True):
            areas = shapely.area(shapely.intersection(self.outlines, box))
            on = np.flatnonzero(areas > 0.02 * box.area)
            if len(on):
                pressure = np.zeros((3, len(self.loading.actions)))
                for column in np.unique(self.columns[on]).tolist():
                    own = on[self.columns[on] == column]
                    net = np.array([self.patches[index].pressure.net(box.area) for index in own])
                    mean = np.average(net[:, FULL], weights=areas[own])
                    pressure[:, column] = mean, net.max(), net.min()
                yield wall, pressure

    def on_posts(self) -> Parcels:
        rows = [
            row for low, high in pairwise(np.unique(self.posts.z.round(2))) for row in self._band(low, high)
        ]
        table = np.array(rows).reshape(-1, 6)
        part = table[:, 0].astype(np.intp)
        box, bounds, force = self._forces(part, table[:, 1:5], table[:, 5])
        ends = []
        for z in bounds[:, [1, 3]].T:
            own = (self.parts[number] for number in part[box].tolist())
            ends.append([p.bar.point((at - p.bar.start[2]) / p.rise) for p, at in zip(own, z, strict=True)])
        return self._parcels(part[box], np.array(ends), force)

    def _band(self, low: float, high: float) -> Iterator[tuple[float, ...]]:
        """Between two heights: each post, the box that it holds, and its share of that."""
        posts, walls, middle = self.posts, self.cross_walls, (low + high) / 2
        here = np.flatnonzero((posts.z[:, 0] < middle) & (posts.z[:, 1] > middle))
        s, depth = posts.s[here].mean(axis=1), posts.depth[here]
        hidden = (depth[:, None] - depth > _SECOND_ROW[0]) & (np.abs(s[:, None] - s) < _SECOND_ROW[1])
        kept = np.flatnonzero(~hidden.any(axis=1))
        kept = kept[np.argsort(s[kept], kind="stable")]
        here, s = here[kept], s[kept]
        if not len(here):
            return
        groups = np.split(np.arange(len(s)), np.flatnonzero(np.diff(s) > _ONE_POST) + 1)
        props = walls.s[self.is_prop & (walls.z[:, 0] < middle) & (walls.z[:, 1] > middle)].mean(axis=1)
        others = np.concatenate([[s[group].mean() for group in groups], props, [-np.inf, np.inf]])
        for group in groups:
            at, numbers = s[group].mean(), posts.part[here[group]].tolist()
            reach = _REACH * max(self.parts[number].bar.length for number in numbers)
            first = max((at + others[others < at - _ONE_POST].max()) / 2, at - reach)
            last = min((at + others[others > at + _ONE_POST].min()) / 2, at + reach)
            stiffness = [self._stiffness(number) for number in numbers]
            for number, own in zip(numbers, stiffness, strict=True):
                if not self._is_sheathed_across(number):
                    yield number, first, low, last, high, own / sum(stiffness)

    def _is_sheathed_across(self, number: int) -> bool:
        """A stud of a cross wall hands its share straight to that wall's boards."""
        skins = [
            skin.heading
            for contact in self.standing.graph.contacts[number]
            if (skin := self.parts[contact.other]).is_skin and contact.gap <= TOUCH
        ]
        return bool(skins) and bool((np.abs(np.array(skins) @ self.outward) > _PARALLEL).all())

    def _stiffness(self, number: int) -> float:
        part = self.parts[number]
        y, z = (part.bar.axes[1:, :2] @ self.outward) ** 2
        return float(part.element.material.e * (z * part.bar.section.i_y + y * part.bar.section.i_z)) + 1.0

    def on_girts(self) -> Parcels:
        """Their posts have the same wind already, from their own width of wall."""
        beams, posts, rows = self._behind(self.standing.beams, parallel=True), self.posts, []
        levels = beams.z.mean(axis=1)
        for number, (first, last), z in zip(beams.part.tolist(), beams.s, levels, strict=True):
            if self.standing.is_girt(number):
                beside = (posts.z[:, 0] < z + _IN_FRONT) & (posts.z[:, 1] > z - _IN_FRONT)
                s = posts.s[beside].mean(axis=1)
                if np.diff(np.sort([first, last, *s.clip(first, last)])).max() > _SHORTEST_GIRT:
                    middle = (first + last) / 2
                    others = levels[(beams.s[:, 0] < middle) & (beams.s[:, 1] > middle)]
                    below = others[others < z - _ONE_POST].max(initial=self.heights[0])
                    above = others[others > z + _ONE_POST].min(initial=self.heights[1])
                    reach = _REACH * (last - first)
                    low, high = np.clip([(z + below) / 2, (z + above) / 2], z - reach, z + reach)
                    rows.append((number, first, low, last, high))
        table = np.array(rows).reshape(-1, 5)
        part = table[:, 0].astype(np.intp)
        box, bounds, force = self._forces(part, table[:, 1:], np.ones(len(part)))
        bars = [self.parts[number].bar for number in part[box].tolist()]
        ends = [
            [
                bar.point((at - bar.start[:2] @ self.along) / (bar.axes[0, :2] @ self.along))
                for bar, at in zip(bars, s, strict=True)
            ]
            for s in bounds[:, [0, 2]].T
        ]
        return self._parcels(part[box], np.array(ends), force)

    def _forces(self, part: Indices, corners: Array, share: Array) -> tuple[Indices, Array, Array]:
        """Of boxes in the elevation: each loaded piece's box, its bounds and its force."""
        boxes = np.asarray(shapely.box(*corners.T))
        if len(self.solid) and len(boxes):
            boxes = np.asarray(shapely.difference(boxes, self._walled()))
        box, patch = shapely.STRtree(self.outlines).query(boxes)
        pieces = np.asarray(shapely.intersection(boxes[box], self.outlines[patch]))
        kept = shapely.area(pieces) > 1e-4
        box, patch, pieces = box[kept], patch[kept], pieces[kept]
        areas = shapely.area(pieces)
        loaded = np.zeros((len(self.parts), len(self.loading.actions)))
        np.add.at(loaded, (part[box], self.columns[patch]), areas)
        places, place = np.unique(
            np.column_stack([box, shapely.bounds(pieces).round(3)]), axis=0, return_inverse=True
        )
        force = np.zeros((len(places), 3, len(self.loading.actions)))
        for row, own, index, area in zip(place.ravel(), box, patch, areas, strict=True):
            column = self.columns[index]
            net = self.patches[index].pressure.net(min(loaded[part[own], column], LARGE_AREA))
            force[row, :, column] += net * area * share[own]
        return places[:, 0].astype(np.intp), places[:, 1:], force

    def _walled(self) -> BaseGeometry:
        """The walls that span between floors, with the floor edges and posts that part them."""
        spanning = self.solid[[self.standing.spans(wall) for wall in self.walls.part.tolist()]]
        grown = shapely.union_all(shapely.buffer(spanning, _IN_FRONT, join_style="mitre"))
        return grown.buffer(-_IN_FRONT, join_style="mitre")

    def _parcels(self, part: Indices, ends: Array, force: Array) -> Parcels:
        a, b = ends.reshape(2, -1, 3)
        inward = np.tile(np.append(-self.outward, 0.0), (len(part), 1))
        return Parcels(part, part, a, b, inward, force)
