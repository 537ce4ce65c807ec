"""Chooses the engine, gearbox and propulsor, keeping whatever is stated, until they pass their own checks."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from carena.arrays import Floats
from carena.constants import KNOT_M_S
from carena.errors import CalculationError
from carena.memo import remembered
from carena.models.propulsion.machinery import Engine, Gearbox, MatchRequest
from carena.models.propulsion.open_water import Propeller, PropellerLimits, SelectionRequest
from carena.solvers import root
from carena_propulsion.cavitation import keller_area_ratio, net_pressure_pa
from carena_propulsion.duty import Duty
from carena_propulsion.engines import engines_to_try, gearboxes_for
from carena_propulsion.plant import Plant, keller_margin, pull_per_thrust, shaft_depth_m, thrust_and_advance
from carena_propulsion.plant_checks import HUMP_MARGIN, engine_checks, working_points
from carena_propulsion.propulsors import Factors, Screw, factors_of, jet_power_kw
from carena_propulsion.selection import area_ratios, largest_diameter_m, rank_propellers
from carena_propulsion.series import FAMILIES

JET_SPEED_RATIO, LEAST_JET_M_S = 0.6, 20  # a slower jet would need a unit far larger than any boat carries
REPITCHING = 1.02  # power kept in hand for suiting the pitch to a stock gear ratio
USUAL_LOADED_AREA, MOST_THRUST_LOADING = 0.7, 8  # blade area ratio less Keller's margin, and C_T
AZIMUTH_PULL_PA = 60_000  # over the disc: the Valiant class pulls 411 kN on two of 2.1 m
GEAR_TOLERANCE = 0.08  # of the rpm, which a change of pitch takes up
FINER_PITCH = 1.3  # the rise in rpm that it takes up at most
RPM_IN_HAND = 1.005
DUTY_STEP = 1.015
USUAL_BLADES = [3, 4, 5]
AREA_IN_HAND, MOST_ENLARGEMENTS = 1.01, 12


class Need(NamedTuple):
    """What one propulsor asks of its engine, in brake power."""

    service_kw: float  # for the service speed with its margin, and for the pull
    whole_kw: float  # for the legs and the humps as well
    rpm_at_1_kw: float  # of the shaft, by the propeller law through the hardest point
    least_rpm: float  # at which the shaft makes every speed

    def rated_rpm(self, engine: Engine) -> float:
        """The shaft's speed at which this engine should give its rated power."""
        return float(max(self.rpm_at_1_kw * engine.power_kw ** (1 / 3), self.least_rpm))


@dataclass(frozen=True)
class Task:
    r: MatchRequest
    duty: Duty
    factors: Factors

    @cached_property
    def loads(self) -> tuple[Floats, Floats]:
        """Thrust and speed of advance at every point that is passed; the running ones are first."""
        return thrust_and_advance(self.factors, self.duty.passing.speeds_kn, self.duty.passing.drags_n, self.r.shafts)

    def need(self, demand: Callable[[Floats, Floats], tuple[Floats, Floats]], *, pulls: bool = True) -> Need:
        """`demand` gives brake power and shaft rpm."""
        r, (brakes_kw, rpms) = self.r, demand(*self.loads)
        hardest, margin = int(brakes_kw[: len(self.duty.running.cases)].argmax()), 1 + r.power_margin
        service_kw, running_kw = margin * brakes_kw[0], margin * brakes_kw[hardest]
        law = rpms[hardest] / brakes_kw[hardest] ** (1 / 3)
        if r.bollard_pull_n and pulls:
            pull_kw, pull_rpm = demand(np.array(r.bollard_pull_n / pull_per_thrust(r, self.factors)), np.array(0.0))
            service_kw = max(service_kw, float(pull_kw))
            law = pull_rpm / pull_kw ** (1 / 3) if pull_kw > running_kw else law
        whole_kw = max(service_kw, running_kw, HUMP_MARGIN * brakes_kw.max())
        return Need(float(service_kw), float(whole_kw), float(law), RPM_IN_HAND * float(rpms.max()))

    def screw_need(self, propeller: Propeller) -> Need:
        screw, loss = Screw(propeller, self.r.water.rho), self.factors.eta_r * self.factors.eta_t

        def demand(thrust_n: Floats, advance_m_s: Floats) -> tuple[Floats, Floats]:
            power_kw, rpm = screw.demand(thrust_n, advance_m_s)
            return power_kw / loss, rpm

        return self.need(demand, pulls=screw.has_bollard)

    def engines(self, need: Need, in_hand: float = 1) -> list[Engine]:
        in_hand = 1 if (self.r.ratings_per_size or 1) > 1 else in_hand  # the next rating is then near, if one fails
        stated_kw = (power_kw for power_kw, _ in self.duty.stated_kw)
        whole_kw = max([in_hand * need.whole_kw, self.r.min_power_kw / self.r.shafts, *stated_kw])
        return engines_to_try(self.r, in_hand * need.service_kw, whole_kw)

    def first_that_passes(self, plants: Iterator[Plant]) -> Plant:
        """Or the first of those that fail fewest checks."""
        tried = []
        for plant in plants:
            if not (failures := sum(check.status == "fail" for check in engine_checks(plant, self.duty))):
                return plant
            tried.append((failures, plant))
        return min(tried, key=lambda each: each[0])[1]


