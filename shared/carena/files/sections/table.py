"""The figures of a table, read in one unit."""

from collections.abc import Sequence

import numpy as np

from carena.arrays import Floats
from carena.files.cells import Cell, Sheet
from carena.files.sections.labels import label_of
from carena.files.sections.layout import Layout, Series
from carena.files.sections.lengths import METRES, Length, dashed_feet, length_in
from carena.files.sections.reading import Reading


def figure_in(cell: Cell) -> Length | None:
    """Also the figure of a label, such as WL 0.5 m."""
    if length := length_in(cell):
        return length
    label = label_of(cell.text)
    length = length_in(Cell(label.figure, cell.row, cell.column)) if label.figure else None
    return length and length._replace(unit=length.unit or label.unit)


class Table:
    def __init__(self, sheet: Sheet, layout: Layout, reading: Reading) -> None:
        self.sheet, self.layout, self.reading, self.title = sheet, layout, reading, layout.title
        used = [each for each in layout.series if not each.is_skipped]
        cells = [cell for each in used for cell in [*each.cells, *each.headers] if cell]
        self._lengths = {cell: length for cell in cells if (length := figure_in(cell))}
        self._numbers = sheet.numbers(each.figure for each in self._lengths.values() if isinstance(each.figure, Cell))
        self.unit = self._common_unit(used)

    def _common_unit(self, series: list[Series]) -> str:
        """That of figures which name none."""
        reading, titled = self.reading, self.title.units
        body = {length.unit for each in series for cell in each.cells if cell and (length := self._lengths.get(cell))}
        headed = {label.unit for each in series for label in each.labels} | {
            self._lengths[cell].unit for each in series for cell in each.headers if cell in self._lengths
        }
        if any(length.parts for length in self._lengths.values()):
            reading.note("feet_inches")
            titled = {"": {"ft"}}
        stated = titled.get("") or titled.get("y") or set()
        named = {unit for unit in headed | body if unit}.union(*titled.values())
        if len(stated) > 1:
            raise reading.refusal(
                f"the title names more than one unit ({', '.join(sorted(stated))}). Put each in its header."
            )
        cornered = any(label.unit for label in series[0].labels) and not self.layout.is_points if series else False
        if reading.options.units and not stated and not cornered and named - {reading.options.units}:
            labelled = all(self._unit_of(each, "") for each in series if any(each.cells))
            reading.unit = min(named) if labelled else None
        elif stated or len(named) == 1:
            reading.unit = next(iter(stated or named))
        elif named:
            offsets = [each for each in series if not each.roles & {"station", "x", "index"} and any(each.cells)]
            own = [
                self._unit_of(each, "y")
                or next((self._lengths[c].unit for c in each.cells if c in self._lengths), None)
                for each in offsets
            ]
            if not all(own) and not reading.options.units:
                raise reading.refusal(
                    f"the table names more than one unit ({', '.join(sorted(named))}). "
                    "Give `units` for the figures that name none."
                )
            reading.unit = own[0] if all(own) else reading.options.units
        elif not reading.options.units and (
            spaced := {each.unit for each in self.title.spacings.values() if each.unit}
        ):
            if len(spaced) > 1 and "m" not in spaced:
                raise reading.refusal("the offsets name no unit. Give `units`.")
            reading.unit = "m" if "m" in spaced else spaced.pop()
            reading.note("unit_from_spacing")
        return reading.unit or reading.options.units or "m"

    def _unit_of(self, series: Series, axis: str) -> str | None:
        """A header such as "WL 0.5 m" gives the unit of its own figure, and not of those under it."""
        labels = [label for label in series.labels[::-1] if not label.figure]
        labels += [
            label for cell in series.banners[::-1] if axis in (label := label_of(cell.text)).roles and not label.figure
        ]
        titled = self.title.units.get(axis, set())
        return next((label.unit for label in labels if label.unit), next(iter(titled)) if len(titled) == 1 else None)

    def names_unit(self, cells: Sequence[Cell | None]) -> bool:
        return any(cell in self._lengths and self._lengths[cell].unit for cell in cells if cell)

    def has_figure(self, cell: Cell | None) -> bool:
        return cell in self._lengths

    def _figure(self, cell: Cell) -> tuple[float, str | None]:
        if (length := self._lengths.get(cell)) is None:
            dated = " The spreadsheet has turned it into a date: format the cells as text." * hasattr(
                cell.value, "year"
            )
            raise self.sheet.error(cell, f"{cell.text[:40]!r} is not a number.{dated}")
        if isinstance(length.figure, Cell):
            return self._numbers[length.figure], length.unit
        if not length.parts:
            return length.figure, length.unit
        if (feet := dashed_feet(length.parts, self.title.text)) is None:
            raise self.sheet.error(cell, f"{cell.text!r} is not feet, inches up to 11 and eighths up to 7.")
        return length.figure * feet, "ft"

    def counts(self, cells: Sequence[Cell | None]) -> Floats:
        """As written, and NaN for an empty cell."""
        return np.array([self._figure(cell)[0] if cell else np.nan for cell in cells])

    def lengths(self, cells: Sequence[Cell | None], unit: str | None) -> Floats:
        """In the common unit, from their own or else the one given."""
        figures = [self._figure(cell) if cell else (np.nan, None) for cell in cells]
        return np.array([value * (METRES[own or unit or self.unit] / METRES[self.unit]) for value, own in figures])

    def values(self, series: Series, axis: str) -> Floats:
        return self.lengths(series.cells, self._unit_of(series, axis))
