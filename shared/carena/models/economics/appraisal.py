"""Appraisal of a series of cash flows."""

from typing import Annotated

from pydantic import Field

from carena.models.base import Model, Real
from carena.models.findings import Result

Rate = Annotated[float, Field(strict=True, gt=-1, le=10)]


class AppraisalRequest(Model):
    cash_flows: list[Real] = Field(min_length=2, max_length=200, description="One a year, year 0 first.")
    discount_rate: Rate


class AppraisalResult(Result):
    npv: float
    irr: float | None = Field(description="Null where there is none, or more than one.")
    discounted_payback_years: float | None = Field(description="Null where the outlay is never recovered.")
