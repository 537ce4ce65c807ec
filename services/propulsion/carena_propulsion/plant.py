"""Chooses the engine, gearbox and propulsor, keeping whatever is stated."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from carena.arrays import Floats
from carena.constants import KNOT_M_S
from carena.errors import CalculationError
from carena.models.propulsion.machinery import Engine, Gearbox, MatchRequest
from carena.models.propulsion.open_water import Propeller, PropellerLimits, SelectionRequest
from carena.solvers import root
from carena_propulsion.cavitation import keller_area_ratio, net_pressure_pa
from carena_propulsion.engines import engine_for, gearbox_for
from carena_propulsion.propulsors import Factors, Screw, factors_of, jet_power_kw
from carena_propulsion.selection import area_ratios, largest_diameter_m, ranked
from carena_propulsion.series import FAMILIES

JET_SPEED_RATIO = 0.6
BOLLARD_DEDUCTION = 0.05
REPITCHING = 1.02  # power kept in hand for suiting the pitch to a stock gear ratio
USUAL_LOADED_AREA, MOST_THRUST_LOADING = 0.7, 8  # blade area ratio less Keller's margin, and C_T
GEAR_TOLERANCE = 0.08  # of the rpm, which a change of pitch takes up
DUTY_STEP = 1.015
USUAL_BLADES = [3, 4, 5]


@dataclass(frozen=True)
class Plant:
    request: MatchRequest
    factors: Factors
    engine: Engine
    gearbox: Gearbox
    screw: Screw | None
    nozzle_m2: float

    def demand(self, speed_kn: Floats, resistance_n: Floats, shafts: int) -> tuple[Floats, Floats, Floats]:
        """Thrust, brake power and engine rpm of each working shaft."""
        r, f = self.request, self.factors
        thrust_n, advance_m_s = _duty(f, speed_kn, resistance_n, shafts)
        if self.screw:
            power_kw, rpm = self.screw.demand(thrust_n, advance_m_s)
            return thrust_n, power_kw / (f.eta_r * f.eta_t), rpm * self.gearbox.ratio
        brake_kw = jet_power_kw(r.waterjet, self.nozzle_m2, thrust_n, advance_m_s, r.water.rho) / f.eta_t
        return thrust_n, brake_kw, self.engine.rated_rpm * np.cbrt(brake_kw / self.engine.power_kw)


def _duty(f: Factors, speed_kn: Floats, resistance_n: Floats, shafts: int) -> tuple[Floats, Floats]:
    cosine = np.cos(np.radians(f.angle_deg))
    return resistance_n / ((1 - f.t) * shafts * cosine), speed_kn * KNOT_M_S * (1 - f.w) * cosine


def keller_margin(r: MatchRequest) -> float:
    return (0.2 if r.shafts == 1 else 0.1) if r.keller_margin is None else r.keller_margin


def _rounded(value: Floats | float, towards: Callable[[float], int]) -> float:
    """The blades are chosen for a duty rounded to the safe side, so that a spiral's last turns share one search."""
    return DUTY_STEP ** towards(math.log(value, DUTY_STEP))


@lru_cache(maxsize=64)
def _best(duty: str) -> Propeller:
    return ranked(SelectionRequest.model_validate_json(duty))[0][0]


def _usual_diameter_m(r: MatchRequest, resistance_n: float) -> float:
    """With no stated limit: the draft, unless a propeller so small would cavitate or be far overloaded."""
    f = factors_of(r, r.boat.draft_m)
    thrust_n, advance_m_s = _duty(f, np.array(r.service_speed_kn), np.array(resistance_n), r.shafts)
    heaviest_n, pressure_pa = (
        np.maximum(thrust_n, (r.bollard_pull_n or 0) / r.shafts),
        net_pressure_pa(r.water, r.boat.draft_m),
    )
    by_keller_m2 = (
        keller_area_ratio(heaviest_n, np.array(1.0), blades=4, net_pressure_pa=pressure_pa, margin=0)
        / USUAL_LOADED_AREA
    )
    by_loading_m2 = 8 * thrust_n / (np.pi * r.water.rho * advance_m_s**2 * MOST_THRUST_LOADING)
    return math.ceil(100 * max(r.boat.draft_m, math.sqrt(max(by_keller_m2, by_loading_m2)))) / 100


