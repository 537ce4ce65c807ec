"""Intact criteria, and the limiting KG."""

from typing import Literal

from pydantic import Field

from carena.models.base import (
    Coordinate,
    Count,
    Fraction,
    Length,
    Model,
    NonNegative,
    Point,
    Positive,
    Real,
    Speed,
    Text,
)
from carena.models.caps import DECKHOUSES_ABOARD, OPENINGS_ABOARD, TANKS_ABOARD, WEIGHTS_ABOARD
from carena.models.compartments import BridgeDeck
from carena.models.findings import Check, Result, Verdict
from carena.models.layout import Bulwark, Crowd, Deckhouse, Fixture, Opening, Tank
from carena.models.stability.gz import FreeSurface, GzProperties
from carena.models.stability.hydrostatics import Afloat
from carena.models.weights import Load, WeightItem

RuleBook = Literal["normam_area_1", "normam_area_2", "imo_is_2008", "hsc", "es_trin"]


class LoadCondition(Model):
    """Shares of the full-departure weight list."""

    name: Text
    passengers: Fraction = Field(1, description="With their luggage.")
    cargo: Fraction = 1
    consumables: Fraction = Field(1, description="Fuel, fresh water and stores.")
    sewage: Fraction | None = Field(None, description="Fill of the sewage tanks; as at departure if left out.")
    ballast: Fraction | None = Field(None, description="Fill of the ballast tanks; as at departure if left out.")
    extra: list[WeightItem] = Field([], max_length=2000)


class OwnLimit(Model):
    name: Text
    quantity: Literal[
        "gm_m", "equilibrium_deg", "max_gz_m", "max_gz_deg", "vanishing_deg", "deck_immersion_deg", "flooding_deg",
        "freeboard_m", "gz_m", "area_m_rad",
    ]  # fmt: skip
    comparison: Literal[">=", "<="] = ">="
    required: Real
    from_deg: float = Field(0, strict=True, ge=0, le=180, description="For `area_m_rad`.")
    to_deg: float = Field(30, strict=True, ge=0, le=180, description="For `area_m_rad`, and the heel of `gz_m`.")


class Towing(Model):
    hook: Point
    hook_travel_m: NonNegative = Field(0, description="How far a radial hook swings out towards the tow.")
    bollard_pull_n: Positive | None = Field(
        None, description="A design run takes the machinery's own pull where that is greater."
    )
    propeller_height_m: Coordinate | None = Field(None, description="Above z = 0; a third of the draft if left out.")
    drive: Literal["conventional", "azimuth_towing_aft", "azimuth_towing_forward"] = "conventional"
    drive_x_m: Coordinate = Field(0, description="Of the azimuth units; 0 stands for the hull's aft end.")


class RuleConstants(Model):
    """What the rule books leave to the designer, and their constants that are recalled but not verified."""

    wind_km_h: Positive = Field(80, description="NORMAM.")
    weather_pressure_pa: Positive = Field(504, description="IS Code; less in restricted service.")
    bilge: Literal["round", "sharp"] | None = Field(None, description="Sharp for `chine` and `box` hulls if left out.")
    bilge_keel_area_m2: NonNegative = 0
    hsc_wind_m_s: Positive = Field(15, description="Of the worst intended conditions; else by a stated service area.")
    hsc_turning_radius_m: Positive | None = Field(None, description="Five waterline lengths if left out.")
    hsc_intact_pressure_pa: Positive = Field(500, description="At 26 m/s. Unverified.")
    hsc_damaged_pressure_pa: Positive = Field(120, description="At 26 m/s. Unverified.")
    hsc_gust_factor: Positive = Field(1.5, description="Unverified.")
    hsc_gust_heel_deg: Positive = Field(10, description="Unverified.")
    hsc_roll_deg: float = Field(15, strict=True, gt=0, le=45, description="Its start at the equilibrium is unverified.")
    normam_area_2_deck_limit: bool = Field(True, description="Heel also stops at the deck edge in area 2. Unverified.")
    normam_towing_cosine: bool = Field(True, description="The towing moment falls with cos θ. Unverified.")


