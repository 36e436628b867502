"""Joisted floors, and what they hand to their carriers."""

from functools import cache

import pytest
from Pynite import FEModel3D

from samples.builder import Circle, Model, Rect
from tests.buildings.makers import (
    BEAM,
    BEAM_WEIGHT,
    C24,
    INDOORS,
    IPE300,
    JOIST,
    JOIST_WEIGHT,
    beam_on_posts,
    beam_x,
    beam_y,
    check,
    floor,
    frames,
    joisted_floor,
    line,
    near,
    post,
    rectangle,
    two_walls,
    wall,
)

BOARDS = 0.022 * C24
JOIST_G = 0.6 * (0.5 + BOARDS) + JOIST_WEIGHT
JOIST_DESIGN = 1.35 * JOIST_G + 1.5 * 1.2


def joist_moment(span):
    """The worse of the spread load and Q_k = 2 kN."""
    return max(JOIST_DESIGN * span**2 / 8, 1.35 * JOIST_G * span**2 / 8 + 3 * span / 4)


def hung_beam():
    m = Model()
    for name, x in (("L", 0), ("R", 5)):
        post(m, name, x, top=5)
    beam_x(m, "Top", -0.07, 5.07, bottom=5)
    for name, x in (("H1", 1), ("H2", 4)):
        m.member(name, (x, 0, 2.86), (x, 0, 5), Circle(0.016), "S355")
    beam_x(m, "Low", 0.9, 4.1, bottom=2.5)
    return m


def test_joists_on_beams_take_their_strip_of_floor():
    r = check(joisted_floor(), floor(), INDOORS)
    assert r.carriers("J4") == {"A", "B"}
    assert r.carriers("Deck") == {f"J{number}" for number in range(9)}
    assert r.applied("Q") == near(2 * 4.848 * 3.14)
    assert r.reaction("J4", "Q") == near(1.2 * 3.14, rel=0.02)
    assert r.reaction("J4", "G") == near(JOIST_G * 3.14, rel=0.02)
    assert r.moment("J4") == near(joist_moment(3), rel=0.02)
    assert r.reaction("A", "Q") == near(4.848 * 3.14)
    assert {r[name].status for name in ("J0", "J4", "A", "A0")} == {"pass"}


def test_beam_under_joists_has_the_moment_of_the_spread_floor():
    r = check(joisted_floor(), floor(), INDOORS)
    design = JOIST_DESIGN / 0.6 * 1.57 + 1.35 * BEAM_WEIGHT
    assert r.moment("A") == near(design * 4.8**2 / 8, rel=0.025)


@pytest.mark.parametrize("end", [0, 0.07, 0.08])
def test_joists_flush_between_beams_span_to_their_axes(end):
    r = check(joisted_floor(y0=end, y1=3 - end, bottom=3.162), floor(), INDOORS)
    assert r.carriers("J4") == {"A", "B"}
    assert r.moment("J4") == near(joist_moment(3), rel=0.03)
    assert r.reaction("A", "Q") == near(4.848 * (3 - 2 * end))
    assert r["J4"].status == "pass"


def test_deck_over_flush_joists_and_beams_loads_the_joists():
    m = joisted_floor(y0=0.07, y1=2.93, bottom=3.162, deck=False)
    m.slab("Deck", rectangle(-0.07, -0.07, 4.87, 3.07), 3.382, 0.022, "C24")
    r = check(m, floor(imposed=5), INDOORS)
    assert r.moment("J4") == near((1.35 * JOIST_G + 4.5) * 9 / 8, rel=0.04)


def test_joists_inside_a_deck_carry_it():
    m = joisted_floor(deck=False)
    layers = [("Chipboard", 0.022), ("Mineral wool", 0.198)]
    m.slab("Deck", rectangle(-0.07, -0.07, 4.87, 3.07), 3.58, 0.22, layers)
    r = check(m, floor(), INDOORS)
    assert r.carriers("J4") == {"A", "B"}
    assert r.reaction("J4", "Q") == near(1.2 * 3.14, rel=0.05)
    assert r["J4"].status == "pass"


