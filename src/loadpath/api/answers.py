"""What the routes answer, as OpenAPI describes it."""

from datetime import datetime, timedelta
from typing import Literal

from pydantic import BaseModel, ConfigDict

from loadpath.checks.results import Summary
from loadpath.worker.files import COPIES, copy_names, files_of
from loadpath.worker.jobs.job import Job
from loadpath.worker.jobs.records import ErrorKind, Order, StabilityVerdict
from loadpath.worker.stages import Stage


class Answer(BaseModel):
    model_config = ConfigDict(use_attribute_docstrings=True)


class Accepted(Answer):
    id: str


class Problem(Answer):
    detail: str


class Health(Answer):
    workers: int


class Progress(Answer):
    stage: Stage | None
    """Null once the job has failed."""
    fraction: float


class JobModel(Answer):
    name: str
    checked: str
    """The name of its checked copy."""
    sized: str


class JobStatus(Answer):
    id: str
    name: str
    """That of the uploaded file, or those of several with " + " between."""
    models: list[JobModel]
    state: Literal["queued", "running", "done", "failed"]
    progress: Progress
    created: datetime
    finished: datetime | None = None
    expires: datetime | None = None
    """When it will be removed."""
    summary: Summary | None = None
    stability: StabilityVerdict | None = None
    """The verdict on the bracing, which `summary` does not count."""
    error: str | None = None
    error_kind: ErrorKind | None = None
    """Whether the input is wrong, a limit of the service was met, or LoadPath is at fault."""
    files: list[str] = []
    """Those that were made with the job. Any other is made when it is first asked for."""
    resizing: list[str] = []
    """If `files` has sized.ifc or sized.csv: what was changed and what could not be, in words."""
    rerun_of: str | None = None


class JobList(Answer):
    jobs: list[JobStatus]
    """The newest first."""
    total: int


def status_of(job: Job, order: Order, keep: timedelta | None) -> JobStatus:
    # In this order, since a job's scratch folder goes just after its outcome comes.
    stage, fraction = job.work.progress()
    outcome = job.outcome()
    checked, sized = (copy_names(output, order.models) for output in COPIES)
    status = JobStatus(
        id=job.id,
        name=order.name,
        models=[JobModel(name=name, checked=checked[name], sized=sized[name]) for name in order.models],
        state="queued" if stage is Stage.QUEUED else "running",
        progress=Progress(stage=stage, fraction=fraction),
        created=order.created,
        rerun_of=order.rerun_of,
    )
    if outcome is None:
        return status
    is_done = outcome.state == "done"
    ended = {key: value for key, value in outcome if key != "format"}
    return status.model_copy(
        update={
            **ended,
            "progress": Progress(stage=Stage.DONE if is_done else None, fraction=1.0),
            "expires": outcome.finished + keep if keep else None,
            "files": list(files_of(order.files, order.models)) if is_done else [],
        }
    )
