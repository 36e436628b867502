"""Members that are straight, though their bodies are not quite."""

import numpy as np
import pytest
import shapely

from loadpath.structure.drawing import Mesh
from loadpath.structure.model import Role
from tests.structure.recognise.drawings import alone, elements, product
from tests.structure.shapes.meshes import i_outline, joined, of_triangles, placed, prism, triangles


def bowed(rise):
    """An IPE 300 of 12 m, in three straight lengths."""
    lengths = [triangles(prism(i_outline(0.15, 0.3, 0.0071, 0.0107), x, x + 4, "x")) for x in (0, 4, 8)]
    corners = np.concatenate(lengths)
    x = corners[:, :, 0]
    mesh = of_triangles(corners[(np.ptp(x, axis=1) > 0) | (x[:, 0] % 12 == 0)])
    lift = np.interp(mesh.vertices[:, 0], (0, 4, 8, 12), (0, rise, rise, 0))
    return Mesh(mesh.vertices + np.outer(lift, (0, 0, 1)), mesh.faces)


def test_a_cambered_beam_has_its_section():
    (bar,) = alone("beam", bowed(0.03), "S355").solids
    assert (bar.irregular, bar.section.shape, bar.section.h) == (None, "I", pytest.approx(0.3))


@pytest.mark.parametrize("rise", [0.1, -0.03])
def test_a_higher_bow_or_a_sag_is_no_camber(rise):
    assert alone("beam", bowed(rise), "S355").solids[0].irregular


def test_a_duct_that_runs_askew_leaves_its_column_plumb():
    duct = prism(shapely.Point(0.13, 0.15).buffer(0.055, quad_segs=4), 0, 8)
    askew = Mesh(duct.vertices + np.outer(duct.vertices[:, 2], (0.006, 0, 0)), duct.faces)
    (bar,) = alone("column", joined(prism(shapely.box(0, 0, 0.35, 0.4), 0, 8), askew), "Concrete").solids
    assert bar.irregular is None
    assert np.hypot(*bar.axes[0, :2]) * bar.length < 0.0005


def test_the_point_of_a_brace_is_no_notch_once_it_runs_on_through_its_gusset():
    pointed = prism([(0.3, 0), (0.4, -0.05), (3, -0.05), (3, 0.05), (0.4, 0.05)], -0.025, 0.025, "y")
    found = elements(
        product("post", "column", ((-0.05, -0.05, -0.1), (0.05, 0.05, 3)), "C24"),
        product("gusset", "plate", ((0.05, -0.005, 0), (0.35, 0.005, 0.35)), "S235"),
        product("brace", "member", placed(pointed, pitch=45), "C24"),
    )
    (bar,) = found["brace"].solids
    assert (bar.length, bar.cuts) == (pytest.approx(3), ())


def test_a_corbel_may_be_drawn_as_a_slab():
    found = elements(
        product("column", "column", ((0, 0, 0), (0.4, 0.4, 4)), "Concrete"),
        product("corbel", "slab", ((0.4, 0, 3), (0.7, 0.4, 3.22)), "Concrete"),
    )
    assert (found["corbel"].role, found["corbel"].cast_with) == (Role.NONE, "column")
