"""The decks' layout, made or checked, and what the other disciplines take from it.

Houses, spaces, fixtures and decks are settled in turn, each as stated or from those before it. All else follows from
them alone, so a layout gives the same result whether Carena made it or the user stated it.
"""

import math
from collections.abc import Iterator, Sequence

from carena.checks import arrangement as asks
from carena.geometry.shapes import hull_mesh
from carena.memo import remembered
from carena.models.base import Point
from carena.models.findings import STATED_LIMIT, Caution, Check, at_least, outside
from carena.models.layout import Bulwark, Deckhouse, Fixture
from carena.models.structure.arrangement import ArrangementRequest, ArrangementResult, Space
from carena_structure.arrangement import safety_outfit
from carena_structure.arrangement.decks import clashes, crowding, deck_cargo, escape, helm_view, levels, seating_rules
from carena_structure.arrangement.decks.crew_houses import (
    TALLEST_WHEELHOUSE_M,
    cabins_wanted,
    crew_spaces,
    working_houses,
)
from carena_structure.arrangement.decks.crowding import SEATED_M as SEATED_M
from carena_structure.arrangement.decks.crowding import STANDING_M as STANDING_M
from carena_structure.arrangement.decks.deck_gear import Site, place_gear, place_ramp, usual_bulwarks, working_deck
from carena_structure.arrangement.decks.floors import Patch, house_around, hull_floor, middle, tidy
from carena_structure.arrangement.decks.house_shapes import volume_m3
from carena_structure.arrangement.decks.passenger_decks import passenger_spaces
from carena_structure.arrangement.decks.saloons import MIDDLE, passenger_houses
from carena_structure.hull_strips import Strips, strips_of

LOADS = ("cargo", "vehicle")
EYE_MARGIN_M = 0.1


def _in_order(houses: Sequence[Deckhouse]) -> list[Deckhouse]:
    return sorted(houses, key=lambda house: (house.z_m, house.x_m, house.y_m, house.model_dump_json()))


def _with_ids(houses: Sequence[Deckhouse]) -> list[Deckhouse]:
    """Numbered from the lowest, whatever the order of the list."""
    free = (name for n in range(1, 2 * len(houses) + 1) if (name := f"H{n}") not in {house.id for house in houses})
    ids = {id(house): house.id or next(free) for house in _in_order(houses)}
    return [house.model_copy(update={"id": ids[id(house)]}) for house in houses]


def _spaces(lines: Strips, r: ArrangementRequest, houses: Sequence[Deckhouse]) -> list[Patch]:
    if r.spaces is not None:
        return [Patch.of(each, levels.floor_under(lines, r, houses, each)) for each in r.spaces]
    spaces = passenger_spaces(lines, r, houses) + crew_spaces(r, houses)
    spaces += deck_cargo.cargo_spaces(lines, r, houses, spaces)
    return spaces + working_deck(lines, r, houses, spaces)


def _fixtures(lines: Strips, r: ArrangementRequest, houses: Sequence[Deckhouse], spaces: list[Patch]) -> list[Fixture]:
    """Cargo is stowed even where the fixtures are stated, unless it is among them."""
    if r.fixtures is None:
        return place_gear(Site(lines, r, houses, spaces, deck_cargo.cargo_fixtures(lines, r, spaces)))
    stowed = any(each.kind in LOADS for each in r.fixtures)
    return [*r.fixtures, *([] if stowed else deck_cargo.cargo_fixtures(lines, r, spaces))]


def _helm(spaces: Sequence[Patch], fallback: Point) -> Point:
    """The highest, and then the foremost."""
    helms = [each for each in spaces if each.kind == "wheelhouse"]
    if not (helm := max(helms, key=lambda each: (each.floor_m, each.x_m[::-1], each.y_m), default=None)):
        return fallback
    x_m, y_m, z_m = (round(v, 6) + 0.0 for v in (middle(helm.x_m), middle(helm.y_m), helm.floor_m + helm_view.EYE_M))
    return Point(x_m=x_m, y_m=y_m, z_m=z_m)


def _bulwarks(lines: Strips, r: ArrangementRequest, houses: Sequence[Deckhouse]) -> list[Bulwark]:
    return lines.mesh.parts.bulwarks or usual_bulwarks(lines, r, houses) if r.bulwarks is None else r.bulwarks


