"""A closed surface's areas and breadths at many stations at once."""

import numpy as np

from carena.arrays import Floats, compiled
from carena.geometry.body import Vector, corners_at


@compiled
def _count_below(rising: Floats, value: float) -> int:
    """`searchsorted`, for one value."""
    low, high = 0, len(rising)
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if rising[middle] < value else (low, middle)
    return low


@compiled
def _crossing(aft: Vector, fore: Vector, x: float) -> tuple[float, float]:
    """Always from the aft corner, so that the two faces of an edge agree to the last bit."""
    share = (x - aft[0]) / (fore[0] - aft[0])
    return aft[1] + share * (fore[1] - aft[1]), aft[2] + share * (fore[2] - aft[2])


@compiled
def _segment(a: Vector, b: Vector, c: Vector, x: float) -> tuple[float, float, float, float]:
    """y and z at the start and end of a triangle's cut by a station."""
    if (a[0] <= x) == (b[0] <= x):  # turn until a is the corner alone on its side
        a, b, c = c, a, b
    elif (a[0] <= x) == (c[0] <= x):
        a, b, c = b, c, a
    if a[0] <= x:
        return (*_crossing(a, c, x), *_crossing(a, b, x))
    return (*_crossing(b, a, x), *_crossing(c, a, x))


@compiled
def section_areas(triangles: Floats, stations: Floats) -> Floats:
    """Exact area of the solid at each rising station."""
    areas = np.zeros(len(stations))
    for t in range(len(triangles)):
        a, b, c = corners_at(triangles, t)
        for i in range(_count_below(stations, min(a[0], b[0], c[0])), _count_below(stations, max(a[0], b[0], c[0]))):
            y_from, z_from, y_to, z_to = _segment(a, b, c, stations[i])
            areas[i] += (y_from + y_to) / 2 * (z_to - z_from)
    return areas


@compiled
def breadths(triangles: Floats, stations: Floats, waterlines: Floats) -> Floats:
    """Length of solid met by a ray across the hull at each (x, z), both rising; shape (stations, waterlines).

    A catamaran gives the sum of its hulls. A ray along an edge is taken as just forward of it and just above.
    """
    grid = np.zeros((len(stations), len(waterlines)))
    for t in range(len(triangles)):
        a, b, c = corners_at(triangles, t)
        for i in range(_count_below(stations, min(a[0], b[0], c[0])), _count_below(stations, max(a[0], b[0], c[0]))):
            y_from, z_from, y_to, z_to = _segment(a, b, c, stations[i])
            sign = 1.0 if z_to > z_from else -1.0
            bottom, top = _count_below(waterlines, min(z_from, z_to)), _count_below(waterlines, max(z_from, z_to))
            for j in range(bottom, top):
                grid[i, j] += sign * (y_from + (waterlines[j] - z_from) / (z_to - z_from) * (y_to - y_from))
    return grid
