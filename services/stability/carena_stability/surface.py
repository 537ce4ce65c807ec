"""A hull's mesh, light enough to show."""

import numpy as np

from carena.geometry.shapes import hull_mesh
from carena.models.stability.hydrostatics import SurfaceRequest, SurfaceResult


def surface(request: SurfaceRequest) -> SurfaceResult:
    """Vertices that share a cell of a grid are merged, in ever larger cells, until few enough faces are left."""
    mesh = hull_mesh(request.hull)
    vertices, faces, cells = mesh.vertices, mesh.faces, float(request.max_triangles) ** 0.5
    while len(faces) > request.max_triangles:
        keys = np.floor((mesh.vertices - mesh.low) / mesh.extents * cells) @ [1, 2**10, 2**20]
        _, merged, counts = np.unique(keys, return_inverse=True, return_counts=True)
        vertices = np.column_stack([np.bincount(merged, axis) / counts for axis in mesh.vertices.T])
        faces = merged[mesh.faces]
        faces, cells = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)], 0.8 * cells
    return SurfaceResult(
        method="the hull's mesh" if faces is mesh.faces else "vertex clustering, for display only",
        source="Rossignac & Borrel (1993)",
        vertices=vertices.round(4).tolist(),
        faces=faces.tolist(),
    )
