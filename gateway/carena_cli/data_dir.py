"""The folder in which a local platform keeps its store, and the nats-server that serves it."""

import asyncio
import json
import os
import secrets
from collections.abc import Awaitable, Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TypeVar

from filelock import FileLock, Timeout
from pydantic import SecretStr

from carena.bus.connection import Bus
from carena.bus.streams import STORE_FORMAT
from carena.errors import CarenaError, ConflictError
from carena.settings import Settings
from carena_cli.nats_server import free_port, nats_command
from carena_cli.supervisor import Child, stop_all

CONNECT_S = 30
Answer = TypeVar("Answer")


def _pointed_at(settings: Settings, data_dir: Path) -> Settings:
    server = json.loads((data_dir / "nats.conf").read_text(encoding="utf-8"))
    address, token = SecretStr(f"nats://{server['listen']}"), SecretStr(server["authorization"]["token"])
    return settings.model_copy(update={"nats": address, "nats_token": token})


@contextmanager
def own_nats(settings: Settings, data_dir: Path) -> Iterator[tuple[Settings, Child]]:
    """Start nats-server on the folder. Gives the settings that reach it, and its process."""
    marker = data_dir / "format"
    try:
        if marker.exists() and marker.read_text().strip() not in map(str, range(1, STORE_FORMAT + 1)):
            raise CarenaError(f"{data_dir} has a newer format than this Carena reads. It was left untouched.")
        data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
        lock = FileLock(data_dir / "lock", timeout=0).acquire()
    except Timeout:
        raise ConflictError(f"Another Carena is using {data_dir}. Stop it, or give another --data-dir.") from None
    except OSError as error:
        raise CarenaError(f"Cannot keep data in {data_dir}: {error.strerror}.") from None
    with lock, (data_dir / "nats.log").open("wb") as log:
        if not marker.exists():
            marker.write_text(f"{STORE_FORMAT}\n")
        command = nats_command(data_dir, free_port(), secrets.token_hex(24))
        server = Child("nats-server", command, dict(os.environ), log).start()
        try:
            yield _pointed_at(settings, data_dir), server
        finally:
            stop_all([server], drain=True)


def store_name(settings: Settings, data_dir: Path) -> str:
    """With no credentials in it."""
    if settings.nats is None:
        return f"in {data_dir.resolve()}"
    return "at " + ", ".join(each.rpartition("@")[2] for each in settings.nats.get_secret_value().split(","))


def with_bus(settings: Settings, data_dir: Path, action: Callable[[Bus], Awaitable[Answer]]) -> Answer:
    """Act on the store at the NATS address, or else on the folder's, whether or not a platform is serving it."""

    async def act(reaching: Settings) -> Answer:
        bus = Bus(reaching, "command")
        try:
            await asyncio.wait_for(bus.open(whole=False), CONNECT_S)
        except TimeoutError:
            raise CarenaError(
                f"Waited {CONNECT_S} s for {bus.waiting_for}. Does it answer, and with JetStream?"
            ) from None
        try:
            return await action(bus)
        finally:
            await bus.close()

    with ExitStack() as stack:
        if settings.nats is None:
            try:
                settings, _ = stack.enter_context(own_nats(settings, data_dir))
            except ConflictError:
                settings = _pointed_at(settings, data_dir)
        return asyncio.run(act(settings))
