"""What a brief may ask of the search, and what a search or a fix says of its answer."""

from typing import Literal

from pydantic import Field, JsonValue

from carena.models.base import Model, Text
from carena.models.findings import Check

Aim = Literal["life_cost", "build_cost", "fuel", "co2", "wash", "comfort"]
HullType = Literal["catamaran", "monohull"]


class SearchSpec(Model):
    objective: Aim = Field("life_cost", description="What is made least. `fuel` counts electricity too.")
    margin: float = Field(
        0.03, strict=True, ge=0, le=0.5, description="Kept in hand on each stability limit, as a share of it."
    )
    size_share: float = Field(
        0.92,
        strict=True,
        ge=0,
        le=2,
        description="The least length times beam, over that of like vessels. 0 frees the proportions and depth too.",
    )
    trials: int = Field(44, strict=True, ge=1, le=2000, description="About how many designs are tried.")
    leave_out: list[Text] = Field([], max_length=100, description="Built vessels, by name, not to start from.")


class Candidate(Model):
    """A design that the search tried."""

    hull_type: HullType
    form: str = Field(description="The `kind` of its hull, or of its demihull.")
    material: str
    drive: str
    shafts: int
    length_m: float
    beam_m: float
    depth_m: float
    displacement_t: float
    installed_power_kw: float
    build_cost: float
    objective: float
    departures: list[Check] = Field([], description="The margins, sizes and proportions of the search that it misses.")
    damage_checked: bool = Field(description="It passes every check, but those of damage only if this is true.")
    changes: dict[str, JsonValue] = Field(description="By path: what turns the answer's design into this one.")


class Binding(Model):
    """A limit that keeps the objective from falling."""

    check: Check
    saving_share: float = Field(
        description="Of the objective, were the limit a tenth easier; for damage, were it lifted."
    )


class Conflict(Model):
    """A requirement that the nearest design misses."""

    check: Check = Field(description="Its `actual` is what the limit would have to allow.")
    against: list[Check] = Field(description="The limits that stop the search from meeting it.")


class SearchReport(Model):
    objective: Aim
    value: float
    unit: str
    margin: float
    trials: int
    started_from: list[str] = Field(description="The built vessels that are most like the brief.")
    binding: list[Binding]
    runners_up: list[Candidate]


class Change(Model):
    """One change that a fix made. Its costs are over those of the mended design without it, if that has any."""

    path: str
    before: JsonValue
    after: JsonValue = Field(description="Null where the input is left to Carena.")
    estimate: JsonValue = Field(None, description="What Carena then chose, where that is a number or a name.")
    mends: list[str] = Field(description="The codes of the checks that fail without it.")
    build_cost: float | None
    annual_cost: float | None
    moved_with_it: list[str] = Field([], description="Stated places and masses that follow the changed hull.")