def test_joists_hung_under_beams_load_them():
    m = frames()
    for number in range(7):
        beam_y(m, f"J{number}", -0.07, 3.07, 0.6 * (number + 1), 3 - 0.198)
    r = check(m, line("J.", 0.3, 1))
    assert r.carriers("J3") == {"A", "B"}
    assert r.reaction("A", "Q") == near(7 * 1.57)
    assert r["J3"].status == "pass"


def test_notched_joist_ends_lose_shear_strength():
    m = frames()
    cuts = [((2, -0.1, 3.2), (3, 0.07, 3.36)), ((2, 2.93, 3.2), (3, 3.1, 3.36))]
    beam_y(m, "J", -0.07, 3.07, 2.4, 3.28, cuts=cuts)
    r = check(m, line("J", 0.4, 1.2))
    alpha = 118 / 198  # EN 1995-1-1 (6.62), with x = 70 mm
    k_v = 5 / (198**0.5 * ((alpha * (1 - alpha)) ** 0.5 + 0.8 * 70 / 198 * (1 / alpha - alpha**2) ** 0.5))
    shear = (1.35 * (0.4 + JOIST_WEIGHT) + 1.8) * 1.5
    expected = 1.5 * shear / (0.67 * 0.048 * 0.118) / (k_v * 4e3 * 0.8 / 1.3)
    assert r.utilisation("J", "notch") == near(expected, rel=0.06)
    assert r["J"].status == "fail"


def test_point_load_governs_a_short_joist():
    r = check(joisted_floor(y1=1.57, ys=(0, 1.5)), floor(use="B"), INDOORS)
    assert r.moment("J4") == near(1.35 * JOIST_G * 1.5**2 / 8 + 1.5 * 4.5 * 1.5 / 4, rel=0.02)
    assert r["J4"].design_forces.shear_kN > 0.85 * 1.5 * 4.5
    assert r.applied("Q") == near(3 * 4.848 * 1.64)


def joists_on_three_walls():
    m = two_walls(span=6, length=4.8, thickness=0.14)
    wall(m, "Middle", (-0.1, 3), (4.9, 3))
    for number in range(1, 8):
        beam_y(m, f"J{number}", -0.07, 6.1, 0.6 * number, 3)
    return m


def test_two_span_joists_put_five_quarters_on_the_middle_wall():
    r = check(joists_on_three_walls(), line("J.", 0.4, 1.2))
    assert r.reaction("J4", "Q", "Middle") == near(1.25 * 1.2 * 3, rel=0.02)
    most = 1.35 * (0.4 + JOIST_WEIGHT) * (3 / 8 * 3 + 0.07) + 1.8 * (7 / 16 * 3 + 0.07)
    assert r.supports("J4", "S")[0].design_kN.max == near(most, rel=0.02)


@cache
def grillage(loaded):
    """The two-span floor in PyNite, under 1 kN/m² on the `loaded` spans: beam A's moment and B's load.

    PyNite has no shear deformation, so the beams' I is cut by 1 + 9.6 EI / (GA L²).
    """
    model = FEModel3D()
    model.add_material("GL30c", 13e6, 1, 0.3, 0)
    model.add_material("C24", 11e6, 1, 0.3, 0)
    softer = 1 + 9.6 * 20 * 0.36**2 / 12 / (5 / 6 * 4.8**2)
    model.add_section("beam", 1, 1, 0.14 * 0.36**3 / 12 / softer, 1)
    model.add_section("joist", 1, 1, 0.048 * 0.198**3 / 12, 1)
    for number, share in enumerate([0.44, 1.13, 0.96, 1.01, 1, 1.01, 0.96, 1.13, 0.44]):
        for row, y in zip("sABCn", (-0.07, 0, 3, 6, 6.07), strict=True):
            node = model.add_node(f"{row}{number}", 0.6 * number, 0, y)
            model.def_support(node, True, number in (0, 8) and row in "ABC", True)
        joist = model.add_member(f"J{number}", f"s{number}", f"n{number}", "C24", "joist")
        for span in loaded:
            model.add_member_dist_load(
                joist, "FY", -0.6 * share, -0.6 * share, 3.07 * span, 3.07 * (span + 1)
            )
    for row in "ABC":
        model.add_member(row, f"{row}0", f"{row}8", "GL30c", "beam")
    model.analyze_linear(check_stability=False)
    return abs(model.members["A"].moment("Mz", 2.4)), 2 * model.nodes["B0"].RxnFY["Combo 1"]


