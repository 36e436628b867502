"""The stability rows of the restaurant's reference case, and its two samples from the file to the verdict."""

import tomllib
from math import hypot, pi, radians

import pytest
from numpy.linalg import eigvalsh

import loadpath
from samples.restaurant import BAYS, GLULAM, GLULAM_FILE, STEEL_FILE, restaurant
from tests.buildings.braced import Box, bracing_of, push, standing
from tests.buildings.makers import CONCRETE, Checked, near, rectangle, rule
from tests.verification import sources

SLANT = hypot(4.71, 3.05) / 4.71  # a diagonal's force, per shear


def settings_of(model):
    return tomllib.loads(model.with_suffix(".toml").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def glulam():
    return Checked(loadpath.check(GLULAM_FILE, settings_of(GLULAM_FILE)))


@pytest.fixture(scope="module")
def steel():
    return Checked(loadpath.check(STEEL_FILE, settings_of(STEEL_FILE)))


def two_storeys(xs, ys):
    box = Box(xs, ys, levels=(3.05, 6.1))
    return box.three_bays(0, box.cross).three_bays(1, box.cross)


def test_a_braced_bay_under_the_cases_storey_forces():
    forces = push("Deck 0", "x", 215.2), push("Deck 1", "x", 257.5)
    checked = standing(two_storeys((0, 4.71), (0, 4)).m, *forces, rule("South.*", section="D48"))
    upper, lower = (bracing_of(checked, f"South {storey} up", storey).shear_kN["W"] for storey in (1, 0))
    column = checked.reaction("C 4.71 0", "W") + checked.reaction("C 4.71 4", "W")
    ours, names = (upper * SLANT, lower * SLANT, column), "upper diagonal; lower diagonal; column"
    sources.RESTAURANT.agrees("Stability: braced bay, from IFC", names, ours, (306.8, 563.2, 472.9))


def test_the_whole_building_gives_the_roof_only_its_own_height_of_wall():
    """12 × 17.5 m over the outer faces of the columns, with a parapet of 0.6 m."""
    box = two_storeys((0, 4.71, 11.8), (0, 8, 17.3))
    corners = rectangle(-0.05, -0.05, 11.85, 17.35)
    for number, start in enumerate(corners):
        box.m.wall(
            f"Parapet {number}", start, corners[number - 1], 6.1, 0.6, 0.1, "Gypsum", load_bearing=False
        )
    checked = standing(box.m, rule("South.*", section="D48"), site={"snow_sk": 0, "peak_pressure": 2.4})
    roof, both = (1.5 * storey.shear_kN["W+X"] for storey in checked.results.stability.storeys)
    sources.RESTAURANT.agrees(
        "Stability: storey forces, from IFC",
        "floor; roof",
        (both - roof, roof),
        (215.2, 149.9),
        printed=(215.2, 257.5),
        why="The source gives the roof 3.65 m of wall, where it takes 2.125 m.",
    )
    storey, bay = checked.results.stability.storeys[-1], bracing_of(checked, "South 0 up")
    assert 1.5 * bay.share["W+X"] * storey.shear_kN["W+X"] * SLANT == near(435)
    # In kN/m, a rod with its post: the south bay, 8.65 m off centre, and each of the two at ±5.9 m.
    south, side = (
        1
        / (hypot(width, 3.05) ** 3 / (210e6 * pi * d**2 / 4 * width**2) + 3.05**3 / (13e6 * 0.04 * width**2))
        for width, d in ((4.71, 0.048), (8, 0.02))
    )
    radius = hypot(11.8, 17.3) / 12**0.5
    arm, twist = 8.65 / radius, 2 * side * (5.9 / radius) ** 2
    softest = eigvalsh([[south, south * arm], [south * arm, south * arm**2 + twist]])[0]
    give = 1 / softest + 17.3 / (3 * 2500 * 11.8)
    assert storey.alpha_cr == near(3.05 / (1.35 * storey.weight_kN["G"] * give), rel=0.02)
    # The deck reaches 17 m past its lone bay and shears, so α_cr is under 10: EN 1993-1-1 (5.4) applies.
    assert 1.5 * bay.shear_kN["W+X"] * SLANT == near(435 / (1 - 1 / storey.alpha_cr))
    # The lower half of the ground storey's walls goes straight to the ground.
    assert checked.results.wind["+X"].base_shear_kN == near(2.4 * 1.12 * 17.5 * 6.7)


def test_a_floor_that_turns_about_one_corner_drifts_most_at_the_other():
    """The west wall is stiff and the south bay idle, so the floor turns about the corner between them."""
    box = Box((0, 4, 17.5), (0, 4, 12)).cross("South", (0, 0), (4, 0)).cross("East", (17.5, 0), (17.5, 4))
    box.m.wall("West", (0, 4.1), (0, 11.9), 0.0, 2.54, 0.2, CONCRETE, load_bearing=True)
    stiffness = 1 / (125 / (210e6 * 3.1416e-4 * 16) + 27 / (13e6 * 0.04 * 16))  # kN/m: a rod and its post
    pushed = push("Deck 0", "y", 2 * stiffness * radians(0.0165) * 17.5)  # the east bay takes half
    (storey,) = standing(box.m, pushed).results.stability.storeys
    drift = hypot(5.04, 3.46)
    sources.RESTAURANT.agrees(
        "Stability: twisting floor, from IFC", "corner drift", storey.corner_drift_mm, drift, rel=0.02
    )


def test_the_imperfection_is_a_two_hundredth_of_the_weight():
    box = Box((0, 4), (0, 4), deck=CONCRETE)
    bare = standing(box.three_bays().m).results.stability.storeys[0].weight_kN["G"]
    weight = rule("Deck 0", finishes=1.0 + (276.2 * 9.81 - bare) / 16)
    # A rigid floor and stout diagonals keep α_cr over 10, so that nothing is amplified.
    checked = standing(box.m, weight, rule("(South|West|East) 0", section="200x200", material="S355"))
    force = bracing_of(checked, "South 0").design_shear_kN / 1.35
    sources.RESTAURANT.agrees("Stability: sway imperfection, from IFC", "force", force, 13.54)


def test_the_glulam_one_stands_and_only_its_cantilevers_crush_over_their_columns(glulam):
    assert glulam.results.stability.status == "pass"
    failing = {e.name[:-1]: e.governing for e in glulam.results.elements.values() if e.status == "fail"}
    assert failing == {"Floor beam BD": "bearing"}
    assert (glulam.results.summary.fail, glulam.results.summary.not_checked) == (3, 0)
    for balance in glulam.results.loads.values():
        assert (balance.grounded_kN, balance.unrouted_kN) == (near(balance.applied_kN), 0)


def test_the_lone_bay_takes_all_the_wind_of_its_direction(glulam):
    assert bracing_of(glulam, "Lower brace A4-B4").share["W+X"] == near(1.0)
    # The other two take the twist as an equal and opposite pair.
    pair = [
        max(bracing_of(glulam, f"Lower brace {a}-{b}").shear_kN["W+X"] for a, b in (bay, bay[::-1]))
        for bay in BAYS[1:]
    ]
    assert pair[0] == near(pair[1]) and pair[0] > 50


def test_the_pads_of_the_lone_bay_hold_only_by_their_rock_anchors(glulam):
    for place in ("A4", "B4"):
        lifted = -min(support.design_kN.min for support in glulam[f"Column {place}"].supports)
        (need,) = glulam[f"Pad {place}"].needs
        assert need.values["T_d_kN"] == near(lifted - 0.9 * 25 * 0.65**2 * 0.4, rel=0.03)


def test_seismic_design_may_be_left_out_only_because_the_wind_is_stronger(glulam):
    seismic = glulam.results.stability.seismic
    assert (seismic.period_s, seismic.a_g_m_s2) == (near(0.05 * 6.7**0.75, rel=0.08), near(0.7))
    assert [criterion.met for criterion in seismic.criteria] == [False, False, False, True]


@pytest.mark.parametrize("taken", BAYS, ids="-".join)
def test_without_one_braced_bay_the_glulam_one_is_unstable(tmp_path, taken):
    model = restaurant(GLULAM, [bay for bay in BAYS if bay != taken]).write(tmp_path / "two-bays.ifc")
    settings = settings_of(GLULAM_FILE) | {"fire": "none", "vibration": "none"}
    stability = loadpath.check(model, settings).stability
    assert stability.status == "fail"
    assert ("sway along X" if taken == BAYS[0] else "twist") in stability.reason


def test_in_the_steel_one_the_lone_bays_lower_brace_buckles(steel):
    cold = {
        name: max(check.utilisation for check in steel[name].checks if check.situation == "uls")
        for name in steel.ids
        if "brace" in name
    }
    assert [name for name, utilisation in cold.items() if utilisation > 1] == ["Lower brace A4-B4"]
    assert steel.results.stability.status == "fail"
