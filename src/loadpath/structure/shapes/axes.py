"""The axes of a bar: x along it, z along its depth."""

import numpy as np

from loadpath.structure.arrays import Array
from loadpath.structure.shapes.facets import Facets, cross, leads_forward, unit

_SQUARE = 0.01  # the sine of the angle within which a face is a side
_UPRIGHT = 0.999
_TRIED_EDGES = 96
_SLENDER = 0.2


def long_axes(facets: Facets) -> Array:
    """x is the edge direction with most surface square to it, and y the normal of a main side."""
    edges = (facets.corners.take((1, 2, 0), axis=1) - facets.corners).reshape(-1, 3)
    lengths = np.sqrt(np.einsum("ij,ij->i", edges, edges))
    if len(edges) > _TRIED_EDGES:
        longest = np.argsort(-lengths, kind="stable")[: _TRIED_EDGES // 2]
        tried = np.concatenate([longest, np.linspace(0, len(edges) - 1, _TRIED_EDGES // 2).astype(int)])
        edges, lengths = edges[tried], lengths[tried]
    directions = edges / lengths[:, None]
    sides = np.maximum(1 - np.abs(directions @ facets.normals.T) / _SQUARE, 0.0)
    square = sides @ facets.areas
    best, longest_edge = square.argmax(), lengths.argmax()
    if _is_across_a_bar(facets, directions[best], directions[longest_edge]):
        best = (square * (np.abs(directions @ directions[longest_edge]) > 0.9)).argmax()
    x, side_areas = directions[best], sides[best] * facets.areas
    if len(side_areas) > 12:
        x, y = _settled(facets, x, side_areas)
    else:
        y = facets.normals[side_areas.argmax()]
    y = unit(y - (y @ x) * x)
    return np.array([x, y, cross(x, y)])


def _is_across_a_bar(facets: Facets, x: Array, long: Array) -> bool:
    """The two deep sides of a bar that narrows have only its depth in common."""
    if abs(x @ long) > 0.5:
        return False
    length, *sides = np.ptp(facets.points @ np.array([long, x, unit(cross(x, long))]).T, axis=0)
    return bool(max(sides) < _SLENDER * length)


def _settled(facets: Facets, x: Array, side_areas: Array) -> tuple[Array, Array]:
    """x and y from all the sides, since one edge or face of a fine mesh may be a little off."""
    spread, directions = np.linalg.eigh((facets.normals.T * side_areas) @ facets.normals)
    if spread[1] > 1e-3 * spread[2]:
        x = directions[:, 0]
        # The walls of a duct that runs a little askew must not turn it.
        true = side_areas * (np.abs(facets.normals @ x) < _SQUARE / 4)
        spread, directions = np.linalg.eigh((facets.normals.T * true) @ facets.normals)
        if true.sum() > 0.5 * side_areas.sum() and spread[1] > 1e-3 * spread[2]:
            x = directions[:, 0]
    return x, Facets(facets.corners, facets.normals, side_areas).main_normal()


def principal_axes(facets: Facets, y: Array) -> Array:
    """x along the chord of a bent bar that lies in the plane square to `y`."""
    weights = np.repeat(facets.areas, 3)
    points = facets.points - weights @ facets.points / weights.sum()
    # The second moment of a triangle is that of its corners and, nine times over, of its centre.
    centres = points.reshape(-1, 3, 3).mean(axis=1)
    moment = (points.T * weights) @ points + 9 * (centres.T * facets.areas) @ centres
    x = np.linalg.eigh(moment)[1][:, 2]
    if abs(x @ y) > 0.9:
        y = np.eye(3)[np.abs(x).argmin()]
    y = unit(y - (y @ x) * x)
    return np.array([x, y, cross(x, y)])


def depth_is_along_y(axes: Array, b: float, h: float) -> bool:
    """The depth is the side nearest up; on a tie, and in an upright bar, it is the longer side."""
    up_x, up_y, up_z = map(abs, axes[:, 2].tolist())
    if up_x < _UPRIGHT and abs(up_y - up_z) > 0.01 * (up_y + up_z):
        return bool(up_y > up_z)
    if abs(b - h) > 1e-4:
        return b > h
    return bool(abs(axes[1] @ (0.3, 1.0, 0.0)) > abs(axes[2] @ (0.3, 1.0, 0.0)))


def nearest_up(x: Array) -> Array:
    """The z axis of a round bar."""
    towards = np.array([0.0, 0.0, 1.0] if abs(x[2]) < _UPRIGHT else [0.0, 1.0, 0.0])
    return unit(towards - (towards @ x) * x)


def conventional(x: Array, z: Array, length: float) -> Array:
    """Right-handed axes that start at the lowest end, with z never pointing down."""
    (xx, xy, xz), (zx, zy, zz) = x.tolist(), z.tolist()
    if not leads_forward(x * length):
        xx, xy, xz = -xx, -xy, -xz
    if zz < -1e-6 or (zz <= 1e-6 and not leads_forward(z)):
        zx, zy, zz = -zx, -zy, -zz
    y = (zy * xz - zz * xy, zz * xx - zx * xz, zx * xy - zy * xx)
    return np.asarray(np.array([(xx, xy, xz), y, (zx, zy, zz)]) + 0.0)
