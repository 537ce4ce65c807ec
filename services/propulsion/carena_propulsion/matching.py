"""The propulsor's demand over the engine's curve."""

from collections.abc import Iterator

import numpy as np

from carena.arrays import Floats
from carena.checks import machinery as asks
from carena.constants import GRAVITY_M_S2, KNOT_M_S
from carena.errors import InputError
from carena.models.findings import Caution, Check, Clause, at_least, at_most, outside
from carena.models.propulsion.drive_train import DriveTrainRequest
from carena.models.propulsion.machinery import MatchPoint, MatchRequest, MatchResult, Spell, SpellResult
from carena.models.propulsion.open_water import Propeller, WorkingPropeller
from carena_propulsion.cavitation import burrill_ratio, keller_area_ratio, net_pressure_pa
from carena_propulsion.engines import available_kw, fuel_l_h, max_torque_n_m
from carena_propulsion.open_water import outside_series, points_of
from carena_propulsion.plant import BOLLARD_DEDUCTION, Plant, choose, keller_margin
from carena_propulsion.propulsors import Screw
from carena_propulsion.series import FAMILIES

MATCHING, CAVITATION = (
    Clause(book="machinery", rule="machinery", clause="engine matching"),
    Clause(book="machinery", rule="machinery", clause="Keller; Burrill"),
)
IDLE_SHAFT_DRAG = 1.05
HUMP_MARGIN = 1.05


def resistance_n(r: MatchRequest, speed_kn: Floats) -> Floats:
    speeds, totals = np.array(sorted((point.speed_kn, point.total_n) for point in r.resistance)).T
    return speed_kn**2 * np.interp(speed_kn, speeds, totals / speeds**2)


def propulsor_mass_kg(plant: Plant) -> float:
    """Round figures: a bronze propeller, its nozzle, and a leg or a jet unit by power."""
    by_power = {"shaft": 0, "stern_drive": 0.5, "outboard": 0.3, "waterjet": 0.7}[
        plant.request.drive
    ] * plant.engine.power_kw
    if plant.screw is None:
        return by_power
    propeller = plant.screw.propeller
    return by_power + 110 * propeller.area_ratio * propeller.diameter_m**3 * (3 if propeller.series == "ka_19a" else 1)


def _reached_kn(speeds_kn: Floats, load: Floats) -> float | None:
    """The first speed at which the engine can give no more."""
    if load[0] > 1:
        return None
    stop = int(np.append(load > 1, True).argmax())
    return float(
        speeds_kn[-1] if stop == len(load) else np.interp(1, load[stop - 1 : stop + 1], speeds_kn[stop - 1 : stop + 1])
    )


def _load(plant: Plant, brake_kw: Floats, rpm: Floats) -> Floats:
    return np.maximum(brake_kw / available_kw(plant.engine, rpm), rpm / plant.engine.rated_rpm)


def _working(plant: Plant, screw: Screw, thrust_n: Floats) -> WorkingPropeller:
    r, p = plant.request, screw.propeller
    advance_m_s = r.service_speed_kn * KNOT_M_S * (1 - plant.factors.w) * np.cos(np.radians(plant.factors.angle_deg))
    (power_kw, rpm), pressure_pa = screw.demand(thrust_n, advance_m_s), net_pressure_pa(r.water, r.boat.draft_m)
    shape = (rpm / 60, p.diameter_m, p.area_ratio, p.pitch_ratio)
    return WorkingPropeller(
        **p.part(Propeller),
        rpm=rpm,
        j=advance_m_s / (rpm / 60 * p.diameter_m),
        efficiency=thrust_n * advance_m_s / (1000 * power_kw),
        thrust_n=thrust_n,
        torque_n_m=30_000 * power_kw / (np.pi * rpm),
        keller_area_ratio=keller_area_ratio(
            thrust_n, p.diameter_m, blades=p.blades, net_pressure_pa=pressure_pa, margin=keller_margin(r)
        ),
        burrill_ratio=burrill_ratio(
            thrust_n, advance_m_s, *shape, rho=r.water.rho, pressure_pa=pressure_pa, share=r.back_cavitation
        ),
    )


