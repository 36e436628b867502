"""Where beams meet so that they push or pull along each other, as in a truss or at a ridge."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from loadpath.structure.arrays import Array
from loadpath.structure.supports.beam_links import PARALLEL, crossing
from loadpath.structure.supports.contacts import Contact, mean
from loadpath.structure.supports.links import CARELESS_GAP, Link
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.places import END_ZONE, end_stiffness


class Joint(NamedTuple):
    """Listed once from each side."""

    part: int
    other: int
    x: float  # along `part`
    is_apex: bool  # the upper ends of both


def find_joints(parts: Sequence[Part], contacts: Mapping[int, Sequence[Contact]]) -> list[Joint]:
    seen: dict[tuple[int, int], tuple[float, bool, bool]] = {}
    for number, part in enumerate(parts) if any(part.is_sloped for part in parts) else ():
        for contact in contacts[number] if part.kind is Kind.BEAM else ():
            other = parts[contact.other]
            if other.kind is Kind.BEAM and (part.is_sloped or other.is_sloped):
                x = _closest(contact) / part.run
                is_beside = crossing(part, other) < PARALLEL and not _is_in_line(contact)
                at_top = part.is_sloped and not is_beside and abs(x - part.foot) > part.bar.length - END_ZONE
                seen[number, contact.other] = (x, at_top, _meet_in_plane(part, other, contact))
    joints = []
    for (number, other_number), (x, at_top, in_plane) in seen.items():
        if mirrored := seen.get((other_number, number)):
            is_apex = at_top and mirrored[1] and _slopes_differ(parts[number], parts[other_number])
            if is_apex or (in_plane and mirrored[2]):
                joints.append(Joint(number, other_number, x, is_apex))
    return joints


def _closest(contact: Contact) -> float:
    """Where along the contact the two axes pass each other."""
    first, last = (
        contact.bottom[end] + contact.top[end] - contact.other_bottom[end] - contact.other_top[end]
        for end in (0, 1)
    )
    if abs(first - last) < 1e-6:
        return mean(contact.s)
    return contact.s[0] + min(max(first / (first - last), 0.0), 1.0) * contact.length


def _is_in_line(contact: Contact) -> bool:
    """End to end or lapped, rather than a neighbour across a gap."""
    return contact.plan_gap <= CARELESS_GAP or (contact.length < 0.01 and contact.width > 0.01)


def _meet_in_plane(part: Part, other: Part, contact: Contact) -> bool:
    return _is_in_line(contact) and crossing(part, other) < PARALLEL and _slopes_differ(part, other)


def _slopes_differ(part: Part, other: Part) -> bool:
    return abs(float(part.bar.axes[0] @ other.bar.axes[0])) < 0.996


class Meeting(NamedTuple):
    """Two members of an assembly, and roughly where they are joined."""

    first: int
    second: int
    point: Array
    is_trimmed: bool = False  # a rafter and a trimmer, which share more than vertical force


def in_one_plane(part: Part, other: Part) -> bool:
    """One upright plane holds both, as it does any column and a beam that meets it."""
    return Kind.COLUMN in (part.kind, other.kind) or crossing(part, other) < PARALLEL


def joint_stiffness(part: Part, other: Part, point: Sequence[float] | Array) -> float:
    """In Nm/rad. A rule on either member's end counts, unless the other's end there is said to be pinned."""
    said = []
    for member in (part, other):
        bar = member.bar
        x = float((point - bar.start) @ bar.axes[0])
        zone = min(END_ZONE + max(part.bar.section.h, other.bar.section.h) / 2, bar.length / 2)
        if member.element.inputs.ends and not zone < x < bar.length - zone:
            said.append(end_stiffness(member, 0.0 if x < bar.length / 2 else bar.length))
    return min(said, default=0.0)


def _on_one_wall(parts: Sequence[Part], links: Mapping[int, Sequence[Link]], contact: Contact) -> bool:
    """A rafter crosses a plate and sits on the plate's wall too. Two supports so close would clamp it."""
    for rafter, plate in (contact[:2], contact[1::-1]):
        if parts[rafter].is_sloped and not in_one_plane(parts[rafter], parts[plate]):
            walls = {link.carrier for link in links[plate] if link.how == "lies on"}
            x = float(parts[plate].x_at(np.array([*contact.centre, 0.0])))
            if END_ZONE < x < parts[plate].bar.length - END_ZONE:
                return any(link.carrier in walls for link in links[rafter])
    return False


def _converge(part: Part, other: Part, contact: Contact) -> bool:
    """One lies over the other in plan, as the bars of a K do, and they touch at one place only."""
    are_beams = part.kind is other.kind is Kind.BEAM
    return are_beams and contact.length > 2 * END_ZONE and _meet_in_plane(part, other, contact)


def meetings_in(
    parts: Sequence[Part],
    group: Sequence[int],
    contacts: Mapping[int, Sequence[Contact]],
    links: Mapping[int, Sequence[Link]],
    joints: Mapping[int, Sequence[Joint]],
) -> list[Meeting]:
    members = set(group)
    found: dict[tuple[int, int], Array] = {}
    for number in group:
        part = parts[number]
        linked = {link.carrier for link in links[number]}
        for contact in contacts[number]:
            if contact.other in members and (contact.gap <= CARELESS_GAP or contact.other in linked):
                other = parts[contact.other]
                low = max(mean(contact.bottom), mean(contact.other_bottom))
                high = min(mean(contact.top), mean(contact.other_top))
                alongside = not _slopes_differ(part, other) and max(contact.length, high - low) > 2 * END_ZONE
                if not alongside and not _on_one_wall(parts, links, contact):
                    key = (min(number, contact.other), max(number, contact.other))
                    point = np.array([*contact.centre, (low + high) / 2])
                    if _converge(part, other, contact):
                        point = part.bar.point(_closest(contact) / part.run)
                    found.setdefault(key, point)
    for joint in (joint for number in group for joint in joints.get(number, ())):
        part, other = parts[joint.part], parts[joint.other]
        # Of a joint's two sides, that of the sloping member counts, or else that of the first.
        if joint.other in members and (part.is_sloped, joint.other) > (other.is_sloped, joint.part):
            found[min(joint[:2]), max(joint[:2])] = part.bar.point(joint.x)
    return [Meeting(*pair, point) for pair, point in sorted(found.items(), key=lambda item: item[0])]
