"""Diagonals that stop short on gusset plates, taken on to the members that the plates are fixed to."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from loadpath.structure.arrays import Array
from loadpath.structure.assumptions import Assumption
from loadpath.structure.model import Role
from loadpath.structure.recognise.part import Part, neighbours, with_role
from loadpath.structure.recognise.roles import CONNECTION
from loadpath.structure.shapes.solids import Bar, Cut

_SLOPES = (0.17, 0.95)  # of a diagonal's axis, upwards
_TOUCH = 0.02
_SMALLEST = 0.12  # gusset
_REACH = 0.8
_MISS = 0.2  # how far the axes may pass each other
_EXTENDED = Assumption("support", "It ends on a gusset plate, and is taken on to the node behind it.")


def extend_through_gussets(parts: Sequence[Part]) -> None:
    members = with_role(parts, Role.MEMBER)
    diagonals = [part for part in members if _SLOPES[0] < abs(part.bar.axes[0, 2]) < _SLOPES[1]]
    plates = [part for part in parts if part.skipped == CONNECTION and np.sort(part.size)[1] > _SMALLEST]
    if not (diagonals and plates):
        return
    fixed_to, drawn = neighbours(plates, members, _TOUCH), {part: part.bar for part in members}
    for part, near in neighbours(diagonals, plates, _TOUCH).items():
        bar, lengths = part.bar, []
        for end, outwards in ((bar.start, -bar.axes[0]), (bar.point(bar.length), bar.axes[0])):
            own = [plate for plate in near if _holds(plate, end)]
            others = [drawn[other] for plate in own for other in fixed_to[plate] if other is not part]
            lengths.append(_to_node(end, outwards, [other for other in others if other.length > _REACH]))
        if any(lengths) and not bar.irregular:
            part.solids = (_longer(bar, *lengths),)
            part.makeup = replace(part.makeup, assumptions=(*part.makeup.assumptions, _EXTENDED))


def _holds(plate: Part, point: Array) -> bool:
    return bool((plate.bounds[0] - 0.06 <= point).all() and (point <= plate.bounds[1] + 0.06).all())


def _to_node(end: Array, outwards: Array, others: Sequence[Bar]) -> float:
    """How far its axis runs on to that of a column, or else of the longest beam."""
    for other in sorted(others, key=lambda other: (abs(other.axes[0, 2]) < _SLOPES[1], -other.length)):
        if abs(other.axes[0] @ outwards) > 0.98:
            continue
        (run, along), *_ = np.linalg.lstsq(np.column_stack([outwards, -other.axes[0]]), other.start - end)
        miss = end + run * outwards - other.point(float(np.clip(along, 0, other.length)))
        if -_MISS < run <= _REACH and np.linalg.norm(miss) <= _MISS:
            return float(run) if run > _TOUCH else 0.0
    return 0.0


def _longer(bar: Bar, before: float, after: float) -> Bar:
    """An end that is sawn to fit its corner is part of the connection, and no notch in the longer bar."""
    kept = list(bar.cuts)
    for end, tip, added in ((0, 0.0, before), (-1, bar.length, after)):
        while (
            added
            and kept
            and _is_bevel(kept[end])
            and abs((kept[end].start, kept[end].end)[end] - tip) < _TOUCH
        ):
            cut = kept.pop(end)
            tip = (cut.end, cut.start)[end]
    cuts = tuple(replace(cut, start=cut.start + before, end=cut.end + before) for cut in kept)
    return replace(bar, start=bar.point(-before), length=bar.length + before + after, cuts=cuts)


def _is_bevel(cut: Cut) -> bool:
    return cut.below[0] != cut.below[1] or cut.above[0] != cut.above[1]