def choose(r: MatchRequest, duty: Duty) -> Plant:
    if r.drive == "waterjet":
        return _jet_plant(Task(r, duty, factors_of(r, r.boat.draft_m)))
    if r.propeller:
        task = Task(r, duty, factors_of(r, r.propeller.diameter_m))
        return task.first_that_passes(_geared_plants(task, r.propeller))
    most_m = min(largest_diameter_m(r), _deepest_diameter_m(r))
    usual_m = min(_usual_diameter_m(r, duty) if np.isinf(largest_diameter_m(r)) else most_m, most_m)
    task = Task(r, duty, factors_of(r, usual_m))
    wanted = _selection(task, usual_m)
    shape = _towing_propeller(wanted) if r.bollard_pull_n else _best(wanted)
    plants = [task.first_that_passes(_pitched_plants(task, shape, wanted))]
    for _ in range(MOST_ENLARGEMENTS):
        if (larger := _larger_propeller(plants[-1], duty, area_ratios(wanted), usual_m, most_m)) is None:
            return plants[-1]
        task = Task(r, duty, factors_of(r, max(usual_m, larger.diameter_m)))
        try:
            plants.append(task.first_that_passes(_pitched_plants(task, larger, None)))
        except CalculationError:  # past the end of the catalogue
            break
    # On a stated gear, or in a nozzle at speed, a larger disc needs a larger engine, whose pull needs a larger disc.
    return plants[0]


def _jet_plant(task: Task) -> Plant:
    r, f, (thrusts_n, inlets_m_s) = task.r, task.factors, task.loads
    jet_m_s, stated_m = max(inlets_m_s[0] / JET_SPEED_RATIO, LEAST_JET_M_S), r.waterjet.nozzle_diameter_m
    usual_m2 = float(thrusts_n[0] / (r.water.rho * jet_m_s * (jet_m_s - inlets_m_s[0])))
    nozzle_m2 = np.pi / 4 * stated_m**2 if stated_m else usual_m2

    def demand(thrust_n: Floats, inlet_m_s: Floats) -> tuple[Floats, Floats]:
        return jet_power_kw(r.waterjet, nozzle_m2, thrust_n, inlet_m_s, r.water.rho) / f.eta_t, 0 * thrust_n

    return task.first_that_passes(
        Plant(r, f, engine, gearboxes_for(r, engine, 1)[0], None, nozzle_m2)
        for engine in task.engines(task.need(demand))
    )


def _geared_plants(task: Task, propeller: Propeller) -> Iterator[Plant]:
    """For a stated propeller."""
    need, screw = task.screw_need(propeller), Screw(propeller, task.r.water.rho)
    for engine in task.engines(need, REPITCHING):
        for gearbox in gearboxes_for(task.r, engine, engine.rated_rpm / need.rated_rpm(engine)):
            yield Plant(task.r, task.factors, engine, gearbox, screw)


