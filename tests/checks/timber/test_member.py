"""Unless a test says otherwise: C24 100 × 200 over 4 m, 1.35 · 1 + 1.5 · 2 = 4.35 kN/m, so M = 8.7 kNm and
V = 8.7 kN; k_mod 0.8 and γ_M 1.3 give f_m,d 14.769, f_c,0,d 12.923, f_v,d 2.4615 and f_c,90,d 1.5385 MPa."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadpath.checks.stations import Stations
from loadpath.checks.timber.member import check_timber
from loadpath.checks.verdict import HOPELESS
from loadpath.structure.analysis.effects import Effect, Span
from loadpath.structure.materials.grades import GRADES, default_material
from loadpath.structure.sections.shapes import circle, rectangle
from loadpath.structure.settings import Inputs
from loadpath.structure.shapes.solids import Cut
from tests.checks.timber.members import EN, NO, beam, checks, column, member, seat, verdict

BENDING = 13.05 / 14.769
SHEAR = 1.5 * 8700 / (0.67 * 100 * 200) / 2.4615
ENDS = ((0.0, 0.0), (4.0, 4.0))
JOIST = rectangle(0.05, 0.2)


def near(expected):
    return pytest.approx(expected, rel=2e-3)


def test_a_held_beam_is_checked_for_bending_and_shear():
    found = checks(beam())
    assert {name: check.utilisation for name, check in found.items()} == near(
        {"bending": BENDING, "shear": SHEAR}
    )
    assert (found["bending"].combination, found["bending"].at_m) == ("1.35 G + 1.5 Q", 2.0)
    assert found["bending"].values["sigma_m_y_d_MPa"] == near(13.05)


def test_a_heavy_permanent_load_governs_alone_through_its_k_mod():
    # 1.35 · 3 / 0.6 = 6.75 against (4.05 + 0.75) / 0.8 = 6.0.
    bending = checks(beam(g=3e3, q=0.5e3))["bending"]
    assert (bending.combination, bending.utilisation) == ("1.35 G", near(12.15 / (0.6 * 24 / 1.3)))


def test_the_norwegian_annex_has_its_own_factors():
    # 1.2 + 3.0 = 4.2 kN/m gives 12.6 MPa.
    assert checks(beam(), NO)["bending"].utilisation == near(12.6 / (0.8 * 24 / 1.25))


def test_unsheltered_timber_is_wet_unless_a_rule_says_otherwise():
    wet, told = verdict(beam(service_class=3)), verdict(beam(service_class=3, inputs=Inputs(service_class=2)))
    assert wet.checks[0].utilisation == near(BENDING * 0.8 / 0.65)
    assert "service class 3" in wet.assumptions[0].text
    assert (told.checks[0].utilisation, told.assumptions) == (near(BENDING), ())


def test_k_sys_raises_the_strength():
    assert checks(beam(inputs=Inputs(k_sys=1.1)))["bending"].utilisation == near(BENDING / 1.1)


def test_tension_adds_to_bending():
    tension = 1.5 / (0.8 * 14.5 / 1.3)  # 1.5 · 20 kN on 20,000 mm²
    found = checks(beam(axial=20e3))
    assert found["tension"].utilisation == near(tension)
    assert found["bending_tension"].utilisation == near(tension + BENDING)


def test_a_round_beam_has_its_own_shear_peak_and_cannot_tip():
    found = checks(beam(section=circle(0.2), top_held=ENDS))
    assert found["shear"].utilisation == near(4 / 3 * 8700 / (0.67 * 31416) / 2.4615)
    assert "lateral_torsional" not in found


def test_flat_lvl_has_its_flatwise_shear_strength():
    found = checks(
        beam(section=rectangle(1.0, 0.069), material=GRADES["Kerto-Q"], is_strip=True, top_held=ENDS)
    )
    assert found["shear"].utilisation == near(1.5 * 8700 / 69000 / (0.8 * 1.3 / 1.2))
    assert "lateral_torsional" not in found


def test_a_column_buckles_about_its_weak_axis():
    # λ_rel = 3000 / 28.87 / π · √(21 / 7400) = 1.762; k = 2.199; k_c = 0.2846; σ = 1.5 MPa.
    found = checks(column(n=20e3))
    assert set(found) == {"compression", "buckling"}
    assert found["buckling"].utilisation == near(1.5 / 12.923 / 0.2846)


def test_a_small_eccentricity_adds_little_to_a_column():
    found = checks(column(n=20e3, m_y=400))  # σ_m = 0.9 MPa
    assert found["buckling"].utilisation == near(1.5 / 12.923 / 0.2846 + 0.7 * 0.9 / 14.769)
    assert found["lateral_torsional"].utilisation == near(1.5 / 12.923 / 0.2846 + (0.9 / 14.769) ** 2)


def test_a_column_comes_out_the_same_with_its_axes_swapped():
    upright = checks(column(n=5e3, m_y=1e3, section=JOIST))
    turned = checks(column(n=5e3, m_z=1e3, section=rectangle(0.2, 0.05)))
    assert turned["buckling"].utilisation == upright["buckling"].utilisation
    assert turned["lateral_torsional"].utilisation >= upright["lateral_torsional"].utilisation


def test_a_stocky_column_needs_no_buckling_check():
    assert set(checks(column(length=0.4))) == {"compression"}


def test_a_free_top_edge_tips_over_the_span_with_the_load_on_top():
    # l_ef = 0.9 · 4 + 2 · 0.2 = 4 m; σ_crit = 0.78 · 50² · 7400 / (200 · 4000) = 18.04; λ = 1.1535.
    found = checks(beam(section=JOIST, top_held=ENDS))["lateral_torsional"]
    assert found.values["l_ef_m"] == near(4.0)
    assert found.utilisation == near(2 * BENDING / (1.56 - 0.75 * 1.1535))


def test_a_restraint_shortens_the_length_to_its_spacing():
    found = checks(beam(section=JOIST, top_held=((0.0, 0.0), (1.9, 1.9), (4.0, 4.0))))
    assert found["lateral_torsional"].values["l_ef_m"] == near(2.1 + 0.4)


def test_a_deck_on_top_does_nothing_against_uplift():
    # 1.0 · 1 − 1.5 · 2 = −2 kN/m gives 12 MPa; l_ef = 3.6 m, σ_crit = 20.04, λ = 1.0943.
    found = checks(beam(q=-2e3, section=JOIST))["lateral_torsional"]
    assert found.combination == "1.0 G + 1.5 Q"
    assert found.utilisation == near(12 / 14.769 / (1.56 - 0.75 * 1.0943))


def test_hogging_at_an_inner_support_is_checked_with_the_longer_side():
    x = np.linspace(0, 6, 25)
    moment = -np.interp(x, [0, 1.5, 2, 3, 6], [0, 0, 2e3, 0, 0])
    spans, supports = (Span(0, 2), Span(2, 6)), ((0, 0), (2, 2), (6, 6))
    effects = member(x, {Effect.M_Y: (0, moment)}, section=JOIST, spans=spans, bottom_held=supports)
    found = checks(effects)["lateral_torsional"]
    assert (found.at_m, found.values["l_ef_m"]) == (2.0, near(0.6 * 4))


def test_an_overhang_tips_over_its_whole_length():
    x = np.linspace(0, 3, 13)
    moment = -np.interp(x, [0, 1, 3], [0, 2e3, 0])
    spans = (Span(0, 1), Span(1, 3, cantilever=True))
    effects = member(x, {Effect.M_Y: (0, moment)}, section=JOIST, spans=spans, bottom_held=((0, 0), (1, 1)))
    assert checks(effects)["lateral_torsional"].values["l_ef_m"] == near(2 + 0.4)


@pytest.mark.parametrize(
    ("seats", "l_ef", "k_c_90"),
    [
        ([seat(0.05, 0.1, 10e3)], 130, 1.5),
        ([seat(2.0, 0.1, 10e3)], 160, 1.5),
        ([seat(2.0, 0.02, 10e3)], 60, 1.5),
        ([seat(2.0, 0.1, 10e3, is_support=False, bedded=True)], 160, 1.25),
        ([seat(2.0, 0.1, 10e3), seat(2.3, 0.1, 1e3, is_support=False)], 160, 1.0),
        ([seat(2.0, 0.1, 10e3), *(seat(x, 0.05, 1e3, is_support=False) for x in (1.5, 2.1, 2.7))], 160, 1.5),
        ([seat(2.0, 0.1, 10e3), seat(2.12, 0.1, 1e3)], 140, 1.0),
    ],
    ids=["end", "inner", "narrow", "sill", "post nearby", "row of joists", "two close"],
)
def test_bearing_spreads_only_where_there_is_room(seats, l_ef, k_c_90):
    found = checks(beam(seats=tuple(seats)))["bearing"]
    assert found.utilisation == near(15e3 / (100 * l_ef) / (k_c_90 * 1.5385))


@pytest.mark.parametrize("x", [0.45, 3.55])
def test_a_bearing_that_touches_a_bed_is_judged_alike_at_either_end(x):
    """It spreads 30 mm outwards only, and the bed is within 2h."""
    bed = [seat(2.0, length, 1e3, bedded=True) for length in (0.2, 0.2, 3.0)]
    found = checks(beam(seats=(*bed, seat(x, 0.1, 10e3))))["bearing"]
    assert found.utilisation == near(15e3 / (100 * 130) / 1.5385)


@pytest.mark.parametrize("side", [1, -1])
def test_a_post_over_the_bearing_does_not_shear_the_beam(side):
    x, shear = np.array([0, 0.05, 0.05, 0.08, 0.08, 3.92]), np.array([0, 0, 90e3, 90e3, 2e3, 2e3])
    at = (lambda x: x) if side > 0 else (lambda x: 4 - x)
    seats = (seat(at(0.05), 0.1, 90e3), seat(at(0.08), 0.1, 88e3, is_support=False))
    effects = member(at(x)[::side], {Effect.V_Z: (0, shear[::side])}, seats=seats, length=4.0)
    assert checks(effects)["shear"].values["V_d_kN"] == near(3.0)


@pytest.mark.parametrize(("start", "end"), [(0.0, 0.1), (4.0, 4.1)])
def test_a_notch_on_the_side_of_the_support_may_split(start, end):
    # α = 0.75, x = 50: k_v = 5 / (√200 (√0.1875 + 0.8 · 0.25 · √(1.3333 − 0.5625))) = 0.5809.
    seats = (seat(0.05, 0.1, 4e3), seat(4.05, 0.1, 4e3))
    found = verdict(beam(start=0.05, cuts=(Cut(start, end, (0.05, 0.05), (0, 0)),), seats=seats))
    notch = next(check for check in found.checks if check.id == "notch")
    assert (notch.utilisation, found.gaps) == (near(SHEAR / 0.75 / 0.5809), ())


def test_a_sloping_run_out_eases_the_notch():
    cuts = (Cut(0, 0.1, (0.05, 0.05), (0, 0)), Cut(0.1, 0.3, (0.05, 0), (0, 0)))
    notch = checks(beam(start=0.05, cuts=cuts, seats=(seat(0.05, 0.1, 4e3),)))["notch"]
    assert notch.values["k_v"] == near(0.5809 * (1 + 1.1 * 4**1.5 / 200**0.5))


def test_a_notch_opposite_the_support_only_loses_its_depth():
    found = checks(beam(start=0.05, cuts=(Cut(0, 0.1, (0, 0), (0.05, 0.05)),)))
    assert "notch" not in found
    assert found["shear"].utilisation == near(SHEAR / 0.75)


@pytest.mark.parametrize(
    "cuts",
    [
        (Cut(0, 0.115, (0.2, 0), (0, 0)), Cut(3.885, 4, (0, 0), (0, 0.2))),
        (Cut(0, 0.55, (0.2, 0), (0, 0)),),
        (Cut(0, 0.03, (0.15, 0.13), (0.05, 0)), Cut(0.03, 0.26, (0.13, 0), (0, 0))),
    ],
    ids=["plumb cuts", "shallow level cut", "plumb and level cut"],
)
def test_the_sloping_ends_of_a_rafter_weaken_nothing(cuts):
    cut, whole = verdict(beam(axial=-5e3, cuts=cuts)), verdict(beam(axial=-5e3))
    assert (cut.checks, cut.gaps) == (whole.checks, ())


def test_a_birdsmouth_that_bears_all_along_loses_depth_but_does_not_split():
    cuts = (Cut(0.425, 0.45, (0, 0.05), (0, 0)), Cut(0.45, 0.55, (0.05, 0), (0, 0)))
    found = checks(beam(start=0.5, cuts=cuts, seats=(seat(0.5, 0.1, 4e3),)))
    assert "notch" not in found
    assert found["shear"].utilisation == near(SHEAR * 200 / 175)


def test_a_chamfer_over_a_bearing_is_checked_at_the_bearings_edge():
    # At 100 mm in, 100 mm of depth is left.
    found = checks(beam(start=0.05, cuts=(Cut(0, 0.3, (0, 0), (0.15, 0)),), seats=(seat(0.05, 0.1, 4e3),)))
    assert found["shear"].utilisation == near(2 * SHEAR)


def test_a_halving_is_checked_on_what_is_left():
    found = checks(beam(cuts=(Cut(1.95, 2.05, (0, 0), (0, 0), width_left=0.5),)))
    assert found["bending"].utilisation == near(2 * BENDING)


def test_a_notch_in_the_tension_edge_bars_a_pass_and_one_in_the_other_edge_does_not():
    under = verdict(beam(cuts=(Cut(1.95, 2.05, (0.04, 0.04), (0, 0)),)))
    over = verdict(beam(cuts=(Cut(1.95, 2.05, (0, 0), (0.04, 0.04)),)))
    assert "tension edge" in under.gaps[0]
    assert (over.gaps, over.checks[0].utilisation) == ((), near(BENDING / 0.8**2))


def test_only_a_small_hole_is_harmless():
    small, large = (verdict(beam(cuts=(Cut(1, 1 + d, (0, 0), (0, 0), hole=d),))) for d in (0.04, 0.08))
    assert small.gaps == ()
    assert "80 mm hole" in large.gaps[0]


def test_a_long_reduction_bars_a_pass():
    assert "reduced section" in verdict(beam(cuts=(Cut(1, 2.5, (0, 0), (0.05, 0.05)),))).gaps[0]


def test_a_force_that_is_not_a_number_fails():
    assert checks(beam(q=np.nan))["bending"].utilisation == HOPELESS


def test_members_get_the_same_verdicts_together_as_alone():
    members = [
        beam(material=default_material("clt")),
        beam(section=JOIST, top_held=ENDS, seats=(seat(0.05, 0.1, 4e3),)),
        beam(section=replace(JOIST, shape="I")),
        column(m_y=500, material=GRADES["GL30c"]),
        beam(span=3, start=0.05, cuts=(Cut(0, 0.1, (0.05, 0.05), (0, 0)),), top_held=()),
    ]
    together = check_timber(Stations(members), EN, 2)
    assert together == [verdict(each) for each in members]
    assert [bool(each.gaps) for each in together] == [True, False, True, False, False]


@given(load=st.floats(100, 5e3), more=st.floats(1, 5e3), axial=st.floats(-2e4, 2e4))
def test_more_load_never_lowers_a_utilisation(load, more, axial):
    light, heavy = (checks(beam(q=q, axial=axial, section=JOIST, top_held=ENDS)) for q in (load, load + more))
    assert all(heavy[name].utilisation >= check.utilisation for name, check in light.items())
