"""The verdict on one straight run of a masonry wall."""

from collections.abc import Iterator
from math import ceil

import numpy as np

from loadpath.checks.analysis import Analysis
from loadpath.checks.lintels import LINTELS_ASSUMED, lintel_needs
from loadpath.checks.masonry import clauses, fire
from loadpath.checks.masonry.pier import MasonryPier, Setting
from loadpath.checks.masonry.strengths import Masonry, second_leaf
from loadpath.checks.part_verdict import PartVerdict
from loadpath.checks.recorder import worst_of
from loadpath.checks.records import Check
from loadpath.checks.results import DesignForces, FireResult, Need
from loadpath.checks.wall_earth import AT_REST, Earth, Thrust, unchecked_base
from loadpath.structure.assumptions import Assumption
from loadpath.structure.loads.actions import PERMANENT
from loadpath.structure.loads.combinations import ultimate
from loadpath.structure.loads.parcels import FULL, HIGH
from loadpath.structure.plan import across
from loadpath.structure.supports.parts import Kind
from loadpath.structure.walls.model import BOTTOM, TOP, Pier, PointBearing, Seat, Wall

_BASEMENT = -1.0  # the model's z
_SLIVER = 0.1
_SHORTEST_SPAN = 1.0
_SLAT = 0.199
_MOST_HOLES = 3
_CRUSHING = ("compression", "buckling", "bearing")
_STRONGEST = 12e6  # f_k of ordinary masonry

_TIED = Assumption(
    "method", "Floors, roofs and cross walls that touch a masonry wall are tied to it, and hold it."
)
_CAVITY = Assumption("method", "The two leaves of a cavity wall are tied, and one carries the load.")
_BUILT_IN = Assumption(
    "framing",
    "A beam that is drawn up to a masonry wall's face is built in by half its thickness, and 100 mm or more.",
)
_NO_EARTH = Assumption("framing", "No earth is taken to lie against a masonry wall below the model's zero.")
_STRAPPED = Assumption("framing", "Straps take the uplift on a masonry wall that `needs` gives.")
_SLATS = "It is slats or a lattice, with no pier of 200 mm, and is not checked as masonry."
_BENDS = (
    "Wind needs a wind post, bed joint reinforcement or a thicker wall, unless `masonry` gives higher f_xk1 "
    "and f_xk2."
)
_RETAINS = "The earth against it needs a thicker wall, closer cross walls, more load on it, or concrete."
_SPANS = "Nothing but the walls at its ends holds it up, and masonry is not checked as a beam."


