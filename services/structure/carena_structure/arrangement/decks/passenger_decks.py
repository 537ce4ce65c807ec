"""The passengers' floors of given houses, laid out together and brought to the number aboard."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

from carena.models.layout import Deckhouse
from carena.models.structure.arrangement import ArrangementRequest
from carena_structure.arrangement.decks import seating_rules as seating
from carena_structure.arrangement.decks.deck_cargo import wanted_aft_m
from carena_structure.arrangement.decks.floors import (
    SLACK_M,
    STEP_M,
    TOUCHING_M,
    WALL_M,
    Patch,
    extent,
    floor_of,
    gaps,
    grown,
    hosts,
    hull_floor,
    length_at,
    middle,
    overlaps,
    roof_of,
    stands_at,
)
from carena_structure.arrangement.decks.seat_plan import (
    FOR_EACH_CROSS_AISLE,
    PASSAGE_M,
    Room,
    banks_of,
    fill_with_seats,
    pitch_m,
    place_amenities,
    place_helm,
)
from carena_structure.arrangement.decks.stairs import place_stairs
from carena_structure.hull_strips import Strips

SEATED_HEAD_M = 1.0  # under a raked end, seats stop where the wall is this high
RAIL_M = 0.1
OPEN_DECK = (0.04, 0.75)  # shares of the length
STAIR_ROWS = 2  # that an open deck's stairs take


def _saloon(lines: Strips, r: ArrangementRequest, house: Deckhouse, houses: Sequence[Deckhouse]) -> Room:
    under = hosts(house, house.z_m[0], houses)
    floor = floor_of(house).between(grown(length_at(house, SEATED_HEAD_M), -WALL_M)).inset(WALL_M)
    floor = floor.within(hull_floor(lines, house.z_m[0]))
    return Room(floor, banks_of(floor, r, house.length_m), house, bool(under), [roof_of(each) for each in under])


def open_length_m(r: ArrangementRequest, across: int, *, upper: bool) -> float:
    """That the open seats need, with a passage behind the house."""
    rows = math.ceil(round(r.open_share * r.passengers) / max(across, 1))
    passage, crossings = math.ceil(PASSAGE_M / pitch_m(r)), (across > 8) + rows * across // FOR_EACH_CROSS_AISLE
    return rows and (rows + passage + STAIR_ROWS * upper * (1 + rows // 6)) * pitch_m(r) + PASSAGE_M * crossings


def _open_deck(lines: Strips, r: ArrangementRequest, houses: Sequence[Deckhouse], saloons: list[Room]) -> Room | None:
    """The longest clear stretch of the top passenger deck, where seats are wanted in the open."""
    lower = max(
        (room.house for room in saloons if room.house and not room.upper), key=lambda h: h.length_m, default=None
    )
    has_upper = any(room.upper for room in saloons)
    upper = lower is not None and (has_upper or r.passenger_decks == 2)
    whole = not saloons or (upper and not has_upper and not r.open_share)
    if not (whole or r.open_share):
        return None
    deck = hull_floor(lines, lines.deck_m).between((lines.at(OPEN_DECK[0]), lines.at(OPEN_DECK[1])))
    deck = roof_of(lower) if lower and upper else deck.between((deck.x_m[0] + wanted_aft_m(lines, r), math.inf))
    standing = [house for house in houses if stands_at(house, deck.z_m)]
    if not (clear := gaps(deck.x_m, [house.x_m for house in standing])):
        return None
    floor = deck.between(max(clear, key=extent)).inset(RAIL_M)
    forward = not any(abs(house.x_m[1] - floor.x_m[0]) < TOUCHING_M for house in standing)
    if not whole:
        length_m = open_length_m(r, banks_of(floor, r, extent(floor.x_m)).count, upper=upper) + SLACK_M
        aft_m, fore_m = floor.x_m
        floor = floor.between((fore_m - length_m, fore_m) if forward else (aft_m, aft_m + length_m))
    room = Room(floor, banks_of(floor, r, extent(floor.x_m)), None, upper)
    aft_m, fore_m = floor.x_m
    for x_m in ((aft_m, aft_m + PASSAGE_M), (fore_m - PASSAGE_M, fore_m)):
        way = room.patch("cross_aisle", x_m, floor.across(x_m))
        if (
            extent(way.y_m) > 0
            and room.is_free(way)
            and any(overlaps(way._replace(x_m=grown(x_m, 0.1)), h) for h in standing)
        ):
            room.laid.append(way)
    return room


def _stand(room: Room, people: int) -> None:
    """Benches give way to standing room, row by row from aft."""
    benches = sorted((each for each in room.laid if each.kind == "seats"), key=lambda each: each.x_m)
    for _, row in groupby(benches, key=lambda each: each.x_m):
        for bench in row if people > 0 else ():
            room.laid[room.laid.index(bench)] = standing = bench._replace(kind="standing", across=1)
            people -= seating.places(standing)


def lay_out(lines: Strips, r: ArrangementRequest, houses: Sequence[Deckhouse]) -> list[Room]:
    """With every seat that fits, the lowest floor first."""
    rooms = [_saloon(lines, r, house, houses) for house in houses if house.use == "passengers"]
    rooms += filter(None, [_open_deck(lines, r, houses, rooms)])
    rooms.sort(key=lambda room: (room.floor.z_m, room.house is None, -extent(room.floor.x_m), room.floor.x_m))
    for room in rooms:
        others = (h for h in houses if h.use != "passengers" and h.enclosed and stands_at(h, room.floor.z_m))
        room.obstacles += [room.patch("house", house.x_m, house.y_m) for house in others]
    if rooms and not any(house.use == "wheelhouse" for house in houses):
        place_helm(max(rooms, key=lambda room: (room.house is not None, room.floor.z_m, room.floor.x_m[1])))
    if not (rooms and r.passengers):
        return rooms
    toilets, chairs = (seating.one_a_hundred(stated, r.passengers) for stated in (r.toilets, r.wheelchair_places))
    place_amenities(rooms[0], r, toilets=toilets, wheelchairs=chairs)
    for room in reversed(rooms):
        under = [each for each in rooms if each.house and hosts(room.floor, room.floor.z_m, [each.house])]
        if room.upper and under:
            lower = max(under, key=lambda each: extent(each.floor.between(room.floor.x_m).x_m))
            place_stairs(lower, room, min(room.most_seats(r) + room.from_above, r.passengers))
        fill_with_seats(room, r, r.passengers)
        if room.upper and under:
            lower.from_above += room.from_above + sum(map(seating.places, room.laid))
    _stand(rooms[0], round(r.standing_share * r.passengers))
    return rooms


def _moment(patches: Sequence[Patch], y_m: float) -> float:
    return round(sum(seating.places(each) * (middle(each.y_m) - y_m) for each in patches), 5)


def seats_to_balance(rooms: Sequence[Room], y_m: float, allowed_moment: float) -> int:
    """Spare ones that it takes to bring the passengers' centre near the centreplane."""
    moment = _moment([each for room in rooms for each in room.laid], y_m)
    return int(max(abs(moment) - allowed_moment, 0) / max(0.4 * extent(rooms[0].floor.y_m), 0.1))


