"""Buildings that would fall down: none may come out green."""

import pytest

from samples.builder import Model, Rect
from tests.buildings.makers import (
    BEAM,
    BEAM_WEIGHT,
    CONCRETE,
    INDOORS,
    IPE300,
    beam_on_posts,
    beam_x,
    beam_y,
    check,
    floor,
    joisted_floor,
    line,
    near,
    point,
    post,
    rectangle,
    rule,
    two_walls,
    wall,
)


def test_floating_post_sends_its_load_down_unrouted():
    m = Model()
    post(m, "L", 0)
    post(m, "R", 5, bottom=0.8)
    beam_x(m, "B", -0.07, 5.07)
    r = check(m, line("B", 2, 3))
    assert r["R"].status != "pass"
    assert r["R"].reason
    assert r["B"].status != "pass"
    assert r.unrouted("Q") > 0.99 * 3 * 2.57


def test_supported_by_ground_settles_a_floating_post():
    m = Model()
    post(m, "L", 0)
    post(m, "R", 5, bottom=0.8)
    beam_x(m, "B", -0.07, 5.07)
    r = check(m, line("B", 2, 3), rule("R", supported_by="ground"))
    assert (r.carriers("R"), r.unrouted("Q"), r.results.summary.passed) == ({"ground"}, 0, 3)


def test_supported_by_leaves_out_the_other_carriers():
    r = check(beam_on_posts((0, 2.5, 5)), line("B", 2, 3, supported_by="IfcColumn, Name=/B[02]/"))
    assert r.carriers("B") == {"B0", "B2"}
    assert r.moment("B") == near((1.35 * (2 + BEAM_WEIGHT) + 4.5) * 25 / 8)


def test_removing_the_middle_post_doubles_the_span():
    assert check(beam_on_posts((0, 4, 8)), line("B", 2, 3))["B"].status == "pass"
    assert check(beam_on_posts((0, 8)), line("B", 2, 3))["B"].status == "fail"


def test_floor_with_a_corner_post_removed_does_not_hang_its_beam_on_the_joists():
    m = beam_on_posts((0, 4.8), name="A")
    post(m, "B0", 0, 3)
    beam_x(m, "B", -0.07, 4.87, 3)
    for number in range(9):
        beam_y(m, f"J{number}", -0.07, 3.07, 0.6 * number)
    m.slab("Deck", rectangle(-0.024, -0.07, 4.824, 3.07), 3.58, 0.022, "C24")
    r = check(m, floor(), INDOORS)
    assert [name for name in ("B", "B0", "J4", "J8") if r[name].status == "pass"] == []
    assert r.unrouted("Q") > 0


def test_beam_balanced_on_one_post_is_a_mechanism():
    m = Model()
    post(m, "P", 0)
    beam_x(m, "B", -1.5, 1.5)
    r = check(m, line("B", 2))
    assert r["B"].status != "pass"
    assert r["P"].status != "pass"
    assert "mechanism" in f"{r['B'].reason} {r.results.warnings}".lower()


def test_beam_spliced_in_its_span_is_a_mechanism():
    m = Model()
    post(m, "L", 0)
    post(m, "R", 5)
    beam_x(m, "B1", -0.07, 2.5)
    beam_x(m, "B2", 2.5, 5.07)
    r = check(m, line("B.", 2, 3))
    assert r.results.summary.passed == 0
    assert r.unrouted("Q") == near(3 * 5.14)


def test_beam_hinged_to_an_overhang_loads_its_tip():
    m = Model()
    for number, x in enumerate((0, 4, 8)):
        post(m, f"P{number}", x)
    beam_x(m, "B1", -0.07, 5)
    beam_x(m, "B2", 5, 8.07)
    r = check(m, line("B2", 2, 3), INDOORS)
    tip = 3 * 3.07 * (3 - 1.535) / 3
    assert r.carriers("B2") == {"B1", "P2"}
    assert r.reaction("B1", "Q", "P1") == near(tip * 5 / 4, rel=0.03)


def test_two_hinges_in_an_end_span_are_a_mechanism():
    m = Model()
    for number, x in enumerate((0, 4, 8)):
        post(m, f"P{number}", x)
    for number, ends in enumerate(((-0.07, 5), (5, 6.5), (6.5, 8.07))):
        beam_x(m, f"B{number}", *ends)
    r = check(m, line("B.", 1, 1))
    assert "pass" not in {r[f"B{number}"].status for number in range(3)}


def test_deck_on_one_beam_is_a_mechanism():
    m = beam_on_posts()
    m.slab("Deck", rectangle(0, -1.5, 5, 1.5), 3.46, 0.1, "C24")
    r = check(m, floor(), INDOORS)
    assert r["Deck"].status != "pass"


def test_joists_on_one_beam_are_a_mechanism_though_a_deck_ties_them():
    r = check(joisted_floor(ys=(1.5,)), floor(), INDOORS)
    assert r["J4"].status != "pass"
    assert r["A"].status != "pass"


def test_post_hovering_over_a_beam_bars_its_pass():
    m = beam_on_posts()
    post(m, "P", 2.5, top=6, bottom=3.6)
    r = check(m, point("P", "G", 60), INDOORS)
    assert r["P"].status != "pass"
    assert r["B"].status != "pass"
    assert r.unrouted("G") > 60


def test_upper_storey_does_not_stand_on_air():
    m = beam_on_posts()
    m.storey("First floor", 3.36)
    beam_on_posts(m=m, name="U", y=2, base=3.36)
    r = check(m, line("[BU]", 2, 3))
    assert "pass" not in {r[name].status for name in ("U0", "U1") if name in r.ids}
    assert r.unrouted("Q") == near(3 * 5.14)


