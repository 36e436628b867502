"""A metre of each pier of a concrete wall, as plain concrete or with bars in both faces."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from loadpath.checks.concrete import interaction, slenderness, wall_clauses
from loadpath.checks.concrete.clauses import Strengths, moment_resistance, shear_without_links
from loadpath.checks.concrete.limits import WALL_RATIO
from loadpath.checks.recorder import Recorder, Working
from loadpath.checks.records import Check
from loadpath.checks.wall_earth import Thrust
from loadpath.checks.wall_forces import PierForces, in_plane_slenderness
from loadpath.structure.arrays import Array

_RATIOS = (wall_clauses.LEAST_RATIO, 0.003, 0.004, 0.005, 0.0065, 0.008, 0.01, 0.0125, 0.015, WALL_RATIO)
_PHI_EF = 2.0  # a wall's load is mostly permanent
_PLAIN = (
    "N_Ed / N_Rd, with N_Rd = Phi b t f_cd_pl, e_tot = e_0 + e_i and "
    "Phi = min(1.14 (1 - 2 e_tot / t) - 0.02 l_0 / t, 1 - 2 e_tot / t)"
)
_ON_THE_CURVE = "; N_Rd and M_Rd lie on the interaction curve, in the same ratio as N_Ed and M_Ed"
_PRESSED = "M_Ed / M_Rd, with M_Ed = max(max(M_top, M_floor + M_across + N_Ed e_2) + N_Ed e_i, N_Ed e_min)"
_PULLED = "M_Ed / M_Rd, with M_Ed = max(M_top, M_floor + M_across)"


class Section(NamedTuple):
    t: float
    a: float  # axis distance
    s: Strengths

    @property
    def d(self) -> float:
        return max(self.t - self.a, self.t / 2)


class _Buckling(NamedTuple):
    e_2: Array
    m_ed: Array
    utilisation: Array


def _interaction_formula(check: Check) -> str:
    if not check.values["M_Ed_kNm"]:
        return "N_Ed / N_Rd" + _ON_THE_CURVE
    return (_PRESSED if float(check.values["N_Ed_kN"]) > 0 else _PULLED) + _ON_THE_CURVE


class Piers:
    def __init__(self, section: Section, forces: PierForces, earth: Sequence[Thrust]) -> None:
        self.section, self.forces, piers = section, forces, forces.piers
        self.record = Recorder(forces.combinations, forces.at)
        self.l_0 = forces.each(
            in_plane_slenderness(pier, section.t)
            * wall_clauses.effective_height(
                height=pier.height,
                length=pier.length,
                is_top_held=pier.is_top_held,
                held_sides=sum(pier.held_sides),
            )
            for pier in piers
        )
        # Earth is unfavourable also where the weight that holds the wall down is not.
        gamma_g = forces.combinations.factors[:, 0].max()
        moment, shear, pressure = (gamma_g * forces.each(values) for values in zip(*earth, strict=True))
        self.m_across, self.v_across = forces.wind_moment + moment, forces.wind_shear + shear
        # With bars, a pier between two cross walls spans the shorter way.
        self.length = forces.each(pier.length for pier in piers)
        self.spans_level = forces.each(
            all(pier.held_sides) and pier.length < pier.height * (1 if pier.is_top_held else 2)
            for pier in piers
        )
        self.pressure = forces.wind + pressure

    def plain(self) -> list[Check] | None:
        """None where section 12 does not apply, or where the wall would need tension."""
        t, f_cd, forces = self.section.t, self.section.s.f_cd_pl, self.forces
        is_stout = (
            t > wall_clauses.THINNEST_PLAIN - 1e-4 and self.l_0.max() <= wall_clauses.MOST_SLENDER_PLAIN * t
        )
        if not is_stout or min(forces.n.min(), forces.n_top.min() + 1.0) <= 0:
            return None
        e_0 = np.maximum(
            forces.m_top / np.maximum(forces.n_top, 1.0), (forces.carried_over + self.m_across) / forces.n
        )
        e_i = slenderness.imperfection(self.l_0)
        e_0 = np.maximum(e_0, slenderness.least_eccentricity(t) - e_i)
        phi = wall_clauses.plain_factor(e_tot=e_0 + e_i, l_0=self.l_0, t=t)
        if phi.min() <= 0:
            return None
        values: Working = {
            "N_Ed_kN": forces.n, "N_Rd_kN": phi * t * f_cd, "b_m": 1.0, "t_mm": t, "l_0_m": self.l_0,
            "e_0_mm": e_0, "e_i_mm": e_i, "e_tot_mm": e_0 + e_i, "Phi": phi, "f_cd_pl_MPa": f_cd,
        }  # fmt: skip
        return self.record("buckling", "EN 1992-1-1 12.6.5.2", _PLAIN, forces.n / (phi * t * f_cd), values)

    def reinforced(self, a_s: float) -> list[Check]:
        """`a_s` is the steel of both faces, each way."""
        (t, a, s), d, found = self.section, self.section.d, self._buckling(a_s)
        n_ed, used = self.forces.n, np.maximum(found.utilisation, 1e-9)
        values: Working = {
            "N_Ed_kN": n_ed, "N_Rd_kN": n_ed / used, "M_Ed_kNm": found.m_ed, "M_Rd_kNm": found.m_ed / used,
            "b_m": 1.0, "t_mm": t,
            "a_mm": a, "A_s_mm2": a_s, "l_0_m": self.l_0, "M_top_kNm": self.forces.m_top,
            "M_floor_kNm": self.forces.carried_over, "M_across_kNm": self._upright_moment,
            "e_i_mm": slenderness.imperfection(self.l_0), "e_min_mm": slenderness.least_eccentricity(t),
            "e_2_mm": found.e_2, "f_cd_MPa": s.f_cd, "f_yd_MPa": s.f_yd,
        }  # fmt: skip
        checks = [
            check.model_copy(update={"formula": _interaction_formula(check)})
            for check in self.record("buckling", "EN 1992-1-1 5.8.8 and 6.1", "", found.utilisation, values)
        ]
        strip = {"b_m": 1.0, "d_mm": d, "A_s_mm2": a_s / 2}
        m_ed, m_rd = self._level_bending(a_s)
        values = {"M_Ed_kNm": m_ed, "M_Rd_kNm": m_rd, "span_m": self.length, **strip}
        checks += self.record("bending", "EN 1992-1-1 6.1", "M_Ed / M_Rd", m_ed / m_rd, values)
        v_ed, v_rd = self._shear(a_s)
        values = {"V_Ed_kN": v_ed, "V_Rd_c_kN": v_rd, **strip}
        return checks + self.record("shear", "EN 1992-1-1 6.2.2", "V_Ed / V_Rd_c", v_ed / v_rd, values)

    def least_steel(self) -> float | None:
        """None if the practical limit is not enough."""
        return next((a_s for ratio in _RATIOS if self.utilisation(a_s := ratio * self.section.t) <= 1), None)

    def utilisation(self, a_s: float) -> float:
        shares = (
            self._buckling(a_s).utilisation,
            np.divide(*self._level_bending(a_s)),
            np.divide(*self._shear(a_s)),
        )
        return float(np.max(shares))

    @property
    def _upright_moment(self) -> Array:
        return np.where(self.spans_level, 0.0, self.m_across)

    def _buckling(self, a_s: float) -> _Buckling:
        (t, a, s), forces = self.section, self.forces
        pressed, ratio = np.maximum(forces.n, 0.0), self.l_0 * 12**0.5 / t
        n, omega = pressed / (t * s.f_cd), a_s * s.f_yd / (t * s.f_cd)
        e_2 = slenderness.second_order_eccentricity(
            l_0=self.l_0, slenderness=ratio, d=self.section.d, n=n, omega=omega, phi_ef=_PHI_EF, s=s
        )
        e_2 = np.where(ratio > slenderness.slenderness_limit(n=n, phi_ef=_PHI_EF, omega=omega), e_2, 0.0)
        m_ed = np.maximum(forces.m_top, forces.carried_over + self._upright_moment + pressed * e_2)
        m_ed = np.maximum(
            m_ed + pressed * slenderness.imperfection(self.l_0), pressed * slenderness.least_eccentricity(t)
        )
        curve = interaction.rectangle(b=1.0, h=t, a=a, a_s=a_s, s=s)
        return _Buckling(e_2, m_ed, curve.utilisation(forces.n, m_ed))

    def _level_bending(self, a_s: float) -> tuple[Array, Array]:
        m_rd = moment_resistance(a_s=a_s / 2, b=1.0, d=self.section.d, s=self.section.s).m_rd
        return self.spans_level * self.pressure * self.length**2 / 8, m_rd

    def _shear(self, a_s: float) -> tuple[Array, Array]:
        v_ed = np.where(self.spans_level, self.pressure * self.length / 2, self.v_across)
        return v_ed, shear_without_links(b_w=1.0, d=self.section.d, a_sl=a_s / 2, s=self.section.s)
