"""Checks that everything stands on the vessel, and that no two things want the same room."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from carena.checks import arrangement as asks
from carena.models.findings import Check, Clause, at_most
from carena.models.layout import Deckhouse, Fixture
from carena_structure.arrangement.decks.escape import WALKED_ON, Ways
from carena_structure.arrangement.decks.floors import (
    STEP_M,
    TOUCHING_M,
    WALKWAYS,
    WALL_M,
    Patch,
    approach,
    floor_of,
    grown,
    house_around,
    hull_floor,
    length_at,
    meets,
    overlaps,
    stands_at,
)
from carena_structure.arrangement.decks.seating_rules import HEADROOM_M, SEATING
from carena_structure.hull_strips import Strips

FIT = Clause(rule="Carena", clause="layout")
FOR_GEAR = ("cargo", "vehicles", "working_deck", "spare", "door")
OVERHANG_M = 0.05


def _same_floor(a: Patch, b: Patch) -> bool:
    return abs(a.floor_m - b.floor_m) < 1


def _in_the_way(fixture: Fixture, space: Patch) -> bool:
    return overlaps(fixture, space) and meets(fixture.z_m, (space.floor_m, space.floor_m + HEADROOM_M))


def _through_a_wall(space: Patch, house: Deckhouse) -> bool:
    floor = floor_of(house)
    inside = house.z_m[0] - STEP_M <= space.floor_m < house.z_m[1] - STEP_M and house.enclosed
    return inside and floor.touches(space) and not floor.holds(space.x_m, space.y_m)


def _in_a_house(fixture: Fixture, house: Deckhouse) -> bool:
    """Through its wall or roof. What stands wholly inside is furniture."""
    if not (house.enclosed and meets(fixture.z_m, house.z_m)):
        return False
    floor = floor_of(house).between(length_at(house, max(fixture.z_m[0] - house.z_m[0], 0)))
    return floor.touches(fixture) and not floor.holds(fixture.x_m, fixture.y_m)


def _overlaps(ways: Ways) -> int:
    """Aisles may cross each other."""
    spaces = [each for each in ways.spaces if each.kind not in ("door", "spare")]
    wells = [stair._replace(floor_m=top_m) for stair, top_m in ways.stairs.items() if top_m > stair.floor_m]
    found = sum(
        overlaps(a, b) and _same_floor(a, b) and not {a.kind, b.kind} <= {*WALKWAYS}
        for a, b in combinations([*spaces, *wells], 2)
    )
    found += sum(
        _through_a_wall(space, house) for space in spaces if space.kind not in WALKWAYS for house in ways.houses
    )
    found += sum(_in_the_way(each, space) for each in ways.fixtures for space in spaces if space.kind not in FOR_GEAR)
    found += sum(_in_a_house(each, house) for each in ways.fixtures for house in ways.houses)
    return found + sum(overlaps(a, b) and meets(a.z_m, b.z_m) for a, b in combinations(ways.fixtures, 2))


def _is_blocked(door: Patch, ways: Ways) -> bool:
    way, own = approach(door), house_around(door, ways.houses)
    # The helm and the cabins of a house of their own are what its door leads to.
    solid = [
        each for each in ways.spaces if each.kind not in WALKED_ON and _same_floor(each, door) and overlaps(each, way)
    ]
    solid = [each for each in solid if each.kind not in ("wheelhouse", "cabin") or (own and own.use == "passengers")]
    solid = [each for each in solid if ways.stairs.get(each) != each.floor_m]
    reach = approach(door, WALL_M + TOUCHING_M)
    shut = (
        h
        for h in ways.houses
        if h.enclosed and h.use == "other" and stands_at(h, door.floor_m) and not overlaps(h, reach)
    )
    return (
        bool(solid)
        or any(_in_the_way(each, way) for each in ways.fixtures)
        or any(floor_of(h).touches(way) for h in shut)
    )


def _is_off_deck(lines: Strips, space: Patch, ways: Ways) -> bool:
    """Beyond the hull's edge, or at a level where there is no floor."""
    x_m = grown(space.x_m, -TOUCHING_M)
    if space.kind == "door":
        return hull_floor(lines, lines.deck_m).overhang_m(x_m, space.y_m) > OVERHANG_M
    if hull_floor(lines, min(space.floor_m, lines.deck_m)).overhang_m(x_m, space.y_m) > OVERHANG_M:
        return True
    if (
        space.floor_m
        <= float(lines.deck_z_m[lines.strip(x_m[0]) : lines.strip(x_m[1]) + 1].max(initial=lines.deck_m)) + STEP_M
    ):
        return space.floor_m < lines.base_m
    if any(
        house.z_m[0] - STEP_M <= space.floor_m < house.z_m[1] - 1 and floor_of(house).touches(space)
        for house in ways.houses
    ):
        return False
    return not any(abs(deck.z_m - space.floor_m) <= STEP_M and deck.holds(x_m, space.y_m) for deck in ways.upper_decks)


