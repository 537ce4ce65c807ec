"""Propulsion's step of a design run."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from carena.checks import machinery as asks
from carena.models.base import Origin
from carena.models.bom import Commodity
from carena.models.findings import Check
from carena.models.propulsion.drive_train import DriveTrainResult
from carena.models.propulsion.equipment import Equipment, Liquid
from carena.models.propulsion.machinery import Boat, LegCurve, MachinerySpec, MatchRequest, MatchResult, Spell
from carena.models.propulsion.section import PropulsionSection, PropulsionSpec
from carena.models.propulsion.services import ServicesRequest, ServicesResult
from carena.models.resistance.curve import MeasuredPoint, ResistancePoint
from carena.models.state import VesselState, needed
from carena_propulsion import drive_train, services
from carena_propulsion.battery import Pack
from carena_propulsion.choice import choose
from carena_propulsion.duty import Duty, duty_of
from carena_propulsion.energy import energy_of, trips_per_fill
from carena_propulsion.engines import DIESEL_KG_M3
from carena_propulsion.matching import assess
from carena_propulsion.plant import Plant

INSTALLATION_SHARE = 0.15  # exhaust, cooling, controls and fluids, on the engine's mass
SPEED_STEP = 1.02


def _curve(points: Sequence[ResistancePoint], *, calm: bool = False) -> list[MeasuredPoint]:
    return [MeasuredPoint(speed_kn=point.speed_kn, total_n=point.total_n - calm * point.seaway_n) for point in points]


def _request(state: VesselState) -> MatchRequest:
    design, route = state.design, needed(state.route, "route")
    drag, afloat = needed(state.resistance, "resistance"), needed(state.floating, "floating")
    form = afloat.hydrostatics
    waters = [(design.water.depth_m, drag.greatest_squat_m), *((way.depth_m, way.squat_m) for way in drag.run_ups)]
    return MatchRequest(
        **design.propulsion.part(MachinerySpec),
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
            Spell(hours=leg.time_h, speed_kn=leg.speed_kn, resistance_n=at.total_n)
            for leg, at in zip(route.legs, drag.legs, strict=True)
        ],
        run_ups=[
            LegCurve(depth_m=way.depth_m, speed_kn=way.speed_kn, resistance=_curve(way.points)) for way in drag.run_ups
        ],
        tows=state.basis.tows,
        max_draft_m=design.mission.limits.max_draft_m,
        least_depth_m=min((depth_m - squat_m for depth_m, squat_m in waters if depth_m), default=None),
        min_under_keel_m=design.resistance.min_under_keel_m,
    )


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


def _equipment(
    spec: PropulsionSpec, plant: MatchResult, line: DriveTrainResult | None, hotel: ServicesResult, pack: Pack | None
) -> Iterator[Equipment]:
    """Masses without a catalogue are round figures."""

    def item(
        name: str, commodity: Commodity, place: str, mass_kg: float, count: int = spec.shafts, **more: object
    ) -> Equipment:
        fields = {"code": re.sub(r"\W+", "-", name).upper(), "name": name, "commodity": commodity, "place": place}
        group = "electrical" if commodity in ("generator", "battery") else "machinery"
        return Equipment.model_validate(fields | {"group": group, "count": count, "unit_mass_kg": mass_kg} | more)

    engine, gearbox = plant.engine, plant.gearbox
    origin: Origin = "stated" if spec.engine else "estimated"
    place = "transom" if spec.drive == "outboard" else "engine_room"
    yield item(
        engine.name,
        "motor" if spec.battery else "engine",
        place,
        engine.mass_kg,
        unit_price=engine.price,
        currency=engine.currency,
        origin=origin,
    )
    yield item(gearbox.name, "gearbox", place, gearbox.mass_kg, unit_price=gearbox.price, currency=gearbox.currency)
    yield item("engine installation", "piping", place, INSTALLATION_SHARE * engine.mass_kg)
    yield item(
        f"{spec.drive.replace('_', ' ')} propulsor",
        "propulsor",
        "stern",
        plant.mass_kg / spec.shafts - engine.mass_kg - gearbox.mass_kg,
    )
    if line:
        yield item(f"shaft line {line.shaft_diameter_mm:g} mm", "shafting", "stern", 1.5 * line.shaft_mass_kg)
        # By the torque and not by the stock gear: a lighter boat is faster, and would flip between two sizes.
        yield item(
            "rudder and steering gear", "steering", "stern", 100 * line.rudder_area_m2 + 0.025 * line.rudder_torque_n_m
        )
    if pack:
        yield item("battery pack", "battery", "amidships", pack.mass_kg, 1)
    elif hotel.generator_kw:
        yield item(f"generator {hotel.generator_kw:g} kW", "generator", "amidships", 128 + 14 * hotel.generator_kw, 1)
    if hotel.cooling_btu_h:
        yield item("air conditioning", "air_conditioning", "deckhouse", 0.002 * hotel.cooling_btu_h, 1)


def _hotel(state: VesselState) -> ServicesResult:
    spec, mission, route = state.design.propulsion.services, state.design.mission, needed(state.route, "route")
    houses = needed(state.mass, "mass").layout.deckhouses
    floor_m2 = sum(house.length_m * house.width_m for house in houses if house.enclosed)
    return services.balance(
        ServicesRequest(
            **dict(spec) | ({"cabin_area_m2": floor_m2} if spec.cabin_area_m2 is None else {}),
            people=mission.passengers + mission.crew,
            trip_h=route.under_way_h + route.stopped_h,
            trips_per_fill=trips_per_fill(state),
        )
    )


def _with_band(check: Check, state: VesselState) -> Check:
    """The power margin is set beside what the resistance may be out by."""
    service = needed(state.resistance, "resistance").service
    if check.key != asks.ENGINE_POWER.key or not service.band_n:
        return check
    margin, more = state.design.propulsion.power_margin, service.band_n[1] / service.total_n - 1
    note = f"The power margin is {100 * margin:.0f} % and the resistance may be up to {100 * more:.0f} % higher"
    return check.model_copy(update={"note": note})


def propulsion(state: VesselState) -> PropulsionSection:
    spec, before, duty = state.design.propulsion, state.propulsion, duty_of(request := _request(state))
    chosen, hotel = _steady_plant(request, duty, before), _hotel(state)
    plant, speed_kn = assess(chosen, duty), _design_speed_kn(state, chosen)
    line = drive_train.size(plant.shaft_line.model_copy(update=dict(spec.drive_train))) if plant.shaft_line else None
    pack = (energy := energy_of(state, plant, hotel)).pack
    liquids = [
        Liquid(contents="fuel", volume_m3=energy.tanks_l / 1000, density_kg_m3=DIESEL_KG_M3),
        Liquid(contents="fresh_water", volume_m3=hotel.fresh_water_l / 1000, density_kg_m3=1000),
        Liquid(contents="sewage", volume_m3=hotel.sewage_l / 1000, density_kg_m3=1000),
    ]
    names = [plant.engine.name, f"{plant.engine.name}, {plant.gearbox.name}"]
    widened = {
        "checks": [
            *(_with_band(check, state) for check in plant.checks),
            *energy.checks,
            *(line.checks if line else []),
        ],
        "warnings": [*plant.warnings, *energy.warnings, *(line.warnings if line else [])],
        "battery_kwh": pack.capacity_kwh if pack else 0,
    }
    return PropulsionSection(
        **dict(plant) | widened,
        engine_name=plant.engine.name,
        design_speed_kn=speed_kn,
        tried=list(dict.fromkeys([*(before.tried if before else []), *names])),
        tried_sizes=list(dict.fromkeys([*(before.tried_sizes if before else []), _sizes(plant)])),
        tried_speeds_kn=list(dict.fromkeys([*(before.tried_speeds_kn if before else []), speed_kn])),
        fuel_per_trip_l=energy.fuel_per_trip_l,
        electricity_per_trip_kwh=pack.trip_kwh if pack else 0,
        battery_life_years=pack.life_years(needed(state.route, "route").trips_per_year) if pack else None,
        co2_per_trip_kg=energy.co2_per_trip_kg,
        range_km=energy.range_km,
        drive_train=line,
        services=hotel,
        equipment=[each for each in _equipment(spec, plant, line, hotel, pack) if each.unit_mass_kg > 0],
        liquids=[liquid for liquid in liquids if liquid.volume_m3 > 1e-4],
    )
