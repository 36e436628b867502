"""One job's folder: what was asked, and how it ended.

An errand is a job of the service's own: it checks the model of a finished job again, to make a file for it.
"""

import logging
import os
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from loadpath.checks.results import Summary
from loadpath.worker.jobs.disk import locked, sync_folder, write_whole
from loadpath.worker.jobs.records import ErrorKind, Order, Outcome, StabilityVerdict, read_record
from loadpath.worker.jobs.work import Work

log = logging.getLogger("loadpath")

JOBS, ERRANDS = "jobs", "errands"  # in the data folder
_LONGEST_ERROR = 2000  # characters, which fit the reserve however they are encoded
_RESERVE = 16384  # bytes


@dataclass(frozen=True)
class Job:
    folder: Path

    @property
    def id(self) -> str:
        return self.folder.name

    @property
    def origin(self) -> "Job":
        """Itself, or the job that it is an errand for."""
        if self.folder.parent.name != ERRANDS:
            return self
        return Job(self.folder.parent.with_name(JOBS) / self.id.partition(".")[0])

    @property
    def model(self) -> Path:
        return self.origin.folder / "model"

    def models(self, count: int) -> list[Path]:
        """In the order of their names in `job.json`."""
        return [self.model, *(self.model.with_name(f"model-{number}") for number in range(2, count + 1))]

    @property
    def settings(self) -> Path:
        return self.origin.folder / "settings.toml"

    @property
    def meshes(self) -> Path:
        """A folder that makes a rerun or an errand quicker."""
        return self.origin.folder / "meshes"

    @property
    def files(self) -> Path:
        return self.folder / "files"

    @property
    def work(self) -> Work:
        return Work(self.folder / "work")

    def order(self) -> Order | None:
        return read_record(self.folder / "job.json", Order)

    def outcome(self) -> Outcome | None:
        return read_record(self.folder / "outcome.json", Outcome)

    def exists(self) -> bool:
        return (self.folder / "job.json").exists()

    def has_ended(self) -> bool:
        return (self.folder / "outcome.json").exists()

    def is_active(self) -> bool:
        return self.exists() and not self.has_ended()

    def place(self, order: Order) -> None:
        """Room for the outcome is taken now, so that even a full disk can be reported."""
        (self.folder / "outcome.lock").touch()
        write_whole(self.folder / "outcome.reserve", b" " * _RESERVE)
        write_whole(self.folder / "job.json", order.model_dump_json(indent=1).encode())
        sync_folder(self.folder)

    def succeed(
        self, files: Path | None, summary: Summary, stability: StabilityVerdict, resizing: Sequence[str] = ()
    ) -> None:
        self._end(Outcome(state="done", summary=summary, stability=stability, resizing=list(resizing)), files)

    def fail(self, kind: ErrorKind, error: str) -> None:
        text = error[:_LONGEST_ERROR].encode(errors="replace").decode()
        self._end(Outcome(state="failed", error=text, error_kind=kind), None)

    def _end(self, outcome: Outcome, files: Path | None) -> None:
        """The first outcome stands."""
        if not self.is_active():
            return
        with locked(self.folder / "outcome.lock", 30) as had:
            if not had or not self.is_active():
                return
            shutil.rmtree(self.files, ignore_errors=True)
            if files:
                files.rename(self.files)
            reserve = self.folder / "outcome.reserve"
            reserve.touch()
            with reserve.open("r+b") as file:
                file.write(outcome.model_dump_json(indent=1).encode())
                file.truncate()
                file.flush()
                os.fsync(file.fileno())
            reserve.rename(self.folder / "outcome.json")
            sync_folder(self.folder)
        log.info("job %s: %s%s", self.id, outcome.state, f": {outcome.error!r}" if outcome.error else "")
        self.work.clear()
