"""Engines, gearboxes and propulsors, matched to a resistance curve."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from carena.models.base import Fraction, Length, Model, NonNegative, Positive, Real, Speed, Text
from carena.models.caps import MOST_LEGS
from carena.models.findings import Section
from carena.models.propulsion.drive_train import DriveTrainRequest
from carena.models.propulsion.open_water import OpenWaterPoint, Propeller, PropellerLimits, WorkingPropeller
from carena.models.resistance.curve import HullParticulars, MeasuredPoint
from carena.models.water import Water

Efficiency = Annotated[float, Field(strict=True, ge=0.1, le=1)]
Duty = Literal["light", "medium", "heavy"]
Drive = Literal["shaft", "stern_drive", "outboard", "waterjet", "azimuth"]
Fuel = Literal["diesel", "petrol"]


class Engine(Model):
    name: Text
    power_kw: Positive
    rated_rpm: Positive
    mass_kg: Positive = Field(description="Without its gearbox.")
    fuel_g_kwh: Positive = Field(description="At full power.")
    part_load_fuel_g_kwh: Positive | None = Field(None, description="At a quarter of it; 15 % more if left out.")
    max_torque_n_m: Positive | None = Field(None, description="15 % over the rated torque if left out.")
    max_torque_rpm: Positive | None = Field(None, description="65 % of the rated speed if left out.")
    duty: Duty = "medium"
    price: NonNegative | None = None
    currency: Text | None = None


class Gearbox(Model):
    name: Text
    ratio: Positive
    max_power_kw: Positive
    mass_kg: NonNegative
    price: NonNegative | None = None
    currency: Text | None = None


class Waterjet(Model):
    """The defaults are typical values, unverified."""

    nozzle_diameter_m: Length | None = Field(
        None, description="For an inlet-to-jet speed ratio of 0.6, and a jet of at least 20 m/s, if left out."
    )
    pump_efficiency: Efficiency = 0.87
    inlet_loss: Fraction = 0.22
    nozzle_loss: Fraction = 0.02


class Battery(Model):
    """The defaults are round figures, no maker's."""

    reserve: float = Field(0.3, strict=True, ge=0, le=0.9, description="Share of the pack that is never used.")
    charging_kw: NonNegative = Field(0, description="At the stops.")
    efficiency: Efficiency = Field(0.92, description="From the pack to the motor's shaft.")
    pack_kg_per_kwh: Positive = 8
    motor_kg_per_kw: Positive = 1.5
    grid_co2_kg_per_kwh: NonNegative = 0.1
    capacity_kwh: Positive | None = Field(None, description="The least that serves if left out; checked if stated.")
    discharge_c_rate: Positive = Field(3, description="The most power that the pack gives, in capacities an hour.")
    charge_c_rate: Positive = Field(2, description="The most power that it takes, in capacities an hour.")
    cycle_life: Positive = Field(4000, description="How many times over the pack can give its whole capacity.")
    calendar_life_years: Positive = Field(10, description="However little it is used.")


class MachinerySpec(PropellerLimits):
    shafts: int = Field(2, strict=True, ge=1, le=4)
    drive: Drive = "shaft"
    double_ended: bool = Field(False, description="Half of the azimuth drives are at each end.")
    fuel: Fuel | None = Field(
        None, description="Diesel if left out, but petrol for built-in outboards where a type or area is stated."
    )
    shaft_angle_deg: float | None = Field(None, strict=True, ge=0, le=20, description="8° for a shaft, else 0.")
    transmission_efficiency: Efficiency | None = None
    wake_formula: Literal["holtrop", "roriz"] | None = Field(
        None, description="Holtrop and Mennen's if left out. `roriz` is a slow ship's, from the block coefficient."
    )
    wake_fraction: float | None = Field(None, strict=True, ge=-0.1, le=0.6)
    thrust_deduction: float | None = Field(None, strict=True, ge=-0.1, le=0.5)
    rotative_efficiency: float | None = Field(None, strict=True, ge=0.8, le=1.2)
    power_margin: Fraction = Field(0.15, description="Installed power above the service need.")
    bollard_pull_n: Positive | None = Field(None, description="The pull that a tug must have. It sizes the engines.")
    propeller: Propeller | None = None
    waterjet: Waterjet = Waterjet()
    engine: Engine | None = Field(None, description="Chosen from the catalogue if left out.")
    duty: Duty = Field("medium", description="The least rating of the engine.")
    engines: list[Engine] | None = Field(None, min_length=1, max_length=2000, description="Replaces the catalogue.")
    ratings_per_size: int | None = Field(
        None, strict=True, ge=1, le=4, description="Of the built-in engines: 1, or 3 where a type or area is stated."
    )
    gear_ratio: Positive | None = None
    gearboxes: list[Gearbox] | None = Field(None, min_length=1, max_length=2000, description="Replaces the catalogue.")
    battery: Battery | None = Field(None, description="Give `{}` for electric motors in place of diesels.")

    @model_validator(mode="after")
    def _has_drives_for_both_ends(self) -> Self:
        if self.double_ended and (self.drive != "azimuth" or self.shafts % 2):
            raise ValueError("a double-ender needs `drive: azimuth` and two or four shafts")
        return self


