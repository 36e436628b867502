"""A batch of steel members that runs the cold clauses on hot steel. EN 1993-1-2 4.2.2, 4.2.3 and Annex E."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from loadpath.checks.fire.steel_interaction import GREATEST_LAMBDA_Y, betas_of, check_interaction
from loadpath.checks.stations import Places, Stations
from loadpath.checks.steel.batch import Batch, Values
from loadpath.checks.steel.beam import check_lateral_torsional
from loadpath.checks.steel.beam_column import lengths_of, terms_of
from loadpath.checks.steel.column import check_buckling, modes_of
from loadpath.checks.steel.critical_segments import elastic_of
from loadpath.checks.steel.cross_section import check_cross_sections
from loadpath.checks.steel.cuts import check_copes
from loadpath.checks.steel.profile import Profiles, is_shape, profiles_of, take
from loadpath.checks.steel.segments import segments_of
from loadpath.checks.steel.webs import check_bedded_webs
from loadpath.structure.annexes.annex import Annex, SteelValues
from loadpath.structure.arrays import Array
from loadpath.structure.fire.steel_material import AMBIENT, reductions
from loadpath.structure.loads.combinations import in_fire

_EPSILON_SHARE = 0.85  # (4.2)
_CLAUSES = {
    "tension": "4.2.3.1",
    "compression": "4.2.3.2",
    "buckling": "4.2.3.2",
    "bearing": "4.2.3.2",
    "shear": "4.2.3.3, 4.2.3.4",
    "bending": "4.2.3.3, 4.2.3.4",
    "lateral_torsional": "4.2.3.3, 4.2.3.4",
    "buckling_bending": "4.2.3.5 {}",
}
_WITH_COLD_CLAUSE = "4.2.1, with {}"
_HOT_VALUES = "; f_y_theta is k_y_theta f_y, or k_p02_theta f_y in class 4, and E and G include k_E_theta"


class HotBatch(Batch):
    """What does not depend on the temperature is found once, so that many temperatures can be tried."""

    situation = "fire"

    def __init__(self, stations: Stations, annex: Annex, kappa: Sequence[float]) -> None:
        gamma = annex.fire.gamma_m_steel
        values = replace(annex.steel, gamma_m0=gamma, gamma_m1=gamma)
        self._unheated = _unheated_profiles(stations, values, kappa)
        super().__init__(stations, in_fire(stations.actions, annex), values, self._unheated)
        self._temperatures = np.full(len(stations.members), AMBIENT)
        self._peaks: Array | None = None  # gathered in place of checks, if it is set
        self._segments = segments = segments_of(stations)
        self._elastic = elastic_of(self, segments)
        if self.can_buckle:
            self._modes, self._lengths = modes_of(self, segments), lengths_of(stations, segments)
            self._betas = betas_of(self, self._lengths, self._modes, segments)

    def check_at(self, temperatures: Array) -> None:
        self._peaks = None
        self._run(temperatures)

    def utilisations_at(self, temperatures: Array) -> Array:
        """Each member's worst, without the working."""
        self._peaks = peaks = np.zeros(len(temperatures))
        self._run(temperatures)
        return peaks

    def eps_in_shear(self) -> Array:
        """The 0.85 of (4.2) stands for √(k_E / k_y), which is less than that from 560 to 770 °C."""
        k = reductions(self._temperatures[self.stations.places.owner])
        return np.asarray(self.by_station.eps * np.minimum(np.sqrt(k.k_e / k.k_y) / _EPSILON_SHARE, 1.0))

    def record(
        self,
        check_id: str,
        *,
        clause: str,
        formula: str,
        utilisation: Array,
        values: Values,
        places: Places | None = None,
    ) -> None:
        owner = (places or self.stations.places).owner
        if self._peaks is not None:
            np.maximum.at(self._peaks, owner, utilisation.max(axis=0))
            return
        k = reductions(self._temperatures)
        heat = {
            "theta_a_C": self._temperatures,
            "f_y_MPa": self._unheated.f_y,
            "k_y_theta": k.k_y,
            "k_p02_theta": k.k_p02,
            "k_E_theta": k.k_e,
        }
        super().record(
            check_id,
            clause="EN 1993-1-2 " + _CLAUSES.get(check_id, _WITH_COLD_CLAUSE).format(clause),
            formula=_in_hot_symbols(formula) + _HOT_VALUES,
            utilisation=utilisation,
            values={_in_hot_symbols(name): value for name, value in values.items()}
            | {name: value[owner] for name, value in heat.items()},
            places=places,
        )

    def _run(self, temperatures: Array) -> None:
        k, p, owner = reductions(temperatures), self._unheated, self.stations.places.owner
        self._temperatures = temperatures
        # κ may not lift the resistance above the cold one.
        self.by_member = p._replace(
            f_y=p.f_y * k.k_y,
            f_4=p.f_y * k.k_p02,
            e=p.e * k.k_e,
            g=p.g * k.k_e,
            kappa=np.maximum(p.kappa, k.k_y),
        )
        self.by_station = take(self.by_member, owner)
        check_cross_sections(self)
        check_copes(self)
        check_bedded_webs(self)
        elastic = self._elastic.softened(k.k_e[self._segments.reaches.owner])
        bent = check_lateral_torsional(self, self._segments, elastic)
        if self.can_buckle:
            modes, lengths = self._modes.softened(k.k_e[owner]), self._lengths
            check_buckling(self, modes)
            greatest = GREATEST_LAMBDA_Y * np.sqrt(k.k_y / k.k_e)[lengths.places.owner]
            check_interaction(self, lengths, terms_of(self, lengths, modes, bent), self._betas, greatest)


def _unheated_profiles(stations: Stations, values: SteelValues, kappa: Sequence[float]) -> Profiles:
    """One buckling curve without a plateau serves all sections: (4.6), (4.12) and (4.14)."""
    p = profiles_of(stations.members, values, _EPSILON_SHARE)
    alpha, zero = 0.65 * np.sqrt(235e6 / p.f_y), np.zeros_like(p.f_y)
    return p._replace(
        alpha_y=alpha, alpha_z=alpha, alpha_lt=alpha, plateau=zero, rolled=zero,
        kappa=np.where(p.class_y < 4, kappa, 1.0),
        # A box that is far from its critical moment does not buckle sideways, hot or cold.
        lambda_lt_0=p.lambda_lt_0 * is_shape(p, "rhs"),
    )  # fmt: skip


def _in_hot_symbols(text: str) -> str:
    return re.sub("gamma_M[01]", "gamma_M_fi", text).replace("f_y", "f_y_theta")
