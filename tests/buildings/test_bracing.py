"""Diagonals, frames and cantilevers under a given push, against statics by hand. Bays are 4 × 3 m: 3-4-5."""

import pytest

from samples.builder import Model, Rect
from tests.buildings.braced import ROD, Box, bracing_of, push, standing
from tests.buildings.makers import CONCRETE, HEB200, IPE300, near, post, rectangle, rule


def lean(checked, storey=0):
    """The design sway imperfection of a storey that carries only permanent load."""
    return 1.35 * checked.results.stability.storeys[-1 - storey].weight_kN["G"] / 200


@pytest.fixture(scope="module")
def two_storeys():
    box = Box(levels=(3, 6))
    return standing(box.three_bays(0, box.cross).three_bays(1, box.cross).m, push("Deck.*", "x", 10))


def test_the_lone_bay_takes_all_the_shear_and_the_other_two_the_twist(two_storeys):
    # 20 kN at y = 2, against a bay at y = 0: 40 kNm on two bays 8 m apart is 5 kN each.
    shears = {name: bracing_of(two_storeys, name).shear_kN["W"] for name in ("South 0 up", "West 0 up")}
    assert shears == {"South 0 up": near(20), "West 0 up": near(5)}
    assert bracing_of(two_storeys, "East 0 down").share["W"] == near(0.25)
    assert bracing_of(two_storeys, "South 1 up", 1).shear_kN["W"] == near(10)
    assert two_storeys.results.stability.status == "pass"


def test_of_crossed_rods_only_the_stretched_one_works(two_storeys):
    working, slack = (two_storeys[f"South 0 {way}"].design_forces for way in ("up", "down"))
    assert working.tension_kN == near((1.5 * 20 + lean(two_storeys)) * 5 / 4)
    assert slack.tension_kN == near(lean(two_storeys) * 5 / 4)
    assert working.compression_kN == slack.compression_kN == 0


def test_the_overturning_reaches_the_feet_of_the_bay(two_storeys):
    # (10 kN × 3 m + 10 kN × 6 m) / 4 m = 22.5 kN. The west bay's quarter of that lifts the same corner.
    assert two_storeys.reaction("C 4 0", "W") == near(22.5)
    assert two_storeys.reaction("C 0 0", "W") == near(-22.5 * 1.25)
    assert two_storeys.supports("C 0 0")[0].design_kN.min < -20
    assert any("uplift" in warning and "C 0 0" in warning for warning in two_storeys.results.warnings)
    assert two_storeys.applied("W") == near(0)


def test_the_beam_over_a_bay_is_its_strut(two_storeys):
    assert two_storeys["BX 0 0 0"].design_forces.compression_kN == near(1.5 * 20 + 2 * lean(two_storeys))
    assert two_storeys["BX 0 0 4"].design_forces.compression_kN == 0


def test_drift_is_the_stretch_of_the_rods_and_the_turn_of_the_floor(two_storeys):
    # k = 1 / (5³ / (EA 4²) + 3³ / (EA_post 4²)), with a rod of 20 mm and a post of 200 × 200 in GL30c.
    k = 1 / (125 / (210e6 * 3.1416e-4 * 16) + 27 / (13e6 * 0.04 * 16))
    turn = 2 * (5 / k) / 8
    storey = two_storeys.results.stability.storeys[-1]
    assert bracing_of(two_storeys, "South 0 up").stiffness_kN_mm == near(k / 1e3, rel=0.02)
    assert storey.drift_mm == near((20 / k + 2 * turn) * 1e3, rel=0.05)
    assert storey.corner_drift_mm == near(((20 / k + 4 * turn) ** 2 + (4 * turn) ** 2) ** 0.5 * 1e3, rel=0.05)


def test_too_much_drift_fails_by_the_limit_that_is_set():
    box = Box()
    model = box.three_bays(0, box.cross).m
    # 10 kN over 8.2 kN/mm is 1.2 mm and more, against 3000 / 3000.
    stability = standing(model, push("Deck 0", "x", 10), drift_limit=3000).results.stability
    assert stability.status == "fail" and "drift" in stability.reason


@pytest.mark.parametrize("sign", [1, -1])
def test_a_single_strut_is_pulled_or_pushed(sign):
    checked = standing(Box().three_bays().m, push("Deck 0", [sign, 0, 0], 10))
    forces = checked["South 0"].design_forces
    size = forces.tension_kN if sign > 0 else forces.compression_kN
    assert size == near((15 + lean(checked)) * 5 / 4, rel=0.02)


