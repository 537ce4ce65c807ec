"""Stability's steps of a design run."""

from collections.abc import Iterator

import numpy as np

from carena.errors import InputError
from carena.geometry import fore_peak
from carena.geometry.body import body_of
from carena.geometry.compartments import Division
from carena.geometry.flotation import float_freely, immersion
from carena.geometry.shapes import hull_mesh
from carena.geometry.tank_spaces import nest_tanks
from carena.models.compartments import Subdivision, SubdivisionSection
from carena.models.findings import Caution, Check, outside
from carena.models.layout import Layout
from carena.models.stability.booklet import BookletResult
from carena.models.stability.criteria import Loaded
from carena.models.stability.damage import FloodableLengthRequest
from carena.models.stability.section import FloatingSection, StabilitySection, StabilitySpec
from carena.models.stability.tonnage import TonnageRequest
from carena.models.state import VesselState, needed
from carena_stability import criteria, floodable_length, hydrostatics, limits, mass_range, scope, tonnage, upright
from carena_stability.booklet.contents import compile_booklet
from carena_stability.condition import Condition
from carena_stability.damage.assessment import Trial
from carena_stability.damage.subdivision import place
from carena_stability.idle import idle_inputs
from carena_stability.rules import normam
from carena_stability.tanks import capacity_table

PULL_N_PER_KW = 177.6  # NORMAM-201's early estimate, 0.0135 t a horsepower
USUAL_TRIM_DEG = (-1.5, 2.5)
NO_SURVIVAL = Caution(
    code="stability.no_subdivision_survives",
    message="No bulkheads and double bottom that Carena tried survive every damage. The vessel has the most of them.",
    remedy="Raise hull.depth_m or hull.beam_m, or state foam-filled voids in arrangement.compartments.",
)


def _unusual_trim(trim_deg: float, condition: str | None = None) -> Iterator[Caution]:
    yield from outside(
        "stability.trim",
        trim_deg,
        USUAL_TRIM_DEG,
        subject=condition,
        unit="deg",
        message="The vessel floats with an unusual trim.",
        remedy="Move the machinery, tanks or deckhouse, or the hull's centre of buoyancy.",
    )


def floating(state: VesselState) -> FloatingSection:
    design, mesh = state.design, hull_mesh(state.design.hull)
    under = float_freely(body_of(mesh), needed(state.mass, "mass").full_load, design.water.rho)
    return FloatingSection(
        method=hydrostatics.METHOD,
        source=hydrostatics.SOURCE,
        warnings=list(_unusual_trim(np.degrees(under.trim))),
        trim_deg=np.degrees(under.trim),
        draft_aft_m=under.draft_at(mesh.low[0]),
        draft_fore_m=under.draft_at(mesh.high[0]),
        deepest_m=under.level_m - (mesh.vertices @ under.up).min(),
        hydrostatics=hydrostatics.row(mesh, under, design.water.rho),
    )


def _spec_in_service(state: VesselState) -> StabilitySpec:
    """With the rule books, wind, waves and pull that the file leaves to the service and the machinery."""
    design, spec, service = state.design, state.design.stability, state.basis
    machinery, form = needed(state.propulsion, "propulsion"), needed(state.floating, "floating").hydrostatics
    speed_kn = max(needed(state.route, "route").service_speed_kn, machinery.top_speed_kn or 0)
    high_speed = scope.is_high_speed(speed_kn, form.volume_m3)
    supplied: dict[str, object] = {
        "rules": scope.rules_for(design, service, high_speed=high_speed, multihull=hydrostatics.is_multihull(form)),
        "constants": spec.constants.model_copy(update={"hsc_wind_m_s": service.wind_m_s}),
    }
    if spec.damage and not design.states("stability.damage.wave_height_m"):
        supplied["damage"] = spec.damage.model_copy(update={"wave_height_m": service.wave_height_m})
    if towing := spec.towing:
        pull_n = max(towing.bollard_pull_n or 0, machinery.bollard_pull_n or 0)
        pull_n = pull_n or PULL_N_PER_KW * machinery.installed_power_kw
        if machinery.drive == "azimuth" and not design.states("stability.towing.drive"):
            towing = towing.model_copy(update={"drive": "azimuth_towing_aft"})
        supplied["towing"] = towing.model_copy(update={"bollard_pull_n": pull_n})
    return spec.model_copy(update=supplied)


