"""Where the machinery and the payload lie."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from carena.constants import GRAVITY_M_S2, KNOT_M_S
from carena.models.design import Design
from carena.models.layout import Fixture
from carena.models.propulsion.equipment import Equipment
from carena.models.state import VesselState, needed
from carena.models.structure.arrangement import ArrangementResult
from carena_structure.arrangement.deck_plan import SEATED_M, STANDING_M
from carena_structure.arrangement.general import PROPELLERS, GeneralArrangement
from carena_structure.hull_strips import Strips
from carena_structure.weights.parts import Part, Place, buy_part

# The first turn's guess, a little under what the built vessels' runs settle at.
GUESSED_KG_PER_KW, GUESSED_KG_PER_KWH, GUESSED_KG_PER_N = 7.8, 0.26, 0.12
GUESSED_SYSTEMS, MOST_GUESSED_SHARE = 0.035, 0.38  # of the rest of the vessel, and of the whole


def machinery(lines: Strips, equipment: Sequence[Equipment], plan: GeneralArrangement) -> Iterator[Part]:
    """On the centreline, or equally to both sides. A catamaran's odd shaft is in its starboard hull."""

    def in_hull(x_m: float, share: float) -> Place:
        keel_m = float(lines.cuts[lines.strip(x_m)][:, :, 1].min(initial=lines.deck_m))
        return x_m, lines.mesh.middle[1], keel_m + share * (lines.deck_m - keel_m)

    roof = max(plan.deck.deckhouses, key=lambda house: house.length_m * house.width_m, default=None)
    places = {
        "engine_room": in_hull(plan.engine_x_m, 0.45),
        "transom": in_hull(lines.at(0.01), 0.9),
        "stern": in_hull(lines.at(PROPELLERS), 0.2),
        "bow": in_hull(lines.at(0.92), 0.2),
        "amidships": in_hull(plan.electrics_x_m, 0.45),
        "deckhouse": (*roof.middle[:2], roof.z_m[1]) if roof else in_hull(lines.at(0.5), 1),
    }
    for each in equipment:
        mass_kg, (x_m, y_m, z_m) = each.count * each.unit_mass_kg, places[each.place]
        if (each.commodity, each.place) == ("shafting", "stern"):  # it runs from the engine to the propeller
            x_m = (x_m + plan.engine_x_m) / 2
        if each.count % 2 and each.place not in ("deckhouse", "amidships"):  # no engine stands between two hulls
            y_m -= lines.spacing_m / 2 / each.count
        part = buy_part(
            each.name,
            each.group,
            each.commodity,
            mass_kg,
            (x_m, y_m, z_m),
            count=each.count,
            length_m=0.1 * lines.length_m,
            code=each.code,
            origin=each.origin,
            list_price=(each.unit_price, each.currency),
            hours_per_kg=0 if each.commodity == "fluids" else None,
        )
        yield replace(part, family=each.family)


def payload(lines: Strips, design: Design, luggage_kg: float, deck: ArrangementResult) -> Iterator[Part]:
    mission, seated, helm = design.mission, deck.passenger_centre, deck.helm
    cargo = design.arrangement.cargo_centre or deck.cargo_centre
    rows = [x_m for space in deck.spaces if space.kind == "seats" for x_m in space.x_m] or [0, 1]
    length_m, y_m = max(rows) - min(rows), lines.mesh.middle[1]
    yield Part("crew", "crew", mission.crew * mission.person_kg, (helm.x_m, y_m, helm.z_m - 0.6), origin="stated")
    yield Part(
        "passengers",
        "passengers",
        mission.passengers * mission.person_kg,
        (seated.x_m, seated.y_m, seated.z_m - SEATED_M + STANDING_M),  # the rules heel them standing
        length_m,
        origin="stated",
    )
    yield Part(
        "luggage",
        "luggage",
        mission.passengers * luggage_kg,
        (seated.x_m, seated.y_m, seated.z_m - 0.55),
        length_m,
        origin="stated",
    )
    x_m = lines.at(0.42)
    stowed = (cargo.x_m, cargo.y_m, cargo.z_m) if cargo else (x_m, y_m, lines.floor_m(x_m, x_m) + 0.5)
    whole = Part("cargo", "cargo", 1000 * mission.cargo_t, stowed, 0.3 * lines.length_m, origin="stated")
    stacks = [each for each in deck.fixtures if each.kind == "cargo"]
    yield from _in_stacks(whole, stacks) if len(stacks) > 1 else [whole]


def _in_stacks(cargo: Part, stacks: Sequence[Fixture]) -> Iterator[Part]:
    """Each bends the hull from its own place, and together they keep the cargo's centre."""
    volumes = np.array([each.length_m * each.width_m * (each.z_m[1] - each.z_m[0]) for each in stacks])
    shares, middles = volumes / volumes.sum(), np.array([each.middle for each in stacks])
    centres = middles - shares @ middles + cargo.place
    for stack, share, (x_m, y_m, z_m) in zip(stacks, shares.tolist(), centres.tolist(), strict=True):
        yield replace(cargo, mass_kg=share * cargo.mass_kg, place=(x_m, y_m, z_m), length_m=stack.length_m)


def machinery_guess(lines: Strips, state: VesselState, rest_kg: float, engine_x_m: float) -> Part:
    """Stands in for the machinery and its fuel in the spiral's first turn, which saves a turn or two. It errs low."""
    route = needed(state.route, "route")
    speed_m_s, hours = route.service_speed_kn * KNOT_M_S, route.under_way_h * route.trips_per_day
    froude = speed_m_s / (GRAVITY_M_S2 * (rest_kg / 1000) ** (1 / 3)) ** 0.5
    kw_per_kg = GRAVITY_M_S2 * min(0.025 * froude**2, 0.04 + 0.03 * froude, 0.14) * speed_m_s / 650
    share = min(kw_per_kg * (GUESSED_KG_PER_KW + GUESSED_KG_PER_KWH * min(hours, 24)), MOST_GUESSED_SHARE)
    mass_kg = rest_kg * (GUESSED_SYSTEMS + share / (1 - share)) + GUESSED_KG_PER_N * (
        state.design.propulsion.bollard_pull_n or 0
    )
    place = (engine_x_m, lines.mesh.middle[1], (lines.base_m + lines.deck_m) / 2)
    return Part("machinery, first guess", "machinery", mass_kg, place)
