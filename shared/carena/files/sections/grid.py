"""A grid of half-breadths at stations and waterlines."""

import numpy as np

from carena.arrays import Floats
from carena.files.sections.reading import Reading
from carena.files.sections.stations import Offsets
from carena.geometry.lofting import loft


def refuse_gaps(offsets: Offsets, reading: Reading) -> None:
    """An empty cell under a station's first offset is no hull. One between two offsets is a missing figure."""
    known = ~np.isnan(offsets.half_breadths)
    begun = np.maximum.accumulate(np.nan_to_num(offsets.half_breadths) > 0, axis=1)
    if (gaps := ~known & begun & np.maximum.accumulate(known[:, ::-1], axis=1)[:, ::-1]).any():
        i, j = np.argwhere(gaps)[0]
        raise reading.refusal(f"station {offsets.x[i]:g} has no half-breadth at waterline {offsets.z[j]:g}.")


def grid_hull(offsets: Offsets, reading: Reading) -> Floats:
    refuse_gaps(offsets, reading)
    known, y = ~np.isnan(offsets.half_breadths), np.nan_to_num(offsets.half_breadths)
    if not len(wide := np.flatnonzero(y.any(axis=1))):
        raise reading.refusal("the table holds no half-breadth above 0.")
    if len(empty := [i for i in range(wide[0], wide[-1]) if not known[i].any()]):
        raise reading.refusal(f"station {offsets.x[empty[0]]:g} has no half-breadths.")
    last = len(offsets.z) - 1
    top = last - known[:, ::-1].argmax(axis=1)
    top = top[np.clip(np.arange(len(top)), wide[0], wide[-1])]  # a stem of no breadth is as high as its neighbour
    reading.note("above_sheer", int((top < last).sum()))
    if (
        (y[:, 1:] == 0) & known[:, 1:] & (y[:, :-1] > 0.9 * y.max(axis=1, keepdims=True)) & (y[:, :-1] > 0.3 * y.max())
    ).any():
        reading.warn("zero_above_side")
    level = np.minimum(np.arange(last + 1), top[:, None])
    x = np.broadcast_to(offsets.x[:, None], level.shape)
    return loft(np.stack([x, np.take_along_axis(y, level, axis=1), offsets.z[level]], axis=-1)).triangles
