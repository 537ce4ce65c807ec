"""The engines as boxes, and the room that they need."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from carena.checks import structure as asks
from carena.models.base import Span
from carena.models.findings import Check, Clause, at_least
from carena.models.layout import Fixture
from carena.models.propulsion.equipment import Equipment
from carena_structure.hull_strips import Strips

# An engine's mass over the box round it, and that box's shape: round figures for marine diesels and motors.
KG_M3 = {"engine": 720, "motor": 1800}
LENGTH_TO_WIDTH, WITH_GEARBOX = 1.55, 1.3
SUMP_SHARE = 0.5  # of the engine's width
BED_M, BESIDE_M, END_M, HEADROOM_M = 0.05, 0.1, 0.3, 0.1
STEP_M = 0.05  # sizes are rounded to this, so that the layout stays the same while the engine nearly does
ROOM = Clause(rule="Carena", clause="engine room", unverified=True)


@dataclass(frozen=True)
class Engines:
    boxes: list[Fixture]
    least_room_x_m: Span


def place_engines(lines: Strips, equipment: Sequence[Equipment], x_m: float) -> Engines:
    """Abreast where the hull is wide enough, and else in rows. An outboard engine needs no room."""
    inboard = next((each for each in equipment if each.commodity in KG_M3 and each.place == "engine_room"), None)
    if inboard is None:
        return Engines([], (x_m - END_M, x_m + END_M))
    side_m = (inboard.unit_mass_kg / KG_M3[inboard.commodity] / LENGTH_TO_WIDTH) ** (1 / 3)
    width_m, length_m = (
        STEP_M * max(round(each / STEP_M), 1) for each in (side_m, WITH_GEARBOX * LENGTH_TO_WIDTH * side_m)
    )
    breadths_m, most = lines.breadth_m[lines.strip(x_m)] / lines.hulls, math.ceil(inboard.count / lines.hulls)
    abreast = int(np.clip((breadths_m.max() - BESIDE_M) // (width_m + BESIDE_M), 1, most))
    # Wide apart for access, as far as the bottom allows.
    pitch_m = float(np.clip(0.8 * breadths_m.max() / abreast, width_m + BESIDE_M, 2 * width_m + END_M))
    rows = math.ceil(most / abreast)
    for pitch in (pitch_m, width_m + BESIDE_M):
        fits = breadths_m >= min((abreast - 1) * pitch + SUMP_SHARE * width_m, breadths_m.max())
        if (foot_m := float(lines.z_m[fits.argmax()]) + BED_M) + width_m + HEADROOM_M <= lines.deck_m:
            break
    boxes, half_m = [], rows * (length_m + END_M) / 2
    for index in range(inboard.count):
        row, place = divmod(index // lines.hulls, abreast)
        y_m = (
            lines.centres_y_m[::-1][index % lines.hulls]
            + (place - (min(abreast, most - row * abreast) - 1) / 2) * pitch
        )
        aft_m = x_m - half_m + END_M / 2 + row * (length_m + END_M)
        along, across = (aft_m, aft_m + length_m), (y_m - width_m / 2, y_m + width_m / 2)
        boxes.append(Fixture(name="engine", kind="engine", x_m=along, y_m=across, z_m=(foot_m, foot_m + width_m)))
    return Engines(boxes, (x_m - half_m - END_M / 2, x_m + half_m + END_M / 2))


def checks(lines: Strips, engines: Engines, room_m: Span) -> Iterator[Check]:
    if not engines.boxes:
        return
    aft_m, fore_m = min(each.x_m[0] for each in engines.boxes), max(each.x_m[1] for each in engines.boxes)
    first = engines.boxes[0]
    strip = lines.strip(first.middle[0])
    yield at_least(asks.ENGINE_ROOM_LENGTH, min(aft_m - room_m[0], room_m[1] - fore_m), 0, unit="m", clause=ROOM)
    breadth_m = (
        float(np.interp(min(first.middle[2], lines.deck_m - lines.dz), lines.z_m, lines.breadth_m[strip])) / lines.hulls
    )
    yield at_least(asks.ENGINE_ROOM_BREADTH, breadth_m, first.width_m + BESIDE_M, unit="m", clause=ROOM)
    yield at_least(asks.ENGINE_HEADROOM, lines.deck_z_m[strip] - first.z_m[1], HEADROOM_M, unit="m", clause=ROOM)
