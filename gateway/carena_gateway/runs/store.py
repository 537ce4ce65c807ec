"""A tenant's runs, or its studies, in JetStream."""

import asyncio
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from typing import Any

from pydantic import BaseModel

from carena import __version__
from carena.bus.connection import Bus
from carena.bus.objects import get_object
from carena.bus.queues import enqueue_for
from carena.bus.records import Records, first_id_at, token_of
from carena.bus.streams import EVENTS, RECORDS, STORE_FORMAT, TASKS
from carena.errors import CarenaError, ConflictError, InputError, TooManyError, UnavailableError
from carena.kit.telemetry import RUN, context_headers
from carena.models.runs import Collection, RunEvent, RunPage, RunSummary

ID_LEAD = timedelta(seconds=5)  # an id is made just before its record's time is taken
MOST_SCANNED = 2000  # records read for one page of a filtered list
# Release 0.1 queues under the singular, so its gateways never take a file that only today's can read.
QUEUES: dict[Collection, str] = {"run": "runs", "study": "studies"}


class RunRecord(RunSummary):
    format: int = STORE_FORMAT
    result: str | None = None  # object hash; `input_hash` is the input's
    hulls: tuple[str, ...] = ()  # kept for as long as this record is
    designs_left: int = 1  # for the backlog

    def summary(self) -> RunSummary:
        return RunSummary(**self.part(RunSummary))


class Claim(BaseModel):
    """What an Idempotency-Key stands for."""

    fingerprint: str
    record: RunRecord


class RunStore:
    def __init__(self, bus: Bus, collection: Collection, tenant: str) -> None:
        self.bus, self.collection, self.tenant = bus, collection, tenant
        self.records = Records(bus, RunRecord, collection, tenant)

    async def accept(self, record: RunRecord, idempotency_key: str | None, fingerprint: str) -> RunRecord:
        if idempotency_key:
            claims = Records(self.bus, Claim, "claim", self.tenant)
            claim = await claims.create(token_of(idempotency_key), Claim(fingerprint=fingerprint, record=record))
            if claim.fingerprint != fingerprint:
                raise InputError("This Idempotency-Key was already used for another request.")
            record = claim.record
            if standing := await self.records.find(record.id):
                return standing
        if (
            len(await self.bus.keys(TASKS, f"{QUEUES[self.collection]}.{self.tenant}.*"))
            >= self.bus.settings.max_queued
        ):
            raise TooManyError(f"{self.bus.settings.max_queued} of yours are still unfinished.")
        await self.queue(record)
        return await self.ensure(record)

    async def queue(self, record: RunRecord, again: str = "") -> None:
        """The queue entry carries the record, so a crash cannot leave one without the other."""
        headers, data = context_headers() | {RUN: record.id}, record.model_dump_json().encode()
        await enqueue_for(self.bus, TASKS, QUEUES[self.collection], self.tenant, record.id + again, data, headers)

    async def task_keys(self, run_id: str = "") -> list[str]:
        """Of one run's queue entries, or of all."""
        queues = (self.collection, QUEUES[self.collection])
        keys = [key for queue in queues for key in await self.bus.keys(TASKS, f"{queue}.{self.tenant}.*")]
        return [key for key in keys if key.rpartition(".")[2].startswith(run_id)]

    async def ensure(self, record: RunRecord) -> RunRecord:
        if record.reference is not None:
            await self.bus.write(RECORDS, f"{self.reference_prefix(record.reference)}.{record.id}", b"")
        return await self.records.create(record.id, record)

    def reference_prefix(self, reference: str) -> str:
        return f"reference.{self.tenant}.{self.collection}.{token_of(reference)}"

    async def update(self, run_id: str, **changes: Any) -> RunRecord:
        """Change a run that has not finished, and tell its listeners. A finished one stays as it is."""
        if changes.get("status", "running") != "running":
            changes |= {"finished_at": datetime.now(UTC), "progress": None, "version": __version__}
        record = await self.records.update(run_id, lambda now: now if now.finished else now.model_copy(update=changes))
        await self._announce(record.summary())
        return record

    async def _announce(self, run: RunSummary) -> None:
        while True:
            stored = await self.bus.read(EVENTS, key := self.events_key(run.id))
            last = RunEvent.model_validate_json(stored.data, extra="ignore") if stored else None
            if last and (last.run == run or last.run.finished):
                return
            event = RunEvent(number=last.number + 1 if last else 1, run=run).model_dump_json().encode()
            with suppress(ConflictError):
                await self.bus.write(EVENTS, key, event, after=stored.sequence if stored else 0)
                return

    def events_key(self, run_id: str) -> str:
        return f"{self.tenant}.{run_id}"

    async def wait(self, record: RunRecord, seconds: float, stop: asyncio.Event | None = None) -> RunRecord:
        """The run once it has finished, or as last seen when the time is up. An outage only delays it."""
        end = time.monotonic() + seconds

        def waiting() -> bool:
            return not record.finished and time.monotonic() < end and not (stop and stop.is_set())

        while waiting():
            try:
                async with self.bus.watching(EVENTS, self.events_key(record.id)) as sleep:
                    while (record := await self.records.get(record.id)) and waiting():
                        await sleep(min(end - time.monotonic(), 1))
            except UnavailableError:
                await asyncio.sleep(0.2)
        return record

    async def page(
        self,
        wanted: Callable[[RunRecord], bool],
        *,
        reference: str | None,
        cursor: str | None,
        limit: int,
        after: datetime | None = None,
    ) -> RunPage:
        if reference is None:
            ids = await self.records.names()
        else:
            keys = await self.bus.keys(RECORDS, f"{self.reference_prefix(reference)}.*")
            ids = [key.rpartition(".")[2] for key in keys]
        first = first_id_at(after.astimezone(UTC) - ID_LEAD) if after and 1970 < after.year < 9999 else ""
        ids = sorted((each for each in ids if each >= first and (cursor is None or each < cursor)), reverse=True)
        items: list[RunSummary] = []
        scanned = 0
        while scanned < min(len(ids), MOST_SCANNED) and len(items) < limit:
            batch = ids[scanned : scanned + limit - len(items)]
            found = await asyncio.gather(*map(self.records.find, batch))
            items += [record.summary() for record in found if record and wanted(record)]
            scanned += len(batch)
        return RunPage(items=items, next_cursor=ids[scanned - 1] if scanned < len(ids) else None)

    async def stored(self, name: str) -> bytes:
        if (data := await get_object(self.bus, name)) is None:
            raise CarenaError(f"The stored object {name} is missing; restore it from a backup.")
        return data

    async def result(self, record: RunRecord) -> bytes:
        if record.result is None:
            raise ConflictError(f"This {self.collection} has no result: its status is {record.status}.")
        return await self.stored(record.result)

    async def shown(self, record: RunRecord) -> bytes:
        """The run as JSON. The result goes out exactly as it was stored."""
        result = await self.stored(record.result) if record.result else b"null"
        return record.summary().model_dump_json().encode()[:-1] + b',"result":' + result + b"}"
