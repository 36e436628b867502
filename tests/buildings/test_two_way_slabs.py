"""Slabs that are solved as plates. Each carries 2 kN/m² of imposed load and 0.5 of finishes."""

import pytest

from samples.builder import Model, Rect
from tests.buildings.makers import (
    CONCRETE,
    HEB200,
    beam_x,
    beam_y,
    check,
    floor,
    near,
    post,
    rectangle,
    two_walls,
    wall,
)

DEAD = 0.2 * 25 + 0.5
DESIGN = 1.35 * DEAD + 1.5 * 2


def on_columns(places, outline, turn=0.0, thickness=0.2, holes=()):
    m = Model(turn_deg=turn)
    for number, (x, y) in enumerate(places):
        post(m, f"C{number}", x, y, section=HEB200, material="S355")
    m.slab("Deck", outline, 3 + thickness, thickness, CONCRETE, holes=holes)
    return m


def gangway(xs, **keys):
    """1.2 m wide, on pairs of columns: a beam, by statics."""
    places = [(x, y) for x in xs for y in (0.1, 1.1)]
    return on_columns(places, rectangle(xs[0] - 0.1, 0, xs[-1] + 0.1, 1.2), **keys)


def says(result, words):
    return any(words in text for text in result.assumptions)


def test_inner_columns_take_the_share_of_a_continuous_beam():
    r = check(gangway((0, 6, 12)), floor())
    assert r.reaction("Deck", "Q", "C2") == near(1.25 * 6 * 0.6 * 2, rel=0.015)
    assert r.reaction("Deck", "Q", "C0") == near((0.375 * 6 + 0.1) * 0.6 * 2, rel=0.025)
    assert says(r["Deck"], "elastic plate")


def test_imposed_load_is_patterned_bay_by_bay():
    # With one of two spans loaded, its end takes 7/16 of that load and the far end -1/16.
    end = check(gangway((0, 6, 12)), floor()).supports("Deck", "C0")[0]
    dead = end.reaction_kN["G"]
    assert end.design_kN.max - 1.35 * dead == near(1.5 * 2 * 0.6 * (7 / 16 * 6 + 0.1), rel=0.02)
    assert end.design_kN.min - 0.9 * dead == near(-1.5 * 2 * 0.6 * 6 / 16, rel=0.06)


def test_slab_has_design_forces_per_metre():
    deck = check(gangway((0, 8)), floor())["Deck"]
    assert deck.design_forces.moment_kNm == near(DESIGN * 8**2 / 8, rel=0.04)
    assert deck.design_forces.shear_kN >= 0.9 * DESIGN * 8 / 2


def test_three_columns_share_the_load_by_statics():
    m = on_columns([(0, 0), (5, 0), (2, 4)], rectangle(-0.5, -0.5, 5.5, 4.5), holes=[rectangle(3, 1, 4, 2)])
    r = check(m, floor())
    third = 2 * (30 * 2 - 1.5) / 4
    second = (2 * (30 * 2.5 - 3.5) - 2 * third) / 5
    expected = [2 * 29 - second - third, second, third]
    assert [r.reaction("Deck", "Q", f"C{number}") for number in range(3)] == near(expected, rel=1e-3)


@pytest.mark.parametrize("turn", [33, 90, 200])
def test_turning_the_building_changes_no_reaction(turn):
    places = [(x, y) for x in (0, 4, 10) for y in (0, 5, 8)]
    outline = [(-0.2, -0.2), (11, -0.2), (10.3, 8.4), (-0.2, 8.4)]
    first, second = (
        check(on_columns(places, outline, angle, holes=[rectangle(5, 1, 7, 3)]), floor())["Deck"]
        for angle in (0, turn)
    )
    for one, other in zip(first.supports, second.supports, strict=True):
        assert other.reaction_kN["G"] == near(one.reaction_kN["G"], rel=2e-3)
        assert other.design_kN.max == near(one.design_kN.max, rel=2e-3)


def on_four_beams(section, material):
    m = Model()
    for number, (x, y) in enumerate(rectangle(0, 0, 6, 6)):
        post(m, f"C{number}", x, y, section=Rect(0.4, 0.4), material=CONCRETE)
    for name, at in (("S", 0), ("N", 6)):
        beam_x(m, name, 0.2, 5.8, at, 3 - section.h, section, material)
    for name, at in (("W", 0), ("E", 6)):
        beam_y(m, name, 0.2, 5.8, at, 3 - section.h, section, material)
    m.slab("Deck", rectangle(-0.1, -0.1, 6.1, 6.1), 3.2, 0.2, CONCRETE)
    return check(m, floor())