def test_two_span_joists_load_a_middle_beam_by_its_stiffness():
    r = check(joisted_floor(y1=6.07, ys=(0, 3, 6)), floor(), INDOORS)
    assert r.reaction("B", "Q") == near(2 * grillage((0, 1))[1], rel=0.02)


def test_patterning_on_joists_reaches_the_edge_beam():
    r = check(joisted_floor(y1=6.07, ys=(0, 3, 6)), floor(), INDOORS)
    permanent = JOIST_G / 0.6 * grillage((0, 1))[0] + BEAM_WEIGHT * 4.8**2 / 8
    assert r.moment("A") == near(1.35 * permanent + 3 * grillage((0,))[0], rel=0.03)


def test_joists_lapped_over_a_beam_are_simple_spans():
    m = frames((0, 3, 6))
    for number in range(1, 8):
        beam_y(m, f"J{number}", -0.07, 3.15, 0.6 * number)
        beam_y(m, f"K{number}", 2.85, 6.07, 0.6 * number + 0.048)
    r = check(m, line("[JK].", 0.4, 1.2))
    assert (r.carriers("J4"), r.carriers("K4")) == ({"A", "B"}, {"B", "C"})
    assert r.moment("J4") == near((1.35 * (0.4 + JOIST_WEIGHT) + 1.8) * 9 / 8, rel=0.02)


def test_blocking_between_joists_does_not_prop_them():
    m = joisted_floor()
    for number in range(8):
        beam_x(m, f"N{number}", 0.6 * number + 0.024, 0.6 * number + 0.576, 1.5, 3.36, JOIST, "C24")
    r = check(m, floor(imposed=5), INDOORS)
    assert r.carriers("J4") == {"A", "B"}
    assert r.moment("J4") == near((1.35 * JOIST_G + 4.5) * 9 / 8, rel=0.04)
    assert r["N3"].status == "pass"


def test_batten_under_joists_does_not_prop_them():
    m = joisted_floor()
    beam_x(m, "Batten", -0.024, 4.824, 1.5, 3.312, Rect(0.048, 0.048), "C24")
    r = check(m, floor(), INDOORS)
    assert r.carriers("J4") == {"A", "B"}
    assert r.moment("J4") > 0.98 * joist_moment(3)
    assert r["J4"].status == "pass"


def test_twin_joists_share_their_strip():
    m = joisted_floor()
    beam_y(m, "Twin", -0.07, 3.07, 2.448)
    r = check(m, floor(), INDOORS)
    for name in ("J4", "Twin"):
        assert r.reaction(name, "Q") == near(0.6 * 3.14, rel=0.25)
        assert r[name].status == "pass"


def test_trimmer_hands_the_cut_joists_to_its_neighbours():
    m = frames()
    for name, x in (("L", 1.2), ("R", 3.0)):
        beam_y(m, name, -0.07, 3.07, x)
    beam_x(m, "T", 1.224, 2.976, 2, 3.36, JOIST, "C24")
    for name, x in (("J1", 1.8), ("J2", 2.4)):
        beam_y(m, name, -0.07, 1.976, x)
    r = check(m, line("J.", q=1))
    assert (r.carriers("J1"), r.carriers("T"), r.carriers("L")) == ({"A", "T"}, {"L", "R"}, {"A", "B"})
    assert r.reaction("T", "Q", "L") == near(2.046 * 0.953 / 2, rel=0.025)
    assert r.reaction("L", "Q", "B") == near(2.046 * 0.953 / 2 * 2 / 3, rel=0.025)


