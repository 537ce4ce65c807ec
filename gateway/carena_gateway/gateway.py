"""The gateway's parts, and its background work."""

import asyncio
import logging
from contextlib import suppress
from functools import partial

from carena.bus.connection import NO_WRITES, PROBE, Bus, Message
from carena.bus.objects import get_object
from carena.bus.queues import consume, share
from carena.bus.streams import JOBS, RECORDS, TASKS
from carena.errors import NotFoundError, UnavailableError
from carena.kit.calculator import Calculator
from carena.kit.caller import Caller
from carena.kit.telemetry import continued
from carena.models.runs import Collection
from carena.operations import SERVICES
from carena.settings import Settings
from carena_gateway.backlog import measure_backlog
from carena_gateway.retention import sweep
from carena_gateway.runs.driver import drive
from carena_gateway.runs.store import QUEUES, RunRecord, RunStore
from carena_gateway.studies.sharing import VARIANTS, help_with
from carena_gateway.webhooks.delivery import deliver

log = logging.getLogger(__name__)

CONCURRENT_STUDIES, CONCURRENT_DELIVERIES, SHARED_VARIANTS = 4, 32, 128
SWEEP_S, WATCH_S = 6 * 3600, 4


class Gateway:
    name = "gateway"

    def __init__(self, settings: Settings) -> None:
        self.settings, self.stop = settings, asyncio.Event()
        self.bus = Bus(settings, self.name)
        self.caller = Caller(self.bus)
        self.workers = 0  # of all services, as last counted
        # A process for each, started on first use, so that a large hull holds up neither a table nor a report.
        self.hull_reader, self.table_reader = (Calculator(settings.deadline_s) for _ in range(2))
        self.reporter, self.painter = (Calculator(settings.deadline_s, partial(get_object, self.bus)) for _ in range(2))

    async def not_ready(self) -> list[str]:
        if not self.bus.connected:
            return ["NATS"]
        answers = await asyncio.gather(*map(self.bus.ping, SERVICES))
        absent = [service for service, answered in zip(SERVICES, answers, strict=True) if not answered]
        return [f"{NO_WRITES} ({self.bus.refusal})"] * bool(self.bus.refusal) + absent

    async def work(self) -> None:
        await self.caller.start()
        chores = [asyncio.create_task(self._sweep()), asyncio.create_task(self._watch())]
        slots = {"run": self.settings.concurrent_runs, "study": CONCURRENT_STUDIES}
        drivers = {name: partial(self._drive, name) for name in QUEUES}
        await asyncio.gather(
            *(
                share(self.bus, TASKS, QUEUES[name], drivers[name], slots=slots[name], stop=self.stop)
                for name in QUEUES
            ),
            *(
                consume(self.bus, TASKS, name, drivers[name], slots=slots[name], stop=self.stop) for name in QUEUES
            ),  # 0.1's
            share(
                self.bus,
                JOBS,
                VARIANTS,
                partial(help_with, self.bus, self.caller),
                slots=SHARED_VARIANTS,
                stop=self.stop,
            ),
            consume(self.bus, TASKS, "delivery", self._deliver, slots=CONCURRENT_DELIVERIES, stop=self.stop),
        )
        for chore in chores:
            chore.cancel()

    async def close(self) -> None:
        for calculator in (self.hull_reader, self.table_reader, self.reporter, self.painter):
            await calculator.close()

    async def _drive(self, collection: Collection, task: Message, deliveries: int) -> float | None:
        store = RunStore(self.bus, collection, task.key.split(".")[1])
        with continued(collection, task.headers), suppress(NotFoundError):  # it was deleted
            queued = RunRecord.model_validate_json(task.data, extra="ignore")
            return None if await drive(store, self.caller, queued, deliveries, self.stop, lambda: self.workers) else 0
        return None

    async def _deliver(self, task: Message, _deliveries: int) -> float | None:
        with continued("webhook", task.headers):
            try:
                return await deliver(self.bus, task)
            except UnavailableError:
                return 1

    async def _sweep(self) -> None:
        await asyncio.sleep(60)
        while True:
            try:
                await sweep(self.bus)
            except Exception:
                log.exception("The sweep for expired data failed")
            await asyncio.sleep(SWEEP_S)

    async def _watch(self) -> None:
        """A trial write finds a full disk before a user does."""
        while True:
            with suppress(UnavailableError):
                self.workers = await self.bus.census()
            with suppress(UnavailableError):
                await self.bus.write(RECORDS, PROBE, b"")
                await measure_backlog(self.bus)
            await asyncio.sleep(WATCH_S)
