"""A beam that is drawn with the camber that it is made with, and that its load takes out."""

import numpy as np

from loadpath.structure.drawing import Mesh
from loadpath.structure.shapes.facets import Facets
from loadpath.structure.shapes.slices import slice_along_x
from loadpath.structure.shapes.solids import Bar

_HIGHEST = 1 / 250  # of its length, as in EN 1992-1-1 7.4.1(4)
_STEEPEST = 0.2  # rise per length
_ROUNDING = 0.002
_END_FACE = 0.02


def without_camber(facets: Facets, box: Bar) -> Facets | None:
    """The straight body, if that in the box has one depth and only bows up a little."""
    local = (facets.corners - box.start) @ box.axes.T
    slices = slice_along_x(local)
    main = slices.lengths > _END_FACE
    if abs(box.axes[0, 2]) > _STEEPEST or not main.any():
        return None
    x = np.column_stack([slices.start, slices.end])[main].ravel()
    soffit, top = slices.low[main, :, 1].ravel(), slices.high[main, :, 1].ravel()
    rise = soffit - np.interp(x, x[[0, -1]], soffit[[0, -1]])
    if np.ptp(top - soffit) > _ROUNDING or rise.min() < -_ROUNDING or rise.max() > _HIGHEST * box.length:
        return None
    points = facets.points - np.outer(np.interp(local[..., 0].ravel(), x, rise), box.axes[2])
    return Facets.of(Mesh(points, np.arange(len(points)).reshape(-1, 3)))