FULLEST = 1.5  # a form coefficient; a hull that is wider under water than at its waterline passes 1


class Boat(Model):
    """One hull's sizes, for the propulsion factors."""

    length_m: Length
    beam_m: Length
    draft_m: Length
    block_coefficient: float = Field(strict=True, ge=0.05, le=FULLEST)
    prismatic_coefficient: float = Field(0.7, strict=True, ge=0.05, le=FULLEST)

    @classmethod
    def of(cls, hull: HullParticulars) -> "Boat":
        block = hull.volume_m3 / (hull.length_m * hull.beam_m * hull.draft_m)
        sizes = {"length_m": hull.length_m, "beam_m": hull.beam_m, "draft_m": hull.draft_m}
        return cls(
            **sizes, block_coefficient=block, prismatic_coefficient=min(block / (hull.midship_coefficient or 1), 1)
        )


class Spell(Model):
    """A part of the operating profile."""

    hours: Positive
    speed_kn: Speed | None = None
    resistance_n: Positive | None = Field(None, description="From the curve if left out.")
    brake_power_kw: Positive | None = Field(None, description="Of all engines, in place of a speed.")
    wave_share: NonNegative = Field(0, description="What waves add to the energy, in the mean.")


class LegCurve(Model):
    """The way up to speed in water of another depth than the request's."""

    depth_m: Positive
    speed_kn: Speed = Field(description="The greatest that is run there.")
    resistance: list[MeasuredPoint] = Field(min_length=2, max_length=500)


class MatchRequest(MachinerySpec):
    water: Water = Water()
    boat: Boat
    resistance: list[MeasuredPoint] = Field(min_length=2, max_length=500)
    service_speed_kn: Speed
    profile: list[Spell] = Field([], max_length=2 * MOST_LEGS)
    run_ups: list[LegCurve] = Field([], max_length=2 * MOST_LEGS)
    min_power_kw: NonNegative = Field(0, description="Of all engines, for manoeuvring.")
    tows: bool = Field(False, description="Cavitation is then checked at the bollard, as with a `bollard_pull_n`.")
    max_draft_m: Length | None = Field(None, description="For a propeller that reaches below the keel.")
    least_depth_m: Real | None = Field(None, description="On the route, less squat; the water's depth if left out.")
    min_under_keel_m: NonNegative = Field(0.3, description="Under a propeller that reaches below the keel.")

    @property
    def is_towing(self) -> bool:
        return self.tows or self.bollard_pull_n is not None

    @property
    def least_water_m(self) -> float | None:
        depths_m = (self.least_depth_m, self.water.depth_m, *(way.depth_m for way in self.run_ups))
        return min((depth_m for depth_m in depths_m if depth_m is not None), default=None)


class MatchPoint(Model):
    """For one shaft."""

    speed_kn: float
    thrust_n: float
    engine_rpm: float
    brake_power_kw: float
    available_power_kw: float = Field(description="At those rpm; nil above the rated speed.")


class SpellResult(Model):
    hours: float
    brake_power_kw: float = Field(description="In calm water.")
    fuel_l: float
    wave_share: float = 0

    @property
    def mean_kw(self) -> float:
        return self.brake_power_kw * (1 + self.wave_share)


class MatchResult(Section):
    engine: Engine
    gearbox: Gearbox
    propeller: WorkingPropeller | None = Field(description="At the service speed; null for a waterjet.")
    open_water: list[OpenWaterPoint]
    wake_fraction: float
    thrust_deduction: float
    rotative_efficiency: float
    thrust_n: float = Field(description="Of one shaft, at the service speed.")
    installed_power_kw: float = Field(description="Of all main engines.")
    service_power_kw: float = Field(description="Brake power of all main engines at the service speed.")
    points: list[MatchPoint]
    top_speed_kn: float | None = Field(description="Null where the engines cannot reach the curve's first speed.")
    one_engine_out_kn: float | None
    bollard_pull_n: float | None
    profile: list[SpellResult]
    shaft_line: DriveTrainRequest | None = Field(
        description="Ready for propulsion/drive-train, where there is a shaft."
    )
    mass_kg: float = Field(description="Of all engines, gearboxes and propulsors, and of the pack in propulsion/match.")
    nozzle_diameter_m: float | None = Field(None, description="Of a waterjet.")
    battery_kwh: float = Field(0, description="The pack's whole capacity.")
    electricity_kwh: float = Field(0, description="What the motors draw from the pack over the profile.")
