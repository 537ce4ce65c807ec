"""Heights and half-breadths of keel, chines and sheer, alone or beside waterlines and buttocks."""

import numpy as np

from carena.arrays import Floats
from carena.files.sections.grid import grid_hull, refuse_gaps
from carena.files.sections.labels import FAMILIES
from carena.files.sections.reading import Reading
from carena.files.sections.stations import Line, Offsets
from carena.geometry.lofting import loft
from carena.geometry.skinning import skin_halves


def _points(line: Line, x: Floats, reading: Reading) -> Floats:
    """(stations, 3), with NaN where the line does not reach."""
    z = line.offsets["z"]
    y = np.abs(line.offsets.get("y", np.zeros(len(x))))
    ends = np.isin(np.arange(len(x)), (0, len(x) - 1))
    on_centreplane = np.isnan(y) & ~np.isnan(z) & (ends | (line.family == "keel"))
    y = np.where(on_centreplane, 0, y)
    known = ~np.isnan(y + z)
    inside = np.maximum.accumulate(known) & np.maximum.accumulate(known[::-1])[::-1]
    if (missing := ~known & (inside | (~np.isnan(z)) | (y > 0)) & (line.family != "buttock")).any():
        index = missing.argmax()
        raise reading.refusal(
            f"station {x[index]:g} has no {'height' if np.isnan(z[index]) else 'half-breadth'} for {line.name}."
        )
    if line.family != "buttock" and (on_centreplane.any() or not known.all()):
        reading.note("line_ends")
    if line.family in ("keel", "sheer") and not known.all():
        reading.warn("line_stops", line.name)
    own = line.offsets.get("x", x)
    return np.where(known[:, None], np.column_stack([np.where(np.isnan(own), x, own), y, z]), np.nan)


def _is_downward(lines: list[Line], points: Floats) -> bool:
    ranked = sorted((list(FAMILIES).index(line.family), i) for i, line in enumerate(lines) if line.family in FAMILIES)
    if not ranked or ranked[0][0] == ranked[-1][0] or lines[ranked[-1][1]].family != "sheer":
        return False
    return bool(np.nansum(points[:, ranked[-1][1], 2] - points[:, ranked[0][1], 2]) < 0)


def _girth_order(points: Floats) -> list[int]:
    """As listed, either way, or by height: whichever goes round the fullest section by the shortest way."""
    known = ~np.isnan(points[:, :, 2])
    section = points[np.lexsort([np.nansum(points[:, :, 1], axis=1), known.sum(axis=1)])[-1], :, 1:]
    section = np.where(np.isnan(section), np.nanmean(points[:, :, 1:], axis=0), section)
    listed = list(range(len(section)))
    middle = (section[:, 1].min() + section[:, 1].max()) / 2
    by_height = sorted(listed, key=lambda i: (section[i, 1], section[i, 0] * (1 if section[i, 1] <= middle else -1)))
    keel_first = sorted(by_height, key=lambda i: section[i, 0] > 0 or i == by_height[-1])

    def girth(order: list[int]) -> float:
        path = np.vstack([section[order[0]] * [0, 1], section[order], section[order[-1]] * [0, 1]])
        return float(np.hypot(*np.diff(path, axis=0).T).sum())

    orders = [
        order
        for order in (listed, listed[::-1], by_height, keel_first)
        if section[order[0], 1] <= section[order[-1], 1]
    ]
    return min(orders, key=girth)


def _with_waterlines(offsets: Offsets, lines: list[Line], points: Floats) -> Floats:
    sections = []
    for x, breadths, own in zip(offsets.x, offsets.half_breadths, points, strict=True):
        known = [(line, point) for line, point in zip(lines, own, strict=True) if not np.isnan(point[2])]
        low = min((point[2] for line, point in known if line.family in ("keel", "bottom")), default=-np.inf)
        high = max((point[2] for line, point in known if line.family == "sheer"), default=np.inf)
        levels = [[x, y, z] for y, z in zip(breadths, offsets.z, strict=True) if y >= 0 and low <= z <= high]
        section = np.array([point for _, point in known] + levels).reshape(-1, 3)
        section = section[np.lexsort([np.where(section[:, 2] < high, 1, -1) * section[:, 1], section[:, 2]])]
        sections += [section] if len(section) else []
    return skin_halves(sections)


def lines_hull(offsets: Offsets, reading: Reading) -> Floats:
    lines, has_waterlines = [], len(offsets.z) > 0
    for line in offsets.lines:
        if "z" not in line.offsets and has_waterlines:
            reading.warn("line_unused", line.name)
        elif "z" not in line.offsets:
            raise reading.refusal(f"{line.name} has no heights. Add them, under the same name as its half-breadths.")
        elif "y" in line.offsets or line.family in ("keel", "bottom") or line.centreline:
            lines.append(line)
        elif has_waterlines and line.family == "sheer":  # the side goes straight up from the last waterline
            known = ~np.isnan(offsets.half_breadths) & (offsets.z <= line.offsets["z"][:, None])
            last = len(offsets.z) - 1 - known[:, ::-1].argmax(axis=1)
            line.offsets["y"] = np.nan_to_num(offsets.half_breadths[np.arange(len(last)), last])
            lines.append(line)
        else:
            raise reading.refusal(f"{line.name} has no half-breadths. Add them, under the same name as its heights.")
    if has_waterlines and not lines:
        return grid_hull(offsets, reading)
    if not has_waterlines and len(lines) < 2:
        raise reading.refusal("a hull needs at least two lines, such as chine and sheer.")
    points = np.stack([_points(line, offsets.x, reading) for line in lines], axis=1)
    if _is_downward(lines, points) and "-" not in (reading.options.up or ""):
        if has_waterlines:
            raise reading.refusal("the sheer lies below the keel. Measure heights and waterlines upward from one base.")
        points[:, :, 2] = np.nanmax(points[:, :, 2]) - points[:, :, 2]
        reading.note("heights_downward")
    reading.note("straight_between")
    if has_waterlines or any(line.family == "buttock" for line in lines):
        refuse_gaps(offsets, reading)
        return _with_waterlines(offsets, lines, points)
    points = points[~np.isnan(points[:, :, 2]).all(axis=1)]
    points = points[:, _girth_order(points)]
    for section in points:
        given = np.flatnonzero(~np.isnan(section[:, 2]))
        section[:] = section[given[np.maximum(np.searchsorted(given, np.arange(len(section)), side="right") - 1, 0)]]
    return loft(points).triangles
