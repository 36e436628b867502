"""Given pressures on the envelope reach the members behind it. Pressures are in kN/m², with q_p = 1."""

import math

import numpy as np
import pytest

from loadpath.structure.analysis.balance import ImbalanceError
from loadpath.structure.lateral import loads as lateral_loads
from loadpath.structure.loads import apply
from loadpath.structure.loads.wind_load import WINDS, Drag, WindLoad
from loadpath.structure.supports.parts import Kind
from loadpath.structure.wind.patches import Pressure, RoofPatch, WallPatch
from samples.builder import Model, Rect
from tests.buildings.braced import Box, bracing_of, standing
from tests.buildings.framing import ROD, Bar, axial, draw, eaves_walls, web
from tests.buildings.makers import (
    C24,
    CONCRETE,
    HEB200,
    INDOORS,
    IPE300,
    IPE300_WEIGHT,
    JOIST_WEIGHT,
    beam_x,
    beam_y,
    check,
    joisted_floor,
    near,
    post,
    rectangle,
    rule,
    two_walls,
    wall,
)
from tests.buildings.test_portals import HINGED_FEET, K

W = WINDS["+X"]
SOUTH, WEST = (0, -1), (-1, 0)
BARE_ROOF = rule("Deck.*", finishes=0, imposed=0, vibration="none")


def pressure(full, high=None, low=None, small=1.0):
    """`small` is c_pe,1 over c_pe,10."""
    sets = np.array([full, full if high is None else high, full if low is None else low], float)
    return Pressure(W, "A", 1e3, sets, sets * small, np.zeros(3))


def facade(start, end, outward, on, bottom=0.0, top=3.0):
    xy, z = np.array([start, end], float), np.array([[bottom, top]] * 2, float)
    return WallPatch(on, xy, z, np.array(outward, float))


@pytest.fixture
def blow(monkeypatch):
    """`roofs` are by the deck's name, and `drags` are rows of x, y, bottom, top and kN along x."""

    def set_wind(roofs=None, walls=(), drags=()):
        def wind(building, graph, *_):
            patches = [
                RoofPatch(roofs[part.label], number, part.panel.outline)
                for number, part in enumerate(graph.parts)
                if part.kind is Kind.DECK and part.label in (roofs or {})
            ]
            rows = np.array(drags, float).reshape(-1, 5)
            drag = Drag(W, rows[:, :2], rows[:, 2:4], np.outer(rows[:, 4], (1e3, 0)))
            return WindLoad((drag,), tuple(patches), tuple(walls))

        monkeypatch.setattr(apply, "derive_wind", wind)

    return set_wind


def pushed(r, name):
    return max(support.design_kN.horizontal for support in r[name].supports)


def stud_wall():
    m = Model()
    for number in range(5):
        post(m, f"S{number}", 0.6 * number, top=2.4, section=Rect(0.148, 0.048), material="C24")
    return m


def test_stud_bends_about_its_strong_axis_under_the_suction_of_its_small_area(blow):
    blow(walls=[facade((0, -0.1), (2.4, -0.1), SOUTH, pressure(0.8, 1.0, -1.2, small=1.25), top=2.4)])
    r = check(stud_wall(), INDOORS, rule("S.", restrained=True))
    w = 1.2 * (1.25 - 0.25 * math.log10(0.6 * 2.4)) * 0.6
    assert r.moment("S2") == near(1.5 * w * 2.4**2 / 8)
    assert pushed(r, "S2") == near(1.5 * w * 1.2)
    # Bending and shear, with E = 11 000 and G = 690 MPa.
    bending = 5 * w * 2.4**4 / (384 * 11e6 * 0.048 * 0.148**3 / 12)
    shear = w * 2.4**2 / 8 / (690e3 * 0.048 * 0.148 * 5 / 6)
    assert r["S2"].deflection_mm.instant == near(1e3 * (bending + shear), rel=0.02)
    assert "W+X" in r.check("S2", "deflection_instant").combination


def test_posts_take_their_width_of_wall_and_an_inner_one_takes_none(blow):
    m = Model()
    for name, x, y in (("Corner", 0, 0), ("Side", 3, 0), ("End", 8, 0), ("Back", 0, 4), ("Inner", 3, 4)):
        post(m, name, x, y)
    blow(walls=[facade((0, 0), (8, 0), SOUTH, pressure(1)), facade((0, 0), (0, 4), WEST, pressure(-0.5))])
    r = check(m, INDOORS)
    per_width = 1.5 * 3**2 / 8
    assert r.moment("Side") == near(per_width * 4)
    assert r.moment("End") == near(per_width * 2.5)
    assert r.moment("Corner") == near(per_width * math.hypot(1.5, 0.5 * 2))
    assert r.moment("Inner") == 0
    assert any("Cladding spans" in text for text in r["Side"].assumptions)


