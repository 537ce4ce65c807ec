"""What the wind meets: the vessel seen from the side, and from ahead."""

from collections.abc import Sequence

import numpy as np

from carena.arrays import Floats
from carena.geometry.convex import corners_of
from carena.memo import remembered
from carena.models.base import Region


def heights_over(region: Region, axis: int, at_m: Floats) -> Floats:
    """Bottom and top (2, n) of a house or box at places along the x or the y axis; NaN where it is not."""
    corners = set(map(tuple, corners_of(region)[:, [axis, 2]].round(9).tolist()))
    a, b = np.reshape([(a, b) for a in corners for b in corners if a[0] < b[0]], (-1, 2, 2)).transpose(1, 0, 2)
    shares = (at_m[:, None] - a[:, 0]) / (b[:, 0] - a[:, 0])
    # The solid is convex, so its top is the highest of the chords between its corners.
    top_m = np.where((shares >= 0) & (shares <= 1), a[:, 1] + shares * (b[:, 1] - a[:, 1]), -np.inf).max(
        axis=1, initial=-np.inf
    )
    return np.where(np.isfinite(top_m), [np.full(len(at_m), region.z_m[0]), top_m], np.nan)


def edges_along(regions: Sequence[Region], axis: int) -> list[float]:
    return [at_m for region in regions for at_m in sorted({*corners_of(region)[:, axis].round(9).tolist()})]


def without_overlap(spans: Sequence[Floats], nothing_m: float) -> tuple[Floats, Floats]:
    """Bottoms and tops (strips, spans) that cover the same heights, each once."""
    bottoms, tops = np.transpose(np.nan_to_num(spans, nan=nothing_m), (1, 2, 0))
    order = np.argsort(bottoms, axis=1)
    bottoms, tops = np.take_along_axis(bottoms, order, 1), np.take_along_axis(tops, order, 1)
    tops = np.maximum.accumulate(tops, axis=1)
    bottoms[:, 1:] = np.maximum(bottoms[:, 1:], tops[:, :-1])
    return bottoms, tops


@remembered(32)
def frontal_area_m2(regions: Sequence[Region], above_m: float) -> float:
    if not regions:
        return 0.0
    edges_m = np.unique(edges_along(regions, 1))
    y_m = (edges_m[1:] + edges_m[:-1]) / 2
    bottoms, tops = without_overlap([heights_over(region, 1, y_m) for region in regions], above_m)
    return float(np.diff(edges_m) @ (np.maximum(tops, above_m) - np.maximum(bottoms, above_m)).sum(axis=1))
