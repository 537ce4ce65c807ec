"""The passenger layout against NORMAM-02 and ABNT NBR 9050 and 15450, as the two catamaran studies quote them."""

import math
from collections.abc import Iterator, Sequence

from carena.checks import arrangement as asks
from carena.models.findings import STATED_LIMIT, Check, Clause, at_least, at_most
from carena.models.layout import Deckhouse
from carena.models.structure.arrangement import ArrangementRequest, DeckSpec
from carena_structure.arrangement.decks.floors import TOUCHING_M, Patch, extent, grown, meets

SEATING = Clause(book="normam", rule="NORMAM-02", clause="habitability")
ACCESS = Clause(book="abnt", rule="ABNT NBR 9050, NBR 15450", clause="accessibility")
WHEELCHAIR_M = (1.2, 0.8)
HEADROOM_M, ROOF_M = 1.9, 0.05
SEATS_TO_AN_AISLE, SINGLE_SEAT_M = 4, 0.45
STANDING_PER_M2 = 4  # recalled


def least_seat_m(spec: DeckSpec, across: int) -> float:
    return 0.5 if spec.seat_rules == "normam_2018" else SINGLE_SEAT_M if across == 1 else 0.43


def least_aisle_m(rows: int) -> float:
    return 0.8 + 0.1 * math.ceil(max(rows - 20, 0) / 10)


def one_a_hundred(stated: int | None, passengers: int) -> int:
    return stated if stated is not None else (passengers > 12) * math.ceil(passengers / 100)


def places(space: Patch) -> int:
    """Passengers that it holds."""
    if space.kind == "standing":
        return int(STANDING_PER_M2 * extent(space.x_m) * extent(space.y_m) + 1e-4)
    return space.rows * space.across if space.kind == "seats" else int(space.kind == "wheelchair")


def _beside(a: Patch, b: Patch) -> bool:
    return meets(a.x_m, b.x_m) and meets(grown(a.y_m, 2 * TOUCHING_M), b.y_m) and a.floor_m == b.floor_m


def checks(spec: ArrangementRequest, spaces: Sequence[Patch], houses: Sequence[Deckhouse]) -> Iterator[Check]:
    seats, aisles, chairs, toilets, doors = (
        [space for space in spaces if space.kind == kind] for kind in ("seats", "aisle", "wheelchair", "toilet", "door")
    )
    if passengers := spec.passengers:
        clause = STATED_LIMIT.doubted(any(each.kind == "standing" for each in spaces))
        yield at_least(asks.PASSENGER_PLACES, sum(map(places, spaces)), passengers, unit="", clause=clause)
    if seats:
        yield from _seats(spec, seats, aisles)
    if needed := one_a_hundred(spec.wheelchair_places, passengers):
        yield at_least(
            asks.WHEELCHAIRS, sum(_holds(each, WHEELCHAIR_M) for each in chairs), needed, unit="", clause=ACCESS
        )
    if one_a_hundred(spec.toilets, passengers):
        recalled = ACCESS.doubted()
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
            clause=SEATING.doubted(),
        )


def _holds(space: Patch, size_m: tuple[float, float]) -> bool:
    return all(
        has >= needs for has, needs in zip(sorted(map(extent, (space.x_m, space.y_m))), sorted(size_m), strict=True)
    )


def worst(found: list[Check]) -> Check:
    return min(found, key=lambda check: check.margin or 0)


def _seats(spec: DeckSpec, seats: list[Patch], aisles: list[Patch]) -> Iterator[Check]:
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
    yield worst(
        [at_most(asks.SEATS_IN_A_ROW, across, most, unit="", clause=SEATING) for across, most in sorted(served)]
    )
    if aisles:
        pitch_m = min(extent(each.x_m) / each.rows for each in seats)
        rows = (round(extent(each.x_m) / pitch_m) for each in aisles)
        yield worst(
            [
                at_least(asks.AISLE_WIDTH, extent(each.y_m), least_aisle_m(count), unit="m", clause=SEATING)
                for each, count in zip(aisles, rows, strict=True)
            ]
        )
