"""The kinds of file that can be run, and what each gives."""

from typing import Annotated, Any

from pydantic import Discriminator, Field, Tag

from carena.models.design import Design
from carena.models.hull_forms_run import HullForms, HullFormsOutcome
from carena.models.outcome import DesignOutcome
from carena.models.repowering_run import Repowering, RepoweringOutcome
from carena.models.runs import RunSummary
from carena.models.study import Study, StudyOutcome
from carena.models.turnover_run import Turnover, TurnoverOutcome


def _kind(given: Any) -> str | None:
    """A file that states no kind is a design."""
    kind = given.get("kind", "design") if isinstance(given, dict) else getattr(given, "kind", "design")
    return kind if isinstance(kind, str) else None


_Runnable = (
    Annotated[Design, Tag("design")]
    | Annotated[Repowering, Tag("repowering")]
    | Annotated[Turnover, Tag("turnover")]
    | Annotated[HullForms, Tag("hull_forms")]
)
RunDocument = Annotated[_Runnable, Discriminator(_kind)]
AnyDocument = Annotated[_Runnable | Annotated[Study, Tag("study")], Discriminator(_kind)]
RunOutcome = DesignOutcome | TurnoverOutcome | HullFormsOutcome | RepoweringOutcome


class Run(RunSummary):
    result: Annotated[RunOutcome, Field(discriminator="kind")] | None = None


class StudyRun(RunSummary):
    result: StudyOutcome | None = None
