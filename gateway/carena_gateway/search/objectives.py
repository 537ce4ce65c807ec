"""What a brief may ask to have least of."""

from carena.constants import DIESEL_KWH_L
from carena.models.outcome import DesignOutcome
from carena.models.resistance.wash import WashLimit, WashRequest
from carena.models.search import Aim
from carena.operations import resistance
from carena.operations.operation import Call

WASH_AT_M = 30  # off the track, where the brief names no distance


def unit_of(aim: Aim, currency: str) -> str:
    return {
        "life_cost": f"{currency}/year",
        "build_cost": currency,
        "fuel": "kWh/trip",
        "co2": "kg/trip",
        "wash": "m",
        "comfort": "g",
    }[aim]


async def objective_of(run: DesignOutcome, aim: Aim, call: Call) -> float:
    design, plant = run.design, run.propulsion
    if aim == "wash":
        cut = WashLimit(distance_m=design.resistance.wash.distance_m if design.resistance.wash else WASH_AT_M)
        request = WashRequest(
            hull=design.hull,
            water=design.water,
            load=run.mass.full_load,
            speed_kn=run.route.service_speed_kn,
            cuts=[cut],
        )
        return (await call(resistance.WASH, request)).cuts[0].height_m
    return {
        "life_cost": run.economics.annual_equivalent_cost,
        "build_cost": run.economics.build_cost,
        "fuel": DIESEL_KWH_L * plant.fuel_per_trip_l + plant.electricity_per_trip_kwh,
        "co2": plant.co2_per_trip_kg,
        "comfort": (run.motions and run.motions.seat_acceleration_g) or 0,
    }[aim]
