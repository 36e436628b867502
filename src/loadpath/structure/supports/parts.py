"""The nodes of the support graph: one for each solid of each element that load can pass through."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from math import hypot
from typing import Final

from loadpath.structure.arrays import Array
from loadpath.structure.model import Bearing, Element
from loadpath.structure.recognise.walls import SKIN
from loadpath.structure.shapes.solids import Bar, Block, Leaf, Panel, Solid, box_size

_LEVEL = 0.05  # rise per length
PLUMB = 0.035  # lean per length


class Kind(Enum):
    BEAM = auto()
    COLUMN = auto()
    DECK = auto()
    WALL = auto()
    FOOTING = auto()
    SPACER = auto()


class Subsoil(Enum):
    """What is under one part of a slab that reaches beyond a cellar."""

    CELLAR = auto()
    GROUND = auto()
    LIKELY_GROUND = auto()


MEMBERS = (Kind.BEAM, Kind.COLUMN)


@dataclass(eq=False)
class Part:
    """Besides its fields it has these, which are read too often to be properties:

    `bar`, if its solid is one, with its `run` in plan and its `rise`, both per length along it.
    `heading`, the way in plan that a beam or wall runs, or that a column's depth does.
    `is_sloped`, for a beam that is not level.
    """

    element: Final[Element]
    kind: Final[Kind]
    solid: Final[Solid]
    share: Final[float] = 1.0  # of the element's volume
    assumed: Final[bool] = False  # a deck that is not in the model
    slabs: Final[tuple[Panel, ...]] = ()  # those of concrete near a beam of concrete
    subsoil: Final[Subsoil | None] = None

    def __post_init__(self) -> None:
        self.heading: tuple[float, float]
        self.run: float
        self.rise: float
        self.is_sloped: bool = False
        if isinstance(self.solid, Leaf):
            self.heading = _unit(*self.solid.direction.tolist())
        elif isinstance(self.solid, Bar):
            (x, y, rise), _, depth = self.solid.axes.tolist()
            self.bar, self.run, self.rise = self.solid, hypot(x, y), rise
            self.heading = _unit(x, y) if self.kind is Kind.BEAM else _unit(*depth[:2])
            self.is_sloped = self.kind is Kind.BEAM and abs(rise) > _LEVEL

    @property
    def panel(self) -> Panel:
        assert isinstance(self.solid, Panel)
        return self.solid

    @property
    def leaf(self) -> Leaf:
        assert isinstance(self.solid, Leaf)
        return self.solid

    @property
    def foot(self) -> float:
        """The distance along a bar of its lower end."""
        return 0.0 if self.rise >= 0 else self.bar.length

    @property
    def is_concrete(self) -> bool:
        return self.element.material.kind == "concrete"

    @property
    def is_partition(self) -> bool:
        return self.kind is Kind.WALL and self.element.bearing is Bearing.NO

    @property
    def is_skin(self) -> bool:
        """A wall that stands for the boards on drawn studs."""
        return self.element.skipped == SKIN

    @property
    def label(self) -> str:
        return self.element.product.name or self.element.id

    def x_at(self, points: Array) -> Array:
        """Where along a bar each point's load arrives: plumb onto a beam, level onto a column."""
        offset = points - self.bar.start
        if self.kind is Kind.COLUMN:
            return offset[..., 2] / self.rise
        return (offset[..., 0] * self.heading[0] + offset[..., 1] * self.heading[1]) / self.run

    def x_of(self, points: Iterable[Sequence[float]]) -> list[float]:
        """The same as `x_at`, and faster for a few points."""
        x0, y0, z0 = self.bar.start.tolist()
        if self.kind is Kind.COLUMN:
            return [(z - z0) / self.rise for _, _, z in points]
        (dx, dy), run = self.heading, self.run
        return [((x - x0) * dx + (y - y0) * dy) / run for x, y, _ in points]


def _unit(x: float, y: float) -> tuple[float, float]:
    length = hypot(x, y)
    return x / length, y / length


def volume(solid: Solid) -> float:
    if isinstance(solid, Leaf):
        size = solid.elevation.area * solid.thickness
    elif isinstance(solid, Panel):
        size = solid.outline.area * solid.thickness * hypot(1.0, *solid.plane[:2])
    elif isinstance(solid, Block):
        size = solid.outline.area * (solid.top - solid.bottom)
    else:
        size = solid.section.area * solid.length
    return max(size, 1e-9)


def half_extents(bar: Bar) -> tuple[float, float]:
    """Half of a beam's width in plan, and half of its depth measured plumb."""
    b, h = box_size(bar)
    up_y, up_z = abs(bar.axes.item(1, 2)), abs(bar.axes.item(2, 2))
    run = max(hypot(up_y, up_z), 1e-9)
    return (b * up_z + h * up_y) / run / 2, (b * up_y + h * up_z) / run**2 / 2
