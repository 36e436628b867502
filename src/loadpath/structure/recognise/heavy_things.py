"""Water, soil and chimneys on a floor or roof, which their drawn bodies make far too light."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from loadpath.structure.model import Role
from loadpath.structure.plan import level_at
from loadpath.structure.recognise.makeup import guessed
from loadpath.structure.recognise.part import Part, neighbours, with_role
from loadpath.structure.recognise.words import Word
from loadpath.structure.shapes.blocks import hull_block
from loadpath.structure.shapes.facets import ShapeError
from loadpath.structure.shapes.solids import Block
from loadpath.structure.shapes.volume import mesh_volume

HEAVY = "tank, bed, paving or chimney on a deck"

_WATER, _SOIL, _CHIMNEY = 1000.0, 1800.0, 1200.0  # kg/m³; the last with its flues
_DEEPEST_BED = 1.2  # the rest of a taller body is its plants
_FILLED = 0.5
_FEET = 0.6  # how far over the deck it may start
_SUNK = 0.3  # and how far below its top


def weigh_heavy_things(parts: Sequence[Part]) -> None:
    """Beside the building they are the ground's business, and stay as they are."""
    blocks = {part: block for part in parts if _is_heavy(part) and (block := _block_of(part))}
    for part, block in blocks.items():
        x0, y0, x1, y1 = block.outline.bounds
        part.bounds = np.array([(x0, y0, block.bottom), (x1, y1, block.top)])
    for part, decks in neighbours(list(blocks), with_role(parts, Role.DECK), _FEET).items():
        block = blocks[part]
        if not _stands_on(block, decks):
            continue
        volume, density = _filling(part, block)
        if volume * density > part.volume * part.makeup.density:
            part.role, part.skipped, part.solids, part.volume = Role.WEIGHT, HEAVY, (block,), volume
            part.makeup = replace(part.makeup, density=density, assumptions=guessed(density).assumptions)


def _is_heavy(part: Part) -> bool:
    kind, words = part.product.kind, part.words
    if part.role not in (Role.NONE, Role.WEIGHT) or part.unreadable or part.product.repeats_parts:
        return False
    if words & {Word.FURNISHING, Word.MARKER}:
        return kind == "tank"
    is_named = bool(words & {Word.VESSEL, Word.PLANTER, Word.GROUND_COVER})
    is_named |= Word.CHIMNEY in words and not part.makeup.told
    return kind == "tank" or (kind in ("proxy", "other") and is_named)


def _block_of(part: Part) -> Block | None:
    try:
        return hull_block(part.product.mesh.vertices) if part.product.mesh else None
    except ShapeError:
        return None


def _stands_on(block: Block, decks: Sequence[Part]) -> bool:
    centre = shapely.get_coordinates(block.outline.centroid)
    under = [
        panel.outline
        for deck in decks
        for panel in deck.panels
        if block.bottom - _FEET <= level_at(panel.plane, centre)[0] < min(block.bottom + _SUNK, block.top)
    ]
    return bool(shapely.union_all(under).intersection(block.outline).area > 0.5 * block.outline.area)


def _filling(part: Part, block: Block) -> tuple[float, float]:
    """Its volume and density. A vessel may be drawn as its shell, so it is full to its hull."""
    area, height = block.outline.area, block.top - block.bottom
    if part.product.kind == "tank" or Word.VESSEL in part.words:
        return area * height, _WATER
    if Word.PLANTER in part.words:
        return area * min(height, _DEEPEST_BED), _SOIL
    assert part.product.mesh is not None
    volume = min(mesh_volume(part.product.mesh) or np.inf, area * height)
    if Word.CHIMNEY in part.words:
        return volume, _CHIMNEY
    if volume < _FILLED * area * height:
        return 0.0, 0.0  # it runs round the building
    return min(volume, area * _DEEPEST_BED), part.makeup.density if part.makeup.told else _SOIL
