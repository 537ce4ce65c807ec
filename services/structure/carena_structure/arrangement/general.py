"""The general arrangement of a design: engines, decks, bulkheads, tanks and the compartments that they make."""

import math
from dataclasses import dataclass

from carena.errors import InputError
from carena.geometry.compartments import Division, divide, sunken_rooms
from carena.geometry.envelope import envelope_of
from carena.geometry.partitions import partitions_of
from carena.models.base import Point
from carena.models.compartments import Subdivision
from carena.models.layout import Layout
from carena.models.state import VesselState, needed
from carena.models.structure.arrangement import ArrangementRequest, ArrangementResult, DeckSpec
from carena.solvers import between
from carena_structure.arrangement import tanks
from carena_structure.arrangement.bridge_deck import bridge_deck_of
from carena_structure.arrangement.bulkheads import (
    allowed_collision_shares,
    stated_bulkheads_x_m,
    usual_bulkheads_x_m,
    usual_collision_share,
)
from carena_structure.arrangement.deck_plan import SEATED_M, lay_decks
from carena_structure.arrangement.engine_room import Engines, place_engines
from carena_structure.arrangement.openings import usual_openings, well_edges
from carena_structure.hull_strips import Strips

# Shares of the length at a shift of -1, 0 and 1.
ENGINES_WITH_SHAFTS, ENGINES_AT_THE_STERN = (0.17, 0.28, 0.46), (0.13, 0.13, 0.26)
TANKS, BATTERIES = (0.1, 0.42, 0.75), (0.27, 0.5, 0.68)
PROPELLERS = 0.04  # of the length, whatever the shift
AIR_DRAFT_STEP_M, MASS_STEP = 0.05, 1.5


@dataclass(frozen=True)
class GeneralArrangement:
    request: ArrangementRequest
    deck: ArrangementResult  # not yet checked
    engines: Engines
    engine_x_m: float
    electrics_x_m: float
    layout: Layout


def _at(lines: Strips, shares: tuple[float, float, float], shift: float) -> float:
    return lines.at(round(between(shift, (-1, 0, 1), shares), 3))


def _engine_x_m(state: VesselState, lines: Strips, shift: float) -> float:
    """They move with the shift only while their bulkheads can move with them."""
    design = state.design
    if (stated_m := design.arrangement.engine_x_m) is not None:
        if not lines.aft_m < stated_m < lines.at(1):
            raise InputError("The engines lie outside the hull.", pointer="/arrangement/engine_x_m")
        return stated_m
    if state.subdivision and state.mass and state.mass.layout.engine_x_m is not None:
        return state.mass.layout.engine_x_m
    fixed = design.structure.bulkheads_x_m is not None or bool(design.arrangement.extra_bulkheads_x_m)
    fixed = fixed or design.propulsion.drive == "outboard"
    return _at(
        lines,
        ENGINES_WITH_SHAFTS if design.propulsion.drive in ("shaft", "azimuth") else ENGINES_AT_THE_STERN,
        0 if fixed else shift,
    )


def _electrics_x_m(stated_m: float | None, lines: Strips, shift: float) -> float:
    if stated_m is not None and not lines.aft_m < stated_m < lines.at(1):
        raise InputError("The generators and batteries lie outside the hull.", pointer="/arrangement/electrics_x_m")
    return _at(lines, BATTERIES, shift) if stated_m is None else stated_m


def _highest_m(state: VesselState, lines: Strips) -> float | None:
    """The air draft counts from the empty vessel's waterline, less a little for its trim."""
    if (limit_m := state.design.mission.air_draft_limit_m) is None:
        return None
    level_m = lines.level_m(1000 * state.mass.lightship.mass_t / state.design.water.rho) if state.mass else lines.base_m
    return lines.base_m + limit_m + AIR_DRAFT_STEP_M * (math.floor((level_m - lines.base_m) / AIR_DRAFT_STEP_M) - 2)


def _deck_request(state: VesselState, lines: Strips, engines: Engines, shift: float) -> ArrangementRequest:
    design, mission = state.design, state.design.mission
    return ArrangementRequest(
        **design.arrangement.part(DeckSpec),
        hull=design.hull,
        passengers=mission.passengers,
        crew=mission.crew,
        vessel_type=state.basis.vessel_type,
        service_area=state.basis.service_area if state.basis.is_stated else None,
        endurance_h=needed(state.route, "route").under_way_h if mission.route else mission.endurance_h,
        cargo_t=mission.cargo_t,
        cargo_centre=design.arrangement.cargo_centre,
        highest_m=_highest_m(state, lines),
        engines=engines.boxes,
        shift=shift,
    )


