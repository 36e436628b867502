"""The stages of a run: read, connect, load, analyse, check."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from loadpath.checks.analysis import Analysis
from loadpath.checks.assess.batches import Batch, Findings, plan_batches
from loadpath.checks.assess.building import Assessment, assess
from loadpath.checks.assess.survey import Survey, survey_of
from loadpath.checks.footprint.totals import with_resized_footprint
from loadpath.checks.results import Results
from loadpath.checks.sizing.suggestions import with_suggestions
from loadpath.ifc_bridge.read import read_drawing
from loadpath.ifc_bridge.source import IfcSource, open_model
from loadpath.structure.analysis.condition import Condition
from loadpath.structure.analysis.takedown import take_down
from loadpath.structure.annexes.annex import load_annex
from loadpath.structure.drawing import Drawing
from loadpath.structure.lateral.sway import hold_against_sway
from loadpath.structure.loads.apply import apply_loads
from loadpath.structure.loads.combinations import ultimate
from loadpath.structure.loads.loading import Loading
from loadpath.structure.model import Building
from loadpath.structure.recognise.building import recognise
from loadpath.structure.recognise.doubles import DOUBLE_OF
from loadpath.structure.settings import Settings
from loadpath.structure.settings_file import settings_warnings
from loadpath.structure.supports.graph import SupportGraph, connect
from loadpath.worker.cores import run_all
from loadpath.worker.kept_meshes import meshes_kept
from loadpath.worker.models import ModelFile, model_files, title_of
from loadpath.worker.stages import Stage

Progress = Callable[[Stage], None]  # told of each stage as it starts
Sources = Mapping[str, IfcSource]  # by the name of each file


@dataclass(frozen=True, eq=False)
class Analysed:
    drawing: Drawing
    analysis: Analysis
    batches: tuple[Batch, ...]


@dataclass(frozen=True, eq=False)
class Run:
    title: str
    sources: Sources
    drawing: Drawing
    building: Building
    graph: SupportGraph
    loading: Loading
    assessment: Assessment
    analysis: Analysis


def run(
    model: Path | Sequence[ModelFile],
    settings: Settings,
    progress: Progress = lambda _: None,
    *,
    cores: int = 1,
    cache: Path | None = None,
) -> Run:
    """`cache` is a folder that keeps meshes between runs."""
    progress(Stage.READING)
    models = model_files([model]) if isinstance(model, Path) else model
    sources = {one.name: open_model(one.path) for one in models}
    analysed = analyse(sources, settings, progress, cache)
    progress(Stage.CHECKING)
    tasks: list[Callable[[], Any]] = [partial(survey_of, analysed.analysis)]
    tasks += [partial(batch.check, analysed.analysis) for batch in analysed.batches]
    survey, *findings = run_all(tasks, cores, known=analysed.analysis.effects)
    return conclude(sources, analysed, survey, findings)


def analyse(sources: Sources, settings: Settings, progress: Progress, cache: Path | None = None) -> Analysed:
    with meshes_kept(sources, cache):
        drawing = _read(sources, settings)
    return analyse_drawing(drawing, settings, progress)


def _read(sources: Sources, settings: Settings) -> Drawing:
    if len(sources) == 1:
        return read_drawing(next(iter(sources.values())), settings)
    from loadpath.ifc_bridge.several import read_drawings  # a usual run does not pay for importing it

    return read_drawings(sources, settings)


def analyse_drawing(drawing: Drawing, settings: Settings, progress: Progress = lambda _: None) -> Analysed:
    building = recognise(drawing, settings)
    progress(Stage.CONNECTING)
    graph = connect(building, settings)
    progress(Stage.ANALYSING)
    annex = load_annex(settings.annex)
    loading = apply_loads(building, graph, settings, annex)
    combinations = partial(ultimate, annex=annex, reliability_class=settings.reliability_class)
    condition = Condition(combinations, settings.braced_elsewhere)
    sway, loading = hold_against_sway(graph, loading, condition, annex)
    takedown = take_down(graph, loading, condition)
    analysis = Analysis(settings, building, graph, loading, sway, takedown)
    return Analysed(drawing, analysis, plan_batches(analysis))


def conclude(sources: Sources, analysed: Analysed, survey: Survey, findings: Sequence[Findings]) -> Run:
    """`findings` are those of the batches, in their order."""
    analysis, drawing = analysed.analysis, analysed.drawing
    assessment = assess(
        analysis, survey, findings, [*settings_warnings(analysis.settings), *drawing.warnings]
    )
    results = with_resized_footprint(with_suggestions(analysis, assessment.results))
    assessment = replace(assessment, results=_with_files(results, drawing) if drawing.files else results)
    title = title_of(list(sources))
    return Run(
        title, sources, drawing, analysis.building, analysis.graph, analysis.loading, assessment, analysis
    )


def _with_files(results: Results, drawing: Drawing) -> Results:
    files = {product.id: product.file for product in drawing.products}
    elements = {id_: one.model_copy(update={"file": files[id_]}) for id_, one in results.elements.items()}
    doubles = {one.id: DOUBLE_OF + ", ".join(one.of) for one in drawing.doubles if one.id not in files}
    return results.model_copy(update={"elements": elements, "skipped": results.skipped | doubles})
