"""The timetable: speed, trips and fleet."""

import math

import numpy as np

from carena.arrays import Floats
from carena.checks import operation as asks
from carena.constants import KNOT_KM_H
from carena.errors import InputError
from carena.models.findings import STATED_LIMIT, at_most
from carena.models.mission import Leg, LegPlan, Mission, Route, RouteRequest, RouteSection
from carena.solvers import root

FASTEST_KM_H = 100 * KNOT_KM_H


def _ground_km_h(trip: Route, speed_km_h: float) -> Floats:
    return np.array(
        [min(speed_km_h - leg.current_km_h, (leg.speed_limit_kn or math.inf) * KNOT_KM_H) for leg in trip.legs]
    )


def _needed_km_h(trip: Route, under_way_h: float) -> float:
    distances_km = np.array([leg.distance_km for leg in trip.legs])

    def late_h(speed_km_h: float) -> float:
        return float(np.sum(distances_km / _ground_km_h(trip, speed_km_h))) - under_way_h

    slowest_km_h = max(0, *(leg.current_km_h for leg in trip.legs)) + 1e-3
    if under_way_h <= 0 or slowest_km_h >= FASTEST_KM_H or late_h(FASTEST_KM_H) > 0:
        raise InputError(
            "No speed keeps this trip time, with these stops and speed limits.", pointer="/mission/route/trip_time_h"
        )
    if late_h(slowest_km_h) < 0:
        raise InputError("The vessel would drift there in this time; state a speed_kn.", pointer="/mission/speed_kn")
    return root(lambda speed: 1 / (late_h(speed) + under_way_h) - 1 / under_way_h, slowest_km_h, FASTEST_KM_H)


def _fleet(mission: Mission, trip: Route, trip_h: float, trips: float) -> tuple[int, float]:
    """The vessels needed, and the passengers on each trip."""
    sold, demand = mission.passengers * mission.load_factor, trip.passengers_per_day
    for_demand = demand / (sold * trips) if demand and sold else 1
    for_headway = 2 * trip_h * 60 / trip.headway_min if trip.headway_min else 1
    fleet = max(math.ceil(max(for_demand, for_headway) - 1e-9), 1)
    return fleet, min(sold, demand / (fleet * trips)) if demand else sold


def plan(request: RouteRequest) -> RouteSection:
    mission = request.mission
    if mission.speed_kn is None and (mission.route is None or mission.route.trip_time_h is None):
        raise InputError("Give the mission a speed_kn, or a route with a trip_time_h.", pointer="/mission/speed_kn")
    speed_km_h = (mission.speed_kn or 0) * KNOT_KM_H
    trip = mission.route or Route(legs=[Leg(distance_km=speed_km_h * mission.endurance_h)], trips_per_day=1)
    stopped_h = sum(trip.stops_min) / 60
    speed_km_h = speed_km_h or _needed_km_h(trip, (trip.trip_time_h or 0) - stopped_h)
    ground_km_h = _ground_km_h(trip, speed_km_h)
    water_km_h = ground_km_h + np.array([leg.current_km_h for leg in trip.legs])
    if min(ground_km_h.min(), water_km_h.min()) <= 0:
        raise InputError("The vessel makes no headway on a leg of this route.", pointer="/mission/route/legs")
    legs = [
        LegPlan(
            distance_km=leg.distance_km,
            depth_m=leg.depth_m or request.water.depth_m,
            speed_kn=water / KNOT_KM_H,
            time_h=leg.distance_km / ground,
        )
        for leg, ground, water in zip(trip.legs, ground_km_h, water_km_h, strict=True)
    ]
    trip_h = stopped_h + (under_way_h := sum(leg.time_h for leg in legs))
    trips = trip.trips_per_day or math.floor(trip.service_h_per_day / trip_h + 1e-6) or trip.service_h_per_day / trip_h
    fleet, aboard = _fleet(mission, trip, trip_h, trips)
    checks = []
    if mission.speed_kn and trip.trip_time_h:
        checks.append(at_most(asks.TRIP_TIME, trip_h, trip.trip_time_h, unit="h", clause=STATED_LIMIT))
    if mission.route and trip.trips_per_day:
        day_h = trip.service_h_per_day if request.states("mission.route.service_h_per_day") else 24
        checks.append(at_most(asks.SERVICE_HOURS, trips * trip_h, day_h, unit="h", clause=STATED_LIMIT))
    return RouteSection(
        method="timetable",
        source="distance over speed",
        checks=checks,
        service_speed_kn=speed_km_h / KNOT_KM_H,
        legs=legs,
        under_way_h=under_way_h,
        stopped_h=stopped_h,
        trips_per_day=trips,
        trips_per_year=trips * trip.days_per_year if mission.route else mission.running_h_per_year / trip_h,
        fleet_size=fleet,
        passengers_per_trip=aboard,
    )
