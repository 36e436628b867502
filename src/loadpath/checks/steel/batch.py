"""A batch of steel members under its design combinations: what all its checks share."""

from collections.abc import Mapping

import numpy as np

from loadpath.checks.records import Check, Situation
from loadpath.checks.stations import Places, Stations
from loadpath.checks.steel.classification import web_class
from loadpath.checks.steel.profile import Profiles, strength, take
from loadpath.structure.analysis.effects import Effect
from loadpath.structure.annexes.annex import SteelValues
from loadpath.structure.arrays import Array
from loadpath.structure.loads.combinations import Combinations

# An effect below this share of its resistance is rounding noise, and calls for no check of its own.
TRACE = 1e-5

Values = Mapping[str, Array | float]


class Batch:
    """Effects are magnitudes, (combinations, stations). `checks` gathers each member's worst, by id."""

    situation: Situation = "uls"

    def __init__(
        self, stations: Stations, combinations: Combinations, values: SteelValues, profiles: Profiles
    ) -> None:
        self.stations, self.combinations, self.values = stations, combinations, values
        self.by_member = profiles
        self.by_station = take(self.by_member, stations.places.owner)
        self.envelope = envelope = stations.combine(combinations)
        self.tension, self.compression = envelope.positive(Effect.N), envelope.negative(Effect.N)
        self.v_y, self.v_z = envelope.magnitude(Effect.V_Y), envelope.magnitude(Effect.V_Z)
        self.m_y, self.m_z = envelope.magnitude(Effect.M_Y), envelope.magnitude(Effect.M_Z)
        p = self.by_station
        self.can_buckle = bool(
            (self.compression > TRACE * p.area * p.f_y / 1000).any()
            or (self.m_z > TRACE * p.w_z * p.f_y).any()
        )
        self.checks: list[dict[str, Check]] = [{} for _ in stations.members]

    def eps_in_shear(self) -> Array:
        return self.by_station.eps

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
        utilisation = np.where(np.abs(utilisation) < TRACE, 0.0, utilisation)
        if not utilisation.any():
            return
        found = (places or self.stations.places).worst(
            check_id, clause=clause, formula=formula, combinations=self.combinations,
            utilisation=utilisation, values=values, situation=self.situation,
        )  # fmt: skip
        for member, check in found.items():
            earlier = self.checks[member].get(check_id)
            if earlier is None or check.utilisation > earlier.utilisation:
                self.checks[member][check_id] = check


def combined_class(p: Profiles, *, compression: Array, m_y: Array) -> Array:
    """The class under compression and bending about y together."""
    web = web_class(
        slenderness=p.web_c / (p.t_w * p.eps),
        n_ed=compression,
        n_web=np.maximum(p.webs * p.web_c * p.t_w * p.f_y, 1.0),
        sigma_n=compression / p.area,
        sigma_m=m_y * p.web_c / (2 * p.i_y),
    )
    return np.maximum(p.class_y, web)


def combined_resistances(p: Profiles, section_class: Array) -> tuple[Array, Array, Array]:
    """N_Rk in compression, M_y,Rk and M_z,Rk. Past class 2, N_Rk is that of pure compression."""
    plastic = section_class < 3
    return (
        np.where(plastic, p.area * p.f_y, p.a_eff * strength(p, p.class_n)),
        np.where(plastic, p.w_y, p.w_el_y) * strength(p, section_class),
        np.where(plastic, p.w_z, p.w_el_z) * strength(p, np.maximum(section_class, p.class_z)),
    )
