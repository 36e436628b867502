"""How far bars and walls lie inside decks and walls."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.structure.arrays import Array, Mask
from loadpath.structure.shapes.panels import panel_normal
from loadpath.structure.shapes.solids import Bar, Block, Leaf, Panel, Solid, box_size

_SLACK = 0.002
_STATIONS = (np.arange(48) + 0.5) / 48
_ACROSS = np.array([-1.0, 0.0, 1.0]) / 3


@dataclass(frozen=True, eq=False)
class Sheet:
    """A panel or a leaf: the space between two parallel planes, within an outline."""

    normal: Array
    near: float
    far: float
    outline: shapely.Polygon
    view: Array  # (3, 2): from space to the outline's coordinates, less `shift`
    shift: Array

    @classmethod
    def of(cls, solid: Panel | Leaf) -> "Sheet":
        if isinstance(solid, Panel):
            normal = panel_normal(solid)
            top = float(solid.plane[2] * normal[2])
            return cls(normal, top - solid.thickness, top, solid.outline, np.eye(3)[:, :2], np.zeros(2))
        x, y = solid.direction
        normal = np.array([-y, x, 0.0])
        middle, half = float(solid.start @ normal[:2]), solid.thickness / 2
        view, shift = (
            np.array([[x, 0.0], [y, 0.0], [0.0, 1.0]]),
            np.array([solid.start @ solid.direction, 0.0]),
        )
        return cls(normal, middle - half, middle + half, solid.elevation, view, shift)

    def covers(self, points: Array) -> Array:
        seen = points @ self.view - self.shift
        shapely.prepare(self.outline)
        return np.asarray(shapely.contains_xy(self.outline, seen[..., 0], seen[..., 1]), dtype=float)

    def share_of(self, centre: Array, reach: Array) -> Array:
        """The share of each range `centre` ± `reach` along the normal that lies between the planes."""
        inside = np.minimum(centre + reach, self.far) - np.maximum(centre - reach, self.near)
        return np.asarray(np.maximum(inside, 0.0) / (2 * reach))


def lie_within(points: Array, solids: Sequence[Solid]) -> Mask:
    """Whether each of the points, (n, 3), lies in one of the solids. A bar counts as its box."""
    inside = np.zeros(len(points), dtype=bool)
    for solid in solids:
        if isinstance(solid, Bar):
            half = np.array([solid.length, *box_size(solid)]) / 2
            local = (points - solid.point(solid.length / 2)) @ solid.axes.T
            inside |= (np.abs(local) <= half + _SLACK).all(axis=1)
        elif isinstance(solid, Block):
            is_level = (points[:, 2] >= solid.bottom - _SLACK) & (points[:, 2] <= solid.top + _SLACK)
            inside |= is_level & shapely.intersects_xy(solid.outline, points[:, 0], points[:, 1])
        else:
            sheet = Sheet.of(solid)
            across = points @ sheet.normal
            inside |= (
                (across >= sheet.near - _SLACK) & (across <= sheet.far + _SLACK) & (sheet.covers(points) > 0)
            )
    return inside


@dataclass(frozen=True, eq=False)
class Bars:
    start: Array  # (n, 3)
    sides: Array  # (n, 3, 3): the edges of each bar's box, along x, y and z

    @classmethod
    def of(cls, bars: Sequence[Bar]) -> "Bars":
        sizes = np.array([(bar.length, *box_size(bar)) for bar in bars])
        axes = np.array([bar.axes for bar in bars])
        return cls(np.array([bar.start for bar in bars]), axes * sizes[:, :, None])

    def only(self, chosen: Sequence[int]) -> "Bars":
        return Bars(self.start.take(chosen, axis=0), self.sides.take(chosen, axis=0))

    def shares_in(self, sheet: Sheet) -> Array:
        """The share of each bar that lies in the sheet. One that only crosses it is a joint, and gets 0."""
        along = self.sides @ sheet.normal
        reach = np.abs(along[:, 1:]).sum(axis=1, keepdims=True) / 2 + 1e-9
        depth = sheet.share_of((self.start @ sheet.normal)[:, None] + along[:, :1] * _STATIONS, reach)
        lengths = np.linalg.norm(self.sides[:, 0], axis=1)
        inside = np.flatnonzero((np.abs(along[:, 0]) < 0.3 * lengths) & (depth.max(axis=1) > 0.02))
        shares = np.zeros(len(lengths))
        if not len(inside):
            return shares
        sides = self.sides[inside]
        # Probed across whichever side of the section lies in the sheet's plane.
        flat = np.abs(along[inside, 1:] / np.linalg.norm(sides[:, 1:], axis=2)).argmin(axis=1) + 1
        axis = self.start[inside, None] + _STATIONS[:, None] * sides[:, None, 0]
        across = _ACROSS[:, None] * sides[np.arange(len(inside)), flat][:, None, None]
        within = sheet.covers(axis[:, :, None] + across).mean(axis=2) * depth[inside]
        run = (within > 0).mean(axis=1)
        shares[inside] = within.mean(axis=1) * ((run > 0.4) | (run * lengths[inside] > 1.0))
        return shares

    def lie_against(self, sheet: Sheet, slack: float) -> Array:
        """Whether each bar runs along a face of the sheet, and touches it."""
        along = self.sides @ sheet.normal
        middle = self.start + self.sides[:, 0] / 2
        clear = np.abs(middle @ sheet.normal - (sheet.near + sheet.far) / 2) - (sheet.far - sheet.near) / 2
        touches = np.abs(clear - np.abs(along[:, 1:]).sum(axis=1) / 2) <= slack
        seen = shapely.points(middle @ sheet.view - sheet.shift)
        return np.asarray(
            (np.abs(along[:, 0]) < 0.02) & touches & shapely.dwithin(sheet.outline, seen, slack)
        )

    def lie_under(self, sheet: Sheet) -> Array:
        """Whether each bar runs along the underside of a panel."""
        along = self.sides @ sheet.normal
        middle = self.start + self.sides[:, 0] / 2
        top = middle @ sheet.normal + np.abs(along[:, 1:]).sum(axis=1) / 2
        return np.asarray(
            (np.abs(along[:, 0]) < 0.05) * (np.abs(top - sheet.near) < 0.01) * sheet.covers(middle)
        )

    def lie_over(self, sheet: Sheet, gap: float) -> Array:
        """Whether each runs along its top, up to `gap` above it."""
        along = self.sides @ sheet.normal
        middle = self.start + self.sides[:, 0] / 2
        clear = middle @ sheet.normal - np.abs(along[:, 1:]).sum(axis=1) / 2 - sheet.far
        return np.asarray(
            (np.abs(along[:, 0]) < 0.05) * (clear > -0.01) * (clear < gap) * sheet.covers(middle)
        )


def leaf_in_panel(leaf: Leaf, panel: Panel) -> float:
    """The volume that they share."""
    sheet, (_, bottom, length, top) = Sheet.of(panel), leaf.elevation.bounds
    ends = leaf.start + np.outer([0.0, length], leaf.direction)
    upper = ends @ panel.plane[:2] + panel.plane[2]
    lower = upper - panel.thickness / sheet.normal[2]
    if lower.min() > top - 0.005 or upper.max() < bottom + 0.005:
        return 0.0
    band = shapely.Polygon([(0, lower[0]), (length, lower[1]), (length, upper[1]), (0, upper[0])])
    common = leaf.elevation.intersection(band)
    if common.area < 1e-4:
        return 0.0
    start, _, end, _ = common.bounds
    line = leaf.start + np.outer(start + (end - start) * _STATIONS, leaf.direction)
    across = np.outer((np.arange(12) - 5.5) / 12 * leaf.thickness, (-leaf.direction[1], leaf.direction[0]))
    x, y = (line[:, None] + across).T
    covered = float(shapely.contains_xy(panel.outline, x, y).mean())
    # A wall that only ends in the slab's edge makes a joint.
    return common.area * leaf.thickness * covered if covered > 0.1 else 0.0
