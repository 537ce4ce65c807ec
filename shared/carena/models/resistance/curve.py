"""Resistance against speed."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from carena.models.base import Coordinate, Model
from carena.models.findings import Result
from carena.models.hull import Hull
from carena.models.water import Water
from carena.models.weights import Load


class ResistanceSpec(Model):
    method: Literal["auto", "slender_body"] = "auto"
    attitude: Literal["fixed"] = "fixed"
    correlation_allowance: float = Field(0.0004, strict=True, ge=-0.001, le=0.01)


class CurveRequest(ResistanceSpec):
    hull: Hull
    water: Water = Water()
    draft_m: Coordinate | None = None
    load: Load | None = None
    speeds_kn: list[Annotated[float, Field(strict=True, gt=0, le=100)]] = Field(min_length=1, max_length=500)

    @model_validator(mode="after")
    def _draft_or_load(self) -> Self:
        if (self.draft_m is None) == (self.load is None):
            raise ValueError("give either draft_m or load")
        return self


class ResistancePoint(Model):
    speed_kn: float
    total_n: float
    friction_n: float
    wave_n: float
    transom_n: float
    effective_power_kw: float


class CurveResult(Result):
    points: list[ResistancePoint]
