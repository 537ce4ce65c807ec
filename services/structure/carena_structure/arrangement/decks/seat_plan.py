"""Lays out one floor: toilets and wheelchairs aft, the helm forward, aisles to the doors, and seats in what is left."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from carena.models.layout import Deckhouse
from carena.models.structure.arrangement import DeckSpec
from carena_structure.arrangement.decks import escape
from carena_structure.arrangement.decks import seating_rules as seating
from carena_structure.arrangement.decks.floors import (
    SLACK_M,
    TOUCHING_M,
    WALKWAYS,
    WALL_M,
    Floor,
    Patch,
    Span,
    approach,
    around,
    extent,
    floor_of,
    gaps,
    grown,
    meets,
    middle,
    overlaps,
)

HELM_M, NARROWEST_HELM_M = (1.2, 0.85), 0.6  # length and width
PASSAGE_M, WIDEST_DOOR_M = 0.8, 1.4
WITHOUT_CROSS_AISLE, FOR_EACH_CROSS_AISLE = 110, 150  # seats


@dataclass(frozen=True)
class Banks:
    """A row of seats and its aisles, from starboard to port."""

    seats: list[list[Span]]
    aisles: list[Span]

    @property
    def count(self) -> int:
        return sum(map(len, self.seats))


@dataclass(eq=False)
class Room:
    """A floor for passengers, and what has been laid on it so far."""

    floor: Floor  # inside the walls, where there is headroom to sit
    banks: Banks
    house: Deckhouse | None
    upper: bool  # it is reached by stairs
    outside: Sequence[Floor] = ()  # the open deck that a door in its ends may lead to
    obstacles: list[Patch] = field(default_factory=list)  # other houses, and the wells of stairs
    laid: list[Patch] = field(default_factory=list)
    from_above: int = 0  # people who leave through it

    @property
    def enclosed(self) -> bool:
        return bool(self.house and self.house.enclosed)

    @property
    def has_stairs(self) -> bool:
        return any(each.kind == "stairs" for each in self.obstacles)

    def patch(self, kind: str, x_m: Span, y_m: Span, across: int = 1) -> Patch:
        return Patch(kind, x_m, y_m, self.floor.z_m, across)

    def is_free(self, patch: Patch) -> bool:
        met = (each for each in (*self.obstacles, *self.laid) if overlaps(patch, each))
        clear = all(each.kind in WALKWAYS and patch.kind in WALKWAYS for each in met)
        return clear and self.floor.holds(patch.x_m, patch.y_m)

    def most_seats(self, spec: DeckSpec) -> int:
        return self.banks.count * int(extent(self.floor.x_m) / pitch_m(spec) + SLACK_M)


def pitch_m(spec: DeckSpec) -> float:
    return spec.seat_pitch_m or (0.9 if spec.seat_rules == "normam_2018" else 0.75)


def _bank_sizes(width_m: float, seat_m: float, aisle_m: float) -> list[int]:
    """Seats between one aisle and the next, for as many across as the rules allow."""
    aisles, seats = max(
        (
            (n, min(int((width_m - n * aisle_m) / seat_m + SLACK_M), 2 * seating.SEATS_TO_AN_AISLE * n))
            for n in range(1, 6)
        ),
        key=lambda option: option[1],
    )
    halves = [max(seats, 0) // (2 * aisles)] * (2 * aisles)
    for i in sorted(range(2 * aisles), key=lambda i: (-abs(i - aisles + 0.5), -i))[: max(seats, 0) % (2 * aisles)]:
        halves[i] += 1
    sizes = [halves[0], *(halves[i] + halves[i + 1] for i in range(1, 2 * aisles - 1, 2)), halves[-1]]
    if aisles == 2 and sizes[0] != sizes[2]:  # the odd seat goes in the middle
        sizes = [sizes[0], sizes[1] + 1, sizes[0]]
    return sizes


def _banks_across(y_m: Span, spec: DeckSpec, aisle_m: float) -> Banks:
    width_m, seat_m = y_m[1] - y_m[0], spec.seat_width_m or seating.least_seat_m(spec, 2)
    if width_m < aisle_m:
        return Banks([], [])
    sizes = _bank_sizes(width_m, seat_m, aisle_m)
    if 1 in sizes and not spec.seat_width_m:
        sizes = _bank_sizes(width_m, seat_m := seating.least_seat_m(spec, 1), aisle_m)
    seats, aisles, edge_m = [], [], middle(y_m) - (sum(sizes) * seat_m + (len(sizes) - 1) * aisle_m) / 2
    for size in sizes:
        seats.append([(edge_m + i * seat_m, edge_m + (i + 1) * seat_m) for i in range(size)])
        aisles.append((edge_m := edge_m + size * seat_m, edge_m := edge_m + aisle_m))
    return Banks(seats, aisles[:-1])


def banks_of(floor: Floor, spec: DeckSpec, length_m: float) -> Banks:
    """Of the rows that suit a tapering floor's various breadths, the one that seats most."""
    aisle_m = seating.least_aisle_m(round(length_m / pitch_m(spec) + SLACK_M))
    starboard_m, port_m = floor.edges(np.linspace(*floor.x_m, 12))
    widest = np.argsort((starboard_m - port_m).round(6), kind="stable")[[0, 4, 8]]
    spans = dict.fromkeys(zip(starboard_m[widest].tolist(), port_m[widest].tolist(), strict=True))

    def seated(banks: Banks) -> int:
        seats = np.reshape([seat for bank in banks.seats for seat in bank], (-1, 2, 1))
        return int(((seats[:, 0] >= starboard_m - SLACK_M) & (seats[:, 1] <= port_m + SLACK_M)).sum())

    return max((_banks_across(span, spec, aisle_m) for span in spans), key=seated)


