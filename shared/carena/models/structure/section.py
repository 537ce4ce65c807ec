"""Structure in a design run."""

from typing import Literal

from pydantic import Field

from carena.models.base import Coordinate, Model
from carena.models.bom import Assembly
from carena.models.findings import Section
from carena.models.layout import Deckhouse, Layout, Opening
from carena.models.weights import Load, WeightItem


class StructureSpec(Model):
    rule: Literal["gerr"] = "gerr"
    bulkheads_x_m: list[Coordinate] | None = Field(None, max_length=40)


class ArrangementSpec(Model):
    deckhouses: list[Deckhouse] = Field([], max_length=20)
    openings: list[Opening] = Field([], max_length=100)


class Plate(Model):
    zone: str
    area_m2: float
    thickness_mm: float


class StructureSection(Section):
    length_m: float
    beam_m: float
    depth_m: float
    plating: list[Plate]
    weights: list[WeightItem] = Field(description="Everything aboard at full departure.")
    lightship: Load
    full_load: Load
    layout: Layout
    bill_of_materials: Assembly
