"""Lays out one floor: the toilet and wheelchairs aft, the helm forward, and rows of seats in all that is left."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from carena.models.structure.arrangement import DeckSpec, Space
from carena_structure.arrangement import seating_rules as seating

WALL_M = 0.05
HELM_M = (1.2, 0.85)  # length and width
Span = tuple[float, float]


@dataclass(frozen=True)
class Floor:
    x_m: Span
    y_m: Span
    z_m: float
    enclosed: bool
    on_deck: Callable[[Span, Span], bool]

    def space(self, kind: Any, x_m: Span, y_m: Span, across: int = 1) -> Space:
        x0, x1, y0, y1 = (round(float(each), 6) for each in (*x_m, *y_m))
        return Space(kind=kind, x_m=(x0, x1), y_m=(y0, y1), floor_m=self.z_m, across=across)


def pitch_m(spec: DeckSpec) -> float:
    return spec.seat_pitch_m or (0.9 if spec.seat_rules == "normam_2018" else 0.75)


def _banks(width_m: float, seat_m: float, aisle_m: float) -> list[int]:
    """Seats between one aisle and the next, for as many across as the rules allow."""
    aisles, seats = max(
        (
            (n, min(int((width_m - n * aisle_m) / seat_m + 1e-6), 2 * seating.SEATS_TO_AN_AISLE * n))
            for n in range(1, 6)
        ),
        key=lambda option: option[1],
    )
    halves = [max(seats, 0) // (2 * aisles)] * (2 * aisles)
    for i in sorted(range(2 * aisles), key=lambda i: abs(i - aisles + 0.5))[: max(seats, 0) % (2 * aisles)]:
        halves[i] += 1
    return [halves[0], *(halves[i] + halves[i + 1] for i in range(1, 2 * aisles - 1, 2)), halves[-1]]


def plan(floor: Floor, spec: DeckSpec, *, toilets: int, wheelchairs: int, helm: bool) -> list[Space]:
    """With every seat that fits. The rows come from aft to fore."""
    (aft_m, fore_m), row_m = (floor.x_m[0] + WALL_M, floor.x_m[1] - WALL_M), pitch_m(spec)
    width_m, middle_m = seating.extent(floor.y_m) - 2 * WALL_M, sum(floor.y_m) / 2
    aisle_m, seat_m = (
        seating.least_aisle_m(round((fore_m - aft_m) / row_m)),
        spec.seat_width_m or seating.least_seat_m(spec, 2),
    )
    banks = _banks(width_m, seat_m, aisle_m)
    if 1 in banks and not spec.seat_width_m:
        banks = _banks(width_m, seat_m := seating.least_seat_m(spec, 1), aisle_m)
    fixed = []
    if helm and fore_m - aft_m >= HELM_M[0]:
        # To starboard where the aisle can pass it, and otherwise in the middle.
        helm_m = (fore_m - HELM_M[0], fore_m)
        edge_m = middle_m - (width_m if width_m >= aisle_m + 2 * HELM_M[1] else HELM_M[1]) / 2
        while edge_m < middle_m - HELM_M[1] / 2 and not floor.on_deck(helm_m, (edge_m, middle_m)):
            edge_m += 0.05
        fixed.append(floor.space("wheelhouse", helm_m, (edge_m, edge_m + HELM_M[1])))
    end_m = fixed[0].x_m[0] if fixed else fore_m
    if width_m < aisle_m or end_m - aft_m < row_m:
        return fixed
    columns, aisles, y_m = [], [], middle_m - (sum(banks) * seat_m + (len(banks) - 1) * aisle_m) / 2
    for index, seats in enumerate(banks):
        columns.append([y_m + i * seat_m for i in range(seats)])
        y_m += seats * seat_m
        if index < len(banks) - 1:
            aisles.append((y_m, y_m := y_m + aisle_m))
    fixed += _aft_spaces(floor, spec, toilets, wheelchairs, end_m)
    for span in aisles:
        start_m = max(
            [
                aft_m,
                *(each.x_m[1] for each in fixed if each.kind in ("toilet", "wheelchair") and _meets(each.y_m, span)),
            ]
        )
        stop_m = end_m if any(each.kind == "wheelhouse" and _meets(each.y_m, span) for each in fixed) else fore_m
        fixed += [floor.space("aisle", (start_m, stop_m), span)] if stop_m > start_m + 0.01 else []
    if floor.enclosed:
        doors = [(middle_m - spec.door_width_m / 2, middle_m + spec.door_width_m / 2)]
        fixed += [floor.space("door", (floor.x_m[0], aft_m), span) for span in doors]
    return [*fixed, *_rows(floor, fixed, columns, seat_m, row_m)]


def _meets(a: Span, b: Span) -> bool:
    return min(a[1], b[1]) - max(a[0], b[0]) > seating.TOUCHING_M


def _aft_spaces(floor: Floor, spec: DeckSpec, toilets: int, wheelchairs: int, end_m: float) -> Iterator[Space]:
    """Toilets along the port wall and wheelchairs along the starboard one, with a door's width between them."""
    (wide_m, long_m), (chair_long_m, chair_wide_m) = sorted(spec.toilet_size_m), seating.WHEELCHAIR_M
    aft_m, starboard_m, port_m = floor.x_m[0] + WALL_M, floor.y_m[0] + WALL_M, floor.y_m[1] - WALL_M
    spare_m = port_m - starboard_m - spec.door_width_m
    toilets = min(toilets, math.floor((end_m - aft_m) / long_m)) if spare_m >= wide_m else 0
    for i in range(toilets):
        yield floor.space("toilet", (aft_m + i * long_m, aft_m + (i + 1) * long_m), (port_m - wide_m, port_m))
    if toilets and spare_m < wide_m + chair_wide_m:
        aft_m += toilets * long_m
    for i in range(min(wheelchairs, math.floor((end_m - aft_m) / chair_long_m)) if spare_m >= chair_wide_m else 0):
        yield floor.space(
            "wheelchair",
            (aft_m + i * chair_long_m, aft_m + (i + 1) * chair_long_m),
            (starboard_m, starboard_m + chair_wide_m),
        )


def _rows(floor: Floor, fixed: list[Space], columns: list[list[float]], seat_m: float, row_m: float) -> Iterator[Space]:
    aisles = [space for space in fixed if space.kind == "aisle"]
    count = math.floor((seating.extent(floor.x_m) - 2 * WALL_M) / row_m + 1e-6)
    for row in range(count, 0, -1):
        x_m = (floor.x_m[1] - WALL_M - row * row_m, floor.x_m[1] - WALL_M - (row - 1) * row_m)
        taken = [space.y_m for space in fixed if _meets(space.x_m, x_m)]
        edges = [edge for aisle in aisles if _meets(aisle.x_m, x_m) for edge in aisle.y_m]
        for column in columns:
            slots = [(y_m, y_m + seat_m) for y_m in column]
            free = [floor.on_deck(x_m, slot) and not any(_meets(slot, span) for span in taken) for slot in slots]
            for usable, run in groupby(zip(slots, free, strict=True), key=lambda each: each[1]):
                bench = [slot for slot, _ in run]
                y_m = (bench[0][0], bench[-1][1])
                reached = sum(abs(end - edge) < seating.TOUCHING_M for end in y_m for edge in edges)
                if usable and len(bench) <= seating.SEATS_TO_AN_AISLE * reached and seat_m >= 0.45 * (len(bench) == 1):
                    yield floor.space("seats", x_m, y_m, len(bench))
