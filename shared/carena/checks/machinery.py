"""Criteria of engines, propulsors and the drive train."""

from carena.models.findings import Criterion

_MORE_POWER = "Raise propulsion.engine.power_kw or propulsion.shafts, or lower mission.speed_kn."
_THICKER_BOLTS = "Raise propulsion.drive_train.bolt_diameter_mm or propulsion.drive_train.mounts."

ENGINE_POWER = Criterion("engine_power", "engine power", _MORE_POWER)
ENGINE_SPEED = Criterion(
    "engine_speed",
    "engine speed",
    "Raise propulsion.propeller.pitch_ratio, or lower propulsion.gear_ratio. Give a waterjet a stronger engine.",
)
TOP_SPEED = Criterion("top_speed", "top speed", _MORE_POWER)
HUMP_MARGIN = Criterion(
    "power_margin_up_to_the_hump",
    "power margin up to the hump",
    "Raise propulsion.engine.power_kw or propulsion.gear_ratio, or lower propulsion.propeller.pitch_ratio.",
)
BLADE_AREA = Criterion(
    "blade_area", "blade area", "Raise propulsion.max_diameter_m, propulsion.propeller.area_ratio or propulsion.shafts."
)
BOLLARD_PULL = Criterion(
    "bollard_pull",
    "bollard pull",
    "Raise propulsion.engine.power_kw or propulsion.max_diameter_m. "
    "If the propellers are open, set propulsion.series to ka_19a.",
)
PROPELLER_DIAMETER = Criterion(
    "propeller_diameter",
    "propeller diameter",
    "Lower propulsion.propeller.diameter_m, or raise propulsion.max_diameter_m or propulsion.aperture_m.",
)
BLADE_COUNT = Criterion(
    "number_of_blades", "number of blades", "Change propulsion.propeller.blades, or add it to propulsion.blade_counts."
)
PROPELLER_DRAFT = Criterion(
    "draft_to_the_propeller",
    "draft to the propeller",
    "Lower propulsion.propeller.diameter_m, or raise mission.limits.max_draft_m.",
)
UNDER_PROPELLER = Criterion(
    "clearance_under_the_propeller",
    "clearance under the propeller",
    "Lower propulsion.propeller.diameter_m or resistance.min_under_keel_m.",
)
ENGINE_DUTY = Criterion("engine_duty", "engine duty", "Raise propulsion.engine.duty, or lower propulsion.duty.")
GEAR_RATIO = Criterion(
    "gear_ratio_deviation",
    "gear ratio deviation",
    "Add a gearbox of that ratio to propulsion.gearboxes, or leave out propulsion.gear_ratio.",
)
RANGE = Criterion(
    "range",
    "range",
    "Raise propulsion.trips_per_fill, propulsion.battery.capacity_kwh or the fuel in arrangement.tanks, "
    "or lower mission.speed_kn.",
)
GENERATING_POWER = Criterion(
    "generating_power", "generating power", "Raise propulsion.hybrid.generators or propulsion.hybrid.engine.power_kw."
)
PACK_CAPACITY = Criterion(
    "battery_capacity", "battery capacity", "Raise propulsion.battery.capacity_kwh or propulsion.battery.charging_kw."
)
PACK_DISCHARGE = Criterion(
    "battery_discharge_rate",
    "battery discharge rate",
    "Raise propulsion.battery.capacity_kwh or propulsion.battery.discharge_c_rate.",
)
SHAFT_DIAMETER = Criterion("shaft_diameter", "shaft diameter", "Raise propulsion.drive_train.shaft_diameter_mm.")
WHIRLING = Criterion(
    "whirling_speed",
    "whirling speed",
    "Raise propulsion.drive_train.shaft_diameter_mm, or lower propulsion.drive_train.bearing_spacing_m.",
)
COUPLING_TORQUE = Criterion(
    "coupling_torque",
    "coupling torque",
    "State or raise propulsion.drive_train.coupling_rating_n_m, or lower propulsion.gear_ratio.",
)
HUB_GRIP = Criterion("split_hub_s_grip", "split hub's grip", "Raise propulsion.drive_train.shaft_diameter_mm.")
MOUNT_LOAD = Criterion(
    "mount_load",
    "mount load",
    "State or raise propulsion.drive_train.mount_rating_n, or raise propulsion.drive_train.mounts.",
)
BOLT_SHEAR = Criterion("bracket_bolt_shear", "bracket bolt shear", _THICKER_BOLTS)
BOLT_TENSION = Criterion("bracket_bolt_tension", "bracket bolt tension", _THICKER_BOLTS)
STEERING_GEAR = Criterion(
    "steering_gear",
    "steering gear",
    "Raise propulsion.drive_train.steering_gear_n_m or propulsion.drive_train.rudder_balance_m.",
)
RUDDER_STOCK = Criterion(
    "rudder_stock",
    "rudder stock",
    "Raise propulsion.drive_train.rudder_stock_mm, or lower propulsion.drive_train.rudder_chord_m.",
)
PROPELLER_CLEARANCE = Criterion(
    "propeller_clearance",
    "propeller clearance",
    "Raise propulsion.drive_train.clearances_m, or lower propulsion.max_diameter_m.",
)

ADDED_MASS = Criterion(
    "added_mass",
    "added mass",
    "Lower options.machinery.engine.mass_kg, options.machinery.battery.pack_kg_per_kwh or options.day.hours.",
)
REFIT_STABILITY = Criterion(
    "stability_after_the_refit",
    "stability after the refit",
    "Run the boat as a design, with this machinery as its propulsion.engine or propulsion.battery.",
)
