"""From a drawing to a building: first each element by itself, then among its neighbours."""

from shapely.errors import ShapelyError

from loadpath.structure.assumptions import Source
from loadpath.structure.drawing import Drawing, Product
from loadpath.structure.errors import InputError
from loadpath.structure.materials.material import GRAVITY
from loadpath.structure.model import Building, Element, Role
from loadpath.structure.recognise.body import Body
from loadpath.structure.recognise.cast_in import find_cast_in
from loadpath.structure.recognise.coffers import find_coffers
from loadpath.structure.recognise.doubles import drop_doubles
from loadpath.structure.recognise.families import infer_families
from loadpath.structure.recognise.finish_inputs import pass_uses_down
from loadpath.structure.recognise.finishes import find_ceilings, find_finishes
from loadpath.structure.recognise.fitting import fit_solids
from loadpath.structure.recognise.gussets import extend_through_gussets
from loadpath.structure.recognise.heavy_things import weigh_heavy_things
from loadpath.structure.recognise.infill import find_infill, find_screens
from loadpath.structure.recognise.joins import restore_joined_members
from loadpath.structure.recognise.lent import take_what_is_lent
from loadpath.structure.recognise.makeup import stated_makeup
from loadpath.structure.recognise.part import Part
from loadpath.structure.recognise.pours import join_pours
from loadpath.structure.recognise.precast import (
    find_toppings,
    is_named_precast,
    join_corbels,
    weigh_planks_whole,
)
from loadpath.structure.recognise.railings import find_railings
from loadpath.structure.recognise.roles import find_role, is_structural_kind, outside_the_building
from loadpath.structure.recognise.rooms import room_of
from loadpath.structure.recognise.sharing import share_between_surfaces, share_with_members
from loadpath.structure.recognise.site import (
    drop_site_objects,
    find_pads,
    find_piles,
    find_raised_beams,
    find_raised_plinths,
    find_raised_walls,
)
from loadpath.structure.recognise.trusses import find_truss
from loadpath.structure.recognise.walls import judge_walls
from loadpath.structure.recognise.words import words_of
from loadpath.structure.settings import Settings
from loadpath.structure.shapes.boxes import Box, find_boxes
from loadpath.structure.shapes.facets import ShapeError

_LEAST_OWN_SHARE = 0.05


def recognise(drawing: Drawing, settings: Settings) -> Building:
    """Rules reach the elements through `Product.inputs`."""
    boxes = find_boxes([product.mesh for product in drawing.products])
    parts = list(map(part_of, drawing.products, boxes))
    drop_site_objects(parts, settings.gap)
    weigh_heavy_things(parts)
    take_what_is_lent(parts)
    drop_doubles(parts)
    find_pads(parts)
    find_piles(parts)
    find_raised_beams(parts)
    find_raised_walls(parts)
    find_raised_plinths(parts)
    find_railings(parts)
    extend_through_gussets(parts)
    find_cast_in(parts)
    join_corbels(parts)
    restore_joined_members(parts)
    skins = share_with_members(parts)
    weigh_planks_whole(parts)
    find_toppings(parts)
    find_ceilings(parts)
    find_finishes(parts)
    judge_walls(parts, skins)
    find_screens(parts)
    infer_families(parts)
    find_infill(parts)
    share_between_surfaces(parts)
    join_pours(parts)
    find_coffers(parts)
    rooms, warnings = [], pass_uses_down(parts)
    for space in drawing.spaces:
        try:
            rooms.append(room_of(space))
        except (ShapeError, ShapelyError) as error:
            warnings.append(f"Space {space.id} is ignored: {error}.")
    warnings += [
        f"{part.product.ifc_class} {part.product.id} is not weighed: {part.unreadable}."
        for part in parts
        if part.role is Role.NONE and part.unreadable
    ]
    return Building(tuple(map(_element_of, parts)), tuple(rooms), tuple(warnings), drawing.bodiless)


def part_of(product: Product, box: Box | None = None) -> Part:
    part = Part(product, words_of(product), stated_makeup(product))
    if reason := "double of its own parts" if product.repeats_parts else outside_the_building(part):
        part.leave_out(reason)
        return part
    try:
        _read_body(part, box)
    except InputError:
        raise
    except Exception as error:  # one broken body must not stop the run
        part.role, part.solids, part.volume = Role.NONE, (), 0.0
        part.unreadable = (
            str(error) if isinstance(error, ShapeError) else "no solid could be fitted to its body"
        )
        part.skipped = None if is_structural_kind(part) else "no part of the structure, and without a body"
    return part


def _read_body(part: Part, box: Box | None) -> None:
    product = part.product
    if product.mesh is None:
        raise ShapeError(product.problem or "its body could not be meshed")
    body = Body(product, product.mesh, box)
    part.bounds, part.unreadable = body.bounds, product.problem
    part.role, part.skipped = find_role(part, body)
    find_truss(part, body)
    fit_solids(part, body)


def _element_of(part: Part) -> Element:
    makeup = part.makeup
    volume = max(part.volume - part.shared, _LEAST_OWN_SHARE * part.volume)
    return Element(
        product=part.product,
        role=part.role,
        solids=part.truss if part.truss and part.role is Role.MEMBER else part.solids,
        material=makeup.material,
        weight=float((volume * makeup.density + part.product.coats) * GRAVITY),
        skipped=part.skipped,
        unreadable=part.unreadable,
        bearing=part.bearing,
        core=makeup.core if part.role in (Role.DECK, Role.WALL) and not part.product.inputs.joists else None,
        finished=makeup.finished and part.role is Role.DECK,
        material_source=makeup.source,
        section_source=_section_source(part),
        assumptions=tuple(
            it for it in makeup.assumptions if part.solids and (it.topic == "weight" or not part.skipped)
        ),
        cast_with=part.cast_with,
        corbels=part.corbels,
        coffers=part.coffers,
        least_share=_least_share(part),
        precast=makeup.kind == "concrete" and is_named_precast(part.product),
    )


def _least_share(part: Part) -> float:
    """Masonry that is only inferred presses down as concrete, and holds down as masonry."""
    makeup = part.makeup
    if part.role is not Role.WALL or makeup.told or makeup.kind != "masonry":
        return 1.0
    return min(makeup.material.density / makeup.density, 1.0)


def _section_source(part: Part) -> Source:
    if part.role is not Role.MEMBER or not part.bar.drawn or part.truss:
        return "model"
    return "rule" if part.product.inputs.section else "inferred"
