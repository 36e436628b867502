"""K-bracing, chevrons and bracing in plan, in a box of 8 × 4 × 3 m whose south bay alone holds it along X."""

from math import hypot

from samples.builder import Model, Rect
from tests.buildings.braced import ROD, STRUT, Box, bracing_of, push, standing
from tests.buildings.makers import POST_WEIGHT, near, rectangle, rule


def lettered(box, bars):
    """Each bar runs from (along the bay, level) to the same. The south and west bays share a column."""

    def brace(name, start, end, _storey):
        for number, ends in enumerate(bars):
            points = [(*(a + s * (b - a) for a, b in zip(start, end, strict=True)), z) for s, z in ends]
            box.m.member(f"{name} {number}", *points, STRUT, "GL30c")

    return box.three_bays(brace=brace).m


def test_each_bar_of_a_k_takes_the_whole_shear():
    m = lettered(Box(), [((1, 0.1), (0, 1.5)), ((0, 1.5), (1, 2.7))])
    checked = standing(m, push("Deck.*", "x", 20))
    assert checked.results.stability.status == "pass"
    assert bracing_of(checked, "South 0 0").shear_kN["W"] == near(20)
    force = 1.5 * 20 * hypot(4, 1.5) / 4
    assert checked["South 0 0"].design_forces.compression_kN == near(force, rel=0.04)
    assert checked["South 0 1"].design_forces.tension_kN == near(force, rel=0.04)


def test_half_a_k_does_not_pass():
    checked = standing(lettered(Box(), [((1, 0.1), (0, 1.5))]), push("Deck.*", "x", 20))
    assert checked.results.stability.status != "pass"


def test_chevrons_that_share_a_column_are_solved_bay_by_bay():
    m = lettered(Box(), [((0, 0.0), (0.5, 2.72)), ((1, 0.0), (0.5, 2.72))])
    pushed, still = (standing(m, push("Deck.*", "x", size)) for size in (20, 1e-3))
    assert pushed.results.stability.status == "pass"
    assert [len(one.members) for one in pushed.results.assemblies.values()] == [3, 3, 3]
    more = pushed["South 0 1"].design_forces.compression_kN - still["South 0 1"].design_forces.compression_kN
    assert more == near(1.5 * 10 * hypot(2, 2.72) / 2, rel=0.03)


def test_a_push_on_a_beam_leaves_a_diagonal_a_diagonal():
    checked = standing(Box().three_bays().m, push("BX 0 0 4", "x", 20))
    found = bracing_of(checked, "South 0")
    assert (found.kind, found.shear_kN["W"], checked.results.assemblies) == ("diagonal", near(20), {})


def test_crossed_rods_in_a_roof_take_the_shear_of_their_panel():
    m = Box().three_bays().m
    for name, start, end in (("Up", (0, 0), (4, 4)), ("Down", (0, 4), (4, 0)), ("Lone", (4, 0), (8, 4))):
        m.member(name, (*start, 2.7), (*end, 2.7), ROD, "S355")
    checked = standing(m, push("Deck.*", "y", 40))
    # Each gable takes 20 kN, and the rod lies at 45°.
    assert checked["Up"].status == "pass"
    assert checked["Up"].design_forces.tension_kN == near(1.5 * 20 * 2**0.5, rel=0.04)
    assert checked["Lone"].status == "not_checked"


def test_stability_does_not_pass_under_untied_rafters():
    m = Model()
    for y in (0, 4):
        m.wall(f"Eaves {y}", (0, y), (3, y), 0, 2.5, 0.2, "Concrete C30/37", load_bearing=True)
        for x in (0.5, 1.5, 2.5):
            m.beam(f"Rafter {x} {y}", (x, y, 2.58), (x, 2, 4.08), Rect(0.048, 0.198), "C24")
        slope = 0.75 if y == 0 else -0.75
        m.slab(
            f"Roof {y}", rectangle(0.4, y / 2, 2.6, y / 2 + 2), 2.73 + 0.75 * y, 0.02, "C24", slope=(0, slope)
        )
    m.wall("Gable", (0, 0), (0, 4), 0, 2.5, 0.2, "Concrete C30/37", load_bearing=True)
    stability = standing(m, rule("Rafter.*", service_class=1)).results.stability
    assert stability.status != "pass" and "lies on a frame that is a mechanism" in stability.reason


def test_the_bars_of_a_k_in_a_frame_meet_only_at_its_node():
    m = lettered(Box(), [((1, 0.1), (0, 1.5)), ((0, 1.5), (1, 2.7))])
    checked = standing(m, braced_elsewhere=True)
    # Its own weight, on a simple span.
    assert checked.moment("South 0 0") == near(1.35 * POST_WEIGHT * hypot(4, 1.4) * 4 / 8, rel=0.05)
