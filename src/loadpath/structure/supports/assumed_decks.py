"""Decks for the beams that the model leaves bare, so that nothing passes for want of a load."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.structure.arrays import Array
from loadpath.structure.drawing import Mesh, Product
from loadpath.structure.materials.grades import default_material
from loadpath.structure.model import Element, Role
from loadpath.structure.plan import level_at
from loadpath.structure.settings import Inputs, Vector
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.shapes.solids import Panel
from loadpath.structure.supports.column_ties import column_ties
from loadpath.structure.supports.deck_bays import SAME_LEVEL, BareBeams
from loadpath.structure.supports.links import Link
from loadpath.structure.supports.lofts import is_loft
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.prisms import Prisms

THICKNESS = 0.02
_PITCHED = 0.025  # the rise of a shaped beam's top, over its length
_CEILING = 0.25  # kN/m²


class AssumedDeck(NamedTuple):
    part: Part
    links: list[Link]
    is_along_ties: bool  # column ties have set the way that its floor spans


@dataclass
class _Plane:
    plane: Array
    inputs: Inputs
    bays: dict[tuple[int, int], shapely.Polygon] = field(default_factory=dict)  # by the beams at their sides
    beams: set[int] = field(default_factory=set)


def assume_decks(
    parts: Sequence[Part], prisms: Prisms, links: Mapping[int, Sequence[Link]], bare: Sequence[int]
) -> list[AssumedDeck]:
    """They are numbered on from the last part."""
    if not bare:
        return []
    beams = BareBeams(parts, prisms, bare)
    planes: list[_Plane] = []
    for pair in beams.neighbours():
        _add_bay(planes, beams, pair)
    under_rafters = {
        link.carrier for number in bare if parts[number].is_sloped for link in links[number] if link.area
    }

    def place(plane: _Plane) -> tuple[bool, float]:
        """Rafters come before their purlins, which may stand higher than their middles."""
        carries = all(bare[beam] in under_rafters for beam in plane.beams)
        return carries, -round(float(beams.top[sorted(plane.beams), :, 2].mean()), 3)

    decking = _Decking(parts, prisms, links, beams, remaining=set(range(len(bare))))
    for plane in sorted(planes, key=place):
        decking.lay(plane)
    for beam in sorted(decking.remaining):
        if beam in decking.remaining and beams.has_headroom(beam):
            alone = (beam, beam)
            decking.lay(
                _Plane(beams.plane(alone), beams.inputs(alone), {alone: beams.lone_bay(beam)}, {beam})
            )
    return decking.decks


@dataclass
class _Decking:
    parts: Sequence[Part]
    prisms: Prisms
    links: Mapping[int, Sequence[Link]]
    beams: BareBeams
    remaining: set[int]  # the beams that have no deck yet
    decks: list[AssumedDeck] = field(default_factory=list)

    def lay(self, plane: _Plane) -> None:
        """Beams under a deck that is already laid carry that one, through its joists."""
        beams = self.beams
        for outline in pieces(shapely.union_all(list(plane.bays.values()), grid_size=1e-6).simplify(1e-3)):
            shapely.prepare(outline)
            near = beams.under(outline, plane.plane, self.remaining)
            if plane.beams.intersection(near) and (seats := self._seats(plane, outline, near)):
                self.remaining.difference_update(near)
                self._cover(plane, outline, near, seats)

    def _cover(self, plane: _Plane, outline: shapely.Polygon, near: Sequence[int], seats: list[Link]) -> None:
        said, numbers = self.beams.said_span(near), self.beams.numbers
        bays = (((numbers[one], numbers[other]), bay) for (one, other), bay in plane.bays.items())
        if said or not (ties := column_ties(self.parts, self.links, outline, seats, bays)):
            self.decks.append(
                AssumedDeck(self._part(plane, outline, seats, said), seats, is_along_ties=False)
            )
            return
        for piece, under, span in self.beams.along_ties(outline, near, ties):
            if own := self._seats(plane, piece, under):
                self.decks.append(AssumedDeck(self._part(plane, piece, own, span), own, is_along_ties=True))

    def _seats(self, plane: _Plane, outline: shapely.Polygon, near: Sequence[int]) -> list[Link]:
        """Those of the next deck."""
        grown = outline.buffer(0.01, join_style="mitre")
        shapely.prepare(grown)
        number = len(self.parts) + len(self.decks)
        return [link for beam in near for link in self.beams.links(number, beam, grown, plane.plane)]

    def _part(self, plane: _Plane, outline: shapely.Polygon, seats: list[Link], span: Vector | None) -> Part:
        more: dict[str, object] = {"span_direction": span}
        if not plane.inputs.use and is_loft(self.parts, self.prisms, outline, seats[0].a[2]):
            more |= {"use": "H", "finishes": plane.inputs.finishes or _CEILING}
        own = replace(plane, inputs=plane.inputs.model_copy(update=more))
        return _deck(len(self.decks) + 1, outline, own, self.parts[seats[0].carrier])


def _add_bay(planes: list[_Plane], beams: BareBeams, pair: tuple[int, int]) -> None:
    inputs, ends = beams.inputs(pair), beams.top[list(pair)].reshape(4, 3)
    for plane in reversed(planes):
        if plane.inputs == inputs and np.abs(level_at(plane.plane, ends) - ends[:, 2]).max() < SAME_LEVEL:
            break
    else:
        plane = _Plane(beams.plane(pair), inputs)
        planes.append(plane)
    plane.bays[pair] = beams.bay(pair)
    plane.beams.update(pair)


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
