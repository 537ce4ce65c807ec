"""Stability in a design run."""

from pydantic import Field

from carena.models.base import Fraction, NonNegative, Speed
from carena.models.findings import Section
from carena.models.stability.criteria import ConditionResult, CriteriaSpec, LoadCondition, RuleBook
from carena.models.stability.damage import DamageCase, DamageExtents, DamageSpec, FloodablePoint
from carena.models.stability.hydrostatics import CapacityTable, HydrostaticsRow
from carena.models.stability.tonnage import TonnageResult


class StabilitySpec(CriteriaSpec):
    conditions: list[LoadCondition] = Field([], max_length=100, description="Besides the rule books' own.")
    damage: DamageSpec | None = Field(None, description="Give `{}` to check the HSC Code's damage cases.")
    turning_speed_kn: Speed | None = Field(None, description="Where the vessel must slow down for a hard turn.")
    cargo_volume_m3: NonNegative = 0
    collision_bulkhead_max_ratio: Fraction | None = Field(
        None, description="Of the rule length, often 0.08. Unverified."
    )


class FloatingSection(Section):
    """The vessel upright at full departure."""

    trim_deg: float
    draft_aft_m: float
    draft_fore_m: float
    deepest_m: float = Field(description="From the waterline to the hull's lowest point.")
    hydrostatics: HydrostaticsRow


class StabilitySection(Section):
    rules: list[RuleBook] = Field([], description="As stated, or as chosen for the service.")
    gm_m: float = Field(description="In the heaviest condition.")
    kg_m: float | None = Field(None, description="Above the keel, in that condition, as are the next two.")
    tcg_m: float | None = Field(None, description="To port of the hull's centreplane.")
    list_deg: float | None = Field(None, description="Starboard down.")
    arrival_trim_deg: float | None = Field(None, description="With the whole payload, and a tenth of the fuel.")
    gross_tonnage: int
    tonnage: TonnageResult
    hydrostatics: list[HydrostaticsRow] = Field(description="Level, from light to deep.")
    conditions: list[ConditionResult]
    tanks: list[CapacityTable]
    floodable_length: list[FloodablePoint]
    damage_extents: DamageExtents | None
    damage_cases: list[DamageCase]
