"""Runs and studies, which differ only in what is sent and what comes back."""

import hashlib
import re
import time
from collections.abc import AsyncIterator
from contextlib import suppress
from datetime import UTC, datetime
from typing import Annotated, Any

from fastapi import APIRouter, Body, Header, Query, Response
from fastapi.responses import StreamingResponse
from pydantic import AwareDatetime

from carena import __version__
from carena.bus.objects import put_object
from carena.bus.records import new_id
from carena.bus.streams import EVENTS
from carena.errors import ConflictError, UnavailableError
from carena.kit.http import Tenant, json_response
from carena.kit.hulls import require_hulls
from carena.models.runs import Collection, RunEvent, RunPage, RunSummary, Status
from carena_gateway.erp.catalogues import with_catalogues
from carena_gateway.gateway import Gateway
from carena_gateway.hull_store import hulls_used_by
from carena_gateway.removal import delete_run
from carena_gateway.runs.store import RunRecord, RunStore
from carena_gateway.studies.variants import require_paths

LONGEST_WAIT_S, KEEP_ALIVE_S = 300, 15
PATHS = {"run": "/v1/runs", "study": "/v1/studies"}

Prefer = Annotated[str, Header(description="`wait=N` holds the answer for up to N seconds, until the end.")]
Reference = Annotated[str | None, Query(max_length=200, description="Your own reference, such as an order number.")]
IdempotencyKey = Annotated[
    str | None, Header(max_length=255, description="For 24 hours, a repeat of the request gives the same run.")
]
Limit = Annotated[int, Query(ge=1, le=200)]
Cursor = Annotated[str | None, Query(description="The `next_cursor` of the page before.")]


class EventStream(StreamingResponse):
    media_type = "text/event-stream"


def _wait_s(prefer: str) -> float:
    found = re.search(r"\bwait\s*=\s*\"?([0-9]{1,9}(?:\.[0-9]+)?)", prefer, re.IGNORECASE)
    return min(float(found[1]), LONGEST_WAIT_S) if found else 0


