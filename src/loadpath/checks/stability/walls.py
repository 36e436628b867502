"""Shear walls: racking or shear, and overturning."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import inf

import numpy as np
from numpy.typing import ArrayLike

from loadpath.checks.masonry.strengths import Masonry, bearing_thickness, masonry_of, usual_unit
from loadpath.checks.recorder import worst_of
from loadpath.checks.records import Check
from loadpath.checks.stability import clauses, plastic
from loadpath.checks.stability.nailing import as_assumed, usual_nailings
from loadpath.checks.stability.tipping import check_tipping
from loadpath.checks.timber.factors import k_mod
from loadpath.checks.verdict import HOPELESS
from loadpath.structure.analysis.takedown import Takedown
from loadpath.structure.annexes.annex import Annex
from loadpath.structure.arrays import Array
from loadpath.structure.assumptions import Assumption
from loadpath.structure.lateral.bracing import Bracing
from loadpath.structure.lateral.onward import OVERTURNING, Shear
from loadpath.structure.lateral.sway import FIRST_ORDER_FROM, Held
from loadpath.structure.lateral.walls import thickness_of
from loadpath.structure.loads.combinations import equilibrium, ultimate
from loadpath.structure.loads.loading import SELF_WEIGHT, Loading
from loadpath.structure.loads.parcels import HIGH, LOW, Parcels
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.parts import Part

_OVER_THE_FLOOR = 0.3
_PARALLEL = 0.9
_LEAST_OPENING = 0.5
_FLANGE_REACH = 0.1
_NO_RESISTANCE = 1e-3  # N
_WEAKEST_CONCRETE = 12e6
_MASONRY_SHEAR = (
    "V_d / V_Rd, with V_Rd = (f_vk0 t l_c + 0.4 N_d) / gamma_M; "
    "N_d and the compressed length l_c are sums over the piers that are pressed down"
)
_CAPPED_SHEAR = (
    "V_d / V_Rd, with V_Rd = (f_vk0 t l_c + 0.4 N_d + 0.065 f_b t l_lim) / gamma_M; l_lim is the l_c of "
    "the piers that reach the limit on f_vk, and N_d and the compressed length l_c are sums over the others"
)

_NO_TENSION = Assumption("method", "A shear wall of masonry or of unknown material takes no tension.")
_HANDED_ON = Assumption(
    "method", "Masonry that rocks or slides hands shear on through the floor to the other masonry walls."
)


@dataclass(frozen=True)
class WallVerdict:
    checks: list[Check]
    uplift: float | None  # N; None for masonry, which nothing holds down
    assumptions: tuple[Assumption, ...] = ()
    may_shed: bool = False  # it fails under its elastic share, which the walls beside it have room for
    framed: float = inf  # its utilisation if the masonry round its openings keeps its piers from rocking

    @property
    def utilisation(self) -> float:
        return max((check.utilisation for check in self.checks), default=0.0)


class Walls:
    def __init__(
        self, graph: SupportGraph, loading: Loading, takedown: Takedown, annex: Annex, reliability_class: int
    ) -> None:
        self.graph, self.annex = graph, annex
        self.ultimate = ultimate(loading.actions, annex, reliability_class)
        self.equilibrium = equilibrium(loading.actions, annex, reliability_class)
        self.is_imposed = loading.patterned
        self.usual_unit = usual_unit(part.element for part in graph.parts)
        self.received = takedown.received[takedown.received.is_vertical]
        self.own_weight = -1 - loading.origins.index(SELF_WEIGHT)
        self.couples = -1 - loading.origins.index(OVERTURNING)

    def check_storey(self, held: Held) -> dict[Bracing, WallVerdict]:
        """Masonry that rocks or slides hands its shear on, so it fails only if its fellows have no room."""
        shears = held.shears
        verdicts = {shear.bracing: self._check(shear) for shear in shears if shear.bracing.piers}
        is_over = any(wall.kind == "masonry wall" and one.utilisation > 1 for wall, one in verdicts.items())
        if is_over and held.alpha_cr >= FIRST_ORDER_FROM and not held.storey.free:
            shared = self._shared_out(held)
            if all(one.utilisation <= 1 for one in shared.values()):
                return verdicts | shared
        taken = {shear.bracing: float((self.ultimate.factors @ shear.size).max()) for shear in shears}
        least = {wall: max(min(one.utilisation, one.framed), 1e-3) for wall, one in verdicts.items()}
        room = {wall: taken[wall] * (1 / least[wall] - 1) for wall in verdicts}
        for wall, verdict in verdicts.items():
            if wall.kind == "masonry wall" and verdict.utilisation > 1:
                fellows = [other for other in taken if abs(other.direction @ wall.direction) > _PARALLEL]
                may_shed = least[wall] <= 1 or sum(room.get(other, inf) for other in fellows) > 0
                verdicts[wall] = replace(verdict, may_shed=may_shed)
        return {wall: _by_its_cause(verdict) for wall, verdict in verdicts.items()}

    def _shared_out(self, held: Held) -> dict[Bracing, WallVerdict]:
        """The masonry shares anew what it takes as a whole; all other bracing keeps its elastic share."""
        chosen = [index for index, shear in enumerate(held.shears) if shear.bracing.kind == "masonry wall"]
        shears, factors = [held.shears[index] for index in chosen], self.equilibrium.factors
        limits = np.stack([self._resistance(shear) for shear in shears], axis=-1)
        tips, limits = (limits < 0).any(axis=(0, 1)), limits.clip(min=_NO_RESISTANCE)
        # The least permanent load resists, and the largest leans.
        leaning = np.column_stack([np.full(len(factors), self.ultimate.factors[:, 0].max()), factors[:, 1:]])
        elastic = held.storey.shears[:, chosen]
        cases = (elastic[:, :, :1] + elastic[:, :, 1:]) @ leaning.T
        cases = cases.transpose(0, 2, 3, 1).reshape(-1, len(factors), len(chosen))
        centre = np.mean([shear.bracing.middle for shear in shears], axis=0)
        rows = np.array([shear.bracing.row(centre) for shear in shears])
        forces = plastic.share_out(rows, cases.reshape(-1, len(chosen)), np.tile(limits, (1, len(cases), 1)))
        forces = forces.reshape(cases.shape)
        limit = np.where(forces >= 0, *limits)
        worst = (np.abs(forces) / limit).argmax(axis=0)[None]
        v_d, v_rd = (np.take_along_axis(np.abs(one), worst, axis=0)[0].T for one in (forces, limit))
        formula = (
            "V_d / V_Rd after redistribution, with V_Rd the sum of what its piers take as they rock or slide"
        )
        verdicts = {}
        for shear, force, most, is_tipped in zip(shears, v_d, v_rd, np.ravel(tips).tolist(), strict=True):
            wall, masonry = shear.bracing, self._masonry_of(shear.bracing)
            values = {
                "V_d_kN": force,
                "V_Rd_kN": most,
                "l_m": sum(pier.length for pier in wall.piers),
                "h_m": wall.height,
                "t_mm": self._masonry_thickness(wall),
                "f_vk0_MPa": masonry.f_vk0,
                "gamma_M": masonry.gamma_m,
            }
            checks = worst_of(
                "wall_shear", "EN 1996-1-1 5.5.3, 6.2", formula, self.equilibrium, force / most, values
            )
            verdicts[wall] = WallVerdict(
                checks, None, (*masonry.assumptions, _NO_TENSION, _HANDED_ON), may_shed=is_tipped
            )
        return verdicts

    def _resistance(self, shear: Shear) -> Array:
        wall = shear.bracing
        ends = np.array([(pier.start, pier.end) for pier in wall.piers])
        sills = plastic.sills(self.graph, wall)
        n, holding = self._holding(wall)
        own, own_holding = self._holding(wall, only_own=True)
        below = (sills / wall.height)[..., None]
        n, holding = n - below * own, holding - below * own_holding
        for at, weight in plastic.flanges(self.graph, wall):
            for pier in np.flatnonzero((ends[:, 0] - _FLANGE_REACH < at) & (at < ends[:, 1] + _FLANGE_REACH))[
                :1
            ]:
                arms = np.abs(ends[pier, ::-1] - np.clip(at, *ends[pier]))
                # It weighs on the pier only where the pier lifts it.
                lifted = weight * (1 - below[:, pier, 0]) * (arms > np.ptp(ends[pier]) / 2)
                n[:, pier, 0] += lifted
                holding[:, pier, 0] += lifted * arms
        factors = self.equilibrium.factors.T
        piers = plastic.PierLoads(
            n @ factors, holding @ factors, np.diff(ends), (wall.height - sills)[..., None]
        )
        return plastic.resistance(piers, self._masonry_thickness(wall), self._masonry_of(wall))

    def _masonry_of(self, wall: Bracing) -> Masonry:
        return masonry_of(self.graph.parts[wall.parts[0]].element, self.annex, self.usual_unit)

    def _masonry_thickness(self, wall: Bracing) -> float:
        part = self.graph.parts[wall.parts[0]]
        return bearing_thickness(part.element, thickness_of(part))

    def _check(self, shear: Shear) -> WallVerdict:
        wall, part = shear.bracing, self.graph.parts[shear.bracing.parts[0]]
        v_d, lengths = self.ultimate.factors @ shear.size, np.array([pier.length for pier in wall.piers])
        n, moments = self._on_piers(shear)
        t, sizes = thickness_of(part), {"l_m": lengths.sum(), "h_m": wall.height}
        if wall.kind == "masonry wall":
            first, _, last, _ = part.leaf.elevation.bounds
            has_openings = lengths.sum() < last - first - _LEAST_OPENING
            masonry, t = self._masonry_of(wall), self._masonry_thickness(wall)
            framed = self._sliding(v_d, n, float(lengths.sum()), t, masonry) if has_openings else inf
            checks = self._masonry(v_d, n, moments, lengths, t, masonry)
            return WallVerdict(checks, None, (*masonry.assumptions, _NO_TENSION), framed=framed)
        uplift = max(float((-(moments @ self.equilibrium.factors.T) / lengths[:, None]).max()), 0.0)
        if wall.kind == "concrete wall":
            return WallVerdict(self._concrete(v_d, part, sizes), uplift)
        service_class = part.element.inputs.service_class or 1
        factor = k_mod(durations=self.ultimate.durations, service_classes=[service_class])[:, 0]
        gamma_m = self.annex.walls.gamma_m_connections
        timber: dict[str, ArrayLike] = {"k_mod": factor, "gamma_M": gamma_m}
        if wall.kind == "CLT wall":
            resistance = factor * clauses.CLT_SHEAR * t * lengths.sum() / gamma_m
            formula = "V_d / V_Rd, with V_Rd = k_mod f_v_k t l / gamma_M"
            working = sizes | timber | {"t_mm": t, "f_v_k_MPa": clauses.CLT_SHEAR}
            return WallVerdict(self._shear("EN 1995-1-1 6.1.7", formula, v_d, resistance, working), uplift)
        given = part.element.inputs.sheathing
        for boards in [given] if given else usual_nailings(part):
            f_f_rk, spacing = boards.fastener * 1e3, boards.spacing / 1e3
            one_side = clauses.racking(
                f_f_rd=factor * f_f_rk / gamma_m, spacing=spacing, lengths=lengths, height=wall.height
            )
            if (v_d <= boards.sides * one_side).all():
                break
        formula = (
            "V_d / V_Rd, with V_Rd = 1.2 sides k_mod F_f_Rk l_ef / (gamma_M s); "
            "l_ef adds up the piers' lengths l_i, each times min(2 l_i / h, 1)"
        )
        working = sizes | timber | {"F_f_Rk_kN": f_f_rk, "s_mm": spacing, "sides": boards.sides}
        working["l_ef_m"] = clauses.racking_length(lengths=lengths, height=wall.height)
        checks = self._shear("EN 1995-1-1 9.2.4.2", formula, v_d, boards.sides * one_side, working, "racking")
        return WallVerdict(checks, uplift, () if given else (as_assumed(boards),))

    def _concrete(self, v_d: Array, part: Part, sizes: Mapping[str, float]) -> list[Check]:
        t, f_ck = thickness_of(part), part.element.material.f_ck or _WEAKEST_CONCRETE
        alpha, gamma_c = self.annex.concrete.alpha_plain, self.annex.concrete.gamma_c
        v_rd = clauses.plain_concrete_shear(f_ck=f_ck, area=t * sizes["l_m"], alpha=alpha, gamma_c=gamma_c)
        values = {**sizes, "t_mm": t, "f_ck_MPa": f_ck, "gamma_c": gamma_c}
        values["f_ctk_MPa"] = clauses.tensile_strength(f_ck)
        formula = f"V_d / V_Rd, with V_Rd = {alpha:g} f_ctk t l / (1.5 gamma_c)"
        return self._shear("EN 1992-1-1 12.6.3", formula, v_d, v_rd, values)

    def _shear(
        self,
        clause: str,
        formula: str,
        v_d: Array,
        v_rd: Array | float,
        values: Mapping[str, ArrayLike],
        name: str = "wall_shear",
    ) -> list[Check]:
        working = {"V_d_kN": v_d, "V_Rd_kN": v_rd, **values}
        return worst_of(name, clause, formula, self.ultimate, v_d / np.maximum(v_rd, 1e-9), working)

    def _masonry(
        self, v_d: Array, n: Array, moments: Array, lengths: Array, t: float, masonry: Masonry
    ) -> list[Check]:
        """Its piers act together: one that rocks hands its shear to the others."""
        factors = self.ultimate.factors
        n_d, toe = n @ factors.T, (moments @ factors.T).min(axis=0)
        each = np.array(
            [
                _masonry_shear(force, moment, length, t, masonry)
                for force, moment, length in zip(n_d, toe, lengths.tolist(), strict=True)
            ]
        )
        l_c = clauses.compressed_length(n_d=n_d, toe_moment=toe, length=lengths[:, None])
        is_capped = each < (masonry.f_vk0 * t * l_c + 0.4 * n_d) / masonry.gamma_m * (1 - 1e-9)
        values = {
            "N_d_kN": (n_d.clip(min=0) * ~is_capped).sum(axis=0),
            "l_m": lengths.sum(),
            "l_c_m": (l_c * ~is_capped).sum(axis=0),
            "t_mm": t,
            "gamma_M": masonry.gamma_m,
            "f_vk0_MPa": masonry.f_vk0,
        }
        if is_capped.any():
            values |= {"l_lim_m": (l_c * is_capped).sum(axis=0), "f_b_MPa": masonry.f_b}
        formula = _CAPPED_SHEAR if is_capped.any() else _MASONRY_SHEAR
        checks = self._shear("EN 1996-1-1 6.2", formula, v_d, each.sum(axis=0), values)
        return checks + check_tipping("wall_overturning", "M", moments.sum(axis=1), self.equilibrium)

    def _sliding(self, v_d: Array, n: Array, length: float, t: float, masonry: Masonry) -> float:
        """With all of it in compression. Imposed load neither holds it down nor lifts it."""
        n_d = self.ultimate.factors @ np.where(self.is_imposed, 0.0, n.sum(axis=0))
        v_rd = _masonry_shear(n_d, n_d * length, length, t, masonry)
        return float((v_d / np.maximum(v_rd, 1e-9)).max())

    def _on_piers(self, shear: Shear) -> tuple[Array, Array]:
        """The least load on each pier, as (piers, actions); and its moment, as (ends, piers, actions)."""
        wall = shear.bracing
        n, holding = self._holding(wall)
        heights = [wall.height * pier.stiffness / wall.stiffness for pier in wall.piers]
        own = np.array([np.outer(heights, shear.force[HIGH]), -np.outer(heights, shear.force[LOW])])
        return n, holding - own

    def _holding(self, wall: Bracing, *, only_own: bool = False) -> tuple[Array, Array]:
        """The same, without the moment of the storey's shear."""
        leaf = self.graph.parts[wall.parts[0]].leaf
        loads: Parcels = self.received[np.isin(self.received.target, (*wall.parts, *wall.posts))]
        _, bottom, _, top = leaf.elevation.bounds
        is_own = loads.source == self.own_weight
        above = np.clip((top - wall.bottom) / (top - bottom), 0.0, 1.0)
        counted = np.where(is_own, above, loads.middle[:, 2] > wall.bottom + _OVER_THE_FLOOR)
        # The bounds of its own couple would count twice, so that is added as V h.
        counted *= (loads.source != self.couples) | (loads.middle[:, 2] > wall.top + _OVER_THE_FLOOR)
        force = loads.force * (counted * is_own if only_own else counted)[:, None, None]
        ends = np.array([(pier.start, pier.end) for pier in wall.piers])
        spread = np.sort([(end[:, :2] - leaf.start) @ leaf.direction for end in (loads.a, loads.b)], axis=0)
        # Load over an opening goes to the nearer pier.
        bounds = np.concatenate([[-np.inf], (ends[:-1, 1] + ends[1:, 0]) / 2, [np.inf]])[:, None]
        cut = np.clip(bounds, spread[0] - 1e-4, spread[1] + 1e-4)
        share = np.diff(cut, axis=0) / (spread[1] - spread[0] + 2e-4)
        at = np.clip((cut[:-1] + cut[1:]) / 2, ends[:, :1], ends[:, 1:])
        arms = np.array([ends[:, 1:] - at, at - ends[:, :1]]) * share
        return share @ force[:, LOW], arms @ force[:, LOW]


def _by_its_cause(verdict: WallVerdict) -> WallVerdict:
    """A wall that tips has no compressed length left to shear, so it fails by its overturning."""
    if not any(check.id == "wall_overturning" and check.utilisation > 1 for check in verdict.checks):
        return verdict
    kept = [check for check in verdict.checks if check.id != "wall_shear" or check.utilisation < HOPELESS]
    return replace(verdict, checks=kept)


def _masonry_shear(n_d: Array, toe_moment: Array, length: float, t: float, masonry: Masonry) -> Array:
    return clauses.masonry_shear(
        n_d=n_d,
        toe_moment=toe_moment,
        length=length,
        t=t,
        f_vk0=masonry.f_vk0,
        f_b=masonry.f_b,
        gamma_m=masonry.gamma_m,
    )