def test_a_diagonal_that_buckles_fails_the_building():
    box = Box().three_bays()
    checked = standing(box.m, push("Deck 0", "-x", 30), rule("South 0", section="45x95"))
    assert (checked["South 0"].status, checked.results.stability.status) == ("fail", "fail")
    assert "South 0" in checked.results.stability.reason


@pytest.mark.parametrize(
    ("bays", "told"),
    [
        ([], "sway along X and Y"),
        ([((0, 0), (0, 4)), ((8, 0), (8, 4))], "sway along X."),
        ([((0, 0), (4, 0)), ((0, 4), (4, 4))], "sway along Y."),
        ([((0, 0), (4, 0)), ((4, 0), (8, 0)), ((0, 0), (0, 4))], "twist"),
    ],
)
def test_a_storey_that_is_free_fails_once_and_says_which_way(bays, told):
    box = Box()
    for number, bay in enumerate(bays):
        box.diagonal(f"D{number}", *bay)
    checked = standing(box.m)
    assert checked.results.stability.status == "fail"
    assert f"free to {told}" in checked.results.stability.reason
    assert {checked[name].status for name in checked.ids if name.startswith(("C ", "B"))} == {"pass"}


def test_the_axes_are_the_buildings_own():
    box = Box(model=Model(turn_deg=25)).diagonal("D", (0, 0), (0, 4)).diagonal("E", (8, 0), (8, 4))
    assert standing(box.m).results.stability.storeys[0].free == ["sway along X"]


def test_a_single_rod_holds_one_way_only():
    box = Box().cross("West", (0, 0), (0, 4)).cross("East", (8, 0), (8, 4)).rod("South", (0, 0), (4, 0))
    assert standing(box.m).results.stability.storeys[0].free == ["sway along -X"]


@pytest.mark.parametrize("braced", [0, 1])
def test_one_braced_storey_does_not_hold_the_other(braced):
    stability = standing(Box(levels=(3, 6)).three_bays(braced).m).results.stability
    assert stability.status == "fail"
    assert [bool(storey.free) for storey in stability.storeys] == [not braced, bool(braced)]


def test_a_free_storey_still_loads_the_bracing_under_it():
    checked = standing(Box(levels=(3, 6)).three_bays(0).m, push("Deck 1", "x", 10))
    assert bracing_of(checked, "South 0").shear_kN["W"] == near(10)


def test_a_braced_building_does_not_hold_its_neighbour():
    box = Box().three_bays()
    for number, (x, y) in enumerate(rectangle(20, 0, 24, 4)):
        post(box.m, f"P{number}", x, y, 2.8, material=None, section=HEB200)
    box.m.slab("Deck of the annex", rectangle(19.9, -0.1, 24.1, 4.1), 3.0, 0.2, CONCRETE)
    assert sorted(bool(storey.free) for storey in standing(box.m).results.stability.storeys) == [False, True]


@pytest.mark.parametrize(("deck", "middle"), [(CONCRETE, 1 / 3), ("C24", 1.0)])
def test_a_timber_floor_is_both_rigid_and_flexible(deck, middle):
    # A push on the middle one of three like bays: a rigid floor shares it, and a flexible one does not.
    box = Box(deck=deck).three_bays().diagonal("Middle", (4, 0), (4, 4))
    checked = standing(box.m, push("Deck 0", "y", 12))
    assert bracing_of(checked, "Middle").share["W"] == near(middle)
    assert bracing_of(checked, "West 0").share["W"] == near(1 / 3)


def test_a_soft_storey_amplifies_its_shear():
    box = Box()
    model = box.three_bays(0, box.cross).m
    checked = standing(model, push("Deck 0", "x", 1), rule("Deck 0", finishes=100), drift_limit=10)
    storey = checked.results.stability.storeys[0]
    # No higher than k h / P for the sway of the lone bay alone.
    assert 3 < storey.alpha_cr <= 8.3e3 * 3 / (1.35 * storey.weight_kN["G"])
    assert bracing_of(checked, "South 0 up").shear_kN["W"] == near(1 / (1 - 1 / storey.alpha_cr))


def test_a_rule_can_leave_a_diagonal_out():
    assert standing(Box().three_bays().m, rule("South 0", bracing=False)).results.stability.status == "fail"


