"""The `carena` command. Each command imports what it needs, so that the light ones start at once."""

import json
import signal
import sys
import time
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated, Any

import typer

from carena.errors import CarenaError, Problem
from carena.settings import Settings

app = typer.Typer(help="Concept design of small ships.", no_args_is_help=True, add_completion=False)

Host = Annotated[str | None, typer.Option(help="Address to listen on.", show_default="127.0.0.1")]
Port = Annotated[int | None, typer.Option(min=1, max=65535, help="HTTP port.")]
Nats = Annotated[str | None, typer.Option(help="NATS address.", metavar="URL")]


def _settings(**flags: Any) -> Settings:
    return Settings(**{name: value for name, value in flags.items() if value is not None})


@app.command()
def serve(
    host: Host = None,
    port: Port = None,
    data_dir: Annotated[Path, typer.Option(envvar="CARENA_DATA_DIR", help="Where runs are kept.")] = Path(
        "carena-data"
    ),
    nats: Nats = None,
    workers: Annotated[int, typer.Option(min=1, help="Processes for each service.")] = 1,
) -> None:
    """Run the whole platform until stopped."""
    from carena_cli.launcher import platform

    settings = _settings(host=host, nats=nats, port=port or Settings().port or 8000)
    try:
        with platform(settings, data_dir, workers=workers) as running:
            running.wait_until_ready()
            typer.echo(f"Carena is ready at {running.url}", err=True)
            while True:
                time.sleep(0.2)
                running.revive()
    except KeyboardInterrupt:
        pass


@app.command()
def gateway(host: Host = None, port: Port = None, nats: Nats = None) -> None:
    """Run the gateway alone."""
    from carena_gateway.app import run_gateway

    run_gateway(_settings(host=host, port=port, nats=nats))


@app.command()
def service(name: str, host: Host = None, port: Port = None, nats: Nats = None, http: bool = True) -> None:
    """Run one service alone. With no NATS address it answers HTTP only."""
    from carena.kit.service import run_service
    from carena.operations.registry import SERVICES, operations_of

    operations_of(name)
    settings = _settings(host=host, port=port, nats=nats)
    own_port = settings.port or 8001 + SERVICES.index(name)
    run_service(name, settings.model_copy(update={"port": own_port if http else None}))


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
    from carena.models.runs import Run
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


def main() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that what was started is stopped
    try:
        app()
    except CarenaError as error:
        typer.echo(f"error: {error}", err=True)
        sys.exit(1)
