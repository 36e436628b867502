"""Foundations against hand arithmetic. Concrete weighs 25 kN/m³, and G takes 1.35 unless it helps."""

import csv
import io
from xml.etree import ElementTree

import pytest

from loadpath.reports.explain import explain
from loadpath.reports.foundation_plan import foundations_svg
from loadpath.reports.foundation_table import foundations_csv
from loadpath.reports.table import elements_csv
from loadpath.structure.errors import InputError
from samples.builder import Model, Rect
from tests.buildings.braced import Box, push, standing, walled
from tests.buildings.makers import CONCRETE, GL30C, check, near, post, rectangle, rule, two_walls
from tests.verification import sources

COLUMN = Rect(0.4, 0.4)
COLUMN_WEIGHT = 0.16 * 3 * GL30C


def loaded(name="C", **cases):
    return rule(name, loads=[{"case": case, "point": size} for case, size in cases.items()])


def on_pad(side=1.0, depth=0.4, x=0.0, name="Pad", **options):
    m = Model(**options)
    m.footing(name, (0, 0), (side, side), 0.0, depth)
    post(m, "C", x, section=COLUMN)
    return m


def ground(pressure, **keys):
    return {"ground": {"bearing_pressure": pressure, **keys}}


def needs(checked, name):
    return {need.what: need.values for need in checked[name].needs}


def wall_on(m, y=0.0, xs=(0, 6), name="W", **options):
    m.wall(name, (xs[0], y), (xs[1], y), 0.0, 2.5, 0.2, CONCRETE, load_bearing=True, **options)
    return m  # 12.5 kN/m


@pytest.mark.parametrize(("pressure", "status"), [(450, "pass"), (400, "fail")])
def test_a_central_pad_presses_with_its_design_load_and_its_own_weight(pressure, status):
    checked = check(on_pad(), loaded(G=200, Q=100), **ground(pressure))
    q_d = 1.35 * (200 + 10 + COLUMN_WEIGHT) + 1.5 * 100
    assert checked.utilisation("Pad", "ground_bearing") == near(q_d / pressure)
    assert (checked["Pad"].status, checked["Pad"].on_assumptions) == (status, False)


@pytest.mark.parametrize(("load", "status"), [(80, "pass"), (250, "not_checked"), (500, "fail")])
def test_on_unknown_ground_only_what_no_soil_bears_fails(load, status):
    pad = check(on_pad(), loaded(G=load))["Pad"]
    assert (pad.status, pad.on_assumptions) == (status, True)
    assert status != "not_checked" or "360 kPa" in pad.reason  # 1.35 × 262 = 354


def test_a_rules_pressure_wins_over_the_sites():
    checked = check(on_pad(), loaded(G=200), rule("Pad", bearing_pressure=200), **ground(4000))
    assert checked["Pad"].status == "fail"


def test_a_pressure_in_the_wrong_unit_is_refused():
    with pytest.raises(InputError, match="bearing_pressure"):
        check(on_pad(), **ground(0.2))


@pytest.mark.parametrize("turn", [0, 33])
def test_a_column_off_centre_fails_a_pad_that_would_take_it_centrally(turn):
    checked = check(on_pad(x=0.25, turn_deg=turn), loaded(G=200), **ground(400))
    column = 200 + COLUMN_WEIGHT
    e = 0.25 * column / (column + 10)
    assert checked.utilisation("Pad", "ground_bearing") == near(1.35 * (column + 10) / (1 - 2 * e) / 400)
    assert checked["Pad"].status == "fail"


def test_a_published_pad():
    """ "Basic Steps for foundation design", design example; no author is named.

    https://ru.scribd.com/document/362837346: 2.9 m square and 500 deep, a column of 400, G 900 and Q 400.
    It finds 216 kPa, 490 kNm at the column's face and d = 452. Its steel is not compared, since it
    takes K on a width of 1 m for the moment of the whole pad.
    """
    given = rule("Pad", reinforcement={"cover": 33})
    checked = check(on_pad(2.9, 0.5), loaded(G=900 - COLUMN_WEIGHT, Q=400), given, **ground(250))
    bending = checked.check("Pad", "bending").values
    ours = bending["sigma_gd_kPa"], bending["m_Ed_kNm_per_m"] * 2.9, bending["d_mm"]
    sources.CONCRETE.agrees("Basic Steps: pad, from IFC", "kPa; M at the face; d", ours, (216, 490, 452))
    assert checked.check("Pad", "shear").values["v_Ed_MPa"] == near(0.216 * (1.25 - 0.452) / 0.452)
    assert needs(checked, "Pad")["reinforcement"]["A_s_bending_mm2_per_m"] == near(
        490e3 / 2.9 / 435 / 0.95 / 0.452
    )
    assert (checked["Pad"].status, checked["Pad"].on_assumptions) == ("pass", True)


