"""The command, through its real entry point; in a process of its own only where that matters."""

import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import version
from typing import NamedTuple

import ifcopenshell
import ifcopenshell.util.element
import jsonschema
import pytest

import loadpath
from loadpath.cli import main
from loadpath.reports.schema import SCHEMA_FILE
from loadpath.structure.settings_file import load_settings
from samples.builder import Model, Rect
from samples.pavilion import IFC_FILE, SETTINGS_FILE
from tests.ifc_bridge.models import SCHEMAS, faults

REPEATABLE = ["results.json", "checked.ifc", "view.html", "elements.csv"]
SETTINGS = """
braced_elsewhere = {braced}
[[rule]]
select = "IfcBeam"
restrained = true
loads = [{{ case = "Q", line = {line} }}]
"""
# A 115 × 360 mm beam has W = 2.48e6 mm³. Over 4 m, 1.5 × 2 kN/m gives 2.4 MPa and 1.5 × 40 kN/m gives
# 48 MPa, against about 20 MPa for GL30c.
LIGHT, HEAVY = 2.0, 40.0


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs `loadpath` in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("gc.set_threshold", lambda *_: None)  # it would outlast the test

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["loadpath", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return Outcome(stop.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def check(command, tmp_path):
    """Checks a model with a line load on its beams, into `out`."""

    def run(model, *options, line=LIGHT, braced=True, only="results.json"):
        path = model.write(tmp_path / "model.ifc") if isinstance(model, Model) else model
        (tmp_path / "settings.toml").write_text(SETTINGS.format(braced=str(braced).lower(), line=line))
        return command("check", path, "--settings", "settings.toml", "--out", "out", "--only", only, *options)

    return run


def in_new_process(*arguments, cwd=None, **variables):
    done = subprocess.run(
        [sys.executable, *arguments], cwd=cwd, env=os.environ | variables, capture_output=True
    )
    return Outcome(
        done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace")
    )


def goalpost(model=None, y=0.0, material="GL30c", beam="Beam"):
    """A beam of 4 m on two posts."""
    model = model or Model()
    for name, x in (("Left", 0), ("Right", 4)):
        model.column(f"{name} {y:g}", (x, y, 0), (x, y, 3), Rect(0.2, 0.2), material)
    model.beam(beam, (-0.1, y, 3.18), (4.1, y, 3.18), Rect(0.115, 0.36), material)
    return model


def partly_aluminium():
    return goalpost(goalpost(), y=20, material="Aluminium", beam="Other")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def results_in(folder):
    return json.loads((folder / "results.json").read_bytes())


def statuses(folder):
    return {element["name"]: element["status"] for element in results_in(folder)["elements"].values()}


@pytest.mark.parametrize(
    ("build", "given", "codes"),
    [
        pytest.param(goalpost, {}, (0, 0, 0), id="holds"),
        pytest.param(goalpost, {"line": HEAVY}, (1, 1, 0), id="fails"),
        pytest.param(partly_aluminium, {}, (4, 0, 0), id="an element is not checked"),
        pytest.param(partly_aluminium, {"line": HEAVY}, (1, 1, 0), id="fails and is incomplete"),
        pytest.param(goalpost, {"braced": False}, (1, 1, 0), id="free to sway"),
        pytest.param(lambda: goalpost(material="Aluminium"), {}, (4, 4, 0), id="nothing is checked"),
        pytest.param(Model, {}, (4, 4, 0), id="nothing to check"),
    ],
)
def test_the_exit_code_follows_the_results_and_fail_on(check, tmp_path, build, given, codes):
    found = [check(build(), "--fail-on", level, **given).code for level in ("incomplete", "fail", "never")]
    assert tuple(found) == codes
    assert check(build(), **given).code == codes[0]
    assert results_in(tmp_path / "out")["format"] == 1


def test_a_fault_of_ours_exits_3_and_leaves_earlier_output(check, tmp_path, monkeypatch):
    check(goalpost(), only="results.json,elements.csv")
    before = contents(tmp_path / "out")
    monkeypatch.setattr("loadpath.worker.outputs.elements_csv", lambda _: 1 / 0)
    outcome = check(goalpost(), "--fail-on", "never", line=HEAVY, only="results.json,elements.csv")
    assert outcome.code == 3
    assert "ZeroDivisionError" in outcome.err
    assert "fault in LoadPath" in outcome.err
    assert contents(tmp_path / "out") == before


def test_the_terminal_shows_the_counts_the_worst_element_and_the_view(check, tmp_path):
    model = goalpost(beam="[bold]Bjelke\x1b[2J")
    out = check(model, line=HEAVY, only="view.html").out
    assert re.search(r"2 pass\s+1 fail\s+0 not checked", out)
    assert "[bold]Bjelke" in out
    assert "\x1b[2J" not in out
    assert str(tmp_path / "out" / "view.html") in out


@pytest.mark.parametrize("names", [["checked.ifc"], ["elements.csv", "view.html"]])
def test_only_writes_just_the_files_named(check, tmp_path, names):
    assert check(goalpost(), only=", ".join(names)).code == 0
    assert sorted(contents(tmp_path / "out")) == names


def assert_refused(outcome, *words):
    assert outcome.code == 2
    assert outcome.err.startswith("Error: ")
    assert len(outcome.err.splitlines()) == 1
    assert "Traceback" not in outcome.out + outcome.err
    assert [word for word in words if word not in outcome.err] == []


@pytest.fixture
def earlier_output(tmp_path):
    """Asserts that the test leaves it as it was."""
    folder = tmp_path / "out"
    folder.mkdir()
    for name in REPEATABLE:
        (folder / name).write_text(f"an earlier {name}")
    before = contents(folder)
    yield folder
    assert contents(folder) == before


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda _: b"", "empty"),
        (lambda data: data[: len(data) // 2], "truncated"),
        (lambda data: data[: data.rindex(b"ENDSEC")], "truncated"),
        (lambda _: b"%PDF-1.7\n\xe2\xe3\xcf\xd3\x00", "not an IFC file"),
        (lambda data: data.replace(b"'IFC4'", b"'IFC9'"), "unknown schema 'IFC9'"),
        (lambda _: b"PK\x03\x04 and no more", "zip"),
    ],
)
def test_a_bad_model_is_refused_with_its_cause(command, tmp_path, earlier_output, spoil, cause):
    (tmp_path / "bad.ifc").write_bytes(spoil(IFC_FILE.read_bytes()))
    assert_refused(
        command("check", "bad.ifc", "--out", earlier_output, "--fail-on", "never"), "bad.ifc", cause
    )
    assert_refused(command("init", "bad.ifc"), "bad.ifc", cause)


def test_a_zip_is_read_unless_it_unpacks_beyond_the_limit(command, tmp_path, earlier_output, monkeypatch):
    path = goalpost().write(tmp_path / "model.ifc")
    with zipfile.ZipFile("model.ifczip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(path, "model.ifc")
    assert loadpath.check("model.ifczip") == loadpath.check(path)
    monkeypatch.setattr("loadpath.ifc_bridge.source.LARGEST_TEXT", path.stat().st_size - 1)
    assert_refused(command("check", "model.ifczip", "--out", earlier_output), "model.ifczip", "limit")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("annex = ", ["wrong.toml"]),
        ('anex = "NO"', ["wrong.toml", "anex", "annex"]),
        ("[site]\nsnow_sk = -1", ["wrong.toml", "snow_sk"]),
        ('[[rule]]\nselect = "IfcBeam"\nmaterial = "GL31c"', ["GL31c", "GL3"]),
        ('[[rule]]\nselect = "IfcBeam, IfcColumm"\nservice_class = 2', ["IfcColumm", "IfcColumn"]),
    ],
)
def test_wrong_settings_are_refused_with_their_place(command, tmp_path, earlier_output, text, words):
    (tmp_path / "wrong.toml").write_text(text)
    assert_refused(command("check", IFC_FILE, "--settings", "wrong.toml", "--out", earlier_output), *words)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["absent.ifc"], ["absent.ifc", "no such file"]),
        (["."], ["folder"]),
        ([IFC_FILE, "--settings", "absent.toml"], ["absent.toml"]),
        ([IFC_FILE, "--only", "results.json,view.jpg"], ["view.jpg", "view.png"]),
        ([IFC_FILE, "--only", ","], ["--only"]),
        ([IFC_FILE, "--out", "out/results.json"], ["--out", "is a file"]),
        (["out/checked.ifc", "--out", "out"], ["checked.ifc", "is the input"]),
    ],
)
def test_a_wrong_argument_is_refused_before_a_folder_is_made(
    command, tmp_path, earlier_output, arguments, words
):
    assert_refused(command("check", *arguments), *words)
    assert list(tmp_path.iterdir()) == [earlier_output]


