"""The whole platform on one machine: nats-server, the gateway and the five services, each a process."""

import os
import secrets
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

import httpx
from filelock import FileLock, Timeout

from carena.errors import CarenaError
from carena.kit.serving import listen
from carena.operations.registry import SERVICES
from carena.settings import Settings
from carena_cli.nats_server import free_port, nats_command
from carena_cli.supervisor import Child, stop_all

START_S = 180


@dataclass(frozen=True)
class Platform:
    url: str
    children: list[Child]

    def revive(self) -> None:
        for child in self.children:
            child.revive()

    def wait_until_ready(self) -> None:
        end, state = time.monotonic() + START_S, "the gateway does not answer"
        with httpx.Client(trust_env=False, verify=False) as http:  # plain HTTP, so no certificates to load
            while time.monotonic() < end:
                self.revive()
                try:
                    answer = http.get(f"{self.url}/readyz")
                    if answer.is_success:
                        return
                    state = answer.text
                except httpx.TransportError:
                    pass
                time.sleep(0.05)
        raise CarenaError(f"The platform was not ready after {START_S} s: {state}")


@contextmanager
def locked(data_dir: Path) -> Iterator[None]:
    try:
        data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
        lock = FileLock(data_dir / "lock", timeout=0).acquire()
    except Timeout:
        raise CarenaError(f"Another Carena is using {data_dir}. Stop it, or give another --data-dir.") from None
    except OSError as error:
        raise CarenaError(f"Cannot keep data in {data_dir}: {error.strerror}.") from None
    with lock:
        yield


@contextmanager
def platform(
    settings: Settings, data_dir: Path, *, workers: int = 1, log: IO[bytes] | None = None, drain: bool = True
) -> Iterator[Platform]:
    port = settings.port or free_port()
    listen(settings.host, port).close()  # a taken port is better reported here than by a child
    environment = {name: value for name, value in os.environ.items() if name != "CARENA_PORT"}
    carena = [sys.executable, "-P", "-m", "carena_cli"]
    bus: list[Child] = []
    children: list[Child] = []
    with ExitStack() as stack:
        if settings.nats:
            environment["CARENA_NATS"] = settings.nats.get_secret_value()
        else:
            stack.enter_context(locked(data_dir))
            nats_port, token = free_port(), secrets.token_hex(24)
            environment |= {"CARENA_NATS": f"nats://127.0.0.1:{nats_port}", "CARENA_NATS_TOKEN": token}
            nats_log = stack.enter_context((data_dir / "nats.log").open("wb"))
            stack.callback(stop_all, bus, drain=drain)
            bus.append(
                Child("nats-server", nats_command(data_dir, nats_port, token), dict(os.environ), nats_log).start()
            )
        stack.callback(stop_all, children, drain=drain)
        gateway = [*carena, "gateway", "--host", settings.host, "--port", str(port)]
        children.append(Child("gateway", gateway, environment, log).start())
        for service in SERVICES * workers:
            children.append(Child(service, [*carena, "service", service, "--no-http"], environment, log).start())
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(settings.host, settings.host)
        yield Platform(str(httpx.URL(scheme="http", host=host, port=port)), bus + children)


@contextmanager
def passing_platform(*, workers: int = 1) -> Iterator[Platform]:
    """A platform for one command, which leaves nothing behind."""
    with TemporaryDirectory(prefix="carena-") as folder, (Path(folder) / "log").open("w+b") as log:
        settings = Settings(host="127.0.0.1", port=None)
        with platform(settings, Path(folder), workers=workers, log=log, drain=False) as running:
            try:
                running.wait_until_ready()
            except CarenaError as error:
                log.seek(0)
                raise CarenaError(f"{error} Its log ends:\n{log.read().decode(errors='replace')[-2000:]}") from None
            yield running