def test_a_thin_pad_punches_and_given_bars_are_checked():
    thin = check(on_pad(2.9, 0.25), loaded(G=900, Q=400), **ground(250))
    assert thin.utilisation("Pad", "punching") > 1
    light = check(
        on_pad(2.9, 0.5), loaded(G=900, Q=400), rule("Pad", reinforcement="Ø10 at 200"), **ground(250)
    )
    # 393 mm²/m × 435 MPa × 0.95 × 440 mm = 71.4 kNm/m, against 169.
    assert light.utilisation("Pad", "bending") == near(169 / 71.4)


def test_starter_bars_name_their_column():
    m = Model()
    m.footing("Pad", (0, 0), (0.3, 0.3), 0.0, 0.3)
    post(m, "C", 0, section=Rect(0.3, 0.3), material=CONCRETE)
    checked = check(m, loaded(G=1500), rule("Pad", material="C20/25"), **ground(4000))
    # (1.35 × 1506.75 kN - 0.09 m² × 13.33 MPa) / 434.8 MPa
    assert "1918 mm² of starter bars under C." in [need.text for need in checked["Pad"].needs]


def test_the_restaurants_pad_is_plain_and_its_concrete_is_confined():
    m = Model()
    m.footing("Pad", (0, 0), (0.65, 0.65), 0.0, 0.4, "Concrete C45/55")
    post(m, "C", 0, section=Rect(0.25, 0.3))
    checked = check(m, loaded(G=1210 / 1.35), annex="NO", **ground(4000))
    assert checked.utilisation("Pad", "ground_bearing") == near((1210 + 1.35 * 5.2) / 0.65**2 / 4000)
    assert checked.utilisation("Pad", "local_pressure") == near(1210e3 / (250 * 300 * 25.5 * 650 / 300))


@pytest.mark.parametrize(("anchorage", "status"), [(None, "fail"), (50, "pass")])
def test_a_lifted_pad_needs_anchors(anchorage, status):
    anchors = [rule("Pad", anchorage=anchorage)] if anchorage else []
    checked = check(on_pad(), loaded(G=10, W=-40), *anchors, **ground(300))
    holding = 0.9 * (20 + COLUMN_WEIGHT)
    assert needs(checked, "Pad")["anchorage"]["T_d_kN"] == near(60 - holding)
    assert checked.utilisation("Pad", "uplift") == near(60 / (holding + (anchorage or 0)))
    assert checked["Pad"].status == status


def braced_on_pads(*, slab):
    box = Box((0, 4), (0, 4)).three_bays()
    for x in (0, 4):
        for y in (0, 4):
            box.m.footing(f"Pad {x} {y}", (x, y), (1.6, 1.6), 0.0, 0.5)
    if slab:
        box.m.slab("Floor", rectangle(-0.2, -0.2, 4.2, 4.2), 0.1, 0.1, CONCRETE, predefined="BASESLAB")
    return standing(box.m, push("Deck 0", "x", 14), **ground(300, friction=0.4))


def test_the_pad_at_a_braces_foot_slides_unless_a_slab_ties_it_to_the_others():
    alone = braced_on_pads(slab=False)
    sliding = alone.check("Pad 0 0", "sliding").values
    # Two braces start here: one has the 14 kN, and one 7 of twist. Each lifts by 3 / 4 of its shear.
    assert sliding["H_d_kN"] == near(1.5 * 21, rel=0.02)
    assert sliding["N_d_kN"] == near(32 + alone.reaction("C 0 0", "G") - 1.5 * 15.75, rel=0.05)
    assert (alone["Pad 0 0"].status, alone["Pad 4 4"].status) == ("fail", "pass")
    tied = braced_on_pads(slab=True)
    assert tied.utilisation("Pad 0 0", "sliding") == near(21 / (0.4 * tied.applied("G")), rel=0.05)
    assert tied["Pad 0 0"].status == "pass"


@pytest.mark.parametrize(("y", "status"), [(0.0, "pass"), (0.15, "fail")])
def test_a_strip_bears_on_the_width_that_its_wall_is_central_on(y, status):
    m = Model()
    m.footing("Strip", (3, 0), (6, 0.6), 0.0, 0.3)
    checked = check(wall_on(m, y), rule("W", loads=[{"case": "G", "line": 50}]), **ground(200))
    e = y * 62.5 / 67
    assert checked.utilisation("Strip", "ground_bearing") == near(1.35 * 67 / (0.6 - 2 * e) / 200)
    assert checked["Strip"].status == status


