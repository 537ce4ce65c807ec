"""Propulsion in a design run."""

from pydantic import Field

from carena.models.base import Fraction, Positive
from carena.models.propulsion.drive_train import DriveTrainResult, DriveTrainSpec
from carena.models.propulsion.equipment import Equipment, Liquid
from carena.models.propulsion.machinery import MachinerySpec, MatchResult
from carena.models.propulsion.services import ServicesResult, ServicesSpec


class PropulsionSpec(MachinerySpec):
    """With no limit on the propeller, its diameter is the draft, or the least that carries the thrust."""

    trips_per_fill: Positive | None = Field(
        None, description="Trips on one load of fuel; a day's, and at least one, if left out."
    )
    fuel_reserve: Fraction = 0.25
    drive_train: DriveTrainSpec = DriveTrainSpec()
    services: ServicesSpec = ServicesSpec()


class PropulsionSection(MatchResult):
    engine_name: str = Field(description="The spiral turns until this stays the same.")
    tried: list[str] = Field(description="The engines of the turns so far, alone and with their gearboxes.")
    tried_sizes: list[tuple[float, float, float]] = Field(
        [], description="Of the turns so far: the engine's power and mass, and the gear ratio."
    )
    tried_speeds_kn: list[float] = Field([], description="The design speeds of the turns so far.")
    fuel_per_trip_l: float = Field(description="Generators included.")
    electricity_per_trip_kwh: float = Field(description="Taken from the shore.")
    battery_kwh: float = Field(description="The pack's whole capacity. Its mass is in `equipment`, not in `mass_kg`.")
    battery_life_years: float | None = Field(None, description="Until the pack is worn out by its cycles or its age.")
    design_speed_kn: float | None = Field(
        None, description="The greatest speed in calm water, and at least the service speed, rounded up."
    )
    co2_per_trip_kg: float
    range_km: float = Field(description="On this route, until the tanks are dry or the pack is down to its reserve.")
    drive_train: DriveTrainResult | None
    services: ServicesResult
    equipment: list[Equipment]
    liquids: list[Liquid]
