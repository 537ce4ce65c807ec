"""Splits a file's surface into pieces, and closes each one that encloses something."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.geometry.mesh import Mesh
from carena.repair import holes, skin
from carena.repair.log import Log
from carena.repair.topology import area_m2, connected, edges_of, flip_faces, only, patches

MOST_BODIES = 2000


@dataclass(frozen=True, eq=False)
class Piece:
    surface: Mesh  # as the file has it
    solid: Mesh | None = None  # closed and facing outward; None for a sheet
    caps: list[holes.Cap] = field(default_factory=list)

    @property
    def volume_m3(self) -> float:
        return self.solid.volume_m3 if self.solid else 0.0

    @property
    def thickness_m(self) -> float:
        return 2 * self.volume_m3 / area_m2(self.solid or self.surface)

    @property
    def roofed(self) -> bool:
        return _roofed(self.surface)


def _roofed(mesh: Mesh) -> bool:
    """Whether it is more than walls."""
    flat = abs(mesh.area_vectors[:, 2]) > 0.7 * np.linalg.norm(mesh.area_vectors, axis=1)
    return bool(abs(mesh.area_vectors[flat, 2]).sum() > 0.25 * mesh.extents[0] * mesh.extents[1])


def outward(mesh: Mesh, log: Log) -> Mesh:
    """Of a mesh in which every edge has two faces."""
    patch, flip = patches(mesh, edges_of(mesh))
    agreed = flip_faces(mesh, flip)
    volumes = np.bincount(patch, np.sum(agreed.area_vectors * (mesh.triangles[:, 0] - mesh.middle), axis=1))
    turned = flip_faces(agreed, (volumes < 0)[patch])
    log.note("oriented", (turned.faces != mesh.faces).any(axis=1).sum())
    return turned


def is_closed(mesh: Mesh) -> bool:
    return bool((edges_of(mesh).sharing == 2).all())


def pieces_of(mesh: Mesh, crack_m: float, log: Log) -> Iterator[Piece]:
    for part in connected(mesh, MOST_BODIES):
        if is_closed(part):
            yield _solid_or_sheet(part, outward(part, log), [])
        elif len(part.faces) < 4 or part.extents.min() < 1e-6 * mesh.extents.max():
            yield Piece(part)
        else:
            yield from _closed_up(part, crack_m, log)


def _solid_or_sheet(surface: Mesh, solid: Mesh, caps: list[holes.Cap]) -> Piece:
    return Piece(surface, solid, caps) if solid.volume_m3 > 1e-6 * solid.extents.prod() + 1e-15 else Piece(surface)


def _is_whole(closed: Mesh, loose: Mesh) -> bool:
    """Whether the closed part is a hull by itself, and not a tank or the bottom of one that the loose sheets finish."""
    if (closed.extents[:2] < 0.75 * loose.extents[:2]).any():
        return False
    rise_m = loose.high[2] - closed.high[2]
    upper = only(loose, loose.triangles[:, :, 2].max(axis=1) > loose.high[2] - 0.5 * max(rise_m, 1e-9))
    topsides = upper.extents[0] > 0.9 * closed.extents[0] and rise_m > 0
    return not (topsides and (rise_m > closed.extents[2] or _roofed(upper)))


def _closed_up(mesh: Mesh, crack_m: float, log: Log) -> Iterator[Piece]:
    edges = edges_of(mesh)
    patch, flip = patches(mesh, edges)
    tight = skin.without_loose_sheets(edges, patch)
    if tight.any() and not tight.all() and _is_whole(closed := only(mesh, tight), loose := only(mesh, ~tight)):
        yield from pieces_of(closed, crack_m, log)
        yield from pieces_of(loose, crack_m, log)
        return
    if patch.any():
        turned, outer = skin.outer_skin(flip_faces(mesh, flip), edges, patch)
    else:
        cones = np.sum(mesh.area_vectors * (mesh.triangles[:, 0] - mesh.middle), axis=1)
        turned, outer = (
            flip_faces(mesh, flip ^ (np.where(flip, -cones, cones).sum() < 0)),
            np.ones(len(patch), dtype=bool),
        )
    if outer.sum() < 2:
        yield Piece(mesh)
        return
    largest = patch == np.bincount(patch, outer * np.linalg.norm(mesh.area_vectors, axis=1)).argmax()
    clear_m = mesh.triangles[largest, :, 2].max() - 0.1 * mesh.extents[2]
    shell = only(turned, outer)
    solid, caps = holes.cap_holes(shell, crack_m, clear_m)
    turns = (turned.faces != mesh.faces).any(axis=1)[outer]
    if solid.volume_m3 < 0:
        solid, caps = holes.cap_holes(Mesh(shell.vertices, shell.faces[:, ::-1]), crack_m, clear_m)
        turns = ~turns
    log.note("oriented", turns.sum())
    yield _solid_or_sheet(shell, solid, caps)
    if not outer.all():
        yield from (Piece(sheet) for sheet in connected(only(mesh, ~outer)))


def refuse_holes(piece: Piece) -> None:
    for cap in piece.caps:
        if not cap.codes:
            x_m, y_m, z_m = cap.centre
            raise InputError(
                f"The hull has a hole about {cap.area_m2:.3g} m² in size at x = {x_m:.3f}, y = {y_m:.3f}, "
                f"z = {z_m:.3f} m, which may be under water. Close it in CAD, or check `up` and `bow`."
            )


def scattered(mesh: Mesh, count: int = 2000) -> Floats:
    """Points spread evenly over the surface."""
    running = np.cumsum(np.linalg.norm(mesh.area_vectors, axis=1))
    faces = np.searchsorted(running, (np.arange(count) + 0.5) / count * running[-1])
    u, v = (np.arange(count)[:, None] * [0.754877666, 0.569840291] % 1).T  # Roberts's sequence
    u, v = np.where(u + v > 1, [1 - u, 1 - v], [u, v])
    return np.einsum("kn,nkc->nc", [1 - u - v, u, v], mesh.triangles[faces])
