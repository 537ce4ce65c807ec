"""The tables of a stability booklet. Heights are above the keel, y is from the centreplane, and x is the hull's own."""

from pydantic import Field

from carena.models.base import Model
from carena.models.findings import Check, Result
from carena.models.stability.criteria import ConditionResult, KgLimit
from carena.models.stability.hydrostatics import CapacityTable, CrossCurve, HydrostaticsRow


class TrimTables(Model):
    trim_m: float = Field(description="By the stern, between the perpendiculars.")
    hydrostatics: list[HydrostaticsRow] = Field(description="By the draft midway between the perpendiculars.")
    cross_curves: list[CrossCurve] = Field(description="Free to trim, from this trim when upright.")


class CarriedWeight(Model):
    name: str
    mass_t: float
    lcg_m: float
    tcg_m: float
    kg_m: float
    fill: float | None = Field(None, description="Of a tank.")
    free_surface_moment_t_m: float | None = None


class BookletCondition(ConditionResult):
    weights: list[CarriedWeight]
    draft_aft_m: float = Field(description="At the perpendicular, as is the next.")
    draft_fore_m: float
    trim_m: float
    kmt_m: float
    free_surface_moment_t_m: float
    table_gz_m: list[float] = Field(description="At the booklet's heels, towards the side that it lists to.")
    checks: list[Check]


class FloodingPoint(Model):
    """In the heaviest condition."""

    name: str
    x_m: float
    y_m: float
    height_m: float
    weathertight: bool
    above_water_m: float
    immersion_deg: float | None


class WorkedExample(Model):
    """The heaviest condition, from the booklet's tables alone."""

    condition: str
    at_each_trim: list[HydrostaticsRow] = Field(description="At its displacement.")
    trimming_levers_m: list[float] = Field(description="LCB + (KG − KB)·trim/L − LCG at each trim.")
    trim_m: float
    draft_m: float
    kmt_m: float
    free_surface_m: float
    gm_m: float
    kn_m: list[float]
    gz_m: list[float]


class BookletResult(Result):
    perpendiculars_m: tuple[float, float]
    heels_deg: list[float]
    trims: list[TrimTables]
    limiting_kg: list[KgLimit]
    tanks: list[CapacityTable] = Field(description="A sounding's level is above the tank's lowest point.")
    flooding_points: list[FloodingPoint]
    conditions: list[BookletCondition]
    example: WorkedExample