def test_bearing_wall_keeps_its_own_pressure_if_a_floor_holds_its_top(blow):
    m = Model()
    for name, x in (("A", 0), ("B", 4), ("C", 8)):
        post(m, name, x)
    wall(m, "Wall", (0.07, 0), (3.93, 0))
    blow(walls=[facade((0, -0.1), (8, -0.1), SOUTH, pressure(1))])
    assert check(m, INDOORS).moment("A") == near(1.5 * 2 * 3**2 / 8)
    wall(m, "Back", (0.3, 3), (3.7, 3))
    m.slab("Deck", rectangle(0.3, -0.1, 3.7, 3.1), 3.2, 0.2, CONCRETE)
    r = check(m, INDOORS)
    assert r.moment("A") == near(1.5 * 0.07 * 3**2 / 8)  # its own half face
    assert r.moment("C") == near(1.5 * 2 * 3**2 / 8)
    assert r.moment("B") == near(1.5 * 2.07 * 3**2 / 8)


def test_girt_bends_sideways_and_its_posts_get_the_wall_once(blow):
    m = Model()
    for name, x in (("A", 0), ("B", 4)):
        post(m, name, x)
    beam_x(m, "Girt", 0.07, 3.93, bottom=1.45, section=Rect(0.14, 0.1))
    blow(walls=[facade((0, -0.1), (4, -0.1), SOUTH, pressure(1))])
    r = check(m, INDOORS)
    assert r.moment("Girt") == near(1.5 * 1.5 * 4**2 / 8, rel=0.02)
    assert r.moment("A") == near(1.5 * 2 * 3**2 / 8, rel=0.02)


def test_girts_far_apart_take_all_the_wall_between_them(blow):
    m = Model()
    for name, x in (("A", 0), ("B", 4)):
        post(m, name, x, top=12)
    for name, z in (("Low", 4), ("High", 9)):
        beam_x(m, name, 0.07, 3.93, bottom=z - 0.05, section=Rect(0.14, 0.1))
    blow(walls=[facade((0, -0.1), (4, -0.1), SOUTH, pressure(1), top=12)])
    r = check(m, INDOORS)
    assert r.moment("Low") == near(1.5 * (4 + 5) / 2 * 4**2 / 8, rel=0.02)
    assert r.moment("High") == near(1.5 * (5 + 3) / 2 * 4**2 / 8, rel=0.02)


def light_roof():
    m = two_walls(span=5)
    for number in range(11):
        beam_y(m, f"J{number}", -0.1, 5.1, 0.6 * number, 3.0, Rect(0.036, 0.198))
    m.slab("Deck", rectangle(0, -0.1, 6, 5.1), 3.22, 0.022, "C24")
    return m


def test_light_roof_lifts_and_its_joists_buckle_on_their_free_edge(blow):
    assert check(light_roof(), INDOORS, BARE_ROOF).utilisation("J5", "lateral_torsional") < 0.2
    blow({"Deck": pressure(-0.9, 0.2, -1.4)})
    r = check(light_roof(), INDOORS, BARE_ROOF)
    lift = 1.5 * 1.4 * 0.6
    weight = (0.022 * 0.6 + 0.036 * 0.198) * C24
    assert r.moment("J5") == near((lift - weight) * 5**2 / 8, rel=0.02)
    assert r.supports("J5")[0].design_kN.min == near((0.9 * weight - lift) * 2.6, rel=0.02)
    assert r.supports("J5")[0].design_kN.max == near((1.35 * weight + 1.5 * 0.2 * 0.6) * 2.6, rel=0.02)
    assert r.applied("W+X") == near(-0.9 * 6 * 5.2)
    assert r.utilisation("J5", "bending") < 1 < r.utilisation("J5", "lateral_torsional")
    assert any("uplift" in warning for warning in r.results.warnings)


