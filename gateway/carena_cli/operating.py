"""The commands that run a platform and look after its store."""

import time
from contextlib import suppress
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from carena.errors import NotFoundError
from carena.operations import SERVICES
from carena.settings import Settings, settings_with

app = typer.Typer()
keys = typer.Typer(help="Create, list and revoke API keys.", no_args_is_help=True)
app.add_typer(keys, name="keys")

tenants = typer.Typer(help="List and delete tenants.", no_args_is_help=True)
app.add_typer(tenants, name="tenants")

DATA_DIR = Path("carena-data")
NEW_STORE = "warning: that store is new. If your platform keeps another, give its --data-dir or --nats."
Host = Annotated[str | None, typer.Option(help="Address to listen on.", show_default="127.0.0.1")]
Port = Annotated[int | None, typer.Option(min=1, max=65535, help="HTTP port.")]
Nats = Annotated[str | None, typer.Option(help="NATS address.", metavar="URL")]
DataDir = Annotated[Path, typer.Option(envvar="CARENA_DATA_DIR", help="The store's folder, where --nats is not given.")]
Anonymous = Annotated[bool, typer.Option("--allow-anonymous", help="Serve any address though there are no API keys.")]


def existing_store(nats: str | None, data_dir: Path) -> Settings:
    if (settings := settings_with(nats=nats)).nats is None and not (data_dir / "format").exists():
        raise NotFoundError(f"There is no store in {data_dir}. Give its --data-dir, or --nats.")
    return settings


class Scope(StrEnum):
    read = "read"
    write = "write"
    admin = "admin"


@app.command()
def serve(
    host: Host = None,
    port: Port = None,
    data_dir: DataDir = DATA_DIR,
    nats: Nats = None,
    workers: Annotated[int, typer.Option(min=1, help="Processes for each service.")] = 1,
    anonymous: Anonymous = False,
) -> None:
    """Run the whole platform until stopped, by default on port 8000."""
    from carena_cli.launcher import platform

    settings = settings_with(
        host=host, nats=nats, port=port or settings_with().port or 8000, allow_anonymous=anonymous or None
    )
    with suppress(KeyboardInterrupt), platform(settings, data_dir, workers=workers) as running:
        running.wait_until_ready()
        typer.echo(f"Carena is ready at {running.url}", err=True)
        while True:
            time.sleep(0.2)
            running.revive()
            running.mend_store()


@app.command()
def gateway(host: Host = None, port: Port = None, nats: Nats = None, anonymous: Anonymous = False) -> None:
    """Run the gateway alone."""
    from carena_gateway.app import run_gateway

    run_gateway(settings_with(host=host, port=port, nats=nats, allow_anonymous=anonymous or None))


@app.command()
def service(
    name: str,
    host: Host = None,
    port: Port = None,
    nats: Nats = None,
    http: Annotated[bool, typer.Option(help="Open the service's own port, by default 8001 to 8005.")] = True,
    anonymous: Anonymous = False,
) -> None:
    """Run one service alone. With no NATS address it answers HTTP only."""
    from carena.kit.service import run_service

    if name not in SERVICES:
        raise NotFoundError(f"There is no service {name!r}. The services are {', '.join(SERVICES)}.")
    settings = settings_with(host=host, port=port, nats=nats, allow_anonymous=anonymous or None)
    own_port = settings.port or 8001 + SERVICES.index(name)
    run_service(name, settings.model_copy(update={"port": own_port if http else None}))


@app.command("compile")
def compile_kernels() -> None:
    """Compile the services' kernels now, and not at their first start."""
    from carena.kit.dispatch import load

    for name in SERVICES:
        typer.echo(f"Compiling {name}", err=True)
        load(b"", service=name)


