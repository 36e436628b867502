"""Rooms that are heavier than the floors around them, and that no floor is sure to have."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import hypot

import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.structure.annexes.annex import Annex
from loadpath.structure.drawing import BodilessSpace
from loadpath.structure.model import Room
from loadpath.structure.plan import level_at
from loadpath.structure.settings import Inputs
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.supports.parts import Part
from loadpath.structure.uses import use_from_labels

_ON_TOP = 0.6  # a room's floor may lie this far over its deck
_RAISED, _SUNK = 2.0, 1.0  # and a heavy room's this far over or under it, if it has no nearer one
_FLAT = 0.17  # rise per run
_LEAST_AREA = 0.5  # m²
_LEAST_SHARE = 0.25  # of a room; less is taken for a stair well or a shaft


def lies_on(room: Room, deck: Part) -> bool:
    return -deck.panel.thickness - 0.1 < _height_over(room, deck) < _ON_TOP


def _height_over(room: Room, deck: Part) -> float:
    return room.floor - float(level_at(deck.panel.plane, shapely.get_coordinates(room.outline.centroid))[0])


class StrayRooms:
    def __init__(self, decks: Mapping[int, Part], annex: Annex, floor_use: str) -> None:
        self.decks, self.annex, self.floor_use = decks, annex, floor_use

    def placed(self, rooms: Sequence[Room]) -> tuple[dict[int, list[Room]], list[str]]:
        """The rooms that each deck gets as the nearest, and the names of those that find none."""
        found: dict[int, list[Room]] = {}
        lost, numbers = [], list(self.decks)
        heavy = [room for room in rooms if self._is_heavy(room.use, room.inputs)]
        tree = shapely.STRtree([deck.panel.outline for deck in self.decks.values()] if heavy else [])
        for room in heavy:
            near = [numbers[index] for index in sorted(tree.query(room.outline, "intersects"))]
            held = [self.decks[number].panel.outline for number in near if lies_on(room, self.decks[number])]
            rest, least = room.outline.difference(shapely.union_all(held)), _LEAST_SHARE * room.outline.area
            for number in self._nearest(room, near) if rest.area > least else ():
                share = rest.intersection(self.decks[number].panel.outline)
                if share.area > _LEAST_AREA:
                    rest = rest.difference(share)
                    if free := pieces(share.difference(self._heavier_than(room, heavy, number))):
                        found.setdefault(number, []).append(replace(room, outline=shapely.MultiPolygon(free)))
            if rest.area > least:
                lost.append(room.name)
        return found, lost

    def _heavier_than(self, stray: Room, rooms: Sequence[Room], deck: int) -> BaseGeometry:
        """Where the deck's own rooms keep their load."""
        q_k = self._q_k(stray.use, stray.inputs)
        heavier = (room for room in rooms if self._q_k(room.use, room.inputs) > q_k)
        return shapely.union_all([room.outline for room in heavier if lies_on(room, self.decks[deck])])

    def _nearest(self, room: Room, decks: Sequence[int]) -> list[int]:
        heights = {
            number: _height_over(room, self.decks[number])
            for number in decks
            if hypot(*self.decks[number].panel.plane[:2]) < _FLAT
        }
        return sorted((n for n in heights if -_SUNK < heights[n] < _RAISED), key=lambda n: abs(heights[n]))

    def doubts(self, spaces: Sequence[BodilessSpace], floors: Sequence[int]) -> Iterator[tuple[int, str]]:
        """Any of the `floors` of its storey may have a room that has no body."""
        for space in spaces:
            if self._is_heavy(space.inputs.use or use_from_labels(space.labels), space.inputs):
                why = (
                    f"The space {space.name} has no body, and its heavier load may lie on this floor; "
                    "`use` or `imposed` on the floor settles that."
                )
                yield from ((n, why) for n in floors if self.decks[n].element.product.storey == space.storey)

    def _is_heavy(self, use: str | None, said: Inputs) -> bool:
        return self._q_k(use, said) > self.annex.imposed[self.floor_use].q_k or said.finishes is not None

    def _q_k(self, use: str | None, said: Inputs) -> float:
        return self.annex.imposed[use or self.floor_use].q_k if said.imposed is None else said.imposed * 1e3
