"""The assumptions that each part's result rests on: its own, and those behind the load that reaches it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from loadpath.structure.analysis.slab_kinds import is_concrete_slab
from loadpath.structure.analysis.takedown import Takedown
from loadpath.structure.assumptions import Assumption
from loadpath.structure.drawing import Product
from loadpath.structure.loads.loading import Loading
from loadpath.structure.model import Bearing
from loadpath.structure.supports.contacts import TOUCH
from loadpath.structure.supports.deck_links import deck_link
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.links import GROUND, Link, Tier
from loadpath.structure.supports.parts import Kind
from loadpath.structure.supports.voids import may_be_over_a_void

_ASSUMED_DECK = Assumption(
    "deck",
    "Beams that carry no deck in the model are given one, which holds their top edge: between neighbours, "
    "or up to 3 m wide on a lone beam.",
    'loads = [{ case = "G", line = 1.0 }, { case = "Q", line = 2.0 }]',
)
_ALONG_TIES = Assumption(
    "deck",
    "An assumed deck spans along slender ties between columns, onto the far stiffer beams across them. "
    "Each tie carries a strip of 1.2 m.",
    'span_direction = "x"',
)
_BARE = Assumption("method", "Beams with no deck and no rule load carry only what is drawn on them.")
_SUPPORTED_BY = 'supported_by = "IfcColumn"'
_GAP = Assumption("support", "A gap between it and its carrier is bridged.", _SUPPORTED_BY)
_WEAK = Assumption(
    "support",
    "It is taken to bear on something that would not count if it had better supports.",
    _SUPPORTED_BY,
)
_POURED_ON = Assumption(
    "framing",
    "A concrete slab that would span too far without them is taken to rest on walls under it that are not "
    "marked as load-bearing. They must be built before it, and must not be removed.",
    "structural = true",
)
_RAISED_GROUND = Assumption(
    "support",
    "It is taken to stand on the ground, though that is well above the lowest level.",
    _SUPPORTED_BY,
)
_ON_FILL = Assumption(
    "framing",
    "A slab on low walls is taken to lie on fill between them. Over a crawl space it spans, which "
    '`supported_by = "IfcWall"` says.',
    'supported_by = "ground"',
)
_RAISED = 2.0
_PASSED_BY = Assumption(
    "support", "It spans past a wall that touches it but may not be load-bearing.", _SUPPORTED_BY
)


@dataclass(frozen=True)
class Assumed:
    by_part: dict[int, frozenset[Assumption]]
    made_for: dict[Assumption, list[Product]]  # what a rule would have to select to settle each


def gather_assumptions(
    graph: SupportGraph, loading: Loading, takedown: Takedown, *, assume_decks: bool
) -> Assumed:
    inherited: dict[int, set[Assumption]] = defaultdict(set)
    distinct: dict[frozenset[Assumption], frozenset[Assumption]] = {}  # so that parts share equal sets
    assumed = Assumed({}, defaultdict(list))
    for number in graph.top_down:
        part, outcome = graph.parts[number], takedown.outcomes[number]
        carriers = sorted({link.carrier for link in graph.links[number]} - {GROUND})
        behind_load = {*loading.assumptions.get(number, ()), *([_ASSUMED_DECK] if part.assumed else [])}
        if number in graph.along_ties:
            behind_load.add(_ALONG_TIES)
        if number in graph.bare:
            behind_load.add(_ASSUMED_DECK if assume_decks else _BARE)
        behind_load |= {assumption for assumption in part.element.assumptions if assumption.topic == "weight"}
        if part.kind is Kind.DECK:
            behind_load |= {assumption for assumption in outcome.assumptions if assumption.remedy}
        own = behind_load | {*outcome.assumptions, *_about_supports(graph, number)}
        drawn = [graph.parts[other].element.product for other in (carriers if part.assumed else [number])]
        for assumption in own:
            assumed.made_for[assumption] += drawn
        from_above = set().union(*(inherited[member] for member in graph.assembly_of.get(number, (number,))))
        for carrier in carriers:
            inherited[carrier].update(from_above, behind_load)
        rests_on = frozenset(from_above | own)
        assumed.by_part[number] = distinct.setdefault(rests_on, rests_on)
    return assumed


def _about_supports(graph: SupportGraph, number: int) -> Iterator[Assumption]:
    part, links = graph.parts[number], graph.links[number]
    if part.element.inputs.supported_by:
        return
    if any(link.gap > TOUCH for link in links):
        yield _GAP
    if any(link.tier is not Tier.FIRM for link in links):
        yield _WEAK
    joints = (*links, *graph.carried.get(number, ())) if part.kind in (Kind.DECK, Kind.WALL) else ()
    if any(_is_on_doubtful_wall(graph, link) for link in joints):
        yield _POURED_ON
    grounded = [link.a[2] for link in links if link.carrier == GROUND]
    if (
        grounded
        and part.kind in (Kind.DECK, Kind.WALL)
        and grounded[0] > graph.prisms.z_range.min() + _RAISED
    ):
        yield _RAISED_GROUND
    if grounded and part.kind is Kind.DECK and _may_cover_a_crawl_space(graph, number):
        yield _ON_FILL
    if part.kind is Kind.BEAM and links:
        carriers = {link.carrier for link in links}
        for contact in graph.contacts[number]:
            if graph.parts[contact.other].kind is not Kind.WALL or contact.other in carriers:
                continue
            under = (
                contact.overlaps
                and contact.gap <= TOUCH
                and contact.other_bottom[0] < contact.bottom[0] - 0.5
            )
            if under and all(abs(link.x - contact.s[0]) > 0.5 for link in links):
                yield _PASSED_BY


def _may_cover_a_crawl_space(graph: SupportGraph, slab: int) -> bool:
    near = graph.prisms.part[graph.prisms.tree.query(graph.parts[slab].panel.outline)]
    contacts = (contact for other in sorted(set(near.tolist())) for contact in graph.contacts.get(other, ()))
    links = [link for one in contacts if one.other == slab and (link := deck_link(graph.parts, one))]
    return may_be_over_a_void(graph.parts, graph.prisms, slab, [*links, *graph.links[slab]])


def _is_on_doubtful_wall(graph: SupportGraph, link: Link) -> bool:
    if link.carrier == GROUND or not is_concrete_slab(graph.parts[link.part]):
        return False
    wall = graph.parts[link.carrier]
    return wall.kind is Kind.WALL and wall.element.bearing is Bearing.DOUBTFUL
