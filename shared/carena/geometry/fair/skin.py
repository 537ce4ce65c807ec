"""Triangles over a grid of half sections, joined the same way whatever the shape, so that it varies smoothly."""

from functools import cache

import numpy as np

from carena.arrays import Floats, Integers
from carena.geometry.mesh import Mesh


def port_half(sections: Floats) -> tuple[Floats, Integers]:
    """The vertices and faces of the shell, the deck and the two ends, open along the centreplane."""
    grid = np.concatenate([sections, sections[:, -1:] * [1, 0, 1]], axis=1)
    return grid.reshape(-1, 3), _faces(*grid.shape[:2])


@cache
def _faces(stations: int, points: int) -> Integers:
    index = np.arange(stations * points).reshape(stations, points)
    a, b, c, d = (each.ravel() for each in (index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]))
    # Each end is a fan from the middle of the deck.
    aft, fore = (np.column_stack([np.full(points - 2, row[-1]), row[:-2], row[1:-1]]) for row in index[[0, -1]])
    return np.vstack([np.column_stack([a, b, d]), np.column_stack([b, c, d]), aft[:, ::-1], fore])


def closed_mesh(sections: Floats) -> Mesh:
    """Both sides, with points that coincide made one."""
    port, faces = port_half(sections)
    faces = faces[port[faces, 1].max(axis=1) > 0]  # faces in the centreplane would be a fin of no thickness
    both = np.vstack([port, port * [1, -1, 1]]) + 0.0  # -0.0 welds to 0.0
    _, first, index = np.unique(both.view("V24").ravel(), return_index=True, return_inverse=True)
    faces = index[np.vstack([faces, faces[:, ::-1] + len(port)])]
    used, faces = np.unique(faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)], return_inverse=True)
    return Mesh(both[first][used], faces.reshape(-1, 3))
