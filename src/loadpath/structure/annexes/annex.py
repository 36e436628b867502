"""The nationally determined values, read from the annex's file into SI units."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Literal, get_args

from loadpath.structure.errors import InputError
from loadpath.structure.loads.actions import Action

Duration = Literal["permanent", "long", "medium", "short", "instantaneous"]
DURATIONS: tuple[Duration, ...] = get_args(Duration)  # longest first


@dataclass(frozen=True)
class ActionValues:
    psi_0: float
    psi_1: float
    psi_2: float
    duration: Duration


@dataclass(frozen=True)
class Imposed(ActionValues):
    q_k: float  # Pa
    point: float  # Q_k, N


@dataclass(frozen=True)
class Terrain:
    k_r: float
    z_0: float
    z_min: float


@dataclass(frozen=True)
class WindAltitude:
    v_0: float  # the speed that is reached `climb` above the treeline
    treeline: float  # H_0, where the site gives none
    lowest_treeline: float  # in the country
    climb: float  # H_top less H_0


@dataclass(frozen=True)
class SpeedUp:
    """Over one shape of hill."""

    gain: float
    a: float
    k_red_before: float  # upwind of the crest
    k_red_behind: float


@dataclass(frozen=True)
class Exposure:
    """What the peak wind pressure depends on."""

    terrain: Mapping[str, Terrain]
    altitude: WindAltitude | None
    hills: Mapping[str, SpeedUp]  # by shape; empty where EN 1991-1-4 A.3 holds


@dataclass(frozen=True)
class Spectrum:
    s: float
    t_b: float
    t_c: float
    t_d: float


@dataclass(frozen=True)
class SeismicValues:
    importance: Mapping[str, float]  # γ_I, by class from the lowest
    beta: float
    clause: str
    criteria: Mapping[str, float]  # for leaving seismic design out, each with its figure
    always_designed: Sequence[str]  # classes
    ground: Mapping[str, Spectrum]  # by ground type


@dataclass(frozen=True)
class Equation:
    gamma_g: float
    leading: bool  # one variable action acts in full; otherwise each has its ψ_0


@dataclass(frozen=True)
class PartialFactors:
    equations: tuple[Equation, ...]
    gamma_q: float
    gamma_g_favourable: float
    gamma_g_equilibrium: float
    gamma_g_tipping: float  # in equilibrium, where it is unfavourable
    k_fi_permanent: Mapping[int, float]  # by reliability class
    k_fi_variable: Mapping[int, float]


@dataclass(frozen=True)
class TimberValues:
    gamma_m: Mapping[str, float]  # by material kind
    k_cr: Mapping[str, float]


@dataclass(frozen=True)
class SteelValues:
    gamma_m0: float
    gamma_m1: float
    lambda_lt_0: float
    beta_lt: float
    eta: float


@dataclass(frozen=True)
class ConcreteValues:
    gamma_c: float
    gamma_s: float
    alpha_cc: float
    alpha_ct: float
    alpha_plain: float  # α_cc,pl and α_ct,pl
    k_shear: float  # C_Rd,c γ_c


@dataclass(frozen=True)
class WallValues:
    gamma_m_masonry: float
    gamma_m_connections: float  # of timber


@dataclass(frozen=True)
class FireValues:
    leading_psi: Mapping[str, int]  # by action kind: 1 for ψ_1, 2 for ψ_2
    gamma_m_timber: float
    gamma_m_steel: float


@dataclass(frozen=True)
class SpanRatios:
    """The n of span / n."""

    instant: float
    final: float


@dataclass(frozen=True)
class VibrationValues:
    criterion: str  # for timber floors: "en1995" or "hu-chui"
    a: float  # m under 1 kN
    b: float
    longest_span: float  # for which `a` holds; Hu and Chui judge longer floors
    damping: float
    resonant_damping: float  # in the acceleration check
    acceleration: float
    resonant_a: float  # m under 1 kN, for floors below 8 Hz
    least_frequency: Mapping[str, float]  # by use category


@dataclass(frozen=True, eq=False)
class Annex:
    name: str
    combination: PartialFactors
    imposed: Mapping[str, Imposed]  # by use category
    snow: ActionValues
    wind: ActionValues
    exposure: Exposure
    seismic: SeismicValues
    timber: TimberValues
    steel: SteelValues
    concrete: ConcreteValues
    walls: WallValues
    fire: FireValues
    deflection: Mapping[str, SpanRatios]  # for "timber" and "steel"
    vibration: VibrationValues

    def values_of(self, action: Action) -> ActionValues:
        if action.kind in ("imposed", "point"):
            return self.imposed[action.use]
        return {"permanent": _PERMANENT, "snow": self.snow, "wind": self.wind}[action.kind]


_PERMANENT = ActionValues(1.0, 1.0, 1.0, "permanent")


@cache
def load_annex(name: str) -> Annex:
    known = {
        f.name.removesuffix(".toml"): f for f in files(__package__).iterdir() if f.name.endswith(".toml")
    }
    if name not in known:
        raise InputError(f"Unknown annex {name!r}. The annexes are {', '.join(sorted(known))}.")
    data = tomllib.loads(known[name].read_text(encoding="utf-8"))
    factors = data["combination"]
    factors["equations"] = tuple(Equation(**row) for row in factors["equations"])
    for key in ("k_fi_permanent", "k_fi_variable"):
        factors[key] = dict(enumerate(factors[key], start=1))
    for row in (data["snow"], data["wind"], *data["imposed"].values()):
        row["psi_0"], row["psi_1"], row["psi_2"] = row.pop("psi")
    for key in ("a", "resonant_a"):
        data["vibration"][key] /= 1e3
    wind = data["wind"]
    exposure = Exposure(
        terrain={category: Terrain(**row) for category, row in wind.pop("terrain").items()},
        altitude=WindAltitude(**wind.pop("altitude")) if "altitude" in wind else None,
        hills={shape: SpeedUp(**row) for shape, row in wind.pop("hills", {}).items()},
    )
    ground = {kind: Spectrum(**row) for kind, row in data["seismic"].pop("ground").items()}
    return Annex(
        name=name,
        combination=PartialFactors(**factors),
        imposed={
            use: Imposed(**row | {"q_k": row["q_k"] * 1e3, "point": row["point"] * 1e3})
            for use, row in data["imposed"].items()
        },
        snow=ActionValues(**data["snow"]),
        wind=ActionValues(**wind),
        exposure=exposure,
        seismic=SeismicValues(**data["seismic"], ground=ground),
        timber=TimberValues(**data["timber"]),
        steel=SteelValues(**data["steel"]),
        concrete=ConcreteValues(**data["concrete"]),
        walls=WallValues(**data["walls"]),
        fire=FireValues(**data["fire"]),
        deflection={family: SpanRatios(**row) for family, row in data["deflection"].items()},
        vibration=VibrationValues(**data["vibration"]),
    )
