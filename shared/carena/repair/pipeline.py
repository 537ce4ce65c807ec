"""The repairs, in their order."""

import numpy as np
from manifold3d import Error, Manifold, Mesh64, OpType

from carena.arrays import Floats
from carena.errors import InputError
from carena.geometry.mesh import Mesh
from carena.models.findings import Caution
from carena.models.hull_file import Repair
from carena.repair import holes, skin, stitching
from carena.repair.topology import cleaned, edges_of, flipped, groups, indexed, patches

CRACK = (1e-3, 0.02)  # the widest that is closed: of the length, and of the least extent
THIN_SHELL = 0.05  # a solid thinner than this share of its least extent is plating, not a hull
BULWARK = 0.25  # of the height
MOST_BODIES = 2000
MESSAGES = {
    "dropped_faces": "Duplicate and degenerate faces were dropped.",
    "welded": "Seams and cracks were welded.",
    "mirrored": "The hull was one side only, and was mirrored.",
    "oriented": "Faces were turned outward.",
    "dropped_inner": "Inner surfaces and sheets with no thickness were dropped.",
    "united": "Overlapping bodies were united, so that they count once.",
}
LOWER_DECK = Caution(
    code="hull.lower_deck",
    message="A deck below the top of the sides was taken as an inner deck, so the hull is closed above it.",
    remedy="If that is the weather deck, remove the bulwarks from the file.",
)


class _Work:
    def __init__(self, triangles: Floats) -> None:
        self.mesh = cleaned(indexed(triangles))
        self.repairs: list[Repair] = []
        self.warnings: list[Caution] = []
        self.note("dropped_faces", len(triangles) - len(self.mesh.faces))
        self.keep(np.ones(len(self.mesh.faces), dtype=bool))
        self.crack_m = min(CRACK[0] * self.mesh.extents.max(), CRACK[1] * self.mesh.extents.min())

    def note(self, code: str, count: int | np.integer) -> None:
        if count > 0 and code not in [repair.code for repair in self.repairs]:
            self.repairs.append(Repair(code=code, message=MESSAGES[code], count=int(count)))

    def keep(self, faces: np.ndarray) -> None:
        if faces.sum() < 2:
            raise InputError("The file holds no surface that encloses a hull.")
        self.note("dropped_inner", (~faces).sum())
        self.mesh = self.mesh if faces.all() else cleaned(Mesh(self.mesh.vertices, self.mesh.faces[faces]))

    def join(self, half: bool | None) -> None:
        if free := (edges_of(self.mesh).sharing == 1).sum():
            self.mesh = stitching.stitched(self.mesh, self.crack_m)
            self.note("welded", free - (edges_of(self.mesh).sharing == 1).sum())
        if half is not False and (y_m := stitching.centreplane_m(self.mesh, self.crack_m, bool(half))) is not None:
            self.mesh = stitching.mirrored(self.mesh, y_m, self.crack_m)
            self.note("mirrored", 1)

    def close(self) -> None:
        """Leave closed bodies only, each facing outward."""
        edges = edges_of(self.mesh)
        patch, flip = patches(self.mesh, edges)
        given = self.mesh
        self.mesh = flipped(given, flip)
        if (edges.sharing == 2).all():
            volumes = np.bincount(
                patch, np.sum(self.mesh.area_vectors * (given.triangles[:, 0] - given.middle), axis=1)
            )
            self.mesh = flipped(self.mesh, (volumes < 0)[patch])
            self.note("oriented", (self.mesh.faces != given.faces).any(axis=1).sum())
            return
        solid = skin.without_loose_sheets(edges, patch)
        # What stands a little above a closed hull is a bulwark. More than that is the hull's own side.
        if (
            solid.any()
            and not solid.all()
            and np.all(np.ptp(given.triangles[solid].reshape(-1, 3), axis=0) > (1 - BULWARK) * given.extents)
        ):
            self.mesh = given
            self.keep(solid)
            self.close()
            return
        self.mesh, outer, lower_deck = skin.outer_skin(self.mesh, edges, patch)
        self.note("oriented", (self.mesh.faces != given.faces).any(axis=1)[outer].sum())
        largest = patch == np.bincount(patch, outer * np.linalg.norm(given.area_vectors, axis=1)).argmax()
        self.keep(outer)
        self.mesh, closed = holes.capped(
            self.mesh, self.crack_m, given.triangles[largest, :, 2].max() - 0.1 * given.extents[2]
        )
        self.repairs += closed
        self.warnings += [LOWER_DECK] * (lower_deck and any(repair.code == "closed_deck" for repair in closed))

    def hollow(self) -> bool:
        """Whether it is the plating of an open boat, with an inner skin; if so, only the outer is kept."""
        mesh = self.mesh
        if 2 * mesh.volume_m3 / np.linalg.norm(mesh.area_vectors, axis=1).sum() > THIN_SHELL * mesh.extents.min():
            return False
        outer = skin.views(mesh, np.arange(len(mesh.faces)), skin.FROM_WATER)[0] > 0
        if (
            np.linalg.norm(mesh.area_vectors[outer], axis=1).sum()
            > 0.6 * np.linalg.norm(mesh.area_vectors, axis=1).sum()
        ):
            return False
        self.keep(outer)
        return True

    def unite(self) -> None:
        mesh = self.mesh
        body = groups(len(mesh.vertices), mesh.faces[:, :2].ravel(), mesh.faces[:, 1:].ravel())[mesh.faces[:, 0]]
        if not body.any():
            return
        if body.max() >= MOST_BODIES:
            raise InputError(f"The file holds over {MOST_BODIES} separate bodies. Export the hull alone.")
        solids = []
        for faces in np.split(mesh.faces[np.argsort(body, kind="stable")], np.cumsum(np.bincount(body))[:-1]):
            used, numbers = np.unique(faces, return_inverse=True)
            solids.append(Manifold(Mesh64(mesh.vertices[used], numbers.reshape(-1, 3).astype(np.uint64))))
        whole = Manifold.batch_boolean(solids, OpType.Add)
        if whole.status() != Error.NoError:
            raise InputError("The file's bodies could not be united. Join them in the CAD program.")
        parts = [part for part in whole.decompose() if part.volume() > 0]  # a sealed void is dry, and so displaces
        if len(parts) < len(solids):
            united = Manifold.batch_boolean(parts, OpType.Add).to_mesh64()
            self.mesh = Mesh(np.array(united.vert_properties[:, :3]), np.array(united.tri_verts, dtype=np.int64))
            self.note("united", len(solids))


def repaired(triangles: Floats, half: bool | None) -> tuple[Mesh, list[Repair], list[Caution]]:
    work = _Work(triangles)
    work.join(half)
    work.close()
    work.unite()
    if work.hollow():
        work.close()
    edges_of.cache_clear()
    if work.mesh.volume_m3 <= 1e-6 * work.mesh.extents.prod():
        raise InputError("The file holds no surface that encloses a hull.")
    return work.mesh, work.repairs, work.warnings
