"""Propulsion's step of a design run."""

import math
from collections.abc import Sequence
from dataclasses import replace

from carena.checks import machinery as asks
from carena.errors import CalculationError
from carena.models.findings import Check
from carena.models.propulsion.drive_train import DriveTrainRequest, DriveTrainSpec
from carena.models.propulsion.equipment import Liquid
from carena.models.propulsion.machinery import (
    FULLEST,
    Battery,
    Boat,
    LegCurve,
    MachinerySpec,
    MatchRequest,
    MatchResult,
    Spell,
)
from carena.models.propulsion.section import Allowances, PropulsionSection, PropulsionSpec
from carena.models.propulsion.services import ServicesRequest, ServicesResult, ServicesSpec
from carena.models.resistance.curve import MeasuredPoint, ResistancePoint
from carena.models.state import VesselState, needed
from carena.review.idle import warn_idle
from carena_propulsion import auxiliaries, drive_train
from carena_propulsion.allowances import allowances_of, spec_in_service, whole_margin
from carena_propulsion.choice import choose
from carena_propulsion.duty import Duty, duty_of
from carena_propulsion.energy import energy_of, trips_per_fill
from carena_propulsion.engines import FUELS
from carena_propulsion.matching import assess
from carena_propulsion.plant import Plant
from carena_propulsion.systems import list_equipment, unused_masses

SPEED_STEP = 1.02
SHORTEST_SHAFT = 2  # propeller diameters, as to a V-drive
SAME_FUEL, MORE_FUEL = 0.001, 1.005


def _curve(points: Sequence[ResistancePoint], *, calm: bool = False) -> list[MeasuredPoint]:
    return [MeasuredPoint(speed_kn=point.speed_kn, total_n=point.total_n - calm * point.seaway_n) for point in points]


def _request(state: VesselState, spec: PropulsionSpec, allowed: Allowances) -> MatchRequest:
    design, route = state.design, needed(state.route, "route")
    drag, afloat = needed(state.resistance, "resistance"), needed(state.floating, "floating")
    form = afloat.hydrostatics
    if max(form.block_coefficient, form.prismatic_coefficient) > FULLEST:
        raise CalculationError(
            f"At {form.displacement_t:.1f} t the hull is far fuller under water than at its waterline, "
            "as when its deck is awash. Enlarge the hull, or lighten the vessel."
        )
    waters = [(design.water.depth_m, drag.greatest_squat_m), *((way.depth_m, way.squat_m) for way in drag.run_ups)]
    request = MatchRequest(
        **spec.part(MachinerySpec) | {"battery": spec.battery or (Battery() if spec.hybrid else None)},
        min_power_kw=(allowed.manoeuvring_kw_per_t or 0) * needed(state.mass, "mass").full_load.mass_t,
        water=design.water,
        boat=Boat(
            length_m=form.waterline_length_m,
            beam_m=form.coefficient_beam_m,
            draft_m=afloat.deepest_m,
            block_coefficient=form.block_coefficient,
            prismatic_coefficient=form.prismatic_coefficient,
        ),
        resistance=_curve(drag.points),
        service_speed_kn=route.service_speed_kn,
        profile=[
            Spell(hours=leg.time_h, speed_kn=leg.speed_kn, resistance_n=at.total_n, wave_share=share)
            for leg, at, share in zip(route.legs, drag.legs, drag.wave_shares or [0] * len(drag.legs), strict=True)
        ],
        run_ups=[
            LegCurve(depth_m=way.depth_m, speed_kn=way.speed_kn, resistance=_curve(way.points)) for way in drag.run_ups
        ],
        tows=state.basis.tows,
        max_draft_m=design.mission.limits.max_draft_m,
        least_depth_m=min((depth_m - squat_m for depth_m, squat_m in waters if depth_m), default=None),
        min_under_keel_m=design.resistance.min_under_keel_m,
    )
    return request.model_copy(update={"power_margin": whole_margin(state, allowed)})  # which may pass the cap on one


