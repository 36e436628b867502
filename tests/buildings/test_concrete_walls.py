"""Concrete walls under a floor of 4 × 6 m, against arithmetic by hand."""

from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.checks.concrete.wall_fire import check_in_fire
from samples.builder import Model
from tests.buildings.makers import CONCRETE, HEB200, check, near, point, post, rectangle, rule, wall

LENGTH = 6.0


def room(height=3.0, thickness=0.2, material=CONCRETE, **options):
    """Wall S is the one that is looked at. The slab spans 4 m from it to N, and lies on all of both."""
    m = Model()
    wall(m, "S", (0, 0), (LENGTH, 0), 0.0, height, thickness, material, **options)
    wall(m, "N", (0, 4), (LENGTH, 4), 0.0, height, 0.3)
    m.slab("Deck", rectangle(0, -thickness / 2, LENGTH, 4.15), height + 0.2, 0.2, CONCRETE)
    return m


def loaded(model, *rules, g=0.0, **keys):
    """With `g` kN/m on top of S."""
    loads = {"loads": [{"case": "G", "line": g}]} if g else {}
    return check(
        model, rule("Deck", use="A", finishes=1.0), rule("S", service_class=1, **loads | keys), *rules
    )


def needs(checked, key):
    return [need.values[key] for need in checked["S"].needs if key in need.values]


def test_an_ordinary_wall_holds_as_plain_concrete():
    checked = loaded(room())
    found, result = checked.check("S", "buckling"), checked["S"]
    assert (result.status, found.clause) == ("pass", "EN 1992-1-1 12.6.5.2")
    assert not needs(checked, "upright_mm2_m")
    # The slab gives 2.1 m × (1.35 × 6 + 1.5 × 2) = 23.3 kN/m at t / 6, and the wall 1.35 × 15 = 20.3 kN/m.
    phi = 1.14 * (1 - 2 * (200 / 6 + 3000 / 400) / 200) - 0.02 * 15
    assert found.values["N_Ed_kN"] == near(43.6, rel=0.05)
    assert found.values["N_Rd_kN"] == near(phi * 200 * 0.8 * 30 / 1.5, rel=0.02)


def test_a_heavy_load_needs_bars_and_a_heavier_one_fails():
    checked = loaded(room(), g=1700)
    found = checked.check("S", "buckling")
    assert (checked["S"].status, checked["S"].on_assumptions) == ("pass", True)
    # n = 2339 / 4000 = 0.585, ω = 0.435, K_r = 0.821; λ = 52, K_φ = 1 + 2 × (0.35 + 0.15 - 0.346) = 1.307.
    assert found.values["N_Ed_kN"] == near(1.35 * 1700 + 43.6)
    assert found.values["e_2_mm"] == near(
        0.821 * 1.307 * 434.8 / 200e3 / (0.45 * 160) * 3000**2 / 10, rel=0.02
    )
    assert 200 <= needs(checked, "upright_mm2_m")[0] <= 2000
    # Even with 2 % and no moment, 200 × 20 + 4000 × 0.4 = 5600 kN/m is all that it takes.
    assert loaded(room(), g=4200)["S"].status == "fail"


def test_given_bars_are_checked_as_they_are():
    light, heavy = (loaded(room(), g=2500, reinforcement=bars) for bars in ("Ø8 at 250", "Ø20 at 125"))
    assert light.check("S", "buckling").values["A_s_mm2"] == near(2 * 50.27 * 4)
    assert (light["S"].status, heavy["S"].status) == ("fail", "pass")
    assert not needs(heavy, "upright_mm2_m")


def test_a_thin_tall_wall_fails_under_what_a_stout_one_carries():
    # l_0 = 7 m and d = 60 mm: e_2 = 2.17e-3 / 27 × 7000² / 10 = 394 mm, so 330 kN/m brings 130 kNm/m.
    thin = loaded(room(7.0, 0.1), g=200)
    assert thin.check("S", "buckling").values["e_2_mm"] == near(394, rel=0.02)
    assert (thin["S"].status, loaded(room(7.0, 0.3), g=200)["S"].status) == ("fail", "pass")


def test_only_the_concrete_leaf_of_a_layered_wall_bears():
    layers = [("Mineral wool", 0.15), (CONCRETE, 0.15), ("Gypsum", 0.013)]
    assert loaded(room(thickness=0.313, material=layers)).check("S", "buckling").values["t_mm"] == near(150)


