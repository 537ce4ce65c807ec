"""Structure in a design run."""

from typing import Self

from pydantic import Field, model_validator

from carena.models.base import Fraction, Model, NonNegative, Text
from carena.models.bom import Assembly
from carena.models.caps import WEIGHTS_ABOARD
from carena.models.findings import Result, Section
from carena.models.layout import Layout
from carena.models.structure.arrangement import ArrangementResult, SafetyItem
from carena.models.structure.fleet import BuiltVessel, NearVessel
from carena.models.structure.scantlings import ScantlingSpec, ScantlingsResult, StillWater
from carena.models.weights import LightshipGroup, Load, WeightGroup, WeightItem


class StructureSpec(ScantlingSpec):
    weight_margin: Fraction = Field(0.05, description="On the estimated part of the lightship.")
    lightship: Load | None = Field(
        None, description="As measured, by `stability/inclining`. The estimates are scaled and moved to agree with it."
    )
    stated_groups: list[LightshipGroup] = Field(
        [], max_length=7, description="Weight groups that `weights` gives in full, so that nothing is estimated."
    )
    unit_masses_kg: dict[Text, NonNegative] = Field(
        {}, max_length=100, description="In place of the outfit's own, by their keys, such as `seats` or `windows`."
    )
    remainder_kg_m3: float | None = Field(
        None,
        strict=True,
        ge=0,
        le=1000,
        description="What is not counted, for each m³ of the hull; else as built vessels of its kind have.",
    )
    past_vessels: list[BuiltVessel] = Field(
        [], max_length=1000, description="They join the fleet that the mass is set beside."
    )
    past_vessels_only: bool = Field(False, description="They replace that fleet.")

    @model_validator(mode="after")
    def _has_a_fleet(self) -> Self:
        if self.past_vessels_only and not self.past_vessels:
            raise ValueError("past_vessels_only needs at least one vessel in past_vessels")
        return self


class WeightsRequest(Model):
    weights: list[WeightItem] = Field(min_length=1, max_length=WEIGHTS_ABOARD)


class GroupWeight(Load):
    group: WeightGroup
    stated_t: float


class WeightsResult(Result):
    groups: list[GroupWeight]
    lightship: Load
    deadweight_t: float
    full_load: Load


class MassSection(WeightsResult):
    """What the other disciplines need of the structure."""

    length_m: float
    beam_m: float
    depth_m: float
    weights: list[WeightItem] = Field(description="Everything aboard at full departure.")
    layout: Layout
    lightship_range_t: tuple[float, float] | None = Field(
        None, description="Null, as the next three are, in release 0.1."
    )
    displacement_range_t: tuple[float, float] | None = None
    power_range: tuple[float, float] | None = Field(
        None, description="Built vessels' installed power, over the estimate."
    )
    pitch_radius_m: float | None = Field(None, description="Of gyration at full departure, as is the next.")
    roll_radius_m: float | None = None
    remainder_kg_m3: float | None = Field(None, description="Before stated weights displace it.")


class SketchSection(Model):
    """The first turn's vessel, before any engine is chosen: enough to draw it."""

    mass: MassSection
    arrangement: ArrangementResult


class StructureSection(Section):
    scantlings: ScantlingsResult
    still_water: StillWater
    arrangement: ArrangementResult
    safety_outfit: list[SafetyItem]
    bill_of_materials: Assembly
    nearest_vessels: list[NearVessel] = Field([], description="The built vessels that are most like it.")
