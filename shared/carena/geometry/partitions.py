"""The plating of flats, longitudinal bulkheads, rooms and built-in tanks, each piece once."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, product
from typing import Literal

from carena.geometry.boxes import bounds_of, box_of, less, shared, spans_of
from carena.geometry.clipping import inside
from carena.geometry.compartments import Division, Sheet
from carena.geometry.convex import centroid, volume_m3
from carena.geometry.envelope import is_twin_hulled
from carena.geometry.mesh import Mesh
from carena.memo import remembered
from carena.models.base import Region
from carena.models.compartments import Partition

SLICE_M = 0.001  # a sheet's area is the volume of a slice this thick
LEAST_M2 = 0.01
KINDS: tuple[Literal["transverse", "longitudinal", "flat"], ...] = ("transverse", "longitudinal", "flat")


def _slice(sheet: Sheet, below_m: float = SLICE_M, above_m: float = SLICE_M) -> Region:
    thick = (sheet.level_m - below_m, sheet.level_m + above_m)
    return box_of([thick if axis == sheet.axis else span for axis, span in enumerate(sheet.spans)])


def _walls(box: Region) -> Iterator[Sheet]:
    for axis, end in product(range(3), (0, 1)):
        x_m, y_m, z_m = ((span[end],) * 2 if index == axis else span for index, span in enumerate(spans_of(box)))
        yield Sheet(axis, (x_m, y_m, z_m))


@remembered(512)
def _measure(mesh: Mesh, sheet: Sheet, name: str, of_tank: bool) -> list[Partition]:
    """A sheet that lies on the shell or the deck has the hull on one side only, and is no partition."""
    near = inside(mesh.triangles, _slice(sheet))
    solid = min(inside(near, _slice(sheet, 0)), inside(near, _slice(sheet, above_m=0)), key=volume_m3)
    if (area_m2 := volume_m3(solid) / SLICE_M) <= LEAST_M2:
        return []
    corners, centre = solid.reshape(-1, 3), centroid(solid)
    low, high = corners.min(axis=0), corners.max(axis=0)
    low[sheet.axis] = high[sheet.axis] = centre[sheet.axis] = sheet.level_m
    x_m, y_m, z_m = zip(low.tolist(), high.tolist(), strict=True)
    kind = KINDS[sheet.axis]
    return [
        Partition(
            name=name, kind=kind, x_m=x_m, y_m=y_m, z_m=z_m, area_m2=area_m2, centre_m=centre.tolist(), of_tank=of_tank
        )
    ]


def partitions_of(mesh: Mesh, division: Division) -> list[Partition]:
    """Each piece lies in one hull and between two transverse bulkheads."""
    _, across, up = spans_of(bounds_of(mesh))
    walls_m, middle_m = division.walls_m(mesh), float(mesh.middle[1])
    halves = [(middle_m, across[1]), (across[0], middle_m)] if is_twin_hulled(mesh) else [across]
    bays = [box_of((x_m, y_m, up)) for x_m, y_m in product(pairwise(walls_m), halves)]
    built_in = [tank for tank in division.tanks if not tank.separate]
    sheets = [
        *((sheet, "tank boundary", True) for tank in built_in for sheet in _walls(tank)),
        *((sheet, "flat" if sheet.axis == 2 else "longitudinal bulkhead", False) for sheet in division.sheets(mesh)),
        *(
            (sheet, "compartment boundary", False)
            for room in division.subdivision.compartments
            for sheet in _walls(room)
        ),
    ]
    laid = defaultdict[tuple[int, float], list[Region]](list)
    for x_m in walls_m:
        laid[0, round(x_m, 3)].append(_slice(Sheet(0, ((x_m, x_m), across, up)), 2 * SLICE_M, 2 * SLICE_M))
    found: list[Partition] = []
    for sheet, name, of_tank in sheets:
        earlier = laid[sheet.axis, round(sheet.level_m, 3)]
        for piece, bay in product(less([_slice(sheet, SLICE_M / 10, SLICE_M / 10)], earlier), bays):
            if box := shared(piece, bay):
                x, y, z = (sheet.spans[axis] if axis == sheet.axis else span for axis, span in enumerate(spans_of(box)))
                found += _measure(mesh, Sheet(sheet.axis, (x, y, z)), name, of_tank)
        earlier.append(_slice(sheet, 2 * SLICE_M, 2 * SLICE_M))
    return found