def test_the_concrete_over_an_opening_is_a_beam():
    checked = loaded(room(openings=[(1.5, 4.5, 0.9, 2.4)]), g=20)
    # 23.3 + 1.35 × (20 + 0.6 × 5) = 54.4 kN/m over 3 m, with the supports 0.1 m into the jambs.
    moment = 54.4 * 3**2 / 8 + 54.4 * 1.5 * 0.1
    assert checked.check("S", "lintel_bending").values["M_Ed_kNm"] == near(moment, rel=0.04)
    assert needs(checked, "A_s_mm2") == [near(moment * 1e6 / (0.95 * 550 * 434.8), rel=0.04)]
    assert (checked["S"].status, checked["S"].on_assumptions) == ("pass", True)


def test_a_shallow_head_over_a_wide_opening_fails():
    checked = loaded(room(openings=[(0.5, 5.5, 0.9, 2.8)]), g=60)
    assert checked["S"].status == "fail"
    assert checked.utilisation("S", "lintel_bending") > 1


def test_a_wall_on_two_posts_is_a_deep_beam():
    m = Model()
    for number, x in enumerate((0.3, 4.7)):
        wall(m, f"P{number}", (x - 0.3, 0), (x + 0.3, 0))
    wall(m, "S", (0, 0), (5, 0), 3.0)
    found = check(m, rule("S", loads=[{"case": "G", "line": 50}])).check("S", "lintel_bending").values
    # 1.35 × (50 + 15) kN/m over a gap of about 3.8 m, and a lever arm of 0.2 (l + 2 h).
    assert found["M_Ed_kNm"] == near(87.75 * found["span_m"] ** 2 / 8, rel=0.02)
    assert found["span_m"] == near(4.0, rel=0.08)
    assert found["d_mm"] == near(200 * (found["span_m"] + 6))


@pytest.mark.parametrize(("force", "status"), [(300, "pass"), (900, "fail")])
def test_the_pressure_under_a_post(force, status):
    m = Model()
    wall(m, "S", (0, 0), (LENGTH, 0), height=1.0)
    post(m, "Post", 3, top=2.0, bottom=1.0, section=HEB200, material="S355")
    checked = check(m, point("Post", "G", force))
    found = checked.check("S", "bearing").values
    assert found["F_Ed_kN"] == near(1.35 * force)
    assert found["A_c0_mm2"] <= 200 * 200 + 1
    assert checked["S"].status == status


@pytest.mark.parametrize(
    ("thickness", "exposed", "status", "lasts"),
    [(0.2, None, "pass", 180), (0.15, None, "fail", 90), (0.15, ["left"], "pass", 120)],
)
def test_fire_by_the_table(thickness, exposed, status, lasts):
    result = loaded(room(thickness=thickness), fire="R120", **({"exposed": exposed} if exposed else {}))["S"]
    assert (result.status, result.fire.resistance_min) == (status, lasts)


WINDOW = {"openings": [(1.5, 4.5, 0.9, 2.4)]}


def test_a_lintel_needs_a_beams_width_in_fire_unless_it_arches():
    keys = {"fire": "R120", "exposed": ["left"]}
    wide, narrow = (
        loaded(room(thickness=0.18, **one), **keys) for one in (WINDOW, {"openings": [(1.5, 2.0, 0.9, 2.4)]})
    )
    # Table 5.5: 200 mm for R120, and 150 mm for R90.
    assert wide.utilisation("S", "lintel_fire") == near(200 / 180)
    assert (wide["S"].status, wide["S"].fire.resistance_min, narrow["S"].status) == ("fail", 90, "pass")


def test_a_lintels_bars_must_lie_deep_enough_for_the_fire():
    given = {"bottom": "2Ø16", "links": "Ø8 at 200", "cover": 25}
    known, unknown = (
        loaded(room(thickness=0.24, **WINDOW), fire="R120", **keys) for keys in ({"reinforcement": given}, {})
    )
    # 60 mm at a width of 240 mm, and 10 mm more for corner bars. They lie at 25 + 8 + 8 mm.
    assert known.utilisation("S", "lintel_fire") == near(70 / 41)
    assert (unknown["S"].status, needs(unknown, "lintel_axis_distance_mm")) == ("pass", [70])
    assert unknown.check("S", "lintel_bending").values["d_mm"] == near(600 - 70)


