"""A booklet as XLSX, with a sheet for each table. Numbers are unrounded, and shown with the digits of the others."""

import re
from collections.abc import Iterator
from itertools import count
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.hyperlink import Hyperlink

from carena_gateway.reports.booklet import Booklet, Cell, Paragraph, Table
from carena_gateway.reports.words import sentence
from carena_gateway.spreadsheets import append, saved

LONGEST_NAME = 31
FONTS = {"pass": Font(color="2F7D4F"), "fail": Font(color="C2492D"), "total": Font(bold=True)}


def _new_sheet(workbook: Any, title: str) -> Any:
    """Excel takes no two names that differ only in their case."""
    plain, taken = (
        " ".join(re.sub(r"[\\/?*:\[\]']", " ", title).split()),
        [each.lower() for each in workbook.sheetnames],
    )
    names = (plain[: LONGEST_NAME - 4].rstrip() + f" {n}" if n > 1 else plain[:LONGEST_NAME].rstrip() for n in count(1))
    return workbook.create_sheet(next(name for name in names if name.lower() not in taken))


def _write(sheet: Any, header: list[str], rows: list[list[Cell]]) -> list[list[Any]]:
    for cell in append(sheet, header):
        cell.font, cell.fill, cell.alignment = (
            FONTS["total"],
            PatternFill("solid", fgColor="E8EEF2"),
            Alignment(wrap_text=True),
        )
    written = [append(sheet, [own.text if own.value is None else own.value for own in row]) for row in rows]
    for cell, own in (pair for cells, row in zip(written, rows, strict=True) for pair in zip(cells, row, strict=True)):
        if own.value is not None:
            sign = f'"{own.text[:2]}"' if own.text[0] in "≥≤" else ""
            cell.number_format = sign + f"#,##0.{'0' * own.places}".rstrip(".")
        if own.formula:
            cell.value = own.formula
        if own.tone:
            cell.font = FONTS[own.tone]
    for index, column in enumerate(zip(*rows, strict=True), 1):
        sheet.column_dimensions[get_column_letter(index)].width = min(
            max(*(len(own.text) + 2 for own in column), 14), 70
        )
    sheet.freeze_panes = "A2"
    return written


def _tables(book: Booklet) -> Iterator[tuple[str, Table]]:
    """Each with its chapter's title."""
    for chapter in book.chapters:
        yield from ((chapter.title, block) for block in chapter.blocks if isinstance(block, Table))


def to_xlsx(book: Booklet) -> bytes:
    workbook, words = Workbook(), book.words
    workbook.remove(workbook.active)

    def headed(*names: str) -> list[str]:
        return [sentence(words(name)) for name in names]

    contents, listed = _new_sheet(workbook, words("Contents")), []
    for number, (chapter, table) in enumerate(_tables(book)):
        sheet = _new_sheet(workbook, table.title if number and table.title else chapter)
        _write(sheet, table.header or headed("item", "value", "unit"), table.rows)
        listed.append([Cell(sheet.title), Cell(chapter), Cell(table.title)])
    notes = [(book.subtitle, book.title), (words("verdict"), words(f"Verdict: {book.verdict}"))]
    notes += [(words(name), text) for name, text in book.title_block if text and name != "logo"]
    notes += [(own.title, block.text) for own in book.chapters for block in own.blocks if isinstance(block, Paragraph)]
    _write(
        sheet := _new_sheet(workbook, words("Notes")),
        headed("chapter", "text"),
        [[Cell(sentence(a)), Cell(b)] for a, b in notes],
    )
    workbook.move_sheet(sheet, 1 - workbook.index(sheet))
    for link, *_ in _write(contents, headed("sheet", "chapter", "table"), listed):
        link.hyperlink, link.font = Hyperlink(link.coordinate, location=f"'{link.value}'!A1"), Font(color="14679A")
    workbook.calculation.fullCalcOnLoad = True
    return saved(workbook)
