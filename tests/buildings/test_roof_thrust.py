"""Knee walls that hold the thrust of untied rafters or roof planes."""

import pytest

from samples.builder import Model, Rect
from tests.buildings.makers import C24, CONCRETE, beam_y, check, near, rectangle, rule, wall

KNEE, RUN, RISE = 0.8, 3.0, 3.0
RAFTER = Rect(0.06, 0.2)


def knee_walls(material, thickness):
    m = Model()
    m.slab("Floor", rectangle(-0.5, -0.5, 6.5, 3.5), 0, 0.3, CONCRETE, predefined="BASESLAB")
    for name, x in (("West", 0), ("East", 2 * RUN)):
        wall(m, name, (x, 0), (x, 3), 0, KNEE, thickness, material)
    return m


def attic(material, thickness, load):
    """Five pairs at 600 and 45°, with `load` in kN on each metre of rafter."""
    m = knee_walls(material, thickness)
    for y in (0.3, 0.9, 1.5, 2.1, 2.7):
        for x in (0, 2 * RUN):
            foot = (x + (0.1 if x else -0.1), y, KNEE + 0.04)
            m.beam("Rafter", foot, (RUN, y, KNEE + 0.14 + RISE), RAFTER, "C24")
    return check(m, rule("Rafter", loads=[{"case": "G", "line": load}], restrained=True))


def thrust_per_metre(load):
    """Three hinges: H = W / (2 tan 45°) from each pair."""
    return (load + RAFTER.b * RAFTER.h * C24) * RUN * 2**0.5 / 2 / 0.6


def test_a_masonry_knee_wall_is_pushed_over_by_untied_rafters():
    r = attic("Brick", 0.24, 1.0)
    values = r.check("West", "thrust").values
    factor = float(r.check("West", "thrust").combination.split()[0])
    assert values["H_Ed_kN"] == near(factor * thrust_per_metre(1.0), rel=0.05)
    assert values["a_m"] == near(KNEE, rel=0.1)
    # 3.7 kN/m × 0.8 m, against (7.6 of roof + 3.5 of wall) kN/m × 0.11 m.
    assert r.utilisation("West", "thrust") == pytest.approx(2.4, rel=0.2)
    assert r["West"].status == "fail"
    assert "needs ties" in r["West"].reason


def test_a_thick_wall_holds_a_light_roof_by_its_weight():
    r = attic("Brick", 0.5, 0.3)
    # 1.24 kN/m × 0.8 m, against (2.6 + 7.2) kN/m × 0.225 m.
    assert r.utilisation("West", "thrust") == pytest.approx(0.45, rel=0.25)
    assert r["West"].status == "pass"


def test_a_concrete_knee_wall_is_told_which_bars_it_needs():
    r = attic(CONCRETE, 0.2, 3.0)
    # 1.35 × 10.8 kN/m × 0.8 m = 11.7 kNm/m, over 435 MPa × 0.95 × 160 mm, is 177 mm²/m: the least, 0.1 %.
    assert r.check("West", "thrust").values["M_Ed_kNm"] == near(1.35 * thrust_per_metre(3.0) * KNEE, rel=0.1)
    assert any("thrust needs 200 mm²/m" in need.text for need in r["West"].needs)


@pytest.mark.parametrize("material", ["Brick", "CLT"])
def test_walls_that_cannot_be_shown_to_hold_leaning_roof_planes_do_not_pass(material):
    m = knee_walls(material, 0.2)
    for low, high, slope in ((-0.1, RUN, 1), (RUN, 2 * RUN + 0.1, -1)):
        top = KNEE + 0.17 + (slope < 0) * 2 * RISE
        m.slab("Roof", rectangle(low, 0, high, 3), top, 0.12, "CLT", slope=(slope, 0), predefined="ROOF")
    r = check(m, snow=2.5)
    assert r["West"].status == "not_checked"
    assert "thrust" in r["West"].reason


def test_rafters_along_a_stout_wall_do_not_make_a_cantilever_of_it():
    """The pair across the walls pushes on them at the floor, which holds them."""
    m = Model()
    m.slab("Floor", rectangle(-0.5, -0.5, 6.5, 6.5), 0, 0.3, CONCRETE, predefined="BASESLAB")
    for name, x in (("West", 0), ("East", 2 * RUN)):
        wall(m, name, (x, 0), (x, 2), 0, KNEE, 0.3, "Brick")
        m.beam("Across", (x, 1.7, 0.3), (RUN, 1.7, 3), RAFTER, "C24")
    wall(m, "North", (0, 4), (0, 6), 0, KNEE, 0.3, "Brick")
    for y in (0.5, 5.5):
        m.beam("Along", (0, y, KNEE + 0.04), (0, 3, KNEE + 3), RAFTER, "C24")
    r = check(m, rule("A.*", loads=[{"case": "G", "line": 1.0}], restrained=True))
    assert "thrust" not in [one.id for one in r["West"].checks]


def test_a_plate_takes_no_thrust_where_it_runs_on_past_its_wall():
    m = knee_walls(CONCRETE, 0.2)
    for x in (0, 2 * RUN):
        beam_y(m, f"Plate{x:.0f}", 0, 4.6, x, KNEE, Rect(0.14, 0.1))
        for name, y in (("Held", 1.5), ("Free", 4.5)):
            foot = (x + (0.1 if x else -0.1), y, KNEE + 0.14)
            m.beam(f"{name}{x:.0f}", foot, (RUN, y, KNEE + 0.24 + RISE), RAFTER, "C24")
    r = check(m, rule("(Held|Free).", loads=[{"case": "G", "line": 0.3}], restrained=True))
    assert r["Held0"].status == "pass"
    assert r["Free0"].status == "not_checked"
