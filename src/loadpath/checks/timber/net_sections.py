"""What is left of a section at notches, bevels, halvings and holes. EN 1995-1-1 5.2."""

from dataclasses import dataclass, replace

import numpy as np

from loadpath.checks.stations import Stations
from loadpath.checks.timber.depths import depth_at, depth_near
from loadpath.structure.analysis.effects import MemberEffects
from loadpath.structure.arrays import Array
from loadpath.structure.shapes.solids import Cut

TOUCHING = 0.002  # m

_POINTED = 0.3  # an end with less of its section left cannot be a joint by itself
_STEEP = 0.9  # depth lost per length, from which a cut is the end face rather than a taper
_LONGEST_BEVEL = 5  # depths
_NEXT_TO_NOTHING = 1e-3


@dataclass(frozen=True, eq=False)
class NetSections:
    """Shares of the whole section that are left, at each station."""

    width: Array
    depth: Array  # from the top edge to the bottom edge
    hole: Array
    eccentricity: Array  # m, of the axial force

    @property
    def area(self) -> Array:
        return self.width * np.maximum(self.depth - self.hole, _NEXT_TO_NOTHING)

    @property
    def w_y(self) -> Array:
        return self.width * np.maximum(self.depth**2 - self.hole**3 / self.depth, _NEXT_TO_NOTHING**2)

    @property
    def w_z(self) -> Array:
        return self.width * self.area


def net_sections(stations: Stations) -> NetSections:
    count = len(stations.places.x)
    net = NetSections(np.ones(count), np.ones(count), np.zeros(count), np.zeros(count))
    for first, member in zip(stations.first.tolist(), stations.members, strict=True):
        if member.cuts:
            _cut_into(net, first, member)
        if member.elevation:
            _as_weakened(net, first, member)
    return net


def working_length(member: MemberEffects) -> tuple[float, float]:
    """Where the member's own section starts and stops: inside the plumb cuts and bevels of its ends."""
    return end_face(member), member.length - end_face(mirrored(member))


def end_face(member: MemberEffects) -> float:
    """How far the sloping face at the start reaches. Force enters over that face, not through its tip."""
    h, reach, tip = depth_near(member, 0.0), 0.0, member.cuts[0]
    for cut in member.cuts:
        if cut.start > reach + TOUCHING or not (
            _slope(cut) > 0 or cut.is_skew_end or cut.width_left < _POINTED
        ):
            break
        reach = cut.end
    if not reach:
        return 0.0
    steep = tip.end if _slope(tip) >= _STEEP or tip.is_skew_end else 0.0
    bearings = [s.x + s.length / 2 for s in member.seats if s.is_support and s.x - s.length / 2 < reach]
    if bearings:
        return max(steep, min(reach, max(bearings)))
    is_pointed = tip.width_left * (1 - (tip.below[0] + tip.above[0]) / h) < _POINTED
    return max(steep, min(reach, _LONGEST_BEVEL * h)) if is_pointed else steep


def mirrored(member: MemberEffects) -> MemberEffects:
    """The member's cuts, seats, spans and depths as seen from its other end."""
    length, shape = member.length, member.elevation
    return replace(
        member,
        elevation=shape and replace(shape, x=length - shape.x[::-1], depth=shape.depth[::-1]),
        cuts=tuple(
            replace(c, start=length - c.end, end=length - c.start, below=c.below[::-1], above=c.above[::-1])
            for c in reversed(member.cuts)
        ),
        seats=tuple(replace(seat, x=length - seat.x) for seat in member.seats),
        spans=tuple(replace(s, start=length - s.end, end=length - s.start) for s in reversed(member.spans)),
    )


def is_inner(cut: Cut, start: float, stop: float) -> bool:
    """Whether the member carries on to both sides of the cut, given its working length."""
    return cut.start > start + TOUCHING and cut.end < stop - TOUCHING


def _slope(cut: Cut) -> float:
    """The depth gained per length, inward from the start."""
    gained = cut.below[0] - cut.below[1] + cut.above[0] - cut.above[1]
    return gained / max(cut.end - cut.start, 1e-6)


def _cut_into(net: NetSections, first: int, member: MemberEffects) -> None:
    start, stop = working_length(member)
    x = member.x.clip(start, max(start, stop))
    for cut in member.cuts:
        if cut.end <= start + 1e-4 or cut.start >= stop - 1e-4:
            continue
        inside = np.flatnonzero((x >= cut.start - TOUCHING) & (x <= cut.end + TOUCHING))
        below = np.interp(x[inside], (cut.start, cut.end), cut.below)
        above = np.interp(x[inside], (cut.start, cut.end), cut.above)
        at, h = first + inside, depth_at(member, x[inside]) if member.elevation else member.section.h
        net.depth[at] = np.minimum(net.depth[at], np.maximum(1 - (below + above) / h, _NEXT_TO_NOTHING))
        net.width[at] = np.minimum(net.width[at], max(cut.width_left, _NEXT_TO_NOTHING))
        net.hole[at] = np.maximum(net.hole[at], cut.hole / h)
        # At an end the force enters what is left; elsewhere it has to step aside.
        if is_inner(cut, start, stop):
            net.eccentricity[at] = np.maximum(net.eccentricity[at], np.abs(below - above) / 2)


def _as_weakened(net: NetSections, first: int, member: MemberEffects) -> None:
    """A rule gives the depth that is left, however deep a taper is there."""
    for weakening in member.inputs.weakened or ():
        if weakening.depth:
            inside = np.flatnonzero(np.abs(member.x - weakening.at) <= weakening.length / 2e3 + TOUCHING)
            left = weakening.depth / 1e3 / depth_at(member, member.x[inside])
            net.depth[first + inside] = np.minimum(net.depth[first + inside], left)
