"""Structure's steps of a design run: the masses in every turn, and the whole description once they settle."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from carena.checks import structure as asks
from carena.errors import CalculationError
from carena.geometry.body import body_of
from carena.geometry.flotation import float_freely
from carena.geometry.shapes import hull_mesh
from carena.memo import remembered
from carena.models.findings import Caution, Check, Clause, Section, at_most
from carena.models.layout import Layout
from carena.models.state import VesselState, needed
from carena.models.structure.arrangement import (
    ArrangementResult,
    SafetyItem,
    SafetyRequest,
)
from carena.models.structure.fleet import BuiltVessel
from carena.models.structure.scantlings import ScantlingSpec, ScantlingsRequest, StillWater
from carena.models.structure.section import MassSection, SketchSection, StructureSection, WeightsRequest
from carena.models.weights import Load
from carena.review.idle import warn_idle
from carena_structure.arrangement import engine_room, safety_outfit, tanks
from carena_structure.arrangement.deck_plan import arrange
from carena_structure.arrangement.general import GeneralArrangement, lay_out
from carena_structure.arrangement.misplaced import low_openings, off_the_vessel
from carena_structure.balance import balance
from carena_structure.hull_strips import strips_of
from carena_structure.scantlings.hull_girder import still_water
from carena_structure.scantlings.materials import material_named
from carena_structure.scantlings.practice import usual_rule
from carena_structure.scantlings.results import describe_scantlings
from carena_structure.scantlings.sizing import Built, build, checks_of
from carena_structure.scantlings.wheels import heaviest_wheel_n
from carena_structure.weights import calibration, outfit
from carena_structure.weights.fittings import engine_beds, fittings
from carena_structure.weights.inertia import radii_m
from carena_structure.weights.liquids import tank_parts
from carena_structure.weights.nearest import far_from_the_fleet, nearest_vessels
from carena_structure.weights.parts import Part, bill_of, centre_of
from carena_structure.weights.takeoff import structure_parts
from carena_structure.weights.unit_masses import UnitMasses, grade_of, unused_unit_masses
from carena_structure.weights.weight_list import sum_weights, weight_list, weight_warnings

MASS_STEP = 1.03  # scantlings are worked out for the mass rounded up to a power of this, so that turns can share them
LIGHTER = 0.99  # what a vessel weighs at the least, with its scantlings worked out for one such step less
FIRST_GUESS_KG_M2 = 12  # of the hull's skin, lighter than any structure
BALANCING_TURNS = 6  # after these the layout stays, so that the spiral can settle
RUNAWAY_TRIM_DEG, RUNAWAY_GROWTH = 0.9, 1.01  # the second is of the mass, in one turn
ASSUMED_OPENINGS = Caution(
    code="structure.assumed_openings",
    message="No openings were given, so the flooding angles rest on assumed vents and door sills.",
    remedy="List the vents, doors and hatches that cannot be closed weathertight.",
)
ODD_SHAFT = Caution(
    code="structure.odd_shaft",
    subject="propulsion.shafts",
    message="A catamaran's odd shaft stands in one hull, so it lists and its thrust is off the centreline.",
    remedy="Give it two shafts, or four.",
)


@dataclass(frozen=True)
class Vessel:
    built: Built
    plan: GeneralArrangement
    safety_outfit: list[SafetyItem]
    layout: Layout
    parts: list[Part]
    estimates: list[Part]  # before any was replaced
    remainder_kg_m3: float

    @cached_property
    def mass_kg(self) -> float:
        return sum(part.mass_kg for part in self.parts)


def _without_replaced_liquids(layout: Layout, parts: list[Part]) -> Layout:
    """A tank whose contents a stated weight replaces holds nothing more."""
    held = {part.tank_id for part in parts}
    emptied = [tank if tank.id in held else tank.model_copy(update={"fill": 0}) for tank in layout.tanks]
    return layout.model_copy(update={"tanks": emptied})


def _doubts(state: VesselState, vessel: Vessel) -> Iterator[Caution]:
    design, lines = state.design, vessel.built.lines
    if state.propulsion and not any(each.place == "amidships" for each in state.propulsion.equipment):
        yield from warn_idle(design.arrangement, "arrangement.", [("/propulsion.services", "electrics_x_m")])
    yield from [ASSUMED_OPENINGS] * (design.arrangement.openings is None)
    yield from [ODD_SHAFT] * (lines.hulls == 2 and design.propulsion.shafts % 2)
    yield from weight_warnings(vessel.estimates, design)
    yield from unused_unit_masses(design.structure.unit_masses_kg, vessel.estimates)
    yield from calibration.beyond_the_fleet(lines.length_m)
    yield from off_the_vessel(design, lines, vessel.layout)
    yield from low_openings(design, lines)


def _practice(state: VesselState, length_m: float) -> tuple[calibration.Kind, UnitMasses, float]:
    """The vessel's kind, its outfit's unit masses, and the remainder in kg for each cubic metre of the hull."""
    spec, speed_kn = state.design.structure, needed(state.route, "route").service_speed_kn
    kind = calibration.kind_of(state.basis.vessel_type, material_named(spec, spec.material).kind)
    units = UnitMasses(grade_of(length_m, speed_kn, light_ferry=kind == "light_ferry"), spec.unit_masses_kg)
    usual_kg_m3 = calibration.fitted_constants()[kind] * calibration.remainder_share(length_m, speed_kn)
    return kind, units, usual_kg_m3 if spec.remainder_kg_m3 is None else spec.remainder_kg_m3


def _step_of(mass_kg: float) -> int:
    return math.ceil(math.log(max(mass_kg, 1) / 1000, MASS_STEP))


def _weigh_vessel(state: VesselState, shift: float) -> Vessel:
    design, mission, lines = state.design, state.design.mission, strips_of(hull_mesh(state.design.hull))
    skin_kg = FIRST_GUESS_KG_M2 * sum(skin.area_m2.sum() for skin in lines.skins)
    least_kg = skin_kg + mission.crew * mission.person_kg + mission.payload_kg(state.basis.luggage_kg)
    plan = lay_out(state, lines, shift, least_kg)
    deck, layout, engine_x_m = plan.deck, plan.layout, plan.engine_x_m
    payload = list(outfit.payload(lines, design, state.basis.luggage_kg, deck))
    aboard = SafetyRequest(
        length_m=lines.length_m,
        people=mission.passengers + mission.crew,
        engines=design.propulsion.shafts,
        service_area=state.basis.service_area,
        liferafts=[each.persons for each in deck.fixtures if each.kind == "liferaft"],
    )
    lifesaving = safety_outfit.outfit(aboard).items
    kind, units, remainder_kg_m3 = _practice(state, lines.length_m)
    remainder_kg = remainder_kg_m3 * lines.mesh.volume_m3
    equipment = state.propulsion.equipment if state.propulsion else []
    machinery = list(outfit.machinery(lines, equipment, plan))
    others = [
        *machinery,
        *engine_beds(units, lines, layout, machinery),
        *fittings(units, lines, deck, layout, lifesaving, state.basis.vessel_type),
        *tank_parts(lines.mesh, layout.tanks, len(design.arrangement.tanks)),
        *payload,
    ]
    laid = ("bulkheads_x_m", "deckhouses", "decks", "bulwarks", "bridge_deck", "partitions")
    spec = design.structure.part(ScantlingSpec) | {name: getattr(layout, name) for name in laid}
    speed_kn = (state.propulsion and state.propulsion.design_speed_kn) or needed(state.route, "route").service_speed_kn
    spec |= {
        "hull": design.hull,
        "water": design.water,
        "speed_kn": speed_kn,
        "wave_height_m": state.basis.wave_height_m,
    }
    spec["wheel_load_n"] = design.structure.wheel_load_n or heaviest_wheel_n(deck.fixtures, mission.cargo_t)
    if state.basis.is_stated:
        spec["vessel_type"] = state.basis.vessel_type
        if not design.states("structure.rule"):
            spec["rule"] = usual_rule(design.structure, state.basis.vessel_type, lines, speed_kn)

    def sized_for(step: int) -> Built:
        return build(ScantlingsRequest(**spec, mass_t=MASS_STEP**step), (engine_x_m - lines.aft_m) / lines.length_m)

    def on(built: Built) -> Vessel:
        estimates = [*structure_parts(built), *others]
        estimates += calibration.remainder_parts(estimates, kind, remainder_kg, lines.length_m)
        parts = weight_list(estimates, design, lines.length_m)
        return Vessel(
            built, plan, lifesaving, _without_replaced_liquids(layout, parts), parts, estimates, remainder_kg_m3
        )

    rest_kg, most_kg = remainder_kg + sum(part.mass_kg for part in others), design.water.rho * lines.mesh.volume_m3
    step = _step_of(1000 * state.mass.full_load.mass_t if state.mass else min(rest_kg + 2 * skin_kg, most_kg / 2))
    if state.propulsion is None:
        others.append(outfit.machinery_guess(lines, state, rest_kg + sized_for(step).mass_kg, engine_x_m))
    vessel = on(sized_for(step))
    # The lightest structure that carries its own vessel is reached from below.
    if (lower := _step_of(LIGHTER * vessel.mass_kg)) < step:
        vessel = on(sized_for(step := lower))
    while vessel.mass_kg < most_kg and _step_of(vessel.mass_kg) > step:
        vessel = on(sized_for(step := _step_of(vessel.mass_kg)))
    if vessel.mass_kg >= most_kg:
        raise CalculationError(f"The hull is too small to float {vessel.mass_kg / 1000:.1f} t.")
    return vessel


@remembered(32)
def _vessel(state: VesselState) -> Vessel:
    mesh, spec, before = hull_mesh(state.design.hull), state.design.arrangement, state.mass

    def trim_deg(vessel: Vessel) -> float:
        lcg_m, tcg_m, vcg_m = centre_of(vessel.parts)
        load = Load(mass_t=vessel.mass_kg / 1000, lcg_m=lcg_m, tcg_m=tcg_m, vcg_m=vcg_m)
        try:
            return math.degrees(float_freely(body_of(mesh), load, state.design.water.rho).trim)
        except CalculationError:  # it goes down by one end
            return math.copysign(45, mesh.middle[0] - lcg_m)

    lay, shift = partial(_weigh_vessel, state), before.layout.shift if before else 0.0
    is_stated = spec.deckhouses is not None and spec.engine_x_m is not None
    turns = len(state.propulsion.tried) if state.propulsion else 0
    if is_stated or turns >= BALANCING_TURNS:
        vessel = lay(shift)
        # Engines that are still growing trim it by the stern, and that asks for larger ones again.
        is_growing = before is not None and vessel.mass_kg > RUNAWAY_GROWTH * 1000 * before.full_load.mass_t
        if is_stated or (turns >= 2 * BALANCING_TURNS and not is_growing) or trim_deg(vessel) < RUNAWAY_TRIM_DEG:
            return vessel
    return balance(lay, trim_deg, shift, is_guess=state.propulsion is None)


def mass(state: VesselState) -> MassSection:
    vessel = _vessel(state)
    lines, items = vessel.built.lines, [part.item for part in vessel.parts]
    sums, fitted = sum_weights(WeightsRequest(weights=items)), calibration.fitted_constants()
    less_t, more_t = calibration.doubt_t(items, calibration.spread_of(state.basis.vessel_type, lines.length_m))
    if state.design.structure.lightship:
        less_t = more_t = 0
    pitch_radius_m, roll_radius_m = radii_m(vessel.parts, lines)
    return MassSection(
        **dict(sums),
        pitch_radius_m=pitch_radius_m,
        roll_radius_m=roll_radius_m,
        lightship_range_t=(sums.lightship.mass_t + less_t, sums.lightship.mass_t + more_t),
        displacement_range_t=(sums.full_load.mass_t + less_t, sums.full_load.mass_t + more_t),
        power_range=(1, 1) if state.design.propulsion.engine else (fitted["power_low"], fitted["power_high"]),
        remainder_kg_m3=vessel.remainder_kg_m3,
        length_m=lines.length_m,
        beam_m=lines.mesh.extents[1],
        depth_m=lines.deck_m - lines.base_m,
        weights=items,
        layout=vessel.layout,
    )


def _as_built(state: VesselState, vessel: Vessel) -> BuiltVessel:
    lines, sums = vessel.built.lines, sum_weights(WeightsRequest(weights=[part.item for part in vessel.parts]))
    return BuiltVessel(
        name=state.design.name,
        vessel_type=state.basis.vessel_type,
        hull="catamaran" if lines.hulls == 2 else "monohull",
        material=vessel.built.material.kind,
        length_m=lines.length_m,
        beam_m=float(lines.mesh.extents[1]),
        lightship_t=sums.lightship.mass_t,
        displacement_t=max(sums.full_load.mass_t, sums.lightship.mass_t),
    )


def _still_water(state: VesselState, vessel: Vessel) -> StillWater:
    masses = np.array([(p.mass_kg, p.place[0], p.length_m) for p in vessel.parts])
    return still_water(vessel.built.lines, masses, state.design.water.rho)


def _checks(state: VesselState, vessel: Vessel, loads: StillWater, deck: ArrangementResult) -> Iterator[Check]:
    """Besides those of the scantlings."""
    design, built = state.design, vessel.built
    strength_mpa = min(built.material.strength_mpa, built.material.tensile_mpa, built.material.compressive_mpa)
    yield at_most(
        asks.STILL_WATER_STRESS,
        max(map(abs, loads.bending_n_m)) / (100 * built.midship.modulus_cm2_m),
        design.structure.options.still_water_share * strength_mpa,
        unit="MPa",
        clause=Clause(rule="Carena", clause="hull girder", unverified=True),
    )
    yield from deck.checks
    yield from engine_room.checks(built.lines, vessel.plan.engines, vessel.layout.engine_room_x_m)
    liquids = state.propulsion.liquids if state.propulsion else []
    yield from tanks.capacity_checks(built.lines, design.arrangement.tanks, liquids)


def structure(state: VesselState) -> StructureSection:
    vessel = _vessel(state)
    scantlings, loads = describe_scantlings(vessel.built), _still_water(state, vessel)
    deck, own = arrange(vessel.plan.request), _as_built(state, vessel)
    nearest = nearest_vessels(own, state.design.structure)
    return StructureSection(
        method=scantlings.method,
        source=scantlings.source,
        warnings=[*scantlings.warnings, *_doubts(state, vessel), *far_from_the_fleet(own, nearest)],
        checks=[*scantlings.checks, *_checks(state, vessel, loads, deck)],
        scantlings=scantlings.model_copy(update={"checks": [], "warnings": []}),
        still_water=loads,
        arrangement=deck.model_copy(update={"checks": []}),
        safety_outfit=vessel.safety_outfit,
        nearest_vessels=nearest,
        bill_of_materials=bill_of(vessel.parts),
    )


def checks(state: VesselState) -> Section:
    """For a study's variant of which neither the members nor the price are asked."""
    vessel = _vessel(state)
    sizer, deck = vessel.built.sizer, arrange(vessel.plan.request)
    others = _checks(state, vessel, _still_water(state, vessel), deck)
    return Section(method=sizer.spec.rule, source=sizer.book.RULE, checks=[*checks_of(vessel.built), *others])


def sketch(state: VesselState) -> SketchSection:
    return SketchSection(mass=mass(state), arrangement=_vessel(state).plan.deck)
