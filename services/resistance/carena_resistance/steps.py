"""Resistance's step of a design run."""

from dataclasses import replace

import numpy as np

from carena.checks import operation as asks
from carena.errors import CalculationError
from carena.models.findings import STATED_LIMIT, Caution, Check, at_least
from carena.models.resistance.curve import Appendage, Underway
from carena.models.resistance.section import ResistanceSection
from carena.models.state import VesselState, needed
from carena_resistance.craft import craft_of
from carena_resistance.curve import resistance_of
from carena_resistance.wash import wash_of

# Round figures for rudders, shafts and brackets, or for legs, over the hull's wetted area.
APPENDAGE_SHARES, APPENDAGE_FORM_FACTOR = {"shaft": 0.04, "stern_drive": 0.025, "outboard": 0.025, "waterjet": 0}, 2.8
CURVE_SHARES = np.array([0.2, 0.35, 0.45, 0.55, 0.65, 0.75, 0.87, 1, 1.15, 1.3, 1.5])


def resistance(state: VesselState) -> ResistanceSection:
    design, spec = state.design, state.design.resistance
    route, built = needed(state.route, "route"), needed(state.mass, "mass")
    craft = craft_of(Underway(hull=design.hull, water=design.water, load=built.full_load))
    if spec.windage_m2 is None:
        houses_m2 = max((h.width_m * (h.z_m[1] - h.z_m[0]) for h in built.layout.deckhouses), default=0)
        spec = spec.model_copy(
            update={"windage_m2": houses_m2 + craft.hulls * craft.B * max(built.depth_m - craft.T, 0)}
        )
    if not spec.appendages:
        share = APPENDAGE_SHARES[design.propulsion.drive] if spec.appendage_share is None else spec.appendage_share
        usual = Appendage(wetted_area_m2=share * craft.hulls * craft.S, form_factor=APPENDAGE_FORM_FACTOR)
        spec = spec.model_copy(update={"appendages": [usual]})
    method = None if spec.method == "auto" else spec.method
    whole = resistance_of(craft, (route.service_speed_kn * CURVE_SHARES).tolist(), method, spec)

    # Only the speeds that the vessel runs at are warned about.
    legs, checks, warnings = [], list[Check](), list[Caution]()
    runs = {}
    for speed_kn, depth_m in [
        (route.service_speed_kn, design.water.depth_m),
        *((leg.speed_kn, leg.depth_m) for leg in route.legs),
    ]:
        if depth_m and depth_m <= craft.deepest_m:
            raise CalculationError(
                f"The hull draws {craft.deepest_m:.2f} m and is aground on a leg {depth_m:g} m deep."
            )
        if (key := (round(speed_kn, 9), depth_m)) not in runs:
            there = replace(craft, water=design.water.model_copy(update={"depth_m": depth_m}))
            runs[key] = resistance_of(there, [speed_kn], method, spec)
            warnings += runs[key].warnings
            checks += wash_of(there, speed_kn, [spec.wash]).checks if spec.wash else []
            if (clear_m := runs[key].points[0].under_keel_m) is not None:
                case = f"{speed_kn:.1f} kn, {depth_m:g} m"
                checks.append(
                    at_least(
                        asks.KEEL_CLEARANCE, clear_m, spec.min_under_keel_m, unit="m", clause=STATED_LIMIT, case=case
                    )
                )
        legs.append(runs[key].points[0])
    return ResistanceSection(
        method=whole.method,
        source=whole.source,
        reason=whole.reason,
        appendages=spec.appendages,
        windage_m2=spec.windage_m2 or 0,
        warnings=warnings,
        checks=checks,
        points=whole.points,
        service=legs[0],
        legs=legs[1:],
    )
