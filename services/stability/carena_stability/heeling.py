"""The balance of a hull and its liquids at each of many heels, in one compiled call."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from carena.arrays import Floats, Integers, compiled
from carena.geometry.body import AREA, AREA_U, AREA_UU, AREA_UV, AREA_V, CUT_SIZE, MOMENT_X, VOLUME, Body, axes
from carena.geometry.flotation import balance, sink

# Columns of a position. GZ is NaN where the hull finds no trim. RISE is the height of G over B.
GZ, TRIM, LEVEL, RISE, BUOYANCY, GRAVITY, COLUMNS = 0, 1, 2, 3, 4, 7, 10


class Liquid(NamedTuple):
    space: Body
    volume_m3: float  # of the space that it takes up
    mass_t: float


class Liquids(NamedTuple):
    """Several liquids end to end in arrays, which compiled code takes far faster than a list."""

    leaves: Floats
    sums: Floats
    boxes: Floats
    starts: Integers  # (n + 1, 2): of each one's leaves and boxes
    amounts: Floats  # (n, 5): origin, volume, mass


def pack_liquids(liquids: Sequence[Liquid]) -> Liquids:
    if not liquids:
        return Liquids(np.empty((0, 1)), np.empty((0, 1)), np.empty((0, 6)), _NO_STARTS, np.empty((0, 5)))
    spaces = [liquid.space for liquid in liquids]
    leaves, sums, boxes = (np.concatenate(arrays) for arrays in zip(*(space[1:4] for space in spaces), strict=True))
    starts = np.cumsum([(0, 0), *((len(space.leaves), len(space.boxes)) for space in spaces)], axis=0)
    amounts = np.array([(*liquid.space.origin, liquid.volume_m3, liquid.mass_t) for liquid in liquids])
    return Liquids(leaves, sums, boxes, starts, amounts)


GENTLE_TRIM = 0.005  # radians in one step; past it the hull may be making for another balance
SLACK = 1e-4  # a step this small, as a share of the volume, is taken on the waterplane; its error is near 1e-8
_NO_STARTS = np.zeros((1, 2), dtype=np.int64)


@compiled
def _gravity(
    liquids: Liquids, moment: Floats, mass: float, heel: float, trim: float, levels: Floats, out: Floats
) -> tuple[float, float]:
    """The centre of gravity with every liquid's surface level; and how it moves aft, and to starboard, with trim."""
    sums, aft, across = np.empty(CUT_SIZE), 0.0, 0.0
    for k in range(3):
        out[k] = moment[k] / mass
    for i in range(len(liquids.amounts)):
        first, last = liquids.starts[i, 0], liquids.starts[i + 1, 0]
        boxes = liquids.boxes[liquids.starts[i, 1] : liquids.starts[i + 1, 1]]
        running = liquids.sums[first + i : last + i + 1]
        space = Body(out, liquids.leaves[first:last], running, boxes, 0.0)
        levels[i] = sink(space, liquids.amounts[i, 3], heel, trim, levels[i], sums, SLACK)
        for k in range(3):
            out[k] += liquids.amounts[i, 4] / mass * (liquids.amounts[i, k] + sums[MOMENT_X + k] / sums[VOLUME])
        if sums[AREA] > 0:
            share = liquids.amounts[i, 4] / mass / sums[VOLUME]
            aft += share * (sums[AREA_UU] - sums[AREA_U] ** 2 / sums[AREA])
            across += share * (sums[AREA_UV] - sums[AREA_U] * sums[AREA_V] / sums[AREA])
    return aft, across


@compiled
def positions(
    body: Body,
    liquids: Liquids,
    volume: float,
    moment: Floats,
    mass: float,
    heels: Floats,
    trim: float,
    level: float,
    free: bool,
) -> Floats:
    """One row a heel, each solved from the last. `moment` is of the solid masses; `mass` includes the liquids."""
    rows, sums = np.empty((len(heels), COLUMNS)), np.empty(CUT_SIZE)
    gravity, relative, pivot, levels = np.empty(3), np.empty(3), np.zeros(3), np.zeros(len(liquids.amounts))
    turned = missed = 0.0  # the last step's change of trim, and how far its level lay from the first guess
    for n in range(len(heels)):
        heel, start_trim, found = heels[n], trim, True
        # Along evenly spaced heels this step is much like the last, which saves Newton's method some cuts.
        alike = n > 1 and abs(heel - 2 * heels[n - 1] + heels[n - 2]) < 1e-9 and abs(turned) < GENTLE_TRIM
        trim += turned if alike else 0.0
        up = axes(heel, trim)[2]
        if n == 0:
            level -= body.origin[0] * up[0] + body.origin[1] * up[1] + body.origin[2] * up[2]
        else:  # a hull heels about its waterplane's centre
            level = pivot[0] * up[0] + pivot[1] * up[1] + pivot[2] * up[2] + (missed if alike else 0.0)
        for attempt in range(100):  # liquid runs to the low end, which trims the hull a little more
            aft, across = _gravity(liquids, moment, mass, heel, trim, levels, gravity)
            if not free:
                level = sink(body, volume, heel, trim, level, sums, SLACK)
                break
            before, level_before, (forward, port, up) = trim, level, axes(heel, trim)
            # For a small step the free surfaces act as a higher G. For a large one they are held, and then let run.
            for higher in (aft * (attempt < 20), 0.0):
                for k in range(3):
                    relative[k] = gravity[k] - body.origin[k] + higher * up[k]
                level, trim, found = balance(body, volume, relative, heel, before, level_before, sums, SLACK)
                if higher == 0 or (found and abs(trim - before) < 10 * GENTLE_TRIM):
                    break
            if not found or len(levels) == 0:
                break
            if abs(trim - before) < (SLACK / 4 if higher else 1e-8):
                for k in range(3):
                    gravity[k] -= (trim - before) * (aft * forward[k] + across * port[k])
                break
            found = attempt < 99
        forward, port, up = axes(heel, trim)
        area = sums[AREA] if sums[AREA] > 0 else np.inf
        gz = rise = water = 0.0
        turned, missed = trim - start_trim, level - (pivot[0] * up[0] + pivot[1] * up[1] + pivot[2] * up[2])
        for k in range(3):
            buoyancy = body.origin[k] + sums[MOMENT_X + k] / sums[VOLUME]
            gz += (gravity[k] - buoyancy) * port[k]
            rise += (gravity[k] - buoyancy) * up[k]
            water += body.origin[k] * up[k]
            pivot[k] = (sums[AREA_U] * forward[k] + sums[AREA_V] * port[k]) / area + level * up[k]
            rows[n, BUOYANCY + k], rows[n, GRAVITY + k] = buoyancy, gravity[k]
        rows[n, GZ], rows[n, TRIM], rows[n, LEVEL], rows[n, RISE] = gz if found else np.nan, trim, level + water, rise
        if not found:
            trim, turned = start_trim, np.inf
            pivot[:] = 0.0
    return rows
