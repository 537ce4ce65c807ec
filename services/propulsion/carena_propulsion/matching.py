"""The propulsor's demand over the engine's curve."""

from collections.abc import Iterator

import numpy as np

from carena.constants import GRAVITY_M_S2
from carena.models.findings import Caution, outside
from carena.models.propulsion.drive_train import DriveTrainRequest
from carena.models.propulsion.machinery import MatchPoint, MatchRequest, MatchResult, Spell, SpellResult
from carena.models.propulsion.open_water import WorkingPropeller
from carena_propulsion.battery import Pack
from carena_propulsion.cavitation import off_chart
from carena_propulsion.choice import choose
from carena_propulsion.duty import Duty, duty_of, resistance_n, speeds_along, spell_resistance_n
from carena_propulsion.engines import DEEPEST_STOCK_GEAR, available_kw, fuel_l_h, is_rated_for, max_torque_n_m
from carena_propulsion.open_water import outside_series, points_of
from carena_propulsion.plant import Plant
from carena_propulsion.plant_checks import blade_checks, engine_checks, limit_checks, working_points
from carena_propulsion.propulsors import Screw
from carena_propulsion.series import FAMILIES

PLOTTED_POINTS = 14
LEAST_NOZZLE_LOADING = 1.0  # C_T, under which an open propeller is clearly the better


def _spell(plant: Plant, spell: Spell) -> SpellResult:
    r, power_kw = plant.request, spell.brake_power_kw
    if power_kw is None:
        drag_n = np.array(spell_resistance_n(r, spell))
        power_kw = r.shafts * float(plant.demand(np.array(spell.speed_kn), drag_n)[1])
    litres = 0 if r.battery else spell.hours * r.shafts * fuel_l_h(plant.engine, power_kw / r.shafts, r.fuel)
    return SpellResult(
        hours=spell.hours, brake_power_kw=power_kw, fuel_l=litres * (1 + spell.wave_share), wave_share=spell.wave_share
    )


def _nozzle_doubts(plant: Plant, at: WorkingPropeller) -> Iterator[Caution]:
    advance_m_s = at.j * at.rpm / 60 * at.diameter_m
    yield from outside(
        "propulsion.nozzle_at_speed",
        8 * at.thrust_n / (np.pi * plant.request.water.rho * max(advance_m_s * at.diameter_m, 1e-6) ** 2),
        (LEAST_NOZZLE_LOADING, None),
        subject="propulsion.series",
        message="At the service speed the thrust loading is so light that the nozzle is a drag, and wastes power.",
        remedy="Unless the vessel needs the pull, set propulsion.series to wageningen_b.",
    )


def _propeller_doubts(plant: Plant, screw: Screw, points: dict[str | None, WorkingPropeller]) -> Iterator[Caution]:
    r, propeller, advance_ratios = plant.request, screw.propeller, [point.j for point in points.values()]
    if propeller.table:
        yield from outside(
            "propulsion.outside_table",
            advance_ratios,
            (screw.j[0], 1.001 * screw.j[-1]),
            message="The propeller works beyond its open-water table, so its power and rpm are not to be trusted.",
            remedy="Extend the table.",
        )
    else:
        yield from outside_series(propeller, advance_ratios, screw.j[-1])
        case = max(points, key=lambda each: points[each].burrill_ratio)
        yield from outside(
            "propulsion.cavitation",
            points[case].burrill_ratio,
            (None, 1.05),
            subject=case,
            message="Back cavitation is over the stated share.",
            remedy="Allow a larger propeller, add a shaft, or use waterjets.",
        )
        yield from off_chart(
            points.values(), rho=r.water.rho, pressure_pa=plant.pressure_pa(screw), share=r.back_cavitation
        )
    if propeller.series == "ka_19a" and not propeller.table:
        yield from _nozzle_doubts(plant, points[None])
    if not (r.propeller or r.max_diameter_m or r.aperture_m):
        yield from outside(
            "propulsion.large_propeller",
            propeller.diameter_m,
            (None, 1.05 * r.boat.draft_m),
            unit="m",
            message="The propeller's diameter exceeds the hull's draft, so it reaches below the keel.",
            remedy="State max_diameter_m, add a shaft, or use waterjets.",
        )


