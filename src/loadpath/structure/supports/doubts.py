"""Why a part cannot pass, whatever its checks say, for reasons that lie in how it is supported."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import product
from math import dist

import numpy as np

from loadpath.structure.supports.cast import is_cast, is_cast_joint
from loadpath.structure.supports.contacts import TOUCH
from loadpath.structure.supports.corbels import corbel_under, seat_length
from loadpath.structure.supports.grade import Grade
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.joints import in_one_plane
from loadpath.structure.supports.links import CARELESS_GAP, GROUND
from loadpath.structure.supports.parts import MEMBERS, PLUMB, Kind, Subsoil
from loadpath.structure.supports.places import END_ZONE, end_stiffness, is_balanced, is_member, places
from loadpath.structure.supports.stacked_slabs import slabs_under_slabs
from loadpath.structure.supports.stud_walls import lacks_a_jack
from loadpath.structure.supports.voids import may_be_aloft

_SHORTEST_THAT_MATTERS = 0.5
_DEEPEST_PLATE = 0.2
_SHALLOWEST_HOLD = 0.05
_SHORTEST_SEAT = 0.055  # spalling and tolerance may take this much: EN 1992-1-1 Tables 10.3 and 10.5

_BRACE = (
    "It is a brace or tie that is given no force: it lies within a floor or roof, misses the floors, or "
    "belongs to a storey that is free to sway."
)
_RIGID = "It is clamped to a member that this would twist or that is cast with it, which is not solved."
_TWISTED = "It holds a deck that is not balanced on its supports; twist and thrust are not checked."
_UNDER_LOOSE_DECK = "It lies under a deck that has no support, whose load may reach it."
_ON_GROUND = (
    "No support is drawn: it lies at the lowest level, and is taken to lie on the ground. If it spans "
    'between its ends, say so with `supported_by = "ground"`.'
)
_ON_MECHANISM = "It rests on or touches an assembly that is a mechanism, or could not be solved."
_NO_JACK = (
    "It is a header with no jack stud under an end. If a hanger holds that end, name its studs with "
    "`supported_by`."
)
_STACKED = (
    "{} lies on {}, and would load it between its edges, which is not solved. Draw the part that lies on it "
    "as a slab of its own, or the two as one."
)
_SHORT_SEAT = (
    "Only {:.0f} mm of it lie on the corbel of {}, whose edge may spall. If a connection holds it, "
    "`supported_by` says so."
)
_KNEE = (
    "The knee brace {} runs from a post to a joist that lies on a beam, and not on that post. Its force, and "
    "the bending of the post, depend on how that beam is held against rolling, which is not solved."
)
_BESIDE_CELLAR = (
    "It reaches beyond the cellar with nothing under it, and is taken to lie on the ground there. If it "
    'does, say so with `supported_by = "ground"`.'
)
_ALOFT = (
    "It is taken to lie on the ground, but reaches a storey up the building, so it may span or hang out. Say "
    'which: `supported_by = "ground"`, or its carriers.'
)
_MAY_HANG_ON_IT = (
    "{} is taken to lie on the ground beside it, but may hang from it. If it lies on the ground, say so with "
    '`supported_by = "ground"` on that floor.'
)
_LEANING = "A leaning post pushes sideways, and no floor or tie at its head takes the thrust."


def find_doubts(
    graph: SupportGraph,
    broken: Collection[int],
    mechanisms: Collection[int],
    misgivings: Mapping[int, str],
    working: Collection[int],
) -> dict[int, list[str]]:
    """`misgivings` are about the load that a part hands on, and so hold for what is under it.

    `working` holds the braces that have a force.
    """
    doubts: dict[int, list[str]] = defaultdict(list)
    found = (
        graph.unsupported.items(),
        ((number, _BRACE) for number in sorted(graph.braces.difference(working))),
        _beside_cellars(graph),
        _aloft(graph),
        _near_unsupported(graph, {*graph.unsupported, *broken}),
        _clamped(graph),
        _leaning(graph),
        _knees_under_joists(graph),
        _headers_on_nails(graph),
        _under_cantilevers(graph),
        _under_slabs(graph),
        _on_short_seats(graph),
        _near_mechanisms(graph, mechanisms),
        (
            (member, _ON_GROUND)
            for number in range(len(graph.parts))
            if _may_be_meant_to_span(graph, number)
            for member in graph.assembly_of.get(number, (number,))
        ),
        ((below, why) for number, why in misgivings.items() for below in sorted(_below(graph, [number]))),
    )
    for number, reason in (doubt for kind in found for doubt in kind):
        if reason not in doubts[number]:
            doubts[number].append(reason)
    return dict(doubts)


def _aloft(graph: SupportGraph) -> Iterator[tuple[int, str]]:
    slabs = [
        number
        for number, part in enumerate(graph.parts)
        if part.kind in (Kind.DECK, Kind.FOOTING)
        and part.element.product.kind in ("slab", "roof", "ramp")
        and not (part.element.inputs.supported_by or part.subsoil)
        and any(link.carrier == GROUND for link in graph.links[number])
    ]
    if slabs:
        grade = Grade(graph.parts, graph.prisms)
        yield from ((number, _ALOFT) for number in slabs if may_be_aloft(grade, number))


def _beside_cellars(graph: SupportGraph) -> Iterator[tuple[int, str]]:
    """Were the floor a cantilever, the cellar's walls along it would carry it."""
    parts, prisms = graph.parts, graph.prisms
    for floor in (n for n, part in enumerate(parts) if part.subsoil is Subsoil.LIKELY_GROUND):
        yield floor, _BESIDE_CELLAR
        near = prisms.tree.query(parts[floor].panel.outline, "dwithin", CARELESS_GAP)
        for wall in np.unique(prisms.part[near]).tolist():
            soffit = prisms.lowest(floor)
            reaches_it = prisms.lowest(wall) + CARELESS_GAP < soffit < prisms.highest(wall) + CARELESS_GAP
            if parts[wall].kind is Kind.WALL and reaches_it and _could_carry(graph, wall, floor):
                yield wall, _MAY_HANG_ON_IT.format(parts[floor].label)


