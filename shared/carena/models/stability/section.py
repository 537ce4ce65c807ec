"""Stability in a design run."""

from typing import Literal

from pydantic import Field

from carena.models.base import Model, Positive
from carena.models.findings import Section
from carena.models.stability.gz import GzPoint
from carena.models.stability.hydrostatics import HydrostaticsRow


class StabilitySpec(Model):
    rules: list[Literal["normam_area_1"]] = ["normam_area_1"]
    max_gross_tonnage: Positive | None = None


class FloatingSection(Section):
    """The vessel upright at full departure."""

    trim_deg: float
    draft_aft_m: float
    draft_fore_m: float
    hydrostatics: HydrostaticsRow


class StabilitySection(Section):
    gm_m: float = Field(description="At full departure.")
    gross_tonnage: float
    points: list[GzPoint]
