"""Resistance's step of a design run."""

import math
from collections.abc import Iterator
from dataclasses import replace

from carena.checks import operation as asks
from carena.constants import KNOT_M_S
from carena.errors import CalculationError
from carena.geometry.silhouette import frontal_area_m2
from carena.models.findings import STATED_LIMIT, Caution, Check, at_least
from carena.models.resistance.curve import Appendage, ResistancePoint, Underway
from carena.models.resistance.section import ResistanceInputs, ResistanceSection, RunUp
from carena.models.state import VesselState, needed
from carena.review.idle import is_stated
from carena_resistance.craft import Craft, craft_of
from carena_resistance.curve import resistance_of
from carena_resistance.flaps import ASSUMED_FLAPS, usual_flaps
from carena_resistance.methods import METHODS, choose
from carena_resistance.motions.steps import added_resistances_n
from carena_resistance.rivers import greatest_squat_m
from carena_resistance.run_up import resolve_curve
from carena_resistance.unused_inputs import NO_DEPTH, OWN_CURVE, unused_input, unused_options
from carena_resistance.wash import wash_of

# Round figures for rudders, shafts and brackets, or for legs, over the hull's wetted area.
APPENDAGE_SHARES = {"shaft": 0.04, "stern_drive": 0.025, "outboard": 0.025, "waterjet": 0, "azimuth": 0.04}
APPENDAGE_FORM_FACTOR = 2.8
LEAST_REACH = 1.5  # of the curve, in service speeds
STATED_APPENDAGES = ("The stated appendages take the place of this share.", "Remove one of the two.")


def _with_estimates(state: VesselState, craft: Craft) -> ResistanceInputs:
    """The windage, appendages and flaps that are left out. A ship's own curve holds them already."""
    spec, built = state.design.resistance, needed(state.mass, "mass")
    if spec.windage_m2 is None and not spec.is_own_curve:
        layout, bridge = built.layout, built.layout.bridge_deck
        houses_m2 = frontal_area_m2([*layout.deckhouses, *layout.fixtures], layout.deck_height_m)
        houses_m2 += (built.beam_m - craft.hulls * craft.B) * (bridge.z_m[1] - bridge.z_m[0]) if bridge else 0
        spec = spec.model_copy(
            update={"windage_m2": houses_m2 + craft.hulls * craft.B * max(built.depth_m - craft.T, 0)}
        )
    if not spec.appendages:
        usual_share = 0 if spec.is_own_curve else APPENDAGE_SHARES[state.design.propulsion.drive]
        share = usual_share if spec.appendage_share is None else spec.appendage_share
        usual = Appendage(wetted_area_m2=share * craft.hulls * craft.S, form_factor=APPENDAGE_FORM_FACTOR)
        spec = spec.model_copy(update={"appendages": [usual]})
    is_unified = choose(None if spec.method == "auto" else spec.method, spec)[0] == "unified"
    if is_unified and state.basis.is_stated and spec.planing.flaps is None:
        flaps = usual_flaps(craft, needed(state.route, "route").service_speed_kn * KNOT_M_S, spec)
        spec = spec.model_copy(update={"planing": spec.planing.model_copy(update={"flaps": flaps})})
    return spec


def _unused_inputs(stated: ResistanceInputs, depths_m: list[float | None]) -> Iterator[Caution]:
    if stated.appendages and stated.appendage_share is not None:
        yield unused_input("resistance.appendage_share", STATED_APPENDAGES)
    if not any(depths_m) and is_stated(stated, "min_under_keel_m"):
        yield unused_input("resistance.min_under_keel_m", NO_DEPTH)
    if stated.is_own_curve and len(depths_m) > 1:
        yield unused_input("mission.route.legs.depth_m", OWN_CURVE)


def _worst_of_each_case(checks: list[Check]) -> list[Check]:
    """Speeds that differ only past their first decimal share a case."""
    worst: dict[tuple[str, str | None], Check] = {}
    for check in checks:
        other = worst.setdefault((check.code, check.case), check)
        worst[check.code, check.case] = min(other, check, key=lambda each: each.margin or 0)
    return list(worst.values())