def place_helm(room: Room) -> None:
    """To starboard where a single aisle can pass it, and otherwise in the middle."""
    x_m, aisles = (room.floor.x_m[1] - HELM_M[0], room.floor.x_m[1]), room.banks.aisles
    starboard_m, port_m = room.floor.across(x_m)
    y_m = around((starboard_m + port_m) / 2, HELM_M[1])
    if len(aisles) == 1 and aisles[0][0] - starboard_m >= NARROWEST_HELM_M:
        y_m = (starboard_m, min(starboard_m + HELM_M[1], aisles[0][0]))
    if room.is_free(helm := room.patch("wheelhouse", x_m, y_m)):
        room.laid.append(helm)


def _beside_aisle(room: Room, kind: str, size_m: Span, *, to_wall: bool) -> Patch | None:
    """The aftmost free place between an outer aisle and the wall: to port for a toilet, if both sides are free."""
    found, aft_m = list[Patch](), room.floor.x_m[0]
    starts_m = sorted({aft_m, *(each.x_m[1] for each in (*room.obstacles, *room.laid))})
    for side in (1, 0) if kind == "toilet" else (0, 1):
        edge_m, outward = room.banks.aisles[-side][side], 2 * side - 1
        for start_m in sorted([*starts_m, *(aft_m + step for step in (1, 2, 4))]):
            if found and start_m >= found[0].x_m[0] - SLACK_M:
                break
            options = []
            for long_m, wide_m in (sorted(size_m), sorted(size_m, reverse=True)):
                wall_m = room.floor.across(x_m := (start_m, start_m + long_m))[side]
                if outward * (wall_m - edge_m) >= wide_m - SLACK_M:
                    inner_m = wall_m - outward * wide_m if to_wall and start_m == aft_m else edge_m
                    outer_m = wall_m if to_wall else edge_m + outward * wide_m
                    options.append(room.patch(kind, x_m, (min(inner_m, outer_m), max(inner_m, outer_m))))
            if free := next(filter(room.is_free, options), None):
                found.append(free)
                break
    return found[-1] if found else None


