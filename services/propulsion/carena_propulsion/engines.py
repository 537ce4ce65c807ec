"""Engines and gearboxes: their catalogues and curves."""

import math
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from carena.arrays import Floats
from carena.constants import DIESEL_CO2_KG_PER_KG, DIESEL_KG_M3
from carena.datafiles import data_rows
from carena.errors import CalculationError, InputError
from carena.models.propulsion.machinery import Battery, Duty, Engine, Fuel, Gearbox, MachinerySpec


class FuelProperties(NamedTuple):
    kg_m3: float
    co2_kg_per_kg: float

    @property
    def co2_kg_per_l(self) -> float:
        return self.kg_m3 * self.co2_kg_per_kg / 1000


# Petrol's carbon factor is that of a fuel of 86 % carbon.
FUELS: dict[Fuel, FuelProperties] = {
    "diesel": FuelProperties(DIESEL_KG_M3, DIESEL_CO2_KG_PER_KG),
    "petrol": FuelProperties(745, 3.15),
}
GENERIC_RATIOS = [round(1.06**step, 2) for step in range(40)]
DEEPEST_STOCK_GEAR = 7.5  # a round figure for workboats' gearboxes, as recalled from makers
DUTIES = ["light", "medium", "heavy"]
MOTOR_STEP, MOTORS_TRIED = 1.1, 12
MOST_OVERSIZE, MOST_ENGINES_TRIED, LIGHTEST_TRIED = 3, 40, 10


@cache
def _catalogue(filename: str) -> list[Engine]:
    return [Engine.model_validate(row) for row in map(_numbers, data_rows("carena_propulsion", filename))]


def _rated_between(small: Engine, large: Engine, share: float) -> Engine:
    power_kw = round(small.power_kw + share * (large.power_kw - small.power_kw))
    return large.model_copy(
        update={
            "name": large.name.replace(f"{large.power_kw:g} kW", f"{power_kw} kW"),
            "power_kw": float(power_kw),
            "mass_kg": float(round(small.mass_kg + share * (large.mass_kg - small.mass_kg))),
            "price": float(round((small.price or 0) + share * ((large.price or 0) - (small.price or 0)))),
        }
    )


@cache
def _diesels(ratings: int) -> list[Engine]:
    """Makers sell an engine at several ratings, so the market has finer steps than the catalogue."""
    sizes = _catalogue("engines.csv")
    neighbours = [(small, large) for small, large in pairwise(sizes) if small.duty == large.duty]
    return sizes + [_rated_between(*pair, step / ratings) for pair in neighbours for step in range(1, ratings)]


def _built_in(spec: MachinerySpec) -> list[Engine]:
    if spec.fuel != "petrol":
        return _diesels(spec.ratings_per_size or 1)
    if spec.drive != "outboard" or spec.duty == "heavy":
        raise InputError(
            "The built-in petrol engines are outboards of medium duty; state the engine, or burn diesel.",
            pointer="/propulsion/fuel",
        )
    return _catalogue("outboards.csv")


def _numbers(row: dict[str, str]) -> dict[str, str | float]:
    return {name: text if name in ("name", "duty", "currency") else float(text) for name, text in row.items()}


def is_rated_for(engine: Engine, duty: Duty) -> bool:
    return DUTIES.index(engine.duty) >= DUTIES.index(duty)


def _ranking(part: Engine | Gearbox, *first: float) -> tuple[tuple[float, ...], str, str]:
    """The cheaper of two equals comes first. All else counts before the name, and a list's order not at all."""
    price = math.inf if part.price is None else part.price
    return (*first, price), part.model_dump_json(exclude={"name"}), part.name


def _engine_ranking(engine: Engine) -> tuple[tuple[float, ...], str, str]:
    return _ranking(engine, engine.power_kw, engine.mass_kg)


def _motors(battery: Battery, power_kw: float, ratings: int) -> list[Engine]:
    ratio = MOTOR_STEP ** (1 / math.ceil(ratings / 2))  # their sizes are already twice as close as the diesels'
    least = math.ceil(math.log(max(power_kw, 10) / 10, ratio))
    sizes_kw = dict.fromkeys(round(10 * ratio**step + 0.5) for step in range(least, least + MOTORS_TRIED * ratings))
    return [
        Engine(
            name=f"generic motor {size_kw} kW",
            power_kw=size_kw,
            rated_rpm=1800,
            mass_kg=size_kw * battery.motor_kg_per_kw,
            fuel_g_kwh=1,
        )
        for size_kw in sizes_kw
    ]


