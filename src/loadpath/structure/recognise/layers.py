"""The make-up of a wall or deck, from its layers."""

from dataclasses import replace
from itertools import groupby
from math import inf

from loadpath.structure.assumptions import Assumption
from loadpath.structure.drawing import Layer, Product
from loadpath.structure.materials.material import MINERALS, WOODS
from loadpath.structure.materials.names import Substance, material_from_words, substance
from loadpath.structure.recognise.makeup import (
    SAFE_DENSITY,
    Makeup,
    graded,
    guessed,
    light_build_up,
    of_density,
)
from loadpath.structure.recognise.words import Word, words_in

_THICKEST_BOARD = 0.08
_THICKEST_METAL = 0.04
_THICKEST_FACING = 0.15
_THINNEST_BACKING = 0.085
_STOUT = {"concrete": 0.12, "clt": 0.08, "masonry": 0.16}  # thicker than a topping or a facing
_SKINS_ONLY = 0.6  # of the thickness
_INSULATION = 200.0  # kg/m³, at most
_UNKNOWN_SKIN, _HEAVIEST = 1200.0, 8000.0  # kg/m³
_FRAMING = Substance(120.0, "timber", bearing=True, framing=True)
_UNKNOWN_LAYER = Assumption(
    "weight", "A layer of unknown material is taken to weigh 12 kN/m³, or 25 kN/m³ if it is the main one."
)
_FACED = Assumption("framing", "Thin masonry is taken as a facing: what stands behind it carries the load.")


def surface_makeup(product: Product, stated: Makeup, *, thickness: float, solid: float) -> Makeup:
    """`thickness` is overall, and `solid` is the volume per area, which is less in a ribbed sheet."""
    layers = [layer for layer in product.layers if layer.thickness > 0]
    if len(layers) > 1 and (stated.source == "rule" or any(substance(layer.material) for layer in layers)):
        return _layered(product, stated, layers)
    return _plain(product, stated, thickness, solid)


def _plain(product: Product, stated: Makeup, thickness: float, solid: float) -> Makeup:
    named = [found for name in product.materials if (found := substance(name))]
    if named and named[0].framing:
        # That density is of the whole wall or floor, though only its skins may be drawn.
        filled = solid / thickness if 0 < solid < _SKINS_ONLY * thickness else 1.0
        return replace(stated, density=named[0].density / filled, framed=named[0].bearing)
    if stated.source == "rule":
        return replace(stated, core=thickness)
    if not stated.told:
        return replace(guessed(600.0) if thickness <= 0.06 else stated, core=thickness)
    is_metal_box = stated.density > 2650 and solid > (0.1 if product.kind == "plate" else _THICKEST_METAL)
    is_filled = len(named) > 1 and any(found.density <= _INSULATION for found in named)
    if is_metal_box and stated.kind not in MINERALS:
        return light_build_up(thickness)
    if is_filled and not product.layers and stated.kind not in (*MINERALS, "clt"):
        return light_build_up(thickness)
    if stated.kind == "unknown":
        return replace(stated, framed=bool(named) and _is_board(named[0]))
    return replace(stated, core=thickness)


def _layered(product: Product, stated: Makeup, layers: list[Layer]) -> Makeup:
    layers = _joined(layers)
    total = sum(layer.thickness for layer in layers)
    named = [_substance_of(layer) for layer in layers]
    # Beside a layer that is surely meant to bear, one of unknown name is soil, fill or insulation.
    is_settled = any(map(_is_stout, layers, named))
    rivals = [k for k, found in enumerate(named) if found or not is_settled]
    main = max(rivals, key=lambda k: _claim(layers[k], named[k], total))
    is_said = product.inputs.masonry or (stated.source == "rule" and stated.kind == "masonry")
    backing = None if is_said else _backing(layers, named, main)
    main = main if backing is None else backing
    found = named[main]
    if stated.source == "rule":
        makeup = stated
    elif found is None:
        makeup = guessed(SAFE_DENSITY)
    elif found.bearing or found.framing:
        material = material_from_words((layers[main].material, *product.grade_hints))
        makeup = graded(material, "model") if material else Makeup(of_density(found.density), found.density)
    else:
        makeup = Makeup(of_density(found.density), found.density)
    # A timber grade for a layer of insulation is that of the studs or joists in it.
    hides_timber = stated.source == "rule" and stated.kind in WOODS and _is_insulation(found)
    is_framing = hides_timber or bool(found and found.framing)
    is_solid = not is_framing and (found is None or found.bearing or stated.source == "rule")
    densities = [_density(layer, other) for layer, other in zip(layers, named, strict=True)]
    if is_solid:
        densities[main] = makeup.density
    others = named[:main] + named[main + 1 :]
    is_guessed = any(not named[k] and rho == _UNKNOWN_SKIN for k, rho in enumerate(densities) if k != main)
    return replace(
        makeup,
        density=sum(layer.thickness * rho for layer, rho in zip(layers, densities, strict=True)) / total,
        core=layers[main].thickness if is_solid else None,
        framed=hides_timber
        or (bool(found and found.bearing) if is_framing else not is_solid and any(map(_is_board, named))),
        finished=any(not (other and (other.bearing or other.framing or other.foreign)) for other in others),
        assumptions=makeup.assumptions
        + ((_UNKNOWN_LAYER,) if is_guessed else ())
        + (() if backing is None else (_FACED,)),
    )


