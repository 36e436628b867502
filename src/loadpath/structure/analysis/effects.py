"""What the analysis hands to the checks: the characteristic effects of each action along a member."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import accumulate, pairwise

import numpy as np

from loadpath.structure.analysis.plate.model import Rigidity
from loadpath.structure.arrays import Array, Indices, Mask
from loadpath.structure.floors.composite import Composite
from loadpath.structure.loads.actions import Action
from loadpath.structure.materials.material import Material
from loadpath.structure.sections.section import Section
from loadpath.structure.settings import Inputs
from loadpath.structure.shapes.elevation import Elevation
from loadpath.structure.shapes.solids import Cut


class Effect(IntEnum):
    N = 0  # tension is positive
    V_Y = 1
    V_Z = 2
    M_Y = 3  # positive compresses the +z edge: sagging, in a level beam
    M_Z = 4  # positive compresses the +y edge
    W_Y = 5  # deflection along +y and +z, from the line through the supports
    W_Z = 6


@dataclass(frozen=True)
class Span:
    """From support to support, or from a support to a free end."""

    start: float
    end: float
    cantilever: bool = False


@dataclass(frozen=True, eq=False)
class Seat:
    """A face of a member that is pressed across its axis: a bearing under it, or something standing on it."""

    x: float  # the middle of the contact
    length: float  # of the contact, along the member
    width: float
    is_support: bool
    low: Array  # (actions,), the pressing force
    high: Array
    bedded: bool = False  # the member lies on a continuous support here
    rise: float = 0.0  # of the grain, per length: the seat of a rafter is level, and so not square to it


@dataclass(frozen=True, eq=False, slots=True)
class Bounds:
    """Each effect of each action along a member, at its lowest and highest over the action's patterns.

    Most are zero all along, and would be half of a run's memory, so only the others are kept.
    """

    kept: Mask  # (low or high, actions, Effect)
    rows: Array  # (those kept, stations)

    @staticmethod
    def of(whole: Array | tuple[Array, Array]) -> "Bounds":
        values = np.asarray(whole)
        kept = (values != 0).any(axis=-1)
        return Bounds(kept, values[kept])

    def whole(self) -> Array:
        """A copy, as (low or high, actions, Effect, stations)."""
        values = np.zeros((*self.kept.shape, self.rows.shape[1]))
        values[self.kept] = self.rows
        return values


def end_to_end(bounds: Sequence[Bounds]) -> Array:
    """As `Bounds.whole`, for members with the same actions."""
    ends = list(accumulate((one.rows.shape[1] for one in bounds), initial=0))
    values = np.zeros((*bounds[0].kept.shape, ends[-1]))
    for one, (start, end) in zip(bounds, pairwise(ends), strict=True):
        values[one.kept, start:end] = one.rows
    return values


@dataclass(frozen=True, eq=False)
class MemberEffects:
    """One member, or one strip of a deck. Distances run from the bar's start, and may pass its ends, since
    a support can lie on the axis of the member that it butts against.
    """

    id: str
    section: Section
    material: Material
    inputs: Inputs
    length: float
    actions: tuple[Action, ...]  # those that load it, the permanent one first
    x: Array  # (stations,), never falling; doubled where a force jumps
    bounds: Bounds
    spans: tuple[Span, ...]  # in order; a stub past a bearing, or a length that lies on a wall, is no span
    top_held: tuple[tuple[float, float], ...]  # where the +z edge cannot move sideways: (from, to), in order
    bottom_held: tuple[tuple[float, float], ...]  # both edges are held at every support
    buckling_length_y: Array  # (stations,), about y; 0 where it cannot buckle
    buckling_length_z: Array
    seats: tuple[Seat, ...] = ()
    cuts: tuple[Cut, ...] = ()
    is_column: bool = False
    is_strip: bool = False
    service_class: int = 1  # as inferred; `inputs` may say otherwise
    composite: Composite | None = None  # the flanges that act with it, or its plies
    elevation: Elevation | None = None  # the forces are then about its own centre line, along the grain
    in_frame: bool = False  # its buckling lengths come from an assembly

    @property
    def low(self) -> Array:
        """(actions, Effect, stations)"""
        return _read_only(self.bounds.whole()[0])

    @property
    def high(self) -> Array:
        return _read_only(self.bounds.whole()[1])


def _read_only(values: Array) -> Array:
    """A change to a copy would be lost without a word."""
    values.flags.writeable = False
    return values


@dataclass(frozen=True, eq=False)
class Bearings:
    """The pieces of a plate's supports, each from a node to the middle of an edge, or a point."""

    node: Indices
    reach: Array  # (pieces, 2), in plan
    carrier: Indices
    width: Array
    force: Array  # (pieces, full or highest or lowest, actions), upwards
    moment: Array  # (pieces, along the plate's x or y, ...), that a cast column takes


@dataclass(frozen=True, eq=False)
class SlabEffects:
    """A slab that is solved as a plate. Forces are per metre, in its own axes, and sagging is positive.

    Each effect ends in the axes (full or highest or lowest, actions).
    """

    actions: tuple[Action, ...]
    nodes: Array  # (nodes, 2), in plan
    triangles: Indices
    axes: Array  # (2, 2), its x and y as columns
    moments: Array  # (nodes, m_x or m_y or m_xy, ...)
    shears: Array  # (triangles, v_x or v_y, ...)
    deflection: Array  # (nodes, ...), downwards: elastic and uncracked, with that of its supports
    bearings: Bearings
    span: float  # a typical one
    size: float  # of an element
    rigidity: Rigidity
