"""Archives, at 7.5 kN/m², that miss their floor. The rest of it is an office, at 3 kN/m²."""

import ifcopenshell
import pytest

import loadpath
from tests.buildings.makers import CONCRETE, Checked, check, near, rectangle, rule, two_walls

AREA = 6 * 4.2


def office(name, floor):
    m = two_walls()
    m.storey("First floor", 3.2)
    m.slab("Deck", rectangle(0, -0.1, 6, 4.1), 3.2, 0.2, CONCRETE, predefined="FLOOR")
    m.space(name, rectangle(1, 0, 4, 4), floor, 2.4)
    return m


@pytest.mark.parametrize("floor", [2.5, 3.2, 4.1])
def test_an_archive_drawn_too_low_or_on_a_platform_loads_the_floor(floor):
    r = check(office("Archive", floor))
    assert r.applied("Q") == near(3 * AREA + 4.5 * 12, rel=0.05)
    assert not any("no floor" in warning for warning in r.results.warnings)


@pytest.mark.parametrize(("name", "is_named"), [("Archive", True), ("Bedroom", False)])
def test_a_heavy_room_a_storey_away_from_any_floor_is_named(name, is_named):
    r = check(office(name, 6.2))
    assert r.applied("Q") == near(3 * AREA)
    assert any("no floor" in warning and name in warning for warning in r.results.warnings) == is_named


@pytest.mark.parametrize(
    ("name", "rules", "status"),
    [("Archive", [], "not_checked"), ("Archive", [rule("Deck", use="B")], "pass"), ("Office", [], "pass")],
)
def test_a_heavy_room_with_no_body_puts_the_floors_of_its_storey_in_doubt(name, rules, status, tmp_path):
    file = ifcopenshell.open(office(name, 3.2).write(tmp_path / "drawn.ifc"))
    file.by_type("IfcSpace")[0].Representation = None
    file.write(tmp_path / "bodiless.ifc")
    r = Checked(loadpath.check(tmp_path / "bodiless.ifc", {"braced_elsewhere": True, "rule": rules}))
    assert r["Deck"].status == r["S"].status == status
    assert status == "pass" or "The space Archive has no body" in r["Deck"].reason


def test_a_stray_room_takes_no_load_off_the_heavier_room_under_it():
    m = office("Archive", 3.2)
    m.space("Shop", rectangle(1, 0, 4, 4), 5.0, 2.4)
    assert check(m).applied("Q") == near(3 * AREA + 4.5 * 12, rel=0.05)