def test_a_ring_drawn_as_one_body_is_judged_under_its_heaviest_wall():
    m = Model()
    hole = rectangle(0.3, 0.3, 7.7, 5.7)
    m.slab("Ring", rectangle(-0.3, -0.3, 8.3, 6.3), 0.0, 0.3, CONCRETE, [hole], ifc_class="IfcFooting")
    wall_on(wall_on(m, 0, (1, 7)), 6, (1, 7), "Light")
    checked = check(m, rule("W", loads=[{"case": "G", "line": 100}]), **ground(200))
    assert checked.utilisation("Ring", "ground_bearing") == near(1.35 * 117 / 0.6 / 200)
    assert checked["Ring"].status == "fail"


@pytest.mark.parametrize("turn", [0, 37, 180])
def test_the_end_of_a_wall_over_a_corner_loads_the_strip_under_the_rest_of_it(turn):
    m = Model(turn_deg=turn)
    m.footing("Strip", (3.15, 0), (5.7, 0.6), 0.0, 0.3)
    m.footing("Across", (0, 2.7), (0.6, 6), 0.0, 0.3)
    checked = check(wall_on(m), rule("W", loads=[{"case": "G", "line": 50}]), **ground(200))
    # The last 1.5 m of the wall bear on 1.2 m of its strip, which weighs 7.5 kN/m².
    pressure = 1.35 * (62.5 * 1.5 / (1.2 * 0.6) + 7.5)
    assert checked.utilisation("Strip", "ground_bearing") == near(pressure / 200)
    assert checked.utilisation("Across", "ground_bearing") == near(1.35 * 7.5 / 200)


def test_a_foundation_wall_hands_its_line_load_to_the_strip_under_it():
    m = Model()
    m.footing("Plinth", (3, 0), (6, 0.3), 0.0, 0.6)
    m.footing("Strip", (3, 0), (6, 0.6), -0.6, 0.3)
    checked = check(wall_on(m), rule("W", loads=[{"case": "G", "line": 50}]), **ground(200))
    assert checked.utilisation("Strip", "ground_bearing") == near(1.35 * 71.5 / 0.6 / 200, rel=0.05)
    assert checked["Plinth"].status == "pass"


def test_the_shear_of_walls_reaches_their_raft():
    m = walled()
    m.slab("Raft", rectangle(-0.5, -0.5, 8.5, 4.5), 0.0, 0.25, CONCRETE, predefined="BASESLAB")
    checked = standing(m, push("Deck.*", "x", 100), **ground(300, friction=0.4))
    assert checked.utilisation("Raft", "sliding") == near(150 / (0.4 * checked.applied("G")), rel=0.05)


@pytest.mark.parametrize(("material", "together"), [(CONCRETE, 2), ("Brick", 1)])
def test_a_concrete_cellar_wall_ties_its_raft_to_the_floor_that_rests_on_it(material, together):
    m = Model()
    m.storey("Basement", 0.0)
    m.slab("Raft", rectangle(0, -0.1, 6, 4.1), 0.0, 0.25, CONCRETE)
    two_walls(m, material=material).storey("Ground floor", 3.2)
    m.slab("Floor", rectangle(0, -6, 6, 0.1), 3.2, 0.2, CONCRETE)
    for name, a, b in (("A", (1, -5), (5, -5)), ("B", (1, -5), (1, -1)), ("C", (5, -5), (5, -1))):
        m.wall(name, a, b, 3.2, 2.8, 0.2, CONCRETE, load_bearing=True)
    m.slab("Deck", rectangle(0.9, -5.1, 5.1, -1), 6.2, 0.2, CONCRETE)
    checked = standing(m, push("Deck", "y", 20))
    assert checked.check("Floor", "sliding").values["tied_together"] == together


def in_a_gale(m):
    """Under a timber deck, which is both rigid and flexible, each wall's shear has bounds."""
    return standing(m, site={"wind_vb0": 30, "snow_sk": 0})


