"""The one description of a vessel that a design run starts from, and the brief that leaves its hull open."""

from typing import Annotated, Any, Literal, Self

from pydantic import Discriminator, Field, JsonValue, Tag, field_validator, model_validator

from carena.models.base import Model, Real, Text
from carena.models.caps import MOST_WEIGHTS
from carena.models.defaults import TracksDefaults
from carena.models.economics.costs import EconomicsSpec
from carena.models.findings import Result
from carena.models.hull import Hull
from carena.models.mission import Mission, RouteRequest
from carena.models.propulsion.section import PropulsionSpec
from carena.models.resistance.section import ResistanceInputs
from carena.models.search import HullType, SearchSpec
from carena.models.stability.section import StabilitySpec
from carena.models.structure.arrangement import ArrangementSpec
from carena.models.structure.section import StructureSpec
from carena.models.title_block import TitleBlock
from carena.models.water import Water
from carena.models.weights import WeightItem

AS_INCLINED = "a measured lightship holds only for the vessel as it was inclined; remove structure.lightship"


class Requirements(TracksDefaults):
    SUPPLIED = (
        "propulsion.duty",
        "propulsion.power_margin",
        "propulsion.services.other_load_kw",
        "stability.towing.drive",
        "mission.luggage_kg",
        "mission.route.service_h_per_day",
        "structure.rule",
        "structure.material",
        "propulsion.drive",
        "propulsion.shafts",
        "propulsion.series",
        "stability.rules",
        "stability.constants.hsc_wind_m_s",
        "stability.damage.wave_height_m",
        "economics.fare_margin",
    )

    name: Text
    water: Water = Water()
    mission: Mission
    structure: StructureSpec = StructureSpec()
    arrangement: ArrangementSpec = ArrangementSpec()
    weights: list[WeightItem] = Field(
        [], max_length=MOST_WEIGHTS, description="An item replaces the estimate of its name."
    )
    stability: StabilitySpec = StabilitySpec()
    resistance: ResistanceInputs = ResistanceInputs()
    propulsion: PropulsionSpec = PropulsionSpec()
    economics: EconomicsSpec = EconomicsSpec()
    title_block: TitleBlock = TitleBlock()

    @property
    def meets_waves(self) -> bool:
        return bool(self.mission.service_area or self.mission.states_seas or self.resistance.motions.limits)

    def route_request(self) -> RouteRequest:
        left_out = [path for path in self.defaulted if path in RouteRequest.SUPPLIED]
        return RouteRequest(mission=self.mission, water=self.water, defaulted=left_out)


class Design(Requirements):
    """What is stated is kept; what is left out is estimated."""

    kind: Literal["design"] = "design"
    hull: Hull


class Brief(Requirements):
    """A design with no hull yet."""

    kind: Literal["brief"] = "brief"
    hull_type: Literal["catamaran", "monohull", "either"] = Field("either", description="Both are tried if left out.")
    search: SearchSpec = SearchSpec()

    @field_validator("hull_type", mode="before")
    @classmethod
    def _null_is_open(cls, given: Any) -> Any:
        return "either" if given is None else given

    @property
    def stated_hull_type(self) -> HullType | None:
        return None if self.hull_type == "either" else self.hull_type

    @model_validator(mode="after")
    def _has_waves_for_comfort(self) -> Self:
        if self.search.objective == "comfort" and not self.meets_waves:
            raise ValueError("the objective comfort needs mission.service_area or mission.seas")
        if self.structure.lightship:
            raise ValueError(AS_INCLINED)
        return self


Movable = Literal["hull", "layout", "machinery"]


class Fix(Model):
    """The smallest change of a design that passes every check. The mission and the rules stay as they are."""

    kind: Literal["fix"] = "fix"
    name: Text
    design: Design
    allow: list[Movable] = Field(
        ["hull", "layout", "machinery"], min_length=1, max_length=3, description="`hull` includes its scantlings."
    )

    @model_validator(mode="after")
    def _can_be_weighed(self) -> Self:
        if self.design.structure.lightship:
            raise ValueError(AS_INCLINED)
        return self


class Proportions(Model):
    length_m: float = Field(gt=0, le=1000)
    beam_m: float = Field(gt=0, le=1000, description="Over all.")
    hull_beam_m: float = Field(gt=0, le=1000)
    depth_m: float = Field(gt=0, le=1000)


class Attempt(Proportions):
    """A hull that was sized for a brief, and how it fared."""

    failed_checks: dict[Text, Real | None] = Field(max_length=200, description="Each with its worst margin.")
    failed_codes: dict[Text, Real | None] = Field({}, max_length=200, description="The same, by code.")
    draft_m: float | None = Field(None, gt=0, le=1000, description="Null where the run failed.")
    capacity: int | None = Field(None, ge=0, le=10**6)
    error: str | None = None


class SizingRequest(Model):
    brief: Brief
    hull_type: HullType | None = Field(None, description="For a brief that leaves it open; else a monohull.")
    attempts: list[Attempt] = Field([], max_length=50, description="The next hull answers the last one's failures.")


class HullShape(Model):
    """A form of hull that suits a brief, with the finest, the usual and the fullest value of each end."""

    fields: dict[str, JsonValue]
    entrance_ratio: tuple[float, float, float]
    keel_rise_ratio: tuple[float, float, float]


class Ground(Model):
    """Where built vessels say that a search should look."""

    hull_type: HullType
    like: list[str] = Field(description="The built vessels that are most like the brief.")
    plan_area_m2: float = Field(description="Length times beam.")
    least_depth_to_beam: float
    length_to_beam: tuple[float, float]
    stubbiest: float = Field(description="The least length to beam of a hull that is longer than its like.")
    freeboard_ratio: float = Field(description="The least usual freeboard, over the length.")
    least_freeboard_m: float
    shapes: list[HullShape] = Field(description="The likeliest first, as are the choices.")
    choices: dict[str, list[dict[str, JsonValue]]] = Field(description="For what is left open: changes, by path.")


class SizingResult(Result):
    proportions: Proportions
    design: Design
    ground: Ground | None = Field(None, description="Null in release 0.1.")


def kind_of(given: Any) -> str | None:
    """A file that states no kind is a design, or a brief if it has a hull type in place of a hull."""
    if isinstance(given, dict):
        kind = given.get("kind", "brief" if "hull_type" in given and "hull" not in given else "design")
    else:
        kind = getattr(given, "kind", "design")
    return kind if isinstance(kind, str) else None


DesignOrBrief = Annotated[Annotated[Design, Tag("design")] | Annotated[Brief, Tag("brief")], Discriminator(kind_of)]
