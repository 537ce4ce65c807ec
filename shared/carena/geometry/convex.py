"""Houses and boxes as convex solids, each the space under a few planes."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from carena.arrays import Floats
from carena.geometry.clipping import clip
from carena.models.base import Region
from carena.models.layout import Deckhouse

Planes = Floats  # (n, 4): the outward unit normal, and the level normal·p that the solid stays under
NOTHING_M3 = 1e-9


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
    return np.asarray(np.cross(polygon[1:-1] - polygon[0], polygon[2:] - polygon[0]).sum(axis=0) / 2)


def faces_of(region: Region) -> list[Floats]:
    """Its floor, roof and walls as polygons (n, 3), anticlockwise seen from outside."""
    planes, middle, faces = planes_of(region), np.array(region.middle), []
    reach_m = region.length_m + region.width_m + region.z_m[1] - region.z_m[0]
    for index, plane in enumerate(planes):
        normal = plane[:3]
        u = np.cross(normal, np.eye(3)[np.abs(normal).argmin()])
        u /= np.linalg.norm(u)
        v, foot = np.cross(normal, u), middle + (plane[3] - normal @ middle) * normal
        polygon = foot + reach_m * np.array([-u - v, u - v, u + v, v - u])
        for other in np.delete(planes, index, axis=0):
            polygon = cut_polygon(polygon, other) if len(polygon) else polygon
        if len(polygon) > 2 and area_vector(polygon) @ normal > 1e-9:
            faces.append(polygon)
    return faces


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


def volume_m3(triangles: Floats) -> float:
    return float(np.linalg.det(triangles - triangles[:1, :1]).sum() / 6)


def centroid(triangles: Floats) -> Floats:
    apex = triangles[0, 0]
    volumes = np.linalg.det(triangles - apex)
    return np.asarray(apex + volumes @ (triangles - apex).sum(axis=1) / 4 / volumes.sum())


def added_solids(hull: Floats, regions: Sequence[Region]) -> Iterator[Floats]:
    """For each region, what it adds to the hull and to the regions before it."""
    earlier = [hull]
    for region in regions:
        planes = planes_of(region)
        shared = (within(solid, planes) for solid in earlier)
        added = np.concatenate([solid_of(region), *(reversed_faces(s) for s in shared if volume_m3(s) > NOTHING_M3)])
        earlier.append(added)
        yield added
