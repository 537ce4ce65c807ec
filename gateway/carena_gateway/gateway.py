"""The gateway's parts, and its background work."""

import asyncio
from datetime import UTC, datetime

from carena.bus.connection import Bus, Message, persist
from carena.bus.objects import get_object, put_object
from carena.bus.queues import consume
from carena.bus.streams import TASKS
from carena.errors import CarenaError
from carena.kit.caller import Caller
from carena.models.design import Design
from carena.operations.registry import SERVICES
from carena.settings import Settings
from carena_gateway.runs.spiral import run_design
from carena_gateway.runs.store import RunRecord, RunStore


class Gateway:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.bus = Bus(settings, "gateway")
        self.caller = Caller(self.bus)
        self.runs = RunStore(self.bus)

    async def not_ready(self) -> list[str]:
        if not self.bus.connected:
            return ["NATS"]
        answers = await asyncio.gather(*map(self.bus.ping, SERVICES))
        return [service for service, answered in zip(SERVICES, answers, strict=True) if not answered]

    async def work(self, stop: asyncio.Event) -> None:
        try:
            await self.bus.open()
            async with self.caller.listening():
                await consume(self.bus, TASKS, "run", self._take, slots=self.settings.concurrent_runs, stop=stop)
        finally:
            await self.bus.close()

    async def _take(self, task: Message, _deliveries: int) -> None:
        await persist(self._drive, RunRecord.model_validate_json(task.data))

    async def _drive(self, queued: RunRecord) -> None:
        async def progress(text: str) -> None:
            await self.runs.update(queued.id, progress=text)

        await self.runs.ensure(queued)
        if (await self.runs.update(queued.id, status="running")).finished:
            return
        design = Design.model_validate_json(await get_object(self.bus, queued.input) or b"")
        try:
            outcome = await run_design(design, self.caller.patient("single", "default"), progress)
        except CarenaError as error:
            await self.runs.update(queued.id, status="failed", error=error.problem, finished_at=datetime.now(UTC))
            return
        result = await put_object(self.bus, outcome.model_dump_json().encode())
        await self.runs.update(queued.id, status="succeeded", result=result, finished_at=datetime.now(UTC))
