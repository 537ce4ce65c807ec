"""Hydrostatics and the floating position."""

from pydantic import Field

from carena.models.base import Coordinate, Model
from carena.models.findings import Result
from carena.models.hull import Hull
from carena.models.water import Water


class HydrostaticsRequest(Model):
    hull: Hull
    water: Water = Water()
    drafts_m: list[Coordinate] = Field(min_length=1, max_length=1000)


class HydrostaticsRow(Model):
    draft_m: float = Field(description="Height of the waterline above z = 0, at the middle of the hull's length.")
    volume_m3: float
    displacement_t: float
    lcb_m: float
    kb_m: float
    waterplane_area_m2: float
    lcf_m: float
    bmt_m: float
    bml_m: float
    wetted_area_m2: float
    waterline_length_m: float
    waterline_beam_m: float = Field(description="Over all hulls and the gap between them.")
    block_coefficient: float = Field(description="On the waterline beam of the hulls alone.")


class HydrostaticsResult(Result):
    rows: list[HydrostaticsRow]