def engines_to_try(spec: MachinerySpec, service_kw: float, whole_kw: float) -> list[Engine]:
    """The least that gives `whole_kw`, then stronger ones by mass; or else the largest, if it gives `service_kw`."""
    if spec.engine:
        return [spec.engine]
    offered = (
        _motors(spec.battery, whole_kw, spec.ratings_per_size or 1)
        if spec.battery
        else [each for each in spec.engines or _built_in(spec) if is_rated_for(each, spec.duty)]
    )
    if spec.engines and len(spec.engines) == len(offered) == 1:  # no choice is left, so the checks judge it
        return offered
    if not (serving := [engine for engine in offered if engine.power_kw >= service_kw]):
        raise CalculationError(f"No engine in the catalogue gives {service_kw:.0f} kW; add shafts or lower the speed.")
    serving.sort(key=_engine_ranking if spec.engines else lambda engine: (engine.power_kw, engine.mass_kg))
    geared_kw = max(box.max_power_kw for box in spec.gearboxes) if spec.gearboxes else math.inf
    serving = [engine for engine in serving if engine.power_kw <= geared_kw] or serving[:1]
    least_kw = min(whole_kw, serving[-1].power_kw)
    first, *others = (engine for engine in serving if engine.power_kw >= least_kw)
    others = [engine for engine in others if engine.power_kw <= MOST_OVERSIZE * first.power_kw] or others[:1]
    others.sort(key=lambda engine: engine.mass_kg)
    lightest, rest = others[:LIGHTEST_TRIED], others[LIGHTEST_TRIED:]
    return [first, *lightest, *rest[:: 1 + len(rest) // (MOST_ENGINES_TRIED - LIGHTEST_TRIED)]]


def gearboxes_for(spec: MachinerySpec, engine: Engine, best_ratio: float) -> list[Gearbox]:
    """The nearest to a stated ratio, or else the two nearest to the best one."""
    wanted, count = (spec.gear_ratio, 1) if spec.gear_ratio else (best_ratio, 2)
    if spec.gearboxes is None:
        # A leg has two stages, and a stated propeller cannot be chosen again for a faster shaft.
        deepest = DEEPEST_STOCK_GEAR if spec.drive == "shaft" and not spec.propeller else math.inf
        stock = (each for each in GENERIC_RATIOS if each <= deepest)
        ratios = [wanted] if spec.gear_ratio else sorted(stock, key=lambda each: abs(math.log(each / wanted)))
        return [_generic_gearbox(spec, engine, ratio) for ratio in ratios[:count]]
    if not (strong := [box for box in spec.gearboxes if box.max_power_kw >= engine.power_kw]):
        raise CalculationError(f"No gearbox in the catalogue takes {engine.power_kw:.0f} kW.")
    ratios = sorted({box.ratio for box in strong}, key=lambda each: (abs(math.log(each / wanted)), each))
    return [
        min((box for box in strong if box.ratio == ratio), key=lambda box: _ranking(box, box.mass_kg))
        for ratio in ratios[:count]
    ]


def _generic_gearbox(spec: MachinerySpec, engine: Engine, ratio: float) -> Gearbox:
    # About 0.055 kg for each N·m at the output, as recalled from makers. Other drives have theirs in the leg.
    mass_kg = round(15 + 0.055 * rated_torque_n_m(engine) * ratio) * (spec.drive in ("shaft", "waterjet"))
    return Gearbox(name=f"generic gearbox {ratio:g}:1", ratio=ratio, max_power_kw=engine.power_kw, mass_kg=mass_kg)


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


def fuel_l_h(engine: Engine, brake_kw: float, fuel: Fuel | None = None) -> float:
    """Willans' line: the flow is linear in power."""
    quarter = (engine.part_load_fuel_g_kwh or 1.15 * engine.fuel_g_kwh) * engine.power_kw / 4
    flow_g_h = quarter + (engine.fuel_g_kwh * engine.power_kw - quarter) * (brake_kw / engine.power_kw - 0.25) / 0.75
    return max(flow_g_h, 0) / FUELS[fuel or "diesel"].kg_m3
