"""The level of the ground round a building with a basement."""

import re

import numpy as np

from loadpath.structure.model import Building
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.parts import Kind

_BASEMENT = re.compile(
    r"basement|cellar|kjeller|kælder|källar|keller|kelder|untergescho|sous-sol|s[oó]tano|подвал"
    r"|(?<![a-z0-9])([ku]g|[bku]0?[1-9])(?![a-z0-9])|(^|\s)-0?[1-9](?![0-9.,])",
    re.IGNORECASE,
)
_LEAST_DEPTH = 1.0
_LOWEST_STOREY = 1.8
_NEAR_ZERO = 0.6


def ground_level(building: Building, graph: SupportGraph, base: float) -> float:
    """`base`, unless a storey is named as a basement: then its walls' top, or its lowest outer sill."""
    tops = [
        graph.prisms.highest(number)
        for number, part in enumerate(graph.parts)
        if part.kind is Kind.WALL and _BASEMENT.search(part.element.product.storey)
    ]
    if not tops or max(tops) > graph.prisms.z_range.max() - _LEAST_DEPTH:
        return base
    return _under_the_sills(building, tops, base)


def fill_level(building: Building, graph: SupportGraph, base: float) -> float:
    """For the earth, a storey that ends at the model's zero is buried too. In doubt, it keeps its wind."""
    if (named := ground_level(building, graph, base)) > base or base > -_LOWEST_STOREY:
        return named
    walls = [number for number, part in enumerate(graph.parts) if part.kind is Kind.WALL]
    tops = [graph.prisms.highest(n) for n in walls if graph.prisms.lowest(n) < -_LOWEST_STOREY]
    is_floored = any(
        part.kind is Kind.DECK and graph.prisms.highest(number) < -_LOWEST_STOREY
        for number, part in enumerate(graph.parts)
    )
    tops = [min(top, 0.0) for top in tops if abs(top) < _NEAR_ZERO]
    return _under_the_sills(building, tops, base) if tops and is_floored else base


def _under_the_sills(building: Building, tops: list[float], base: float) -> float:
    sills = [
        float(product.mesh.vertices[:, 2].min())
        for product in (element.product for element in building.elements)
        if product.mesh
        and (
            product.kind in ("window", "curtain_wall")
            or (product.kind == "door" and product.external is not False)
        )
    ]
    level = min([float(np.median(tops)), *sills])
    return level if level > base + _LEAST_DEPTH else base
