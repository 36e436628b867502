"""A slab that does not span one way is solved as a plate, or else shares its load by tributary area."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import scipy  # loads scipy.spatial on first use
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.structure.analysis.effects import Bearings, SlabEffects
from loadpath.structure.analysis.members import Context
from loadpath.structure.analysis.outcome import Outcome
from loadpath.structure.analysis.plate.model import AreaLoad, LineLoads, PlateError
from loadpath.structure.analysis.plate.solver import Solution, Solver
from loadpath.structure.analysis.skylights import over_skylights
from loadpath.structure.analysis.slab_clamping import column_clamping, edge_clamping
from loadpath.structure.analysis.slab_kinds import is_concrete_slab
from loadpath.structure.analysis.slab_model import SlabModel, slab_model
from loadpath.structure.analysis.slab_patterns import Patterns, bays
from loadpath.structure.analysis.slab_roots import with_lever
from loadpath.structure.analysis.slab_ties import TiedRoot, tied_root
from loadpath.structure.analysis.tributary import by_tributary_area, in_equilibrium, moment_of
from loadpath.structure.arrays import Array, Indices
from loadpath.structure.assumptions import Assumption
from loadpath.structure.loads.loading import Loading, Zone
from loadpath.structure.loads.parcels import FULL, HIGH, LOW, Parcels
from loadpath.structure.materials.directions import is_wood
from loadpath.structure.plan import grid_points
from loadpath.structure.supports.parts import Part
from loadpath.structure.supports.places import is_balanced, is_member

_LIFTED = 1e-4  # what is left of a spring that the slab lifts off
_MOST_LIFTS = 4
_HARMLESS_PULL = 0.01  # of the load
_HIGHEST_LIFT = 1 / 500  # of the span; a slab that would rise more must be held down
_DEEPEST_SAG = 1 / 20  # of the span; beyond it the model must lack supports
_LEAST_SHARE = 0.5  # of its tributary load, for a beam or column
_MUCH_SOFTER = 2.0

_REMEDY = 'span_direction = "x"'
_PLATE = Assumption(
    "method",
    "A slab that does not span one way is an elastic plate that can lift off its supports. Steel and timber "
    "beams under it do not deflect.",
    _REMEDY,
)
_GRAIN = Assumption(
    "method",
    "A timber slab that does not span one way has its grain across most of its supports; with as many each "
    "way, it is as stiff both ways.",
    _REMEDY,
)
_BY_AREA = "loads its supports by tributary area, which can underload inner supports by up to a quarter."
_TRIBUTARY = Assumption("method", f"A slab that does not span one way {_BY_AREA}", _REMEDY)
_ALL_SIDES = Assumption(
    "method",
    "An assumed deck loads the beams on all sides of a bay by tributary area. A floor that spans one way "
    "would spare those along its span, and may put twice as much or more on the others.",
    _REMEDY,
)


def slab_outcome(context: Context, number: int, parcels: Parcels) -> Outcome:
    parts, links = context.graph.parts, context.graph.links[number]
    zones = context.loading.zones.get(number, ())
    deck, gaps = parts[number], tuple[str, ...]()
    assumption = _ALL_SIDES if deck.assumed else _TRIBUTARY
    is_solid = not deck.assumed and deck.element.core is not None
    is_plate = is_solid and not any(link.leans for link in links)
    root = tied_root(context.graph, number) if is_plate else None
    if is_plate and (root or is_balanced(deck, links)):
        try:
            return _as_plate(context, slab_model(context.graph, number), zones, parcels, root)
        except PlateError as error:
            text = f"A slab that cannot be solved as a plate, since {error}, {_BY_AREA}"
            why = f"It cannot be solved as a plate, since {error}. Supports may be missing from the model."
            if is_balanced(deck, links):  # else it is still a cantilever
                assumption, gaps = Assumption("method", text, _REMEDY), (why,)
    shared = by_tributary_area(parts, links, context.loading, zones, parcels)
    if is_concrete_slab(deck) and not is_balanced(deck, links) and not any(link.leans for link in links):
        shared = with_lever(context.graph, context.loading, number, parcels, shared)
    is_shared = len({link.carrier for link in links}) > 1
    return Outcome([shared], gaps=gaps, assumptions=(assumption,) if is_shared else ())


def _as_plate(
    context: Context, model: SlabModel, zones: Sequence[Zone], parcels: Parcels, root: TiedRoot | None
) -> Outcome:
    loading, deck = context.loading, context.graph.parts[model.sites.links[0].part]
    forces = _forces(model.solver, deck.panel.outline, loading, zones, parcels)
    permanent = forces[:, FULL, :1]
    tied = root and _if_it_needs_its_tie(deck, model, root.holding(model), permanent)
    solver = tied or _settled(model, permanent)
    patterns = Patterns(forces, bays(solver, model.span), loading.winds)
    solution = solver.under(patterns.cases)
    reactions = patterns.bounds(_summed(solution.spring_forces, model.site))
    total = parcels.force[:, FULL].sum(axis=0) + sum(loading.force(z)[FULL] * z.outline.area for z in zones)
    if not (
        np.abs(reactions[:, FULL].sum(axis=0) - total) <= 1e-3 * np.abs(forces[:, FULL]).sum(axis=0) + 1e-3
    ).all():
        raise PlateError("its reactions do not balance its load")
    reactions = _with_least_shares(context.graph.parts, model, reactions, forces)
    # What rounding and the least shares have added is taken off again, so that equilibrium is exact.
    weight = np.abs(reactions[:, FULL]) + 1e-12
    reactions += ((total - reactions[:, FULL].sum(axis=0)) * weight / weight.sum(axis=0))[:, None]
    tie = None
    if root and tied:
        tie, prising = root.actions(model, solution, patterns)
        reactions[:, HIGH] += _summed(prising, model.site)
    else:
        reactions = in_equilibrium(model.sites, reactions, moment_of(loading, zones, parcels))
    is_timber = is_wood(deck.element.material)
    assumptions = (_PLATE, _GRAIN) if is_timber else (_PLATE,)
    effects = _effects(loading, model, solution, patterns)
    held = (context.graph, model.sites.links[0].part, solver, model.carriers)
    turning = column_clamping(*held) + edge_clamping(*held)
    if turning.any():
        effects = _with_clamping(effects, solver.clamped(turning).under(patterns.cases), patterns)
    return Outcome([model.sites.parcels(reactions)], assumptions=assumptions, slab=effects, tie=tie)


def _if_it_needs_its_tie(deck: Part, model: SlabModel, tied: Solver, permanent: Array) -> Solver | None:
    if not is_balanced(deck, model.sites.links):
        return tied
    given = deck.element.inputs.reinforcement
    if given and given.has_bars and not given.top:
        return None
    free, held = (solver.under(permanent).deflection.max() for solver in (model.solver, tied))
    return tied if free > _MUCH_SOFTER * held else None


def _forces(
    solver: Solver, slab: shapely.Polygon, loading: Loading, zones: Sequence[Zone], parcels: Parcels
) -> Array:
    """(the nodes' freedoms, 3, actions)."""
    count = 3 * len(solver.nodes)
    forces = np.zeros((count, 3 * len(loading.actions)))
    if len(parcels):
        lines = LineLoads(parcels.a[:, :2], parcels.b[:, :2], parcels.force.reshape(len(parcels), -1))
        forces += solver.forces(lines)[:count]
    units: dict[int, Array] = {}
    for zone in zones:
        if id(zone.outline) not in units:
            units[id(zone.outline)] = _unit_pressure(solver, slab, zone.outline)[:count]
        forces += units[id(zone.outline)] * loading.force(zone).ravel()
    return forces.reshape(count, 3, -1)


def _unit_pressure(solver: Solver, slab: shapely.Polygon, outline: BaseGeometry) -> Array:
    unit, count = solver.forces(AreaLoad(outline, np.ones(1))), 3 * len(solver.nodes)
    for opening, over in over_skylights(slab, outline):
        ways = shapely.shortest_line(opening.exterior, shapely.points(grid_points(over)))
        rim = shapely.get_coordinates(ways)[::2]
        unit = unit + solver.unit_loads(rim) @ np.full((len(rim), 1), over.area / len(rim))
    if unit[:count:3].sum() < 0.5 * outline.area:  # a sliver that the mesh has left out
        unit = solver.unit_loads(shapely.get_coordinates(outline.centroid)).toarray()
    return np.asarray(unit * outline.area / unit[:count:3].sum())


def _settled(model: SlabModel, permanent: Array) -> Solver:
    """The plate without the springs that its permanent load would pull on, unless it needs them."""
    springs = model.solver.springs
    held = solution = model.solver.under(permanent)
    if held.deflection.max() > _DEEPEST_SAG * model.span:
        raise PlateError("it would sag by over a twentieth of its span")
    lifted = np.zeros(len(springs.node), dtype=bool)
    for _ in range(_MOST_LIFTS):
        if -solution.spring_forces.clip(None, 0).sum() <= _HARMLESS_PULL * np.abs(permanent[::3]).sum():
            break
        lifts = solution.deflection[springs.node, 0] < 0
        if (lifts == lifted).all():
            break
        lifted = lifts
        solution = model.solver.resprung(springs.vertical * np.where(lifts, _LIFTED, 1.0)).under(permanent)
    tips = -solution.deflection[springs.node].min() > _HIGHEST_LIFT * model.span
    return held.solver if tips else solution.solver


def _summed(values: Array, group: Indices, count: int | None = None) -> Array:
    total = np.zeros((count or group.max() + 1, *values.shape[1:]))
    np.add.at(total, group, values)
    return total


def _with_least_shares(parts: Sequence[Part], model: SlabModel, reactions: Array, forces: Array) -> Array:
    """A member that the slab lifts off, or nearly, must not pass for carrying nothing."""
    solver, sites = model.solver, model.sites
    # A node that is as near to several sites is shared, so that the order of the supports does not matter.
    distance, near = scipy.spatial.KDTree(sites.xy).query(
        solver.nodes, k=list(range(1, min(4, len(sites.link)) + 1))
    )
    tied = distance <= np.min(distance, axis=1, keepdims=True) + 1e-3
    shares = forces[::3, None] * (tied / tied.sum(axis=1, keepdims=True))[..., None, None]
    least = _LEAST_SHARE * _summed(shares[tied], np.asarray(near)[tied], len(sites.link))
    carriers = np.array([link.carrier for link in sites.links])[sites.link]
    result = reactions.copy()
    for carrier in np.unique(carriers).tolist():
        own = carriers == carrier
        if is_member(parts, carrier) and abs(reactions[own, FULL, 0].sum()) < least[own, FULL, 0].sum():
            result[own] = least[own]
            varies = reactions[own, HIGH] > reactions[own, LOW]
            for bound, extreme in ((HIGH, np.maximum), (LOW, np.minimum)):
                widest = extreme(least[own, bound], reactions[own, bound])
                result[own, bound] = np.where(varies, widest, least[own, bound])
    return result


def _effects(loading: Loading, model: SlabModel, solution: Solution, patterns: Patterns) -> SlabEffects:
    solver = solution.solver
    moments, shears, deflection = (
        patterns.bounds(effect) for effect in (solution.moments, solution.shears, solution.deflection)
    )
    links = [model.sites.links[link] for link in model.sites.link[model.site].tolist()]
    bearings = Bearings(
        solver.springs.node,
        solver.springs.reach @ solver.axes.T,
        model.carriers,
        np.array([link.width for link in links]),
        patterns.bounds(solution.spring_forces),
        np.zeros((len(links), 2, 3, len(loading.actions))),
    )
    mesh = solver.nodes, solver.mesh.triangles, solver.axes
    return SlabEffects(
        loading.actions,
        *mesh,
        moments,
        shears,
        deflection,
        bearings,
        model.span,
        solver.size,
        solver.plate.rigidity,
    )


def _with_clamping(free: SlabEffects, clamped: Solution, patterns: Patterns) -> SlabEffects:
    """Columns stiffen a slab in service. Its strength does not count on that, as their joints may yield."""
    moments, force = free.moments.copy(), free.bearings.force.copy()
    hogging = patterns.bounds(clamped.moments[:, :2])[:, :, LOW]
    moments[:, :2, LOW] = np.minimum(moments[:, :2, LOW], hogging)
    force[:, HIGH] = np.maximum(force[:, HIGH], patterns.bounds(clamped.spring_forces)[:, HIGH])
    bearings = replace(free.bearings, force=force, moment=patterns.bounds(clamped.spring_moments))
    return replace(free, moments=moments, deflection=patterns.bounds(clamped.deflection), bearings=bearings)
