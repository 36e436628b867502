from math import cos, pi, radians, tan

import numpy as np
import pytest
import shapely

from loadpath.structure.shapes.blocks import fit_blocks
from loadpath.structure.shapes.facets import Facets
from loadpath.structure.shapes.leaves import fit_leaves
from loadpath.structure.shapes.panels import fit_panels
from tests.structure.shapes.meshes import ENCODINGS, badly_wound, box, joined, placed, prism, subdivided


def panels(mesh):
    return fit_panels(Facets.of(mesh))


def leaves(mesh):
    return fit_leaves(Facets.of(mesh))


def cross_section(outline):
    """A slab 6 long, from its section in x and z."""
    return panels(prism(outline, 0, 6, "y"))


@pytest.mark.parametrize("encode", [subdivided, badly_wound])
def test_a_slab_keeps_its_opening(encode):
    slab = prism(shapely.box(0, 0, 6, 4) - shapely.box(1, 1, 2, 3), 2.8, 3)
    (panel,) = panels(encode(placed(slab, turn=25)))
    assert (panel.outline.area, panel.thickness, *panel.plane) == pytest.approx((22, 0.2, 0, 0, 3), abs=1e-4)
    assert len(panel.outline.exterior.coords) == 5


@pytest.mark.parametrize("pitch", [5, 30, 45, 65])
def test_a_roof_with_square_edges_is_one_plane(pitch):
    (panel,) = panels(placed(box((0, 0, -0.3), (5, 8, 0)), pitch=pitch))
    assert (panel.thickness, *panel.plane) == pytest.approx((0.3, tan(radians(pitch)), 0, 0), abs=1e-6)
    assert panel.outline.area == pytest.approx(40 * cos(radians(pitch)), rel=0.01)


def test_a_duopitch_roof_is_two_planes():
    found = cross_section([(0, 0), (4, 3), (8, 0), (8, -0.25), (4, 2.75), (0, -0.25)])
    assert sorted(panel.plane[0] for panel in found) == pytest.approx([-0.75, 0.75])
    assert [panel.thickness for panel in found] == pytest.approx([0.25 * 0.8] * 2)


def test_a_stepped_slab_is_a_panel_for_each_level():
    found = cross_section([(0, 0), (4.2, 0), (4.2, 0.5), (7, 0.5), (7, 0.7), (4, 0.7), (4, 0.2), (0, 0.2)])
    assert [(p.plane[2], p.thickness, p.outline.area) for p in found] == [
        pytest.approx((0.2, 0.2, 24)),
        pytest.approx((0.7, 0.2, 18)),
    ]


def test_stacked_layers_are_one_panel_and_storeys_are_not():
    layers = joined(box((0, 0, 0), (5, 4, 0.2)), box((0, 0, 0.2), (5, 4, 0.25)), box((0, 0, 3), (5, 4, 3.1)))
    assert [panel.thickness for panel in panels(layers)] == pytest.approx([0.25, 0.1])


CORES = shapely.union_all([shapely.Point(0.15 + 0.3 * k, 0.15).buffer(0.1, quad_segs=3) for k in range(8)])
RIBS = shapely.union_all([shapely.box(0.15 + 0.6 * k, 0, 0.55 + 0.6 * k, 0.22) for k in range(4)])
WAVE = [(0.3 * k + x, z) for k in range(8) for x, z in ((0, 0), (0.1, 0), (0.15, 0.29), (0.25, 0.29))]
WAVE.append((2.4, 0))


@pytest.mark.parametrize(
    "outline",
    [
        shapely.box(0, 0, 2.4, 0.3) - CORES,
        shapely.box(0, 0, 2.4, 0.3) - RIBS,
        WAVE + [(x, z + 0.01) for x, z in reversed(WAVE)],
    ],
    ids=["hollow core", "ribbed", "corrugated"],
)
def test_a_profiled_slab_is_one_panel_of_its_whole_depth(outline):
    (panel,) = cross_section(outline)
    assert (panel.outline.area, panel.thickness, panel.plane[2]) == pytest.approx((14.4, 0.3, 0.3), rel=1e-3)


