"""Houses and boxes as convex solids, each the space under a few planes."""

from collections.abc import Iterator, Sequence
from itertools import product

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
        [*(sign * axis), sign * span[sign > 0]] for axis, span in zip(np.eye(3), spans, strict=True) for sign in (-1, 1)
    ]
    if isinstance(region, Deckhouse):
        for sign, rake in ((-1, np.radians(region.aft_rake_deg)), (1, np.radians(region.front_rake_deg))):
            along, up = sign * np.cos(rake), np.sin(rake)
            rows.append([along, 0, up, along * region.x_m[sign > 0] + up * region.z_m[0]])
        if region.outline_m:
            corners = np.array(region.outline_m)
            for start, edge in zip(corners, np.roll(corners, -1, axis=0) - corners, strict=True):
                if length := np.hypot(*edge):
                    normal = np.array([edge[1], -edge[0]]) / length
                    normal *= np.sign(normal @ (start - corners.mean(axis=0)))
                    rows.append([*normal, 0, normal @ start])
    planes = np.array(rows, dtype=float)
    return planes[np.sort(np.unique(planes.round(9) + 0.0, axis=0, return_index=True)[1])]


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


def area_vector(polygon: Floats) -> Floats:
    """A flat polygon's normal times its area."""
    products = (polygon[1:-1] - polygon[0]).T @ (polygon[2:] - polygon[0])
    return np.asarray((products - products.T)[(1, 2, 0), (2, 0, 1)] / 2)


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
