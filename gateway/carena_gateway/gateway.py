"""The gateway's parts, and its background work."""

import asyncio
import logging
from contextlib import suppress
from functools import partial
from typing import cast

from prometheus_client import Gauge

from carena.bus.connection import Bus, Message
from carena.bus.objects import get_object
from carena.bus.queues import consume
from carena.bus.streams import JOBS, TASKS
from carena.errors import UnavailableError
from carena.kit.calculator import Calculator
from carena.kit.caller import Caller
from carena.kit.telemetry import continued
from carena.models.runs import Collection
from carena.operations import SERVICES
from carena.settings import Settings
from carena_gateway.retention import sweep
from carena_gateway.runs.driver import drive
from carena_gateway.runs.store import RunRecord, RunStore
from carena_gateway.webhooks.delivery import deliver

log = logging.getLogger(__name__)

CONCURRENT_STUDIES, CONCURRENT_DELIVERIES = 4, 32
SWEEP_S, GAUGE_S = 6 * 3600, 5

QUEUED = Gauge("carena_queue_depth", "Messages waiting or in hand", ["queue"])


class Gateway:
    name = "gateway"

    def __init__(self, settings: Settings) -> None:
        self.settings, self.stop = settings, asyncio.Event()
        self.bus = Bus(settings, self.name)
        self.caller = Caller(self.bus)
        # A process for each, started on first use, so that a large hull holds up neither a table nor a report.
        self.hull_reader, self.table_reader = (Calculator(settings.deadline_s) for _ in range(2))
        self.reporter, self.painter = (Calculator(settings.deadline_s, partial(get_object, self.bus)) for _ in range(2))

    async def not_ready(self) -> list[str]:
        if not self.bus.connected:
            return ["NATS"]
        answers = await asyncio.gather(*map(self.bus.ping, SERVICES))
        return [service for service, answered in zip(SERVICES, answers, strict=True) if not answered]

    async def work(self) -> None:
        await self.caller.start()
        chores = [asyncio.create_task(self._sweep()), asyncio.create_task(self._gauge())]
        await asyncio.gather(
            consume(self.bus, TASKS, "run", self._drive, slots=self.settings.concurrent_runs, stop=self.stop),
            consume(self.bus, TASKS, "study", self._drive, slots=CONCURRENT_STUDIES, stop=self.stop),
            consume(self.bus, TASKS, "delivery", self._deliver, slots=CONCURRENT_DELIVERIES, stop=self.stop),
        )
        for chore in chores:
            chore.cancel()

    async def close(self) -> None:
        for calculator in (self.hull_reader, self.table_reader, self.reporter, self.painter):
            await calculator.close()

    async def _drive(self, task: Message, deliveries: int) -> float | None:
        collection, tenant, _ = task.key.split(".")
        store = RunStore(self.bus, cast(Collection, collection), tenant)
        with continued(collection, task.headers):
            queued = RunRecord.model_validate_json(task.data, extra="ignore")
            return None if await drive(store, self.caller, queued, deliveries, self.stop) else 0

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

    async def _gauge(self) -> None:
        queues = [(JOBS, service) for service in SERVICES] + [(TASKS, kind) for kind in ("run", "study", "delivery")]
        while True:
            with suppress(UnavailableError):
                for stream, name in queues:
                    QUEUED.labels(name).set(len(await self.bus.keys(stream, f"{name}.>")))
            await asyncio.sleep(GAUGE_S)
