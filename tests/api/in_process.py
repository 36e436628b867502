"""The routes without a worker: a job stays queued until a test ends it."""

from datetime import timedelta

from fastapi.testclient import TestClient

from loadpath.api.access import owners_of
from loadpath.api.app import create_app
from loadpath.api.service import Limits, Service
from loadpath.checks.results import Summary
from loadpath.worker.jobs.broker import celery_app
from loadpath.worker.jobs.keeper import Keeper
from loadpath.worker.jobs.records import Allowance, StabilityVerdict
from loadpath.worker.jobs.store import Store

MODEL = b"ISO-10303-21;"
SUMMARY = {"pass": 3, "fail": 1, "not_checked": 2, "pass_on_assumptions": 0, "max_utilisation": 1.5}
STABILITY = {"status": "fail", "reason": "No bracing."}


class Routes(TestClient):
    def __init__(self, folder, *, tokens=(), upload_mb=1.0, queue=10):
        self.store = Store(folder / "data")
        self.store.create()
        keeper = Keeper(self.store, celery_app(self.store, None), timedelta(days=30))
        limits = Limits(upload_mb, queue, Allowance(unpacked_mb=1, seconds=10, memory_mb=100))
        app = create_app(Service(self.store, keeper, limits, owners_of(tokens)))
        super().__init__(app, base_url="http://127.0.0.1:8000")

    def send_model(self, name="house.ifc", content=MODEL, settings=None, headers=None, **fields):
        files = {"model": (name, content), **({"settings": ("mine.toml", settings)} if settings else {})}
        return self.post("/v1/jobs", files=files, data=fields, headers=headers)

    def submit(self, *arguments, **options):
        answer = self.send_model(*arguments, **options)
        assert answer.status_code == 202, answer.text
        return answer.json()["id"]

    def finish(self, id_):
        job = self.store.job(id_)
        made = job.folder / "made"
        made.mkdir()
        for name in job.order().files:
            (made / name).write_text(f"the {name}")
        job.succeed(made, Summary.model_validate(SUMMARY), StabilityVerdict.model_validate(STABILITY))

    def stored(self):
        return [path for path in self.store.folder.rglob("*") if path.is_file()]
