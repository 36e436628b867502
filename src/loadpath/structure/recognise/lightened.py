"""Concrete that is not the solid, cast kind that its body suggests: hollow-core planks, and light blocks."""

import re
from dataclasses import replace

from loadpath.structure.assumptions import Assumption
from loadpath.structure.drawing import Product
from loadpath.structure.materials.grades import default_material
from loadpath.structure.recognise.makeup import Makeup, graded

_HOLLOW_CORE = re.compile(
    r"hollow[ _-]?core|hulldekk|huldæk|h[åa]ld[äa]ck|kanaalpla|hohldiele|hohlplatte|spannbetonhohl"
    r"|welfsel|ontelolaat|alv[ée]ol|\bhd[ /-]?f? ?[2-5]\d\d\b"
)
_REINFORCED = re.compile(r"stahl|bewehrt|reinforced|armer?t|armé|gewapend|in.?situ|ortbeton")
_STIFFNESS = 0.75  # of a solid slab's
_WEIGHT, _WEIGHT_IF_THIN = 0.6, 0.7  # with grouted joints
_THIN = 0.199
_DRAWN_SOLID = 0.85  # of its outline's volume
_LIGHT = 2000.0  # kg/m³

_HOLLOW = Assumption(
    "weight", "Hollow-core planks that are drawn solid weigh 60 % of that, or 70 % if under 200 mm deep."
)
_BLOCKS = Assumption(
    "grade", "A wall of lightweight concrete with no grade is taken as blockwork.", 'material = "C20/25"'
)


def names_hollow_core(product: Product) -> bool:
    return bool(_HOLLOW_CORE.search(_names(product)))


def as_planks(product: Product, makeup: Makeup, *, filled: float) -> Makeup:
    """A deck's make-up, by equivalent weight and stiffness. `filled` is its share of a solid body."""
    if makeup.kind != "concrete" or not makeup.core or not names_hollow_core(product):
        return makeup
    makeup = replace(makeup, material=replace(makeup.material, e=_STIFFNESS * makeup.material.e))
    if filled < _DRAWN_SOLID or makeup.material.density < _LIGHT or makeup.core is None:
        return makeup
    whole = sum(layer.thickness for layer in product.layers) if len(product.layers) > 1 else makeup.core
    voids = (
        (1 - (_WEIGHT_IF_THIN if makeup.core < _THIN else _WEIGHT)) * makeup.core / max(whole, makeup.core)
    )
    density = makeup.density - voids * makeup.material.density
    return replace(makeup, density=density, assumptions=(*makeup.assumptions, _HOLLOW))


def as_blockwork(product: Product, makeup: Makeup) -> Makeup:
    """A wall's make-up. Lightweight concrete is nearly always laid as blocks, which are the weaker."""
    is_light = makeup.kind == "concrete" and makeup.material.density < _LIGHT
    if not is_light or makeup.source != "default" or _REINFORCED.search(_names(product)):
        return makeup
    blocks = graded(replace(default_material("masonry"), density=makeup.material.density), "inferred")
    kept = tuple(one for one in makeup.assumptions if one.topic != "grade")
    return replace(makeup, material=blocks.material, source="inferred", assumptions=(*kept, _BLOCKS))


def _names(product: Product) -> str:
    names = (product.inputs.material or "", product.name, product.type_name, *product.materials)
    return " ".join((*names, *(layer.material for layer in product.layers))).lower()
