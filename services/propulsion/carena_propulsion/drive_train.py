"""Shaft, bearings, coupling, mounts, bolts and rudder, after Amosse (2006) with IACS and ABYC shaft rules."""

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from carena.checks import machinery as asks
from carena.constants import GRAVITY_M_S2, KNOT_KM_H
from carena.datafiles import data_rows
from carena.models.findings import Check, Clause, Criterion, at_least, at_most, not_assessed
from carena.models.propulsion.drive_train import DriveTrainRequest, DriveTrainResult, Task

IACS, ABYC = (
    Clause(book="iacs", rule="IACS UR M68", clause="keyed propeller shaft"),
    Clause(book="abyc", rule="ABYC P-6", clause="shaft diameter"),
)
S10 = Clause(book="iacs", rule="IACS UR S10", clause="rudder stock in torsion", unverified=True)
STUDY = Clause(book="drive_train", rule="drive train", clause="Amosse (2006)")
STEEL_KG_M3, STEEL_PA = 7850, 200e9
WHIRLING_MARGIN, STEERING_MARGIN = 1.3, 1.12
MOST_SPANS = 50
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


def s10_force_n(height_m: float, chord_m: float, speed_kn: float, *, nozzle: bool) -> float:
    """IACS UR S10, going ahead, for a NACA or flat-sided blade in the propeller's jet."""
    k1, k2, k3 = (min(height_m / chord_m, 2) + 2) / 3, 1.1, 1.15 if nozzle else 1
    return 132 * k1 * k2 * k3 * height_m * chord_m * max(speed_kn, (speed_kn + 20) / 3) ** 2


def _lever_m(chord_m: float, balance_m: float, pressure_centre: float) -> float:
    return max(abs(pressure_centre * chord_m - balance_m), 0.1 * chord_m)


class Piece(NamedTuple):
    """One part of the drive train: its fields of the result, and its checks."""

    figures: dict[str, Any]
    checks: list[Check]


def _bolt_n(coupling: dict[str, str]) -> float:
    return hub_bolt_force_n(float(coupling["tightening_n_m"]), float(coupling["bolt_mm"]))


def _grip_n_m(coupling: dict[str, str], shaft_mm: float) -> float:
    return 2.5 * 3 * _bolt_n(coupling) * FRICTION * shaft_mm / 1000


def _couplings(r: DriveTrainRequest) -> list[dict[str, str]]:
    """Those of the table that take the torque, smallest first; none where the user has their own."""
    strong = (each for each in _rows("couplings.csv") if float(each["max_torque_n_m"]) >= _torque_n_m(r))
    return [] if r.coupling_rating_n_m else list(strong)


def _torque_n_m(r: DriveTrainRequest) -> float:
    return r.max_torque_n_m * r.gear_ratio


