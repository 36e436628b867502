"""What tells that there is air under a slab that lies low enough, or is so typed, to be on the ground."""

import re
from collections.abc import Sequence
from math import hypot

import numpy as np
import shapely

from loadpath.structure.model import Room
from loadpath.structure.recognise.lightened import names_hollow_core
from loadpath.structure.recognise.words import Word, words_of
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.shapes.solids import Panel
from loadpath.structure.supports.grade import DEEPEST_FOUNDATION, Grade, is_called_ground_slab
from loadpath.structure.supports.links import GROUND, Link
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.places import is_balanced
from loadpath.structure.supports.prisms import Prisms

_SUSPENDED = re.compile(
    r"suspended|crawl|beam.{1,5}block|frittbærende|fribärande|kryp(kjeller|rom|grund)|krybekælder"
    r"|freitragend|kriechkeller|kellerdecke|vrijdragend|kruipruimte|rib(ben|cassette)|vide.sanitaire"
    r"|forjado.sanitario",
    re.IGNORECASE,
)
_PROJECTING = re.compile(r"balcon|balkon|\baltan|canopy|vordach|luifel|auvent|балкон", re.IGNORECASE)
_STEEPEST_GROUND = 0.5  # rise per run
_LOWEST_VOID = 0.3
_SHALLOWEST_FILL = 0.5
_STOREY = 1.8  # deeper than walls go for frost
_WALLED = 0.4  # of a slab's edge
_BESIDE = 0.3
_OWN_FOOTING = 1.0  # how far from a slab one may lie


def is_called_suspended(part: Part) -> bool:
    product = part.element.product
    return names_hollow_core(product) or bool(_SUSPENDED.search(f"{product.name} {product.type_name}"))


def is_over_a_void(grade: Grade, rooms: Sequence[Room], number: int, links: Sequence[Link]) -> bool:
    part = grade.parts[number]
    product = part.element.product
    if hypot(*part.panel.plane[:2]) > _STEEPEST_GROUND:
        return True
    if not links:
        return False
    is_raised = grade.prisms.lowest(number) > grade.lowest + _SHALLOWEST_FILL
    if is_raised and _PROJECTING.search(product.name):
        return True
    bearings = [link for link in links if link.how == "rests on"]
    if not bearings or not is_balanced(part, bearings):
        return False
    if is_called_suspended(part) or share_over_floors(grade, rooms, number, _LOWEST_VOID, _LOWEST_VOID) > 0.5:
        return True
    walls = _walls_under(grade.parts, grade.prisms, number, bearings, _STOREY)
    if is_called_ground_slab(part):
        walls = [link for link in walls if not _is_foundation(grade.parts[link.carrier])]
    return _could_span(part, walls)


def may_be_over_a_void(parts: Sequence[Part], prisms: Prisms, number: int, links: Sequence[Link]) -> bool:
    """Fill and a crawl space are drawn alike."""
    walls = _walls_under(parts, prisms, number, links, _SHALLOWEST_FILL)
    return not is_called_ground_slab(parts[number]) and _could_span(parts[number], walls)


def may_be_aloft(grade: Grade, number: int) -> bool:
    """It reaches a storey up a wall or column, with no cellar or footing to tell of ground that high."""
    parts, prisms, plan = grade.parts, grade.prisms, grade.prisms.plan[grade.prisms.of(number)]
    outline, solid = shapely.union_all(plan), parts[number].solid
    soffit = prisms.highest(number) - solid.thickness if isinstance(solid, Panel) else prisms.lowest(number)
    if soffit <= grade.highest_likely:
        return False
    near = prisms.tree.query(outline, "dwithin", _OWN_FOOTING)
    near = near[prisms.part[near] != number]
    kinds = np.array([parts[other].kind for other in prisms.part[near].tolist()], dtype=object)
    feet, tops = prisms.z_range[near].T
    is_upright = (kinds == Kind.WALL) | (kinds == Kind.COLUMN)
    is_deep = feet < soffit - DEEPEST_FOUNDATION
    is_foundation = (kinds == Kind.FOOTING) & (tops > soffit - DEEPEST_FOUNDATION) & (feet < soffit)
    touches = (shapely.distance(prisms.plan[near], outline) < _BESIDE) & (tops > soffit - _LOWEST_VOID)
    return bool((is_upright & is_deep & touches).any() and not is_foundation.any())


def walled_voids(grade: Grade, number: int) -> list[shapely.Polygon]:
    """In plan, what walls of a storey's height enclose under a slab, though no floor may be drawn there."""
    parts, prisms, bottom = grade.parts, grade.prisms, grade.prisms.lowest(number)
    near = prisms.tree.query(parts[number].panel.outline)
    plans = [
        prisms.plan[prism]
        for prism, wall in zip(near.tolist(), prisms.part[near].tolist(), strict=True)
        if parts[wall].kind is Kind.WALL and not _is_foundation(parts[wall])
        if prisms.lowest(wall) <= bottom - _STOREY and abs(prisms.highest(wall) - bottom) < 2 * _BESIDE
    ]
    closed = shapely.union_all(plans).buffer(_BESIDE, join_style="mitre").buffer(-_BESIDE, join_style="mitre")
    return [shapely.Polygon(ring) for piece in pieces(closed) for ring in piece.interiors]


def _is_foundation(wall: Part) -> bool:
    return wall.kind is Kind.FOOTING or Word.FOOTING in words_of(wall.element.product)


def _walls_under(
    parts: Sequence[Part], prisms: Prisms, number: int, links: Sequence[Link], depth: float
) -> list[Link]:
    deepest = prisms.lowest(number) - depth
    return [
        link
        for link in links
        if link.carrier != GROUND
        and parts[link.carrier].element.product.kind == "wall"
        and prisms.lowest(link.carrier) <= deepest
    ]


def _could_span(part: Part, walls: Sequence[Link]) -> bool:
    lines = shapely.union_all(
        [shapely.LineString([link.a[:2], link.b[:2]]).buffer(2 * _BESIDE) for link in walls]
    )
    edge = part.panel.outline.exterior
    return (
        bool(walls) and edge.intersection(lines).length > _WALLED * edge.length and is_balanced(part, walls)
    )


def share_over_floors(
    grade: Grade, rooms: Sequence[Room], number: int, room_depth: float, deck_depth: float
) -> float:
    """Of a slab's area, what has a space or a deck at least that far under it."""
    prisms, outline = grade.prisms, grade.parts[number].panel.outline
    bottom = prisms.lowest(number)
    below = [room.outline for room in rooms if room.floor < bottom - room_depth]
    below += [
        prisms.plan[prism]
        for prism in prisms.tree.query(outline)
        if grade.parts[prisms.part[prism]].kind is Kind.DECK
        and prisms.z_range[prism, 1] < bottom - deck_depth
    ]
    return float(shapely.union_all(below).intersection(outline).area / outline.area)
