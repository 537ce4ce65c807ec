"""Turning a hull that was built keel up, afloat, with cranes. Turn angles count from keel up."""

from typing import Self

from pydantic import Field, model_validator

from carena.models.base import Coordinate, Model, Point, Positive, Real
from carena.models.findings import Check, Result
from carena.models.hull import Hull
from carena.models.water import Water
from carena.models.weights import Load


class LiftPoint(Point):
    capacity_t: Positive | None = Field(None, description="Of its crane.")


class CrossCurveRow(Model):
    heel_deg: float = Field(strict=True, gt=0, le=180)
    displacement_t: Positive
    kn_m: Real


class TurnoverRequest(Model):
    hull: Hull | None = None
    cross_curves: list[CrossCurveRow] | None = Field(
        None, min_length=4, max_length=5000, description="Of the hull keel up, from its deck, in place of `hull`."
    )
    water: Water = Water()
    load: Load = Field(description="In the upright frame; with cross curves, heights are from the deck, keel up.")
    lift_points: list[LiftPoint] = Field(min_length=1, max_length=2, description="In the same frame as the load.")
    lug_heights_m: list[Coordinate] = Field([], max_length=30, description="Other heights of lug to try on the side.")
    max_fall_deg: Positive | None = Field(None, description="Longest free fall that the best lug may allow.")
    model_scale: float | None = Field(None, strict=True, ge=1, le=1000)

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.hull is None) == (self.cross_curves is None):
            raise ValueError("give either hull or cross_curves")
        return self


class TurnPoint(Model):
    turn_deg: float
    force_t: float
    shares_t: list[float] = Field(description="One for each crane.")
    floating: Load = Field(description="The mass left afloat, and the centre at which it seems to act.")
    heel_deg: float | None = None
    trim_deg: float | None = None
    level_m: float | None = Field(None, description="As in a GZ point, in the plane of `outline_m`.")


class Lug(Model):
    y_m: float
    z_m: float
    turns_over: bool
    max_force_t: float
    fall_deg: float | None


class ScaleModel(Model):
    scale: float
    mass_kg: float
    max_force_n: float
    gravity_centre_mm: tuple[float, float, float]
    lift_points_mm: list[tuple[float, float, float]]


class TurnoverResult(Result):
    turns_over: bool
    max_force_t: float = Field(description="The whole weight where the lug only lifts the hull.")
    max_force_deg: float
    release_deg: float | None = Field(description="Where the force vanishes and the hull starts to fall.")
    snatch_deg: float | None = Field(description="Where the lug passes over G, and the sling can snatch.")
    fall_deg: float | None
    max_shares_t: list[float]
    points: list[TurnPoint]
    checks: list[Check]
    lugs: list[Lug]
    best_lug: Lug | None = Field(description="The least force that turns the hull within `max_fall_deg`.")
    model: ScaleModel | None
    outline_m: list[list[tuple[float, float]]] = Field(description="The section through G, in y and z.")
    lift_points: list[LiftPoint]
