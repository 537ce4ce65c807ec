"""Stated inputs that the rest of the file leaves with nothing to do. Each rule lists them under the input that does."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any

from carena.models.base import Model
from carena.models.design import Requirements
from carena.models.economics.costs import EconomicsSpec
from carena.models.fair_hulls import FairHull
from carena.models.findings import Caution
from carena.models.hull import ScaledHull
from carena.models.layout import Fixture
from carena.models.mission import Mission
from carena.models.propulsion.machinery import MachinerySpec
from carena.models.propulsion.open_water import Propeller
from carena.models.propulsion.section import PropulsionSpec
from carena.models.propulsion.services import ServicesSpec
from carena.models.repowering_run import Option, Repowering
from carena.models.resistance.curve import Measured
from carena.models.stability.criteria import LoadCondition, OwnLimit, Towing
from carena.models.structure.arrangement import DeckSpec, Space
from carena.models.structure.materials import Laminate, Profile
from carena.models.structure.scantlings import ScantlingSpec
from carena.models.water import Water
from carena.service_basis import MOST_NON_PASSENGERS

Idle = tuple[str, str]  # the cause's path, and the paths that it leaves idle, with spaces between

_BY_RULE = {
    "abs_hsc": "graded_slamming high_strength_steel_floor",
    "iso_12215_2008": "iso_category",
    "gerr": "gerr_heavy_hull_ratio gerr_deck_spacing_m gerr_cross_beam_safety",
}
_PROPELLER_SEARCH = "series blade_counts max_diameter_m aperture_m tip_clearance_ratio keller_margin back_cavitation"


def paths_within(block: str, names: str) -> str:
    return " ".join(f"{block}.{name}" for name in names.split())


def _scaled(hull: ScaledHull) -> Iterator[Idle]:
    if hull.prismatic_coefficient is None and hull.lcb_m is None:
        yield "prismatic_coefficient", "draft_m"


def _fair(hull: FairHull) -> Iterator[Idle]:
    if not hull.targets:
        yield "displacement_m3", "draft_m"


def _water(water: Water) -> Iterator[Idle]:
    if water.density_kg_m3 and water.kinematic_viscosity_m2_s:
        yield "kinematic_viscosity_m2_s", "temperature_c"


def _mission(mission: Mission) -> Iterator[Idle]:
    if not mission.passengers:
        yield "passengers", "luggage_kg load_factor route.passengers_per_day" + " person_kg" * (not mission.crew)
    if mission.route:
        yield "route", "endurance_h running_h_per_year"


def _laminate(laminate: Laminate) -> Iterator[Idle]:
    if laminate.glass_fraction:
        yield "glass_fraction", "vacuum_bag"
    strengths = (laminate.flexural_mpa, laminate.tensile_mpa, laminate.compressive_mpa, laminate.shear_mpa)
    if all(strengths) and laminate.modulus_mpa:
        yield "flexural_mpa", "tested"


def _profile(profile: Profile) -> Iterator[Idle]:
    if profile.shape not in ("tee", "angle", "i_beam"):
        yield "shape", "flange_mm" + " width_mm" * (profile.shape == "flat_bar")


def _scantlings(spec: ScantlingSpec) -> Iterator[Idle]:
    yield "rule", " ".join(paths_within("options", names) for rule, names in _BY_RULE.items() if rule != spec.rule)
    if spec.rule == "gerr":
        yield "rule", "stiffener_shape"
        yield "rule", paths_within("options", "running_trim_deg wave_height_floor search_and_rescue")
        yield "rule", paths_within("options", "cross_bending_share cross_torsion_share cross_shear_share")
    if spec.optimise != "cost":
        yield "optimise", "labour_hour_in_kg"
    if spec.stringer_spacing_m and spec.frame_spacing_m:
        yield "frame_spacing_m", "optimise"
    named = {spec.material, spec.deckhouse_material, spec.bulkhead_material, spec.cross_beam_material, spec.core}
    named |= {each.core for each in spec.materials if isinstance(each, Laminate) and each.name in named}
    yield "material", " ".join(f"materials.{i}" for i, each in enumerate(spec.materials) if each.name not in named)


def _space(space: Space) -> Iterator[Idle]:
    if space.kind not in ("seats", "spare"):
        yield "kind", "rows across"


def _fixture(fixture: Fixture) -> Iterator[Idle]:
    if fixture.kind != "liferaft":
        yield "kind", "persons"


def _deck(spec: DeckSpec) -> Iterator[Idle]:
    if spec.spaces is not None:
        yield "spaces", "seat_width_m seat_pitch_m"
    if spec.deckhouses is not None:
        yield "deckhouses", "sunken_m" + " passenger_decks" * (spec.passenger_decks == 1 or spec.spaces is not None)
    if spec.toilets == 0:
        yield "toilets", "toilet_size_m"


def _towing(towing: Towing) -> Iterator[Idle]:
    if towing.drive == "conventional":
        yield "drive", "drive_x_m"


def _own_limit(limit: OwnLimit) -> Iterator[Idle]:
    if limit.quantity != "area_m_rad":
        yield "quantity", "from_deg" + " to_deg" * (limit.quantity != "gz_m")


def _condition(condition: LoadCondition) -> Iterator[Idle]:
    yield "/arrangement.tanks", " ".join(f"extra.{i}.tank_id" for i in range(len(condition.extra)))


def _measured(test: Measured) -> Iterator[Idle]:
    yield "/water.depth_m", "water.depth_m"  # a model test is taken as made in deep water


def _propeller(propeller: Propeller) -> Iterator[Idle]:
    if propeller.table:
        yield "table", "series"


def _machinery(spec: MachinerySpec) -> Iterator[Idle]:
    if spec.drive == "waterjet":
        yield "drive", f"{_PROPELLER_SEARCH} propeller rotative_efficiency wake_formula"
    else:
        yield "drive", "waterjet"
    if spec.propeller and spec.propeller.series != spec.series:
        yield "propeller", "series"
    if None not in (spec.wake_fraction, spec.thrust_deduction, spec.rotative_efficiency):
        yield "wake_fraction", "wake_formula"
    if not spec.aperture_m:
        yield "aperture_m", "tip_clearance_ratio"
    if spec.engine:
        yield "engine", "engines battery.motor_kg_per_kw"
    if (spec.engine or spec.engines or spec.fuel == "petrol") and not getattr(spec, "hybrid", None):
        yield "engine" if spec.engine else "engines" if spec.engines else "fuel", "ratings_per_size"
    if spec.battery:
        yield "battery", "engines fuel engine.part_load_fuel_g_kwh" + " duty" * (not getattr(spec, "hybrid", None))


def _propulsion(spec: PropulsionSpec) -> Iterator[Idle]:
    if spec.drive != "shaft":
        yield "drive", "drive_train"
    if spec.hybrid and spec.hybrid.engine:
        yield "hybrid.engine", "duty"
    if spec.hybrid and not spec.battery:
        yield "hybrid", "engines fuel engine.part_load_fuel_g_kwh"
        yield "battery", "hybrid.battery_share"
    if spec.battery and not spec.hybrid:
        yield "battery", "fuel_reserve"
    if spec.battery or spec.hybrid:
        yield "battery" if spec.battery else "hybrid", "services.generators"


def _option(option: Option) -> Iterator[Idle]:
    if option.machinery.drive != "shaft":
        yield "machinery.drive", "drive_train"
    if option.machinery.battery:
        yield "machinery.battery", "fuel_l_per_kwh"


def _repowering(run: Repowering) -> Iterator[Idle]:
    if not any(option.machinery.battery for option in run.options):
        yield "options", "electricity_price_per_kwh"


def _services(spec: ServicesSpec) -> Iterator[Idle]:
    if not spec.air_conditioning:
        yield "air_conditioning", "devices cooling_btu_h_per_w"


def _economics(spec: EconomicsSpec) -> Iterator[Idle]:
    if spec.currency == "USD":
        yield "currency", "per_usd"
    if spec.build_cost or spec.build_cost_polynomial:
        cause = "build_cost" if spec.build_cost else "build_cost_polynomial"
        yield (
            cause,
            "labour_rate_per_h yard_overhead build_region yard" + " build_cost_polynomial" * bool(spec.build_cost),
        )
    if spec.build_region:
        yield "build_region", "yard_overhead"
    if spec.crew_cost_per_year is not None:
        yield "crew_cost_per_year", "crew_h_per_year"
    if spec.crew_share:
        yield "crew_share", "upkeep_share insurance_share office_share"
    if not spec.tax_rate:
        yield "tax_rate", "depreciation_years"
    if spec.fare is not None:
        yield "fare", "fare_margin"


def _design(design: Requirements) -> Iterator[Idle]:
    mission, machinery = design.mission, design.propulsion
    if not mission.passengers:
        yield "mission.passengers", "economics.fare economics.fare_margin economics.uncertainty.demand"
        yield "mission.passengers", paths_within("arrangement", "seat_rules seat_width_m seat_pitch_m door_width_m")
        yield "mission.passengers", paths_within("arrangement", "passenger_decks open_share standing_share sunken_m")
    if not (mission.passengers or design.economics.other_revenue_per_year):
        yield "economics.other_revenue_per_year", "economics.tax_rate"
    if design.arrangement.toilets is None and mission.passengers <= MOST_NON_PASSENGERS:
        yield "arrangement.toilets", "arrangement.toilet_size_m"
    if not design.stability.damage:
        rooms = range(len(design.arrangement.compartments))
        yield "stability.damage", " ".join(f"arrangement.compartments.{i}.permeability" for i in rooms)
    if not (design.economics.build_region or mission.vessel_type or mission.service_area):
        yield "economics.build_region", paths_within("economics.yard", "design_share class_share trials_share margin")
    if not mission.cargo_t:
        yield "mission.cargo_t", "arrangement.cargo_centre arrangement.cargo_m3_per_t"
    if not (design.arrangement.vehicles or mission.vessel_type == "car_ferry"):
        yield "arrangement.vehicles", "arrangement.vehicle_size_m"
    if not design.meets_waves:
        yield (
            "mission.seas",
            paths_within("resistance.motions", "share_of_year pitch_radius_m roll_radius_m roll_damping"),
        )
    if mission.seas and mission.route and all(leg.seas for leg in mission.route.legs):
        yield "mission.route.legs", "mission.seas"
    if design.structure.rule == "gerr" and not (design.stability.damage or design.meets_waves):
        yield "structure.rule", "structure.wave_height_m"
    if not machinery.battery:
        yield "propulsion.battery", "economics.electricity_price_per_kwh economics.battery_renewal_cost"
    elif not (design.economics.fuel_l_per_year or machinery.hybrid):
        yield "propulsion.battery", "economics.fuel_price_per_l"
    if machinery.battery and not machinery.battery.charging_kw:
        yield "propulsion.battery.charging_kw", "propulsion.battery.charge_c_rate"
    yield "arrangement.tanks", " ".join(f"weights.{i}.tank_id" for i, item in enumerate(design.weights) if item.tank_id)


_RULES: dict[type[Model], Callable[[Any], Iterator[Idle]]] = {
    ScaledHull: _scaled,
    FairHull: _fair,
    Water: _water,
    Mission: _mission,
    Laminate: _laminate,
    Profile: _profile,
    ScantlingSpec: _scantlings,
    Space: _space,
    Fixture: _fixture,
    DeckSpec: _deck,
    Towing: _towing,
    OwnLimit: _own_limit,
    LoadCondition: _condition,
    Measured: _measured,
    Propeller: _propeller,
    MachinerySpec: _machinery,
    PropulsionSpec: _propulsion,
    Option: _option,
    Repowering: _repowering,
    ServicesSpec: _services,
    EconomicsSpec: _economics,
    Requirements: _design,
}


def is_stated(model: Model, path: str) -> bool:
    value: Any = model
    default = None
    for name in path.split("."):
        if value is None:
            return False
        listed = isinstance(value, list)
        default, value = (
            (None, value[int(name)]) if listed else (type(value).model_fields[name].default, getattr(value, name))
        )
    return bool(value != default)


def warn_idle(model: Model, prefix: str, idle: Iterable[Idle], *, code: str = "input.unused") -> Iterator[Caution]:
    """For each of the paths that is not at its default. A cause that starts with / is from the top of the file."""
    for cause, paths in idle:
        for path in paths.split():
            if is_stated(model, path):
                yield Caution(
                    code=code,
                    subject=prefix + path,
                    message="This input has no effect here.",
                    remedy=f"Remove it, or change {cause[1:] if cause[0] == '/' else prefix + cause}.",
                )


@cache
def _rules_of(model: type[Model]) -> list[Callable[[Any], Iterator[Idle]]]:
    return [rule for kind, rule in _RULES.items() if issubclass(model, kind)]


def idle_inputs(model: Model, prefix: str) -> Iterator[Caution]:
    for rule in _rules_of(type(model)):
        yield from warn_idle(model, prefix, rule(model))
