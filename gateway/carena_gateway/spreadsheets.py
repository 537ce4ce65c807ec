"""CSV and XLSX in which a user's text stays text."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from openpyxl import Workbook

MEDIA_TYPES = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_safe(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)


def to_csv(rows: Iterable[Sequence[Any]]) -> bytes:
    """CSV has no types, so text that a spreadsheet would run as a formula gets a leading apostrophe."""

    def cell(value: Any) -> Any:
        if isinstance(value, str) and value.lstrip(" ").startswith(("=", "+", "-", "@", "\t", "\r", "\n")):
            return f"'{value}"
        return round(value, 6) if isinstance(value, float) else value

    text = io.StringIO()
    csv.writer(text).writerows(map(cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def append(sheet: Any, values: Sequence[Any]) -> list[Any]:
    """Adds a row and returns its cells."""
    from openpyxl.cell import Cell

    cells = [Cell(sheet, value=xml_safe(value) if isinstance(value, str) else value) for value in values]
    for cell, value in zip(cells, values, strict=True):
        if isinstance(value, str):
            cell.data_type = "s"
    sheet.append(cells)
    return cells


def saved(book: "Workbook") -> bytes:
    book.save(file := io.BytesIO())
    return file.getvalue()


def to_xlsx(rows: Iterable[Sequence[Any]]) -> bytes:
    from openpyxl import Workbook  # here, as most gateways never write one

    book = Workbook()
    for row in rows:
        append(book.active, row)
    book.active.freeze_panes = "A2"
    return saved(book)
