"""Single beams on their supports, against statics done by hand."""

import pytest

from samples.builder import Model, Rect
from tests.buildings.makers import (
    BEAM,
    BEAM_WEIGHT,
    HEB200,
    INDOORS,
    IPE300,
    IPE300_WEIGHT,
    POST_WEIGHT,
    beam_on_posts,
    beam_x,
    beam_y,
    check,
    frames,
    line,
    near,
    point,
    post,
    rectangle,
    two_walls,
    wall,
)

W = 0.14 * 0.36**2 / 6  # m³
K_H = (600 / 360) ** 0.1
EI = 13e6 * 0.14 * 0.36**3 / 12  # kNm²
GA = 650e3 * 0.14 * 0.36 * 5 / 6  # kN
G = 2 + BEAM_WEIGHT
DESIGN = 1.35 * G + 1.5 * 3


def between_columns(clear=0.0, top=3.36):
    m = Model()
    for name, x in (("L", 0), ("R", 5)):
        post(m, name, x, top=top, section=Rect(0.2, 0.2))
    beam_x(m, "B", 0.1 + clear, 4.9 - clear)
    return m


def slender(xs, **options):
    """So shallow that shear deformation does not shift the reactions."""
    return beam_on_posts(xs, section=Rect(0.14, 0.18), **options)


SLENDER_G = 1 + BEAM_WEIGHT / 2


def bracket():
    m = Model()
    post(m, "C", 0, top=3.3, section=HEB200, material="S355")
    beam_x(m, "B", 0.1, 2, section=IPE300, material="S355")
    return m


def test_beam_on_posts_spans_between_the_middles_of_its_bearings():
    r = check(beam_on_posts(), line("B", 2, 3))
    assert r.carriers("B") == {"B0", "B1"}
    assert r.carriers("B0") == {"ground"}
    assert r["B"].length_m == near(5.14)
    assert r.reaction("B", "G", "B0") == near(G * 5.14 / 2)
    assert r.reaction("B", "Q", "B1") == near(3 * 5.14 / 2)
    assert r.reaction("B0", "G") == near(G * 5.14 / 2 + 3 * POST_WEIGHT)
    assert r.moment("B") == near(DESIGN * 5**2 / 8)
    (support,) = r.supports("B", "B0")
    assert support.design_kN.max == near(DESIGN * 5.14 / 2)
    assert 0.89 * G * 2.57 < support.design_kN.min < 1.01 * G * 2.57
    assert support.design_kN.horizontal == near(0)


def test_glulam_beam_has_the_utilisations_of_a_hand_check():
    r = check(beam_on_posts(), line("B", 2, 3))
    strength = 0.8 / 1.25 * 1e3
    assert r.utilisation("B", "bending") == near(DESIGN * 25 / 8 / W / (30 * K_H * strength))
    shear = 1.5 * DESIGN * 2.5 / (0.67 * 0.14 * 0.36) / (3.5 * strength)
    assert r.utilisation("B", "shear") == near(shear, rel=0.035)
    assert r.utilisation("B", "bearing") == near(DESIGN * 2.57 / (0.14 * 0.17) / (1.75 * 2.5 * strength))
    per_load = 1e3 * (5 * 5**4 / (384 * EI) + 5**2 / (8 * GA))
    assert r["B"].deflection_mm.instant == near((G + 3) * per_load)
    assert r["B"].deflection_mm.final == near((G * 1.6 + 3 * (1 + 0.3 * 0.6)) * per_load)
    assert (r["B"].status, r["B"].on_assumptions) == ("pass", False)


def test_overloaded_beam_fails_and_is_counted():
    r = check(beam_on_posts(), line("B", 6, 9))
    assert r["B"].status == "fail"
    assert (r.results.summary.fail, r.results.summary.passed) == (1, 2)
    assert r.results.summary.max_utilisation == r["B"].utilisation > 1


def test_permanent_load_alone_governs_with_its_own_k_mod():
    r = check(beam_on_posts(), line("B", 5, 0.2))
    moment = 1.35 * (5 + BEAM_WEIGHT) * 25 / 8
    assert r.utilisation("B", "bending") == near(moment / W / (30e3 * K_H * 0.6 / 1.25))