class CriteriaSpec(Model):
    rules: list[RuleBook] = Field(
        ["normam_area_1"], max_length=5, description="By a stated type or area of service if left out."
    )
    limits: list[OwnLimit] = Field([], max_length=50)
    constants: RuleConstants = RuleConstants()
    free_surface: FreeSurface = "moving"
    windage_profile_m: list[tuple[Coordinate, Coordinate]] | None = Field(
        None, min_length=3, max_length=500, description="The side view's corners (x, z), in place of hull and houses."
    )
    towing: Towing | None = None
    min_freeboard_m: Length | None = None


class Exposure(Afloat):
    """What heels the vessel, and where water gets in."""

    deckhouses: list[Deckhouse] = Field([], max_length=DECKHOUSES_ABOARD)
    openings: list[Opening] = Field([], max_length=OPENINGS_ABOARD, description="Each is taken to stand on both sides.")
    speed_kn: Speed | None = None
    passengers: Count = 0
    crew: Count = Field(0, description="ES-TRIN counts them in the crowd.")
    person_kg: Positive = Field(75, description="The rule books take at least 75.")
    crowding_lever_m: NonNegative | None = Field(None, description="Half the beam if left out.")
    crowds: list[Crowd] = Field([], max_length=50, description="In place of that lever; the worst at each heel counts.")
    bulwarks: list[Bulwark] = Field([], max_length=20)
    fixtures: list[Fixture] = Field([], max_length=500, description="Deck cargo and gear that catch the wind.")
    bridge_deck: BridgeDeck | None = None
    embarkation: list[Point] = Field([], max_length=50, description="For damaged freeboard; else the whole deck edge.")


class Loaded(Exposure):
    weights: list[WeightItem] = Field(min_length=1, max_length=WEIGHTS_ABOARD, description="At full departure.")
    tanks: list[Tank] = Field(
        [],
        max_length=TANKS_ABOARD,
        description="Its liquid replaces the weight with its id; with no id, the weight of its name.",
    )
    conditions: list[LoadCondition] = Field([], max_length=100, description="Besides the rule books' own.")


class CriteriaRequest(CriteriaSpec, Loaded):
    pass


class HeelingLever(Model):
    name: str
    rule: str
    levers_m: list[float] = Field(description="At the curve's heels, up to 90°.")
    equilibrium_deg: float | None
    area_end_deg: float | None = Field(description="Where the rule stops counting reserve area.")


class ConditionResult(Model):
    name: str
    load: Load
    draft_m: float
    trim_deg: float
    freeboard_m: float = Field(description="Least, at the equilibrium heel.")
    draft_above_keel_m: float | None = None
    kg_m: float | None = Field(None, description="Above the keel.")
    tcg_m: float | None = Field(None, description="To port of the hull's centreplane.")
    list_deg: float | None = Field(None, description="Starboard down; null where it capsizes.")
    windage_area_m2: float
    windage_height_m: float = Field(description="Of its centre, above z = 0.")
    properties: GzProperties
    heels_deg: list[float]
    gz_m: list[float]
    levers: list[HeelingLever]


class CriteriaResult(Result):
    verdict: Verdict
    checks: list[Check]
    conditions: list[ConditionResult]


class LimitingKgRequest(CriteriaSpec, Exposure):
    displacements_t: list[Positive] = Field(min_length=1, max_length=30)


class KgLimit(Model):
    displacement_t: float
    draft_m: float
    kg_m: float | None = Field(description="Above z = 0, as the draft is. Null where no KG passes.")
    draft_above_keel_m: float | None = None
    kg_above_keel_m: float | None = None
    least_gm_m: float | None = Field(None, description="With G at that limit.")
    governing: str | None


class LimitingKgResult(Result):
    limits: list[KgLimit]
