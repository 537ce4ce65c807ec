"""Run records in JetStream."""

import asyncio
import re
import secrets
import time
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

from carena.bus.connection import Bus, Message
from carena.bus.objects import get_object, put_object
from carena.bus.queues import enqueue
from carena.bus.streams import RECORDS, STORE_FORMAT, TASKS
from carena.errors import ConflictError, NotFoundError
from carena.models.design import Design
from carena.models.runs import RunSummary


class RunRecord(RunSummary):
    format: int = STORE_FORMAT
    input: str  # object hashes
    result: str | None = None


class RunStore:
    def __init__(self, bus: Bus) -> None:
        self._bus = bus

    async def accept(self, design: Design) -> RunRecord:
        """The queue entry carries the record, so a run that was queued can never lack one."""
        record = RunRecord(
            id=f"{time.time_ns() // 1000:014x}{secrets.token_hex(5)}",
            name=design.name,
            status="queued",
            created_at=datetime.now(UTC),
            input=await put_object(self._bus, design.model_dump_json().encode()),
        )
        await enqueue(self._bus, TASKS, f"run.{record.id}", record.model_dump_json().encode())
        await self.ensure(record)
        return record

    async def ensure(self, record: RunRecord) -> None:
        with suppress(ConflictError):
            await self._bus.write(RECORDS, f"run.{record.id}", record.model_dump_json().encode(), after=0)

    async def _stored(self, run_id: str) -> Message:
        stored = await self._bus.read(RECORDS, f"run.{run_id}") if re.fullmatch("[0-9a-f]{24}", run_id) else None
        if stored is None:
            raise NotFoundError("There is no run with this id.")
        return stored

    async def get(self, run_id: str) -> RunRecord:
        return RunRecord.model_validate_json((await self._stored(run_id)).data)

    async def update(self, run_id: str, **changes: Any) -> RunRecord:
        """Change a run that has not finished; a finished one stays as it is."""
        while True:
            stored = await self._stored(run_id)
            record = RunRecord.model_validate_json(stored.data)
            if record.finished:
                return record
            record = record.model_copy(update=changes)
            with suppress(ConflictError):
                await self._bus.write(RECORDS, stored.key, record.model_dump_json().encode(), after=stored.sequence)
                return record

    async def wait(self, run_id: str, seconds: float) -> RunRecord:
        changed = asyncio.Event()
        end = time.monotonic() + seconds
        async with self._bus.listening(RECORDS.subject(f"run.{run_id}"), lambda _: changed.set()):
            while not (record := await self.get(run_id)).finished and (left := end - time.monotonic()) > 0:
                with suppress(TimeoutError):
                    await asyncio.wait_for(changed.wait(), min(left, 0.25))
                changed.clear()
        return record

    async def shown(self, record: RunRecord) -> bytes:
        """The run as JSON. The result goes out exactly as it was stored."""
        result = await get_object(self._bus, record.result) if record.result else None
        summary = record.model_dump_json(include=set(RunSummary.model_fields)).encode()
        return summary[:-1] + b',"result":' + (result or b"null") + b"}"