def test_a_walls_overturning_neither_adds_to_its_whole_reaction_nor_takes_from_it():
    m = walled(deck="C24", load_bearing=True)
    m.slab("Raft", rectangle(-0.1, -0.1, 8.1, 4.1), 0.0, 0.1, CONCRETE, predefined="BASESLAB")
    checked = in_a_gale(m)
    # The end wall carries only itself: 4 × 2.8 × 0.2 × 25 = 56 kN.
    (support,) = checked.supports("W")
    assert (support.design_kN.max, support.design_kN.min) == near((1.35 * 56, 0.9 * 56))
    # Only the suction on the roof lightens the raft.
    (eaves,) = checked.supports("Deck 0", "S")
    suction = 0.9 * eaves.reaction_kN["G"] - eaves.design_kN.min
    assert checked.check("Raft", "sliding").values["N_d_kN"] > checked.applied("G") - 2 * suction


def test_a_wall_on_two_pads_keeps_its_overturning_on_each():
    m = walled(deck="C24", load_bearing=True)
    for x, y in ((0, 0), (8, 0), (0, 4), (8, 4)):
        m.footing(f"Pad {x} {y}", (x, y), (1.2, 1.2), 0.0, 0.4)
    checked = standing(m, push("Deck 0", "y", 40))
    couple = 20 * 3 / 4  # at the least: each end wall has 20 kN at 3 m, and is 4 m long
    lifted, pressed = sorted((one.design_kN for one in checked.supports("W")), key=lambda one: one.max)
    assert pressed.max > 1.35 * 28 + 1.5 * couple
    assert lifted.min < 0.9 * 28 - 1.5 * couple


def test_masonry_that_stands_without_tension_does_not_lift_its_strip():
    m = Model()
    # A flexible roof gives the front wall half of the wind, and a rigid one far less.
    for name, y, door in (("Front", 0, (0.8, 3.7)), ("Back", 7, (1.7, 2.8))):
        m.wall(name, (0, y), (4.5, y), 0.0, 2.8, 0.3, "Brick", [(*door, 0, 2.2)], load_bearing=True)
        m.footing(f"{name} strip", (2.25, y), (5.1, 0.6), 0.0, 0.15)
    for name, x in (("W", 0), ("E", 4.5)):
        m.wall(name, (x, 0.3), (x, 6.7), 0.0, 2.8, 0.3, "Brick", load_bearing=True)
        m.footing(f"{name} strip", (x, 3.5), (0.6, 6.4), 0.0, 0.15)
    m.slab("Deck", rectangle(0, 0, 4.5, 7), 3.0, 0.2, "C24")
    checked = in_a_gale(m)
    assert checked.check("Front", "wall_shear").utilisation < 1
    assert "anchorage" not in needs(checked, "Front strip")


def floor_slab(material=CONCRETE, thickness=0.1):
    m = Model()
    m.slab("Floor", rectangle(-4, -4, 10, 4), 0.0, thickness, material, predefined="BASESLAB")
    return m


def test_a_wall_on_a_ground_slab_spreads_no_further_than_it_must():
    checked = check(wall_on(floor_slab()), rule("Floor", finishes=0, imposed=0), **ground(200))
    assert checked.check("Floor", "ground_bearing").values["q_d_kPa"] == near(1.35 * (12.5 / 0.4 + 2.5))
    assert (checked["Floor"].status, checked["Floor"].needs) == ("pass", [])


@pytest.mark.parametrize(("thickness", "status"), [(0.1, "fail"), (0.5, "pass")])
def test_a_heavy_column_needs_a_raft_and_not_a_floor_slab(thickness, status):
    m = floor_slab(thickness=thickness)
    post(m, "C", 0, section=COLUMN)
    checked = check(m, loaded(G=800), **ground(200))
    assert checked["Floor"].status == status
    # sqrt(1083 kN / 186.5 kPa) = 2.41 m.
    assert needs(checked, "Floor").get("footing", {}).get("B_mm") == (2450 if status == "fail" else None)


def test_the_restaurants_insulation_from_the_slabs_layers():
    checked = check(floor_slab(((CONCRETE, 0.1), ("XPS 700", 0.2)), 0.3), rule("Floor", use="C4"), annex="NO")
    assert checked.utilisation("Floor", "insulation") == near(0.96)


def test_soft_insulation_fails_under_a_wall():
    soft = rule("Floor", insulation_strength=60), rule("W", loads=[{"case": "G", "line": 60}])
    checked = check(wall_on(floor_slab()), *soft, **ground(400))
    assert (checked["Floor"].status, checked["Floor"].governing) == ("fail", "insulation")


