"""A propeller's open-water diagram."""

from typing import Annotated, Literal

from pydantic import Field

from carena.models.base import Model
from carena.models.findings import Result


class OpenWaterRequest(Model):
    series: Literal["wageningen_b"] = "wageningen_b"
    blades: int = Field(strict=True, ge=2, le=9)
    area_ratio: float = Field(strict=True, gt=0, le=2)
    pitch_ratio: float = Field(strict=True, gt=0, le=3)
    advance_ratios: list[Annotated[float, Field(strict=True, ge=0, le=5)]] = Field(min_length=1, max_length=1000)


class OpenWaterPoint(Model):
    j: float
    kt: float
    kq: float
    efficiency: float


class OpenWaterResult(Result):
    points: list[OpenWaterPoint]
