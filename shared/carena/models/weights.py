"""Masses and their centres."""

from collections.abc import Iterable
from typing import Literal

from pydantic import Field

from carena.models.base import Coordinate, Model, NonNegative, Origin, Positive, Text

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
    mass_kg: NonNegative
    lcg_m: Coordinate
    tcg_m: Coordinate = 0
    vcg_m: Coordinate
    origin: Origin = Field("stated", description="Whether the user gave the mass or Carena worked it out.")
    tank_id: Text | None = Field(None, description="Carena writes this: the tank whose liquid the item is.")


def total_load(items: Iterable[WeightItem]) -> Load:
    listed = list(items)
    mass_kg = sum(item.mass_kg for item in listed)
    return Load(
        mass_t=mass_kg / 1000,
        lcg_m=sum(item.mass_kg * item.lcg_m for item in listed) / mass_kg,
        tcg_m=sum(item.mass_kg * item.tcg_m for item in listed) / mass_kg,
        vcg_m=sum(item.mass_kg * item.vcg_m for item in listed) / mass_kg,
    )
