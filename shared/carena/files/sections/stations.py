"""Sorts the columns of a table with one row for each station into waterlines, buttocks and named lines."""

from dataclasses import dataclass, field

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.files.sections.labels import label_of
from carena.files.sections.layout import AXES, Series
from carena.files.sections.numbering import is_numbering, levels, station_positions
from carena.files.sections.table import Table


@dataclass
class Line:
    """A keel, chine, sheer or buttock."""

    name: str
    family: str | None
    centreline: bool = False
    offsets: dict[str, Floats] = field(default_factory=dict)  # by axis; NaN where a cell is empty


@dataclass(frozen=True)
class Offsets:
    """Stations from aft to fore, and waterlines upward."""

    x: Floats
    z: Floats
    half_breadths: Floats  # (stations, waterlines)
    lines: list[Line]


def _stations_first(table: Table) -> list[Series]:
    """Where no word says which way the stations run: a hull is longer than it is deep."""
    down, across = table.layout.series, table.layout.turned
    if not across or not down:
        return down
    figures = [table.counts([cell for cell in way[0].cells if table.has_figure(cell)]) for way in (down, across)]
    if min(map(len, figures)) < 2:
        return down if len(figures[0]) >= len(figures[1]) else across
    numbered = [is_numbering(each) and len(each) > 2 for each in figures]
    if numbered[0] != numbered[1]:
        options, other = table.reading.options, figures[numbered[0]]
        spaced = options.station_spacing_m or "station" in table.title.spacings or "station" in down[0].roles
        if spaced and not (options.waterline_spacing_m or "waterline" in table.title.spacings):
            # The other figures may be heights in millimetres, or the positions of the stations.
            widest = max(
                np.nanmax(table.counts([c for c in each.cells if table.has_figure(c)]), initial=0) for each in down[1:]
            )
            if np.ptp(other) < 3 * widest:
                return down if numbered[0] else across
    return across if np.ptp(figures[1]) > np.ptp(figures[0]) else down


def _heads_stations(series: Series) -> bool:
    return (
        bool(series.roles & {"x", "station"}) and not series.figures and not any(label.name for label in series.labels)
    )


def _axis(series: Series) -> str | None:
    for cell in [*series.headers[::-1], *series.banners[::-1]]:
        if len(axes := label_of(cell.text).roles & AXES) == 1:
            return next(iter(axes))
    return None


def _add_line(table: Table, series: Series, lines: dict[str, Line]) -> None:
    named = [label for label in series.labels if label.name]
    named = named or [banner for cell in series.banners[::-1] if (banner := label_of(cell.text)).name][:1]
    label = next((label for label in named if label.family), named[-1] if named else None)
    if label is None:
        raise table.sheet.error(
            series.place, "this has no header that names a waterline or a line. Is a decimal comma splitting a number?"
        )
    line = lines.setdefault(label.name, Line(label.name, label.family, label.centreline))
    if (axis := _axis(series) or ("z" if label.family == "keel" else None)) is None:
        raise table.sheet.error(
            series.place,
            f"{series.place.text[:40]!r} is not understood. Give a waterline's height, add 'height' or "
            "'half-breadth' to the name of a line, or start the header with # to skip it.",
        )
    if axis in line.offsets:
        raise table.sheet.error(series.place, f"this is a second column for the {axis} of {label.name}.")
    line.offsets[axis] = table.values(series, axis)


def _level_unit(table: Table, key: list[Series], columns: list[Series]) -> str | None:
    cells = [cell for each in key for cell in each.headers] + [
        cell for each in columns[:1] for cell in each.banners + each.headers
    ]
    labels = [label for cell in cells if not (label := label_of(cell.text)).figure and "y" not in label.roles]
    titled = table.title.units.get("z", set())
    return next(
        (label.unit for label in labels if label.unit and label.roles & {"z", "waterline"}), next(iter(titled), None)
    )


def station_table(table: Table) -> Offsets:
    reading, every = table.reading, _stations_first(table)
    table.layout.series = every
    series = [each for each in every if not each.is_skipped]
    series.sort(key=lambda each: each is not every[0] and not _heads_stations(each))
    if series and (series[0].figures or series[0].is_named) and any(map(_heads_stations, series)):
        series.sort(key=lambda each: not _heads_stations(each))
    if len(series) < len(every) or table.layout.has_sums:
        reading.note("skipped_columns")
    if len(series) < 3 or len(series[0].cells) < 2:
        raise reading.refusal("a table of offsets needs at least two stations, and two waterlines or lines.")
    key = [series[0]]
    for each in series[1:3]:
        if (
            each.figures
            or each.is_named
            or not (each.roles & {"x", "station", "index"} or not any(map(table.has_figure, each.cells)))
        ):
            break
        key.append(each)
    placed = [each for each in key if "x" in each.roles] or [
        each for each in key[1:] if any(label.unit for label in each.labels)
    ]
    figured = [each for each in key if all(map(table.has_figure, each.cells))]
    if (
        len(placed) != 1 and len(key) > 1
    ):  # of two columns that head the stations, one counts them and the other places them
        placed = [
            each for each in figured if table.names_unit(each.cells) or not is_numbering(table.counts(each.cells))
        ][-1:]
    position = placed[0] if placed else None
    others = [each for each in key if each is not position]
    number = next((each for each in others if "station" in each.roles), others[0] if others else None)

    waterlines, buttocks = [], []
    lines: dict[str, Line] = {}
    for each in series[len(key) :]:
        spanning = {role for cell in each.banners if not (label := label_of(cell.text)).figure for role in label.roles}
        if not each.figures or (each.is_named and each.roles & AXES):
            _add_line(table, each, lines)
        elif "buttock" in each.roles or ("buttock" in spanning and "waterline" not in each.roles):
            buttocks.append(each)
        else:
            waterlines.append(each)

    questions, x, z = [], np.empty(0), np.empty(0)
    try:
        x = station_positions(table, number, position)
    except InputError as error:
        questions.append(str(error))
    try:
        z = levels(table, waterlines, "waterline", _level_unit(table, key, waterlines)) if waterlines else z
    except InputError as error:
        questions.append(str(error))
    if questions:  # both at once, so that one answer is enough
        raise InputError(" ".join(questions))
    for name, figures in (("station", x), ("waterline", z)):
        distinct, counts = np.unique(figures, return_counts=True)
        if (counts > 1).any():
            raise reading.refusal(
                f"the {name} at {distinct[counts.argmax()]:g} is given twice; each should be distinct."
            )
    for each, y in zip(buttocks, levels(table, buttocks, "buttock", None) if buttocks else [], strict=True):
        heights = table.values(each, "z")
        lines[each.place.text] = Line(
            each.place.text, "buttock", offsets={"y": np.where(np.isnan(heights), np.nan, y), "z": heights}
        )

    order = np.argsort(x)
    for line in lines.values():
        line.offsets = {axis: values[order] for axis, values in line.offsets.items()}
    breadths = np.array([table.values(each, "y") for each in waterlines]).reshape(len(z), len(x)).T
    if (breadths < 0).any():
        station, column = np.argwhere(breadths < 0)[0]
        raise table.sheet.error(
            waterlines[column].cells[station] or waterlines[column].place, "a half-breadth should not be negative."
        )
    return Offsets(x[order], np.sort(z), breadths[order][:, np.argsort(z)], list(lines.values()))
