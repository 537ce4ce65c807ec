"""Propulsion's step of a design run."""

from carena.constants import ATMOSPHERE_PA, GRAVITY_M_S2, KNOT_M_S
from carena.datafiles import data_rows
from carena.errors import CalculationError
from carena.models.findings import Clause, at_least
from carena.models.propulsion.equipment import Equipment, Liquid
from carena.models.propulsion.section import Engine, PropulsionSection
from carena.models.state import VesselState, needed
from carena_propulsion import wageningen
from carena_propulsion.selection import best_propeller

TRANSMISSION_EFFICIENCY = 0.96
DIESEL_KG_M3, CO2_KG_PER_KG = 840, 3.206
POWER = Clause(rule="design brief", clause="power margin")


def _engine_for(power_kw: float) -> Engine:
    for row in data_rows("carena_propulsion", "engines.csv"):
        if float(row["power_kw"]) >= power_kw:
            return Engine.model_validate({name: text if name == "name" else float(text) for name, text in row.items()})
    raise CalculationError(f"No engine in the catalogue gives {power_kw:.0f} kW; add shafts or lower the speed.")


def propulsion(state: VesselState) -> PropulsionSection:
    spec, water = state.design.propulsion, state.design.water
    route, drag = needed(state.route, "route"), needed(state.resistance, "resistance")
    draft_m = needed(state.floating, "floating").draft_aft_m
    thrust_n = drag.service.total_n / (1 - spec.thrust_deduction) / spec.shafts
    advance_m_s = route.service_speed_kn * KNOT_M_S * (1 - spec.wake_fraction)
    propeller = best_propeller(
        thrust_n,
        advance_m_s,
        spec.max_diameter_m or 0.9 * draft_m,
        rho=water.rho,
        net_pressure_pa=ATMOSPHERE_PA + water.rho * GRAVITY_M_S2 * draft_m - water.vapour_pressure_pa,
        margin=0.2 if spec.shafts == 1 else 0.1,
    )
    brake_kw = thrust_n * advance_m_s / (propeller.efficiency * TRANSMISSION_EFFICIENCY) / 1000
    needed_kw = brake_kw * (1 + spec.power_margin)
    engine = spec.engine or _engine_for(needed_kw)
    effective_kwh = sum(point.effective_power_kw * leg.time_h for point, leg in zip(drag.legs, route.legs, strict=True))
    fuel_kg = effective_kwh * spec.shafts * brake_kw / drag.service.effective_power_kw * engine.fuel_g_kwh / 1000
    tank_m3 = fuel_kg / DIESEL_KG_M3 * (spec.trips_per_fill or route.trips_per_day) * (1 + spec.fuel_reserve)
    engines = Equipment(
        code=f"ENG-{engine.power_kw:.0f}",
        name=engine.name,
        commodity="engine",
        group="machinery",
        place="engine_room",
        count=spec.shafts,
        unit_mass_kg=engine.mass_kg,
        origin="stated" if spec.engine else "estimated",
    )
    return PropulsionSection(
        method="wageningen_b",
        source=wageningen.SOURCE,
        checks=[at_least("engine power", engine.power_kw, needed_kw, unit="kW", clause=POWER)],
        propeller=propeller,
        engine_name=engine.name,
        installed_power_kw=spec.shafts * engine.power_kw,
        service_power_kw=spec.shafts * brake_kw,
        fuel_per_trip_l=1000 * fuel_kg / DIESEL_KG_M3,
        co2_per_trip_kg=CO2_KG_PER_KG * fuel_kg,
        equipment=[engines],
        liquids=[Liquid(contents="fuel", volume_m3=tank_m3, density_kg_m3=DIESEL_KG_M3)],
    )
