import pytest

from loadpath.structure.errors import InputError
from loadpath.structure.materials.grades import GRADES, default_material
from loadpath.structure.materials.names import material_from_rule, material_from_words, substance


def read(*words, names=()):
    material = material_from_words(words, names)
    return material and (material.kind, material.grade)


@pytest.mark.parametrize("grade", GRADES)
def test_every_grade_is_found_by_its_own_name(grade):
    assert material_from_rule(grade) is GRADES[grade]
    assert material_from_rule(grade.lower()) is GRADES[grade]


@pytest.mark.parametrize(
    ("name", "kind", "grade"),
    [
        ("C24 Wood", "timber", "C24"), ("Konstruksjonsvirke C30", "timber", "C30"), ("C30", "timber", "C30"),
        ("Oak D30", "timber", "D30"), ("Timber_C16_47x150", "timber", "C16"), ("C24 48x198", "timber", "C24"),
        ("Concrete C30", "concrete", "C30/37"), ("C30/37", "concrete", "C30/37"),
        ("C25", "concrete", "C25/30"),
        ("Betong B30", "concrete", "C30/37"), ("HA-25, Yc=1.5", "concrete", "C25/30"),
        ("Stahlbeton", "concrete", None), ("Железобетон", "concrete", None), ("Mur béton", "concrete", None),
        ("Ortbeton - bewehrt Verputzt", "concrete", None), ("Masonry - Concrete Block", "masonry", None),
        ("Brettschichtholz", "glulam", None), ("Bois lamellé-collé GL 28 h", "glulam", "GL28h"),
        ("Limtre GL30", "glulam", "GL30c"), ("Wood GL24h", "glulam", "GL24h"), ("GluLam", "glulam", None),
        ("CLT C24", "clt", "C24"), ("Kerto LVL S-beam", "lvl", "Kerto-S"), ("Air-dried oak", "timber", None),
        ("STEEL/S275J0", "steel", "S275"), ("S355J2H", "steel", "S355"), ("St 37-2", "steel", "S235"),
        ("Metal - Steel - 345 MPa", "steel", "345 MPa"), ("Steel 43-275", "steel", "S275"),
        ("Steel ASTM A500, Grade B", "steel", "A500 B"), ("Stahl gestrichen", "steel", None),
        ("Steel joist", "steel", None), ("Steel HSS355", "steel", None), ("Steel C30x50", "steel", None),
        ("Metall, Aluminium", "unknown", None), ("Stainless steel", "unknown", None),
        ("Wood - Dimensional Lumber", "timber", None), ("Sparren", "timber", None),
        ("Bloque de Hormigón - Estructural", "masonry", None), ("Blocs béton", "masonry", None),
        ("WA REINF. CONCR.", "concrete", None), ("HLZ", "masonry", None), ("Laterizio (6)", "masonry", None),
        ("Betão armado", "concrete", None), ("Żelbet", "concrete", None), ("Liimapuu", "glulam", None),
        ("コンクリート-構造2", "concrete", None), ("コンクリートブロック", "masonry", None),
        ("Conc. Block", "masonry", None), ("Blocos de betão", "masonry", None),
        ("Bloque hormigón", "masonry", None), ("軽量気泡コンクリート", "masonry", None),
        ("混凝土叠合板", "concrete", None), ("保温砌块", "masonry", None),
    ],
)  # fmt: skip
def test_a_name_tells_its_family_and_grade(name, kind, grade):
    assert read(name) == (kind, grade)


@pytest.mark.parametrize("name", ["Solid", "Leer", "", "Wood wool", "Holzfaser", "Centre line", "Without"])
def test_other_names_tell_nothing(name):
    assert read(name) is None


def test_a_family_alone_has_the_values_of_its_default_grade():
    assert material_from_words(("Holz",)).timber == default_material("timber").timber


def test_a_later_word_gives_the_grade_only_if_it_agrees():
    assert read("Timber", "C30") == ("timber", "C30")
    assert read("Concrete", "C30") == ("concrete", "C30/37")
    assert read("C30", "Concrete") == ("concrete", "C30/37")
    assert read("Timber", "S355") == ("timber", None)
    assert read("Wood", names=("Glulam beam",)) == ("glulam", None)
    assert read("C24", names=("Beam under glass roof",)) == ("timber", "C24")
    assert read("C24", names=("CLT floor",)) == ("clt", "C24")
    assert read("Aluminium", "S355") == ("unknown", None)


@pytest.mark.parametrize("name", ["C30", "Column C30", "Timber column C30", "Søyle C40 140x140", "D40"])
def test_an_elements_number_is_no_grade(name):
    assert read("Timber", names=(name,)) == ("timber", None)


@pytest.mark.parametrize("name", ["48x198 C24", "Joist C24", "Column 98x98 C24"])
def test_a_grade_beside_a_size_or_a_timber_word_counts(name):
    assert read("Timber", names=(name,)) == ("timber", "C24")


@pytest.mark.parametrize(
    ("text", "nearest"), [("GL31c", "GL3.c"), ("steel S356", "S355"), ("concret", "concrete")]
)
def test_a_wrong_grade_in_a_rule_suggests_the_nearest(text, nearest):
    with pytest.raises(InputError, match=f"Did you mean '{nearest}'"):
        material_from_rule(text)


def test_a_rule_may_name_only_the_family():
    concrete = material_from_rule("concrete")
    assert (concrete.grade, concrete.density * 9.81) == (None, pytest.approx(25e3))


@pytest.mark.parametrize(
    ("name", "lightest", "heaviest", "bearing", "framing"),
    [
        ("Dämmung, hart Holzwolledämmplatte", 300, 500, False, False),
        ("Metal - Stud Layer", 10, 100, False, True),
        ("Bindingsverk med isolasjon", 50, 150, True, True),
        ("Misc. Air Layers - Air Space", 0, 0, False, False),
        ("Plasterboard", 700, 1000, False, False),
        ("Zementestrich", 2000, 2300, False, False),
        ("Porenbeton", 400, 800, True, False),
        ("C24", 420, 420, True, False),
    ],
)
def test_a_layer_has_a_plausible_weight_and_role(name, lightest, heaviest, bearing, framing):
    found = substance(name)
    assert lightest <= found.density <= heaviest
    assert (found.bearing, found.framing) == (bearing, framing)