def _near_unsupported(graph: SupportGraph, unsupported: set[int]) -> Iterator[tuple[int, str]]:
    """What touches a part that has no support may be its real carrier."""
    parts = graph.parts
    culprits = {
        n for n in unsupported if parts[n].kind not in MEMBERS or parts[n].bar.length > _SHORTEST_THAT_MATTERS
    }
    touching: dict[int, int] = {}
    for contact in (
        (contact for contacts in graph.contacts.values() for contact in contacts) if culprits else ()
    ):
        for number, culprit in ((contact.part, contact.other), (contact.other, contact.part)):
            if (
                culprit in culprits
                and number not in unsupported
                and contact.gap <= CARELESS_GAP
                and _could_carry(graph, number, culprit)
            ):
                touching.setdefault(number, culprit)
    resting = {number: culprit for culprit in sorted(unsupported) for number in _standing_on(graph, culprit)}
    for number, culprit in (resting | touching).items():
        yield number, f"It touches an element with no support, and may carry it: {parts[culprit].label}."
    # A floor or roof that they may carry would reach what is under them too.
    under_deck = [number for number, culprit in touching.items() if parts[culprit].kind is Kind.DECK]
    yield from ((number, _UNDER_LOOSE_DECK) for number in sorted(_below(graph, under_deck)))


def _could_carry(graph: SupportGraph, number: int, other: int) -> bool:
    """A wall or footing carries nothing that ends at or below its foot, and a partition nothing at all."""
    part = graph.parts[number]
    if part.kind not in (Kind.WALL, Kind.FOOTING):
        return True
    return (
        not part.is_partition and graph.prisms.lowest(number) < graph.prisms.highest(other) - _SHALLOWEST_HOLD
    )


