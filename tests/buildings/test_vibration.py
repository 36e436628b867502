"""Floor vibration in whole buildings, against hand formulas."""

from math import pi, sqrt

import numpy as np
import pytest

from samples.builder import Model, Rect
from tests.buildings.makers import (
    CONCRETE,
    INDOORS,
    IPE300,
    JOIST,
    beam_on_posts,
    beam_x,
    beam_y,
    check,
    floor,
    joisted_floor,
    line,
    near,
    rectangle,
    rule,
    two_walls,
    wall,
)

EI, GA = 11e9 * 0.048 * 0.198**3 / 12, 690e6 * 0.048 * 0.198 * 5 / 6  # of a C24 joist
MASS = 420 * (0.048 * 0.198 / 0.6 + 0.022) + 500 / 9.81  # kg/m², with the boards and finishes


def simple_span(span, ei, mass, ga=np.inf):
    return pi / (2 * span**2) * sqrt(ei / mass / (1 + pi**2 * ei / (ga * span**2)))


def joists(m, start, end, *, first=0, count=9, bottom=3.0, prefix="J", **options):
    for number in range(first, first + count):
        beam_y(m, f"{prefix}{number}", start, end, 0.3 + 0.6 * number, bottom, **options)
    return m


def on_walls(span, *, walls=(), deck=True, reach=0.0, holes=(), **options):
    m = joists(two_walls(span=span, length=5.4), -0.1, span + (reach or 0.1), **options)
    for y in walls:
        wall(m, f"W{y}", (0, y), (5.4, y))
    if deck:
        top = 3.022 + options.get("section", JOIST).h
        m.slab("Deck", rectangle(0, -0.1, 5.4, span + (reach or 0.1)), top, 0.022, "C24", holes)
    return m


def shared_deflection(span):
    """Under 1 kN on an endless row of joists: a sine series along them, and waves across the boards.

    The softest joist of a real floor lies near its edge, and deflects a few per cent more.
    """
    wave = (np.arange(400) + 0.5) * pi / 400
    boards = 11e9 * 0.022**3 / 12 / 0.6**3 * 12 * (1 - np.cos(wave)) ** 2 / (2 + np.cos(wave))
    k = np.arange(1, 60, 2)[:, None] * pi / span
    return 1e6 * 2 / span * (1 / (1 / (1 / (EI * k**4) + 1 / (GA * k**2)) + boards)).mean(axis=1).sum()


def ids(element):
    return {each.id for each in element.checks}


def test_joists_on_walls_share_a_footstep():
    r = check(on_walls(3.3), floor(), INDOORS)
    found = r["J4"].floor
    assert found.f1_Hz == near(simple_span(3.3, EI, MASS * 0.6, GA))
    assert found.w_1kN_mm == near(shared_deflection(3.3), rel=0.06)
    assert found.mass_kg_m2 == near(MASS)
    assert len(found.frequencies_Hz) == 4
    assert r["Deck"].floor == r["J0"].floor == found
    assert r.check("Deck", "vibration") == r.check("J4", "vibration")
    assert (r.check("J4", "vibration").situation, r["J4"].status) == ("sls", "pass")


def test_a_floor_that_is_strong_enough_fails_on_comfort():
    r = check(on_walls(3.7), floor(imposed=1.5), INDOORS)
    assert (r["J4"].status, r["J4"].governing, r["Deck"].status) == ("fail", "vibration", "fail")
    assert r["J4"].utilisation == near(shared_deflection(3.7) / 1.5, rel=0.06)


def test_continuous_joists_are_stiffer_but_no_quicker():
    found = check(on_walls(6.6, walls=[3.3]), floor())["J4"].floor
    assert found.f1_Hz == near(simple_span(3.3, EI, MASS * 0.6, GA))
    # Alone, a joist on two spans deflects 0.72 of a simple one; the boards share a little less of that.
    assert 0.72 < found.w_1kN_mm / shared_deflection(3.3) < 0.86


def test_a_balcony_is_softer_than_its_back_span():
    assert check(on_walls(3, reach=1.5), floor())["J4"].floor.w_1kN_mm > 2 * shared_deflection(3)


