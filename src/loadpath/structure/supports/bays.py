"""Diagonals in a bay of columns. Drawn from node to node, they touch much that they do not carry."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import dist, hypot, inf

from loadpath.structure.supports.beam_links import PARALLEL, crossing
from loadpath.structure.supports.contacts import Contact
from loadpath.structure.supports.joints import Joint
from loadpath.structure.supports.links import CARELESS_GAP, FLUSH, GROUND, Link, Tier
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.places import END_ZONE

DIAGONAL = 0.2  # rise per length
_LEAST_HEIGHT = 1.2
_LOWEST_STOREY = 2.0
_LONGEST_PLATE = 1.5  # span, in heights of the wall on it
NODE = 0.7  # from a diagonal's end to the column's axis, or to its end


@dataclass(frozen=True)
class Bays:
    diagonals: frozenset[int]  # with a column at both ends
    nodes: Mapping[int, Sequence[float]]  # for these, and for those of a K or a knee: their ends at a column

    def without_node_joints(self, joints: Sequence[Joint]) -> list[Joint]:
        """What meets a diagonal at its column is fixed to the column, and not to it."""
        passing = {
            frozenset(joint[:2])
            for joint in joints
            if any(abs(joint.x - x) < NODE for x in self.nodes.get(joint.part, ()))
        }
        return [joint for joint in joints if frozenset(joint[:2]) not in passing]


def settle_bays(
    parts: Sequence[Part], contacts: Mapping[int, Sequence[Contact]], links: dict[int, list[Link]]
) -> Bays:
    """Fix each diagonal to its columns, with nothing on it."""
    sloping = {number for number, part in enumerate(parts) if may_be_diagonal(part)}
    sloping -= {number for number in sloping if _sits_on_wall(parts, links, number)}
    sloping -= {link.carrier for own in links.values() for link in own if _loads(parts, link, sloping)}
    ends = {
        number: [_columns_at(parts, contacts, number, x) for x in _foot_and_head(parts[number])]
        for number in sorted(sloping)
    }
    # A web of a truss has a post on a chord at one end at least.
    ends = {
        number: [set() if _is_web(parts, links, sloping, own, found) else own for own in found]
        for number, found in ends.items()
    }
    whole = frozenset(number for number, (foot, head) in ends.items() if foot and head and not foot & head)
    idle = whole | {number for number, found in ends.items() if any(found) and not all(found)}
    for number, own in links.items() if idle else ():
        # The beam over a K or a knee is joined to it, and they are solved together.
        links[number] = [
            link
            for link in own
            if link.carrier not in idle or (link.carrier not in whole and _is_over(parts, link))
        ]
    for number in sorted(idle):
        at = list(zip(_foot_and_head(parts[number]), ends[number], strict=True))
        fixed = [link for x, own in at if own and (link := _fixing(parts, number, links[number], x, own))]
        columns = set.union(*ends[number])
        others = [
            link
            for link in links[number]
            if link.carrier not in columns and all(abs(link.x - one.x) > NODE for one in fixed)
        ]
        links[number] = fixed + (others if len(fixed) < 2 else [])
    nodes = {
        number: [x for x, columns in zip(_foot_and_head(parts[number]), ends[number], strict=True) if columns]
        for number in idle
    }
    return Bays(whole, nodes)


def may_be_diagonal(part: Part) -> bool:
    inputs = part.element.inputs
    return (
        part.kind is Kind.BEAM
        and abs(part.rise) >= max(DIAGONAL, _LEAST_HEIGHT / part.bar.length)
        and not (inputs.loads or inputs.supported_by)
    )


def _sits_on_wall(parts: Sequence[Part], links: Mapping[int, Sequence[Link]], number: int) -> bool:
    """A rafter or hip has its foot on a wall or a wall plate, with no column there."""
    part = parts[number]
    low = [link for link in links[number] if abs(link.x - part.foot) < part.bar.length / 2]
    if any(parts[link.carrier].kind is Kind.COLUMN for link in low):
        return False
    seats = [link.carrier for link in low if link.how == "rests on"]
    seats += [bed.carrier for seat in seats for bed in links[seat] if bed.how == "lies on"]
    return any(parts[seat].kind is Kind.WALL for seat in seats)


def _loads(parts: Sequence[Part], link: Link, sloping: set[int]) -> bool:
    """A deck along it or a purlin across it makes it a rafter."""
    if (
        link.carrier not in sloping
        or link.part in sloping
        or link.tier is not Tier.FIRM
        or link.how != "rests on"
    ):
        return False
    if parts[link.part].kind is Kind.DECK:
        return hypot(link.b[0] - link.a[0], link.b[1] - link.a[1]) > 1.0
    bar = parts[link.carrier].bar
    return all(dist(link.middle, bar.point(x)) > 2 * END_ZONE for x in (0.0, bar.length))


def _is_over(parts: Sequence[Part], link: Link) -> bool:
    part = parts[link.part]
    return part.kind is Kind.BEAM and crossing(part, parts[link.carrier]) < PARALLEL


def _foot_and_head(part: Part) -> tuple[float, float]:
    return part.foot, part.bar.length - part.foot


def _columns_at(
    parts: Sequence[Part], contacts: Mapping[int, Sequence[Contact]], number: int, x: float
) -> set[int]:
    """Those at one end, if together they span its height."""
    bar = parts[number].bar
    end, middle = bar.point(x), bar.point(bar.length / 2)
    touched = {contact.other for contact in contacts[number]}
    # Drawn to the axis of a beam that runs over the column, it may miss the column itself.
    beyond = {
        contact.other
        for beam in touched
        if parts[beam].kind is Kind.BEAM and not parts[beam].is_sloped
        for contact in contacts[beam]
        if (column := parts[contact.other]).kind is Kind.COLUMN
        and 0 < column.x_at(middle) < column.bar.length
    }
    found = {
        other
        for other in touched | beyond
        if (column := parts[other]).kind is Kind.COLUMN
        and dist(end[:2], column.bar.point(float(column.x_at(end)))[:2]) < NODE
    }
    stack = found | {
        contact.other
        for column in found
        for contact in contacts[column]
        if parts[contact.other].kind is Kind.COLUMN and contact.gap <= CARELESS_GAP
    }
    levels = [parts[column].bar.point(at)[2] for column in stack for at in _foot_and_head(parts[column])]
    low, high = (bar.point(at)[2] for at in _foot_and_head(parts[number]))
    spans = bool(levels) and min(levels) < low + NODE and max(levels) > high - NODE
    return found if spans and max(levels) - min(levels) > _LOWEST_STOREY else set()


def _is_web(
    parts: Sequence[Part],
    links: Mapping[int, Sequence[Link]],
    sloping: set[int],
    own: set[int],
    ends: Sequence[set[int]],
) -> bool:
    """Its post stands on a beam, and the bay does not stand on columns under that beam."""

    def seats(columns: set[int]) -> list[Link]:
        feet = (link for column in columns for link in _best(links[column], sloping))
        return [link for link in feet if link.carrier != GROUND and parts[link.carrier].kind is Kind.BEAM]

    def is_over_column(seat: Link) -> bool:
        return any(
            link.carrier != GROUND
            and link.how == "rests on"
            and parts[link.carrier].kind is Kind.COLUMN
            and dist(link.middle[:2], seat.middle[:2]) < END_ZONE
            for link in links[seat.carrier]
        )

    posts = [found for column in set.union(*ends) if (found := seats({column}))]
    return bool(seats(own)) and not all(
        any(is_over_column(seat) or _is_plate(parts, links[seat.carrier], seat) for seat in found)
        for found in posts
    )


def _is_plate(parts: Sequence[Part], under: Sequence[Link], seat: Link) -> bool:
    """The beam under the post lies on a bed, or spans too short a way to be a truss's chord."""
    beam, post = parts[seat.carrier], parts[seat.part]
    (x,) = beam.x_of([seat.middle])
    held = [
        link
        for link in under
        if link.tier is Tier.FIRM
        if link.how == "lies on" or _is_below(parts[link.carrier], seat.middle[2] - NODE)
    ]
    before = max((min(link.x1, x) for link in held if link.x0 < x + END_ZONE), default=-inf)
    after = min((max(link.x0, x) for link in held if link.x1 > x - END_ZONE), default=inf)
    return after - before < _LONGEST_PLATE * post.bar.length


