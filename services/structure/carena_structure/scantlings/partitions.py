"""Bulkheads, flats and the walls of rooms and tanks, each with its own head and spans."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from carena.arrays import Floats
from carena.geometry.outlines import station
from carena.models.compartments import Partition
from carena.models.structure.scantlings import Zone
from carena_structure.hull_strips import LAYERS, Strips, breadths_of
from carena_structure.scantlings.panels import LONGEST_GIRDER_M, Field, place_of
from carena_structure.scantlings.rules.book import Duty

OVERFLOW_M = 0.76  # of a tank's air pipe above the deck: the load line convention's least, as recalled
TOUCHING_M = 0.01
ZONES: dict[str, Zone] = {"transverse": "bulkhead", "longitudinal": "longitudinal_bulkhead", "flat": "flat"}
Spans = tuple[tuple[float, float], ...]


def girder_span_m(walls_x_m: Sequence[float], aft_m: float, fore_m: float) -> float:
    """The longest between the bulkheads that stand within a length."""
    ends_m = [aft_m, *(x_m for x_m in walls_x_m if aft_m < x_m < fore_m), fore_m]
    return min(max(fore - aft for aft, fore in pairwise(ends_m)), LONGEST_GIRDER_M)


def _tank_walls(partitions: Sequence[Partition]) -> Floats:
    """By wall, axis and end."""
    return np.array([(each.x_m, each.y_m, each.z_m) for each in partitions if each.of_tank]).reshape(-1, 3, 2)


def _duty(lines: Strips, spans: Spans, tank_walls: Floats, *, floor: bool = False) -> Duty:
    """Flooding reaches the deck above it. A tank's top is the highest of its walls that touch this one."""
    deck_m = round(max(lines.deck_at_m(*spans[0]), spans[2][1]) - lines.base_m, 6)
    low, high = np.transpose(spans)
    touching = (low <= tank_walls[:, :, 1] + TOUCHING_M) & (tank_walls[:, :, 0] <= high + TOUCHING_M)
    tops_m = tank_walls[touching.all(axis=1), 2, 1].tolist()
    if not tops_m:
        return Duty(floor, flood_m=deck_m)
    return Duty(floor, flood_m=deck_m, tank_top_m=round(max(tops_m) - lines.base_m, 6), overflow_m=deck_m + OVERFLOW_M)


def bulkhead_fields(lines: Strips, walls_x_m: Sequence[float], partitions: Sequence[Partition]) -> Iterator[Field]:
    """Each fills the hull's own section up to the deck, in both hulls of a catamaran."""
    tank_walls = _tank_walls(partitions)
    for x_m in walls_x_m:
        if not len(cut := station(lines.mesh, x_m)):
            continue
        foot_m = float(cut[:, :, 1].min())
        top_m = max(min(float(cut[:, :, 1].max()), lines.deck_at_m(x_m, x_m) + lines.dz), foot_m)
        z_m = foot_m + (np.arange(LAYERS) + 0.5) * (top_m - foot_m) / LAYERS
        breadths_m = breadths_of(cut, z_m)
        yield Field(
            "bulkhead",
            "bulkhead",
            area_m2=float(breadths_m.mean() * (top_m - foot_m)),
            centre=(x_m, float(lines.mesh.middle[1]), float(breadths_m @ z_m / max(breadths_m.sum(), 1e-12))),
            length_m=top_m - foot_m,
            girth_m=min(float(breadths_m.max()) / lines.hulls, lines.hull_beam_m),
            places=(place_of(lines, x_m, foot_m),),
            upright=True,
            duty=_duty(lines, ((x_m, x_m), (-np.inf, np.inf), (foot_m, top_m)), tank_walls),
        )


def _rank(wall: Partition) -> tuple[list[float], str]:
    """Members are stated by their number, so rounding in a wall's place must not change it."""
    return [round(at_m, 6) for span in (wall.x_m, wall.y_m, wall.z_m) for at_m in span], wall.name


def partition_fields(lines: Strips, walls_x_m: Sequence[float], partitions: Sequence[Partition]) -> Iterator[Field]:
    tank_walls = _tank_walls(partitions)
    for each in sorted(partitions, key=_rank):
        spans, zone, flat = (each.x_m, each.y_m, each.z_m), ZONES[each.kind], each.kind == "flat"
        length_m, width_m, height_m = (abs(high - low) for low, high in spans)
        if lines.hulls == 2 and each.y_m[0] < lines.mesh.middle[1] < each.y_m[1]:  # it has a piece in each hull
            width_m = min(width_m, lines.hull_beam_m)
        yield Field(
            zone,
            zone,
            each.area_m2,
            each.centre_m,
            length_m=length_m if flat else height_m,
            girth_m=length_m if each.kind == "longitudinal" else width_m,
            places=(place_of(lines, each.x_m[1], each.z_m[0], 0 if flat else 90),),
            girder_span_m=girder_span_m(walls_x_m, *each.x_m) if flat else LONGEST_GIRDER_M,
            upright=not flat,
            duty=_duty(lines, spans, tank_walls if each.of_tank else tank_walls[:0], floor=flat),
            name=each.name,
        )