def _plant_doubts(plant: Plant, top_kn: float | None) -> Iterator[Caution]:
    r, end_kn = plant.request, max(point.speed_kn for point in plant.request.resistance)
    if top_kn == end_kn:
        message = "The engines could go faster than the resistance curve reaches, so the top speed is a lower bound."
        yield Caution(code="propulsion.curve_too_short", message=message, remedy="Extend the curve.")
    yield from outside(
        "propulsion.leg_off_curve",
        [spell.speed_kn for spell in r.profile if spell.speed_kn and not (spell.resistance_n or spell.brake_power_kw)],
        (None, end_kn),
        unit="kn",
        message="A leg is faster than the resistance curve reaches, so its resistance is a guess.",
        remedy="Extend the curve.",
    )
    if r.drive == "shaft" and not (r.gear_ratio or r.gearboxes):
        yield from outside(
            "propulsion.deep_gear",
            plant.gearbox.ratio,
            (None, DEEPEST_STOCK_GEAR),
            subject="propulsion.gear_ratio",
            message="Few stock gearboxes reduce this much, so a yard would probably fit a smaller propeller.",
            remedy="Lower propulsion.propeller.diameter_m, or state propulsion.gear_ratio or propulsion.gearboxes.",
        )
    if r.duty == "medium" and not r.battery and not is_rated_for(plant.engine, r.duty):  # the default, so no failure
        yield Caution(
            code="propulsion.light_duty",
            subject="engine.duty",
            message="The engine is rated for a lighter duty.",
            remedy="State an engine of a heavier duty, or lower propulsion.duty.",
        )
    if r.is_towing and plant.screw is None:
        yield Caution(
            code="propulsion.jet_pull",
            message="A waterjet's bollard pull leaves out the pump's cavitation, so it is an upper bound.",
            remedy="Ask the jet's maker for its pull.",
        )


def _shaft_line(plant: Plant, points: dict[str | None, WorkingPropeller], top_kn: float | None) -> DriveTrainRequest:
    r, engine = plant.request, plant.engine
    return DriveTrainRequest(
        power_kw=engine.power_kw,
        rated_rpm=engine.rated_rpm,
        max_torque_n_m=max_torque_n_m(engine),
        gear_ratio=plant.gearbox.ratio,
        engine_weight_n=GRAVITY_M_S2 * (engine.mass_kg + plant.gearbox.mass_kg),
        thrust_n=max(*(point.thrust_n for point in points.values()), (r.bollard_pull_n or 0) / r.shafts),
        shaft_angle_deg=plant.factors.angle_deg,
        propeller_diameter_m=points[None].diameter_m,
        propeller_weight_n=GRAVITY_M_S2 * plant.propulsor_mass_kg,
        speed_kn=max(top_kn or 0, r.service_speed_kn),
        nozzle=points[None].series == "ka_19a",
    )


