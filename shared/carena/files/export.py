"""A hull as a file."""

import struct

import numpy as np

from carena.errors import InputError
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import envelope
from carena.geometry.sampling import breadths

STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def to_stl(mesh: Mesh) -> bytes:
    """Binary, in metres."""
    facets = np.zeros(len(mesh.faces), STL_FACET)
    facets["normal"] = mesh.area_vectors / np.maximum(np.linalg.norm(mesh.area_vectors, axis=1, keepdims=True), 1e-300)
    facets["corners"] = mesh.triangles
    return b"Carena hull, metres".ljust(80) + struct.pack("<I", len(facets)) + facets.tobytes()


def to_offsets_csv(mesh: Mesh, stations: int, waterlines: int) -> bytes:
    """A grid of half-breadths, one row a station."""
    x_m, z_m = (np.linspace(mesh.low[axis], mesh.high[axis], count) for axis, count in ((0, stations), (2, waterlines)))
    inner = [np.clip(at, at[0] + 1e-7 * np.ptp(at), at[-1] - 1e-7 * np.ptp(at)) for at in (x_m, z_m)]
    grid = breadths(mesh.triangles, *inner)
    low, high = envelope(mesh, inner[0][[stations // 2]])
    if grid[stations // 2].max() < 0.8 * (high - low)[0, 1]:
        raise InputError("A table of half-breadths cannot describe two hulls. Export the demihull, or STL.")
    lines = [["station (m)", *(f"{z:.5f}" for z in z_m)]]
    lines += [
        [f"{x:.5f}", *(f"{max(breadth, 0) / 2:.5f}" for breadth in row)] for x, row in zip(x_m, grid, strict=True)
    ]
    return "".join(",".join(line) + "\n" for line in lines).encode()
