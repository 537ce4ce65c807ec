"""A list of points, x, y and z, gathered into stations."""

from itertools import pairwise

import numpy as np

from carena.arrays import Floats, Integers
from carena.files.sections.layout import Series
from carena.files.sections.numbering import levels, station_positions
from carena.files.sections.outlines import sections_hull
from carena.files.sections.table import Table

SCATTER = 0.01  # of the length: the widest gap in x within a surveyed station


def _groups(keys: Integers | Floats) -> list[Integers]:
    """The places of equal keys, in the order written."""
    order = np.argsort(keys, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(keys[order])) + 1)


def _overlap(one: Floats, other: Floats) -> bool:
    return bool(min(one[:, 2].max(), other[:, 2].max()) > max(one[:, 2].min(), other[:, 2].min()))


def _near_in_x(points: Floats) -> list[Integers]:
    """Points that lie much closer in x than the stations do, unless they are two whole sections, as at a step."""
    x = np.unique(points[:, 0])
    gaps = np.sort(np.diff(x))
    usual = gaps[np.searchsorted(np.cumsum(gaps), gaps.sum() / 2)]
    starts = x[1:][np.diff(x) > min(SCATTER * np.ptp(x), usual / 4)]
    groups = []
    for group in _groups(np.searchsorted(starts, points[:, 0], side="right")):
        exact = [group[each] for each in _groups(points[group, 0])]
        whole = [each for each in exact if np.ptp(points[each, 2]) > 0]
        apart = (
            len(whole) > 1
            and len(whole) >= len(exact) - 1
            and all(_overlap(points[a], points[b]) for a, b in pairwise(whole))
        )
        listed_apart = all(np.ptp(each) == len(each) - 1 for each in exact) or (
            len({len(each) for each in whole}) == 1 and np.ptp(group) >= len(group)
        )
        groups += exact if apart and listed_apart and not _sides_of_one(points, whole) else [group]
    return groups


def _sides_of_one(points: Floats, groups: list[Integers]) -> bool:
    return len(groups) == 2 and bool(points[groups[0], 1].sum() * points[groups[1], 1].sum() < 0)


def _join_raked(runs: list[Floats], depth: float) -> list[Floats]:
    """Runs of one x, listed from the keel up. Those of no height are pieces of a raked section, or a hull's tip."""
    whole = [np.ptp(run[:, 2]) > 0.02 * depth for run in runs]
    positions = sorted(run[0, 0] for run, is_whole in zip(runs, whole, strict=True) if is_whole)
    reach = np.median(np.diff(positions)) / 2 if len(positions) > 1 else np.inf
    tall = [run for run in runs if np.ptp(run[:, 2]) > depth / 2]
    from_keel = all(abs(run[0, 1]) <= 0.01 * abs(run[:, 1]).max() for run in tall)
    sections = [runs[0]]
    for (one, one_whole), (other, other_whole) in pairwise(zip(runs, whole, strict=True)):
        rise, breadth = other[0, 2] - one[-1, 2], abs(other[:, 1]).max()
        from_centre = abs(other[0, 1]) <= 0.01 * breadth
        if one_whole or other_whole:
            joins = (
                (rise >= 0 or from_keel)
                and not from_centre
                and abs(other[0, 0] - one[-1, 0]) < reach
                and not _overlap(one, other)
            )
        else:
            outward = abs(other[0, 1]) > abs(one[-1, 1]) and abs(other[0, 0] - one[-1, 0]) < reach
            across = other[0, 1] * one[-1, 1] > 0 and abs(other[0, 0] - one[-1, 0]) < reach < np.inf
            joins = (
                rise > -0.3 * np.ptp(sections[-1][:, 2]) - 1e-9 * depth
                or across
                or (outward and len(sections[-1]) < 3 and rise > -depth / 2)
            )
        sections[-1:] = [np.vstack([sections[-1], other])] if joins else [sections[-1], other]
    return sections