def test_beams_under_the_joists_lower_the_frequency():
    r = check(joisted_floor(), floor(), INDOORS)
    carried = MASS * 3.14 / 2 + 430 * 0.14 * 0.36
    beam = simple_span(4.8, 13e9 * 0.14 * 0.36**3 / 12, carried, 650e6 * 0.14 * 0.36 * 5 / 6)
    assert r.check("A", "vibration").values["f_1_Hz"] == near(beam, rel=0.02)
    dunkerley = (beam**-2 + simple_span(3, EI, MASS * 0.6, GA) ** -2) ** -0.5  # a lower bound
    assert dunkerley < r["J4"].floor.f1_Hz < 1.1 * dunkerley
    assert r["J4"].floor.w_1kN_mm > shared_deflection(3) + 0.1
    assert r["A"].floor is None


def test_only_the_long_room_fails():
    m = Model()
    for name, y, x0, x1 in (("S", 0, 0, 7.2), ("N1", 2.8, 0, 3.6), ("N2", 4.2, 3.6, 7.2)):
        wall(m, name, (x0, y), (x1, y))
    joists(joists(m, -0.1, 2.9, count=6), -0.1, 4.3, first=6, count=6)
    m.slab("Deck", [(0, -0.1), (7.2, -0.1), (7.2, 4.3), (3.6, 4.3), (3.6, 2.9), (0, 2.9)], 3.22, 0.022, "C24")
    r = check(m, floor(), INDOORS)
    assert r.utilisation("J2", "vibration") < 1 < r.utilisation("J9", "vibration")
    assert r["J2"].floor.f1_Hz > 1.7 * r["J9"].floor.f1_Hz
    assert r["Deck"].floor == r["J9"].floor


def test_a_floor_may_lie_any_way_in_plan():
    m, turn = Model(), np.array([[0.8, 0.6], [-0.6, 0.8]])

    def at(x, y, *z):
        return (*(np.array([x, y]) @ turn).tolist(), *z)

    for y in (0, 3.3):
        wall(m, f"W{y}", at(0, y), at(5.4, y))
    for number in range(9):
        m.beam(f"J{number}", *(at(0.3 + 0.6 * number, y, 3.099) for y in (-0.1, 3.4)), JOIST, "C24")
    m.slab("Deck", [at(*xy) for xy in rectangle(0, -0.1, 5.4, 3.4)], 3.22, 0.022, "C24")
    found = check(m, floor())["J4"].floor
    assert found.f1_Hz == near(simple_span(3.3, EI, MASS * 0.6, GA))
    assert found.w_1kN_mm == near(shared_deflection(3.3), rel=0.06)


def test_a_layered_floor_vibrates_as_its_joists_would():
    m = two_walls(span=3.3, length=5.4)
    m.slab("Deck", rectangle(0, -0.1, 5.4, 3.4), 3.22, 0.22, [("Plywood", 0.022), ("Wood joists", 0.198)])
    r = check(m, floor(joists="48x198 at 600 C24"))
    mass = r.reaction("Deck", "G") * 1e3 / 9.81 / (5.4 * 3.5)
    assert r["Deck"].floor.f1_Hz == near(simple_span(3.3, EI, mass * 0.6, GA), rel=0.03)
    # Smeared joists give a little more right under a point.
    assert 1 < r["Deck"].floor.w_1kN_mm / shared_deflection(3.3) < 1.2


def test_bare_joists_are_judged_on_assumptions():
    r = check(on_walls(4.2, deck=False), INDOORS, assume_decks=True)
    assert r.utilisation("J4", "vibration") > 1
    assert r["J4"].on_assumptions
    assert any("22 mm boards" in text for text in r["J4"].assumptions)


def test_what_is_no_floor_gets_no_check():
    assert "vibration" not in ids(check(beam_on_posts(), line("B", g=2, q=3))["B"])
    roof = check(on_walls(3.3), floor(use="H"))
    assert (roof["J4"].floor, "vibration" in ids(roof["J4"])) == (None, False)


@pytest.mark.parametrize(("keys", "settings"), [({"vibration": "none"}, {}), ({}, {"vibration": "none"})])
def test_it_can_be_left_out_and_then_says_so(keys, settings):
    r = check(joisted_floor(), floor(**keys), **settings)
    assert not any("vibration" in ids(r[name]) for name in ("J4", "Deck", "A"))
    assert "Vibration is not checked, as the settings ask." in r["J4"].assumptions


def test_rules_choose_the_criterion_and_add_mass():
    r = check(on_walls(3), floor(vibration="Hu-Chui", added_mass=30))
    f_1 = simple_span(3, EI, (MASS + 30) * 0.6, GA)
    assert r["J4"].floor.f1_Hz == near(f_1)
    assert r.utilisation("J4", "vibration") == near(r["J4"].floor.w_1kN_mm / (f_1 / 18.7) ** 2.27, rel=0.025)


