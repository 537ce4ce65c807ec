"""Views on A3 sheets, at a standard scale, with a title block."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from carena.arrays import Floats
from carena.models.title_block import TitleBlock
from carena.rounding import round_step
from carena_gateway.reports.drawings.lettering import cut_to
from carena_gateway.reports.drawings.view import View, stacked
from carena_gateway.reports.words import Words, sentence

PAPER_MM, MARGIN_MM, BLOCK_MM, GAP_MM = np.array([420.0, 297.0]), 10, 20, 5
ROOM_MM = PAPER_MM - 2 * MARGIN_MM - [6, BLOCK_MM + 6]
SCALES = [each * 10**power for power in range(-1, 4) for each in (10, 12.5, 15, 20, 25, 30, 40, 50, 60, 75)]
COLUMNS_MM = (0, 42, 138, 234, 290, 326, 400)  # of the title block


@dataclass(frozen=True)
class Titles:
    words: Words
    vessel: str
    block: TitleBlock


@dataclass(frozen=True)
class Sheet:
    view: View
    corner_m: Floats  # the paper's lower left
    logo: str | None

    @property
    def logo_box_m(self) -> tuple[Floats, Floats]:
        """Its lower left corner, and its size."""
        mm = self.view.mm(1)
        return self.corner_m + mm * (MARGIN_MM + 2), mm * np.array([COLUMNS_MM[1] - 4, BLOCK_MM - 4])


@dataclass(frozen=True)
class Drawing:
    title: str
    sheets: list[Sheet]
    curves: list[tuple[str, Floats]] = field(default_factory=list)  # in three dimensions, for CAD


def _scale_bar(view: View, words: Words) -> None:
    left_mm, right_mm = COLUMNS_MM[5] + 5, COLUMNS_MM[6] - 9
    step_m = round_step(view.mm(right_mm - left_mm) / 10)
    count, x_m = math.floor(view.mm(right_mm - left_mm) / step_m + 1e-9), view.mm(left_mm)
    for i in range(count):
        view.box(
            "tables", (x_m + i * step_m, x_m + (i + 1) * step_m), (view.mm(13), view.mm(14.5)), "#55707f" * (i % 2)
        )
    view.label("0", (x_m, view.mm(17)))
    view.label(f"{words.plain(round(count * step_m, 6))} m", (x_m + count * step_m, view.mm(17)))


def _frame(scale: float, titles: Titles, title: str, number: str) -> View:
    """From the inner lower left corner."""
    view, words, block = View(scale), titles.words, titles.block
    width_m, height_m = view.mm(1) * (PAPER_MM - 2 * MARGIN_MM)
    view.box("sheet", (0, width_m), (0, height_m))
    view.line("sheet", [(0, view.mm(BLOCK_MM)), (width_m, view.mm(BLOCK_MM))])
    view.line("tables", [(view.mm(COLUMNS_MM[1]), view.mm(BLOCK_MM / 2)), (width_m, view.mm(BLOCK_MM / 2))])
    for x_mm in COLUMNS_MM[1:-1]:
        view.line("tables", [(view.mm(x_mm), 0), (view.mm(x_mm), view.mm(BLOCK_MM))])
    cells = {
        (1, 1): ("vessel", titles.vessel),
        (1, 0): ("drawing", title + number),
        (2, 1): ("project", block.project),
        (2, 0): ("client", block.client),
        (3, 1): ("author", block.author),
        (3, 0): ("date", block.date),
        (4, 1): ("scale", f"1:{words.plain(scale)} (A3)"),
        (4, 0): ("revision", block.revision),
        (5, 0): ("status", words("Concept design")),
    }
    for (column, row), (name, text) in cells.items():
        x_m, y_mm, room_mm = view.mm(COLUMNS_MM[column] + 1.5), row * BLOCK_MM / 2, np.diff(COLUMNS_MM)[column] - 3
        view.label(sentence(words(name)), (x_m, view.mm(y_mm + 8)), "left", 2)
        view.label(cut_to(text or "–", room_mm / 3.6), (x_m, view.mm(y_mm + 3.6)), "left", 3.6)
    if not block.logo:
        view.label("Carena", (view.mm(COLUMNS_MM[1] / 2), view.mm(BLOCK_MM / 2)), size_mm=6)
    _scale_bar(view, words)
    return view


def _height_mm(views: Sequence[View]) -> float:
    return float(sum(view.size_mm[1] + GAP_MM for view in views)) - GAP_MM


def _pages(views: Sequence[View]) -> list[list[View]]:
    """The fewest, and as evenly filled as they can be."""

    def filled_to(most_mm: float) -> list[list[View]]:
        pages: list[list[View]] = []
        for view in views:
            if not pages or _height_mm([*pages[-1], view]) > most_mm:
                pages.append([])
            pages[-1].append(view)
        return pages

    return min((filled_to(share * ROOM_MM[1]) for share in (0.6, 0.7, 0.8, 0.9, 1)), key=len)


def on_sheets(
    title: str, titles: Titles, views_at: Callable[[float], list[View]], width_m: float, most_sheets: int = 1
) -> list[Sheet]:
    """At the largest scale at which the views fit. `width_m` is at most the widest view's."""
    for scale in [each for each in SCALES if 1000 * width_m / each <= ROOM_MM[0]] or SCALES[-1:]:
        pages = _pages(views := views_at(scale))
        left_m, right_m = min(each.bounds[0][0] for each in views), max(each.bounds[1][0] for each in views)
        fits = 1000 * (right_m - left_m) / scale <= ROOM_MM[0] and max(map(_height_mm, pages)) <= ROOM_MM[1]
        if fits and len(pages) <= most_sheets:
            break
    sheets = []
    for number, page in enumerate(pages, 1):
        view = stacked(page, GAP_MM + (ROOM_MM[1] - _height_mm(page)) / (len(page) + 1))
        middle_m = np.array([(left_m + right_m) / 2, np.mean(view.bounds, axis=0)[1]])
        corner_m = middle_m - view.mm(1) * (PAPER_MM + np.array([0, BLOCK_MM])) / 2
        view.add(
            _frame(scale, titles, title, f" {number}/{len(pages)}" * (len(pages) > 1)), corner_m + view.mm(MARGIN_MM)
        )
        sheets.append(Sheet(view, corner_m, titles.block.logo))
    return sheets
