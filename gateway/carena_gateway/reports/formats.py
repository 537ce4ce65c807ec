"""A booklet as HTML, PDF or XLSX."""

import base64
import json
import re
from importlib.resources import files
from pathlib import Path
from typing import Any

from carena_gateway.reports.booklet import Booklet, Figure, Paragraph, Table
from carena_gateway.reports.figures.canvas import svg_of
from carena_gateway.spreadsheets import append, saved

_HERE = files("carena_gateway.reports")
TONES = {"pass": "2F7D4F", "fail": "C2492D"}


def _block(block: Table | Figure | Paragraph) -> dict[str, Any]:
    if isinstance(block, Figure):
        return {"kind": block.kind, "title": block.title, "svg": svg_of(block)}
    if isinstance(block, Paragraph):
        return vars(block)
    columns = list(zip(*block.rows, strict=True))
    return vars(block) | {
        "rows": [[{"text": cell.text, "tone": cell.tone} for cell in row] for row in block.rows],
        "numeric": [any(cell.value is not None for cell in column) for column in columns],
        "longest": [max(len(cell.text) for cell in column) for column in columns],
    }


def _content(book: Booklet) -> dict[str, Any]:
    return {
        "title": book.title,
        "subtitle": book.subtitle,
        "tone": book.verdict,
        "verdict": book.words(f"Verdict: {book.verdict}"),
        "language": book.words.language,
        "contents": book.words("Contents"),
        "chapters": [{"title": each.title, "blocks": list(map(_block, each.blocks))} for each in book.chapters],
    }


def to_html(book: Booklet) -> bytes:
    from jinja2 import Environment

    environment = Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.filters["base64"] = lambda text: base64.b64encode(text.encode()).decode()
    return environment.from_string((_HERE / "report.html").read_text(encoding="utf-8")).render(_content(book)).encode()


def to_pdf(book: Booklet) -> bytes:
    """The content goes in as JSON, so that no text of it is ever read as markup."""
    import matplotlib
    import typst

    fonts = [str(Path(matplotlib.get_data_path()) / "fonts" / "ttf")]
    compiled: Any = typst.compile
    return compiled(
        (_HERE / "report.typ").read_bytes(), font_paths=fonts, sys_inputs={"report": json.dumps(_content(book))}
    )


def to_xlsx(book: Booklet) -> bytes:
    """A sheet for each chapter. Numbers are unrounded, and shown with the digits of the other formats."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    workbook, bold, shade = Workbook(), Font(bold=True), PatternFill("solid", fgColor="E8EEF2")
    workbook.remove(workbook.active)
    for chapter in book.chapters:
        sheet = workbook.create_sheet(re.sub(r"[\\/?*:\[\]]", " ", chapter.title)[:31])
        append(sheet, [book.title])[0].font = Font(bold=True, size=14)
        append(sheet, [book.words(f"Verdict: {book.verdict}")])[0].font = Font(bold=True, color=TONES[book.verdict])
        widths: dict[int, int] = {}
        for block in chapter.blocks:
            if isinstance(block, Paragraph):
                append(sheet, [block.text])
            if not isinstance(block, Table):
                continue
            sheet.append([])
            append(sheet, [block.title])[0].font = bold
            for cell in append(sheet, block.header) if block.header else ():
                cell.font, cell.fill, cell.alignment = bold, shade, Alignment(wrap_text=True)
            for row in block.rows:
                for index, (cell, own) in enumerate(
                    zip(append(sheet, [c.text if c.value is None else c.value for c in row]), row, strict=True)
                ):
                    widths[index] = max(widths.get(index, 14), min(len(own.text) + 2, 45))
                    if own.value is not None:
                        sign = f'"{own.text[:2]}"' if own.text[0] in "≥≤" else ""
                        cell.number_format = sign + f"#,##0.{'0' * own.places}".rstrip(".")
                    if own.tone:
                        cell.font = Font(color=TONES[own.tone])
        for index, width in widths.items():
            sheet.column_dimensions[get_column_letter(index + 1)].width = width
    return saved(workbook)