def _sizes(plant: Plant | MatchResult) -> tuple[float, float, float]:
    return plant.engine.power_kw, plant.engine.mass_kg, plant.gearbox.ratio


def _steady_plant(request: MatchRequest, duty: Duty, before: PropulsionSection | None) -> Plant:
    """The best plant, unless that would undo the last turn's change and the one aboard serves as well."""
    plant = choose(request, duty)
    if before is None:
        return plant

    def unless_worse(**kept: object) -> Plant:
        held = replace(choose(request.model_copy(update=kept), duty), request=request)
        return min(held, plant, key=lambda each: sum(check.status == "fail" for check in assess(each, duty).checks))

    # A heavier engine can need a lighter one, and the other way round. Once that has happened, the larger stays.
    engine = _sizes(plant)[:2]
    if engine < _sizes(before)[:2] and any(engine == tried[:2] for tried in before.tried_sizes):
        plant = unless_worse(engine=before.engine)
    # So can two gearboxes. The pitch is then suited to the one that is aboard.
    if plant.engine == before.engine and plant.gearbox != before.gearbox and _sizes(plant) in before.tried_sizes:
        plant = unless_worse(engine=before.engine, gear_ratio=before.gearbox.ratio)
    return plant


def _design_speed_kn(state: VesselState, plant: Plant) -> float:
    """A faster boat is built heavier, and so is slower. Once the speed has come back up, it stays."""
    drag, before = needed(state.resistance, "resistance"), state.propulsion
    curves = [drag.points, *(way.points for way in drag.run_ups)]
    speed_kn = max(
        plant.request.service_speed_kn, *(plant.top_speed_kn(_curve(each, calm=True)) or 0 for each in curves)
    )
    speed_kn = min(SPEED_STEP ** math.ceil(math.log(speed_kn, SPEED_STEP)), 100)
    if before and before.design_speed_kn and speed_kn in before.tried_speeds_kn:
        return max(speed_kn, before.design_speed_kn)
    return speed_kn


def _fuel_tank_m3(fuel_m3: float, before: PropulsionSection | None) -> float | None:
    """More fuel can need another berth, whose trim saves fuel. Once that has happened, the larger tank stays."""
    if not (before and before.tried_fuel_m3):
        return None
    *earlier_m3, last_m3 = before.tried_fuel_m3
    is_back = any(math.isclose(fuel_m3, each, rel_tol=SAME_FUEL) for each in earlier_m3)
    kept_m3 = [each.tank_m3 for each in before.liquids if each.tank_m3]
    if is_back and last_m3 > MORE_FUEL * fuel_m3:
        kept_m3.append(last_m3)
    return max(fuel_m3, *kept_m3) if kept_m3 else None


def _hotel(state: VesselState, spec: ServicesSpec) -> ServicesResult:
    mission, route = state.design.mission, needed(state.route, "route")
    houses = needed(state.mass, "mass").layout.deckhouses
    floor_m2 = sum(house.length_m * house.width_m for house in houses if house.enclosed)
    return auxiliaries.balance(
        ServicesRequest(
            **dict(spec) | ({"cabin_area_m2": floor_m2} if spec.cabin_area_m2 is None else {}),
            people=mission.passengers + mission.crew,
            trip_h=route.under_way_h + route.stopped_h,
            trips_per_fill=trips_per_fill(state),
        )
    )


def _shaft_line(state: VesselState, matched: DriveTrainRequest, stated: DriveTrainSpec) -> DriveTrainRequest:
    """In a vessel of a stated service, the shaft runs from the engine to the propeller as they are laid out."""
    layout, length_m = needed(state.mass, "mass").layout, stated.shaft_length_m
    if (
        length_m is None
        and state.basis.is_stated
        and layout.engine_x_m is not None
        and layout.propeller_x_m is not None
    ):
        shortest_m = max(SHORTEST_SHAFT * matched.propeller_diameter_m, stated.bearing_spacing_m or 0)
        length_m = max(layout.engine_x_m - layout.propeller_x_m, shortest_m)
    return matched.model_copy(update=dict(stated) | {"shaft_length_m": length_m})


