"""One masonry pier under vertical load and wind. Forces are per metre of it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from loadpath.checks.masonry import clauses
from loadpath.checks.masonry.strengths import Masonry
from loadpath.checks.masonry.yield_lines import Panel, failure_pressure
from loadpath.checks.recorder import worst_of
from loadpath.checks.records import Check
from loadpath.structure.arrays import Array
from loadpath.structure.loads.combinations import Combinations
from loadpath.structure.loads.parcels import HIGH, LOW
from loadpath.structure.walls.model import BOTTOM, MIDDLE, TOP, Pier

_SLENDEREST_UNLOADED = 30.0  # Annex F(2)
_LONGEST_STIFFENED = {1: 15, 2: 30}  # in thicknesses, by held sides: 5.5.1.2(7)
_UNEVEN_FLOORS = 1 / 12  # of t: a quarter more load on one side, at a third of t
_FURTHEST = 0.45  # of t, that a load may lie from the middle: Annex C(4)
_MOST_PRECOMPRESSION = 0.2  # of f_d: 6.3.1(4)
_HOLDS_DOWN = 0.9  # of the weight, against toppling: EN 1990 Table A1.2(A)
_TINY = 1e-6
_YIELD_LINES = "W_Ed / W_Rd, with W_Rd = M_Rd2 / (alpha_2 l^2) and alpha_2 from yield lines, as in Annex E"
_CANTILEVER = "W_Ed / W_Rd, with W_Rd = 2 M_base / h^2 * l / (l + beside)"
_HINGES = "W_Ed / W_Rd, with W_Rd = 8 (M_Rd1 + (M_base + M_top) / 2) / h^2 * l / (l + beside)"
_UPRIGHT = "W_Ed / W_Rd, with W_Rd = 2 (sqrt(M_Rd1 + M_base) + sqrt(M_Rd1))^2 / h^2 * l / (l + beside)"


@dataclass(frozen=True, eq=False)
class Setting:
    """What a pier's neighbours do to it."""

    pressure: Array  # (actions,): the largest size of the wind's
    is_clamped: bool  # a concrete floor bears on two thirds of its top, or from both sides
    slab_span: float | None  # of a concrete floor that ends on it
    is_top_storey: bool  # that floor is most of its load
    is_loaded: bool  # the wall carries more than itself
    earth: float = 0.0  # the even pressure that bends it as much as the fill does


