"""The load stage: every load, put on the part that it first acts on."""

from dataclasses import replace

from loadpath.structure.annexes.annex import Annex
from loadpath.structure.loads.axes import base_level, building_axes
from loadpath.structure.loads.deck_loads import DeckLoads
from loadpath.structure.loads.finish_loads import apply_finish_loads
from loadpath.structure.loads.lightness import with_least_weights
from loadpath.structure.loads.loading import Collector, Loading
from loadpath.structure.loads.parcels import joined
from loadpath.structure.loads.rule_loads import apply_rule_loads
from loadpath.structure.loads.snow_loads import apply_snow
from loadpath.structure.loads.weather import service_classes
from loadpath.structure.loads.weights import DeadWeights, apply_self_weight
from loadpath.structure.loads.wind_load import WindLoad
from loadpath.structure.loads.wind_on_roofs import (
    apply_roof_wind,
    by_target,
    peaks_on_beams,
    slopes_under_wind,
)
from loadpath.structure.loads.wind_on_walls import CLADDING_SPANS, wind_on_walls
from loadpath.structure.model import Building
from loadpath.structure.settings import Settings
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.wind.stage import derive_wind


def apply_loads(building: Building, graph: SupportGraph, settings: Settings, annex: Annex) -> Loading:
    loads = Collector()
    apply_self_weight(graph, loads)
    decks = DeckLoads(graph, building, settings, annex, loads)
    for deck in decks.shelter.decks:
        decks.apply(deck)
    decks.doubt_floors(building.bodiless)
    DeadWeights(graph, annex, loads, decks.floor_use).apply(building.elements)
    apply_rule_loads(graph, loads, decks.floor_use)
    apply_finish_loads(graph, building.elements, loads, decks.floor_use)
    apply_snow(building, graph, decks.open_air, settings.site, loads)
    axes, base = building_axes(graph), base_level(graph)
    wind = derive_wind(building, graph, decks.shelter, settings.site, annex, axes, base)
    if wind:
        apply_roof_wind(wind, loads)
    classes = service_classes(decks.shelter, is_open=settings.site.enclosure == "open")
    loading = with_least_weights(graph, loads.loading(classes, axes, base, wind))
    return _with_local_wind(graph, loading, wind) if wind else loading


def _with_local_wind(graph: SupportGraph, loading: Loading, wind: WindLoad) -> Loading:
    on_walls = wind_on_walls(graph, loading, wind.walls)
    local = joined([loading.parcels[:0], *on_walls.parcels, *peaks_on_beams(graph, loading)])
    assumptions = dict(loading.assumptions)
    for number in set(local.target[~local.is_vertical].tolist()):
        assumptions[number] = assumptions.get(number, frozenset()) | {CLADDING_SPANS}
    return replace(
        loading,
        assumptions=assumptions,
        local=dict(by_target(local)),
        slopes=slopes_under_wind(graph, loading),
        wall_wind=on_walls.walls,
    )