@pytest.mark.parametrize("clear", [-0.1, 0, 0.02, 0.12])
def test_beam_butting_into_columns_spans_to_their_axes(clear):
    r = check(between_columns(clear), line("B", 2, 3))
    assert r.carriers("B") == {"L", "R"}
    length = 4.8 - 2 * clear
    least = DESIGN * length / 2 * (2.5 - length / 4)  # the load on the drawn length only
    assert 0.995 * least < r.moment("B") < 1.005 * DESIGN * 25 / 8
    assert r["B"].status == "pass"
    assert r.unrouted("G") == 0


def test_butting_beam_loads_its_column_off_centre():
    r = check(between_columns(), line("B", 2, 3))
    reaction = r.supports("B", "L")[0].design_kN.max
    assert 0.9 * reaction * 0.1 < r.moment("L") < 1.01 * reaction * 0.2


def test_beam_beyond_the_gap_has_no_support_until_the_gap_is_widened():
    r = check(between_columns(0.25), line("B", 2, 3))
    assert r["B"].status != "pass"
    assert r["B"].reason
    assert r.unrouted("Q") == near(3 * 4.3)
    wider = check(between_columns(0.25), line("B", 2, 3), gap=0.3)
    assert wider.carriers("B") == {"L", "R"}
    assert wider.unrouted("Q") == 0


def test_beam_drawn_a_little_above_its_posts_rests_on_them():
    m = Model()
    post(m, "L", 0)
    post(m, "R", 5)
    beam_x(m, "B", -0.07, 5.07, bottom=3.05)
    r = check(m, line("B", 2, 3))
    assert r.moment("B") == near(DESIGN * 25 / 8)
    assert r["B"].status == "pass"


def test_beams_that_share_a_post_are_two_simple_spans():
    m = Model()
    for number in range(3):
        post(m, f"P{number}", 4 * number)
    beam_x(m, "B1", -0.07, 4)
    beam_x(m, "B2", 4, 8.07)
    r = check(m, line("B.", 2, 3))
    assert r.carriers("B1") == {"P0", "P1"}
    assert r.moment("B2") == near(DESIGN * 3.965**2 / 8)
    assert r.reaction("P1", "Q") == near(3 * 4)


def test_two_spans_put_five_quarters_on_the_middle_post():
    r = check(slender((0, 5, 10)), line("B", 1, 3))
    assert r.reaction("B", "Q", "B1") == near(1.25 * 3 * 5)
    assert r.moment("B") == near((1.35 * SLENDER_G + 4.5) * 25 / 8, rel=0.015)
    (end,) = r.supports("B", "B0")
    most = 1.35 * SLENDER_G * (3 / 8 * 5 + 0.07) + 4.5 * (7 / 16 * 5 + 0.07)
    assert end.design_kN.max == near(most)
    assert end.design_kN.min == near(0.9 * SLENDER_G * (3 / 8 * 5 + 0.07) - 4.5 * 5 / 16, abs=0.03)


def test_three_spans_are_patterned():
    r = check(slender((0, 5, 10, 15)), line("B", 1, 3))
    assert r.reaction("B", "Q", "B1") == near(1.1 * 3 * 5)
    assert r.moment("B") == near((0.1 * 1.35 * SLENDER_G + 7 / 60 * 4.5) * 25, rel=0.015)
    assert r.supports("B", "B1")[0].design_kN.max == near((1.1 * 1.35 * SLENDER_G + 1.2 * 4.5) * 5)


def test_two_span_deflection_has_one_span_loaded():
    r = check(slender((0, 5, 10)), line("B", q=3))
    # 0.00915 q l⁴ / EI with one span loaded, and 0.0054 with both; shear adds about 3 %.
    bending = (0.00915 * 3 + 0.0054 * BEAM_WEIGHT / 2) * 5**4 / (EI / 8) * 1e3
    assert r["B"].deflection_mm.instant == near(1.03 * bending, rel=0.025)


def test_overhang_lifts_the_far_support_and_says_so():
    r = check(beam_on_posts((0, 3), overhang=2), line("B", 0.5, 3))
    g = 0.5 + BEAM_WEIGHT
    assert r.moment("B") == near((1.35 * g + 4.5) * 2**2 / 2)
    far = 5.07 * (3 - 2.465) / 3
    assert r.reaction("B", "G", "B0") == near(g * far)
    assert r.supports("B", "B0")[0].design_kN.min == near(0.9 * g * far - 4.5 * 2 / 3, rel=0.02)
    assert any("uplift" in warning.lower() for warning in r.results.warnings)
    assert r["B0"].design_forces.tension_kN > 2


