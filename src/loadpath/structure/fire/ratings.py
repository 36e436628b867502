"""How many minutes of fire each element has to stand."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from loadpath.structure.fire.written import minutes_in
from loadpath.structure.model import Building, Element
from loadpath.structure.settings import Settings
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.links import GROUND
from loadpath.structure.supports.parts import MEMBERS, Kind

_NO_FIRE = (
    "No fire check ran, since nothing has a fire rating. "
    'Set `fire = "R30"` at the top of the settings, or in a rule.'
)
_MOST_NAMED = 3


@dataclass(frozen=True)
class Ratings:
    minutes: Mapping[str, int]  # by element; only those that have a rating
    inherited: frozenset[str]  # those that have it from a deck that they carry
    warnings: tuple[str, ...]


def find_ratings(building: Building, graph: SupportGraph, settings: Settings) -> Ratings:
    elements = [element for element in building.elements if element.skipped is None]
    for_all = minutes_in(settings.fire or "none") or 0
    said = {element.id: own for element in elements if (own := _own_rating(element)) is not None}
    minutes = {element.id: rating for element in elements if (rating := said.get(element.id, for_all))}
    warnings = list(_rubbish(elements))
    if not minutes:
        return Ratings({}, frozenset(), (*warnings, _NO_FIRE))
    inherited = set()
    for deck, beam in _carriers(graph, (Kind.DECK,), (Kind.BEAM,)):
        if beam.id not in said and minutes.get(deck.id, 0) > minutes.get(beam.id, 0):
            minutes[beam.id] = minutes[deck.id]
            inherited.add(beam.id)
    for id_, rating in _under_rated_floors(graph, said).items():
        if rating > minutes.get(id_, 0):
            minutes[id_] = rating
            inherited.add(id_)
    return Ratings(minutes, frozenset(inherited), (*warnings, *_weak_carriers(graph, minutes)))


def _under_rated_floors(graph: SupportGraph, said: Mapping[str, int]) -> dict[str, int]:
    """Architects rate the floor and seldom what holds it up. A rule, though, selects what it means."""
    needed: dict[int, int] = {}
    for number in graph.top_down:
        part = graph.parts[number]
        element, rating = part.element, needed.get(number, 0)
        if part.kind is Kind.DECK:
            rating = 0 if element.inputs.fire or graph.is_ground_slab(number) else said.get(element.id, 0)
        if rating and element.inputs.fire != "none":
            group = graph.assembly_of.get(number, (number,))
            carriers = {link.carrier for member in group for link in graph.links[member]}
            for other in (carriers | set(group)) - {GROUND}:
                needed[other] = max(needed.get(other, 0), rating)
    found: dict[str, int] = {}
    for number, rating in needed.items():
        part = graph.parts[number]
        if (
            part.kind in (*MEMBERS, Kind.WALL)
            and part.element.skipped is None
            and part.element.id not in said
        ):
            found[part.element.id] = max(found.get(part.element.id, 0), rating)
    return found


def _own_rating(element: Element) -> int | None:
    """Only a rule can exempt an element: exporters write 0 or "none" where nobody has decided."""
    if element.inputs.fire:
        return minutes_in(element.inputs.fire)
    return (minutes_in(element.product.fire_rating) or None) if element.product.fire_rating else None


def _rubbish(elements: list[Element]) -> Iterator[str]:
    texts = Counter(e.product.fire_rating for e in elements if e.product.fire_rating and not e.inputs.fire)
    for text, count in sorted(texts.items()):
        if minutes_in(text) is None:
            yield (
                f'FireRating {text[:40]!r} is no rating such as "R60", and is ignored '
                f"({count} element{'s' * (count > 1)}). A rule with `fire` settles that."
            )


def _carriers(
    graph: SupportGraph, carried: tuple[Kind, ...], carrying: tuple[Kind, ...]
) -> Iterator[tuple[Element, Element]]:
    for number, part in enumerate(graph.parts):
        if part.kind in carried and not part.assumed:
            for carrier in sorted({link.carrier for link in graph.links[number]} - {GROUND}):
                other = graph.parts[carrier]
                if other.kind in carrying and other.element.skipped is None:
                    yield part.element, other.element


def _weak_carriers(graph: SupportGraph, minutes: Mapping[str, int]) -> Iterator[str]:
    weak = {
        carrier.id: carrier.product.name or carrier.id
        for above, carrier in _carriers(graph, tuple(Kind), (*MEMBERS, Kind.DECK, Kind.WALL))
        if minutes.get(carrier.id, 0) < minutes.get(above.id, 0) and carrier.inputs.fire != "none"
    }
    if weak:
        names = sorted(set(weak.values()))
        more = " and others" if len(names) > _MOST_NAMED else ""
        yield (
            f"What carries a fire-rated element has no rating, or a lower one, in {len(weak)} "
            f"case{'s' * (len(weak) > 1)}: {', '.join(names[:_MOST_NAMED])}{more}. Give these `fire` too."
        )
