"""Houses and boxes as convex solids, each the space under a few planes."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

import numpy as np

from carena.arrays import Floats, compiled
from carena.geometry.clipping import clip
from carena.memo import remembered
from carena.models.base import Region
from carena.models.layout import Deckhouse

Planes = Floats  # (n, 4): the outward unit normal, and the level normal·p that the solid stays under
NOTHING_M3 = 1e-9


@remembered(512)
def planes_of(region: Region) -> Planes:
    spans = (region.x_m, region.y_m, region.z_m)
    rows = [
        (*(sign * (axis == own) for axis in range(3)), sign * spans[own][sign > 0])
        for own in range(3)
        for sign in (-1.0, 1.0)
    ]
    if isinstance(region, Deckhouse):
        for sign, rake in ((-1, math.radians(region.aft_rake_deg)), (1, math.radians(region.front_rake_deg))):
            along, up = sign * math.cos(rake), math.sin(rake)
            rows.append((along, 0, up, along * region.x_m[sign > 0] + up * region.z_m[0]))
        if corners := region.outline_m:
            middle_x, middle_y = (sum(each) / len(corners) for each in zip(*corners, strict=True))
            for (x0, y0), (x1, y1) in pairwise([*corners, corners[0]]):
                if length := math.hypot(x1 - x0, y1 - y0):
                    x, y = (y1 - y0) / length, (x0 - x1) / length
                    sign = np.sign(x * (x0 - middle_x) + y * (y0 - middle_y))
                    rows.append((sign * x, sign * y, 0, sign * (x * x0 + y * y0)))
    planes, first = np.array(rows, dtype=float), dict[tuple[float, ...], int]()
    for index, plane in enumerate(planes.round(9).tolist()):
        first.setdefault(tuple(plane), index)
    return planes[list(first.values())]


def cut_polygon(polygon: Floats, plane: Floats) -> Floats:
    heights, kept = polygon @ plane[:3] - plane[3], []
    if (heights <= 1e-12).all():
        return polygon
    for i, (corner, height) in enumerate(zip(polygon, heights, strict=True)):
        following = (i + 1) % len(polygon)
        if height <= 0:
            kept.append(corner)
        if height * heights[following] < 0:
            kept.append(corner + height / (height - heights[following]) * (polygon[following] - corner))
    return np.reshape(kept, (-1, 3))


@compiled
def _fan(polygon: Floats) -> Floats:
    """For each triangle from the first corner: its normal times its area, and its centroid."""
    rows = np.empty((max(len(polygon) - 2, 0), 6))
    for i in range(len(rows)):
        for k in range(3):
            m, n = (k + 1) % 3, (k + 2) % 3
            ahead = (polygon[i + 1, m] - polygon[0, m]) * (polygon[i + 2, n] - polygon[0, n])
            rows[i, k] = (ahead - (polygon[i + 1, n] - polygon[0, n]) * (polygon[i + 2, m] - polygon[0, m])) / 2
            rows[i, 3 + k] = (polygon[0, k] + polygon[i + 1, k] + polygon[i + 2, k]) / 3
    return rows


def area_vector(polygon: Floats) -> Floats:
    """A flat polygon's normal times its area."""
    return np.asarray(np.add.reduce(_fan(np.ascontiguousarray(polygon)))[:3])


def polygon_centroid(polygon: Floats) -> Floats:
    rows = _fan(np.ascontiguousarray(polygon))
    weights = rows[:, :3] @ np.add.reduce(rows)[:3]
    return np.asarray(weights @ rows[:, 3:] / weights.sum())


