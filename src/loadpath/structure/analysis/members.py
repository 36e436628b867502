"""What beams and columns share: their stiffness and loads as a line, and their effects and reactions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from math import cos, inf, sin

import numpy as np

from loadpath.structure.analysis.condition import Condition
from loadpath.structure.analysis.effects import Effect, MemberEffects, Seat, Span
from loadpath.structure.analysis.holds import Holds, Stretch
from loadpath.structure.analysis.lines import LineResult
from loadpath.structure.analysis.outcome import OwnActions, Reaction, own_actions
from loadpath.structure.arrays import Array
from loadpath.structure.floors.composite import Composite
from loadpath.structure.loads.loading import Loading
from loadpath.structure.loads.parcels import HIGH, LOW, Parcels, downward
from loadpath.structure.materials.material import Material
from loadpath.structure.sections.section import Section
from loadpath.structure.shapes.elevation import Elevation
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.links import GROUND, Link
from loadpath.structure.supports.parts import Part

DIVISIONS = 20  # misses the peak of a parabola by at most 0.25 %
# The rows of `support_axes`, and so the first three columns of a support's stiffness and reaction.
VERTICAL, SIDEWAYS, LENGTHWAYS, TWIST = range(4)
_PINNED = np.array([[inf, inf, 0.0, inf, 0.0, 0.0]])
_NO_FORCE = 1e-7


@dataclass(frozen=True, eq=False)
class Context:
    graph: SupportGraph
    loading: Loading
    holds: Holds
    condition: Condition
    reactions: dict[Link, Reaction]  # of the members done so far
    point_loads: Mapping[int, dict[str, float]]  # Q_k of each use that reaches a part
    _own: dict[tuple[object, ...], OwnActions] = field(default_factory=dict)

    @cached_property
    def no_parcels(self) -> Parcels:
        return self.loading.parcels[:0]

    def own(self, number: int, force: Array) -> OwnActions:
        """The actions of a member under these forces. Members that have the same share them."""
        loaded, point_loads = present(force), self.point_loads.get(number, {})
        key = (*loaded, *point_loads.items())
        if key not in self._own:
            self._own[key] = own_actions(self.loading.actions, loaded, point_loads)
        return self._own[key]


def stiffness(
    section: Section, material: Material, *, held_sideways: bool = True, composite: Composite | None = None
) -> Array:
    """Timber deforms in shear; steel and concrete are taken not to."""
    shear = material.g * section.area * 5 / 6 if material.timber else inf
    e = material.e
    # An angle that is free to move sideways bends about its principal axes, which is softer.
    skew = 1.0 if held_sideways else 1 - section.i_yz**2 / (section.i_y * section.i_z)
    ei, ga = composite.rigidities() if composite else (skew * e * section.i_y, shear)
    return np.array(
        [
            e * section.area,
            shear,
            ga,
            material.g * section.i_t,
            ei,
            skew * e * section.i_z,
        ]
    )


def support_axes(part: Part) -> Array:
    x, y = part.heading
    return np.array([[0.0, 0.0, 1.0], [-y, x, 0.0], [x, y, 0.0]])


def pinned(supports: int) -> Array:
    """The stiffness of supports that hold a line up, sideways and against twisting."""
    return _PINNED.repeat(supports, axis=0)


def spans_between(
    supports: Sequence[float], extent: Stretch, stub: float, beds: Sequence[Link] = ()
) -> tuple[Span, ...]:
    spans = [Span(start, end) for start, end in pairwise(supports)]
    if supports[0] - extent[0] > stub:
        spans.insert(0, Span(extent[0], supports[0], cantilever=True))
    if extent[1] - supports[-1] > stub:
        spans.append(Span(supports[-1], extent[1], cantilever=True))
    if not beds:
        return tuple(spans)
    return tuple(
        span
        for span in spans
        if not any(bed.x0 - stub <= span.start and span.end <= bed.x1 + stub for bed in beds)
    )


def member_effects(
    part: Part,
    own: OwnActions,
    result: LineResult,
    *,
    spans: tuple[Span, ...],
    edges: tuple[tuple[Stretch, ...], tuple[Stretch, ...]],
    buckling: tuple[Array, Array],
    service_class: int,
    seats: tuple[Seat, ...] = (),
    is_column: bool = False,
    composite: Composite | None = None,
    in_frame: bool = False,
) -> MemberEffects:
    inputs = part.element.inputs
    if elevation := part.bar.elevation:
        result = _along_the_grain(elevation, result)
        seats = tuple(_under_the_grain(part, elevation, seat) if seat.is_support else seat for seat in seats)
    length_y, length_z = buckling
    if inputs.buckling_length_y is not None:
        length_y = np.full(len(length_y), inputs.buckling_length_y)
    if inputs.buckling_length_z is not None:
        length_z = np.full(len(length_z), inputs.buckling_length_z)
    return MemberEffects(
        id=part.element.id,
        section=part.bar.section,
        material=part.element.material,
        inputs=inputs,
        length=part.bar.length,
        actions=own.actions,
        x=result.x,
        bounds=own.bounds(result),
        spans=spans,
        top_held=edges[0],
        bottom_held=edges[1],
        buckling_length_y=length_y,
        buckling_length_z=length_z,
        seats=seats,
        cuts=part.bar.cuts,
        is_column=is_column,
        service_class=service_class,
        composite=composite,
        elevation=elevation,
        in_frame=in_frame,
    )


def _along_the_grain(elevation: Elevation, result: LineResult) -> LineResult:
    """From the straight axis to each section's own middle. The shear is not lessened for the slope."""
    angle, offset = elevation.at(elevation.grain, result.x), elevation.at(elevation.centre, result.x)
    low, high = bounds = result.bounds.copy()
    for effect, source, factor in (
        (Effect.N, Effect.V_Z, np.sin(angle)),
        (Effect.V_Z, Effect.N, -np.sin(angle)),
        (Effect.M_Y, Effect.N, offset),
    ):
        added = result.low[:, source] * factor, result.high[:, source] * factor
        low[:, effect] += np.minimum(*added)
        high[:, effect] += np.maximum(*added)
    return replace(result, bounds=bounds)


