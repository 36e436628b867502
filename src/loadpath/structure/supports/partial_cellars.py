"""One slab that spans over a cellar and lies on the ground beside it, as two parts."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.structure import settings
from loadpath.structure.arrays import Mask
from loadpath.structure.model import Room
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.supports.grade import DEEPEST_FOUNDATION, Grade
from loadpath.structure.supports.links import CARELESS_GAP
from loadpath.structure.supports.parts import Kind, Part, Subsoil
from loadpath.structure.supports.prisms import Prisms
from loadpath.structure.supports.voids import is_called_suspended, walled_voids

_LOWEST_CELLAR = 1.0
_NARROWEST = 1.0  # of a cellar, and of what lies beside one
_WALLED = 0.5  # of a cellar's perimeter
_UNDER = 0.15
_OVER_PITS = 0.25  # of a floor on the ground, at most
_JOINT = 0.3  # half of the widest gap between the rooms and walls of one cellar
_LONGEST_CANTILEVER = (2.5, 12.0)  # in m, and in thicknesses; the larger counts


def split_at_cellars(parts: Sequence[Part], prisms: Prisms, rooms: Sequence[Room]) -> list[Part]:
    if not any(part.kind is Kind.WALL for part in parts):
        return list(parts)
    grade = Grade(parts, prisms)
    return [
        piece
        for number, part in enumerate(parts)
        for piece in (_Floor(grade, rooms, number).split() if _may_be_on_ground(grade, number) else [part])
    ]


def _may_be_on_ground(grade: Grade, number: int) -> bool:
    part = grade.parts[number]
    if part.kind is not Kind.DECK:
        return False
    if said := part.element.inputs.supported_by:
        return said == settings.GROUND
    if is_called_suspended(part):
        return False
    return grade.holds(number) or (part.is_concrete and grade.prisms.lowest(number) <= grade.round_cellar)


class _Floor:
    """A slab that may lie on the ground, and what is under it."""

    def __init__(self, grade: Grade, rooms: Sequence[Room], number: int) -> None:
        parts, prisms = grade.parts, grade.prisms
        self.part, self.bottom = parts[number], prisms.lowest(number)
        self.is_said = self.part.element.inputs.supported_by == settings.GROUND
        self.is_at_grade = self.is_said or grade.holds(number)
        self.is_named_or_low = grade.is_named_or_low(number)
        self.is_aloft = self.bottom > grade.highest_likely
        near = prisms.tree.query(self.part.panel.outline)
        near = near[prisms.z_range[near, 0] < self.bottom - CARELESS_GAP]
        self.plans, (self.feet, self.tops) = prisms.plan[near], prisms.z_range[near].T
        self.kinds = np.array([parts[other].kind for other in prisms.part[near].tolist()], dtype=object)
        low = self.bottom - _LOWEST_CELLAR
        self.floors = [room.outline for room in rooms if room.floor < low]
        self.floors += self.plans[(self.kinds == Kind.DECK) & (self.tops < low)].tolist()
        is_wall = (self.kinds == Kind.WALL) & (self.tops > self.bottom - _UNDER) & (self.feet < low)
        floors = [*self.floors, *([] if self.is_said else walled_voids(grade, number))]
        self.cellar = _cellar(floors, self.plans[is_wall].tolist(), self.part.panel.outline)

    def split(self) -> list[Part]:
        part, outline = self.part, self.part.panel.outline
        if self.cellar.is_empty:
            return [part]
        rest = pieces(_without_slivers(outline.difference(self.cellar)))
        beside = [(piece, subsoil) for piece in rest if (subsoil := self._subsoil(piece))]
        spanning = outline.difference(shapely.union_all([piece for piece, _ in beside]))
        over = [(piece, Subsoil.CELLAR) for piece in pieces(_without_slivers(spanning))]
        if not (over and beside):
            spans = not self.is_said and any(map(self._covers_floors, rest))
            return [replace(part, subsoil=Subsoil.CELLAR) if spans else part]
        whole = sum(piece.area for piece, _ in over + beside)
        return [
            replace(
                part,
                solid=replace(part.panel, outline=piece),
                share=part.share * piece.area / whole,
                subsoil=subsoil,
            )
            for piece, subsoil in over + beside
        ]

    def _subsoil(self, piece: shapely.Polygon) -> Subsoil | None:
        """Under a piece beside the cellar; None if that piece spans, or hangs out."""
        if self._is_within(piece, _NARROWEST) or self._is_suspended(piece):
            return None
        is_footing = (self.kinds == Kind.FOOTING) & (self.tops > self.bottom - DEEPEST_FOUNDATION)
        if self.is_said or (self.is_at_grade and self._lies_over(piece, is_footing)):
            return Subsoil.GROUND
        longest = max(_LONGEST_CANTILEVER[0], _LONGEST_CANTILEVER[1] * self.part.panel.thickness)
        if self._is_within(piece, longest):
            return Subsoil.LIKELY_GROUND if self.is_named_or_low else None
        return Subsoil.GROUND if self.is_named_or_low and not self.is_aloft else Subsoil.LIKELY_GROUND

    def _is_suspended(self, piece: shapely.Polygon) -> bool:
        is_member = (self.kinds == Kind.BEAM) | (self.kinds == Kind.COLUMN)
        reaches_it = self.tops > self.bottom - _UNDER
        is_framing = is_member & reaches_it if self.is_at_grade else self.kinds != Kind.FOOTING
        return self._lies_over(piece, is_framing) or self._covers_floors(piece)

    def _covers_floors(self, piece: shapely.Polygon) -> bool:
        return bool(shapely.union_all(self.floors).intersection(piece).area > _OVER_PITS * piece.area)

    def _is_within(self, piece: shapely.Polygon, reach: float) -> bool:
        return self.cellar.buffer(reach, join_style="mitre").covers(piece)

    def _lies_over(self, piece: shapely.Polygon, chosen: Mask) -> bool:
        """The cellar's own walls, posts and footings do not count."""
        return piece.intersects(shapely.union_all(self.plans[chosen]).difference(self.cellar.buffer(_JOINT)))


def _cellar(
    floors: Sequence[BaseGeometry], walls: Sequence[BaseGeometry], slab: shapely.Polygon
) -> BaseGeometry:
    """In plan, to the outer faces of its walls."""
    if not (floors and walls):
        return shapely.Polygon()
    floor, wall = shapely.union_all(floors), shapely.union_all(walls)
    joined = shapely.union(floor, wall).buffer(_JOINT, join_style="mitre").buffer(-_JOINT, join_style="mitre")
    filled = shapely.union_all([shapely.Polygon(piece.exterior) for piece in pieces(joined)])
    wide = filled.buffer(-_NARROWEST / 2, join_style="mitre").buffer(_NARROWEST / 2, join_style="mitre")
    covered, beside_walls = floor.difference(wall).intersection(slab), wall.buffer(2 * _JOINT)
    return shapely.union_all(
        [
            piece
            for piece in pieces(wide)
            if piece.intersection(covered).area > _NARROWEST**2
            and piece.exterior.intersection(beside_walls).length > _WALLED * piece.exterior.length
        ]
    )


def _without_slivers(shape: BaseGeometry) -> BaseGeometry:
    return shape.buffer(-CARELESS_GAP / 2, join_style="mitre").buffer(CARELESS_GAP / 2, join_style="mitre")