def test_clt_spans_as_a_strip_with_rolling_shear():
    m = two_walls(span=4.5)
    m.slab("Deck", rectangle(0, -0.1, 6, 4.6), 3.16, 0.16, "CLT C24 40/20/40/20/40")
    r = check(m, floor())
    mass = r.reaction("Deck", "G") * 1e3 / 9.81 / (6 * 4.7)
    # Svenskt Trä, The CLT Handbook: I_ef is 28,125 cm⁴ per metre.
    assert r["Deck"].floor.f1_Hz == near(simple_span(4.5, 11e9 * 28125e-8, mass), rel=0.03)


def concrete_slab(span, thickness):
    m = two_walls(span=span, length=span)
    m.slab("Deck", rectangle(0, 0, span, span), 3 + thickness, thickness, CONCRETE)
    return m


@pytest.mark.parametrize(("use", "least"), [("B", 3), ("C4", 5)])
def test_a_concrete_floor_has_a_limit_by_use(use, least):
    r = check(concrete_slab(8, 0.18), floor(use=use))
    f_1 = simple_span(7.9, 33e9 * 0.18**3 / 12, (25e3 * 0.18 + 500) / 9.81)
    assert r.utilisation("Deck", "vibration") == near(least / f_1, rel=0.02)
    assert r["Deck"].floor.comfort_ratio is None


def test_a_slab_on_four_walls_is_naviers_plate():
    m = concrete_slab(6, 0.16)
    for x in (0, 6):
        wall(m, f"W{x}", (x, 0.1), (x, 5.9))
    found, d = check(m, floor())["Deck"].floor, 33e9 * 0.16**3 / 12 / 0.96
    f_1 = pi / 5.9**2 * sqrt(d / ((25e3 * 0.16 + 500) / 9.81))
    assert found.frequencies_Hz[:3] == near([f_1, 2.5 * f_1, 2.5 * f_1], rel=0.03)
    assert found.w_1kN_mm == near(0.0116 * 1e6 * 5.9**2 / d, rel=0.06, abs=0)


def test_a_slab_moves_with_the_steel_beams_under_it():
    m = Model()
    for name, y in (("A", 0), ("B", 3)):
        beam_on_posts((0, 8), m, name, y, section=IPE300, material="S355")
    m.slab("Deck", rectangle(0, -0.075, 8, 3.075), 3.4, 0.1, CONCRETE)
    r = check(m, floor())
    mass = (25e3 * 0.1 + 500) / 9.81 * 3.15 / 2 + 42.2
    assert r.check("A", "vibration").values["f_1_Hz"] == near(simple_span(8, 210e9 * 8356e-8, mass), rel=0.02)
    # The slab bends along with the beams, and a little between them.
    together = simple_span(8, 210e9 * 8356e-8 + 33e9 * 0.1**3 / 12 * 3.15 / 2, mass)
    dunkerley = (together**-2 + simple_span(3, 33e9 * 0.1**3 / 12, 3000 / 9.81) ** -2) ** -0.5
    assert dunkerley < r["Deck"].floor.f1_Hz < together


def test_battens_on_joists_share_the_load_between_them():
    m = on_walls(3.3, deck=False)
    for number in range(8):
        beam_x(m, f"Batten{number}", 0, 5.4, 0.075 + 0.45 * number, 3.198, Rect(0.048, 0.048), "C24")
    m.slab("Deck", rectangle(0, 0, 5.4, 3.3), 3.268, 0.022, "C24")
    r = check(m, floor())
    mass = MASS + 420 * 0.048**2 / 0.45
    # The battens' overhangs flap, so the first mode lies at the edges, a little below a joist's own.
    assert 0.94 < r["Deck"].floor.f1_Hz / simple_span(3.3, EI, mass * 0.6, GA) < 1
    assert r["Deck"].floor.w_1kN_mm == near(shared_deflection(3.3), rel=0.2)
    assert r.utilisation("Deck", "vibration") < 1
    assert r["J4"].floor == r["Deck"].floor