def _loaded_vessel(state: VesselState, spec: StabilitySpec) -> Loaded:
    design, built = state.design, needed(state.mass, "mass")
    top_kn = (needed(state.propulsion, "propulsion").top_speed_kn or 0) * ("es_trin" in spec.rules)
    return Loaded(
        hull=design.hull,
        water=design.water,
        deckhouses=built.layout.deckhouses,
        openings=built.layout.openings,
        crowds=built.layout.crowds,
        bulwarks=built.layout.bulwarks,
        fixtures=built.layout.fixtures,
        bridge_deck=built.layout.bridge_deck,
        embarkation=built.layout.embarkation,
        speed_kn=spec.turning_speed_kn or max(needed(state.route, "route").service_speed_kn, top_kn),
        passengers=design.mission.passengers,
        crew=design.mission.crew,
        person_kg=design.mission.person_kg,
        crowding_lever_m=built.layout.crowding_lever_m,
        weights=built.weights,
        tanks=built.layout.tanks,
        conditions=spec.conditions,
    )


def _bulkheads(state: VesselState, spec: StabilitySpec, deepest: Condition) -> tuple[list[Check], list[Caution]]:
    mesh, built = deepest.vessel.mesh, needed(state.mass, "mass")
    length_m, stem_m = fore_peak.rule_length_m(mesh, built.depth_m), fore_peak.stem_x_m(mesh, deepest.under)
    walls_m, ratio, ends_m = built.layout.bulkheads_x_m, spec.collision_bulkhead_max_ratio, (mesh.low[0], mesh.high[0])
    checks = list(normam.subdivision(walls_m, ends_m, stem_m, length_m) if scope.NORMAM & set(spec.rules) else ())
    abaft_m = stem_m - max(walls_m, default=ends_m[0])
    if ratio:
        checks.append(normam.collision_bulkhead_limit(abaft_m, ratio * length_m))
    far_aft = outside(
        "stability.no_collision_bulkhead",
        abaft_m,
        (None, fore_peak.FARTHEST * length_m),
        subject="structure.bulkheads_x_m",
        unit="m",
        message="No bulkhead stands near enough to the stem to serve as a collision bulkhead.",
        remedy="Add one in arrangement.extra_bulkheads_x_m.",
    )
    return checks, list(far_aft)


def _understated_pull(stated: StabilitySpec, used: StabilitySpec) -> Iterator[Caution]:
    if stated.towing and used.towing and stated.towing.bollard_pull_n:
        yield from outside(
            "stability.understated_pull",
            stated.towing.bollard_pull_n,
            (used.towing.bollard_pull_n, None),
            subject="stability.towing.bollard_pull_n",
            unit="N",
            message="The machinery pulls harder than is stated, and towing is checked at its greatest pull.",
            remedy="Leave stability.towing.bollard_pull_n out, or fit smaller engines.",
        )


def _cargo_under_the_least_tonnage(spec: StabilitySpec, enclosed: TonnageRequest, net: float) -> Iterator[Caution]:
    if spec.cargo_volume_m3 and tonnage.measure(enclosed.model_copy(update={"cargo_volume_m3": 0})).net == net:
        yield Caution(
            code="stability.unused_input",
            subject="stability.cargo_volume_m3",
            message="The net tonnage is the least that the Convention allows, with this cargo volume or without it.",
            remedy="Remove it.",
        )


def _division(layout: Layout) -> Division:
    return Division(layout.bulkheads_x_m, layout.subdivision, layout.tanks, layout.deckhouses, layout.engine_room_x_m)


def subdivision(state: VesselState) -> SubdivisionSection:
    spec, layout, stated = _spec_in_service(state), needed(state.mass, "mass").layout, state.design.arrangement
    if spec.damage is None:
        raise InputError("This step needs the damage to survive.", pointer="/design/stability/damage")
    vessel = criteria.vessel_of(loaded := _loaded_vessel(state, spec), spec)
    # The stages of flooding cost most and seldom govern, so only a search that follows a failed one tries them.
    damage = spec.damage if state.subdivision else spec.damage.model_copy(update={"stages": []})
    trial = Trial([condition for condition, _ in criteria.conditions_of(vessel, vessel.stow(loaded))], damage)
    least_room_m = layout.least_engine_room_x_m or layout.engine_room_x_m
    return place(
        trial, _division(layout), stated.extra_bulkheads_x_m, least_room_m, Subdivision(**stated.part(Subdivision))
    )