@pytest.mark.parametrize("arguments", [["check"], ["check", IFC_FILE, "--fail-on", "always"], ["chek"]])
def test_wrong_usage_exits_2(command, arguments):
    outcome = command(*arguments)
    assert outcome.code == 2
    assert "Usage: loadpath" in outcome.err


def test_the_process_itself_exits_2_and_the_parser_adds_no_message(tmp_path):
    (tmp_path / "bad.ifc").write_bytes(IFC_FILE.read_bytes().replace(b"'Post A1'", b"'Post A1"))
    assert_refused(in_new_process("-m", "loadpath", "check", "bad.ifc", cwd=tmp_path), "bad.ifc", "line")


def test_one_broken_element_is_not_checked_and_the_run_goes_on(check, tmp_path):
    model = goalpost()
    model.beam("Broken", (0, 20, 3), (4, 20, 3), Rect(0.123, 0.2), "GL30c")
    path = model.write(tmp_path / "broken.ifc")
    text, removed = re.subn(r"#\d+=IFCRECTANGLEPROFILEDEF.*0\.123.*\n", "", path.read_text())
    assert removed == 1
    path.write_text(text)
    assert check(path, only=",".join(REPEATABLE)).code == 4
    expected = {"Left 0": "pass", "Right 0": "pass", "Beam": "pass", "Broken": "not_checked"}
    assert statuses(tmp_path / "out") == expected
    (broken,) = (e for e in results_in(tmp_path / "out")["elements"].values() if e["name"] == "Broken")
    assert broken["reason"]


