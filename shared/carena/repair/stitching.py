"""Closes cracks between free edges, and mirrors a half hull."""

import numpy as np
from scipy.spatial import KDTree

from carena.arrays import Floats, Integers
from carena.geometry.mesh import Mesh
from carena.repair.topology import clean_faces, edges_of, groups, indexed

NEIGHBOURS = 12
HALF_SIDING = 0.15  # the widest, of the half breadth


def _free(mesh: Mesh) -> tuple[Integers, Integers, Integers]:
    edges = edges_of(mesh)
    sides = np.flatnonzero(edges.sharing == 1)
    return sides, edges.start[sides], edges.end[sides]


def _weld_vertices(mesh: Mesh, tolerance_m: float, start: Integers, end: Integers) -> Mesh:
    """Join free vertices that lie closer to each other than to their own neighbours."""
    lengths_m = np.linalg.norm(mesh.vertices[start] - mesh.vertices[end], axis=1)
    reach_m = np.full(len(mesh.vertices), tolerance_m)
    for ends in (start, end):
        np.minimum.at(reach_m, ends, np.maximum(0.4 * lengths_m, tolerance_m / 200))
    free = np.unique(np.append(start, end))
    gaps_m, near = KDTree(mesh.vertices[free]).query(mesh.vertices[free], NEIGHBOURS, distance_upper_bound=tolerance_m)
    one, other = np.broadcast_to(free[:, None], near.shape), free[np.minimum(near, len(free) - 1)]
    close = gaps_m <= np.minimum(reach_m[one], reach_m[other])
    if not (close & (one != other)).any():
        return mesh
    label = groups(len(mesh.vertices), one[close], other[close])
    centres = np.column_stack([np.bincount(label, column) for column in mesh.vertices.T]) / np.bincount(label)[:, None]
    return clean_faces(Mesh(centres, label[mesh.faces]))


