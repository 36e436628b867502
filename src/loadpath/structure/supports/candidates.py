"""Every link that the geometry and the rules allow, before it is known what stands."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from loadpath.structure import settings
from loadpath.structure.model import Room
from loadpath.structure.supports.base_links import foot_links, wall_links
from loadpath.structure.supports.bays import settle_bays
from loadpath.structure.supports.beam_links import beam_links
from loadpath.structure.supports.contacts import Contact
from loadpath.structure.supports.deck_links import deck_link, edge_links, leaning, without_skipped_layers
from loadpath.structure.supports.feet import drop_gaps_beside_feet
from loadpath.structure.supports.ground import end_links, ground_links, whole_link
from loadpath.structure.supports.joints import Joint, find_joints
from loadpath.structure.supports.laths import is_idle_touch, settle_laths
from loadpath.structure.supports.links import CARELESS_GAP, GROUND, Link, Tier
from loadpath.structure.supports.overlaps import close_pairs, find_contacts
from loadpath.structure.supports.parts import Kind, Part, Subsoil
from loadpath.structure.supports.places import is_well_held
from loadpath.structure.supports.prisms import Prisms
from loadpath.structure.supports.soffits import hang_soffits
from loadpath.structure.supports.under_walls import reach_under_walls


@dataclass(frozen=True)
class Candidates:
    links: dict[int, list[Link]]  # for every part
    joints: list[Joint]
    contacts: dict[int, list[Contact]]  # for every part; a deck has none of its own
    diagonals: frozenset[int]  # from one column of a bay to the other
    laths: frozenset[int]  # binders and wind braces


def find_candidates(parts: Sequence[Part], prisms: Prisms, rooms: Sequence[Room], gap: float) -> Candidates:
    pairs = close_pairs(parts, prisms, gap)
    contacts: dict[int, list[Contact]] = {number: [] for number in range(len(parts))}
    deck_links: dict[int, list[Link]] = defaultdict(list)
    for contact in find_contacts(parts, prisms, pairs):
        contacts[contact.part].append(contact)
        if parts[contact.other].kind is Kind.DECK and (link := deck_link(parts, contact)):
            deck_links[contact.other].append(link)
    framed = {
        deck
        for deck, found in deck_links.items()
        if is_well_held(parts, parts[deck], [link for link in found if link.tier is Tier.FIRM])
    }
    is_deck = np.array([part.kind is Kind.DECK for part in parts], dtype=bool)[prisms.part]
    is_footing = np.array([part.kind is Kind.FOOTING for part in parts], dtype=bool)[prisms.part]
    is_unframed = is_deck[pairs.first] & is_deck[pairs.second] & ~np.isin(prisms.part[pairs.first], [*framed])
    by_edges = pairs.only(is_unframed | (is_deck[pairs.first] & is_footing[pairs.second]))
    for first, second in zip(by_edges.first.tolist(), by_edges.second.tolist(), strict=True):
        deck_links[int(prisms.part[first])] += edge_links(parts, prisms, first, second)

    links = {number: _own_links(parts, prisms, number, found) for number, found in contacts.items()}
    links |= {deck: without_skipped_layers(found, links) for deck, found in deck_links.items()}
    links |= {deck: leaning(parts, links[deck]) for deck in deck_links}
    reach_under_walls(parts, prisms, contacts, links)
    if laths := settle_laths(parts, contacts, links):
        contacts = {
            number: [contact for contact in found if not is_idle_touch(parts, laths, contact)]
            for number, found in contacts.items()
        }
    bays = settle_bays(parts, contacts, links)
    joints = bays.without_node_joints(find_joints(parts, contacts))
    links |= ground_links(parts, prisms, rooms, links, joints, gap)
    hang_soffits(parts, contacts, links)
    drop_gaps_beside_feet(parts, prisms, links)
    _follow_rules(parts, prisms, links, joints)
    _drop_idle_hangers(parts, links)
    return Candidates(links, joints, contacts, bays.diagonals, laths)


def _own_links(parts: Sequence[Part], prisms: Prisms, number: int, contacts: Sequence[Contact]) -> list[Link]:
    part = parts[number]
    if named := part.element.product.carriers:
        contacts = [contact for contact in contacts if parts[contact.other].element.id in named]
    if part.kind is Kind.BEAM:
        return beam_links(parts, number, contacts)
    if part.kind is Kind.WALL:
        return wall_links(parts, number, contacts)
    return [] if part.kind is Kind.DECK else foot_links(parts, prisms, number, contacts)


def _follow_rules(
    parts: Sequence[Part], prisms: Prisms, links: dict[int, list[Link]], joints: Sequence[Joint]
) -> None:
    for number, part in enumerate(parts):
        said = part.element.inputs.supported_by
        if part.subsoil:
            if part.subsoil is not Subsoil.CELLAR and all(link.carrier != GROUND for link in links[number]):
                links[number] = [whole_link(part, number, prisms.lowest(number))]
        elif said == settings.GROUND and part.kind is Kind.BEAM:
            kept = [link for link in links[number] if link.tier is Tier.FIRM and link.how != "lies on"]
            leans = part.is_sloped and any(joint.part == number and joint.is_apex for joint in joints)
            ends = (part.foot,) if leans else (0.0, part.bar.length)
            links[number] = kept + end_links(part, number, kept, ends)
        elif said == settings.GROUND:
            links[number] = [whole_link(part, number, prisms.lowest(number))]
        elif said:
            named = part.element.product.carriers
            chosen = [
                link
                for link in links[number]
                if link.carrier != GROUND and parts[link.carrier].element.id in named
            ]
            nearest = min((link.gap for link in chosen), default=0.0) + CARELESS_GAP
            links[number] = [
                replace(link, tier=Tier.FIRM) if link.gap <= nearest else link for link in chosen
            ]
            for carrier in {link.carrier for link in chosen}:
                if not parts[carrier].element.inputs.supported_by:
                    links[carrier] = [link for link in links[carrier] if link.carrier != number]


def _drop_idle_hangers(parts: Sequence[Part], links: dict[int, list[Link]]) -> None:
    """A post with nothing under it is a hanger only if something hangs on its lower end."""
    pulled = {
        link.carrier
        for number, found in links.items()
        for link in found
        if link.how == "hangs from" and parts[number].kind is Kind.BEAM
    }
    for number, part in enumerate(parts):
        if part.kind is Kind.COLUMN and number not in pulled:
            links[number] = [
                link for link in links[number] if link.how != "hangs from" or link.tier is Tier.FIRM
            ]