def _is_adrift(lines: Strips, house: Deckhouse, ways: Ways) -> bool:
    """Its floor is under the keel, or it stands on nothing."""
    deck_m = float(lines.deck_z_m[lines.strip(house.x_m[0]) : lines.strip(house.x_m[1]) + 1].max())
    if house.z_m[0] <= max(deck_m, lines.deck_m) + STEP_M:
        return house.z_m[0] < lines.base_m
    under = (each for each in ways.houses if each.z_m[0] < house.z_m[0] <= each.z_m[1] + STEP_M)
    decks = (each for each in ways.upper_decks if abs(each.z_m - house.z_m[0]) <= STEP_M)
    on_pillars = not house.enclosed and house.use != "passengers"  # a canopy, given by its roof alone
    in_the_mesh = house.z_m[0] <= lines.mesh.high[2] + STEP_M and lines.mesh.high[2] > lines.deck_z_m.max() + 1
    carried = any(map(floor_of(house).touches, under)) or any(deck.touches(house) for deck in decks)
    return not (carried or on_pillars or in_the_mesh)


def _overhang_m(lines: Strips, house: Deckhouse) -> float:
    deck, floor = hull_floor(lines, lines.deck_m), floor_of(house)
    stations_m = [*floor.stations_m, *(x_m for x_m in deck.stations_m if house.x_m[0] < x_m < house.x_m[1])]
    return max(deck.overhang_m((x_m, x_m), floor.at(x_m)) for x_m in stations_m)


def checks(lines: Strips, ways: Ways, engines: Sequence[Fixture]) -> Iterator[Check]:
    yield at_most(asks.OVERLAPS, _overlaps(ways), 0, unit="", clause=SEATING)
    off_deck = sum(_is_off_deck(lines, each, ways) for each in ways.spaces)
    gear = (each for each in ways.fixtures if each.kind != "ramp")
    off_deck += sum(hull_floor(lines, lines.deck_m).overhang_m(each.x_m, each.y_m) > OVERHANG_M for each in gear)
    yield at_most(asks.OFF_THE_DECK, off_deck, 0, unit="", clause=SEATING)
    if doors := [each for each in ways.spaces if each.kind == "door"]:
        yield at_most(asks.BLOCKED_DOORS, sum(_is_blocked(door, ways) for door in doors), 0, unit="", clause=FIT)
    if ways.houses:
        overhang_m = round(max(0, *(_overhang_m(lines, house) for house in ways.houses)), 4)
        yield at_most(asks.HOUSE_OVERHANG, overhang_m, OVERHANG_M, unit="m", clause=FIT)
        yield at_most(asks.HOUSES_ADRIFT, sum(_is_adrift(lines, h, ways) for h in ways.houses), 0, unit="", clause=FIT)
    if engines and ways.houses:
        over = [(each, house) for each in engines for house in ways.houses if floor_of(house).touches(each)]
        cut_m = max([0, *(each.z_m[1] - house.z_m[0] for each, house in over if house.use != "other")])
        yield at_most(asks.FLOOR_THROUGH_ENGINES, round(cut_m, 4), 0, unit="m", clause=FIT)
