"""A masonry column, under its most and its least load, about each axis."""

import numpy as np

from loadpath.checks.analysis import Analysis
from loadpath.checks.masonry import clauses, fire
from loadpath.checks.masonry.strengths import Masonry
from loadpath.checks.part_verdict import PartVerdict
from loadpath.checks.recorder import worst_of
from loadpath.checks.results import DesignForces
from loadpath.checks.stations import Stations
from loadpath.structure.analysis.effects import Effect, MemberEffects, Span
from loadpath.structure.arrays import Mask
from loadpath.structure.loads.combinations import ultimate

_FURTHEST = 0.45  # of the side, that a load may lie from the middle
_TINY = 1e-6
_NOT_SOLID = "A masonry column is checked only if it is a solid rectangle or circle of 0.04 m² or more."


def check_column(analysis: Analysis, member: MemberEffects, masonry: Masonry) -> PartVerdict:
    section = member.section
    if section.area < max(clauses.LEAST_AREA - _TINY, 0.75 * section.b * section.h):
        return PartVerdict(gaps=(_NOT_SOLID,))
    combinations = ultimate(member.actions, analysis.annex, analysis.settings.reliability_class)
    envelope = Stations([member]).combine(combinations)
    most, least = envelope.negative(Effect.N), -envelope.high[:, Effect.N]
    moments = envelope.magnitude(Effect.M_Y), envelope.magnitude(Effect.M_Z)
    # A circle counts as the square of the same area.
    scale = (section.area / (section.b * section.h)) ** 0.5
    sides = section.h * scale, section.b * scale
    heights = float(member.buckling_length_y.max()), float(member.buckling_length_z.max())
    f_d, rows = masonry.f_d * clauses.small_area_factor(section.area), np.arange(len(most))
    sizes = {"A_mm2": section.area, "f_k_MPa": masonry.f_k, "gamma_M": masonry.gamma_m, "f_d_MPa": f_d}
    offsets = [
        np.minimum(m / np.maximum(most, _TINY), _FURTHEST * t) for m, t in zip(moments, sides, strict=True)
    ]
    checks = []
    for axis, (t, h_ef) in enumerate(zip(sides, heights, strict=True)):
        values = {"h_ef_m": h_ef, "t_ef_mm": t, "limit": clauses.MOST_SLENDER}
        ratio = h_ef / t / clauses.MOST_SLENDER
        checks += worst_of(
            "slenderness", "EN 1996-1-1 5.5.1.4", "h_ef / t_ef / limit", combinations, ratio, values, at=0.0
        )
        e_i = clauses.end_eccentricity(e_load=offsets[axis], h_ef=h_ef, t=t).clip(max=_FURTHEST * t)
        e_mk = clauses.middle_eccentricity(e_load=offsets[axis], h_ef=h_ef, t=t, t_ef=t, creep=masonry.creep)
        slender = clauses.phi_middle(e_mk=e_mk, t=t, slenderness=h_ef / t)
        phi = np.where(_is_slender_at(member, h_ef), slender, clauses.phi_end(e_i=e_i, t=t))
        phi_other = clauses.phi_end(e_i=offsets[1 - axis], t=sides[1 - axis])
        ratios = most / np.maximum(phi * phi_other * section.area * f_d, _TINY)
        at = (rows, ratios.argmax(axis=1))
        working = {"N_Ed_kN": most[at], "e_mm": offsets[axis][at], "Phi": phi[at], "Phi_other": phi_other[at]}
        checks += worst_of(
            "buckling",
            "EN 1996-1-1 6.1.2, Annex G",
            "N_Ed / (Phi Phi_other A f_d)",
            combinations,
            ratios[at],
            {**working, "h_ef_m": h_ef, "t_mm": t, **sizes},
            at=member.length / 2,
        )
        m_rd = np.maximum(
            (masonry.f_xk1 / masonry.gamma_m * section.area + least) * t / 6, least * _FURTHEST * t
        )
        ratios = np.where(m_rd > 0, moments[axis] / np.maximum(m_rd, _TINY), np.inf)
        at = (rows, ratios.argmax(axis=1))
        formula = "M_Ed / M_Rd, with M_Rd = max((f_xd1 A + N_d) t / 6, 0.45 t N_d)"
        working = {"M_Ed_kNm": moments[axis][at], "M_Rd_kNm": m_rd[at], "N_d_kN": least[at]}
        section_values = {"t_mm": t, "A_mm2": section.area, "f_xd1_MPa": masonry.f_xk1 / masonry.gamma_m}
        checks += worst_of(
            "bending",
            "EN 1996-1-1 6.3.1",
            formula,
            combinations,
            ratios[at],
            {**working, **section_values},
            at=member.length / 2,
        )
    gaps: list[str] = []
    result = None
    if minutes := analysis.ratings.minutes.get(member.id):
        shown = fire.in_fire(
            minutes=minutes, unit=masonry.unit, t=min(sides), length=max(sides), is_one_sided=False
        )
        checks += shown[:1] if shown else []
        gaps, result = ([], shown[1]) if shown else ([fire.not_shown(minutes)], fire.unknown(minutes))
    shear = max(envelope.magnitude(effect).max() for effect in (Effect.V_Y, Effect.V_Z))
    peaks = most.max(), max(-least.min(), 0.0), shear, max(moment.max() for moment in moments)
    forces = DesignForces(
        **{
            key: round(float(peak) / 1e3, 3)
            for key, peak in zip(DesignForces.model_fields, peaks, strict=True)
        }
    )
    return PartVerdict(tuple(checks), tuple(gaps), masonry.assumptions, forces=forces, fire=result)


def _is_slender_at(member: MemberEffects, h_ef: float) -> Mask:
    """Over the middle fifth of each storey, or all along if it sways. Elsewhere only the section counts."""
    found = np.full(len(member.x), h_ef > 1.5 * member.length)
    for span in member.spans or (Span(0.0, member.length),):
        height = max(span.end - span.start, _TINY)
        off_middle = np.abs((member.x - span.start) / height - 0.5)
        found |= off_middle <= (0.5 if span.cantilever else max(0.1, off_middle.min()))
    return found
