"""Forces are those of the fire situation, in kN and kNm."""

from dataclasses import replace
from math import log

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.checks.fire.steel import check_steel_in_fire, critical_temperatures
from loadpath.checks.fire.steel_interaction import uniform_moment_factor
from loadpath.structure.analysis.effects import Bounds
from loadpath.structure.annexes.annex import load_annex
from loadpath.structure.loads.actions import PERMANENT, Action
from loadpath.structure.settings import Inputs
from tests.checks.steel import members as cold
from tests.checks.steel.members import parabola
from tests.checks.steel.test_member import GIRDER, HELD
from tests.verification import sources

EN = load_annex("EN")
ALL = frozenset({"top", "bottom", "left", "right"})


def member(*args, **keys):
    made = cold.member(*args, **keys)
    return replace(made, bounds=Bounds.of(made.bounds.whole() * cold.GAMMA_G))


def hot(effects, temperature, sides=ALL, under_concrete=False):
    (verdict,) = check_steel_in_fire([effects], [temperature], [sides], EN, [under_concrete])
    return {check.id: check for check in verdict.checks}


def worst(effects, temperature):
    return max(check.utilisation for check in hot(effects, temperature).values())


def critical(effects):
    return critical_temperatures([effects], [ALL], EN)[0]


@pytest.mark.parametrize(
    ("temperature", "k_y", "share"), [(500, 0.78, 0.85), (700, 0.23, (0.13 / 0.23) ** 0.5)]
)
def test_a_thin_web_buckles_in_shear_with_its_hot_stiffness(temperature, k_y, share):
    # Cold, λ_w = 1200 / (86.4 · 6) = 2.315 and V_b = 0.83 / 2.315 · 235 · 7200 / √3 = 350.3 kN.
    found = hot(member(GIRDER, 10, grade="S235", v_z=50, **HELD), temperature)["shear_buckling"]
    assert found.utilisation == pytest.approx(50 / (350.3 * k_y * share), rel=0.005)


def test_the_published_protected_column():
    # Access Steel (Sokol 2006): HE 180 B at 554 °C.
    column = member("HEB 180", 3.5, lengths=(2.45, 2.45), n=-475)
    check = hot(replace(column, inputs=Inputs(buckling_length_z=2.45)), 554)["buckling"]
    found = [check.values[name] for name in ("k_y_theta", "chi", "N_b_Rd_kN")]
    sources.STEEL.agrees(
        "Access Steel: HE 180 B at 554 °C", "k_y; χ_fi; N_b,fi,Rd", found, (0.613, 0.581, 825), rel=0.003
    )
    assert (check.situation, check.clause) == ("fire", "EN 1993-1-2 4.2.3.2")


@pytest.mark.parametrize("mu", [0.22, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8])
def test_a_tie_has_the_critical_temperature_of_equation_4_22(mu):
    # The equation is a fit to Table 3.1, within 10 °C.
    expected = 39.19 * log(1 / (0.9674 * mu**3.833) - 1) + 482
    assert critical(member("10x100", 3, n=mu * 355)) == pytest.approx(expected, abs=10)


def test_a_restrained_beam_fails_where_k_y_meets_its_load():
    # M_pl = 628.4e3 · 355 = 223.1 kNm, and k_y is 0.47 at 600 °C.
    assert critical(member("IPE 300", 6, top=True, m_y=parabola(0.47 * 223.1, 6))) == pytest.approx(
        600, abs=1
    )


def test_shear_by_hand():
    # 2568 mm² · 0.78 · 355 / √3 = 410.5 kN.
    assert hot(member("IPE 300", 6, v_z=-200), 500)["shear"].utilisation == pytest.approx(0.487, rel=0.005)


def test_lateral_torsional_buckling_by_hand():
    # Uniform moment: M_cr = 347.6 kN · √(20860 + 46880) mm = 90.5 kNm, and λ = √(223.1 / 90.5 · 0.78 / 0.6)
    # = 1.790. With α = 0.529, Φ = 2.576 and χ = 0.2258, so M_b = 0.2258 · 0.78 · 223.1 = 39.3 kNm.
    check = hot(member("IPE 300", 6, m_y=45), 500)["lateral_torsional"]
    assert check.utilisation == pytest.approx(45 / 39.3, rel=0.01)


def test_compression_and_bending_in_plane_by_hand():
    # HE 200 B, S235, 500 °C: N_Rk = 7808 · 183.3 = 1431 kN and M_Rk = 642.5e3 · 183.3 = 117.8 kNm.
    # λ_y = 5000 / 85.4 / 93.9 · 1.140 = 0.711, Φ = 0.984, χ = 0.601, and n = 400 / 860.1 = 0.465.
    # μ_y = (2.6 - 5) 0.711 + 0.572 + 0.29 = -0.844, so k_y = 1.393.
    held = {"top": True, "bottom": True, "lengths": (5, 0)}
    column = member("HEB 200", 5, grade="S235", n=-400, m_y=parabola(30, 5), **held)
    check = hot(column, 500)["buckling_bending"]
    assert check.utilisation == pytest.approx(0.465 + 1.393 * 30 / 117.8, rel=0.005)


