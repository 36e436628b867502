"""What weighs on the structure without being part of it, and what is drawn twice."""

import pytest

from loadpath.ifc_bridge.step import global_id
from samples.builder import Model, Rect
from tests.buildings.makers import (
    BEAM_WEIGHT,
    CONCRETE,
    INDOORS,
    POST_WEIGHT,
    beam_on_posts,
    beam_x,
    beam_y,
    check,
    flight_on_a_beam,
    floor,
    joisted_floor,
    line,
    near,
    rectangle,
    two_walls,
    wall,
)


def test_stair_weighs_on_the_beam_it_leans_on_and_props_nothing():
    m = flight_on_a_beam()
    r = check(m, INDOORS)
    weight = 4.43 * (1 + 0.72**2) ** 0.5 * 0.15 * 25
    assert r.carriers("B") == {"B0", "B1"}
    assert r.reaction("B", "G") - 5.14 * BEAM_WEIGHT == near(weight / 2, rel=0.15)


@pytest.mark.parametrize(
    "options",
    [
        {"thickness": 0.1, "material": "Gypsum", "load_bearing": None},
        {"thickness": 0.1, "material": "Brick", "load_bearing": False},
        {"thickness": 0.12, "material": None, "load_bearing": None},
    ],
)
def test_partition_under_joists_props_nothing(options):
    m = joisted_floor()
    wall(m, "Wall", (0, 1.5), (4.8, 1.5), height=3.36, **options)
    r = check(m, floor(), INDOORS)
    assert r.carriers("J4") == {"A", "B"}
    assert r.applied("G") > check(joisted_floor(), floor()).applied("G") + 5


def test_partition_along_a_joist_weighs_on_it():
    bare = check(joisted_floor(), floor())
    m = joisted_floor()
    guid = wall(m, "Partition", (2.4, 0), (2.4, 3), 3.58, 2.4, 0.1, "Brick", load_bearing=False)
    r = check(m, floor())
    weight = 3 * 2.4 * 0.1 * 1800 * 9.81e-3
    assert guid in r.results.skipped
    assert r.applied("G") - bare.applied("G") == near(weight)
    assert r.reaction("J4", "G") - bare.reaction("J4", "G") == near(weight, rel=0.1)
    assert r["J4"].status == "fail"


def test_partition_across_joists_weighs_on_each():
    bare = check(joisted_floor(), floor())
    m = joisted_floor()
    wall(m, "Partition", (0, 1), (4.8, 1), 3.58, 2.4, 0.1, "Brick", load_bearing=False)
    extra = check(m, floor()).reaction("J4", "G", "A") - bare.reaction("J4", "G", "A")
    assert extra == near(0.6 * 2.4 * 0.1 * 17.66 * 2 / 3, rel=0.05)


def test_screed_and_ceiling_weigh_on_the_joists():
    bare = check(joisted_floor(), floor())
    m = joisted_floor()
    m.box("IfcCovering", "Screed", (0, 0, 3.58), (4.8, 3, 3.63), CONCRETE, predefined="FLOORING")
    screeded = check(m, floor())
    assert screeded.reaction("J4", "G") - bare.reaction("J4", "G") == near(0.05 * 25 * 0.6 * 3, rel=0.06)
    assert screeded.applied("Q") == near(bare.applied("Q"))
    m.box("IfcCovering", "Ceiling", (0, 0.07, 3.335), (4.8, 2.93, 3.36), "Gypsum", predefined="CEILING")
    lined = check(m, floor())
    added = lined.applied("G") - screeded.applied("G")
    assert 7 < added / (4.8 * 2.86 * 0.025) < 11
    assert lined.reaction("J4", "G") - screeded.reaction("J4", "G") == near(added / 8, rel=0.1)


def test_finish_drawn_as_a_slab_takes_the_imposed_load_once():
    m = joisted_floor()
    m.slab("Parquet", rectangle(0, 0, 4.8, 3), 3.595, 0.015, "Oak")
    r = check(m, {"select": "IfcSlab", "use": "A"}, snow=2)
    assert r.applied("Q") == near(2 * 4.848 * 3.14)


def test_doubled_beam_weighs_and_carries_once():
    m = beam_on_posts()
    beam_x(m, "B", -0.07, 5.07)
    r = check(m, line("B", 2, 3))
    assert (len(r.results.skipped), len(r.results.elements)) == (1, 3)
    assert r.applied("G") == near((2 + BEAM_WEIGHT) * 5.14 + 6 * POST_WEIGHT)
    assert r.moment("B") == near((1.35 * (2 + BEAM_WEIGHT) + 4.5) * 25 / 8)


def test_doubled_deck_is_loaded_once():
    m = joisted_floor()
    m.slab("Deck", rectangle(-0.024, -0.07, 4.824, 3.07), 3.58, 0.022, "C24")
    assert check(m, floor()).applied("Q") == near(2 * 4.848 * 3.14)


def test_concrete_beam_inside_its_slab_is_weighed_once():
    m = two_walls()
    beam_y(m, "B", 0, 4, 3, 3, Rect(0.4, 0.3), CONCRETE)
    m.slab("Deck", rectangle(0, 0, 6, 4), 3.3, 0.3, CONCRETE)
    assert check(m, floor(finishes=0)).applied("G") == near(180 + 24 * 0.3 * 25, rel=0.005)


def test_window_weighs_on_its_wall():
    m = two_walls(openings=[(2, 4, 1, 2)])
    m.box("IfcWindow", "Window", (2, -0.03, 1), (4, 0.03, 2), "Glass")
    r = check(m)
    assert 0.4 < r.reaction("S", "G") - 16 * 0.2 * 25 < 3.1


class Glazed(Model):
    def fill_first_opening(self, window):
        ends = {
            "RelatingOpeningElement": self._references[global_id("Opening 1")],
            "RelatedBuildingElement": self._references[window],
        }
        self._rooted("IfcRelFillsElement", None, **ends)


def test_window_weighs_on_the_piece_of_its_wall_that_it_is_in():
    m = Glazed()
    m.footing("Long", (3, 0), (6, 0.6), 0.0, 0.3)
    m.footing("Short", (8.5, 0), (3, 0.6), 0.0, 0.3)
    wall(m, "S", (0, 0), (10, 0), cuts=[((8, -1, 1), (9, 1, 2)), ((6, -1, -1), (7, 1, 4))])
    m.fill_first_opening(m.box("IfcWindow", "Window", (8, -0.03, 1), (9, 0.03, 2), "Glass"))
    r = check(m)
    assert r.reaction("S", "G", "Long") == near(6 * 3 * 0.2 * 25, rel=1e-4)
    assert r.reaction("S", "G", "Short") > (3 * 3 - 1) * 0.2 * 25 + 0.2


def test_tank_on_a_floor_weighs_on_the_joists_under_it():
    bare = check(joisted_floor(), floor())
    m = joisted_floor()
    m.box("IfcBuildingElementProxy", "Plinth", (2.1, 1, 3.58), (2.7, 2, 4.38), CONCRETE)
    r = check(m, floor())
    assert r.applied("G") - bare.applied("G") == near(12)
    assert r.reaction("J4", "G") - bare.reaction("J4", "G") > 8


def test_layers_of_a_deck_weigh_by_their_own_densities():
    m = two_walls()
    m.slab("Deck", rectangle(0, 0, 6, 4), 3.4, 0.4, [("Mineral wool", 0.2), (CONCRETE, 0.2)])
    assert 5 < check(m, floor(finishes=0)).reaction("Deck", "G") / 24 < 5.35
