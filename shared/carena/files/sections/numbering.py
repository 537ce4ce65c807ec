"""Where stations and waterlines lie, when a table may give only their numbers."""

import re
from collections.abc import Sequence

import numpy as np

from carena.arrays import Floats
from carena.files.cells import Cell
from carena.files.sections.labels import Title, label_of
from carena.files.sections.layout import Series
from carena.files.sections.lengths import METRES, fold
from carena.files.sections.reading import Reading
from carena.files.sections.table import Table


def is_numbering(figures: Floats) -> bool:
    """Whole numbers in a row from about 0, perhaps with halves and quarters among them."""
    distinct = np.unique(figures)
    steps = np.diff(distinct)
    if len(distinct) < 2 or distinct[0] > 1 or (distinct * 4 % 1).any():
        return False
    return bool(steps.max() <= 2 and steps[steps == 1].sum() >= 0.5 * steps.sum())


def spaced(figures: Floats, subject: str, title: Title, unit: str, reading: Reading) -> Floats | None:
    """The numbers times the spacing. None if no spacing is given, or the figures are already that far apart."""
    option = f"{subject}_spacing_m"
    given: float | None = getattr(reading.options, option)
    titled = title.spacings[subject].metres(unit) if subject in title.spacings else None
    if (spacing_m := given or titled) is None:
        return None
    reading.used_spacings.add(option)
    spacing = spacing_m / METRES[unit]
    if not is_numbering(figures) and (
        np.isclose(np.diff(np.unique(figures)), spacing, rtol=0.01).any() or (not given and (figures * 4 % 1).any())
    ):
        return None
    if given and titled and not np.isclose(given, titled, rtol=1e-3):
        reading.warn("spacing_differs", option)
    reading.note(f"numbered_{subject}s")
    return figures * spacing


def place_stations(numbers: Floats, title: Title, unit: str, reading: Reading, *, called_stations: bool) -> Floats:
    if (positions := spaced(numbers, "station", title, unit, reading)) is not None:
        return positions
    if is_numbering(numbers) and len(np.unique(numbers)) > 2:
        last = np.floor(numbers.max())
        if title.between_perpendiculars and last in (10, 20) and numbers.min() <= 0:
            reading.note("spacing_from_length")
            return np.asarray(numbers * title.between_perpendiculars.metres(unit) / METRES[unit] / last)
        if called_stations:
            raise question("station", reading)
        reading.warn("maybe_numbered")
    elif called_stations:
        reading.note("station_positions")
    return numbers


def question(subject: str, reading: Reading) -> Exception:
    return reading.refusal(
        f"the {subject}s are numbered, and nothing says how far apart they are. "
        f"Give `{subject}_spacing_m` (--{subject}-spacing), or write their distances with a unit."
    )


def _station_numbers(table: Table, cells: Sequence[Cell | None]) -> Floats:
    """A perpendicular at either end takes the next whole number."""
    named = [
        i
        for i in (0, len(cells) - 1)
        if (cell := cells[i])
        and not table.has_figure(cell)
        and re.fullmatch(r"[af]p|pp?a?[rv]|a[rv]", fold(cell.text).replace(".", ""))
    ]
    numbers = table.counts([None if index in named else cell for index, cell in enumerate(cells)])
    for index in named if len(cells) > 3 else []:
        near, next_near = numbers[[1, 2] if index == 0 else [-2, -3]]
        numbers[index] = np.floor(near) + 1 if near > next_near else np.ceil(near) - 1
    return numbers


def station_positions(table: Table, number: Series | None, position: Series | None) -> Floats:
    """From the column of x if there is one, else from the column that heads the stations."""
    reading, series = table.reading, position or number
    assert series is not None
    labels = [label for label in series.labels if not label.figure]
    with_unit = table.names_unit(series.cells) or any(
        label.unit and not label.roles & {"y", "z", "waterline"} for label in labels
    )
    if position and not number and not with_unit and reading.options.station_spacing_m:
        position = None if is_numbering(table.counts(series.cells)) else position
    if (
        position
        or with_unit
        or (
            "x" in table.title.units and "station" not in table.title.spacings and not reading.options.station_spacing_m
        )
    ):
        x = table.values(series, "x")
    else:
        x = _station_numbers(table, series.cells)
        called = "station" in series.roles or any(
            "station" in label_of(cell.text).roles
            for cell in [*series.cells, *series.banners]
            if cell and not cell.is_number
        )
        if not np.isnan(x).any():
            x = place_stations(x, table.title, table.unit, reading, called_stations=called)
    if np.isnan(x).any():
        index = int(np.isnan(x).argmax())
        cell = next((cell for each in table.layout.series if (cell := each.cells[index])), series.place)
        raise table.sheet.error(
            cell, "this has no station or x. Give its position, or start its row with # to skip it."
        )
    ends = {
        label_of(cell.text).end: at
        for cell, at in zip((number or series).cells, x, strict=True)
        if cell and not cell.is_number
    }
    middle = (x.min() + x.max()) / 2
    from_bow = any(
        re.search(r"(from|partir d[ae]|desde a?) ?(the )?(bow|stem|fp|proa)\b", fold(cell.text))
        for cell in series.headers
    )
    if not reading.options.bow and (from_bow or ends.get("bow", middle) < middle or ends.get("stern", middle) > middle):
        reading.note("bow_first")
        return np.asarray(2 * middle - x)
    return x


def levels(table: Table, columns: list[Series], subject: str, unit: str | None, *, called: bool = False) -> Floats:
    """The heights of waterlines, or the half-breadths of buttocks, from the headers of their columns."""
    reading = table.reading
    choices = [[each.figures[index] for each in columns] for index in (-1, 0)]
    # Of two header rows, one numbers the waterlines and the other gives their heights.
    cells = min(choices, key=lambda row: not table.names_unit(row) and is_numbering(table.counts(row)))
    figures = table.counts(cells)
    if table.names_unit(cells) or choices[0] != choices[1]:
        return table.lengths(cells, unit)
    called = called or any(subject in label_of(cell.text).roles for cell in cells)
    whole = all(
        re.search(r"(?<![\d.,])\d+\D*$", cell.text)
        for cell, figure in zip(cells, figures, strict=True)
        if figure % 1 == 0
    )
    numbered = whole and is_numbering(figures)
    if subject == "buttock":
        if numbered and subject not in table.title.spacings:
            raise table.sheet.error(
                cells[0],
                "the buttocks are numbered. Write each one's distance with a unit, or start its header with #.",
            )
        return (
            figures * table.title.spacings[subject].metres(table.unit) / METRES[table.unit]
            if numbered
            else table.lengths(cells, unit)
        )
    if (heights := spaced(figures, subject, table.title, table.unit, reading)) is not None:
        return heights
    if numbered and called and not unit:
        raise question(subject, reading)
    if numbered and not unit and any(repair.code == "numbered_stations" for repair in reading.repairs):
        reading.warn("maybe_numbered")
    elif called:
        reading.note("waterline_heights")
    return table.lengths(cells, unit)
