import numpy as np
import pytest
import shapely

from loadpath.structure.drawing import Mesh, Space
from loadpath.structure.model import Bearing, Role
from tests.structure.recognise.drawings import alone, building, elements, product
from tests.structure.shapes.meshes import box, placed, prism, tube_outline

JOIST = ((0, 0, 3), (4, 0.048, 3.2))
SLAB = ((0, 0, 0), (6, 4, 0.2))
SHEETING = shapely.LineString([(0.05 * k, 0.035 * (k // 2 % 2)) for k in range(21)]).buffer(5e-4, quad_segs=1)
RING = prism(shapely.box(0, 0, 6, 4) - shapely.box(0.3, 0.3, 5.7, 3.7), 3, 3.4)


@pytest.mark.parametrize(
    ("kind", "mesh", "material", "fields", "role", "is_skipped"),
    [
        ("proxy", JOIST, None, {}, Role.MEMBER, False),
        ("proxy", JOIST, "C24", {"name": "Handrail"}, Role.WEIGHT, True),
        ("proxy", JOIST, None, {"name": "Oak tree"}, Role.NONE, True),
        ("proxy", ((0, 0, 0), (4, 0.05, 0.025)), "Timber", {}, Role.WEIGHT, True),
        ("proxy", ((0, 0, 0), (0.25, 0.25, 0.12)), "Steel", {}, Role.SPACER, True),
        ("proxy", ((0, 0, 0), (0.4, 0.2, 0.2)), "Concrete", {}, Role.SPACER, False),
        ("proxy", SLAB, "Concrete", {}, Role.DECK, False),
        ("proxy", RING, None, {"name": "Ring beam"}, Role.WALL, False),
        ("beam", JOIST, "C24", {"name": "Wall plate", "load_bearing": False}, Role.MEMBER, False),
        ("beam", JOIST, "C24", {"name": "Sill on foundation"}, Role.MEMBER, False),
        ("beam", JOIST, "C24", {"rule": {"structural": False}}, Role.WEIGHT, True),
        ("beam", JOIST, "Concrete", {"name": "Ground beam"}, Role.FOOTING, False),
        ("beam", ((0, 0, 0), (0.03, 0.03, 0.01)), "S235", {}, Role.WEIGHT, True),
        ("beam", ((0, 0, 0), (0.3, 0.3, 0.02)), "S235", {}, Role.SPACER, True),
        ("beam", ((0, 0, 0), (6, 1.2, 0.2)), "Concrete", {}, Role.DECK, False),
        ("column", ((0, 0, 0), (0.14, 0.14, 0.45)), "C24", {}, Role.MEMBER, False),
        ("column", ((0, 0, -6), (0.3, 0.3, 0)), "Concrete", {"name": "Pile 3"}, Role.FOOTING, False),
        ("beam", ((0, 0, 0), (0.25, 0.001, 3)), "Concrete", {}, Role.WEIGHT, True),
        ("beam", prism(tube_outline(0.06, 0.06, 0.002), 0, 0.3, "x"), "Concrete", {}, Role.WEIGHT, True),
        ("beam", ((0, 0, 0), (6, 0.2, 3)), "Concrete", {}, Role.WALL, False),
        ("beam", ((0, 0, 0), (6, 0.2, 1.5)), "Concrete", {}, Role.MEMBER, False),
        ("beam", prism(SHEETING, 0, 6, "x"), "S235", {}, Role.DECK, False),
        ("member", JOIST, None, {"predefined": "MULLION"}, Role.WEIGHT, True),
        ("member", JOIST, None, {"part_of": "stair"}, Role.WEIGHT, True),
        ("member", JOIST, None, {"part_of": "stair", "rule": {"structural": True}}, Role.MEMBER, False),
        ("slab", ((0, 0, 0), (1, 1, 0.3)), "Concrete", {}, Role.FOOTING, False),
        ("slab", ((0, 0, 0), (9, 6, 0.2)), "Concrete", {"name": "Foundation slab"}, Role.DECK, False),
        ("slab", ((0, 0, 0), (5, 0.2, 3)), "Concrete", {}, Role.WALL, False),
        ("plate", SLAB, "CLT", {}, Role.DECK, False),
        ("plate", ((0, 0, 0), (2, 3, 0.02)), "Glass", {}, Role.WEIGHT, True),
        ("stair", SLAB, "Concrete", {}, Role.STAIR, True),
    ],
)
def test_class_is_only_evidence(kind, mesh, material, fields, role, is_skipped):
    element = alone(kind, mesh, material, **fields)
    assert (element.role, element.skipped is not None) == (role, is_skipped)
    assert (element.weight > 0) == bool(element.solids) == (role is not Role.NONE)


def test_what_stands_apart_and_the_terrain_weigh_nothing():
    found = elements(
        product("slab", "slab", SLAB, "Concrete"),
        product("near", "proxy", ((1, 1, 0.2), (2, 2, 1.2))),
        product("far", "proxy", ((20, 1, 0), (20.1, 1.1, 4)), "Steel"),
        product("land", "proxy", ((-30, -30, -0.5), (30, 30, 0))),
    )
    assert [found[name].role for name in ("near", "far", "land")] == [Role.WEIGHT, Role.NONE, Role.NONE]


def test_a_column_under_the_footings_is_a_pile_but_a_stilt_is_not():
    others = product("post", "column", ((1, 1, -4), (1.2, 1.2, 0))), product("slab", "slab", SLAB)
    cap = product("cap", "footing", ((0.5, 0.5, -0.4), (1.7, 1.7, 0)))
    assert elements(*others, cap)["post"].role is Role.FOOTING
    assert elements(*others)["post"].role is Role.MEMBER


def test_columns_that_are_named_piles_are_none_if_they_stand_on_the_floor():
    found = elements(
        product("slab", "slab", SLAB, "Concrete"),
        *(
            product(f"{z}", "column", ((1, 1, z), (1.3, 1.3, z + 3)), "Concrete", name="Pile")
            for z in (-6, -3, 0.2, 3.2)
        ),
    )
    assert [found[f"{z}"].role for z in (-6, -3, 0.2, 3.2)] == 2 * [Role.FOOTING] + 2 * [Role.MEMBER]


@pytest.mark.parametrize(
    ("material", "x", "role"),
    [("PVC", 0.1, Role.WEIGHT), ("PVC", 0.4, Role.MEMBER), ("S355", 0.1, Role.MEMBER)],
)
def test_a_drain_inside_a_column_is_no_member(material, x, role):
    found = elements(
        product("column", "column", ((0, 0, 0), (0.4, 0.4, 3)), "Concrete"),
        product("pipe", "beam", ((x, 0.1, 0), (x + 0.11, 0.21, 3)), material),
    )
    assert (found["pipe"].role, found["column"].role) == (role, Role.MEMBER)


@pytest.mark.parametrize("kind", ["beam", "slab", "wall", "proxy"])
@pytest.mark.parametrize("vertices", [None, np.zeros((3, 3)), np.full((3, 3), np.nan)])
def test_a_broken_body_is_unreadable_and_stops_nothing(kind, vertices):
    mesh = None if vertices is None else Mesh(vertices, np.array([[0, 1, 2]]))
    found = elements(product("bad", kind, mesh), product("good", "beam", JOIST))
    assert (found["bad"].role, found["bad"].skipped, found["good"].role) == (Role.NONE, None, Role.MEMBER)
    assert found["bad"].unreadable


def test_a_problem_with_a_meshed_element_is_passed_on():
    element = alone("beam", JOIST, problem="an opening could not be cut")
    assert (element.role, element.unreadable) == (Role.MEMBER, "an opening could not be cut")


def wall(id, thickness, material=None, *, y=0.0, **fields):
    return product(id, "wall", ((0, y, 0), (3.6, y + thickness, 2.5)), material, **fields)


METAL_STUDS = [("Gypsum", 0.025), ("Metal stud", 0.1), ("Gypsum", 0.025)]
TIMBER_STUDS = [("Gypsum", 0.013), ("Timber studs", 0.148), ("OSB", 0.012)]


@pytest.mark.parametrize(
    ("thickness", "material", "fields", "bearing"),
    [
        (0.2, "Concrete", {}, Bearing.YES),
        (0.1, "CLT", {}, Bearing.YES),
        (0.1, "Brick", {"load_bearing": True}, Bearing.YES),
        (0.05, "Gypsum", {"rule": {"structural": True}}, Bearing.YES),
        (0.2, "Concrete", {"load_bearing": False}, Bearing.DOUBTFUL),
        (0.1, "Brick", {}, Bearing.DOUBTFUL),
        (0.3, None, {}, Bearing.DOUBTFUL),
        (0.173, None, {"layers": TIMBER_STUDS}, Bearing.DOUBTFUL),
        (0.15, None, {"layers": METAL_STUDS}, Bearing.NO),
        (0.15, "Brick", {"predefined": "PARTITIONING"}, Bearing.NO),
        (0.07, None, {}, Bearing.NO),
        (0.2, "Concrete", {"rule": {"structural": False}}, Bearing.NO),
    ],
)
def test_which_walls_bear(thickness, material, fields, bearing):
    element = elements(wall("it", thickness, material, **fields))["it"]
    assert (element.bearing, element.skipped is not None) == (bearing, bearing is Bearing.NO)
    assert element.weight > 0


def test_load_bearing_says_nothing_if_it_is_false_on_every_wall():
    walls = [wall(f"w{k}", 0.2, "Concrete", y=k, load_bearing=False) for k in range(10)]
    assert elements(*walls)["w0"].bearing is Bearing.YES
    marked = wall("marked", 0.2, "Concrete", y=11, load_bearing=True)
    assert elements(*walls, marked)["w0"].bearing is Bearing.DOUBTFUL


@pytest.mark.parametrize(("places", "bearing"), [(np.arange(7) * 0.59, Bearing.NO), ([0, 3.5], Bearing.YES)])
def test_a_wall_full_of_drawn_studs_is_their_skin(places, bearing):
    studs = [product(f"s{x}", "column", ((x, 0, 0), (x + 0.048, 0.148, 2.5)), "C24") for x in places]
    assert elements(wall("wall", 0.148, load_bearing=True), *studs)["wall"].bearing is bearing


def test_the_weaker_of_stacked_slabs_are_finishes():
    found = elements(
        product("slab", "slab", SLAB, "Concrete"),
        product("insulation", "slab", ((0, 0, 0.2), (6, 4, 0.5)), "EPS"),
        product("boards", "slab", ((0, 0, 0.5), (6, 4, 0.52)), "Oak", load_bearing=True),
    )
    assert [found[name].role for name in ("slab", "insulation", "boards")] == [Role.DECK, *[Role.WEIGHT] * 2]
    assert found["slab"].finished


def test_slabs_side_by_side_under_one_finish_are_both_decks():
    found = elements(
        product("a", "slab", SLAB, "Concrete"),
        product("b", "slab", ((6, 0, -0.1), (9, 4, 0.2)), "Concrete"),
        product("carpet", "slab", ((0, 0, 0.2), (9, 4, 0.21)), "Carpet"),
    )
    assert [element.role for element in found.values()] == [Role.DECK, Role.DECK, Role.WEIGHT]


def test_boards_on_joists_are_the_deck_under_a_heavier_topping():
    joists = [product(f"j{y}", "beam", ((0, y, -0.2), (6, y + 0.05, 0)), "C24") for y in (1, 2, 3)]
    boards = product("boards", "slab", ((0, 0, 0), (6, 4, 0.022)), "Chipboard")
    found = elements(*joists, boards, product("topping", "slab", ((0, 0, 0.022), (6, 4, 0.08)), "Concrete"))
    assert (found["boards"].role, found["topping"].role) == (Role.DECK, Role.WEIGHT)


@pytest.mark.parametrize(("low", "high", "finished"), [(0.2, 0.21, True), (-0.01, 0, False)])
def test_a_covering_finishes_only_the_deck_under_it(low, high, finished):
    covering = product("covering", "covering", ((0, 0, low), (6, 4, high)), "Tile")
    assert elements(product("slab", "slab", SLAB, "Concrete"), covering)["slab"].finished is finished


def test_the_longest_of_doubles_stays():
    tops = {"a": 2.8, "b": 3.0, "c": 3.0}
    found = elements(*(product(id, "column", ((0, 0, 0), (0.3, 0.3, top))) for id, top in tops.items()))
    assert [it.skipped for it in found.values()] == ["double of b", None, "double of b"]
    assert found["a"].weight == found["c"].weight == 0


@pytest.mark.parametrize(
    ("kind", "corners"), [("slab", SLAB), ("wall", ((0, 0, 0), (4, 0.2, 3))), ("door", SLAB)]
)
def test_other_things_have_doubles_too(kind, corners):
    assert elements(product("a", kind, corners), product("b", kind, corners))["b"].skipped == "double of a"


@pytest.mark.parametrize("place", [{"at": (0, 0.048, 0)}, {"at": (3, 0, 0)}, {"at": (0, 0, 0.2)}])
def test_members_side_by_side_or_lapped_are_no_doubles(place):
    found = elements(product("a", "beam", JOIST), product("b", "beam", placed(box(*JOIST), **place)))
    assert [it.role for it in found.values()] == [Role.MEMBER] * 2


def test_crossing_braces_are_no_doubles():
    brace = box((-2, -0.02, -0.02), (2, 0.02, 0.02))
    found = elements(*(product(str(pitch), "member", placed(brace, pitch=pitch)) for pitch in (-40, 40)))
    assert [it.role for it in found.values()] == [Role.MEMBER] * 2


def test_a_space_is_a_room_with_its_use():
    (room,) = building(spaces=(Space("s", ("Bedroom",), box((0, 0, 3), (4, 3, 5.5))),)).rooms
    assert (room.outline.area, room.floor, room.use) == (12, 3, "A")


@pytest.mark.parametrize(("own", "doubles"), [(None, "R60"), ("R30", "R60"), ("R60", "R30"), ("R60", None)])
def test_the_longer_fire_rating_of_doubles_stays(own, doubles):
    found = elements(
        product("a", "beam", JOIST, fire_rating=own), product("b", "beam", JOIST, fire_rating=doubles)
    )
    assert (found["a"].product.fire_rating, found["b"].skipped) == ("R60", "double of a")
