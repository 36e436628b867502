"""Masonry walls and columns."""

from collections.abc import Sequence
from dataclasses import replace

from loadpath.checks.analysis import Analysis
from loadpath.checks.masonry.column import check_column
from loadpath.checks.masonry.strengths import (
    Masonry,
    bearing_thickness,
    is_masonry,
    masonry_of,
    usual_unit,
)
from loadpath.checks.masonry.wall import MasonryWall
from loadpath.checks.part_verdict import PartVerdict
from loadpath.checks.recorder import peak
from loadpath.checks.wall_earth import Earth
from loadpath.checks.wall_forces import walls_of
from loadpath.structure.assumptions import Assumption
from loadpath.structure.supports.parts import Kind
from loadpath.structure.walls.piers import Walls

_LEAST_PIER = 0.199  # under the side of a square of 0.04 m², the least section of EN 1996-1-1 1.1.1(4)
_ON_PARTITIONS = Assumption(
    "framing", "A masonry wall needs the heavy partitions that meet it: they are tied to it, and must stay."
)


def parts_to_check(analysis: Analysis) -> list[int]:
    outcomes = analysis.takedown.outcomes
    return [
        number
        for number, part in enumerate(analysis.graph.parts)
        if is_masonry(part.element)
        and part.element.skipped is None
        and (
            bool(outcomes[number].effects)
            if part.kind is Kind.COLUMN
            else part.kind is Kind.WALL and part.element.core is not None and not part.element.inputs.studs
        )
    ]


def check_parts(analysis: Analysis, numbers: Sequence[int]) -> dict[int, PartVerdict]:
    walls = walls_of(analysis)
    earth = Earth(analysis)
    usual, verdicts = usual_unit(analysis.building.elements), {}
    for number in numbers:
        part = analysis.graph.parts[number]
        masonry = masonry_of(part.element, analysis.annex, usual)
        if part.kind is Kind.WALL:
            verdicts[number] = _check_wall(analysis, walls, earth, number, masonry)
        else:
            verdicts[number] = check_column(analysis, analysis.takedown.outcomes[number].effects[0], masonry)
    return verdicts


def _check_wall(analysis: Analysis, walls: Walls, earth: Earth, number: int, masonry: Masonry) -> PartVerdict:
    """Partitions come and go, so they are counted on only where that saves the wall."""
    element = analysis.graph.parts[number].element

    def verdict(*, on_partitions: bool) -> PartVerdict:
        wall = walls.of(number, _LEAST_PIER, on_partitions=on_partitions)
        wall = replace(wall, thickness=bearing_thickness(element, wall.thickness))
        return MasonryWall(analysis, number, wall, masonry, earth).verdict()

    alone = verdict(on_partitions=False)
    if peak(alone.checks) > 1 and peak((held := verdict(on_partitions=True)).checks) <= 1:
        return replace(held, assumptions=(*held.assumptions, _ON_PARTITIONS))
    return alone