def _match_points(plant: Plant, top_kn: float | None) -> list[MatchPoint]:
    """Even steps, and the speed on the way up at which the engine has least in hand."""
    r, own_kn = plant.request, [point.speed_kn for point in plant.request.resistance]
    end_kn = min(max(own_kn), max(1.5 * r.service_speed_kn, 1.1 * (top_kn or 0)))
    way_up_kn = speeds_along(r.resistance, r.service_speed_kn, r.service_speed_kn)
    _, brakes_kw, rpms = plant.demand(way_up_kn, resistance_n(r.resistance, way_up_kn))
    hardest_kn = way_up_kn[(brakes_kw / available_kw(plant.engine, rpms)).argmax()]
    speeds_kn = np.union1d(np.linspace(min(own_kn), end_kn, PLOTTED_POINTS), hardest_kn)
    thrusts_n, brakes_kw, rpms = plant.demand(speeds_kn, resistance_n(r.resistance, speeds_kn))
    spare_kw = np.where(rpms <= plant.engine.rated_rpm, available_kw(plant.engine, rpms), 0)
    return [
        MatchPoint(speed_kn=speed, thrust_n=thrust, engine_rpm=rpm, brake_power_kw=brake, available_power_kw=spare)
        for speed, thrust, rpm, brake, spare in zip(speeds_kn, thrusts_n, rpms, brakes_kw, spare_kw, strict=True)
    ]


def _method_of(propeller: WorkingPropeller | None) -> tuple[str, str]:
    """With its source."""
    if propeller is None:
        return "waterjet momentum theory", "typical losses, not verified"
    return (
        ("open-water table", "as stated") if propeller.table else (propeller.series, FAMILIES[propeller.series].source)
    )


def assess(plant: Plant, duty: Duty, *, described: bool = True) -> MatchResult:
    """Without a pack, which depends on more than the profile. Unless `described`, it has no findings and no curves."""
    r, engine, screw, points = plant.request, plant.engine, plant.screw, working_points(plant, duty)
    thrust_n, brake_kw, _ = plant.demand(duty.running.speeds_kn[0], duty.running.drags_n[0])
    propeller, top_kn = points.get(None), plant.top_speed_kn(r.resistance)
    profile = [_spell(plant, spell) for spell in r.profile]
    work_kwh = sum(spell.mean_kw * spell.hours for spell in profile)
    method, source = _method_of(propeller)
    return MatchResult(
        method=method,
        source=source,
        warnings=[*(_propeller_doubts(plant, screw, points) if screw else []), *_plant_doubts(plant, top_kn)]
        if described
        else [],
        checks=[*engine_checks(plant, duty), *blade_checks(r, points), *limit_checks(plant)] if described else [],
        engine=engine,
        gearbox=plant.gearbox,
        propeller=propeller,
        open_water=points_of(screw.j[::50], screw.kt[::50], screw.kq[::50]) if screw and described else [],
        wake_fraction=plant.factors.w,
        thrust_deduction=float(plant.factors.thrust_deduction(np.array(plant.request.service_speed_kn))),
        rotative_efficiency=plant.factors.eta_r,
        thrust_n=thrust_n,
        installed_power_kw=r.shafts * engine.power_kw,
        service_power_kw=r.shafts * brake_kw,
        points=_match_points(plant, top_kn) if described else [],
        top_speed_kn=top_kn,
        one_engine_out_kn=plant.top_speed_kn(r.resistance, idle_shafts=1) if r.shafts > 1 and described else None,
        bollard_pull_n=plant.bollard_pull_n(),
        profile=profile,
        shaft_line=_shaft_line(plant, points, top_kn) if r.drive == "shaft" else None,
        mass_kg=r.shafts
        * (engine.mass_kg + plant.gearbox.mass_kg + plant.propulsor_mass_kg + plant.entrained_water_kg),
        nozzle_diameter_m=plant.nozzle_diameter_m or None,
        electricity_kwh=work_kwh / r.battery.efficiency if r.battery else 0,
    )


def match(r: MatchRequest) -> MatchResult:
    duty = duty_of(r)
    result = assess(choose(r, duty), duty)
    if r.battery is None:
        return result
    pack = Pack(r.battery, result.electricity_kwh, result.installed_power_kw / r.battery.efficiency)
    return result.model_copy(
        update={
            "battery_kwh": pack.capacity_kwh,
            "mass_kg": result.mass_kg + pack.mass_kg,
            "checks": [*result.checks, *pack.checks()],
            "warnings": [*result.warnings, *pack.warnings()],
        }
    )
