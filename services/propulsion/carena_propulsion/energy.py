"""The fuel and the pack that a design carries, and how far it goes on them.

Tanks, packs and the range check are for a day with no sun. What is bought for a trip is for a mean day.
"""

from dataclasses import dataclass, replace

from carena.checks import machinery as asks
from carena.models.findings import Caution, Check, at_least, outside
from carena.models.propulsion.machinery import Battery, Engine, MatchResult
from carena.models.propulsion.section import Hybrid, PropulsionSpec
from carena.models.propulsion.services import ServicesResult
from carena.models.state import VesselState, needed
from carena.service_basis import MOST_NON_PASSENGERS
from carena_propulsion.auxiliaries import generator_l_h
from carena_propulsion.battery import ENERGY, Pack
from carena_propulsion.engines import FUELS
from carena_propulsion.hybrid import buffered_l_per_kwh, choose_diesel, sets_l_h
from carena_propulsion.solar import sun_on

REFUELLING = Caution(
    code="propulsion.refuelling",
    subject="propulsion.trips_per_fill",
    message="The tanks are sized for part of a trip. The stops are taken to be evenly spaced, and all to have fuel.",
    remedy="Confirm the distances between the stops, or raise propulsion.trips_per_fill to 1.",
)
PETROL_WITH_PASSENGERS = Caution(
    code="propulsion.petrol",
    subject="propulsion.fuel",
    message="Rules for passenger vessels restrict petrol, for its low flash point. That is not checked.",
    remedy="Ask the authority, or set propulsion.fuel to diesel.",
)
USUAL_BATTERY_SHARE = 0.3


@dataclass(frozen=True)
class Energy:
    range_km: float
    co2_per_trip_kg: float
    checks: list[Check]
    warnings: list[Caution]
    fuel_per_trip_l: float = 0
    shore_per_trip_kwh: float = 0
    tanks_l: float = 0
    pack: Pack | None = None
    battery_range_km: float | None = None
    diesel: Engine | None = None  # of each generating set
    solar_area_m2: float = 0
    solar_per_trip_kwh: float = 0  # what is used
    sunny_range_km: float | None = None


def trips_per_fill(state: VesselState) -> float:
    """A day's, and never less than one unless that is stated."""
    return state.design.propulsion.trips_per_fill or max(needed(state.route, "route").trips_per_day, 1)


@dataclass(frozen=True)
class Trip:
    state: VesselState
    spec: PropulsionSpec
    plant: MatchResult
    hotel: ServicesResult
    sun_kwh: float

    @property
    def km(self) -> float:
        return sum(leg.distance_km for leg in needed(self.state.route, "route").legs)

    @property
    def stopped_h(self) -> float:
        return needed(self.state.route, "route").stopped_h

    @property
    def hours(self) -> float:
        return needed(self.state.route, "route").under_way_h + self.stopped_h

    @property
    def kwh(self) -> float:
        """All the electricity that it takes."""
        return self.plant.electricity_kwh + self.hotel.load_kw * self.hours

    @property
    def peak_kw(self) -> float:
        return self.plant.installed_power_kw / (self.spec.battery or Battery()).efficiency + self.hotel.load_kw


def energy_of(state: VesselState, spec: PropulsionSpec, plant: MatchResult, hotel: ServicesResult) -> Energy:
    sun = sun_on(state)
    trip = Trip(state, spec, plant, hotel, sun.trip_kwh)
    if spec.hybrid:
        energy = _hybrid(trip, spec.hybrid, spec.battery) if spec.battery else _diesel_electric(trip, spec.hybrid)
    else:
        energy = _electric(trip, spec.battery) if spec.battery else _mechanical(trip)
    if not sun.area_m2:
        return replace(energy, warnings=[*energy.warnings, *sun.warnings], sunny_range_km=None)
    spare = outside(
        "propulsion.solar_surplus",
        sun.trip_kwh,
        (None, 1.001 * energy.solar_per_trip_kwh),
        unit="kWh",
        subject="propulsion.solar",
        message="The solar panels give more than a trip can use, and the rest saves nothing.",
        remedy="Lower propulsion.solar.area_m2, or drive the vessel from a propulsion.battery.",
    )
    return replace(energy, warnings=[*energy.warnings, *sun.warnings, *spare], solar_area_m2=sun.area_m2)


