"""The role of an element, as far as its own class, shape, material and words tell."""

from typing import NamedTuple

from loadpath.structure.drawing import BARS
from loadpath.structure.materials.material import MINERALS, WOODS
from loadpath.structure.model import Role
from loadpath.structure.recognise.body import Body
from loadpath.structure.recognise.lightened import names_hollow_core
from loadpath.structure.recognise.part import Part
from loadpath.structure.recognise.words import Word
from loadpath.structure.shapes.bars import OPEN, SEVERAL
from loadpath.structure.shapes.panels import STEEPEST
from loadpath.structure.shapes.solids import Bar


class Finding(NamedTuple):
    role: Role
    skipped: str | None = None


CONNECTION = "connection part"
IDLE = "object that carries nothing"
TRIM = "mullion, stringer, railing or trim"
_MEMBER, _DECK, _WALL, _FOOTING = map(Finding, (Role.MEMBER, Role.DECK, Role.WALL, Role.FOOTING))
_STAIR = Finding(Role.STAIR, "stair")
_FITTING = Finding(Role.WEIGHT, CONNECTION)
_SEAT = Finding(Role.SPACER, CONNECTION)
_CLADDING = Finding(Role.WEIGHT, "glazing or cladding")
_TRIM = Finding(Role.WEIGHT, TRIM)
_OBJECT = Finding(Role.WEIGHT, IDLE)
_BY_KIND = {
    "door": Finding(Role.WEIGHT, "door"),
    "window": Finding(Role.WEIGHT, "window"),
    "covering": Finding(Role.WEIGHT, "covering"),
    "railing": Finding(Role.WEIGHT, "railing"),
    "curtain_wall": Finding(Role.WEIGHT, "curtain wall"),
    "fastener": _FITTING,
    "tank": _OBJECT,
    "plant": _OBJECT,
    "stair": _STAIR,
}
_LOOSE = ("proxy", "assembly", "other")
_LARGEST_FITTING = 0.8
_LARGEST_NUT = 0.08
_THINNEST_CAST = 0.035
_WIDEST_BED = 0.5
_SMALLEST_SLAB = 0.25
_SHORTEST_PILE = 1.5
_SMALLEST_PANEL = 2.0  # both ways, of a wall that is drawn as a beam
_THINNEST_PANEL = 0.09  # a thinner wall would be skipped as a partition
_PAPER = 0.004
MOST_FACES = 2000  # of a proxy that could be a member


def outside_the_building(part: Part) -> str | None:
    """Why its words alone leave it out."""
    is_meant_to_bear = part.is_declared or part.product.load_bearing or part.product.inputs.loads
    if Word.FORMWORK in part.words and not is_meant_to_bear and part.makeup.kind in WOODS:
        return "formwork"
    if part.is_declared or part.product.kind not in (*_LOOSE, "covering"):
        return None
    if _is_named_structure(part) or part.words & {Word.FOOTING, Word.DECK, Word.WALL}:
        return None
    if Word.MARKER in part.words:
        return "marker"
    return "site object" if Word.SITE in part.words and part.product.kind != "covering" else None


def is_structural_kind(part: Part) -> bool:
    return part.is_declared or (part.product.kind not in _BY_KIND and part.product.inputs.structural is None)


def find_role(part: Part, body: Body) -> Finding:
    found = _by_evidence(part, body)
    if part.is_declared and found.skipped:
        return Finding(Role.SPACER) if found.role is Role.SPACER else _by_shape_alone(body)
    if part.product.inputs.structural is False and found.role is not Role.WALL and not found.skipped:
        return Finding(Role.WEIGHT, "not structural, by rule")
    return found


def _by_evidence(part: Part, body: Body) -> Finding:
    kind = part.product.kind
    if kind in _BY_KIND:
        return _BY_KIND[kind]
    if kind in ("footing", "pile"):
        return _FOOTING
    if kind == "wall":
        return _FOOTING if _is_footing(part) else _WALL
    if kind in BARS:
        return _of_bar(part, body)
    if kind == "plate":
        return _of_plate(part, body)
    return _of_loose(part, body) if kind in _LOOSE else _of_slab(part, body)


def _by_shape_alone(body: Body) -> Finding:
    width, length = body.sides
    if width < 0.5 or width < 3 * body.depth:
        return _MEMBER if length > 1.5 * width or body.depth > 1.5 * length else Finding(Role.SPACER)
    return _WALL if _stands(body) else _DECK


def _stands(body: Body) -> bool:
    return bool(body.normal[2] < STEEPEST)


def _fills(body: Body, share: float) -> bool:
    """More than that share of its convex hull, in plan."""
    return bool(body.plan_area > share * body.block.outline.area)


def _is_footing(part: Part) -> bool:
    """By its words, unless it is timber or steel that only lies on one, or a whole storey high."""
    if Word.PILE in part.words and part.product.kind != "wall":
        return True
    is_light = part.makeup.kind in WOODS or part.makeup.kind == "steel"
    return Word.FOOTING in part.words and not is_light and part.size[2] < 2.4


