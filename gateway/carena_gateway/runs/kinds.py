"""Which driver takes which kind of file."""

from carena.kit.caller import Caller
from carena.models.design import Design
from carena.models.outcome import Outcome
from carena_gateway.runs.spiral import Progress, run_design
from carena_gateway.runs.store import RunRecord, RunStore


async def carry_out(store: RunStore, record: RunRecord, caller: Caller, progress: Progress) -> Outcome:
    document = Design.model_validate_json(await store.stored(record.input_hash))
    return await run_design(document, caller.patient("single", store.tenant), progress)