def choose(r: MatchRequest, resistance_n: float) -> Plant:
    largest_m = r.propeller.diameter_m if r.propeller else largest_diameter_m(r)
    largest_m = _usual_diameter_m(r, resistance_n) if np.isinf(largest_m) else largest_m
    f = factors_of(r, largest_m)
    thrust_n, advance_m_s = _duty(f, np.array(r.service_speed_kn), np.array(resistance_n), r.shafts)
    if r.drive == "waterjet":
        jet_m_s, stated_m = advance_m_s / JET_SPEED_RATIO, r.waterjet.nozzle_diameter_m
        nozzle_m2 = (
            np.pi / 4 * stated_m**2 if stated_m else float(thrust_n / (r.water.rho * jet_m_s * (jet_m_s - advance_m_s)))
        )
        brake_kw = float(jet_power_kw(r.waterjet, nozzle_m2, thrust_n, advance_m_s, r.water.rho)) / f.eta_t
        engine = engine_for(r, brake_kw * (1 + r.power_margin))
        return Plant(r, f, engine, gearbox_for(r, engine, 1), None, nozzle_m2)

    limits = r.part(PropellerLimits)
    limits |= {"max_diameter_m": largest_m, "aperture_m": None, "keller_margin": keller_margin(r)}
    duty = SelectionRequest(
        **limits | {"blade_counts": r.blade_counts or USUAL_BLADES},
        water=r.water,
        thrust_n=_rounded(thrust_n, math.ceil),
        advance_speed_kn=_rounded(advance_m_s / KNOT_M_S, math.floor),
        immersion_m=_rounded(r.boat.draft_m, math.floor),
    )
    pull_n = np.array((r.bollard_pull_n or 0) / (r.shafts * (1 - BOLLARD_DEDUCTION) * np.cos(np.radians(f.angle_deg))))
    free: Propeller = r.propeller or (_towing_propeller(duty, 1.0) if pull_n else _best(duty.model_dump_json()))

    def need(propeller: Propeller) -> tuple[float, float, float]:
        """Brake power with its margin, power without, and shaft rpm, at whichever duty asks more."""
        screw, loss = Screw(propeller, r.water.rho), f.eta_r * f.eta_t
        power_kw, rpm = screw.demand(thrust_n, advance_m_s)
        pull_kw, pull_rpm = screw.demand(pull_n, np.array(0.0)) if pull_n else (0 * power_kw, rpm)
        return max(
            ((1 + r.power_margin) * float(power_kw) / loss, float(power_kw) / loss, float(rpm)),
            (float(pull_kw) / loss, float(pull_kw) / loss, float(pull_rpm)),
        )

    def rated_shaft_rpm(propeller: Propeller) -> float:
        _, brake_kw, rpm = need(propeller)
        return rpm * (engine.power_kw / brake_kw) ** (1 / 3)

    # The gear and the pitch put the engine at its rated speed when it gives its rated power.
    engine = engine_for(r, REPITCHING * need(free)[0])
    gearbox = gearbox_for(r, engine, engine.rated_rpm / rated_shaft_rpm(free))
    for _ in range(0 if r.propeller or pull_n else 3):
        # Where no gear comes near the best rpm, the propeller is chosen again for the rpm that there is.
        speeding = engine.rated_rpm / gearbox.ratio / rated_shaft_rpm(free)
        if abs(math.log(speeding)) < GEAR_TOLERANCE:
            break
        with suppress(CalculationError):  # none suits, and the checks will show it
            free = _best(duty.model_copy(update={"rpm": _rounded(speeding * need(free)[2], round)}).model_dump_json())
        engine = engine_for(r, REPITCHING * need(free)[0])
        gearbox = gearbox_for(r, engine, engine.rated_rpm / rated_shaft_rpm(free))
    if r.propeller is None:

        def repitched(pitch: float) -> Propeller:
            return free.model_copy(update={"pitch_ratio": pitch})

        @cache
        def surplus(pitch: float) -> float:
            return rated_shaft_rpm(repitched(pitch)) - engine.rated_rpm / gearbox.ratio

        fine, coarse = FAMILIES[r.series].pitch_ratios
        free = repitched(
            coarse
            if surplus(coarse) > 0
            else fine
            if surplus(fine) < 0
            else root(surplus, fine, coarse, tolerance=1e-4)
        )
    return Plant(r, f, engine, gearbox, Screw(free, r.water.rho), 0)


def _towing_propeller(duty: SelectionRequest, pitch_ratio: float) -> Propeller:
    """For pull, the largest disc is best."""
    ranges = area_ratios(duty)
    blades = 4 if 4 in ranges else next(iter(ranges))
    area_ratio = float(np.clip(0.7, *ranges[blades]))
    return Propeller(
        series=duty.series,
        blades=blades,
        area_ratio=area_ratio,
        pitch_ratio=pitch_ratio,
        diameter_m=largest_diameter_m(duty),
    )