def _bollard_pull_n(plant: Plant, screw: Screw) -> float | None:
    """A fixed pitch meets the engine's torque before its rated speed."""
    if screw.j[0] > 0 or (screw.propeller.series == "gawn_burrill" and not screw.propeller.table):
        return None
    rho, D, f = plant.request.water.rho, screw.propeller.diameter_m, plant.factors
    rpm = np.linspace(0.05, 1, 200) * plant.engine.rated_rpm
    n = rpm / plant.gearbox.ratio / 60
    held = _reached_kn(
        n, 2 * np.pi * screw.kq[0] * rho * n**3 * D**5 / (1000 * f.eta_r * f.eta_t) / available_kw(plant.engine, rpm)
    )
    return (
        held
        and plant.request.shafts
        * (1 - BOLLARD_DEDUCTION)
        * np.cos(np.radians(f.angle_deg))
        * screw.kt[0]
        * rho
        * held**2
        * D**4
    )


def _spell(plant: Plant, spell: Spell) -> SpellResult:
    r, power_kw = plant.request, spell.brake_power_kw
    if power_kw is None:
        if spell.speed_kn is None:
            raise InputError("Each part of the profile needs speed_kn or brake_power_kw.")
        speed_kn = np.array(spell.speed_kn)
        power_kw = r.shafts * float(
            plant.demand(speed_kn, np.array(spell.resistance_n or resistance_n(r, speed_kn)), r.shafts)[1]
        )
    litres = 0 if r.battery else spell.hours * r.shafts * fuel_l_h(plant.engine, power_kw / r.shafts)
    return SpellResult(hours=spell.hours, brake_power_kw=power_kw, fuel_l=litres)


def _propeller_checks(propeller: WorkingPropeller) -> Iterator[Check]:
    if not propeller.table and propeller.series != "ka_19a":  # the limits are for single open propellers
        yield at_least(asks.BLADE_AREA, propeller.area_ratio, propeller.keller_area_ratio, unit="", clause=CAVITATION)


def _doubts(propeller: WorkingPropeller, screw: Screw) -> Iterator[Caution]:
    if propeller.table:
        message = "The propeller works beyond its open-water table, so its power and rpm are not to be trusted."
        yield from outside(
            "propulsion.outside_table",
            propeller.j,
            (screw.j[0], 1.001 * screw.j[-1]),
            message=message,
            remedy="Extend the table.",
        )
        return
    yield from outside_series(propeller, [propeller.j], screw.j[-1])
    message, remedy = (
        "Back cavitation is over the stated share.",
        "Allow a larger propeller, add a shaft, or use waterjets.",
    )
    yield from outside("propulsion.cavitation", propeller.burrill_ratio, (None, 1.05), message=message, remedy=remedy)


