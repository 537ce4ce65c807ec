"""Economics' step of a design run."""

from carena.models.economics.costs import CostsRequest, EconomicsSection, Service
from carena.models.state import VesselState, needed
from carena_economics.costs import assess


def economics(state: VesselState) -> EconomicsSection:
    mission, route, machinery = (
        state.design.mission,
        needed(state.route, "route"),
        needed(state.propulsion, "propulsion"),
    )
    drag = needed(state.resistance, "resistance").service
    deviations = 1.53 if needed(state.resistance, "resistance").method == "unified" else 2  # that its band spans
    service = Service(
        places=mission.passengers,
        passengers_per_trip=route.passengers_per_trip,
        crew=mission.crew,
        trips_per_year=route.trips_per_year,
        trip_km=sum(leg.distance_km for leg in route.legs),
        fuel_per_trip_l=machinery.fuel_per_trip_l,
        electricity_per_trip_kwh=machinery.electricity_per_trip_kwh,
        co2_per_trip_kg=machinery.co2_per_trip_kg,
        resistance_error=(drag.band_n[1] / drag.total_n - 1) / deviations if drag.band_n else None,
        hours_per_year=route.trips_per_year * (route.under_way_h + route.stopped_h),
        battery_life_years=machinery.battery_life_years,
    )
    bill = needed(state.structure, "structure").bill_of_materials
    return assess(CostsRequest(**dict(state.design.economics), service=service, bill_of_materials=bill))
