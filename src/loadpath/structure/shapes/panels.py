"""The planes of a slab or roof, found by looking down on its mesh."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from loadpath.structure.arrays import UP, Array, Indices, Mask
from loadpath.structure.shapes.boxes import Box
from loadpath.structure.shapes.facets import EXACT, FACETED, Facets, Flatness, ShapeError, find_planes, unit
from loadpath.structure.shapes.outlines import pieces, shadow, tidy
from loadpath.structure.shapes.solids import Panel

STEEPEST = 0.17  # the upward part of the normal of a plane at 80°
_THINNEST = 0.001
_NARROWEST = 0.05  # less is a lip or a chamfer
_STOREY_GAP = 0.8
_DEEPEST_PROFILE = 0.6
_MOST_PLANES = 40
# Where each triangle is probed: uneven, so that probes miss the edges of a regular mesh.
_PROBES = np.array([[0.31, 0.33, 0.36], [0.71, 0.16, 0.13], [0.14, 0.69, 0.17], [0.15, 0.12, 0.73]])


@dataclass(frozen=True, eq=False)
class _Soundings:
    """Plumb lines through the body, several for each face."""

    is_top: Mask  # (faces,): it is seen from above
    top_face: Indices  # the face above each probe that is seen from below
    depth: Array  # plumb, from there to the probe
    weight: Array  # the plan area that the probe stands for


def fit_panels(facets: Facets) -> tuple[Panel, ...]:
    panels = [panel for level in _levels(facets) for panel in _level_panels(level)]
    if not panels:
        raise ShapeError("it has no face that could be a floor or roof")
    return tuple(panels)


def level_panel(box: Box, facets: Facets) -> tuple[Panel, ...]:
    """Of a box that lies flat, which needs no soundings; nothing if it does not."""
    bottom, top = box.bounds[:, 2].tolist()
    if top - bottom > box.sides[2] + 1e-9:
        return ()
    on_top = facets.corners[facets.corners[:, :, 2].min(axis=1) > (bottom + top) / 2]
    return tuple(_panels(shadow(on_top[:, :, :2]), UP, top, top - bottom))


def mean_depth(body: Facets) -> float:
    """Plumb, from its top to its underside. Ribs count by their width, and a body drawn twice counts once."""
    facets = body.only(np.abs(body.normals[:, 2]) > STEEPEST)
    soundings = _sound(replace(facets, normals=facets.normals * np.sign(facets.normals[:, 2:])))
    return float(np.average(soundings.depth, weights=soundings.weight))


def panel_normal(panel: Panel) -> Array:
    return unit(np.array([-panel.plane[0], -panel.plane[1], 1.0]))


def panel_area(panel: Panel) -> float:
    """Along the slope."""
    return float(panel.outline.area / panel_normal(panel)[2])


def _levels(facets: Facets) -> list[Facets]:
    """The floors of a mesh that holds several, one above another."""
    low, high = facets.corners[:, :, 2].min(axis=1), facets.corners[:, :, 2].max(axis=1)
    order = np.argsort(low, kind="stable")
    gaps = np.flatnonzero(low[order][1:] - np.maximum.accumulate(high[order])[:-1] > _STOREY_GAP)
    return [facets.only(faces) for faces in np.split(order, gaps + 1)]


def _level_panels(body: Facets) -> list[Panel]:
    facets = body.only(np.abs(body.normals[:, 2]) > STEEPEST)
    if not len(facets.areas):
        return []
    facets = replace(facets, normals=facets.normals * np.sign(facets.normals[:, 2:]))
    soundings = _sound(facets)
    broad, narrow = _split_by_width(_planar_panels(facets, soundings, EXACT))
    is_fine = not broad or _plan_area(narrow) > 0.4 * _plan_area(broad) or len(broad) > _MOST_PLANES
    if is_fine or (len(broad) > 4 and max(map(_width, broad)) < _DEEPEST_PROFILE):
        whole = _envelope(body, facets.only(soundings.is_top))
        if whole and whole[0].thickness <= _DEEPEST_PROFILE:
            return whole
        broad, narrow = _split_by_width(_planar_panels(facets, soundings, FACETED))
    return _with_strips(broad, narrow) if broad else narrow


def _width(panel: Panel) -> float:
    """That of a long strip with its area and perimeter."""
    return 2 * panel_area(panel) / panel.outline.length


def _sound(facets: Facets) -> _Soundings:
    probes = (_PROBES @ facets.corners).reshape(-1, 3)
    own = np.repeat(np.arange(len(facets.areas)), len(_PROBES))
    tree = shapely.STRtree(np.asarray(shapely.polygons(facets.corners[:, :, :2])))
    probe, face = tree.query(np.asarray(shapely.points(probes[:, :2])), predicate="intersects")
    probe, face = np.append(probe, np.arange(len(own))), np.append(face, own)
    normals = facets.normals[face]
    rise = np.einsum("ij,ij->i", facets.corners[face, 0] - probes[probe], normals) / normals[:, 2]
    order = np.lexsort((rise, probe))
    first = np.flatnonzero(np.diff(probe[order], prepend=-1))
    lowest, highest = order[first], order[np.append(first[1:], len(order)) - 1]
    under = rise[lowest] > -1e-4
    return _Soundings(
        is_top=np.asarray((rise[highest] < 1e-4).reshape(-1, len(_PROBES)).any(axis=1)),
        top_face=face[highest][under],
        depth=rise[highest][under],
        weight=(facets.areas * facets.normals[:, 2])[own][under],
    )


def _planar_panels(facets: Facets, soundings: _Soundings, flatness: Flatness) -> list[Panel]:
    top = np.flatnonzero(soundings.is_top)
    panels = []
    for plane in find_planes(facets.normals[top], facets.centres[top], facets.areas[top], flatness):
        faces = top[plane.faces]
        below = np.isin(soundings.top_face, faces)
        chosen = below if below.any() else np.ones_like(below)
        # Ribs count towards the depth, since that is where the slab bears; a local thickening does not.
        depth = np.quantile(
            soundings.depth[chosen], 0.85, weights=soundings.weight[chosen], method="inverted_cdf"
        )
        thickness = float(depth * plane.normal[2])
        panels += _panels(shadow(facets.corners[faces, :, :2]), plane.normal, plane.offset, thickness)
    return panels


def _panels(plan: shapely.Geometry, normal: Array, offset: float, thickness: float) -> list[Panel]:
    plane = np.round(np.array([-normal[0], -normal[1], offset]) / normal[2], 12) + 0.0
    return [Panel(outline, plane, max(round(thickness, 5), _THINNEST)) for outline in tidy(plan)]


def _envelope(body: Facets, top: Facets) -> list[Panel]:
    """One plane over a corrugated or ribbed top."""
    normals = (unit(top.areas @ top.normals), top.main_normal())
    normal = min(normals, key=lambda normal: float(np.ptp(body.points @ normal)))
    levels = body.points @ normal
    return _panels(shadow(body.corners[:, :, :2]), normal, float(levels.max()), float(np.ptp(levels)))


def _plan_area(panels: list[Panel]) -> float:
    return sum(panel.outline.area for panel in panels)


def _split_by_width(panels: list[Panel]) -> tuple[list[Panel], list[Panel]]:
    """True planes, and the strips that are only edges, kerbs or crests."""
    if len(panels) < 2:
        return panels, []
    limit = np.clip(1.2 * max(panels, key=panel_area).thickness, 0.25, 0.5)
    is_broad = [_width(panel) > limit for panel in panels]
    broad = [panel for panel, keep in zip(panels, is_broad, strict=True) if keep]
    return broad, [panel for panel, keep in zip(panels, is_broad, strict=True) if not keep]


def _with_strips(broad: list[Panel], narrow: list[Panel]) -> list[Panel]:
    """Each strip joins the plane beside it, so that no floor area is lost; an edge face is no floor."""
    for strip in narrow:
        reach = strip.outline.buffer(0.002, join_style="mitre")
        shared = [reach.intersection(panel.outline).area for panel in broad]
        best = int(np.argmax(shared))
        if not shared[best]:
            if strip.outline.area > 0.05 and _width(strip) > _NARROWEST:
                broad.append(strip)
        elif panel_normal(strip) @ panel_normal(broad[best]) > 0.5:
            both = shapely.union(broad[best].outline, strip.outline, grid_size=1e-6)
            broad[best] = replace(broad[best], outline=(tidy(both) or pieces(both))[0])
    return broad
