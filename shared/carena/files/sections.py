"""Hulls given as sections: offset tables and GHS geometry files."""

import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.files.cells import Cell, Sheet, read_sheet
from carena.files.headers import UNITS, field_of, plain
from carena.files.tables import BLANKS, rows_of
from carena.files.unpacking import decoded
from carena.geometry.lofting import loft_offsets
from carena.models.base import Model, Real
from carena.models.hull_file import HullFileOptions

_UNIT = re.compile(r"(?:^|_)(mm|cm|m|ft|in)$")
_LABEL = re.compile(r"^(?:wl|la|st|[xz])\s*=?\s*|\s*(?:mm|cm|m|ft|in)$", re.IGNORECASE)


class OffsetRow(Model):
    x_m: Real
    y_m: Real
    z_m: Real


def _skin(sections: list[tuple[float, Floats]]) -> Floats:
    """Triangles of the closed port half, from half sections of any number of (y, z) points, keel to deck edge."""

    def strip(x0: float, one: Floats, x1: float, other: Floats) -> Floats:
        girths = [np.cumsum(np.hypot(*np.diff(points, axis=0).T)) for points in (one, other)]
        order = np.argsort(
            np.concatenate([girth / max(girth[-1], 1e-300) if len(girth) else girth for girth in girths]), kind="stable"
        )
        if not len(order):
            return np.empty((0, 3, 3))
        on_one = order < len(one) - 1
        i, j = np.append(0, np.cumsum(on_one)[:-1]), np.append(0, np.cumsum(~on_one)[:-1])
        a, b = np.insert(one, 0, x0, axis=1), np.insert(other, 0, x1, axis=1)
        third = np.where(on_one[:, None], a[np.minimum(i + 1, len(a) - 1)], b[np.minimum(j + 1, len(b) - 1)])
        return np.stack([a[i], third, b[j]], axis=1)

    def closing(points: Floats, end: int) -> Floats:
        return np.array([points[end] * [0, 1], points[end]])

    ends = [(x, points * [0, 1]) for x, points in (sections[0], sections[-1])]
    parts = [strip(*ends[0], *sections[0]), strip(*sections[-1], *ends[1])]
    for (x0, one), (x1, other) in pairwise(sections):
        parts += [
            strip(x0, one, x1, other),
            *(strip(x0, closing(one, end), x1, closing(other, end)) for end in (0, -1)),
        ]
    port = np.concatenate(parts)
    port = port[port[:, :, 1].max(axis=1) > 0]
    return np.concatenate([port, port * [1, -1, 1]])


def offsets(data: bytes, options: HullFileOptions) -> tuple[Floats, str | None]:
    """Triangles, and the unit if the table names one."""
    sheet = read_sheet(data, options)
    for row in sheet.rows[:30]:
        found = {each[0] for cell in row.values() if (each := field_of(cell.text, OffsetRow.model_fields))}
        if len(found) == 3:
            named = any(_UNIT.search(plain(cell.text)) for cell in row.values())
            points = [(point.x_m, point.y_m, point.z_m) for point in rows_of(sheet, OffsetRow)]
            return _from_points(np.array(points), options.filename), "m" if named else None
    numeric = [row for row in sheet.rows if all(cell.is_number for cell in row.values())]
    if len(numeric) >= 6 and len(numeric) == len(sheet.rows) and all(len(row) == 3 for row in numeric):
        values = sheet.numbers(cell for row in numeric for cell in row.values())
        return _from_points(np.array(list(values.values())).reshape(-1, 3), options.filename), None
    return _from_grid(sheet)


def _from_points(points: Floats, filename: str) -> Floats:
    points = points[points[:, 1] >= 0] if (points[:, 1] > 0).any() else points * [1, -1, 1]
    sections = []
    for x in np.unique(points[:, 0]):
        section = points[points[:, 0] == x, 1:]
        steps = np.diff(section[:, 1])
        if min(steps[steps > 0].sum(), -steps[steps < 0].sum()) > 0.3 * np.ptp(section[:, 1]):
            section = section[np.lexsort(section.T)]  # not listed along the girth, so taken by height
        sections.append((float(x), section if section[0, 1] <= section[-1, 1] else section[::-1]))
    if len(sections) < 2 or len(points) < 2 * len(sections) - 2:
        raise InputError(f"{filename}: the points should lie on at least two stations, several at each x.")
    return _skin(sections)