def _with_band(check: Check, state: VesselState, margin: float) -> Check:
    """The power margin is set beside what the resistance may be out by."""
    service = needed(state.resistance, "resistance").service
    if check.key != asks.ENGINE_POWER.key or not service.band_n:
        return check
    more = service.band_n[1] / service.total_n - 1
    note = f"The power margin is {100 * margin:.0f} % and the resistance may be up to {100 * more:.0f} % higher"
    return check.model_copy(update={"note": note})


def propulsion(state: VesselState) -> PropulsionSection:
    spec, allowed, before = spec_in_service(state), allowances_of(state), state.propulsion
    duty = duty_of(request := _request(state, spec, allowed))
    chosen, hotel = _steady_plant(request, duty, before), _hotel(state, spec.services)
    plant, speed_kn = assess(chosen, duty, described=not state.rough), _design_speed_kn(state, chosen)
    line = drive_train.size(_shaft_line(state, plant.shaft_line, spec.drive_train)) if plant.shaft_line else None
    pack = (energy := energy_of(state, spec, plant, hotel)).pack
    fuel = "diesel" if request.battery else spec.fuel or "diesel"
    tank_m3 = _fuel_tank_m3(fuel_m3 := energy.tanks_l / 1000, before)
    liquids = [
        Liquid(contents="fuel", volume_m3=fuel_m3, density_kg_m3=FUELS[fuel].kg_m3, tank_m3=tank_m3),
        Liquid(contents="fresh_water", volume_m3=hotel.fresh_water_l / 1000, density_kg_m3=1000),
        Liquid(contents="sewage", volume_m3=hotel.sewage_l / 1000, density_kg_m3=1000),
    ]
    no_generator = [("services.other_load_kw", "services.generators")] * (not (hotel.generator_kw or request.battery))
    names = [plant.engine.name, f"{plant.engine.name}, {plant.gearbox.name}"]
    widened = {
        "checks": [
            *(_with_band(check, state, request.power_margin) for check in plant.checks),
            *energy.checks,
            *(line.checks if line else []),
        ],
        "warnings": [
            *plant.warnings,
            *energy.warnings,
            *(line.warnings if line else []),
            *unused_masses(spec),
            *warn_idle(state.design.propulsion, "propulsion.", no_generator, code="propulsion.unused_input"),
        ],
        "battery_kwh": pack.capacity_kwh if pack else 0,
    }
    return PropulsionSection(
        **dict(plant) | widened,
        engine_name=plant.engine.name,
        design_speed_kn=speed_kn,
        tried=list(dict.fromkeys([*(before.tried if before else []), *names])),
        tried_sizes=list(dict.fromkeys([*(before.tried_sizes if before else []), _sizes(plant)])),
        tried_speeds_kn=list(dict.fromkeys([*(before.tried_speeds_kn if before else []), speed_kn])),
        tried_fuel_m3=[*(before.tried_fuel_m3 if before else []), fuel_m3],
        fuel_per_trip_l=energy.fuel_per_trip_l,
        electricity_per_trip_kwh=energy.shore_per_trip_kwh,
        battery_life_years=pack.life_years(needed(state.route, "route").trips_per_year) if pack else None,
        co2_per_trip_kg=energy.co2_per_trip_kg,
        range_km=energy.range_km,
        battery_range_km=energy.battery_range_km,
        range_with_sun_km=energy.sunny_range_km,
        drive=spec.drive,
        fuel=fuel,
        allowances=allowed,
        power_margin=request.power_margin,
        generating_engine=energy.diesel,
        solar_area_m2=energy.solar_area_m2,
        solar_per_trip_kwh=energy.solar_per_trip_kwh,
        drive_train=line,
        services=hotel.model_copy(update={"generators": 0}) if request.battery else hotel,
        equipment=list_equipment(spec, chosen, line, hotel, energy),
        liquids=[liquid for liquid in liquids if liquid.volume_m3 > 1e-4],
    )
