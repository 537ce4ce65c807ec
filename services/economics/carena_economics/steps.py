"""Economics' step of a design run."""

from carena.models.bom import LABOUR
from carena.models.economics.costs import CostsRequest, EconomicsSection, EconomicsSpec, Service
from carena.models.findings import Caution
from carena.models.state import VesselState, needed
from carena_economics.costs import assess

ASSUMED_REGION = Caution(
    code="economics.assumed_region",
    subject="economics.build_region",
    message="No building region was given, so the price is a western European yard's.",
    remedy="State economics.build_region.",
)


def _takes_fares(state: VesselState) -> bool:
    """The people aboard a patrol boat or a workboat buy no tickets, unless the file says that they do."""
    design = state.design
    may_be_ferry = state.basis.is_ferry or not design.mission.vessel_type
    return may_be_ferry or design.economics.fare is not None or design.states("economics.fare_margin")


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
        fuel=machinery.fuel,
        electricity_per_trip_kwh=machinery.electricity_per_trip_kwh,
        co2_per_trip_kg=machinery.co2_per_trip_kg,
        resistance_error=(drag.band_n[1] / drag.total_n - 1) / deviations if drag.band_n else None,
        hours_per_year=route.trips_per_year * (route.under_way_h + route.stopped_h),
        battery_life_years=machinery.battery_life_years,
    )
    bill = needed(state.structure, "structure").bill_of_materials
    spec = state.design.economics
    # A file that states its own yard's rate or overhead is priced by those.
    own_yard = (
        spec.labour_rate_per_h is not None
        or any(each.code == LABOUR for each in spec.prices)
        or spec.yard_overhead != EconomicsSpec().yard_overhead
    )
    assumed = state.basis.is_stated and not (
        spec.build_region or spec.build_cost or spec.build_cost_polynomial or own_yard
    )
    region = {"build_region": "western_europe"} if assumed else {}
    fare = {} if _takes_fares(state) else {"fare": 0}
    found = assess(CostsRequest(**dict(spec) | region | fare, service=service, bill_of_materials=bill))
    return found.model_copy(update={"warnings": [*found.warnings, *[ASSUMED_REGION] * assumed]})
