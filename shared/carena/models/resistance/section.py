"""Resistance in a design run."""

from pydantic import Field

from carena.models.base import Fraction, Model, NonNegative
from carena.models.findings import Section
from carena.models.resistance.curve import Appendage, Flaps, ResistancePoint, ResistanceSpec
from carena.models.resistance.motions import MotionsSpec
from carena.models.resistance.wash import WashLimit


class ResistanceInputs(ResistanceSpec):
    wash: WashLimit | None = Field(None, description="Checked on every leg.")
    appendage_share: Fraction | None = Field(
        None, description="With no `appendages`: their wetted area over the hull's. By the drive if left out."
    )
    min_under_keel_m: NonNegative = 0.3
    motions: MotionsSpec = MotionsSpec()


class RunUp(Model):
    """The way up to speed at one depth."""

    depth_m: float | None
    speed_kn: float = Field(description="Of the fastest leg at this depth.")
    squat_m: float = Field(description="The greatest up to that speed.")
    points: list[ResistancePoint]


class ResistanceSection(Section):
    """At full departure."""

    points: list[ResistancePoint] = Field(description="In the design's water, from low speed to past the top speed.")
    greatest_squat_m: float = Field(0, description="In the design's water, up to the service speed.")
    run_ups: list[RunUp] = Field([], description="One for each other depth of the route.")
    service: ResistancePoint
    legs: list[ResistancePoint] = Field(description="One for each leg of the route, at its speed and depth.")
    wave_shares: list[float] = Field([], description="For each leg: the year's mean added resistance, over its own.")
    wash_height_m: float | None = Field(None, description="The highest on any leg, at the distance of `wash`.")
    reason: str | None
    appendages: list[Appendage]
    windage_m2: float = Field(description="Seen from ahead.")
    flaps: Flaps | None = Field(None, description="Stated, or assumed for a boat that would run steeply by the stern.")
