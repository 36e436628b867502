"""The command line, the service alone, and Redis with two workers write the same bytes."""

import base64
import json
import subprocess

import pytest
import redis as redis_client

from loadpath.worker.jobs.broker import BEGUN, CHECK, NEW, START
from samples.builder import Model, Rect
from tests.api.services import Faults, Redis, Served, files_of, loadpath, wait_for, worker

FILES = "results.json,checked.ifc,view.html,elements.csv"
SETTINGS = """
fire = "R30"

[[rule]]
select = "IfcColumn, IfcBeam, Name=Frame"
ends = "rigid"

[[rule]]
select = "IfcSlab"
use = "A"
"""


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    """A floor on two portal frames, and enough loose posts for a second batch of members."""
    folder, m = tmp_path_factory.mktemp("inputs"), Model()
    for y in (0, 4):
        for x in (0, 4.8):
            m.column("Frame", (x, y, 0), (x, y, 2.6), Rect(0.24, 0.24), "GL30c")
        m.beam("Frame", (-0.12, y, 2.8), (4.92, y, 2.8), Rect(0.2, 0.4), "GL30c")
    for x in range(9):
        m.beam("Joist", (0.6 * x, -0.1, 3.12), (0.6 * x, 4.1, 3.12), Rect(0.09, 0.24), "C24")
    m.slab("Deck", [(-0.1, -0.1), (4.9, -0.1), (4.9, 4.1), (-0.1, 4.1)], 3.262, 0.022, "Plywood")
    for number in range(500):
        x, y = 10 + number % 25, number // 25
        m.column("Post", (x, y, 0), (x, y, 1 + number / 500), Rect(0.2, 0.2), "C24")
    (folder / "settings.toml").write_text(SETTINGS)
    return m.write(folder / "hold@batch-0.ifc"), folder / "settings.toml"


@pytest.fixture(scope="module")
def expected(inputs, tmp_path_factory):
    out = tmp_path_factory.mktemp("out")
    options = ("--settings", inputs[1], "--out", out, "--only", FILES, "--fail-on", "never")
    subprocess.run(loadpath("check", inputs[0], *options), check=True, capture_output=True)
    return {name: (out / name).read_bytes() for name in FILES.split(",")}


def differing(files, expected):
    return [name for name in expected if files[name] != expected[name]]


def test_the_model_has_fire_a_floor_and_frames(expected):
    elements = {e["name"]: e for e in json.loads(expected["results.json"])["elements"].values()}
    assert {"fire", "floor"} <= elements["Joist"].keys()
    assert elements["Frame"]["design_forces"]["compression_kN"] > 0  # in the beam, from its rigid corners


def test_the_service_alone_gives_the_same_bytes(inputs, expected, tmp_path):
    with Served(tmp_path, "--concurrency", 1) as served:
        job = served.submit(*inputs, only=FILES)
        assert not differing(files_of(served, job), expected)
        stability = json.loads(expected["results.json"])["stability"]
        found = served.http.get(f"/v1/jobs/{job}").json()["stability"]
        assert found == {key: stability[key] for key in ("status", "reason")}


def test_two_workers_give_the_same_bytes_from_small_json_messages(inputs, expected, tmp_path, redis_server):
    faults = Faults(tmp_path)
    with (
        Redis(redis_server, tmp_path) as redis,
        Served(tmp_path, "--broker", redis.url) as served,
        redis_client.Redis.from_url(redis.url) as queues,
    ):
        wait_for(lambda: "Ready to accept" in redis.log(), "Redis")
        id_ = served.submit(*inputs, only=FILES)
        start = wait_for(lambda: queues.lrange(NEW, 0, -1))
        with worker(served, redis, "first", faults.env) as first:
            faults.engine_of(id_)  # held in the fire's batch, so the other worker must do the rest
            work = served.data / "jobs" / id_ / "work/data"
            batches = int((work / "batches").read_text())
            chord = queues.lrange(BEGUN, 0, -1)
            with worker(served, redis, "second") as second:
                wait_for(lambda: len(list(work.glob("batch-*.done"))) == batches - 1, "the second worker")
                faults.lift(id_)
                assert not differing(files_of(served, id_), expected)
    assert batches >= 4  # fire, a floor, and two of members
    assert f"job {id_}: batch-0" in first.log()
    assert f"job {id_}: batch-{batches - 1}" in second.log()
    messages = [json.loads(message) for message in start + chord]
    assert {message["headers"]["task"] for message in messages} == {START, CHECK}
    assert max(map(len, start + chord)) < 3000
    for message in messages:
        assert message["content-type"] == "application/json"
        assert json.loads(base64.b64decode(message["body"]))[0][0] == id_
