"""A bay with beams on all four sides, and no deck in the model."""

from itertools import pairwise

from samples.builder import Model, Rect
from tests.buildings.makers import BEAM, beam_x, beam_y, check, near, post, rule

TIE = Rect(0.2, 0.16)


def bay(sides=BEAM):
    """Its beams run into the posts, and their axes are 5 m and 4 m apart."""
    m = Model()
    for name, y in (("S", 0), ("N", 4)):
        beam_x(m, name, 0, 5, y, 3.0 + BEAM.h - sides.h, sides)
    for name, x in (("W", 0), ("E", 5)):
        beam_y(m, name, 0, 4, x, 3.0, BEAM, "GL30c")
        for y in (0, 4):
            post(m, f"P{x}{y}", x, y, 3.0 + BEAM.h)
    return m


def test_assumed_deck_loads_all_four_sides_and_says_what_that_may_miss():
    r = check(bay(), rule("[SNWE]", imposed=2.0), assume_decks=True)
    assert r.reaction("W", "Q") == near(2.0 * 4 * 2 / 2, rel=0.1)  # a triangle, without the beams' width
    assert any("spans one way" in text for text in r["W"].assumptions)


def test_span_direction_on_one_beam_turns_the_assumed_deck():
    r = check(bay(), rule("[SNWE]", imposed=2.0), rule("S", span_direction="x"), assume_decks=True)
    assert r.reaction("W", "Q") == near(r.applied("Q") / 2, rel=0.08)
    assert r.reaction("S", "Q") < 0.05 * r.applied("Q")
    assert not any("spans one way" in text for text in r["W"].assumptions)


def test_a_slender_tie_carries_one_plank_and_the_beams_across_it_the_rest():
    r = check(bay(TIE), rule("[SNWE]", imposed=2.0), assume_decks=True)
    assert r.reaction("S", "Q") == near(2.0 * 1.2 * 5, rel=0.05)
    assert r.reaction("W", "Q") == near(2.0 * (4 - 1.2) * 5.14 / 2, rel=0.05)
    for name in "SW":
        assert any("along slender ties" in text for text in r[name].assumptions)
    assert r["S"].status == "fail"  # 6 kN/m at ultimate gives 22 MPa


def test_span_direction_settles_a_tie_either_way():
    along, across = (check(bay(TIE), rule("S", span_direction=way), assume_decks=True) for way in "xy")
    assert (along["S"].status, across["S"].status) == ("pass", "fail")


def test_beam_that_is_merely_too_light_still_carries_its_share_and_fails():
    r = check(bay(Rect(0.09, 0.18)), assume_decks=True)  # 28 times as long as deep
    assert r["S"].status == "fail"


def wide_bay(middle_on_posts):
    """Ties S and N, 6 m apart, and a stouter beam midway between them."""
    m = Model()
    for name, y, section in (("S", 0, TIE), ("Middle", 3, Rect(0.09, 0.2)), ("N", 6, TIE)):
        beam_x(m, name, 0, 5, y, 3.6 - section.h, section)
    for name, x in (("W", 0), ("E", 5)):
        stops = (0, 3, 6) if middle_on_posts else (0, 6)
        for y0, y1 in pairwise(stops):
            beam_y(m, f"{name}{y0}", y0, y1, x, 3.0, Rect(0.2, 0.6), "GL30c")
        for y in stops:
            post(m, f"Post {name}{y}", x, y, top=3.6, section=Rect(0.2, 0.2))
    return check(m, rule(".*", imposed=2.0), assume_decks=True)


def test_a_secondary_beam_between_slender_ties_keeps_its_floor():
    # At least the two trapezoids of its 5 × 3 m bays.
    assert wide_bay(middle_on_posts=False).reaction("Middle", "Q") > 0.95 * 2.0 * 3 * (5 - 1.5)


def test_a_stouter_beam_that_runs_with_the_ties_carries_a_plank_too():
    assert wide_bay(middle_on_posts=True).reaction("Middle", "Q") == near(2.0 * 1.2 * 5, rel=0.05)


def test_no_floor_is_lost_between_ties_that_stop_at_wide_columns():
    m = Model()
    for x in (0, 6, 12):
        beam_y(m, f"Main{x}", 0, 4, x, 3.0, BEAM, "GL30c")
        for y in (0, 4):
            post(m, f"P{x}{y}", x, y, 3.0 + BEAM.h, section=Rect(0.4, 0.4))
            if x:
                beam_x(m, f"Tie{x}{y}", x - 5.8, x - 0.2, y, 3.0 + BEAM.h - TIE.h, TIE)
    r = check(m, rule("(Main|Tie).*", imposed=2.0), assume_decks=True)
    assert any("along slender ties" in text for text in r["Main6"].assumptions)
    # Between the outer faces of the main beams, and the halves of the four strips that lie outside them.
    assert r.applied("Q") == near(2.0 * (12.14 * 4 + 4 * 5.6 * 0.6), rel=0.005)
