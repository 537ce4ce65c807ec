"""Unions and cuts of closed meshes."""

from collections.abc import Sequence
from functools import reduce

import numpy as np
from manifold3d import Error, Manifold, Mesh64, OpType

from carena.arrays import Floats
from carena.errors import InputError
from carena.geometry.mesh import Mesh
from carena.repair.survey import corners_of_line


def solid_of(mesh: Mesh) -> Manifold:
    solid = Manifold(Mesh64(np.ascontiguousarray(mesh.vertices), np.ascontiguousarray(mesh.faces, dtype=np.uint64)))
    if solid.status() != Error.NoError:
        raise InputError("The file's bodies could not be united. Join them in the CAD program.")
    return solid


def mesh_of(solid: Manifold) -> Mesh:
    made = solid.to_mesh64()
    return Mesh(np.array(made.vert_properties[:, :3]), np.array(made.tri_verts, dtype=np.int64))


def side_by_side(meshes: Sequence[Mesh]) -> Mesh:
    return reduce(Mesh.joined, meshes)


def union(solids: Sequence[Manifold]) -> Manifold:
    return Manifold.batch_boolean(list(solids), OpType.Add)


def united(meshes: Sequence[Mesh]) -> Mesh | None:
    """None if no two of them meet."""
    if len(meshes) == 1:
        return None
    whole = union([solid_of(mesh) for mesh in meshes])
    parts = [part for part in whole.decompose() if part.volume() > 0]  # a sealed void is dry, and so displaces
    return mesh_of(union(parts)) if len(parts) < len(meshes) else None


def space_above(floor: Floats, top_m: float, crown_m: float = 0) -> Manifold:
    """Over a floor given as rows of x, the least y and its z, and the greatest y and its z. `crown_m` cambers it."""
    floor = floor[corners_of_line(floor, 2e-5 * np.ptp(floor[:, 0]))]
    x, y0, z0, y1, z1 = floor.T
    top = np.full(len(x), top_m)
    across = [
        [x, y0 + share * (y1 - y0), z0 + share * (z1 - z0) + 4 * share * (1 - share) * crown_m]
        for share in np.linspace(0, 1, 7 if crown_m else 2)
    ]
    rings = np.array([*across, [x, y1, top], [x, y0, top]]).transpose(2, 0, 1)
    count = rings.shape[1]
    here = np.arange(count * (len(x) - 1))
    beside = here - here % count + (here + 1) % count
    end = np.array([[count - 1, k, k + 1] for k in range(count - 2)])
    walls = [np.column_stack([here, beside, beside + count]), np.column_stack([here, beside + count, here + count])]
    return solid_of(Mesh(rings.reshape(-1, 3), np.vstack([*walls, end[:, ::-1], end + len(here)])))


def cut_away(hull: Mesh, spaces: Sequence[Manifold]) -> tuple[Mesh, Manifold]:
    """What is left of the hull without the crumbs that the cut frees, and what lay in the spaces."""
    taken, left = solid_of(hull).split(union(spaces))
    if left.is_empty():
        raise InputError("No hull is left below the deck. Check `deck_m`, which is a height above z = 0 in metres.")
    return mesh_of(union([part for part in left.decompose() if part.volume() > 1e-3 * left.volume()])), taken
