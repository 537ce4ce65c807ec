"""Shaft, bearings, coupling, mounts, bolts and rudder, after Amosse (2006) with IACS and ABYC shaft rules."""

import math
from functools import cache

import numpy as np

from carena.checks import machinery as asks
from carena.constants import GRAVITY_M_S2, KNOT_KM_H
from carena.datafiles import data_rows
from carena.models.findings import Check, Clause, at_least, at_most, not_assessed
from carena.models.propulsion.drive_train import DriveTrainRequest, DriveTrainResult, Task

IACS, ABYC = (
    Clause(book="iacs", rule="IACS UR M68", clause="keyed propeller shaft"),
    Clause(book="abyc", rule="ABYC P-6", clause="shaft diameter"),
)
STUDY = Clause(book="drive_train", rule="drive train", clause="Amosse (2006)")
STEEL_KG_M3, STEEL_PA = 7850, 200e9
WHIRLING_MARGIN, STEERING_MARGIN = 1.3, 1.12
FRICTION, CLAMPING, BRACKET_LEVER = 0.15, 4, 0.025 / 0.090
BOLTS_MM = (8, 10, 12, 16, 20, 24, 30, 36, 42, 48, 56, 64, 80, 100)
STEERING_GEARS_N_M = [510 * 1.5**step for step in range(-2, 30)]  # generic steps from the study's gear
CLEARANCES = {"rudder": 0.10, "skeg": 0.15, "sole": 0.03, "hull": 0.08}  # of the diameter
BEYOND = "The load is beyond the built-in range of parts."


@cache
def _rows(filename: str) -> list[dict[str, str]]:
    return data_rows("carena_propulsion", filename)


def iacs_diameter_mm(power_kw: float, rpm: float, tensile_mpa: float) -> float:
    return 100 * 1.26 * (power_kw / rpm * 560 / (min(tensile_mpa, 600) + 160)) ** (1 / 3)


def abyc_diameter_mm(power_kw: float, rpm: float, torsional_yield_mpa: float, safety_factor: float) -> float:
    return 365.0 * (power_kw * safety_factor / (torsional_yield_mpa * rpm)) ** (1 / 3)


def bearing_reactions_n(
    spans: int, span_m: float, weight_n_m: float, overhung_n: float, overhang_m: float
) -> list[float]:
    """A continuous beam on equal spans, by the equation of three moments."""
    system = np.eye(spans + 1)
    moments = np.full(spans + 1, -weight_n_m * span_m**2 / 2)
    for row in range(1, spans):
        system[row, row - 1 : row + 2] = 1, 4, 1
    moments[[0, -1]] = -overhung_n * overhang_m - weight_n_m * overhang_m**2 / 2, 0
    shears = np.diff(np.linalg.solve(system, moments)) / span_m
    aft_of = np.append(overhung_n + weight_n_m * overhang_m, weight_n_m * span_m / 2 - shears)
    return (aft_of + np.append(weight_n_m * span_m / 2 + shears, 0)).tolist()


def hub_bolt_force_n(tightening_n_m: float, bolt_mm: float) -> float:
    """The study's thread: pitch diameter 0.9 and head 1.3 of the bolt's; friction 9.83° and lead 1.82°."""
    return 1000 * tightening_n_m / (0.45 * bolt_mm * (1.3 / 0.9 * FRICTION + math.tan(math.radians(9.83 + 1.82))))