def _toilets_across_the_aisle(room: Room, spec: DeckSpec, count: int) -> None:
    """A narrow floor has them in line along the port wall, with a passage that steps round them."""
    (wide_m, long_m), aft_m, aisle = sorted(spec.toilet_size_m), room.floor.x_m[0], room.banks.aisles[0]
    for fitted in range(count, 0, -1):
        end_m = aft_m + fitted * long_m
        port_m = room.floor.across((aft_m, end_m))[1]
        edge_m = port_m - wide_m - max(extent(aisle), spec.door_width_m)
        benches_m = (seat[1] for seat in room.banks.seats[0] if seat[1] <= edge_m + SLACK_M)
        way = (max(benches_m, default=edge_m), port_m - wide_m)  # up to the seats that it leaves
        patches = [
            room.patch("toilet", (aft_m + i * long_m, aft_m + (i + 1) * long_m), (way[1], port_m))
            for i in range(fitted)
        ]
        patches.append(room.patch("aisle", (aft_m, end_m + PASSAGE_M), way))
        patches.append(room.patch("cross_aisle", (end_m, end_m + PASSAGE_M), (min(way[0], aisle[0]), aisle[1])))
        if all(map(room.is_free, patches)):
            room.laid += patches
            return


def place_amenities(room: Room, spec: DeckSpec, *, toilets: int, wheelchairs: int) -> None:
    """A toilet against the aft wall opens to the deck, and the others to an aisle."""
    if not room.banks.aisles:
        return
    for index in range(toilets):
        if toilet := _beside_aisle(room, "toilet", spec.toilet_size_m, to_wall=True):
            room.laid.append(toilet)
        elif not index:
            _toilets_across_the_aisle(room, spec, toilets)
            break
    for _ in range(wheelchairs):
        room.laid += filter(None, [_beside_aisle(room, "wheelchair", seating.WHEELCHAIR_M, to_wall=False)])


def _aisles(room: Room) -> Iterator[Patch]:
    solid = [each for each in (*room.obstacles, *room.laid) if each.kind not in WALKWAYS]
    for y_m in room.banks.aisles:
        stretches = gaps(room.floor.stretch(y_m), [each.x_m for each in solid if meets(each.y_m, y_m)])
        if stretches:
            yield room.patch("aisle", max(stretches, key=extent), y_m)


def _end_doors(room: Room, house: Deckhouse, spec: DeckSpec, people: int) -> Iterator[Patch]:
    """Where an aisle meets the aft wall, and the front one if a second way out is needed."""
    for end in (0, 1):
        x_m = (house.x_m[1] - WALL_M, house.x_m[1]) if end else (house.x_m[0], house.x_m[0] + WALL_M)
        beyond_m = house.x_m[end] + (2 * end - 1) * 0.5
        for aisle in room.laid:
            if aisle.kind != "aisle" or abs(aisle.x_m[end] - room.floor.x_m[end]) > TOUCHING_M:
                continue
            door = room.patch("door", x_m, around(middle(aisle.y_m), spec.door_width_m))
            solid = (each for each in (*room.obstacles, *room.laid) if each.kind not in WALKWAYS)
            if (
                (not end or escape.least_exits(people) > 1)
                and floor_of(house).holds(x_m, door.y_m)
                and (not room.upper or any(deck.covers(beyond_m, middle(door.y_m)) for deck in room.outside))
                and not any(overlaps(approach(door), each) for each in solid)
            ):
                yield door


def _cross_aisles(room: Room, spec: DeckSpec, seats: int, people: int, doors: list[Patch]) -> tuple[int, float]:
    """How many, and how wide. On the main deck each has a door at both ends."""
    count = max(math.ceil((seats - WITHOUT_CROSS_AISLE) / FOR_EACH_CROSS_AISLE), len(room.banks.aisles) > 1)
    if room.upper or not room.enclosed:
        return count, PASSAGE_M
    short_m = escape.least_width_m(people, spec.door_width_m) - len(doors) * spec.door_width_m
    count = max(count, math.ceil(short_m / 2 / WIDEST_DOOR_M - SLACK_M), len(doors) < escape.least_exits(people))
    return count, max(spec.door_width_m, PASSAGE_M, math.ceil(10 * short_m / max(count, 1) - SLACK_M) / 20)


def _cross_aisle(room: Room, x_m: Span) -> list[Patch]:
    """With its doors; nothing where something stands in its way."""
    way = room.patch("cross_aisle", x_m, room.floor.across(x_m))
    if extent(way.y_m) < PASSAGE_M or not room.is_free(way):
        return []
    if room.upper or not (room.house and room.enclosed):
        return [way]
    starboard_m, port_m = floor_of(room.house).across(x_m)
    doors = [room.patch("door", x_m, y_m) for y_m in ((starboard_m, starboard_m + WALL_M), (port_m - WALL_M, port_m))]
    return [way, *(door for door in doors if not any(overlaps(approach(door), each) for each in room.obstacles))]


