"""Running a process: its background work, its HTTP port, and an orderly end."""

import asyncio
import logging
import signal
import socket
from collections.abc import Callable, Coroutine
from contextlib import nullcontext
from typing import TYPE_CHECKING, Any

from carena.errors import CarenaError
from carena.settings import Settings

if TYPE_CHECKING:
    from starlette.types import ASGIApp

DRAIN_S = 20

Work = Callable[[asyncio.Event], Coroutine[Any, Any, None]]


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


def run_process(settings: Settings, work: Work, app: "ASGIApp | None") -> None:
    """Run until SIGTERM or Ctrl-C, then give the work in hand a while to finish."""
    logging.basicConfig(level=settings.log_level.upper())
    try:
        from uvloop import new_event_loop
    except ImportError:  # there is none for Windows
        from asyncio import new_event_loop  # type: ignore[assignment]
    with asyncio.Runner(loop_factory=new_event_loop) as runner:
        runner.run(_run(settings, work, app))


async def _run(settings: Settings, work: Work, app: "ASGIApp | None") -> None:
    stop, loop = asyncio.Event(), asyncio.get_running_loop()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: loop.call_soon_threadsafe(stop.set))
    parts = [asyncio.create_task(work(stop))]
    if app is not None:
        parts.append(asyncio.create_task(_serve_http(settings, app, stop)))
    await asyncio.wait([*parts, asyncio.create_task(stop.wait())], return_when=asyncio.FIRST_COMPLETED)
    stop.set()
    done, _ = await asyncio.wait(parts, timeout=DRAIN_S)
    for part in done:
        part.result()


async def _serve_http(settings: Settings, app: "ASGIApp", stop: asyncio.Event) -> None:
    import uvicorn  # here, as a worker with no port does without it

    config = uvicorn.Config(
        app, log_config=None, access_log=False, lifespan="off", ws="none", timeout_graceful_shutdown=DRAIN_S // 2
    )
    server = uvicorn.Server(config)
    server.capture_signals = nullcontext  # type: ignore[method-assign, assignment]
    stopping = asyncio.create_task(stop.wait())
    stopping.add_done_callback(lambda _: setattr(server, "should_exit", True))
    await server.serve([listen(settings.host, settings.port or 8000)])
