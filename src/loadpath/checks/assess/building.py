"""The results for the whole building."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from loadpath.checks.analysis import Analysis
from loadpath.checks.assess.assemblies import States, assembly_result, by_key
from loadpath.checks.assess.batches import Findings
from loadpath.checks.assess.elements import cast_in_result, element_result
from loadpath.checks.assess.flows import kilo
from loadpath.checks.assess.members import Checked
from loadpath.checks.assess.priorities import main_assumptions
from loadpath.checks.assess.slabs import slab_forces
from loadpath.checks.assess.survey import Survey
from loadpath.checks.assess.warnings import run_warnings
from loadpath.checks.fire.stage import FireVerdict
from loadpath.checks.floors.flanges import flange_checks
from loadpath.checks.footprint.stage import total_footprint
from loadpath.checks.frames import check_frame_buckling
from loadpath.checks.part_verdict import PartVerdict
from loadpath.checks.records import Check
from loadpath.checks.results import ElementResult, Results, Summary, Wind
from loadpath.checks.stability.seismic import screen_seismic
from loadpath.checks.stability.verdict import check_bracing, judge_stability
from loadpath.checks.vibration.stage import NO_VERDICT, gathered
from loadpath.structure.annexes.annex import load_annex
from loadpath.structure.assumptions import Assumption
from loadpath.structure.loads.loading import Loading
from loadpath.structure.loads.wind_load import WINDS
from loadpath.structure.vibration.modes import FloorModes

_ON_GROUND = "It lies on the ground; ground slabs are not checked."


@dataclass(frozen=True, eq=False)
class Assessment:
    results: Results
    checked: Mapping[str, Sequence[Checked]]  # by element
    assemblies: Mapping[str, States]  # keyed as in the results
    floors: Sequence[FloorModes] = ()


def assess(
    analysis: Analysis, survey: Survey, findings: Sequence[Findings], warnings: Sequence[str]
) -> Assessment:
    settings, building, graph = analysis.settings, analysis.building, analysis.graph
    loading, takedown, annex = analysis.loading, analysis.takedown, load_annex(settings.annex)
    members = {number: one for found in findings for number, one in found.members.items()}
    checked: dict[str, list[Checked]] = defaultdict(list)
    for number, effects in enumerate(analysis.effects):
        checked[effects.id].append(members[number])
    as_flange = flange_checks((one.effects, one.verdict) for own in checked.values() for one in own)
    verdicts: dict[int, list[PartVerdict]] = defaultdict(list)
    for number, whole in (pair for found in findings for pair in found.parts.items()):
        verdicts[number].append(whole)

    (fire,) = (found.fire for found in findings if found.fire)
    vibration = gathered([found.vibration for found in findings if found.vibration])
    assemblies = by_key(takedown.assemblies, fire.assemblies)
    key_of = {part: key for key, states in assemblies.items() for part in states[0][1].members}
    bracing = check_bracing(graph, loading, takedown, analysis.sway, settings)
    in_plane: dict[int, list[Check]] = defaultdict(list)
    for wall, verdict in bracing.walls.items():
        in_plane[wall.parts[0]] += [] if verdict.may_shed else verdict.checks
    frame_checks = check_frame_buckling(takedown.assemblies, "uls")

    elements: dict[str, ElementResult] = {}
    applies_to: dict[Assumption, list[str]] = defaultdict(list)
    assumed, doubts = survey.assumed, survey.doubts
    for element in survey.listed:
        numbers = survey.parts[element.id]
        own = {*element.assumptions, *(a for one in checked[element.id] for a in one.verdict.assumptions)}
        judged = [one for number in numbers for one in verdicts[number]]
        own.update(assumption for one in judged for assumption in one.assumptions)
        unjudged = [number for number in numbers if not any(one.is_whole for one in verdicts[number])]
        in_fire = _in_fire(fire.verdicts.get(element.id), judged)
        own.update(in_fire.assumptions if in_fire else ())
        in_use = vibration.verdicts.get(element.id, NO_VERDICT)
        own.update(in_use.assumptions)
        assumptions = own.union(*(assumed.by_part[number] for number in numbers))
        for assumption in assumptions:
            applies_to[assumption].append(element.id)
        for assumption in own:
            assumed.made_for[assumption].append(element.product)
        gaps = [gap for number in numbers for gap in takedown.outcomes[number].gaps]
        slabs = [slab for number in numbers if (slab := takedown.outcomes[number].slab)]
        elements[element.id] = element_result(
            element,
            role=graph.parts[numbers[0]].kind.name.lower() if numbers else element.product.kind,
            checked=checked[element.id],
            judged=judged,
            is_judged=bool(numbers) and not unjudged,
            frame_checks=[frame_checks[number] for number in numbers if number in frame_checks],
            flange_checks=as_flange.get(element.id, ()),
            wall_checks=[check for number in numbers for check in in_plane.get(number, ())],
            fire=in_fire,
            vibration=in_use,
            assembly=key_of.get(numbers[0]) if numbers else None,
            doubts=[doubt for number in numbers for doubt in doubts.get(number, ())],
            gaps=gaps + [_ON_GROUND for number in unjudged if graph.is_ground_slab(number)],
            assumptions=assumptions,
            supports=survey.supports[element.id],
            loads=survey.loads[element.id],
            slab_forces=slab_forces(slabs, annex, settings.reliability_class) if slabs else None,
            footprint=survey.footprints.by_element[element.id],
        )
    elements |= {e.id: cast_in_result(e, elements[e.cast_with]) for e in building.elements if e.cast_with}

    wind = _base_shears(loading)
    screen = screen_seismic(building, graph, loading, analysis.sway, wind, settings)
    stability = judge_stability(
        graph,
        loading,
        analysis.sway,
        bracing,
        elements,
        screen.seismic,
        braced_elsewhere=settings.braced_elsewhere,
    )
    if screen.limit:
        stability = stability.model_copy(update={"reason": f"{stability.reason} {screen.limit}"})
    results = Results(
        annex=annex.name,
        summary=_summary(list(elements.values())),
        loads=survey.balances,
        wind={way: Wind(base_shear_kN=kilo(shear)) for way, shear in wind.items()},
        stability=stability,
        elements=elements,
        skipped=survey.skipped,
        warnings=list(
            dict.fromkeys(
                [
                    *warnings,
                    *building.warnings,
                    *loading.warnings,
                    *run_warnings(building, settings, elements),
                    *screen.warnings,
                    *fire.warnings,
                ]
            )
        ),
        assumptions=main_assumptions(
            applies_to, assumed.made_for, elements, [e.product for e in building.elements]
        ),
        assemblies={key: assembly_result(graph.parts, states) for key, states in assemblies.items()},
        foundations=survey.foundations,
        footprint=total_footprint(analysis, elements, survey.footprints.factors),
    )
    return Assessment(results, checked, assemblies, vibration.floors)


def _in_fire(staged: FireVerdict | None, judged: Sequence[PartVerdict]) -> FireVerdict | None:
    """Parts that are judged as a whole answer for fire too, if each of them was checked in it."""
    whole = [one for one in judged if one.is_whole]
    results = [one.fire for one in whole if one.fire]
    if not results or len(results) < len(whole):
        return staged
    return FireVerdict(min(results, key=lambda result: result.resistance_min or 0))


def _base_shears(loading: Loading) -> dict[str, float]:
    """Of each wind, along its own direction."""
    forces = {drag.action: drag.force.sum(axis=0) for drag in loading.wind.drags} if loading.wind else {}
    return {
        way: abs(float(forces[action] @ loading.axes["XY".index(way[1])]))
        for way, action in WINDS.items()
        if action in forces
    }


def _summary(elements: Sequence[ElementResult]) -> Summary:
    passes = [element for element in elements if element.status == "pass"]
    failures = sum(element.status == "fail" for element in elements)
    return Summary.model_validate(
        {
            "pass": len(passes),
            "fail": failures,
            "not_checked": len(elements) - len(passes) - failures,
            "pass_on_assumptions": sum(element.on_assumptions for element in passes),
            "max_utilisation": max(
                (e.utilisation for e in elements if e.utilisation is not None), default=None
            ),
        }
    )
