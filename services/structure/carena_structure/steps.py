"""Structure's two steps of a design run: the masses in every turn, and the whole description once they settle."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from carena.checks import structure as asks
from carena.errors import CalculationError, InputError
from carena.geometry.shapes import hull_mesh
from carena.models.design import Design
from carena.models.findings import Caution, Clause, at_most
from carena.models.layout import Layout, Opening
from carena.models.state import VesselState, needed
from carena.models.structure.arrangement import (
    ArrangementRequest,
    ArrangementResult,
    DeckSpec,
    SafetyItem,
    SafetyRequest,
)
from carena.models.structure.scantlings import ScantlingSpec, ScantlingsRequest
from carena.models.structure.section import MassSection, StructureSection, WeightsRequest
from carena_structure.arrangement import safety_outfit, tanks
from carena_structure.arrangement.bulkheads import bulkheads_x_m
from carena_structure.arrangement.deck_plan import arrange
from carena_structure.arrangement.misplaced import low_openings, off_the_vessel
from carena_structure.hull_strips import Strips, strips_of
from carena_structure.scantlings.hull_girder import still_water
from carena_structure.scantlings.results import describe_scantlings
from carena_structure.scantlings.sizing import Built, build
from carena_structure.weights import outfit
from carena_structure.weights.fittings import buoyancy_foam, fittings
from carena_structure.weights.liquids import tank_parts
from carena_structure.weights.parts import Part, bill_of
from carena_structure.weights.takeoff import structure_parts
from carena_structure.weights.weight_list import sum_weights, weight_list, weight_warnings

MASS_STEP = 1.03  # scantlings are worked out for the mass rounded up to a power of this, so that turns can share them
FIRST_GUESS_KG_M2 = 12  # of the hull's skin, lighter than any structure
SILL_M, VENT_M = 0.15, 0.6  # above the deck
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
    deck: ArrangementResult
    safety_outfit: list[SafetyItem]
    layout: Layout
    parts: list[Part]
    estimates: list[Part]  # before any was replaced


def _usual_openings(lines: Strips, deck: ArrangementResult, engine_x_m: float) -> Iterator[Opening]:
    """A vent over each engine, and the doors."""
    y_m, z_m = lines.centres_y_m[0] + (lines.hulls == 1) * lines.hull_beam_m / 3, lines.floor_m(engine_x_m, engine_x_m)
    yield Opening(name="engine room vent", x_m=engine_x_m, y_m=y_m, z_m=z_m + VENT_M)
    for door in (space for space in deck.spaces if space.kind == "door"):
        z_m = max(door.floor_m or 0, lines.deck_m) + SILL_M
        yield Opening(name="door sill", x_m=sum(door.x_m) / 2, y_m=max(door.y_m, key=abs), z_m=z_m)


def _layout(state: VesselState, lines: Strips, deck: ArrangementResult, least_kg: float) -> tuple[Layout, float]:
    """With the engines' place."""
    spec, shafts = state.design.arrangement, state.design.propulsion.drive == "shaft"
    engine_x_m = lines.at(0.28 if shafts else 0.13) if spec.engine_x_m is None else spec.engine_x_m
    if not lines.aft_m < engine_x_m < lines.at(1):
        raise InputError("The engines lie outside the hull.", pointer="/arrangement/engine_x_m")
    walls_m = bulkheads_x_m(
        lines,
        state.design.structure.bulkheads_x_m,
        (engine_x_m - lines.aft_m) / lines.length_m,
        least_kg / state.design.water.rho,
    )
    room_m = (
        max([lines.aft_m, *(x for x in walls_m if x <= engine_x_m)]),
        min([lines.at(1), *(x for x in walls_m if x > engine_x_m)]),
    )
    liquids = state.propulsion.liquids if state.propulsion else []
    homeless = [liquid for liquid in liquids if all(tank.contents != liquid.contents for tank in spec.tanks)]
    layout = Layout(
        deck_height_m=lines.deck_m,
        bulkheads_x_m=walls_m,
        engine_room_x_m=room_m,
        deckhouses=deck.deckhouses,
        tanks=tanks.identify([*spec.tanks, *tanks.place_tanks(lines, homeless, room_m, deck.deckhouses)]),
        openings=list(_usual_openings(lines, deck, engine_x_m)) if spec.openings is None else spec.openings,
        crowding_lever_m=deck.crowding_lever_m,
        top_m=max([lines.mesh.high[2], spec.mast_top_m or lines.deck_m, *(house.z_m[1] for house in deck.deckhouses)]),
    )
    return layout, engine_x_m


def _without_replaced_liquids(layout: Layout, parts: list[Part]) -> Layout:
    """A tank whose contents a stated weight replaces holds nothing more."""
    held = {part.tank_id for part in parts}
    emptied = [tank if tank.id in held else tank.model_copy(update={"fill": 0}) for tank in layout.tanks]
    return layout.model_copy(update={"tanks": emptied})


