"""A beam that is built into one face of a thick wall, with more wall above."""

from samples.builder import Model, Rect
from tests.buildings.makers import beam_x, check, near, rule, wall


def tower(*, opening=False):
    m = Model()
    for name, start, end in (("Lower", 0, 1), ("Far", 3, 4)) if opening else (("Lower", 0, 4),):
        wall(m, name, (start, 0), (end, 0), 0, 3, 0.44, "Brick")
    wall(m, "Upper", (0, 0), (4, 0), 3, 3, 0.44, "Brick")
    beam_x(m, "Beam", 0, 4, 0.16, 2.7, Rect(0.12, 0.3))
    return check(m, rule("Upper", structural=True))


def test_the_wall_above_passes_it_by_and_loads_the_middle_of_the_wall_below():
    r = tower()
    assert r.reaction("Upper", "G", "Beam") == near(0)
    # Only h_ef / 450 of EN 1996-1-1 5.5.1.1, for a free wall 6 m high.
    assert r.check("Lower", "compression").values["e_i_mm"] == near(2 * 6000 / 450)


def test_it_still_carries_the_wall_over_a_gap():
    r = tower(opening=True)
    assert r.reaction("Upper", "G", "Beam") >= 0.49 * r.reaction("Upper", "G")
