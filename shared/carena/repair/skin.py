"""Tells the outer skin from inner decks, bulkheads and fins, by what can be seen from the water."""

import numpy as np

from carena.arrays import Floats, Integers, compiled
from carena.geometry.mesh import Mesh
from carena.repair.topology import Edges, flip_faces

SAMPLES_PER_PATCH = 200
# Slightly askew, so that no ray runs along a flat side or through an edge.
FROM_WATER = [
    (x, y, z) for x in (-0.7, 0.013, 0.7) for y in (-1, 0.017, 1) for z in (-0.9, -0.05) if abs(y) == 1 or z < -0.5
]
FROM_ABEAM = [direction for direction in FROM_WATER if direction[2] > -0.5]
FROM_SKY = [(0.013, 0.017, 1.0), (0.4, 0.3, 1.0), (-0.4, -0.3, 1.0)]


@compiled
def _blocked(
    seen: Floats, faces: Integers, points: Floats, own: Integers, starts: Integers, cells: int, slack: float
) -> np.ndarray:
    """Whether another triangle lies above each point. x and y count grid cells, by which the points are sorted."""
    blocked = np.zeros(len(points), dtype=np.bool_)
    for t in range(len(faces)):
        ax, ay, bx, by = seen[faces[t, 0], 0], seen[faces[t, 0], 1], seen[faces[t, 1], 0], seen[faces[t, 1], 1]
        cx, cy = seen[faces[t, 2], 0], seen[faces[t, 2], 1]
        area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay)
        for i in range(int(min(ax, bx, cx)), int(max(ax, bx, cx)) + 1):
            for p in range(starts[i * cells + int(min(ay, by, cy))], starts[i * cells + int(max(ay, by, cy)) + 1]):
                u = ((points[p, 0] - ax) * (cy - ay) - (cx - ax) * (points[p, 1] - ay)) / area
                v = ((bx - ax) * (points[p, 1] - ay) - (points[p, 0] - ax) * (by - ay)) / area
                if u >= 0 and v >= 0 and u + v <= 1 and own[p] != t:
                    height = (1 - u - v) * seen[faces[t, 0], 2] + u * seen[faces[t, 1], 2] + v * seen[faces[t, 2], 2]
                    blocked[p] |= height > points[p, 2] + slack
    return blocked


def views(mesh: Mesh, faces: Integers, directions: list[tuple[float, float, float]]) -> tuple[Floats, Floats]:
    """For each of the faces, the share of the directions from which its front, and its back, is in sight."""
    front, back, cells = (
        np.zeros(len(faces)),
        np.zeros(len(faces)),
        int(np.sqrt(max(len(faces), len(mesh.faces) / 16))) + 1,
    )
    for direction in np.array(directions) / np.linalg.norm(directions, axis=1, keepdims=True):
        across = np.cross(direction, [1, 0, 0])
        seen = mesh.vertices @ np.array([np.cross(across, direction), across, direction]).T
        for column in seen.T[:2]:
            column[:] = (column - column.min()) / np.ptp(column) * (cells - 1e-6)
        points = seen[mesh.faces[faces]].mean(axis=1)
        cell = points[:, 0].astype(int) * cells + points[:, 1].astype(int)
        order = np.argsort(cell)
        starts, visible = np.searchsorted(cell[order], np.arange(cells**2 + 1)), np.empty(len(faces), dtype=bool)
        visible[order] = ~_blocked(
            seen, mesh.faces, points[order], faces[order], starts, cells, 1e-7 * mesh.extents.max()
        )
        facing = mesh.area_vectors[faces] @ direction > 0
        front += visible & facing
        back += visible & ~facing
    return front / len(directions), back / len(directions)


def _samples(mesh: Mesh, patch: Integers) -> Integers:
    """Faces drawn from each patch in proportion to their area."""
    order, count = np.argsort(patch, kind="stable"), patch.max() + 1
    areas = np.linalg.norm(mesh.area_vectors[order], axis=1) + 1e-300
    running = np.cumsum(areas / np.bincount(patch[order], areas)[patch[order]])
    each = int(np.clip(200_000 // count, 1, SAMPLES_PER_PATCH))
    return order[np.minimum(np.searchsorted(running, (np.arange(count * each) + 0.5) / each), len(order) - 1)]


def outer_skin(mesh: Mesh, edges: Edges, patch: Integers) -> tuple[Mesh, np.ndarray]:
    """The mesh facing outward, and which of its faces are skin."""
    samples, count = _samples(mesh, patch), patch.max() + 1

    def by_patch(directions: list[tuple[float, float, float]]) -> list[Floats]:
        return [shares.reshape(count, -1).mean(axis=1) for shares in views(mesh, samples, directions)]

    (front, back), (sky_front, sky_back) = by_patch(FROM_WATER), by_patch(FROM_SKY)
    areas = np.bincount(patch, np.linalg.norm(mesh.area_vectors, axis=1))
    if areas[np.minimum(front, back) > 0.25 * np.maximum(front, back)].sum() > 0.5 * areas.sum():
        front, back = by_patch(FROM_ABEAM)  # a cabin with no floor shows both its sides from below
    side_patch = np.repeat(patch, 3)
    closed = np.bincount(side_patch, edges.sharing != 2, count) == 0
    # A sheet with water on both sides is a fin. A glimpse through an open transom is not being outside.
    wetted = (np.maximum(front, back) > 0.08) & (np.minimum(front, back) < 0.5 * np.maximum(front, back))
    kept = closed | wetted
    seen = np.maximum(front, back) + np.maximum(sky_front, sky_back)
    for _ in range(20):  # take in what continues the skin across a free edge, as a weather deck does
        taken = np.bincount(edges.edge, kept[side_patch])[edges.edge]
        fits = (
            ~kept
            & (seen > 0)
            & (np.bincount(side_patch, taken == 1, count) > 0)
            & (np.bincount(side_patch, taken > 1, count) == 0)
        )
        if not fits.any():
            break
        kept |= fits & (seen >= 0.5 * seen[fits].max())
    inward = np.where(wetted, back > front, back + sky_back > front + sky_front)
    return flip_faces(mesh, inward[patch]), kept[patch]


def without_loose_sheets(edges: Edges, patch: Integers) -> np.ndarray:
    """The faces left when every patch with a free edge has gone, and then those that this frees."""
    side_patch, kept = np.repeat(patch, 3), np.ones(patch.max() + 1, dtype=bool)
    while True:
        free = kept[side_patch] & (np.bincount(edges.edge, kept[side_patch])[edges.edge] == 1)
        if not free.any():
            return kept[patch]
        kept[side_patch[free]] = False