def test_compression_and_bending_with_twist_by_hand():
    # The same, free over 5 m: λ_z = 5000 / 50.65 / 93.9 · 1.140 = 1.199, χ_z = 0.373, n = 200 / 534 = 0.375.
    # M_cr = 1661 kN · √(8541 + 28870) mm = 321.3 kNm, λ_LT = 0.782, χ_LT = 0.5634. With β = 1.1,
    # μ_LT = 0.048, k_LT = 0.982; μ_z = -1.523, k_z = 1.571; M_z,Rk = 305.8e3 · 183.3 = 56.05 kNm.
    column = member("HEB 200", 5, grade="S235", n=-200, m_y=30, m_z=5)
    expected = 0.375 + 0.982 * 30 / (0.5634 * 117.8) + 1.571 * 5 / 56.05
    assert hot(column, 500)["buckling_bending"].utilisation == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize(
    ("ends", "m_q", "m_range", "beta"),
    [
        ((1, 1), 0, 1, 1.1),
        ((0, -1), 0, 1, 1.8),
        ((1, -1), 0, 2, 2.5),
        ((0, 0), 1, 1, 1.3),
        ((-2, -2), 3, 3, 1.3),
    ],
)
def test_the_moment_factors_of_figure_4_2(ends, m_q, m_range, beta):
    found = uniform_moment_factor(m_start=ends[0], m_end=ends[1], m_q=m_q, m_range=m_range)
    assert found == pytest.approx(beta)


def test_a_section_that_turns_class_4_in_fire_has_the_proof_strength():
    # The web's c / t is 35.0: below 42 ε = 38.8 in S275, and above 0.85 of that. k_p0.2 is 0.53.
    values = hot(member("IPE 300", 3, grade="S275", n=-300), 500)["compression"].values
    assert (values["section_class"], values["N_Rd_kN"]) == pytest.approx((4, 5.381 * 0.53 * 275), rel=0.002)


def test_a_slender_tie_keeps_the_yield_strength_when_it_bends_a_little():
    found = hot(member("L100x6", 4, n=200, m_y=0.001), 500)
    assert found["bending_axial"].utilisation == pytest.approx(found["tension"].utilisation, rel=0.005)


def test_only_a_concrete_slab_cools_the_top_flange():
    beam, sides = member("IPE 300", 6, top=True, m_y=parabola(80, 6)), ALL - {"top"}

    def resistance(temperature, sides, under_concrete):
        return hot(beam, temperature, sides, under_concrete)["bending"].values["M_Rd_kNm"]

    plain = pytest.approx(0.47 * 223.1, rel=0.002)
    assert 0.85 * resistance(600, sides, True) == plain
    assert resistance(600, sides, False) == plain
    assert resistance(600, ALL, True) == plain
    assert resistance(300, sides, True) == pytest.approx(223.1, rel=0.002)


def test_members_with_different_actions_keep_their_order():
    tie = member("10x100", 3, n=0.47 * 355)
    # With ψ_2 = 0.3, G + 0.3 Q is 0.78 of the cold resistance.
    forces = np.concatenate([tie.low, tie.low * (0.31 / 0.3 / 0.47)])
    floor = replace(tie, actions=(PERMANENT, Action("Q", "imposed", "A")), bounds=Bounds.of((forces, forces)))
    ungraded = replace(tie, material=replace(tie.material, f_y=()))
    members, sides = [tie, floor, ungraded, tie], [ALL] * 4
    assert critical_temperatures(members, sides, EN) == pytest.approx([600, 500, 20, 600], abs=0.5)
    verdicts = check_steel_in_fire(members, [600, 500, 20, 500], sides, EN)
    assert [v.checks[0].utilisation for v in verdicts if not v.gaps] == pytest.approx(
        [1, 1, 0.6026], rel=1e-3
    )


def test_steel_at_the_end_of_its_table_fails_with_a_finite_figure():
    assert 1 < worst(member("IPE 300", 6, n=-10, m_y=10), 1300) <= 999
    assert critical(member("IPE 300", 6, n=-1000)) == 20


@settings(max_examples=25)
@given(
    st.sampled_from(["IPE 300", "HEA 200", "SHS 120x5", "CHS 168.3x4", "UPN 200", "L150x15"]),
    st.floats(-150, 150),
    st.floats(1, 12),
    st.floats(0, 3),
)
def test_a_member_holds_up_to_its_critical_temperature_and_no_further(section, n, m_y, m_z):
    effects = member(section, 3, n=n, m_y=parabola(m_y, 3), m_z=m_z, v_z=m_y, stations=9)
    limit = critical(effects)
    assert all(worst(effects, t) > 1 for t in (limit + 0.5, limit + 40, limit + 150))
    assert limit == 20 or all(worst(effects, t) <= 1 for t in (limit, limit - 40, limit / 2))