def may_be_pile(part: Part) -> bool:
    """Named so, and upright. Only its place can tell it from a column that is misnamed."""
    x, y, height = part.size.tolist()
    return Word.PILE in part.words and height > max(3 * x, 3 * y, _SHORTEST_PILE)


def _of_slab(part: Part, body: Body) -> Finding:
    product = part.product
    if product.part_of == "stair":
        return _STAIR
    width, length = body.sides
    if length < _SMALLEST_SLAB and part.product.part_of == "assembly":
        return _FITTING if _stands(body) else _SEAT
    if _is_footing(part) and (_stands(body) or width <= 4 or not _fills(body, 0.4)):  # else a raft
        return _FOOTING
    if product.predefined == "BASESLAB" and length < 3.5 and body.depth > 0.19:
        return _FOOTING
    if _stands(body) and body.depth < 0.5 * width:
        return _WALL
    is_roof = product.kind == "roof" or product.predefined == "ROOF"
    if body.depth < _PAPER and not (part.makeup.told or is_roof) and body.volume is not None:
        return Finding(Role.NONE, "sheet without thickness or material")
    return _DECK


def _of_plate(part: Part, body: Body) -> Finding:
    product = part.product
    if product.part_of in ("stair", "railing"):
        return _TRIM
    is_glass = part.makeup.told and part.makeup.kind == "unknown" and part.makeup.density > 1200
    is_infill = product.predefined == "CURTAIN_PANEL" or product.part_of == "curtain_wall"
    if is_infill or (Word.CLADDING in part.words and part.makeup.kind not in MINERALS) or is_glass:
        return _CLADDING
    width, length = body.sides
    if length <= _LARGEST_FITTING or (
        Word.FITTING in part.words and part.makeup.kind == "steel" and width < 0.6
    ):
        return _FITTING if _stands(body) else _SEAT
    if _stands(body):
        return _WALL if body.depth >= 0.06 and width >= 0.5 else _CLADDING
    return _DECK if width >= 0.3 or part.makeup.kind != "steel" else _SEAT


def _of_bar(part: Part, body: Body) -> Finding:
    product = part.product
    if _is_footing(part) and not may_be_pile(part):
        return _FOOTING
    if product.kind == "member" and product.part_of in ("stair", "railing", "curtain_wall"):
        return _TRIM
    if Word.TRIM in part.words and (product.kind == "member" or not _is_named_structure(part)):
        return _TRIM
    if max(part.size.tolist()) < _LARGEST_NUT:
        return _FITTING
    bar = body.fit.bar
    if _is_sliver(part, bar):
        is_solid = bar.section.area > 0.5 * bar.section.b * bar.section.h
        return _SEAT if is_solid and bar.length <= _LARGEST_FITTING and not _stands(body) else _FITTING
    return _of_small_bar(part, body, bar) or _of_broad_bar(part, body, bar) or _MEMBER


def _is_sliver(part: Part, bar: Bar) -> bool:
    """A mortar bed, or a precaster's mark for a cast-in part. A thin plank or rib of some length is not."""
    b, h = bar.section.b, bar.section.h
    if part.makeup.kind != "concrete" or part.product.inputs.loads:
        return False
    is_sheet_metal = bar.section.area < _THINNEST_CAST / 2 * max(b, h) and bar.length <= _LARGEST_FITTING
    if is_sheet_metal or min(b, h) < _PAPER:
        return True
    if min(b, h) >= _THINNEST_CAST:
        return False
    is_bed = b <= _WIDEST_BED and h < _THINNEST_CAST and abs(bar.axes[0, 2]) < 0.1
    return bool(is_bed or bar.length <= _LARGEST_FITTING or max(b, h) < _LARGEST_NUT)


def _is_named_structure(part: Part) -> bool:
    return bool(part.product.load_bearing or part.words & {Word.BAR, Word.CARPENTRY})


def _of_small_bar(part: Part, body: Body, bar: Bar) -> Finding | None:
    """Nuts, cleats, plates and stubs, which fabricators' tools export as beams and columns."""
    thin, deep = sorted((bar.section.b, bar.section.h))
    if bar.length > 1.5 or part.product.inputs.loads:
        return None
    is_metal = part.makeup.kind == "steel" or not part.makeup.told
    if is_metal and deep <= 0.012:
        return _FITTING
    if is_metal and Word.FASTENER in part.words and deep < 0.1 and bar.length < 1.0:
        return _FITTING
    if bar.length > _LARGEST_FITTING:
        return None
    is_plate = thin <= 0.04 and deep >= 2.5 * thin and bar.section.shape in ("rectangle", "outline")
    if is_plate and (part.makeup.kind == "steel" or (is_metal and thin < 0.018)):
        return _FITTING if _stands(body) else _SEAT
    is_cleat = bar.section.shape in ("angle", "tee") or bar.irregular or deep < 0.03
    if is_metal and bar.length < 0.5 and (is_cleat or Word.FITTING in part.words):
        return _FITTING
    if bar.length < 1.2 * deep or bar.length < 0.2:
        return _seat(part)
    return None


def _seat(part: Part) -> Finding:
    """A padstone or pedestal is structure; a steel foot belongs to a connection."""
    return Finding(Role.SPACER) if part.makeup.kind in MINERALS else _SEAT


