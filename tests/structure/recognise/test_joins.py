"""Some programs cut out of a concrete beam all that it shares with its neighbours."""

import pytest
import shapely

from tests.structure.recognise.drawings import elements, product
from tests.structure.shapes.meshes import box, joined, prism

COLUMN = product("column", "column", ((2.85, -0.05, 0), (3.15, 0.25, 3.4)), "Concrete")
HALVES = joined(box((0, 0, 3), (2.85, 0.2, 3.4)), box((3.15, 0, 3), (6, 0.2, 3.4)))


def beam_among(mesh, *others, material="Concrete"):
    return elements(product("beam", "beam", mesh, material), *others)["beam"]


def test_a_beam_runs_on_through_the_column_that_cuts_it():
    beam = beam_among(HALVES, COLUMN)
    (bar,) = beam.solids
    assert (bar.irregular, bar.length, bar.section.h) == (None, pytest.approx(6), pytest.approx(0.4))
    assert beam.weight == pytest.approx(6 * 0.2 * 0.4 * 25e3, rel=0.01)


def test_a_gap_that_is_open_or_in_a_precast_beam_stays():
    narrow = product("column", "column", ((2.85, -0.05, 0), (3.0, 0.25, 3.4)), "Concrete")
    assert beam_among(HALVES, narrow).solids[0].irregular
    assert beam_among(HALVES, COLUMN, material="Precast concrete").solids[0].irregular


def test_a_hole_is_not_filled_in():
    holed = shapely.box(0, 3, 2.85, 3.4) - shapely.box(1, 3.15, 1.1, 3.18)
    mesh = joined(prism(holed, 0, 0.2, "y"), box((3.15, 0, 3), (6, 0.2, 3.4)))
    assert beam_among(mesh, COLUMN).solids[0].irregular


def test_a_beam_has_the_depth_that_a_slab_takes_from_it():
    rebated = shapely.box(0, 3, 0.2, 3.4) - shapely.box(0.02, 3.16, 0.2, 3.4)
    mesh = joined(prism(rebated, 0, 5, "x"), box((5, 0, 3), (6, 0.2, 3.16)))
    plan = shapely.box(0, 0.02, 6, 4) | shapely.box(5, -1, 6, 1)
    (bar,) = beam_among(mesh, product("slab", "slab", prism(plan, 3.16, 3.4), "Concrete")).solids
    assert (bar.section.shape, bar.section.h, bar.cuts) == ("rectangle", pytest.approx(0.4), ())