def run_routes(gateway: Gateway, collection: Collection, document: Any, shown: type[RunSummary]) -> APIRouter:
    bus, path = gateway.bus, PATHS[collection]
    router = APIRouter(prefix=path, tags=[path.rpartition("/")[2]])

    async def start(
        body: Any,
        tenant: Tenant,
        prefer: Prefer = "",
        idempotency_key: IdempotencyKey = None,
        reference: Reference = None,
        catalogue: Annotated[list[str] | None, Query(max_length=8, description="Your catalogues to use.")] = None,
    ) -> Response:
        if collection == "study":
            require_paths(body)
        store, sent = RunStore(bus, collection, tenant), body.model_dump_json().encode()
        fingerprint = hashlib.sha256(repr((collection, reference, catalogue)).encode() + sent).hexdigest()
        if catalogue:
            sent = (await with_catalogues(bus, tenant, body, catalogue)).model_dump_json().encode()
        await require_hulls(bus, tenant, sent)
        record = RunRecord(
            id=new_id(),
            kind=body.kind,
            name=body.name,
            reference=reference,
            status="queued",
            created_at=datetime.now(UTC),
            version=__version__,
            hulls=await hulls_used_by(bus, tenant, sent),
            input_hash=await put_object(bus, sent),
            designs_left=body.count if collection == "study" else 1,
        )
        record = await store.accept(record, idempotency_key, fingerprint)
        headers = {"Location": f"{path}/{record.id}"}
        # The run is accepted, so an outage from here on must not be answered as a refusal.
        with suppress(UnavailableError):
            latest = await store.wait(record, wait_s := _wait_s(prefer), gateway.stop)
            return json_response(await store.shown(latest), 200 if wait_s and latest.finished else 202, headers)
        return json_response(record.summary().model_dump_json().encode(), 202, headers)

    start.__annotations__["body"] = Annotated[document, Body()]
    router.post(
        "",
        name=f"start_{collection}",
        summary=f"Start a {collection}",
        status_code=202,
        response_model=shown,
        responses={200: {"model": shown, "description": "It ended within the wait"}},
    )(start)

    @router.get("", name=f"list_{collection}", summary="List them, newest first")
    async def page(
        tenant: Tenant,
        status: Status | None = None,
        kind: str | None = None,
        reference: Reference = None,
        created_after: AwareDatetime | None = None,
        cursor: Cursor = None,
        limit: Limit = 50,
    ) -> RunPage:
        def wanted(run: RunRecord) -> bool:
            recent = created_after is None or run.created_at > created_after
            return recent and status in (None, run.status) and kind in (None, run.kind)

        store = RunStore(bus, collection, tenant)
        return await store.page(wanted, reference=reference, cursor=cursor, limit=limit, after=created_after)

    @router.get("/{id}", name=f"get_{collection}", summary="Status and result", response_model=shown)
    async def get(id: str, tenant: Tenant, prefer: Prefer = "") -> Response:
        store = RunStore(bus, collection, tenant)
        return json_response(
            await store.shown(await store.wait(await store.records.get(id), _wait_s(prefer), gateway.stop))
        )

    @router.get("/{id}/input", name=f"get_{collection}_input", summary="What was run", response_model=document)
    async def get_input(id: str, tenant: Tenant) -> Response:
        store = RunStore(bus, collection, tenant)
        return json_response(await store.stored((await store.records.get(id)).input_hash))

    @router.post("/{id}/cancel", name=f"cancel_{collection}", summary="Cancel it")
    async def cancel(id: str, tenant: Tenant) -> RunSummary:
        record = await RunStore(bus, collection, tenant).update(id, status="cancelled")
        if record.status != "cancelled":
            raise ConflictError(f"This {collection} has already {record.status}.")
        return record.summary()

    @router.delete("/{id}", name=f"delete_{collection}", status_code=204, summary="Delete it, with all that it stored")
    async def delete(id: str, tenant: Tenant) -> None:
        """One that has not ended is cancelled first."""
        await delete_run(RunStore(bus, collection, tenant), id)

    @router.get(
        "/{id}/events",
        name=f"get_{collection}_events",
        response_class=EventStream,
        summary="Follow it",
        responses={204: {"description": "The last event has already been seen"}},
    )
    async def events(id: str, tenant: Tenant, last_event_id: Annotated[int, Header(ge=0)] = 0) -> Response:
        """Server-sent events up to the last, each holding the summary. `Last-Event-ID` resumes after that one."""
        store = RunStore(bus, collection, tenant)
        if (await store.records.get(id)).finished and (stored := await bus.read(EVENTS, store.events_key(id))):
            last = RunEvent.model_validate_json(stored.data, extra="ignore")
            if last.run.finished and last_event_id >= last.number:
                return Response(status_code=204)  # so that a browser stops reconnecting
        return EventStream(_events(gateway, store.events_key(id), last_event_id), headers={"Cache-Control": "no-store"})

    return router


async def _events(gateway: Gateway, key: str, seen: int) -> AsyncIterator[str]:
    sequence, quiet_since = 0, time.monotonic()
    with suppress(UnavailableError):  # the stream ends, and the client resumes
        async with gateway.bus.watching(EVENTS, key) as sleep:
            while not gateway.stop.is_set():
                async for stored in gateway.bus.scan(EVENTS, key, sequence):
                    sequence, event = stored.sequence, RunEvent.model_validate_json(stored.data, extra="ignore")
                    if event.number > seen:
                        yield f"id: {event.number}\nevent: {event.run.status}\ndata: {event.run.model_dump_json()}\n\n"
                    if event.run.finished:
                        return
                if time.monotonic() - quiet_since > KEEP_ALIVE_S:
                    if sequence and await gateway.bus.read(EVENTS, key) is None:  # it was deleted
                        return
                    quiet_since = time.monotonic()
                    yield ": waiting\n\n"
                await sleep(1)
