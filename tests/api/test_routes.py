import json
import tomllib
from datetime import datetime, timedelta

import pytest

from loadpath.worker.files import MEDIA_TYPES, USUAL
from tests.api.in_process import MODEL, STABILITY, SUMMARY, Routes


@pytest.fixture
def api(tmp_path):
    return Routes(tmp_path)


def settings_of(api, id_):
    return tomllib.loads(api.get(f"/v1/jobs/{id_}/settings").text)


def test_a_job_is_queued_and_then_has_its_summary_and_files(api):
    id_ = api.submit("Dækø hus.ifc")
    queued = api.get(f"/v1/jobs/{id_}").json()
    assert (queued["name"], queued["state"], queued["summary"]) == ("Dækø hus.ifc", "queued", None)
    assert queued["progress"] == {"stage": "queued", "fraction": 0.0}
    assert api.get(f"/v1/jobs/{id_}/files/results.json").status_code == 409
    api.finish(id_)
    done = api.get(f"/v1/jobs/{id_}").json()
    assert (done["state"], done["summary"], done["files"]) == ("done", SUMMARY, list(USUAL))
    assert (queued["stability"], done["stability"]) == (None, STABILITY)
    finished, expires = (datetime.fromisoformat(done[key]) for key in ("finished", "expires"))
    assert expires - finished == timedelta(days=30)
    for name in USUAL:
        answer = api.get(f"/v1/jobs/{id_}/files/{name}")
        assert (answer.text, answer.headers["content-type"]) == (f"the {name}", MEDIA_TYPES[name])


def test_a_failed_job_has_its_error_and_no_files(api):
    id_ = api.submit()
    api.store.job(id_).fail("input", "house.ifc: the file is empty")
    job = api.get(f"/v1/jobs/{id_}").json()
    assert (job["state"], job["error_kind"], job["files"]) == ("failed", "input", [])
    assert job["error"] == "house.ifc: the file is empty"
    assert api.get(f"/v1/jobs/{id_}/files/results.json").status_code == 409


def test_only_the_files_asked_for_are_made_with_the_job(api):
    id_ = api.submit(only="results.json, view.html")
    api.finish(id_)
    assert api.get(f"/v1/jobs/{id_}").json()["files"] == ["results.json", "view.html"]
    assert "Choose from" in api.get(f"/v1/jobs/{id_}/files/view.gif").json()["detail"]


def test_the_list_is_newest_first_and_paged(api):
    ids = [api.submit() for _ in range(3)]
    assert [job["id"] for job in api.get("/v1/jobs").json()["jobs"]] == ids[::-1]
    page = api.get("/v1/jobs?limit=1&offset=1").json()
    assert ([job["id"] for job in page["jobs"]], page["total"]) == ([ids[1]], 3)
    assert api.get("/v1/jobs?limit=0").json()["detail"].startswith("limit:")


def test_a_removed_job_leaves_nothing(api):
    id_ = api.submit()
    api.finish(id_)
    assert api.delete(f"/v1/jobs/{id_}").status_code == 204
    assert [api.get(f"/v1/jobs/{id_}").status_code, api.delete(f"/v1/jobs/{id_}").status_code] == [404, 404]
    assert api.stored() == []


def test_a_rerun_keeps_the_model_and_settings_even_if_the_first_job_goes(api):
    first = api.submit(settings=b'# mine\nannex = "NO"\n')
    second = api.post(f"/v1/jobs/{first}/reruns").json()["id"]
    api.delete(f"/v1/jobs/{first}")
    job = api.get(f"/v1/jobs/{second}").json()
    assert (job["name"], job["rerun_of"]) == ("house.ifc", first)
    assert api.store.job(second).model.read_bytes() == MODEL
    assert api.get(f"/v1/jobs/{second}/settings").text == '# mine\nannex = "NO"\n'


