"""Finishes and imposed load on floors and roofs."""

import re
from collections.abc import Iterator, Sequence
from math import atan, hypot, radians

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.structure.annexes.annex import Annex
from loadpath.structure.assumptions import Assumption, Source
from loadpath.structure.drawing import BodilessSpace
from loadpath.structure.floors.framing import unweighed_joists
from loadpath.structure.loads.actions import PERMANENT, Action
from loadpath.structure.loads.loading import SELF_WEIGHT, Collector, Origin, Zone
from loadpath.structure.loads.shelter import Shelter
from loadpath.structure.loads.stray_rooms import StrayRooms, lies_on
from loadpath.structure.model import Building, Room
from loadpath.structure.plan import level_at
from loadpath.structure.settings import Inputs, Settings
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.parts import Part
from loadpath.structure.uses import use_from_name

FLOOR_USE = "B"
ROOF_USE = "H"
# kN/m², by (is a roof, its build-up is modelled). A modelled build-up still lacks services and fittings.
_FINISHES = {(False, False): 1.0, (False, True): 0.25, (True, False): 0.6, (True, True): 0.15}
_ASSUMED_DECK_WEIGHT = 0.2  # kN/m², on top of the finishes
_STEEPEST_RAMP = radians(9.5)
_SLIGHT_STEP, _HIGHEST_STEP = 0.3, 0.5  # from a roof down, or up, to a threshold
_LOWEST_DOOR = 1.7
_DOOR_REACH = 0.5
_LEAST_ZONE = 0.01  # m²
_LEAST_FALL = radians(1.4)  # of beams that must be meant for a roof
_ROOF_WORDS = re.compile(
    r"roof|rafter|purlin|canopy|dach|sparren|pfette|\btak(?!e)|sperre|\bdak|gording|toit|chevron|panne|cubierta",
    re.IGNORECASE,
)
_NAMED_USES = ("C3", "D1", "D2", "E")  # the words of the others also name a slab's make or its stage
_OVER = re.compile(r"\b(over|above|ceiling|über|ü|boven|sur|sobre)\b", re.IGNORECASE)
_TERRACE_WORDS = re.compile(r"terra[sc]|balcon|balkon|veranda|altan|loggia|roof ?(garden|top)", re.IGNORECASE)