def _from_grid(sheet: Sheet) -> tuple[Floats, str | None]:
    def bare(cell: Cell) -> Cell:
        return Cell(_LABEL.sub("", cell.text), cell.row, cell.column) if isinstance(cell.value, str) else cell

    name = sheet.options.filename
    place = next(
        (i for i, row in enumerate(sheet.rows) if sum(bare(cell).is_number for cell in row.values()) >= 2), None
    )
    if place is None or len(sheet.rows) < place + 3:
        raise InputError(f"{name} is neither a grid of half-breadths nor a table with the columns x, y and z.")
    header, body = sheet.rows[place], sheet.rows[place + 1 :]
    first = min(min(row) for row in body)
    columns = [column for column in header if column > first]
    for row in body:
        if first not in row or set(row) - {first, *columns}:
            raise sheet.error(next(iter(row.values())), "this row has no station, or more cells than the header.")
    across, down = [bare(header[column]) for column in columns], [bare(row[first]) for row in body]
    inner = [[row.get(column) for column in columns] for row in body]
    filled = [cell for row in inner for cell in row if cell and cell.text.lower() not in BLANKS]
    values = sheet.numbers([*across, *down, *filled])
    x, z = (np.array([values[cell] for cell in cells]) for cells in (down, across))
    y = np.array([[values.get(cell, np.nan) if cell else np.nan for cell in row] for row in inner])
    if np.ptp(z) > np.ptp(x):
        x, z, y = z, x, y.T  # a hull is longer than it is deep
    if min(len(set(x)), len(set(z))) < 2 or len(set(x)) < len(x) or len(set(z)) < len(z) or np.nanmin(y, initial=0) < 0:
        raise InputError(
            f"{name}: stations and waterlines should each be two or more and distinct, and no half-breadth negative."
        )
    y = y[np.argsort(x)][:, np.argsort(z)]
    # An empty cell under a station's first offset is no hull. One between two offsets is a missing figure.
    known = ~np.isnan(y)
    gaps = (
        ~known
        & np.maximum.accumulate(np.nan_to_num(y) > 0, axis=1)
        & np.maximum.accumulate(known[:, ::-1], axis=1)[:, ::-1]
    )
    if gaps.any():
        i, j = np.argwhere(gaps)[0]
        raise InputError(f"{name}: station {np.sort(x)[i]:g} has no half-breadth at waterline {np.sort(z)[j]:g}.")
    labels = [plain(cell.text) for row in sheet.rows[: place + 1] for cell in row.values()]
    units = {found[1] for label in labels if (found := _UNIT.search(label))} & set(UNITS["m"])
    if len(units) > 1:
        raise InputError(f"{name} names more than one unit ({', '.join(sorted(units))}); write the table in one.")
    return loft_offsets(np.sort(x), np.sort(z), np.nan_to_num(y)).triangles, next(iter(units), None)


def ghs(data: bytes, options: HullFileOptions) -> tuple[Floats, str | None]:
    """The hull part of a GHS geometry file: always in feet, with x positive aft and y to starboard."""
    text = "\n".join(
        line.strip() for line in decoded(data, options.filename, options.encoding).split("\n") if line.strip()
    )
    if "\n****" not in text:
        raise InputError(f"{options.filename} is truncated: a GHS file ends with ****.")
    pieces = re.split(r"(?m)^(\*{1,4})$", text)
    blocks = [(mark, body.strip().split("\n")) for mark, body in zip(pieces[1::2], pieces[2::2], strict=True)]
    shapes = {lines[0]: lines[1:] for mark, lines in blocks if mark == "*"}
    components: list[list[str]] = []
    triangles = []
    for mark, lines in blocks:
        if mark == "**":
            components.append(lines)
        elif mark == "***":
            if lines[2] == "1":  # parts of class 1 displace; the others are tanks and sails
                triangles += [side for each in components for side in _component(each, shapes, options.filename)]
            components = []
    return np.concatenate(triangles), "ft"


def _component(lines: list[str], shapes: dict[str, list[str]], filename: str) -> Iterator[Floats]:
    def numbers(line: str) -> list[float]:
        return [float(part) for part in line.split(",")]

    if float(lines[2]) < 0:
        raise InputError(f"{filename}: the component {lines[0]} is a deduction, which Carena does not read. Remove it.")
    shape, sections, side = iter(shapes[lines[4]]), [], int(lines[1])
    for _ in range(int(next(shape))):
        x, count = numbers(next(shape))[:2]
        sections.append((-x, np.array([numbers(next(shape))[:2] for _ in range(int(count))])))
    sections.sort(key=lambda section: section[0])
    written_whole = any((points[:, 0] < -1e-3).any() for _, points in sections)
    if side and not written_whole:
        raise InputError(f"{filename}: the component {lines[0]} lies on one side only, which Carena does not read.")
    halves = []
    for x, points in sections:
        if written_whole and (points[:, 0] > 1e-3).any():
            ring = np.roll(points, -int(points[:, 0].argmin()), axis=0)  # so that the starboard run is unbroken
            run = np.flatnonzero(ring[:, 0] > 1e-3)
            points = ring[np.arange(run[0] - 1, run[-1] + 2) % len(ring)]
            points = points[points[:, 0] > -1e-3]
        points = np.maximum(points, [0, -np.inf])
        points = points if points[0, 1] <= points[-1, 1] else points[::-1]
        halves.append(
            (x, points[:-1] if len(points) > 2 and points[-1, 0] < 1e-3 and points[-1, 1] == points[-2, 1] else points)
        )
    yield _skin(halves) + np.array(numbers(lines[3])) * [-1, -1, 1]
