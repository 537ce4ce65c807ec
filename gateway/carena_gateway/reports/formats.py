"""A booklet as HTML or PDF."""

import base64
import io
import json
from collections.abc import Iterable
from functools import lru_cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from carena_gateway.reports.booklet import Booklet, Figure, Paragraph, Table
from carena_gateway.reports.words import sentence
from carena_gateway.spreadsheets import xml_safe

_HERE = files("carena_gateway.reports")
USUAL = 0.85  # of a column's cells, which get their width before the longest of any column
UNBROKEN = 25  # characters: the PDF may break a longer word anywhere
AIRS = (1, 0.85, 1.15, 0.7, 1.3)  # spacings of a PDF's rows, tried in turn until no page is mostly blank
WELL_FILLED, MARGIN, MOST_PAGES_TO_FIT = 0.52, 0.064, 60  # the first two are shares of a page's height


def _longest(texts: Iterable[str]) -> list[str]:
    """A few, since the one with most characters need not be the widest."""
    return sorted(dict.fromkeys(texts), key=len)[-3:]


def _block(block: Table | Figure | Paragraph) -> dict[str, Any]:
    if isinstance(block, Figure):
        return {"kind": block.kind, "title": block.title, "svg": block.svg()}
    if isinstance(block, Paragraph):
        return vars(block)
    columns = list(zip(*block.rows, strict=True))
    return vars(block) | {
        "rows": [[{"text": cell.text, "tone": cell.tone} for cell in row] for row in block.rows],
        "numeric": [any(cell.value is not None for cell in column) for column in columns],
        "longest": [_longest(cell.text for cell in column) for column in columns],
        "usual": [sorted((cell.text for cell in column), key=len)[int(USUAL * len(column))] for column in columns],
        "words": [_longest(word[:UNBROKEN] for cell in column for word in cell.text.split(" ")) for column in columns],
    }


@lru_cache(maxsize=1)
def _content(book: Booklet) -> dict[str, Any]:
    block, words = book.title_block, book.words
    logo = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 80"><image width="200" height="80" href="{}"/></svg>'
    )
    return {
        "title": book.title,
        "subtitle": book.subtitle,
        "tone": book.verdict,
        "verdict": words(f"Verdict: {book.verdict}"),
        "language": words.language,
        "contents": words("Contents"),
        "portrait": book.portrait() if book.portrait else "",
        "logo": logo.format(block.logo) if block.logo else "",
        "block": [(sentence(words(name)), xml_safe(text)) for name, text in block if text and name != "logo"],
        "chapters": [
            {"title": each.title, "own_page": each.own_page, "blocks": list(map(_block, each.blocks))}
            for each in book.chapters
        ],
    }


def to_html(book: Booklet) -> bytes:
    from jinja2 import Environment

    environment = Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.filters["base64"] = lambda text: base64.b64encode(text.encode()).decode()
    return environment.from_string((_HERE / "report.html").read_text(encoding="utf-8")).render(_content(book)).encode()


def _least_fill(pages: list[bytes]) -> float:
    """The share of the emptiest upright page, down to its last mark above the footer."""
    import numpy as np
    from matplotlib.image import imread

    inks = [imread(io.BytesIO(page))[:, :, :3].min(axis=2) < 0.97 for page in pages]
    marked = (
        ink[round(MARGIN * len(ink)) : round((1 - MARGIN) * len(ink))].any(axis=1)
        for ink in inks
        if len(ink) > len(ink.T)
    )
    return min((np.flatnonzero(rows).max(initial=0) + 1) / len(rows) for rows in marked)


def to_pdf(book: Booklet) -> bytes:
    """The content goes in as JSON, so that no text of it is ever read as markup."""
    import matplotlib
    import typst

    fonts, source = [str(Path(matplotlib.get_data_path()) / "fonts" / "ttf")], (_HERE / "report.typ").read_bytes()
    compiler: Any = typst.Compiler(font_paths=fonts)
    content, fills = json.dumps(_content(book)), dict[float, float]()

    def typeset(air: float, **options: Any) -> Any:
        return compiler.compile(source, sys_inputs={"report": content, "air": str(air)}, **options)

    for air in AIRS:
        pages = drawn if isinstance(drawn := typeset(air, format="png", ppi=10), list) else [drawn]
        fills[air] = _least_fill(pages)
        if fills[air] >= WELL_FILLED or not 1 < len(pages) <= MOST_PAGES_TO_FIT:
            break
    return bytes(typeset(max(fills, key=lambda air: fills[air])))
