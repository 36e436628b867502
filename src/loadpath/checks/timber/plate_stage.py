"""Solid timber and CLT slabs that span both ways. EN 1995-1-1 6.1 and 7.2."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import dist
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.analysis import Analysis
from loadpath.checks.concentrations import at_supports, clear_of, footprint, near_supports, posts
from loadpath.checks.deflection import final_deflection
from loadpath.checks.floors.strengths import WET_CLT, of_flange
from loadpath.checks.part_verdict import PartVerdict
from loadpath.checks.plates import PlateField, envelope, in_plan, point_load_moment, with_point_loads
from loadpath.checks.records import Check, Situation
from loadpath.checks.timber.factors import TAKEN_AS, k_mod
from loadpath.checks.timber.plate_section import Resistance, resistance
from loadpath.checks.verdict import rounded_up
from loadpath.structure.arrays import Array
from loadpath.structure.assumptions import Assumption
from loadpath.structure.floors.found import flange_of, floors_of
from loadpath.structure.floors.lay_up import lay_up_of
from loadpath.structure.floors.orthotropy import flange_orthotropy, turned
from loadpath.structure.loads.combinations import characteristic
from loadpath.structure.loads.parcels import HIGH
from loadpath.structure.materials.creep import creep_factor
from loadpath.structure.materials.directions import is_wood
from loadpath.structure.materials.grades import boards_of
from loadpath.structure.supports.links import Link
from loadpath.structure.supports.parts import Kind

_LEAST_LIMIT = 0.002  # m
_K_C_90 = 1.25  # 6.1.5(3)
_UNEVEN = 1.15  # the peak of the shear round a column, over its mean

_ONE_PIECE = Assumption(
    "framing",
    "A timber slab that spans both ways is taken to be one piece, with no joint between panels.",
    'span_direction = "x"',
)
_GRAIN_DECIDES = "Whether it holds depends on the way that its grain runs; `span_direction` settles that."
_ACROSS_BOARDS = "It would have to span across its grain; `span_direction` settles which way it does span."
_WITH_RIBS = "It acts with its ribs but does not span one way between them, which is not checked."


class _Way(NamedTuple):
    """How the grain is taken to lie."""

    x: Resistance
    y: Resistance
    softer: float = 1.0  # than the plate that was solved


def parts_to_check(analysis: Analysis) -> list[int]:
    return [
        number
        for number, part in enumerate(analysis.graph.parts)
        if analysis.takedown.outcomes[number].slab
        and is_wood(part.element.material)
        and part.element.skipped is None
    ]


def check_parts(analysis: Analysis, numbers: Sequence[int]) -> dict[int, PartVerdict]:
    return {number: _TimberPlate(analysis, number).verdict() for number in numbers}


class _TimberPlate:
    def __init__(self, analysis: Analysis, number: int) -> None:
        self.analysis, self.number, self.part = analysis, number, analysis.graph.parts[number]
        slab, flange = analysis.takedown.outcomes[number].slab, flange_of(self.part)
        assert slab and flange
        self.slab, self.flange, self.field = slab, flange, PlateField(slab, flange.thickness)
        self.service = self.part.element.inputs.service_class or analysis.loading.service_classes.get(
            number, 1
        )
        self.combinations, self.factors, self.q_d = with_point_loads(analysis, number)
        self.k_mod = k_mod(durations=self.combinations.durations, service_classes=[self.service])[:, 0]
        self.pressed = [
            *posts(analysis, number, flange.thickness),
            *at_supports(analysis, number, self.field, flange.thickness),
        ]

    def verdict(self) -> PartVerdict:
        """Where the grain is not known, it passes if it holds at worst, and fails if it fails at best."""
        element, annex = self.part.element, self.analysis.annex
        strong, weak = (
            resistance(one, of_flange(one, annex, self.service, fire=False))
            for one in (self.flange, turned(self.flange))
        )
        own, rigidity = flange_orthotropy(self.flange), self.slab.rigidity
        unlimited = Resistance(np.inf, np.inf)
        if rigidity.d_x == rigidity.d_y:
            worst, best = (
                _Way(weak, weak, rigidity.d_x / min(own.bending_across, own.bending_along)),
                _Way(strong, strong),
            )
            gap = _GRAIN_DECIDES
        else:
            worst, gap = _Way(weak, strong), _ACROSS_BOARDS
            best = worst if self.flange.plies else _Way(unlimited, strong)
        checks, deflection = self._checks(worst)
        gaps = [_WITH_RIBS] if self.number in floors_of(self.analysis.graph).ribs_of else []
        gaps += [WET_CLT] if self.flange.plies and self.service == 3 else []
        if best is not worst and any(check.utilisation > 1 for check in checks):
            checks, deflection = self._checks(best)
            gaps += [] if any(check.utilisation > 1 for check in checks) else [gap]
        lay_up = lay_up_of(element)
        assumptions = [_ONE_PIECE, *(lay_up.assumptions if lay_up else ())]
        assumptions += [] if element.inputs.service_class else [TAKEN_AS[self.service]]
        return PartVerdict(tuple(checks), tuple(gaps), tuple(assumptions), deflection=deflection)

    def _checks(self, way: _Way) -> tuple[list[Check], tuple[float, float]]:
        sags, deflection = self._deflection(way.softer)
        return [
            *self._bending(way),
            *self._shear(way),
            *self._round_supports(way),
            *self._bearing(),
            *sags,
        ], deflection

    def _worst(self, name: str, clause: str, symbol: str, effect: Array, strength: float, xy: Array) -> Check:
        """`effect` is (places, combinations), and `strength` lacks k_mod; both are shown in thousands."""
        ratio = effect / (self.k_mod * strength)
        place, row = np.unravel_index(ratio.argmax(), ratio.shape)
        letter, unit = symbol.split(" ")
        values = {
            f"{letter}_d_{unit}": effect[place, row] / 1e3,
            f"{letter}_Rd_{unit}": self.k_mod[row] * strength / 1e3,
        }
        values["k_mod"] = self.k_mod[row]
        return _check(
            name,
            "uls",
            clause,
            self.combinations.names[row],
            ratio.max(),
            f"{letter}_d / {letter}_Rd",
            values,
            xy[place],
        )

    def _bending(self, way: _Way) -> Iterator[Check]:
        high, low = envelope(self.field.moments, self.factors)
        rigidity, local = (
            self.slab.rigidity,
            self.q_d * point_load_moment(self.part.panel.outline, self.slab.span),
        )
        for axis, (own, d) in enumerate(((way.x, rigidity.d_x), (way.y, rigidity.d_y))):
            if np.isfinite(own.moment):
                # A point load goes mostly the stiffer way.
                moment = (
                    np.maximum(high, -low)[axis, :, axis]
                    + local * (d / max(rigidity.d_x, rigidity.d_y)) ** 0.5
                )
                yield self._worst("bending", "6.1.6", "m kNm_per_m", moment, own.moment, self.slab.nodes)
        h = self.flange.thickness
        in_plane = of_flange(self.flange, self.analysis.annex, self.service, fire=False).in_plane
        yield self._worst(
            "torsion",
            "6.1.8",
            "m_xy kNm_per_m",
            np.maximum(high, -low)[:, :, 2].max(axis=0),
            in_plane * h**2 / 6,
            self.slab.nodes,
        )

    def _shear(self, way: _Way) -> Iterator[Check]:
        h, field = self.flange.thickness, self.field
        if not (kept := clear_of(field, self.pressed, h)).any():
            return
        shears = field.design_shears(self.factors, kept, 0.0)
        added = (
            near_supports(self.analysis, self.number, field, h / 2)[kept] @ self.factors.T
            + self.q_d / field.width
        )
        for axis, own in enumerate((way.x, way.y)):
            if np.isfinite(own.shear):
                name = "rolling_shear" if self.flange.plies else "shear"
                yield self._worst(
                    name, "6.1.7", "v kN_per_m", shears[:, axis] + added, own.shear, field.centres[kept]
                )

    def _round_supports(self, way: _Way) -> Iterator[Check]:
        """On a perimeter half the thickness from a column, a wall's end or a post."""
        h, strength = self.flange.thickness, min(way.x.shear, way.y.shear)
        for one in self.pressed:
            ring = one.loaded.buffer(h / 2, join_style="mitre").boundary.intersection(self.part.panel.outline)
            high, low = envelope(one.force, self.factors)
            shear = _UNEVEN * np.maximum(high, -low)[None] / max(ring.length, h)
            yield self._worst(
                "punching",
                "6.1.7",
                "v kN_per_m",
                shear,
                strength,
                shapely.get_coordinates(one.loaded.centroid),
            )

    def _bearing(self) -> Iterator[Check]:
        """The mean pressure from each thing that is under or on it."""
        graph, received = self.analysis.graph, self.analysis.takedown.received
        areas: dict[tuple[int, int], float] = defaultdict(float)
        for link in (*graph.links[self.number], *graph.carried.get(self.number, ())):
            areas[link.part, link.carrier] += link.area or self._plain_area(link)
        material = self.flange.material
        boards, gamma_m = boards_of(material), self.analysis.annex.timber.gamma_m
        strength = (
            (1.0 if boards.hardwood or material.kind == "lvl" else _K_C_90)
            * (boards.f_c_90_flat_k or boards.f_c_90_k)
            / gamma_m["glulam" if material.kind == "clt" else material.kind]
        )
        for (source, target), area in areas.items():
            own = received[(received.source == source) & (received.target == target)]
            if area and len(own):
                pressure = (self.factors @ own.force[:, HIGH].sum(axis=0))[None] / area
                yield self._worst("bearing", "6.1.5", "sigma kPa", pressure, strength, own.middle[:1])

    def _plain_area(self, link: Link) -> float:
        """Of a contact whose area is not recorded; 0 where a connection takes the force."""
        if link.how not in ("rests on", "lies on"):
            return 0.0
        other = self.analysis.graph.parts[link.carrier if link.part == self.number else link.part]
        if other.kind is Kind.COLUMN:
            return footprint(other, np.array(link.a[:2])).area
        return dist(link.a, link.b) * link.width

    def _deflection(self, softer: float) -> tuple[list[Check], tuple[float, float]]:
        slab, annex, given = self.slab, self.analysis.annex, self.part.element.inputs.deflection_limit
        rare = characteristic(slab.actions, annex)
        lasting = (rare.factors > 0) * np.array([annex.values_of(action).psi_2 for action in slab.actions])
        k_def, stretch = (
            creep_factor(self.flange.material, self.service),
            np.hypot(1.0, np.hypot(*self.part.panel.plane[:2])),
        )
        instant, creeping = (
            softer * stretch**2 * envelope(slab.deflection, f)[0] for f in (rare.factors, lasting)
        )
        final = final_deflection(instant=instant, quasi_permanent=creeping, k_def=k_def)
        checks = []
        for name, w in (("instant", instant), ("final", final)):
            n = (getattr(given, name) if given else None) or getattr(annex.deflection["timber"], name)
            for dip in self.field.dips(w.max(axis=1)):
                row, length = int(w[dip.node].argmax()), 2 * dip.reach * stretch
                limit = max(length / n, _LEAST_LIMIT)
                values = {
                    "w_mm": w[dip.node, row] * 1e3,
                    "w_limit_mm": limit * 1e3,
                    "l_m": length,
                    "n": n,
                    "k_def": k_def,
                }
                formula = "w / w_limit, with w_limit = l / n and l the span, or twice a cantilever"
                checks.append(
                    _check(
                        f"deflection_{name}",
                        "sls",
                        "7.2",
                        rare.names[row],
                        w[dip.node, row] / limit,
                        formula,
                        values,
                        slab.nodes[dip.node],
                    )
                )
        return checks, (float(instant.max()), float(final.max()))


def _check(
    name: str,
    situation: Situation,
    clause: str,
    combination: str,
    ratio: float,
    formula: str,
    values: dict[str, float],
    xy: Array,
) -> Check:
    return Check(
        id=name,
        situation=situation,
        clause=f"EN 1995-1-1 {clause}",
        combination=combination,
        utilisation=rounded_up(float(ratio)),
        formula=formula,
        values={key: float(f"{value:.4g}") for key, value in values.items()} | in_plan(xy),
    )
