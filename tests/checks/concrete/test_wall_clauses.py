"""The clauses for concrete walls."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.checks.concrete import interaction, limits, wall_clauses
from loadpath.checks.wall_earth import thrust
from loadpath.structure.annexes.annex import load_annex
from loadpath.structure.materials.names import material_from_rule

# The wall of "Design using charts", with Figure 6.12, which follows The Concrete Centre's Concise Eurocode 2:
# https://www.eurocode.us/concrete-structures-eurocode-3/design-using-charts.html
# It is 200 mm of C30/37, with its bars 43 mm from each face. Both British and Norwegian α_cc are 0.85.
C30 = limits.strengths_with(material_from_rule("C30/37"), load_annex("NO"), None)


def example_wall(steel_mm2):
    return interaction.rectangle(b=1.0, h=0.2, a=0.043, a_s=steel_mm2 * 1e-6, s=C30)


def test_the_published_wall_needs_only_the_least_steel_in_compression():
    # Published: 1149.4 kN/m with 36.2 kNm/m needs 0.002 × 200 × 1000 = 400 mm²/m.
    assert pytest.approx(400) == wall_clauses.LEAST_RATIO * 200 * 1000
    assert example_wall(400).utilisation(1149.4e3, 36.2e3) < 1


def test_the_published_wall_in_tension_holds_with_the_published_steel():
    # Published: 607.4 kN/m of tension with 36.2 kNm/m needs 1397 + 730 = 2127 mm²/m. It counts the moment's
    # 36.2 / (0.114 × 434.8) = 730 mm² once, though each face needs it, and leaves the concrete out.
    assert -example_wall(1397).n[0] == pytest.approx(607.4e3, rel=1e-3)
    assert example_wall(2127).utilisation(-607.4e3, 36.2e3) > 1
    assert 0.85 < example_wall(1397 + 2 * 730).utilisation(-607.4e3, 36.2e3) < 1


@pytest.mark.parametrize(
    ("length", "is_top_held", "sides", "expected"),
    [
        (4.0, True, 0, 3.0),
        (3.0, True, 1, 2.7),  # 1 / (1 + (3 / 9)²)
        (6.0, True, 2, 2.4),  # 1 / (1 + (3 / 6)²)
        (2.0, True, 2, 1.0),  # b / (2 l_w)
        (9.0, False, 0, 6.0),
        (4.0, False, 2, 4.0),
    ],
)
def test_effective_height_follows_the_held_edges(length, is_top_held, sides, expected):
    found = wall_clauses.effective_height(
        height=3.0, length=length, is_top_held=is_top_held, held_sides=sides
    )
    assert found == pytest.approx(expected)


def test_the_plain_factor_is_held_between_nothing_and_the_compressed_share():
    found = wall_clauses.plain_factor(
        e_tot=np.array([0.02, 0.02, 0.09]), l_0=np.array([3.0, 0.5, 3.0]), t=0.2
    )
    assert found == pytest.approx([1.14 * 0.8 - 0.3, 0.8, 0.0])


def test_pressure_spreads_only_as_far_as_the_wall_reaches():
    def factor(**sizes):
        return wall_clauses.spreading_factor(**{"length": 0.1, "width": 0.1, "height": 3.0} | sizes)

    assert factor(t=0.2, to_end=1.0) == pytest.approx(2)
    assert factor(t=0.5, to_end=1.0) == pytest.approx(3)
    assert factor(t=0.5, to_end=0.0) == pytest.approx(1)


def test_the_fire_table_is_interpolated_in_the_load():
    assert wall_clauses.least_in_fire(minutes=120, mu_fi=0.525, sides=2) == pytest.approx((0.19, 0.03))
    assert wall_clauses.least_in_fire(minutes=120, mu_fi=0.1, sides=1) == pytest.approx((0.15, 0.025))


@settings(derandomize=True, max_examples=40, deadline=None)
@given(depth=st.floats(0.5, 9), height=st.floats(1, 6))
def test_the_moment_from_earth_is_that_of_a_simple_span(depth, height):
    z = (np.arange(2000) + 0.5) / 2000 * height
    force = np.where(z < depth, 0.5 * (5e3 + 20e3 * (depth - z)), 0.0) * height / 2000
    exact = max((np.minimum(z, x) * (height - np.maximum(z, x)) / height) @ force for x in z[::20])
    assert thrust(depth=depth, height=height, is_top_held=True).moment == pytest.approx(exact, rel=0.02)