def test_joists_feel_the_peak_of_their_small_area_and_do_not_hand_it_on(blow):
    blow({"Deck": pressure(-1)})
    plain = check(joisted_floor(), INDOORS, BARE_ROOF)
    blow({"Deck": pressure(-1, small=1.5)})
    r = check(joisted_floor(), INDOORS, BARE_ROOF)
    suction = 1.5 - 0.5 * math.log10(0.6 * 3.14)
    weight = 0.022 * 0.6 * C24 + JOIST_WEIGHT
    assert r.supports("J4")[0].design_kN.min == near((0.9 * weight - 1.5 * 0.6 * suction) * 1.57, rel=0.02)
    # Each beam carries 4.85 × 1.57 m, which is nearly the full 10 m².
    more = 0.5 * (1 - math.log10(4.85 * 1.57)) * 4.85 * 1.57 / 2
    lifts = [one.supports("A")[0].design_kN.min for one in (plain, r)]
    assert lifts[0] - lifts[1] == near(1.5 * more, rel=0.05)
    assert r.supports("A0")[0].reaction_kN == plain.supports("A0")[0].reaction_kN


SLOPE, RAFTER = 2 / 3, 13**0.5
PAIR = [Bar("R1", (0, 0), (3, 2)), Bar("R2", (6, 0), (3, 2)), web("Tie", (0, 0), (6, 0), Rect(0.09, 0.18))]


def roofed(m, over, y0=-1.0, y1=1.0):
    """Boards whose underside is `over` the rafters' axes, measured plumb."""
    top = 3.09 + over + 0.02 * RAFTER / 3
    m.slab("Deck 1", rectangle(0, y0, 3, y1), top, 0.02, "C24", slope=(SLOPE, 0))
    m.slab("Deck 2", rectangle(3, y0, 6, y1), top + 4, 0.02, "C24", slope=(-SLOPE, 0))
    return m


def pairs():
    m = eaves_walls(6, y0=-1.5, y1=1.5)
    for prefix, y in (("A", -1), ("B", 1)):
        draw(m, PAIR, y=y, prefix=prefix)
    return m


def test_rafter_pair_takes_the_wind_square_to_each_slope(blow):
    m = roofed(pairs(), 0.09 * RAFTER / 3)
    still = check(m, INDOORS, BARE_ROOF)
    blow({"Deck 1": pressure(2, 2, 0), "Deck 2": pressure(0, 2, 0)})
    r = check(m, INDOORS, BARE_ROOF)
    assert r.moment("AR1") - still.moment("AR1") == near(1.5 * 2 * RAFTER**2 / 8, rel=0.04)
    # The full set has 6 kN down and 4 kN sideways at (1.5, 1): about the west foot, 13 kNm on 6 m.
    assert r.reaction("ATie", "W+X", on="East") == near(13 / 6, rel=0.02)
    assert r.reaction("ATie", "W+X", on="West") == near(6 - 13 / 6, rel=0.02)
    assert r.applied("W+X") == near(12)
    assert pushed(r, "ATie") == near(1.5 * 4)


def test_purlins_bring_the_level_part_of_the_wind_to_the_rafters(blow):
    m = eaves_walls(6, y0=-2.5, y1=2.5)
    for prefix, y in (("A", -2), ("B", 0), ("C", 2)):
        draw(m, PAIR, y=y, prefix=prefix)
    seat = 0.09 * RAFTER / 3
    for x in (0.1, 1.5, 2.9, 3.1, 4.5, 5.9):
        beam_y(m, f"P{x}", -2, 2, x, 3.09 + seat + SLOPE * min(x, 6 - x), Rect(0.06, 0.16))
    roofed(m, seat + 0.16, -2, 2)
    blow({"Deck 1": pressure(1), "Deck 2": pressure(0)})
    r = check(m, INDOORS, BARE_ROOF)
    # 12 kN down and 8 kN sideways at (1.5, 1), on three pairs.
    assert sum(r.reaction(f"{pair}Tie", "W+X", on="East") for pair in "ABC") == near(26 / 6, rel=0.03)


def test_lone_rafter_bends_under_the_whole_pressure_and_gives_its_walls_no_thrust(blow):
    m = Model()
    wall(m, "Low", (0, -1.5), (0, 1.5), thickness=0.1)
    wall(m, "High", (3, -1.5), (3, 1.5), height=5.0, thickness=0.1)
    for prefix, y in (("A", -1), ("B", 1)):
        draw(m, PAIR[:1], y=y, prefix=prefix)
    m.slab("Deck 1", rectangle(0, -1, 3, 1), 3.09 + 0.11 * RAFTER / 3, 0.02, "C24", slope=(SLOPE, 0))
    still = check(m, INDOORS, BARE_ROOF)
    blow({"Deck 1": pressure(2)})
    r = check(m, INDOORS, BARE_ROOF)
    assert r.moment("AR1") - still.moment("AR1") == near(1.5 * 2 * RAFTER**2 / 8, rel=0.05)
    assert r.reaction("AR1", "W+X") == near(6)


