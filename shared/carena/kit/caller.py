"""The gateway's side of a job: queue it, and wait for its answer."""

import asyncio
import hashlib
import secrets
import time
from contextlib import suppress
from typing import Any

from pydantic import ValidationError

from carena.bus.connection import Bus, Headers, Message, persist
from carena.bus.queues import enqueue_for
from carena.bus.streams import ANSWERS, JOBS
from carena.errors import CarenaError, Problem, UnavailableError
from carena.kit import jobs
from carena.kit.telemetry import context_headers
from carena.operations.operation import Answer, Call, Operation, Request

POLL_S = 1.0
MOST_WAITING = 1000


class Caller:
    def __init__(self, bus: Bus) -> None:
        self._bus = bus
        self._inbox = f"carena.reply.{secrets.token_hex(12)}"
        self._waiting: dict[str, asyncio.Future[Message]] = {}

    async def start(self) -> None:
        """Listen for replies for as long as the bus is open."""

        def hear(reply: Message) -> None:
            waiter = self._waiting.get(reply.headers.get(jobs.JOB, ""))
            if waiter and not waiter.done():
                waiter.set_result(reply)

        await self._bus.listen(self._inbox, hear)

    async def at_once(self, operation: Operation[Any, Any], request: bytes, tenant: str) -> bytes:
        """For a client that is waiting: nothing is stored, and a service that is down is an error."""
        if len(self._waiting) >= MOST_WAITING:
            raise UnavailableError("Too many calculations are waiting.")
        expires = time.time() + 2 * self._bus.settings.deadline_s
        job_id, waiter = self._expect()
        try:
            job = await self._job(operation, request, job_id, {jobs.TENANT: tenant, jobs.EXPIRES: str(expires)})
            while time.time() < expires:
                await enqueue_for(self._bus, JOBS, f"{operation.service}.now", tenant, job_id, job.data, job.headers)
                if (await asyncio.wait([waiter], timeout=POLL_S))[0]:
                    return await self._opened(waiter.result())
                if not await self._bus.ping(operation.service):
                    raise UnavailableError(f"The {operation.service} service is not running.")
            raise UnavailableError(f"The {operation.service} service is too busy to answer in time.")
        finally:
            del self._waiting[job_id]

    def impatient(self, tenant: str) -> Call:
        """For previews: each step is answered at once, and none is stored."""

        async def call(operation: Operation[Request, Answer], request: Request, /) -> Answer:
            answer = await self.at_once(operation, request.model_dump_json().encode(), tenant)
            return operation.result.model_validate_json(answer, extra="ignore")

        return call

    def patient(self, lane: jobs.Lane, tenant: str, *, stored: bool = True) -> Call:
        """For runs: waits through any outage. A `stored` answer is reused for an equal request by the same code."""

        async def call(operation: Operation[Request, Answer], request: Request, /) -> Answer:
            data = request.model_dump_json().encode()
            while True:
                reply, body = await persist(self._answer, operation, data, lane, tenant, stored)
                try:
                    return operation.result.model_validate_json(body, extra="ignore")  # a newer worker may add fields
                except ValidationError:
                    if reply.headers[jobs.CODE] == jobs.code_version(operation.service):
                        raise
                await asyncio.sleep(POLL_S)  # for a worker of this version, or a gateway of that one

        return call

    async def _answer(
        self, operation: Operation[Any, Any], request: bytes, lane: jobs.Lane, tenant: str, stored: bool
    ) -> tuple[Message, bytes]:
        code, headers, key = jobs.code_version(operation.service), {jobs.TENANT: tenant}, None
        if stored:
            digest = hashlib.sha256(f"{code} {operation.name} ".encode() + request).hexdigest()
            key = headers[jobs.ANSWER_KEY] = f"{tenant}.{digest}"
            kept = await self._bus.read(ANSWERS, key)
            if kept and kept.headers[jobs.CODE] == code and jobs.FAILED not in kept.headers:
                with suppress(UnavailableError):
                    return kept, await self._opened(kept)
        job_id, waiter = self._expect()
        try:
            job = await self._job(operation, request, job_id, headers)
            while True:
                await enqueue_for(self._bus, JOBS, f"{operation.service}.{lane}", tenant, job_id, job.data, job.headers)
                if (await asyncio.wait([waiter], timeout=POLL_S))[0]:
                    return waiter.result(), await self._opened(waiter.result())
                # The reply is lost if NATS restarts just then. Unless the worker stored it, the job is queued again.
                kept = await self._bus.read(ANSWERS, key) if key else None
                if kept and kept.headers[jobs.JOB] == job_id:
                    return kept, await self._opened(kept)
        finally:
            del self._waiting[job_id]

    def _expect(self) -> tuple[str, asyncio.Future[Message]]:
        job_id = secrets.token_hex(12)
        self._waiting[job_id] = asyncio.get_running_loop().create_future()
        return job_id, self._waiting[job_id]

    async def _job(self, operation: Operation[Any, Any], request: bytes, job_id: str, headers: Headers) -> Message:
        addressed = {jobs.OPERATION: operation.name, jobs.JOB: job_id, jobs.REPLY_TO: self._inbox}
        addressed[jobs.CODE] = jobs.code_version(operation.service)
        return await jobs.packed(self._bus, request, addressed | headers | context_headers())

    async def _opened(self, reply: Message) -> bytes:
        body = await jobs.unpacked(self._bus, reply)
        if jobs.FAILED in reply.headers:
            raise CarenaError.from_problem(Problem.model_validate_json(body))
        return body
