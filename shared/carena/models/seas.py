"""The waves that a vessel meets."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from carena.models.base import Model, Positive

Heading = Annotated[float, Field(strict=True, ge=0, le=360)]


class SeaState(Model):
    """Stated by its height, or by the wind and the fetch that raise it."""

    wave_height_m: float | None = Field(None, strict=True, gt=0, le=20, description="Significant.")
    peak_period_s: float | None = Field(None, strict=True, ge=0.3, le=30, description="4.2·√height if left out.")
    wind_m_s: float | None = Field(None, strict=True, ge=1, le=70, description="At 10 m, in place of the height.")
    fetch_km: float | None = Field(None, strict=True, ge=0.01, le=5000, description="Open water upwind.")
    depth_m: Positive | None = Field(None, description="Along the fetch; the water's own if left out.")
    spectrum: Literal["jonswap", "ittc"] = "jonswap"
    heading_deg: Heading | None = Field(None, description="180 is a head sea. From ahead to abeam if left out.")
    share: float | None = Field(
        None, strict=True, gt=0, le=1, description="Of the year; else equal shares of the rest. What is left is calm."
    )

    @model_validator(mode="after")
    def _is_stated_once(self) -> Self:
        if (self.wave_height_m is None) == (self.wind_m_s is None) or (self.wind_m_s is None) != (
            self.fetch_km is None
        ):
            raise ValueError("give either wave_height_m, or wind_m_s with fetch_km")
        if self.wave_height_m and self.depth_m:
            raise ValueError("depth_m is for waves that come from wind_m_s")
        return self


def _within_a_year(seas: list[SeaState]) -> list[SeaState]:
    stated = sum(each.share or 0 for each in seas)
    if stated > 1 + 1e-6 or (stated > 1 - 1e-6 and any(each.share is None for each in seas)):
        raise ValueError("the shares should not add up to more than 1, and should leave some for a sea that has none")
    return seas


Seas = Annotated[list[SeaState], Field(max_length=60), AfterValidator(_within_a_year)]
