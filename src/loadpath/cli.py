"""The command line. Each command imports what it needs, so that `--help` is quick."""

import gc
import io
import os
import sys
import traceback
from collections.abc import Callable
from enum import IntEnum, StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loadpath import InputError
from loadpath.cli_service import serve, worker

if TYPE_CHECKING:
    from loadpath.checks.results import Results
    from loadpath.reports.diff import Diff
    from loadpath.structure.settings import Settings
    from loadpath.worker.files import Store
    from loadpath.worker.models import ModelFile

app = typer.Typer(
    help="Load takedown and Eurocode checks, straight from an architect's IFC model.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

Models = Annotated[
    list[Path],
    typer.Argument(metavar="MODEL...", help="An .ifc or .ifczip file, or several of one building."),
]


class Exit(IntEnum):
    HOLDS = 0
    FAILS = 1
    BAD_INPUT = 2
    OUR_FAULT = 3
    INCOMPLETE = 4


class FailOn(StrEnum):
    INCOMPLETE = "incomplete"
    FAIL = "fail"
    NEVER = "never"


class Format(StrEnum):
    TEXT = "text"
    MARKDOWN = "markdown"


Gate = Annotated[FailOn, typer.Option(help="What gives an exit code other than 0.")]


def _print_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        typer.echo(f"loadpath {version('loadpath')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version and exit.")
    ] = False,
) -> None:
    pass


@app.command()
def check(
    paths: Models,
    settings: Annotated[Path | None, typer.Option(metavar="FILE", help="Settings in TOML.")] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the results.")] = Path(
        "loadpath-out"
    ),
    fail_on: Gate = FailOn.INCOMPLETE,
    only: Annotated[str | None, typer.Option(metavar="NAME,...", help="Write just these files.")] = None,
    server: Annotated[
        str | None, typer.Option(metavar="URL", help="Check on this service; its token is LOADPATH_TOKEN.")
    ] = None,
    baseline: Annotated[
        Path | None,
        typer.Option(
            metavar="RESULTS", help="Earlier results. Only what is new or worse sets the exit code."
        ),
    ] = None,
) -> None:
    """Check a building from one model or several, and write the results, checked copies and a 3D view.

    Exit codes: 0 all is checked and holds; 1 something fails; 2 bad input; 3 our fault; 4 incomplete.
    """
    from rich.console import Console

    from loadpath.reports.diff import compare
    from loadpath.reports.diff_text import gate_text
    from loadpath.reports.results_file import read_results
    from loadpath.reports.terminal import print_summary
    from loadpath.reports.wording import plain
    from loadpath.structure.settings_file import load_settings
    from loadpath.worker.files import check_folder, chosen_outputs, drafted, files_of, write_files
    from loadpath.worker.models import model_files

    names = chosen_outputs(only)
    given = load_settings(settings)
    earlier = read_results(baseline) if baseline else None
    # A run that replaced its own baseline would pass when it is repeated.
    kept = [baseline, baseline / "results.json"] if baseline else []
    models = model_files(paths)
    files = list(files_of(names, [model.name for model in models]))
    check_folder(out, files, [*paths, *([settings] if settings else []), *kept])
    console = Console(markup=False, highlight=False, emoji=False)

    def say(line: str) -> None:
        console.print(line, style="dim", soft_wrap=True)

    if server is None:
        with drafted(files, out) as store:
            results, resizing = _check_here(models, given, names, store, say)
    else:
        from loadpath.api.client import ServiceFaultError, check_on_server

        try:
            results, contents, resizing = check_on_server(server, models, settings, names, say)
        except ServiceFaultError as error:
            typer.echo(f"Error: {error}", err=True)
            raise typer.Exit(Exit.OUR_FAULT) from None
        write_files(contents, out)
    print_summary(results, console)
    for line in resizing:
        console.print(plain(line), soft_wrap=True)
    changes = compare(earlier, results) if earlier else None
    if changes:
        console.print(gate_text(changes), soft_wrap=True)
    console.print(f"\nWritten to {out}: {', '.join(files)}", soft_wrap=True)
    if "view.html" in names:
        console.print(f"Open the view: {(out / 'view.html').absolute()}", soft_wrap=True)
    raise typer.Exit(gate_code(changes, fail_on) if changes else exit_code(results, fail_on))