def test_overhang_tip_deflects_with_the_rotation_of_its_root():
    r = check(beam_on_posts((0, 3), overhang=2), line("B", q=3))
    tip = 2**3 * (4 * 3 + 3 * 2) / (24 * EI) + 2**2 / (2 * GA) * (1 + 2 / 3)
    relief = 3**3 * 2 / (24 * EI)
    assert r["B"].deflection_mm.instant == near(1e3 * (3 * tip + BEAM_WEIGHT * (tip - relief)), rel=0.02)


def test_column_under_a_cantilever_takes_its_moment_or_does_not_pass():
    r = check(bracket(), point("B", "Q", 10, at=1.9, ends=["rigid", "pinned"]))
    assert r["C"].status != "pass" or r.moment("C") > 0.9 * 30


def test_beam_pinned_to_one_column_is_a_mechanism():
    r = check(bracket(), point("B", "Q", 10, at=1.9))
    assert r["B"].status != "pass"
    assert r["C"].status != "pass"
    assert r.unrouted("Q") == near(10)


def test_beam_built_into_a_wall_is_a_cantilever_by_rule():
    m = Model()
    wall(m, "W", (0, -2), (0, 2), height=4)
    beam_x(m, "B", 0.1, 2.1)
    r = check(m, line("B", 2, 3, ends=["rigid", "pinned"]))
    assert DESIGN * 2 * 0.99 < r.moment("B") < DESIGN * 2.1**2 / 2 * 1.01
    assert r["B"].status == "pass"


def test_rigid_ends_on_posts_do_not_hide_the_span_moment():
    # Posts this slender give almost no fixity: the sagging moment stays near q l² / 8.
    r = check(beam_on_posts(), line("B", 2, 3, ends=["rigid", "rigid"]))
    assert r["B"].status == "not_checked" or r.moment("B") > 0.9 * DESIGN * 25 / 8


def test_steel_beam_has_the_utilisations_of_a_hand_check():
    r = check(beam_on_posts(section=IPE300, material="S355"), line("B", 5, 8))
    g = 5 + IPE300_WEIGHT
    design = 1.35 * g + 12
    assert r.utilisation("B", "bending") == near(design * 25 / 8 / (628.4e-6 * 355e3))
    assert r.utilisation("B", "shear") == near(design * 2.5 / (25.68e-4 * 355e3 / 3**0.5), rel=0.03)
    assert r["B"].deflection_mm.instant == near(5e3 * (g + 8) * 5**4 / (384 * 210e6 * 8356e-8), rel=0.05)


def test_slender_post_buckles_as_by_hand():
    m = Model()
    post(m, "P", 0)
    r = check(m, point("P", "Q", 100))
    slenderness = 3 / (0.14 / 12**0.5) / 3.14159 * (24.5 / 10800) ** 0.5
    k = 0.5 * (1 + 0.1 * (slenderness - 0.3) + slenderness**2)
    k_c = 1 / (k + (k**2 - slenderness**2) ** 0.5)
    stress = (150 + 1.35 * 3 * POST_WEIGHT) / 0.14**2
    assert r.utilisation("P", "buckling") == near(stress / (k_c * 24.5e3 * 0.64))


def test_beam_crushes_on_a_short_bearing():
    m = Model()
    post(m, "L", 0)
    post(m, "R", 3)
    beam_x(m, "B", 0.04, 2.96)
    r = check(m, line("B", 5, 15))
    reaction = (1.35 * (5 + BEAM_WEIGHT) + 22.5) * 1.46
    assert r.utilisation("B", "bearing") == near(reaction / (0.14 * 0.06) / (1.75 * 2.5e3 * 0.64), rel=0.02)
    assert r["B"].status == "fail"


def test_wide_beam_bears_only_on_the_width_of_its_post():
    r = check(beam_on_posts(section=Rect(0.28, 0.36)), line("B", 2, 3))
    reaction = (DESIGN + 1.35 * BEAM_WEIGHT) * 2.57
    assert r.utilisation("B", "bearing") == near(reaction / (0.14 * 0.17) / (1.75 * 2.5e3 * 0.64), rel=0.02)