def _electric(trip: Trip, battery: Battery) -> Energy:
    pack = Pack(battery, trip.kwh, trip.peak_kw, trips_per_fill(trip.state), trip.stopped_h)
    range_km, sun_kwh = trip.km * pack.usable_kwh / trip.kwh, min(trip.sun_kwh, trip.kwh)
    day_kwh = trip.sun_kwh * needed(trip.state.route, "route").trips_per_day
    return Energy(
        range_km,
        (trip.kwh - sun_kwh) * battery.grid_co2_kg_per_kwh,
        [at_least(asks.RANGE, range_km, trip.km, unit="km", clause=ENERGY), *pack.checks()],
        list(pack.warnings("propulsion.")),
        shore_per_trip_kwh=trip.kwh - sun_kwh,
        pack=pack,
        battery_range_km=range_km,
        solar_per_trip_kwh=sun_kwh,
        sunny_range_km=range_km + trip.km * day_kwh / trip.kwh,
    )


def _mechanical(trip: Trip) -> Energy:
    """The sun relieves the generator, and so saves nothing where the engines' alternators carry the load."""
    hotel, engines_l = trip.hotel, sum(each.fuel_l for each in trip.plant.profile)
    sun_kw = min(trip.sun_kwh / trip.hours, hotel.load_kw) if hotel.generator_kw else 0
    sunny_l = engines_l + trip.hours * generator_l_h(hotel.generator_kw, hotel.load_kw - sun_kw)
    energy = _burning(trip, engines_l + trip.hours * hotel.generator_l_h, sunny_l)
    is_restricted = trip.spec.fuel == "petrol" and trip.state.design.mission.passengers > MOST_NON_PASSENGERS
    warnings = energy.warnings + [PETROL_WITH_PASSENGERS] * is_restricted
    return replace(energy, warnings=warnings, solar_per_trip_kwh=sun_kw * trip.hours)


def _sets_check(hybrid: Hybrid, diesel: Engine, load_kw: float) -> Check:
    given_kw = hybrid.generators * diesel.power_kw * hybrid.generator_efficiency
    return at_least(asks.GENERATING_POWER, given_kw, load_kw, unit="kW", clause=ENERGY)


def _diesel_electric(trip: Trip, hybrid: Hybrid) -> Energy:
    diesel, efficiency = choose_diesel(hybrid, trip.spec, trip.peak_kw), Battery().efficiency
    spells = [(each.hours, each.mean_kw / efficiency + trip.hotel.load_kw) for each in trip.plant.profile]
    spells.append((trip.stopped_h, trip.hotel.load_kw))
    sun_kw = trip.sun_kwh / trip.hours

    def litres(relief_kw: float) -> float:
        return sum(hours * sets_l_h(hybrid, diesel, max(load_kw - relief_kw, 0)) for hours, load_kw in spells)

    energy = _burning(trip, litres(0), litres(sun_kw))
    return replace(
        energy,
        checks=[*energy.checks, _sets_check(hybrid, diesel, trip.peak_kw)],
        diesel=diesel,
        solar_per_trip_kwh=sum(hours * min(load_kw, sun_kw) for hours, load_kw in spells),
    )


def _battery_share(trip: Trip, hybrid: Hybrid, battery: Battery) -> float:
    """Of a trip's energy. A stated pack gives all that it can."""
    if hybrid.battery_share is not None or battery.capacity_kwh is None:
        return hybrid.battery_share or USUAL_BATTERY_SHARE
    trips, further = max(trips_per_fill(trip.state), 1), max(trips_per_fill(trip.state) - 1, 0)
    usable_kwh = battery.capacity_kwh * (1 - battery.reserve)
    put_back_kwh = min(battery.charging_kw, battery.charge_c_rate * battery.capacity_kwh) * trip.stopped_h
    return min((1 - 1e-9) * min(usable_kwh, (usable_kwh + further * put_back_kwh) / trips) / trip.kwh, 1)


