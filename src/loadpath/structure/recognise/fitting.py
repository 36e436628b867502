"""An element's solids, volume and make-up, once its role is known."""

from dataclasses import replace

import numpy as np

from loadpath.structure.materials.grades import ungraded
from loadpath.structure.model import Role
from loadpath.structure.recognise.body import Body
from loadpath.structure.recognise.layers import surface_makeup
from loadpath.structure.recognise.lightened import as_blockwork, as_planks
from loadpath.structure.recognise.makeup import graded, guessed, inferred_from
from loadpath.structure.recognise.part import Part
from loadpath.structure.recognise.words import Word
from loadpath.structure.sections.names import section_from_rule
from loadpath.structure.shapes.bars import BarFit, with_section
from loadpath.structure.shapes.blocks import fit_blocks
from loadpath.structure.shapes.facets import ShapeError
from loadpath.structure.shapes.leaves import fit_leaves
from loadpath.structure.shapes.panels import mean_depth, panel_area
from loadpath.structure.shapes.shaped_bars import fit_shaped_bar, may_be_shaped

# Frames and panes are drawn solid, so these weigh by their face: kg/m².
_BY_AREA = {"door": 40.0, "window": 45.0, "curtain_wall": 70.0}
_RAILING = 35.0  # kg/m
_UNKNOWN_FINISH = 1200.0  # kg/m³
_HEAVIEST_UNKNOWN_FINISH = 150.0  # kg/m²
_UNKNOWN_OBJECT = 500.0  # kg/m³
_HEAVIEST_UNKNOWN_OBJECT = 400.0  # kg/m² of its plan
_HEAVIEST_METAL_SKIN = 60.0  # kg/m²
_STAIR_WAIST = 0.2
_THICKEST_FLANGE = 0.1
_WIDEST_PLANK = 3.7
_RIBBED = "it is a thin plank on deep ribs, such as a double tee, which no check covers"


def fit_solids(part: Part, body: Body) -> None:
    match part.role:
        case Role.MEMBER:
            _fit_member(part, body)
        case Role.DECK:
            part.solids = panels = body.panels
            _fit_surface(part, body, [(panel_area(panel), panel.thickness) for panel in panels])
            part.unreadable = part.unreadable or (_RIBBED if _is_ribbed_plank(part, body) else None)
        case Role.WALL:
            part.solids = leaves = fit_leaves(body.facets)
            _fit_surface(part, body, [(leaf.elevation.area, leaf.thickness) for leaf in leaves])
        case Role.FOOTING:
            part.solids = blocks = fit_blocks(body.facets)
            part.volume = body.volume_within(sum(b.outline.area * (b.top - b.bottom) for b in blocks))
        case Role.STAIR:
            part.solids = (body.block,)
            part.volume = body.volume or body.block.outline.area * min(_STAIR_WAIST, float(part.size[2]))
        case Role.SPACER:
            part.solids, part.volume = (body.block,), _loose_volume(body)
        case Role.WEIGHT:
            _fit_weight(part, body)


def _fit_member(part: Part, body: Body) -> None:
    fit = _as_shaped_timber(part, body) or body.straight_fit
    bar = fit.bar
    if lent := part.product.cuts:
        bar = replace(bar, cuts=tuple(sorted(bar.cuts + lent, key=lambda cut: cut.start)))
    if text := part.product.inputs.section:
        bar = with_section(bar, section_from_rule(text))
        part.volume = bar.section.area * bar.length
    elif part.truss:
        part.volume = body.volume or sum(one.section.area * one.length for one in part.truss)
    elif fit.exact:
        part.volume = fit.volume
    elif bar.irregular:
        part.volume = body.volume or fit.volume or 0.1 * bar.section.area * bar.length
    else:
        part.volume = body.volume_within(fit.volume)
    part.solids = (bar,)
    if not part.makeup.told and not bar.irregular:
        part.makeup = inferred_from(bar.section, is_carpentry=Word.CARPENTRY in part.words) or part.makeup
    is_assumed = any(assumption.topic == "grade" for assumption in part.makeup.assumptions)
    if bar.elevation and bar.elevation.is_bent and part.makeup.kind == "timber" and is_assumed:
        part.makeup = graded(ungraded("glulam"), "inferred")


def _as_shaped_timber(part: Part, body: Body) -> BarFit | None:
    """Only timber has rules for a depth or an axis that varies."""
    inputs, makeup = part.product.inputs, part.makeup
    if inputs.section or part.truss or not may_be_shaped(body.fit):
        return None
    if makeup.told and not makeup.material.timber:
        return None
    fit = fit_shaped_bar(body.facets, body.fit.bar, inputs.sawn_edge)
    if fit and not makeup.told:
        guess = inferred_from(fit.bar.section, is_carpentry=Word.CARPENTRY in part.words)
        return fit if guess and fit.bar.elevation else None
    return fit


