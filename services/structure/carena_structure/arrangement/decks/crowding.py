"""Where the passengers are: on their places, and gathered at four to a square metre where they do most harm."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from carena.arrays import Floats
from carena.models.base import Point
from carena.models.layout import Crowd
from carena_structure.arrangement.decks.floors import Floor, Patch, chords, middle
from carena_structure.arrangement.decks.seating_rules import places

SEATED_M, STANDING_M = 0.75, 1.0  # above the floor
CROWD_PER_M2, FULLEST = 4, 0.5  # a crowd too large for half the floor is taken to pack closer
STRIPS = 60
SLOPES = (*np.tan(np.radians([0, 10, 20, 30, 45, 60])), 1e4)  # the tangent of the heel at which each does most harm


def passenger_centre(spaces: Sequence[Patch], passengers: int) -> Point | None:
    """With more places than passengers, the highest are filled first."""
    held = sorted((each for each in spaces if places(each)), key=lambda each: (-each.floor_m, each))
    left, weights = passengers or sum(map(places, held)), []
    for _, level in groupby(held, key=lambda each: each.floor_m):
        counts = [places(each) for each in level]
        weights += [count * min(left / sum(counts), 1) for count in counts]
        left = max(left - sum(counts), 0)
    if not held:
        return None
    middles = [(middle(each.x_m), middle(each.y_m), each.floor_m + SEATED_M) for each in held]
    x_m, y_m, z_m = np.average(middles, axis=0, weights=weights).round(6) + 0.0
    return Point(x_m=x_m, y_m=y_m, z_m=z_m)


def _lengths_m(outlines: Sequence[Floats], y_m: Floats) -> Floats:
    """Of floor along each fore-and-aft line, counting once what overlaps."""
    aft_m, fore_m = np.array([chords(corners[:, ::-1], y_m) for corners in outlines]).transpose(1, 0, 2)
    aft_m, fore_m = (np.where(np.isfinite(each), each, 0) for each in (aft_m, fore_m))
    order = aft_m.argsort(axis=0)
    aft_m, fore_m = np.take_along_axis(aft_m, order, 0), np.take_along_axis(fore_m, order, 0)
    aft_m[1:] = np.maximum(aft_m[1:], np.maximum.accumulate(fore_m)[:-1])
    return np.asarray(np.maximum(fore_m - aft_m, 0).sum(axis=0))


def _gather(edges_m: Floats, lengths_m: Floats, levels_m: Floats, area_m2: float, slope: float) -> tuple[float, float]:
    """Mean y and floor level of the given area that has the greatest y + slope·z."""
    beyond_m2 = np.cumsum((lengths_m * np.diff(edges_m))[:, ::-1], axis=1)[:, ::-1]
    beyond_m2, lifts_m = np.pad(beyond_m2, ((0, 0), (0, 1))), slope * (levels_m - levels_m.min())
    scores = np.sort((edges_m + lifts_m[:, None]).ravel())[::-1]
    total_m2 = np.sum([np.interp(scores - lift, edges_m, row) for lift, row in zip(lifts_m, beyond_m2, strict=True)], 0)
    inner_m = np.clip(np.interp(area_m2, total_m2, scores) - lifts_m[:, None], edges_m[:-1], edges_m[1:])
    filled_m2 = lengths_m * (edges_m[1:] - inner_m)
    filled = filled_m2 / filled_m2.sum()
    return float((filled * (edges_m[1:] + inner_m) / 2).sum()), float(filled.sum(axis=1) @ levels_m)


def crowds(floors: Sequence[Floor], passengers: int, centreplane_m: float, centre: Point) -> list[Crowd]:
    """From the one furthest to a side to the highest, without any that another outdoes in both."""
    if not floors:
        return []
    levels_m = np.array(sorted({floor.z_m for floor in floors}))
    outlines = [[np.array(each.corners) - (0, centreplane_m) for each in floors if each.z_m == z] for z in levels_m]
    corners_m = np.concatenate([corners[:, 1] for level in outlines for corners in level])
    edges_m = np.unique(np.append(corners_m, np.linspace(corners_m.min(), corners_m.max(), STRIPS + 1)).round(7))
    lengths_m = np.array([_lengths_m(level, (edges_m[:-1] + edges_m[1:]) / 2) for level in outlines])
    if not (floor_m2 := float((lengths_m @ np.diff(edges_m)).sum())):
        return []
    area_m2, found = min(max(passengers / CROWD_PER_M2, 1e-3), FULLEST * floor_m2), set()
    for edges, lengths in ((edges_m, lengths_m), (-edges_m[::-1], lengths_m[:, ::-1])):
        for slope in SLOPES if len(levels_m) > 1 else SLOPES[:1]:
            lever_m, level_m = _gather(edges, lengths, levels_m, area_m2, slope)
            found.add((round(lever_m, 5) + 0.0, round(level_m - (centre.z_m - SEATED_M), 5) + 0.0))
    worst: list[Crowd] = []
    for lever_m, rise_m in sorted(found, reverse=True):
        if not worst or rise_m > worst[-1].rise_m + 1e-4:
            worst.append(Crowd(lever_m=lever_m, rise_m=rise_m))
    return worst
