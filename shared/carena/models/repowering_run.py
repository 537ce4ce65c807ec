"""A run that compares machinery for an existing boat."""

from typing import Literal

from pydantic import Field

from carena.models.base import Speed, Text
from carena.models.caps import MOST_LEGS
from carena.models.economics.appraisal import AppraisalResult, Rate
from carena.models.outcome import Outcome
from carena.models.propulsion.drive_train import DriveTrainResult, DriveTrainSpec
from carena.models.propulsion.machinery import MachinerySpec, MatchResult, Spell
from carena.models.propulsion.repowering import Operating, PlantCosts, Refit
from carena.models.resistance.curve import CurveResult, ResistanceSpec, Underway


class Option(PlantCosts):
    machinery: MachinerySpec
    drive_train: DriveTrainSpec = DriveTrainSpec()
    day: list[Spell] = Field(min_length=1, max_length=MOST_LEGS)


class Repowering(Underway, Operating):
    kind: Literal["repowering"] = "repowering"
    name: Text
    speed_kn: Speed
    resistance: ResistanceSpec = ResistanceSpec()
    options: list[Option] = Field(min_length=2, max_length=10, description="The present machinery first.")
    currency: Text
    discount_rate: Rate = 0.1


class OptionResult(Refit):
    name: str
    sinkage_m: float = Field(0, description="How much deeper than now the boat was run, for the added mass.")
    machinery: MatchResult
    drive_train: DriveTrainResult | None
    appraisal: AppraisalResult | None = Field(description="Against keeping the present machinery.")


class RepoweringOutcome(Outcome):
    kind: Literal["repowering"] = "repowering"
    currency: str
    resistance: CurveResult = Field(description="At the present draft.")
    options: list[OptionResult]