def _fit_surface(part: Part, body: Body, sheets: list[tuple[float, float]]) -> None:
    if not sheets:
        raise ShapeError("it has no face of any size")
    area = sum(area for area, _ in sheets)
    envelope = sum(area * thickness for area, thickness in sheets)
    part.volume = body.volume_within(envelope)
    if part.panels and body.volume and body.volume > part.volume:
        # Narrow ribs lie outside the panels, and may weigh as much.
        plan = sum(panel.outline.area for panel in part.panels)
        part.volume = body.volume_within(max(envelope, plan * mean_depth(body.facets)))
    layers = part.product.layers
    thickness = min(thickness for other, thickness in sheets if other >= 0.2 * max(sheets)[0])
    if body.volume is None and thickness <= 0.001:
        thickness = sum(layer.thickness for layer in layers) or thickness
        part.volume = area * thickness
        part.unreadable = "it is drawn as a surface without thickness"
    elif len(layers) > 1 and part.volume < 0.6 * envelope:
        # Only its skins are drawn.
        part.volume = min(envelope, area * sum(layer.thickness for layer in layers))
    part.makeup = surface_makeup(part.product, part.makeup, thickness=thickness, solid=part.volume / area)
    if part.makeup.core and part.makeup.core > thickness:
        part.makeup = replace(part.makeup, core=thickness)
    if part.role is Role.WALL:
        part.makeup = as_blockwork(part.product, part.makeup)
    else:
        part.makeup = as_planks(part.product, part.makeup, filled=part.volume / max(envelope, 1e-9))


def _is_ribbed_plank(part: Part, body: Body) -> bool:
    """Its ribs are too narrow to count towards its panel's depth, and are all that it spans by."""
    thickness = max(panel.thickness for panel in part.panels)
    if part.makeup.kind != "concrete" or len(part.panels) > 1 or thickness >= _THICKEST_FLANGE:
        return False
    has_ribs = body.depth > 3 * thickness and part.volume > 1.1 * thickness * panel_area(part.panels[0])
    return has_ribs and body.sides[0] <= _WIDEST_PLANK


def _loose_volume(body: Body) -> float:
    """An open mesh is taken to fill its outline."""
    return body.volume or min(body.face_area, body.face.outline.area) * body.depth


def _fit_weight(part: Part, body: Body) -> None:
    kind = part.product.kind
    part.solids = (body.block,)
    if kind in _BY_AREA:
        _weigh_as(part, _BY_AREA[kind] * body.face.outline.area)
        return
    if kind == "railing":
        _weigh_as(part, _RAILING * body.block.outline.length / 2)
        return
    part.volume = _loose_volume(body)
    is_sheet = body.face_area > 0.5 and body.sides[0] > 0.3
    if kind in ("covering", "slab", "roof", "ramp", "plate") and is_sheet and body.normal[2] > 0.3:
        part.solids = body.panels
    if is_sheet and kind != "fastener" and (part.product.layers or kind in ("slab", "roof", "ramp")):
        solid = max(part.volume / body.face_area, 0.001)
        part.makeup = surface_makeup(part.product, part.makeup, thickness=solid, solid=solid)
    if not part.makeup.told or kind in ("tank", "plant"):  # machines are drawn solid
        _guess_weight(part, body)
    elif is_sheet and part.makeup.density > 2650 and kind not in ("plate", "beam", "column", "member"):
        _weigh_as(part, min(part.volume * part.makeup.density, _HEAVIEST_METAL_SKIN * body.face.outline.area))


def _guess_weight(part: Part, body: Body) -> None:
    kind = part.product.kind
    if kind in ("covering", "plate"):
        _weigh_as(part, min(part.volume * _UNKNOWN_FINISH, _HEAVIEST_UNKNOWN_FINISH * body.face_area))
    elif kind in ("proxy", "assembly", "tank", "plant"):
        _weigh_as(
            part, min(part.volume * _UNKNOWN_OBJECT, _HEAVIEST_UNKNOWN_OBJECT * body.block.outline.area)
        )
    elif kind == "fastener":
        part.makeup = guessed(7850.0)
    elif kind in ("beam", "column", "member") and part.size.max() > 0.5:
        part.makeup = inferred_from(body.fit.bar.section, is_carpentry=False) or part.makeup


def _weigh_as(part: Part, mass: float) -> None:
    """Gives the part the density at which its volume has this mass."""
    part.volume = part.volume or float(np.prod(np.maximum(part.size, 0.001)))
    part.makeup = replace(part.makeup, density=mass / part.volume, assumptions=())