def test_a_wall_a_hair_under_the_tables_thickness_fails():
    least = loaded(room(), fire="R120").check("S", "fire_thickness").values
    wall = SimpleNamespace(thickness=least["t_min_mm"] / 1e3 / 1.00003, piers=[SimpleNamespace(height=3.0)])
    both_sides = SimpleNamespace(wall=wall, sides_in_fire=lambda: (2, ()))
    found = check_in_fire(both_sides, 120, mu_fi=least["mu_fi"], combination="G", a=None, needs_bars=False)
    assert (found.checks[0].utilisation, found.fire.resistance_min) == (1.0001, 90)


def test_a_wall_too_slender_for_the_fire_table_is_not_checked():
    result = loaded(room(6.5, 0.15), fire="R30")["S"]
    assert result.status == "not_checked"
    assert "43 times" in result.reason


def test_a_cellar_wall_holds_earth_also_under_a_ground_floor_that_reaches_past_it():
    m = Model()
    m.storey("Basement", -3.0)
    m.slab("Floor", rectangle(0, -0.1, LENGTH, 8.1), -3.0, 0.2, CONCRETE)
    for name, y in (("S", 0), ("Inner", 4), ("N", 8)):
        wall(m, name, (0, y), (LENGTH, y), -3.0)
    m.storey("Ground floor", 0.0)
    m.slab("Deck", rectangle(0, -1.5, LENGTH, 8.1), 0.2, 0.2, CONCRETE)
    wall(m, "Upper", (0, 4), (LENGTH, 4), 0.2)
    checked = check(m)
    # A triangle up to 0.5 × 20 × 3 = 30 kN/m² gives 45 × 3 / 7.8, and 2.5 kN/m² gives 2.5 × 9 / 8.
    assert checked.check("S", "buckling").values["M_across_kNm"] == near(1.35 * (17.3 + 2.8))
    assert checked["S"].status == "pass"
    assert not any("K_0" in text for text in checked["Inner"].assumptions)


def test_a_wall_on_a_shallow_head_spans_with_it():
    m = Model()
    wall(m, "S", (0, 0), (LENGTH, 0), openings=[(1, 5, 0.9, 2.8)])
    wall(m, "Upper", (0, 0), (LENGTH, 0), 3.0, openings=[(2, 3, 1.0, 2.0)])
    checked = check(m, rule("Upper", loads=[{"case": "G", "line": 30}]))
    assert checked.check("S", "lintel_bending").values["h_mm"] == near(200 + 1000)


@settings(derandomize=True, max_examples=4, deadline=None)
@given(g=st.floats(2200, 4000), height=st.floats(2.4, 5))
def test_more_load_or_less_thickness_never_helps(g, height):
    def used(thickness, load):
        return loaded(room(height, thickness), g=load).utilisation("S", "buckling")

    assert used(0.16, g) < min(used(0.16, 1.2 * g), used(0.14, g))


def test_a_count_of_bars_is_not_read_as_so_many_in_each_metre():
    result = loaded(room(), g=2500, reinforcement="8Ø20")["S"]
    assert (result.status, "spacing" in (result.reason or "")) == ("not_checked", True)


def test_a_lintels_bars_do_not_move_the_walls_from_the_fire():
    bars = {"bars": "Ø12 at 100", "bottom": "2Ø25", "cover": 15}
    checked = loaded(room(), g=1700, fire="R120", reinforcement=bars)
    assert checked.check("S", "fire_thickness").values["a_mm"] == near(15 + 12)


def test_links_that_miss_the_crack_in_a_lintel_do_not_count():
    bars = {"bottom": "3Ø20", "links": "Ø16 at 600"}
    checked = loaded(room(openings=[(2, 4, 0.9, 2.4)]), g=80, reinforcement=bars)
    found = checked.check("S", "lintel_shear").values
    # They lie over 0.75 d apart, which leaves (6.2a).
    d = found["d_mm"]
    v_rd_c = 0.12 * (1 + (200 / d) ** 0.5) * (100 * 942.5 / (200 * d) * 30) ** (1 / 3)
    assert (found["V_Rd_kN"], checked["S"].status) == (near(v_rd_c * 0.2 * d), "fail")