def _shaft(r: DriveTrainRequest) -> Piece:
    rpm, cosine = r.rated_rpm / r.gear_ratio, math.cos(math.radians(r.shaft_angle_deg))
    iacs_mm = iacs_diameter_mm(r.power_kw, rpm, r.shaft_tensile_mpa)
    abyc_mm = abyc_diameter_mm(r.power_kw, rpm, r.shaft_yield_mpa / math.sqrt(3), r.abyc_safety_factor)
    gripped_mm = max((_torque_n_m(r) / _grip_n_m(each, 1) for each in _couplings(r)), default=0)
    d_mm = r.shaft_diameter_mm or 5 * math.ceil(max(iacs_mm, abyc_mm, gripped_mm) / 5)
    d = d_mm / 1000
    length_m, kg_m = r.shaft_length_m or max(60 * d, r.bearing_spacing_m or 0), STEEL_KG_M3 * math.pi / 4 * d**2
    # A pinned span's first whirl, times its length squared.
    rpm_m2 = 30 * math.pi * d / 4 * math.sqrt(STEEL_PA / STEEL_KG_M3)
    longest_m = r.bearing_spacing_m or min(40 * d, math.sqrt(rpm_m2 / (WHIRLING_MARGIN * rpm)))
    spans = min(math.ceil(length_m / longest_m), MOST_SPANS)
    span_m = min(r.bearing_spacing_m or length_m / spans, length_m)
    figures = {
        "iacs_diameter_mm": iacs_mm,
        "abyc_diameter_mm": abyc_mm,
        "shaft_diameter_mm": d_mm,
        "shaft_length_m": length_m,
        "shaft_mass_kg": kg_m * (length_m + 3 * d),
        "shaft_torque_n_m": _torque_n_m(r),
        "bearing_spacing_m": span_m,
        "bearing_reactions_n": bearing_reactions_n(
            spans, length_m / spans, kg_m * GRAVITY_M_S2 * cosine, r.propeller_weight_n * cosine, 3 * d
        ),
        "whirling_rpm": rpm_m2 / span_m**2,
    }
    checks = [
        at_least(asks.SHAFT_DIAMETER, d_mm, iacs_mm, unit="mm", clause=IACS, case="IACS"),
        at_least(asks.SHAFT_DIAMETER, d_mm, abyc_mm, unit="mm", clause=ABYC, case="ABYC"),
        at_least(asks.WHIRLING, rpm_m2 / span_m**2, WHIRLING_MARGIN * rpm, unit="rpm", clause=STUDY),
    ]
    return Piece(figures, checks)


def _rated(criterion: Criterion, load: float, rating: float | None, unit: str) -> Check:
    if rating is None:
        return not_assessed(criterion, BEYOND, clause=STUDY)
    return at_most(criterion, load, rating, unit=unit, clause=STUDY)


def _coupling(r: DriveTrainRequest, shaft_mm: float) -> Piece:
    torque_n_m = _torque_n_m(r)
    coupling = next((each for each in _couplings(r) if float(each["max_shaft_mm"]) >= shaft_mm), None)
    if coupling is None:
        check = _rated(asks.COUPLING_TORQUE, torque_n_m, r.coupling_rating_n_m, "N·m")
        return Piece(dict.fromkeys(("coupling", "hub_bolt_force_n", "hub_torque_n_m")), [check])
    grip_n_m = _grip_n_m(coupling, shaft_mm)
    return Piece(
        {"coupling": coupling["name"], "hub_bolt_force_n": _bolt_n(coupling), "hub_torque_n_m": grip_n_m},
        [
            _rated(asks.COUPLING_TORQUE, torque_n_m, float(coupling["max_torque_n_m"]), "N·m"),
            at_least(asks.HUB_GRIP, grip_n_m, torque_n_m, unit="N·m", clause=STUDY),
        ],
    )


def _mounts(r: DriveTrainRequest) -> Piece:
    push_n, static_n = r.thrust_n * math.cos(math.radians(r.shaft_angle_deg)), r.engine_weight_n / r.mounts
    load_n = math.hypot(static_n + _torque_n_m(r) / (r.mounts / 2 * r.mount_spacing_m), push_n / r.mounts)
    strong = (each for each in _rows("mounts.csv") if float(each["max_load_n"]) >= load_n)
    mount = None if r.mount_rating_n else next(strong, None)
    clamping_n = CLAMPING * (math.hypot(load_n, push_n / (3 * r.mounts)) + load_n * BRACKET_LEVER)
    shear_n, most_shear_mpa, most_tension_mpa = push_n / (2 * r.mounts), 0.25 * r.bolt_yield_mpa, 0.4 * r.bolt_yield_mpa
    least_mm2 = max(shear_n / most_shear_mpa, clamping_n / most_tension_mpa)
    bolt_mm = r.bolt_diameter_mm or next((d for d in BOLTS_MM if math.pi / 4 * d**2 >= least_mm2), BOLTS_MM[-1])
    bolt_mm2 = math.pi / 4 * bolt_mm**2
    figures = {
        "mount_static_n": static_n,
        "mount_load_n": load_n,
        "mount": mount["name"] if mount else None,
        "bolt_diameter_mm": bolt_mm,
        "bolt_shear_mpa": shear_n / bolt_mm2,
        "bolt_clamping_n": clamping_n,
    }
    checks = [
        _rated(asks.MOUNT_LOAD, load_n, float(mount["max_load_n"]) if mount else r.mount_rating_n, "N"),
        at_most(asks.BOLT_SHEAR, shear_n / bolt_mm2, most_shear_mpa, unit="MPa", clause=STUDY),
        at_most(asks.BOLT_TENSION, clamping_n / bolt_mm2, most_tension_mpa, unit="MPa", clause=STUDY),
    ]
    return Piece(figures, checks)


