"""The commands that calculate."""

import json
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from carena.errors import CarenaError

if TYPE_CHECKING:
    from carena.client import Client

app = typer.Typer()

Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Url = Annotated[str | None, typer.Option(envvar="CARENA_URL", help="A running platform; else one is started.")]
Key = Annotated[str | None, typer.Option(envvar="CARENA_KEY", help="Its API key.")]


@app.command("study", help="Run a study of variants. The same as `run`, which takes every kind of file.")
@app.command()
def run(
    file: str,
    as_json: Json = False,
    out: Annotated[Path | None, typer.Option(help="Folder for the result, the reports and the drawings.")] = None,
    lang: Annotated[Literal["en", "pt-BR"], typer.Option(help="Of the reports.")] = "en",
    url: Url = None,
    key: Key = None,
    workers: Annotated[int, typer.Option(min=1, help="Processes for each service, where it starts its own.")] = 1,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 3 on a failing verdict.")] = False,
    every_check: Annotated[bool, typer.Option("--all", help="Show every check, not only the tightest.")] = False,
) -> None:
    """Run a design or another kind of file. FILE may be -, or an example's name."""
    from carena.client import Client
    from carena.files.inputs import load
    from carena.models.kinds import AnyDocument
    from carena_cli.launcher import passing_platform
    from carena_cli.outputs import write_outputs
    from carena_cli.summary import print_summary

    with ExitStack() as stack:

        @cache
        def client() -> "Client":
            """Started only once the file has been read, so that a mistake in it shows at once."""
            return stack.enter_context(
                Client(url or stack.enter_context(passing_platform(workers=workers)).url, key, retries=4)
            )

        sources: dict[str, Any] = {}
        document = load(file, AnyDocument, lambda data, options: client().upload_hull(data, **dict(options)), sources)
        started: Any = (client().start_study if document.kind == "study" else client().start_run)(document)
        typer.echo(f"Running {document.name}", err=True)
        ended = client().wait(started, progress=lambda text: typer.echo(text, err=True))
        if as_json:
            typer.echo(ended.model_dump_json(indent=1))
        if ended.result is None:
            raise CarenaError.from_problem(ended.error) if ended.error else CarenaError("The run was cancelled.")
        try:
            if out:
                write_outputs(client(), ended, out, lang, sources)
                typer.echo(f"Wrote the reports to {out}", err=True)
        finally:  # the verdict comes last, and comes even where the folder cannot be written
            if not as_json:
                print_summary(ended.result, every_check=every_check)
    if strict and ended.result.verdict == "fail":
        raise typer.Exit(3)


@app.command()
def calc(operation: Annotated[str, typer.Argument(metavar="SERVICE/OPERATION")], file: str) -> None:
    """Carry out one operation and print its result. FILE may be -."""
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
