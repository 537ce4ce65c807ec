"""Resistance against speed, by one method or by all."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import compress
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
from carena.models.resistance.motions import MotionsSpec
from carena_resistance import rivers
from carena_resistance.craft import Craft, craft_of
from carena_resistance.friction import friction_coefficient
from carena_resistance.methods import METHODS, choose, parts_by
from carena_resistance.motions.irregular_seas import mean_added_resistance_n
from carena_resistance.motions.regular_waves import Seaboat
from carena_resistance.motions.spectra import head_sea
from carena_resistance.parts import FORCES
from carena_resistance.unified import lift_share
from carena_resistance.unused_inputs import unused_options

AIR_KG_M3 = 1.225
HEAD_SEA_FROUDE = np.array([0, 0.15, 0.3, 0.5, 0.8])
SKEG_FORM_FACTOR = 1.5  # Holtrop & Mennen give 1.5 to 2


def appendage_drag_n(craft: Craft, v: Floats, options: ResistanceOptions) -> Floats:
    area_m2 = (
        sum(each.wetted_area_m2 * each.form_factor for each in options.appendages) + SKEG_FORM_FACTOR * craft.fins_m2
    )
    return 0.5 * craft.water.rho * v**2 * area_m2 * friction_coefficient(v * craft.L / craft.water.nu)


@lru_cache(maxsize=4)
def _head_sea_table_n(craft: Craft, height_m: float) -> list[float]:
    """By strip theory, as if the hull did not plane."""
    afloat, speeds_m_s = replace(craft, hard_chine=0), HEAD_SEA_FROUDE * np.sqrt(GRAVITY_M_S2 * craft.L)
    return [
        mean_added_resistance_n(Seaboat(afloat, each, MotionsSpec(), (0, 0)), [head_sea(height_m)])
        for each in speeds_m_s
    ]


def _head_sea_n(craft: Craft, v: Floats, height_m: float, *, planes: bool) -> Floats:
    """For the share of the hull that does not plane."""
    added_n = np.interp(v / np.sqrt(GRAVITY_M_S2 * craft.L), HEAD_SEA_FROUDE, _head_sea_table_n(craft, height_m))
    return np.asarray(added_n * (1 - planes * lift_share(craft, v)))


def resistance_of(
    craft: Craft, speeds_kn: list[float], method: Method | None, options: ResistanceOptions
) -> CurveResult:
    """With no method, the one that suits."""
    v, depth_m, width_m = np.array(speeds_kn) * KNOT_M_S, craft.water.depth_m, options.channel_width_m
    if width_m and width_m <= 1.1 * (craft.B + (craft.spacing_m or 0)):
        raise InputError("The channel is hardly wider than the vessel.", pointer="/channel_width_m")
    method, reason = choose(method, options)
    entry, parts = METHODS[method], parts_by(method, craft, v, options)
    band = parts.band if parts.band is not None else np.full_like(v, 2 * (entry.rms_error or np.nan))
    running: list[dict[str, Any]] = [{} for _ in v]
    for field in ("trim_deg", "sinkage_m", "impact_g"):
        if (values := getattr(parts, field)) is not None:
            known = np.isfinite(values).reshape(len(v), -1).all(axis=1).tolist()
            for own, value in compress(zip(running, values.tolist(), strict=True), known):
                own[field] = value
    columns: dict[str, Floats] = dict(zip(FORCES, parts.forces_n, strict=True))
    if method != "savitsky" and (height_m := options.planing.wave_height_m):
        columns["seaway_n"] = columns["seaway_n"] + _head_sea_n(craft, v, height_m, planes=method == "unified")
    columns["appendage_n"] = appendage_drag_n(craft, v, options)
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
    rows = zip(*(column.tolist() for column in (band, total_n, *columns.values())), strict=True)
    points = [
        ResistancePoint(
            speed_kn=speed_kn,
            band_n=None if math.isnan(share) else (whole_n * (1 - share), whole_n * (1 + share)),
            **dict(zip(columns, row, strict=True)),
            **own,
        )
        for speed_kn, own, (share, whole_n, *row) in zip(speeds_kn, running, rows, strict=True)
    ]
    return CurveResult(
        method=method,
        source=entry.source,
        valid_range=entry.valid_range,
        reason=reason,
        particulars=craft.particulars(),
        warnings=[*rivers.near_critical(v, depth_m), *parts.warnings],
        points=points,
    )


def curve(request: CurveRequest) -> CurveResult:
    return curve_of(craft_of(request), request)


def curve_of(craft: Craft, request: CurveRequest) -> CurveResult:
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
