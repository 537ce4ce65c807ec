"""A run that works out one or more ways of turning a hull afloat."""

from typing import Literal

from pydantic import Field

from carena.models.base import Model, Text
from carena.models.outcome import Outcome
from carena.models.stability.turnover import TurnoverRequest, TurnoverResult


class TurnoverCase(TurnoverRequest):
    name: Text


class Turnover(Model):
    kind: Literal["turnover"] = "turnover"
    name: Text
    cases: list[TurnoverCase] = Field(min_length=1, max_length=20)


class TurnedCase(TurnoverResult):
    name: str


class TurnoverOutcome(Outcome):
    kind: Literal["turnover"] = "turnover"
    cases: list[TurnedCase]
