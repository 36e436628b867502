"""Rafters on wall plates that lie on a loft's floor or joists."""

import pytest

from samples.builder import Rect
from tests.buildings.framing import axial, draw, eaves_walls
from tests.buildings.makers import CONCRETE, beam_x, beam_y, near, post, rectangle, rule
from tests.buildings.test_rafter_roofs import PAIR, H, W, loaded

WEAK, STRONG = Rect(0.09, 0.18), Rect(0.14, 0.45)


def loft(floor, plate, ridge=None):
    """Pairs a to e at 1 m. The joists lie under them, or 0.3 m aside. The ridge spans 6 m between posts."""
    m = eaves_walls(6, y0=-0.3, y1=6.3)
    if floor == "slab":
        top = 3.2
        m.slab("Floor", rectangle(-0.1, -0.3, 6.1, 6.3), top, 0.2, CONCRETE)
    else:
        top = 3.36 if floor == "joists" else 3.382
        for number in range(7):
            beam_x(m, f"J{number}", -0.1, 6.1, number + 0.3 * (floor == "aside" and 0 < number < 6))
        if floor != "joists":
            m.slab("Floor", rectangle(-0.1, -0.07, 6.1, 6.07), top, 0.022, "C24")
    for name, x in (("PlateW", 0), ("PlateE", 6)):
        beam_y(m, name, -0.07, 6.07, x, top, Rect(0.148, plate))
    if ridge:
        bottom = top + plate + 2 - ridge.h
        beam_y(m, "Ridge", -0.07, 6.07, 3, bottom, ridge, "GL30c")
        for y in (0, 6):
            post(m, f"P{y}", 3, y, bottom, top)
    for number in range(5):
        draw(m, PAIR, y=1 + number, z=top + plate + 0.09, prefix="abcde"[number])
    return m


@pytest.mark.parametrize("plate", [0.048, 0.1])
@pytest.mark.parametrize("floor", ["slab", "joists", "boards", "aside"])
def test_ridge_beam_on_posts_takes_half_of_the_roof(floor, plate):
    r = loaded(loft(floor, plate, WEAK))
    # W at 1, 2, 3, 4 and 5 m: M = 2.5 W · 3 - W · (2 + 1), and its own weight.
    assert r.moment("Ridge") == near(4.5 * W + 1.35 * WEAK.b * WEAK.h * 4.22 * 4.5, rel=0.04)
    assert r["Ridge"].status == "fail"


def test_strong_ridge_beam_passes_with_its_rafters_and_plates():
    r = loaded(loft("boards", 0.048, STRONG))
    assert {r[name].status for name in ("Ridge", "cR1", "PlateW")} == {"pass"}


def test_rafters_that_a_rule_sets_on_their_plates_alone_push_on_the_floor():
    r = loaded(loft("slab", 0.1, WEAK), rule(".R[12]", supported_by="IfcBeam, Name=/Plate./"))
    assert max(s.design_kN.horizontal for s in r["cR1"].supports) == near(H, rel=0.08)


@pytest.mark.parametrize("plate", [0.048, 0.1])
@pytest.mark.parametrize("floor", ["joists", "boards"])
def test_with_no_ridge_beam_each_joist_ties_its_own_pair(floor, plate):
    r = loaded(loft(floor, plate))
    # The axes cross lower and further out than the rafter's end, and H = W (half span - 1.5) / rise.
    drop = 0.09 + plate + 0.18 + 0.022 * (floor == "boards")
    assert axial(r, "J3")[1] == near(W * (1.5 + 1.5 * drop) / (2 + drop), rel=0.07)
    assert r["cR1"].status == "pass"
