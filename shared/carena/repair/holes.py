"""Closes the openings that are left: a missing deck or transom, a sliver, a hole."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from carena.arrays import Floats, Integers
from carena.geometry.mesh import Mesh
from carena.repair.topology import edges_of

SMALL_HOLE = 2e-4  # of the hull's whole area
PORT = 0.005  # the same, for an opening high in the side
END_ZONE = 0.15  # of its length


@dataclass(frozen=True)
class Cap:
    rim: Floats
    area_m2: float
    codes: list[str]  # what it closes; nothing if part of it is bottom or side

    @property
    def centre(self) -> Floats:
        return np.asarray((self.rim.min(axis=0) + self.rim.max(axis=0)) / 2)


def loops(mesh: Mesh) -> Iterator[list[int]]:
    """Rings of vertices round each opening, in the sense that its cap's faces must have."""
    edges = edges_of(mesh)
    surplus = np.bincount(edges.edge, np.where(edges.start < edges.end, 1, -1)).astype(int)
    onward: dict[int, list[int]] = {}
    sides = np.flatnonzero(surplus[edges.edge])
    for side in sides[np.unique(edges.edge[sides], return_index=True)[1]]:
        low, high = sorted((int(edges.start[side]), int(edges.end[side])))
        extra = int(surplus[edges.edge[side]])
        onward.setdefault(high if extra > 0 else low, []).extend([low if extra > 0 else high] * abs(extra))
    for first in list(onward):
        path = {first: None}  # ordered, and quick to search
        while onward[here := next(reversed(path))]:
            if (following := onward[here].pop()) not in path:
                path[following] = None
                continue
            loop = []
            while next(reversed(path)) != following:
                loop.append(path.popitem()[0])
            yield [following, *reversed(loop)]


def _zip_rims(points: Floats) -> Integers:
    """Triangles that close a ring from its sharpest corners inward, which follows a crack along its branches."""
    count, triangles = len(points), list[tuple[int, int, int]]()
    before, after = [(i - 1) % count for i in range(count)], [(i + 1) % count for i in range(count)]

    def entry(i: int) -> tuple[float, int, int, int]:
        a, b = points[before[i]] - points[i], points[after[i]] - points[i]
        return -float(a @ b / (np.sqrt((a @ a) * (b @ b)) + 1e-300)), i, before[i], after[i]

    heapq.heapify(corners := [entry(i) for i in range(count)])
    while len(triangles) < count - 2:
        _, i, a, b = heapq.heappop(corners)
        if (before[i], after[i]) == (a, b):
            triangles.append((a, i, b))
            after[a], before[b], before[i] = b, a, -1
            heapq.heappush(corners, entry(a))
            heapq.heappush(corners, entry(b))
    return np.array(triangles, dtype=np.int64).reshape(-1, 3)


def _across(points: Floats) -> Integers:
    """Triangles in rungs from side to side, starting where the ring crosses its own centreplane furthest forward."""
    count, side = len(points), points[:, 1] - (points[:, 1].min() + points[:, 1].max()) / 2
    crossing = np.flatnonzero((side <= 0) != (np.roll(side, -1) <= 0))
    left = int(crossing[points[crossing, 0].argmax()]) if len(crossing) else 0
    right, profile, triangles = left + 1, [complex(x, z) for x, _, z in points.tolist()], []
    breadth = np.abs(side).tolist()

    def skew(i: int, j: int) -> float:
        return abs(profile[i % count] - profile[j % count]) + 1e-3 * abs(breadth[i % count] - breadth[j % count])

    for _ in range(count - 2):
        if skew(left - 1, right) < skew(left, right + 1):
            triangles.append((left - 1, left, right))
            left -= 1
        else:
            triangles.append((left, right, right + 1))
            right += 1
    return np.array(triangles, dtype=np.int64).reshape(-1, 3) % count


def cap_holes(mesh: Mesh, crack_m: float, deck_m: float) -> tuple[Mesh, list[Cap]]:
    """`deck_m` is the height from which an opening counts as clear of the water."""
    faces, caps, whole_m2 = [mesh.faces], [], _area_m2(mesh).sum()
    for loop in loops(mesh):
        points = mesh.vertices[loop]
        girth_m = np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1).sum()
        small_m2, spokes = max(SMALL_HOLE * whole_m2, crack_m * girth_m), points - points[0]
        spanned_m2 = float(np.linalg.norm(np.cross(spokes, np.roll(spokes, -1, axis=0)).sum(axis=0)) / 2)
        if spanned_m2 < small_m2 and _area_m2(cap := Mesh(points, _zip_rims(points))).sum() < 2 * small_m2:
            codes = ["closed_gap"]
        else:
            codes = _kinds(cap := Mesh(points, _across(points)), mesh, deck_m)
        if not codes and spanned_m2 < PORT * whole_m2 and points[:, 2].min() > mesh.low[2] + 0.7 * mesh.extents[2]:
            codes = ["closed_port"]
        faces.append(np.array(loop)[cap.faces])
        caps.append(Cap(points, spanned_m2, codes))
    return Mesh(mesh.vertices, np.vstack(faces)), caps


def _area_m2(cap: Mesh) -> Floats:
    return np.linalg.norm(cap.area_vectors, axis=1)


def _kinds(cap: Mesh, hull: Mesh, deck_m: float) -> list[str]:
    """What the cap closes; nothing if part of it is bottom or side."""
    areas = _area_m2(cap)
    normals, along = (
        cap.area_vectors / (areas[:, None] + 1e-300),
        (cap.triangles[:, :, 0].mean(axis=1) - hull.low[0]) / hull.extents[0],
    )
    deck = (normals[:, 2] > 0.5) | (cap.triangles[:, :, 2].min(axis=1) >= deck_m)
    above_bottom = cap.triangles[:, :, 2].min(axis=1) > hull.low[2] + 0.2 * hull.extents[2]
    step = (normals[:, 2] > -0.05) & (abs(normals[:, 1]) < 0.2) & above_bottom
    transom = (normals[:, 0] < -0.5) & (along < END_ZONE)
    flat_bow = (normals[:, 0] > 0.5) & (along > 1 - END_ZONE / 5)
    end = ~deck & (transom | flat_bow)
    if areas[~(deck | step | end)].sum() > 0.02 * areas.sum():
        return []
    return [
        code
        for code, part in (("closed_deck", deck), ("closed_transom", end))
        if areas[part].sum() > 0.005 * areas.sum()
    ]
