"""The kinds of file that can be run, and what each gives."""

from carena.models.design import Design
from carena.models.outcome import DesignOutcome
from carena.models.runs import RunSummary

RunDocument = Design


class Run(RunSummary):
    result: DesignOutcome | None = None
