"""The service class of timber that the model puts outside."""

import pytest

from samples.builder import Model
from tests.buildings.makers import beam_on_posts, check, floor, joisted_floor, line, near, rectangle, rule

EXTERNAL = {"properties": {"Pset_BeamCommon": {"IsExternal": True}}}
FRAME = ("J4", "A", "A0")


def service_class(r, name):
    (text,) = [one for one in r[name].assumptions if "service class" in one]
    return int(text.partition("service class ")[2][0])


def decked(name, material="C24", roof=False, **options):
    m = joisted_floor(deck=False, **options)
    m.slab(name, rectangle(-0.024, -0.07, 4.824, 3.07), 3.58, 0.022, material)
    if roof:
        m.slab("Roof", rectangle(-0.5, -0.5, 5.3, 3.5), 6.2, 0.2, "CLT", predefined="ROOF")
        for y in (-0.4, 3.4):
            m.wall("Wall", (-0.5, y), (5.3, y), 0, 6, 0.2, "Concrete", load_bearing=True)
    return m


def test_boards_of_a_terrace_and_all_under_them_are_wet():
    wet, dry = (check(decked(name), floor(name)) for name in ("Terrace", "Floor"))
    assert {service_class(wet, name) for name in ("Terrace", *FRAME)} == {3}
    assert {service_class(dry, name) for name in ("Floor", *FRAME)} == {1}
    # k_mod for medium-term load: 0.8 against 0.65.
    assert wet.utilisation("J4", "bending") == near(dry.utilisation("J4", "bending") * 0.8 / 0.65)


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [("Balcony", {"material": "CLT"}, 2), ("Veranda", {"roof": True}, 2), ("Roof terrace", {}, 1)],
)
def test_a_membrane_or_a_roof_keeps_the_rain_off(name, options, expected):
    r = check(decked(name, **options))
    assert {service_class(r, member) for member in ("J4", "A")} == {expected}


def test_external_joists_under_a_deck_creep_as_in_class_2():
    outside, inside = (check(decked("Deck", **options), floor()) for options in (EXTERNAL, {}))
    assert (service_class(outside, "J4"), service_class(outside, "A")) == (2, 1)
    assert outside["J4"].deflection_mm.final > 1.05 * inside["J4"].deflection_mm.final


def test_an_assumed_deck_does_not_shelter_a_pergola():
    r = check(beam_on_posts(m=Model(), name="Pergola"), assume_decks=True)
    assert service_class(r, "Pergola") == service_class(r, "Pergola0") == 3


def test_an_open_building_is_under_cover():
    site = {"enclosure": "open", "wind_vb0": 0, "snow_sk": 0}
    assert service_class(check(decked("Roof"), site=site), "J4") == 2


def test_a_rule_wins():
    r = check(beam_on_posts(**EXTERNAL), line("B", g=1), rule("B.", service_class=1))
    assert not any("service class" in one for one in r["B"].assumptions)
