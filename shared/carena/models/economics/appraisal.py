"""Appraisal of cash flows."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from carena.models.base import Model, NonNegative, Real, Text
from carena.models.findings import Result

Rate = Annotated[float, Field(strict=True, ge=-0.9, le=10)]
CashFlows = Annotated[list[Real], Field(min_length=2, max_length=200, description="Net, one a year, year 0 first.")]


class Discounting(Model):
    discount_rate: Rate
    premiums: list[Annotated[float, Field(strict=True, ge=0, le=1)]] = Field(
        [], max_length=3, description="Compounded with the rate, as inflation and risk are."
    )


class AppraisalRequest(Discounting):
    cash_flows: CashFlows
    costs: list[NonNegative] | None = Field(
        None, max_length=200, description="All outgoings in each net flow, for benefit/cost; else the negative flows."
    )

    @model_validator(mode="after")
    def _one_cost_a_year(self) -> Self:
        if self.costs is not None and len(self.costs) != len(self.cash_flows):
            raise ValueError("costs should hold one value for each cash flow")
        return self


class AppraisalResult(Result):
    discount_rate: float = Field(description="With the premiums.")
    npv: float
    irr: float | None = Field(description="Null, with a warning, where there is none or more than one.")
    internal_rates: list[float] = Field(description="Every rate at which the NPV is zero.")
    payback_years: float | None = Field(description="Null where the outlay is never recovered.")
    discounted_payback_years: float | None
    annual_equivalent: float
    benefit_cost_ratio: float | None


class Alternative(Model):
    name: Text
    cash_flows: CashFlows


class ComparisonRequest(Discounting, title="OptionComparisonRequest"):
    alternatives: list[Alternative] = Field(min_length=2, max_length=50)


class RankedAlternative(Model):
    name: str
    appraisal: AppraisalResult
    against_first: AppraisalResult | None = Field(description="Of the difference from the first given, if as long.")


class ComparisonResult(Result, title="OptionComparisonResult"):
    ranking: list[RankedAlternative] = Field(description="By annual equivalent, which is fair to unequal lives.")