def test_a_vault_is_a_few_planes_that_cover_its_plan():
    arc = [(6 * np.sin(angle), 6 * np.cos(angle)) for angle in np.linspace(-0.7, 0.7, 61)]
    found = cross_section(arc + [(x, z - 0.2) for x, z in reversed(arc)])
    assert len(found) <= 16
    assert sum(panel.outline.area for panel in found) == pytest.approx(72 * np.sin(0.7), rel=0.01)


@pytest.mark.parametrize("encode", ENCODINGS)
def test_a_gable_keeps_its_shape_and_window(encode):
    gable = shapely.Polygon([(0, 0), (6, 0), (6, 3), (3, 5), (0, 3)]) - shapely.box(1, 1, 2, 2)
    (leaf,) = leaves(encode(placed(prism(gable, -0.15, 0.15, "y"), turn=30, at=(2, 1, 0))))
    assert (*leaf.start, *leaf.direction, leaf.thickness) == pytest.approx(
        (2, 1, cos(pi / 6), 0.5, 0.3), 1e-3
    )
    assert leaf.elevation.symmetric_difference(gable).area < 1e-3


def test_skins_are_one_leaf():
    (leaf,) = leaves(joined(box((0, 0, 0), (5, 0.02, 3)), box((0, 0.22, 0), (5, 0.24, 3))))
    assert (leaf.thickness, leaf.elevation.area) == pytest.approx((0.24, 15))


@pytest.mark.parametrize(
    ("line", "runs"),
    [([(0, 0), (5, 0), (5, 3)], 2), ([(0, 0), (4, 0), (4, 1), (0, 1)], 3), ([(0, 0), (4, 0), (7, 2)], 2)],
)
def test_a_bent_wall_is_a_leaf_for_each_run(line, runs):
    plan = shapely.LineString(line).buffer(0.1, cap_style="flat", join_style="mitre")
    assert [leaf.thickness for leaf in leaves(prism(plan, 0, 3))] == pytest.approx([0.2] * runs)


@pytest.mark.parametrize("facets", [8, 60])
def test_a_curved_wall_is_a_few_leaves_of_its_whole_length(facets):
    arc = shapely.LineString([(4 * np.cos(a), 4 * np.sin(a)) for a in np.linspace(0, pi, facets + 1)])
    found = leaves(prism(arc.buffer(0.1, cap_style="flat", join_style="mitre"), 0, 3))
    assert len(found) <= 24
    assert sum(leaf.elevation.area * leaf.thickness for leaf in found) == pytest.approx(4 * pi * 0.6, rel=0.1)


def test_an_opening_of_the_full_height_parts_a_wall():
    found = leaves(joined(box((0, 0, 0), (2, 0.2, 3)), box((3, 0, 0), (4, 0.2, 3))))
    assert [(leaf.start[0], leaf.elevation.area) for leaf in found] == [(0, 6), (3, 3)]


def test_a_ring_of_strip_footings_stays_a_ring():
    (block,) = fit_blocks(Facets.of(prism(shapely.box(0, 0, 6, 4) - shapely.box(1, 1, 5, 3), -1, 0)))
    assert (block.outline.area, block.bottom, block.top) == pytest.approx((16, -1, 0))


def test_the_lip_along_a_plank_is_no_plane_of_its_own():
    section = [
        (0, 0),
        (1.2, 0),
        (1.2, 0.02),
        (1.185, 0.03),
        (1.18, 0.15),
        (0.02, 0.15),
        (0.015, 0.03),
        (0, 0.02),
    ]
    (panel,) = panels(prism(section, 0, 6, "x"))
    assert panel.thickness == pytest.approx(0.15)
