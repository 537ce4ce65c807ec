"""A working vessel's houses, and the helm, cabins and doors in any house that is not the passengers'."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from carena.models.layout import Deckhouse
from carena.models.structure.arrangement import ArrangementRequest
from carena_structure.arrangement.decks.deck_cargo import carries_vehicles
from carena_structure.arrangement.decks.floors import (
    SLACK_M,
    WALL_M,
    Patch,
    approach,
    around,
    deck_edge,
    extent,
    floor_of,
    grown,
    hosts,
    length_at,
    middle,
    overlaps,
    roof_of,
    slide,
    stands_at,
)
from carena_structure.arrangement.decks.house_shapes import LOWEST_M, house_height_m, shape_house
from carena_structure.hull_strips import Strips

CABIN_M, BERTHS, SLEEP_ABOARD_H = (2.1, 1.9), 2, 24  # a cabin's length and width
CORRIDOR_M, TALLEST_WHEELHOUSE_M = 0.7, 2.3  # a taller one has a raised floor


class Style(NamedTuple):
    """Carena's own proportions, as shares of the length and the beam."""

    middle: float
    length: float
    width: float
    travel: tuple[float, float]  # the house stays within these
    rake_deg: float
    two_tiers_from_m: tuple[float, float]  # length and beam


STYLES = {
    "tug": Style(0.61, 0.30, 0.58, (0.40, 0.82), 6, (16, 5.5)),
    "patrol": Style(0.50, 0.33, 0.64, (0.24, 0.74), 22, (22, 5.2)),
    "fishing": Style(0.68, 0.24, 0.62, (0.48, 0.84), 8, (18, 5.5)),
    "cargo": Style(0.14, 0.17, 0.70, (0.05, 0.28), 5, (20, 5.5)),
    "workboat": Style(0.66, 0.22, 0.60, (0.45, 0.84), 10, (20, 6.0)),
}


def cabins_wanted(r: ArrangementRequest) -> int:
    return r.cabins if r.cabins is not None else (r.endurance_h > SLEEP_ABOARD_H) * math.ceil(r.crew / BERTHS)


def working_houses(lines: Strips, r: ArrangementRequest) -> list[Deckhouse]:
    """A wheelhouse, which on a larger vessel stands on the crew's house."""
    style = STYLES.get("cargo" if carries_vehicles(r) else r.vessel_type or "", STYLES["workboat"])
    beam_m, length_m = float(lines.mesh.extents[1]), round(max(style.length * lines.length_m, 1.4), 3)
    room_m = (lines.at(style.travel[0]), lines.at(style.travel[1]) - length_m)
    aft_m = slide(lines.at(style.middle) - length_m / 2, room_m, r.shift)
    aft_m = lines.aft_m + round(aft_m - lines.aft_m + SLACK_M / 10, 3)
    x_m, floor_m = (aft_m, aft_m + length_m), lines.floor_m(aft_m, aft_m + length_m)
    clear_m = math.inf if r.highest_m is None else r.highest_m - floor_m
    large = lines.length_m >= style.two_tiers_from_m[0] and beam_m >= style.two_tiers_from_m[1]
    tiers = 1 + (large and clear_m >= 2 * LOWEST_M)
    height_m = max(math.floor(1000 * min(house_height_m(lines), clear_m / tiers) + SLACK_M) / 1000, LOWEST_M)
    rake_deg = min(style.rake_deg, round(math.degrees(math.atan(0.25 * length_m / height_m))))
    house = shape_house(
        deck_edge(lines), x_m, (floor_m, floor_m + height_m), side_m=min(0.12 * beam_m, 0.8),
        widest_m=style.width * beam_m, nose=0.75, front_rake_deg=rake_deg,
        id="wheelhouse", name="wheelhouse", use="wheelhouse",
    )  # fmt: skip
    if tiers == 1:
        return [house]
    roof = roof_of(house)
    fore_m = roof.x_m[1] - 0.08 * length_m
    wheelhouse = shape_house(
        roof, (fore_m - min(max(0.48 * length_m, 2.4), 4.5), fore_m), (roof.z_m, roof.z_m + height_m), side_m=0.1,
        widest_m=min(0.72 * house.width_m, 5), nose=0.7, front_rake_deg=rake_deg, aft_rake_deg=6,
        id="wheelhouse", name="wheelhouse", use="wheelhouse",
    )  # fmt: skip
    return [house.model_copy(update={"id": "crew", "name": "crew's house", "use": "crew"}), wheelhouse]


def _helm(house: Deckhouse) -> Iterator[Patch]:
    """The forward part of a long wheelhouse, and all of a short one."""
    floor, (aft_m, fore_m) = floor_of(house), length_at(house, 1)
    x_m = (max(aft_m, fore_m - 4), fore_m) if aft_m < fore_m else house.x_m
    if extent(y_m := floor.across(x_m)) <= 0:
        x_m = around(middle(x_m), extent(x_m) / 2)
        y_m = floor.across(x_m)
    if extent(y_m) > 0:
        yield Patch("wheelhouse", x_m, y_m, max(house.z_m[0], house.z_m[1] - TALLEST_WHEELHOUSE_M))


def _cabins(house: Deckhouse) -> Iterator[Patch]:
    """In pairs beside a corridor, from aft."""
    floor, (aft_m, fore_m) = floor_of(house).inset(WALL_M), grown(length_at(house, 1), -WALL_M)
    for index in range(int((fore_m - aft_m) / CABIN_M[0] + SLACK_M)):
        x_m = (aft_m + index * CABIN_M[0], aft_m + (index + 1) * CABIN_M[0])
        starboard_m, port_m = floor.across(x_m)
        corridor = around(middle(house.y_m), CORRIDOR_M + 0.1)
        for y_m in ((starboard_m, corridor[0]), (corridor[1], port_m)):
            if extent(y_m) >= 1.2:
                yield Patch("cabin", x_m, y_m, floor.z_m)


def crew_spaces(r: ArrangementRequest, houses: Sequence[Deckhouse]) -> list[Patch]:
    spaces = [helm for house in houses if house.use == "wheelhouse" for helm in _helm(house)]
    cabins = [cabin for house in houses if house.use == "crew" for cabin in _cabins(house)]
    spaces += [
        cabin
        for cabin in cabins
        if not any(overlaps(cabin, each) and each.floor_m < cabin.floor_m + 1 for each in spaces)
    ][: cabins_wanted(r)]
    for house in houses:
        if house.use in ("wheelhouse", "crew") and house.enclosed and not hosts(house, house.z_m[0], houses):
            x_m = (house.x_m[0], house.x_m[0] + WALL_M)
            door = Patch("door", x_m, around(middle(house.y_m), CORRIDOR_M), house.z_m[0])
            others = (each for each in houses if each is not house and stands_at(each, door.floor_m))
            if floor_of(house).holds(x_m, door.y_m) and not any(overlaps(approach(door), each) for each in others):
                spaces.append(door)
    return [each.tidied() for each in spaces]
