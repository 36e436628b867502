"""The steps of a job: the pipeline's stages, with the data folder between them."""

import secrets
from pathlib import Path

from loadpath.checks.assess.batches import Findings
from loadpath.checks.assess.survey import survey_of
from loadpath.ifc_bridge.source import open_model
from loadpath.structure.errors import InputError
from loadpath.structure.settings_file import load_settings
from loadpath.worker.files import files_of
from loadpath.worker.jobs.archive import StaleError, pack, unpack
from loadpath.worker.jobs.disk import sync_folder, write_whole
from loadpath.worker.jobs.job import Job
from loadpath.worker.jobs.records import Order, StabilityVerdict
from loadpath.worker.jobs.work import ANALYSE, WRITE, batch_step
from loadpath.worker.outputs import make_outputs, resizing_lines
from loadpath.worker.pipeline import Analysed, Run, Sources, analyse, conclude


class Steps:
    """Keeps what it has made or read of its job, so that a later step in this process reads less."""

    def __init__(self, job: Job, order: Order) -> None:
        self.job, self.order, self.data = job, order, job.work.data
        self._sources: Sources | None = None
        self._analysed: Analysed | None = None
        self._findings: dict[int, Findings] = {}

    def run(self, step: str) -> None:
        if step == ANALYSE:
            self._analyse()
        elif step == WRITE:
            self._write()
        else:
            self._check(int(step.rpartition("-")[2]))

    @property
    def sources(self) -> Sources:
        if self._sources is None:
            limit = round(self.order.allowance.unpacked_mb * 1e6)
            models = zip(self.order.models, self.job.models(len(self.order.models)), strict=True)
            self._sources = {name: open_model(path, name, limit) for name, path in models}
        return self._sources

    @property
    def analysed(self) -> Analysed:
        if self._analysed is None:
            self._analysed = unpack(self._read(ANALYSE))
        return self._analysed

    def _analyse(self) -> None:
        settings = load_settings(self.job.settings, "settings")
        self._analysed = analyse(self.sources, settings, self.job.work.reach, self.job.meshes)
        write_whole(self.data / ANALYSE, pack(self._analysed), durable=False)
        self.job.work.plan(len(self._analysed.batches))

    def _check(self, number: int) -> None:
        analysis = self.analysed.analysis
        found = self._findings[number] = self.analysed.batches[number].check(analysis)
        write_whole(self.data / batch_step(number), pack(found, analysis.effects), durable=False)

    def _write(self) -> None:
        analysed = self.analysed
        findings = [
            self._findings.get(number) or unpack(self._read(batch_step(number)), analysed.analysis.effects)
            for number in range(len(analysed.batches))
        ]
        run = conclude(self.sources, analysed, survey_of(analysed.analysis), findings)
        summary, found = run.assessment.results.summary, run.assessment.results.stability
        stability = StabilityVerdict(status=found.status, reason=found.reason)
        if self.job.origin != self.job:
            self._add_files(self.job.origin, run)
            self.job.succeed(None, summary, stability)
            return
        folder = self.data / f"files-{secrets.token_hex(8)}"
        folder.mkdir()
        _store(make_outputs(run, self.order.files), folder)
        self.job.succeed(folder, summary, stability, resizing_lines(run, self.order.files))

    def _add_files(self, origin: Job, run: Run) -> None:
        """A job's files must agree with each other, also after an upgrade."""
        outcome = origin.outcome()
        if outcome is None or outcome.summary != run.assessment.results.summary:
            raise InputError("LoadPath has changed since the job ran, and gives other results. Run it again.")
        wanted = files_of(self.order.files, self.order.models)
        missing = {output: None for name, output in wanted.items() if not (origin.files / name).exists()}
        _store(make_outputs(run, list(missing)), origin.files)

    def _read(self, step: str) -> bytes:
        try:
            return (self.data / step).read_bytes()
        except FileNotFoundError:
            raise StaleError("it is missing") from None


def _store(contents: dict[str, bytes], folder: Path) -> None:
    for name, content in contents.items():
        write_whole(folder / name, content)
    sync_folder(folder)
