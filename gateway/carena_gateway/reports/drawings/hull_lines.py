"""A hull's lines as whole curves in three dimensions: sections, and the edges that are sharp."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from carena.arrays import Floats
from carena.geometry.clipping import clip
from carena.geometry.convex import centroid
from carena.geometry.envelope import is_twin_hulled
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import Y, envelope, polylines, section

CHINE_DEG, FADING_DEG = 20, 6  # an edge that is somewhere as sharp as the first is followed down to the second
SHORTEST_CHINE = 0.15  # of the length


def silhouette(mesh: Mesh, axis: int) -> Floats:
    """A closed line in x and the other axis."""
    x_m = mesh.middle[0] - np.cos(np.linspace(1e-3, np.pi - 1e-3, 120)) * mesh.extents[0] / 2
    low, high = (bound[np.isfinite(bound[:, 0])][:, [0, axis]] for bound in envelope(mesh, x_m))
    return np.vstack([low, high[::-1], low[:1]])


def crossings(curves: Sequence[Floats], axis: int, at_m: float) -> Floats:
    """The points at which curves pass a plane."""
    found = []
    for curve in curves:
        before, after = curve[:-1, axis] - at_m, curve[1:, axis] - at_m
        passing = (before * after <= 0) & (before != after)
        found += [
            curve[:-1][passing]
            + (before / np.where(passing, before - after, 1))[passing, None] * np.diff(curve, axis=0)[passing]
        ]
    return np.vstack([np.empty((0, 3)), *found])


def _chains(edges: np.ndarray, points: Floats) -> Iterator[list[int]]:
    """Edges that run forward, end to end. At a fork the straighter way is taken."""
    onward = defaultdict(list)
    for index, (start, _) in enumerate(edges.tolist()):
        onward[start].append(index)
    ways = np.diff(points[edges], axis=1)[:, 0]
    ways /= np.linalg.norm(ways, axis=1, keepdims=True)
    for start in sorted(onward, key=lambda each: points[each, 0]):
        while onward[start]:
            chain = [onward[start].pop()]
            while choices := onward[int(edges[chain[-1], 1])]:
                choices.remove(best := choices[int((ways[choices] @ ways[chain[-1]]).argmax())])
                chain.append(best)
            yield chain


@dataclass(frozen=True, eq=False)
class HullLines:
    """Of the port side."""

    mesh: Mesh

    @cached_property
    def hull_y_m(self) -> float:
        """The port hull's own centreline."""
        middle_m = float(self.mesh.middle[1])
        return (
            float(centroid(clip(self.mesh.triangles, -Y, -middle_m, True))[1])
            if is_twin_hulled(self.mesh)
            else middle_m
        )

    @cached_property
    def _normals(self) -> Floats:
        return self.mesh.area_vectors / np.maximum(
            np.linalg.norm(self.mesh.area_vectors, axis=1, keepdims=True), 1e-300
        )

    @cached_property
    def _is_deck(self) -> np.ndarray:
        return np.asarray(
            (self._normals[:, 2] > 0.8) & (self.mesh.triangles[:, :, 2].min(axis=1) > self.mesh.middle[2])
        )

    @cached_property
    def _shell(self) -> Floats:
        return clip(np.ascontiguousarray(self.mesh.triangles[~self._is_deck]), -Y, -float(self.mesh.middle[1]), False)

    def cut(self, axis: int, at_m: float) -> list[Floats]:
        inset_m = 1e-6 * self.mesh.extents[axis]
        level_m = float(np.clip(at_m, self.mesh.low[axis] + inset_m, self.mesh.high[axis] - inset_m))
        segments = np.delete(section(self._shell, np.eye(3)[axis], level_m), axis, axis=2)
        return [
            np.insert(np.array(line), axis, at_m, axis=1)
            for line in polylines(segments, 2e-5 * self.mesh.extents[0])
            if line
        ]

    @cached_property
    def _edges(self) -> tuple[list[Floats], list[Floats]]:
        points, merged = np.unique(self.mesh.vertices.round(6), axis=0, return_inverse=True)
        faces = merged.ravel()[self.mesh.faces]
        sound = np.flatnonzero(np.linalg.norm(self.mesh.area_vectors, axis=1) > 1e-12)
        edges, owners = np.sort(faces[sound][:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1), np.repeat(sound, 3)
        order = np.argsort(keys := edges[:, 0] * len(points) + edges[:, 1])
        paired = np.flatnonzero(np.diff(keys[order]) == 0)
        edges, a, b = edges[order][paired], owners[order][paired], owners[order][paired + 1]  # aft end first, as sorted
        turns_deg = np.degrees(np.arccos(np.clip((self._normals[a] * self._normals[b]).sum(axis=1), -1, 1)))
        ways, off_m = np.diff(points[edges], axis=1)[:, 0], points[edges, 1].mean(axis=1) - self.hull_y_m
        to_port = points[edges, 1].mean(axis=1) > self.mesh.middle[1]
        lengthwise = to_port & (ways[:, 0] > 0.3 * np.linalg.norm(ways, axis=1))
        on_deck = self._is_deck[a].astype(int) + self._is_deck[b]

        def curves(chosen: np.ndarray, least_deg: float, shortest: float) -> Iterator[Floats]:
            for chain in _chains(edges[chosen], points):
                own = edges[chosen][chain]
                sharp_m = ways[chosen][chain, 0] @ (turns_deg[chosen][chain] >= least_deg)
                if sharp_m > shortest * self.mesh.extents[0]:
                    yield points[np.append(own[:, 0], own[-1, 1])]

        bent = lengthwise & (on_deck == 0) & (turns_deg > FADING_DEG) & (abs(off_m) > 1e-3 * self.mesh.extents[1])
        sheer = to_port & (on_deck == 1) & (ways[:, 0] > 0.1 * np.linalg.norm(ways, axis=1))
        return list(curves(sheer, 0, 0.01)), list(curves(bent, CHINE_DEG, SHORTEST_CHINE))

    @property
    def sheer(self) -> list[Floats]:
        return self._edges[0]

    @property
    def chines(self) -> list[Floats]:
        """With knuckles, and the edges of spray rails and skegs."""
        return self._edges[1]

    @cached_property
    def profile(self) -> Floats:
        return silhouette(self.mesh, 2)

    @cached_property
    def plan(self) -> Floats:
        return silhouette(self.mesh, 1)

    @cached_property
    def hull_plans(self) -> list[Floats]:
        """One for each hull, the port one first."""
        if self.hull_y_m == self.mesh.middle[1]:
            return [self.plan]
        to_port = self.mesh.triangles[:, :, 1].mean(axis=1) > self.mesh.middle[1]
        port = silhouette(Mesh(self.mesh.vertices, self.mesh.faces[to_port]), 1)
        return [port, port * [1, -1] + [0, 2 * self.mesh.middle[1]]]


@lru_cache(maxsize=8)
def lines_of(mesh: Mesh) -> HullLines:
    return HullLines(mesh)
