"""Boxes in the hull's axes: what they share, and what is left of one without another."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

import numpy as np

from carena.arrays import Floats
from carena.geometry.clipping import inside
from carena.geometry.convex import reversed_faces, volume_m3
from carena.geometry.mesh import Mesh
from carena.models.base import Region

Bounds = tuple[float, float]
_BOX_FACES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
_BOX_CORNERS = np.array(list(product((0, 1), repeat=3)))[
    [f for a, b, c, d in _BOX_FACES for f in ([a, b, c], [a, c, d])], :
]


def spans_of(box: Region) -> tuple[Bounds, Bounds, Bounds]:
    return box.x_m, box.y_m, box.z_m


def box_of(spans: Sequence[Sequence[float]]) -> Region:
    (x0, x1), (y0, y1), (z0, z1) = spans
    return _box(x0, x1, y0, y1, z0, z1)


@lru_cache(maxsize=2048)
def _box(*ends_m: float) -> Region:
    """Kept, as the layouts of a run cut the same boxes again and again."""
    x0, x1, y0, y1, z0, z1 = (float(each) + 0.0 for each in ends_m)
    return Region(x_m=(x0, x1), y_m=(y0, y1), z_m=(z0, z1))


@lru_cache(maxsize=16)
def bounds_of(mesh: Mesh) -> Region:
    return box_of(list(zip(mesh.low, mesh.high, strict=True)))


def around(boxes: Sequence[Region]) -> Region:
    """The least box that holds them all."""
    if len(boxes) == 1 and type(boxes[0]) is Region:
        return boxes[0]
    axes = zip(*map(spans_of, boxes), strict=True)
    return box_of([(min(low for low, _ in spans), max(high for _, high in spans)) for spans in axes])


def _are_apart(box: Region, other: Region) -> bool:
    """A quick look, as most pairs among hundreds of tanks are far from each other."""
    return (
        box.x_m[1] <= other.x_m[0]
        or other.x_m[1] <= box.x_m[0]
        or box.y_m[1] <= other.y_m[0]
        or other.y_m[1] <= box.y_m[0]
        or box.z_m[1] <= other.z_m[0]
        or other.z_m[1] <= box.z_m[0]
    )


def shared(box: Region, other: Region) -> Region | None:
    if _are_apart(box, other):
        return None
    spans = [(max(a[0], b[0]), min(a[1], b[1])) for a, b in zip(spans_of(box), spans_of(other), strict=True)]
    return box_of(spans) if all(high - low > 1e-9 for low, high in spans) else None


def without(box: Region, other: Region) -> Iterator[Region]:
    """The box less another, as up to six boxes."""
    if not shared(box, other):
        yield box
        return
    spans = list(spans_of(box))
    for axis, (start, end) in enumerate(spans_of(other)):
        low, high = spans[axis]
        for part in ((low, start), (end, high)):
            if part[1] - part[0] > 1e-9:
                yield box_of([*spans[:axis], part, *spans[axis + 1 :]])
        spans[axis] = (max(low, start), min(high, end))


def less(boxes: Sequence[Region], others: Sequence[Region]) -> list[Region]:
    pieces = list(boxes)
    for other in others:
        if not all(_are_apart(box, other) for box in boxes):
            pieces = [piece for whole in pieces for piece in without(whole, other)]
    return pieces


def disjoint(boxes: Sequence[Region]) -> Iterator[tuple[int, Region]]:
    """Boxes that cover the same space with no overlap, each with the index of the box it came from."""
    for index, box in enumerate(boxes):
        yield from ((index, piece) for piece in less([box], boxes[:index]))


def _piece(triangles: Floats, box: Region) -> Floats:
    """Where the solid fills the box, the box's own twelve triangles, which are far quicker to cut again."""
    piece = inside(triangles, box)
    is_full = abs(volume_m3(piece) / math.prod(high - low for low, high in spans_of(box)) - 1) < 1e-10
    return np.array(spans_of(box), float)[(0, 1, 2), _BOX_CORNERS] if is_full else piece


def solid_in(triangles: Floats, boxes: Sequence[Region]) -> Floats:
    """The part of a solid that lies in boxes which do not overlap."""
    if len(boxes) < 2:
        return np.concatenate([triangles[:0], *(_piece(triangles, box) for box in boxes)])
    near = inside(triangles, whole := around(boxes))
    if len(gaps := less([whole], boxes)) < len(boxes):  # a space round a tank, whose every cut would add triangles
        return np.concatenate([near, *(reversed_faces(_piece(near, gap)) for gap in gaps)])
    return np.concatenate([_piece(near, box) for box in boxes])


@lru_cache(maxsize=128)
def hull_in(mesh: Mesh, boxes: tuple[Region, ...]) -> Floats:
    """Kept, as a tank is cut out for its liquid, for its compartment and from the space round it."""
    return solid_in(mesh.triangles, boxes)
