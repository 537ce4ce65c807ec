"""Cargo and vehicles on the open deck."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from carena.constants import GRAVITY_M_S2
from carena.models.base import Point
from carena.models.layout import Deckhouse, Fixture
from carena.models.structure.arrangement import ArrangementRequest
from carena_structure.arrangement.decks.floors import (
    SLACK_M,
    STEP_M,
    Floor,
    Patch,
    Span,
    around,
    deck_edge,
    extent,
    gaps,
    grown,
    middle,
    overlaps,
    roof_of,
    slide,
    stands_at,
    tidy,
)
from carena_structure.hull_strips import Strips

CARGO_AT, CARGO_ENDS = 0.42, (0.03, 0.88)  # shares of the length
MOST_AT_THE_STERN = 0.25  # of the length: the deck that a ferry gives to cargo there
TRIMMED = 0.6  # of a parted cargo's stack, that may go to the other end to trim the vessel
STOW_HEIGHT_M, WALKWAY_M, SIDE_WALK = 1.0, 0.8, 0.1  # the last as a share of the beam
CAR_T, HEAVIEST_CAR_T, LORRY_HEIGHT_M = 1.8, 3.5, 2.8
BETWEEN_CARS_M, BETWEEN_LANES_M, RAMP_M = 0.4, 0.6, 2.5
MOST_VEHICLES = 150


def carries_vehicles(r: ArrangementRequest) -> bool:
    return r.vessel_type == "car_ferry" if r.vehicles is None else r.vehicles > 0


def vehicles_wanted(r: ArrangementRequest) -> int:
    return r.vehicles or min(math.ceil(r.cargo_t / CAR_T - SLACK_M), MOST_VEHICLES)


def _lane_count(r: ArrangementRequest, width_m: float) -> int:
    return int((width_m - 0.2) / (r.vehicle_size_m[1] + BETWEEN_LANES_M) + SLACK_M)


def _stow_m2(r: ArrangementRequest) -> float:
    return r.cargo_t * r.cargo_m3_per_t / STOW_HEIGHT_M


def wanted_length_m(lines: Strips, r: ArrangementRequest) -> float:
    """Of deck that houses and seats should leave clear."""
    beam_m = float(lines.mesh.extents[1])
    if carries_vehicles(r):
        rows = math.ceil(max(vehicles_wanted(r), 1) / max(_lane_count(r, 0.9 * beam_m), 1))
        return rows * (r.vehicle_size_m[0] + BETWEEN_CARS_M) + WALKWAY_M + RAMP_M
    if not r.cargo_t or r.cargo_centre:
        return 0
    return min(_stow_m2(r) / (0.65 * beam_m) + WALKWAY_M, 0.35 * lines.length_m)


def is_parted(lines: Strips, r: ArrangementRequest) -> bool:
    """A heavy cargo lies both before and behind the passengers, as it would sink either end."""
    is_mixed = r.passengers > 0 and r.vessel_type in ("passenger_ferry", "cargo") and not carries_vehicles(r)
    return is_mixed and wanted_length_m(lines, r) > MOST_AT_THE_STERN * lines.length_m


def aft_share(lines: Strips, r: ArrangementRequest) -> float:
    """Of the wanted length, that lies behind the passengers."""
    return 0 if carries_vehicles(r) else 0.5 if is_parted(lines, r) else 1


def wanted_aft_m(lines: Strips, r: ArrangementRequest) -> float:
    return aft_share(lines, r) * wanted_length_m(lines, r)


def _clear_stretches(deck: Floor, houses: Sequence[Deckhouse], taken: Sequence[Patch]) -> list[Span]:
    spans = [grown(house.x_m, WALKWAY_M) for house in houses if stands_at(house, deck.z_m)]
    return gaps(deck.x_m, [*spans, *(each.x_m for each in taken if abs(each.floor_m - deck.z_m) < 1.5)])


def _lanes(
    lines: Strips, r: ArrangementRequest, houses: Sequence[Deckhouse], taken: Sequence[Patch]
) -> Iterator[Patch]:
    """Side by side, each as long as the deck is wide enough for it."""
    deck, y_m = deck_edge(lines).between((lines.at(0.02), lines.at(1) - RAMP_M)), float(lines.mesh.middle[1])
    if not (clear := _clear_stretches(deck, houses, taken)):
        return
    deck, lane_m = deck.between(max(clear, key=extent)).inset(0.1), r.vehicle_size_m[1] + BETWEEN_LANES_M

    def abreast(count: int) -> list[Patch]:
        spans = [around(y_m + (i - (count - 1) / 2) * lane_m, lane_m) for i in range(count)]
        lanes = [Patch("vehicles", deck.stretch(span), span, deck.z_m) for span in spans]
        return [lane for lane in lanes if _cars_in(r, lane)]

    most = _lane_count(r, extent(deck.y_m) + 0.2)
    yield from max((abreast(count) for count in (most, most - 1)), key=lambda lanes: sum(_cars_in(r, e) for e in lanes))


def _cars_in(r: ArrangementRequest, lane: Patch) -> int:
    return int(extent(lane.x_m) / (r.vehicle_size_m[0] + BETWEEN_CARS_M) + SLACK_M)


def _under_centre(lines: Strips, centre: Point, houses: Sequence[Deckhouse]) -> Floor | None:
    """The deck or roof that a stated centre lies over; none for cargo in a hold."""
    floors = [deck_edge(lines), *map(roof_of, houses)]
    under = [floor for floor in floors if floor.z_m < centre.z_m and floor.covers(centre.x_m, centre.y_m)]
    return max(under, key=lambda floor: floor.z_m, default=None)


def _stow(lines: Strips, r: ArrangementRequest, houses: Sequence[Deckhouse], taken: Sequence[Patch]) -> Iterator[Patch]:
    """A metre high if the deck has room, and otherwise over all that it has."""
    side_m, at = min(SIDE_WALK * float(lines.mesh.extents[1]), WALKWAY_M), r.cargo_centre
    deck = _under_centre(lines, at, houses) if at else deck_edge(lines)
    if deck is None:
        return
    if not at:
        wide = deck.stretch(around(middle(deck.y_m), 0.6 * extent(deck.y_m)))
        deck = deck.between(wide).between((lines.at(CARGO_ENDS[0]), lines.at(CARGO_ENDS[1])))
    clear = [each for each in _clear_stretches(deck, houses, taken) if not at or each[0] < at.x_m < each[1]]
    rooms_m = sorted(clear, key=extent, reverse=True)[: 2 if is_parted(lines, r) else 1]
    shares = [extent(each) * (1 + TRIMMED * r.shift * (1 if each == max(rooms_m) else -1)) for each in rooms_m]
    for room_m, share in zip(rooms_m, shares, strict=True):
        yield from _stack(lines, r, deck.inset(side_m), room_m, _stow_m2(r) * (share / sum(shares)))


def _stack(lines: Strips, r: ArrangementRequest, deck: Floor, room_m: Span, area_m2: float) -> Iterator[Patch]:
    if at := r.cargo_centre:
        room_m = around(at.x_m, 2 * min(at.x_m - room_m[0], room_m[1] - at.x_m))
    y_m = at.y_m if at else float(lines.mesh.middle[1])
    starboard_m, port_m = deck.across(room_m)
    width_m = min(2 * (y_m - starboard_m), 2 * (port_m - y_m), max(math.sqrt(2 * area_m2), area_m2 / extent(room_m)))
    if width_m > 0.05 and (length_m := min(area_m2 / width_m, extent(room_m))) > 0.05:
        x_m = at.x_m if at else slide(lines.at(CARGO_AT), grown(room_m, -length_m / 2), r.shift)
        floor_m = deck.z_m if deck.z_m > lines.deck_m else lines.floor_m(x_m, x_m)
        yield Patch("cargo", around(x_m, length_m), around(y_m, width_m), floor_m)


def cargo_spaces(
    lines: Strips, r: ArrangementRequest, houses: Sequence[Deckhouse], taken: Sequence[Patch]
) -> list[Patch]:
    taken = [each for each in taken if each.kind != "door"]
    lanes = list(_lanes(lines, r, houses, taken)) if carries_vehicles(r) else []
    return [each.tidied() for each in lanes or (_stow(lines, r, houses, taken) if r.cargo_t else ())]


def _vehicles(r: ArrangementRequest, lanes: Sequence[Patch], y_m: float) -> Iterator[Fixture]:
    """Spread evenly over the lanes. Where the cargo is more than cars would weigh, they are lorries."""
    length_m, width_m, height_m = r.vehicle_size_m
    counts, left = dict.fromkeys(lanes, 0), min(vehicles_wanted(r), sum(_cars_in(r, lane) for lane in lanes))
    inboard = sorted(lanes, key=lambda lane: round(abs(middle(lane.y_m) - y_m), 4))
    groups = [list(group) for _, group in groupby(inboard, key=lambda lane: round(abs(middle(lane.y_m) - y_m), 4))]
    while left:  # in pairs, so that they balance, and an odd one nearest the middle
        free = [[lane for lane in group if counts[lane] < _cars_in(r, lane)] for group in groups]
        whole = [group for group in free if 0 < len(group) <= left and (len(group) > 1 or left != 2)]
        chosen = min(whole, key=lambda group: counts[group[0]]) if whole else next(filter(None, free))[:1]
        for lane in chosen:
            counts[lane] += 1
        left -= len(chosen)
    if r.vehicles is None and r.cargo_t > HEAVIEST_CAR_T * sum(counts.values()):
        height_m = max(height_m, LORRY_HEIGHT_M)
    step_m = length_m + BETWEEN_CARS_M
    slack_m = min((extent(lane.x_m) - count * step_m for lane, count in counts.items() if count), default=0)
    for lane, count in counts.items():
        aft_m = lane.x_m[0] + slack_m * (1 + r.shift) / 2
        for index in range(count):
            yield Fixture(
                name="vehicle",
                kind="vehicle",
                x_m=tidy(around(aft_m + (index + 0.5) * step_m, length_m)),
                y_m=tidy(around(middle(lane.y_m), width_m)),
                z_m=tidy((lane.floor_m, lane.floor_m + height_m)),
            )


def cargo_fixtures(lines: Strips, r: ArrangementRequest, spaces: Sequence[Patch]) -> list[Fixture]:
    lanes, zones = ([each for each in spaces if each.kind == kind] for kind in ("vehicles", "cargo"))
    if vehicles := list(_vehicles(r, lanes, lines.mesh.middle[1])) if r.vehicles != 0 else []:
        return vehicles
    if not (zones and r.cargo_t):
        return []
    height_m = max(r.cargo_t * r.cargo_m3_per_t / sum(extent(each.x_m) * extent(each.y_m) for each in zones), 0.01)
    if r.cargo_centre:
        height_m = max(2 * (r.cargo_centre.z_m - zones[0].floor_m), 0.01)
    height_m = min(round(height_m, 5), 100)
    return [
        Fixture(name="deck cargo", kind="cargo", x_m=e.x_m, y_m=e.y_m, z_m=tidy((e.floor_m, e.floor_m + height_m)))
        for e in zones
    ]


def cargo_centre(lines: Strips, r: ArrangementRequest, loads: Sequence[Fixture]) -> Point | None:
    if r.cargo_centre or not r.cargo_t:
        return r.cargo_centre
    if not loads:
        x_m = lines.at(CARGO_AT)
        return Point(x_m=x_m, y_m=lines.mesh.middle[1], z_m=lines.floor_m(x_m, x_m) + STOW_HEIGHT_M / 2)
    volumes = [each.length_m * each.width_m * extent(each.z_m) for each in loads]
    x_m, y_m, z_m = np.average([each.middle for each in loads], axis=0, weights=volumes).round(6)
    return Point(x_m=x_m, y_m=y_m, z_m=z_m)


def cargo_load_kpa(lines: Strips, r: ArrangementRequest, loads: Sequence[Fixture], deck: Floor) -> float:
    """Under the tallest stow on this deck. Cargo that has no place of its own on the main deck is a metre high."""
    if not loads:
        on_deck = r.cargo_centre is None or r.cargo_centre.z_m > lines.deck_m
        area_m2 = min(_stow_m2(r), 0.7 * lines.length_m * float(lines.mesh.extents[1]))
        return r.cargo_t * GRAVITY_M_S2 / area_m2 if r.cargo_t and on_deck and deck.z_m == lines.deck_m else 0
    volume_m3 = sum(each.length_m * each.width_m * extent(each.z_m) for each in loads)
    reach_m = STEP_M if deck.z_m != lines.deck_m else float(lines.deck_z_m.max()) - lines.deck_m + STEP_M
    here = (each for each in loads if -STEP_M <= each.z_m[0] - deck.z_m <= reach_m and overlaps(each, deck))
    return max((r.cargo_t * GRAVITY_M_S2 * extent(each.z_m) / volume_m3 for each in here), default=0)
