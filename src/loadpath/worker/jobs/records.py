"""What the data folder says of a job. These are stored, so a change needs a new format and a migration."""

import json
from datetime import UTC, datetime
from pathlib import Path
from typing import Literal, TypeVar

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field

from loadpath.checks.records import Status
from loadpath.checks.results import Summary

FORMAT = 1

ErrorKind = Literal["input", "limit", "fault"]


class RecordError(Exception):
    """A record that is damaged, or of a newer format."""


class Record(BaseModel):
    model_config = ConfigDict(frozen=True)


class Allowance(Record):
    """What one job may use. It travels with the job, so workers need no settings of their own."""

    unpacked_mb: float
    seconds: float
    memory_mb: float


class Order(Record):
    """`job.json`: what was asked for. It never changes."""

    format: Literal[1] = 1
    models: tuple[str, ...] = Field(min_length=1)  # their names
    owner: str | None  # a digest of the token
    created: AwareDatetime = Field(default_factory=lambda: datetime.now(UTC))
    files: tuple[str, ...]  # as `--only` names them
    allowance: Allowance
    rerun_of: str | None = None

    @property
    def name(self) -> str:
        return " + ".join(self.models)


class StabilityVerdict(Record):
    status: Status
    reason: str | None = None


class Outcome(Record):
    """`outcome.json`: how it ended. It is written once."""

    format: Literal[1] = 1
    state: Literal["done", "failed"]
    finished: AwareDatetime = Field(default_factory=lambda: datetime.now(UTC))
    summary: Summary | None = None  # that of `results.json`, whose keys stay
    stability: StabilityVerdict | None = None
    resizing: list[str] = []
    error: str | None = None
    error_kind: ErrorKind | None = None


Stored = TypeVar("Stored", Order, Outcome)


def read_record(path: Path, kind: type[Stored]) -> Stored | None:
    try:
        document = json.loads(path.read_bytes())
        if document["format"] > FORMAT:
            raise RecordError(
                f"The job's {path.name} has format {document['format']}, and this LoadPath reads format "
                f"{FORMAT}. Upgrade LoadPath."
            )
        return kind.model_validate(document)
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        raise RecordError(f"The job's {path.name} cannot be read: {error.strerror}.") from error
    except (ValueError, KeyError, TypeError) as error:
        raise RecordError(f"The job's {path.name} is damaged.") from error
