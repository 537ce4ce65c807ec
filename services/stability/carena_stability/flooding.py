"""Lost buoyancy: flooded spaces as bodies counted negatively."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from carena.arrays import Floats
from carena.geometry.body import Body, body_of, prepare
from carena.geometry.clipping import inside
from carena.geometry.mesh import Mesh
from carena.models.base import Region
from carena.models.stability.gz import FloodedSpace


def _without(box: Region, other: Region) -> Iterator[Region]:
    """The box less another, as up to six boxes."""
    spans = {axis: getattr(box, axis) for axis in ("x_m", "y_m", "z_m")}
    if any(low >= getattr(other, axis)[1] or high <= getattr(other, axis)[0] for axis, (low, high) in spans.items()):
        yield box
        return
    for axis, (low, high) in list(spans.items()):
        start, end = getattr(other, axis)
        yield from (Region(**spans | {axis: part}) for part in ((low, start), (end, high)) if part[0] < part[1])
        spans[axis] = (max(low, start), min(high, end))


def disjoint(boxes: Sequence[Region]) -> Iterator[tuple[int, Region]]:
    """Boxes that cover the same space with no overlap, each with the index of the box it came from."""
    for index, box in enumerate(boxes):
        pieces = [box]
        for earlier in boxes[:index]:
            pieces = [piece for whole in pieces for piece in _without(whole, earlier)]
        yield from ((index, piece) for piece in pieces)


def volume_m3(triangles: Floats) -> float:
    return float(np.linalg.det(triangles - triangles[:1, :1]).sum() / 6)


@lru_cache(maxsize=16)
def flooded_body(mesh: Mesh, spaces: tuple[FloodedSpace, ...]) -> Body:
    lost = [(inside(mesh.triangles, piece), -spaces[index].permeability) for index, piece in disjoint(spaces)]
    return prepare([(mesh.triangles, 1), *lost]) if lost else body_of(mesh)
