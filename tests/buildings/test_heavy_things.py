"""What stands on a roof of 6 × 8 m, whose top is at 2.9 m."""

from itertools import pairwise

import pytest

from samples.builder import Model
from tests.buildings.makers import CONCRETE, check, near, rectangle, wall

PROXY = "IfcBuildingElementProxy"


def house(roof=CONCRETE, h=0.2, name="Roof", **options):
    m = Model()
    m.slab("Ground", rectangle(-0.3, -0.3, 6.3, 8.3), 0, 0.3, CONCRETE, predefined="BASESLAB")
    for side, ends in zip("SENW", pairwise([(0, 0), (6, 0), (6, 8), (0, 8), (0, 0)]), strict=True):
        wall(m, side, *ends, 0, 2.7)
    m.slab(name, rectangle(-0.1, -0.1, 6.1, 8.1), 2.7 + h, h, roof, **{"predefined": "ROOF"} | options)
    return m


@pytest.fixture(scope="module")
def bare():
    return check(house())


@pytest.mark.parametrize(
    ("ifc_class", "name", "material", "kg"),
    [
        ("IfcTank", "T1", "Steel", 6000),  # 6 m³ of water
        (PROXY, "Swimming pool", None, 6000),
        (PROXY, "Lawn", None, 6 * 1800),
        (PROXY, "Planter", None, 6 * 1800),
        (PROXY, "Chimney", None, 6 * 1200),
        ("IfcChiller", "C1", "Steel", 6 * 400),  # by its plan
        (PROXY, "Pool table", None, 6 * 400),
        ("IfcFooting", "Plinth", CONCRETE, 6 * 25e3 / 9.81),
        ("IfcSlab", "Machine foundation", CONCRETE, 6 * 25e3 / 9.81),
    ],
)
def test_a_heavy_thing_loads_the_roof(bare, ifc_class, name, material, kg):
    m = house()
    m.box(ifc_class, name, (2, 3, 2.9), (4, 6, 3.9), material)
    assert check(m).reaction("Roof", "G") - bare.reaction("Roof", "G") == near(kg * 9.81e-3)


def test_a_lawn_and_a_pool_in_the_garden_do_not_load_the_house(bare):
    m = house()
    m.box(PROXY, "Lawn", (-1, -1, -0.1), (7, 9, 0))
    m.box(PROXY, "Pool", (7, 0, -1.5), (10, 8, 0))
    assert check(m).applied("G") == near(bare.applied("G"))


def test_a_roof_that_a_door_opens_onto_is_a_terrace():
    m = house()
    wall(m, "Upper", (0, 0), (6, 0), 2.9, 2.5, openings=[(2, 3, 0, 2.1)])
    m.box("IfcDoor", "Door", (2, -0.03, 2.9), (3, 0.03, 5))
    assert check(m).reaction("Roof", "Q") == near(3.0 * 6.2 * 8.2)  # category B


@pytest.mark.parametrize(
    ("name", "q_k"), [("Archive floor", 7.5), ("Slab over archive", 3.0), ("Floor assembly E1", 3.0)]
)
def test_the_name_of_a_slab_can_only_raise_its_load(name, q_k):
    assert check(house(name=name, predefined="FLOOR")).reaction(name, "Q") == near(q_k * 6.2 * 8.2)


def test_a_thick_layer_of_unknown_name_does_not_bear_in_place_of_the_concrete():
    # 200 mm over 6 m carries 0.9 m of a layer that weighs 12 kN/m³.
    r = check(house([("Optimix 7", 0.9), (CONCRETE, 0.2)], h=1.1))
    assert r["Roof"].status == "fail"


def test_clt_that_hangs_out_past_the_slab_under_it_is_no_finish():
    m = house()
    m.slab("Deck", rectangle(0, 0, 8.4, 8), 2.98, 0.08, "CLT")
    assert check(m)["Deck"].status == "not_checked"


def test_a_thin_roof_that_starts_at_the_ground_slab_is_not_its_topping():
    m = Model()
    m.slab("Ground", rectangle(-0.3, -0.3, 8.3, 8.3), 0, 0.2, CONCRETE, predefined="BASESLAB")
    m.slab("West", rectangle(0, 0, 4, 8), 0.1, 0.06, CONCRETE, slope=(1.5, 0), predefined="ROOF")
    m.slab("East", rectangle(4, 0, 8, 8), 12.1, 0.06, CONCRETE, slope=(-1.5, 0), predefined="ROOF")
    assert not check(m).results.skipped