def stability(state: VesselState) -> StabilitySection:
    design, spec, built = state.design, _spec_in_service(state), needed(state.mass, "mass")
    mesh, layout, loaded = hull_mesh(design.hull), built.layout, _loaded_vessel(state, spec)
    vessel = criteria.vessel_of(loaded, spec)
    stowage = vessel.stow(loaded)
    trials, rests = criteria.conditions_of(vessel, stowage), upright.rests(vessel, stowage)
    conditions = [condition for condition, _ in trials]
    intact = criteria.assess_trials(trials, upright.checks(vessel, rests))
    deepest = max(conditions, key=lambda each: each.mass_t)
    damage = spec.damage and Trial(conditions, spec.damage).assess(_division(layout))
    measured = tonnage.measure(
        enclosed := TonnageRequest(
            hull=design.hull,
            deckhouses=layout.deckhouses,
            bridge_deck=layout.bridge_deck,
            cargo_volume_m3=spec.cargo_volume_m3,
            draft_m=deepest.draft_m,
            depth_m=built.depth_m,
            other_passengers=design.mission.passengers,
        )
    )
    subdivision, open_bow = _bulkheads(state, spec, deepest)
    checks = [
        *intact.checks,
        *(damage.checks if damage else []),
        *subdivision,
        *limits.checks(state, rests, measured.gross_tonnage),
        *scope.gaps(spec, state.basis, deepest, measured.gross_tonnage),
    ]
    luggage_kg = sum(item.mass_kg for item in built.weights if item.group == "luggage")
    arrival = upright.on_arrival(rests, stowage)
    is_trimmed_already = any(_unusual_trim(needed(state.floating, "floating").trim_deg))
    warnings = [
        *intact.warnings,
        *(() if is_trimmed_already else _unusual_trim(arrival.trim_deg, arrival.name)),
        *(mass_range.changed_verdicts(vessel, loaded, built, intact.checks) if state.tables else ()),
        *open_bow,
        *stowage.doubts(),
        *[NO_SURVIVAL] * bool(state.subdivision and not state.subdivision.survives),
        *idle_inputs(design.stability, deepest, stowage, "stability."),
        *_understated_pull(design.stability, spec),
        *_cargo_under_the_least_tonnage(spec, enclosed, measured.net),
        *scope.misfits(spec.rules, state.basis, deepest, luggage_kg),
    ]
    drafts_m = mesh.low[2] + np.linspace(0.2, 0.95, 7 * state.tables) * built.depth_m
    floodable = FloodableLengthRequest(hull=design.hull, water=design.water, load=built.full_load)
    return StabilitySection(
        method=intact.method,
        source=intact.source,
        warnings=warnings,
        rules=spec.rules,
        checks=checks,
        gm_m=deepest.curve.gm_m,
        kg_m=deepest.kg_m,
        tcg_m=intact.conditions[conditions.index(deepest)].tcg_m,
        list_deg=deepest.list_deg,
        arrival_trim_deg=arrival.trim_deg,
        gross_tonnage=measured.gross_tonnage,
        tonnage=measured,
        hydrostatics=[
            hydrostatics.row(mesh, immersion(body_of(mesh), draft_m), design.water.rho) for draft_m in drafts_m
        ],
        conditions=intact.conditions,
        tanks=[capacity_table(mesh, tank, [0.1, 0.5, 0.9, 1]) for tank in nest_tanks(layout.tanks) if state.tables],
        floodable_length=floodable_length.curve(floodable).points if state.tables else [],
        damage_extents=damage.extents if damage else None,
        damage_cases=damage.cases if damage else [],
    )


def booklet(state: VesselState) -> BookletResult:
    loaded = _loaded_vessel(state, spec := _spec_in_service(state))
    return compile_booklet(criteria.vessel_of(loaded, spec), loaded, needed(state.mass, "mass").lightship.mass_t)
