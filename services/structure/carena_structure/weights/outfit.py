"""All that is aboard besides the structure and the tanks. The unit masses are round figures for small craft."""

from collections.abc import Iterator, Sequence

from carena.constants import GRAVITY_M_S2, KNOT_M_S
from carena.models.bom import Commodity
from carena.models.design import Design
from carena.models.propulsion.equipment import Equipment
from carena.models.state import VesselState, needed
from carena.models.structure.arrangement import ArrangementResult, SafetyItem
from carena.models.weights import WeightGroup
from carena_structure.arrangement.deck_plan import SEATED_M, STANDING_M, centre_of
from carena_structure.hull_strips import Strips
from carena_structure.scantlings.panels import WINDOW_SHARE, walls_m2
from carena_structure.weights.parts import Part, Place, buy_part

SPACE_KG: dict[str, tuple[str, Commodity, float]] = {
    "seats": ("passenger seat", "seat", 6),
    "toilet": ("toilet compartment", "outfit", 60),
    "door": ("door", "outfit", 20),
    "wheelhouse": ("helm console and instruments", "electrical", 50),
}
WINDOW_KG_M2, LINING_KG_M2 = 8, 3
# Times the cubic number L·B·D to the power given, with B summed over the hulls.
BY_SIZE: dict[str, tuple[WeightGroup, Commodity, float, float, float, float]] = {
    # name: group, commodity, factor, power, share of the length, share of the depth
    "anchor and mooring gear": ("outfit", "outfit", 1.2, 1, 0.85, 0.95),
    "rails, fenders and hatches": ("outfit", "outfit", 1.2, 1.15, 0.48, 1.1),
    "bilge, fire and fuel piping": ("machinery", "piping", 0.6, 1.15, 0.35, 0.4),
    "cables, batteries and lamps": ("electrical", "electrical", 1.8, 1, 0.4, 0.8),
}


def fittings(lines: Strips, deck: ArrangementResult, safety: Sequence[SafetyItem]) -> Iterator[Part]:
    depth_m, y_m = lines.deck_m - lines.base_m, lines.mesh.middle[1]
    cubic_m3 = lines.length_m * lines.hulls * lines.hull_beam_m * depth_m
    for name, (group, commodity, factor, power, along, up) in BY_SIZE.items():
        place = (lines.at(along), y_m, lines.base_m + up * depth_m)
        yield buy_part(name, group, commodity, factor * cubic_m3**power, place, length_m=lines.length_m)
    for kind, (name, commodity, unit_kg) in SPACE_KG.items():
        if spaces := [space for space in deck.spaces if space.kind == kind]:
            count, at = sum(each.rows * each.across for each in spaces), centre_of(spaces, 0.6, deck.helm)
            length_m = max(each.x_m[1] for each in spaces) - min(each.x_m[0] for each in spaces)
            yield buy_part(
                name,
                "outfit",
                commodity,
                count * unit_kg,
                (at.x_m, deck.passenger_centre.y_m if kind == "seats" else y_m, at.z_m),
                count=count,
                length_m=length_m,
            )
    for house in (house for house in deck.deckhouses if house.enclosed):
        glass_m2, floor_m2 = WINDOW_SHARE * sum(walls_m2(lines, house)), house.length_m * house.width_m
        high = (*house.middle[:2], house.z_m[1] - 0.6)
        yield buy_part(
            "windows",
            "outfit",
            "window",
            WINDOW_KG_M2 * glass_m2,
            high,
            count=glass_m2,
            unit="m2",
            length_m=house.length_m,
        )
        yield buy_part(
            "flooring and lining",
            "outfit",
            "outfit",
            LINING_KG_M2 * floor_m2,
            house.middle,
            count=floor_m2,
            unit="m2",
            length_m=house.length_m,
        )
    at = deck.passenger_centre
    for item in safety:
        yield buy_part(
            item.name,
            "safety",
            "safety",
            item.count * item.unit_mass_kg,
            (at.x_m, y_m, at.z_m),
            count=item.count,
            length_m=lines.length_m / 2,
        )


def machinery(
    lines: Strips, equipment: Sequence[Equipment], engine_x_m: float, deck: ArrangementResult
) -> Iterator[Part]:
    """On the centreline, or equally to both sides. A catamaran's odd shaft is in its starboard hull."""

    def in_hull(x_m: float, share: float) -> Place:
        keel_m = float(lines.cuts[lines.strip(x_m)][:, :, 1].min(initial=lines.deck_m))
        return x_m, lines.mesh.middle[1], keel_m + share * (lines.deck_m - keel_m)

    roof = max(deck.deckhouses, key=lambda house: house.length_m * house.width_m, default=None)
    places = {
        "engine_room": in_hull(engine_x_m, 0.45),
        "transom": in_hull(lines.at(0.01), 0.9),
        "stern": in_hull(lines.at(0.04), 0.2),
        "amidships": in_hull(lines.at(0.5), 0.45),
        "deckhouse": (*roof.middle[:2], roof.z_m[1]) if roof else in_hull(lines.at(0.5), 1),
    }
    for each in equipment:
        mass_kg, (x_m, y_m, z_m) = each.count * each.unit_mass_kg, places[each.place]
        if each.count % 2 and each.place not in ("deckhouse", "amidships"):  # no engine stands between two hulls
            y_m -= lines.spacing_m / 2 / each.count
        yield buy_part(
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
        )


def payload(lines: Strips, design: Design, luggage_kg: float, deck: ArrangementResult) -> Iterator[Part]:
    mission, seated, helm, cargo = design.mission, deck.passenger_centre, deck.helm, design.arrangement.cargo_centre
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
        (seated.x_m, y_m, seated.z_m - 0.55),
        length_m,
        origin="stated",
    )
    x_m = lines.at(0.42)
    stowed = (cargo.x_m, cargo.y_m, cargo.z_m) if cargo else (x_m, y_m, lines.floor_m(x_m, x_m) + 0.5)
    yield Part("cargo", "cargo", 1000 * mission.cargo_t, stowed, 0.3 * lines.length_m, origin="stated")


def machinery_guess(lines: Strips, state: VesselState, rest_kg: float, engine_x_m: float) -> Part:
    """Stands in for the machinery and its fuel in the spiral's first turn, which saves a turn or two. It errs low."""
    route = needed(state.route, "route")
    speed_m_s, hours = route.service_speed_kn * KNOT_M_S, route.under_way_h * route.trips_per_day
    froude = speed_m_s / (GRAVITY_M_S2 * (rest_kg / 1000) ** (1 / 3)) ** 0.5
    kw_per_kg = GRAVITY_M_S2 * min(0.025 * froude**2, 0.04 + 0.03 * froude, 0.14) * speed_m_s / 650
    share = min(kw_per_kg * (7 + 0.26 * min(hours, 24)), 0.25)
    place = (engine_x_m, lines.mesh.middle[1], (lines.base_m + lines.deck_m) / 2)
    return Part("machinery, first guess", "machinery", rest_kg * share / (1 - share), place)