def test_slim_concrete_beams_shed_load_to_the_columns_and_deep_ones_do_not():
    quarter = 2 * 6.2**2 / 4
    assert on_four_beams(Rect(0.3, 0.9), CONCRETE).reaction("Deck", "Q", "S") == near(quarter, rel=0.05)
    slim = on_four_beams(Rect(0.2, 0.2), CONCRETE)
    assert slim.reaction("Deck", "Q", "S") < quarter / 2
    assert slim.reaction("C0", "Q") == near(quarter)


def test_slim_timber_beam_does_not_pass_on_the_strength_of_the_slab():
    r = on_four_beams(Rect(0.14, 0.27), "GL30c")
    assert r.moment("S") > DESIGN * 6**3 / 24
    assert r["S"].status == "fail"


def box_of_walls(a, b):
    m = two_walls(span=b, length=a)
    wall(m, "W", (0, 0.1), (0, b - 0.1))
    wall(m, "E", (a, 0.1), (a, b - 0.1))
    return m


def test_beam_close_to_a_wall_does_not_prise_the_slab_off_it():
    m = box_of_walls(6, 5)
    beam_x(m, "B", 0.1, 5.9, 0.6, 2.6, Rect(0.14, 0.4))
    m.slab("Deck", rectangle(0, 0, 6, 5), 3.2, 0.2, CONCRETE)
    r = check(m, floor())
    assert r.reaction("Deck", "G", "S") > -0.01 * 30 * DEAD
    # More than its trapezium; less than if the slab spanned one way, from it to the far wall.
    assert (6 + 1.6) / 2 * 2.2 * DEAD < r.reaction("Deck", "G", "B") < 6 * 5 * 2.5 / 4.4 * DEAD


def test_beam_that_the_slab_lifts_off_keeps_half_its_tributary_load():
    m = on_columns([(x, y) for x in (0.8, 8) for y in (0.1, 2.9)], rectangle(-0.07, 0, 8.1, 3))
    for name, y in (("P", 0), ("R", 3)):
        post(m, name, 0, y, top=2.6)
    beam_y(m, "B", -0.07, 3.07, 0, 2.6, Rect(0.14, 0.4))
    assert check(m, floor()).reaction("Deck", "G", "B") > 0.4 * 0.47 * 3 * DEAD


def test_clt_slab_on_columns_has_forces_and_is_not_checked():
    m = Model()
    for number, (x, y) in enumerate(rectangle(0, 0, 4, 3)):
        post(m, f"C{number}", x, y)
    m.slab("Deck", rectangle(-0.1, -0.1, 4.1, 3.1), 3.2, 0.2, "CLT C24 40/40/40/40/40")
    deck = check(m, floor())["Deck"]
    assert deck.status == "not_checked"
    assert says(deck, "grain")
    assert deck.design_forces.moment_kNm > (1.35 * 1.2 + 3) * 4**2 / 8  # the mean over its width


def test_slab_that_cannot_be_solved_goes_by_tributary_area_and_says_so():
    r = check(on_columns(rectangle(0, 0, 30, 30), rectangle(-0.1, -0.1, 30.1, 30.1), thickness=0.1), floor())
    assert says(r["Deck"], "cannot be solved as a plate")
    assert r["Deck"].design_forces is None
    assert r.reaction("Deck", "Q", "C0") == near(2 * 30.2**2 / 4)


@pytest.mark.parametrize(("slope", "turn", "factor"), [((0, 0.75), 0, 0.64), ((0.75, 0), 37, 1 / 0.64)])
def test_a_sloping_plate_bends_under_the_load_that_is_square_to_it(slope, turn, factor):
    # cos = 0.8. On a level span q cos² bends it; up the slope q cos² does, over l / cos.
    m = Model(turn_deg=turn)
    for number, (x, y) in enumerate([(0, 0.1), (0, 1.1), (7, 0.1), (7, 1.1)]):
        top = 3.1 + slope[0] * x + slope[1] * y
        post(m, f"C{number}", x, y, top, section=HEB200, material="S355")
    m.slab("Deck", rectangle(-0.1, 0, 7.1, 1.2), 3.25, 0.2, CONCRETE, slope=slope)
    found = check(m, floor()).check("Deck", "deflection_final").values
    level = 5 * (DEAD / 0.8 + 0.3 * 2) * 7**4 / (384 * 33e6 * 0.2**3 / 12) * 1e3
    assert found["w_elastic_mm"] == near(level * factor, rel=0.03)
    assert found["l_m"] == near(7 / 0.8 if slope[0] else 7, rel=0.02)
