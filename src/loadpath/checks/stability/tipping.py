"""Static equilibrium of a wall, or of a building. EN 1990 6.4.2."""

import numpy as np

from loadpath.checks.recorder import worst_of
from loadpath.checks.records import Check
from loadpath.structure.arrays import Array
from loadpath.structure.loads.combinations import Combinations


def check_tipping(check_id: str, symbol: str, effects: Array, combinations: Combinations) -> list[Check]:
    """`effects` is (ways, actions), with what holds it down positive. The symbol is M or N."""
    holding, tipping = (effect.clip(min=0) @ combinations.factors.T for effect in (effects, -effects))
    ratio = tipping / np.maximum(holding, 1e-9)
    way, unit = ratio.max(axis=1).argmax(), "kNm" if symbol == "M" else "kN"
    values = {f"{symbol}_dst_{unit}": tipping[way], f"{symbol}_stb_{unit}": holding[way]}
    formula = f"{symbol}_dst / {symbol}_stb"
    return worst_of(check_id, "EN 1990 6.4.2, Table A1.2(A)", formula, combinations, ratio[way], values)
