"""Walls and footings that may carry more than is known cannot pass; their neighbours still can."""

import pytest

from samples.builder import Model
from tests.buildings.framing import dead, draw, eaves_walls
from tests.buildings.makers import CONCRETE, INDOORS, beam_x, check, near, rectangle, two_walls, wall
from tests.buildings.test_rafter_roofs import PAIR, TIE


def doubted(r, words):
    found = {name for name in r.ids if words in (r[name].reason or "")}
    assert all(r[name].status != "pass" for name in found)
    return found


def test_wall_that_holds_one_end_of_a_loose_beam_does_not_pass():
    m = Model()
    wall(m, "Near", (0, -2), (0, 2))
    wall(m, "Far", (6, -2), (6, 2))
    beam_x(m, "B", -0.1, 4)
    assert doubted(check(m), "may carry it") == {"Near"}


def test_doubt_about_a_loose_deck_runs_down_to_the_footing():
    m = two_walls()
    for name, y in (("FS", 0), ("FN", 4)):
        m.box("IfcFooting", name, (0, y - 0.3, -0.3), (6, y + 0.3, 0), CONCRETE)
    m.slab("Deck", rectangle(0, -0.1, 6, 3), 3.2, 0.2, "CLT")
    assert doubted(check(m), "no support") == {"S", "FS"}


@pytest.mark.parametrize(("below", "bars", "count"), [(0.0, PAIR, 0), (0.8, PAIR, 2), (0.8, [*PAIR, TIE], 0)])
def test_knee_walls_under_untied_rafters_are_checked_for_their_thrust(below, bars, count):
    m = eaves_walls(6)
    m.slab("Floor", rectangle(0.1, -1, 5.9, 1), 3 - below, 0.2, CONCRETE)
    r = check(draw(m, bars), INDOORS, dead("R[12]", 1))
    assert sum(r.utilisation(name, "thrust") > 0 for name in ("West", "East")) == count


@pytest.mark.parametrize(("bottom", "carriers"), [(0.0, {"ground"}), (0.5, set())])
def test_wall_beside_the_ground_slab_is_on_the_ground_only_at_its_level(bottom, carriers):
    m = Model()
    m.slab("Base", rectangle(0, 0, 5, 5), 0, 0.2, CONCRETE)
    wall(m, "Wing", (4.9, 2), (9, 2), bottom)
    assert check(m).carriers("Wing") == carriers


def test_wall_over_a_cellar_is_not_on_the_ground():
    m = Model()
    m.slab("Base", rectangle(0, 0, 5, 5), 0, 0.2, CONCRETE, predefined="BASESLAB")
    m.slab("Cellar", rectangle(5, 0, 10, 5), -3, 0.2, CONCRETE)
    wall(m, "Wing", (5.5, 2), (9, 2))
    assert check(m).carriers("Wing") == set()


@pytest.mark.parametrize(("piece", "is_let_in"), [((2, 0, 3, 1), True), ((2, -1, 3, 0), False)])
def test_piece_let_into_a_slab_is_checked_with_it_and_weighed_once(piece, is_let_in):
    m = two_walls()
    notch = [(2, -0.1), (2, 1), (3, 1), (3, -0.1)] if is_let_in else []
    m.slab("Deck", [(0, -0.1), *notch, (6, -0.1), (6, 4.1), (0, 4.1)], 3.2, 0.2, CONCRETE)
    x0, y0, x1, y1 = piece
    m.slab("Piece", rectangle(x0, y0 - 0.1, x1, y1 if is_let_in else y1 - 0.1), 3.2, 0.2, CONCRETE)
    r = check(m, {"select": "IfcSlab", "finishes": 0})
    assert (r["Piece"].checks == r["Deck"].checks and r.carriers("Piece") == {"Deck"}) == is_let_in
    assert r.applied("G") == near(25 * 0.2 * (2 * 6 * 3 + 6 * 4.2 + (0 if is_let_in else 1)))


