"""Decks for the beams that the model leaves bare, so that nothing passes for want of a load."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import floor

import numpy as np
import shapely

from loadpath.structure.arrays import Array, Indices
from loadpath.structure.drawing import Mesh, Product
from loadpath.structure.materials.grades import default_material
from loadpath.structure.model import Element, Role
from loadpath.structure.plan import across, level_at
from loadpath.structure.settings import Inputs, Vector
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.shapes.solids import Panel
from loadpath.structure.supports.bare_beams import COVER_HEIGHT, is_covered
from loadpath.structure.supports.links import Link
from loadpath.structure.supports.lofts import is_loft
from loadpath.structure.supports.parts import Kind, Part, half_extents
from loadpath.structure.supports.prisms import Prisms

THICKNESS = 0.02
_SAME_LEVEL = 0.11
_WIDEST_BAY = 12.0
_WIDEST_PURLIN_BAY = 4.0
_BAND = 12.0  # of heights, that share one search tree
_LONE_WIDTH = (1.0, 3.0)
_HEADROOM = 1.8
_PITCHED = 0.025  # the rise of a shaped beam's top, over its length
_OPPOSED = 0.02  # the product of the sines of two tilts
_CEILING = 0.25  # kN/m²


@dataclass
class _Plane:
    plane: Array
    inputs: Inputs
    bays: list[shapely.Polygon] = field(default_factory=list)
    beams: set[int] = field(default_factory=set)


def assume_decks(
    parts: Sequence[Part], prisms: Prisms, links: Mapping[int, Sequence[Link]], bare: Sequence[int]
) -> list[tuple[Part, list[Link]]]:
    """Each deck with its links. The decks are numbered on from the last part."""
    if not bare:
        return []
    beams = _Beams(parts, prisms, bare)
    planes: list[_Plane] = []
    for pair in beams.neighbours():
        _add_bay(planes, beams, pair)
    decks: list[tuple[Part, list[Link]]] = []
    remaining = set(range(len(bare)))

    def lay(plane: _Plane) -> None:
        """Beams under a deck that is already laid carry that one, through its joists."""
        for outline in pieces(shapely.union_all(plane.bays, grid_size=1e-6).simplify(1e-3)):
            shapely.prepare(outline)
            near = [beam for beam in sorted(remaining) if beams.is_under(beam, outline, plane.plane)]
            if not remaining.intersection(plane.beams, near):
                continue
            number = len(parts) + len(decks)
            grown = outline.buffer(0.01, join_style="mitre")
            shapely.prepare(grown)
            if seats := [link for beam in near for link in beams.links(number, beam, grown, plane.plane)]:
                more: dict[str, object] = {"span_direction": beams.said_span(near)}
                if not plane.inputs.use and is_loft(parts, prisms, outline, seats[0].a[2]):
                    more |= {"use": "H", "finishes": plane.inputs.finishes or _CEILING}
                own = replace(plane, inputs=plane.inputs.model_copy(update=more))
                decks.append((_deck(len(decks) + 1, outline, own, parts[seats[0].carrier]), seats))
                remaining.difference_update(near)

    def place(plane: _Plane) -> tuple[bool, float]:
        """Rafters come before their purlins, which may stand higher than their middles."""
        carries = all(bare[beam] in under_rafters for beam in plane.beams)
        return carries, -round(float(beams.top[sorted(plane.beams), :, 2].mean()), 3)

    under_rafters = {
        link.carrier for number in bare if parts[number].is_sloped for link in links[number] if link.area
    }
    for plane in sorted(planes, key=place):
        lay(plane)
    for beam in sorted(remaining):
        if beam in remaining and beams.has_headroom(beam):
            lay(_Plane(beams.plane((beam, beam)), beams.inputs((beam,)), [beams.lone_bay(beam)], {beam}))
    return decks


def _add_bay(planes: list[_Plane], beams: "_Beams", pair: tuple[int, int]) -> None:
    inputs, ends = beams.inputs(pair), beams.top[list(pair)].reshape(4, 3)
    for plane in reversed(planes):
        if plane.inputs == inputs and np.abs(level_at(plane.plane, ends) - ends[:, 2]).max() < _SAME_LEVEL:
            break
    else:
        plane = _Plane(beams.plane(pair), inputs)
        planes.append(plane)
    plane.bays.append(beams.bay(pair))
    plane.beams.update(pair)


class _Beams:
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
                flush = clear & (distance < widest) & (np.abs(above) < _SAME_LEVEL)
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
        if abs(rise) >= _SAME_LEVEL:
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

    def _band(self, beam: int, start: float, end: float, width: float) -> shapely.Polygon:
        line = shapely.LineString(self.top[beam, 0, :2] + np.outer((start, end), self.heading[beam]))
        return line.buffer(width / 2, cap_style="flat")

    def has_headroom(self, beam: int) -> bool:
        """False for a rail that has another one right over it."""
        _, _, aside, above = self._seen_from(beam)
        return not ((np.abs(aside) < 0.3) & (above > _SAME_LEVEL) & (above < _HEADROOM)).any()

    def is_under(self, beam: int, outline: shapely.Polygon, plane: Array) -> bool:
        depth = level_at(plane, self.top[beam]) - self.top[beam, :, 2]
        if depth.min() < -_SAME_LEVEL or depth.min() > COVER_HEIGHT:
            return False
        return is_covered(self.plans[beam], outline)

    def links(self, deck: int, beam: int, outline: shapely.Polygon, plane: Array) -> Iterator[Link]:
        if np.abs(level_at(plane, self.top[beam]) - self.top[beam, :, 2]).max() > _SAME_LEVEL:
            return
        top = shapely.LineString(self.top[beam])
        for line in [top] if outline.contains_properly(top) else shapely.get_parts(top & outline):
            if line.length > 0.05:
                a, *_, b = map(tuple, shapely.get_coordinates(line, include_z=True).tolist())
                yield Link(deck, self.numbers[beam], "rests on", a, b, width=2 * float(self.half[beam, 0]))


def _deck(count: int, outline: shapely.Polygon, plane: _Plane, beam: Part) -> Part:
    top = plane.plane + np.array([0.0, 0.0, THICKNESS])
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(outline))
    xy = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3].reshape(-1, 2)
    mesh = Mesh(np.column_stack([xy, level_at(top, xy)]), np.arange(len(xy)).reshape(-1, 3))
    carrier, shape = beam.element.product, beam.bar.elevation
    rise = float(np.ptp(shape.top @ beam.bar.axes[[0, 2], 2])) if shape else 0.0
    words = [carrier.name, carrier.type_name, carrier.storey] + ["roof"] * (rise > _PITCHED * beam.bar.length)
    product = Product(
        id=f"assumed deck {count}",
        ifc_class="",
        kind="slab",
        mesh=mesh,
        name=f"Assumed deck {count}",
        type_name=" ".join(words),  # may tell that it is a roof
        storey=carrier.storey,
        inputs=plane.inputs,
    )
    panel = Panel(outline, top, THICKNESS)
    return Part(
        Element(product, Role.DECK, (panel,), default_material("unknown"), 0.0),
        Kind.DECK,
        panel,
        assumed=True,
    )
