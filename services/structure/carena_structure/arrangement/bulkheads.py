"""Where the watertight bulkheads stand."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from carena.errors import InputError
from carena.geometry import fore_peak
from carena.geometry.body import body_of
from carena.geometry.flotation import float_freely
from carena.models.base import Span
from carena.models.weights import Load
from carena_structure.hull_strips import STRIPS, Strips

EXTRA = "/arrangement/extra_bulkheads_x_m"
ENGINE_ROOM_SHARE = 0.24
IN_HAND, PEAK_STEP = 0.005, 0.002  # of the rule length: inside the collision bulkhead's limits, and the steps of those
NEAR_SHARE = 0.05  # of the length: a stated bulkhead this near takes the place of Carena's own


def _stem_share(lines: Strips, draft_m: float) -> float:
    wet = lines.waterline_m(min(lines.base_m + draft_m, lines.deck_m - lines.dz)) > 0
    return float(np.flatnonzero(wet).max(initial=STRIPS // 2) + 0.5) / STRIPS


def usual_collision_share(lines: Strips, volume_m3: float) -> float:
    """The stem is taken at a light draft, as a stern trim lifts it. A much raked one counts at a deep draft too."""
    light, deep = (_stem_share(lines, share * (lines.level_m(volume_m3) - lines.base_m)) for share in (0.7, 1.35))
    return max(light - 0.06, deep - 0.11)


def allowed_collision_shares(lines: Strips, load: Load, rho: float, farthest: float | None) -> Span:
    """Where the rules let it stand, as the vessel floats. `farthest` is a stated share of the rule length."""
    mesh = lines.mesh
    length_m = fore_peak.rule_length_m(mesh, lines.deck_m - lines.base_m)
    stem_m, step_m = fore_peak.stem_x_m(mesh, float_freely(body_of(mesh), load, rho)), PEAK_STEP * length_m
    stem_m = step_m * round((stem_m - lines.aft_m) / step_m)
    farthest = max(min(farthest or math.inf, fore_peak.FARTHEST), fore_peak.NEAREST)
    in_hand = min(IN_HAND, (farthest - fore_peak.NEAREST) / 2)
    aft, fore = (
        (stem_m - abaft * length_m) / lines.length_m for abaft in (farthest - in_hand, fore_peak.NEAREST + in_hand)
    )
    return aft, fore


def _usual_shares(
    lines: Strips, extra_m: Sequence[float], engine_x_m: float, least_room_m: float, collision: float
) -> list[float]:
    """The collision bulkhead, an engine room round the engines, and even compartments between."""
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


def stated_bulkheads_x_m(lines: Strips, stated: Sequence[float], extra: Sequence[float] = ()) -> list[float]:
    return _within_the_hull(lines, [*stated, *_within_the_hull(lines, extra, EXTRA)], "/structure/bulkheads_x_m")


def usual_bulkheads_x_m(
    lines: Strips, engine_share: float, collision_share: float, extra: Sequence[float] = (), least_room_m: float = 0
) -> list[float]:
    extra_m = _within_the_hull(lines, extra, EXTRA)
    shares = _usual_shares(lines, extra_m, lines.at(engine_share), least_room_m, collision_share)
    return sorted([*extra_m, *(lines.aft_m + round(share * lines.length_m, 3) for share in shares)])