@compiled
def _face(planes: Floats, index: int, middle: Floats, reach_m: float) -> Floats:
    """A large square on one plane, cut by all the others."""
    normal = planes[index, :3]
    axis = np.zeros(3)
    axis[np.argmin(np.abs(normal))] = 1.0
    u = np.cross(normal, axis)
    u /= np.sqrt((u * u).sum())
    v, foot = np.cross(normal, u), middle + (planes[index, 3] - (normal * middle).sum()) * normal
    polygon, kept, count = np.empty((len(planes) + 4, 3)), np.empty((len(planes) + 4, 3)), 4
    polygon[0], polygon[1] = foot - reach_m * (u + v), foot + reach_m * (u - v)
    polygon[2], polygon[3] = foot + reach_m * (u + v), foot + reach_m * (v - u)
    for other in range(len(planes)):
        heights, left = (polygon[:count] * planes[other, :3]).sum(axis=1) - planes[other, 3], 0
        if other == index or not count or heights.max() <= 1e-12:
            continue
        for i in range(count):
            j = (i + 1) % count
            if heights[i] <= 0:
                kept[left], left = polygon[i], left + 1
            if heights[i] * heights[j] < 0:
                kept[left], left = (
                    polygon[i] + heights[i] / (heights[i] - heights[j]) * (polygon[j] - polygon[i]),
                    left + 1,
                )
        polygon, kept, count = kept, polygon, left
    return polygon[:count].copy()


@remembered(512)
def faces_of(region: Region) -> tuple[Floats, ...]:
    """Its floor, roof and walls as polygons (n, 3), anticlockwise seen from outside."""
    planes, reach_m = planes_of(region), region.length_m + region.width_m + region.z_m[1] - region.z_m[0]
    faces = (_face(planes, index, np.array(region.middle), float(reach_m)) for index in range(len(planes)))
    return tuple(
        face
        for face, plane in zip(faces, planes, strict=True)
        if len(face) > 2 and area_vector(face) @ plane[:3] > 1e-9
    )


def solid_of(region: Region) -> Floats:
    """Its closed surface, as triangles."""
    fans = [face[[0, i, i + 1]] for face in faces_of(region) for i in range(1, len(face) - 1)]
    return np.reshape(fans, (-1, 3, 3))


def corners_of(region: Region) -> Floats:
    if isinstance(region, Deckhouse):
        return np.vstack(faces_of(region))
    return np.array(list(product(region.x_m, region.y_m, region.z_m)), dtype=float)


def within(triangles: Floats, planes: Planes) -> Floats:
    """The part of a closed surface's interior that lies under all the planes."""
    for plane in planes:
        triangles = clip(triangles, np.ascontiguousarray(plane[:3]), float(plane[3]), True)
    return triangles


def reversed_faces(triangles: Floats) -> Floats:
    """Added to another solid's triangles, these take this one's volume away."""
    return np.ascontiguousarray(triangles[:, ::-1])


@compiled
def _moments(triangles: Floats) -> Floats:
    """Volume, and its moments about the first corner."""
    sums, edges = np.zeros(4), np.empty((3, 3))
    for t in range(len(triangles)):
        for i in range(3):
            for k in range(3):
                edges[i, k] = triangles[t, i, k] - triangles[0, 0, k]
        volume = 0.0
        for k in range(3):
            m, n = (k + 1) % 3, (k + 2) % 3
            volume += edges[0, k] * (edges[1, m] * edges[2, n] - edges[1, n] * edges[2, m]) / 6
        sums[0] += volume
        for k in range(3):
            sums[k + 1] += volume * (edges[0, k] + edges[1, k] + edges[2, k]) / 4
    return sums


def volume_m3(triangles: Floats) -> float:
    return float(_moments(np.ascontiguousarray(triangles))[0])


def volume_moments(triangles: Floats) -> Floats:
    """The volume, and its moments about the origin; those of several solids add up."""
    sums = _moments(np.ascontiguousarray(triangles))
    sums[1:] += sums[0] * triangles[0, 0] if len(triangles) else 0
    return sums


def centroid(triangles: Floats) -> Floats:
    sums = _moments(np.ascontiguousarray(triangles))
    return np.asarray(triangles[0, 0] + sums[1:] / sums[0])


def added_solids(hull: Floats, regions: Sequence[Region]) -> Iterator[Floats]:
    """For each region, what it adds to the hull and to the regions before it."""
    earlier = [hull]
    for region in regions:
        planes = planes_of(region)
        shared = (within(solid, planes) for solid in earlier)
        added = np.concatenate([solid_of(region), *(reversed_faces(s) for s in shared if volume_m3(s) > NOTHING_M3)])
        earlier.append(added)
        yield added
