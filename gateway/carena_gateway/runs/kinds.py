"""Which driver takes which kind of file."""

import json
from collections.abc import Awaitable, Callable
from typing import Any

from carena.errors import InputError
from carena.kit.caller import Caller
from carena.models.kinds import AnyDocument
from carena.models.outcome import Outcome
from carena.operations.operation import Call
from carena.validation import parse_as
from carena_gateway.runs.hull_forms import run_hull_forms
from carena_gateway.runs.repowering import run_repowering
from carena_gateway.runs.searches import run_brief, run_fix
from carena_gateway.runs.spiral import Progress, run_design
from carena_gateway.runs.store import RunRecord, RunStore
from carena_gateway.runs.turnover import run_turnover
from carena_gateway.studies.sharing import SharedStudy
from carena_gateway.studies.study import run_study

DRIVERS: dict[str, Callable[[Any, Call, Progress], Awaitable[Outcome]]] = {
    "hull_forms": run_hull_forms,
    "design": run_design,
    "brief": run_brief,
    "fix": run_fix,
    "repowering": run_repowering,
    "turnover": run_turnover,
}
EARLIER = ("0.1.0",)  # no newer gateway will come for what these accepted
VARIANTS_A_WORKER = 1.5  # so that each finds its next job queued


async def stored_document(store: RunStore, record: RunRecord) -> Any:
    """None where only the newer version that accepted it can read it."""
    try:
        return parse_as(AnyDocument, json.loads(await store.stored(record.input_hash)))
    except InputError:
        if record.version in EARLIER:
            raise
        return None


async def carry_out(
    store: RunStore, record: RunRecord, document: Any, caller: Caller, progress: Progress, workers: Callable[[], int]
) -> Outcome:
    if document.kind in DRIVERS:
        return await DRIVERS[document.kind](document, caller.patient("now", store.tenant), progress)

    def at_once() -> int:
        return max(store.bus.settings.concurrent_variants, int(VARIANTS_A_WORKER * workers()))

    shared = SharedStudy(store, caller, document, record.id)
    return await run_study(document, caller.patient("bulk", store.tenant), progress, shared.row, at_once)
