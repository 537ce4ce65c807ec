"""A report's content, before it has a format."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, NamedTuple

from carena.models.title_block import TitleBlock
from carena_gateway.reports.figures.canvas import svg_of
from carena_gateway.reports.words import DECIMALS, SHOWN_IN, Words, decimals, places_of, sentence, unit_of
from carena_gateway.spreadsheets import xml_safe

SHARES = ("irr", "scrap", "discount_rate", "mass_change", "efficiency", "load_factor", "probability_of_loss", "_error")
MOST_ROWS_PRINTED = 1000  # of the weight list and the bill, which may have 20,000


class Cell(NamedTuple):
    text: str
    value: float | None = None  # unrounded, where it is a number
    places: int = 0
    tone: str = ""  # pass or fail, or total
    formula: str = ""  # for a workbook, in which the table's header is the first row


@dataclass(frozen=True)
class Column:
    path: str  # dotted, from each row
    label: str | None = None  # a field name, in place of the path's last
    unit: str | None = None
    verbatim: bool = False  # the user's text, never translated
    money: bool = False  # its unit is a currency


@dataclass(frozen=True)
class Table:
    title: str
    header: list[str]  # none for a list of facts
    rows: list[list[Cell]]
    kind: str = "table"


@dataclass(frozen=True)
class Figure:
    title: str
    svg: Callable[[], str]  # called only by the formats that show it
    kind: str = "figure"  # or sheet, for a drawing on a page of its own


@dataclass(frozen=True)
class Paragraph:
    text: str
    tone: str = ""
    kind: str = "paragraph"


@dataclass
class Chapter:
    title: str
    blocks: list[Table | Figure | Paragraph] = field(default_factory=list)
    own_page: bool = False


def _at(row: Any, path: str) -> Any:
    return reduce(
        lambda held, name: held.get(name) if isinstance(held, dict) else getattr(held, name, None), path.split("."), row
    )


@dataclass(eq=False)
class Booklet:
    title: str
    subtitle: str
    verdict: str
    words: Words
    chapters: list[Chapter] = field(default_factory=list)
    whole: bool = False  # a workbook has room for every row
    portrait: Callable[[], str] | None = None  # SVG, for the cover
    title_block: TitleBlock = field(default_factory=TitleBlock)

    def cut_short(self) -> None:
        """Keep the table just added to what can be printed."""
        table = self.chapters[-1].blocks[-1]
        if not self.whole and isinstance(table, Table) and len(table.rows) > MOST_ROWS_PRINTED:
            del table.rows[MOST_ROWS_PRINTED:]
            self.note("The table is cut short here. The XLSX report has every row.")

    def chapter(self, title: str, *, of: str | None = None, own_page: bool = False) -> None:
        self.chapters.append(Chapter(self._title(title, of), own_page=own_page))

    def say(self, text: str, tone: str = "") -> None:
        self.chapters[-1].blocks.append(Paragraph(xml_safe(text), tone))

    def note(self, text: str) -> None:
        self.say(self.words(text), "note")

    def _title(self, title: str, of: str | None) -> str:
        return xml_safe(": ".join(filter(None, [title and self.words(title), of])))

    def figure(
        self, title: str, draw: Callable[..., None], *data: Any, height_cm: float = 7, of: str | None = None
    ) -> None:
        self.picture(title, lambda: svg_of(lambda figure: draw(figure, self.words, *data), height_cm), of=of)

    def picture(self, title: str, svg: Callable[[], str], *, of: str | None = None, kind: str = "figure") -> None:
        self.chapters[-1].blocks.append(Figure(self._title(title, of), svg, kind))

    def cell(self, value: Any, places: int | None = None, *, verbatim: bool = False, is_range: bool = False) -> Cell:
        match value:
            case Cell():
                return value
            case None:
                return Cell("")
            case bool():
                return Cell(self.words("yes" if value else "no"))
            case int() | float():
                places = 0 if isinstance(value, int) else decimals(value) if places is None else places
                return Cell(self.words.number(value, places), value, places)
            case (float() as low, float() as high) if is_range:
                return Cell(" – ".join(self.words.number(end, places) for end in (low, high)))
            case list() | tuple():
                return Cell("; ".join(self.cell(each, verbatim=verbatim).text for each in value))
            case "pass" | "fail" if not verbatim:
                return Cell(self.words(value), tone=value)
        return Cell(xml_safe(str(value) if verbatim else self.words.name(str(value))))

    def column(self, spec: str | Column, rows: Sequence[Any]) -> tuple[str, str, list[Cell]]:
        """Label, unit and cells. Numbers in one unit share their decimals."""
        column = Column(spec) if isinstance(spec, str) else spec
        name, values = column.label or column.path.rpartition(".")[2], [_at(row, column.path) for row in rows]
        label, (unit, factor) = self.words.label(name)[0], SHOWN_IN.get(unit_of(name), (unit_of(name), 1))
        if name.endswith(SHARES) or column.unit == "%":
            unit, factor = "%", 100
        elif column.unit is not None:
            unit, factor = column.unit, 1
        values = [factor * each if isinstance(each, float) else each for each in values]
        sizes = [abs(each) for each in values if isinstance(each, float)]
        places = places_of(name, unit, max(sizes, default=0))
        if column.money:
            places = DECIMALS.get(name, 0)
        elif not unit and all(size.is_integer() for size in sizes):
            places = 0
        cells = [self.cell(each, places, verbatim=column.verbatim, is_range="_range_" in name) for each in values]
        return label, unit if column.money else self.words.unit(unit), cells

    def table(self, title: str, rows: Iterable[Any], *columns: str | Column, of: str | None = None) -> None:
        """A column that is empty throughout is left out, and so is a table with no rows."""
        if listed := list(rows):
            filled = [
                each for each in (self.column(spec, listed) for spec in columns) if any(cell.text for cell in each[2])
            ]
            header = [sentence(f"{label} ({unit})" if unit else label) for label, unit, _ in filled]
            self.grid(title, header, [list(row) for row in zip(*(cells for *_, cells in filled), strict=True)], of=of)

    def grid(self, title: str, header: list[str], rows: list[list[Cell]], *, of: str | None = None) -> None:
        self.chapters[-1].blocks.append(Table(self._title(title, of), [xml_safe(each) for each in header], rows))

    def facts(self, title: str, source: Any, *columns: str | Column, of: str | None = None) -> None:
        found = (self.column(spec, [source]) for spec in columns)
        rows = [[Cell(sentence(label)), cell, Cell(xml_safe(unit))] for label, unit, (cell,) in found if cell.text]
        if rows:
            self.grid(title, [], rows, of=of)
