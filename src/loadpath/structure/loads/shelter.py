"""What lies over each deck and member."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.structure.arrays import Array
from loadpath.structure.model import Element, Role
from loadpath.structure.plan import level_at
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.shapes.solids import Panel
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.parts import Kind

_LARGEST_SKYLIGHT = 15.0  # m²; a larger opening in a roof is a courtyard, unless it is glazed
_GLAZING = ("plate", "window", "curtain_wall", "roof")
_LEAST_HEADROOM = 0.9
_SLIVER = 0.06
_LEAST_COVER = 1e-4  # m²
_NOWHERE = shapely.MultiPolygon()


class Shelter:
    def __init__(self, graph: SupportGraph) -> None:
        self.parts = graph.parts
        self.decks = [number for number, part in enumerate(graph.parts) if part.kind is Kind.DECK]
        self.outlines = {number: _glazed(graph.parts[number].panel.outline) for number in self.decks}
        tops = {
            n: level_at(graph.parts[n].panel.plane, shapely.get_coordinates(self.outlines[n]))
            for n in self.decks
        }
        self.lowest = {number: float(top.min()) for number, top in tops.items()}
        self.highest = {number: float(top.max()) for number, top in tops.items()}
        self.tree = shapely.STRtree(list(self.outlines.values()))

    @cached_property
    def _above(self) -> dict[int, list[int]]:
        """For each deck, in order: those that reach higher, and whose bounds do more than touch its own."""
        decks, bounds = np.array(self.decks), shapely.bounds(self.tree.geometries)
        low, high = np.array([list(self.lowest.values()), list(self.highest.values())])
        own, other = self.tree.query(self.tree.geometries)
        sides = np.minimum(bounds[own, 2:], bounds[other, 2:]) - np.maximum(
            bounds[own, :2], bounds[other, :2]
        )
        kept = (own != other) & (high[other] > low[own] + 0.005) & (sides.prod(axis=1) >= _LEAST_COVER)
        above: dict[int, list[int]] = {deck: [] for deck in self.decks}
        for deck, over in sorted(zip(decks[own[kept]].tolist(), decks[other[kept]].tolist(), strict=True)):
            above[deck].append(over)
        return above

    def over(self, deck: int, *, is_roof: bool) -> tuple[BaseGeometry, BaseGeometry]:
        """The part of a deck that is open to the sky, and the part with too little headroom to be used."""
        part, outline, near = self.parts[deck], self.outlines[deck], self._above[deck]
        # Most floors lie wholly under one other deck, and then only a low one can change anything.
        high = [n for n in near if self.lowest[n] - self.highest[deck] > _LEAST_HEADROOM]
        is_indoors = any(not self.parts[n].assumed and self.outlines[n].covers(outline) for n in high)
        covers, lids = [], []
        for other in (n for n in near if not (is_indoors and n in high)):
            shared = shapely.MultiPolygon(pieces(outline.intersection(self.outlines[other])))
            if shared.area < _LEAST_COVER:
                continue
            above = self.parts[other]
            corners = shapely.get_coordinates(shared)
            heights = level_at(above.panel.plane - part.panel.plane, corners)
            height = float(
                level_at(above.panel.plane - part.panel.plane, shapely.get_coordinates(shared.centroid))[0]
            )
            # A deck that is only assumed takes no load away from a roof, or from a floor just under it.
            if height < 0.005 or (
                above.assumed and not part.assumed and (is_roof or heights.max() < _LEAST_HEADROOM)
            ):
                continue
            covers.append(shared)
            if heights.max() < _LEAST_HEADROOM:
                lids.append(shared.intersection(above.panel.outline))
        if is_indoors:
            return _NOWHERE, shapely.union_all(lids) if lids else _NOWHERE
        if not covers:
            return outline, _NOWHERE
        # The cracks between the decks above, where their walls and beams pass, let no snow in.
        bare = outline.difference(shapely.union_all(covers))
        wide = [piece for piece in pieces(bare) if piece.area > _SLIVER * piece.length]
        return shapely.MultiPolygon(wide), shapely.union_all(lids)


def with_glass_roofs(
    graph: SupportGraph, elements: Sequence[Element], open_air: Mapping[int, BaseGeometry]
) -> dict[int, BaseGeometry]:
    """The snow of a glazed courtyard lies on the roof around it, and not on the floors inside."""
    panes = [
        solid
        for element in elements
        if element.role is Role.WEIGHT and element.product.kind in _GLAZING
        for solid in element.solids
        if isinstance(solid, Panel)
    ]
    found = dict(open_air)
    for deck, bare in open_air.items() if panes else ():
        panel = graph.parts[deck].panel
        for yard in (shapely.Polygon(ring) for ring in panel.outline.interiors):
            if yard.area <= _LARGEST_SKYLIGHT or not bare.dwithin(yard, 0.01):
                continue
            over = [p.outline for p in panes if _rise(p.plane - panel.plane, p.outline) > -_LEAST_HEADROOM]
            if shapely.union_all(over).intersection(yard).area > 0.6 * yard.area:
                for other, region in found.items():
                    if _rise(graph.parts[other].panel.plane - panel.plane, yard) < 0 and region.intersects(
                        yard
                    ):
                        found[other] = shapely.MultiPolygon(pieces(region.difference(yard)))
                found[deck] = found[deck].union(yard)
    return found


def _rise(plane: Array, region: BaseGeometry) -> float:
    return float(level_at(plane, shapely.get_coordinates(region.centroid))[0])


def _glazed(outline: shapely.Polygon) -> shapely.Polygon:
    """Snow lies on a skylight as on the roof around it."""
    if not outline.interiors:
        return outline
    courtyards = [ring for ring in outline.interiors if shapely.Polygon(ring).area > _LARGEST_SKYLIGHT]
    return shapely.Polygon(outline.exterior, courtyards)
