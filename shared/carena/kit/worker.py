"""A service's NATS worker."""

import asyncio
import logging
import time
from typing import get_args

from prometheus_client import Counter, Histogram

from carena.bus.connection import Bus, Message, persist
from carena.bus.objects import get_object
from carena.bus.queues import share
from carena.bus.streams import ANSWERS, JOBS
from carena.errors import AbandonedError, CarenaError, ConflictError, UnavailableError
from carena.kit import jobs
from carena.kit.calculator import Calculator
from carena.kit.hulls import require_hulls
from carena.kit.telemetry import continued
from carena.settings import Settings

log = logging.getLogger(__name__)

MOST_DELIVERIES = 10

DURATION = Histogram("carena_operation_seconds", "Time to answer an operation", ["operation"])
FAILURES = Counter("carena_operation_failures", "Operations that ended in a problem", ["operation", "problem"])


class Worker:
    def __init__(self, name: str, settings: Settings) -> None:
        self.name, self.settings, self.stop = name, settings, asyncio.Event()
        self.bus = Bus(settings, name) if settings.nats else None
        self._calculator = Calculator(settings.deadline_s, self._hull)
        self._started = False

    @property
    def ready(self) -> bool:
        return self._started and (self.bus is None or self.bus.connected)

    async def answer(self, name: str, request: bytes, tenant: str, *, foreign: bool = False) -> bytes:
        with DURATION.labels(name).time():
            try:
                await require_hulls(self.bus, tenant, request)
                return await self._calculator.run("carena.kit.dispatch:answer", request, name=name, foreign=foreign)
            except CarenaError as error:
                FAILURES.labels(name, error.name).inc()
                log.info("%s ended in a problem: %s", name, error.name)
                raise

    async def work(self) -> None:
        await self._calculator.run("carena.kit.dispatch:load", b"", timed=False, service=self.name)
        self._started = True
        if self.bus is None:
            await self.stop.wait()
            return
        await self.bus.answer_pings(self.name)
        lanes = [f"{self.name}.{lane}" for lane in get_args(jobs.Lane)]
        await asyncio.gather(*(share(self.bus, JOBS, lane, self._job, slots=1, stop=self.stop) for lane in lanes))

    async def close(self) -> None:
        await self._calculator.close()

    async def _hull(self, hull_id: str) -> bytes | None:
        return await get_object(self.bus, hull_id) if self.bus else None

    async def _job(self, job: Message, deliveries: int) -> float | None:
        assert self.bus is not None
        if float(job.headers.get(jobs.EXPIRES, "inf")) < time.time():
            return None
        headers = {jobs.JOB: job.headers[jobs.JOB], jobs.CODE: jobs.code_version(self.name)}
        try:
            if deliveries > MOST_DELIVERIES:
                raise AbandonedError(f"{MOST_DELIVERIES} workers in turn took this calculation and never finished.")
            with continued(name := job.headers[jobs.OPERATION], job.headers):
                request, foreign = await jobs.unpacked(self.bus, job), job.headers.get(jobs.CODE) != headers[jobs.CODE]
                body = await self.answer(name, request, job.headers[jobs.TENANT], foreign=foreign)
                log.debug("Answered %s", name)
        except UnavailableError:
            return 1
        except ConflictError as error:  # its gateway queues it again, until a worker of its version takes it
            log.warning("%s", error)
            return None
        except CarenaError as error:
            body, headers[jobs.FAILED] = error.problem.model_dump_json().encode(), "1"
        reply = await persist(jobs.packed, self.bus, body, headers)
        await self.bus.signal(job.headers[jobs.REPLY_TO], reply)
        if key := job.headers.get(jobs.ANSWER_KEY):
            await persist(self.bus.write, ANSWERS, key, reply.data, reply.headers)
        return None