def _wave_shares(state: VesselState, craft: Craft, legs: list[ResistancePoint]) -> list[float]:
    if not state.design.meets_waves:
        return []
    # A head sea that is stated for the whole curve is counted in it already.
    added_n = added_resistances_n(state, craft)
    return [max(more_n - at.seaway_n, 0) / at.total_n for more_n, at in zip(added_n, legs, strict=True)]


def resistance(state: VesselState) -> ResistanceSection:
    design, route, machinery = state.design, needed(state.route, "route"), state.propulsion
    craft = craft_of(Underway(hull=design.hull, water=design.water, load=needed(state.mass, "mass").full_load))
    spec, service_kn, own_depth_m = _with_estimates(state, craft), route.service_speed_kn, design.water.depth_m
    method = None if spec.method == "auto" else spec.method

    speeds_by_depth: dict[float | None, dict[float, float]] = {own_depth_m: {round(service_kn, 9): service_kn}}
    for leg in route.legs:
        speeds_by_depth.setdefault(leg.depth_m, {}).setdefault(round(leg.speed_kn, 9), leg.speed_kn)
    running: dict[tuple[float, float | None], ResistancePoint] = {}
    run_ups, washes_m, checks, warnings = [], [], list[Check](), list[Caution]()
    for depth_m, speeds in speeds_by_depth.items():
        if depth_m and depth_m <= craft.deepest_m:
            raise CalculationError(
                f"The hull draws {craft.deepest_m:.2f} m and is aground on a leg {depth_m:g} m deep."
            )
        there = replace(craft, water=design.water.model_copy(update={"depth_m": depth_m}))
        for speed_kn in () if state.rough else speeds.values():  # only the speeds that it runs at are warned about
            warnings += resistance_of(there, [speed_kn], method, spec).warnings
            if spec.wash:
                checks += (wash := wash_of(there, speed_kn, [spec.wash])).checks
                washes_m.append(wash.cuts[0].height_m)
        fastest_kn, squat_m = max(speeds.values()), 0.0
        if depth_m:
            squat_m = greatest_squat_m(there, fastest_kn * KNOT_M_S, spec.channel_width_m, depth_m)
            clear_m, case = depth_m - craft.deepest_m - squat_m, f"{fastest_kn:.1f} kn, {depth_m:g} m"
            checks.append(
                at_least(asks.KEEL_CLEARANCE, clear_m, spec.min_under_keel_m, unit="m", clause=STATED_LIMIT, case=case)
            )
        # The greatest speed is sought in the design's water, and in any that is deeper.
        flat_out = (depth_m or math.inf) >= (own_depth_m or math.inf)
        points = resolve_curve(
            there,
            list(speeds.values()),
            method,
            spec,
            least_end_kn=LEAST_REACH * service_kn * (depth_m == own_depth_m),
            effective_power_kw=machinery.installed_power_kw if machinery and flat_out else 0,
            rough=state.rough,
        )
        running |= {(round(each.speed_kn, 9), depth_m): each for each in points if each.speed_kn in speeds.values()}
        run_ups.append(RunUp(depth_m=depth_m, speed_kn=fastest_kn, squat_m=squat_m, points=points))

    depths_m, own = list(speeds_by_depth), run_ups[0]
    warnings += unused_options(craft, spec, [service_kn], shallow=any(depths_m), within="resistance.")
    warnings += _unused_inputs(design.resistance, depths_m)
    if (flaps := spec.planing.flaps) and not design.resistance.planing.flaps:
        warnings.append(ASSUMED_FLAPS.model_copy(update={"value": flaps.deflection_deg}))
    used, reason = choose(method, spec)
    if used == "measured" and machinery and machinery.top_speed_kn:
        warnings += resistance_of(craft, [machinery.top_speed_kn], method, spec).warnings
    legs = [running[round(leg.speed_kn, 9), leg.depth_m] for leg in route.legs]
    return ResistanceSection(
        method=used,
        source=METHODS[used].source,
        reason=reason,
        appendages=spec.appendages,
        windage_m2=spec.windage_m2 or 0,
        flaps=flaps,
        warnings=warnings,
        checks=_worst_of_each_case(checks),
        points=own.points,
        greatest_squat_m=own.squat_m,
        run_ups=run_ups[1:],
        service=running[round(service_kn, 9), own_depth_m],
        legs=legs,
        wash_height_m=max(washes_m, default=None),
        wave_shares=_wave_shares(state, craft, legs),
    )
