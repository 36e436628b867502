"""A wall takes its load straight down, and sideways past openings and gaps in what it stands on."""

from collections.abc import Mapping, Sequence
from itertools import permutations

import numpy as np
import shapely

from loadpath.structure.arrays import Array, Indices, Mask, expand_ranges
from loadpath.structure.loads.parcels import Parcels, downward, scaled
from loadpath.structure.plan import edges, scan, thinned
from loadpath.structure.shapes.solids import Leaf
from loadpath.structure.supports.contacts import TOUCH
from loadpath.structure.supports.links import GROUND, Link
from loadpath.structure.supports.parts import Kind, Part

_CELL = 0.4
_SMALLEST_OPENING = 0.3
_WIDER = 2.0
_PREFERENCE = (Kind.BEAM, Kind.COLUMN, Kind.SPACER, Kind.WALL, Kind.FOOTING, Kind.DECK)


def take_down_wall(
    parts: Sequence[Part], number: int, all_links: Mapping[int, Sequence[Link]], parcels: Parcels
) -> Parcels:
    leaf, links = parts[number].leaf, all_links[number]
    breaks = _cells(leaf, links)
    middle = (breaks[:-1] + breaks[1:]) / 2
    link = _link_of_cells(parts, links, middle)
    _past_bedded_beams(leaf, links, all_links, middle, link)
    load = _load_of_cells(leaf, breaks, parcels)

    piers = np.flatnonzero((link >= 0) & ~_has_opening(leaf, middle))
    if not len(piers):
        piers = np.flatnonzero(link >= 0)
    after = np.minimum(np.searchsorted(piers, np.arange(len(middle))), len(piers) - 1)
    before = np.maximum(np.searchsorted(piers, np.arange(len(middle)), side="right") - 1, 0)
    gap = middle[piers[after]] - middle[piers[before]]
    share = np.divide(middle - middle[piers[before]], gap, out=np.zeros(len(gap)), where=gap > 0)
    force = np.zeros((len(piers), *load.shape[1:]))
    np.add.at(force, before, scaled(load, 1 - share))
    np.add.at(force, after, scaled(load, share))

    chosen = [links[index] for index in link[piers]]
    x0, x1 = np.array([(link.x0, link.x1) for link in chosen]).T
    a, b = np.array([(link.a, link.b) for link in chosen]).transpose(1, 0, 2)
    start, end = (
        a + (b - a) * np.clip((s - x0) / np.maximum(x1 - x0, 1e-9), 0, 1)[:, None]
        for s in (breaks[piers], breaks[piers + 1])
    )
    return downward(np.array([link.carrier for link in chosen]), number, start, end, force)


def _cells(leaf: Leaf, links: Sequence[Link]) -> Array:
    corners = shapely.get_coordinates(leaf.elevation)[:, 0]
    ends = np.clip([x for link in links for x in (link.x0, link.x1)], corners.min(), corners.max())
    breaks = thinned(np.concatenate([corners, ends]), 0.004)
    if len(breaks) < 2:
        return np.array([corners.min(), corners.max()])
    counts = np.maximum(np.ceil(np.diff(breaks) / _CELL - 1e-3), 1).astype(np.intp)
    stretch, step = expand_ranges(np.zeros_like(counts), counts)
    return np.append(breaks[stretch] + np.diff(breaks)[stretch] * step / counts[stretch], breaks[-1])


def _link_of_cells(parts: Sequence[Part], links: Sequence[Link], middle: Array) -> Indices:
    """The best link under each cell, or -1."""

    def merit(index: int) -> tuple[int, bool, int, float]:
        link = links[index]
        kind = -1 if link.carrier == GROUND else _PREFERENCE.index(parts[link.carrier].kind)
        return link.tier, link.gap > 0.03, kind, -round(link.width, 3)

    chosen = np.full(len(middle), -1, dtype=np.intp)
    for index in sorted(range(len(links)), key=merit, reverse=True):
        link = links[index]
        covered = (middle >= link.x0) & (middle <= link.x1)
        chosen[covered if covered.any() else np.abs(middle - link.x).argmin()] = index
    return chosen


def _past_bedded_beams(
    leaf: Leaf, links: Sequence[Link], all_links: Mapping[int, Sequence[Link]], middle: Array, chosen: Indices
) -> None:
    """Where a narrow beam is built into the wall below, the load goes straight on, and keeps its line."""
    for (beam, on_beam), (wall, on_wall) in permutations(enumerate(links), 2):
        is_wider = on_wall.width > _WIDER * on_beam.width and on_wall.gap <= TOUCH
        if on_beam.carrier == GROUND or not is_wider or on_wall.tier > on_beam.tier:
            continue
        for bed in all_links[on_beam.carrier]:
            if bed.how == "lies on" and bed.carrier == on_wall.carrier:
                first, last = np.sort((np.array([bed.a, bed.b])[:, :2] - leaf.start) @ leaf.direction)
                is_bedded = (middle >= max(first, on_wall.x0)) & (middle <= min(last, on_wall.x1))
                chosen[is_bedded & (chosen == beam)] = wall


def _load_of_cells(leaf: Leaf, breaks: Array, parcels: Parcels) -> Array:
    s = (np.stack([parcels.a, parcels.b])[..., :2] - leaf.start) @ leaf.direction
    # A point load is given a little width, so that one on the border of two cells is shared.
    start, end = (
        np.clip(x, breaks[0], breaks[-1]) + pad for x, pad in ((s.min(axis=0), -1e-3), (s.max(axis=0), 1e-3))
    )
    overlap = np.maximum(np.minimum(end, breaks[1:, None]) - np.maximum(start, breaks[:-1, None]), 0.0)
    return np.tensordot(overlap / overlap.sum(axis=0), parcels.force, axes=1)


def _has_opening(leaf: Leaf, middle: Array) -> Mask:
    holes = [shapely.Polygon(ring) for ring in leaf.elevation.interiors]
    large = [hole for hole in holes if hole.bounds[2] - hole.bounds[0] > _SMALLEST_OPENING]
    crossed = np.zeros(len(middle), dtype=bool)
    if large:
        crossed[scan(edges(shapely.MultiPolygon(large)), middle)[0]] = True
    return crossed
