import pytest
import shapely

from loadpath.structure.materials.material import GRAVITY
from loadpath.structure.materials.names import substance
from tests.structure.recognise.drawings import alone, elements, product
from tests.structure.shapes.meshes import box, i_outline, joined, opened, prism

JOIST = ((0, 0, 0), (4, 0.05, 0.2))
SLAB = ((0, 0, 0), (6, 4, 0.2))
C24 = 420 * GRAVITY  # EN 338, mean density


def topics(element):
    return [assumption.topic for assumption in element.assumptions]


def test_weight_is_volume_times_the_grades_density_whatever_the_model_says():
    joist = alone("beam", JOIST, "C24", density=700.0)
    assert (joist.weight, joist.material_source, topics(joist)) == (pytest.approx(0.04 * C24), "model", [])


def test_an_open_wall_weighs_what_its_solid_does():
    assert alone("wall", opened(box((0, 0, 0), (4, 0.2, 3))), "Concrete").weight == pytest.approx(2.4 * 25e3)


@pytest.mark.parametrize(("density", "used"), [(1200.0, 1200), (1.2, 1800)])
def test_the_models_density_counts_only_where_it_is_plausible(density, used):
    assert alone("wall", ((0, 0, 0), (5, 0.2, 1)), "Brick", density=density).weight == pytest.approx(
        used * GRAVITY
    )


def test_rules_replace_material_and_section_and_the_weight_follows():
    joist = alone("beam", JOIST, "Steel", rule={"material": "C24", "section": "100x300"})
    assert joist.weight == pytest.approx(4 * 0.03 * C24)
    assert (joist.material.grade, joist.material_source, joist.section_source) == ("C24", "rule", "rule")


@pytest.mark.parametrize(
    ("mesh", "material", "name", "kind", "source"),
    [
        (JOIST, "Wood", "", "timber", "default"),
        (JOIST, "Solid", "", "timber", "inferred"),
        (((0, 0, 0), (4, 0.16, 0.24)), None, "Pfette", "timber", "inferred"),
        (prism(i_outline(0.15, 0.3, 0.007, 0.011), 0, 4, "x"), None, "", "steel", "inferred"),
    ],
)
def test_a_family_without_a_grade_gets_an_assumed_one(mesh, material, name, kind, source):
    member = alone("beam", mesh, material, name=name)
    assert (member.material.kind, member.material_source, topics(member)) == (kind, source, ["grade"])
    assert member.material.grade in member.assumptions[0].remedy


def test_a_stout_member_of_no_material_stays_unknown_and_heavy():
    beam = alone("beam", ((0, 0, 0), (4, 0.25, 0.5)))
    assert (beam.material.kind, topics(beam), beam.weight) == ("unknown", ["weight"], pytest.approx(12.5e3))


def test_aluminium_is_not_taken_for_steel():
    assert (
        alone("beam", prism(i_outline(0.1, 0.2, 0.006, 0.009), 0, 4, "x"), "Aluminium").material.kind
        == "unknown"
    )


def test_layers_weigh_by_their_own_densities():
    slab = alone("slab", SLAB, layers=[("Screed", 0.05), ("Concrete C30/37", 0.15)])
    assert slab.weight == pytest.approx(24 * (0.05 * substance("Screed").density * GRAVITY + 0.15 * 25e3))
    assert (slab.core, slab.finished, slab.material.grade) == (0.15, True, "C30/37")


@pytest.mark.parametrize(
    ("middle", "core"), [("Timber joists", None), ("Wood", None), ("Solid timber", 0.18)]
)
def test_a_layered_floor_is_solid_timber_only_if_its_layer_says_so(middle, core):
    floor = alone("slab", SLAB, layers=[("Plywood", 0.02), (middle, 0.18)])
    assert floor.core == core
    assert (floor.weight < 24 * 500) == (core is None)


def test_plies_of_timber_are_clt_and_not_one_plank():
    floor = alone("slab", SLAB, layers=[("C24", 0.04)] * 5)
    assert (floor.material.kind, floor.core) == ("clt", pytest.approx(0.2))


def test_a_thick_metal_roof_is_not_solid_metal():
    roof = alone("roof", SLAB, "Aluminium")
    assert (roof.weight, topics(roof)) == (pytest.approx(24 * (30 + 0.2 * 150) * GRAVITY), ["weight"])


def test_a_beam_in_a_slab_is_weighed_once_and_a_column_through_it_is_a_joint():
    found = elements(
        product("slab", "slab", SLAB, "Concrete"),
        product("beam", "beam", ((0, 1, -0.3), (6, 1.3, 0.2)), "Concrete"),
        product("column", "column", ((3, 3, -3), (3.3, 3.3, 0.2)), "Concrete"),
    )
    assert found["beam"].weight == pytest.approx(6 * 0.3 * 0.5 * 25e3)
    assert found["slab"].weight == pytest.approx(6 * 3.7 * 0.2 * 25e3)


def test_a_wall_through_a_slab_is_weighed_once():
    found = elements(
        product("slab", "slab", SLAB, "Concrete"),
        product("wall", "wall", ((0, 0, -2.8), (6, 0.2, 0.2)), "Concrete"),
    )
    assert found["slab"].weight + found["wall"].weight == pytest.approx((4.8 + 6 * 0.2 * 2.8) * 25e3)


def test_a_slab_of_no_material_with_joists_inside_is_light():
    joists = [product(f"j{k}", "beam", ((0, 0.6 * k, 0), (6, 0.6 * k + 0.05, 0.2)), "C24") for k in range(7)]
    slab = elements(product("slab", "slab", SLAB), *joists)["slab"]
    assert slab.core is None
    assert slab.weight == pytest.approx(6 * (4 - 7 * 0.05) * (30 + 0.2 * 150) * GRAVITY)
    assert alone("slab", SLAB).weight == pytest.approx(4.8 * 25e3)


def test_a_door_weighs_by_its_face():
    assert alone("door", ((0, 0, 0), (1, 0.3, 2)), "Steel").weight == pytest.approx(2 * 40 * GRAVITY)


@pytest.mark.parametrize(("own", "taken"), [(None, 1200), (30, 1200), (2300, 2300), (2.3e6, 1200)])
def test_a_layer_of_unknown_name_weighs_its_own_density_if_that_is_heavier(own, taken):
    slab = alone("slab", SLAB, layers=[("XZ-1", 0.05, own), ("Concrete C30/37", 0.15)])
    assert slab.weight == pytest.approx(24 * (0.05 * taken * GRAVITY + 0.15 * 25e3))


def test_the_ribs_of_a_double_tee_weigh_and_it_is_not_taken_for_a_thin_slab():
    ribs = shapely.box(0.53, 0, 0.67, 0.4) | shapely.box(1.73, 0, 1.87, 0.4)
    tee = prism(shapely.box(0, 0.4, 2.4, 0.45) | ribs, 0, 10, "x")
    for mesh in (tee, joined(tee, tee)):
        element = alone("slab", mesh, "Concrete")
        assert element.weight == pytest.approx((2.4 * 0.05 + 2 * 0.14 * 0.4) * 10 * 25e3, rel=0.01)
        assert "double tee" in element.unreadable