def test_beam_laid_flat_bends_about_its_weak_axis():
    r = check(beam_on_posts(section=Rect(0.36, 0.14)), line("B", 2, 3))
    assert r.utilisation("B", "bending") > DESIGN * 25 / 8 / (0.36 * 0.14**2 / 6) / (33e3 * 0.64) * 0.99
    assert r["B"].status == "fail"


def test_steel_beam_on_its_side_bends_about_its_weak_axis():
    m = Model()
    post(m, "L", 0)
    post(m, "R", 5)
    m.beam("B", (-0.07, 0, 3.075), (5.07, 0, 3.075), IPE300, "S355", roll_deg=90)
    r = check(m, line("B", 2, 3))
    design = 1.35 * (2 + IPE300_WEIGHT) + 4.5
    assert r.utilisation("B", "bending") == near(design * 25 / 8 / (125.2e-6 * 355e3), rel=0.02)
    assert r["B"].status == "fail"  # 5 × 5.4 × 5⁴ / (384 × 1268) = 35 mm


def test_beam_short_of_its_post_is_checked_for_bearing_or_says_why_not():
    m = Model()
    post(m, "L", 0)
    post(m, "R", 3)
    beam_x(m, "B", 0.065, 2.935)
    r = check(m, line("B", 5, 15))
    assert r["B"].status != "pass" or any("gap" in text or "bear" in text for text in r["B"].assumptions)


def test_beam_beside_its_posts_loads_them_off_centre():
    m = Model()
    post(m, "L", 0, top=3.36)
    post(m, "R", 5, top=3.36)
    beam_x(m, "B", -0.07, 5.07, 0.14)
    r = check(m, line("B", 2, 3))
    assert r.moment("B") == near(DESIGN * 25 / 8)
    assert r.moment("L") > 0.9 * DESIGN * 2.57 * 0.07


def test_column_between_two_beams_bends_when_only_one_is_loaded():
    m = Model()
    for number in range(3):
        post(m, f"P{number}", 5 * number, top=3.36, section=Rect(0.2, 0.2))
    beam_x(m, "B1", 0.1, 4.9)
    beam_x(m, "B2", 5.1, 9.9)
    assert check(m, line("B.", 2, 3)).moment("P1") > 0.88 * 4.5 * 2.4 * 0.1


def test_beam_drawn_through_a_column_is_continuous_over_it():
    m = Model()
    for number in range(3):
        post(m, f"P{number}", 5 * number, top=6, section=Rect(0.2, 0.2))
    beam_x(m, "B", 0, 10, section=Rect(0.14, 0.18))
    assert check(m, line("B", 1, 2)).reaction("B", "Q", "P1") == near(1.25 * 2 * 5, rel=0.015)


def test_frame_drawn_on_centre_lines_stands():
    m = Model()
    for number, (x, y) in enumerate(rectangle(0, 0, 6, 4)):
        post(m, f"C{number}", x, y, section=HEB200, material="S355")
    for name, y in (("S", 0), ("N", 4)):
        m.beam(name, (0, y, 3), (6, y, 3), IPE300, "S355")
    for number in range(4):
        m.beam(f"J{number}", (2 * number, 0, 3), (2 * number, 4, 3), IPE300, "S355")
    r = check(m, line("J.", 4, 6))
    assert (r.carriers("J1"), r.carriers("S")) == ({"S", "N"}, {"C0", "C1"})
    assert r.reaction("C0", "Q") == near(24)
    reaction = 2 * (1.35 * (4 + IPE300_WEIGHT) + 9)
    assert r.moment("S") == near(reaction * 2 + 1.35 * IPE300_WEIGHT * 4.5, rel=0.015)
    assert r.results.summary.passed == 10


def test_skew_beam_between_girders_spans_its_true_length():
    m = frames((0, 4))
    m.beam("K", (0.9, 0, 3.18), (3.9, 4, 3.18), BEAM, "GL30c")
    r = check(m, line("K", 2, 3), INDOORS)
    assert r.moment("K") == near(DESIGN * 25 / 8, rel=0.02)
    assert r.reaction("A", "Q", "A1") == near(7.5 * 0.9 / 4.8, rel=0.05)


def test_stacked_beams_are_not_taken_as_one():
    m = beam_on_posts(section=Rect(0.14, 0.18))
    beam_x(m, "U", -0.07, 5.07, bottom=3.18, section=Rect(0.14, 0.18))
    r = check(m, line("U", 2, 3), INDOORS)
    assert r.moment("B") + r.moment("U") > 0.98 * DESIGN * 25 / 8
    assert r["B"].status == "fail"


