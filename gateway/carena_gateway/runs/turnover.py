"""Runs of kind `turnover`."""

from carena.models.stability.turnover import TurnoverRequest
from carena.models.turnover_run import TurnedCase, Turnover, TurnoverOutcome
from carena.operations import stability
from carena.operations.operation import Call
from carena_gateway.runs.spiral import Progress
from carena_gateway.runs.verdict import conclude


async def run_turnover(document: Turnover, call: Call, progress: Progress) -> TurnoverOutcome:
    cases = []
    for case in document.cases:
        await progress(f"Turning: {case.name}")
        request = TurnoverRequest(**case.part(TurnoverRequest))
        cases.append(TurnedCase(name=case.name, **dict(await call(stability.TURNOVER, request))))
    checks = [check.within(case.name) for case in cases for check in case.checks]
    warnings = (warning for case in cases for warning in case.warnings)
    return TurnoverOutcome(name=document.name, **conclude(document, checks, warnings), cases=cases)