def _put_to_use(found: Sequence[Deckhouse], r: ArrangementRequest) -> list[Deckhouse]:
    """The houses of the hull's file. The highest is the wheelhouse, unless the passengers need it."""
    highest, floors_m2 = max(found, key=lambda house: house.z_m[1]), [house.length_m * house.width_m for house in found]
    is_helm = not r.passengers or highest.length_m * highest.width_m < max(floors_m2) / 3
    others = "passengers" if r.passengers else "crew"
    return [
        house.model_copy(update={"use": "wheelhouse" if is_helm and house is highest else others}) for house in found
    ]


def _amidships(lines: Strips) -> Point:
    return Point(x_m=lines.at(MIDDLE), y_m=lines.mesh.middle[1], z_m=lines.deck_m + 1)


@remembered(48)
def _with_a_view(lines: Strips, r: ArrangementRequest, houses: list[Deckhouse]) -> list[Deckhouse]:
    """With the wheelhouse raised until the helm sees over the bow and the cargo."""
    if not (wheelhouse := next((house for house in houses if house.use == "wheelhouse"), None)):
        return houses
    spaces = crew_spaces(r, houses)
    spaces += deck_cargo.cargo_spaces(lines, r, houses, spaces)
    site = Site(lines, r, houses, spaces, deck_cargo.cargo_fixtures(lines, r, spaces))
    place_ramp(site)
    helm = _helm(spaces, _amidships(lines))
    crests = helm_view.crests_ahead(lines, helm, houses, site.fixtures, _bulwarks(lines, r, houses))
    needed_m = helm_view.eye_needed_m(lines, helm.x_m, crests) + EYE_MARGIN_M
    if needed_m <= helm.z_m:
        return houses
    top_m = min(needed_m - helm_view.EYE_M + TALLEST_WHEELHOUSE_M, wheelhouse.z_m[1] + 2.5)
    top_m = max(min(top_m, math.inf if r.highest_m is None else r.highest_m), wheelhouse.z_m[1])
    z_m = tidy((wheelhouse.z_m[0], wheelhouse.z_m[0] + math.floor(1000 * (top_m - wheelhouse.z_m[0]) + 1e-4) / 1000))
    return [house.model_copy(update={"z_m": z_m}) if house is wheelhouse else house for house in houses]


def _outfit_checks(r: ArrangementRequest, fixtures: Sequence[Fixture]) -> Iterator[Check]:
    if r.vehicles:
        parked = sum(each.kind == "vehicle" for each in fixtures)
        yield at_least(asks.VEHICLE_PLACES, parked, r.vehicles, unit="", clause=STATED_LIMIT)
    if needed := safety_outfit.raft_places(r.service_area, r.passengers + r.crew):
        places = sum(each.persons for each in fixtures if each.kind == "liferaft")
        yield at_least(asks.LIFERAFT_PLACES, places, needed, unit="", clause=safety_outfit.LIFESAVING)


def _doubts(lines: Strips, r: ArrangementRequest, ways: escape.Ways) -> Iterator[Caution]:
    yield from outside(
        "structure.cabins_not_laid_out",
        sum(each.kind == "cabin" for each in ways.spaces),
        (cabins_wanted(r), None),
        subject="arrangement.cabins",
        message="The houses do not hold all the crew's cabins. The rest must go below deck, and are not weighed.",
        remedy="State a larger house for the crew, or add the cabins below deck to the weights.",
    )
    if r.vehicles:
        yield from outside(
            "structure.light_vehicles",
            r.cargo_t,
            (float(r.vehicles), None),
            subject="mission.cargo_t",
            unit="t",
            message="The vehicles weigh only what the cargo does, and that is under a tonne each.",
            remedy="Count the vehicles' mass in mission.cargo_t.",
        )
    in_hold = r.cargo_centre is not None and r.cargo_centre.z_m <= lines.deck_m
    if r.cargo_t and not in_hold and not any(each.kind in LOADS for each in ways.fixtures):
        yield Caution(
            code="structure.cargo_not_stowed",
            subject="mission.cargo_t",
            message="The deck is not clear where the cargo is weighed, so it is not drawn and catches no wind.",
            remedy="Leave deck clear for it, or state arrangement.cargo_centre in a hold.",
        )
    seats = [each for each in ways.spaces if each.kind == "seats" and not house_around(each, ways.houses)]
    standing = [each for each in ways.spaces if each.kind == "standing"]
    for name, share, spaces in (("open_share", r.open_share, seats), ("standing_share", r.standing_share, standing)):
        yield from outside(
            "structure.share_not_met",
            sum(map(seating_rules.places, spaces)),
            (0.9 * round(share * r.passengers), None),
            subject=f"arrangement.{name}",
            message="There is room for fewer of these places than were asked for.",
            remedy="Lower the share, or leave more deck clear for them.",
        )


