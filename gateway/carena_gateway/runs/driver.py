"""Takes one queued run or study to its end. Every part may be repeated, so any gateway can take over at any point."""

import asyncio
import logging
import math
import secrets
import time
from collections.abc import Callable
from typing import Any

from prometheus_client import Counter, Histogram

from carena.bus.connection import persist
from carena.bus.objects import put_object
from carena.errors import AbandonedError, CarenaError, UnavailableError
from carena.kit.caller import Caller
from carena.models.findings import Caution
from carena_gateway.hull_store import hull_records
from carena_gateway.runs.kinds import carry_out, stored_document
from carena_gateway.runs.progress import stored_progress
from carena_gateway.runs.store import RunRecord, RunStore
from carena_gateway.studies.sharing import finished_variants
from carena_gateway.webhooks.delivery import queue_deliveries

log = logging.getLogger(__name__)

MOST_DELIVERIES, HAND_ON_S = 50, 2
HAND_BACK_S = {"run": 5, "study": 0}  # after SIGTERM, the time to finish before another gateway takes over

ENDED = Counter("carena_runs", "Runs and studies that ended", ["kind", "status"])
DURATION = Histogram("carena_run_seconds", "From acceptance to the end", ["kind"], buckets=(0.5, 1, 2, 5, 15, 60, 600))


async def drive(
    store: RunStore, caller: Caller, queued: RunRecord, deliveries: int, stop: asyncio.Event, workers: Callable[[], int]
) -> bool:
    """Whether its queue entry is done with; if not, this gateway is stopping."""
    record: RunRecord = await persist(store.ensure, queued)
    if not record.finished:
        record = await persist(store.update, record.id, status="running")

    async def patience() -> None:
        await stop.wait()
        await asyncio.sleep(HAND_BACK_S[store.collection])

    if not record.finished:
        log.info("Started %s", record.kind)
        working = asyncio.create_task(persist(_ending, store, caller, record, deliveries, workers))
        cancelled = asyncio.create_task(store.wait(record, math.inf))
        tasks = [working, cancelled, asyncio.create_task(patience())]
        try:
            done, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
        finally:
            for task in tasks:
                task.cancel()
        if not done & {working, cancelled}:
            return False
        if working in done and working.result() is None:
            log.warning("A %s is left to a gateway of the version that accepted it", store.collection)
            await asyncio.sleep(HAND_ON_S)
            await persist(store.queue, queued, f"-{secrets.token_hex(4)}")  # anew, as this was no failed try
            return True
        record = await persist(store.update, record.id, **(working.result() if working in done else {}))
        log.info("Ended as %s", record.status)
        ENDED.labels(record.kind, record.status).inc()
        DURATION.labels(record.kind).observe(time.time() - record.created_at.timestamp())
    else:
        await persist(store.update, record.id)  # its last event may have been lost with a gateway
    if store.collection == "study":
        await persist(finished_variants(store, record.id).clear)
    await persist(queue_deliveries, store, record)
    return True


async def _ending(
    store: RunStore, caller: Caller, record: RunRecord, deliveries: int, workers: Callable[[], int]
) -> dict[str, Any] | None:
    """The changes to its record, or None where this version cannot read its file."""
    try:
        if deliveries > MOST_DELIVERIES:
            raise AbandonedError(f"{MOST_DELIVERIES} gateways in turn took this {store.collection} and never finished.")
        if (document := await stored_document(store, record)) is None:
            return None
        async with stored_progress(store, record.id) as progress:
            outcome = await carry_out(store, record, document, caller, progress, workers)
    except UnavailableError:
        raise
    except CarenaError as error:
        return {"status": "failed", "error": error.problem}
    except Exception as error:
        log.exception("The %s failed", store.collection)
        fault = CarenaError.from_fault(error)
        return {"status": "failed", "error": fault.problem}
    # A doubt about an uploaded hull, such as its bow's direction, is a doubt about all that is worked out from it.
    hulls = [await persist(hull_records(store.bus, store.tenant).find, hull_id) for hull_id in record.hulls]
    doubts = [
        Caution.model_validate(warning, extra="ignore") for hull in hulls if hull for warning in hull.report["warnings"]
    ]
    outcome = outcome.model_copy(update={"warnings": [*doubts, *outcome.warnings]})
    result = await persist(put_object, store.bus, outcome.model_dump_json().encode())
    return {"status": "succeeded", "result": result, "verdict": outcome.verdict}
