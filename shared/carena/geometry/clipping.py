"""Exact pieces of a closed surface: what lies on one side of a plane, or inside a box."""

import numpy as np

from carena.arrays import Floats, compiled
from carena.models.base import Region


@compiled
def _height(triangles: Floats, t: int, i: int, normal: tuple[float, float, float], level: float) -> float:
    height = -level + normal[0] * triangles[t, i, 0] + normal[1] * triangles[t, i, 1] + normal[2] * triangles[t, i, 2]
    # Two copies of a corner from an earlier cut differ by rounding, and must fall on the same side of this one.
    return height if abs(height) > 1e-11 * (1 + abs(level)) else 0.0


@compiled
def clip(triangles: Floats, normal: Floats, level: float, close: bool) -> Floats:
    """The triangles' parts where normal·p < level.

    With `close`, a fan over the cut closes the piece. The fan's triangles may overlap with opposite signs, so
    volumes, moments and further cuts are exact, but the fan is not fit to draw or to take an area from.
    """
    heights, size, up = np.empty((len(triangles), 3)), 0, (normal[0], normal[1], normal[2])
    for t in range(len(triangles)):
        under = 0
        for i in range(3):
            heights[t, i] = _height(triangles, t, i, up, level)
            under += heights[t, i] < 0
        size += 1 if under == 3 else under + close * (under > 0)
    kept, count, polygon = np.empty((size, 3, 3)), 0, np.empty((4, 3))
    hub, hub_found = np.empty(3), False
    for t in range(len(triangles)):
        height = heights[t, 0], heights[t, 1], heights[t, 2]
        if min(height) >= 0:
            continue
        if max(height) < 0:
            for i in range(3):
                for k in range(3):
                    kept[count, i, k] = triangles[t, i, k]
            count += 1
            continue
        corners, leaves, enters = 0, -1, -1
        for i in range(3):
            j = (i + 1) % 3
            if height[i] < 0:
                for k in range(3):
                    polygon[corners, k] = triangles[t, i, k]
                corners += 1
            if (height[i] < 0) != (height[j] < 0):
                share = height[i] / (height[i] - height[j])
                for k in range(3):
                    polygon[corners, k] = triangles[t, i, k] + share * (triangles[t, j, k] - triangles[t, i, k])
                if height[i] < 0:
                    leaves = corners
                else:
                    enters = corners
                corners += 1
        for i in range(2, corners):
            for k in range(3):
                kept[count, 0, k], kept[count, 1, k] = polygon[0, k], polygon[i - 1, k]
                kept[count, 2, k] = polygon[i, k]
            count += 1
        if close and leaves >= 0:
            for k in range(3):
                if not hub_found:
                    hub[k] = polygon[leaves, k]
                kept[count, 0, k], kept[count, 1, k], kept[count, 2, k] = hub[k], polygon[enters, k], polygon[leaves, k]
            hub_found = True
            count += 1
    return kept


@compiled
def _inside(triangles: Floats, spans: Floats, close: bool) -> Floats:
    for k in range(3):
        low, high = np.inf, -np.inf
        for t in range(len(triangles)):
            for i in range(3):
                low, high = min(low, triangles[t, i, k]), max(high, triangles[t, i, k])
        # A solid that only touches a wall keeps its own faces there.
        for sign, reach, level in ((1.0, high, spans[k, 1]), (-1.0, -low, -spans[k, 0])):
            if reach > level - (0.0 if close else 1e-9 * (1 + abs(level))):
                normal = np.zeros(3)
                normal[k] = sign
                triangles = clip(triangles, normal, level, close)
    return triangles


def inside(triangles: Floats, region: Region, *, close: bool = True) -> Floats:
    """The part of a closed surface's interior, or with `close=False` of its skin, that lies in a box."""
    return _inside(np.ascontiguousarray(triangles), np.array((region.x_m, region.y_m, region.z_m), float), close)
