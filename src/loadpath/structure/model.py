"""The building: what each drawn thing is, what it is made of and what it weighs."""

from dataclasses import dataclass
from enum import Enum, auto

from shapely import MultiPolygon, Polygon

from loadpath.structure.assumptions import Assumption, Source
from loadpath.structure.drawing import BodilessSpace, Product
from loadpath.structure.materials.material import Material
from loadpath.structure.settings import Inputs
from loadpath.structure.shapes.solids import Block, Solid


class Role(Enum):
    """What an element does, and so which solids describe it."""

    MEMBER = auto()  # one Bar, or those of a whole truss
    DECK = auto()  # Panels
    WALL = auto()  # Leaves
    FOOTING = auto()  # Blocks; piles too
    SPACER = auto()  # Blocks that hand load on: a steel foot, a padstone, a stub, a base plate
    STAIR = auto()  # one Block; weighs on both its ends, and is walked on
    WEIGHT = auto()  # Blocks, or Panels if it lies flat; weighs, and carries nothing
    NONE = auto()  # no solids and no weight: a double, a tree, a marker, or a body that could not be read


class Bearing(Enum):
    """Whether a wall may prop what touches it."""

    YES = auto()
    DOUBTFUL = auto()  # only what could not stand without it
    NO = auto()  # a partition, or the skin of a frame that is drawn


@dataclass(frozen=True, eq=False)
class Corbel:
    block: Block  # the plan of its top, and its depth at the column's face
    pads: tuple[Polygon, ...] = ()


@dataclass(frozen=True, eq=False)
class Coffers:
    zone: MultiPolygon  # in plan, with the ribs between them
    rib_share: float  # of the width
    flange: float  # the concrete over them


@dataclass(frozen=True, eq=False)
class Element:
    product: Product
    role: Role
    solids: tuple[Solid, ...]
    material: Material  # of the bearing layer, if it has layers
    weight: float  # N, all layers, less the volume that another element weighs
    skipped: str | None = None  # why it is no part of the structure; None if it gets a status
    unreadable: str | None = None  # why it cannot be checked, whatever its loads
    bearing: Bearing = Bearing.YES
    core: float | None = None  # thickness of a deck's or wall's solid bearing layer; None if it has none
    finished: bool = False  # a deck whose finishes are modelled, as layers or as elements on it
    material_source: Source = "model"
    section_source: Source = "model"
    assumptions: tuple[Assumption, ...] = ()
    cast_with: str | None = None  # the slab or column that holds its solid and weight, and gives its verdict
    corbels: tuple[Corbel, ...] = ()  # of a concrete column
    coffers: Coffers | None = None  # of a waffle slab
    least_share: float = 1.0  # of its weight, that is sure to be there where weight helps
    precast: bool = False  # by its words or its properties

    @property
    def id(self) -> str:
        return self.product.id

    @property
    def inputs(self) -> Inputs:
        return self.product.inputs


@dataclass(frozen=True, eq=False)
class Room:
    name: str
    outline: Polygon | MultiPolygon  # in plan
    floor: float
    use: str | None  # EN 1991-1-1 category; None if nothing tells
    inputs: Inputs
    problem: str | None = None


@dataclass(frozen=True, eq=False)
class Building:
    elements: tuple[Element, ...]  # one for each product of the drawing, in its order
    rooms: tuple[Room, ...]
    warnings: tuple[str, ...] = ()
    bodiless: tuple[BodilessSpace, ...] = ()
