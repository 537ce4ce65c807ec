"""The HSC Code's damage cases, by lost buoyancy. Each compartment spans its hull from side to side and keel to deck."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from carena.arrays import Floats
from carena.checks import stability as asks
from carena.errors import CalculationError, InputError
from carena.geometry.body import Body, body_of, prepare
from carena.geometry.clipping import inside
from carena.geometry.flotation import immersion
from carena.models.base import Region
from carena.models.findings import Check, failed, verdict_of
from carena.models.stability.damage import DamageCase, DamageExtents, DamageRequest, DamageResult, DamageSpec
from carena_stability.condition import CAPSIZES, Condition
from carena_stability.criteria import conditions_of, vessel_of
from carena_stability.heeling import GZ, LEVEL, TRIM, Liquid
from carena_stability.righting import Righting
from carena_stability.rules import hsc

END_DEG, STAGE_END_DEG, STEP_DEG = 60, 30, 5


@dataclass(frozen=True)
class Space:
    triangles: Floats
    body: Body
    permeability: float


def breaches(
    walls_m: Sequence[float], extents: DamageExtents, bow_m: float, raked_together: bool
) -> dict[Any, list[Any]]:
    """Causes by (first compartment, last compartment, both hulls). A smaller damage counts too, as it may be worse."""
    found: dict[Any, list[Any]] = {}
    count, rake_end_m = len(walls_m) - 1, bow_m - extents.raking_from_bow_m
    for first in range(count):
        for last in range(first, count):
            between_m = walls_m[last] - walls_m[first + 1]  # the least damage that opens both ends
            reached = {"side": between_m < extents.side_length_m, "bottom": between_m < extents.side_length_m}
            reached["raking"] = between_m < extents.raking_anywhere_m
            reached["bow raking"] = walls_m[last + 1] >= bow_m > walls_m[last] and walls_m[first + 1] > rake_end_m
            for cause in (cause for cause, opens in reached.items() if opens):
                for both in (False, True) if raked_together and cause != "side" else (False,):
                    found.setdefault((first, last, both), []).append(cause)
    return found


def damaged(
    conditions: Sequence[Condition],
    bulkheads_x_m: Sequence[float],
    engine_room_x_m: tuple[float, float] | None,
    spec: DamageSpec,
) -> DamageResult:
    deepest, mesh = max(conditions, key=lambda each: each.mass_t), conditions[0].vessel.mesh
    if any(not mesh.low[0] < x_m < mesh.high[0] for x_m in bulkheads_x_m):
        raise InputError(
            f"A bulkhead lies outside the hull, which runs from x = {mesh.low[0]:g} to {mesh.high[0]:g} m."
        )
    walls_m = [mesh.low[0], *sorted(set(bulkheads_x_m)), mesh.high[0]]
    extents = hsc.damage_extents(deepest.under.volume_m3, deepest.form.waterline_length_m, spec.constants)
    gap_m = deepest.form.waterline_beam_m - deepest.form.coefficient_beam_m
    wet = mesh.vertices[mesh.vertices @ deepest.under.up <= deepest.under.level_m]
    cases = breaches(walls_m, extents, wet[:, 0].max(), deepest.multihull and gap_m < spec.constants.obstacle_width_m)

    # Damage is to the side that the vessel already lists to, which comes first here.
    middle_m, reach_m = mesh.middle[1], mesh.extents[1]
    sides = [(middle_m - reach_m, middle_m), (middle_m, middle_m + reach_m)][:: deepest.curve.side]
    compartments = []
    for aft_m, fore_m in pairwise(walls_m):
        machinery = engine_room_x_m and engine_room_x_m[0] < (aft_m + fore_m) / 2 < engine_room_x_m[1]
        spans = sides if deepest.multihull else [(middle_m - reach_m, middle_m + reach_m)]
        ends_m = (aft_m - (aft_m == walls_m[0]), fore_m + (fore_m == walls_m[-1]))
        parts = [
            inside(mesh.triangles, Region(x_m=ends_m, y_m=y_m, z_m=(mesh.low[2] - 1, mesh.high[2] + 1)))
            for y_m in spans
        ]
        permeability = spec.machinery_permeability if machinery else spec.permeability
        compartments.append([Space(part, prepare([(part, 1)]), permeability) for part in parts if len(part)])

    tenderest = min(conditions, key=lambda each: each.curve.gm_m)
    results, worst, lost = [], dict[str, Check](), []
    for (first, last, both), causes in cases.items():
        spaces = [space for each in compartments[first : last + 1] for space in (each if both else each[:1])]
        body = prepare([(mesh.triangles, 1), *((space.triangles, -space.permeability) for space in spaces)])
        name = (f"{first + 1}" if first == last else f"{first + 1}–{last + 1}") + " ×2" * both
        for condition in conditions if spec.all_conditions else dict.fromkeys([deepest, tenderest]):
            found, checks = _case(condition, body, spaces, spec)
            fields = {"name": name, "causes": causes, "condition": condition.name, "both_hulls": both}
            results.append(
                DamageCase(
                    **fields | found, x_m=(walls_m[first], walls_m[last + 1]), passes=verdict_of(checks) == "pass"
                )
            )
            for check in checks:
                check = check.within(condition.name, name)
                if check.margin is None:
                    lost.append(check)
                elif check.code not in worst or check.margin < (worst[check.code].margin or 0):
                    worst[check.code] = check
    checks = [*worst.values(), *dict.fromkeys(lost)]
    return DamageResult(
        method="lost buoyancy; added weight while flooding",
        source=hsc.RULE,
        verdict=verdict_of(checks),
        checks=checks,
        extents=extents,
        cases=results,
    )


def _case(c: Condition, body: Body, spaces: list[Space], spec: DamageSpec) -> tuple[dict[str, Any], list[Check]]:
    try:
        curve = Righting(body, c.curve.loading, c.rho, end_deg=END_DEG, step_deg=STEP_DEG)
        if (heel_deg := curve.equilibrium_deg()) is None:
            return {"outcome": "capsizes"}, [failed(asks.SURVIVAL, CAPSIZES, clause=hsc.SURVIVAL)]
        checks = [*hsc.survival(c, curve, heel_deg, spec), *_stages(c, curve, heel_deg, spaces, spec)]
    except CalculationError:  # too little buoyancy is left, or it goes down by one end
        return {"outcome": "sinks"}, [failed(asks.SURVIVAL, "The vessel sinks.", clause=hsc.SURVIVAL)]
    return {
        "outcome": "floats",
        "heel_deg": curve.side * heel_deg,
        "trim_deg": np.degrees(curve.row(heel_deg)[TRIM]),
        "freeboard_m": curve.clearance_m(c.deck, heel_deg),
        "heels_deg": curve.heels_deg.tolist(),
        "gz_m": np.round(curve.rows[:, GZ], 4).tolist(),
    }, checks


def _stages(c: Condition, final: Righting, heel_deg: float, spaces: list[Space], spec: DamageSpec) -> Iterator[Check]:
    row, floodwater = final.row(heel_deg), []
    for space in spaces:
        with suppress(CalculationError):  # the space stays clear of the water
            under = immersion(space.body, row[LEVEL], heel=float(np.radians(final.side * heel_deg)), trim=row[TRIM])
            floodwater.append((space, under.volume_m3))
    for stage in filter(None, spec.stages):
        liquids = [
            Liquid(space.body, stage * volume_m3, stage * volume_m3 * space.permeability * c.rho / 1000)
            for space, volume_m3 in floodwater
        ]
        loading = c.curve.loading.with_liquids(liquids)
        yield from hsc.intermediate(
            c, Righting(body_of(c.vessel.mesh), loading, c.rho, end_deg=STAGE_END_DEG, step_deg=STEP_DEG)
        )


def assess(request: DamageRequest) -> DamageResult:
    vessel = vessel_of(request, request)
    stowage = vessel.stow(request)
    conditions = [condition for condition, _ in conditions_of(vessel, stowage)]
    result = damaged(conditions, request.bulkheads_x_m, request.engine_room_x_m, request.damage)
    return result.model_copy(update={"warnings": list(stowage.doubts())})