def _rudder(r: DriveTrainRequest) -> Piece:
    """The study's force sizes the steering gear, and S10's the stock. Going astern never twists it more."""
    D = r.propeller_diameter_m
    height_m, chord_m = r.rudder_height_m or 0.92 * D, r.rudder_chord_m or 0.75 * D  # the study's proportions
    balance_m = chord_m / 6 if r.rudder_balance_m is None else r.rudder_balance_m
    force_n = 23.3 * height_m * chord_m * (r.speed_kn * KNOT_KM_H) ** 2
    torque_n_m = force_n * _lever_m(chord_m, balance_m, 0.37)
    rule_force_n = s10_force_n(height_m, chord_m, r.speed_kn, nozzle=r.nozzle)
    rule_torque_n_m = rule_force_n * _lever_m(chord_m, balance_m, 0.33)
    stock_mm, needed_n_m = r.rudder_stock_constant * rule_torque_n_m ** (1 / 3), STEERING_MARGIN * torque_n_m
    strong = (gear for gear in STEERING_GEARS_N_M if gear >= needed_n_m)
    gear_n_m = r.steering_gear_n_m or next(strong, STEERING_GEARS_N_M[-1])
    figures = {
        "rudder_area_m2": height_m * chord_m,
        "rudder_force_n": force_n,
        "rudder_torque_n_m": torque_n_m,
        "rule_rudder_force_n": rule_force_n,
        "rule_rudder_torque_n_m": rule_torque_n_m,
        "rule_rudder_stock_mm": stock_mm,
        "rudder_stock_mm": r.rudder_stock_mm or stock_mm,
        "steering_gear_n_m": gear_n_m,
    }
    checks = [at_least(asks.STEERING_GEAR, gear_n_m, needed_n_m, unit="N·m", clause=STUDY)]
    if r.rudder_stock_mm:
        checks.append(at_least(asks.RUDDER_STOCK, r.rudder_stock_mm, stock_mm, unit="mm", clause=S10))
    return Piece(figures, checks)


def _clearances(r: DriveTrainRequest) -> Piece:
    least_m = [share * r.propeller_diameter_m for share in CLEARANCES.values()]
    checks = [
        at_least(asks.PROPELLER_CLEARANCE, stated_m, needed_m, unit="m", clause=STUDY, case=name)
        for name, needed_m, stated_m in zip(CLEARANCES, least_m, r.clearances_m or (), strict=False)
    ]
    return Piece({"least_clearances_m": least_m}, checks)


def size(r: DriveTrainRequest) -> DriveTrainResult:
    shaft = _shaft(r)
    pieces = (shaft, _coupling(r, shaft.figures["shaft_diameter_mm"]), _mounts(r), _rudder(r), _clearances(r))
    return DriveTrainResult(
        method="rule formulas and statics",
        source="IACS UR M68; IACS UR S10; ABYC P-6; Amosse (2006)",
        checks=[check for piece in pieces for check in piece.checks],
        maintenance=[Task.model_validate(row) for row in _rows("maintenance.csv")],
        **{name: value for piece in pieces for name, value in piece.figures.items()},
    )
