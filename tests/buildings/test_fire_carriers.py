"""A floor that the model rates, on bare steel columns that it does not."""

from samples.builder import Model
from tests.buildings.makers import CONCRETE, HEB200, check, post, rectangle, rule


def table():
    m = Model()
    m.slab("Ground", rectangle(-1, -1, 7, 7), 0, 0.4, CONCRETE, predefined="BASESLAB")
    for number, (x, y) in enumerate(rectangle(0, 0, 5, 5)):
        post(m, f"C{number}", x, y, section=HEB200, material="S235")
    rated = {"Pset_SlabCommon": {"FireRating": "REI 90"}}
    m.slab("Floor", rectangle(-0.5, -0.5, 5.5, 5.5), 3.3, 0.3, CONCRETE, properties=rated)
    return m


def test_the_columns_must_last_as_long_as_the_floor():
    # At 1000 °C the steel keeps 4 %: 0.04 × 7810 mm² × 235 MPa = 73 kN before buckling. G alone is 77 kN.
    column = check(table())["C0"]
    assert (column.fire.required_min, column.status) == (90, "fail")


def test_a_rule_exempts_them():
    assert check(table(), rule("C.", fire="none"))["C0"].status == "pass"
