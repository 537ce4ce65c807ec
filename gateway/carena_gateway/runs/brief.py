"""Runs of kind `brief`: hulls are sized and taken round the spiral until one passes."""

from carena.errors import CalculationError
from carena.models.design import Attempt, Brief, SizingRequest
from carena.models.findings import shortfall
from carena.models.outcome import DesignOutcome
from carena.operations import economics
from carena.operations.operation import Call
from carena_gateway.runs.spiral import Progress, run_design, silent

MOST_HULLS = 10


async def run_brief(brief: Brief, call: Call, progress: Progress) -> DesignOutcome:
    """The first design that passes, or else the one that comes nearest."""
    attempts, outcomes = list[Attempt](), list[DesignOutcome]()
    while len(attempts) < MOST_HULLS and not (outcomes and outcomes[-1].verdict == "pass"):
        sized = await call(economics.SIZE, SizingRequest(brief=brief, attempts=attempts))
        size = sized.proportions
        if any(attempt.part(type(size)) == dict(size) for attempt in attempts):
            break
        await progress(f"Hull {len(attempts) + 1}: {size.length_m:.2f} × {size.beam_m:.2f} × {size.depth_m:.2f} m")
        try:
            outcomes.append(outcome := await run_design(sized.design, call, silent))
        except CalculationError as error:
            attempts.append(Attempt(**dict(size), failed_checks={}, error=str(error)))
            continue
        worst_last = sorted((c for c in outcome.checks if c.status == "fail"), key=lambda c: -(c.margin or 0))
        attempts.append(
            Attempt(
                **dict(size),
                failed_checks={check.name: check.margin for check in worst_last},
                failed_codes={check.code: check.margin for check in worst_last},
                draft_m=outcome.particulars.draft_m,
                capacity=outcome.structure.arrangement.capacity,
            )
        )
    if not outcomes:
        raise CalculationError(
            f"None of {len(attempts)} hulls sized for this brief could be designed. The first: {attempts[0].error}"
        )
    return min(outcomes, key=lambda each: shortfall(each.checks)).model_copy(update={"attempts": attempts})
