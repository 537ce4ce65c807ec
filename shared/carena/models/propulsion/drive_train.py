"""Shaft line, mounts and rudder."""

from pydantic import Field

from carena.models.base import Count, Length, Model, NonNegative, Positive, Speed
from carena.models.findings import Section


class DriveTrainSpec(Model):
    shaft_tensile_mpa: Positive = 700
    shaft_yield_mpa: Positive = 507
    abyc_safety_factor: Positive = Field(5, description="3 for yachts, 5 to 6 for pilot boats, 7.5 for passengers.")
    shaft_diameter_mm: Positive | None = Field(None, description="The next stock size if left out.")
    shaft_length_m: Length | None = Field(
        None, description="Between the end bearings. Left out, it is 60 diameters, or as laid out for a stated service."
    )
    bearing_spacing_m: Length | None = Field(None, description="The longest span; clear of whirling if left out.")
    coupling_rating_n_m: Positive | None = Field(None, description="Your coupling's; else one is chosen from a table.")
    mount_rating_n: Positive | None = Field(None, description="Of each of your mounts; else they are chosen likewise.")
    mounts: Count = Field(4, ge=2)
    mount_spacing_m: Length = 0.79
    bolt_diameter_mm: Positive | None = Field(None, description="Of the brackets; the least that passes if left out.")
    bolt_yield_mpa: Positive = 480
    rudder_height_m: Length | None = None
    rudder_chord_m: Length | None = None
    rudder_balance_m: NonNegative | None = Field(None, description="Of the chord, ahead of the stock.")
    rudder_stock_constant: Positive = Field(4.2, description="In d = 4.2·∛Q, for mild steel.")
    rudder_stock_mm: Positive | None = Field(None, description="The rule's least if left out.")
    steering_gear_n_m: Positive | None = Field(None, description="Its rated torque; the next size if left out.")
    clearances_m: tuple[Length, Length, Length, Length] | None = Field(
        None, description="Propeller to rudder, to skeg, to the sole and to the hull."
    )


class DriveTrainRequest(DriveTrainSpec):
    power_kw: Positive
    rated_rpm: Positive
    max_torque_n_m: Positive
    gear_ratio: Positive
    engine_weight_n: Positive
    thrust_n: Positive
    shaft_angle_deg: float = Field(0, strict=True, ge=0, le=20)
    propeller_diameter_m: Length
    propeller_weight_n: Positive
    speed_kn: Speed
    nozzle: bool = Field(False, description="The rudder stands behind a fixed nozzle.")


class Task(Model):
    every_h: int
    task: str


class DriveTrainResult(Section):
    iacs_diameter_mm: float
    abyc_diameter_mm: float
    shaft_diameter_mm: float
    shaft_length_m: float
    shaft_mass_kg: float
    bearing_spacing_m: float
    bearing_reactions_n: list[float] = Field(description="From aft.")
    whirling_rpm: float
    shaft_torque_n_m: float
    coupling: str | None
    hub_bolt_force_n: float | None
    hub_torque_n_m: float | None
    mount_static_n: float
    mount_load_n: float
    mount: str | None
    bolt_diameter_mm: float
    bolt_shear_mpa: float
    bolt_clamping_n: float
    rudder_area_m2: float
    rudder_force_n: float = Field(description="By Amosse (2006), as is the torque. They size the steering gear.")
    rudder_torque_n_m: float
    rule_rudder_force_n: float | None = Field(None, description="By IACS UR S10, as are the next two.")
    rule_rudder_torque_n_m: float | None = None
    rule_rudder_stock_mm: float | None = None
    rudder_stock_mm: float
    steering_gear_n_m: float
    least_clearances_m: list[float]
    maintenance: list[Task]
