"""Concrete balconies that are tied to the slab behind them, and also have supports at their ends."""

import pytest

from samples.builder import Model, Rect
from tests.buildings.makers import CONCRETE, check, floor, near, post, rectangle, rule, two_walls, wall
from tests.buildings.test_concrete_slabs import design_load, steel

SLABS = floor("(Deck|Balcony)")


def building(ends, width=12.0, reach=1.8, **options):
    m = two_walls(Model(**options), length=width + 2)
    m.slab("Deck", rectangle(0, 0, width + 2, 4.1), 3.2, 0.2, CONCRETE)
    m.slab("Balcony", rectangle(1, -reach, 1 + width, 0), 3.2, 0.2, CONCRETE)
    for name, x in (("Left", 1.1), ("Right", width + 0.9)):
        if ends == "posts":
            post(m, name, x, 0.1 - reach, section=Rect(0.2, 0.2), material=CONCRETE)
        else:
            wall(m, name, (x, -0.1), (x, -reach * (1 if ends == "walls" else 0.4)))
    return m


def tie(checked):
    return [need.values for need in checked["Balcony"].needs if need.what == "anchorage"]


@pytest.mark.parametrize(("ends", "turn"), [("posts", 0), ("walls", 37), ("fins", 200)])
def test_the_middle_of_a_wide_balcony_is_a_cantilever(ends, turn):
    r = check(building(ends, turn_deg=turn, shift=(5e5, 6e6, 80)), SLABS)
    assert (r["Balcony"].status, r["Deck"].status) == ("pass", "pass")
    # It reaches 1.75 m from the middle of its bearing.
    moment = design_load(0.2) * 1.75**2 / 2
    (needed,) = tie(r)
    assert 0.95 * moment < needed["m_Ed_kNm_per_m"] < 1.15 * moment
    assert needed["v_Ed_kN_per_m"] > 0.95 * design_load(0.2) * 1.8
    for slab in ("Balcony", "Deck"):
        assert steel(r[slab], "top")["m_Ed_kNm_per_m"] >= needed["m_Ed_kNm_per_m"]
    # 5.5 kN/m² on 12 × 1.8 m, of which the ends take that of a metre or two.
    assert r.reaction("Balcony", "G") == near(5.5 * 12 * 1.8)
    assert 5 < r.reaction("Balcony", "G", "Left") < 20


def test_a_narrow_balcony_on_posts_needs_no_tie():
    r = check(building("posts", width=3, reach=2.4), SLABS)
    assert (r["Balcony"].status, tie(r)) == ("pass", [])


def test_a_balcony_without_top_steel_is_not_tied():
    r = check(building("posts"), SLABS, rule("Balcony", reinforcement={"bottom": "Ø12 at 150"}))
    assert (r["Balcony"].status, tie(r)) == ("fail", [])


def test_a_tie_does_not_save_a_balcony_that_reaches_too_far():
    assert check(building("posts", reach=3.6), SLABS)["Balcony"].status == "fail"


@pytest.mark.parametrize(("leg_walls", "is_tied"), [((11.3, 12.9), True), ((12.9,), False)])
def test_a_balcony_with_a_long_leg_is_tied_if_that_leg_has_its_own_supports(leg_walls, is_tied):
    m = two_walls(length=14)
    m.slab("Deck", rectangle(0, 0, 14, 4.1), 3.2, 0.2, CONCRETE)
    x0 = 11.2 if is_tied else 8.0
    outline = [(1, 0), (1, -2.4), (x0, -2.4), (x0, -7), (13, -7), (13, 0)]
    m.slab("Balcony", outline, 3.2, 0.2, CONCRETE)
    post(m, "Left", 1.1, -2.3, section=Rect(0.2, 0.2), material=CONCRETE)
    for x in leg_walls:
        wall(m, f"Leg {x}", (x, -2.4), (x, -7))
    r = check(m, SLABS)
    assert (r["Balcony"].status, bool(tie(r))) == ("pass" if is_tied else "fail", is_tied)