@keys.command("create")
def create_key(
    tenant: Annotated[str, typer.Option(help="`default` owns what was stored before there were keys.")] = "default",
    scope: Scope = Scope.write,
    label: str | None = None,
    rate: Annotated[float, typer.Option(help="Requests a second, on each gateway.")] = 100,
    max_body_mb: Annotated[float, typer.Option(help="Largest request.")] = 512,
    data_dir: DataDir = DATA_DIR,
    nats: Nats = None,
) -> None:
    """Print a new key. It cannot be shown again."""
    from carena.bus.connection import Bus
    from carena.kit.keys import create_key
    from carena_cli.data_dir import store_name, with_bus
    from carena_gateway.backup import require_whole

    fields = {
        "tenant": tenant,
        "scope": scope.value,
        "label": label,
        "requests_per_s": rate,
        "max_body_mb": max_body_mb,
    }
    settings = settings_with(nats=nats)

    async def create(bus: Bus) -> None:
        await require_whole(bus)
        typer.echo(await create_key(bus, **fields))
        typer.echo(f"The key is in the store {store_name(settings, data_dir)}.", err=True)
        if bus.was_empty:
            typer.echo(NEW_STORE, err=True)

    with_bus(settings, data_dir, create)


@keys.command("list")
def list_keys(data_dir: DataDir = DATA_DIR, nats: Nats = None) -> None:
    """Print each key's id, tenant, scope, state and label."""
    from carena.bus.connection import Bus
    from carena.kit.keys import key_records
    from carena_cli.data_dir import with_bus

    async def show(bus: Bus) -> None:
        async for key in key_records(bus).all():
            typer.echo(
                "\t".join([key.id, key.tenant, key.scope, "revoked" if key.revoked_at else "active", key.label or ""])
            )

    with_bus(existing_store(nats, data_dir), data_dir, show)


@keys.command("revoke")
def revoke_key(
    key_id: Annotated[str, typer.Argument(metavar="ID")], data_dir: DataDir = DATA_DIR, nats: Nats = None
) -> None:
    """Revoke a key by the id that `list` shows."""
    from carena.kit.keys import revoke_key
    from carena_cli.data_dir import with_bus

    with_bus(existing_store(nats, data_dir), data_dir, lambda bus: revoke_key(bus, key_id))


@tenants.command("list")
def list_tenants(data_dir: DataDir = DATA_DIR, nats: Nats = None) -> None:
    """Print each tenant that has data or an active key."""
    from carena_cli.data_dir import with_bus
    from carena_gateway.removal import tenants_of

    for name in with_bus(existing_store(nats, data_dir), data_dir, tenants_of):
        typer.echo(name)


@tenants.command("delete")
def delete_tenant(
    name: str,
    yes: Annotated[bool, typer.Option("--yes", help="Do not ask first.")] = False,
    data_dir: DataDir = DATA_DIR,
    nats: Nats = None,
) -> None:
    """Delete all of a tenant's runs, studies, hulls, catalogues and webhooks, and revoke its keys."""
    from carena_cli.data_dir import store_name, with_bus
    from carena_gateway.removal import delete_tenant

    settings = existing_store(nats, data_dir)
    if not yes:
        typer.confirm(f"Delete everything of {name} in the store {store_name(settings, data_dir)}?", abort=True)
    with_bus(settings, data_dir, lambda bus: delete_tenant(bus, name))


@app.command()
def backup(file: Path, data_dir: DataDir = DATA_DIR, nats: Nats = None) -> None:
    """Write the whole store to a file, whether or not the platform is running."""
    from carena_cli.data_dir import with_bus
    from carena_gateway.backup import back_up

    settings = existing_store(nats, data_dir)
    typer.echo(f"Wrote {with_bus(settings, data_dir, lambda bus: back_up(bus, file))} entries to {file}", err=True)


@app.command()
def restore(file: Path, data_dir: DataDir = DATA_DIR, nats: Nats = None) -> None:
    """Fill an empty store from a backup."""
    from carena_cli.data_dir import with_bus
    from carena_gateway.backup import restore

    typer.echo(
        f"Restored {with_bus(settings_with(nats=nats), data_dir, lambda bus: restore(bus, file))} entries", err=True
    )
