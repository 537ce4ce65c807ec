"""A mesh's breadth on a grid of stations and waterlines."""

import numpy as np

from carena.arrays import Floats, compiled


@compiled
def breadths(triangles: Floats, stations: Floats, waterlines: Floats) -> Floats:
    """Length of solid met by a ray across the hull at each (x, z), both rising; shape (stations, waterlines).

    A catamaran gives the sum of its hulls. A ray along an edge is taken as just forward of it and just above.
    """
    grid = np.zeros((len(stations), len(waterlines)))
    for t in range(len(triangles)):
        corners = triangles[t]
        first = np.searchsorted(stations, min(corners[0, 0], corners[1, 0], corners[2, 0]))
        last = np.searchsorted(stations, max(corners[0, 0], corners[1, 0], corners[2, 0]))
        for i in range(first, last):
            y_from = z_from = y_to = z_to = 0.0
            for k in range(3):
                a, b = k, (k + 1) % 3
                if (corners[a, 0] <= stations[i]) == (corners[b, 0] <= stations[i]):
                    continue
                # Always from the aft corner, so that the two faces of an edge agree to the last bit.
                aft, fore = (a, b) if corners[a, 0] < corners[b, 0] else (b, a)
                share = (stations[i] - corners[aft, 0]) / (corners[fore, 0] - corners[aft, 0])
                y = corners[aft, 1] + share * (corners[fore, 1] - corners[aft, 1])
                z = corners[aft, 2] + share * (corners[fore, 2] - corners[aft, 2])
                if aft == a:
                    y_to, z_to = y, z
                else:
                    y_from, z_from = y, z
            sign = 1.0 if z_to > z_from else -1.0
            for j in range(
                np.searchsorted(waterlines, min(z_from, z_to)), np.searchsorted(waterlines, max(z_from, z_to))
            ):
                grid[i, j] += sign * (y_from + (waterlines[j] - z_from) / (z_to - z_from) * (y_to - y_from))
    return grid
