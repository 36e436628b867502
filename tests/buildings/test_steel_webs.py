"""Forces across the webs of steel beams."""

from math import pi, sqrt

import pytest

from loadpath.checks.steel.webs import transverse_resistance
from samples.builder import Model
from tests.buildings.makers import HEB200, IPE300, beam_x, check, line, near, point, post, rule, wall

WEB = {"h_w": 0.2786, "t_w": 0.0071, "b_f": 0.15, "t_f": 0.0107, "f_y": 235e6, "e": 210e9}


@pytest.mark.parametrize(
    ("c", "through", "expected"),
    [
        # m_1 = 21.13 and m_2 = 13.56, so l_y = 100 + 21.4 (1 + 5.89) = 247.4 mm, which yields at 412.8 kN.
        (1.0, False, 0.5 * sqrt(412.8 * 1457)),  # k_F = 6: F_cr = 0.9 · 6 · 210 · 7.1³ / 278.6
        (1.0, True, 0.5 * sqrt(412.8 * 850)),  # k_F = 3.5
        # k_F = 2 + 600 / 278.6 = 4.154, l_e = 100 mm and l_y = 100 + 10.7 · 5.89 = 163 mm: 272 kN.
        (0.0, False, 0.5 * sqrt(272.0 * 1008.6)),
    ],
)
def test_the_web_of_an_ipe_300_under_100_mm_of_bearing(c, through, expected):
    assert transverse_resistance(s_s=0.1, c=c, through=through, **WEB) / 1e3 == near(expected)


def test_a_beam_along_a_wall_is_checked_as_a_strut():
    m = Model()
    wall(m, "W", (0, 0), (4, 0))
    beam_x(m, "B", 0, 4, section=IPE300, material="S235")
    r = check(m, line("B", g=100))
    slenderness = 278.6 * sqrt(12) / 7.1 / (pi * sqrt(210000 / 235))
    phi = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    resistance = 7.1 * 235 / (phi + sqrt(phi**2 - slenderness**2))
    assert r["B"].status == "pass"
    assert r.utilisation("B", "bearing") == near(1.35 * 100.4 / resistance)


def beam_between_posts():
    m = Model()
    for x in (0, 2, 4):
        post(m, f"P{x}", x, section=HEB200, material="S235")
    beam_x(m, "B", -0.1, 4.1, section=IPE300, material="S235")
    post(m, "Upper", 2, top=5.0, bottom=3.3, section=HEB200, material="S235")
    return m


@pytest.mark.parametrize(("load", "is_stiffened"), [(100, False), (400, True)])
def test_a_web_that_would_cripple_between_two_posts_is_said_to_need_stiffeners(load, is_stiffened):
    beam = check(beam_between_posts(), point("Upper", "G", load))["B"]
    assert any("Stiffeners" in text for text in beam.assumptions) == is_stiffened


def test_the_web_of_a_beam_along_a_wall_is_a_strut_in_fire_too():
    m = Model()
    wall(m, "W", (0, 0), (4, 0))
    beam_x(m, "B", 0, 4, section=IPE300, material="S235")
    r = check(m, line("B", g=100, fire="R60"))
    (hot,) = [one for one in r["B"].checks if (one.id, one.situation) == ("bearing", "fire")]
    # EN 1993-1-2 (4.5) to (4.7), at the temperature of bare steel after an hour.
    k_y, k_e = hot.values["k_y_theta"], hot.values["k_E_theta"]
    slenderness = 278.6 * sqrt(12) / 7.1 / (pi * sqrt(210000 / 235)) * sqrt(k_y / k_e)
    phi = 0.5 * (1 + 0.65 * slenderness + slenderness**2)
    resistance = 7.1 * 235 * k_y / (phi + sqrt(phi**2 - slenderness**2))
    assert (hot.utilisation, r["B"].status) == (near(100.4 / resistance), "fail")


@pytest.mark.parametrize(("fire", "is_stiffened"), [("none", False), ("R30", True)])
def test_a_web_that_holds_a_post_cold_may_need_stiffeners_in_fire(fire, is_stiffened):
    # Cold it resists over 290 kN. Bare, it is near 800 °C after half an hour, and has a tenth of that.
    beam = check(beam_between_posts(), point("Upper", "G", 100), rule("B", fire=fire))["B"]
    assert any("Stiffeners" in text for text in beam.assumptions) == is_stiffened
