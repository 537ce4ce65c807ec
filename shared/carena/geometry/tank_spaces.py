"""The space that each tank has: its box, trimmed by the hull and by any smaller tank that stands in it."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from carena.errors import InputError
from carena.geometry.body import Body, prepare
from carena.geometry.boxes import Bounds, box_of, hull_in, less, shared, spans_of
from carena.geometry.clipping import inside
from carena.geometry.convex import volume_m3
from carena.geometry.mesh import Mesh
from carena.models.base import Region
from carena.models.caps import TANKS_ABOARD
from carena.models.findings import Caution
from carena.models.layout import Tank


class _Hollow(Tank):
    holes: tuple[Region, ...]


def nest_tanks(tanks: Sequence[Tank]) -> list[Tank]:
    """The same tanks, each knowing the smaller ones that take some of its box."""

    def rank(index: int) -> tuple[float, object, int]:
        spans = spans_of(tanks[index])
        return round(math.prod(high - low for low, high in spans), 9), spans, index

    nested, ranks = list(tanks), [rank(index) for index in range(len(tanks))]
    for index, tank in enumerate(tanks):
        holes = (shared(tank, other) for i, other in enumerate(tanks) if ranks[i] < ranks[index])
        if taken := tuple(filter(None, holes)):
            nested[index] = _Hollow(**tank.part(Tank), holes=taken)
    return nested


def _holes(tank: Tank) -> tuple[Region, ...]:
    return tank.holes if isinstance(tank, _Hollow) else ()


def tank_boxes(tank: Tank) -> list[Region]:
    return less([box_of(spans_of(tank))], _holes(tank))


@lru_cache(maxsize=2 * TANKS_ABOARD)
def _space(mesh: Mesh, spans: tuple[Bounds, ...], holes: tuple[Region, ...]) -> Body:
    return prepare([(hull_in(mesh, tuple(less([box_of(spans)], holes))), 1)])


def tank_space(mesh: Mesh, tank: Tank) -> Body:
    if (space := _space(mesh, spans_of(tank), _holes(tank))).volume_m3 < 1e-9:
        where = "wholly in another tank" if volume_m3(inside(mesh.triangles, tank)) > 1e-9 else "outside the hull"
        raise InputError(f"The tank {tank.name!r} lies {where}.")
    return space


def overlap_warnings(mesh: Mesh, nested: Sequence[Tank]) -> Iterator[Caution]:
    for tank in (tank for tank in nested if isinstance(tank, _Hollow)):
        if (lost_m3 := volume_m3(inside(mesh.triangles, tank)) - tank_space(mesh, tank).volume_m3) > 1e-6:
            yield Caution(
                code="stability.tanks_overlap",
                subject=tank.name,
                value=lost_m3,
                unit="m³",
                message="This tank overlaps a smaller one, which is given the space that they share.",
                remedy="Move the tanks apart, unless the smaller does stand inside the larger.",
            )
