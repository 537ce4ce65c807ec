"""The kinds of file that can be run, and what each gives."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from carena.models.design import Design
from carena.models.outcome import DesignOutcome
from carena.models.runs import RunSummary
from carena.models.study import Study, StudyOutcome
from carena.models.turnover_run import Turnover, TurnoverOutcome


def _design_by_default(given: Any) -> Any:
    return {"kind": "design"} | given if isinstance(given, dict) else given


_Runnable = Design | Turnover
RunDocument = Annotated[_Runnable, Field(discriminator="kind"), BeforeValidator(_design_by_default)]
AnyDocument = Annotated[_Runnable | Study, Field(discriminator="kind"), BeforeValidator(_design_by_default)]
RunOutcome = DesignOutcome | TurnoverOutcome


class Run(RunSummary):
    result: Annotated[RunOutcome, Field(discriminator="kind")] | None = None


class StudyRun(RunSummary):
    result: StudyOutcome | None = None