def test_where_no_footing_is_drawn_the_size_is_given():
    m = wall_on(Model(), 5)
    post(m, "C", 0, section=COLUMN)
    checked = check(m, loaded(G=200), rule("W", loads=[{"case": "G", "line": 50}]), **ground(200))
    # With 13.5 kPa for the footing itself: sqrt(272.7 / 186.5) = 1.21 m, and 84.4 / 186.5 = 0.452 m.
    assert (needs(checked, "C")["footing"]["B_mm"], needs(checked, "W")["footing"]["B_mm"]) == (1250, 500)
    assert "Footing: A pad of 1250 × 1250 mm" in explain(checked.results, "C")
    assert "Footing: A strip 500 mm wide" in elements_csv(checked.results).decode()


def test_four_piles_share_a_caps_load_and_get_a_verdict_only_with_a_capacity():
    m = on_pad(2.0, 0.8, x=0.15, name="Cap")
    for x, y in ((-0.6, -0.6), (-0.6, 0.6), (0.6, -0.6), (0.6, 0.6)):
        m.box("IfcPile", f"P {x} {y}", (x - 0.15, y - 0.15, -8), (x + 0.15, y + 0.15, -0.8), CONCRETE)
    checked = check(m, loaded(G=1000 - COLUMN_WEIGHT), rule("P .* 0.6", pile_capacity=400))
    # 1080 / 4 ± 150 kNm × 0.6 / (4 × 0.6²) = 270 ± 62.5 kN.
    assert checked.utilisation("P 0.6 0.6", "pile_capacity") == near(1.35 * 332.5 / 400)
    assert checked.utilisation("P -0.6 0.6", "pile_capacity") == near(1.35 * 207.5 / 400)
    assert needs(checked, "P 0.6 -0.6")["pile capacity"]["N_d_kN"] == near(1.35 * 332.5)
    assert [checked[name].status for name in ("P 0.6 -0.6", "Cap")] == ["not_checked"] * 2


def test_a_clamped_posts_moment_moves_the_load_on_its_pad():
    sideways = {"case": "W", "point": 4, "at": 3.0, "direction": "x"}
    loads = rule("C", loads=[{"case": "G", "point": 50}, sideways], ends=["rigid", "pinned"])
    checked = check(on_pad(1.5), loads, braced_elsewhere=False, **ground(300, friction=0.5))
    values = checked.check("Pad", "ground_bearing").values
    # 1.5 × 4 kN, from 3.4 m above the base.
    assert max(values["e_L_m"], values["e_B_m"]) * values["N_d_kN"] == near(6 * 3.4, rel=0.03)


def test_a_rated_footing_needs_no_fire_check():
    pad = check(on_pad(), rule("Pad", fire="R90"))["Pad"]
    assert (pad.status, pad.fire.required_min) == ("pass", 90)
    assert any("needs no fire check" in text for text in pad.assumptions)


def test_the_schedule_gives_each_case_and_combination_and_keeps_names_as_text():
    name = '=1+1<script>&"'
    results = check(on_pad(name=name), loaded(G=200, Q=100)).results
    rows = list(csv.DictReader(io.StringIO(foundations_csv(results).decode("utf-8-sig"))))
    most = {(row["mark"], row["case"]): float(row["max_kN"]) for row in rows}
    assert (most["L1", "G"], most["F1", "G"]) == (near(200 + COLUMN_WEIGHT), near(210 + COLUMN_WEIGHT))
    assert most["L1", "1.35 G + 1.5 Q"] == most["L1", ""] == near(1.35 * (200 + COLUMN_WEIGHT) + 150)
    assert rows[0]["name"] == f"'{name}"
    plan = ElementTree.fromstring(foundations_svg(results, "</text>"))
    assert {name, "L1: 423", "Foundation loads: </text>"} <= {node.text for node in plan.iter()}


@pytest.mark.parametrize(
    ("bars", "status"),
    [
        ("Ø16 at 100", "not_checked"),
        ({"bottom": "Ø16 at 100", "top": "12Ø16"}, "not_checked"),  # over 5 m, that is one in 420 mm
        ({"bottom": "Ø16 at 100", "top": "Ø16 at 100"}, "pass"),
    ],
)
def test_a_footing_that_hogs_needs_its_top_bars_given(bars, status):
    # Between columns 4 m apart, 1.35 × 400 kN / 10 m² × 3.6² / 8 = 87 kNm/m cracks a plain 0.5 m.
    m = Model()
    m.footing("Pad", (0, 0), (5, 2), 0.0, 0.5)
    for name, x in (("C1", -2), ("C2", 2)):
        post(m, name, x, section=COLUMN)
    checked = check(m, loaded("C.", G=200), rule("Pad", reinforcement=bars), **ground(250))
    assert checked["Pad"].status == status