def gather(points: Floats) -> list[Floats]:
    groups, depth = _near_in_x(points), float(np.ptp(points[:, 2]))
    station = np.empty(len(points), dtype=int)
    for index, group in enumerate(groups):
        station[group] = index
    runs = np.split(points, np.flatnonzero(np.diff(station)) + 1)
    sections = [points[group] for group in groups]
    if len(runs) > 1.5 * len(groups):  # listed line by line, so the pieces of a raked end lie next to each other
        whole = [i for i, section in enumerate(sections) if np.ptp(section[:, 2]) > 0] or [0, len(sections)]
        ends = [np.vstack(end) if end else None for end in (sections[: whole[0]], sections[whole[-1] + 1 :])]
        aft, fore = ([] if end is None else [end[np.lexsort(end[:, 1:].T)]] for end in ends)
        return aft + sections[whole[0] : whole[-1] + 1] + fore
    if len(runs) > len(groups) and all(np.ptp(section[:, 2]) > 0 for section in sections[1:-1]):
        return sections
    rises = sum(np.sign(run[-1, 2] - run[0, 2]) for run in runs) or np.sign(np.diff(points[:, 2])).sum()
    return _join_raked(runs if rises >= 0 else [run[::-1] for run in runs[::-1]], depth)


def _filled_down(series: Series) -> Series:
    """A station may be written only beside its first point."""
    cells = list(series.cells)
    for index in range(1, len(cells)):
        cells[index] = cells[index] or cells[index - 1]
    return Series(series.headers, cells, series.banners)


def points_hull(table: Table) -> Floats:
    reading = table.reading

    def column(role: str) -> Series | None:
        found = [each for each in table.layout.series if role in each.roles and not each.is_skipped]
        if len(found) > 1 and role in "xyz":
            raise table.sheet.error(
                found[1].place, f"this is a second column for {role}. Start its header with # to skip it."
            )
        return found[0] if found else None

    position, number, breadth, height = (column(role) for role in ("x", "station", "y", "z"))
    waterline = column("waterline")
    height = height or waterline
    if not breadth or not height or not (position or number):
        raise reading.refusal("a list of points needs the columns x, y and z.")
    for each in table.layout.series:
        if not each.headers and any(map(table.has_figure, each.cells)) and each is not table.layout.series[0]:
            raise table.sheet.error(each.place, "this lies outside the header. Is a decimal comma splitting a number?")
    number = None if number is None or number is position else _filled_down(number)
    x = station_positions(table, number, position and _filled_down(position))
    z = table.values(height, "z")
    if "z" not in height.roles and not any(label.unit for label in height.labels) and all(height.cells):
        z = levels(table, [Series([cell], []) for cell in height.cells if cell], "waterline", None, called=True)
    points = np.column_stack([x, table.values(breadth, "y"), z])
    if np.isnan(points).any():
        index = int(np.isnan(points).any(axis=1).argmax())
        cell = next(cell for each in table.layout.series if (cell := each.cells[index]))
        raise reading.refusal(f"the point at {cell.name} lacks its y or its z.")
    if np.ptp(x) == 0:
        raise reading.refusal("the points should lie on at least two stations, several at each x.")
    names = [cell.text if cell else "" for cell in number.cells] if number and position else []
    if 1 < len(set(names)) <= len(names) / 2:
        sections = [points[group] for group in _groups(np.unique(names, return_inverse=True)[1])]
    else:
        sections = gather(points)
    sections.sort(key=lambda section: float(np.median(section[:, 0])))
    lone = [section for section in sections[1:-1] if len(section) < 2]
    if len(sections) < 2 or lone:
        where = (
            f" The point at x = {lone[0][0, 0]:g} belongs to none: add a column that names each point's station."
            if lone
            else ""
        )
        raise reading.refusal(f"the points should lie on at least two stations, several at each x.{where}")
    reading.note("gathered_stations", sum(bool(np.ptp(section[:, 0])) for section in sections))
    return sections_hull(sections, reading)
