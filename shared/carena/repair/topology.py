"""How faces join. Here a Mesh may still be open, or face both ways."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components, minimum_spanning_tree

from carena.arrays import Floats, Integers
from carena.errors import InputError
from carena.geometry.mesh import Mesh


def groups(count: int, one: Integers, other: Integers) -> Integers:
    """A label for each of `count` things, equal for those that the pairs link."""
    links = coo_array((np.ones(len(one), dtype=bool), (one, other)), shape=(count, count))
    return connected_components(links, directed=False)[1].astype(np.int64)


def _distinct(rows: Integers) -> tuple[Integers, Integers]:
    """The first of each kind of row, and each row's kind. Sorting a hash is far faster than sorting rows."""
    with np.errstate(over="ignore"):
        mixed = np.zeros(len(rows), dtype=np.uint64)
        for column in rows.astype(np.uint64).T:
            mixed = (mixed ^ column) * np.uint64(0x9E3779B97F4A7C15)
            mixed ^= mixed >> np.uint64(29)
    _, first, kind = np.unique(mixed, return_index=True, return_inverse=True)
    if (rows[first][kind] != rows).any():
        _, first, kind = np.unique(rows, axis=0, return_index=True, return_inverse=True)
    return first, kind.ravel()


def indexed(triangles: Floats) -> Mesh:
    """Equal corners become one vertex."""
    corners = triangles.reshape(-1, 3) + 0.0
    first, kind = _distinct(np.ascontiguousarray(corners).view(np.int64))
    order = np.argsort(first)  # as the file has them, which keeps neighbours close in memory
    number = np.empty_like(order)
    number[order] = np.arange(len(order))
    return Mesh(corners[first[order]], number[kind].reshape(-1, 3))


def clean_faces(mesh: Mesh) -> Mesh:
    """Without faces that have collapsed or repeat another, and without unused vertices."""
    faces = mesh.faces[(mesh.faces != np.roll(mesh.faces, 1, axis=1)).all(axis=1)]
    faces = faces[np.sort(_distinct(np.sort(faces, axis=1))[0])]
    used = np.zeros(len(mesh.vertices), dtype=bool)
    used[faces] = True
    return Mesh(mesh.vertices[used], (np.cumsum(used) - 1)[faces])


@dataclass(frozen=True)
class Edges:
    """One entry for each side of each face: side k of face f is 3f + k."""

    start: Integers
    end: Integers
    edge: Integers  # equal for the sides that share an edge
    sharing: Integers  # how many do
    pairs: Integers  # (n, 2): the sides of the edges that exactly two share


@lru_cache(maxsize=1)  # each repair asks again, mostly of a mesh that has not changed
def edges_of(mesh: Mesh) -> Edges:
    start, end = mesh.faces.ravel(), mesh.faces[:, [1, 2, 0]].ravel()
    keys = np.minimum(start, end) * len(mesh.vertices) + np.maximum(start, end)
    order = np.argsort(keys)
    firsts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    counts = np.diff(firsts, append=len(keys))
    edge = np.empty_like(order)
    edge[order] = np.repeat(np.arange(len(firsts)), counts)
    twos = firsts[counts == 2]
    return Edges(start, end, edge, counts[edge], np.column_stack([order[twos], order[twos + 1]]))


def patches(mesh: Mesh, edges: Edges) -> tuple[Integers, np.ndarray]:
    """Each face's patch, within which faces join two to an edge; and which faces to flip so that a patch agrees."""
    count, (one, other) = len(mesh.faces), edges.pairs.T // 3
    clash = edges.start[edges.pairs[:, 0]] == edges.start[edges.pairs[:, 1]]

    def orientations(links: slice | Integers) -> Integers:
        """Every face stands twice, as it is and flipped, so that each patch falls into its two orientations."""
        a, b, turned = one[links], other[links], clash[links]
        return groups(2 * count, np.append(a, a + count), np.append(b + count * turned, b + count * ~turned))

    label = orientations(slice(None))
    if (label[:count] == label[count:]).any():
        # Slivers that overlap at a seam can twist a patch into a Möbius strip. Keep the smoothest links only.
        normals = mesh.area_vectors / (np.linalg.norm(mesh.area_vectors, axis=1, keepdims=True) + 1e-300)
        order = np.argsort(np.sum(normals[one] * normals[other], axis=1) * np.where(clash, 1, -1), kind="stable")
        order = order[np.sort(_distinct(np.sort([one[order], other[order]], axis=0).T)[0])]
        ranks = coo_array((np.arange(1.0, len(order) + 1), (one[order], other[order])), shape=(count, count))
        label = orientations(order[minimum_spanning_tree(ranks).data.astype(int) - 1])
    return np.unique(np.minimum(label[:count], label[count:]), return_inverse=True)[1], label[:count] > label[count:]


def flip_faces(mesh: Mesh, which: np.ndarray) -> Mesh:
    return Mesh(mesh.vertices, np.where(which[:, None], mesh.faces[:, ::-1], mesh.faces)) if which.any() else mesh


def area_m2(mesh: Mesh) -> float:
    return float(np.linalg.norm(mesh.area_vectors, axis=1).sum())


def only(mesh: Mesh, which: np.ndarray) -> Mesh:
    """Those faces, chosen by a mask or by number, with the vertices that they use."""
    if len(faces := mesh.faces[which]) == len(mesh.faces):
        return mesh
    used, numbers = np.unique(faces, return_inverse=True)
    return Mesh(mesh.vertices[used], numbers.reshape(-1, 3))


def face_groups(mesh: Mesh) -> Integers:
    """A label for each face, equal for those that edges link."""
    edge = edges_of(mesh).edge
    face, one_face = np.arange(len(edge)) // 3, np.empty(edge.max() + 1, dtype=np.int64)
    one_face[edge] = face
    return groups(len(mesh.faces), face, one_face[edge])


def connected(mesh: Mesh, most: float = np.inf) -> Iterator[Mesh]:
    group = face_groups(mesh)
    if group.max() >= most:
        raise InputError(f"The file holds over {most} separate bodies. Export the hull alone.")
    for faces in np.split(np.argsort(group, kind="stable"), np.cumsum(np.bincount(group))[:-1]):
        yield only(mesh, faces)
