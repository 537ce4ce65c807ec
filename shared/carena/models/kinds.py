"""The kinds of file that can be run, and what each gives."""

from typing import Annotated, Any

from pydantic import Discriminator, Field, Tag, TypeAdapter

from carena.models.design import Brief, Design, Fix, kind_of
from carena.models.hull_forms_run import HullForms, HullFormsOutcome
from carena.models.outcome import DesignOutcome
from carena.models.repowering_run import Repowering, RepoweringOutcome
from carena.models.runs import RunSummary
from carena.models.study import Study, StudyOutcome
from carena.models.turnover_run import Turnover, TurnoverOutcome

_Runnable = (
    Annotated[Design, Tag("design")]
    | Annotated[Brief, Tag("brief")]
    | Annotated[Fix, Tag("fix")]
    | Annotated[Repowering, Tag("repowering")]
    | Annotated[Turnover, Tag("turnover")]
    | Annotated[HullForms, Tag("hull_forms")]
)
RunDocument = Annotated[_Runnable, Discriminator(kind_of)]
AnyDocument = Annotated[_Runnable | Annotated[Study, Tag("study")], Discriminator(kind_of)]
RunOutcome = DesignOutcome | TurnoverOutcome | HullFormsOutcome | RepoweringOutcome


class Run(RunSummary):
    result: Annotated[RunOutcome, Field(discriminator="kind")] | None = None


class StudyRun(RunSummary):
    result: StudyOutcome | None = None


def file_schema() -> dict[str, Any]:
    """Of what the API takes. A file for the command may also name other files by `path`."""
    schema = TypeAdapter(AnyDocument).json_schema()
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "Carena file", **schema}
