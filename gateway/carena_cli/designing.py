"""The commands that calculate."""

import gc
import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Literal

import typer

app = typer.Typer()

Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Url = Annotated[str | None, typer.Option(envvar="CARENA_URL", help="A running platform; else one is started.")]
Key = Annotated[str | None, typer.Option(envvar="CARENA_KEY", help="Its API key.")]


Out = Annotated[Path | None, typer.Option(help="Folder for the result, the reports and the drawings.")]
Lang = Annotated[Literal["en", "pt-BR"], typer.Option(help="Of the summary and the reports.")]
Workers = Annotated[int, typer.Option(min=1, help="Processes for each service, where it starts its own.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with 3 on a failing verdict.")]
Every = Annotated[bool, typer.Option("--all", help="Show every check, not only the tightest.")]


class Movable(StrEnum):
    hull = "hull"
    layout = "layout"
    machinery = "machinery"


@app.command("study", help="Run a study of variants. The same as `run`, which takes every kind of file.")
@app.command()
def run(
    file: str,
    as_json: Json = False,
    out: Out = None,
    lang: Lang = "en",
    url: Url = None,
    key: Key = None,
    workers: Workers = 1,
    strict: Strict = False,
    every_check: Every = False,
) -> None:
    """Run a design or another kind of file. FILE may be -, or an example's name."""
    from carena.models.kinds import AnyDocument
    from carena_cli.running import Runner

    with Runner(url, key, workers, lang) as runner:
        ended = runner.finish(runner.read(file, AnyDocument), as_json=as_json)
        runner.present(ended, out, as_json=as_json, every_check=every_check)
    if strict and ended.verdict == "fail":
        raise typer.Exit(3)


@app.command()
def fix(
    file: str,
    to: Annotated[Path | None, typer.Option(help="The mended file.", show_default="FILE.fixed.yaml")] = None,
    allow: Annotated[list[Movable] | None, typer.Option(help="What may change; all three if left out.")] = None,
    as_json: Json = False,
    out: Out = None,
    lang: Lang = "en",
    url: Url = None,
    key: Key = None,
    workers: Workers = 1,
    strict: Strict = False,
) -> None:
    """Find the smallest change of a design that passes every check, and write the mended file."""
    from carena_cli.fixing import read_fix, write_mended
    from carena_cli.running import Runner

    with Runner(url, key, workers, lang) as runner:
        given = read_fix(runner, file, [each.value for each in allow or ()])
        ended = runner.finish(given.fix, as_json=as_json)
        try:
            write_mended(runner, given, ended.result, to)
        finally:
            runner.present(ended, out, as_json=as_json)
    if strict and ended.verdict == "fail":
        raise typer.Exit(3)


@app.command()
def calc(operation: Annotated[str, typer.Argument(metavar="SERVICE/OPERATION")], file: str) -> None:
    """Carry out one operation and print its result. FILE may be -."""
    gc.disable()  # most of the time goes to loading libraries, which leaves no garbage
    from carena_library import running

    typer.echo(running.calc(operation, file).model_dump_json(indent=2))


@app.command()
def example(name: Annotated[str | None, typer.Argument()] = None, as_json: Json = False) -> None:
    """List the examples, or print one."""
    from carena.example_files import example_names, example_summary, example_text
    from carena.files.documents import read_document

    if name is None:
        summaries = {each: example_summary(each) for each in example_names()}
        typer.echo(
            json.dumps(summaries, indent=2) if as_json else "\n".join(f"{a:24}{b}" for a, b in summaries.items())
        )
    elif as_json:
        typer.echo(json.dumps(read_document(example_text(name).encode(), name), indent=2))
    else:
        typer.echo(example_text(name).encode(), nl=False)


@app.command()
def schema() -> None:
    """Print the JSON Schema of design files, for an editor."""
    from carena.models.kinds import file_schema

    typer.echo(json.dumps(file_schema(), indent=1))
