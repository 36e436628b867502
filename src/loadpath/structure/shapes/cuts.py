"""What a bar lacks of its typical section: notches, bevels, halvings and holes."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import Geometry, Polygon

from loadpath.structure.arrays import Array
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.shapes.slices import SAME, Slices
from loadpath.structure.shapes.solids import Cut

_LEAST_DEPTH = 0.0015
_LEAST_SHARE = 0.01
_LONGEST_SKEW = 2.0  # widths


def find_cuts(slices: Slices, typical: int, outline: Polygon) -> tuple[Cut, ...]:
    """`outline` is the shape of the typical slice. Distances run from the first slice's start."""
    y_low, z_low, y_high, z_high = outline.bounds
    depth = z_high - z_low
    below = _lost(slices.low[:, :, 1] - z_low, depth)
    above = _lost(z_high - slices.high[:, :, 1], depth)
    widths = np.minimum(slices.high[:, :, 0], y_high) - np.maximum(slices.low[:, :, 0], y_low)
    signatures = slices.signatures
    differs = (np.abs(signatures - signatures[typical]).max(axis=1) > 2 * SAME) | ~slices.steady
    origin = slices.start[0]
    cuts: list[Cut] = []
    for k in np.flatnonzero(differs).tolist():
        if slices.boxy[k] and slices.boxy[typical]:
            width_left, hole = float(widths[k].mean()) / (y_high - y_low), 0.0
        else:
            width_left, hole = _inner_loss(slices.shape(k), outline)
        cut = Cut(
            start=round(float(slices.start[k] - origin), 5),
            end=round(float(slices.end[k] - origin), 5),
            below=(below[k][0], below[k][1]),
            above=(above[k][0], above[k][1]),
            width_left=round(max(width_left, 0.0), 3) if width_left < 1 - _LEAST_SHARE else 1.0,
            hole=round(hole, 5),
            is_skew_end=_is_skew_end(slices, k, y_high - y_low),
        )
        if any(cut.below + cut.above) or cut.width_left < 1 or cut.hole:
            joined = _joined(cuts[-1], cut) if cuts else None
            if joined:
                cuts.pop()
            cuts.append(joined or cut)
    return tuple(cuts)


def _is_skew_end(slices: Slices, number: int, width: float) -> bool:
    first, last = (slices.high[number, :, 0] - slices.low[number, :, 0]).tolist()
    runs_out = (number == 0 and first < _LEAST_DEPTH) or (
        number == len(slices.start) - 1 and last < _LEAST_DEPTH
    )
    return bool(runs_out and slices.boxy[number] and slices.lengths[number] <= _LONGEST_SKEW * width)


def _lost(depths: Array, whole: float) -> list[list[float]]:
    real = depths.max(axis=1, keepdims=True) > _LEAST_DEPTH
    lost: list[list[float]] = (np.round(depths.clip(0, whole) * real, 5) + 0.0).tolist()
    return lost


def _inner_loss(shape: Geometry, outline: Polygon) -> tuple[float, float]:
    """The share of the width that is left between a slice's top and bottom, and the depth of its holes."""
    bands = sorted((part.bounds[1], part.bounds[3]) for part in pieces(shape))
    if not bands:
        return 1.0, 0.0  # the mesh is open here
    y_low, _, y_high, _ = outline.bounds
    filled = shapely.union_all([shapely.box(y_low, low, y_high, high) for low, high in bands])
    hole = max(high for _, high in bands) - bands[0][0] - filled.area / (y_high - y_low)
    whole = outline.intersection(filled).area
    left = min(shapely.area(shape) / whole, 1.0) if whole else 0.0
    return float(left), hole if hole > _LEAST_DEPTH else 0.0


def _joined(first: Cut, second: Cut) -> Cut | None:
    """One cut for two that run on into each other, with the greater hole and the lesser width."""
    if second.start - first.end > 3 * SAME or bool(first.hole) != bool(second.hole):
        return None
    if (first.width_left < 1) != (second.width_left < 1) or first.is_skew_end or second.is_skew_end:
        return None
    share = (first.end - first.start) / (second.end - first.start)
    for one, other in ((first.below, second.below), (first.above, second.above)):
        between = one[0] + share * (other[1] - one[0])
        if max(abs(one[1] - between), abs(other[0] - between)) > 2 * SAME:
            return None
    return replace(
        first,
        end=second.end,
        below=(first.below[0], second.below[1]),
        above=(first.above[0], second.above[1]),
        width_left=min(first.width_left, second.width_left),
        hole=max(first.hole, second.hole),
    )
