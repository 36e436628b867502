"""Earth at rest against the outer walls below the terrain. EN 1997-1 9.5.2. Units: N, m, Pa."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.checks.analysis import Analysis
from loadpath.structure.assumptions import Assumption
from loadpath.structure.plan import across, level_at
from loadpath.structure.recognise.words import Word, words_of
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.walls.model import Pier
from loadpath.structure.wind.terrain import fill_level

_K_0 = 0.5
_SOIL = 20e3  # N/m³
_SURCHARGE = 5e3
_SLICES = 40
_SHALLOW = 0.5  # less fill than this is left out
_GROUND_FLOOR = 1.5  # how far above the terrain it may lie
_OWN_FLOOR = 0.6  # and how far above a wall's foot its cellar floor may
_BESIDE = 0.6  # from a wall's face, where a floor is looked for
_TOE = 1.4  # a raft may reach this far out under the fill
_LOW_WALL = 1.0
_BASE = (
    "It is a retaining wall. Its stem is checked for the earth, but the overturning, sliding and bearing of "
    "its base are not."
)

AT_REST = Assumption(
    "method",
    f"An outer wall below the terrain holds drained fill at rest: K_0 = {_K_0:g}, {_SOIL / 1e3:g} kN/m³, and "
    f"{_SURCHARGE / 1e3:g} kN/m² on the ground. There is no water pressure.",
)


class Thrust(NamedTuple):
    """Characteristic, on a metre of a pier."""

    moment: float = 0.0
    shear: float = 0.0
    pressure: float = 0.0  # at its foot


def thrust(*, depth: float, height: float, is_top_held: bool) -> Thrust:
    """`depth` is that of the foot below the terrain."""
    step = min(depth, height) / _SLICES
    z = step * (np.arange(_SLICES) + 0.5)
    forces, foot = _K_0 * (_SURCHARGE + _SOIL * (depth - z)) * step, _K_0 * (_SURCHARGE + _SOIL * depth)
    if not is_top_held:
        return Thrust(float(forces @ z), float(forces.sum()), foot)
    influence = np.minimum(z, z[:, None]) * (1 - np.maximum(z, z[:, None]) / height)
    return Thrust(float((influence @ forces).max()), float(forces @ (1 - z / height)), foot)


def _is_free_retaining(part: Part, pier: Pier) -> bool:
    """It is named so, and no floor holds its top. The fill then reaches that top."""
    is_named = Word.RETAINING in words_of(part.element.product)
    return is_named and not pier.is_top_held and pier.height >= _SHALLOW


def unchecked_base(part: Part, piers: Sequence[Pier]) -> tuple[str, ...]:
    tips = any(_is_free_retaining(part, pier) and pier.height > _LOW_WALL for pier in piers)
    return (_BASE,) if tips else ()


class Earth:
    def __init__(self, analysis: Analysis) -> None:
        base = analysis.loading.base
        is_given = analysis.settings.site.base_height is not None
        self._level = base if is_given else fill_level(analysis.building, analysis.graph, base)
        self._panels = [part.panel for part in analysis.graph.parts if part.kind is Kind.DECK]
        self._plan = cache(self._find_plan)

    def _floors_below(self, level: float) -> BaseGeometry:
        return self._plan(-np.inf, level)

    def _floors_above(self, level: float) -> BaseGeometry:
        """Up to the ground floor. Eaves cover no room."""
        return self._plan(level, self._level + _GROUND_FLOOR)

    def _find_plan(self, lowest: float, highest: float) -> BaseGeometry:
        """Of the floors between two levels, with the holes filled."""
        found = [
            panel.outline.buffer(0.2, join_style="mitre")
            for panel in self._panels
            if lowest <= level_at(panel.plane, np.array(panel.outline.centroid.coords))[0] < highest
        ]
        return shapely.union_all([shapely.Polygon(one.exterior) for one in pieces(shapely.union_all(found))])

    def on(self, part: Part, pier: Pier) -> Thrust:
        depth, leaf = self._level - pier.bottom, part.leaf
        if _is_free_retaining(part, pier):
            return thrust(depth=pier.height, height=pier.height, is_top_held=False)
        if depth < _SHALLOW:
            return Thrust()
        middle = leaf.start + leaf.direction * (pier.start + pier.end) / 2
        outward = np.outer((-1, 1), across(leaf.direction))
        sides, beyond = (middle + outward * (leaf.thickness / 2 + reach) for reach in (_BESIDE, _TOE))
        # A ground floor may reach out over the fill, so it tells only where no cellar floor is drawn.
        indoors = self._floors_below(round(pier.bottom + _OWN_FLOOR, 1))
        indoors = self._floors_below(self._level + _GROUND_FLOOR) if indoors.is_empty else indoors
        is_covered = shapely.contains_xy(self._floors_above(round(pier.bottom + _OWN_FLOOR, 1)), *sides.T)
        is_room = is_covered | shapely.contains_xy(indoors, *beyond.T)
        if (shapely.contains_xy(indoors, *sides.T) & is_room).all():
            return Thrust()
        return thrust(depth=depth, height=pier.height, is_top_held=pier.is_top_held)