def test_a_slab_under_a_floor_on_battens_is_a_floor():
    m = two_walls(span=5.5)
    m.slab("Deck", rectangle(0, -0.1, 6, 5.6), 3.16, 0.16, "CLT C24 40/20/40/20/40")
    for number in range(10):
        beam_y(m, f"Batten{number}", -0.1, 5.6, 0.3 + 0.6 * number, 3.16, Rect(0.048, 0.048))
    m.slab("Boards", rectangle(0, -0.1, 6, 5.6), 3.23, 0.022, "C24")
    r = check(m, floor("Boards"), INDOORS)
    mass = r.reaction("Deck", "G") * 1e3 / 9.81 / (6 * 5.7)
    # Svenskt Trä, The CLT Handbook: I_ef is 28,125 cm⁴ per metre at 4.5 m, and a little more at 5.5.
    assert r["Deck"].floor.f1_Hz == near(simple_span(5.5, 11e9 * 28125e-8, mass), rel=0.03)
    assert (r["Deck"].status, r["Deck"].governing) == ("fail", "vibration")
    assert (r["Batten4"].status, r.moment("Batten4")) == ("pass", near(0))  # it is held all along


def test_timber_joists_under_concrete_are_a_timber_floor():
    m = joists(two_walls(span=4.2, length=5.4), -0.1, 4.3)
    m.slab("Deck", rectangle(0, -0.1, 5.4, 4.3), 3.228, 0.03, CONCRETE)
    r = check(m, floor(), INDOORS)
    mass = 420 * 0.048 * 0.198 + 0.6 * (25e3 * 0.03 + 500) / 9.81
    assert r["J4"].floor.f1_Hz == near(simple_span(4.2, EI + 33e9 * 0.6 * 0.03**3 / 12, mass, GA), rel=0.02)
    assert r.utilisation("J4", "vibration") > 1  # some 6 Hz, which a concrete floor may have


@pytest.mark.parametrize(
    ("span", "keys", "status"), [(4, {}, "pass"), (6, {}, "not_checked"), (6, {"least_frequency": 5}, "pass")]
)
def test_joists_far_apart_under_an_unknown_deck_pass_only_if_they_would_alone(span, keys, status):
    m = two_walls(span=span, length=7.5)
    for number in range(5):
        beam_y(m, f"J{number}", -0.1, span + 0.1, 0.75 + 1.5 * number, 3.0, Rect(0.14, 0.315), "GL30c")
    r = check(m, floor("J.*", finishes=1.0, imposed=1.5, **keys), INDOORS, assume_decks=True)
    mass = r.reaction("J2", "G") * 1e3 / 9.81 / (span + 0.2)
    f_1 = simple_span(span, 13e9 * 0.14 * 0.315**3 / 12, mass, 650e6 * 0.14 * 0.315 * 5 / 6)
    assert r.check("J2", "vibration").values["f_1_Hz"] == near(f_1, rel=0.03)
    assert (f_1 < 8, r["J2"].status) == (span == 6, status)


def test_trimmed_joists_hang_on_the_joists_beside_the_opening():
    m = two_walls(span=3.3, length=5.4)
    for number in range(9):
        beam_y(m, f"J{number}", -0.1, 2.276 if number in (3, 4) else 3.4, 0.3 + 0.6 * number, 3.0)
    beam_x(m, "Header", 1.524, 3.276, 2.3, 3.0, JOIST, "C24")
    m.slab("Deck", rectangle(0, -0.1, 5.4, 3.4), 3.22, 0.022, "C24", [rectangle(1.524, 2.324, 3.276, 3.2)])
    r = check(m, floor(), INDOORS)
    # The two joists beside the opening carry some of their neighbours' floor, and less than twice their own.
    plain = simple_span(3.3, EI, MASS * 0.6, GA)
    assert plain / sqrt(2) < r["Deck"].floor.f1_Hz < plain
    assert all("vibration" in ids(r[name]) for name in ("J2", "J3", "Header"))


def test_a_load_between_the_stations_of_a_main_beam_counts_where_it_stands():
    weight, a, b = 100e3, 1.05, 3.75
    r = check(joisted_floor(), floor(), rule("A", loads=[{"case": "G", "point": 100, "at": a + 0.07}]))
    spring = 1 / (a**2 * b**2 / (3 * 13e9 * 0.14 * 0.36**3 / 12 * 4.8) + a * b / (4.8 * 650e6 * 0.042))
    f_1 = sqrt(spring * 9.81 / weight) / (2 * pi)  # the floor adds a few per cent to the mass
    assert 0.93 < r.check("A", "vibration").values["f_1_Hz"] / f_1 < 1.01


def test_a_floor_that_is_pulled_up_by_more_than_it_weighs_keeps_its_mass():
    pull = rule("J4", loads=[{"case": "G", "point": 12, "direction": [0, 0, 1]}])
    assert check(joisted_floor(), floor(), pull, INDOORS).utilisation("J1", "vibration") > 0
