"""A study: many variants of one design."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, JsonValue, model_validator

from carena.models.base import Model, Real, Text
from carena.models.design import Design, DesignOrBrief
from carena.models.outcome import Outcome

MOST_VARIANTS = 20_000
FieldPath = Annotated[str, Field(pattern=r"^\w+(\.\w+)*$", max_length=200)]
Changes = Annotated[dict[FieldPath, JsonValue], Field(max_length=50)]


class Variable(Model):
    path: FieldPath = Field(description="Such as hull.demihull.length_m; a number picks from a list.")
    values: list[JsonValue] | None = Field(None, min_length=1, max_length=MOST_VARIANTS)
    range: tuple[Real, Real] | None = Field(None, description="In place of `values`.")
    steps: int = Field(5, strict=True, ge=2, le=MOST_VARIANTS, description="Across the range, in a grid.")
    integer: bool = False

    @model_validator(mode="after")
    def _values_or_range(self) -> Self:
        if (self.values is None) == (self.range is None) or (self.range and self.range[0] >= self.range[1]):
            raise ValueError("give either values, or a range with the smaller end first")
        return self


class NamedVariant(Model):
    name: Text
    changes: Changes = {}


class Objective(Model):
    output: FieldPath = Field(description="A number in the run's result, such as economics.break_even_fare.")
    goal: Literal["min", "max"] = "min"
    per: FieldPath | None = Field(None, description="Another, by which it is divided.")


class Study(Model):
    kind: Literal["study"] = "study"
    name: Text
    design: DesignOrBrief = Field(description="A brief is run first, and the paths are those of its design.")
    search_each: bool = Field(
        False, description="For a brief: the paths are the brief's own, and each variant gets a search of its own."
    )
    method: Literal["grid", "latin_hypercube", "optimise"] = "grid"
    variants: list[NamedVariant] = Field([], max_length=1000, description="In a grid, each is crossed with `vary`.")
    vary: list[Variable] = Field([], max_length=20)
    samples: int = Field(100, strict=True, ge=1, le=MOST_VARIANTS, description="Designs to try, outside a grid.")
    objectives: list[Objective] = Field([Objective(output="particulars.service_power_kw")], min_length=1, max_length=4)
    outputs: list[FieldPath] = Field([], max_length=20, description="More numbers for the table.")
    seed: int = Field(0, strict=True, ge=0, le=2**31)

    @property
    def count(self) -> int:
        grid = math.prod(len(each.values) if each.values else each.steps for each in self.vary) * (
            len(self.variants) or 1
        )
        return grid if self.method == "grid" else self.samples

    @model_validator(mode="after")
    def _is_bounded(self) -> Self:
        if self.method != "grid" and (self.variants or not self.vary):
            raise ValueError(f"the method {self.method} needs `vary`, and takes no named variants")
        if self.search_each and self.design.kind != "brief":
            raise ValueError("search_each needs a brief as the design")
        if self.count > MOST_VARIANTS:
            raise ValueError(f"the grid has {self.count} variants, over the limit of {MOST_VARIANTS}")
        return self


class VariantRow(Model):
    number: int
    name: str | None = None
    changes: dict[str, JsonValue]
    status: Literal["pass", "fail", "error"]
    objectives: list[float] = []
    outputs: dict[str, float | None] = {}
    failed_checks: list[str] = []
    failed_codes: list[str] = Field([], description="The code of each of those.")
    shortfall: float = Field(0, description="Sum of the failed checks' margins, each as a share of its limit.")
    error: str | None = None
    design: Design | None = Field(None, description="What the search found, where each variant is a brief.")


class StudyOutcome(Outcome):
    """Its verdict is a pass if any variant passes."""

    kind: Literal["study"] = "study"
    design: Design = Field(description="What the variants change.")
    base: VariantRow | None = Field(None, description="That design's own row, numbered 0. Null in release 0.1.")
    varied: list[str] = Field(description="The paths of `vary`.")
    objectives: list[Objective]
    variants: list[VariantRow] = Field(description="Those that pass first, by the first objective.")
    pareto_front: list[int] = Field(
        description="Numbers of the passing variants that no other beats in every objective."
    )
