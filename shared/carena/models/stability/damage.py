"""Subdivision and damage."""

from typing import Literal

from pydantic import Field

from carena.models.base import Coordinate, Fraction, Model, NonNegative, Positive, Span
from carena.models.caps import BULKHEADS_ABOARD
from carena.models.compartments import Compartment, Subdivision
from carena.models.findings import Check, Result, Verdict
from carena.models.stability.criteria import CriteriaSpec, Loaded
from carena.models.stability.hydrostatics import Afloat
from carena.models.weights import Load

Cause = Literal["side", "bottom", "raking", "bow raking", "stern", "bow"]
Fate = Literal["floats", "sinks", "capsizes"]


class DamageConstants(Model):
    """HSC Code values. `c` is the cube root of the displaced volume."""

    raking_girth_ratio: Positive = Field(0.1, description="Times c. Unverified.")
    raking_height_ratio: Fraction = Field(
        0.3, description="Of the draft: the top of the raked shell, which rises to the waterline forward. Unverified."
    )
    bottom_girth_ratio: Positive = Field(0.2, description="Times c. Unverified.")
    bottom_depth_ratio: Positive = Field(
        0.02, description="Times c, where the bottom is not exposed to raking. Unverified."
    )
    obstacle_width_m: NonNegative = Field(7, description="Hulls closer than this are raked together. Unverified.")
    multihull_area_m_rad: NonNegative = Field(0.028, description="Unverified.")
    multihull_heel_deg: NonNegative = Field(15, description="Under wind. Unverified.")
    monohull_gz_m: NonNegative = 0.10
    monohull_gz_reserve_m: NonNegative = 0.04
    area_end_deg: Positive = Field(27, description="Of a monohull's residual area. Unverified.")
    cargo_craft: bool = Field(False, description="Allows 15° of inclination, and 20° under wind.")


class DamageSpec(Model):
    machinery_permeability: Fraction = 0.85
    permeability: Fraction = Field(0.95, description="Of every other compartment.")
    stages: list[Fraction] = Field([0.25, 0.5, 0.75], max_length=9, description="Shares of the final floodwater.")
    wave_height_m: NonNegative = Field(
        0.5,
        description="Significant; openings must clear the water by half of it. A design run takes its own if left out.",
    )
    all_conditions: bool = Field(False, description="Else only the heaviest condition and the one of least GM.")
    constants: DamageConstants = DamageConstants()


class DamageRequest(CriteriaSpec, Loaded, Subdivision):
    bulkheads_x_m: list[Coordinate] = Field(max_length=BULKHEADS_ABOARD)
    engine_room_x_m: Span | None = None
    damage: DamageSpec = DamageSpec()


class DamageExtents(Model):
    side_length_m: float
    side_depth_m: float
    raking_from_bow_m: float
    raking_anywhere_m: float
    raking_depth_m: float
    raking_girth_m: float
    bottom_depth_m: float
    bottom_girth_m: float = 0


class DamageCase(Model):
    name: str
    causes: list[Cause]
    condition: str
    x_m: tuple[float, float]
    both_hulls: bool
    compartments: list[str] = Field([], description="The ids of those that are open.")
    outcome: Fate
    passes: bool
    lost_liquid_t: float | None = Field(None, description="From the tanks that are open.")
    heel_deg: float | None = None
    trim_deg: float | None = None
    level_m: float | None = Field(None, description="Of the water above the hull's origin, measured vertically.")
    freeboard_m: float | None = Field(None, description="Least, at the embarkation places.")
    heels_deg: list[float] = []
    gz_m: list[float] = []


class DamageResult(Result):
    verdict: Verdict
    checks: list[Check] = Field(description="The worst case of each criterion, and every case that is lost.")
    extents: DamageExtents
    compartments: list[Compartment] = []
    cases: list[DamageCase]


class FloodableLengthRequest(Afloat):
    load: Load
    permeability: float = Field(0.95, strict=True, ge=0.05, le=1)
    margin_m: NonNegative = Field(0.076, description="Of the margin line, below the deck.")


class FloodablePoint(Model):
    x_m: float = Field(description="Middle of the flooded length.")
    length_m: float


class FloodableLengthResult(Result):
    points: list[FloodablePoint]