def _near_mechanisms(graph: SupportGraph, mechanisms: Collection[int]) -> Iterator[tuple[int, str]]:
    near = {above for number in mechanisms for above in _standing_on(graph, number)}
    near |= {
        contact.other
        for number in mechanisms
        for contact in graph.contacts[number]
        if contact.gap <= TOUCH and _could_carry(graph, contact.other, number)
    }
    yield from ((number, _ON_MECHANISM) for number in sorted(near.difference(mechanisms)))


def _standing_on(graph: SupportGraph, number: int) -> set[int]:
    """What rests on a part, directly or through posts, with the whole of each assembly that does."""
    waiting, found = [number], set[int]()
    while waiting:
        for above in {link.part for link in graph.carried.get(waiting.pop(), ())} - found:
            found.update(graph.assembly_of.get(above, (above,)))
            if graph.parts[above].kind in (Kind.COLUMN, Kind.SPACER):
                waiting.append(above)
    return found


def _below(graph: SupportGraph, numbers: Iterable[int]) -> set[int]:
    """All that carries them, down to and with the next floor, which spreads the load."""
    waiting, found = list(numbers), set[int]()
    while waiting:
        for link in graph.links[waiting.pop()]:
            if link.carrier != GROUND and link.carrier not in found:
                found.add(link.carrier)
                if graph.parts[link.carrier].kind is not Kind.DECK:
                    waiting.append(link.carrier)
    return found


def _clamped(graph: SupportGraph) -> Iterator[tuple[int, str]]:
    """Both sides of a joint between members that passes a moment on."""
    parts = graph.parts
    for number, part in enumerate(parts):
        links = graph.links[number]
        on_members = [link for link in links if is_member(parts, link.carrier)]
        if part.kind is Kind.DECK and on_members and not part.assumed and not is_balanced(part, links):
            yield from ((link.carrier, _TWISTED) for link in on_members)
        if part.kind not in MEMBERS or not (part.element.inputs.ends or part.is_concrete):
            continue
        is_lone_beam = part.kind is Kind.BEAM and bool(links) and number not in graph.assembly_of
        alone = is_lone_beam and len(places(parts, part, links)) == 1
        unsolved = [link for link in on_members if not is_cast_joint(graph, link)]
        joined = [link.carrier for link in unsolved if alone or end_stiffness(part, link.x)]
        # A cast cantilever is solved as clamped; only what it does to its carrier is not.
        is_solved = alone and all(is_cast(parts[member]) for member in (number, *joined))
        yield from ((member, _RIGID) for member in (*joined, *[number] * (bool(joined) and not is_solved)))


def _under_cantilevers(graph: SupportGraph) -> Iterator[tuple[int, str]]:
    """A wall that alone holds a balcony or canopy is bent by it, unless a slab runs on behind."""
    parts, prisms = graph.parts, graph.prisms
    for number, part in enumerate(parts):
        links = graph.links[number]
        if part.kind is not Kind.DECK or not part.is_concrete or not links or is_balanced(part, links):
            continue
        for wall in sorted({link.carrier for link in links if parts[link.carrier].kind is Kind.WALL}):
            behind = {contact.other for contact in graph.contacts[wall]} - {number}
            if not any(
                parts[other].kind is Kind.DECK
                and parts[other].is_concrete
                and abs(prisms.highest(other) - prisms.highest(number)) < parts[other].panel.thickness
                and graph.links[other]
                and is_balanced(parts[other], graph.links[other])
                for other in behind
            ):
                yield wall, _TWISTED


def _under_slabs(graph: SupportGraph) -> Iterator[tuple[int, str]]:
    for lower, upper in slabs_under_slabs(graph):
        reason = _STACKED.format(graph.parts[upper].label, graph.parts[lower].label)
        yield from ((number, reason) for number in (lower, *sorted(_below(graph, [lower]))))


