"""Resistance in a design run."""

from pydantic import Field

from carena.models.findings import Section
from carena.models.resistance.curve import ResistancePoint


class ResistanceSection(Section):
    """At full departure."""

    points: list[ResistancePoint] = Field(description="From low speed to well past the service speed.")
    service: ResistancePoint
    legs: list[ResistancePoint] = Field(description="One for each leg of the route, at its speed and depth.")
    uncertainty: float | None = Field(None, description="Standard deviation at the service speed, as a share.")