def _plan(r: ArrangementRequest) -> tuple[Strips, ArrangementResult, escape.Ways]:
    """The engines bear only on the choice of houses, so the rest is kept while they grow."""
    lines, bare = strips_of(hull_mesh(r.hull)), r.model_copy(update={"engines": []})
    if r.deckhouses is not None:
        houses = r.deckhouses
    elif found := lines.mesh.parts.superstructure:
        houses = _put_to_use(found, r)
    else:
        houses = _with_a_view(lines, bare, passenger_houses(lines, r) if r.passengers else working_houses(lines, r))
    return lines, *_around(lines, bare, houses)


def lay_decks(r: ArrangementRequest) -> ArrangementResult:
    """With no checks and no warnings yet."""
    return _plan(r)[1]


def arrange(r: ArrangementRequest) -> ArrangementResult:
    lines, plan, ways = _plan(r)
    crests = helm_view.crests_ahead(lines, plan.helm, ways.houses, ways.fixtures, plan.bulwarks)
    checks = [
        *seating_rules.checks(r, ways.spaces, ways.houses),
        *clashes.checks(lines, ways, r.engines),
        *escape.checks(r, ways),
        *helm_view.checks(lines, plan.helm, ways.houses, ways.spaces, crests),
        *_outfit_checks(r, ways.fixtures),
    ]
    return plan.model_copy(update={"checks": checks, "warnings": list(_doubts(lines, r, ways))})


@remembered(48)
def _around(lines: Strips, r: ArrangementRequest, given: Sequence[Deckhouse]) -> tuple[ArrangementResult, escape.Ways]:
    amidships, listed_houses = _amidships(lines), _with_ids(given)
    houses = _in_order(listed_houses)
    spaces = sorted(listed_spaces := _spaces(lines, r, houses))
    listed_fixtures, bulwarks = _fixtures(lines, r, houses, spaces), _bulwarks(lines, r, houses)
    fixtures = sorted(listed_fixtures, key=lambda each: (each.x_m, each.y_m, each.z_m, each.kind))
    loads = [each for each in fixtures if each.kind in LOADS]
    decks = levels.decks_of(lines, r, houses, spaces, loads)
    ways = escape.Ways(houses, hull_floor(lines, lines.deck_m), levels.upper_floors(lines, decks), spaces, fixtures)
    helm, centre = _helm(spaces, amidships), crowding.passenger_centre(spaces, r.passengers) or amidships
    crowds = crowding.crowds(levels.passenger_floors(lines, ways), r.passengers, lines.mesh.middle[1], centre)
    plan = ArrangementResult(
        method="rows and aisles",
        source="NORMAM-02 and ABNT NBR 9050, as Roriz (2018) and the Manaus study (2017) quote them",
        deckhouses=listed_houses,
        spaces=[Space(**each._asdict(), deck_id=levels.deck_under(each, decks)) for each in listed_spaces],
        seats=sum(each.rows * each.across for each in spaces if each.kind == "seats"),
        capacity=sum(
            each.rows * each.across if each.kind == "spare" else seating_rules.places(each) for each in spaces
        ),
        passenger_centre=centre,
        helm=helm,
        crowding_lever_m=max([0, *(each.lever_m for each in crowds)]),
        enclosed_volume_m3=sum(volume_m3(house) for house in houses if house.enclosed),
        decks=decks,
        bulwarks=bulwarks,
        fixtures=listed_fixtures,
        crowds=crowds,
        embarkation=levels.embarkation(lines, ways),
        cargo_centre=deck_cargo.cargo_centre(lines, r, loads),
    )
    return plan, ways