def _doubts(design: Design, vessel: Vessel) -> Iterator[Caution]:
    lines = vessel.built.lines
    yield from [ASSUMED_OPENINGS] * (design.arrangement.openings is None)
    yield from [ODD_SHAFT] * (lines.hulls == 2 and design.propulsion.shafts % 2)
    yield from weight_warnings(vessel.estimates, design)
    yield from off_the_vessel(design, lines, vessel.layout)
    yield from low_openings(design, lines)


def _vessel(state: VesselState) -> Vessel:
    design, mission, lines = state.design, state.design.mission, strips_of(hull_mesh(state.design.hull))
    deck = arrange(
        ArrangementRequest(**design.arrangement.part(DeckSpec), hull=design.hull, passengers=mission.passengers)
    )
    payload = list(outfit.payload(lines, design, state.basis.luggage_kg, deck))
    # A first guess that leaves out the machinery is the same in every turn, and so is what is worked out from it.
    least_kg = FIRST_GUESS_KG_M2 * sum(skin.area_m2.sum() for skin in lines.skins) + sum(
        part.mass_kg for part in payload
    )
    layout, engine_x_m = _layout(state, lines, deck, least_kg)
    aboard = SafetyRequest(
        length_m=lines.length_m, people=mission.passengers + mission.crew, engines=design.propulsion.shafts
    )
    lifesaving = safety_outfit.outfit(aboard).items
    others = [
        *outfit.machinery(lines, state.propulsion.equipment if state.propulsion else [], engine_x_m, deck),
        *fittings(lines, deck, lifesaving),
        *buoyancy_foam(layout.compartments),
        *(
            part
            for i, tank in enumerate(layout.tanks)
            for part in tank_parts(lines, tank, i < len(design.arrangement.tanks))
        ),
        *payload,
    ]
    spec = design.structure.part(ScantlingSpec) | {"bulkheads_x_m": layout.bulkheads_x_m, "deckhouses": deck.deckhouses}
    speed_kn = (state.propulsion and state.propulsion.design_speed_kn) or needed(state.route, "route").service_speed_kn
    spec |= {
        "hull": design.hull,
        "water": design.water,
        "speed_kn": speed_kn,
        "wave_height_m": state.basis.wave_height_m,
    }

    def sized_for(mass_kg: float) -> Built:
        design_t = MASS_STEP ** math.ceil(math.log(max(mass_kg, 1) / 1000, MASS_STEP))
        return build(ScantlingsRequest(**spec, mass_t=design_t), (engine_x_m - lines.aft_m) / lines.length_m)

    built = sized_for(least_kg)
    if state.propulsion is None:
        rest_kg = built.mass_kg + sum(part.mass_kg for part in others)
        others.append(outfit.machinery_guess(lines, state, rest_kg, engine_x_m))
    while True:
        parts = weight_list(estimates := [*structure_parts(built), *others], design, lines.length_m)
        if (mass_kg := sum(part.mass_kg for part in parts)) >= design.water.rho * lines.mesh.volume_m3:
            raise CalculationError(f"The hull is too small to float {mass_kg / 1000:.1f} t.")
        if mass_kg <= built.sizer.craft.mass_kg:
            return Vessel(built, deck, lifesaving, _without_replaced_liquids(layout, parts), parts, estimates)
        built = sized_for(mass_kg * (1 + 1e-9))


def mass(state: VesselState) -> MassSection:
    vessel = _vessel(state)
    lines, items = vessel.built.lines, [part.item for part in vessel.parts]
    return MassSection(
        **dict(sum_weights(WeightsRequest(weights=items))),
        length_m=lines.length_m,
        beam_m=lines.mesh.extents[1],
        depth_m=lines.deck_m - lines.base_m,
        weights=items,
        layout=vessel.layout,
    )


def structure(state: VesselState) -> StructureSection:
    design, vessel = state.design, _vessel(state)
    built, scantlings = vessel.built, describe_scantlings(vessel.built)
    loads = still_water(
        built.lines, np.array([(p.mass_kg, p.place[0], p.length_m) for p in vessel.parts]), design.water.rho
    )
    strength_mpa = min(built.material.strength_mpa, built.material.tensile_mpa, built.material.compressive_mpa)
    stress = at_most(
        asks.STILL_WATER_STRESS,
        max(map(abs, loads.bending_n_m)) / (100 * built.midship.modulus_cm2_m),
        design.structure.options.still_water_share * strength_mpa,
        unit="MPa",
        clause=Clause(rule="Carena", clause="hull girder", unverified=True),
    )
    liquids = state.propulsion.liquids if state.propulsion else []
    return StructureSection(
        method=scantlings.method,
        source=scantlings.source,
        warnings=[*scantlings.warnings, *_doubts(design, vessel)],
        checks=[
            *scantlings.checks,
            stress,
            *vessel.deck.checks,
            *tanks.capacity_checks(built.lines, design.arrangement.tanks, liquids),
        ],
        scantlings=scantlings.model_copy(update={"checks": [], "warnings": []}),
        still_water=loads,
        arrangement=vessel.deck.model_copy(update={"checks": []}),
        safety_outfit=vessel.safety_outfit,
        bill_of_materials=bill_of(vessel.parts),
    )
