"""Removes what is past its time. Any number of gateways may sweep at once."""

from datetime import UTC, datetime, timedelta
from typing import get_args

from carena.bus.connection import Bus
from carena.bus.streams import OBJECTS, RECORDS
from carena.models.runs import Collection
from carena_gateway.hull_store import HullRecord
from carena_gateway.removal import forget, objects_in_use
from carena_gateway.runs.store import Claim, RunRecord, RunStore

IDEMPOTENCY = timedelta(days=1)
UNREFERENCED = timedelta(hours=1)  # an object is written just before the record that names it


async def sweep(bus: Bus, now: datetime | None = None) -> None:
    now = now or datetime.now(UTC)
    days = bus.settings.retention_days
    oldest = now - timedelta(days=days) if days else datetime.min.replace(tzinfo=UTC)
    hulls_in_use: set[str] = set()

    for collection in get_args(Collection):
        async for stored in bus.scan(RECORDS, f"{collection}.>"):
            tenant, run = stored.key.split(".")[1], RunRecord.model_validate_json(stored.data, extra="ignore")
            if run.finished_at and run.finished_at < oldest:
                await forget(RunStore(bus, collection, tenant), run)
            else:
                hulls_in_use |= {f"hull.{tenant}.{hull_id}" for hull_id in run.hulls}
    async for stored in bus.scan(RECORDS, "claim.>"):
        if Claim.model_validate_json(stored.data, extra="ignore").record.created_at < now - IDEMPOTENCY:
            await bus.purge(RECORDS, stored.key, up_to=stored.sequence)
    async for stored in bus.scan(RECORDS, "hull.>"):
        if stored.key not in hulls_in_use and HullRecord.model_validate_json(stored.data).used_at < oldest:
            await bus.purge(RECORDS, stored.key, up_to=stored.sequence)  # unless a run has just taken it up

    objects = await objects_in_use(bus)
    for key in await bus.keys(OBJECTS, "*.*"):
        if key.partition(".")[0] in objects or not (chunk := await bus.read(OBJECTS, key)):
            continue
        if chunk.stored_at and chunk.stored_at < now - UNREFERENCED:
            await bus.purge(OBJECTS, key, up_to=chunk.sequence)