def _check_here(
    models: list["ModelFile"],
    settings: "Settings",
    names: list[str],
    store: "Store",
    say: Callable[[str], None],
) -> tuple["Results", list[str]]:
    from loadpath.worker.cores import usable_cores
    from loadpath.worker.kept_meshes import user_folder
    from loadpath.worker.outputs import resizing_lines, store_outputs
    from loadpath.worker.pipeline import run
    from loadpath.worker.stages import WORDING, Stage

    def progress(stage: Stage) -> None:
        say(f"{WORDING[stage]} ...")

    cores = usable_cores()
    finished = run(models, settings, progress, cores=cores, cache=user_folder())
    progress(Stage.WRITING)
    store_outputs(finished, names, store, cores)
    # Freeing a large run takes a second. In a cycle it lasts until the exit, where `main` stops collection.
    cycle: list[object] = [finished]
    cycle.append(cycle)
    return finished.assessment.results, resizing_lines(finished, names)


@app.command()
def init(paths: Models) -> None:
    """Print starter settings for a model."""
    import loadpath
    from loadpath.worker.starter import starter_settings

    typer.echo(starter_settings(loadpath.check(paths)).encode(), nl=False)


@app.command()
def explain(
    results: Annotated[Path, typer.Argument(metavar="RESULTS", help="A results.json, or its folder.")],
    element: Annotated[str, typer.Argument(metavar="ELEMENT", help="A GlobalId or a name.")],
) -> None:
    """Show an element's loads, its path to the ground and its working."""
    from loadpath.reports.explain import explain
    from loadpath.reports.results_file import read_results

    typer.echo(explain(read_results(results), element))


@app.command()
def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD_RESULTS", help="A results.json, or its folder.")],
    new: Annotated[Path, typer.Argument(metavar="NEW_RESULTS", help="That of the later revision.")],
    format_: Annotated[Format, typer.Option("--format", help="How to print it.")] = Format.TEXT,
    fail_on: Gate = FailOn.INCOMPLETE,
) -> None:
    """Say what newly fails, what was mended and what moved between two revisions.

    Exit codes: 0 nothing is new or worse; 1 a new or worse failure; 2 bad input; 3 our fault; 4 a new gap.
    """
    from loadpath.reports.diff import compare
    from loadpath.reports.diff_text import diff_markdown, diff_text
    from loadpath.reports.results_file import read_results

    changes = compare(read_results(old), read_results(new))
    # Markdown goes to a file, which must be UTF-8 whatever the terminal's code page is.
    typer.echo(diff_markdown(changes).encode() if format_ is Format.MARKDOWN else diff_text(changes))
    raise typer.Exit(gate_code(changes, fail_on))


@app.command()
def floors(
    study: Annotated[Path, typer.Argument(metavar="STUDY", help="A span and candidate floors, in TOML.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the results.")] = Path(
        "loadpath-out"
    ),
) -> None:
    """Compare floor build-ups for one span, and rank them.

    Exit codes: 0 a candidate meets the requirements; 1 none does; 2 bad input; 3 our fault.
    """
    from rich.console import Console

    from loadpath.reports.study.terminal import print_study
    from loadpath.worker.study import STUDY_OUTPUTS, run_study

    results = run_study(study, out)
    console = Console(markup=False, highlight=False, emoji=False)
    print_study(results, console)
    console.print(f"\nWritten to {out}: {', '.join(STUDY_OUTPUTS)}", soft_wrap=True)
    raise typer.Exit(Exit.HOLDS if results.winner else Exit.FAILS)


app.command()(serve)
app.command()(worker)


def exit_code(results: "Results", fail_on: FailOn) -> Exit:
    summary = results.summary
    if fail_on is FailOn.NEVER:
        return Exit.HOLDS
    if summary.fail or results.stability.status == "fail":
        return Exit.FAILS
    unrouted = any(balance.unrouted_kN for balance in results.loads.values())
    incomplete = summary.not_checked or unrouted or results.stability.status == "not_checked"
    if not summary.passed or (incomplete and fail_on is FailOn.INCOMPLETE):
        return Exit.INCOMPLETE
    return Exit.HOLDS


def gate_code(changes: "Diff", fail_on: FailOn) -> Exit:
    """As `exit_code`, for what is new or clearly worse."""
    if fail_on is FailOn.NEVER:
        return Exit.HOLDS
    if changes.has_new_failure:
        return Exit.FAILS
    if changes.checks_nothing or (changes.has_new_gap and fail_on is FailOn.INCOMPLETE):
        return Exit.INCOMPLETE
    return Exit.HOLDS


def main() -> None:
    # A run keeps nearly all that it makes, and its matrices are small, so collection and threads only cost.
    gc.set_threshold(5_000_000)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a name from the model may not fit the terminal's code page
    try:
        app(prog_name="loadpath")
    except InputError as error:
        typer.echo(f"Error: {error}", err=True)
        sys.exit(Exit.BAD_INPUT)
    except Exception:
        traceback.print_exc()
        typer.echo(
            "This is a fault in LoadPath, not in your model. Please report it with the lines above.", err=True
        )
        sys.exit(Exit.OUR_FAULT)
    finally:
        gc.freeze()  # or the interpreter's exit walks every object once more
