"""An inclining test."""

from typing import Self

from pydantic import Field, model_validator

from carena.models.base import Coordinate, Length, Model, Positive, Real
from carena.models.caps import TANKS_ABOARD, WEIGHTS_ABOARD
from carena.models.findings import Result
from carena.models.layout import Tank
from carena.models.stability.hydrostatics import Afloat
from carena.models.weights import Load, WeightItem


class DraftReading(Model):
    x_m: Coordinate
    draft_m: Coordinate = Field(description="Above z = 0; the mean of both sides.")


class Move(Model):
    """One shift of a test weight, and the heel after it. The heel is from the start, and starboard down."""

    mass_kg: Positive
    distance_m: Coordinate = Field(description="To starboard; negative to port.")
    heel_deg: float | None = Field(None, strict=True, ge=-15, le=15)
    deflection_mm: Real | None = Field(None, description="Of the pendulum, in place of the heel.")

    @model_validator(mode="after")
    def _is_read_once(self) -> Self:
        if (self.heel_deg is None) == (self.deflection_mm is None):
            raise ValueError("give either heel_deg or deflection_mm")
        return self


class IncliningRequest(Afloat):
    drafts: list[DraftReading] = Field(min_length=2, max_length=50, description="At two places or more.")
    initial_heel_deg: float = Field(0, strict=True, ge=-5, le=5, description="Starboard down.")
    moves: list[Move] = Field(min_length=2, max_length=100, description="In their order.")
    pendulum_m: Length | None = None
    surplus: list[WeightItem] = Field(
        [], max_length=WEIGHTS_ABOARD, description="Aboard but no part of the lightship: test weights, people, tools."
    )
    missing: list[WeightItem] = Field([], max_length=WEIGHTS_ABOARD, description="Lightship that is not yet aboard.")
    tanks: list[Tank] = Field([], max_length=TANKS_ABOARD, description="With their liquid during the test.")

    @model_validator(mode="after")
    def _has_a_pendulum(self) -> Self:
        if any(each.deflection_mm is not None for each in self.moves) != (self.pendulum_m is not None):
            raise ValueError("pendulum_m and deflection_mm go together")
        return self


class IncliningPoint(Model):
    moment_t_m: float = Field(description="Of all the moves so far.")
    heel_deg: float
    misfit_deg: float = Field(description="From the fitted line.")


class IncliningResult(Result):
    lightship: Load = Field(description="For `structure.lightship` in the design file.")
    as_inclined: Load
    trim_deg: float
    gm_m: float = Field(description="As inclined, with the free surfaces.")
    free_surface_m: float
    vcg_error_m: float | None = Field(description="The standard error of the fit; null with under three readings.")
    points: list[IncliningPoint]
