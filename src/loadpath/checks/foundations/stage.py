"""Footings, piles and ground slabs, and what stands on the ground without them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from loadpath.checks.analysis import Analysis
from loadpath.checks.foundations import pads, piles, spreading
from loadpath.checks.foundations.bodies import ON_SOIL, Body, is_foundation
from loadpath.checks.foundations.concrete import Concrete
from loadpath.checks.foundations.insulation import under_point_load
from loadpath.checks.foundations.missing import footing_needs
from loadpath.checks.foundations.sideways import TOUCH
from loadpath.checks.foundations.site import Site, without_footing
from loadpath.checks.foundations.standing import Foot
from loadpath.checks.foundations.working import Notes, in_units
from loadpath.checks.part_verdict import PartVerdict
from loadpath.checks.results import DesignForces, FireResult, Need
from loadpath.checks.verdict import HOPELESS
from loadpath.structure.arrays import Array
from loadpath.structure.assumptions import Assumption
from loadpath.structure.fire.written import LONGEST
from loadpath.structure.loads.parcels import HIGH, LOW
from loadpath.structure.materials.grades import default_material
from loadpath.structure.supports.parts import Kind

_AS_CONCRETE = Assumption(
    "grade",
    f"A foundation of no known grade is taken as concrete {default_material('concrete').grade}.",
    'material = "C30/37"',
)
_NO_FIRE = Assumption("method", "It lies in or on the ground, so it needs no fire check.")
_TIED = Assumption(
    "method", "Foundations that a slab, strip or beam ties together share the horizontal load."
)
_OFF_CENTRE = "It holds only if the footings that it is cast with take its moment, which is not worked out."
_UNDER_A_SLAB = (
    "It lacks the load of its slab, which is taken to lie on the soil; `supported_by` settles that."
)
_NO_FOOTINGS = "Walls or columns stand on it with no footing drawn. Most likely the model lacks those."
_THINNEST_SLAB = 0.05
_NO_SETTLEMENT = Assumption("method", "Settlement, frost, groundwater and earth pressure are not checked.")


def parts_to_check(analysis: Analysis) -> list[int]:
    graph = analysis.graph
    return sorted([*(n for n in range(len(graph.parts)) if is_foundation(graph, n)), *without_footing(graph)])


def check_parts(analysis: Analysis, numbers: Sequence[int]) -> dict[int, PartVerdict]:
    site, verdicts = Site(analysis), {}
    for number in numbers:
        if number in site.bodies:
            verdicts[number] = _verdict(site, site.bodies[number])
        else:
            needs = footing_needs(analysis.graph.parts[number], site.on_ground.get(number, []), site.soil)
            verdicts[number] = PartVerdict(needs=tuple(needs), is_whole=False)
    return verdicts


def _verdict(site: Site, body: Body) -> PartVerdict:
    element, total = body.part.element, site.standing[body.number].total
    if body.kind == "pile":
        notes = piles.check_pile(body, site.standing[body.number], _push_on_pile(site, body), site.soil)
        graph = site.analysis.graph
        if any(graph.is_ground_slab(link.part) for link in graph.carried.get(body.number, ())):
            notes.gaps.append(_UNDER_A_SLAB)
    else:
        notes = _footing(site, body)
    notes.assumptions.append(_NO_SETTLEMENT)
    fire = None
    if minutes := site.analysis.ratings.minutes.get(element.id):
        fire = FireResult(required_min=minutes, resistance_min=LONGEST)
        notes.assumptions.append(_NO_FIRE)
    forces = DesignForces(
        compression_kN=in_units("N_kN", max(site.soil.combined(total[HIGH]).max(), 0.0)),
        tension_kN=in_units("N_kN", max(-(site.soil.equilibrium.factors @ total[LOW]).min(), 0.0)),
        shear_kN=0.0,
        moment_kNm=0.0,
    )
    return replace(notes.verdict(), fire=fire, forces=forces)


def _push_on_pile(site: Site, body: Body) -> Array:
    numbers = site.tied[body.number].numbers
    return _push_on_set(site, body) / sum(site.bodies[number].kind == "pile" for number in numbers)


def _push_on_set(site: Site, body: Body) -> Array:
    """Thrust cancels within a set that is tied, but a lone footing must take it."""
    tied = site.tied[body.number]
    pushes = {source: push for number in tied.numbers for source, push in site.pushes[number].items()}
    if len(pushes) > 1 and not _is_lone(site, body, kinds=("pad", "pile", "plinth", "pile cap")):
        return tied.push
    return np.maximum(tied.push, sum(push.force for push in pushes.values()))


def _is_lone(site: Site, body: Body, kinds: Sequence[str] = (*ON_SOIL, "plinth")) -> bool:
    bodies = [site.bodies[number] for number in site.tied[body.number].numbers]
    return all(one.kind in kinds for one in bodies) and sum(one.kind in ON_SOIL for one in bodies) <= 1


def _is_framed(site: Site, body: Body) -> bool:
    """It is cast with other footings, which can hold it down and upright. A floor slab cannot."""
    others = [site.bodies[number] for number in site.tied[body.number].numbers if number != body.number]
    stiff = [one for one in others if one.kind in ("strip", "ground beam") or one.is_wall]
    stiff = others if body.kind != "pad" else stiff
    return not _is_lone(site, body) and any(one.outline.distance(body.outline) < TOUCH for one in stiff)


def _footing(site: Site, body: Body) -> Notes:
    analysis, standing, element = site.analysis, site.standing[body.number], body.part.element
    kind = element.material.kind
    is_solid = body.part.kind is not Kind.DECK or (element.core and body.depth >= _THINNEST_SLAB)
    if kind not in ("concrete", "unknown") or not is_solid:
        what = "It is no solid slab" if kind in ("concrete", "unknown") else f"It is of {kind}"
        return Notes(gaps=[f"{what}, and of what lies on the ground only concrete is checked."])
    concrete = Concrete(body, analysis.annex, site.soil)
    notes = concrete.local_pressure(analysis.graph, standing.feet)
    if body.kind in ON_SOIL:
        notes.add(_on_soil(site, body, concrete))
    else:
        under = {link.carrier for link in analysis.graph.links[body.number]}
        carriers = [site.bodies[number] for number in sorted(under & site.bodies.keys())]
        is_direct = body.kind == "pile cap" and len(carriers) == 1 and piles.stands_over(standing, carriers)
        if (body.kind == "plinth" and carriers) or is_direct:
            notes.add(piles.check_compression(body, standing, carriers, concrete))
        else:
            notes.gaps.append(piles.SPANS.get(body.kind, piles.SPANS["ground beam"]))
    if kind == "unknown":
        notes.assumptions.append(_AS_CONCRETE)
    return notes


def _on_soil(site: Site, body: Body, concrete: Concrete) -> Notes:
    soil, standing, pushes = site.soil, site.standing[body.number], site.pushes[body.number]
    inputs, is_lone = body.part.element.inputs, _is_lone(site, body)
    is_framed = _is_framed(site, body)
    anchorage = (inputs.anchorage or 0.0) * 1e3 * body.part.share
    notes = soil.uplift(standing.total[LOW], anchorage, is_certain=is_lone or not is_framed)
    grounds = []
    if body.kind == "pad" or (is_lone and body.is_compact and standing.feet):
        # What it is tied to takes the horizontal force, which then does not tip it.
        top = max(site.bodies[number].top for number in site.tied[body.number].numbers)
        pressed = pads.press(body, standing, list(pushes.values()), soil, is_lone * (top - body.bottom))
        ground = pads.rigid_bearing(body, pressed, soil)
        own = pads.pad_strength(body, standing, pressed, concrete) if body.kind == "pad" else Notes()
        central = soil.bearing(inputs, pressed.n_d / body.outline.area, "", {})
        if is_framed and max(ground.utilisation, own.utilisation) > 1 >= central.utilisation:
            ground, own = Notes(gaps=[_OFF_CENTRE]), Notes()
        grounds.append(ground)
        notes.add(own)
    if body.kind != "pad":
        ground, own = spreading.check_spread(body, standing, pushes, concrete, is_lone=is_lone)
        grounds.append(ground)
        notes.add(
            Notes() if notes.needs else spreading.local_uplift(body, standing, soil, site.analysis.graph)
        )
        notes.add(own)
        if body.kind == "slab" and max(ground.utilisation, own.utilisation) > 1:
            needs = _under_the_heaviest(site, standing.feet)
            notes.needs += needs
            notes.gaps += [_NO_FOOTINGS] if needs else []
    notes.add(max(grounds, key=lambda one: (one.utilisation > 1, bool(one.gaps), one.utilisation)))
    gamma_q = float(soil.ultimate.factors[:, 1:].max(initial=site.analysis.annex.combination.gamma_q))
    point_loads = site.analysis.loading.point_loads.get(body.number, {})
    notes.add(under_point_load(body, point_loads, gamma_q, concrete.s.f_ctd_pl))
    notes.add(_sliding(site, body))
    if any(check.id == "uplift" and check.utilisation > 1 for check in notes.checks):
        # What lifts neither bears nor grips; that would only hide the cause.
        notes.checks[:] = [one for one in notes.checks if one.id == "uplift" or one.utilisation < HOPELESS]
    return notes


def _under_the_heaviest(site: Site, feet: Sequence[Foot]) -> list[Need]:
    """A floor slab that fails mostly lacks footings that are not drawn."""
    drawn = [foot for foot in feet if foot.source >= 0]
    if not drawn:
        return []
    foot = max(drawn, key=lambda foot: float(site.soil.combined(foot.force[HIGH]).max()))
    part = site.analysis.graph.parts[foot.source]
    need = footing_needs(part, [foot], site.soil)[0]
    return [need.model_copy(update={"text": f"{need.text} That is for its heaviest load, {part.label}."})]


def _sliding(site: Site, body: Body) -> Notes:
    fellows = [site.bodies[number] for number in site.tied[body.number].numbers]
    if any(one.kind == "pile" for one in fellows):
        return Notes()  # the piles answer for it
    bedded = [one for one in fellows if one.kind in ON_SOIL]
    weight = np.sum([site.standing[one.number].total[LOW] for one in bedded], axis=0)
    is_anchored = any(one.part.element.inputs.anchorage for one in bedded)
    notes = site.soil.sliding(_push_on_set(site, body), weight, len(bedded), is_anchored=is_anchored)
    if notes.checks and len(bedded) > 1:
        notes.assumptions.append(_TIED)
    return notes
