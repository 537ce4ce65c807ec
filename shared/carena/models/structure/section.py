"""Structure in a design run."""

from pydantic import Field

from carena.models.base import Fraction, Model
from carena.models.bom import Assembly
from carena.models.caps import WEIGHTS_ABOARD
from carena.models.findings import Result, Section
from carena.models.layout import Layout
from carena.models.structure.arrangement import ArrangementResult, SafetyItem
from carena.models.structure.scantlings import ScantlingSpec, ScantlingsResult, StillWater
from carena.models.weights import LightshipGroup, Load, WeightGroup, WeightItem


class StructureSpec(ScantlingSpec):
    weight_margin: Fraction = Field(0.05, description="On the estimated part of the lightship.")
    stated_groups: list[LightshipGroup] = Field(
        [], max_length=7, description="Weight groups that `weights` gives in full, so that nothing is estimated."
    )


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


class StructureSection(Section):
    scantlings: ScantlingsResult
    still_water: StillWater
    arrangement: ArrangementResult
    safety_outfit: list[SafetyItem]
    bill_of_materials: Assembly
