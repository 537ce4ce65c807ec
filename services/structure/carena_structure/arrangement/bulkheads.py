"""Where the watertight bulkheads stand."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from carena.errors import InputError
from carena_structure.hull_strips import STRIPS, Strips

ENGINE_ROOM_SHARE = 0.24


def bulkheads_x_m(lines: Strips, stated: Sequence[float] | None, engine_share: float, volume_m3: float) -> list[float]:
    """A collision bulkhead abaft the stem, an engine room round the engines, and even compartments between."""
    if stated is None:
        # The stem is taken at a light draft, as a stern trim lifts it.
        wet = lines.waterline_m(lines.base_m + 0.5 * (lines.level_m(volume_m3) - lines.base_m)) > 0
        collision = (np.flatnonzero(wet).max(initial=STRIPS // 2) + 0.5) / STRIPS - 0.06
        room = (engine_share - ENGINE_ROOM_SHARE / 2, engine_share + ENGINE_ROOM_SHARE / 2)
        ends = [0, *(share for share in room if 0.05 < share < collision - 0.05), collision]
        counts = (math.ceil((fore - aft) / (ENGINE_ROOM_SHARE + 0.05) - 1e-6) for aft, fore in pairwise(ends))
        return [
            round(lines.at(share), 3)
            for (aft, fore), count in zip(pairwise(ends), counts, strict=True)
            for share in np.linspace(aft, fore, count + 1)[1:].tolist()
        ]
    if any(not lines.aft_m < x_m < lines.at(1) for x_m in stated):
        raise InputError(
            f"A bulkhead lies outside the hull, which runs from x = {lines.aft_m:g} to {lines.at(1):g} m.",
            pointer="/structure/bulkheads_x_m",
        )
    return sorted(set(stated))
