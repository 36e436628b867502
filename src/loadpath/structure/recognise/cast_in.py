"""Pipes, insulation and reinforcement boxes that lie inside concrete, and are drawn as members."""

from collections.abc import Sequence

import numpy as np

from loadpath.structure.materials.names import substance
from loadpath.structure.model import Role
from loadpath.structure.recognise.overlaps import lie_within
from loadpath.structure.recognise.part import Part, neighbours, with_role
from loadpath.structure.shapes.blocks import hull_block

CAST_IN = "cast into concrete"
_THINNEST_MEMBER = 0.065  # of concrete, with bars and their cover
_STATIONS = (np.arange(20) + 0.5) / 20
_INSIDE = 0.8  # of its length


def find_cast_in(parts: Sequence[Part]) -> None:
    """Left as members, they would take load from what they lie in."""
    weak = [part for part in with_role(parts, Role.MEMBER) if _cannot_bear(part)]
    structure = with_role(parts, Role.MEMBER, Role.DECK, Role.WALL, Role.FOOTING)
    excluded = set(weak)
    concrete = [part for part in structure if part.makeup.kind == "concrete" and part not in excluded]
    for part, around in neighbours(weak, concrete, 0.0).items():
        bar = part.bar
        axis = bar.start + np.outer(_STATIONS * bar.length, bar.axes[0])
        solids = [solid for other in around for solid in other.solids]
        if part.product.mesh and lie_within(axis, solids).mean() >= _INSIDE:
            part.role, part.skipped = Role.WEIGHT, CAST_IN
            part.solids = (hull_block(part.product.mesh.vertices),)


def _cannot_bear(part: Part) -> bool:
    product, section = part.product, part.bar.section
    if part.is_declared or product.inputs.loads or product.inputs.material or part.truss:
        return False
    if part.makeup.kind == "concrete":
        return min(section.b, section.h) < _THINNEST_MEMBER
    found = substance(product.materials[0]) if product.materials else None
    return part.makeup.kind == "unknown" and found is not None and not (found.bearing or found.foreign)