def test_floor_round_a_stair_well_reaches_the_trimmer():
    m = frames()
    for number in range(9):
        beam_y(m, f"J{number}", -0.07, 1.976 if number in (3, 4) else 3.07, 0.6 * number)
    beam_x(m, "T", 1.224, 2.976, 2, 3.36, JOIST, "C24")
    hole = rectangle(1.224, 2.024, 2.976, 2.93)
    m.slab("Deck", rectangle(-0.024, -0.07, 4.824, 3.07), 3.58, 0.022, "C24", holes=[hole])
    r = check(m, floor(), INDOORS)
    assert r.reaction("T", "Q") == near(2 * 1.2 * 1.0, rel=0.25)
    assert r.unrouted("Q") == 0
    assert {r[name].status for name in ("T", "J2", "J3")} <= {"pass", "fail"}


def test_hangers_carry_a_beam_in_tension():
    r = check(hung_beam(), line("Low", 2, 3))
    pull = (1.35 * (2 + BEAM_WEIGHT) + 4.5) * 1.6
    assert (r.carriers("Low"), r.carriers("H1")) == ({"H1", "H2"}, {"Top"})
    assert r["H1"].design_forces.tension_kN == near(pull)
    assert r.utilisation("H1", "tension") == near(pull / (201e-6 * 355e3), rel=0.02)
    assert r.moment("Top") == near(pull + 1.35 * BEAM_WEIGHT * 25 / 8, rel=0.02)
    assert r["H1"].status == "pass"


def test_joists_in_wall_pockets_span_between_their_bearings():
    m = Model()
    wall(m, "S", (0, 0), (6, 0), height=5)
    wall(m, "N", (0, 4), (6, 4), height=5)
    beam_y(m, "J", 0, 4, 3, 2.5)
    r = check(m, line("J", 0.3, 0.6))
    design = 1.35 * (0.3 + JOIST_WEIGHT) + 0.9
    assert 0.99 * design * 3.9**2 / 8 < r.moment("J") < 1.01 * design * 2
    assert r.reaction("J", "G") == near((0.3 + JOIST_WEIGHT) * 4)


def test_wall_plate_lies_on_its_wall_and_passes():
    m = two_walls(span=3)
    for name, y in (("PS", 0), ("PN", 3)):
        beam_x(m, name, 0, 6, y, 3, Rect(0.148, 0.048), "C24")
    for number in range(9):
        beam_y(m, f"J{number}", -0.074, 3.074, 0.6 * (number + 1), 3.048)
    r = check(m, line("J.", 0.4, 1.2))
    assert (r.carriers("J4"), r.carriers("PS")) == ({"PS", "PN"}, {"S"})
    assert r["PS"].status == "pass"


def test_edge_joist_beside_a_wall_still_spans():
    m = joisted_floor()
    wall(m, "Gable", (-0.17, -0.1), (-0.17, 3.1), height=6)
    r = check(m, floor(), INDOORS)
    assert r.reaction("J1", "Q") > 0.97 * 1.2 * 3.14
    assert r.carriers("J0") == {"A", "B"}


def test_deck_a_little_above_its_joists_still_loads_them():
    m = joisted_floor(deck=False)
    m.slab("Deck", rectangle(-0.07, -0.07, 4.87, 3.07), 3.63, 0.022, "C24")
    assert check(m, floor()).reaction("J4", "Q") == near(1.2 * 3.14, rel=0.04)


def test_deck_far_above_its_joists_does_not_let_them_pass_unloaded():
    m = joisted_floor(deck=False)
    m.slab("Deck", rectangle(-0.07, -0.07, 4.87, 3.07), 3.85, 0.022, "C24")
    r = check(m, floor(), assume_decks=True)
    assert r["J4"].status != "pass" or r.reaction("J4", "Q") == near(1.2 * 3.14, rel=0.05)
    assert r.unrouted("Q") > 0.99 * 2 * 4.94 * 3.14


