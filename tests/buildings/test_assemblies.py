"""Members that hold each other up: no free pass, and the load still arrives."""

import pytest

from samples.builder import Circle, Model, Rect
from tests.buildings.makers import (
    BEAM,
    BEAM_WEIGHT,
    INDOORS,
    IPE300,
    JOIST_WEIGHT,
    POST,
    beam_on_posts,
    beam_x,
    beam_y,
    check,
    frames,
    line,
    near,
    point,
    post,
    two_walls,
)

RAFTER = Rect(0.048, 0.198)
RAFTER_LOAD = (1.35 * (0.5 + JOIST_WEIGHT) + 1.5) * 13**0.5


def rafter_pair(tie=None):
    """Over walls 6 m apart, pitched at 2 in 3. `tie` is the height of a collar over the eaves."""
    m = two_walls(span=6, length=2)
    m.beam("R1", (1, 0, 3.1), (1, 3, 5.1), RAFTER, "C24")
    m.beam("R2", (1, 6, 3.1), (1, 3, 5.1), RAFTER, "C24")
    if tie is not None:
        m.beam("Tie", (1, 1.5 * tie, 3.1 + tie), (1, 6 - 1.5 * tie, 3.1 + tie), RAFTER, "C24")
    return m


def test_leaning_post_under_a_beam_does_not_pass_as_a_plumb_one():
    m = Model()
    post(m, "L", 0)
    m.column("R", (6.5, 0, 0), (5, 0, 3), POST, "GL30c")
    beam_x(m, "B", -0.07, 5.1)
    r = check(m, line("B", 2, 3))
    axial = (1.35 * (2 + BEAM_WEIGHT) + 4.5) * 2.5 * 1.25**0.5
    assert r["R"].status != "pass" or r["R"].design_forces.compression_kN > 0.98 * axial
    assert r["R"].status != "pass" or r["B"].design_forces.compression_kN > 5


def test_diagonal_brace_does_not_prop_the_beam_or_fail():
    m = beam_on_posts()
    m.member("Brace", (0, 0, 0.05), (5, 0, 3.1), Circle(0.016), "S355")
    r = check(m, line("B", 2, 3))
    assert r.moment("B") == near((1.35 * (2 + BEAM_WEIGHT) + 4.5) * 25 / 8)
    assert r["Brace"].status != "fail"
    assert r["B"].status == "pass"


@pytest.mark.parametrize("tie", [0, 1.2])
def test_tie_of_a_rafter_pair_takes_the_moment_about_the_apex(tie):
    r = check(rafter_pair(tie), line("R.", 0.5, 1))
    moment = RAFTER_LOAD * 1.5 + 1.35 * JOIST_WEIGHT * (3 - 1.5 * tie) * 1.5 * tie
    assert r["Tie"].design_forces.tension_kN == near(moment / (2 - tie), rel=0.03)
    assert r["R1"].status == ("fail" if tie else "pass")
    assert (r.reaction("S", "Q"), r.reaction("N", "Q")) == near((13**0.5, 13**0.5), rel=0.02)


def test_untied_rafter_pair_is_not_checked_but_its_load_reaches_the_walls():
    r = check(rafter_pair(), line("R.", 0.5, 1))
    assert r["R1"].status == r["R2"].status == "not_checked"
    assert (r.reaction("S", "Q"), r.reaction("N", "Q")) == near((13**0.5, 13**0.5), rel=0.02)


def test_truss_brings_a_point_load_to_its_posts():
    m = Model()
    chord = Rect(0.14, 0.14)
    post(m, "L", 0)
    post(m, "R", 8)
    beam_x(m, "Bottom", -0.07, 8.07, section=chord)
    beam_x(m, "Top", 0.9, 7.1, bottom=4, section=chord)
    for number in range(8):
        low, high = (number, number + 1) if number % 2 == 0 else (number + 1, number)
        m.member(f"D{number}", (low, 0, 3.07), (high, 0, 4.07), Rect(0.09, 0.09), "GL30c")
    r = check(m, point("Top", "Q", 20, at=1.1))
    # The end diagonal, at 45°, carries 1.5 · 15 kN and half of the truss's 1.6 kN.
    assert r["D0"].design_forces.compression_kN == near((22.5 + 1.35 * 0.8) * 2**0.5, rel=0.05)
    assert (r.reaction("L", "Q"), r.reaction("R", "Q")) == near((15, 5), rel=0.03)
    assert r.unrouted("Q") == 0


def test_knee_braces_shorten_a_span_by_bending_the_posts():
    m = beam_on_posts()
    m.member("K0", (0.07, 0, 2.2), (0.87, 0, 3), Rect(0.09, 0.09), "GL30c")
    m.member("K1", (4.93, 0, 2.2), (4.13, 0, 3), Rect(0.09, 0.09), "GL30c")
    r = check(m, line("B", 2, 3))
    # The axes meet at a = 2.13 m up a post of h = 3.18 m, and c = 1.05 m along the beam. A unit thrust gives
    # the post a triangle of moment up to a, and the beam a trapezium of height h.
    a, h, c, load = 2.13, 3.18, 1.05, 1.35 * (2 + BEAM_WEIGHT) + 4.5
    post_i, beam_i = 0.14**4 / 12, 0.14 * 0.36**3 / 12
    spread = load * h * (125 - 10 * c**2 + c**3) / 12 / beam_i
    thrust = spread / (2 * a**2 * h / 3 / post_i + h**2 * (5 - 4 * c / 3) / beam_i)
    assert r.moment("B0") == near(thrust * a, rel=0.05)
    assert r.moment("B") == near(load * 25 / 8 - thrust * h, rel=0.02)
    assert r.reaction("B0", "Q") == near(3 * 2.57)