def _hybrid(trip: Trip, hybrid: Hybrid, battery: Battery) -> Energy:
    """The sets alone keep the service speed with the pack flat, and the pack gives the rest of the motors' power."""
    plant, share = trip.plant, _battery_share(trip, hybrid, battery)
    # By the motors' size and not by the service power, so that the sets stay the same while the mass settles.
    steady_kw = (trip.peak_kw - trip.hotel.load_kw) / (1 + trip.spec.power_margin) + trip.hotel.load_kw
    diesel = choose_diesel(hybrid, trip.spec, steady_kw)
    sets = _sets_check(hybrid, diesel, plant.service_power_kw / battery.efficiency + trip.hotel.load_kw)
    peak_kw = max(trip.peak_kw - hybrid.generators * diesel.power_kw * hybrid.generator_efficiency, 0)
    pack = Pack(battery, share * trip.kwh, peak_kw, trips_per_fill(trip.state), trip.stopped_h)
    sets_kwh, l_per_kwh = trip.kwh - pack.trip_kwh, buffered_l_per_kwh(hybrid, diesel)
    sun_kwh = min(trip.sun_kwh, trip.kwh)  # it saves fuel first
    shore_kwh = pack.trip_kwh - max(sun_kwh - sets_kwh, 0)
    energy = _burning(trip, l_per_kwh * trip.kwh, l_per_kwh * (trip.kwh - sun_kwh))  # the tanks rely on no charging
    fuel_l, battery_km = l_per_kwh * max(sets_kwh - sun_kwh, 0), trip.km * pack.usable_kwh / trip.kwh
    return replace(
        energy,
        range_km=energy.range_km + battery_km,
        sunny_range_km=energy.sunny_range_km and energy.sunny_range_km + battery_km,
        co2_per_trip_kg=fuel_l * FUELS["diesel"].co2_kg_per_l + shore_kwh * battery.grid_co2_kg_per_kwh,
        checks=[*energy.checks, sets, *pack.checks()],
        warnings=[*energy.warnings, *pack.warnings("propulsion.")],
        fuel_per_trip_l=fuel_l,
        shore_per_trip_kwh=shore_kwh,
        pack=pack,
        battery_range_km=battery_km,
        diesel=diesel,
        solar_per_trip_kwh=sun_kwh,
    )


def _burning(trip: Trip, trip_l: float, sunny_l: float) -> Energy:
    state, fuel = trip.state, FUELS["diesel" if trip.spec.hybrid else trip.spec.fuel or "diesel"]
    stated_route, trips = state.design.mission.route, trips_per_fill(state)
    with_reserve = trips * (1 + trip.spec.fuel_reserve)
    aboard = [item for item in needed(state.mass, "mass").weights if item.group == "fuel"]
    if any(item.origin == "stated" for item in aboard):
        range_km = counted_km = trip.km * sum(item.mass_kg for item in aboard) / (trip_l * fuel.kg_m3 / 1000)
    else:  # a trip must not rest on the reserve of tanks that were sized for less
        range_km = trip.km * with_reserve
        counted_km = range_km if trips >= 1 else trip.km * trips
    stops = sum(minutes > 0 for minutes in stated_route.stops_min) if stated_route and trips < 1 else 0
    return Energy(
        range_km,
        fuel.co2_kg_per_l * sunny_l,
        [at_least(asks.RANGE, counted_km, trip.km / (stops + 1), unit="km", clause=ENERGY)],
        [REFUELLING] if stops else [],
        fuel_per_trip_l=sunny_l,
        tanks_l=trip_l * with_reserve,
        sunny_range_km=range_km * trip_l / sunny_l if sunny_l else None,
    )