def _window_seats(room: Room, benches: list[Patch]) -> Iterator[tuple[Patch, Patch, list[Patch]]]:
    """Of the foremost benches along each side: the bench, its outermost seats, and what is left without them."""
    for side in (0, 1):
        edge_m = room.banks.aisles[-side][side]
        for bench in [each for each in benches if abs(each.y_m[1 - side] - edge_m) < TOUCHING_M][:2]:
            seat_m = (bench.y_m[1] - bench.y_m[0]) / bench.across
            gone = 2 if bench.across % 2 == 0 and seat_m < seating.SINGLE_SEAT_M else 1  # narrow ones are doubles
            cut_m = bench.y_m[1] - gone * seat_m if side else bench.y_m[0] + gone * seat_m
            spans = [(bench.y_m[0], cut_m), (cut_m, bench.y_m[1])]
            rest = bench._replace(y_m=spans[1 - side], across=bench.across - gone)
            yield bench, bench._replace(y_m=spans[side], across=gone), [rest] * bool(rest.across)


def _take_out_spare(room: Room, spare: int, moment: float, y_m: float, *, all_of_them: bool) -> int:
    """Whole rows from forward, then window seats from the heavier side. Returns how many are still spare."""
    benches = sorted((each for each in room.laid if each.kind == "seats"), key=lambda each: (-each.x_m[0], each.y_m))
    room.laid = [each for each in room.laid if each.kind != "seats"]
    while all_of_them and benches:
        row = [each for each in benches if each.x_m == benches[0].x_m]
        left, after = spare - sum(each.across for each in row), moment - _moment(row, y_m)
        if left < min(abs(after) / (0.3 * extent(room.floor.y_m)), 2 * room.banks.count):
            break
        room.laid += [each._replace(kind="spare") for each in row]
        spare, moment, benches = left, after, benches[len(row) :]
    while benches and (options := [each for each in _window_seats(room, benches) if each[1].across <= spare]):
        bench, gone, rest = min(options, key=lambda each: round(abs(moment - _moment([each[1]], y_m)), 4))
        if not all_of_them and abs(moment - _moment([gone], y_m)) >= abs(moment) - SLACK_M:
            break
        benches[benches.index(bench) : benches.index(bench) + 1] = rest
        room.laid.append(gone._replace(kind="spare"))
        spare, moment = spare - gone.across, moment - _moment([gone], y_m)
    room.laid += benches
    return spare


def _in_blocks(patches: Sequence[Patch]) -> list[Patch]:
    """Like benches, one behind another, become one space."""
    blocks: list[Patch] = []
    for patch in sorted(patches, key=lambda each: (each.floor_m, each.kind, each.y_m, each.x_m)):
        last = blocks[-1] if blocks and patch.kind in ("seats", "spare", "standing") else None
        alike = last and last._replace(x_m=patch.x_m, rows=1) == patch and last.rows < 200
        if last and alike and abs(last.x_m[1] - patch.x_m[0]) < SLACK_M:
            blocks[-1] = last._replace(x_m=(last.x_m[0], patch.x_m[1]), rows=last.rows + (patch.kind != "standing"))
        else:
            blocks.append(patch)
    return blocks


def passenger_spaces(lines: Strips, r: ArrangementRequest, houses: Sequence[Deckhouse]) -> list[Patch]:
    """One deck keeps only the seats that are needed. Two keep theirs, since the passengers may choose either."""
    rooms, y_m = lay_out(lines, r, houses), float(lines.mesh.middle[1])
    one_level = all(room.floor.z_m - rooms[0].floor.z_m < STEP_M or not room.upper for room in rooms)
    spare = sum(seating.places(each) for room in rooms for each in room.laid) - r.passengers
    for room in rooms:
        moment = _moment([each for other in rooms for each in other.laid], y_m)
        spare = _take_out_spare(room, spare, moment, y_m, all_of_them=one_level)
    return _in_blocks([each.tidied() for room in rooms for each in room.laid])
