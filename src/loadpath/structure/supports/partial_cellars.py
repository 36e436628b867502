"""One slab that spans over a cellar and lies on the ground beside it, as two parts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.structure import settings
from loadpath.structure.model import Room
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.supports.grade import Grade
from loadpath.structure.supports.links import CARELESS_GAP
from loadpath.structure.supports.parts import Kind, Part, Subsoil
from loadpath.structure.supports.prisms import Prisms

_LOWEST_CELLAR = 1.0
_NARROWEST = 1.0  # of a cellar, and of what lies beside one
_WALLED = 0.5  # of a cellar's perimeter
_UNDER = 0.15
_JOINT = 0.3  # half of the widest gap between the rooms and walls of one cellar
_LONGEST_CANTILEVER = (2.5, 12.0)  # in m, and in thicknesses; the larger counts


def split_at_cellars(parts: Sequence[Part], prisms: Prisms, rooms: Sequence[Room]) -> list[Part]:
    if not any(part.kind is Kind.WALL for part in parts):
        return list(parts)
    grade = Grade(parts, prisms)
    return [
        piece
        for number, part in enumerate(parts)
        for piece in (part.kind is Kind.DECK and list(_split(parts, prisms, rooms, grade, number))) or [part]
    ]


def _split(
    parts: Sequence[Part], prisms: Prisms, rooms: Sequence[Room], grade: Grade, number: int
) -> Iterator[Part]:
    part, bottom = parts[number], prisms.lowest(number)
    said = part.element.inputs.supported_by
    is_known = said == settings.GROUND or grade.holds(number)
    if said not in (None, settings.GROUND) or not (
        is_known or (part.is_concrete and bottom <= grade.round_cellar)
    ):
        return
    outline = part.panel.outline
    near = prisms.tree.query(outline)
    near = near[prisms.z_range[near, 0] < bottom - CARELESS_GAP]
    kinds = np.array([parts[other].kind for other in prisms.part[near].tolist()], dtype=object)
    feet, tops = prisms.z_range[near].T
    floors = [room.outline for room in rooms if room.floor < bottom - _LOWEST_CELLAR]
    floors += prisms.plan[near[(kinds == Kind.DECK) & (tops < bottom - _LOWEST_CELLAR)]].tolist()
    is_wall = (kinds == Kind.WALL) & (tops > bottom - _UNDER) & (feet < bottom - _LOWEST_CELLAR)
    cellar = _cellar(floors, prisms.plan[near[is_wall]].tolist(), outline)
    if cellar.is_empty:
        return
    # Where nothing says that it is on the ground, it must reach too far to be a cantilever.
    reach = (
        _NARROWEST if is_known else max(_LONGEST_CANTILEVER[0], _LONGEST_CANTILEVER[1] * part.panel.thickness)
    )
    is_member = (kinds == Kind.BEAM) | (kinds == Kind.COLUMN)
    is_framing = is_member & (tops > bottom - _UNDER) if is_known else kinds != Kind.FOOTING
    framing = shapely.union_all(prisms.plan[near[is_framing]]).difference(cellar.buffer(_JOINT))
    beside = [
        piece
        for piece in pieces(_without_slivers(outline.difference(cellar)))
        if not cellar.buffer(reach, join_style="mitre").covers(piece) and not piece.intersects(framing)
    ]
    over = pieces(_without_slivers(outline.difference(shapely.union_all(beside)))) if beside else []
    whole = sum(piece.area for piece in over + beside)
    for subsoil, found in (
        (Subsoil.CELLAR, over),
        (Subsoil.GROUND if is_known else Subsoil.LIKELY_GROUND, beside),
    ):
        for piece in found if over else ():
            solid = replace(part.panel, outline=piece)
            yield replace(part, solid=solid, share=part.share * piece.area / whole, subsoil=subsoil)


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
    beside_walls = wall.buffer(2 * _JOINT)
    return shapely.union_all(
        [
            piece
            for piece in pieces(wide)
            if piece.intersection(floor).intersection(slab).area > _NARROWEST**2
            and piece.exterior.intersection(beside_walls).length > _WALLED * piece.exterior.length
        ]
    )


def _without_slivers(shape: BaseGeometry) -> BaseGeometry:
    return shape.buffer(-CARELESS_GAP / 2, join_style="mitre").buffer(CARELESS_GAP / 2, join_style="mitre")
