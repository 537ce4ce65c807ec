"""Running a process: its background work, its HTTP port, and an orderly end."""

import asyncio
import signal
import socket
from collections.abc import Callable
from contextlib import nullcontext
from typing import TYPE_CHECKING, Protocol

from carena.bus.connection import Bus
from carena.errors import CarenaError
from carena.kit.garbage import collect_seldom
from carena.kit.keys import KeyRing
from carena.kit.telemetry import telemetry
from carena.settings import Settings

if TYPE_CHECKING:
    from starlette.types import ASGIApp

DRAIN_S = 20


class Part(Protocol):
    """A worker or the gateway."""

    name: str
    settings: Settings
    stop: asyncio.Event

    @property
    def bus(self) -> Bus | None: ...

    async def work(self) -> None:
        """Take work from the open bus until `stop`, and finish what is in hand."""

    async def close(self) -> None: ...


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0][0]
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        raise CarenaError(
            f"Cannot listen on {host}:{port}: {error.strerror}. Choose another --host or --port."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def run_process(part: Part, make_app: "Callable[[KeyRing], ASGIApp] | None") -> None:
    """Run until SIGTERM or Ctrl-C, then give the work in hand a while to finish."""
    try:
        from uvloop import new_event_loop
    except ImportError:  # there is none for Windows
        from asyncio import new_event_loop  # type: ignore[assignment]
    with telemetry(part.name, part.settings.log_level), asyncio.Runner(loop_factory=new_event_loop) as runner:
        runner.run(_run(part, make_app))


async def _run(part: Part, make_app: "Callable[[KeyRing], ASGIApp] | None") -> None:
    loop = asyncio.get_running_loop()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: loop.call_soon_threadsafe(part.stop.set))

    async def work() -> None:
        if part.bus:
            await part.bus.open()
        collect_seldom()
        await part.work()

    tasks = [working := asyncio.create_task(work())]
    if make_app:
        tasks.append(asyncio.create_task(_serve_http(part, make_app)))
    try:
        await asyncio.wait([*tasks, asyncio.create_task(part.stop.wait())], return_when=asyncio.FIRST_COMPLETED)
        part.stop.set()
        if part.bus and not part.bus.connected:
            working.cancel()  # nothing can be finished; the queue still holds it
        done, _ = await asyncio.wait(tasks, timeout=DRAIN_S)
        for task in done:
            if not task.cancelled():
                task.result()
    finally:
        await part.close()
        if part.bus:
            await part.bus.close()


async def _serve_http(part: Part, make_app: "Callable[[KeyRing], ASGIApp]") -> None:
    import uvicorn  # these two here, as a worker with no port does without them

    from carena.kit.guard import require_keys_off_loopback

    keys, settings = KeyRing(part.bus), part.settings
    server = uvicorn.Server(
        uvicorn.Config(
            make_app(keys),
            log_config=None,
            access_log=False,
            proxy_headers=False,
            lifespan="off",
            ws="none",
            timeout_keep_alive=30,
            timeout_graceful_shutdown=DRAIN_S // 2,
        )
    )
    server.capture_signals = nullcontext  # type: ignore[method-assign, assignment]

    async def watch() -> None:
        await keys.loaded.wait()
        try:
            require_keys_off_loopback(settings, has_keys=not keys.empty)
        except CarenaError:
            part.stop.set()
            raise

    following, watching, stopping = map(asyncio.create_task, (keys.follow(), watch(), part.stop.wait()))
    stopping.add_done_callback(lambda _: setattr(server, "should_exit", True))
    await server.serve([listen(settings.host, settings.port or 8000)])
    following.cancel()
    if watching.done():
        watching.result()
