"""The checks of one part, each at its worst place and combination."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from loadpath.checks.records import Check, Situation
from loadpath.checks.stations import Places
from loadpath.structure.arrays import Array
from loadpath.structure.loads.combinations import Combinations

Working = dict[str, ArrayLike]  # in SI units; each name ends in the unit that it is shown in


@dataclass(frozen=True, eq=False)
class Recorder:
    """Turns utilisations into the one check at their worst."""

    combinations: Combinations
    at: Array
    situation: Situation = "uls"

    def __call__(
        self, check_id: str, clause: str, formula: str, utilisation: Array, values: Mapping[str, ArrayLike]
    ) -> list[Check]:
        found = Places(np.zeros(len(self.at), dtype=np.intp), self.at).worst(
            check_id,
            clause=clause,
            formula=formula,
            combinations=self.combinations,
            utilisation=np.broadcast_to(utilisation, (len(self.combinations.names), len(self.at))),
            values=values,
            situation=self.situation,
        )
        return list(found.values())


def worst_of(
    check_id: str,
    clause: str,
    formula: str,
    combinations: Combinations,
    utilisation: ArrayLike,
    values: Mapping[str, ArrayLike],
    situation: Situation = "uls",
    *,
    at: float | None = None,
) -> list[Check]:
    """`utilisation` and the values are one number, or one for each combination. Empty if it is all zero."""
    columns = {name: np.reshape(value, (-1, 1)) for name, value in values.items()}
    record = Recorder(combinations, np.array([at or 0.0]), situation)
    found = record(check_id, clause, formula, np.reshape(utilisation, (-1, 1)), columns)
    return found if at is not None else [check.model_copy(update={"at_m": None}) for check in found]


def peak(checks: Iterable[Check]) -> float:
    return max((check.utilisation for check in checks), default=0.0)
