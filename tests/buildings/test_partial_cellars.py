"""One floor slab that covers a cellar of 4 × 9 m, and runs on over the ground beside it."""

from itertools import pairwise

import pytest

from samples.builder import Model
from tests.buildings.makers import CONCRETE, check, near, post, rectangle, rule, wall


def house(length, *, h=0.2, predefined="BASESLAB", below="Level -1"):
    m = Model()
    m.storey(below, -2.7)
    m.slab("Cellar floor", rectangle(-0.15, -0.15, 4.15, 9.15), -2.7, 0.25, CONCRETE, predefined="BASESLAB")
    for name, ends in zip("SENW", pairwise([(0, 0), (4, 0), (4, 9), (0, 9), (0, 0)]), strict=True):
        wall(m, name, *ends, -2.7, 2.7 - h, 0.3)
    m.storey("Level 0", 0)
    m.slab("Floor", rectangle(-0.15, -0.15, length, 9.15), 0, h, CONCRETE, predefined=predefined)
    return m


def on_walls(r):
    return sum(r.reaction("Floor", "G", name) for name in "SENW")


@pytest.mark.parametrize("length", [7.0, 12.0])
def test_the_cellar_walls_carry_what_is_over_the_cellar_and_the_ground_the_rest(length):
    r = check(house(length), rule("Floor", finishes=1.0))
    assert on_walls(r) == near(6.0 * 4.3 * 9.3)
    assert r.reaction("Floor", "G") == near(6.0 * (length + 0.15) * 9.3)
    assert r["Floor"].status == "pass"


def test_a_ground_slab_that_is_too_thin_to_span_its_cellar_fails():
    assert check(house(12, h=0.08))["Floor"].status == "fail"  # a span of 50 thicknesses


def test_beside_a_named_cellar_the_ground_is_only_likely_until_a_rule_says_so():
    m = house(9, predefined="FLOOR", below="Basement")
    guessed, said = check(m), check(m, rule("Floor", supported_by="ground", finishes=1.0))
    assert guessed["Floor"].status == "not_checked"
    assert "beyond the cellar" in guessed["Floor"].reason
    assert (guessed["E"].status, guessed["W"].status) == ("not_checked", "pass")
    assert said["Floor"].status == said["E"].status == "pass"
    assert on_walls(said) == near(6.0 * 4.3 * 9.3)


@pytest.mark.parametrize(("length", "below"), [(6.0, "Basement"), (7.5, "Level -1")])
def test_a_floor_that_may_be_a_cantilever_stays_one(length, below):
    r = check(house(length, predefined="FLOOR", below=below))
    assert on_walls(r) == near(r.reaction("Floor", "G"))


def test_a_floor_on_posts_beside_the_cellar_does_not_lie_on_the_ground():
    m = house(9)
    for y in (0.5, 8.5):
        post(m, f"Post{y}", 8.5, y, -0.2, -2.95, material=CONCRETE)
    assert "ground" not in [support.on for support in check(m)["Floor"].supports]


@pytest.mark.parametrize(("x", "is_on_ground"), [(-1.0, False), (6.0, True)])
def test_a_footing_uphill_puts_no_ground_under_a_balcony_downhill(x, is_on_ground):
    m = house(6.4, predefined="FLOOR")
    m.footing("Strip", (x, 4.5), (0.6, 9), -0.2, 0.6)
    assert ("ground" in check(m).carriers("Floor")) == is_on_ground


def test_a_name_alone_does_not_pass_what_may_be_a_balcony():
    assert check(house(6.4))["Floor"].status == "not_checked"


def test_a_floor_over_a_carport_beside_the_cellar_spans():
    m = house(12)
    m.slab("Carport", rectangle(5.5, 0, 12, 9), -2.7, 0.2, CONCRETE, predefined="BASESLAB")
    wall(m, "Far", (11.85, 0), (11.85, 9), -2.7, 2.5, 0.3)
    carriers = check(m).carriers("Floor")
    assert "Far" in carriers and "ground" not in carriers


@pytest.mark.parametrize(("name", "is_paving"), [("Exterior slab", True), ("Exterior balcony", False)])
def test_an_exterior_slab_beside_a_cellar_is_paving_unless_it_is_called_a_balcony(name, is_paving):
    m = house(4.15, predefined="FLOOR", below="Basement")
    m.slab(name, rectangle(4.15, 2, 7, 6), 0, 0.12, CONCRETE)
    assert ("ground" in check(m).carriers(name)) == is_paving


def test_a_floor_that_only_laps_onto_a_cellar_wall_is_not_split():
    m = house(3.85, predefined="FLOOR", below="Basement")
    m.slab("Wing", rectangle(3.85, 0, 12, 9), 0, 0.2, CONCRETE)
    r = check(m)
    assert (r["Wing"].status, "ground" in r.carriers("Wing")) == ("pass", True)


def test_a_cellar_and_a_carport_under_less_than_half_of_a_floor_still_keep_it_off_the_ground():
    m = house(24)
    m.slab("Carport", rectangle(18, 0, 24, 9), -2.7, 0.2, CONCRETE, predefined="BASESLAB")
    assert check(m)["Floor"].status != "pass"


def walled(level):
    """A slab typed as a base slab, on a ring of walls 2.6 m high with no floor in it."""
    m = Model()
    for name, ends in zip("SENW", pairwise([(0, 0), (4, 0), (4, 9), (0, 9), (0, 0)]), strict=True):
        wall(m, name, *ends, level - 2.8, 2.6, 0.3)
    m.slab("Floor", rectangle(-0.15, -0.15, 12, 9.15), level, 0.2, CONCRETE, predefined="BASESLAB")
    return m


def test_a_cellar_needs_no_floor_to_be_spanned():
    assert on_walls(check(walled(0), rule("Floor", finishes=1.0))) == near(6.0 * 4.3 * 9.3)


def test_its_type_alone_puts_no_ground_under_an_upper_floor():
    m = walled(2.8)
    m.slab("Ground", rectangle(-0.3, -0.3, 4.3, 9.3), 0, 0.25, CONCRETE, predefined="BASESLAB")
    assert check(m)["Floor"].status == "not_checked"