class DeckLoads:
    def __init__(
        self, graph: SupportGraph, building: Building, settings: Settings, annex: Annex, loads: Collector
    ) -> None:
        self.graph = graph
        self.rooms = sorted(building.rooms, key=lambda room: round(room.outline.area, 3))
        self.room_tree = shapely.STRtree([room.outline for room in self.rooms])
        self.doors = [
            product.mesh.vertices
            for product in (element.product for element in building.elements)
            if product.kind == "door" and product.mesh
        ]
        self.settings = settings
        self.annex = annex
        self.loads = loads
        self.shelter = Shelter(graph)
        self.open_air: dict[int, BaseGeometry] = {}  # by deck, ground slabs aside
        self.floor_use = settings.use or FLOOR_USE
        self.floor_source: Source = "rule" if settings.use else "default"
        self.strays = StrayRooms({n: graph.parts[n] for n in self.shelter.decks}, annex, self.floor_use)
        self.adopted, lost = self.strays.placed(self.rooms)
        self.untold: list[int] = []  # the suspended floors that are given no use or load of their own
        if lost:
            loads.warnings.append(
                f"These spaces lie on no floor, in whole or in part, so their load is not applied there: "
                f"{', '.join(lost)}."
            )

    def doubt_floors(self, spaces: Sequence[BodilessSpace]) -> None:
        """After all decks are applied."""
        for deck, why in self.strays.doubts(spaces, self.untold):
            self.loads.unsure.setdefault(deck, why)

    def apply(self, deck: int) -> None:
        part = self.graph.parts[deck]
        outline = part.panel.outline
        on_ground = self.graph.is_ground_slab(deck)
        is_roof = not on_ground and is_called_roof(part)
        open_air, boxed_in = self.shelter.over(deck, is_roof=is_roof)
        if not (
            is_roof or on_ground or part.assumed or part.element.product.predefined in ("FLOOR", "LANDING")
        ):
            is_roof = open_air.area > 0.9 * outline.area and self._has_room_under(part)
        weight = part.element.weight * part.share
        self.loads.add_zone(deck, Zone(outline, PERMANENT, weight / outline.area, SELF_WEIGHT))
        joists = unweighed_joists(part.element, part.panel.thickness) * hypot(1.0, *part.panel.plane[:2])
        self.loads.add_zone(deck, Zone(outline, PERMANENT, joists, Origin("joists", "rule")))
        usable, rooms = outline.difference(boxed_in), [*self.adopted.get(deck, ()), *self._rooms_on(part)]
        self._finishes(deck, part, rooms, is_roof, bare=usable)
        for room in rooms:
            if room.problem and room.outline.intersection(outline).area > _LEAST_ZONE:
                self.loads.unsure[deck] = f"Its load is in doubt, from the space {room.name}: {room.problem}."
        uses = list(self._uses(part, rooms, usable, open_air, is_roof))
        # A rule on a deck would override its rooms, so it is offered only where they tell nothing.
        by_rooms = any(source not in ("default", "model") for _, _, _, source in uses)
        for zone, use, inputs, source in uses:
            self._imposed(deck, zone, use, inputs.imposed, source, offer_rule=not by_rooms)
        if not on_ground:
            self.open_air[deck] = open_air
            if not (is_roof or part.element.inputs.use or part.element.inputs.imposed is not None):
                self.untold.append(deck)

    def _has_room_under(self, part: Part) -> bool:
        top = _level(part, part.panel.outline)
        return any(
            self.rooms[room].floor < top - 1
            for room in self.room_tree.query(part.panel.outline, "intersects")
        )

    def _finishes(
        self, deck: int, part: Part, rooms: Sequence[Room], is_roof: bool, bare: BaseGeometry
    ) -> None:
        slope = hypot(1.0, *part.panel.plane[:2])
        given, origin = part.element.inputs.finishes, Origin("finishes", "rule")
        everywhere = (given or 0.0) * slope
        self.loads.add_zone(deck, Zone(part.panel.outline, PERMANENT, everywhere * 1e3, origin))
        for room in rooms:
            if room.inputs.finishes is not None:
                more = max(room.inputs.finishes - everywhere, 0.0) * 1e3
                self.loads.add_zone(
                    deck, Zone(_areas(bare.intersection(room.outline)), PERMANENT, more, origin)
                )
                bare = bare.difference(room.outline)
        if given is not None:
            return
        value = _FINISHES[is_roof, part.element.finished] + (_ASSUMED_DECK_WEIGHT if part.assumed else 0.0)
        if bare.area > 0.02 * part.panel.outline.area:
            self.loads.add_zone(
                deck, Zone(bare, PERMANENT, value * 1e3 * slope, Origin("finishes", "default"))
            )
            what = f"{'an assumed' if part.assumed else 'a'} {'roof' if is_roof else 'floor'}"
            text = f"Finishes and services of {value:g} kN/m² are added to what is modelled, on {what}."
            self.loads.assumptions[deck].add(Assumption("finishes", text, f"finishes = {value:g}"))

    def _rooms_on(self, part: Part) -> list[Room]:
        """The smallest first, so that a room wins over a space drawn round the whole storey."""
        rooms = [
            self.rooms[index] for index in sorted(self.room_tree.query(part.panel.outline, "intersects"))
        ]
        return [room for room in rooms if lies_on(room, part)]

    def _uses(
        self, part: Part, rooms: Sequence[Room], usable: BaseGeometry, open_air: BaseGeometry, is_roof: bool
    ) -> Iterator[tuple[BaseGeometry, str, Inputs, Source]]:
        inputs = part.element.inputs
        rooms = [] if _pitch(part) > _STEEPEST_RAMP else rooms
        rest = part.panel.outline if inputs.use else usable
        for room in (room for room in rooms if self._outweighs(room.inputs, inputs)):
            own_use = room.inputs.use or inputs.use or room.use or self.floor_use
            yield rest.intersection(room.outline), own_use, room.inputs, "rule"
            rest = rest.difference(room.outline)
        if inputs.use:
            yield rest, inputs.use, inputs, "rule"
            return
        told: dict[tuple[str, Inputs, Source], list[BaseGeometry]] = {}
        for room in rooms:
            zone = rest.intersection(room.outline)
            if zone.area > _LEAST_ZONE:
                rest = rest.difference(room.outline)
                said = inputs if inputs.imposed is not None else room.inputs
                is_attic = room.use == ROOF_USE and not open_air.intersects(zone.centroid)
                use = room.inputs.use or (None if is_attic else room.use)
                source: Source = "rule" if room.inputs.use else "inferred" if use else self.floor_source
                key = (use or self.floor_use, Inputs(imposed=said.imposed), source)
                told.setdefault(key, []).extend(pieces(zone))
        # The strips under the walls between rooms go with the commonest room.
        if told and not is_roof:
            commonest = max(told, key=lambda key: round(sum(zone.area for zone in told[key]), 3))
            open_floor = rest.buffer(-0.3, join_style="mitre").buffer(0.301, join_style="mitre")
            told[commonest] += pieces(rest.difference(open_floor))
            rest = rest.intersection(open_floor)
        for (use, said, source), zones in told.items():
            yield shapely.union_all(zones), use, said, source
        # Under another deck, a flat roof may well be a floor.
        covered_roof = is_roof and _pitch(part) <= _STEEPEST_RAMP and open_air.area < 0.5 * usable.area
        if not is_roof and (named := self._named_use(part)):
            yield rest, named, inputs, "model"
        elif is_roof and not (covered_roof or self._has_door(part, open_air)):
            yield rest, ROOF_USE, inputs, "default"
        else:
            yield rest, self.floor_use, inputs, self.floor_source

    def _named_use(self, part: Part) -> str | None:
        """A slab's own name counts only where it tells of more load than the building's use."""
        name = part.element.product.name
        use = None if part.assumed or _OVER.search(name) else use_from_name(name)
        if use is None or use not in _NAMED_USES:
            return None
        is_heavier = self.annex.imposed[use].q_k > self.annex.imposed[self.floor_use].q_k
        return use if is_heavier else None

    def _has_door(self, part: Part, open_air: BaseGeometry) -> bool:
        """A flat roof that a door opens onto is a terrace."""
        if part.assumed or _pitch(part) > _STEEPEST_RAMP or open_air.is_empty:
            return False
        level = _level(part, part.panel.outline)
        return any(
            -_SLIGHT_STEP <= door[:, 2].min() - level <= _HIGHEST_STEP
            and np.ptp(door[:, 2]) > _LOWEST_DOOR
            and open_air.distance(shapely.Point(door[:, :2].mean(axis=0))) < _DOOR_REACH
            for door in self.doors
        )

    def _outweighs(self, room: Inputs, deck: Inputs) -> bool:
        """What is said of a deck overrides its rooms, but not a heavier load that is said of one of them."""
        if deck.imposed is not None:
            return room.imposed is not None and room.imposed > deck.imposed
        if not deck.use:
            return False
        of_room = self.annex.imposed[room.use or deck.use].q_k if room.imposed is None else room.imposed * 1e3
        return of_room > self.annex.imposed[deck.use].q_k

    def _imposed(
        self,
        deck: int,
        outline: BaseGeometry,
        use: str,
        given: float | None,
        source: Source,
        *,
        offer_rule: bool,
    ) -> None:
        outline = _areas(outline)
        if outline.area < _LEAST_ZONE:
            return
        values = self.annex.imposed[use]
        pressure = values.q_k if given is None else given * 1e3
        origin = Origin(f"imposed load, category {use}", source if given is None else "rule")
        self.loads.add_zone(deck, Zone(outline, Action("Q", "imposed", use), pressure, origin))
        if pressure:
            self.loads.point_loads[deck][use] = values.point
        if origin.source != "rule":
            why = "from the names of the spaces" if source == "inferred" else "since nothing tells the use"
            why = "from the name of the slab" if source == "model" else why
            why = "on roofs" if use == ROOF_USE else why
            text = f"Imposed load of category {use}, {pressure / 1e3:g} kN/m², {why}."
            remedy = f'use = "{use}"' if offer_rule and use != ROOF_USE else ""
            self.loads.assumptions[deck].add(Assumption("use", text, remedy))


def _areas(region: BaseGeometry) -> BaseGeometry:
    """Without the lines and points that an intersection leaves."""
    return region if isinstance(region, shapely.Polygon) else shapely.MultiPolygon(pieces(region))


def _pitch(part: Part) -> float:
    return atan(hypot(*part.panel.plane[:2]))


def _level(part: Part, region: BaseGeometry) -> float:
    return float(level_at(part.panel.plane, shapely.get_coordinates(region.centroid))[0])


def is_called_roof(part: Part) -> bool:
    product = part.element.product
    words = f"{product.name} {product.type_name}"
    if _pitch(part) > (_LEAST_FALL if part.assumed else _STEEPEST_RAMP):
        return product.kind != "ramp"
    if _TERRACE_WORDS.search(words) or re.search("dachgescho", words, re.IGNORECASE):
        return False
    return "roof" in (product.kind, product.part_of, product.predefined.lower()) or bool(
        _ROOF_WORDS.search(words)
    )
