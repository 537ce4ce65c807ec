"""The waves that a vessel leaves."""

from pydantic import Field

from carena.models.base import Length, Model, Positive, Speed
from carena.models.findings import Check, Result
from carena.models.resistance.curve import Underway


class WashLimit(Model):
    distance_m: Length = Field(description="Off the track.")
    max_height_m: Positive | None = None


class WashGrid(Model):
    astern_lengths: float = Field(5, strict=True, gt=0, le=50)
    aside_lengths: float = Field(2, strict=True, gt=0, le=20)
    columns: int = Field(500, strict=True, ge=2, le=1000)
    rows: int = Field(200, strict=True, ge=2, le=500)


class WashRequest(Underway):
    speed_kn: Speed
    cuts: list[WashLimit] = Field([], max_length=10)
    grid: WashGrid | None = None


class WaveCut(Model):
    distance_m: float
    height_m: float = Field(description="Greatest, crest to trough.")
    period_s: float = Field(description="Of that wave, as the bank sees it.")
    energy_j_per_m: float = Field(description="Of that wave, for each metre of crest.")
    astern_m: list[float]
    elevations_m: list[float]


class WavePattern(Model):
    astern_m: list[float] = Field(description="From the stern.")
    aside_m: list[float] = Field(description="From the track; the other side mirrors it.")
    elevations_m: list[list[float]] = Field(description="One list for each `aside_m`.")
    highest_crest_m: float


class WashResult(Result):
    cuts: list[WaveCut]
    pattern: WavePattern | None
    checks: list[Check]
