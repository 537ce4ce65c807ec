"""Which driver takes which kind of file."""

import json
from collections.abc import Awaitable, Callable
from typing import Any

from carena.bus.connection import persist
from carena.bus.records import Records
from carena.kit.caller import Caller
from carena.models.kinds import AnyDocument
from carena.models.outcome import Outcome
from carena.models.study import VariantRow
from carena.operations.operation import Call
from carena.validation import parse_as
from carena_gateway.runs.hull_forms import run_hull_forms
from carena_gateway.runs.repowering import run_repowering
from carena_gateway.runs.searches import run_brief, run_fix
from carena_gateway.runs.spiral import Progress, run_design
from carena_gateway.runs.store import RunRecord, RunStore
from carena_gateway.runs.turnover import run_turnover
from carena_gateway.studies.study import run_study

DRIVERS: dict[str, Callable[[Any, Call, Progress], Awaitable[Outcome]]] = {
    "hull_forms": run_hull_forms,
    "design": run_design,
    "brief": run_brief,
    "fix": run_fix,
    "repowering": run_repowering,
    "turnover": run_turnover,
}


def finished_variants(store: RunStore, study_id: str) -> Records[VariantRow]:
    return Records(store.bus, VariantRow, "variant", f"{store.tenant}.{study_id}")


async def carry_out(store: RunStore, record: RunRecord, caller: Caller, progress: Progress) -> Outcome:
    document = parse_as(AnyDocument, json.loads(await store.stored(record.input_hash)))
    if document.kind in DRIVERS:
        return await DRIVERS[document.kind](document, caller.patient("single", store.tenant), progress)
    rows = finished_variants(store, record.id)

    async def remember(number: int, compute: Callable[[], Awaitable[VariantRow]]) -> VariantRow:
        return await persist(rows.find, str(number)) or await persist(rows.put, str(number), await compute())

    call = caller.patient("batch", store.tenant)
    return await run_study(document, call, progress, remember, store.bus.settings.concurrent_variants)
