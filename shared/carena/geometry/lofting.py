"""Closed meshes from a hull's half sections."""

import numpy as np

from carena.arrays import Floats
from carena.geometry.mesh import Mesh


def loft(sections: Floats) -> Mesh:
    """Skin port half sections, (stations, points, 3), aft to fore and keel to deck edge, and mirror them.

    Level strips from the centreplane close the bottom and the deck, and likewise the two ends.
    """
    on_centreplane = np.array([1.0, 0.0, 1.0])
    grid = np.concatenate([sections[:, :1] * on_centreplane, sections, sections[:, -1:] * on_centreplane], axis=1)
    grid = np.concatenate([grid[:1] * on_centreplane, grid, grid[-1:] * on_centreplane])
    port = split_quads(grid_quads(grid))
    port = port[port[:, :, 1].max(axis=1) > 0]  # faces in the centreplane would be a fin of no thickness
    return weld(np.concatenate([port, mirror(port)]))


def mirror(triangles: Floats) -> Floats:
    """On the other side of the centreplane, still facing outward."""
    return np.asarray(triangles * [1, -1, 1])[:, ::-1]


def weld(triangles: Floats) -> Mesh:
    """Join the corners that are equal, and drop the faces that this closes."""
    corner_list = triangles.reshape(-1, 3) + 0.0  # -0.0 welds to 0.0
    _, first, index = np.unique(corner_list.view("V24").ravel(), return_index=True, return_inverse=True)
    faces = index.reshape(-1, 3)
    distinct = (faces != np.roll(faces, 1, axis=1)).all(axis=1)
    return Mesh(corner_list[first], faces[distinct])


def grid_quads(grid: Floats) -> Floats:
    return np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2).reshape(-1, 4, 3)


def split_quads(quads: Floats) -> Floats:
    """Two triangles for a flat quadrilateral; four about the centre for a twisted one, which keeps its volume."""
    a, b, c, d = quads.transpose(1, 0, 2)
    twist = np.abs(np.sum(np.cross(b - a, c - a) * (d - a), axis=1))
    flat = twist <= 1e-13 * np.linalg.norm(c - a, axis=1) ** 3
    halves = [quads[flat][:, corners] for corners in ([0, 1, 2], [0, 2, 3])]
    twisted = quads[~flat]
    centres = twisted.mean(axis=1)
    return np.concatenate(halves + [np.stack([twisted[:, i - 1], twisted[:, i], centres], axis=1) for i in range(4)])


def loft_offsets(stations_m: Floats, waterlines_m: Floats, half_breadths_m: Floats) -> Mesh:
    x, z = np.meshgrid(stations_m, waterlines_m, indexing="ij")
    return loft(np.stack([x, half_breadths_m, z], axis=-1))