def _is_below(carrier: Part, level: float) -> bool:
    if carrier.kind is Kind.COLUMN:
        return bool(carrier.bar.point(carrier.foot)[2] < level)
    return carrier.kind in (Kind.WALL, Kind.FOOTING)


def _best(links: Sequence[Link], sloping: set[int]) -> list[Link]:
    own = [link for link in links if link.carrier not in sloping and link.how != "hangs from"]
    return [link for link in own if link.tier == min(other.tier for other in own)]


def _fixing(
    parts: Sequence[Part], number: int, links: Sequence[Link], x: float, columns: set[int]
) -> Link | None:
    link = min((one for one in links if one.carrier in columns), key=lambda one: one.tier, default=None)
    if link is None:
        end, column = parts[number].bar.point(x), parts[min(columns)]
        foot, head = (column.bar.point(at)[2] for at in _foot_and_head(column))
        if foot - FLUSH < end[2] < head - FLUSH:
            return None  # it passes the column by, and no beam hides the node
        a, b, c = column.bar.point(min(max(float(column.x_at(end)), 0.0), column.bar.length)).tolist()
        return Link(number, min(columns), "butts against", (a, b, c), (a, b, c), x, x)
    return link if link.tier is Tier.FIRM else replace(link, how="butts against", tier=Tier.FIRM, area=0.0)