def _split_at_junctions(mesh: Mesh, tolerance_m: float) -> Mesh:
    """Where a free vertex lies beside another face's free edge, give that edge the vertex."""
    sides, start, end = _free(mesh)
    if not len(sides):
        return mesh
    points, free = mesh.vertices, np.unique(np.append(start, end))
    along = points[end] - points[start]
    lengths_m = np.linalg.norm(along, axis=1)
    found = KDTree(points[free]).query_ball_point(points[start] + along / 2, lengths_m / 2)
    edge, vertex = (
        np.repeat(np.arange(len(sides)), [len(each) for each in found]),
        free[np.concatenate(found).astype(int)],
    )
    offset = points[vertex] - points[start[edge]]
    share = np.sum(offset * along[edge], axis=1) / lengths_m[edge] ** 2
    gap_m = np.linalg.norm(offset - share[:, None] * along[edge], axis=1)
    fits = (gap_m < np.minimum(tolerance_m, 0.25 * lengths_m[edge])) & (abs(share - 0.5) < 0.5 - 1e-9)
    fits &= (mesh.faces[sides[edge] // 3] != vertex[:, None]).all(axis=1)
    chosen = np.flatnonzero(fits)[np.argsort(gap_m[fits], kind="stable")]
    chosen = chosen[np.unique(vertex[chosen], return_index=True)[1]]  # each vertex goes to its nearest edge
    inserted: dict[int, list[int]] = {}
    for index in chosen[np.argsort(share[chosen], kind="stable")]:
        inserted.setdefault(int(sides[edge[index]]), []).append(int(vertex[index]))
    split = {side // 3: side for side in inserted}  # one side of a face in each pass
    fans = []
    for face, side in split.items():
        a, b, c = np.roll(mesh.faces[face], -(side % 3))
        line = [a, *inserted[side], b]
        fans += [(line[i], line[i + 1], c) for i in range(len(line) - 1)]
    return clean_faces(Mesh(points, np.vstack([np.delete(mesh.faces, list(split), axis=0), fans]))) if fans else mesh


def stitch_seams(mesh: Mesh, widest_m: float) -> Mesh:
    for tolerance_m in widest_m * np.array([0.01, 0.1, 1, 1]):
        sides, start, end = _free(mesh)
        if not len(sides):
            break
        mesh = _split_at_junctions(_weld_vertices(mesh, tolerance_m, start, end), tolerance_m)
    return mesh


def _bilge_m(mesh: Mesh) -> float:
    """A height well below the deck's edge, whatever masts and cabins stand inboard."""
    across = (mesh.vertices[:, 1] - mesh.low[1]) / mesh.extents[1]
    side_m = min(mesh.vertices[near, 2].max() for near in (across < 0.1, across > 0.9))
    return float(mesh.low[2] + 0.4 * (side_m - mesh.low[2]))


def centreplane_m(mesh: Mesh, tolerance_m: float, stated: bool) -> float | None:
    """The plane that a half hull is open along, or closed by; None for a whole hull."""
    _, start, end = _free(mesh)
    a, b = mesh.vertices[start], mesh.vertices[end]
    bilge_m = _bilge_m(mesh)
    nearest_first = sorted([mesh.low[1], mesh.high[1]], key=abs)
    for y_m in nearest_first:
        on_plane = (abs(a[:, 1] - y_m) < tolerance_m) & (abs(b[:, 1] - y_m) < tolerance_m)
        # Free edges along a deck edge or an open side also lie in such a plane, but never along the keel.
        keel = on_plane & (np.maximum(a[:, 2], b[:, 2]) < bilge_m)
        open_along = abs(a - b)[keel, 0].sum() > 0.3 * mesh.extents[0]
        if open_along and (
            abs(y_m) < 0.05 * mesh.extents[1] or stated or not _flat_side(mesh, sum(nearest_first) - y_m, tolerance_m)
        ):
            return 0.0 if abs(y_m) < tolerance_m else float(y_m)
    inner_m, outer_m = nearest_first
    flat_m2, far_m2 = _flat_side(mesh, inner_m, tolerance_m), _flat_side(mesh, outer_m, tolerance_m)
    closed_half = abs(inner_m) < tolerance_m and flat_m2 > max(1.2 * far_m2, 0.4 * mesh.extents[0] * mesh.extents[2])
    return (0.0 if abs(inner_m) < tolerance_m else float(inner_m)) if stated or closed_half else None


def with_flat_keel(mesh: Mesh, tolerance_m: float) -> Mesh | None:
    """A half hull that stops at the side of its keel and stem, carried on to y = 0; None for any other."""
    near_m, far_m = sorted([mesh.low[1], mesh.high[1]], key=abs)
    if near_m * np.sign(far_m) < -tolerance_m:
        return None
    _, start, end = _free(mesh)
    a, b = mesh.vertices[start], mesh.vertices[end]
    off_m = np.maximum(abs(a[:, 1]), abs(b[:, 1]))
    siding = (off_m > tolerance_m) & (off_m < HALF_SIDING * abs(far_m))
    siding &= abs(a - b)[:, 1] < 0.3 * np.linalg.norm(a - b, axis=1)
    keel = siding & (np.maximum(a[:, 2], b[:, 2]) < _bilge_m(mesh))
    if abs(a - b)[keel, 0].sum() < 0.3 * mesh.extents[0]:
        return None
    a, b = a[siding], b[siding]
    strips = np.stack([b, a, a * [1, 0, 1], b, a * [1, 0, 1], b * [1, 0, 1]], axis=1).reshape(-1, 3, 3)
    return clean_faces(indexed(np.concatenate([mesh.triangles, strips])))


def _flat_side(mesh: Mesh, y_m: float, tolerance_m: float) -> float:
    return float(abs(mesh.area_vectors[(abs(mesh.triangles[:, :, 1] - y_m) < tolerance_m).all(axis=1), 1]).sum())


def mirrored(mesh: Mesh, y_m: float, tolerance_m: float) -> Mesh:
    _, start, end = _free(mesh)
    reach_m: Floats = np.full(len(mesh.vertices), tolerance_m / 100)
    reach_m[np.append(start, end)] = tolerance_m
    vertices = mesh.vertices - [0, y_m, 0]
    vertices[abs(vertices[:, 1]) < reach_m, 1] = 0
    half = vertices[mesh.faces]
    half = half[half[:, :, 1].any(axis=1)]
    return clean_faces(indexed(np.concatenate([half, (half * [1, -1, 1])[:, ::-1]]))).moved(y_m=y_m)