def test_joists_between_walls_carry_a_deck_that_also_touches_the_walls():
    m = two_walls(span=4, length=4.8, height=3.0)
    for name, x in (("W", -0.1), ("E", 4.9)):
        wall(m, name, (x, -0.1), (x, 4.1), height=3.198)
    for number in range(1, 8):
        beam_y(m, f"J{number}", -0.1, 4.1, 0.6 * number, 3)
    m.slab("Deck", rectangle(-0.2, -0.1, 5, 4.1), 3.22, 0.022, "C24")
    r = check(m, floor(), INDOORS)
    assert r.moment("J4") == near(joist_moment(4), rel=0.03)


def test_wide_deck_bay_without_joists_fails_the_boards():
    m = frames()
    for number in (0, 1, 2, 6, 7, 8):
        beam_y(m, f"J{number}", -0.07, 3.07, 0.6 * number)
    m.slab("Deck", rectangle(-0.024, -0.07, 4.824, 3.07), 3.58, 0.022, "C24")
    r = check(m, floor(), INDOORS)
    assert r["Deck"].status != "pass"
    assert r.reaction("J2", "Q") > 0.98 * 2 * 1.5 * 3.14


def test_boards_on_joists_are_not_failed():
    assert check(joisted_floor(), floor(), INDOORS)["Deck"].status != "fail"


def test_cantilevered_joists_carry_a_balcony():
    r = check(joisted_floor(y1=4.2), floor(), INDOORS)
    assert r.reaction("J4", "Q", "B") == near(1.2 * 4.27 * 2.065 / 3, rel=0.02)
    assert r.utilisation("J4", "lateral_torsional") > 0


def test_rim_joist_on_cantilever_tips_does_not_prop_them():
    m = joisted_floor(y1=4.2, deck=False)
    beam_x(m, "Rim", -0.024, 4.824, 4.224, 3.36, JOIST, "C24")
    m.slab("Deck", rectangle(-0.024, -0.07, 4.824, 4.248), 3.58, 0.022, "C24")
    r = check(m, floor(), INDOORS)
    assert r.carriers("J4") == {"A", "B"}
    assert r.unrouted("Q") == 0
    assert r["J4"].status != "not_checked"
    assert r["Rim"].status == "pass"


def test_triangular_floor_gives_each_joist_its_own_span():
    m = beam_on_posts((0, 4.8), name="A")
    post(m, "K0", 0, 1)
    post(m, "K1", 4.8, 3.4)
    m.beam("K", (-0.06, 0.97, 3.18), (4.86, 3.43, 3.18), BEAM, "GL30c")
    for number in range(9):
        beam_y(m, f"J{number}", -0.07, 1.07 + 0.3 * number, 0.6 * number)
    m.slab("Deck", [(0, -0.07), (4.8, -0.07), (4.8, 3.47), (0, 1.07)], 3.58, 0.022, "C24")
    r = check(m, floor(), INDOORS)
    assert r.reaction("J4", "Q") == near(1.2 * 2.34, rel=0.03)
    assert r.moment("J4") == near(joist_moment(2.2), rel=0.03)


def test_area_and_point_loads_on_a_deck_reach_the_ground():
    loads = [{"case": "G", "area": 1.0}, {"case": "Q", "point": 5.0}]
    bare, r = check(joisted_floor(), floor()), check(joisted_floor(), floor(loads=loads))
    assert r.applied("G") - bare.applied("G") == near(4.848 * 3.14)
    assert r.applied("Q") - bare.applied("Q") == near(5)


def test_point_load_reaches_a_short_beam_under_the_joists():
    m = frames((0, 1), length=1.2)
    for number in range(3):
        beam_y(m, f"J{number}", -0.07, 1.07, 0.6 * number)
    m.slab("Deck", rectangle(0, 0, 1.2, 1), 3.58, 0.022, "C24")
    r = check(m, floor(use="B"), INDOORS)
    assert r.moment("A") > 0.95 * 1.5 * 4.5 * 1.2 / 4
    assert r["A0"].design_forces.compression_kN > 1.5 * 4.5


