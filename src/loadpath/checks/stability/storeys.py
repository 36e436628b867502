"""One storey's drift and sway stability, and its bracing as the results give it."""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import atan2, degrees, isfinite

import numpy as np

from loadpath.checks.assess.flows import kilo, rounded
from loadpath.checks.recorder import worst_of
from loadpath.checks.records import Check
from loadpath.checks.stability.results import BracingResult, StoreyResult
from loadpath.checks.stability.walls import WallVerdict
from loadpath.checks.verdict import rounded_up
from loadpath.structure.annexes.annex import Annex
from loadpath.structure.arrays import Array
from loadpath.structure.lateral.bracing import Bracing
from loadpath.structure.lateral.onward import Shear
from loadpath.structure.lateral.sway import Held
from loadpath.structure.loads.combinations import characteristic, ultimate
from loadpath.structure.loads.loading import Loading
from loadpath.structure.settings import Settings
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.parts import Kind

_ALONG_AN_AXIS = 0.966  # the cosine of 15°
_NOTHING = 1.0  # N


def named_apart(storeys: Sequence[StoreyResult]) -> list[StoreyResult]:
    """Wings and separate buildings can have floors at one level."""
    counts, seen = Counter(storey.name for storey in storeys), Counter[str]()
    found = []
    for storey in storeys:
        seen[storey.name] += 1
        name = f"{storey.name} no. {seen[storey.name]}" if counts[storey.name] > 1 else storey.name
        found.append(storey.model_copy(update={"name": name}))
    return found


class Storeys:
    def __init__(self, graph: SupportGraph, loading: Loading, settings: Settings, annex: Annex) -> None:
        self.graph, self.loading, self.limit = graph, loading, settings.drift_limit
        self.in_use = characteristic(loading.actions, annex)
        self.design = ultimate(loading.actions, annex, settings.reliability_class).factors

    def result(self, held: Held, walls: Mapping[Bracing, WallVerdict]) -> StoreyResult:
        storey, parts = held.storey, [self.graph.parts[number] for number in held.storey.floor.parts]
        drawn = [part for part in parts if not part.assumed]
        shown = [part for part in drawn if part.kind is Kind.DECK] or drawn
        storey_name = Counter(part.element.product.storey for part in shown).most_common(1)[0][0]
        level = storey.floor.level - self.loading.base
        shear = np.hypot(*storey.load[:2, 0])
        drifts = [
            None if storey.free else rounded(float((self.in_use.factors @ drift[0]).max()) * 1e3, 2)
            for drift in (storey.drift, storey.corner_drift)
        ]
        return StoreyResult(
            name=f"Level {level:+.2f} m" + (f" ({storey_name})" if storey_name else ""),
            level_m=rounded(level),
            height_m=rounded(storey.height) or None,
            elements=list(dict.fromkeys(part.element.id for part in shown)),
            is_rigid=storey.floor.is_rigid,
            free=self._freedoms(held),
            weight_kN=self._by_case(storey.weight),
            shear_kN=self._by_case(shear),
            alpha_cr=float(f"{held.alpha_cr:.4g}") if isfinite(held.alpha_cr) else None,
            drift_mm=drifts[0],
            corner_drift_mm=drifts[1],
            checks=[] if storey.free else self._checks(held),
            bracing=[self._bracing(one, shear, walls.get(one.bracing)) for one in held.shears],
        )

    def _by_case(self, force: Array) -> dict[str, float]:
        return {case: kilo(size) for case, size in self._sums(force).items() if size > _NOTHING}

    def _sums(self, force: Array) -> dict[str, float]:
        sums: dict[str, float] = {}
        for action, size in zip(self.loading.actions, force.tolist(), strict=True):
            sums[action.case] = sums.get(action.case, 0.0) + size
        return sums

    def _freedoms(self, held: Held) -> list[str]:
        """Where it can sway it can mostly turn too, which is not worth saying twice."""
        sways = [move[:2] for move in held.storey.sways]
        ways: dict[str, set[bool]] = {}
        for move in (self.loading.axes @ sway for sway in sways):
            axis = int(np.abs(move).argmax())
            is_square = abs(move[axis]) > _ALONG_AN_AXIS
            name = "XY"[axis] if is_square else f"{degrees(atan2(move[1], move[0])) % 180:.0f}° from X"
            ways.setdefault(name, set()).add(bool(move[axis] > 0))
        words = [
            f"sway along {'' if len(signs) > 1 or len(name) > 1 else '+' if True in signs else '-'}{name}"
            for name, signs in sorted(ways.items())
        ]
        return words or (["twist"] if held.storey.free else [])

    def _checks(self, held: Held) -> list[Check]:
        storey, checks = held.storey, []
        for name, drift in (("drift", storey.drift), ("corner_drift", storey.corner_drift)):
            u, limit = self.in_use.factors @ drift[0], storey.height / self.limit
            values = {"u_mm": u, "h_m": storey.height, "n": self.limit, "u_limit_mm": limit}
            formula = "u / u_limit, with u_limit = h / n"
            checks += worst_of(name, "EN 1990 A1.4.3(7)", formula, self.in_use, u / limit, values, "sls")
        if isfinite(held.alpha_cr):
            checks.append(
                Check(
                    id="sway_buckling",
                    situation="uls",
                    clause="EN 1993-1-1 5.2.1(4)",
                    combination=held.combination,
                    utilisation=rounded_up(1 / max(held.alpha_cr, 1e-9)),
                    formula="1 / alpha_cr",
                    values={"alpha_cr": float(f"{held.alpha_cr:.4g}")},
                )
            )
        return checks

    def _bracing(self, shear: Shear, total: Array, wall: WallVerdict | None) -> BracingResult:
        bracing = shear.bracing
        own, totals = self._sums(np.abs(shear.direct).max(axis=0)), self._sums(total)
        loaded = [case for case, size in totals.items() if size > _NOTHING]
        x, y = self.loading.axes @ bracing.direction
        return BracingResult(
            kind=bracing.kind,
            elements=list(dict.fromkeys(self.graph.parts[number].element.id for number in bracing.parts)),
            angle_deg=rounded(degrees(atan2(y, x)), 1) % 180,
            stiffness_kN_mm=float(f"{bracing.stiffness / 1e6:.4g}"),
            share={case: rounded(own[case] / shear.growth / totals[case]) for case in loaded},
            shear_kN={case: kilo(own[case]) for case in loaded},
            design_shear_kN=kilo(float((self.design @ shear.size).max())),
            uplift_kN=kilo(wall.uplift) if wall and wall.uplift is not None else None,
            checks=wall.checks if wall else [],
        )
