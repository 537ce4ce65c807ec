"""What is really built of each house: its faces, less what lies in the hull or in another house."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from carena.arrays import Floats
from carena.geometry.convex import Planes, area_vector, cut_polygon, faces_of, planes_of, polygon_centroid
from carena.memo import remembered
from carena.models.layout import Deckhouse
from carena_structure.hull_strips import Strips

WINDOW_SHARE = 0.35  # of a deckhouse's walls
FLUSH_M = 0.005  # faces this close lie in one plane
NOTHING_M2 = 1e-6


@dataclass(frozen=True, eq=False)
class Surface:
    """Flat polygons (n, 3) that do not overlap."""

    polygons: tuple[Floats, ...]

    @cached_property
    def _areas_m2(self) -> list[float]:
        return [math.hypot(*area_vector(each)) for each in self.polygons]

    @property
    def area_m2(self) -> float:
        return sum(self._areas_m2)

    @cached_property
    def centre(self) -> tuple[float, float, float]:
        x_m, y_m, z_m = (np.dot(self._areas_m2, list(map(polygon_centroid, self.polygons))) / self.area_m2).tolist()
        return x_m, y_m, z_m

    @cached_property
    def bounds(self) -> Floats:
        """The least and the greatest corner."""
        corners = np.vstack(self.polygons)
        return np.array([corners.min(axis=0), corners.max(axis=0)])

    def without(self, solids: Iterable[Planes]) -> "Surface":
        polygons = self.polygons
        for planes in solids:
            polygons = tuple(piece for each in polygons for piece in _outside(each, planes))
        return Surface(polygons)


@dataclass(frozen=True, eq=False)
class HouseFaces:
    """Walls include their windows, and an awning has none."""

    house: Deckhouse
    front: Surface
    sides: Surface  # with the aft end
    roof: Surface
    floor: Surface


def _is_something(polygon: Floats) -> bool:
    return len(polygon) > 2 and math.hypot(*area_vector(polygon)) > NOTHING_M2


def _outside(polygon: Floats, planes: Planes) -> list[Floats]:
    """The pieces of a polygon that do not lie under all the planes."""
    pieces, rest = [], polygon
    for plane in planes:
        heights = rest @ plane[:3] - plane[3]
        if heights.min() >= -1e-9:
            return [polygon]
        if heights.max() > 1e-9:
            pieces.append(cut_polygon(rest, -plane))
            rest = cut_polygon(rest, plane)
    return [each for each in pieces if _is_something(each)]


def prism_over(polygon: Floats) -> Planes:
    """The upright planes through the edges of a level, convex polygon."""
    edges = np.roll(polygon, -1, axis=0) - polygon
    lengths = np.linalg.norm(edges, axis=1)
    real = lengths > 1e-6
    normals = np.cross(edges[real] / lengths[real, None], [0, 0, np.sign(area_vector(polygon)[2])])
    return np.column_stack([normals, (normals * polygon[real]).sum(axis=1)])


def _hiding(planes: Planes, normal: Floats, *, earlier: bool) -> Planes:
    """A house as it hides a wall that faces this way. It hides one that it leans on; of two flush, the later goes."""
    facing = planes[:, :3] @ normal
    grown = np.where(facing > 0.9999, 1 if earlier else -1, facing < -0.9999)
    return np.column_stack([planes[:, :3], planes[:, 3] + FLUSH_M * grown])


def _built_faces(lines: Strips, houses: Sequence[Deckhouse], index: int, solids: Sequence[Planes]) -> HouseFaces:
    house = houses[index]
    found: dict[str, list[Floats]] = {"front": [], "sides": [], "roof": [], "floor": []}
    for face in faces_of(house):
        normal = (area_m2 := area_vector(face)) / math.hypot(*area_m2)
        kind = "front" if normal[0] > abs(normal[1]) + 1e-9 else "sides"
        kind = "roof" if normal[2] > 0.99 else "floor" if normal[2] < -0.99 else kind
        hidden = list(_hiders(houses, index, solids, kind, normal))
        if kind in ("front", "sides"):
            if not house.enclosed:
                continue
            hidden.append(np.array([[0, 0, 1, lines.deck_at_m(face[:, 0].min(), face[:, 0].max())]]))
        found[kind] += Surface((face,)).without(hidden).polygons
    return HouseFaces(house, **{kind: Surface(tuple(polygons)) for kind, polygons in found.items()})


def _hiders(
    houses: Sequence[Deckhouse], index: int, solids: Sequence[Planes], kind: str, normal: Floats
) -> Iterator[Planes]:
    house = houses[index]
    for place, other in enumerate(houses):
        if place == index or other.watertight < house.watertight or other.enclosed < house.enclosed:
            continue
        if kind == "roof" and other.z_m[0] > house.z_m[1] - FLUSH_M:  # it stands on this roof, which is its floor
            continue
        if kind != "floor" or (place < index and abs(other.z_m[0] - house.z_m[0]) < FLUSH_M):
            yield _hiding(solids[place], normal, earlier=place < index)


@remembered(48)
def house_faces(lines: Strips, houses: Sequence[Deckhouse]) -> tuple[HouseFaces, ...]:
    """In an order that is not the list's."""
    houses = sorted(
        houses,
        key=lambda each: (not each.watertight, not each.enclosed, each.z_m, each.x_m, each.y_m, each.name),
    )
    solids = [planes_of(house) for house in houses]
    return tuple(_built_faces(lines, houses, index, solids) for index in range(len(houses)))
