"""The passenger layout against NORMAM-02 and ABNT NBR 9050 and 15450, as the two catamaran studies quote them."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

from carena.checks import structure as asks
from carena.models.base import Point
from carena.models.findings import STATED_LIMIT, Check, Clause, at_least, at_most
from carena.models.layout import Deckhouse
from carena.models.structure.arrangement import DeckSpec, Space

SEATING = Clause(book="normam", rule="NORMAM-02", clause="habitability")
ACCESS = Clause(book="abnt", rule="ABNT NBR 9050, NBR 15450", clause="accessibility")
WHEELCHAIR_M = (1.2, 0.8)
HEADROOM_M, ROOF_M = 1.9, 0.05
SEATS_TO_AN_AISLE, HELM_VIEW_DEG = 4, 60
TOUCHING_M = 0.01


def least_seat_m(spec: DeckSpec, across: int) -> float:
    return 0.5 if spec.seat_rules == "normam_2018" else 0.45 if across == 1 else 0.43


def least_aisle_m(rows: int) -> float:
    return 0.8 + 0.1 * math.ceil(max(rows - 20, 0) / 10)


def one_a_hundred(stated: int | None, passengers: int) -> int:
    return stated if stated is not None else (passengers > 12) * math.ceil(passengers / 100)


def extent(span: tuple[float, float]) -> float:
    return round(span[1] - span[0], 6)


def _shared_m(a: tuple[float, float], b: tuple[float, float]) -> float:
    return min(a[1], b[1]) - max(a[0], b[0])


def overlap(a: Space, b: Space) -> bool:
    return _shared_m(a.x_m, b.x_m) > TOUCHING_M and _shared_m(a.y_m, b.y_m) > TOUCHING_M and a.floor_m == b.floor_m


def _beside(a: Space, b: Space) -> bool:
    return _shared_m(a.x_m, b.x_m) > TOUCHING_M and _shared_m(a.y_m, b.y_m) > -TOUCHING_M and a.floor_m == b.floor_m


def helm_view_deg(helm: Point, blocks: Sequence[tuple[tuple[float, float], tuple[float, float]]]) -> float:
    """The bearing, to either side, of the first thing that stands in the way."""
    bearings = [90.0]
    for (aft_m, fore_m), (starboard_m, port_m) in blocks:
        if fore_m > helm.x_m and not (aft_m <= helm.x_m and starboard_m <= helm.y_m <= port_m):
            aside_m = max(starboard_m - helm.y_m, helm.y_m - port_m, 0)
            bearings.append(math.degrees(math.atan2(aside_m, fore_m - helm.x_m)))
    return min(bearings)


def checks(
    spec: DeckSpec, spaces: Sequence[Space], houses: Sequence[Deckhouse], helm: Point, passengers: int, off_deck: int
) -> Iterator[Check]:
    seats, aisles, chairs, toilets, doors = (
        [space for space in spaces if space.kind == kind] for kind in ("seats", "aisle", "wheelchair", "toilet", "door")
    )
    places = sum(block.rows * block.across for block in seats) + len(chairs)
    if passengers:
        yield at_least(asks.PASSENGER_PLACES, places, passengers, unit="", clause=STATED_LIMIT)
    if spec.spaces is not None:
        solid = [space for space in spaces if space.kind != "door"]
        yield at_most(asks.OVERLAPS, sum(overlap(a, b) for a, b in combinations(solid, 2)), 0, unit="", clause=SEATING)
        yield at_most(asks.OFF_THE_DECK, off_deck, 0, unit="", clause=SEATING)
    if seats:
        yield from _seats(spec, seats, aisles)
    if needed := one_a_hundred(spec.wheelchair_places, passengers):
        yield at_least(
            asks.WHEELCHAIRS, sum(_holds(each, WHEELCHAIR_M) for each in chairs), needed, unit="", clause=ACCESS
        )
    if one_a_hundred(spec.toilets, passengers):
        recalled = ACCESS.model_copy(update={"unverified": True})
        yield at_least(
            asks.TOILETS, sum(_holds(each, spec.toilet_size_m) for each in toilets), 1, unit="", clause=recalled
        )
    if saloons := [house for house in houses if house.use == "passengers" and passengers]:
        headroom_m = round(min(extent(house.z_m) for house in saloons) - ROOF_M, 6)
        yield at_least(asks.HEADROOM, headroom_m, HEADROOM_M, unit="m", clause=SEATING)
    if any(house.enclosed for house in saloons):
        widest_m = max((max(extent(door.x_m), extent(door.y_m)) for door in doors), default=0)
        yield at_least(
            asks.DOOR_WIDTH,
            widest_m,
            spec.door_width_m,
            unit="m",
            clause=SEATING.model_copy(update={"unverified": True}),
        )
    blocks = [(each.x_m, each.y_m) for each in houses if each.enclosed and each.z_m[0] < helm.z_m < each.z_m[1]]
    blocks += [(each.x_m, each.y_m) for each in toilets if 0 < helm.z_m - (each.floor_m or 0) < HEADROOM_M]
    yield at_least(asks.HELM_VIEW, helm_view_deg(helm, blocks), HELM_VIEW_DEG, unit="deg", clause=SEATING)


def _holds(space: Space, size_m: tuple[float, float]) -> bool:
    return all(
        has >= needs for has, needs in zip(sorted(map(extent, (space.x_m, space.y_m))), sorted(size_m), strict=True)
    )


def _worst(found: list[Check]) -> Check:
    return min(found, key=lambda check: check.margin or 0)


def _seats(spec: DeckSpec, seats: list[Space], aisles: list[Space]) -> Iterator[Check]:
    narrowest = min(seats, key=lambda each: extent(each.y_m) / each.across - least_seat_m(spec, each.across))
    width_m = round(extent(narrowest.y_m) / narrowest.across, 6)
    yield at_least(asks.SEAT_WIDTH, width_m, least_seat_m(spec, narrowest.across), unit="m", clause=SEATING)
    if spec.seat_rules == "normam_2018":
        area_m2 = min(extent(each.x_m) * extent(each.y_m) / (each.rows * each.across) for each in seats)
        yield at_least(asks.SEAT_FLOOR, round(area_m2, 5), 0.45, unit="m²", clause=SEATING)
    else:
        yield at_least(
            asks.SEAT_DEPTH, min(extent(each.x_m) / each.rows for each in seats), 0.4, unit="m", clause=SEATING
        )
    served = {
        (each.across, SEATS_TO_AN_AISLE * min(sum(_beside(each, aisle) for aisle in aisles), 2)) for each in seats
    }
    yield _worst(
        [at_most(asks.SEATS_IN_A_ROW, across, most, unit="", clause=SEATING) for across, most in sorted(served)]
    )
    if aisles:
        pitch_m = min(extent(each.x_m) / each.rows for each in seats)
        rows = (round(extent(each.x_m) / pitch_m) for each in aisles)
        yield _worst(
            [
                at_least(asks.AISLE_WIDTH, extent(each.y_m), least_aisle_m(count), unit="m", clause=SEATING)
                for each, count in zip(aisles, rows, strict=True)
            ]
        )
