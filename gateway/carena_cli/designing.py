"""The commands that calculate."""

import json
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from carena.errors import CarenaError, Problem

app = typer.Typer()


@app.command()
def run(
    file: str,
    as_json: Annotated[bool, typer.Option("--json", help="Print the run as JSON.")] = False,
    out: Annotated[Path | None, typer.Option(help="Folder for the result.")] = None,
    url: Annotated[str | None, typer.Option(envvar="CARENA_URL", help="A running platform.")] = None,
    strict: Annotated[bool, typer.Option(help="Exit with 3 on a failing verdict.")] = False,
) -> None:
    """Take a design round the spiral."""
    import httpx

    from carena.models.design import Design
    from carena.models.kinds import Run
    from carena.validation import parse
    from carena_cli.inputs import load_document
    from carena_cli.launcher import passing_platform
    from carena_cli.summary import print_summary

    design = parse(Design, load_document(file))
    with ExitStack() as stack:
        http = stack.enter_context(httpx.Client(base_url=url or stack.enter_context(passing_platform()).url))
        answer, shown = http.post("/v1/runs", json=design.model_dump(mode="json")), None
        while answer.is_success and not (current := Run.model_validate_json(answer.content)).finished:
            if current.progress != shown:
                typer.echo(shown := current.progress, err=True)
            answer = http.get(f"/v1/runs/{current.id}", headers={"Prefer": "wait=0.1"})
    if answer.is_error:
        raise CarenaError.from_problem(Problem.model_validate_json(answer.content))
    if current.result is None:
        raise CarenaError.from_problem(current.error) if current.error else CarenaError("The run was cancelled.")
    if out:
        out.mkdir(parents=True, exist_ok=True)
        (out / "run.json").write_bytes(answer.content)
    typer.echo(answer.text) if as_json else print_summary(current.result)
    if strict and current.result.verdict == "fail":
        raise typer.Exit(3)


@app.command()
def calc(operation: Annotated[str, typer.Argument(metavar="SERVICE/OPERATION")], file: str) -> None:
    """Carry out one operation and print its result. FILE may be -."""
    from carena.kit.dispatch import calculate
    from carena.operations.registry import operation_named
    from carena.validation import parse
    from carena_cli.inputs import load_document

    chosen = operation_named(operation)
    typer.echo(calculate(chosen, parse(chosen.request, load_document(file))).model_dump_json(indent=2))


@app.command()
def example(
    name: Annotated[str | None, typer.Argument()] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, not YAML.")] = False,
) -> None:
    """List the examples, or print one."""
    from carena.example_files import example_names, example_summary, example_text
    from carena.files.documents import read_document

    if name is None:
        for each in example_names():
            typer.echo(f"{each:24}{example_summary(each)}")
    elif as_json:
        typer.echo(json.dumps(read_document(example_text(name).encode(), name), indent=2))
    else:
        typer.echo(example_text(name), nl=False)
