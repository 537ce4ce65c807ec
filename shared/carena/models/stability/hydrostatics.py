"""Hydrostatics, cross curves and tank capacities."""

from typing import Annotated

from pydantic import Field

from carena.models.base import Coordinate, Fraction, Model, Positive
from carena.models.caps import TANKS_ABOARD
from carena.models.findings import Result
from carena.models.hull import Hull
from carena.models.layout import Tank
from carena.models.water import Water

Heel = Annotated[float, Field(strict=True, ge=-180, le=180)]
Trim = Annotated[float, Field(strict=True, ge=-45, le=45)]


class Afloat(Model):
    hull: Hull
    water: Water = Water()


class HydrostaticsRequest(Afloat):
    drafts_m: list[Coordinate] = Field(min_length=1, max_length=500)
    heel_deg: float = Field(0, strict=True, ge=-80, le=80)
    trim_deg: Trim = 0
    stations: int = Field(21, strict=True, ge=2, le=201, description="For the sectional-area and Bonjean curves.")


class HydrostaticsRow(Model):
    draft_m: float = Field(description="Height of the waterline above z = 0, at the middle of the hull's length.")
    draft_above_keel_m: float | None = None
    volume_m3: float
    displacement_t: float
    lcb_m: float
    tcb_m: float
    kb_m: float
    waterplane_area_m2: float
    lcf_m: float
    bmt_m: float
    bml_m: float
    kmt_m: float
    kml_m: float
    wetted_area_m2: float
    immersion_t_per_cm: float
    trim_moment_t_m_per_cm: float = Field(description="Over the waterline length, with BMl taken for GMl.")
    waterline_length_m: float
    waterline_beam_m: float = Field(description="Over all hulls and the gap between them.")
    coefficient_beam_m: float = Field(description="The coefficients use this: the hulls' own beams, without the gap.")
    block_coefficient: float
    prismatic_coefficient: float
    midship_coefficient: float = Field(description="Of the largest section.")
    waterplane_coefficient: float


class StationAreas(Model):
    """A Bonjean curve. Read across the stations at one draft, these give the sectional-area curve."""

    x_m: float
    areas_m2: list[float] = Field(description="One for each draft.")


class HydrostaticsResult(Result):
    rows: list[HydrostaticsRow]
    sections: list[StationAreas]


class CrossCurvesRequest(Afloat):
    displacements_t: list[Positive] = Field(min_length=1, max_length=100)
    heels_deg: list[Heel] = Field([float(heel) for heel in range(0, 91, 5)], min_length=1, max_length=361)
    lcg_m: Coordinate | None = Field(None, description="Over the level hull's centre of buoyancy if left out.")
    vcg_m: Coordinate = Field(0, description="Affects the free trim only.")
    fixed_trim_deg: Trim | None = None


class CrossCurve(Model):
    displacement_t: float
    kn_m: list[float] = Field(description="From z = 0 on the hull's centreplane; one for each heel.")


class CrossCurvesResult(Result):
    heels_deg: list[float]
    curves: list[CrossCurve]


class TanksRequest(Model):
    hull: Hull
    tanks: list[Tank] = Field(min_length=1, max_length=TANKS_ABOARD)
    fills: list[Fraction] = Field([step / 10 for step in range(1, 11)], min_length=1, max_length=101)


class Sounding(Model):
    fill: float
    level_m: float = Field(description="Above z = 0.")
    volume_m3: float
    mass_t: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    free_surface_moment_t_m: float


class CapacityTable(Model):
    name: str
    capacity_m3: float
    soundings: list[Sounding]


class TanksResult(Result):
    tanks: list[CapacityTable]


class SurfaceRequest(Model):
    hull: Hull
    max_triangles: int = Field(20_000, strict=True, ge=100, le=200_000)


class SurfaceResult(Result):
    vertices: list[tuple[float, float, float]] = Field(description="In metres.")
    faces: list[tuple[int, int, int]]
