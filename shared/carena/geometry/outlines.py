"""A mesh's outlines: plane sections, its profile and its deck."""

from functools import lru_cache

import numpy as np

from carena.arrays import Floats, compiled
from carena.geometry.mesh import Mesh

X, Y, Z = np.eye(3)


@compiled
def section(triangles: Floats, normal: Floats, level: float) -> Floats:
    """Segments (n, 2, 3) of the cut by normal·p = level, anticlockwise seen from the normal's side."""
    segments, height, count = np.empty((len(triangles), 2, 3)), np.empty(3), 0
    for t in range(len(triangles)):
        for i in range(3):
            corner = triangles[t, i, 0], triangles[t, i, 1], triangles[t, i, 2]
            height[i] = corner[0] * normal[0] + corner[1] * normal[1] + corner[2] * normal[2] - level
        if (height[0] < 0) == (height[1] < 0) == (height[2] < 0):
            continue
        for i in range(3):
            j = (i + 1) % 3
            if (height[i] < 0) != (height[j] < 0):
                share, end = height[i] / (height[i] - height[j]), 1 if height[i] < 0 else 0
                for k in range(3):
                    segments[count, end, k] = triangles[t, i, k] + share * (triangles[t, j, k] - triangles[t, i, k])
        count += 1
    return segments[:count].copy()


def station(mesh: Mesh, x_m: float) -> Floats:
    """Segments (n, 2, 2) in y and z. At either end of the hull it is taken just inside."""
    inset = 1e-7 * mesh.extents[0]
    segments = section(mesh.triangles, X, float(min(max(x_m, mesh.low[0] + inset), mesh.high[0] - inset)))
    return segments[:, :, 1:].copy()  # in one piece, or the kernels would be compiled for both kinds of array


def reaches(places: Floats) -> tuple[Floats, Floats]:
    """Of pieces (n, corners) along one axis, in order: where each starts, and how far it or any before it reaches."""
    columns = np.ascontiguousarray(places.T)
    order = np.argsort(starts := columns.min(axis=0))
    return starts[order], np.maximum.accumulate(columns.max(axis=0)[order])


def perpendiculars_m(mesh: Mesh, draft_m: float) -> tuple[float, float]:
    """The aft and the forward one: the ends of the level waterline at this draft."""
    x_m = section(mesh.triangles, Z, float(min(draft_m, mesh.high[2] - 1e-6 * mesh.extents[2])))[:, :, 0]
    return (float(x_m.min()), float(x_m.max())) if len(x_m) else (float(mesh.low[0]), float(mesh.high[0]))


def polylines(segments: Floats, tolerance_m: float) -> list[list[tuple[float, float]]]:
    """Plane segments chained into lines for drawing, without the points that lie within the tolerance of them."""
    onward: dict[tuple[float, ...], list[tuple[float, ...]]] = {}
    for start, end in np.round(segments, 6).tolist():
        if start != end:
            onward.setdefault(tuple(start), []).append(tuple(end))
    lines, reached = [], {end for ends in onward.values() for end in ends}
    heads = [start for start in onward if start not in reached]  # of the lines that are open
    while onward:
        line = [heads.pop() if heads else next(iter(onward))]
        while line[-1] in onward:
            ends = onward[here := line[-1]]
            line.append(ends.pop())
            if not ends:
                del onward[here]
        lines.append([(round(a, 4), round(b, 4)) for a, b in _thin_line(np.array(line), tolerance_m)])
    return lines


def _thin_line(points: Floats, tolerance_m: float) -> list[list[float]]:
    """Ramer–Douglas–Peucker."""
    offsets, chord = points - points[0], points[-1] - points[0]
    length = np.hypot(*chord)
    away = abs(offsets[:, 0] * chord[1] - offsets[:, 1] * chord[0]) / length if length else np.hypot(*offsets.T)
    if away[far := int(away.argmax())] <= tolerance_m:
        return points[[0, -1]].tolist()
    return _thin_line(points[: far + 1], tolerance_m)[:-1] + _thin_line(points[far:], tolerance_m)


@compiled
def _extremes(triangles: Floats, stations_m: Floats) -> tuple[Floats, Floats]:
    low, high = np.full((len(stations_m), 3), np.inf), np.full((len(stations_m), 3), -np.inf)
    for t in range(len(triangles)):
        for i in range(3):
            a, b = triangles[t, i], triangles[t, (i + 1) % 3]
            if a[0] < b[0]:  # each edge of a closed mesh also runs the other way
                for s in range(np.searchsorted(stations_m, a[0]), np.searchsorted(stations_m, b[0], side="right")):
                    share = (stations_m[s] - a[0]) / (b[0] - a[0])
                    for k in range(3):
                        at = a[k] + share * (b[k] - a[k])
                        low[s, k], high[s, k] = min(low[s, k], at), max(high[s, k], at)
    return low, high


def envelope(mesh: Mesh, stations_m: Floats) -> tuple[Floats, Floats]:
    """Least and greatest (x, y, z) of the hull at each rising station; infinite where there is no hull."""
    return _extremes(mesh.triangles, np.array(stations_m, float))


@lru_cache(maxsize=10)
def upward_corners(mesh: Mesh) -> Floats:
    """Corners of the faces that look up, as decks do."""
    vectors = mesh.area_vectors
    upward = vectors[:, 2] > 0.8 * np.linalg.norm(vectors, axis=1) + 1e-12 * mesh.extents.max() ** 2
    return mesh.vertices[np.unique(mesh.faces[upward])]


def deck_points(mesh: Mesh, draft_m: float) -> Floats:
    """The weather deck. What looks up from low down and under water is a bulb or a skeg."""
    corners = upward_corners(mesh)
    deck = corners[corners[:, 2] >= min(mesh.middle[2], draft_m)]
    return deck if len(deck) else mesh.vertices[mesh.vertices[:, 2] == mesh.high[2]]
