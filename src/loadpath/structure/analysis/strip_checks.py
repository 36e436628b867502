"""What is checked in a one-way deck: a metre of a solid one, or one joist of a layered one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from loadpath.structure.analysis.effects import Effect, MemberEffects, Seat
from loadpath.structure.analysis.holds import free_lengths
from loadpath.structure.analysis.lines import Line, LineResult
from loadpath.structure.analysis.members import VERTICAL, Context, present, spans_between
from loadpath.structure.analysis.outcome import own_actions
from loadpath.structure.analysis.slab_kinds import is_concrete_slab
from loadpath.structure.arrays import Array
from loadpath.structure.assumptions import Assumption
from loadpath.structure.floors.boarding import boarding_of
from loadpath.structure.floors.composite import POINT_SPREAD, Composite
from loadpath.structure.floors.floor_plates import is_floor_plate
from loadpath.structure.floors.found import strip_of
from loadpath.structure.floors.framing import Framing
from loadpath.structure.loads.parcels import HIGH, LOW
from loadpath.structure.materials.directions import is_wood
from loadpath.structure.materials.material import Material
from loadpath.structure.materials.panels import PANELS
from loadpath.structure.sections.section import Section
from loadpath.structure.sections.shapes import rectangle
from loadpath.structure.settings import DeflectionLimit
from loadpath.structure.supports.graph import SupportGraph

_SPREAD_IN_CONCRETE = 0.4  # of the span: the width that shares a wall or a post
_BOARDS_SHARE = Assumption(
    "method",
    "The boards of a deck act together under a concentrated load, over a width of one span, up to 1 m.",
)
_PLATE_SAG = DeflectionLimit(instant=100, final=100)
_FLOOR_PLATE = Assumption(
    "method",
    "A steel floor plate spans one way and may sag by 1/100 of its span. A concentrated load spreads over a "
    "width of one span, up to 1 m.",
    "deflection_limit = 200",
)


@dataclass(frozen=True)
class Bearer:
    section: Section
    material: Material
    width: float  # of deck that it carries
    spread: float  # the width that shares a concentrated load
    is_joist: bool
    assumptions: tuple[Assumption, ...]
    composite: Composite | None = None


def bearer_of(
    graph: SupportGraph, number: int, framing: Framing | None, mean_span: float, longest_span: float
) -> Bearer | None:
    deck = graph.parts[number].element
    if framing:
        ribs = framing.ribs
        return Bearer(
            rectangle(ribs.b, ribs.h), ribs.material, ribs.spacing, ribs.spacing, True, framing.assumptions
        )
    spread = min(max(mean_span, POINT_SPREAD[0]), POINT_SPREAD[1])
    if is_wood(deck.material) and deck.core is not None:
        composite, assumptions = strip_of(graph, number)
        section = rectangle(1.0, deck.core)
        return Bearer(section, deck.material, 1.0, spread, False, (_BOARDS_SHARE, *assumptions), composite)
    if is_concrete_slab(graph.parts[number]) and deck.core is not None:
        breadth = graph.parts[number].panel.outline.area / max(mean_span, 0.1)
        spread = max(min(_SPREAD_IN_CONCRETE * mean_span, breadth), deck.core)
        return Bearer(rectangle(1.0, deck.core), deck.material, 1.0, spread, False, ())
    if deck.core is not None and is_floor_plate(deck):
        return Bearer(rectangle(1.0, deck.core), deck.material, 1.0, spread, False, (_FLOOR_PLATE,))
    if boards := boarding_of(graph.parts[number], longest_span):
        assumptions = (_BOARDS_SHARE, boards.assumption)
        return Bearer(rectangle(1.0, boards.thickness), boards.material, 1.0, spread, False, assumptions)
    return None


def strip_effects(
    context: Context,
    number: int,
    bearer: Bearer,
    line: Line,
    result: LineResult,
    bearings: Array,
    pressed: Sequence[Seat],
) -> MemberEffects:
    """`bearings` is how far a joist bears on each support; 0 where it hangs in a connection.

    `pressed` are the seats of the whole deck that this strip answers for, under all the building's actions.
    """
    element = context.graph.parts[number].element
    share = bearer.width / bearer.spread
    point_loads = {use: force * share for use, force in context.point_loads.get(number, {}).items()}
    forces = [line.loads.force, *(np.array([[seat.high] * 3]) for seat in pressed)]
    own = own_actions(context.loading.actions, present(np.concatenate(forces)), point_loads)
    extent, supports = (line.start, line.end), line.support_x.tolist()
    at_supports = tuple((x, x) for x in supports)
    is_free_below = bool(element.inputs.joists) and element.inputs.restrained is not True
    none = np.zeros(len(result.x))
    # The concentrated load on a free edge or a thin panel is a matter of strength; its dip harms nothing.
    dips = (result.x < supports[0]) | (result.x > supports[-1]) | (bearer.material.grade in PANELS)
    result.low[-1, Effect.W_Z, dips] = result.high[-1, Effect.W_Z, dips] = 0.0
    seats = [
        Seat(x, length, bearer.section.b, True, own.pick(reaction[LOW]), own.pick(reaction[HIGH]))
        for x, length, reaction in zip(
            supports, bearings.tolist(), result.reactions[:, VERTICAL], strict=True
        )
        if bearer.is_joist and length
    ]
    seats += [
        replace(seat, low=own.pick(np.append(seat.low, 0.0)), high=own.pick(np.append(seat.high, 0.0)))
        for seat in pressed
    ]
    inputs = element.inputs
    if _FLOOR_PLATE in bearer.assumptions and not inputs.deflection_limit:
        inputs = inputs.model_copy(update={"deflection_limit": _PLATE_SAG})
    return MemberEffects(
        id=element.id,
        section=bearer.section,
        material=bearer.material,
        inputs=inputs,
        length=line.end - line.start,
        actions=own.actions,
        x=result.x,
        bounds=own.bounds(result),
        spans=spans_between(supports, extent, line.stub),
        top_held=(extent,),
        bottom_held=at_supports if is_free_below else (extent,),
        buckling_length_y=free_lengths(result.x, at_supports, extent) if bearer.is_joist else none,
        buckling_length_z=none,
        seats=tuple(seats),
        service_class=context.loading.service_classes.get(number, 1),
        is_strip=not bearer.is_joist,
        composite=bearer.composite,
    )