def _pitched_plants(task: Task, shape: Propeller, wanted: SelectionRequest | None) -> Iterator[Plant]:
    """The gear and the pitch put each engine at its rated speed when it gives its rated power.

    With `wanted`, the propeller is chosen again where no gear comes near its best rpm.
    """
    r, first_need = task.r, task.screw_need(shape)
    for engine in task.engines(first_need, REPITCHING):
        suited, need = shape, first_need
        gearboxes = gearboxes_for(r, engine, engine.rated_rpm / need.rated_rpm(engine))
        for _ in range(3):
            speeding = engine.rated_rpm / gearboxes[0].ratio / need.rated_rpm(engine)
            if wanted is None or abs(math.log(speeding)) < GEAR_TOLERANCE:
                break
            suited = _for_rpm(r, suited, wanted, speeding)
            need = task.screw_need(suited)
            gearboxes = gearboxes_for(r, engine, engine.rated_rpm / need.rated_rpm(engine))
        for gearbox in gearboxes:
            yield _suit_pitch(task, suited, engine, gearbox, lambda need, engine: need.rated_rpm(engine))
        if r.engine:  # there is no larger one, so top speed is given up for thrust at the hump
            gearbox = gearboxes_for(r, engine, engine.rated_rpm / need.least_rpm)[0]
            yield _suit_pitch(task, suited, engine, gearbox, lambda need, _: need.least_rpm)


def _for_rpm(r: MatchRequest, shape: Propeller, wanted: SelectionRequest, speeding: float) -> Propeller:
    """The propeller for a shaft that turns `speeding` times as fast as suits `shape`."""
    if not r.bollard_pull_n:
        duty = np.array(wanted.thrust_n), np.array(wanted.advance_speed_kn * KNOT_M_S)
        rpm = _round_duty(speeding * Screw(shape, r.water.rho).demand(*duty)[1], round)
        with suppress(CalculationError):
            return _best(wanted.model_copy(update={"rpm": rpm}))
    # Power goes as n³D⁵. The disc shrinks only by what a finer pitch cannot take up.
    return shape.model_copy(update={"diameter_m": shape.diameter_m * min(FINER_PITCH / speeding, 1) ** 0.6})


def _suit_pitch(
    task: Task, shape: Propeller, engine: Engine, gearbox: Gearbox, rated_rpm: Callable[[Need, Engine], float]
) -> Plant:
    def with_pitch(pitch: float) -> Propeller:
        return shape.model_copy(update={"pitch_ratio": pitch})

    @cache
    def surplus(pitch: float) -> float:
        return rated_rpm(task.screw_need(with_pitch(pitch)), engine) - engine.rated_rpm / gearbox.ratio

    fine, coarse = FAMILIES[shape.series].pitch_ratios
    pitch = (
        coarse if surplus(coarse) > 0 else fine if surplus(fine) < 0 else root(surplus, fine, coarse, tolerance=1e-4)
    )
    return Plant(task.r, task.factors, engine, gearbox, Screw(with_pitch(pitch), task.r.water.rho))


def _larger_propeller(
    plant: Plant, duty: Duty, areas: dict[int, tuple[float, float]], usual_m: float, most_m: float
) -> Propeller | None:
    """A propeller nearer Keller's limit than the plant's, if that is over it and there is one."""
    worst = max(working_points(plant, duty).values(), key=lambda point: point.keller_area_ratio)
    if worst.keller_area_ratio <= worst.area_ratio:
        return None
    margin = keller_margin(plant.request)
    loading_m2 = AREA_IN_HAND * (worst.keller_area_ratio - margin) * worst.diameter_m**2 / (1.3 + 0.3 * worst.blades)
    options = []
    for blades, (least, most) in areas.items():
        blades_m2 = (1.3 + 0.3 * blades) * loading_m2
        enough_m = math.ceil(100 * math.sqrt(blades_m2 / max(most - margin, 0.1))) / 100
        diameter_m = max(worst.diameter_m, min(enough_m, most_m))
        area = blades_m2 / diameter_m**2 + margin
        # What is still lacking counts first, then growth past the usual diameter, then any change of blades.
        rank = (max(area / most, 1), max(diameter_m, usual_m), blades != worst.blades, blades)
        options.append((rank, {"blades": blades, "diameter_m": diameter_m, "area_ratio": min(max(area, least), most)}))
    changes = min(options, key=lambda option: option[0])[1]
    if all(getattr(worst, name) == value for name, value in changes.items()):
        return None
    return Propeller(**worst.part(Propeller) | changes)


