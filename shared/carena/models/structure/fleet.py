"""Vessels that were really built, to set a design's mass beside."""

from typing import Literal, Self

from pydantic import Field, model_validator

from carena.models.base import Length, Model, Positive, Text
from carena.models.service import VesselType

HullMaterial = Literal["steel", "aluminium", "frp", "carbon", "plywood"]


class BuiltVessel(Model):
    name: Text
    vessel_type: VesselType
    hull: Literal["monohull", "catamaran"] = "monohull"
    material: HullMaterial
    length_m: Length
    beam_m: Length = Field(description="Over all.")
    lightship_t: Positive | None = None
    displacement_t: Positive | None = Field(None, description="It is compared only where the lightship is left out.")
    displacement_kind: Literal["full", "unstated"] = Field("full", description="`unstated` is any from light to full.")
    source: str = Field("", max_length=1000)

    @model_validator(mode="after")
    def _has_a_mass(self) -> Self:
        if not (self.lightship_t or self.displacement_t):
            raise ValueError("should have lightship_t or displacement_t")
        if self.lightship_t and self.displacement_t and self.lightship_t > self.displacement_t:
            raise ValueError("lightship_t should not be more than displacement_t")
        return self


class NearVessel(BuiltVessel):
    mass_ratio: float = Field(description="The design's mass over this vessel's, scaled to the same length and beam.")
