"""A run's progress, stored beside the work so that no turn waits for the disk."""

import asyncio
import re
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from carena.bus.connection import persist
from carena.errors import NotFoundError
from carena_gateway.runs.spiral import Progress
from carena_gateway.runs.store import RunStore

PAUSE_S = {"run": 0.2, "study": 0.5}  # after each report; of those that come meanwhile, the last is stored


class Reports:
    def __init__(self, store: RunStore, run_id: str) -> None:
        self._store, self._run_id, self._text, self._noted = store, run_id, "", asyncio.Event()

    async def _note(self, text: str) -> None:
        self._text = text
        self._noted.set()

    async def _send(self) -> None:
        with suppress(NotFoundError):  # it was deleted, which its driver learns too
            while await self._noted.wait():
                self._noted.clear()
                counted = re.fullmatch(r"(\d+) of (\d+) variants", self._text)
                left = {"designs_left": int(counted[2]) - int(counted[1])} if counted else {}
                await persist(self._store.update, self._run_id, progress=self._text, **left)
                await asyncio.sleep(PAUSE_S[self._store.collection])

    @asynccontextmanager
    async def sending(self) -> AsyncIterator[Progress]:
        sender = asyncio.create_task(self._send())
        try:
            yield self._note
        finally:
            sender.cancel()