def check_pavilion(folder, seed):
    for path in (IFC_FILE, SETTINGS_FILE):
        shutil.copy(path, folder)
    options = ("--settings", folder / SETTINGS_FILE.name, "--only", ",".join(REPEATABLE))
    model = folder / IFC_FILE.name
    outcome = in_new_process("-m", "loadpath", "check", model, *options, cwd=folder, PYTHONHASHSEED=seed)
    assert (outcome.code, outcome.err) == (1, "")
    assert model.read_bytes() == IFC_FILE.read_bytes()
    return folder / "loadpath-out"


@pytest.fixture(scope="module")
def pavilion_out(tmp_path_factory):
    return check_pavilion(tmp_path_factory.mktemp("first"), seed="1")


def test_the_same_input_gives_the_same_bytes_in_another_folder_and_hash_order(pavilion_out, tmp_path):
    folder = tmp_path / "på et annet sted"
    folder.mkdir()
    first, second = contents(pavilion_out), contents(check_pavilion(folder, seed="2"))
    assert [name for name in REPEATABLE if first[name] != second[name]] == []


def test_the_results_follow_their_schema(pavilion_out):
    jsonschema.validate(results_in(pavilion_out), json.loads(SCHEMA_FILE.read_bytes()))


def test_python_gets_the_same_results_from_a_file_or_a_mapping(pavilion_out):
    for settings in (str(SETTINGS_FILE), tomllib.loads(SETTINGS_FILE.read_text(encoding="utf-8"))):
        assert loadpath.check(IFC_FILE, settings).model_dump(mode="json") == results_in(pavilion_out)
    with pytest.raises(loadpath.InputError, match="anex"):
        loadpath.check(IFC_FILE, {"anex": "NO"})


def test_each_element_of_the_copy_has_its_result_in_a_set_of_its_own(pavilion_out):
    copy, elements = ifcopenshell.open(pavilion_out / "checked.ifc"), results_in(pavilion_out)["elements"]
    sets = {
        element.GlobalId: ifcopenshell.util.element.get_pset(element, "LoadPath_Results")
        for element in copy.by_type("IfcElement")
    }
    assert {key: (s["Status"], s.get("Utilisation"), s["GoverningCheck"]) for key, s in sets.items()} == {
        key: (e["status"], e["utilisation"], e["governing"] or "none") for key, e in elements.items()
    }
    assert len({found["id"] for found in sets.values()}) == len(elements)


@pytest.mark.parametrize("schema", SCHEMAS)
def test_the_copy_is_valid_and_checking_it_again_changes_nothing(check, tmp_path, schema):
    check(goalpost(Model(schema, unit="mm")), only="results.json,checked.ifc")
    first = (tmp_path / "out").rename(tmp_path / "first")
    assert faults(ifcopenshell.open(first / "checked.ifc")) == []
    assert check(first / "checked.ifc", only="results.json,checked.ifc").code == 0
    assert contents(tmp_path / "out") == contents(first)


def test_init_prints_settings_that_change_nothing(command, tmp_path):
    outcome = command("init", IFC_FILE)
    assert (outcome.code, outcome.err) == (0, "")
    assert load_settings(tomllib.loads(outcome.out)) == load_settings(None)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("name", [None, 'Beam "A", 1.5 ø\\', "Beam\nannex = 1"])
def test_the_rules_from_init_can_all_be_uncommented(command, tmp_path, name):
    model = goalpost(material="Wood", beam=name).write(tmp_path / "model.ifc") if name else IFC_FILE
    text = re.sub(r"^# (?=\[\[rule]]|\w+ = )", "", command("init", model).out, flags=re.MULTILINE)
    settings = tomllib.loads(text)
    assert settings["rule"]
    results = loadpath.check(model, settings)
    assert [warning for warning in results.warnings if "selects" in warning] == []
    assert results.summary.pass_on_assumptions == 0


