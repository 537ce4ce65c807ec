"""Propulsion in a design run."""

from typing import Literal

from pydantic import Field

from carena.models.base import Fraction, Model, NonNegative, Positive
from carena.models.propulsion.drive_train import DriveTrainResult, DriveTrainSpec
from carena.models.propulsion.equipment import Equipment, Liquid
from carena.models.propulsion.machinery import Drive, Efficiency, Engine, Fuel, MachinerySpec, MatchResult
from carena.models.propulsion.services import ServicesResult, ServicesSpec

System = Literal["mounts", "exhaust", "cooling", "fuel_piping", "ventilation", "controls", "steering", "liquids"]


class Allowances(Model):
    """Stated margins multiply `power_margin`. A stated type or area supplies them where the file states no margin."""

    sea_margin: Fraction | None = Field(None, description="For wind, waves and a fouled hull.")
    rating_share: float | None = Field(
        None, strict=True, ge=0.5, le=1, description="Of its rated power, that an engine may give hour after hour."
    )
    manoeuvring_kw_per_t: NonNegative | None = Field(
        None, description="The least installed power, on the loaded displacement."
    )


class Hybrid(Model):
    """Diesel generating sets feed electric motors and the ship's services."""

    generators: int = Field(2, strict=True, ge=1, le=6)
    engine: Engine | None = Field(None, description="Of each set; from the built-in catalogue if left out.")
    generator_efficiency: Efficiency = Field(0.95, description="From the diesel's flange to the switchboard.")
    battery_share: float | None = Field(
        None,
        strict=True,
        gt=0,
        le=1,
        description="Of a trip's energy, taken from the shore. If left out, 0.3, or all that a stated pack gives.",
    )


class Solar(Model):
    """The defaults are round figures, no maker's."""

    area_m2: Positive | None = Field(None, description="70 % of the roofs if left out.")
    peak_kw_per_m2: float = Field(0.2, strict=True, gt=0, le=0.5)
    sun_h_per_day: float = Field(4, strict=True, gt=0, le=12, description="The site's mean, in kWh/m² a day.")
    performance_ratio: Efficiency = Field(0.75, description="What heat, shade, dirt and the converter leave.")
    kg_per_m2: Positive = Field(12, description="With frames and cables.")


class PropulsionSpec(MachinerySpec):
    """With no limit on the propeller, its diameter is the draft, or the least that carries the thrust."""

    trips_per_fill: Positive | None = Field(
        None, description="Trips on one load of fuel; a day's, and at least one, if left out."
    )
    fuel_reserve: Fraction = 0.25
    allowances: Allowances = Allowances()
    hybrid: Hybrid | None = Field(None, description="Give `{}` for diesel-electric; with `battery`, a battery hybrid.")
    solar: Solar | None = Field(None, description="Give `{}` for panels on the roofs.")
    system_masses_kg: dict[System, NonNegative] = Field({}, description="For each engine, in place of the estimates.")
    drive_train: DriveTrainSpec = DriveTrainSpec()
    services: ServicesSpec = ServicesSpec()

    @property
    def may_take_nozzles(self) -> bool:
        """Nothing that is stated rules out the propellers of the nozzle series."""
        return self.drive in ("shaft", "azimuth") and not (self.propeller or self.blade_counts)


class PropulsionSection(MatchResult):
    engine_name: str = Field(description="The spiral turns until this stays the same.")
    tried: list[str] = Field(description="The engines of the turns so far, alone and with their gearboxes.")
    tried_sizes: list[tuple[float, float, float]] = Field(
        [], description="Of the turns so far: the engine's power and mass, and the gear ratio."
    )
    tried_speeds_kn: list[float] = Field([], description="The design speeds of the turns so far.")
    tried_fuel_m3: list[float] = Field([], description="The fuel of each turn so far.")
    fuel_per_trip_l: float = Field(description="Generators included.")
    electricity_per_trip_kwh: float = Field(description="Taken from the shore.")
    battery_kwh: float = Field(description="The pack's whole capacity. Its mass is in `equipment`, not in `mass_kg`.")
    battery_life_years: float | None = Field(None, description="Until the pack is worn out by its cycles or its age.")
    design_speed_kn: float | None = Field(
        None, description="The greatest speed in calm water, and at least the service speed, rounded up."
    )
    co2_per_trip_kg: float
    range_km: float = Field(description="On this route, until the tanks are dry or the pack is down to its reserve.")
    battery_range_km: float | None = Field(None, description="On the pack alone.")
    range_with_sun_km: float | None = Field(None, description="With the solar panels' mean yield.")
    drive: Drive | None = None
    fuel: Fuel = "diesel"
    allowances: Allowances = Field(Allowances(), description="As they were applied.")
    power_margin: float | None = Field(None, description="The whole margin, with the allowances.")
    generating_engine: Engine | None = Field(None, description="Of each set of a hybrid; `engine` is then the motor.")
    solar_area_m2: float = 0
    solar_per_trip_kwh: float = Field(0, description="What is used of the panels' mean yield.")
    drive_train: DriveTrainResult | None
    services: ServicesResult
    equipment: list[Equipment]
    liquids: list[Liquid]
