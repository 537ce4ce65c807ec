"""Calculation in a process of its own: it never blocks the event loop, and a crash or an endless loop costs one job."""

import asyncio
import json
import logging
import os
import sys
from asyncio.subprocess import PIPE, Process
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any

from carena.errors import AbandonedError, CarenaError, Problem
from carena.kit.frames import LENGTHS, frame_head

log = logging.getLogger(__name__)

TRIES = 3
# One calculation, one core: more workers are the way to scale, and sums then come out the same on every one.
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")

HullSource = Callable[[str], Awaitable[bytes | None]]


class Calculator:
    def __init__(self, deadline_s: float, hulls: HullSource | None = None) -> None:
        self._deadline_s, self._hulls = deadline_s, hulls
        self._process: Process | None = None
        self._turn = asyncio.Lock()

    async def run(self, function: str, data: bytes, *, timed: bool = True, **options: Any) -> bytes:
        """Call `package.module:function(data, **options)`, which returns bytes or raises a CarenaError."""
        async with self._turn:
            for _ in range(TRIES):
                try:
                    async with asyncio.timeout(self._deadline_s if timed else None):
                        reply, body = await self._exchange({"function": function, "options": options}, data)
                    break
                except TimeoutError:
                    await self.close()
                    raise AbandonedError(f"The calculation passed its deadline of {self._deadline_s:g} s.") from None
                except (asyncio.IncompleteReadError, ConnectionError):
                    status = await self.close()
                    log.warning("The calculating process ended with status %s", status)
                except BaseException:
                    await self.close()  # its reply would be taken for the next job's
                    raise
            else:
                raise AbandonedError(f"The calculation crashed its process {TRIES} times (exit status {status}).")
        if "traceback" in reply:
            log.error("%s failed\n%s", options.get("name", function), reply["traceback"])
        if "problem" in reply:
            raise CarenaError.from_problem(Problem.model_validate(reply["problem"]))
        return body

    async def _exchange(self, header: dict[str, Any], body: bytes) -> tuple[dict[str, Any], bytes]:
        if self._process is None or self._process.returncode is not None:
            environment = {name: value for name, value in os.environ.items() if not name.startswith("CARENA_")}
            self._process = await asyncio.create_subprocess_exec(
                *(sys.executable, "-P", "-m", "carena.kit.child"),
                stdin=PIPE,
                stdout=PIPE,
                env=environment | ONE_THREAD,
                limit=1 << 20,
            )
        inbound, outbound = self._process.stdout, self._process.stdin
        assert inbound is not None and outbound is not None
        while True:
            if outbound.is_closing():
                raise ConnectionResetError
            outbound.writelines([frame_head(header, body), body])
            await outbound.drain()
            header_size, body_size = LENGTHS.unpack(await inbound.readexactly(LENGTHS.size))
            reply = json.loads(await inbound.readexactly(header_size))
            if "hull" not in reply:
                return reply, await inbound.readexactly(body_size)
            header, body = {}, (await self._hulls(reply["hull"]) if self._hulls else None) or b""

    async def close(self) -> int | None:
        """End the process and return its exit status. The next job starts another."""
        process, self._process = self._process, None
        if process is None:
            return None
        with suppress(ProcessLookupError):
            process.kill()
        return await process.wait()
