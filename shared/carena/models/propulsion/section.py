"""Propulsion in a design run."""

from pydantic import Field

from carena.models.base import Fraction, Length, Model, Positive, Text
from carena.models.findings import Section
from carena.models.propulsion.equipment import Equipment, Liquid


class Engine(Model):
    name: Text
    power_kw: Positive
    rated_rpm: Positive
    mass_kg: Positive
    fuel_g_kwh: Positive


class PropulsionSpec(Model):
    shafts: int = Field(2, strict=True, ge=1, le=4)
    max_diameter_m: Length | None = Field(None, description="0.9 of the draft aft if left out.")
    wake_fraction: float = Field(0.05, strict=True, ge=-0.1, le=0.6)
    thrust_deduction: float = Field(0.05, strict=True, ge=-0.1, le=0.5)
    power_margin: Fraction = Field(0.15, description="Installed power above the service need.")
    engine: Engine | None = Field(None, description="Chosen from the catalogue if left out.")
    trips_per_fill: Positive | None = Field(None, description="Trips on one load of fuel; a day's if left out.")
    fuel_reserve: Fraction = 0.25


class Propeller(Model):
    blades: int
    area_ratio: float
    pitch_ratio: float
    diameter_m: float
    rpm: float
    efficiency: float


class PropulsionSection(Section):
    propeller: Propeller
    engine_name: str = Field(description="The spiral turns until this stays the same.")
    installed_power_kw: float = Field(description="Of all main engines.")
    service_power_kw: float = Field(description="Brake power of all main engines at the service speed.")
    fuel_per_trip_l: float = Field(description="Generators included.")
    electricity_per_trip_kwh: float = Field(0, description="Taken from the shore.")
    co2_per_trip_kg: float
    top_speed_kn: float | None = None
    bollard_pull_n: float | None = None
    equipment: list[Equipment]
    liquids: list[Liquid]
