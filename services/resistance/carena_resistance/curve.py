"""Resistance against speed, by one method or by all."""

from typing import Any

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2, KNOT_M_S
from carena.errors import CalculationError, InputError
from carena.models.resistance.curve import (
    ComparisonRequest,
    ComparisonResult,
    CurveRequest,
    CurveResult,
    Method,
    ResistanceOptions,
    ResistancePoint,
)
from carena_resistance import rivers
from carena_resistance.craft import Craft, craft_of
from carena_resistance.friction import friction_coefficient
from carena_resistance.methods import METHODS, choose, parts_by
from carena_resistance.parts import FORCES
from carena_resistance.unused_inputs import unused_options

AIR_KG_M3 = 1.225
SKEG_FORM_FACTOR = 1.5  # Holtrop & Mennen give 1.5 to 2
AUTO_HUMP_FACTOR = 0.5


def resistance_of(
    craft: Craft, speeds_kn: list[float], method: Method | None, options: ResistanceOptions
) -> CurveResult:
    """With no method, the one that suits."""
    v, depth_m, width_m = np.array(speeds_kn) * KNOT_M_S, craft.water.depth_m, options.channel_width_m
    if width_m and width_m <= 1.1 * (craft.B + (craft.spacing_m or 0)):
        raise InputError("The channel is hardly wider than the vessel.", pointer="/channel_width_m")
    weights, reason = ({method: np.ones_like(v)}, None) if method else choose(craft, v, options)
    if method is None and options.planing.hump_factor is None:
        options = options.model_copy(
            update={"planing": options.planing.model_copy(update={"hump_factor": AUTO_HUMP_FACTOR})}
        )
    forces, error = np.zeros((len(FORCES), len(v))), np.zeros_like(v)
    running: list[dict[str, Any]] = [{} for _ in v]
    warnings = rivers.near_critical(v, depth_m)
    for name, weight in weights.items():
        used = np.flatnonzero(weight)
        parts = parts_by(name, craft, v[used], options)
        forces[:, used] += weight[used] * parts.forces_n
        error[used] += weight[used] * (METHODS[name].rms_error or np.nan)
        warnings += parts.warnings
        for field in ("trim_deg", "sinkage_m", "impact_g"):
            if (values := getattr(parts, field)) is not None:
                for index, value in zip(used, values.tolist(), strict=True):
                    running[index] |= {field: value} if weight[index] >= 0.5 else {}

    q = 0.5 * craft.water.rho * v**2
    appended_m2 = sum(each.wetted_area_m2 * each.form_factor for each in options.appendages)
    appended_m2 += SKEG_FORM_FACTOR * craft.skeg_m2
    columns: dict[str, Floats] = dict(zip(FORCES, forces, strict=True))
    columns["appendage_n"] = q * appended_m2 * friction_coefficient(v * craft.L / craft.water.nu)
    columns["air_n"] = 0.5 * AIR_KG_M3 * v**2 * options.air_drag_coefficient * (options.windage_m2 or 0)
    total_n = np.sum(list(columns.values()), axis=0)
    columns |= {
        "total_n": total_n,
        "effective_power_kw": total_n * v / 1000,
        "froude_number": v / np.sqrt(GRAVITY_M_S2 * craft.L),
    }
    if depth_m:
        squat_m = rivers.squat_m(craft, v, width_m, depth_m)
        columns |= {"squat_m": squat_m, "under_keel_m": depth_m - craft.deepest_m - squat_m}
        columns["depth_froude_number"] = v / np.sqrt(GRAVITY_M_S2 * depth_m)
    points = [
        ResistancePoint(
            speed_kn=speed_kn,
            band_n=None if np.isnan(error[i]) else (total_n[i] * (1 - 2 * error[i]), total_n[i] * (1 + 2 * error[i])),
            **{name: column[i] for name, column in columns.items()},
            **running[i],
        )
        for i, speed_kn in enumerate(speeds_kn)
    ]
    return CurveResult(
        method=" + ".join(weights),
        source="; ".join(METHODS[name].source for name in weights),
        valid_range="; ".join(METHODS[name].valid_range for name in weights),
        reason=reason,
        particulars=craft.particulars(),
        warnings=warnings,
        points=points,
    )


def curve(request: CurveRequest) -> CurveResult:
    craft = craft_of(request)
    result = resistance_of(craft, request.speeds_kn, None if request.method == "auto" else request.method, request)
    ignored = unused_options(craft, request, request.speeds_kn, shallow=request.water.depth_m is not None)
    return result.model_copy(update={"warnings": [*result.warnings, *ignored]})


def compare(request: ComparisonRequest) -> ComparisonResult:
    craft, curves, not_applicable = craft_of(request), [], {}
    for method in METHODS:
        try:
            curves.append(resistance_of(craft, request.speeds_kn, method, request))
        except (InputError, CalculationError) as error:
            not_applicable[str(method)] = str(error)
    return ComparisonResult(
        method="comparison", source="as each curve says", curves=curves, not_applicable=not_applicable
    )