def match(r: MatchRequest) -> MatchResult:
    stated_kn, service_kn = [point.speed_kn for point in r.resistance], np.array(r.service_speed_kn)
    if not min(stated_kn) <= r.service_speed_kn <= max(stated_kn):
        raise InputError("The resistance curve should span the service speed.", pointer="/resistance")
    plant = choose(r, float(resistance_n(r, service_kn)))
    engine, screw, speeds_kn = plant.engine, plant.screw, np.linspace(min(stated_kn), max(stated_kn), 131)
    thrusts_n, brakes_kw, rpms = plant.demand(speeds_kn, drags_n := resistance_n(r, speeds_kn), r.shafts)
    thrust_n, brake_kw, rpm = plant.demand(service_kn, resistance_n(r, service_kn), r.shafts)
    top_kn = _reached_kn(speeds_kn, _load(plant, brakes_kw, rpms))
    limping = (
        _load(plant, *plant.demand(speeds_kn, IDLE_SHAFT_DRAG * drags_n, r.shafts - 1)[1:]) if r.shafts > 1 else None
    )
    propeller = _working(plant, screw, thrust_n) if screw else None
    pull_n = _bollard_pull_n(plant, screw) if screw else None
    checks = [
        at_least(
            asks.ENGINE_POWER, engine.power_kw, float(brake_kw) * (1 + r.power_margin), unit="kW", clause=MATCHING
        ),
        at_most(asks.ENGINE_SPEED, float(rpm), engine.rated_rpm, unit="rpm", clause=MATCHING),
        at_least(asks.TOP_SPEED, top_kn or 0, r.service_speed_kn, unit="kn", clause=MATCHING),
        at_least(
            asks.HUMP_MARGIN,
            (available_kw(engine, rpms) / brakes_kw)[speeds_kn <= service_kn].min(),
            HUMP_MARGIN,
            unit="",
            clause=MATCHING,
        ),
        *(_propeller_checks(propeller) if propeller else []),
        *(
            [at_least(asks.BOLLARD_PULL, pull_n or 0, r.bollard_pull_n, unit="N", clause=MATCHING)]
            if r.bollard_pull_n
            else []
        ),
    ]
    warnings = list(_doubts(propeller, screw)) if propeller and screw else []
    if propeller and not (r.propeller or r.max_diameter_m or r.aperture_m):
        warnings += outside(
            "propulsion.large_propeller",
            propeller.diameter_m,
            (None, 1.05 * r.boat.draft_m),
            unit="m",
            message="The propeller's diameter exceeds the hull's draft, and the draft checks leave it out.",
            remedy="State max_diameter_m, add a shaft, or use waterjets.",
        )
    if top_kn == speeds_kn[-1]:
        message = "The engines could go faster than the resistance curve reaches, so the top speed is a lower bound."
        warnings.append(Caution(code="propulsion.curve_too_short", message=message, remedy="Extend the curve."))
    shaft_line = None
    if propeller and r.drive == "shaft":
        shaft_line = DriveTrainRequest(
            power_kw=engine.power_kw,
            rated_rpm=engine.rated_rpm,
            max_torque_n_m=max_torque_n_m(engine),
            gear_ratio=plant.gearbox.ratio,
            engine_weight_n=GRAVITY_M_S2 * (engine.mass_kg + plant.gearbox.mass_kg),
            thrust_n=max(float(thrust_n), (r.bollard_pull_n or 0) / r.shafts),
            shaft_angle_deg=plant.factors.angle_deg,
            propeller_diameter_m=propeller.diameter_m,
            propeller_weight_n=GRAVITY_M_S2 * propulsor_mass_kg(plant),
            speed_kn=max(top_kn or 0, r.service_speed_kn),
        )
    spare_kw = np.where(rpms <= engine.rated_rpm, available_kw(engine, rpms), 0)
    return MatchResult(
        method="waterjet momentum theory"
        if propeller is None
        else "open-water table"
        if propeller.table
        else propeller.series,
        source="as stated" if propeller is None or propeller.table else FAMILIES[propeller.series].source,
        warnings=warnings,
        checks=checks,
        engine=engine,
        gearbox=plant.gearbox,
        propeller=propeller,
        open_water=points_of(screw.j[::50], screw.kt[::50], screw.kq[::50]) if screw else [],
        wake_fraction=plant.factors.w,
        thrust_deduction=plant.factors.t,
        rotative_efficiency=plant.factors.eta_r,
        thrust_n=thrust_n,
        installed_power_kw=r.shafts * engine.power_kw,
        service_power_kw=r.shafts * brake_kw,
        points=[
            MatchPoint(
                speed_kn=speeds_kn[i],
                thrust_n=thrusts_n[i],
                engine_rpm=rpms[i],
                brake_power_kw=brakes_kw[i],
                available_power_kw=spare_kw[i],
            )
            for i in range(0, len(speeds_kn), 10)
        ],
        top_speed_kn=top_kn,
        one_engine_out_kn=None if limping is None else _reached_kn(speeds_kn, limping),
        bollard_pull_n=pull_n,
        profile=[_spell(plant, spell) for spell in r.profile],
        shaft_line=shaft_line,
        mass_kg=r.shafts * (engine.mass_kg + plant.gearbox.mass_kg + propulsor_mass_kg(plant)),
    )