def test_door_under_a_beam_is_no_support():
    m = Model()
    post(m, "P", 0)
    beam_x(m, "B", -0.07, 4)
    m.box("IfcDoor", "Door", (3, -0.03, 0), (4, 0.03, 3), "Oak")
    assert check(m, line("B", 1, 1))["B"].status != "pass"


def test_carriers_of_a_beam_that_may_carry_a_loose_post_do_not_pass():
    m = beam_on_posts(section=IPE300, material="S355")
    post(m, "P", 0.3, top=6, bottom=3.55)
    assert check(m, point("P", "G", 300), INDOORS)["B0"].status != "pass"


def test_beam_under_a_floating_wall_does_not_pass():
    m = beam_on_posts()
    wall(m, "W", (0, 0), (5, 0), 3.6, 3)
    assert check(m, INDOORS)["B"].status != "pass"


def test_wall_standing_on_one_post_is_a_mechanism():
    m = Model()
    post(m, "P", 0)
    wall(m, "W", (-0.1, 0), (4, 0), 3, 1)
    assert check(m)["P"].status != "pass"


def test_slab_on_two_posts_is_a_mechanism():
    m = Model()
    post(m, "L", 0)
    post(m, "R", 4)
    m.slab("Deck", rectangle(-0.1, -1, 4.1, 1), 3.15, 0.15, CONCRETE)
    assert check(m, floor())["L"].status != "pass"


def test_beam_cranked_in_plan_on_two_posts_is_a_mechanism():
    m = Model()
    post(m, "L", 0)
    post(m, "R", 3, 3)
    beam_x(m, "B1", -0.07, 3.07)
    beam_y(m, "B2", 0.07, 3.07, 3, 3, BEAM, "GL30c")
    r = check(m, line("B.", 1, 1))
    assert "pass" not in {r["B1"].status, r["B2"].status}


def test_beam_is_not_propped_by_a_post_that_stands_on_it():
    m = beam_on_posts((0, 8))
    post(m, "Up", 4, top=6, bottom=3.36)
    for name, x in (("TL", -1), ("TR", 9)):
        post(m, name, x, top=6)
    beam_x(m, "Top", -1.07, 9.07, bottom=6)
    assert check(m, line("B", 2, 3), INDOORS)["B"].status != "pass"


def test_beam_is_not_propped_by_a_post_that_passes_near_its_side():
    m = beam_on_posts((0, 8))
    post(m, "Near", 4, 0.24, top=6)
    assert check(m, line("B", 2, 3))["B"].status == "fail"


def test_beam_is_not_propped_by_a_post_that_stops_short_under_its_middle():
    m = beam_on_posts((0, 8))
    post(m, "Short", 4, top=2.7)
    assert check(m, line("B", 2, 3))["B"].status == "fail"


def test_beam_is_not_propped_by_a_wall_along_its_side():
    m = beam_on_posts((0, 8))
    wall(m, "W", (0, 0.17), (8, 0.17), height=5)
    assert check(m, line("B", 2, 3))["B"].status == "fail"


def test_beam_is_not_propped_by_a_mullion():
    m = beam_on_posts((0, 8))
    post(
        m,
        "Mullion",
        4,
        section=Rect(0.05, 0.1),
        material="Aluminium",
        ifc_class="IfcMember",
        predefined="MULLION",
    )
    assert check(m, line("B", 2, 3))["B"].status == "fail"


@pytest.mark.parametrize(("material", "is_grounded"), [("Concrete foundation", True), ("Concrete", False)])
def test_foundation_walls_step_up_a_slope(material, is_grounded):
    m = Model()
    wall(m, "Low", (0, 0), (6, 0), bottom=-1, height=4)
    wall(m, "High", (0, 4), (6, 4), material=material)
    assert (check(m).carriers("High") == {"ground"}) == is_grounded


def test_a_foundation_wall_loads_the_beam_that_it_stands_on():
    m = Model()
    for x in (0, 5):
        m.footing(f"Pad {x}", (x, 0), (1, 1), 0, 0.5)
    m.beam("B", (-0.2, 0, 0.25), (5.2, 0, 0.25), Rect(0.4, 0.5), "Concrete C30/37")
    wall(m, "Foundation", (0, 0), (5, 0), bottom=0.5, height=0.8)
    assert check(m).reaction("B", "G") == near(25 * (5.4 * 0.4 * 0.5 + 5 * 0.2 * 0.8))


def test_a_wall_of_a_foundation_type_that_juts_out_of_an_upper_floor_is_not_on_the_ground():
    m = two_walls()
    m.slab("Deck", rectangle(0, -0.1, 6, 4.1), 3.2, 0.2, "Concrete")
    wall(m, "Foundation - 200mm Concrete", (6.2, 2), (11, 2), bottom=3.2)
    assert check(m)["Foundation - 200mm Concrete"].status == "not_checked"


def test_a_beam_that_is_named_a_ground_beam_spans_if_it_lies_on_top_of_walls():
    m = two_walls(span=6)
    beam_y(m, "Ground beam", -0.1, 6.1, 3, 3.0, Rect(0.2, 0.2), CONCRETE)
    r = check(m, line("Ground beam", g=10))
    assert r["Ground beam"].role == "beam"
    assert r.moment("Ground beam") == near(1.35 * 11 * 6**2 / 8, rel=0.05)
    assert r["Ground beam"].status == "fail"