def test_crossing_beams_at_one_level_do_not_prop_each_other_for_free():
    m = beam_on_posts()
    post(m, "C0", 2.5, -2.5)
    post(m, "C1", 2.5, 2.5)
    beam_y(m, "C", -2.57, 2.57, 2.5, 3, BEAM, "GL30c")
    r = check(m, line("[BC]", 2, 3))
    for name in "BC":
        assert r.moment(name) > 0.99 * (1.35 * 2 + 4.5) * 25 / 8


def test_posts_under_a_rafter_pair_take_no_thrust():
    m = frames((0, 6))
    m.beam("R1", (2.4, 0, 3.46), (2.4, 3, 5.46), RAFTER, "C24")
    m.beam("R2", (2.4, 6, 3.46), (2.4, 3, 5.46), RAFTER, "C24")
    r = check(m, line("R.", 0.5, 1), INDOORS)
    assert "pass" not in {r[name].status for name in ("R1", "A", "A0")}


def test_king_post_does_not_stand_on_its_tie_as_on_a_beam():
    m = rafter_pair(tie=0)
    post(m, "King", 1, 3, 5.05, 3.199, Rect(0.048, 0.098), "C24")
    r = check(m, line("R.", 0.5, 1))
    # The post hangs 5/8 of the tie's weight from the apex.
    hung = 1.35 * (5 / 8 * 6 * JOIST_WEIGHT + 0.036)
    assert r["King"].design_forces.compression_kN < 0.3
    assert r["Tie"].design_forces.tension_kN == near(0.75 * (RAFTER_LOAD + hung), rel=0.04)
    assert {r[name].status for name in ("R1", "Tie", "King")} == {"pass"}
    assert r.reaction("S", "Q") == near(13**0.5, rel=0.02)


def test_pitched_portal_is_not_checked_as_loose_beams():
    m = Model()
    for name, x in (("L", 0), ("R", 10)):
        post(m, name, x, top=4, section=IPE300, material="S355")
        m.beam(f"{name}r", (x, 0, 4), (5, 0, 5), IPE300, "S355")
    r = check(m, line("[LR]r", 2, 3))
    assert {element.status for element in r.results.elements.values()} == {"not_checked"}
    assert r.reaction("L", "Q") == near(3 * 26**0.5, rel=0.02)


def test_stiff_beam_is_not_propped_by_a_slight_one_that_crosses_under_it():
    m = beam_on_posts((0, 8))
    post(m, "C0", 4, -3, 2.802)
    post(m, "C1", 4, 3, 2.802)
    beam_y(m, "C", -3.07, 3.07, 4, 2.802)
    r = check(m, line("B", 2, 3), INDOORS)
    assert r["B"].status != "pass"


def test_continuous_joist_feels_a_soft_middle_beam():
    m = frames((0, 6))
    for name, x in (("M0", -1), ("M1", 5.8)):
        post(m, name, x, 3, 3.16)
    beam_x(m, "M", -1.07, 5.87, 3, 3.16, Rect(0.14, 0.2))
    beam_y(m, "J", -0.07, 6.07, 2.4, section=Rect(0.14, 0.2), material="GL30c")
    r = check(m, line("J", q=1), INDOORS)
    # Equal sections: R (6.8³ + 6³) / 48 = 5 q 6⁴ / 384, so R = 1.53 kN, where a rigid prop would take 3.75.
    assert r.reaction("J", "Q", "M") == near(1.53, rel=0.1)


@pytest.mark.parametrize("both_ways", [False, True])
def test_knee_braces_under_a_joist_leave_their_posts_unchecked(both_ways):
    m, knee = frames((0, 3)), Rect(0.09, 0.09)
    beam_y(m, "J", -0.07, 3.07, 0, 3.36, Rect(0.14, 0.3), "GL30c")
    for name, y, inward in (("KA", 0, 1), ("KB", 3, -1)):
        m.member(name, (0, y + 0.07 * inward, 2.56), (0, y + 0.87 * inward, 3.36), knee, "GL30c")
        for x, along in ((0, 1), (4.8, -1)) if both_ways else ():
            m.member(f"{name}{x}", (x + 0.07 * along, y, 2.2), (x + 0.87 * along, y, 3), knee, "GL30c")
    r = check(m, line("J", 10))
    assert [r[name].status for name in ("KA", "A0", "A1")] == ["not_checked", "not_checked", "pass"]
    assert "knee brace KA " in r["A0"].reason
    assert r.moment("J") == near(1.35 * 10.18 * 3**2 / 8, rel=0.02)
