"""Where the watertight bulkheads stand."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from carena.errors import InputError
from carena_structure.hull_strips import STRIPS, Strips

ENGINE_ROOM_SHARE = 0.24
NEAR_SHARE = 0.05  # of the length: a stated bulkhead this near takes the place of Carena's own


def _stem_share(lines: Strips, draft_m: float) -> float:
    wet = lines.waterline_m(min(lines.base_m + draft_m, lines.deck_m - lines.dz)) > 0
    return float(np.flatnonzero(wet).max(initial=STRIPS // 2) + 0.5) / STRIPS


def _usual_shares(
    lines: Strips, extra_m: Sequence[float], engine_x_m: float, least_room_m: float, volume_m3: float
) -> list[float]:
    """A collision bulkhead abaft the stem, an engine room round the engines, and even compartments between."""
    # The stem is taken at a light draft, as a stern trim lifts it. A much raked one counts at a deep draft too.
    light, deep = (_stem_share(lines, share * (lines.level_m(volume_m3) - lines.base_m)) for share in (0.7, 1.35))
    collision = max(light - 0.06, deep - 0.11)
    engine_share, extra = (
        (engine_x_m - lines.aft_m) / lines.length_m,
        [(x_m - lines.aft_m) / lines.length_m for x_m in extra_m],
    )
    half = max(ENGINE_ROOM_SHARE / 2, least_room_m / 2 / lines.length_m)
    own = [
        *(share for share in (engine_share - half, engine_share + half) if 0.05 < share < collision - 0.05),
        collision,
    ]
    ends = sorted([0, *extra, *(share for share in own if all(abs(share - each) > NEAR_SHARE for each in extra))])
    shares: list[float] = []
    for aft, fore in pairwise(ends):
        count = (
            1
            if aft < engine_share < fore < aft + 2 * half + 0.06
            else math.ceil((fore - aft) / (ENGINE_ROOM_SHARE + 0.05) - 1e-6)
        )
        shares += np.linspace(aft, fore, count + 1)[1:].tolist()
    return [share for share in shares if share not in extra]


def _within_the_hull(lines: Strips, stated: Sequence[float], pointer: str) -> list[float]:
    if any(not lines.aft_m < x_m < lines.at(1) for x_m in stated):
        raise InputError(
            f"A bulkhead lies outside the hull, which runs from x = {lines.aft_m:g} to {lines.at(1):g} m.",
            pointer=pointer,
        )
    return sorted(set(stated))


def bulkheads_x_m(
    lines: Strips,
    stated: Sequence[float] | None,
    engine_share: float,
    volume_m3: float,
    extra: Sequence[float] = (),
    least_room_m: float = 0,
) -> list[float]:
    extra_m = _within_the_hull(lines, extra, "/arrangement/extra_bulkheads_x_m")
    if stated is not None:
        return _within_the_hull(lines, [*stated, *extra_m], "/structure/bulkheads_x_m")
    shares = _usual_shares(lines, extra_m, lines.at(engine_share), least_room_m, volume_m3)
    return sorted([*extra_m, *(lines.aft_m + round(share * lines.length_m, 3) for share in shares)])
