"""Stability's two steps of a design run."""

from collections.abc import Iterator

import numpy as np

from carena.constants import GRAVITY_M_S2, KNOT_M_S
from carena.geometry.body import body_of
from carena.geometry.flotation import float_freely, immersion
from carena.geometry.form import form_at
from carena.geometry.shapes import hull_mesh
from carena.models.findings import STATED_LIMIT, Caution, Check, at_most, outside
from carena.models.stability.criteria import ConditionResult, Loaded
from carena.models.stability.damage import FloodableLengthRequest
from carena.models.stability.section import FloatingSection, StabilitySection
from carena.models.stability.tonnage import TonnageRequest
from carena.models.state import VesselState, needed
from carena_stability import criteria, floodable_length, hydrostatics, tonnage
from carena_stability.damage import damaged
from carena_stability.rules import normam
from carena_stability.tanks import capacity_table

PLANING_FROUDE = 0.9
USUAL_TRIM_DEG = (-1.5, 2.5)


def floating(state: VesselState) -> FloatingSection:
    design, mesh = state.design, hull_mesh(state.design.hull)
    under = float_freely(body_of(mesh), needed(state.mass, "mass").full_load, design.water.rho)
    trimmed = outside(
        "stability.trim",
        np.degrees(under.trim),
        USUAL_TRIM_DEG,
        unit="deg",
        message="The vessel floats with an unusual trim.",
        remedy="Move the machinery, tanks or deckhouse, or the hull's centre of buoyancy.",
    )
    return FloatingSection(
        method=hydrostatics.METHOD,
        source=hydrostatics.SOURCE,
        warnings=list(trimmed),
        trim_deg=np.degrees(under.trim),
        draft_aft_m=under.draft_at(mesh.low[0]),
        draft_fore_m=under.draft_at(mesh.high[0]),
        deepest_m=under.level_m - (mesh.vertices @ under.up).min(),
        hydrostatics=hydrostatics.row(mesh, under, design.water.rho),
    )


def _planing_turn(checks: list[Check], speed_kn: float, length_m: float) -> Iterator[Caution]:
    if any("turning" in check.name and check.status == "fail" for check in checks):
        yield from outside(
            "stability.fast_turn",
            speed_kn * KNOT_M_S / (GRAVITY_M_S2 * length_m) ** 0.5,
            (None, PLANING_FROUDE),
            subject="Fn",
            message="The rules' turning moment is for displacement craft. A planing boat banks inward instead.",
            remedy="Agree a turning_speed_kn with the authority, or show the heel in a turning trial.",
        )


def _limits(state: VesselState, conditions: list[ConditionResult], gross_tonnage: int) -> Iterator[Check]:
    mission, built = state.design.mission, needed(state.mass, "mass")
    houses, limits = built.layout.deckhouses, mission.limits
    # The highest point's clearance, with the trim of each condition, at either end of the top deckhouse.
    ends_m = (
        max(houses, key=lambda house: house.z_m[1]).x_m if houses else (hull_mesh(state.design.hull).middle[0],) * 2
    )
    aft_m = hull_mesh(state.design.hull).middle[0] - np.array(ends_m)
    air_m, case = max(
        (float((built.layout.top_m - each.draft_m - aft_m * np.tan(np.radians(each.trim_deg))).max()), each.name)
        for each in conditions
    )
    for name, actual, limit, unit in (
        ("length", built.length_m, limits.max_length_m, "m"),
        ("beam", built.beam_m, limits.max_beam_m, "m"),
        ("draft", needed(state.floating, "floating").deepest_m, limits.max_draft_m, "m"),
        ("air draft", air_m, mission.air_draft_limit_m, "m"),
        ("gross tonnage", gross_tonnage, limits.max_gross_tonnage, ""),
    ):
        if limit:
            yield at_most(
                name, actual, limit, unit=unit, clause=STATED_LIMIT, case=case if name == "air draft" else None
            )


def stability(state: VesselState) -> StabilitySection:
    design, spec, built = state.design, state.design.stability, needed(state.mass, "mass")
    mesh, layout, machinery = hull_mesh(design.hull), built.layout, needed(state.propulsion, "propulsion")
    if spec.towing and not spec.towing.bollard_pull_n:
        spec = spec.model_copy(
            update={"towing": spec.towing.model_copy(update={"bollard_pull_n": machinery.bollard_pull_n})}
        )
    speed_kn = needed(state.route, "route").service_speed_kn
    loaded = Loaded(
        hull=design.hull,
        water=design.water,
        deckhouses=layout.deckhouses,
        openings=layout.openings,
        speed_kn=spec.turning_speed_kn or max(speed_kn, (machinery.top_speed_kn or 0) * ("es_trin" in spec.rules)),
        passengers=design.mission.passengers,
        person_kg=design.mission.person_kg,
        crowding_lever_m=layout.crowding_lever_m,
        weights=built.weights,
        tanks=layout.tanks,
        conditions=spec.conditions,
    )
    conditions = criteria.conditions_of(loaded, spec)
    intact, deepest = criteria.assessed(conditions), max((each for each, _ in conditions), key=lambda each: each.mass_t)
    damage = spec.damage and damaged(
        [each for each, _ in conditions], layout.bulkheads_x_m, layout.engine_room_x_m, spec.damage
    )
    measured = tonnage.measure(
        TonnageRequest(
            hull=design.hull,
            deckhouses=layout.deckhouses,
            cargo_volume_m3=spec.cargo_volume_m3,
            draft_m=deepest.draft_m,
            depth_m=built.depth_m,
            other_passengers=design.mission.passengers,
        )
    )
    checks = [*intact.checks, *(damage.checks if damage else [])]
    if any(rule.startswith("normam") for rule in spec.rules):
        # The rule length is 96 % of the waterline at 85 % of the depth.
        length_m = 0.96 * form_at(mesh, immersion(body_of(mesh), mesh.low[2] + 0.85 * built.depth_m)).length_m
        afloat = form_at(mesh, deepest.under)
        ends_m, stem_m = (mesh.low[0], mesh.high[0]), afloat.aft_m + afloat.length_m
        checks += normam.subdivision(layout.bulkheads_x_m, ends_m, stem_m, length_m, spec.collision_bulkhead_max_ratio)
    checks += _limits(state, intact.conditions, measured.gross_tonnage)
    drafts_m = mesh.low[2] + np.linspace(0.2, 0.95, 7 * state.tables) * built.depth_m
    floodable = FloodableLengthRequest(hull=design.hull, water=design.water, load=built.full_load)
    return StabilitySection(
        method=intact.method,
        source=intact.source,
        warnings=[*intact.warnings, *_planing_turn(checks, loaded.speed_kn or 0, deepest.form.waterline_length_m)],
        checks=checks,
        gm_m=deepest.curve.gm_m,
        gross_tonnage=measured.gross_tonnage,
        tonnage=measured,
        hydrostatics=[
            hydrostatics.row(mesh, immersion(body_of(mesh), draft_m), design.water.rho) for draft_m in drafts_m
        ],
        conditions=intact.conditions,
        tanks=[capacity_table(mesh, tank, [0.1, 0.5, 0.9, 1]) for tank in layout.tanks if state.tables],
        floodable_length=floodable_length.curve(floodable).points if state.tables else [],
        damage_extents=damage.extents if damage else None,
        damage_cases=damage.cases if damage else [],
    )