@dataclass(frozen=True, eq=False)
class MasonryPier:
    pier: Pier
    setting: Setting
    masonry: Masonry
    t: float
    other_leaf: float
    combinations: Combinations

    def checks(self) -> list[Check]:
        return [*self._slenderness(), *self._compression(), *self._buckling(), *self._bending()]

    @cached_property
    def most(self) -> Array:
        """(TOP/MIDDLE/BOTTOM, combinations)."""
        return np.maximum(self.pier.loads[:, HIGH] @ self.combinations.factors.T, 0.0)

    @cached_property
    def least(self) -> Array:
        return np.asarray(self.pier.mean_loads[:, LOW] @ self.combinations.factors.T)

    @cached_property
    def f_d(self) -> float:
        """A stub that is bonded to a cross wall is no small section."""
        area = self.pier.solid_length * self.t
        return self.masonry.f_d * (1.0 if any(self.pier.held_sides) else clauses.small_area_factor(area))

    @cached_property
    def t_ef(self) -> float:
        return clauses.effective_thickness(t=self.t, other_leaf=self.other_leaf)

    @cached_property
    def e_top(self) -> Array:
        """From where the floors and walls bear on it."""
        factors, sums = self.combinations.factors, np.zeros((2, len(self.combinations.names)))
        for seat in self.pier.seats:
            bounds = seat.load[[HIGH, LOW]] @ factors.T
            moments = seat.eccentricity * bounds
            uneven = (seat.sides == 2) * _UNEVEN_FLOORS * self.t * bounds[0].clip(min=0)
            sums += np.array([moments.max(axis=0), -moments.min(axis=0)]) + uneven
        total = factors @ self.pier.mean_loads[TOP, HIGH]
        e = np.where(total > _TINY, sums.max(axis=0) / np.maximum(total, _TINY), 0.0)
        e = np.maximum(e, self.pier.peak_moment(factors) / np.maximum(self.most[TOP], _TINY))
        return np.asarray(np.clip(e, 0.0, _FURTHEST * self.t))

    @cached_property
    def e_middle(self) -> Array:
        """Each end's moment falls to nothing at the other, unless the top is free."""
        share = self.most[TOP] / np.maximum(self.most[MIDDLE], _TINY)
        ends = self.e_top * np.minimum(share, 1.0) + self.pier.foot_eccentricity
        return np.asarray(np.minimum(ends * (0.5 if self.pier.is_top_held else 1.0), _FURTHEST * self.t))

    @cached_property
    def h_ef(self) -> float:
        pier, sides = self.pier, sum(self.pier.held_sides)
        if not pier.is_top_held:
            return min(2 * pier.height, (np.inf, 2.0, 1.0)[sides] * pier.length)
        if sides and self.setting.is_loaded and pier.length >= _LONGEST_STIFFENED[sides] * self.t:
            sides = 0
        is_clamped = self.setting.is_clamped and self.e_top.max() <= 0.25 * self.t
        rho_2 = 0.75 if is_clamped else 1.0
        rho = clauses.height_factor(rho_2=rho_2, h=pier.height, length=pier.length, held_sides=sides)
        return rho * pier.height

    @property
    def _at(self) -> float:
        return (self.pier.start + self.pier.end) / 2

    @property
    def _sizes(self) -> dict[str, float]:
        return {
            "t_mm": self.t,
            "l_m": self.pier.length,
            "h_m": self.pier.height,
            "level_m": self.pier.bottom,
            "f_k_MPa": self.masonry.f_k,
            "gamma_M": self.masonry.gamma_m,
            "f_d_MPa": self.f_d,
        }

    def _phi_middle(self, e_load: Array) -> tuple[Array, Array]:
        e_mk = clauses.middle_eccentricity(
            e_load=e_load, h_ef=self.h_ef, t=self.t, t_ef=self.t_ef, creep=self.masonry.creep
        )
        return e_mk, clauses.phi_middle(e_mk=e_mk, t=self.t, slenderness=self.h_ef / self.t_ef)

    def _slenderness(self) -> list[Check]:
        limit = clauses.MOST_SLENDER if self.setting.is_loaded else _SLENDEREST_UNLOADED
        clause = "5.5.1.4" if self.setting.is_loaded else "Annex F"
        values = {"h_m": self.pier.height, "h_ef_m": self.h_ef, "t_ef_mm": self.t_ef, "limit": limit}
        ratio = self.h_ef / self.t_ef / limit
        return worst_of(
            "slenderness",
            f"EN 1996-1-1 {clause}",
            "h_ef / t_ef / limit",
            self.combinations,
            ratio,
            values,
            at=self._at,
        )

    def _compression(self) -> list[Check]:
        """At the top or the foot. A slab that ends on it also turns it: EN 1996-3 4.2.2.3."""
        e_foot = np.full_like(self.e_top, self.pier.overhang / 2)
        e_i = clauses.end_eccentricity(e_load=[self.e_top, e_foot], h_ef=self.h_ef, t=self.t)
        e_i = np.minimum(e_i, _FURTHEST * self.t)
        if (span := self.setting.slab_span) is not None:
            turned = float(np.clip(1.3 - span / 8, 0.4, 0.85))
            phi_s = np.array([[0.4 if self.setting.is_top_storey else turned], [turned]])
            e_i = np.maximum(e_i, (1 - phi_s) * self.t / 2)
        n, phi = self.most[[TOP, BOTTOM]], clauses.phi_end(e_i=e_i, t=self.t)
        ratio = n / (phi * self.t * self.f_d)
        end = int(ratio.max(axis=1).argmax())
        values = {"N_Ed_kN": n[end], "e_i_mm": e_i[end], "Phi": phi[end], **self._sizes}
        formula = f"N_Ed / (Phi t f_d) per metre at the {('top', 'foot')[end]}, with Phi = 1 - 2 e_i / t"
        return worst_of(
            "compression", "EN 1996-1-1 6.1.2", formula, self.combinations, ratio[end], values, at=self._at
        )

    def _buckling(self) -> list[Check]:
        e_mk, phi = self._phi_middle(self.e_middle)
        ratio = self.most[MIDDLE] / np.maximum(phi * self.t * self.f_d, _TINY)
        values = {"N_Ed_kN": self.most[MIDDLE], "e_mk_mm": e_mk, "h_ef_m": self.h_ef, "t_ef_mm": self.t_ef}
        formula = (
            "N_Ed / (Phi t f_d) per metre at mid-height, with Phi = (1 - 2 e_mk / t) exp(-u^2 / 2) and "
            "u = max(h_ef / t_ef / sqrt(1000) - 0.063, 0) / (0.73 - 1.17 e_mk / t)"
        )
        u = clauses.buckling_exponent(e_mk=e_mk, t=self.t, slenderness=self.h_ef / self.t_ef)
        return worst_of(
            "buckling",
            "EN 1996-1-1 6.1.2, Annex G",
            formula,
            self.combinations,
            ratio,
            {**values, "u": u, "Phi": phi, **self._sizes},
            at=self._at,
        )

    def _bending(self) -> list[Check]:
        """By its flexural strength or, cracked, by its load: under the least load and the most."""
        pier, w_ed = self.pier, self.combinations.factors @ self.setting.pressure
        # Earth is unfavourable also where the weight that holds the wall down is not.
        earth = self.combinations.factors[:, 0].max() * self.setting.earth
        w_ed = w_ed + earth
        if not w_ed.any():
            return []
        sides = tuple(float(on) for held, on in zip(pier.held_sides, pier.fixed_sides, strict=True) if held)
        height = (pier.top - pier.bottom + pier.height) / 2
        panel = Panel(pier.length, height, pier.is_top_held, sides, max(pier.wind_width - pier.length, 0.0))
        # Straps take an uplift; and a load that the pier cannot carry at all has its own check.
        least = self.least.clip(min=0)
        is_carried = self.most[MIDDLE] <= self._phi_middle(self.e_middle)[1] * self.t * self.f_d
        most = np.where(is_carried, np.maximum(self.most, least), least)
        low, high = (self._resistance(panel, n) for n in (least, most))
        w_rd, n, m_1, m_base, m_top, is_hinged = np.where(low[0] <= high[0], low, high)
        ratio, m_2 = w_ed / np.maximum(w_rd, _TINY), self._flexure(self.masonry.f_xk2)
        if not is_carried.all():
            # It fails in buckling anyway. Near that load W_Rd vanishes, and the ratio would say nothing.
            ratio = np.where(n > _MOST_PRECOMPRESSION * self.t * self.f_d, 0.0, ratio)
        own: dict[str, ArrayLike] = {}
        if is_hinged[ratio.argmax()] and pier.is_top_held:
            formula, own = _HINGES, {"M_top_kNm": m_top}
        elif is_hinged[ratio.argmax()] or not sides:
            formula = _UPRIGHT if pier.is_top_held else _CANTILEVER
        else:
            formula = _YIELD_LINES
            own = {"alpha_2": m_2 / np.maximum(w_rd, _TINY) / pier.length**2, "fixed_sides": np.sum(sides)}
        values = {"W_Ed_kPa": w_ed / 1e3, "W_Rd_kPa": w_rd / 1e3, "N_d_kN": n, "M_Rd1_kNm": m_1}
        working = {
            **values,
            **own,
            **({"W_earth_kPa": earth / 1e3} if earth else {}),
            "M_Rd2_kNm": m_2,
            "M_base_kNm": m_base,
            **self._sizes,
            "h_m": height,
            "beside_m": panel.beside,
            "held_sides": len(sides),
            "held_top": pier.is_top_held,
        }
        return worst_of(
            "bending", "EN 1996-1-1 6.3.1, 5.5.5", formula, self.combinations, ratio, working, at=self._at
        )

    def _flexure(self, f_xk: float) -> float:
        """(6.15), of both leaves: 6.3.1(6)."""
        return f_xk / self.masonry.gamma_m * (self.t**2 + self.other_leaf**2) / 6

    def _resistance(self, panel: Panel, n: Array) -> Array:
        """(W_Rd, N, M_Rd1, M_base, M_top, is hinged; combinations) under `n` at top, middle and bottom."""
        t, squash = self.t, self.t * self.f_d
        ends = n * np.clip(t / 2 * (1 - n / squash), 0.0, _FURTHEST * t)
        # The furthest off centre that 6.1.2 lets the load lie at mid-height.
        trials = np.linspace(_FURTHEST * t, 0.0, 46)
        phi = self._phi_middle(trials)[1]
        cracked = n[MIDDLE] * np.interp(n[MIDDLE] / squash, phi, trials)
        from_top = n[TOP] * self.e_top
        is_light = n[MIDDLE] <= _MOST_PRECOMPRESSION * phi[-1] * squash
        seat = t - self.pier.overhang
        ends[BOTTOM] = (ends[BOTTOM] - n[BOTTOM] * self.pier.overhang).clip(min=0)
        if not panel.is_top_held:
            pressed = np.minimum(n[BOTTOM], _MOST_PRECOMPRESSION * squash)
            base = self._flexure(self.masonry.f_xk1) * (seat / t) ** 2 + pressed * seat / 6
            base = np.maximum(base - n[BOTTOM] * self.pier.foot_eccentricity, _HOLDS_DOWN * ends[BOTTOM])
            # Under more than a light load it also buckles.
            base = (np.where(is_light, base, np.minimum(base, cracked)) - from_top).clip(min=0)
        else:
            base = ends[BOTTOM]
        sigma_d = np.minimum(n[MIDDLE], _MOST_PRECOMPRESSION * phi[-1] * squash) / t
        m_1 = self._flexure(self.masonry.f_xk1) + sigma_d * t**2 / 6
        m_1 = np.where(is_light, m_1, np.minimum(m_1, cracked))
        # A slab stays put as the wall turns under it; other floors keep their eccentricity.
        is_under_slab = self.setting.is_clamped
        m_1 = (m_1 - (not is_under_slab) * from_top / 2).clip(min=0)
        m_2 = self._flexure(self.masonry.f_xk2)
        bent = failure_pressure(panel, m_1=m_1, m_2=m_2, m_base=np.minimum(base, m_1))
        m_top = ends[TOP] if is_under_slab else -from_top
        moment = 8 * (cracked + (base + m_top) / 2) if panel.is_top_held else 2 * base
        hinged = moment / panel.height**2 * panel.length / (panel.length + panel.beside)
        by_hinges = np.array([hinged, n[MIDDLE], cracked, base])
        found = np.where(hinged > bent, by_hinges, [bent, n[MIDDLE], m_1, np.minimum(base, m_1)])
        return np.vstack([found, m_top, hinged > bent])
