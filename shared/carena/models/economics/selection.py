"""Aids to a first choice: similar vessels, and influence and decision matrices."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from carena.models.base import Model, NonNegative, Positive, Real, Text
from carena.models.findings import Result

Particular = Literal[
    "length_m", "beam_m", "depth_m", "draft_m", "passengers", "speed_kn", "power_kw", "displacement_t", "build_cost"
]


class SimilarVessel(Model):
    name: Text | None = None
    length_m: Positive | None = None
    beam_m: Positive | None = None
    depth_m: Positive | None = None
    draft_m: Positive | None = None
    passengers: Positive | None = None
    speed_kn: Positive | None = None
    power_kw: Positive | None = None
    displacement_t: Positive | None = None
    build_cost: Positive | None = None


class SimilarRequest(Model):
    vessels: list[SimilarVessel] | None = Field(
        None, min_length=3, max_length=5000, description="The Capibaribe study's 26 catamarans if left out."
    )
    by: Particular = "passengers"
    value: Positive
    model: Literal["power", "linear", "quadratic"] = "power"
    confidence: float = Field(0.9, strict=True, ge=0.5, le=0.999)


class Regression(Model):
    quantity: Particular
    estimate: float
    interval: tuple[float, float] = Field(description="In which one more vessel would lie.")
    coefficients: list[float] = Field(description="Constant first; for `power`, the factor and the exponent.")
    r_squared: float = Field(description="For `power`, of the logarithms.")
    vessels: int = Field(description="That have both figures.")


class SimilarResult(Result):
    regressions: list[Regression]


Names = Annotated[list[Text], Field(min_length=1, max_length=100)]


class InfluenceRequest(Model):
    steps: Names
    influence: list[list[NonNegative]] = Field(
        max_length=100, description="A row for each step: how far it shapes each."
    )
    qualities: Names | None = Field(None, description="The columns of a quality matrix; else the steps themselves.")

    @model_validator(mode="after")
    def _fits_its_names(self) -> Self:
        columns = len(self.qualities or self.steps)
        if len(self.influence) != len(self.steps) or any(len(row) != columns for row in self.influence):
            raise ValueError(f"influence should hold {len(self.steps)} rows of {columns} values")
        return self


class Score(Model):
    name: str
    score: float


class InfluenceResult(Result):
    order: list[Score] = Field(description="The steps by row sum: take the first first.")
    dependence: list[Score] = Field(description="The columns by their sums.")


class Criterion(Model):
    name: Text
    weight: Positive = 1
    goal: Literal["min", "max"] = "max"
    values: list[Real] = Field(max_length=100, description="One for each option.")


class DecisionRequest(Model):
    options: Names
    criteria: list[Criterion] = Field(min_length=1, max_length=100)

    @model_validator(mode="after")
    def _one_value_an_option(self) -> Self:
        if any(len(each.values) != len(self.options) for each in self.criteria):
            raise ValueError(f"each criterion should hold {len(self.options)} values")
        return self


class DecisionResult(Result):
    ranking: list[Score] = Field(description="1 is best in every criterion, and 0 worst in all.")
