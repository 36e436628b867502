"""A deck and its links as a plate on springs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import sqrt

import numpy as np
import scipy  # loads scipy.spatial on first use
import shapely

from loadpath.structure.analysis.lever import Sites
from loadpath.structure.analysis.plate.model import Plate, PlateError, Rigidity, Support, isotropic
from loadpath.structure.analysis.plate.solver import Solver
from loadpath.structure.analysis.slab_kinds import is_concrete_slab
from loadpath.structure.analysis.tributary import distinct_sites
from loadpath.structure.arrays import Array, Indices
from loadpath.structure.floors.build_up import Flange
from loadpath.structure.floors.found import flange_of
from loadpath.structure.floors.orthotropy import flange_orthotropy
from loadpath.structure.materials.directions import is_wood
from loadpath.structure.plan import across, long_direction
from loadpath.structure.supports.graph import SupportGraph
from loadpath.structure.supports.links import Link
from loadpath.structure.supports.parts import Kind, Part
from loadpath.structure.supports.places import places

# Times D / span³ under a line and D / span² under a point. This changes the reactions of a continuous slab
# by about 1 %, and blunts the peaks that rigid supports have at their ends.
_SUPPORT_STIFFNESS = 2000.0
_PER_SPAN = 8  # elements
_LEAST_PER_SPAN = 4
_MOST_CELLS = 1500  # unless that leaves too few per span
_SAMPLES = 24
_CONTINUOUS = 384 / (5 * 185)  # the sag of an end span over that of a simple one
_CLEARLY_MORE = 1.05
_LEVEL = 0.9999  # cos² of the slope
_SKEW = 0.05


@dataclass(frozen=True, eq=False)
class SlabModel:
    solver: Solver
    sites: Sites  # a piece of a link for each mesh edge along it, or for each point
    site: Indices  # of each of the solver's springs
    span: float  # a typical one
    carriers: Indices  # the part under each spring


@dataclass(frozen=True, eq=False)
class DrawnSlab:
    """Before it is meshed."""

    plate: Plate
    sites: Sites
    link: Indices  # of each of the plate's supports
    span: float


def slab_model(graph: SupportGraph, number: int) -> SlabModel:
    deck, drawn = graph.parts[number], drawn_slab(graph, number)
    solver = Solver(_in_plan(drawn.plate, deck.panel.plane[:2]) if is_concrete_slab(deck) else drawn.plate)
    link = drawn.link[solver.springs.support]
    site = _resited(drawn.sites, solver, link)
    carriers = np.array([each.carrier for each in graph.links[number]])[link]
    yielding = solver.resprung(_with_yielding_beams(graph, solver, carriers))
    return SlabModel(yielding, drawn.sites, site, drawn.span, carriers)


def drawn_slab(graph: SupportGraph, number: int) -> DrawnSlab:
    deck, links = graph.parts[number], graph.links[number]
    sites = distinct_sites(graph.parts, links)
    direction, lead = _main_direction(deck, links)
    span = _typical_span(deck.panel.outline, sites.xy, direction)
    size = max(span / _PER_SPAN, min(sqrt(deck.panel.outline.area / _MOST_CELLS), span / _LEAST_PER_SPAN))
    outline = _plain(deck.panel.outline, size)
    rigidity = _rigidity(deck, has_main_way=lead > _CLEARLY_MORE)
    spring = _SUPPORT_STIFFNESS * max(rigidity.d_x, rigidity.d_y) / span**2
    lines = list(_lines(sites, outline))
    supports = tuple(Support(a, b, spring if a == b else spring / span) for _, a, b in lines)
    plate = Plate(outline, rigidity, supports, direction=(direction[0], direction[1]), size=size)
    return DrawnSlab(plate, sites, np.array([link for link, _, _ in lines]), span)


def _main_direction(deck: Part, links: Sequence[Link]) -> tuple[Array, float]:
    """Along most of the supports, and how many times more of them run that way than across it."""
    run = np.array([(link.b[0] - link.a[0], link.b[1] - link.a[1]) for link in links])
    length = np.hypot(*run.T).round(4)
    if length.max() < 0.3:
        return long_direction(deck.panel.outline), 1.0
    direction = run[length.argmax()] / np.hypot(*run[length.argmax()])
    along, square = (max(float(np.abs(run @ way).sum()), 1e-3) for way in (direction, across(direction)))
    return (direction, along / square) if along > square - 1e-3 else (across(direction), square / along)


def _typical_span(outline: shapely.Polygon, supports: Array, direction: Array) -> float:
    """Twice the distance from a support that a tenth of the slab exceeds."""
    axes = np.array([direction, across(direction)])
    corners = shapely.get_coordinates(outline) @ axes.T
    steps = (np.arange(_SAMPLES)[:, None] + 0.5) / _SAMPLES * np.ptp(corners, axis=0) + corners.min(axis=0)
    xy = np.stack(np.meshgrid(*steps.T), axis=-1).reshape(-1, 2) @ axes
    xy = xy[shapely.contains_xy(outline, *xy.T)]
    if not len(xy):
        raise PlateError("it is too narrow")
    return max(round(2 * float(np.quantile(scipy.spatial.KDTree(supports).query(xy)[0], 0.9)), 3), 1.0)


def _plain(outline: shapely.Polygon, size: float) -> shapely.Polygon:
    """Without the holes and kinks that are too small for the mesh."""
    holes = [ring for ring in outline.interiors if shapely.Polygon(ring).area > size**2 / 2]
    plain = shapely.Polygon(outline.exterior, holes).simplify(min(size / 25, 0.03))
    assert isinstance(plain, shapely.Polygon)
    return plain


def _rigidity(deck: Part, *, has_main_way: bool) -> Rigidity:
    """Timber has its grain across most of the supports, or else its mean stiffness both ways."""
    flange = flange_of(deck) or Flange(deck.element.material, deck.panel.thickness)
    material = flange.material
    if not is_wood(material):
        return isotropic(
            e=material.e, nu=0.3 if material.kind == "steel" else 0.2, thickness=flange.thickness
        )
    own = flange_orthotropy(flange)
    if has_main_way:
        return Rigidity(
            own.bending_across, own.bending_along, 0.0, own.twisting, own.shear_across, own.shear_along
        )
    d, k = (own.bending_along + own.bending_across) / 2, (own.shear_along + own.shear_across) / 2
    return Rigidity(d, d, 0.0, own.twisting, k, k)


def _in_plan(plate: Plate, slope: Array) -> Plate:
    """The plan of a sloping plate, made to deflect as the plate does, square to itself.

    Up the slope the true span is longer. Along it only cos² of the load bends the plate, and the rest acts in
    its plane. A slope that is skew to the plate's axes counts as running both ways.
    """
    own, direction = plate.rigidity, np.array(plate.direction)
    cos_2 = 1 / (1 + float(slope @ slope))
    if cos_2 > _LEVEL:
        return plate
    in_x, in_y = abs(slope @ direction), abs(slope @ across(direction))
    if min(in_x, in_y) > _SKEW * max(in_x, in_y):
        x = y = both = cos_2
    else:
        x = cos_2 if in_x > in_y else 1 / cos_2
        y, both = 1 / x, 1.0
    own = replace(own, d_x=own.d_x * x, d_y=own.d_y * y, d_12=own.d_12 * both, d_xy=own.d_xy * both)
    return replace(plate, rigidity=own)


def _lines(
    sites: Sites, outline: shapely.Polygon
) -> Iterator[tuple[int, tuple[float, float], tuple[float, float]]]:
    """Each link's unbroken runs of sites, as straight lines; what lies beside the slab moves to its edge."""
    ends = np.stack([sites.a, sites.b], axis=1)[..., :2]
    breaks = (np.diff(sites.link) != 0) | (np.abs(ends[1:, 0] - ends[:-1, 1]).max(axis=1) > 1e-6)
    beside = ~shapely.intersects_xy(outline, ends[..., 0], ends[..., 1])
    ends[beside] = shapely.get_coordinates(shapely.shortest_line(outline, shapely.points(ends[beside])))[::2]
    for run in np.split(np.arange(len(ends)), np.flatnonzero(breaks) + 1):
        line = shapely.linestrings(np.concatenate([ends[run[:1], 0], ends[run, 1]]))
        for (x0, y0), (x1, y1) in pairwise(shapely.get_coordinates(shapely.simplify(line, 0.01)).tolist()):
            yield int(sites.link[run[0]]), (x0, y0), (x1, y1)


