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


@asynccontextmanager
async def stored_progress(store: RunStore, run_id: str) -> AsyncIterator[Progress]:
    latest, noted = "", asyncio.Event()

    async def note(text: str) -> None:
        nonlocal latest
        latest = text
        noted.set()

    async def send() -> None:
        with suppress(NotFoundError):  # it was deleted, which its driver learns too
            while await noted.wait():
                noted.clear()
                counted = re.fullmatch(r"(\d+) of (\d+) variants", latest)
                left = {"designs_left": int(counted[2]) - int(counted[1])} if counted else {}
                await persist(store.update, run_id, progress=latest, **left)
                await asyncio.sleep(PAUSE_S[store.collection])

    sender = asyncio.create_task(send())
    try:
        yield note
    finally:
        sender.cancel()
