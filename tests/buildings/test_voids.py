"""Slabs that lie low, or are typed as ground slabs, and have air under them."""

from itertools import pairwise

import pytest

from samples.builder import Model
from tests.buildings.makers import CONCRETE, check, near, rectangle, rule, wall

PLAN = rectangle(-0.1, -0.1, 6.1, 8.1)


def ring(m, height, bottom=0.0, prefix=""):
    for name, ends in zip("SENW", pairwise([(0, 0), (6, 0), (6, 8), (0, 8), (0, 0)]), strict=True):
        wall(m, prefix + name, *ends, bottom, height)
    return m


def on_walls(height, name="Floor", prefix="", h=0.1, **options):
    """At 100 mm, it could not span its 60 thicknesses."""
    m = ring(Model(), height, -height - h, prefix)
    m.slab(name, PLAN, 0, h, CONCRETE, **options)
    return m


def house():
    m = ring(Model(), 2.7)
    m.slab("Ground", rectangle(-0.3, -0.3, 6.3, 8.3), 0, 0.3, CONCRETE, predefined="BASESLAB")
    m.slab("Upper", PLAN, 2.92, 0.22, CONCRETE)
    return m


@pytest.mark.parametrize("name", ["Suspended floor", "Kanaalplaatvloer", "Decke über Kriechkeller"])
def test_a_floor_that_is_named_suspended_spans(name):
    assert check(on_walls(0.8, name))[name].status == "fail"


def test_a_sound_floor_over_a_drawn_crawl_space_loads_its_walls():
    m = on_walls(0.8, h=0.22)
    m.space("Void", rectangle(0.1, 0.1, 5.9, 7.9), -1.02, 0.8)
    r = check(m, rule("Floor", finishes=1.0))
    assert r["Floor"].status == "pass"
    assert sum(r.reaction("Floor", "G", name) for name in "SENW") == near((0.22 * 25 + 1) * 6.2 * 8.2)


@pytest.mark.parametrize(("prefix", "predefined"), [("", "BASESLAB"), ("Foundation wall ", "FLOOR")])
def test_a_floor_on_walls_a_storey_high_spans_though_no_cellar_floor_is_drawn(prefix, predefined):
    assert check(on_walls(2.3, prefix=prefix, predefined=predefined))["Floor"].status == "fail"


def test_a_ground_slab_on_deep_foundation_walls_stays_on_the_ground():
    r = check(on_walls(2.3, prefix="Foundation wall ", predefined="BASESLAB"))
    assert "ground" in r.carriers("Floor")


def test_fill_between_low_walls_is_an_assumption_that_a_rule_can_overturn():
    r = check(on_walls(0.8))
    assert r["Floor"].status == "pass"
    assert "lie on fill" in r.results.model_dump_json()
    assert check(on_walls(0.8), rule("Floor", supported_by="IfcWall"))["Floor"].status == "fail"


@pytest.mark.parametrize(("width", "h"), [(5.0, 0.1), (3.0, 0.2)])  # the small one is read as a pad
def test_a_base_slab_at_an_upper_floor_does_not_pass_as_lying_on_the_ground(width, h):
    m = house()
    m.slab("Slab", rectangle(6.1, 1, 9.1, 1 + width), 2.92, h, CONCRETE, predefined="BASESLAB")
    assert check(m)["Slab"].status == "not_checked"
    assert check(m, rule("Slab", supported_by="ground"))["Slab"].status == "pass"


@pytest.mark.parametrize(("top", "status"), [(2.92, "not_checked"), (0.9, "pass")])
def test_only_a_low_ramp_is_taken_to_lie_on_the_ground(top, status):
    m = house()
    m.slab("Ramp", rectangle(-12, 2, -0.1, 5), top, 0.12, CONCRETE, slope=(top / 12, 0), ifc_class="IfcRamp")
    assert check(m)["Ramp"].status == status


def test_a_low_balcony_is_not_on_the_ground():
    m = house()
    m.slab("Balcony", rectangle(6.1, 1, 9.1, 6), 1.3, 0.1, CONCRETE)
    assert check(m)["Balcony"].status != "pass"


def test_a_roof_that_comes_down_to_the_ground_is_no_ground_slab():
    m = house()
    m.slab("Roof", rectangle(-3, 0, -0.1, 8), 2.9, 0.1, CONCRETE, slope=(1, 0), predefined="ROOF")
    assert "ground" not in check(m).carriers("Roof")