def test_joists_on_a_ledger_load_the_wall_that_it_is_fixed_to():
    m = beam_on_posts((0, 4.8), name="A")
    wall(m, "Wall", (-1, 3.1), (6, 3.1), height=6)
    beam_x(m, "Ledger", 0, 4.8, 2.976, 3.162, JOIST, "C24")
    for number in range(1, 8):
        beam_y(m, f"J{number}", -0.07, 3, 0.6 * number)
    r = check(m, line("J.", 0.4, 1.2), INDOORS)
    assert r.unrouted("Q") == 0
    assert r.reaction("Wall", "Q") == near(7 * 1.2 * 3.07 * 1.465 / 2.976, rel=0.04)
    assert r["J4"].status == "pass"


def test_joists_on_the_bottom_flange_of_a_steel_beam_load_it():
    m = Model()
    for name, y in (("A", 0), ("B", 3)):
        beam_on_posts((0, 4.8), m, name, y, section=IPE300, material="S355")
    for number in range(1, 8):
        beam_y(m, f"J{number}", 0.02, 2.98, 0.6 * number, 3.011)
    r = check(m, line("J.", 0.4, 1.2), INDOORS)
    assert r.reaction("A", "Q") == near(7 * 1.2 * 1.48)
    assert r["J4"].status == "pass"


def test_square_timber_deck_on_four_beams_asks_which_way_it_spans():
    m = frames((0, 4), length=4)
    for name, x in (("W", 0), ("E", 4)):
        beam_y(m, name, 0.07, 3.93, x, 3, BEAM, "GL30c")
    m.slab("Deck", rectangle(0, 0, 4, 4), 3.48, 0.12, "C24")
    r = check(m, floor(), INDOORS)
    for name in "ABWE":
        assert r[name].status == "not_checked"
        assert "span_direction" in r[name].reason
    told = check(m, floor(span_direction="y"), INDOORS)
    assert told.reaction("Deck", "Q", "A") == near(16, rel=0.03)


@pytest.mark.parametrize(("has_rim", "status"), [(True, "pass"), (False, "fail")])
def test_the_edge_of_a_floor_beside_its_stair_opening_lies_on_the_rim_joist(has_rim, status):
    m = two_walls(span=3.0, length=4.8)
    deep = Rect(0.073, 0.248)
    for number in range(9):
        beam_y(m, f"J{number}", 1.0 if number in (3, 4, 5) else 0.0, 3.1, 0.6 * number, 3.0, deep)
    beam_x(m, "Header", 1.2365, 3.5635, 0.9635, 3.0, deep, "C24")
    if has_rim:
        beam_x(m, "Rim", -0.04, 4.84, -0.024, 3.0, Rect(0.048, 0.248), "C24")
    hole = rectangle(1.2365, 0.1, 3.5635, 0.927)
    m.slab("Deck", rectangle(-0.03, -0.048, 4.83, 3.1), 3.276, 0.028, "C24", holes=[hole])
    r = check(m, floor(vibration="none"))
    assert r["Deck"].status == status
    assert r.check("Deck", "deflection_final").values["l_m"] == near(0.6 if has_rim else 2.4, rel=0.05)


@pytest.mark.parametrize(("edge", "reaches"), [(3.7, True), (3.6, False)])
def test_a_floor_drawn_up_to_a_thick_wall_rests_on_the_beam_under_that_wall(edge, reaches):
    m = beam_on_posts((0, 6), y=4)
    wall(m, "S", (0, 0), (6, 0), height=3.16)
    wall(m, "Thick", (0, 4), (6, 4), 3.36, thickness=0.6)
    m.slab("Deck", rectangle(0, 0, 6, edge), 3.36, 0.2, "CLT")
    r = check(m, floor())
    assert ("B" in r.carriers("Deck")) == reaches
    # 2 kN/m² on 6 × 3.7 m, whose middle is 1.8 m from the wall's bearing; the beam is 3.95 m from that.
    assert r.reaction("Deck", "Q", "B") == near(reaches * 2 * 6 * 3.7 * 1.8 / 3.95, rel=0.02)