def _density(layer: Layer, found: Substance | None) -> float:
    """The model's own is too often in another unit to be trusted where it would lighten."""
    if found:
        return found.density
    return layer.density if layer.density and _UNKNOWN_SKIN < layer.density <= _HEAVIEST else _UNKNOWN_SKIN


def _joined(layers: list[Layer]) -> list[Layer]:
    """Three or more timber layers face to face are the plies of CLT; a topping is part of its slab."""
    joined = []
    for kind, group in groupby(layers, key=_solid_kind):
        run = list(group)
        thickness = sum(layer.thickness for layer in run)
        if kind == "timber" and len(run) >= 3 and all(layer.thickness <= 0.06 for layer in run):
            joined.append(Layer("CLT", thickness))
        elif kind == "clt" or (kind == "concrete" and len({layer.material for layer in run}) == 1):
            joined.append(Layer(run[0].material, thickness))
        else:
            joined += run
    return joined


def _solid_kind(layer: Layer) -> str | None:
    found = substance(layer.material)
    return found.kind if found and found.bearing and not found.framing else None


def _substance_of(layer: Layer) -> Substance | None:
    """Among other layers, a deep one of plain "wood" or "metal" stands for framing."""
    found = substance(layer.material)
    if found is None or found.framing:
        return found
    is_deep_wood = found.kind == "timber" and layer.thickness > _THICKEST_BOARD
    if is_deep_wood and Word.SOLID not in words_in(layer.material):
        return _FRAMING
    if found.density > 2650 and layer.thickness > _THICKEST_METAL / 4 and found.kind not in MINERALS:
        return replace(_FRAMING, kind=found.kind, bearing=found.bearing)
    return found


def _is_stout(layer: Layer, found: Substance | None) -> bool:
    return bool(found and found.bearing and layer.thickness >= _STOUT.get(found.kind, inf))


def _claim(layer: Layer, found: Substance | None, total: float) -> tuple[bool, float]:
    """How well a layer could be the one that bears. Cladding boards and stone tiles cannot."""
    if found is None:
        return layer.thickness >= 0.1, 0.5 * layer.thickness
    if found.framing:
        return True, 0.3 * layer.thickness
    enough = layer.thickness >= (0.25 * total if found.kind in WOODS - {"clt"} else 0.05)
    return found.bearing and enough, layer.thickness if enough or not found.bearing else 0.0


def _backing(layers: list[Layer], named: list[Substance | None], main: int) -> int | None:
    """The layer that stands behind a lone, thin leaf of masonry. Insulation beside boards holds studs."""
    masonry = [k for k, found in enumerate(named) if found and found.kind == "masonry" and found.bearing]
    if masonry != [main] or layers[main].thickness > _THICKEST_FACING:
        return None
    deep = [k for k, layer in enumerate(layers) if k != main and layer.thickness >= _THINNEST_BACKING]
    bearing = [k for k in deep if (found := named[k]) and found.bearing]
    # Steel studs right against masonry are only its lining.
    bearing += [k for k in deep if (found := named[k]) and found.framing and abs(k - main) > 1]
    sheathed_sides = {k > main for k, found in enumerate(named) if is_wood_board(found)}
    filled = [k for k in deep if _is_insulation(named[k]) and (k > main) in sheathed_sides]
    return max(bearing or filled, key=lambda k: layers[k].thickness, default=None)


def is_wood_board(found: Substance | None) -> bool:
    """Plywood, OSB and the like, which can take racking as planks cannot."""
    return found is substance("plywood")


def _is_insulation(found: Substance | None) -> bool:
    return bool(found and not found.framing and found.density <= _INSULATION)


def _is_board(found: Substance | None) -> bool:
    return bool(found and (found.kind in WOODS or (found.foreign and found.density < 1000)))
