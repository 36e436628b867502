"""The factors on strength and stiffness. EN 1995-1-1 section 3."""

import numpy as np

from loadpath.structure.analysis.effects import MemberEffects
from loadpath.structure.annexes.annex import DURATIONS, Duration
from loadpath.structure.arrays import Array
from loadpath.structure.assumptions import Assumption
from loadpath.structure.materials.material import MaterialKind, TimberStrength

# Solid timber, glulam and LVL share these, by service class. Table 3.1.
_K_MOD = np.array([[0.6, 0.7, 0.8, 0.9, 1.1], [0.6, 0.7, 0.8, 0.9, 1.1], [0.5, 0.55, 0.65, 0.7, 0.9]])

TAKEN_AS = {
    1: Assumption("method", "Timber is taken as dry and indoors: service class 1.", "service_class = 1"),
    2: Assumption(
        "method", "Timber outside and under cover is taken as service class 2.", "service_class = 2"
    ),
    3: Assumption(
        "method", "Timber that nothing shelters is taken as wet: service class 3.", "service_class = 2"
    ),
}


def service_class(member: MemberEffects) -> int:
    return member.inputs.service_class or member.service_class


def service_assumptions(member: MemberEffects) -> tuple[Assumption, ...]:
    return () if member.inputs.service_class else (TAKEN_AS[member.service_class],)


def k_mod(*, durations: tuple[Duration, ...], service_classes: list[int]) -> Array:
    """(durations, service classes). Table 3.1."""
    return _K_MOD.T[np.ix_([DURATIONS.index(d) for d in durations], [c - 1 for c in service_classes])]


def k_h(*, kind: MaterialKind, strength: TimberStrength, h: float) -> float:
    """The size factor of a rectangle, for its depth in bending or its width in tension. (3.1) to (3.3)."""
    if kind == "lvl":
        return float(min((0.3 / h) ** strength.size_exponent, 1.2))
    if kind == "glulam":
        return float(min(max(0.6 / h, 1.0) ** 0.1, 1.1))
    return float(min(max(0.15 / h, 1.0) ** 0.2, 1.3)) if strength.rho_k <= 700 else 1.0


def k_l(*, strength: TimberStrength, length: float) -> float:
    """The length factor of LVL in tension. (3.4)."""
    return float(min((3.0 / length) ** (strength.size_exponent / 2), 1.1))
