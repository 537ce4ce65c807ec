"""A closed surface's areas and breadths at many stations at once."""

import numpy as np

from carena.arrays import Floats, compiled


@compiled
def _stations_over(corners: Floats, stations: Floats) -> tuple[int, int]:
    low, high = min(corners[0, 0], corners[1, 0], corners[2, 0]), max(corners[0, 0], corners[1, 0], corners[2, 0])
    return int(np.searchsorted(stations, low)), int(np.searchsorted(stations, high))


@compiled
def _segment(corners: Floats, x: float) -> tuple[float, float, float, float]:
    """y and z at the start and end of a triangle's cut by a station."""
    y_from = z_from = y_to = z_to = 0.0
    for a in range(3):
        b = (a + 1) % 3
        if (corners[a, 0] <= x) == (corners[b, 0] <= x):
            continue
        # Always from the aft corner, so that the two faces of an edge agree to the last bit.
        aft, fore = (a, b) if corners[a, 0] < corners[b, 0] else (b, a)
        share = (x - corners[aft, 0]) / (corners[fore, 0] - corners[aft, 0])
        y = corners[aft, 1] + share * (corners[fore, 1] - corners[aft, 1])
        z = corners[aft, 2] + share * (corners[fore, 2] - corners[aft, 2])
        if aft == a:
            y_to, z_to = y, z
        else:
            y_from, z_from = y, z
    return y_from, z_from, y_to, z_to


@compiled
def section_areas(triangles: Floats, stations: Floats) -> Floats:
    """Exact area of the solid at each rising station."""
    areas = np.zeros(len(stations))
    for t in range(len(triangles)):
        first, last = _stations_over(triangles[t], stations)
        for i in range(first, last):
            y_from, z_from, y_to, z_to = _segment(triangles[t], stations[i])
            areas[i] += (y_from + y_to) / 2 * (z_to - z_from)
    return areas


@compiled
def breadths(triangles: Floats, stations: Floats, waterlines: Floats) -> Floats:
    """Length of solid met by a ray across the hull at each (x, z), both rising; shape (stations, waterlines).

    A catamaran gives the sum of its hulls. A ray along an edge is taken as just forward of it and just above.
    """
    grid = np.zeros((len(stations), len(waterlines)))
    for t in range(len(triangles)):
        first, last = _stations_over(triangles[t], stations)
        for i in range(first, last):
            y_from, z_from, y_to, z_to = _segment(triangles[t], stations[i])
            sign = 1.0 if z_to > z_from else -1.0
            bottom, top = np.searchsorted(waterlines, min(z_from, z_to)), np.searchsorted(waterlines, max(z_from, z_to))
            for j in range(bottom, top):
                grid[i, j] += sign * (y_from + (waterlines[j] - z_from) / (z_to - z_from) * (y_to - y_from))
    return grid