def _rows(room: Room, spec: DeckSpec, crossings: int, crossing_m: float) -> Iterator[Span]:
    """From fore to aft, laying the cross aisles at even distances on the way."""
    (aft_m, x_m), row_m = room.floor.x_m, pitch_m(spec)
    wanted_m = [aft_m + (i + 1) / (crossings + 1) * (x_m - aft_m) for i in range(crossings)]
    starts_m = [x_m - i * row_m for i in range(int((x_m - aft_m) / row_m + SLACK_M) + 1)]
    while x_m - aft_m >= min(row_m, crossing_m) - SLACK_M:
        if wanted_m and x_m - crossing_m >= aft_m - SLACK_M:
            free = [start for start in starts_m if start <= x_m + SLACK_M]
            free.sort(key=lambda start: round(abs(start - crossing_m / 2 - wanted_m[-1]), 4))
            best_m = next((start for start in free if _cross_aisle(room, (start - crossing_m, start))), None)
            wanted_m.pop()
            if best_m is not None:
                for _ in range(round((x_m - best_m) / row_m)):
                    yield x_m - row_m, x_m
                    x_m -= row_m
                room.laid += _cross_aisle(room, (x_m - crossing_m, x_m))
                x_m -= crossing_m
                starts_m = [x_m - i * row_m for i in range(len(starts_m))]
        elif x_m - row_m >= aft_m - SLACK_M:
            yield x_m - row_m, x_m
            x_m -= row_m
        else:
            return


def _benches(room: Room, spec: DeckSpec, x_m: Span, taken: Sequence[Patch]) -> Iterator[Patch]:
    here = [each for each in taken if meets(each.x_m, grown(x_m, TOUCHING_M / 2))]
    aisles = [each for each in here if each.kind == "aisle" and each.x_m[0] - 0.3 <= middle(x_m) <= each.x_m[1] + 0.3]
    blocked = [grown(each.y_m, TOUCHING_M / 2) for each in here if each.y_m not in room.banks.aisles]
    starboard_m, port_m = grown(room.floor.across(x_m), SLACK_M)

    def is_free(seat: Span) -> bool:
        return starboard_m <= seat[0] and seat[1] <= port_m and not (blocked and any(meets(seat, b) for b in blocked))

    for bank in room.banks.seats:
        for free, run in groupby(bank, key=is_free):
            seats = list(run)
            from_port = any(abs(seats[-1][1] - each.y_m[0]) < TOUCHING_M for each in aisles)
            from_starboard = any(abs(seats[0][0] - each.y_m[1]) < TOUCHING_M for each in aisles)
            most = seating.SEATS_TO_AN_AISLE * (from_port + from_starboard) * free
            seats = seats[:most] if from_starboard else seats[max(len(seats) - most, 0) :]
            if len(seats) > 1 or (seats and (spec.seat_width_m or extent(seats[0]) >= seating.least_seat_m(spec, 1))):
                yield room.patch("seats", x_m, (seats[0][0], seats[-1][1]), len(seats))


def fill_with_seats(room: Room, spec: DeckSpec, passengers: int) -> None:
    """Aisles, doors and every bench that fits."""
    if not room.banks.aisles or extent(room.floor.x_m) < pitch_m(spec):
        return
    room.laid += list(_aisles(room))
    seats = min(room.most_seats(spec), passengers)
    standing = round(spec.standing_share * passengers / 2)  # about half of them are more than the seats they replace
    people = min(seats + standing + room.from_above + sum(each.kind == "wheelchair" for each in room.laid), passengers)
    doors = list(_end_doors(room, room.house, spec, people)) if room.house and room.enclosed else []
    rows = list(_rows(room, spec, *_cross_aisles(room, spec, seats, people, doors)))
    room.laid += doors
    taken = [*room.obstacles, *(approach(each) if each.kind == "door" else each for each in room.laid)]
    room.laid += [bench for x_m in rows for bench in _benches(room, spec, x_m, taken)]
