"""What a fire verdict rests on, and why an element has none."""

from collections.abc import Iterator
from math import inf

from loadpath.checks.fire.course import Course
from loadpath.structure.assumptions import Assumption
from loadpath.structure.fire.charring import char_depth, least_width
from loadpath.structure.fire.cladding import is_cladding
from loadpath.structure.fire.steel_protection import cover_of
from loadpath.structure.materials.material import MINERALS
from loadpath.structure.model import Element, Role
from loadpath.structure.supports.parts import Kind

INHERITED = Assumption("method", "It takes the fire rating of a deck that it carries.", 'fire = "R30"')
SACRIFICED = Assumption("method", "It may burn away in a fire: its ribs are checked without it.")
_FALLS_OFF = Assumption("method", "A ply of CLT is taken to fall off once it is charred.", "fall_off = false")
_CLOSED_BOX = Assumption(
    "method",
    "The box is taken as closed at its edges, so that fire gets in only through its bottom flange.",
    'exposed = ["bottom", "left", "right"]',
)
_JOINTS_LAST = Assumption("method", "Its joints are taken to last through the fire.", 'joints = "nailed"')
_CONNECTIONS = Assumption("method", "Its connections are taken to be protected from fire as well as it is.")
_FROM_BELOW = Assumption("method", "A deck chars from below, as one solid slab without open joints.")
_DECK_STAYS = Assumption(
    "restraint",
    "The deck on it cannot be followed through a fire, and is taken to go on holding it sideways.",
    "restrained = false",
)
_NO_CREDIT = Assumption("method", "Protection that is not made for its material is given no credit in fire.")
_WOOL_STAYS = Assumption("method", "Its mineral wool is taken to be fixed so that it stays in place in fire.")
_TOO_NARROW = Assumption(
    "method",
    "It chars at the one-dimensional rate, as a rule says, though EN 1995-1-2 3.4.2 asks for more width.",
    'charring = "notional"',
)


def not_covered(element: Element) -> str:
    kind = element.material.kind
    if kind in MINERALS:
        return f"Fire is not checked for {kind}."
    if element.role is Role.WALL:
        return "Fire is not checked for walls."
    if element.role is Role.DECK:
        return "Fire is checked only for decks of solid timber or CLT."
    return "Fire is checked only for members of steel, or of rectangular or round timber."


def assumptions_of(course: Course, number: int, minutes: int) -> Iterator[Assumption]:
    parts = course.graph.parts
    part, burning = parts[number], course.burning[number]
    inputs = part.element.inputs
    if burning.plies and inputs.fall_off is None:
        yield _FALLS_OFF
    if burning.behind:
        yield _CLOSED_BOX
    if part.kind is Kind.DECK:
        yield _FROM_BELOW
    elif inputs.exposed is None:
        yield _exposure(burning.exposed(minutes))
    if part.kind is not Kind.DECK and (burning.is_steel or not inputs.joints):
        yield _CONNECTIONS if burning.is_steel else _JOINTS_LAST
    if inputs.restrained is None and any(
        parts[other].kind is Kind.DECK
        and not course.cold.outcomes[other].effects
        and (parts[other].assumed or parts[other].element.material.kind not in MINERALS)
        and course.lasts.get(other, minutes) >= minutes
        for other in course.restraints(number)
    ):
        yield _DECK_STAYS
    for layer in burning.protection:
        if not (cover_of((layer,)).stages if burning.is_steel else is_cladding(layer.material)):
            yield _NO_CREDIT
    if not burning.is_steel and burning.cladding.t_f == inf:
        yield _WOOL_STAYS
    if inputs.charring == "one-dimensional" and part.kind is not Kind.DECK and not burning.is_steel:
        d_char_0 = char_depth(t=minutes, beta=burning.beta, cladding=burning.cladding)
        if min(burning.section.b, burning.section.h) * 1e3 < least_width(d_char_0=d_char_0) - 1e-6:
            yield _TOO_NARROW


def _exposure(sides: tuple[str, ...]) -> Assumption:
    remedy = 'exposed = ["top", "bottom", "left", "right"]'
    if len(sides) == 4:
        return Assumption("method", "Fire reaches all four sides, since nothing shields one for long enough.")
    if not sides:
        return Assumption("method", "Fire does not reach it, since it is shielded on all sides.", remedy)
    return Assumption(
        "method",
        f"Fire reaches only these sides: {', '.join(sides)}. What touches the others shields them.",
        remedy,
    )
