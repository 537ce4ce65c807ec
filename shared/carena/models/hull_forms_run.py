"""A run that compares forms of one hull for resistance and wash."""

from typing import Literal

from pydantic import Field

from carena.models.base import Coordinate, Model, Speed, Text
from carena.models.hull import Hull
from carena.models.outcome import Outcome
from carena.models.resistance.curve import CurveResult, Method, ResistanceOptions
from carena.models.resistance.wash import WashGrid, WashLimit, WashResult
from carena.models.stability.hydrostatics import HydrostaticsRow
from carena.models.study import NamedVariant
from carena.models.water import Water


class WashCase(Model):
    speed_kn: Speed
    cuts: list[WashLimit] = Field([], max_length=10)
    grid: WashGrid | None = None


class HullForms(Model):
    kind: Literal["hull_forms"] = "hull_forms"
    name: Text
    hull: Hull
    variants: list[NamedVariant] = Field(min_length=1, max_length=12, description="Changes to the hull's fields.")
    water: Water = Water()
    draft_m: Coordinate
    speeds_kn: list[Speed] = Field(min_length=1, max_length=100)
    methods: list[Method] = Field(["slender_body"], min_length=1, max_length=8)
    resistance: ResistanceOptions = ResistanceOptions()
    wash: WashCase | None = None


class FormCase(Model):
    name: str
    basis: Literal["equal draft", "equal mass"] = Field(description="Equal, that is, to the first variant's.")
    hydrostatics: HydrostaticsRow
    curves: list[CurveResult]
    savings: list[list[float]] = Field(description="Less resistance than the first variant, by method and speed.")
    wash: WashResult | None = Field(description="The pattern is given at equal draft only.")


class HullFormsOutcome(Outcome):
    kind: Literal["hull_forms"] = "hull_forms"
    cases: list[FormCase]
    hulls: dict[str, Hull] = Field(description="Of each variant.")
    hydrostatics: dict[str, list[HydrostaticsRow]] = Field(description="Of each variant, at nine drafts.")
