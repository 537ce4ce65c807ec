"""A service's NATS worker."""

import asyncio
import time
from typing import get_args

from prometheus_client import Counter, Histogram

from carena.bus.connection import Bus, Message, persist
from carena.bus.objects import get_object
from carena.bus.queues import consume
from carena.bus.streams import ANSWERS, JOBS
from carena.errors import AbandonedError, CarenaError, UnavailableError
from carena.kit import jobs
from carena.kit.calculator import Calculator
from carena.settings import Settings

MOST_DELIVERIES = 10

DURATION = Histogram("carena_operation_seconds", "Time to answer an operation", ["operation"])
FAILURES = Counter("carena_operation_failures", "Operations that ended in a problem", ["operation", "problem"])


class Worker:
    def __init__(self, service: str, settings: Settings) -> None:
        self.service = service
        self.bus = Bus(settings, service) if settings.nats else None
        self._calculator = Calculator(settings.deadline_s, self._hull)
        self._started = False

    @property
    def ready(self) -> bool:
        return self._started and (self.bus is None or self.bus.connected)

    async def answer(self, name: str, request: bytes) -> bytes:
        with DURATION.labels(name).time():
            try:
                return await self._calculator.run("carena.kit.dispatch:answer", request, name=name)
            except CarenaError as error:
                FAILURES.labels(name, error.name).inc()
                raise

    async def work(self, stop: asyncio.Event) -> None:
        """Take jobs until told to stop, then finish those in hand."""
        try:
            await self._calculator.run("carena.kit.dispatch:load", b"", service=self.service)
            if self.bus is None:
                self._started = True
                await stop.wait()
                return
            await self.bus.open()
            async with asyncio.TaskGroup() as lanes:
                for lane in get_args(jobs.Lane):
                    lanes.create_task(consume(self.bus, JOBS, f"{self.service}.{lane}", self._job, slots=1, stop=stop))
                await self.bus.answer_pings(self.service)
                self._started = True
        finally:
            await self._calculator.close()
            if self.bus:
                await self.bus.close()

    async def _hull(self, hull_id: str) -> bytes | None:
        return await get_object(self.bus, hull_id) if self.bus else None

    async def _job(self, job: Message, deliveries: int) -> float | None:
        assert self.bus is not None
        if float(job.headers.get(jobs.EXPIRES, "inf")) < time.time():
            return None
        headers = {jobs.JOB: job.headers[jobs.JOB], jobs.CODE: jobs.code_version(self.service)}
        try:
            if deliveries > MOST_DELIVERIES:
                raise AbandonedError(f"{MOST_DELIVERIES} workers in turn took this calculation and never finished.")
            body = await self.answer(job.headers[jobs.OPERATION], await jobs.unpacked(self.bus, job))
        except UnavailableError:
            return 1
        except CarenaError as error:
            body, headers[jobs.FAILED] = error.problem.model_dump_json().encode(), "1"
        reply = await persist(jobs.packed, self.bus, body, headers)
        await self.bus.signal(job.headers[jobs.REPLY_TO], reply)
        if key := job.headers.get(jobs.ANSWER_KEY):
            await persist(self.bus.write, ANSWERS, key, reply.data, reply.headers)
        return None