def test_explain_takes_a_name_or_a_global_id_and_follows_the_load_down(command, pavilion_out):
    (key,) = (k for k, e in results_in(pavilion_out)["elements"].items() if e["name"] == "Upper post A3")
    outcome = command("explain", pavilion_out / "results.json", "Upper post A3")
    assert outcome.code == 0
    assert command("explain", pavilion_out, key) == outcome
    story = ["from Roof beam A", "Transfer beam", "Post A2", "Pad A2", "the ground", "EN 1995-1-1 6.3.2"]
    assert re.search(".*".join(story), outcome.out, re.DOTALL)


def test_explain_suggests_the_nearest_name(command, pavilion_out):
    outcome = command("explain", pavilion_out, "Transfer baem")
    assert (outcome.code, outcome.out) == (2, "")
    assert "Transfer beam" in outcome.err


@pytest.mark.parametrize("text", [None, "", '{"format": 1}', "[]"])
def test_explain_refuses_what_is_not_results(command, tmp_path, text):
    if text is not None:
        (tmp_path / "other.json").write_text(text)
    assert_refused(command("explain", "other.json", "Beam"), "other.json")


@pytest.mark.parametrize("arguments", [["--help"], ["check", "--help"]])
def test_help_imports_no_heavy_library(arguments):
    outcome = in_new_process("-X", "importtime", "-m", "loadpath", *arguments)
    assert (outcome.code, outcome.out[:15]) == (0, "Usage: loadpath")
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in outcome.err.splitlines()}
    assert "typer" in imported
    assert not imported & {"ifcopenshell", "numpy", "scipy", "shapely", "pyvista", "PIL"}


def test_a_baseline_lets_an_old_failure_through_and_stops_a_worse_one(check, command, tmp_path):
    assert check(goalpost(), line=HEAVY).code == 1
    (tmp_path / "out").rename(tmp_path / "base")
    same = check(goalpost(), "--baseline", "base", line=HEAVY)
    assert (same.code, "nothing is new or worse; still failing" in same.out) == (0, True)
    assert results_in(tmp_path / "out") == results_in(tmp_path / "base")
    assert command("diff", "base", "out").code == 0
    worse = check(goalpost(), "--baseline", "base/results.json", line=1.2 * HEAVY)
    assert (worse.code, "Failing, and clearly worse" in worse.out) == (1, True)
    assert command("diff", "base", "out").code == 1
    assert check(goalpost(material="Aluminium"), "--baseline", "base", line=HEAVY).code == 4


@pytest.mark.parametrize("baseline", ["out", "out/results.json"])
def test_a_run_never_replaces_its_own_baseline(check, baseline):
    check(goalpost())
    refused = check(goalpost(), "--baseline", baseline, line=HEAVY)
    assert (refused.code, "never changed" in refused.err) == (2, True)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('{"format": 1, "summ', "line 1"),
        ('{"format": 1}', "damaged"),
        ('{"format": 2}', "upgrade"),
        ("[]", "not a"),
    ],
)
def test_a_broken_or_newer_results_file_is_bad_input(check, command, tmp_path, content, words):
    (tmp_path / "bad.json").write_text(content)
    outcomes = [check(goalpost(), "--baseline", "bad.json")]
    assert not (tmp_path / "out").exists()
    check(goalpost())
    outcomes += [command("diff", "bad.json", "out"), command("diff", "out", "bad.json")]
    for outcome in (*outcomes, command("explain", "bad.json", "Beam")):
        assert (outcome.code, outcome.out) == (2, "")
        assert outcome.err.startswith("Error: bad.json")
        assert words in outcome.err


def test_results_with_only_the_first_keys_of_format_1_open(check, command, tmp_path):
    check(goalpost(), line=HEAVY)
    found = results_in(tmp_path / "out")
    keys = (
        "ifc_class name status utilisation governing reason assumptions length_m section material supports "
        "design_forces deflection_mm checks"
    )
    old = {key: found[key] for key in ("format", "summary", "loads", "wind", "skipped", "warnings")}
    old["stability"] = {"status": "pass", "reason": None}
    old["elements"] = {
        id_: {key: element[key] for key in keys.split()} | {"floor": {"f1_Hz": 11.3, "w_1kN_mm": 0.4}}
        for id_, element in found["elements"].items()
    }
    (tmp_path / "old.json").write_text(json.dumps(old))
    assert command("diff", "old.json", "out").code == 0
    assert command("explain", "old.json", "Beam").code == 0
    assert check(goalpost(), "--baseline", "old.json", line=HEAVY).code == 0


def test_the_version_is_that_of_the_distribution():
    done = subprocess.run(
        [sys.executable, "-m", "loadpath", "--version"], capture_output=True, text=True, check=True
    )
    assert done.stdout == f"loadpath {version('loadpath')}\n"