def test_clamped_columns_are_cantilevers():
    # Six like columns share 12 kN under a rigid floor: 2 kN each, 2.9 m over their feet.
    checked = standing(Box(deck=CONCRETE).m, push("Deck 0", "x", 12), rule("C .*", ends=["rigid", "pinned"]))
    storey = checked.results.stability.storeys[0]
    k = 3 * 13e6 * 0.2**4 / 12 / 2.9**3
    growth = 1 / (1 - 1 / storey.alpha_cr) if storey.alpha_cr < 10 else 1
    assert storey.drift_mm == near(2 / k * 1e3, rel=0.02)
    assert checked.moment("C 4 0") >= 1.5 * 2 * 2.9 * growth
    assert checked.supports("C 4 0")[0].design_kN.horizontal >= 1.5 * 2 * growth


def portals():
    """Two steel portals along X, 6 m apart, with crossed rods between them and a concrete roof."""
    m = Model()
    for y in (0, 6):
        for x in (0, 5):
            post(m, f"Leg {x} {y}", x, y, 3.15, section=HEB200, material="S355")
        m.beam(f"Rafter {y}", (0.1, y, 3), (4.9, y, 3), IPE300, "S355")
    for x in (0, 5):
        m.member(f"Rod {x} up", (x, 0, 0.1), (x, 6, 2.8), ROD, "S355")
        m.member(f"Rod {x} down", (x, 6, 0.1), (x, 0, 2.8), ROD, "S355")
    m.slab("Deck 0", rectangle(-0.1, -0.1, 5.1, 6.1), 3.3, 0.15, CONCRETE)
    return m


RIGID = rule("Rafter.*", ends=["rigid", "rigid"])


def test_portals_share_the_push_and_bend_under_it():
    checked = standing(portals(), push("Deck 0", "x", 20), RIGID)
    # A pinned portal: k = 1 / (h³ / (6 EI_leg) + h² L / (12 EI_beam)), and its feet take ± V h / L.
    k = 1 / (3**3 / (6 * 210e6 * 5696e-8) + 3**2 * 5 / (12 * 210e6 * 8356e-8))
    frame = bracing_of(checked, "Leg 0 0")
    assert (frame.kind, frame.shear_kN["W"]) == ("frame", near(10))
    assert frame.stiffness_kN_mm == near(k / 1e3, rel=0.02)
    assert [checked.reaction(f"Leg {x} 0", "W") for x in (0, 5)] == [near(-6, rel=0.02), near(6, rel=0.02)]
    assert checked.results.stability.status == "pass"


def test_a_push_on_one_portal_is_shared_and_not_counted_twice():
    on_rafter = rule("Rafter 0", loads=[{"case": "W", "point": 20, "direction": "x"}])
    checked = standing(portals(), on_rafter, RIGID)
    lifts = [checked.reaction(f"Leg 5 {y}", "W") for y in (0, 6)]
    # Its 20 kN act 3 m over the feet, and the rods' couple lifts as much at y = 0 as it presses at y = 6.
    assert sum(lifts) == near(20 * 3 / 5, rel=0.03)
    legs = {checked.ids["Leg 0 6"], checked.ids["Leg 5 6"]}
    (far,) = [one for one in checked.results.stability.storeys[0].bracing if set(one.elements) == legs]
    assert far.shear_kN["W"] > 3


def test_knee_braces_make_a_frame():
    box = Box().diagonal("West", (0, 0), (0, 4)).diagonal("East", (8, 0), (8, 4))
    for name, (x, tip) in {"Knee 1": (0.05, 0.95), "Knee 2": (3.95, 3.05)}.items():
        box.m.member(name, (x, 0, 1.7), (tip, 0, 2.6), Rect(0.14, 0.14), "GL30c")
    checked = standing(box.m, push("Deck 0", "x", 1))
    assert bracing_of(checked, "C 0 0").kind == "frame"
    assert not checked.results.stability.storeys[0].free


@pytest.mark.parametrize(("keys", "status"), [({}, "pass"), ({"ends": "pinned"}, "fail")])
def test_concrete_columns_brace_a_flat_slab_only_if_they_are_cast_with_it(keys, status):
    m = Model()
    for number, (x, y) in enumerate(rectangle(0, 0, 4, 4)):
        post(m, f"P{number}", x, y, 2.8, section=Rect(0.3, 0.3), material=CONCRETE)
    m.slab("Deck 0", rectangle(-0.2, -0.2, 4.2, 4.2), 3.0, 0.2, CONCRETE)
    assert standing(m, rule("P.", material="C30/37", **keys)).results.stability.status == status


