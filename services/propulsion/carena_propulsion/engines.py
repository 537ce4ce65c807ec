"""Engines and gearboxes: their catalogues and curves."""

from functools import cache

import numpy as np

from carena.arrays import Floats
from carena.datafiles import data_rows
from carena.errors import CalculationError
from carena.models.propulsion.machinery import Engine, Gearbox, MachinerySpec

DIESEL_KG_M3, CO2_KG_PER_KG = 840, 3.206
GENERIC_RATIOS = [round(1.06**step, 2) for step in range(40)]
DUTIES = ["light", "medium", "heavy"]


@cache
def _built_in() -> list[Engine]:
    return [Engine.model_validate(row) for row in map(_numbers, data_rows("carena_propulsion", "engines.csv"))]


def _numbers(row: dict[str, str]) -> dict[str, str | float]:
    return {name: text if name in ("name", "duty", "currency") else float(text) for name, text in row.items()}


def engine_for(spec: MachinerySpec, power_kw: float) -> Engine:
    if spec.engine:
        return spec.engine
    if spec.battery:
        size_kw = round(10 * 1.1 ** np.ceil(np.log(max(power_kw, 10) / 10) / np.log(1.1)) + 0.5)
        mass_kg = size_kw * spec.battery.motor_kg_per_kw
        return Engine(
            name=f"generic motor {size_kw} kW", power_kw=size_kw, rated_rpm=1800, mass_kg=mass_kg, fuel_g_kwh=1
        )
    enough = [
        e
        for e in spec.engines or _built_in()
        if e.power_kw >= power_kw and DUTIES.index(e.duty) >= DUTIES.index(spec.duty)
    ]
    if not enough:
        raise CalculationError(f"No engine in the catalogue gives {power_kw:.0f} kW; add shafts or lower the speed.")
    return min(enough, key=lambda engine: (engine.power_kw, engine.mass_kg))


def gearbox_for(spec: MachinerySpec, engine: Engine, best_ratio: float) -> Gearbox:
    wanted = spec.gear_ratio or best_ratio
    if spec.gearboxes is None:
        ratio = spec.gear_ratio or min(GENERIC_RATIOS, key=lambda each: abs(np.log(each / wanted)))
        # About 0.1 kg for each N·m at the output; a stern drive's or an outboard's gears are in its leg.
        mass_kg = round(15 + 0.1 * rated_torque_n_m(engine) * ratio) * (spec.drive in ("shaft", "waterjet"))
        return Gearbox(name=f"generic gearbox {ratio:g}:1", ratio=ratio, max_power_kw=engine.power_kw, mass_kg=mass_kg)
    if not (strong := [box for box in spec.gearboxes if box.max_power_kw >= engine.power_kw]):
        raise CalculationError(f"No gearbox in the catalogue takes {engine.power_kw:.0f} kW.")
    return min(strong, key=lambda box: (abs(np.log(box.ratio / wanted)), box.mass_kg))


def rated_torque_n_m(engine: Engine) -> float:
    return 30_000 * engine.power_kw / (np.pi * engine.rated_rpm)


def max_torque_n_m(engine: Engine) -> float:
    return engine.max_torque_n_m or 1.15 * rated_torque_n_m(engine)


def available_kw(engine: Engine, rpm: Floats) -> Floats:
    """Torque is linear from half its peak at standstill, through the peak, to the rated point."""
    peak_rpm, peak = (
        min(engine.max_torque_rpm or 0.65 * engine.rated_rpm, 0.99 * engine.rated_rpm),
        max_torque_n_m(engine),
    )
    return (
        np.interp(rpm, [0, peak_rpm, engine.rated_rpm], [peak / 2, peak, rated_torque_n_m(engine)])
        * rpm
        * np.pi
        / 30_000
    )


def fuel_l_h(engine: Engine, brake_kw: float) -> float:
    """Willans' line: the flow is linear in power."""
    quarter = (engine.part_load_fuel_g_kwh or 1.15 * engine.fuel_g_kwh) * engine.power_kw / 4
    flow_g_h = quarter + (engine.fuel_g_kwh * engine.power_kw - quarter) * (brake_kw / engine.power_kw - 0.25) / 0.75
    return max(flow_g_h, 0) / DIESEL_KG_M3
