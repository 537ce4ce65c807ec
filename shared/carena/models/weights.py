"""Masses and their centres."""

from collections.abc import Iterable
from typing import Literal

from pydantic import Field, ValidationInfo, field_validator

from carena.errors import InputError
from carena.models.base import Coordinate, Model, Origin, Positive, Real, Text

LightshipGroup = Literal["structure", "machinery", "electrical", "outfit", "safety", "ballast", "margin"]
DeadweightGroup = Literal[
    "crew", "passengers", "luggage", "cargo", "stores", "fuel", "fresh_water", "sewage", "water_ballast"
]
WeightGroup = Literal[LightshipGroup, DeadweightGroup]


class Load(Model):
    """A mass and its centre of gravity, in the hull's axes."""

    mass_t: Positive
    lcg_m: Coordinate
    tcg_m: Coordinate = 0
    vcg_m: Coordinate


class WeightItem(Model):
    name: Text
    group: WeightGroup = "outfit"
    removed: bool = Field(
        False, strict=True, exclude_if=lambda removed: not removed, description="Taken off; its mass is then negative."
    )
    mass_kg: Real
    lcg_m: Coordinate
    tcg_m: Coordinate = 0
    vcg_m: Coordinate
    origin: Origin = Field("stated", description="Whether the user gave the mass or Carena worked it out.")
    tank_id: Text | None = Field(None, description="Carena writes this: the tank whose liquid the item is.")

    @field_validator("mass_kg")
    @classmethod
    def _signed_as_meant(cls, mass_kg: float, info: ValidationInfo) -> float:
        if mass_kg < 0 and not info.data.get("removed"):
            raise ValueError("should be at least 0, unless the item is marked `removed: true`")
        if mass_kg > 0 and info.data.get("removed"):
            raise ValueError("should be negative for an item that is removed")
        return mass_kg


def total_load(items: Iterable[WeightItem]) -> Load:
    listed, mass_kg, x, y, z = list(items), 0.0, 0.0, 0.0, 0.0
    for item in listed:
        kg = item.mass_kg
        mass_kg, x, y, z = mass_kg + kg, x + kg * item.lcg_m, y + kg * item.tcg_m, z + kg * item.vcg_m
    if mass_kg <= 0:
        groups = ", ".join(sorted({item.group for item in listed if item.removed}))
        raise InputError(f"The items removed from {groups} weigh as much as all that is there.", pointer="/weights")
    return Load(mass_t=mass_kg / 1000, lcg_m=x / mass_kg, tcg_m=y / mass_kg, vcg_m=z / mass_kg)
