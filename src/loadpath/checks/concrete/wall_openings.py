"""The concrete over an opening, or over a gap in what a wall stands on, as a lintel or a deep beam."""

from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.concrete import clauses, limits, wall_clauses
from loadpath.checks.concrete.clauses import Strengths
from loadpath.checks.recorder import Recorder, Working
from loadpath.checks.records import Check
from loadpath.checks.results import Need
from loadpath.checks.wall_forces import LoadedWall
from loadpath.structure.arrays import Array
from loadpath.structure.assumptions import Assumption
from loadpath.structure.loads.combinations import Combinations
from loadpath.structure.shapes.solids import Leaf
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.parts import Kind
from loadpath.structure.walls.model import Opening

TIED_UPWARD = Assumption(
    "reinforcement", "The concrete over an opening is tied by links to the slab or wall on it, as one beam."
)
_FLUSH = 0.05


class Lintel(NamedTuple):
    checks: list[Check]
    need: Need | None  # None if its bars are given


def concrete_over(graph: SupportGraph, loaded: LoadedWall, opening: Opening) -> float:
    """The depth that a concrete slab or wall adds, where it lies on this wall along all the opening."""
    head, found = opening.top + opening.depth, 0.0
    for contact in graph.contacts.get(loaded.number, ()):
        other, soffit = graph.parts[contact.other], max(contact.other_bottom)
        is_along = contact.s[0] < opening.start + _FLUSH and contact.s[1] > opening.end - _FLUSH
        if not (other.is_concrete and contact.overlaps and is_along and soffit < head + _FLUSH):
            continue
        core = other.element.core or 0.0
        if other.kind is Kind.DECK:
            found = max(found, soffit + core - head)
        elif other.kind is Kind.WALL and not other.is_partition and core > loaded.wall.thickness - 0.01:
            own = loaded.part.leaf
            ends = own.start + np.outer((opening.start + _FLUSH, opening.end - _FLUSH), own.direction)
            found = max(found, _solid_up_to(other.leaf, ends, head + _FLUSH) - head)
    return found


def _solid_up_to(leaf: Leaf, ends: Array, level: float) -> float:
    """From a level, between two points in plan."""
    first, last = sorted(((ends - leaf.start) @ leaf.direction).tolist())
    top = max(leaf.elevation.bounds[3], level) + 1.0
    return float(shapely.box(first, level, last, top).difference(leaf.elevation).bounds[1])


def check_lintel(
    loaded: LoadedWall, opening: Opening, h: float, s: Strengths, combinations: Combinations, least_a: float
) -> Lintel:
    """`least_a` is the axis distance that a fire asks of bars that are not given."""
    t, given, forces = loaded.wall.thickness, loaded.part.element.inputs.reinforcement, loaded.over(opening)
    # 5.3.2.2(1): the span reaches into each jamb, which is taken as at least the wall's thickness long.
    span = opening.span + min(h, t) * (0.5 if forces.is_cantilever else 1.0)
    v_ed = combinations.factors @ forces.shear[:, None]
    m_ed = combinations.factors @ forces.moment[:, None] + v_ed * min(h, t) / 2
    d = min(float(limits.effective_depth(h, "beam", given)), max(h - least_a, h / 2))
    d = wall_clauses.lever_depth(d=d, h=h, span=span * (2 if forces.is_cantilever else 1))
    bars = given and (given.top if forces.is_cantilever else given.bottom)
    links = given and given.links
    a_s = bars.area(t) if bars else float(limits.most_tension_steel(b=t, d=d, s=s, ratio=limits.BEAM_RATIO))
    a_sw, z = links.as_links() if links else limits.LINK_RATIO * t, 0.9 * d
    m_rd = clauses.moment_resistance(a_s=a_s, b=t, d=d, s=s).m_rd
    cot = float(clauses.best_cot(a_sw_per_m=a_sw, b_w=t, s=s))
    clause, working = "6.2.3", {"A_sw_per_m_mm2": a_sw, "cot_theta": cot}
    v_rd = np.minimum(
        clauses.shear_of_links(a_sw_per_m=a_sw, z=z, cot=cot, s=s),
        clauses.shear_of_struts(b_w=t, z=z, cot=cot, s=s),
    )
    at = np.array([(opening.start + opening.end) / 2])
    record, sizes = Recorder(combinations, at), {"span_m": span, "b_mm": t, "h_mm": h, "d_mm": d}
    values: Working = {"M_Ed_kNm": m_ed, "M_Rd_kNm": m_rd, **sizes, "A_s_mm2": a_s, "f_cd_MPa": s.f_cd}
    checks = record("lintel_bending", "EN 1992-1-1 6.1", "M_Ed / M_Rd", m_ed / m_rd, values)
    if links and not clauses.cross_the_crack(spacing=(links.spacing or 0) / 1e3, d=d):
        v_rd = clauses.shear_without_links(b_w=t, d=d, a_sl=a_s if bars else 0.0, s=s)
        clause, working = "6.2.2", {"A_s_mm2": a_s if bars else 0.0}
    values = {"V_Ed_kN": v_ed, "V_Rd_kN": v_rd, **sizes, **working}
    checks += record("lintel_shear", f"EN 1992-1-1 {clause}", "V_Ed / V_Rd", v_ed / v_rd, values)
    steel = clauses.steel_for_moment(m_ed=m_ed, b=t, d=d, s=s)
    if span >= 3 * h or (forces.is_cantilever and span >= 1.5 * h):
        limit = clauses.span_depth_limit(
            k=0.4 if forces.is_cantilever else 1.0, rho=steel / (t * d), s=s, span=span
        )
        values = {**sizes, "A_s_req_mm2": steel, "limit": limit}
        checks += Recorder(combinations, at, "sls")(
            "lintel_deflection", "EN 1992-1-1 7.4.2", "span / d / limit", span / d / limit, values
        )
    if bars and links:
        return Lintel(checks, None)
    tension = 1e6 * max(float(steel.max()), float(clauses.least_tension_steel(b=t, d=d, s=s)))
    shear = clauses.links_for_shear(v_ed=v_ed.max(), b_w=t, z=z, s=s)
    across = 1e6 * max(float(shear), float(clauses.least_links(b_w=t, s=s)))
    need = Need(
        what="reinforcement",
        text=f"Over the {opening.span:.2f} m {opening.kind} at {opening.start:.2f} m it needs "
        f"{tension:.0f} mm² at the {'top' if forces.is_cantilever else 'bottom'}, "
        f"and links of {across:.0f} mm²/m.",
        values={
            "at_m": round(opening.start, 3),
            "level_m": round(opening.top, 3),
            "span_m": round(opening.span, 3),
            "A_s_mm2": round(tension),
            "A_sw_mm2_m": round(across),
        },
    )
    return Lintel(checks, need)
