"""The model as drawn: bodies and words, with no judgement on what they do."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from shapely import Polygon

from loadpath.structure.arrays import Array, Indices
from loadpath.structure.settings import NO_INPUTS, Inputs
from loadpath.structure.shapes.solids import Cut

GLOBAL_ID = re.compile(r"[0-3][0-9A-Za-z_$]{21}")
WRONG_INPUT = "its LoadPath_Input is wrong"  # how such a `problem` starts

Kind = Literal[
    "beam", "column", "member", "slab", "roof", "wall", "plate", "stair", "ramp", "pile", "footing",
    "proxy", "door", "window", "covering", "railing", "curtain_wall", "assembly", "fastener", "other",
    "tank", "plant",
]  # fmt: skip
BARS: frozenset[Kind] = frozenset({"beam", "column", "member"})


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles in metres along the model's axes, measured from `Drawing.origin`, with openings cut.

    A real mesh may be open, wound either way, or several separate bodies.
    """

    vertices: Array  # (n, 3)
    faces: Indices  # (m, 3)


@dataclass(frozen=True)
class Layer:
    material: str
    thickness: float
    density: float | None = None  # kg/m³, from the material's own properties


@dataclass(frozen=True, eq=False)
class Product:
    """One thing with a body. A wall or slab drawn as parts is one product, with the parts as its layers."""

    id: str
    ifc_class: str
    kind: Kind
    mesh: Mesh | None  # None if it could not be meshed; `problem` says why
    name: str = ""
    type_name: str = ""  # the type's name and the object type
    profile_name: str = ""
    predefined: str = ""  # upper case, such as ROOF or BASESLAB; empty if not defined
    storey: str = ""
    materials: tuple[str, ...] = ()  # names and categories, the main one first
    layers: tuple[Layer, ...] = ()
    grade_hints: tuple[str, ...] = ()  # property values that may name a grade
    density: float | None = None  # kg/m³, from the material's own properties
    load_bearing: bool | None = None
    external: bool | None = None
    fire_rating: str | None = None  # as written
    part_of: Kind | None = None  # the kind of the whole that aggregates it
    host: str | None = None  # the product whose opening it fills
    inputs: Inputs = NO_INPUTS  # rules laid over LoadPath_Input
    carriers: frozenset[str] = frozenset()  # the products that `inputs.supported_by` selects
    problem: str | None = None  # why it cannot pass; it may have a mesh all the same
    repeats_parts: bool = False  # a double of its own parts; it has no mesh and no problem
    ruled: tuple[tuple[str, int], ...] = ()  # each key of `inputs` that a rule gave, with the rule's number
    # Where several files are checked as one:
    file: str = ""
    coats: float = 0.0  # kg of the layers that only another file draws on it
    finished: bool = False  # those layers are a floor's finishes
    openings: tuple[tuple[Polygon, ...], ...] = ()  # that only another file draws, in each panel or leaf
    cuts: tuple[Cut, ...] = ()  # the same, along its bar


@dataclass(frozen=True, eq=False)
class Space:
    id: str
    labels: tuple[str, ...]  # occupancy properties, long name, name and type: the most telling first
    mesh: Mesh
    inputs: Inputs = NO_INPUTS
    problem: str | None = None  # why the floor under it cannot pass


@dataclass(frozen=True)
class BodilessSpace:
    """Only its storey says where it lies."""

    name: str
    labels: tuple[str, ...]
    storey: str
    inputs: Inputs = NO_INPUTS


@dataclass(frozen=True)
class Double:
    """A product that another file draws too. It is not among the drawing's products."""

    id: str  # the same as that of the product that stands for it, if they share a GlobalId
    file: str
    name: str
    of: tuple[str, ...]  # the products that stand for it
    is_whole: bool  # one product stands for it, from end to end


@dataclass(frozen=True, eq=False)
class DrawnFile:
    name: str
    placement: Array  # (4, 4), from its own coordinates to the model's
    ids: Mapping[str, str]  # those of its products and doubles, by the id that each has in the file alone


@dataclass(frozen=True, eq=False)
class Drawing:
    products: tuple[Product, ...]  # sorted by id
    spaces: tuple[Space, ...]
    origin: Array  # (3,), in the model's coordinates
    storeys: tuple[str, ...] = ()  # lowest first
    warnings: tuple[str, ...] = ()
    files: tuple[DrawnFile, ...] = ()  # none if there is only one; the architect's first
    doubles: tuple[Double, ...] = ()
    bodiless: tuple[BodilessSpace, ...] = ()
