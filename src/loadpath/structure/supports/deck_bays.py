"""The bays between bare beams, over which a deck is assumed."""

from collections.abc import Collection, Iterator, Sequence
from math import floor

import numpy as np
import shapely

from loadpath.structure.arrays import Array, Indices
from loadpath.structure.plan import across, level_at
from loadpath.structure.settings import Inputs, Vector
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.supports.bare_beams import COVER_HEIGHT, is_covered
from loadpath.structure.supports.links import Link
from loadpath.structure.supports.parts import Part, half_extents
from loadpath.structure.supports.prisms import Prisms

SAME_LEVEL = 0.11
_WIDEST_BAY = 12.0
_WIDEST_PURLIN_BAY = 4.0
_BAND = 12.0  # of heights, that share one search tree
_LONE_WIDTH = (1.0, 3.0)
_TIE_STRIP = 1.2  # one plank, so that no tie passes for want of a load
_PAST_COLUMN = 0.5
_HEADROOM = 1.8
_OPPOSED = 0.02  # the product of the sines of two tilts


class BareBeams:
    """The bare beams, by their place in `numbers`."""

    def __init__(self, parts: Sequence[Part], prisms: Prisms, numbers: Sequence[int]) -> None:
        self.numbers = numbers
        self.parts = [parts[number] for number in numbers]
        self.half = np.array([half_extents(part.bar) for part in self.parts])
        self.top = np.array([(part.bar.start, part.bar.point(part.bar.length)) for part in self.parts])
        self.top[:, :, 2] += self.half[:, 1:]
        self.middle, self.level = self.top[:, :, :2].mean(axis=1), self.top[:, :, 2].mean(axis=1)
        self.heading = np.array([part.heading for part in self.parts])
        self.tilt = np.array([part.bar.axes[2, :2] * (part.bar.axes[2, 2] > 0.5) for part in self.parts])
        self.length = np.array([part.bar.length * part.run for part in self.parts])
        self.slope = (self.top[:, 1, 2] - self.top[:, 0, 2]) / self.length
        self.plans = [prisms.plan[prisms.of(number).start] for number in numbers]
        self.in_plan = shapely.STRtree(self.plans)
        self.headway = 1.5 * _WIDEST_PURLIN_BAY + np.abs(self.slope) * self.length
        bands = np.floor(self.level / _BAND).astype(int)
        lines = np.asarray(shapely.linestrings(self.top[:, :, :2]))
        members = {band: np.flatnonzero(bands == band) for band in np.unique(bands).tolist()}
        self.trees = {band: (own, shapely.STRtree(lines[own])) for band, own in members.items()}
        sideways = np.abs(self.heading[:, ::-1]) * _WIDEST_BAY
        low, high = self.top[:, :, :2].min(axis=1) - sideways, self.top[:, :, :2].max(axis=1) + sideways
        self.reaches = np.asarray(shapely.box(*low.T, *high.T))

    def _near(self, beam: int) -> Indices:
        """Those that could share a bay with it, in order."""
        low, high = (floor((self.level[beam] + way * self.headway[beam]) / _BAND) for way in (-1, 1))
        trees = filter(None, map(self.trees.get, range(low, high + 1)))
        return np.sort(np.concatenate([own[tree.query(self.reaches[beam])] for own, tree in trees]))

    def _seen_from(self, beam: int) -> tuple[Indices, Array, Array, Array]:
        """The beams that run alongside: their numbers, stretch along this one, offset and height."""
        near = self._near(beam)
        along = self.heading[near] @ self.heading[beam]
        in_reach = np.abs(self.level[near] - self.level[beam]) < self.headway[beam]
        in_reach &= (
            np.abs((self.middle[near] - self.middle[beam]) @ self.heading[beam])
            < (self.length[near] + self.length[beam]) / 2
        )
        is_parallel = (np.abs(along) > 0.85) & (np.abs(self.slope[near] * along - self.slope[beam]) < 0.1)
        others = near[in_reach & is_parallel]
        offset = self.top[others, :, :2] - self.top[beam, 0, :2]
        s = offset @ self.heading[beam]
        shared = np.sort(s).clip(0, self.length[beam])
        aside = (offset @ across(self.heading[beam])).sum(axis=1) / 2
        above = self.level[others] - self.top[beam, 0, 2] - self.slope[beam] * s.sum(axis=1) / 2
        keep = shared[:, 1] - shared[:, 0] > 0.4 * np.minimum(self.length[others], self.length[beam])
        return others[keep], shared[keep], aside[keep], above[keep]

    def neighbours(self) -> list[tuple[int, int]]:
        """Beams that a deck would span between: the nearest on each side, in one level if there are any."""
        level: set[tuple[int, int]] = set()
        pitched: set[tuple[int, int]] = set()
        for beam in range(len(self.parts)):
            others, shared, aside, above = self._seen_from(beam)
            # Tilted purlins or battens on the two sides of a ridge are level with each other, but no floor.
            facing = self.tilt[others] @ self.tilt[beam] > -_OPPOSED
            widest = min(_WIDEST_BAY, max(2.5, 2 * self.length[beam]))
            for distance in (aside, -aside):
                clear = facing & (distance > self.half[beam, 0])
                flush = clear & (distance < widest) & (np.abs(above) < SAME_LEVEL)
                sloping = clear & (distance < _WIDEST_PURLIN_BAY) & (np.abs(above) < 1.5 * distance)
                found = np.flatnonzero(flush | sloping)
                taken: list[tuple[float, float]] = []
                for other in found[np.argsort(np.round(distance[found] + 2 * np.abs(above[found]), 4))]:
                    start, end = shared[other].tolist()
                    hidden = sum(max(min(end, b) - max(start, a), 0.0) for a, b in taken)
                    if hidden < 0.5 * (end - start):
                        taken.append((start, end))
                        (level if flush[other] else pitched).add((beam, int(others[other])))
        # Purlins choose each other; a beam that has its own floor does not roof over to the next one.
        mutual = {pair for pair in pitched if pair[::-1] in pitched}
        return sorted({(min(pair), max(pair)) for pair in level | mutual})

    def plane(self, pair: tuple[int, int]) -> Array:
        first, second = pair
        origin, sideways = self.top[first, 0], across(self.heading[first])
        gradient = self.slope[first] * self.heading[first]
        offset = self.top[second].mean(axis=0) - origin
        rise = offset[2] - gradient @ offset[:2]
        if abs(rise) >= SAME_LEVEL:
            gradient = gradient + sideways * rise / (offset[:2] @ sideways)
        return np.append(gradient, origin[2] - gradient @ origin[:2])

    def inputs(self, beams: Sequence[int]) -> Inputs:
        """What rules say of the beams goes for the deck that they are given."""
        said = [self.parts[beam].element.inputs for beam in beams]
        return Inputs(
            use=next((inputs.use for inputs in said if inputs.use), None),
            imposed=max((inputs.imposed for inputs in said if inputs.imposed is not None), default=None),
            finishes=max((inputs.finishes for inputs in said if inputs.finishes is not None), default=None),
        )

    def said_span(self, beams: Sequence[int]) -> Vector | None:
        """A rule on any one of the beams under a deck sets it."""
        return next(filter(None, (self.parts[beam].element.inputs.span_direction for beam in beams)), None)

    def bay(self, pair: tuple[int, int]) -> shapely.Polygon:
        short, long = sorted(pair, key=lambda beam: self.length[beam])
        reach = self._band(short, -1.0, self.length[short] + 1.0, 2 * _WIDEST_BAY)
        return pieces(shapely.union(self.plans[short], self.plans[long].intersection(reach)).convex_hull)[0]

    def lone_bay(self, beam: int) -> shapely.Polygon:
        return self._band(beam, 0.0, self.length[beam], float(np.clip(self.length[beam] / 2, *_LONE_WIDTH)))

    def along_ties(
        self, outline: shapely.Polygon, near: Sequence[int], ties: Sequence[int]
    ) -> Iterator[tuple[shapely.Polygon, Sequence[int], Vector | None]]:
        """A strip on each tie, and the rest spanning along them: outlines, their beams and their spans."""
        own = [beam for beam in near if self.numbers[beam] in ties]
        strips = [self._band(tie, 0.0, self.length[tie], _TIE_STRIP) for tie in own]
        rest = outline.difference(shapely.union_all(strips))
        for tie, strip in zip(own, strips, strict=True):
            # What lies over its columns goes with the strip, or it would join the bays on its two sides.
            cut = self._band(tie, -_PAST_COLUMN, self.length[tie] + _PAST_COLUMN, _TIE_STRIP)
            yield pieces(shapely.union_all([strip, *pieces(rest & cut)], grid_size=1e-6))[0], [tie], None
            rest = rest.difference(cut)
        for piece in pieces(rest):
            yield piece, near, (*self.parts[own[0]].heading, 0.0)

    def _band(self, beam: int, start: float, end: float, width: float) -> shapely.Polygon:
        line = shapely.LineString(self.top[beam, 0, :2] + np.outer((start, end), self.heading[beam]))
        return line.buffer(width / 2, cap_style="flat")

    def has_headroom(self, beam: int) -> bool:
        """False for a rail that has another one right over it."""
        _, _, aside, above = self._seen_from(beam)
        return not ((np.abs(aside) < 0.3) & (above > SAME_LEVEL) & (above < _HEADROOM)).any()

    def under(self, outline: shapely.Polygon, plane: Array, among: Collection[int]) -> list[int]:
        near = sorted(self.in_plan.query(outline).tolist())
        return [beam for beam in near if beam in among and self._is_under(beam, outline, plane)]

    def _is_under(self, beam: int, outline: shapely.Polygon, plane: Array) -> bool:
        depth = level_at(plane, self.top[beam]) - self.top[beam, :, 2]
        if depth.min() < -SAME_LEVEL or depth.min() > COVER_HEIGHT:
            return False
        return is_covered(self.plans[beam], outline)

    def links(self, deck: int, beam: int, outline: shapely.Polygon, plane: Array) -> Iterator[Link]:
        if np.abs(level_at(plane, self.top[beam]) - self.top[beam, :, 2]).max() > SAME_LEVEL:
            return
        top = shapely.LineString(self.top[beam])
        for line in [top] if outline.contains_properly(top) else shapely.get_parts(top & outline):
            if line.length > 0.05:
                a, *_, b = map(tuple, shapely.get_coordinates(line, include_z=True).tolist())
                yield Link(deck, self.numbers[beam], "rests on", a, b, width=2 * float(self.half[beam, 0]))