def _deepest_diameter_m(r: MatchRequest) -> float:
    """The largest propeller that the water and the draft limit leave room for. One within the draft always fits."""
    clear_m = math.inf if r.least_water_m is None else r.least_water_m - r.min_under_keel_m
    return max(float(np.floor(100 * min(clear_m, r.max_draft_m or math.inf))) / 100, r.boat.draft_m)


def _usual_diameter_m(r: MatchRequest, duty: Duty) -> float:
    """With no stated limit: the draft, unless a propeller so small would cavitate or be far overloaded."""
    if r.drive == "azimuth" and r.bollard_pull_n:  # the unit must fit under the stern, and is heavy for its size
        return math.ceil(100 * math.sqrt(4 / np.pi * r.bollard_pull_n / r.shafts / AZIMUTH_PULL_PA)) / 100
    running, pressure_pa = duty.running, net_pressure_pa(r.water, shaft_depth_m(r, r.boat.draft_m))
    thrusts_n, advances_m_s = thrust_and_advance(
        factors_of(r, r.boat.draft_m), running.speeds_kn, running.drags_n, r.shafts
    )
    heaviest_n = max(thrusts_n.max(), (r.bollard_pull_n or 0) / r.shafts)
    by_keller_m2 = keller_area_ratio(heaviest_n, 1, blades=4, net_pressure_pa=pressure_pa, margin=0) / USUAL_LOADED_AREA
    by_loading_m2 = 8 * thrusts_n[0] / (np.pi * r.water.rho * advances_m_s[0] ** 2 * MOST_THRUST_LOADING)
    return math.ceil(100 * max(r.boat.draft_m, math.sqrt(max(by_keller_m2, by_loading_m2)))) / 100


def _selection(task: Task, largest_m: float) -> SelectionRequest:
    """The blades are shaped for the running point of the greatest thrust."""
    r, (thrusts_n, advances_m_s) = task.r, task.loads
    hardest = int(thrusts_n[: len(task.duty.running.cases)].argmax())
    limits = {"max_diameter_m": largest_m, "aperture_m": None, "keller_margin": keller_margin(r)}
    return SelectionRequest(
        **r.part(PropellerLimits) | limits | {"blade_counts": r.blade_counts or USUAL_BLADES},
        water=r.water,
        thrust_n=_round_duty(thrusts_n[hardest], math.ceil),
        advance_speed_kn=_round_duty(advances_m_s[hardest] / KNOT_M_S, math.floor),
        immersion_m=_round_duty(shaft_depth_m(r, min(largest_m, r.boat.draft_m)), math.floor),
    )


def _round_duty(value: Floats | float, towards: Callable[[float], int]) -> float:
    """The blades are chosen for a duty rounded to the safe side, so that a spiral's last turns share one search."""
    return DUTY_STEP ** towards(math.log(value, DUTY_STEP))


@remembered(64)
def _best(wanted: SelectionRequest) -> Propeller:
    return Propeller(**rank_propellers(wanted)[0][0].part(Propeller))


def _towing_propeller(wanted: SelectionRequest) -> Propeller:
    """For pull, the largest disc is best."""
    ranges = area_ratios(wanted)
    blades = 4 if 4 in ranges else next(iter(ranges))
    area_ratio = float(np.clip(0.7, *ranges[blades]))
    return Propeller(
        series=wanted.series,
        blades=blades,
        area_ratio=area_ratio,
        pitch_ratio=1.0,
        diameter_m=largest_diameter_m(wanted),
    )