def test_rod_goes_slack_under_the_suction_that_is_not_in_the_full_set(blow):
    m = eaves_walls(6, y0=-1.5, y1=1.5)
    bars = [
        Bar("Beam", (0, 0), (6, 0), Rect(0.14, 0.18)),
        web("Strut", (3, 0), (3, -0.8)),
        web("Rod1", (0.2, 0), (3, -0.8), ROD, "S355"),
        web("Rod2", (5.8, 0), (3, -0.8), ROD, "S355"),
    ]
    for prefix, y in (("A", -1), ("B", 1)):
        draw(m, bars, y=y, prefix=prefix)
    m.slab("Deck", rectangle(0, -1, 6, 1), 3.2, 0.02, "C24")
    blow({"Deck": pressure(0.2, 0.2, -2)})
    r = check(m, INDOORS, BARE_ROOF)
    # The beam alone takes the lift, less about 0.23 kN/m of weight.
    assert r.moment("ABeam") == near((1.5 * 2 - 0.23) * 6**2 / 8, rel=0.08)
    assert axial(r, "ARod1")[0] == 0


def test_portal_gets_the_wind_on_its_leg_once(blow):
    m = Model()
    for y in (0, 4):
        for name, x in ((f"C1{y}", 0), (f"C2{y}", 8)):
            post(m, name, x, y, top=4, section=HEB200, material="S355")
        beam_x(m, f"B{y}", 0, 8, y, bottom=3.85, section=IPE300, material="S355")
    m.slab("Deck", rectangle(0, 0, 8, 4), 4.17, 0.02, "C24")
    blow(
        walls=[facade((-0.1, 0), (-0.1, 4), WEST, pressure(3), top=4)],
        drags=[(0, y + 0.5, 0, 4, 12) for y in range(4)],
    )
    r = check(m, BARE_ROOF, HINGED_FEET, rule("B.", ends="rigid"), braced_elsewhere=False)
    # 6 kN/m on one leg of a two-hinged portal: the feet take ∓ w h² / 2 L, whatever the stiffness.
    assert r.reaction("C20", "W+X") == near(6 * 4**2 / 2 / 8, rel=0.05)
    # Kleinlogel: the far foot takes w h (5 k + 6) / 8 (2 k + 3), and the near one the rest.
    far = 6 * 4 * (5 * K + 6) / (8 * (2 * K + 3))
    thrust = (IPE300_WEIGHT + 0.04 * C24) * 8**2 / (4 * 4 * (2 * K + 3))
    assert pushed(r, "C10") == near(1.5 * (24 - far) + 1.35 * thrust, rel=0.05)


def test_wind_reaches_the_ground_through_the_bracing_or_straight(blow, monkeypatch):
    m = Box(deck=CONCRETE).three_bays().m
    blow(drags=[(0, 2, 0, 3, 20)])
    assert abs(bracing_of(standing(m), "South 0").shear_kN["W+X"]) == near(10, rel=0.02)
    shares = lateral_loads.floor_shares
    monkeypatch.setattr(lateral_loads, "floor_shares", lambda *given: 0.9 * shares(*given))
    with pytest.raises(ImbalanceError, match="horizontal"):
        standing(m)


def test_wind_from_the_site_bends_a_post_under_suction_and_inside_pressure():
    site = {"snow_sk": 0, "wind_vb0": 26, "peak_pressure": 1.0}
    r = standing(Box(xs=(0, 4, 8), ys=(0, 4, 8)).three_bays().m, site=site)
    # With e = 2 h = 6 m, the middle post's 4 m of side wall lie in zone B: -0.8, and +0.2 inside.
    # Facing the wind it has zone D at h / d = 0.375: +0.72, and -0.3 inside. The beams bend it a little too.
    assert pushed(r, "C 4 8") == near(1.5 * 1.02 * 4 * 2.9 / 2, rel=0.08)
    assert r.moment("C 4 4") < 0.2 * r.moment("C 4 8")
    assert r.supports("C 4 4")[0].design_kN.min < 0.9 * r.reaction("C 4 4", "G") - 1.5 * 0.4 * 16