def test_changes_merge_tables_and_their_rules_come_last(api):
    given = """annex = "NO"
        gap = 0.1
        site = { snow_sk = 4.5, terrain = "I" }
        rule = [{ select = "IfcBeam", material = "C18" }, { select = "IfcSlab", use = "A" }]"""
    first = api.submit(settings=given.encode())
    changes = {"gap": None, "site": {"snow_sk": 2}, "rule": [{"select": "IfcBeam", "material": "C24"}]}
    second = api.post(f"/v1/jobs/{first}/reruns", files={"changes": (None, json.dumps(changes))}).json()["id"]
    assert settings_of(api, second) == {
        "annex": "NO",
        "site": {"snow_sk": 2, "terrain": "I"},
        "rule": [{"select": "IfcSlab", "use": "A"}, {"select": "IfcBeam", "material": "C24"}],
    }
    assert settings_of(api, first)["site"]["snow_sk"] == 4.5


def test_settings_may_come_as_text_or_as_windows_saved_them(api):
    as_text = api.post("/v1/jobs", files={"model": ("a.ifc", MODEL)}, data={"settings": 'annex = "NO"'})
    assert settings_of(api, as_text.json()["id"]) == {"annex": "NO"}
    id_ = api.submit(settings='annex = "NO"\r\n'.encode("utf-16"), changes='{"fire": "R30"}')
    assert settings_of(api, id_) == {"annex": "NO", "fire": "R30"}


@pytest.mark.parametrize(
    ("fields", "told"),
    [
        ({"settings": b"anex = 'NO'"}, "mine.toml: "),
        ({"settings": b"annex = NO"}, "line 1"),
        ({"changes": "{"}, "changes: not valid JSON"),
        ({"changes": "[1]"}, "JSON object"),
        ({"changes": '{"site": {"snow_sk": -1}}'}, "snow_sk"),
        ({"changes": '{"rule": [3]}'}, "rule"),
        ({"changes": '{"rule": [{"select": "IfcBeam", "use": null}]}'}, "changes: "),
        ({"changes": '{"rule": [{"select": "IfcBeam, Name=\\ud800", "use": "A"}]}'}, "changes: "),
        ({"only": "../job.json"}, "cannot write"),
        ({"setings": "x"}, "no field 'setings'"),
    ],
)
def test_a_wrong_field_is_refused_with_its_cause(api, fields, told):
    answer = api.send_model(**fields)
    assert (answer.status_code, api.stored()) == (422, [])
    assert told in answer.json()["detail"]
    assert str(api.store.folder) not in answer.text


def test_a_form_without_one_whole_model_is_refused(api):
    form = {"content-type": "multipart/form-data; boundary=b"}
    cut = b'--b\r\nContent-Disposition: form-data; name="model"; filename="a.ifc"\r\n\r\nISO-10303'
    answers = [
        api.post("/v1/jobs"),
        api.post("/v1/jobs", files={"settings": ("a.toml", b"")}),
        api.post("/v1/jobs", files=[("model", ("a.ifc", MODEL)), *[("settings", ("a.toml", b""))] * 2]),
        api.post("/v1/jobs", content=MODEL),
        api.post("/v1/jobs", content=cut, headers=form),
        api.post("/v1/jobs", content=b"no boundary", headers=form),
    ]
    assert [answer.status_code for answer in answers] == [422, 422, 422, 415, 400, 400]
    assert api.stored() == []


def test_health_says_why_no_job_can_run(api):
    answer = api.get("/healthz")
    assert (answer.status_code, answer.json()) == (503, {"detail": "The broker does not answer."})


def test_openapi_describes_the_public_routes_and_no_others(api):
    paths = api.get("/openapi.json").json()["paths"]
    assert {(method.upper(), path) for path, methods in paths.items() for method in methods} == {
        ("POST", "/v1/jobs"),
        ("GET", "/v1/jobs"),
        ("GET", "/v1/jobs/{id}"),
        ("DELETE", "/v1/jobs/{id}"),
        ("GET", "/v1/jobs/{id}/files/{name}"),
        ("GET", "/v1/jobs/{id}/settings"),
        ("POST", "/v1/jobs/{id}/reruns"),
        ("GET", "/healthz"),
    }
    form = paths["/v1/jobs"]["post"]["requestBody"]["content"]["multipart/form-data"]["schema"]
    assert form["required"] == ["model"]