def test_beam_on_wide_walls_is_not_clamped_by_them():
    m = two_walls(span=5, thickness=0.4)
    beam_y(m, "B", -0.2, 5.1, 3, 3, BEAM, "GL30c")
    assert check(m, line("B", 2, 3)).moment("B") == near(DESIGN * 25 / 8, rel=0.02)


def test_beam_along_two_walls_spans_the_opening_between_them():
    m = Model()
    wall(m, "L", (0, 0), (3, 0))
    wall(m, "R", (7, 0), (10, 0))
    beam_x(m, "B", 2, 8)
    r = check(m, line("B", 2, 3))
    assert DESIGN * 16 / 12 < r.moment("B") < DESIGN * 25 / 8
    assert r["B"].status == "pass"


def test_double_overhang_is_patterned_both_ways():
    m = Model()
    post(m, "L", 0)
    post(m, "R", 5)
    beam_x(m, "B", -1.5, 6.5)
    r = check(m, line("B", 2, 3))
    assert r.moment("B") == near(DESIGN * 25 / 8 - 1.35 * G * 1.5**2 / 2)


def test_overhang_that_would_tip_a_loose_beam_names_the_uplift_under_permanent_load():
    r = check(beam_on_posts((0, 1), overhang=3), line("B", 1))
    assert r.reaction("B", "G", "B0") == near(-(1 + BEAM_WEIGHT) * 4.07 * 0.965)
    assert r.supports("B", "B0")[0].design_kN.min < 1.1 * r.reaction("B", "G", "B0")


def test_notch_at_midspan_weakens_the_beam():
    r = check(beam_on_posts(cuts=[((2.4, -1, 3.18), (2.6, 1, 3.5))]), line("B", 2, 3))
    assert r["B"].status == "fail"  # 23.4 kNm on 140 × 180 is 31 MPa


def test_large_web_opening_bars_a_pass():
    m = beam_on_posts(section=IPE300, material="S355", cuts=[((0.4, -1, 3.04), (1.2, 1, 3.26))])
    assert check(m, line("B", 8, 12))["B"].status != "pass"


def test_rigid_end_makes_a_cantilever():
    r = check(bracket(), point("B", "Q", 10, at=1.9, ends=["rigid", "pinned"]))
    moment = 15 * 2 + 1.35 * IPE300_WEIGHT * 1.9 * 1.05
    assert r.moment("B") == near(moment, rel=0.06)
    assert r["B"].status == "pass"
    assert r.unrouted("Q") == 0


def test_an_end_that_dips_into_the_side_of_a_beam_butts_against_it():
    m = frames()
    beam_y(m, "J", 0.062, 2.938, 2.4, bottom=3.25)  # 88 mm proud of the beams, and 8 mm into each
    r = check(m, line("J", g=1.0))
    assert (r["J"].status, {support.how for support in r.supports("J")}) == ("pass", {"butts against"})
    assert r.moment("J") == near(1.35 * (1.0 + 0.039) * 3**2 / 8, rel=0.02)


@pytest.mark.parametrize("turn", [0, 180])
def test_a_wall_along_a_joist_and_the_cross_wall_at_its_end_do_not_clamp_it(turn):
    m = Model(turn_deg=turn)
    wall(m, "Along", (0, 0), (0, 3.9))
    wall(m, "Across", (-1, 4), (1, 4))
    beam_y(m, "J", 0, 4.7, bottom=3.0)
    r = check(m, point("J", "G", 3.0, at=0.0 if turn else 4.7))
    # 3 kN hang 0.7 m out, and are held down 1.2 m behind and 2.7 m behind that. By three moments the first
    # hold has 2.1 × 1.2 / (2 × 3.9) = 0.323 kNm.
    assert r.reaction("J", "G", "Across") == near(3.0 + (2.1 + 0.323) / 1.2, rel=0.03)


def test_an_end_that_is_sawn_askew_in_plan_has_its_whole_width_in_shear():
    m = two_walls()
    plan = [(2.95, -0.02), (3.05, 0.08), (3.05, 4.02), (2.95, 3.92)]
    m.slab("B", plan, 3.3, 0.3, "C24", ifc_class="IfcBeam")
    shear = check(m, line("B", g=1, q=2)).check("B", "shear")
    assert shear.values["A_mm2"] == near(100 * 300)
