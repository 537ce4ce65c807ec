"""One sheet of an XLSX workbook, as its reader sees it."""

import io
import re
import warnings
from collections.abc import Iterator
from typing import Any, NamedTuple

from carena.errors import InputError
from carena.models.tables import TableOptions


class Shown(NamedTuple):
    """A value whose format says something of it."""

    value: Any
    label: str  # the unit or currency that the format shows beside a number
    struck: bool


class Workbook:
    def __init__(self, data: bytes, options: TableOptions) -> None:
        self._data, self._options = data, options
        self.sheet_name = ""  # known once the rows are read
        self.passed_over: list[str] = []

    def rows(self) -> Iterator[list[Any]]:
        try:
            yield from self._rows()
        except InputError:
            raise
        except Exception as error:  # openpyxl passes on whatever its parsers raise
            raise InputError(
                f"{self._options.filename} is not a readable XLSX workbook ({type(error).__name__}). "
                "Save it as XLSX or CSV."
            ) from None

    def _rows(self) -> Iterator[list[Any]]:
        from openpyxl import load_workbook  # here, as it is slow to import

        with warnings.catch_warnings(action="ignore"):
            books = [load_workbook(io.BytesIO(self._data), read_only=True, data_only=only) for only in (True, False)]
        self.sheet_name = self._chosen(books[0])
        values, formulas = (book[self.sheet_name] for book in books)
        formulas.reset_dimensions()
        # A formula that was never calculated shows as its text, and not as an empty cell.
        for cells, texts in zip(values.iter_rows(), formulas.iter_rows(values_only=True), strict=False):
            yield [_shown(cell, text) for cell, text in zip(cells, texts, strict=False)]

    def _chosen(self, book: Any) -> str:
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs write them wrong
        names, asked = [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"], self._options.sheet
        tops = {name: list(book[name].iter_rows(max_row=50, values_only=True)) for name in names}
        written = [name for name in names if any(map(any, tops[name]))]
        filled = [name for name in written if _is_a_table(tops[name])] or written
        if (asked or "") not in names and (asked or len(filled) != 1):
            raise InputError(
                f"{self._options.filename} has the sheets {', '.join(names)}. Name one with the option `sheet`."
            )
        self.passed_over = [] if asked else [name for name in written if name != filled[0]]
        return asked or filled[0]


def _is_a_table(rows: list[tuple[Any, ...]]) -> bool:
    """A sheet of notes has one column, and no figures."""
    filled = [[value for value in row if value is not None] for row in rows]
    return sum(len(row) > 1 or any(isinstance(value, int | float) for value in row) for row in filled) > 1


def _shown(cell: Any, formula: Any) -> Any:
    if cell.value is None:
        return None if cell.data_type == "str" else formula  # a formula that gave empty text
    label = ""
    if isinstance(cell.value, int | float) and cell.number_format != "General":
        parts = re.findall(r'"([^"]*)"|\[\$([^\]-]*)|\\(.)|(R?[$€£])', cell.number_format.partition(";")[0])
        label = "".join(map("".join, parts)).strip(" -()")
    return Shown(cell.value, label, bool(cell.font.strike)) if label or cell.font.strike else cell.value