def _under_the_grain(part: Part, elevation: Elevation, seat: Seat) -> Seat:
    angle = float(elevation.at(elevation.grain, seat.x))
    return replace(seat, rise=abs(cos(angle) * part.rise + sin(angle) * float(part.bar.axes[2, 2])))


def cut_marks(part: Part) -> list[float]:
    return [x for cut in part.bar.cuts for x in (cut.start, cut.end)]


def reactions_at(supports: Sequence[Sequence[Link]], reactions: Array) -> list[Reaction]:
    """The links of each support share its row of `LineResult.reactions` equally."""
    size = np.abs(reactions[:, SIDEWAYS : LENGTHWAYS + 1])
    largest = np.maximum(size[:, :, HIGH], size[:, :, LOW])
    vertical, horizontal = reactions[:, VERTICAL].copy(), np.hypot(largest[:, 0], largest[:, 1])
    found = []
    for row, links in enumerate(supports):
        if len(links) > 1:
            vertical[row] /= len(links)
            horizontal[row] /= len(links)
        found += [Reaction(link, vertical[row], horizontal[row]) for link in links]
    return found


def handed_down(number: int, reactions: Sequence[Reaction], points: Array) -> Parcels:
    carriers = np.array([reaction.link.carrier for reaction in reactions])
    force = np.array([reaction.vertical[:, :-1] for reaction in reactions])
    return downward(carriers, number, points, points, force)


def pushes_sideways(reactions: Array) -> bool:
    return bool(np.count_nonzero(np.abs(reactions[:, SIDEWAYS : LENGTHWAYS + 1]) > _NO_FORCE))


def handed_sideways(
    number: int, axes: Array, reactions: Array, targets: Sequence[int], points: Array
) -> list[Parcels]:
    """The horizontal reactions. Those with the target GROUND are left to the bracing."""
    parcels = []
    for axis in (SIDEWAYS, LENGTHWAYS):
        force = reactions[:, axis, :, :-1]
        if np.count_nonzero(np.abs(force) > _NO_FORCE):
            direction = -axes[None, axis].repeat(len(points), axis=0)
            parcels.append(
                Parcels(
                    np.array(targets), np.full(len(force), number), points, points, direction, force.copy()
                )
            )
    return parcels


def spared(parcels: Parcels) -> Parcels:
    """The horizontal ones are no new load, so the bracing elsewhere is spared as much."""
    pushes = parcels[~parcels.is_vertical]
    return replace(pushes, target=np.full(len(pushes), GROUND), direction=-pushes.direction)


def present(force: Array) -> list[bool]:
    """Which actions load a part."""
    return [size > 1e-6 for size in np.abs(force).max(axis=(0, 1), initial=0.0).tolist()]