def size(r: DriveTrainRequest) -> DriveTrainResult:
    rpm, torque_n_m, D = r.rated_rpm / r.gear_ratio, r.max_torque_n_m * r.gear_ratio, r.propeller_diameter_m
    iacs_mm = iacs_diameter_mm(r.power_kw, rpm, r.shaft_tensile_mpa)
    abyc_mm = abyc_diameter_mm(r.power_kw, rpm, r.shaft_yield_mpa / math.sqrt(3), r.abyc_safety_factor)
    d_mm = r.shaft_diameter_mm or 5 * math.ceil(max(iacs_mm, abyc_mm) / 5)
    d, cosine = d_mm / 1000, math.cos(math.radians(r.shaft_angle_deg))
    length_m, kg_m = r.shaft_length_m or 60 * d, STEEL_KG_M3 * math.pi / 4 * d**2
    rpm_m2 = (
        30 * math.pi * d / 4 * math.sqrt(STEEL_PA / STEEL_KG_M3)
    )  # a pinned span's first whirl, times its length squared
    spans = min(math.ceil(length_m / min(40 * d, math.sqrt(rpm_m2 / (WHIRLING_MARGIN * rpm)))), 50)
    checks: list[Check] = [
        at_least(asks.SHAFT_DIAMETER, d_mm, iacs_mm, unit="mm", clause=IACS),
        at_least(asks.SHAFT_DIAMETER, d_mm, abyc_mm, unit="mm", clause=ABYC),
        at_least(
            asks.WHIRLING,
            whirling_rpm := rpm_m2 / (length_m / spans) ** 2,
            WHIRLING_MARGIN * rpm,
            unit="rpm",
            clause=STUDY,
        ),
    ]

    coupling = next(
        (
            c
            for c in _rows("couplings.csv")
            if float(c["max_torque_n_m"]) >= torque_n_m and float(c["max_shaft_mm"]) >= d_mm
        ),
        None,
    )
    bolt_n = hub_n_m = None
    if coupling:
        bolt_n = hub_bolt_force_n(float(coupling["tightening_n_m"]), float(coupling["bolt_mm"]))
        checks.append(
            at_most(asks.COUPLING_TORQUE, torque_n_m, float(coupling["max_torque_n_m"]), unit="N·m", clause=STUDY)
        )
        checks.append(
            at_least(asks.HUB_GRIP, hub_n_m := 2.5 * 3 * bolt_n * FRICTION * d, torque_n_m, unit="N·m", clause=STUDY)
        )
    else:
        checks.append(not_assessed(asks.COUPLING_TORQUE, BEYOND, clause=STUDY))

    push_n, static_n = r.thrust_n * cosine, r.engine_weight_n / r.mounts
    load_n = math.hypot(static_n + torque_n_m / (r.mounts / 2 * r.mount_spacing_m), push_n / r.mounts)
    mount = next((each for each in _rows("mounts.csv") if float(each["max_load_n"]) >= load_n), None)
    checks.append(
        at_most(asks.MOUNT_LOAD, load_n, float(mount["max_load_n"]), unit="N", clause=STUDY)
        if mount
        else not_assessed(asks.MOUNT_LOAD, BEYOND, clause=STUDY)
    )
    clamping_n = CLAMPING * (math.hypot(load_n, push_n / (3 * r.mounts)) + load_n * BRACKET_LEVER)
    bolt_mm = r.bolt_diameter_mm or next(
        (b for b in BOLTS_MM if 4 * clamping_n / (math.pi * b**2) <= 0.4 * r.bolt_yield_mpa), BOLTS_MM[-1]
    )
    shear_mpa = 4 * push_n / (math.pi * bolt_mm**2 * 2 * r.mounts)
    checks.append(at_most(asks.BOLT_SHEAR, shear_mpa, 0.25 * r.bolt_yield_mpa, unit="MPa", clause=STUDY))
    checks.append(
        at_most(
            asks.BOLT_TENSION,
            4 * clamping_n / (math.pi * bolt_mm**2),
            0.4 * r.bolt_yield_mpa,
            unit="MPa",
            clause=STUDY,
        )
    )

    height_m, chord_m = r.rudder_height_m or 0.92 * D, r.rudder_chord_m or 0.75 * D  # the study's proportions
    force_n = 23.3 * height_m * chord_m * (r.speed_kn * KNOT_KM_H) ** 2
    rudder_n_m = force_n * max(
        0.37 * chord_m - (chord_m / 6 if r.rudder_balance_m is None else r.rudder_balance_m), 0.1 * chord_m
    )
    gear_n_m = next(
        (gear for gear in STEERING_GEARS_N_M if gear >= STEERING_MARGIN * rudder_n_m), STEERING_GEARS_N_M[-1]
    )
    checks.append(at_least(asks.STEERING_GEAR, gear_n_m, STEERING_MARGIN * rudder_n_m, unit="N·m", clause=STUDY))
    for (name, share), stated_m in zip(CLEARANCES.items(), r.clearances_m or (), strict=False):
        checks.append(at_least(asks.PROPELLER_CLEARANCE, stated_m, share * D, unit="m", clause=STUDY, case=name))
    return DriveTrainResult(
        method="rule formulas and statics",
        source="IACS UR M68; ABYC P-6; Amosse (2006)",
        checks=checks,
        iacs_diameter_mm=iacs_mm,
        abyc_diameter_mm=abyc_mm,
        shaft_diameter_mm=d_mm,
        shaft_length_m=length_m,
        shaft_mass_kg=kg_m * (length_m + 3 * d),
        bearing_spacing_m=length_m / spans,
        bearing_reactions_n=bearing_reactions_n(
            spans, length_m / spans, kg_m * GRAVITY_M_S2 * cosine, r.propeller_weight_n * cosine, 3 * d
        ),
        whirling_rpm=whirling_rpm,
        shaft_torque_n_m=torque_n_m,
        coupling=coupling["name"] if coupling else None,
        hub_bolt_force_n=bolt_n,
        hub_torque_n_m=hub_n_m,
        mount_static_n=static_n,
        mount_load_n=load_n,
        mount=mount["name"] if mount else None,
        bolt_diameter_mm=bolt_mm,
        bolt_shear_mpa=shear_mpa,
        bolt_clamping_n=clamping_n,
        rudder_area_m2=height_m * chord_m,
        rudder_force_n=force_n,
        rudder_torque_n_m=rudder_n_m,
        rudder_stock_mm=r.rudder_stock_constant * rudder_n_m ** (1 / 3),
        steering_gear_n_m=gear_n_m,
        least_clearances_m=[share * D for share in CLEARANCES.values()],
        maintenance=[Task.model_validate(row) for row in _rows("maintenance.csv")],
    )
