"""Own weight, and the weight of what is part of the building but carries nothing."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.structure.annexes.annex import Annex
from loadpath.structure.arrays import Array, Indices
from loadpath.structure.loads.actions import PERMANENT, Action
from loadpath.structure.loads.deck_loads import FLOOR_USE
from loadpath.structure.loads.loading import SELF_WEIGHT, Collector, Origin, Zone
from loadpath.structure.loads.parcels import downward
from loadpath.structure.model import Element, Role
from loadpath.structure.plan import GRID_STEP, across, grid_points, grid_steps, level_at
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.shapes.solids import Bar, Block, Leaf, Panel, Solid
from loadpath.structure.supports.components import components
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.links import GROUND
from loadpath.structure.supports.nearest import Carriers
from loadpath.structure.supports.parts import Kind, volume

_CARRIED = Origin("weight of non-structural elements")
_REACH = 0.6  # how far a fixing may reach for the structure
_DEEPEST_CEILING = 1.2
_IN_ITS_WALL = 0.25  # a frame may sit in the cladding
_SHAPED_PIECES = 12  # of a member whose depth varies


@dataclass(frozen=True, eq=False)
class _Lump:
    """A weight as equal shares on upright lines."""

    xy: Array
    z: Array  # (n, bottom or top)
    force: float
    action: Action = PERMANENT
    origin: Origin = _CARRIED


def apply_self_weight(graph: SupportGraph, loads: Collector) -> None:
    """Of all but decks, whose weight is one of their zones."""
    rows = []
    for number, part in enumerate(graph.parts):
        if number not in graph.loose and part.kind is not Kind.DECK:
            rows += [
                (number, *a, *b, part.element.weight * part.share * share)
                for a, b, share in _weight_lines(part.solid)
            ]
    table = np.array(rows).reshape(-1, 8)
    loads.add(
        PERMANENT,
        SELF_WEIGHT,
        downward(table[:, 0].astype(np.intp), 0, table[:, 1:4], table[:, 4:7], table[:, 7]),
    )


def _weight_lines(solid: Solid) -> list[tuple[Sequence[float], Sequence[float], float]]:
    if isinstance(solid, Bar) and (shape := solid.elevation):
        x = np.linspace(0.0, solid.length, _SHAPED_PIECES + 1)
        areas = shape.at(shape.depth / np.cos(shape.grain), (x[:-1] + x[1:]) / 2)
        points = (solid.start + np.outer(x, solid.axes[0])).tolist()
        return list(zip(points, points[1:], (areas / areas.sum()).tolist(), strict=False))
    if isinstance(solid, Bar):
        return [(solid.start.tolist(), solid.point(solid.length).tolist(), 1.0)]
    if isinstance(solid, Leaf):
        first, bottom, last, top = solid.elevation.bounds
        s = np.linspace(first, last, grid_steps(last - first) + 1)
        slices = shapely.box(s[:-1], [bottom], s[1:], [top])
        areas = shapely.area(shapely.intersection(solid.elevation, slices))
        points = np.column_stack([solid.start + np.outer(s, solid.direction), np.full(len(s), top)]).tolist()
        return list(zip(points, points[1:], (areas / areas.sum()).tolist(), strict=False))
    assert isinstance(solid, Block)
    point = [*solid.outline.centroid.coords[0], solid.top]
    return [(point, point, 1.0)]


class DeadWeights:
    def __init__(self, graph: SupportGraph, annex: Annex, loads: Collector, floor_use: str) -> None:
        self.graph = graph
        self.annex = annex
        self.loads = loads
        # A stair follows the floors, but is never lighter than an office's.
        self.stair_use = (
            floor_use if annex.imposed[floor_use].q_k >= annex.imposed[FLOOR_USE].q_k else FLOOR_USE
        )
        self.lumps: list[_Lump] = []
        self.walls: dict[str, list[int]] = {}
        for number, part in enumerate(graph.parts):
            if part.kind is Kind.WALL and number not in graph.loose:
                self.walls.setdefault(part.element.id, []).append(number)

    def apply(self, elements: Sequence[Element]) -> None:
        for element in elements:
            if element.role is Role.STAIR:
                self._stair(element)
            elif element.role is Role.WEIGHT and element.weight > 0:
                volumes = [volume(solid) for solid in element.solids]
                for solid, size in zip(element.solids, volumes, strict=True):
                    self._weight(element, solid, element.weight * size / sum(volumes))
        for number in sorted(self.graph.loose):
            part = self.graph.parts[number]
            self._weight(part.element, part.solid, part.element.weight * part.share)
        if self.lumps:
            self._fix_lumps()

    def _weight(self, element: Element, solid: Solid, force: float) -> None:
        outline, bottom, top = _as_prism(solid)
        centre = shapely.get_coordinates(outline.centroid)
        if walls := self.walls.get(element.product.host or ""):
            point = np.column_stack([centre, level_at(bottom, centre)])
            wall = self._host_among(walls, point[0])
            self.loads.add(PERMANENT, _CARRIED, downward(wall, 0, point, point, np.array([force])))
            return
        rest: BaseGeometry = outline
        if outline.area > 0.25 * outline.length / 2 and (top - bottom)[2] < 0.5:
            rest = self._spread_on_decks(outline, bottom, top, force / outline.area)
        for piece in pieces(rest):
            xy = grid_points(piece)
            z = np.column_stack([level_at(bottom, xy), level_at(top, xy)])
            self.lumps.append(_Lump(xy, z, force * piece.area / outline.area))

    def _host_among(self, walls: Sequence[int], point: Array) -> int:
        """Of the pieces of one wall, the largest that is at the door or window; or else the nearest."""

        def rank(number: int) -> tuple[float, float]:
            part = self.graph.parts[number]
            first, bottom, last, top = part.leaf.elevation.bounds
            offset = point[:2] - part.leaf.start
            s, aside = offset @ part.leaf.direction, abs(offset @ across(part.leaf.direction))
            apart = (first - s, s - last, bottom - point[2], point[2] - top, aside - part.leaf.thickness / 2)
            return round(max(float(np.max(apart)), _IN_ITS_WALL), 3), -round(part.share, 6)

        return min(walls, key=rank)

    def _spread_on_decks(
        self, outline: shapely.Polygon, bottom: Array, top: Array, pressure: float
    ) -> BaseGeometry:
        """A finish loads the deck under it, and a ceiling the one over it. Returns what is left."""
        prisms, parts = self.graph.prisms, self.graph.parts
        found = []
        for prism in prisms.tree.query(outline, "intersects"):
            deck = int(prisms.part[prism])
            shared = outline.intersection(prisms.plan[prism]) if parts[deck].kind is Kind.DECK else None
            if shared is not None and shared.area > 1e-3:
                centre = shapely.get_coordinates(shared.centroid)
                underside, surface = prisms.heights(np.array([prism]), centre)[0]
                over, under = level_at(bottom, centre)[0] - surface, underside - level_at(top, centre)[0]
                if over < _REACH and under < _DEEPEST_CEILING:
                    found.append((round(max(over, 2 * under, 0.0), 3), deck))
        rest: BaseGeometry = outline
        for _, deck in sorted(found):
            shared = shapely.MultiPolygon(pieces(rest.intersection(parts[deck].panel.outline)))
            self.loads.add_zone(deck, Zone(shared, PERMANENT, pressure, _CARRIED))
            rest = rest.difference(parts[deck].panel.outline)
        return rest

    def _stair(self, stair: Element) -> None:
        """Half on its foot and half on its head, with its finishes and imposed load on its plan."""
        assert stair.product.mesh is not None
        points = stair.product.mesh.vertices
        low, high = points[:, 2].min(), points[:, 2].max()
        ends = [
            shapely.MultiPoint(points[near, :2])
            for near in (points[:, 2] < low + 0.1, points[:, 2] > high - 0.1)
        ]
        xy = shapely.get_coordinates([end.convex_hull.centroid for end in ends])
        z = np.array([[low, low], [high - 0.3, high]])
        use, given = stair.inputs.use or self.stair_use, stair.inputs.imposed
        pressure = self.annex.imposed[use].q_k if given is None else given * 1e3
        area = sum(_as_prism(solid)[0].area for solid in stair.solids)
        origin = Origin(
            "imposed load on stairs", "rule" if stair.inputs.use or given is not None else "default"
        )
        weight = stair.weight + (stair.inputs.finishes or 0.0) * 1e3 * area
        for end in ([0], [1]):
            self.lumps.append(_Lump(xy[end], z[end], weight / 2))
            self.lumps.append(
                _Lump(xy[end], z[end], pressure * area / 2, Action("Q", "imposed", use), origin)
            )

    def _fix_lumps(self) -> None:
        """Each weight goes to the structure nearest it; one with none in reach goes straight down."""
        carriers = Carriers(self.graph)
        lump = np.repeat(np.arange(len(self.lumps)), [len(lump.xy) for lump in self.lumps])
        xy, z = (
            np.concatenate([lump.xy for lump in self.lumps]),
            np.concatenate([lump.z for lump in self.lumps]),
        )
        part, where = carriers.nearest(xy, z, _REACH)
        fixed = np.bincount(lump, part != GROUND) > 0
        falling = ~fixed[lump]
        part[falling], where[falling] = carriers.below(where[falling])
        bears = falling | (part != GROUND)
        share = bears / np.bincount(lump, bears)[lump]
        force = np.array([lump.force for lump in self.lumps])[lump] * share
        for index in self._floating(np.flatnonzero(~fixed)):
            self.loads.unrouted[self.lumps[index].action] += self.lumps[index].force
        kinds = [(lump.action, lump.origin) for lump in self.lumps]
        for kind in dict.fromkeys(kinds):
            chosen = bears & np.array([other == kind for other in kinds])[lump]
            self.loads.add(*kind, downward(part[chosen], 0, where[chosen], where[chosen], force[chosen]))

    def _floating(self, unfixed: Indices) -> list[int]:
        """Those that do not even reach the structure through other weights, as a pane does by its frame."""
        if not len(unfixed):
            return []
        plans = [shapely.MultiPoint(lump.xy).convex_hull for lump in self.lumps]
        z = np.array([(lump.z.min(), lump.z.max()) for lump in self.lumps])
        first, second = shapely.STRtree(plans).query(plans, "dwithin", _REACH + GRID_STEP)
        near = np.maximum(z[first, 0] - z[second, 1], z[second, 0] - z[first, 1]) < _REACH
        group = components(len(plans), zip(first[near].tolist(), second[near].tolist(), strict=True))
        on_ground = z[:, 0] <= self.graph.prisms.z_range.min(initial=np.inf) + _REACH
        held = {*np.delete(group, unfixed).tolist(), *group[on_ground].tolist()}
        return [index for index in unfixed.tolist() if group[index] not in held]


def _as_prism(solid: Solid) -> tuple[shapely.Polygon, Array, Array]:
    """The plan, and the planes of the bottom and the top."""
    if isinstance(solid, Panel):
        return solid.outline, solid.plane - np.array([0.0, 0.0, solid.thickness]), solid.plane
    if isinstance(solid, Leaf):
        first, bottom, last, top = solid.elevation.bounds
        line = shapely.LineString(solid.start + np.outer((first, last), solid.direction))
        outline = line.buffer(solid.thickness / 2, cap_style="flat")
    else:
        assert isinstance(solid, Block)
        outline, bottom, top = solid.outline, solid.bottom, solid.top
    return outline, np.array([0.0, 0.0, bottom]), np.array([0.0, 0.0, top])
