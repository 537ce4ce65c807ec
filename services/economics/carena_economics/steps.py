"""Economics' two steps of a design run."""

import numpy as np

from carena.constants import KNOT_KM_H
from carena.errors import InputError
from carena.models.economics.appraisal import AppraisalRequest
from carena.models.economics.section import EconomicsSection
from carena.models.mission import Leg, LegPlan, Route, RouteSection
from carena.models.state import VesselState, needed
from carena.solvers import root
from carena_economics.appraisal import appraise, discounted


def route(state: VesselState) -> RouteSection:
    mission = state.design.mission
    if mission.speed_kn is None and (mission.route is None or mission.route.trip_time_h is None):
        raise InputError("Give the mission a speed_kn, or a route with a trip_time_h.", pointer="/mission/speed_kn")
    trip = mission.route or Route(legs=[Leg(distance_km=(mission.speed_kn or 0) * KNOT_KM_H * mission.endurance_h)])
    stopped_h = sum(trip.stops_min) / 60
    distances, currents = np.array([(leg.distance_km, leg.current_km_h) for leg in trip.legs]).T
    if mission.speed_kn:
        speed_km_h = mission.speed_kn * KNOT_KM_H
    elif (under_way_h := (trip.trip_time_h or 0) - stopped_h) <= 0:
        raise InputError("The stops take up the whole trip.", pointer="/mission/route/trip_time_h")
    else:
        # The leg with the worst current alone, and then all legs at that current, bracket the speed.
        worst = currents.argmax()
        low, high = currents[worst] + np.array([distances[worst], distances.sum()]) / under_way_h
        speed_km_h = root(lambda speed: np.sum(distances / (speed - currents)) - under_way_h, low, high)
    if speed_km_h <= max(currents.max(), 0):
        raise InputError("The vessel makes no headway on this route.", pointer="/mission/route")
    legs = [
        LegPlan(
            distance_km=leg.distance_km,
            depth_m=leg.depth_m or state.design.water.depth_m,
            speed_kn=speed_km_h / KNOT_KM_H,
            time_h=leg.distance_km / (speed_km_h - leg.current_km_h),
        )
        for leg in trip.legs
    ]
    return RouteSection(
        method="timetable",
        source="distance over speed",
        service_speed_kn=speed_km_h / KNOT_KM_H,
        legs=legs,
        under_way_h=sum(leg.time_h for leg in legs),
        stopped_h=stopped_h,
        trips_per_day=trip.trips_per_day,
        trips_per_year=trip.trips_per_day * trip.days_per_year,
    )


def economics(state: VesselState) -> EconomicsSection:
    spec, passengers = needed(state.design.economics, "economics"), state.design.mission.passengers
    trips = needed(state.route, "route").trips_per_year
    build = float(np.polynomial.polynomial.polyval(passengers, spec.build_cost_polynomial))
    if build <= 0:
        raise InputError(
            "The regression gives no cost for so many passengers.", pointer="/economics/build_cost_polynomial"
        )
    running = spec.crew_cost_per_year / spec.crew_share
    machinery = needed(state.propulsion, "propulsion")
    if machinery.electricity_per_trip_kwh and spec.electricity_price_per_kwh is None:
        raise InputError("A battery vessel needs an electricity price.", pointer="/economics/electricity_price_per_kwh")
    electricity = machinery.electricity_per_trip_kwh * (spec.electricity_price_per_kwh or 0)
    voyage = trips * (machinery.fuel_per_trip_l * spec.fuel_price_per_l + electricity) / spec.fuel_share
    operating = np.arange(spec.life_years + 1) > 0
    costs = np.where(operating, running + voyage, build)
    if loan := spec.loan:
        if loan.years > spec.life_years:
            raise InputError("The loan outlasts the vessel.", pointer="/economics/loan/years")
        debt = loan.share * build
        costs[0] -= debt
        costs[1 : loan.years + 1] += (
            loan.instalment_factor * debt / loan.years * (1 + loan.rate * np.arange(loan.years, 0, -1))
        )
    present = discounted(costs, spec.discount_rate).sum()
    annual = present / discounted(operating.astype(float), spec.discount_rate).sum()
    flows = operating * annual * (1 + spec.fare_margin) - costs
    fare = annual / (trips * passengers) if passengers else None
    return EconomicsSection(
        method="cost shares and discounted cash flow",
        source="Roriz (2018)",
        currency=spec.currency,
        build_cost=build,
        running_cost_per_year=running,
        voyage_cost_per_year=voyage,
        present_cost=present,
        annual_equivalent_cost=annual,
        break_even_fare=fare,
        fare=fare and fare * (1 + spec.fare_margin),
        appraisal=appraise(AppraisalRequest(cash_flows=flows.tolist(), discount_rate=spec.discount_rate))
        if fare
        else None,
    )
