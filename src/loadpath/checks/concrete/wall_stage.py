"""Concrete walls, and the concrete leaf of layered walls: plain if that is enough, else reinforced."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from loadpath.checks.analysis import Analysis
from loadpath.checks.concrete import limits, wall_clauses
from loadpath.checks.concrete.member_fire_tables import beam_needs
from loadpath.checks.concrete.wall_fire import check_in_fire, with_lintels
from loadpath.checks.concrete.wall_openings import TIED_UPWARD, check_lintel, concrete_over
from loadpath.checks.concrete.wall_piers import Piers, Section
from loadpath.checks.lintels import LINTELS_ASSUMED, lintel_needs
from loadpath.checks.part_verdict import PartVerdict
from loadpath.checks.recorder import Recorder, peak
from loadpath.checks.records import Check
from loadpath.checks.results import Need
from loadpath.checks.wall_earth import AT_REST, Earth, unchecked_base
from loadpath.checks.wall_forces import (
    NO_PIER,
    SHALLOWEST_HEAD,
    LoadedWall,
    merged,
    per_metre,
    pier_forces,
    walls_of,
)
from loadpath.structure.assumptions import Assumption
from loadpath.structure.loads.combinations import in_fire, ultimate
from loadpath.structure.loads.parcels import HIGH
from loadpath.structure.supports.parts import Kind
from loadpath.structure.walls.model import Opening

_UNKNOWN_BARS = limits.UNKNOWN_REINFORCEMENT._replace(remedy='reinforcement = "Ø10 at 200"')
_UNKNOWN_LINTEL_BARS = Assumption(
    "reinforcement",
    "The bars over its openings are not given, so they are the most that is practical, and must be as its "
    "needs say.",
    'reinforcement = { bars = "Ø10 at 200", bottom = "2Ø16", top = "2Ø16", links = "Ø8 at 200" }',
)
_FIXED_FOOT = Assumption("support", "A wall whose top nothing holds is taken as fixed at its foot.")
_NO_SPACING = 'The `bars` of a wall need a spacing, such as "Ø10 at 200".'
_NO_LEAF = "It has no solid layer of concrete that could bear."


def parts_to_check(analysis: Analysis) -> list[int]:
    return [
        number
        for number, part in enumerate(analysis.graph.parts)
        if part.kind is Kind.WALL and part.is_concrete and part.element.skipped is None
    ]


def check_parts(analysis: Analysis, numbers: Sequence[int]) -> dict[int, PartVerdict]:
    walls, earth = walls_of(analysis), Earth(analysis)
    return {number: _verdict(analysis, LoadedWall(walls, number), earth) for number in numbers}


def _verdict(analysis: Analysis, loaded: LoadedWall, earth: Earth) -> PartVerdict:
    if loaded.part.element.core is None:
        return PartVerdict(gaps=(_NO_LEAF,))
    given = loaded.part.element.inputs.reinforcement
    if given and given.bars and not given.bars.spacing:
        return PartVerdict(gaps=(_NO_SPACING,))
    if not loaded.wall.piers:
        return PartVerdict(gaps=(NO_PIER,))
    return _ConcreteWall(analysis, loaded, earth).verdict()


class _ConcreteWall:
    def __init__(self, analysis: Analysis, loaded: LoadedWall, earth: Earth) -> None:
        self.analysis, self.loaded, self.wall = analysis, loaded, loaded.wall
        annex, element = analysis.annex, loaded.part.element
        self.given = element.inputs.reinforcement
        self.minutes = analysis.ratings.minutes.get(element.id)
        s = limits.strengths_with(element.material, annex, self.given)
        self.section = Section(self.wall.thickness, limits.axis_distance("wall", self.given), s)
        self.ultimate = ultimate(analysis.loading.actions, annex, analysis.settings.reliability_class)
        self.earth = [earth.on(loaded.part, pier) for pier in self.wall.piers]
        self.piers = Piers(self.section, pier_forces(self.wall.piers, self.ultimate), self.earth)

    def verdict(self) -> PartVerdict:
        upright, a_s = self._upright()
        forces, assumptions = self.piers.forces, []
        if any(thrust.shear for thrust in self.earth):
            assumptions.append(AT_REST)
        if not all(pier.is_top_held for pier in self.wall.piers):
            assumptions.append(_FIXED_FOOT)
        moment = np.maximum(forces.m_top, forces.carried_over + self.piers.m_across)
        own = PartVerdict(
            gaps=unchecked_base(self.loaded.part, self.wall.piers),
            assumptions=tuple(assumptions),
            forces=per_metre(forces.n, self.piers.v_across, moment),
        )
        return merged([own, upright, *self._lintels(), *self._in_fire(a_s)])

    def _upright(self) -> tuple[PartVerdict, float]:
        """With the steel that it has or needs: none if it holds as plain concrete."""
        t, bars = self.section.t, self.given and self.given.bars
        plain = self.piers.plain()
        plain = plain and plain + self._bearings(is_reinforced=False)
        as_plain = (PartVerdict(tuple(plain)), 0.0) if plain and peak(plain) <= 1 else None
        if bars:
            a_s = 2 * bars.area()
            checks = self.piers.reinforced(a_s) + self._bearings(is_reinforced=True) + self._least_bars(a_s)
            return as_plain if as_plain and peak(checks) > 1 else (PartVerdict(tuple(checks)), a_s)
        if as_plain:
            return as_plain
        checks = self.piers.reinforced(limits.WALL_RATIO * t) + self._bearings(is_reinforced=True)
        least = self.piers.least_steel()
        needs = () if least is None else (self._need(least),)
        return PartVerdict(tuple(checks), (), (_UNKNOWN_BARS,), needs), least or limits.WALL_RATIO * t

    def _need(self, a_s: float) -> Need:
        """Level bars by 9.6.3(1), unless the wall spans that way."""
        upright = round(a_s / 2 * 1e6)
        spans_level = bool((self.piers.spans_level * self.piers.pressure).any())
        level = upright if spans_level else round(max(a_s / 4, 0.001 * self.section.t) / 2 * 1e6)
        return Need(
            what="reinforcement",
            text=f"Each face needs {upright} mm²/m of upright bars and {level} mm²/m of level bars.",
            values={"upright_mm2_m": upright, "level_mm2_m": level, "ratio": round(a_s / self.section.t, 4)},
        )

    def _least_bars(self, a_s: float) -> list[Check]:
        least = wall_clauses.LEAST_RATIO * self.section.t
        return Recorder(self.ultimate, self.piers.forces.at[:1])(
            "minimum_reinforcement",
            "EN 1992-1-1 9.6.2",
            "A_s_min / A_s",
            np.array(least / a_s),
            {"A_s_min_mm2": least, "A_s_mm2": a_s, "b_m": 1.0},
        )

    def _bearings(self, *, is_reinforced: bool) -> list[Check]:
        """Without bars to take the splitting force, the pressure gains nothing from spreading."""
        t, bearings, parts = self.section.t, self.wall.bearings, self.analysis.graph.parts
        if not bearings:
            return []
        # A concrete member that is drawn up to the face is cast through the wall.
        widths = [t if one.is_assumed and parts[one.source].is_concrete else one.width for one in bearings]
        area = np.array([one.length for one in bearings]) * widths
        k = np.array(
            [
                wall_clauses.spreading_factor(
                    length=one.length, width=width, t=t, to_end=one.to_end, height=one.height
                )
                if is_reinforced
                else 1.0
                for one, width in zip(bearings, widths, strict=True)
            ]
        )
        f_cd = self.section.s.f_cd if is_reinforced else self.section.s.f_cd_pl
        f_ed = np.maximum(self.ultimate.factors @ np.array([one.force[HIGH] for one in bearings]).T, 0.0)
        return Recorder(self.ultimate, np.array([one.at for one in bearings]))(
            "bearing",
            "EN 1992-1-1 6.7",
            "F_Ed / (k A_c0 f_cd), with k = sqrt(A_c1 / A_c0)",
            f_ed / (k * area * f_cd),
            {"F_Ed_kN": f_ed, "A_c0_mm2": area, "A_c1_mm2": k**2 * area, "k": k, "f_cd_MPa": f_cd},
        )

    def _lintels(self) -> list[PartVerdict]:
        found = []
        for opening in self.loaded.bare_openings:
            if opening.depth < SHALLOWEST_HEAD:
                needs = lintel_needs(replace(self.wall, openings=(opening,)), self.ultimate)
                found.append(PartVerdict(assumptions=(LINTELS_ASSUMED,) * bool(needs), needs=needs))
                continue
            assumptions: tuple[Assumption, ...] = ()
            least_a = 0.0
            if self.minutes and self._is_a_beam(opening) and not self._lintel_axis_distance():
                least_a = beam_needs(self.minutes, self.wall.thickness)[1]
            design = self.section.s, self.ultimate, least_a
            checks, need = check_lintel(self.loaded, opening, opening.depth, *design)
            if peak(checks) > 1 and (more := concrete_over(self.analysis.graph, self.loaded, opening)):
                checks, need = check_lintel(self.loaded, opening, opening.depth + more, *design)
                assumptions += (TIED_UPWARD,)
            assumptions += (_UNKNOWN_LINTEL_BARS,) if need else ()
            found.append(
                PartVerdict(tuple(checks), (), assumptions, (need,) if need and peak(checks) <= 1 else ())
            )
        return found

    def _is_a_beam(self, opening: Opening) -> bool:
        """A head as deep as its span arches between the jambs, and needs no bars."""
        is_arch = opening.depth >= opening.span and not self.loaded.over(opening).is_cantilever
        return opening.depth >= SHALLOWEST_HEAD and not is_arch

    def _lintel_axis_distance(self) -> float | None:
        bars = self.given and (self.given.bottom or self.given.top)
        is_given = bars or (self.given and self.given.cover)
        return limits.axis_distance_of(bars or None, "beam", self.given) if is_given else None

    def _in_fire(self, a_s: float) -> list[PartVerdict]:
        """μ_fi is the load in fire over the cold resistance, with the steel that the wall has or needs."""
        if not self.minutes:
            return []
        combinations = in_fire(self.analysis.loading.actions, self.analysis.annex)
        piers = Piers(self.section, pier_forces(self.wall.piers, combinations), self.earth)
        checks = (not a_s and piers.plain()) or piers.reinforced(
            a_s or wall_clauses.LEAST_RATIO * self.section.t
        )
        worst = max(checks, key=lambda check: check.utilisation, default=None)
        bars = self.given.bars if self.given else None
        is_given = bars or (self.given and self.given.cover)
        found = check_in_fire(
            self.loaded,
            self.minutes,
            mu_fi=peak(checks),
            combination=worst.combination if worst else combinations.names[0],
            a=limits.axis_distance_of(bars, "wall", self.given) if is_given else None,
            needs_bars=bool(a_s),
        )
        if head := next(filter(self._is_a_beam, self.loaded.bare_openings), None):
            at = (head.start + head.end) / 2
            found = with_lintels(found, t=self.wall.thickness, a=self._lintel_axis_distance(), at=at)
        return [found]
