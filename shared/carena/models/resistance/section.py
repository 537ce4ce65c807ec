"""Resistance in a design run."""

from pydantic import Field

from carena.models.base import Fraction, NonNegative
from carena.models.findings import Section
from carena.models.resistance.curve import Appendage, ResistancePoint, ResistanceSpec
from carena.models.resistance.wash import WashLimit


class ResistanceInputs(ResistanceSpec):
    wash: WashLimit | None = Field(None, description="Checked on every leg.")
    appendage_share: Fraction | None = Field(
        None, description="With no `appendages`: their wetted area over the hull's. By the drive if left out."
    )
    min_under_keel_m: NonNegative = 0.3


class ResistanceSection(Section):
    """At full departure."""

    points: list[ResistancePoint] = Field(description="From low speed to well past the service speed.")
    service: ResistancePoint
    legs: list[ResistancePoint] = Field(description="One for each leg of the route, at its speed and depth.")
    reason: str | None
    appendages: list[Appendage]
    windage_m2: float = Field(description="Seen from ahead.")
