"""A foundation's own strength: plain if it can be, and else reinforced. EN 1992-1-1:2004."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from loadpath.checks.concrete import clauses as ec2
from loadpath.checks.concrete import limits
from loadpath.checks.concrete.shear_working import SHEAR_STRESS, shear_stress_values
from loadpath.checks.foundations import clauses
from loadpath.checks.foundations.bodies import Body
from loadpath.checks.foundations.soil import Soil
from loadpath.checks.foundations.standing import BASE_PLATE, Foot
from loadpath.checks.foundations.working import Notes, in_units, worst_check
from loadpath.checks.records import Check
from loadpath.checks.results import Need
from loadpath.structure.annexes.annex import Annex
from loadpath.structure.arrays import Array, Mask
from loadpath.structure.assumptions import Assumption
from loadpath.structure.loads.parcels import HIGH
from loadpath.structure.materials.grades import default_material
from loadpath.structure.settings_concrete import Bars
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.parts import Kind

_REINFORCED = Assumption("reinforcement", limits.UNKNOWN_REINFORCEMENT.text, 'reinforcement = "Ø12 at 150"')
_PLATE = Assumption(
    "method", f"A steel column stands on a base plate that is {BASE_PLATE * 1e3:g} mm wider on each side."
)
_PERIMETERS = np.array([0.25, 0.5, 0.75, 1.0, 1.5, 2.0])  # from the column's face, over d
_AT_AN_EDGE = 1.4  # β of Figure 6.21N
_FACE = 0.4  # v_Rd,max over ν f_cd: 6.4.5(3) as amended in 2014
_PUNCHING = "v_Ed / v_Rd, with v_Ed = beta V_Ed_red / (u d)"


@dataclass(frozen=True)
class Punch:
    """A column, and the ground that answers it."""

    foot: Foot
    patch: BaseGeometry
    eccentricity: float = 0.0  # of the moment that it brings


@dataclass(frozen=True, eq=False)
class Bent:
    """The cantilevers that the ground presses on. Each array is (places, along or across, combinations)."""

    pressure: Array
    overhang: Array
    hogging: Array  # per metre
    punches: Mapping[int, Punch]  # by place

    @property
    def moment(self) -> Array:
        return np.maximum(self.pressure * self.overhang**2 / 2, self.hogging)

    def shear_stress(self, d: float) -> Array:
        return np.asarray(self.pressure * (self.overhang - d).clip(min=0) / d)


class Concrete:
    def __init__(self, body: Body, annex: Annex, soil: Soil) -> None:
        element = body.part.element
        self.body, self.soil, self.names = body, soil, soil.ultimate.names
        self.given = given = element.inputs.reinforcement
        material = element.material if element.material.f_ck else default_material("concrete")
        self.s = limits.strengths_with(material, annex, given)
        self.d = float(limits.effective_depth(body.depth, "footing", given))
        self.bars = given.lower if given else None
        most = float(limits.most_tension_steel(b=1.0, d=self.d, s=self.s, ratio=limits.SLAB_RATIO))
        self.a_s = self._per_metre(self.bars) if self.bars else most
        self.m_rd = float(ec2.moment_resistance(a_s=self.a_s, b=1.0, d=self.d, s=self.s).m_rd)
        self.v_rd = float(ec2.shear_stress_without_links(d=self.d, rho_l=self.a_s / self.d, s=self.s))
        self._punched: dict[Punch, tuple[Check, float]] = {}

    def _per_metre(self, bars: Bars) -> float:
        return bars.area() if bars.spacing else bars.area() / float(self.body.sides[0])

    def _needs_steel(self, bent: Bent) -> Mask:
        stress = clauses.plain_footing_stress(m_d=bent.moment, h=self.body.depth)
        return np.asarray(stress.max(axis=(1, 2)) > self.s.f_ctd_pl)

    def holds(self, bent: Bent) -> Mask:
        """At each place."""
        needs_steel = self._needs_steel(bent)
        ratio = np.maximum(bent.moment / self.m_rd, bent.shear_stress(self.d) / self.v_rd).max(axis=(1, 2))
        for place, punch in bent.punches.items():
            if needs_steel[place] and ratio[place] <= 1:
                ratio[place] = self._punching(punch)[0].utilisation
        return np.asarray(~needs_steel | (ratio <= 1))

    def strength(self, bent: Bent) -> Notes:
        h, d, s, m_rd, v_rd = self.body.depth, self.d, self.s, self.m_rd, self.v_rd
        pressure, overhang, hogging, m_d = bent.pressure, bent.overhang, bent.hogging, bent.moment
        shared: dict[str, ArrayLike] = {"sigma_gd_kPa": pressure, "a_m": overhang, "m_Ed_kNm_per_m": m_d}
        stress = clauses.plain_footing_stress(m_d=m_d, h=h)
        if stress.max() <= self.s.f_ctd_pl:
            values = shared | {"h_mm": h, "f_ctd_pl_MPa": self.s.f_ctd_pl}
            formula, ratio = "6 m_Ed / ((0.85 h)² f_ctd_pl), with no reinforcement", stress / self.s.f_ctd_pl
            return Notes([worst_check("bending", "EN 1992-1-1 12.9.3", formula, self.names, ratio, values)])
        needs_steel = self._needs_steel(bent)
        m_d, v_d = (one * needs_steel[:, None, None] for one in (m_d, bent.shear_stress(d)))
        section: dict[str, ArrayLike] = {"d_mm": d, "A_s_mm2_per_m": self.a_s, "f_ck_MPa": s.f_ck}
        bending = shared | section | {"m_Rd_kNm_per_m": m_rd}
        shear: dict[str, ArrayLike] = {"sigma_gd_kPa": pressure * needs_steel[:, None, None]}
        shear |= {"a_m": overhang, **section, "v_Ed_MPa": v_d, "v_Rd_c_MPa": v_rd}
        formula = "v_Ed / v_Rd_c, with v_Ed = sigma_gd max(a - d, 0) / d"
        in_shear = worst_check("shear", "EN 1992-1-1 6.2.2", formula, self.names, v_d / v_rd, shear)
        notes = Notes(
            [
                worst_check("bending", "EN 1992-1-1 6.1", "m_Ed / m_Rd", self.names, m_d / m_rd, bending),
                self._with_shear_stress(in_shear),
            ]
        )
        sheared = float(v_d.max())
        for place, punch in bent.punches.items():
            if needs_steel[place]:
                check, stress_needed = self._punching(punch)
                notes.checks.append(check)
                sheared = max(sheared, stress_needed)
        hogs = bool(clauses.plain_footing_stress(m_d=hogging, h=h).max() > self.s.f_ctd_pl)
        if not self.bars:
            notes.assumptions.append(_REINFORCED)
        elif hogs and not self._has_top_steel():
            notes.gaps.append(
                "It hogs, and `reinforcement` gives less steel at the `top` than at the bottom."
            )
        if notes.utilisation <= 1 and not self.bars:
            notes.needs.append(self._need(float(m_d.max()), sheared, both_faces=hogs))
        return notes

    def _with_shear_stress(self, check: Check) -> Check:
        """With the working of its v_Rd,c."""
        working = shear_stress_values(d=self.d, rho_l=self.a_s / self.d, s=self.s)
        values = check.values | {key: float(f"{value:.4g}") for key, value in working.items()}
        formula = f"{check.formula}, v_Rd_c = {SHEAR_STRESS}"
        return check.model_copy(update={"formula": formula, "values": values})

    def _has_top_steel(self) -> bool:
        return bool(self.given and self.given.top and self._per_metre(self.given.top) >= self.a_s)

    def _punching(self, punch: Punch) -> tuple[Check, float]:
        """Most columns keep their patch from one trial to the next."""
        if punch not in self._punched:
            self._punched[punch] = self._check_punching(punch)
        return self._punched[punch]

    def _check_punching(self, punch: Punch) -> tuple[Check, float]:
        """With the v_Rd,c that it needs. 6.4.4(2), with β of (6.42)."""
        face, d, a, v_rd = punch.foot.grown(), self.d, _PERIMETERS * self.d, self.v_rd
        force = self.soil.combined(punch.foot.force[HIGH]).clip(min=0)
        within = shapely.buffer(face, np.append(1e-4, a))
        u = shapely.length(shapely.intersection(shapely.boundary(within), self.body.outline))
        beta = 1 + 0.6 * np.pi * punch.eccentricity / (punch.foot.sides.min() + 2 * np.append(2 * d, a))
        is_off_centre = self.body.outline.centroid.distance(face) > 0
        if self.body.kind == "slab" or is_off_centre:
            beta = np.maximum(beta, np.where(u < 0.95 * shapely.length(within), _AT_AN_EDGE, 1.0))
        relief = shapely.area(shapely.intersection(within, punch.patch)) / max(punch.patch.area, 1e-6)
        reduced = np.outer(1 - relief, force)
        u, beta = np.maximum(u, 0.25 * face.length)[:, None], beta[:, None]
        v_d = beta * reduced / (u * d)
        resistance = np.append(_FACE * self.s.nu * self.s.f_cd, v_rd * 2 * d / a)[:, None]
        values: dict[str, ArrayLike] = {
            "V_Ed_red_kN": reduced,
            "beta": beta,
            "a_mm": np.append(0, a)[:, None],
        }
        values |= {"u_m": u, "d_mm": d, "v_Ed_MPa": v_d, "v_Rd_MPa": resistance}
        ratio = v_d / resistance
        is_at_face = np.round(ratio, 6).max(axis=1).argmax() == 0
        values |= {"nu": self.s.nu, "f_cd_MPa": self.s.f_cd} if is_at_face else {"v_Rd_c_MPa": v_rd}
        formula = f"{_PUNCHING}, v_Rd = " + (
            f"{_FACE} nu f_cd at the face" if is_at_face else "2 v_Rd_c d / a"
        )
        check = worst_check("punching", "EN 1992-1-1 6.4.4", formula, self.names, ratio, values)
        return check if is_at_face else self._with_shear_stress(check), float(ratio[1:].max() * v_rd)

    def _need(self, m_d: float, v_d: float, *, both_faces: bool) -> Need:
        d, s = self.d, self.s
        trials = np.linspace(0.0, self.a_s, 201)
        holds = ec2.shear_stress_without_links(d=d, rho_l=trials / d, s=s) >= v_d * (1 - 1e-3)
        for_bending = float(ec2.steel_for_moment(m_ed=m_d, b=1.0, d=d, s=s))
        least = float(ec2.least_tension_steel(b=1.0, d=d, s=s))
        area = in_units("A_mm2", max(for_bending, least, trials[holds.argmax()]))
        where = "at the top and the bottom" if both_faces else "at the bottom"
        return Need(
            what="reinforcement",
            text=f"{area:.0f} mm²/m each way {where}.",
            values={"A_s_mm2_per_m": area, "A_s_bending_mm2_per_m": in_units("A_mm2", for_bending)},
        )

    def local_pressure(self, graph: SupportGraph, feet: Sequence[Foot]) -> Notes:
        """Under each foot. A concrete column's own bars carry on into the footing."""
        notes = Notes()
        parts = [graph.parts[foot.source] if foot.source >= 0 else None for foot in feet]
        rows = []
        for foot, part in zip(feet, parts, strict=True):
            if part is None or part.kind not in (Kind.COLUMN, Kind.SPACER, Kind.WALL):
                continue
            face = foot.grown()
            a_c0 = max(face.intersection(self.body.outline).area, 0.25 * face.area)
            room = 0.0 if foot.runs_on else face.distance(self.body.outline.boundary)
            scale = 1 + min(self.body.depth, 2 * room) / foot.sides.max()
            a_c1 = a_c0 * min(scale, clauses.MOST_CONFINEMENT) ** 2
            resistance = clauses.local_resistance(a_c0=a_c0, a_c1=a_c1, f_cd=self.s.f_cd)
            force = self.soil.combined(foot.force[HIGH])
            bars = 0.0
            if part.is_concrete and resistance < force.max():
                steel = in_units("A_mm2", (force.max() - resistance) / self.s.f_yd)
                bars = limits.COLUMN_RATIO * a_c0
                resistance += bars * self.s.f_yd
                notes.assumptions.append(_REINFORCED)
                text = f"{steel:.0f} mm² of starter bars under {part.label}."
                notes.needs.append(Need(what="reinforcement", text=text))
            if part.kind is Kind.COLUMN and part.element.material.kind == "steel":
                notes.assumptions.append(_PLATE)
            rows.append(np.broadcast_arrays(force, a_c0, a_c1, bars, resistance))
        if rows:
            force, loaded, spread, starters, resisted = np.array(rows).transpose(1, 0, 2)
            values: dict[str, ArrayLike] = {"F_Ed_kN": force, "A_c0_mm2": loaded, "A_c1_mm2": spread}
            values |= {"f_cd_MPa": self.s.f_cd, "F_Rdu_kN": resisted}
            formula = "F_Ed / F_Rdu, with F_Rdu = A_c0 f_cd sqrt(A_c1 / A_c0)"
            if starters.any():
                formula += " + A_s f_yd; A_s is the most starter bars that are practical"
                values |= {"A_s_mm2": starters, "f_yd_MPa": self.s.f_yd}
            notes.checks.append(
                worst_check(
                    "local_pressure", "EN 1992-1-1 6.7", formula, self.names, force / resisted, values
                )
            )
        return notes