def _on_short_seats(graph: SupportGraph) -> Iterator[tuple[int, str]]:
    """Of steel and timber. A concrete beam has a check of its bearing length."""
    parts = graph.parts
    for column in (n for n, part in enumerate(parts) if part.element.corbels) if graph.has_corbels else ():
        for link in graph.carried.get(column, ()):
            beam, corbel = parts[link.part], corbel_under(parts, link)
            if corbel and beam.kind is Kind.BEAM and not (beam.is_concrete or beam.element.product.carriers):
                length = seat_length(parts, graph.prisms, link.part, corbel)
                if length < _SHORTEST_SEAT:
                    yield link.part, _SHORT_SEAT.format(length * 1e3, parts[column].label)


def _leaning(graph: SupportGraph) -> Iterator[tuple[int, str]]:
    for number, part in enumerate(graph.parts):
        if part.kind is Kind.COLUMN and part.run > PLUMB and number not in graph.assembly_of:
            above = [link.part for link in graph.carried.get(number, ())]
            if not graph.in_floor.intersection(above):
                yield from (
                    (member, _LEANING) for member in (number, *above) if graph.parts[member].kind in MEMBERS
                )


def _knees_under_joists(graph: SupportGraph) -> Iterator[tuple[int, str]]:
    parts = graph.parts
    for knee, group in graph.assembly_of.items():
        # A chevron starts at the post's foot, and does not bend it.
        touched = (
            sorted(_touched(graph, knee)) if parts[knee].is_sloped and knee not in graph.chevrons else []
        )
        posts = [number for number in touched if parts[number].kind is Kind.COLUMN]
        for post, joist in product(posts, touched):
            if joist in group and _passes_over(graph, joist, post) and _is_under(graph, knee, joist):
                yield from ((number, _KNEE.format(parts[knee].label)) for number in (knee, post))


def _passes_over(graph: SupportGraph, joist: int, post: int) -> bool:
    """A beam across it lies between it and the post."""
    parts, on_post = graph.parts, _touched(graph, post)
    return joist not in on_post and any(
        contact.other in on_post
        and parts[contact.other].kind is Kind.BEAM
        and not in_one_plane(parts[joist], parts[contact.other])
        and dist(contact.centre, parts[post].bar.start[:2]) < END_ZONE
        for contact in graph.contacts[joist]
    )


def _is_under(graph: SupportGraph, knee: int, joist: int) -> bool:
    is_lower = graph.prisms.lowest(knee) < graph.prisms.lowest(joist) - END_ZONE
    return is_lower and in_one_plane(graph.parts[knee], graph.parts[joist])


def _touched(graph: SupportGraph, number: int) -> set[int]:
    return {contact.other for contact in graph.contacts[number] if contact.gap <= CARELESS_GAP}


def _headers_on_nails(graph: SupportGraph) -> Iterator[tuple[int, str]]:
    for number, part in enumerate(graph.parts):
        is_loaded = any(not graph.parts[link.part].is_partition for link in graph.carried.get(number, ()))
        is_loaded &= part.kind is Kind.BEAM and not part.element.inputs.supported_by
        if is_loaded and lacks_a_jack(graph.parts, graph.links[number], graph.contacts[number]):
            yield number, _NO_JACK


def _may_be_meant_to_span(graph: SupportGraph, number: int) -> bool:
    """A sole plate or sleeper is meant to lie on the ground. A deeper beam may just lack its supports."""
    lying = any(link.carrier == GROUND and link.how == "lies on" for link in graph.links[number])
    if not lying:
        return False
    part = graph.parts[number]
    is_plate = part.bar.section.h <= min(_DEEPEST_PLATE, 1.05 * part.bar.section.b)
    return number in graph.assembly_of or not (
        is_plate and any(graph.parts[link.part].kind in MEMBERS for link in graph.carried.get(number, ()))
    )
