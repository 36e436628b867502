"""What a concrete slab has to resist, per metre, whether it is solved as strips or as a plate."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import hypot
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.analysis import Analysis
from loadpath.checks.concentrations import Concentration, clear_of, near_supports
from loadpath.checks.plates import (
    Dip,
    PlateField,
    envelope,
    in_plan,
    point_load_moment,
    with_point_loads,
    wood_armer,
)
from loadpath.structure.analysis.effects import Effect, MemberEffects
from loadpath.structure.arrays import Array
from loadpath.structure.loads.actions import Action
from loadpath.structure.loads.combinations import Combinations, characteristic, ultimate

Place = dict[str, float | str]

# K of EN 1992-1-1 Table 7.4N.
K_CANTILEVER = 0.4
_K_FLAT = 1.2  # on the longer side of a bay
_K_BY_CONTINUOUS_ENDS = (1.0, 1.3, 1.5)


class Peak(NamedTuple):
    value: float
    combination: str
    place: Place


class Sag(NamedTuple):
    """One span or overhang. Deflections are elastic and uncracked, and moments are (sagging, hogging)."""

    length: float
    is_overhang: bool
    k: float  # the most that Table 7.4N allows
    w_lasting: float  # quasi-permanent
    w_rare: float  # characteristic
    m_lasting: tuple[float, float]
    m_rare: tuple[float, float]
    m_design: tuple[float, float]
    place: Place


@dataclass(frozen=True)
class Demands:
    sagging: Peak
    hogging: Peak
    shear: Peak
    sags: Sequence[Sag]
    holds_cantilever: bool = False  # a balcony or canopy that is a part of its own
    in_ribs: tuple[Peak, Peak] | None = None  # hogging and shear among the coffers of a waffle slab


def design_combinations(analysis: Analysis, actions: tuple[Action, ...]) -> Combinations:
    return ultimate(actions, analysis.annex, analysis.settings.reliability_class)


def service_factors(analysis: Analysis, actions: tuple[Action, ...]) -> tuple[Array, Array]:
    """The rows of the quasi-permanent and of the characteristic combinations."""
    rare = characteristic(actions, analysis.annex).factors
    psi_2 = np.array([a.kind != "point" and analysis.annex.values_of(a).psi_2 for a in actions])
    return np.unique((rare > 0) * psi_2, axis=0), rare


def of_strips(analysis: Analysis, strips: Sequence[MemberEffects], d: float) -> Demands:
    peaks, sags = [], list[Sag]()
    for strip in strips:
        found = design_combinations(analysis, strip.actions)
        high, low = (np.einsum("ca,aes->esc", found.factors, bound) for bound in (strip.high, strip.low))
        shear = _shear_off_supports(strip, np.maximum(high[Effect.V_Z], -low[Effect.V_Z]), d)
        own = []
        for values in (high[Effect.M_Y], -low[Effect.M_Y], shear):
            station, row = np.unravel_index(values.argmax(), values.shape)
            place: Place = {"along_strip_m": round(float(strip.x[station]), 2)}
            own.append(Peak(max(float(values.max()), 0.0), found.names[row], place))
        peaks.append(own)
        sags += _strip_sags(strip, found.factors, *service_factors(analysis, strip.actions))
    sagging, hogging, worst = (max(kind, key=lambda peak: peak.value) for kind in zip(*peaks, strict=True))
    return Demands(sagging, hogging, worst, sags)


def _supports(strip: MemberEffects) -> list[float]:
    return sorted({x for span in strip.spans if not span.cantilever for x in (span.start, span.end)})


def _shear_off_supports(strip: MemberEffects, shear: Array, d: float) -> Array:
    """Within d of a support the shear is that at d, by 6.2.1(8), or half its own, for 6.2.2(6)."""
    supports, x = np.array(_supports(strip)), strip.x
    nearest = supports[np.abs(x[:, None] - supports).argmin(axis=1)]
    result = np.where((np.abs(x - nearest) < d)[:, None], shear / 2, shear)
    for at in np.concatenate([supports - d, supports + d]):
        after = int(np.searchsorted(x, at))
        if 0 < after < len(x):
            share = (at - x[after - 1]) / (x[after] - x[after - 1])
            station = after if share > 0.5 else after - 1
            result[station] = np.maximum(
                result[station], shear[after - 1] * (1 - share) + shear[after] * share
            )
    return result


def _strip_sags(strip: MemberEffects, design: Array, lasting: Array, rare: Array) -> Iterator[Sag]:
    supports = _supports(strip)
    for span in strip.spans:
        inside = (strip.x >= span.start - 1e-6) & (strip.x <= span.end + 1e-6)
        high, low = strip.high[..., inside], strip.low[..., inside]
        m_lasting, m_rare, m_design = (
            (
                max(float((f @ high[:, Effect.M_Y]).max()), 0.0),
                max(-float((f @ low[:, Effect.M_Y]).min()), 0.0),
            )
            for f in (lasting, rare, design)
        )
        w_lasting, w_rare = (-float((f @ low[:, Effect.W_Z]).min()) for f in (lasting, rare))
        ends = (span.start > supports[0]) + (span.end < supports[-1])
        k = K_CANTILEVER if span.cantilever else _K_BY_CONTINUOUS_ENDS[ends]
        place: Place = {"along_strip_m": round((span.start + span.end) / 2, 2)}
        yield Sag(
            span.end - span.start, span.cantilever, k, w_lasting, w_rare, m_lasting, m_rare, m_design, place
        )


def of_plate(
    analysis: Analysis, number: int, field: PlateField, punched: Sequence[Concentration], d: float
) -> Demands:
    slab, panel = field.slab, analysis.graph.parts[number].panel
    found, factors, q_d = with_point_loads(analysis, number)
    moments = field.design_moments(factors).max(axis=1) + q_d * point_load_moment(panel.outline, slab.span)

    def peak(values: Array, xy: Array) -> Peak:
        # The first of those that only noise tells apart.
        most = float(values.max())
        place, row = np.unravel_index((values >= most - 1e-9 * abs(most)).argmax(), values.shape)
        return Peak(most, found.names[row], in_plan(xy[place]))

    kept = clear_of(field, punched, d)
    shear = rib_shear = rib_hogging = Peak(0.0, found.names[0], {})
    coffers = analysis.graph.parts[number].element.coffers
    if kept.any():
        shears = np.hypot(*field.design_shears(factors, kept, d).transpose(1, 0, 2)) + q_d / field.width
        shears = shears + near_supports(analysis, number, field, d)[kept] @ factors.T
        shear = peak(shears, field.centres[kept])
        if coffers and (ribbed := shapely.intersects_xy(coffers.zone, *field.centres[kept].T)).any():
            rib_shear = peak(shears[ribbed], field.centres[kept][ribbed])
    if coffers and (ribbed := shapely.intersects_xy(coffers.zone, *slab.nodes.T)).any():
        # An average near a solid zone takes in the peak over its column.
        high, low = envelope(slab.moments[ribbed], factors)
        local = wood_armer(m_x=-low[:, 0], m_y=-low[:, 1], twist=np.maximum(high[:, 2], -low[:, 2]))
        local = local.max(axis=0) + q_d * point_load_moment(panel.outline, slab.span)
        rib_hogging = peak(np.minimum(moments[1][ribbed], local), slab.nodes[ribbed])
    sags = _plate_sags(analysis, field, moments.max(axis=2), panel.plane[:2])
    in_ribs = (rib_hogging, rib_shear) if coffers else None
    return Demands(
        peak(moments[0], slab.nodes), peak(moments[1], slab.nodes), shear, list(sags), in_ribs=in_ribs
    )


def _k_flat(field: PlateField, dip: Dip) -> float:
    """K on the diagonal of the bay, which is what a dip measures."""
    slab = field.slab
    supports = slab.nodes[slab.bearings.node[dip.around[slab.bearings.node]]] @ slab.axes
    longer = max(float(np.ptp(supports, axis=0).max()), 1e-3)
    return _K_FLAT * float(np.clip(2 * dip.reach / longer, 1.0, 2**0.5))


def _plate_sags(analysis: Analysis, field: PlateField, design: Array, slope: Array) -> Iterator[Sag]:
    slab = field.slab
    lasting, rare = service_factors(analysis, slab.actions)
    w_lasting, w_rare = (envelope(slab.deflection, factors)[0].max(axis=1) for factors in (lasting, rare))
    # Along a slope, the plate itself bends by less than its plan does, and K is judged by its own moment.
    own = 1 / (1 + (slope @ slab.axes)[::-1, None] ** 2)
    moments = [
        (field.design_moments(lasting).max(axis=3) * own).max(axis=1),
        field.design_moments(rare).max(axis=(1, 3)),
    ]
    on_point = np.isin(np.arange(len(slab.nodes)), slab.bearings.node[field.is_point])
    for dip in field.dips(w_lasting):
        m_lasting, m_rare, m_design = (
            (float(m[0, dip.around].max()), float(m[1, dip.around].max())) for m in (*moments, design)
        )
        k = _k_flat(field, dip) if on_point[dip.around].any() else _K_BY_CONTINUOUS_ENDS[1]
        way = slab.nodes[dip.support] - slab.nodes[dip.node]
        stretch = hypot(1.0, slope @ way / max(np.hypot(*way), 1e-9))
        yield Sag(
            dip.reach * stretch * (1 if dip.is_overhang else 2),
            dip.is_overhang,
            K_CANTILEVER if dip.is_overhang else k,
            float(w_lasting[dip.node] - max(w_lasting[dip.support], 0.0)),
            float(w_rare[dip.node] - max(w_rare[dip.support], 0.0)),
            m_lasting,
            m_rare,
            m_design,
            in_plan(slab.nodes[dip.node]),
        )
