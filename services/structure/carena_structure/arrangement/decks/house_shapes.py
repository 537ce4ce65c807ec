"""Houses whose sides follow the edge of what they stand on."""

from math import ceil
from typing import Any

import numpy as np

from carena.models.layout import Deckhouse
from carena_structure.arrangement.decks.floors import Floor, Span, extent, floor_of, length_at, middle, tidy
from carena_structure.hull_strips import Strips

STATIONS = np.array([0, 0.2, 0.45, 0.65, 0.85, 1])  # of a house's length
LEAST_HALF_M = 0.3
LOWEST_M = 1.95  # with its roof, the least headroom


def house_height_m(lines: Strips) -> float:
    """Larger craft have room for beams and ducts overhead."""
    return round(float(np.interp(lines.length_m, (16, 30), (2.0, 2.3))), 3)


def _bulging(x_m: list[float], half_m: list[float]) -> list[int]:
    """The points of the convex line over them all."""
    kept: list[int] = []
    for c in range(len(x_m)):
        while len(kept) > 1:
            a, b = kept[-2:]
            if half_m[b] - half_m[a] > (half_m[c] - half_m[a]) * (x_m[b] - x_m[a]) / (x_m[c] - x_m[a]) + 1e-4:
                break
            kept.pop()
        kept.append(c)
    return kept


def shape_house(
    base: Floor, x_m: Span, z_m: Span, *, side_m: float, widest_m: float = np.inf, nose: float = 1, **fields: Any
) -> Deckhouse:
    """`side_m` is left clear along each side, and the front is at most `nose` of the greatest breadth."""
    y_m, stations_m = middle(base.y_m), x_m[0] + (STATIONS * (x_m[1] - x_m[0])).round(6)
    half_m = np.minimum(base.edges(stations_m)[1] - y_m - side_m, widest_m / 2)
    half_m[-1] = min(half_m[-1], nose * half_m.max())
    half_m = np.floor(half_m * 1000 + 1e-3) / 1000
    kept = _bulging(stations_m.tolist(), half_m.tolist())
    stations_m, half_m = stations_m[kept], half_m[kept]
    under = base.between(x_m)
    excess_m = (np.interp(under.stations_m, stations_m, half_m) + y_m + side_m - under.port_m).max()
    half_m -= ceil(max(excess_m, 0) * 1000 - 1e-3) / 1000  # where the edge is hollow
    half_m += max(LEAST_HALF_M - half_m.min(), 0)
    floor = Floor(stations_m.tolist(), (y_m - half_m).tolist(), (y_m + half_m).tolist(), z_m[0])
    return Deckhouse(x_m=tidy(floor.x_m), y_m=tidy(floor.y_m), z_m=tidy(z_m), outline_m=floor.corners, **fields)


def volume_m3(house: Deckhouse) -> float:
    """Breadth and height both run straight between the cuts, so Gauss's two points are exact."""
    floor, height_m, (aft_m, fore_m) = floor_of(house), extent(house.z_m), house.x_m
    runs_m = abs(np.subtract(length_at(house, height_m), house.x_m)) + 1e-12
    ridge_m = aft_m + house.length_m * runs_m[0] / runs_m.sum()  # where the ends would meet
    cuts_m = np.unique(np.clip([*floor.stations_m, *length_at(house, height_m), ridge_m], aft_m, fore_m))
    x_m = cuts_m[:-1] + np.diff(cuts_m) * (0.5 + np.array([[-1], [1]]) / np.sqrt(12))
    starboard_m, port_m = floor.edges(x_m)
    heights_m = height_m * np.minimum(np.minimum((x_m - aft_m) / runs_m[0], (fore_m - x_m) / runs_m[1]), 1)
    return round(float(((port_m - starboard_m) * heights_m * np.diff(cuts_m) / 2).sum()), 6)
