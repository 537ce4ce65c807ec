"""A study on the platform: its finished variants are stored, and other gateways drive what its own cannot."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

from pydantic import BaseModel, JsonValue, ValidationError

from carena.bus.connection import Bus, Message, persist
from carena.bus.queues import enqueue_for
from carena.bus.records import Records
from carena.bus.streams import JOBS, RECORDS
from carena.kit import jobs
from carena.kit.caller import Caller
from carena.models.design import Brief, Design, DesignOrBrief
from carena.models.study import Study, VariantRow
from carena_gateway.runs.store import RunStore
from carena_gateway.studies.variants import variant_row

VARIANTS, ASK_AGAIN_S = "gateway.variants", 3


class VariantJob(BaseModel):
    study_id: str
    design: DesignOrBrief  # that the variant changes
    number: int
    name: str | None
    changes: dict[str, JsonValue]


def finished_variants(store: RunStore, study_id: str) -> Records[VariantRow]:
    return Records(store.bus, VariantRow, "variant", f"{store.tenant}.{study_id}")


async def _is_wanted(store: RunStore, study_id: str) -> bool:
    record = await persist(store.records.find, study_id)
    return record is not None and not record.finished


async def _store_row(store: RunStore, study_id: str, row: VariantRow) -> VariantRow:
    """The study may end or be deleted while the row is on its way, and the row must not outlive it."""
    rows = finished_variants(store, study_id)
    await persist(rows.put, str(row.number), row)
    if not await _is_wanted(store, study_id):
        await persist(store.bus.purge, RECORDS, rows.key(str(row.number)))
    return row


@lru_cache(maxsize=8)
def _parsed_study(data: bytes) -> Study:
    return Study.model_validate_json(data)


def shares_steps(study: Study) -> bool:
    """Every step but the route reads the hull, so variants with hulls drawn from a range have little in common."""
    drawn = [each for each in study.vary if each.range and not each.integer and study.method != "grid"]
    return not any(each.path.startswith("hull.") for each in drawn)


async def _carry_out(store: RunStore, caller: Caller, study: Study, job: VariantJob) -> VariantRow:
    call = caller.patient("bulk", store.tenant, stored=shares_steps(study))
    return await variant_row(study, job.design, job.number, job.name, job.changes, call)


async def help_with(bus: Bus, caller: Caller, task: Message, _deliveries: int) -> None:
    """What this version cannot read is dropped, and the study's gateway asks again."""
    store = RunStore(bus, "study", task.key.split(".")[2])
    with suppress(ValidationError):
        job = VariantJob.model_validate_json(await jobs.unpacked(bus, task))
        if (record := await store.records.find(job.study_id)) and not record.finished:
            row = await _carry_out(store, caller, _parsed_study(await store.stored(record.input_hash)), job)
            if await _is_wanted(store, job.study_id):  # or a deleted tenant would be listed again for a moment
                await _store_row(store, job.study_id, row)


@dataclass
class SharedStudy:
    store: RunStore
    caller: Caller
    study: Study
    study_id: str
    _in_hand: set[int] = field(default_factory=set)

    async def _from_any_gateway(self, job: VariantJob, rows: Records[VariantRow]) -> VariantRow:
        bus, name, asked_at = self.store.bus, f"{self.study_id}-{job.number}", -ASK_AGAIN_S - 1.0
        task, clock = await jobs.packed(bus, job.model_dump_json().encode(), {}), asyncio.get_running_loop().time
        async with bus.watching(RECORDS, rows.key(str(job.number))) as sleep:
            while (row := await rows.find(str(job.number))) is None:
                if clock() - asked_at > ASK_AGAIN_S:
                    await enqueue_for(bus, JOBS, VARIANTS, self.store.tenant, name, task.data, task.headers)
                    asked_at = clock()
                await sleep(ASK_AGAIN_S)
        return row

    async def row(
        self, design: Design | Brief, number: int, name: str | None, changes: dict[str, JsonValue]
    ) -> VariantRow:
        """A stored row is not worked out again, so a study that is taken over goes on where it was."""
        rows = finished_variants(self.store, self.study_id)
        job = VariantJob(study_id=self.study_id, design=design, number=number, name=name, changes=changes)
        if len(self._in_hand) >= self.store.bus.settings.concurrent_variants:
            return await persist(self._from_any_gateway, job, rows)
        self._in_hand.add(number)
        try:
            if stored := await persist(rows.find, str(number)):
                return stored
            row = await _carry_out(self.store, self.caller, self.study, job)
            return await asyncio.shield(_store_row(self.store, self.study_id, row))
        finally:
            self._in_hand.remove(number)
