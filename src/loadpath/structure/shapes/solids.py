"""The four idealised solids that the support graph is found from."""

from dataclasses import dataclass

from shapely import Polygon

from loadpath.structure.arrays import Array
from loadpath.structure.sections.section import Section
from loadpath.structure.shapes.elevation import Elevation


@dataclass(frozen=True)
class Cut:
    """A length of a bar over which part of its section is missing: a notch, a bevel or a hole.

    `below` and `above` are the depths lost at the -z and +z edges, at `start` and at `end`, linear between.
    """

    start: float
    end: float
    below: tuple[float, float]
    above: tuple[float, float]
    width_left: float = 1.0  # the share of the width that is left, as at a halved joint
    hole: float = 0.0  # the depth of a hole through the side, inside the section
    is_skew_end: bool = False  # the width runs out to nothing, over no more than twice itself


@dataclass(frozen=True, eq=False)
class Bar:
    """A straight member, which fills the box of `length` × `section.b` × `section.h` around its axis.

    It starts at the end with the lowest x, then y, then z (to 1 mm). Its z axis lies along the section's
    depth, and never points down.
    """

    start: Array  # (3,), the middle of the box's end
    axes: Array  # (3, 3), rows x, y, z, right-handed
    length: float
    section: Section
    cuts: tuple[Cut, ...] = ()  # in order along the bar
    irregular: str | None = None  # why no one section describes it, such as "curved" or "tapered"
    drawn: tuple[float, float] | None = None  # b and h as drawn, where the section is not the drawn one
    elevation: Elevation | None = None  # of tapered or curved timber; `section` is then its shallowest

    def point(self, x: float) -> Array:
        return self.start + x * self.axes[0]  # type: ignore[no-any-return]


def box_size(bar: Bar) -> tuple[float, float]:
    """The width and depth of a bar as drawn, which is what touches its neighbours."""
    return bar.drawn or (bar.section.b, bar.section.h)


@dataclass(frozen=True, eq=False)
class Panel:
    """One plane of a floor or roof."""

    outline: Polygon  # in plan, with its openings
    plane: Array  # (3,): the top face is z = plane[0] x + plane[1] y + plane[2]
    thickness: float  # square to the plane


@dataclass(frozen=True, eq=False)
class Leaf:
    """One straight run of a wall."""

    start: Array  # (2,), on the centre line in plan
    direction: Array  # (2,), unit
    thickness: float
    elevation: Polygon  # (distance from `start`, z), with its openings


@dataclass(frozen=True, eq=False)
class Block:
    """Anything else, as an upright prism."""

    outline: Polygon  # in plan
    bottom: float
    top: float


Solid = Bar | Panel | Leaf | Block
