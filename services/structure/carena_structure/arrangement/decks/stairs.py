"""Stairs between two passenger floors, each with a landing that reaches an aisle."""

import math
from collections.abc import Iterator

from carena_structure.arrangement.decks import escape
from carena_structure.arrangement.decks.floors import SLACK_M, Patch, Span, extent, gaps, middle
from carena_structure.arrangement.decks.seat_plan import PASSAGE_M, Room

RUN_OVER_RISE = 1.15  # 41°
FOR_EACH_STAIR = 140  # people


def _landing(room: Room, x_m: Span, y_m: Span) -> Patch:
    aisle = min(room.banks.aisles, key=lambda each: round(abs(middle(each) - middle(y_m)), 4))
    return room.patch("cross_aisle", x_m, (min(y_m[0], aisle[1]), max(y_m[1], aisle[0])))


def _places(lower: Room, upper: Room, width_m: float, index: int) -> Iterator[tuple[Span, Span]]:
    """The first stands aft and to starboard, the next forward and to port."""
    run_m = RUN_OVER_RISE * (upper.floor.z_m - lower.floor.z_m)
    aft_m, fore_m = max(lower.floor.x_m[0], upper.floor.x_m[0]), min(lower.floor.x_m[1], upper.floor.x_m[1])
    steps = int((fore_m - aft_m - run_m - 2 * PASSAGE_M) / 0.3 + 1 + SLACK_M)
    for step in range(steps):
        start_m = fore_m - PASSAGE_M - run_m - 0.3 * step if index % 2 else aft_m + PASSAGE_M + 0.3 * step
        whole_m = (start_m - PASSAGE_M, start_m + run_m + PASSAGE_M)
        (a, b), (c, d) = lower.floor.across(whole_m), upper.floor.across(whole_m)
        banks = gaps((max(a, c), min(b, d)), [*lower.banks.aisles, *upper.banks.aisles])
        for low_m, high_m in reversed(banks) if index % 2 else banks:
            if extent((low_m, high_m)) >= width_m:
                to_port = low_m + high_m > a + b + 0.01
                yield (start_m, start_m + run_m), (high_m - width_m, high_m) if to_port else (low_m, low_m + width_m)


def _place_stair(lower: Room, upper: Room, width_m: float, index: int) -> bool:
    for x_m, y_m in _places(lower, upper, width_m, index):
        aft, fore = (x_m[0] - PASSAGE_M, x_m[0]), (x_m[1], x_m[1] + PASSAGE_M)
        below = [lower.patch("stairs", x_m, y_m), _landing(lower, fore, y_m)]
        well, head = upper.patch("stairs", x_m, y_m), _landing(upper, aft, y_m)
        if all(map(lower.is_free, below)) and upper.is_free(well) and upper.is_free(head):
            lower.laid += below
            upper.obstacles.append(well)
            upper.laid.append(head)
            return True
    return False


def place_stairs(lower: Room, upper: Room, people: int) -> None:
    """Where wide ones do not fit beside the aisles, more and narrower ones."""
    if not (lower.banks.aisles and upper.banks.aisles):
        return
    count = max(escape.least_stairs(people), math.ceil(people / FOR_EACH_STAIR))
    short_m = escape.least_width_m(people, escape.ONLY_STAIR_M)
    for index in range(2 * count):
        width_m = max(math.ceil(20 * short_m / max(count - index, 1) - SLACK_M) / 20, PASSAGE_M)
        fitted_m = next((each for each in (width_m, PASSAGE_M) if _place_stair(lower, upper, each, index)), 0)
        if not fitted_m or ((short_m := short_m - fitted_m) <= SLACK_M and index + 1 >= count):
            return