class MasonryWall:
    def __init__(self, analysis: Analysis, number: int, wall: Wall, masonry: Masonry, earth: Earth) -> None:
        self.analysis, self.graph, self.number, self.wall = analysis, analysis.graph, number, wall
        self.part = self.graph.parts[number]
        self.masonry = masonry
        self.earth = [_even(earth.on(self.part, pier), pier) for pier in wall.piers]
        self.other_leaf = second_leaf(self.part.element)
        self.combinations = ultimate(
            analysis.loading.actions, analysis.annex, analysis.settings.reliability_class
        )

    def verdict(self) -> PartVerdict:
        wall = self.wall
        if wall.openings and wall.piers and all(self._is_slat(pier) for pier in wall.piers):
            return PartVerdict(gaps=(_SLATS,))
        piers = [
            MasonryPier(
                pier,
                self._setting(pier, earth),
                self.masonry,
                wall.thickness,
                self.other_leaf,
                self.combinations,
            )
            for pier, earth in zip(wall.piers, self.earth, strict=True)
        ]
        checks = [check for pier in piers for check in pier.checks()]
        gaps = [] if piers else [_SPANS]
        for bearing in wall.bearings:
            for check in self._bearing(bearing):
                if check.utilisation > 1:
                    gaps.append(self._needs_padstone(bearing, check))
                if check.utilisation <= 1 or not bearing.is_assumed:
                    checks.append(check)
        gaps += self._stronger(checks)
        if {one.id for one in checks if one.utilisation > 1} == {"bending"}:
            gaps.append(_RETAINS if any(self.earth) else _BENDS)
        gaps += unchecked_base(self.part, wall.piers)
        result = None
        if (minutes := self.analysis.ratings.minutes.get(self.part.element.id)) and piers:
            rated, result = self._in_fire(minutes)
            checks += rated
            gaps += [] if rated else [fire.not_shown(minutes)]
        lintels, straps = lintel_needs(wall, self.combinations), tuple(_anchorage(piers))
        most = max((pier.most[BOTTOM].max() * pier.pier.length for pier in piers), default=0.0)
        return PartVerdict(
            checks=tuple(checks),
            gaps=tuple(gaps),
            assumptions=(*self._assumptions(has_needs=bool(lintels)), *([_STRAPPED] if straps else [])),
            needs=(*lintels, *straps),
            forces=DesignForces(compression_kN=round(most / 1e3, 3), tension_kN=0, shear_kN=0, moment_kNm=0),
            fire=result,
        )

    def _is_slat(self, pier: Pier) -> bool:
        return pier.solid_length < _SLAT and len(self.part.leaf.elevation.interiors) > _MOST_HOLES

    def _needs_padstone(self, bearing: PointBearing, check: Check) -> str:
        area = float(check.values["N_Edc_kN"]) * 1e3 / self.masonry.f_d
        name = self.graph.parts[bearing.source].label
        fault = "not drawn" if bearing.is_assumed else "too small"
        return f"The bearing of {name} is {fault}, and needs a padstone of {area:.3f} m²."

    def _stronger(self, checks: list[Check]) -> list[str]:
        """Where only the assumed strength may be at fault, say what would do."""
        crushing = max((one.utilisation for one in checks if one.id in _CRUSHING), default=0.0)
        needed = crushing * self.masonry.f_k
        if crushing <= 1 or not self.masonry.is_assumed or needed > _STRONGEST:
            return []
        return [f"Its strength is assumed: it needs f_k = {ceil(needed / 1e5) / 10} MPa, by `masonry`."]

    def _assumptions(self, *, has_needs: bool) -> Iterator[Assumption]:
        yield from (*self.masonry.assumptions, _TIED)
        if has_needs:
            yield LINTELS_ASSUMED
        if self.other_leaf:
            yield _CAVITY
        if any(bearing.is_assumed for bearing in self.wall.bearings):
            yield _BUILT_IN
        if any(self.earth):
            yield AT_REST
        elif any(pier.bottom < _BASEMENT for pier in self.wall.piers):
            yield _NO_EARTH

    def _setting(self, pier: Pier, earth: float) -> Setting:
        parts, t = self.graph.parts, self.wall.thickness
        slabs = [
            seat
            for seat in pier.seats
            if parts[seat.source].kind is Kind.DECK and parts[seat.source].is_concrete
        ]
        sides = {np.sign(seat.eccentricity) for seat in slabs if seat.sides == 1}
        ending = [seat for seat in slabs if seat.sides == 1] if len(sides) == 1 else []

        return Setting(
            pressure=np.abs(pier.pressure).max(axis=0),
            earth=earth,
            is_clamped=len(sides) == 2
            or any(seat.sides == 2 or seat.width >= 2 * t / 3 - 1e-3 for seat in slabs),
            slab_span=max(
                (min(self._span(seat.source), self._clear_span(pier, seat)) for seat in ending), default=None
            ),
            is_top_storey=sum(seat.load[FULL, 0] for seat in ending) > 0.8 * pier.mean_loads[TOP, FULL, 0]
            and not any(self._has_storey_on(seat.source) for seat in ending),
            is_loaded=any(
                not parts[link.part].is_partition for link in self.graph.carried.get(self.number, ())
            ),
        )

    def _has_storey_on(self, deck: int) -> bool:
        walls = (link.part for link in self.graph.carried.get(deck, ()))
        return any(
            self.graph.parts[above.part].kind in (Kind.DECK, Kind.BEAM)
            for wall in walls
            for above in self.graph.carried.get(wall, ())
        )

    def _span(self, deck: int) -> float:
        """Twice the width that a slab hands to the wall, which allows for two-way and continuous spans."""
        seats = [(pier, seat) for pier in self.wall.piers for seat in pier.seats if seat.source == deck]
        load = sum(seat.load[FULL, 0] * pier.length for pier, seat in seats)
        return float(2 * load / sum(pier.wind_width for pier, _ in seats) / self._weight(deck))

    def _clear_span(self, pier: Pier, seat: Seat) -> float:
        """The furthest from the pier to the slab's next support, square to the wall; or without end.

        A short wall draws load from past its ends, which makes `_span` longer than the slab's.
        """
        leaf, links = self.part.leaf, self.graph.links[seat.source]
        ends = np.array([(link.a[:2], link.b[:2]) for link in links]) - leaf.start
        s, away = ends @ leaf.direction, ends @ across(leaf.direction) * np.sign(seat.eccentricity)
        at = np.linspace(pier.start, pier.end, 7)[1:-1, None]
        faces = (s.min(axis=1) <= at) & (at <= s.max(axis=1)) & (away.min(axis=1) > _SHORTEST_SPAN)
        return float(np.where(faces, away.max(axis=1), np.inf).min(axis=1).max())

    def _weight(self, deck: int) -> float:
        zones = self.analysis.loading.zones.get(deck, ())
        total = sum(zone.pressure * zone.outline.area for zone in zones if zone.action == PERMANENT)
        return float(max(total / self.graph.parts[deck].panel.outline.area, 1.0))

    def _bearing(self, bearing: PointBearing) -> list[Check]:
        t, masonry, h_c = self.wall.thickness, self.masonry, max(bearing.height, _SLIVER)
        l_efm = clauses.spread_length(
            length=bearing.length, h_c=h_c, to_end=bearing.to_end, to_far_end=bearing.to_far_end
        )
        beta = clauses.bearing_factor(a_1=bearing.to_end, h_c=h_c, a_b=bearing.area, a_ef=l_efm * t)
        # 6.1.3(4) allows no gain where the load lies over t / 4 off centre.
        is_central = bearing.width > t / 2 - 1e-3 or self.graph.parts[bearing.source].kind is Kind.COLUMN
        beta = beta if masonry.group == 1 and is_central else 1.0
        n = (self.combinations.factors @ bearing.force[HIGH]).clip(min=0)
        values = {
            "N_Edc_kN": n,
            "beta": beta,
            "A_b_mm2": bearing.area,
            "a_1_m": bearing.to_end,
            "h_c_m": h_c,
            "l_efm_m": l_efm,
            "f_d_MPa": masonry.f_d,
        }
        ratio = n / (beta * bearing.area * masonry.f_d)
        return worst_of(
            "bearing",
            "EN 1996-1-1 6.1.3",
            "N_Edc / (beta A_b f_d)",
            self.combinations,
            ratio,
            values,
            at=bearing.at,
        )

    def _in_fire(self, minutes: int) -> tuple[list[Check], FireResult]:
        """An outer wall burns on one side. A stub that is bonded to a cross wall is no short pier."""
        said, is_outer = self.part.element.inputs.exposed, self.number in self.analysis.loading.wall_wind
        is_one_sided = is_outer if said is None else not {"left", "right"} <= set(said)
        found = [
            fire.in_fire(
                minutes=minutes,
                unit=self.masonry.unit,
                t=self.wall.thickness,
                length=max(pier.solid_length, 1.0) if any(pier.held_sides) else pier.solid_length,
                is_one_sided=is_one_sided,
            )
            for pier in self.wall.piers
        ]
        shown = [one for one in found if one]
        if len(shown) < len(found):
            return [], fire.unknown(minutes)
        return [check for check, _ in shown], min(
            (one for _, one in shown), key=lambda one: one.resistance_min or 0
        )


def _even(thrust: Thrust, pier: Pier) -> float:
    """The even pressure with the same largest moment."""
    return (8 if pier.is_top_held else 2) * thrust.moment / pier.height**2


def _anchorage(piers: list[MasonryPier]) -> Iterator[Need]:
    uplift = max((-float(pier.least[TOP].min()) / 1e3 for pier in piers), default=0.0)
    if uplift > 0.05:
        text = f"What rests on it lifts by up to {uplift:.1f} kN/m, and needs straps down to enough weight."
        yield Need(what="anchorage", text=text, values={"uplift_kN_m": round(uplift, 2)})
