"""The `carena` command. Each command imports what it needs, so that the light ones start at once."""

import gc
import logging
import signal
import sys
from typing import Annotated

import typer

from carena import __version__
from carena.errors import CarenaError
from carena.kit.garbage import collect_seldom
from carena_cli import designing, hull, operating
from carena_cli.erp import command as erp

app = typer.Typer(
    help="Concept design of small ships.", no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False
)
app.add_typer(designing.app)
app.add_typer(hull.app)
app.add_typer(operating.app)
app.add_typer(erp.app, name="erp")


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"carena {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    _version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    # So that what was started is stopped. A shell starts its background jobs with SIGINT ignored.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    logging.getLogger("carena").addHandler(logging.NullHandler())  # only the platform's processes keep a log
    collect_seldom()
    try:
        app()
    except CarenaError as error:
        sys.exit(f"error: {error}")
    except OSError as error:
        sys.exit(f"error: {error.filename or 'input or output'}: {error.strerror}")
    finally:
        gc.freeze()  # Python would walk all the libraries' objects once more before it exits
