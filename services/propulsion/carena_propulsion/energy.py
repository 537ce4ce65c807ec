"""The fuel or the pack that a design carries, and how far it goes on them."""

from dataclasses import dataclass

from carena.checks import machinery as asks
from carena.models.findings import Caution, Check, at_least
from carena.models.propulsion.machinery import Battery, MatchResult
from carena.models.propulsion.services import ServicesResult
from carena.models.state import VesselState, needed
from carena_propulsion.battery import ENERGY, Pack
from carena_propulsion.engines import CO2_KG_PER_KG, DIESEL_KG_M3

REFUELLING = Caution(
    code="propulsion.refuelling",
    subject="propulsion.trips_per_fill",
    message="The tanks are sized for part of a trip. The stops are taken to be evenly spaced, and all to have fuel.",
    remedy="Confirm the distances between the stops, or raise propulsion.trips_per_fill to 1.",
)


@dataclass(frozen=True)
class Energy:
    range_km: float
    co2_per_trip_kg: float
    checks: list[Check]
    warnings: list[Caution]
    fuel_per_trip_l: float = 0
    tanks_l: float = 0
    pack: Pack | None = None


def trips_per_fill(state: VesselState) -> float:
    """A day's, and never less than one unless that is stated."""
    return state.design.propulsion.trips_per_fill or max(needed(state.route, "route").trips_per_day, 1)


def energy_of(state: VesselState, plant: MatchResult, hotel: ServicesResult) -> Energy:
    battery = state.design.propulsion.battery
    return _electric(state, battery, plant, hotel) if battery else _diesel(state, plant, hotel)


def _electric(state: VesselState, battery: Battery, plant: MatchResult, hotel: ServicesResult) -> Energy:
    route = needed(state.route, "route")
    trip_kwh = plant.electricity_kwh + hotel.load_kw * (route.under_way_h + route.stopped_h)
    peak_kw = plant.installed_power_kw / battery.efficiency + hotel.load_kw
    pack = Pack(battery, trip_kwh, peak_kw, trips_per_fill(state), route.stopped_h)
    trip_km = sum(leg.distance_km for leg in route.legs)
    range_km = trip_km * pack.usable_kwh / trip_kwh
    checks = [at_least(asks.RANGE, range_km, trip_km, unit="km", clause=ENERGY), *pack.checks()]
    return Energy(
        range_km, trip_kwh * battery.grid_co2_kg_per_kwh, checks, list(pack.warnings("propulsion.")), pack=pack
    )


def _diesel(state: VesselState, plant: MatchResult, hotel: ServicesResult) -> Energy:
    route, stated_route, trips = needed(state.route, "route"), state.design.mission.route, trips_per_fill(state)
    trip_l = sum(each.fuel_l for each in plant.profile) + hotel.generator_l_h * (route.under_way_h + route.stopped_h)
    trip_km, trip_kg = sum(leg.distance_km for leg in route.legs), trip_l * DIESEL_KG_M3 / 1000
    with_reserve = trips * (1 + state.design.propulsion.fuel_reserve)
    aboard = [item for item in needed(state.mass, "mass").weights if item.group == "fuel"]
    if any(item.origin == "stated" for item in aboard):
        range_km = counted_km = trip_km * sum(item.mass_kg for item in aboard) / trip_kg
    else:  # a trip must not rest on the reserve of tanks that were sized for less
        range_km = trip_km * with_reserve
        counted_km = range_km if trips >= 1 else trip_km * trips
    stops = sum(minutes > 0 for minutes in stated_route.stops_min) if stated_route and trips < 1 else 0
    check = at_least(asks.RANGE, counted_km, trip_km / (stops + 1), unit="km", clause=ENERGY)
    warnings = [REFUELLING] if stops else []
    return Energy(range_km, CO2_KG_PER_KG * trip_kg, [check], warnings, trip_l, trip_l * with_reserve)
