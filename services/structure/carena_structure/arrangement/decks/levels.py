"""The decks that houses and spaces make, the floor that passengers can reach, and where they leave the vessel."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from carena.errors import InputError
from carena.models.base import Point
from carena.models.layout import Deck, Deckhouse, Fixture
from carena.models.structure.arrangement import ArrangementRequest, Space
from carena_structure.arrangement.decks.deck_cargo import cargo_load_kpa
from carena_structure.arrangement.decks.escape import Ways
from carena_structure.arrangement.decks.floors import (
    STEP_M,
    TOUCHING_M,
    Floor,
    Patch,
    box_corners,
    deck_edge,
    deck_z_m,
    extent,
    floor_of,
    hosts,
    house_around,
    middle,
    roof_of,
)
from carena_structure.arrangement.decks.seating_rules import places
from carena_structure.hull_strips import Strips

WALKING_KPA = 5.0
EMBARK_WITHIN, EMBARK_AT = (0.25, 0.65), 0.4  # shares of the length


def _thin_outline(floor: Floor) -> Floor:
    """Without the stations where its edge runs straight."""
    x_m, y_m = np.array(floor.stations_m), np.array(floor.port_m)
    bends = abs(np.diff(np.diff(y_m) / np.diff(x_m))) > 1e-4
    kept = [0, *(np.flatnonzero(bends) + 1), len(x_m) - 1]
    return Floor(x_m[kept].tolist(), np.array(floor.starboard_m)[kept].tolist(), y_m[kept].tolist(), floor.z_m)


def _usual_decks(lines: Strips, houses: Sequence[Deckhouse], spaces: Sequence[Patch]) -> Iterator[Deck]:
    """A roof that carries only a house for the crew is walked on only there."""
    yield Deck(id="main", name="main deck", level_m=lines.deck_m, outline_m=_thin_outline(deck_edge(lines)).corners)
    for house in houses:
        if house.z_m[0] < lines.deck_m - TOUCHING_M:
            yield Deck(
                id=f"{house.id} sole", name="sunken sole", level_m=house.z_m[0], outline_m=floor_of(house).corners
            )
        roof, above = roof_of(house), [each for each in houses if hosts(each, each.z_m[0], [house])]
        in_the_open = any(hosts(each, each.floor_m, [house]) and not house_around(each, houses) for each in spaces)
        whole = in_the_open or any(each.use == "passengers" for each in above)
        if above and not whole:
            x_m = (min(each.x_m[0] for each in above), max(each.x_m[1] for each in above))
            roof = roof.within(floor_of(above[0])) if len(above) == 1 else roof.between(x_m)
        if (above or whole) and extent(roof.x_m) > 0 and len(corners := roof.corners) > 2:
            name = "upper deck" if whole else "wheelhouse deck"
            yield Deck(id=f"{house.id} roof", name=name, level_m=roof.z_m, outline_m=corners, house_id=house.id)


def decks_of(
    lines: Strips, r: ArrangementRequest, houses: Sequence[Deckhouse], spaces: Sequence[Patch], loads: Sequence[Fixture]
) -> list[Deck]:
    """Those stated, and any other that the houses and spaces need. A stated load is kept."""
    stated, decks = r.decks or [], []
    for index, deck in enumerate(stated):
        if deck.house_id is not None and all(house.id != deck.house_id for house in houses):
            raise InputError("No deckhouse has this id.", pointer=f"/arrangement/decks/{index}/house_id")
    needed = [
        deck
        for deck in _usual_decks(lines, houses, spaces)
        if not any(each.id == deck.id or _is_the_same(each, deck) for each in stated)
    ]
    for deck in (*stated, *needed):
        if deck.load_kpa is None:
            load_kpa = max(
                WALKING_KPA, round(cargo_load_kpa(lines, r, loads, Floor.of(deck.outline_m, deck.level_m)), 3)
            )
            deck = deck.model_copy(update={"load_kpa": load_kpa})
        decks.append(deck)
    return decks


def _is_the_same(stated: Deck, usual: Deck) -> bool:
    x_m, y_m = np.mean(usual.outline_m, axis=0)
    return abs(stated.level_m - usual.level_m) <= TOUCHING_M and Floor.of(stated.outline_m, 0).covers(x_m, y_m)


def floor_under(lines: Strips, r: ArrangementRequest, houses: Sequence[Deckhouse], space: Space) -> float:
    """A stated space's level."""
    if space.deck_id is None:
        return lines.deck_m if space.floor_m is None else space.floor_m
    known = {"main": lines.deck_m} | {f"{house.id} sole": house.z_m[0] for house in houses}
    known |= {f"{house.id} roof": house.z_m[1] for house in houses} | {each.id: each.level_m for each in r.decks or ()}
    if space.deck_id not in known:
        pointer = f"/arrangement/spaces/{(r.spaces or []).index(space)}/deck_id"
        raise InputError("No deck has this id.", pointer=pointer)
    return known[space.deck_id] if space.floor_m is None else space.floor_m


def deck_under(space: Patch, decks: Sequence[Deck]) -> str | None:
    """The nearest in level, of those whose length it lies in."""

    def distance(deck: Deck) -> tuple[bool, float, str]:
        x_m = [x for x, _ in deck.outline_m]
        beside = not min(x_m) <= middle(space.x_m) <= max(x_m)
        return beside or deck.level_m > space.floor_m + STEP_M, abs(space.floor_m - deck.level_m), deck.id

    return min(decks, key=distance).id


def upper_floors(lines: Strips, decks: Sequence[Deck]) -> list[Floor]:
    upper = (each for each in decks if each.house_id or each.level_m > lines.deck_m + 1.5)
    return [Floor.of(each.outline_m, each.level_m) for each in sorted(upper, key=lambda each: each.id)]


def passenger_floors(lines: Strips, ways: Ways) -> list[Floor]:
    """Their houses, each upper deck with a place on it or a stair to it, and the main deck abreast of open places."""
    floors = [floor_of(house) for house in ways.houses if house.use == "passengers"]
    held = [each for each in ways.spaces if places(each)]
    reached = [*held, *(stair._replace(floor_m=top_m) for stair, top_m in ways.stairs.items())]
    floors += [
        deck
        for deck in ways.upper_decks
        if any(abs(each.floor_m - deck.z_m) <= STEP_M and deck.touches(each) for each in reached)
    ]
    for space in held:
        under = (each for each in floors if abs(each.z_m - space.floor_m) < 1.5)
        if not any(each.holds(space.x_m, space.y_m) for each in under):
            floors.append(Floor.of(box_corners(space), space.floor_m))
            if space.floor_m < lines.deck_m + 1.5:
                floors.append(replace(deck_edge(lines).between(space.x_m), z_m=space.floor_m))
    return floors or [deck_edge(lines)]


def embarkation(lines: Strips, ways: Ways) -> list[Point]:
    """At the deck's edge by the side doors of the middle body, or else a little aft of amidships."""
    doors = (each for each in ways.spaces if each.kind == "door" and extent(each.x_m) > extent(each.y_m))
    low = {round(middle(each.x_m), 6) for each in doors if each.floor_m < lines.deck_m + 1.5}
    stations_m = sorted(x_m for x_m in low if lines.at(EMBARK_WITHIN[0]) <= x_m <= lines.at(EMBARK_WITHIN[1]))
    return [
        Point(x_m=x_m, y_m=round(y_m, 6), z_m=round(deck_z_m(lines, x_m), 6))
        for x_m in stations_m or [round(lines.at(EMBARK_AT), 6)]
        for y_m in deck_edge(lines).at(x_m)
    ]