@pytest.mark.parametrize(
    ("storey", "name", "is_grounded"),
    [
        ("Basement", "Terrace", True),
        ("Basement", "Footpath", True),
        ("Basement", "Balcony", False),
        ("Ground floor", "Terrace", False),
    ],
)
def test_terrace_beside_a_cellar_lies_on_the_ground_but_a_balcony_does_not(storey, name, is_grounded):
    m = Model()
    m.storey(storey, 0.0)
    m.slab("Base", rectangle(0, -0.1, 6, 4.1), 0, 0.2, CONCRETE)
    two_walls(m).slab("Deck", rectangle(0, -0.1, 6, 4.1), 3.2, 0.2, CONCRETE)
    m.slab(name, rectangle(1, -2, 4, -0.1), 3.2, 0.12, CONCRETE)
    assert (check(m).carriers(name) == {"ground"}) == is_grounded


@pytest.mark.parametrize(("width", "is_ledge"), [(0.25, True), (1.0, False)])
def test_stubby_ledge_is_cast_with_its_slab_but_a_balcony_is_not(width, is_ledge):
    m = two_walls()
    m.slab("Deck", rectangle(0, -0.1, 6, 4.1), 3.2, 0.2, CONCRETE)
    m.slab("Ledge", rectangle(1, -0.1 - width, 5, -0.1), 3.2, 0.12, CONCRETE)
    r = check(m)
    assert (r.reaction("Ledge", "G") == 0) == is_ledge
    assert not doubted(r, "not balanced")


def test_wall_that_alone_holds_a_canopy_does_not_pass():
    m = two_walls()
    m.slab("Canopy", rectangle(1, -1.5, 5, 0.1), 3.2, 0.2, CONCRETE)
    assert doubted(check(m), "not balanced") == {"S"}


def test_floor_beside_a_cellar_lies_on_the_ground_and_still_loads_the_cellar_wall():
    m = Model()
    m.storey("B01", 0.0)
    m.slab("Base", rectangle(0, -0.1, 6, 4.1), 0, 0.2, CONCRETE)
    two_walls(m).storey("E00", 3.2)
    m.slab("Floor", rectangle(0, -6, 6, 0.1), 3.2, 0.2, CONCRETE)
    wall(m, "Upper", (0, 0), (6, 0), 3.2)
    r = check(m)
    assert r.carriers("Floor") == {"ground", "S"}
    assert any("taken to stand on the ground" in text for text in r["Floor"].assumptions)
    assert r.reaction("Floor", "G", on="S") == near(25 * 0.2 * 6 * 3)


@pytest.mark.parametrize(("x", "carriers"), [(2, {"ground"}), (8, set())])
def test_a_pit_under_a_floor_on_the_ground_lies_on_the_ground_too(x, carriers):
    m = Model()
    m.storey("B01", 0.0)
    m.slab("Base", rectangle(0, -0.1, 6, 4.1), 0, 0.2, CONCRETE)
    two_walls(m).storey("E00", 3.2)
    m.slab("Floor", rectangle(0, -6, 6, 0.1), 3.2, 0.2, CONCRETE)
    m.slab("Pit", rectangle(x, -4, x + 1.5, -2.5), 2.3, 0.2, CONCRETE)
    assert check(m).carriers("Pit") == carriers


def test_beam_cast_between_two_slabs_leans_on_the_deeper():
    m = two_walls(length=6)
    m.slab("Deep", rectangle(0, -0.1, 6, 4.1), 3.3, 0.3, CONCRETE)
    m.box("IfcBeam", "Edge", (6, 0.5, 3), (6.3, 3.5, 3.3), CONCRETE)
    m.slab("Shallow", rectangle(6.3, 0.5, 9, 3.5), 3.3, 0.15, CONCRETE)
    wall(m, "E", (8.9, 0.5), (8.9, 3.5), height=3.15)
    r = check(m)
    assert (r.carriers("Edge"), r.carriers("Shallow")) == ({"Deep"}, {"Edge", "E"})
