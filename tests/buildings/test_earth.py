"""Masonry cellars and retaining walls."""

from itertools import pairwise

from samples.builder import Model
from tests.buildings.makers import CONCRETE, check, near, rectangle, wall


def house(t, cellar="Basement"):
    m, plan = Model(), rectangle(-t / 2, -t / 2, 5 + t / 2, 9 + t / 2)
    for storey, level in ((cellar, -2.5), ("Ground floor", 0), ("First floor", 2.5)):
        m.storey(storey, level)
        for name, ends in zip("SENW", pairwise([(0, 0), (5, 0), (5, 9), (0, 9), (0, 0)]), strict=True):
            wall(m, f"{storey} {name}", *ends, level, 2.3, t, "Kalksandstein")
        m.slab(f"Over {storey}", plan, level + 2.5, 0.2, CONCRETE)
    # The raft's toe lies under the fill, and is no room.
    m.slab("Raft", rectangle(-0.5, -0.5, 5.5, 9.5), -2.5, 0.3, CONCRETE, predefined="BASESLAB")
    return m


def test_a_thin_masonry_cellar_wall_fails_under_the_earth():
    r = check(house(0.15))
    assert r["Basement E"].status == "fail"
    assert r["Ground floor E"].status == "pass"
    # 2.5 kPa all over and a triangle of 23 kPa, whose moment is that of 0.513 of it; times 1.35.
    assert r.check("Basement E", "bending").values["W_earth_kPa"] == near(1.35 * (2.5 + 0.513 * 23), rel=0.05)


def test_a_storey_under_the_models_zero_is_a_cellar_whatever_its_name():
    assert check(house(0.15, "Level 0"))["Level 0 E"].status == "fail"


def test_a_thick_one_holds():
    # 19.3 kPa × 2.3² / 8 = 13 kNm/m. With 50 kN/m on it, three hinges take about 0.8 × 0.365 × 50 = 15.
    assert check(house(0.365))["Basement E"].status == "pass"


def retaining(height, material):
    m = Model()
    m.footing("Base", (3, 0), (6, 1.2), 0, 0.5)
    wall(m, "Retaining wall", (0, 0), (6, 0), 0, height, 0.2, material)
    return check(m)["Retaining wall"]


def test_a_retaining_wall_holds_earth_up_to_its_top():
    # 1.35 × (2.5 × 1.5² / 2 + 10 × 1.5³ / 6) = 11 kNm/m; its weight of 6 kN/m holds down 0.6.
    assert retaining(1.5, "Brick").status == "fail"


def test_a_retaining_wall_whose_stem_holds_may_still_tip():
    assert retaining(3.0, CONCRETE).status == "not_checked"
    assert retaining(0.8, CONCRETE).status == "pass"