def _end_seats(deck: ArrangementResult, lines: Strips) -> list[Point]:
    spaces, middle_m = [each for each in deck.spaces if each.kind in ("seats", "standing")], float(lines.mesh.middle[1])
    corners = [
        (x_m, round(abs(y_m - middle_m), 6), y_m, SEATED_M + (lines.deck_m if each.floor_m is None else each.floor_m))
        for each in spaces
        for x_m in each.x_m
        for y_m in each.y_m
    ]
    ends = (max(corners, key=lambda each: (way * each[0], *each[1:])) for way in (-1, 1) if corners)
    return [Point(x_m=x_m, y_m=y_m, z_m=z_m) for x_m, _, y_m, z_m in ends]


def _collision_share(state: VesselState, lines: Strips, least_kg: float) -> float:
    """The mass counts in coarse steps, so that the bulkhead stays put as it settles, unless the rules move it."""
    rho, farthest = state.design.water.rho, state.design.stability.collision_bulkhead_max_ratio
    if state.mass is None:
        return usual_collision_share(lines, least_kg / rho)
    load = state.mass.full_load
    usual = usual_collision_share(lines, MASS_STEP ** math.floor(math.log(1000 * load.mass_t, MASS_STEP)) / rho)
    aft, fore = allowed_collision_shares(lines, load, rho, farthest)
    return min(max(usual, aft), fore)


def lay_out(state: VesselState, lines: Strips, shift: float, least_kg: float) -> GeneralArrangement:
    """`least_kg` is under the vessel's mass, and finds a light waterline."""
    design, spec, mesh, chosen = state.design, state.design.arrangement, lines.mesh, state.subdivision
    engine_x_m, electrics_x_m = _engine_x_m(state, lines, shift), _electrics_x_m(spec.electrics_x_m, lines, shift)
    engines = place_engines(lines, state.propulsion.equipment if state.propulsion else [], engine_x_m)
    deck = lay_decks(request := _deck_request(state, lines, engines, shift))
    share, least_m = (engine_x_m - lines.aft_m) / lines.length_m, engines.least_room_x_m[1] - engines.least_room_x_m[0]
    stated_m = chosen.bulkheads_x_m if chosen else design.structure.bulkheads_x_m
    if stated_m is None:
        collision = _collision_share(state, lines, least_kg)
        walls_m = usual_bulkheads_x_m(lines, share, collision, spec.extra_bulkheads_x_m, least_m)
    else:
        walls_m = stated_bulkheads_x_m(lines, stated_m, spec.extra_bulkheads_x_m)
    room_m = (
        max([lines.aft_m, *(x for x in walls_m if x <= engine_x_m)]),
        min([lines.at(1), *(x for x in walls_m if x > engine_x_m)]),
    )
    flats = (chosen.flats if chosen else []) if spec.flats is None else spec.flats
    rooms = [*spec.compartments, *(chosen.foam if chosen else [])]
    parts = Subdivision(**spec.part(Subdivision) | {"flats": flats, "compartments": rooms})
    taken = [*engines.boxes, *rooms, *sunken_rooms(mesh, deck.deckhouses)]
    hold = tanks.Hold(lines, walls_m, room_m, flats, taken, _at(lines, TANKS, shift))
    liquids = state.propulsion.liquids if state.propulsion else []
    all_tanks = tanks.identify([*spec.tanks, *tanks.place_tanks(hold, liquids, spec.tanks)])
    assumed = usual_openings(lines, deck, engine_x_m, state.basis.vent_height_m, own_doors=spec.spaces is None)
    tops_m = [each.z_m[1] for each in (*deck.deckhouses, *deck.fixtures, *mesh.parts.gear)]
    layout = Layout(
        deck_height_m=lines.deck_m,
        keel_m=lines.base_m,
        centreplane_y_m=mesh.middle[1],
        bulkheads_x_m=walls_m,
        engine_room_x_m=room_m,
        engine_x_m=engine_x_m,
        propeller_x_m=lines.at(PROPELLERS),
        electrics_x_m=electrics_x_m,
        least_engine_room_x_m=engines.least_room_x_m,
        shift=shift,
        subdivision=parts,
        bridge_deck=bridge_deck_of(lines, design, deck.deckhouses),
        deckhouses=deck.deckhouses,
        decks=deck.decks,
        bulwarks=deck.bulwarks,
        fixtures=[*deck.fixtures, *mesh.parts.gear, *engines.boxes],
        tanks=all_tanks,
        openings=[
            *(assumed if spec.openings is None else spec.openings),
            *well_edges(lines, deck.deckhouses, spec.compartments),
        ],
        crowding_lever_m=deck.crowding_lever_m,
        crowds=deck.crowds,
        embarkation=deck.embarkation,
        helm=deck.helm,
        seats=_end_seats(deck, lines),
        top_m=max([mesh.high[2], lines.deck_m if spec.mast_top_m is None else spec.mast_top_m, *tops_m]),
    )
    division = Division(walls_m, parts, all_tanks, deck.deckhouses, room_m)
    compartments = divide(envelope_of(mesh, layout.bridge_deck, deck.deckhouses), division)
    divided = layout.model_copy(update={"compartments": compartments, "partitions": partitions_of(mesh, division)})
    return GeneralArrangement(request, deck, engines, engine_x_m, electrics_x_m, divided)