def _of_broad_bar(part: Part, body: Body, bar: Bar) -> Finding | None:
    """Planks, sheeting and wall panels drawn as members, and ring beams, which act as low walls."""
    b, h = bar.section.b, bar.section.h
    if max(b, h) < 0.5 or part.product.inputs.section:
        return None
    is_upright = abs(bar.axes[0, 2]) > 0.95
    is_mineral = part.makeup.kind in MINERALS or not part.makeup.told
    if bar.irregular and is_mineral and b > 2 * h and bar.axes[2, 2] > 0.999 and not _fills(body, 0.6):
        return _WALL
    is_flat = b >= 10 * h or (b >= 1.0 and b >= 4.5 * h) or (b > h and names_hollow_core(part.product))
    is_sheeting = bar.section.shape == "outline" and bar.section.area < _PAPER * b
    if is_flat and not is_upright and (part.makeup.kind != "steel" or is_sheeting) and _fills(body, 0.6):
        return _DECK
    if part.product.kind == "column" and abs(bar.axes[0, 2]) < 0.1 and is_mineral and h > 0.25 * bar.length:
        return _WALL if bar.length > 3 * b else Finding(Role.SPACER)
    return _WALL if part.makeup.kind in MINERALS and _is_wall_panel(part, body) else None


def _is_wall_panel(part: Part, body: Body) -> bool:
    """As a beam it would lie on its bed and pass, with no check of its buckling or of the wind."""
    least = min(body.sides[0], float(part.size[2]))
    is_broad = least >= max(_SMALLEST_PANEL, 8 * body.depth)
    if part.product.kind == "column" or not is_broad or body.depth < _THINNEST_PANEL or not _stands(body):
        return False
    return bool(body.face_area > 0.5 * body.face.outline.area)  # a truss has more holes than that


def _of_loose(part: Part, body: Body) -> Finding:
    """A proxy must earn a place in the structure."""
    words, makeup = part.words, part.makeup
    if body.depth < _PAPER and makeup.kind != "steel":
        return Finding(Role.NONE, "sheet without thickness")
    if _is_footing(part):
        return _FOOTING
    if part.product.part_of == "stair" or (Word.STAIR in words and not _is_named_structure(part)):
        return _STAIR
    if not _is_named_structure(part) or Word.BATTEN in words:
        if words & {Word.TRIM, Word.BATTEN} or part.product.part_of in ("railing", "curtain_wall"):
            return Finding(Role.WEIGHT, "batten") if Word.BATTEN in words else _TRIM
        if words & {Word.FURNISHING, Word.CLADDING}:
            return _OBJECT
        if Word.VESSEL in words and makeup.kind not in MINERALS and not words & {Word.DECK, Word.WALL}:
            return _OBJECT
    if makeup.told and makeup.kind == "unknown" and not _is_named_structure(part):
        return _OBJECT
    width, length = body.sides
    if max(length, body.depth) <= _LARGEST_FITTING and (
        makeup.kind in (*MINERALS, "steel") or Word.SEAT in words
    ):
        is_fitting = length < _LARGEST_NUT or (_stands(body) and body.depth <= 0.04)
        return _FITTING if is_fitting or Word.FASTENER in words else _seat(part)
    if part.product.kind == "other" and not words & {Word.BAR, Word.CARPENTRY, Word.DECK, Word.WALL}:
        return _OBJECT
    if width >= 0.5 and width >= 4 * body.depth and body.face_area > 0.5 * body.face.outline.area:
        return _of_loose_sheet(part, body)
    if body.depth < _PAPER or (len(body.facets.areas) > MOST_FACES and not _is_named_structure(part)):
        return _OBJECT
    return _of_loose_bar(part, body)


def _of_loose_sheet(part: Part, body: Body) -> Finding:
    told = part.makeup.told
    if _is_named_structure(part) and not part.words & {Word.WALL, Word.DECK}:
        return _of_bar(part, body)
    if _stands(body):
        return _WALL if body.depth >= 0.06 and (told or Word.WALL in part.words) else _CLADDING
    is_sheathing = body.depth <= 0.04 and body.normal[2] < 0.99
    is_named = Word.DECK in part.words or part.product.part_of in ("slab", "roof")
    return _DECK if is_named or is_sheathing or (told and body.face_area > 1.0) else _OBJECT


def _of_loose_bar(part: Part, body: Body) -> Finding:
    bar = body.fit.bar
    thin, deep = sorted((bar.section.b, bar.section.h))
    if _is_named_structure(part):
        return _of_bar(part, body)
    if bar.irregular in (SEVERAL, OPEN) or bar.length < max(2.5 * deep, 0.3) or deep > 1.5:
        return _OBJECT
    if part.makeup.kind != "steel" and bar.section.shape in ("rectangle", "outline"):
        if thin < 0.03 or bar.section.area < 0.0016:
            return Finding(Role.WEIGHT, "batten or board")
    elif bar.irregular:
        return _OBJECT
    if not part.makeup.told and (bar.irregular or thin > 0.6):
        return _OBJECT
    return _of_small_bar(part, body, bar) or _MEMBER