def _resited(sites: Sites, solver: Solver, link: Indices) -> Indices:
    """Make `sites` those of the mesh, on their links, and give the site of each spring."""
    springs = solver.springs
    _, first, site = np.unique(
        np.column_stack([springs.support, springs.edge]), axis=0, return_index=True, return_inverse=True
    )
    start = solver.nodes[springs.node[first]]
    end = start + 2 * springs.reach[first] @ solver.axes.T
    a, b = np.array([(each.a, each.b) for each in sites.links])[link[first]].transpose(1, 0, 2)
    run = (b - a)[:, :2]
    squared = np.maximum((run * run).sum(axis=1), 1e-12)
    along = np.sort(
        [(((xy - a[:, :2]) * run).sum(axis=1) / squared).clip(0, 1) for xy in (start, end)], axis=0
    )
    sites.link, (sites.a, sites.b) = link[first], a + (b - a) * along[..., None]
    return site


def _with_yielding_beams(graph: SupportGraph, solver: Solver, carriers: Indices) -> Array:
    """A concrete beam sags as under an even load. One of steel or timber is kept from shedding its load
    onto the slab, so that it never passes on the slab's strength.
    """
    springs = solver.springs
    reach = np.linalg.norm(springs.reach, axis=1)
    xy = solver.nodes[springs.node] + springs.reach @ solver.axes.T / 2
    flexibility = 1 / springs.vertical
    for carrier in np.unique(carriers).tolist():
        beam, under = graph.parts[carrier], graph.links[carrier]
        if beam.kind is not Kind.BEAM or not beam.is_concrete or any(one.how == "lies on" for one in under):
            continue
        held = [place.x for place in places(graph.parts, beam, under)] if under else []
        own = np.flatnonzero((carriers == carrier) & (reach > 0))
        ei = beam.element.material.e * beam.bar.section.i_y / (_CONTINUOUS if len(held) > 2 else 1.0)
        for start, end in pairwise(held):
            length = end - start
            x = (beam.x_at(np.pad(xy[own], ((0, 0), (0, 1)))) - start).clip(0, length)
            flexibility[own] += x * (length**3 - 2 * length * x**2 + x**3) / (24 * ei) / reach[own]
    return 1 / flexibility
