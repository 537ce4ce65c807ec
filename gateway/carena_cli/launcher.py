"""The whole platform on one machine: nats-server, the gateway and the five services, each a process."""

import os
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

import httpx

from carena.bus.connection import NO_WRITES
from carena.errors import CarenaError
from carena.kit.keys import key_records
from carena.kit.serving import listen
from carena.operations import SERVICES
from carena.settings import Settings, settings_with
from carena_cli.data_dir import own_nats, with_bus
from carena_cli.nats_server import free_port
from carena_cli.supervisor import Child, stop_all

START_S, QUIET_S, LOOK_S, ROOM_BYTES = 600, 8, 3, 16_000_000
FIRST_START = "If this is a first start, the kernels take about a minute to compile."


@dataclass
class Platform:
    url: str
    children: list[Child]
    own_store: tuple[Path, Child] | None = None  # its folder, and the nats-server that keeps it
    _looked_at: float = 0

    def mend_store(self) -> None:
        """After a full disk nats-server takes no more writes, so it is started again once there is room."""
        if self.own_store is None or time.monotonic() - self._looked_at < LOOK_S:
            return
        (folder, server), self._looked_at = self.own_store, time.monotonic()
        with suppress(httpx.TransportError):
            state = httpx.get(f"{self.url}/readyz", trust_env=False, verify=False).text
            if NO_WRITES in state and shutil.disk_usage(folder).free > ROOM_BYTES:
                print("The store's disk has room again; starting nats-server anew.", file=sys.stderr)
                stop_all([server], drain=True)
                server.start()

    def revive(self) -> None:
        for child in self.children:
            child.revive()

    def wait_until_ready(self) -> None:
        """A long wait says what it is for."""
        start, state, told = time.monotonic(), "The gateway does not answer.", ""
        with httpx.Client(trust_env=False, verify=False) as http:  # plain HTTP, so no certificates to load
            while (waited_s := time.monotonic() - start) < START_S:
                self.revive()
                try:
                    answer = http.get(f"{self.url}/readyz")
                    if answer.is_success:
                        return
                    state = answer.json()["detail"]
                    if waited_s > QUIET_S and state != told:
                        print(state if told else f"{state} {FIRST_START}", file=sys.stderr)
                        told = state
                except (httpx.TransportError, ValueError, KeyError):
                    pass
                time.sleep(0.05)
        raise CarenaError(f"The platform was not ready after {START_S} s: {state}")


@contextmanager
def platform(
    settings: Settings, data_dir: Path, *, workers: int = 1, log: IO[bytes] | None = None, drain: bool = True
) -> Iterator[Platform]:
    port = settings.port or free_port()
    listen(settings.host, port).close()  # a taken port is better reported here than by a child
    carena = [sys.executable, "-P", "-m", "carena_cli"]
    with ExitStack() as stack:
        children: list[Child] = []
        own_store = None
        if settings.nats is None:
            settings, server = stack.enter_context(own_nats(settings, data_dir))
            children.append(server)
            own_store = data_dir, server
        if settings.host != "127.0.0.1":
            from carena.kit.guard import require_keys_off_loopback

            key_ids = with_bus(settings, data_dir, lambda bus: key_records(bus).names())
            require_keys_off_loopback(settings, has_keys=bool(key_ids))
        secrets = {"CARENA_NATS": settings.nats, "CARENA_NATS_TOKEN": settings.nats_token}
        environment = os.environ | {name: secret.get_secret_value() for name, secret in secrets.items() if secret}

        def start(commands: list[tuple[str, list[str]]]) -> None:
            group: list[Child] = []
            stack.callback(stop_all, group, drain=drain)
            for name, arguments in commands:
                group.append(Child(name, [*carena, *arguments], environment, log).start())
            children.extend(group)

        # They stop in the reverse order, so the gateway still has its services while it drains.
        start([(service, ["service", service, "--no-http"]) for service in SERVICES * workers])
        anonymous = ["--allow-anonymous"] * settings.allow_anonymous
        start([("gateway", ["gateway", "--host", settings.host, "--port", str(port), *anonymous])])
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(settings.host, settings.host)
        yield Platform(str(httpx.URL(scheme="http", host=host, port=port)), children, own_store)


@contextmanager
def passing_platform(*, workers: int = 1) -> Iterator[Platform]:
    """A platform for one command, which leaves nothing behind."""
    with TemporaryDirectory(prefix="carena-") as folder, (Path(folder) / "log").open("w+b") as log:
        settings = settings_with(host="127.0.0.1").model_copy(update={"port": None})
        with platform(settings, Path(folder), workers=workers, log=log, drain=False) as running:
            try:
                running.wait_until_ready()
            except CarenaError as error:
                log.seek(0)
                raise CarenaError(f"{error} Its log ends:\n{log.read().decode(errors='replace')[-2000:]}") from None
            yield running
