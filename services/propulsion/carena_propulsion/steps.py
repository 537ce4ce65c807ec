"""Propulsion's step of a design run."""

import math
import re
from collections.abc import Iterator

from carena.models.base import Origin
from carena.models.bom import Commodity
from carena.models.mission import RouteSection
from carena.models.propulsion.drive_train import DriveTrainResult
from carena.models.propulsion.equipment import Equipment, Liquid
from carena.models.propulsion.machinery import Battery, Boat, MachinerySpec, MatchRequest, MatchResult, Spell
from carena.models.propulsion.section import PropulsionSection, PropulsionSpec
from carena.models.propulsion.services import ServicesRequest, ServicesResult
from carena.models.resistance.curve import MeasuredPoint
from carena.models.state import VesselState, needed
from carena_propulsion import drive_train, services
from carena_propulsion.engines import CO2_KG_PER_KG, DIESEL_KG_M3
from carena_propulsion.matching import match

INSTALLATION_SHARE = 0.15  # exhaust, cooling, controls and fluids, on the engine's mass


def _matched(state: VesselState) -> MatchResult:
    spec, route = state.design.propulsion, needed(state.route, "route")
    drag, afloat = needed(state.resistance, "resistance"), needed(state.floating, "floating")
    form, before = afloat.hydrostatics, state.propulsion
    request = MatchRequest(
        **spec.part(MachinerySpec),
        water=state.design.water,
        boat=Boat(
            length_m=form.waterline_length_m,
            beam_m=form.coefficient_beam_m,
            draft_m=afloat.deepest_m,
            block_coefficient=form.block_coefficient,
            prismatic_coefficient=form.prismatic_coefficient,
        ),
        resistance=[MeasuredPoint(speed_kn=point.speed_kn, total_n=point.total_n) for point in drag.points],
        service_speed_kn=route.service_speed_kn,
        profile=[
            Spell(hours=leg.time_h, speed_kn=leg.speed_kn, resistance_n=at.total_n)
            for leg, at in zip(route.legs, drag.legs, strict=True)
        ],
    )
    result = match(request)
    # A heavier engine can need a lighter one, and the other way round. Once that has happened, the larger stays.
    if before and result.engine.power_kw < before.engine.power_kw and result.engine.name in before.tried:
        result = match(request := request.model_copy(update={"engine": before.engine}))
    # So can two gearboxes. The pitch is then suited to the one that is aboard.
    if (
        before
        and result.engine == before.engine
        and result.gearbox != before.gearbox
        and _train(result) in before.tried
    ):
        result = match(request.model_copy(update={"engine": before.engine, "gear_ratio": before.gearbox.ratio}))
    return result


def _train(plant: MatchResult) -> str:
    return f"{plant.engine.name}, {plant.gearbox.name}"


def pack_kwh(battery: Battery, trip_kwh: float, route: RouteSection, trips: float) -> float:
    """One trip, and what the stops fail to put back on each further one, above the reserve."""
    shortfall_kwh = max(trip_kwh - battery.charging_kw * route.stopped_h, 0)
    return (trip_kwh + max(trips - 1, 0) * shortfall_kwh) / (1 - battery.reserve)


def _equipment(
    spec: PropulsionSpec, plant: MatchResult, line: DriveTrainResult | None, hotel: ServicesResult, battery_kwh: float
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
    if spec.battery:
        yield item("battery pack", "battery", "amidships", battery_kwh * spec.battery.pack_kg_per_kwh, 1)
    elif hotel.generator_kw:
        yield item(f"generator {hotel.generator_kw:g} kW", "generator", "amidships", 128 + 14 * hotel.generator_kw, 1)
    if hotel.cooling_btu_h:
        yield item("air conditioning", "air_conditioning", "deckhouse", 0.002 * hotel.cooling_btu_h, 1)


def propulsion(state: VesselState) -> PropulsionSection:
    spec, mission, route, plant = (
        state.design.propulsion,
        state.design.mission,
        needed(state.route, "route"),
        _matched(state),
    )
    line = drive_train.size(plant.shaft_line.model_copy(update=dict(spec.drive_train))) if plant.shaft_line else None
    trip_h, trips = route.under_way_h + route.stopped_h, spec.trips_per_fill or route.trips_per_day
    houses = needed(state.mass, "mass").layout.deckhouses
    floor_m2 = sum(house.length_m * house.width_m for house in houses if house.enclosed)
    stated = dict(spec.services) | ({"cabin_area_m2": floor_m2} if spec.services.cabin_area_m2 is None else {})
    hotel = services.balance(
        ServicesRequest(**stated, people=mission.passengers + mission.crew, trip_h=trip_h, trips_per_fill=trips)
    )

    fuel_l = trip_kwh = battery_kwh = 0.0
    if battery := spec.battery:
        trip_kwh = (
            sum(each.brake_power_kw * each.hours for each in plant.profile) / battery.efficiency
            + hotel.load_kw * trip_h
        )
        battery_kwh = pack_kwh(battery, trip_kwh, route, trips)
        co2_kg, trips_when_full = trip_kwh * battery.grid_co2_kg_per_kwh, battery_kwh / trip_kwh
    else:
        fuel_l = sum(each.fuel_l for each in plant.profile) + hotel.generator_l_h * trip_h
        co2_kg, trips_when_full = CO2_KG_PER_KG * fuel_l * DIESEL_KG_M3 / 1000, trips * (1 + spec.fuel_reserve)
    liquids = [
        Liquid(contents="fuel", volume_m3=fuel_l * trips_when_full / 1000, density_kg_m3=DIESEL_KG_M3),
        Liquid(contents="fresh_water", volume_m3=hotel.fresh_water_l / 1000, density_kg_m3=1000),
        Liquid(contents="sewage", volume_m3=hotel.sewage_l / 1000, density_kg_m3=1000),
    ]
    return PropulsionSection(
        **dict(plant) | {"checks": [*plant.checks, *(line.checks if line else [])], "battery_kwh": battery_kwh},
        design_speed_kn=1.02 ** math.ceil(math.log(max(plant.top_speed_kn or 0, route.service_speed_kn), 1.02)),
        engine_name=plant.engine.name,
        tried=list(
            dict.fromkeys([*(state.propulsion.tried if state.propulsion else []), plant.engine.name, _train(plant)])
        ),
        fuel_per_trip_l=fuel_l,
        electricity_per_trip_kwh=trip_kwh,
        co2_per_trip_kg=co2_kg,
        range_km=trips_when_full * sum(leg.distance_km for leg in route.legs),
        drive_train=line,
        services=hotel,
        equipment=[each for each in _equipment(spec, plant, line, hotel, battery_kwh) if each.unit_mass_kg > 0],
        liquids=[liquid for liquid in liquids if liquid.volume_m3 > 1e-4],
    )
