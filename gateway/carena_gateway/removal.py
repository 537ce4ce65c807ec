"""Deleting runs, hulls and tenants, with the bytes that nothing else needs."""

import asyncio
import json
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from typing import get_args

from carena.bus.connection import Bus
from carena.bus.streams import ANSWERS, EVENTS, OBJECTS, RECORDS, TASKS
from carena.errors import ConflictError, NotFoundError
from carena.kit.keys import key_records, revoke_key
from carena.models.runs import Collection
from carena_gateway.hull_store import hull_records
from carena_gateway.runs.store import QUEUES, RunRecord, RunStore

SETTLED = timedelta(seconds=2)  # an object is written just before the record that names it
OWNED = ("run", "study", "hull", "catalogue", "webhook", "delivery", "claim", "reference", "variant")  # KIND.TENANT.…


async def objects_in_use(bus: Bus, tenant: str = "*") -> set[str | None]:
    """Equal bytes are stored once, whoever sent them. A run that is queued but has no record yet holds its input."""
    used: set[str | None] = {key.rpartition(".")[2] for key in await bus.keys(RECORDS, f"hull.{tenant}.*")}
    used |= {json.loads(stored.data)["rows"] async for stored in bus.scan(RECORDS, f"catalogue.{tenant}.*")}
    places = [(TASKS, name) for pair in QUEUES.items() for name in pair] + [(RECORDS, name) for name in QUEUES]
    for stream, name in places:
        async for stored in bus.scan(stream, f"{name}.{tenant}.*"):
            used |= {(run := json.loads(stored.data))["input_hash"], run["result"]}
    return used


async def release_objects(bus: Bus, names: Iterable[str | None]) -> None:
    """One that is written again meanwhile stays."""
    whole = {name: chunk for name in names if name and (chunk := await bus.read(OBJECTS, f"{name}.0"))}
    if newest := max((chunk.stored_at for chunk in whole.values() if chunk.stored_at), default=None):
        await asyncio.sleep(min(newest + SETTLED - datetime.now(UTC), SETTLED).total_seconds())
    for name in whole.keys() - await objects_in_use(bus):
        await bus.purge(OBJECTS, f"{name}.*", up_to=whole[name].sequence)


async def forget(store: RunStore, run: RunRecord) -> None:
    bus, tenant = store.bus, store.tenant
    await bus.purge(EVENTS, store.events_key(run.id))
    await bus.purge(RECORDS, f"delivery.{tenant}.*.{run.id}")
    await bus.purge(RECORDS, f"variant.{tenant}.{run.id}.*")
    if run.reference is not None:
        await bus.purge(RECORDS, f"{store.reference_prefix(run.reference)}.{run.id}")
    await bus.purge(RECORDS, store.records.key(run.id))


async def _withdraw(store: RunStore, run_id: str) -> RunRecord:
    run = await store.update(run_id, status="cancelled")
    for key in await store.task_keys(run_id):
        await store.bus.purge(TASKS, key)
    return run


async def delete_run(store: RunStore, run_id: str) -> None:
    bus, run = store.bus, await _withdraw(store, run_id)
    async for claim in bus.scan(RECORDS, f"claim.{store.tenant}.*"):
        if json.loads(claim.data)["record"]["id"] == run_id:
            await bus.purge(RECORDS, claim.key)
    await forget(store, run)
    await bus.purge(ANSWERS, f"{store.tenant}.*")
    await release_objects(bus, [run.input_hash, run.result])


async def delete_hull(bus: Bus, tenant: str, hull_id: str) -> None:
    await (hulls := hull_records(bus, tenant)).get(hull_id)
    for collection in get_args(Collection):
        async for run in RunStore(bus, collection, tenant).records.all():
            if hull_id in run.hulls:
                raise ConflictError(f"The {collection} {run.id} uses this hull. Delete it first.")
    await hulls.delete(hull_id)
    await release_objects(bus, [hull_id])


async def tenants_of(bus: Bus) -> list[str]:
    owners = {key.split(".")[1] for kind in OWNED for key in await bus.keys(RECORDS, f"{kind}.>")}
    return sorted(owners | {key.tenant async for key in key_records(bus).all() if not key.revoked_at})


async def delete_tenant(bus: Bus, tenant: str) -> None:
    """Its keys stay as revoked, so that the platform does not fall open."""
    if tenant not in await tenants_of(bus):
        raise NotFoundError(f"There is no tenant {tenant!r}.")
    for key in [key async for key in key_records(bus).all() if key.tenant == tenant]:
        await revoke_key(bus, key.id)
    for store in (RunStore(bus, collection, tenant) for collection in get_args(Collection)):
        for run in [run async for run in store.records.all() if not run.finished]:
            await _withdraw(store, run.id)
    held = await objects_in_use(bus, tenant)
    for stream, pattern in [
        *((TASKS, f"{name}.{tenant}.>") for name in (*QUEUES, *QUEUES.values(), "delivery")),
        *((RECORDS, f"{kind}.{tenant}.>") for kind in OWNED),
        (EVENTS, f"{tenant}.*"),
        (ANSWERS, f"{tenant}.*"),
    ]:
        await bus.purge(stream, pattern)
    await release_objects(bus, held)
