"""Propellers in open water, and the choice of one."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from carena.models.base import Length, Model, NonNegative, Positive, Real, Speed
from carena.models.findings import Result
from carena.models.water import Water

Series = Literal["wageningen_b", "ka_19a", "gawn_burrill", "contra_rotating"]
Blades = Annotated[int, Field(strict=True, ge=2, le=9)]
AreaRatio = Annotated[float, Field(strict=True, ge=0.1, le=2)]
PitchRatio = Annotated[float, Field(strict=True, ge=0.2, le=3)]


class OpenWaterRequest(Model):
    series: Series = "wageningen_b"
    blades: Blades
    area_ratio: AreaRatio = Field(description="Expanded; for Gawn–Burrill, developed.")
    pitch_ratio: PitchRatio
    advance_ratios: list[Annotated[float, Field(strict=True, ge=0, le=5)]] = Field(min_length=1, max_length=1000)
    reynolds: Positive | None = Field(None, description="Of the blade; corrects the B-series above 2 million.")


class OpenWaterRow(Model):
    j: NonNegative
    kt: Real
    kq: Positive


class OpenWaterPoint(Model):
    j: float
    kt: float
    kq: float
    efficiency: float
    nozzle_kt: float | None = Field(None, description="The nozzle's part of `kt`.")


class OpenWaterResult(Result):
    points: list[OpenWaterPoint]


class Propeller(Model):
    series: Series = "wageningen_b"
    blades: Blades = 4
    area_ratio: AreaRatio = 0.7
    pitch_ratio: PitchRatio
    diameter_m: Length
    table: list[OpenWaterRow] | None = Field(None, min_length=2, max_length=200, description="In place of the series.")


class WorkingPropeller(Propeller):
    rpm: float
    j: float
    efficiency: float
    thrust_n: float
    torque_n_m: float
    keller_area_ratio: float
    burrill_ratio: float = Field(description="Blade loading over Burrill's limit.")


class PropellerLimits(Model):
    series: Series = "wageningen_b"
    blade_counts: list[Blades] | None = Field(None, min_length=1, max_length=8)
    max_diameter_m: Length | None = None
    aperture_m: Length | None = Field(None, description="Height free for the propeller and its tip clearance.")
    tip_clearance_ratio: NonNegative = Field(0.15, description="Of the diameter.")
    keller_margin: NonNegative | None = Field(None, description="K: 0.2 for one shaft, else 0.1.")
    back_cavitation: float = Field(0.10, strict=True, ge=0.025, le=0.25, description="Share allowed, by Burrill.")


class SelectionRequest(PropellerLimits):
    water: Water = Water()
    advance_speed_kn: Speed
    thrust_n: Positive | None = None
    delivered_power_kw: Positive | None = None
    rpm: Positive | None = Field(None, description="Chosen too if left out.")
    immersion_m: NonNegative = 1

    @model_validator(mode="after")
    def _one_duty(self) -> Self:
        if (self.thrust_n is None) == (self.delivered_power_kw is None) or not (self.max_diameter_m or self.aperture_m):
            raise ValueError("give either thrust_n or delivered_power_kw, and max_diameter_m or aperture_m")
        return self


class SelectionResult(Result):
    best: WorkingPropeller
    runners_up: list[WorkingPropeller] = Field(description="The best for each other number of blades.")
    binding_limits: list[str]
    bp: float = Field(description="Taylor's power coefficient, in rpm, metric horsepower and knots.")
    delta: float = Field(description="Taylor's advance coefficient, in rpm, feet and knots.")