@pytest.mark.parametrize(("ends", "status"), [(["pinned", "pinned"], "fail"), (["rigid", "pinned"], "pass")])
def test_a_lone_post_stands_only_if_it_is_clamped(ends, status):
    m = Model()
    post(m, "P", 0)
    loaded = rule("P", ends=ends, loads=[{"case": "G", "point": 5}])
    assert standing(m, loaded).results.stability.status == status


@pytest.mark.parametrize(("pads", "status"), [(False, "not_checked"), (True, "fail")])
def test_a_building_that_tips_over_does_not_pass(pads, status):
    box = Box().three_bays()
    for x, y in [(x, y) for x in box.xs for y in box.ys] * pads:
        box.m.footing(f"Pad {x} {y}", (x, y), (0.5, 0.5), 0.0, 0.2)
    stability = standing(box.m, push("Deck 0", "y", 35)).results.stability
    # 1.5 × 35 kN × 3 m = 158 kNm, against 0.9 × 55 kN × 2 m, or 0.9 × 63 × 2.25 with the pads.
    assert stability.status == status and "overturning" in stability.reason


@pytest.mark.parametrize(
    ("reach", "loads", "tipping"),
    [
        (3, [], 6 * 8 * 3 * 1.5),
        (0, [{"case": "G", "point": 50, "direction": "y"}], 50 * 3),
    ],
    ids=["overhang", "push"],
)
@pytest.mark.parametrize(("annex", "factor"), [("EN", 1.1), ("NO", 1.2)])
def test_permanent_load_that_tips_a_building_has_the_higher_factor(reach, loads, tipping, annex, factor):
    m = Model()
    for name, ends in {"S": (0, 0, 8, 0), "N": (0, 4, 8, 4), "W": (0, 0, 0, 4), "E": (8, 0, 8, 4)}.items():
        m.wall(name, ends[:2], ends[2:], 0.0, 2.8, 0.2, CONCRETE)
    m.slab("Deck 0", rectangle(0, 0, 8, 4 + reach), 3.0, 0.2, CONCRETE)
    pushed = rule("Deck 0", loads=[{"case": "W", "point": 100, "direction": "y"}, *loads])
    found = standing(m, pushed, annex=annex).results.stability.checks
    (check,) = [one for one in found if one.id == "overturning"]
    # EN 1990 Table A1.2(A), about the north wall: walls of 14 kN/m, and a deck of 6 kN/m².
    holding = 14 * 8 * 4 + 2 * 14 * 4 * 2 + 6 * 8 * 4 * 2
    assert check.values["M_stb_kNm"] == near(0.9 * holding - factor * tipping)
    assert check.values["M_dst_kNm"] == near(1.5 * 100 * 3)


def test_a_steep_diagonal_in_a_narrow_bay_braces_it_and_props_nothing():
    box = Box(xs=(0, 0.8, 4)).three_bays()
    r = standing(box.m, push("Deck 0", "x", 4))
    assert r["South 0"].role == "beam"
    assert r.carriers("South 0") == {"C 0 0", "C 0.8 0"}
    assert "South 0" not in r.carriers("BX 0 0 0")
    assert r.results.stability.status != "fail"


def test_a_brace_in_a_framed_wall_makes_no_truss_of_it():
    m, timber = Model(), Rect(0.12, 0.12)
    m.footing("Strip", (2, 0), (4.4, 0.4), 0, 0.4)
    for name, z in (("Sole", 0.06), ("Plate", 2.88)):
        m.beam(name, (-0.06, 0, z), (4.06, 0, z), timber, "C24")
    for x in (0, 1.3, 2.7, 4):
        m.column(f"P {x}", (x, 0, 0.12), (x, 0, 2.82), timber, "C24")
    m.member("Brace", (1.36, 0, 0.12), (2.64, 0, 2.82), Rect(0.045, 0.09), "C24")
    r = standing(m, rule("Plate", loads=[{"case": "G", "line": 2}]))
    assert r.carriers("Brace") == {"P 1.3", "P 2.7"}
    assert r.carriers("Plate") == {"P 0", "P 1.3", "P 2.7", "P 4"}
    assert not r.results.assemblies
