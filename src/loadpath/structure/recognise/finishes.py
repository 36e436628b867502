"""Of slabs that lie face to face, the weaker is a finish."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loadpath.structure.materials.names import substance
from loadpath.structure.model import Role
from loadpath.structure.recognise.overlaps import Bars, Sheet
from loadpath.structure.recognise.part import Part, neighbours, with_role
from loadpath.structure.shapes.outlines import pieces
from loadpath.structure.shapes.panels import panel_normal
from loadpath.structure.shapes.solids import Panel

FINISH = "finish on a slab"
_GAP = 0.03
_BATTENS = 0.06  # that are not drawn, between a ceiling and its joists
_THICKEST_LINING = 0.06
_FALL = 0.06  # a finish may slope this much against its slab
_BACKED = 0.7  # the share of a finish that must lie against something stronger
_WIDEST_BARE = 1.2  # m: the widest beam that a topping runs over
_SPANS = "it lies on another slab, but a part of it hangs out or spans, and must be a slab of its own"


_Rank = tuple[bool, bool, bool, float, float, str]


def find_finishes(parts: Sequence[Part]) -> None:
    decks = with_role(parts, Role.DECK)
    around = {
        deck: [other for other in near if _share_plan(deck, other)]
        for deck, near in neighbours(decks, decks, _GAP).items()
    }
    stacked = [deck for deck in decks if around[deck]]
    members = neighbours(stacked, with_role(parts, Role.MEMBER), 0.01)
    rank = {deck: _strength(deck, members[deck]) for deck in stacked}
    for deck in stacked:
        stack = [layer for way in (1, -1) for layer in _layers_from(deck, around, way)]
        backed = [plan for layer, plan in stack if rank[layer] > rank[deck]]
        if not deck.is_declared:
            take_as_finish(deck, shapely.union_all(backed))
    _mark_finished(parts)


def find_ceilings(parts: Sequence[Part]) -> None:
    """Plasterboard that is drawn as a slab, with joists or ties over it and none under it."""
    linings = [deck for deck in with_role(parts, Role.DECK) if _is_lining(deck)]
    members = [member for member in with_role(parts, Role.MEMBER) if member.truss or not member.bar.irregular]
    for deck, around in neighbours(linings, members, _BATTENS).items():
        if around:
            bars = Bars.of([bar for member in around for bar in member.truss or (member.bar,)])
            sheets = [Sheet.of(panel) for panel in deck.panels]
            over = np.sum([bars.lie_over(sheet, _BATTENS) for sheet in sheets])
            if over >= 2 and np.sum([bars.lie_under(sheet) + bars.shares_in(sheet) for sheet in sheets]) < 1:
                deck.role, deck.skipped = Role.WEIGHT, "covering"


def _is_lining(deck: Part) -> bool:
    product, said = deck.product, deck.product.inputs
    if deck.is_declared or said.material or said.use or said.imposed or said.loads or said.joists:
        return False
    found = [substance(name) for name in [layer.material for layer in product.layers] or product.materials]
    is_weak = all(one and not (one.bearing or one.framing or one.foreign) for one in found)
    return bool(found) and is_weak and max(panel.thickness for panel in deck.panels) <= _THICKEST_LINING


def take_as_finish(deck: Part, backing: BaseGeometry) -> None:
    """If it is mostly backed. Concrete or CLT that reaches far past its backing spans, and is not skipped."""
    plan = _plan(deck)
    if (plan & backing).area < _BACKED * plan.area:
        return
    deck.role, deck.skipped = Role.WEIGHT, FINISH
    if deck.makeup.kind in ("concrete", "clt") and not (plan - backing).buffer(-_WIDEST_BARE / 2).is_empty:
        deck.skipped, deck.unreadable = None, deck.unreadable or _SPANS


def _share_plan(part: Part, other: Part) -> bool:
    """As far as their boxes tell. Most slabs only lie side by side."""
    (low, high), (other_low, other_high) = part.bounds.tolist(), other.bounds.tolist()
    return all(min(high[axis], other_high[axis]) - max(low[axis], other_low[axis]) > 1e-7 for axis in (0, 1))


def _plan(part: Part) -> BaseGeometry:
    return shapely.union_all([panel.outline for panel in part.panels])


def _layers_from(deck: Part, around: dict[Part, list[Part]], way: int) -> list[tuple[Part, BaseGeometry]]:
    """The slabs stacked over (+1) or under (-1) a deck, with the plan over which each is joined to it."""
    stack = [(deck, _plan(deck))]
    seen = {deck}
    for layer, plan in stack:
        for beyond in around[layer]:
            if beyond not in seen and (common := plan & _facing(layer, [beyond], way)).area > 1e-4:
                seen.add(beyond)
                stack.append((beyond, shapely.union_all(pieces(common))))
    return stack[1:]


def _strength(deck: Part, members: list[Part]) -> _Rank:
    """What lies on the joists is the deck, however thin; of equals, the lower."""
    makeup = deck.makeup
    thickness = max(panel.thickness for panel in deck.panels)
    can_bear = makeup.core is not None or makeup.framed
    stiffness = makeup.material.e * makeup.core**3 if makeup.core else 1e9 * thickness**3
    on_joists = False
    if members and can_bear:
        bars = Bars.of([member.bar for member in members])
        sheets = [Sheet.of(panel) for panel in deck.panels]
        on_joists = bool(np.sum([bars.lie_under(sheet) for sheet in sheets]) >= 2)
    level = -round(float(deck.bounds[0, 2]), 3)
    return deck.is_declared, on_joists, can_bear, float(f"{stiffness:.3g}"), level, deck.product.id


def _facing(part: Part, others: list[Part], way: int) -> BaseGeometry:
    """The plan over which one of the others lies against a part's top (+1) or underside (-1)."""
    pairs = [(panel, other) for panel in part.panels for it in others for other in it.panels]
    return shapely.union_all([piece for panel, other in pairs for piece in _against(panel, other, way)])


def _against(panel: Panel, other: Panel, way: int) -> list[Polygon]:
    if np.abs(panel.plane[:2] - other.plane[:2]).max() > _FALL:
        return []
    common = pieces(panel.outline & other.outline)
    if not common:
        return []
    step = (other.plane - panel.plane) * panel_normal(panel)[2]
    tops = shapely.get_coordinates(common) @ step[:2] + step[2]
    apart = way * (tops + (panel.thickness - other.thickness) / 2)  # from middle to middle
    touches = apart.max() >= -1e-6 and apart.min() <= (panel.thickness + other.thickness) / 2 + _GAP
    return common if touches else []


def _mark_finished(parts: Sequence[Part]) -> None:
    finishes = [part for part in with_role(parts, Role.WEIGHT) if part.panels]
    for deck, around in neighbours(with_role(parts, Role.DECK), finishes, _GAP).items():
        if around and _facing(deck, around, 1).area >= 0.5 * _plan(deck).area:
            deck.makeup = replace(deck.makeup, finished=True)
