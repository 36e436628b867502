"""The service class of timber, where the model tells that it is outside. EN 1995-1-1 2.3.1.3."""

import re

import numpy as np
import shapely

from loadpath.structure.arrays import Array
from loadpath.structure.loads.deck_loads import is_called_roof
from loadpath.structure.loads.shelter import Shelter
from loadpath.structure.plan import level_at
from loadpath.structure.supports.parts import MEMBERS, Part

_UNDER_COVER, _WET = 2, 3
_OUTSIDE = re.compile(
    r"terra[sc]|balcon|balkon|veranda|altan|loggia|pergola|porch|carport|canopy|vordach|platting|outdoor",
    re.IGNORECASE,
)
_ROOF_TERRACE = re.compile(r"(roof|dach|tak|dak|toiture)\W?terra|terrace\W(house|roof)", re.IGNORECASE)
_BESIDE = 0.5  # a deck shelters what lies this near its edge
_ABOVE = 0.3  # and what stands this far through it
_PLACES = (0.5, 0.1, 0.9)  # along a member


def service_classes(shelter: Shelter, *, is_open: bool) -> dict[int, int]:
    """By member and deck. The others are taken as indoors."""
    parts = shelter.parts
    outside = {number for number in shelter.decks if is_open or _is_outside(parts[number])}
    leaky = {number for number in outside if _lets_rain_through(parts[number])}
    members = [n for n, part in enumerate(parts) if part.kind in MEMBERS and part.element.material.timber]
    said = {number for number in members if is_open or _is_outside(parts[number])}
    found = {}
    for number in outside:
        panel = parts[number].panel
        xy = shapely.get_coordinates(panel.outline.point_on_surface())
        over = _decks_over(shelter, np.column_stack([xy, level_at(panel.plane, xy)]), 0.0)[0]
        found[number] = _WET if number in leaky and leaky.issuperset(over) else _UNDER_COVER
    members = members if outside else sorted(said)
    bars = [parts[number].bar for number in members]
    points = np.array([bar.point(at * bar.length) for bar in bars for at in _PLACES]).reshape(-1, 3)
    near, right_over = _decks_over(shelter, points, _BESIDE), _decks_over(shelter, points, 0.0)
    for number, first in zip(members, range(0, len(points), len(_PLACES)), strict=True):
        is_dripped_on = any(
            right_over[i] and leaky.issuperset(near[i]) for i in range(first, first + len(_PLACES))
        )
        if is_dripped_on or (number in said and leaky.issuperset(near[first])):
            found[number] = _WET
        elif number in said or outside.intersection(right_over[first][:1]):
            found[number] = _UNDER_COVER
    return found


def _decks_over(shelter: Shelter, points: Array, reach: float) -> list[list[int]]:
    """The lowest first."""
    found: list[list[int]] = [[] for _ in points]
    if shelter.decks and found:
        point, deck = shelter.tree.query(shapely.points(points[:, :2]), "dwithin", reach + 1e-6)
        planes = np.array([shelter.parts[number].panel.plane for number in shelter.decks])
        heights = level_at(planes[deck], points[point]) - points[point, 2]
        for height, own, over in sorted(zip(heights.tolist(), point.tolist(), deck.tolist(), strict=True)):
            if height > -_ABOVE:
                found[own].append(shelter.decks[over])
    return found


def _is_outside(part: Part) -> bool:
    """A roof is external too, and has rooms under it. So has a roof terrace."""
    product = part.element.product
    words = f"{product.name} {product.type_name}"
    if part.kind in MEMBERS:
        return bool(product.external or _OUTSIDE.search(words))
    if _OUTSIDE.search(words):
        return not _ROOF_TERRACE.search(words)
    return bool(product.external) and product.predefined == "FLOOR" and _lets_rain_through(part)


def _lets_rain_through(deck: Part) -> bool:
    """Bare boards. A panel or a build-up is taken to have a membrane."""
    element = deck.element
    is_boards = element.material.kind in ("timber", "glulam") and not element.finished
    return (is_boards or deck.assumed) and not is_called_roof(deck)
