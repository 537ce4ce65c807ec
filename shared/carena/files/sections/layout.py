"""Finds a table's title, headers and figures, whichever way round it is written."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import pairwise

from carena.errors import InputError
from carena.files.cells import Cell, Cells, Sheet, first_of
from carena.files.sections.labels import Label, Title, label_of, read_title
from carena.files.sections.lengths import fold, is_blank, length_in
from carena.models.hull_file import HullFileOptions

AXES = frozenset("xyz")
_SUMS = re.compile(r"(tota(l|ls|is)|sums?|somas?|areas?)\b")


@dataclass
class Series:
    """A column, or a row of a table that runs the other way: one cell for each station or point."""

    headers: list[Cell]  # outermost first
    cells: list[Cell | None]
    banners: list[Cell] = field(default_factory=list)  # headers of earlier columns, which may span this one

    @property
    def labels(self) -> list[Label]:
        return [label_of(cell.text) for cell in self.headers]

    @property
    def roles(self) -> set[str]:
        return {role for label in self.labels for role in label.roles}

    @property
    def place(self) -> Cell:
        return next(cell for cell in [*self.headers[::-1], *self.cells] if cell)

    @property
    def is_named(self) -> bool:
        return any(label.family for label in self.labels)

    @property
    def is_skipped(self) -> bool:
        """A spreadsheet's error, such as #REF!, is no request to skip."""
        return "remark" in self.roles or any(re.match(r"#(?![A-Z/0]+[!?]$)", cell.text) for cell in self.headers)

    @property
    def figures(self) -> list[Cell]:
        """The headers that are figures, such as WL 2 and 0.50."""
        return [cell for cell in self.headers if length_in(cell) or label_of(cell.text).is_figure]


@dataclass
class Layout:
    title: Title
    series: list[Series]
    is_points: bool = False
    has_sums: bool = False
    turned: list[Series] | None = None  # the other way round, where no word says which way the stations run


def _is_figure(cell: Cell) -> bool:
    return length_in(cell) is not None or label_of(cell.text).is_figure


def _is_sum(cell: Cell) -> bool:
    return bool(_SUMS.match(fold(cell.text)))


def _has_figures(row: Cells) -> bool:
    """Two side by side, which a line of particulars does not have."""
    return any(_is_figure(one) and _is_figure(other) for one, other in pairwise(row.values()))


def _is_header(row: Cells, left: int) -> bool:
    """Of the rows over the figures: short labels, where a title has sentences, particulars or one cell at the left."""
    labels = [label_of(cell.text) for cell in row.values()]
    known = sum(bool(label.roles or label.family or label.unit) for label in labels)
    if any(length_in(cell) for cell in row.values()) or read_title([_text(row)]).spacings:
        return False
    return 2 * known >= len(row) and all(len(label.name.split()) < 4 for label in labels) and max(row) > left


def _text(row: Cells, separator: str = " ") -> str:
    return separator.join(cell.text for cell in row.values())


def _transposed(rows: list[Cells]) -> list[Cells]:
    columns: dict[int, Cells] = {}
    for index, row in enumerate(rows):
        for column, cell in row.items():
            columns.setdefault(column, {})[index] = cell
    return [columns[column] for column in sorted(columns)]


def _header_depth(rows: list[Cells]) -> int:
    key = min(min(row) for row in rows if _has_figures(row)) if any(map(_has_figures, rows)) else 0
    positions: set[int] = set()  # the columns headed x
    for depth, row in enumerate(rows):
        if depth and any(length_in(cell) for cell in row.values()):
            label = label_of(row[key].text) if key in row else None
            if any(column in row and length_in(row[column]) for column in positions):
                return depth
            if label and (length_in(row[key]) or label.is_figure or label.end or not (label.roles or label.unit)):
                return depth
        positions |= {column for column, cell in row.items() if label_of(cell.text).roles == {"x"}}
    return len(rows)


def _columns(rows: list[Cells], depth: int) -> list[Series]:
    headers, body = rows[:depth], rows[depth:]
    series = []
    for column in sorted({column for row in rows for column in row}):
        cells = [cell if (cell := row.get(column)) and not is_blank(cell) else None for row in body]
        earlier = [row[max(left)] for row in headers if column not in row and (left := [c for c in row if c < column])]
        own = [row[column] for row in headers if column in row and not is_blank(row[column])]
        if any(cells) or any(map(_is_figure, own)):
            series.append(Series(own, cells, earlier))
    return series


def _without_repeats(rows: list[Cells], depth: int) -> list[Cells]:
    headers = [_text(row) for row in rows[:depth]]
    return rows[:depth] + [row for row in rows[depth:] if _text(row) not in headers or length_in(first_of(row))]


def _stations_down(rows: list[Cells], banner: list[Cell]) -> list[Series]:
    """A second table under the first, as half-breadths under heights, adds its columns."""
    depth = _header_depth(rows)
    end = next(
        (
            i
            for i in range(depth, len(rows))
            if not any(map(_is_figure, rows[i].values())) and not label_of(first_of(rows[i]).text).end
        ),
        len(rows),
    )
    series = [
        replace(each, banners=banner + each.banners) for each in _columns(_without_repeats(rows[:end], depth), depth)
    ]
    if not (rest := rows[end:]):
        return series
    banner = [first_of(rest.pop(0))] if len(rest[0]) == 1 else []
    more = _stations_down(rest, banner) if rest and not _is_figure(first_of(rest[0])) else []
    if more and [cell and cell.text for cell in more[0].cells] == [cell and cell.text for cell in series[0].cells]:
        return series + more[1:]
    return _columns(_without_repeats([row for row in rows if len(row) > 1 or _is_figure(first_of(row))], depth), depth)


def _stations_across(rows: list[Cells], banner: list[Cell]) -> list[Series]:
    """A word on a row of its own, such as Heights, heads the rows under it."""
    kept: list[Cells] = []
    banners: dict[int, list[Cell]] = {}
    for row in rows:
        if len(row) == 1 and not _is_figure(first_of(row)):
            banner = [first_of(row)]
        elif not kept or _text(row) != _text(kept[0]):
            kept.append(row)
            banners[first_of(row).row] = banner
    turned = [row for row in _transposed(kept) if not _is_sum(first_of(row))]
    return [
        replace(each, banners=banners[each.place.row] + each.banners)
        for each in _columns(turned, _header_depth(turned))
    ]


def _is_points(series: list[Series]) -> bool:
    plain = [each.roles for each in series if not each.is_named and not each.figures]
    counts = [sum(axis in roles for roles in plain) for axis in "yz"]
    if counts == [1, 0]:
        counts[1] = sum("waterline" in roles for roles in plain)
    others = any(each.is_named or each.figures for each in series)
    return counts == [1, 1] and not others and any(roles & {"x", "station"} for roles in plain)


def _names_line(label: Label) -> bool:
    level = label.figure and label.roles & {"waterline", "buttock", "z"}
    return not label.end and bool(label.family or level or (label.name and label.roles & {"y", "z"}))


def _runs_across(rows: list[Cells]) -> bool | None:
    """Whether the stations run across the page: then the names of lines and waterlines stand under each other."""
    rows = rows[:1] + [row for row in rows[1:] if _text(row) != _text(rows[0])]
    labels = {cell: label_of(cell.text) for row in rows for cell in row.values() if not cell.is_number}
    lines = [cell for cell, label in labels.items() if _names_line(label)]
    stations = [cell for cell, label in labels.items() if label.is_figure and "station" in label.roles]
    for cells, across in ((lines, True), (stations, False)):
        beside, under = (
            max(Counter(places).values(), default=0) for places in ([c.row for c in cells], [c.column for c in cells])
        )
        if beside != under:
            return across == (under > beside)
    # A label x is followed by its figures. In the corner it has figures both ways, and says nothing.
    for cell in (cell for cell, label in labels.items() if label.roles == {"x"} and not label.figure):
        right = any(c.row == cell.row and c.column > cell.column and length_in(c) for row in rows for c in row.values())
        if cell.row == first_of(rows[0]).row and cell.column > min(rows[0]):
            return False
        if cell.row > first_of(rows[0]).row and right and cell.column == min(rows[0]):
            return True
    return None


def _bare_points(rows: list[Cells]) -> list[Series] | None:
    """Three figures on every row and no header; a word may follow, such as "knuckle"."""
    figures = [[cell for cell in row.values() if length_in(cell)] for row in rows]
    if len(rows) > 5 and all(len(each) == 4 and each[0].text == str(n) for n, each in enumerate(figures, 1)):
        repeated = len({each[1].text for each in figures}) <= len(rows) / 2
        figures = [each[1:] for each in figures] if repeated else figures  # the points are numbered
    if len(rows) < 4 or any(len(each) != 3 for each in figures):
        return None
    labels = [
        label_of(cell.text) for row in rows for cell in row.values() if cell.column < max(row) and not length_in(cell)
    ]
    if (
        any(label.family or label.roles - {"index"} for label in labels)
        or len({each[0].column for each in figures}) > 1
    ):
        return None
    if len(rows) < 6 and len({each[0].text for each in figures[1:]}) == len(rows) - 1:
        return None
    return [Series([Cell(axis, 0, 0)], [each[index] for each in figures]) for index, axis in enumerate("xyz")]


def split_table(sheet: Sheet, options: HullFileOptions) -> Layout:
    remarks = [row for row in sheet.rows if first_of(row).text.startswith(("# ", "//"))]
    rows = [row for row in sheet.rows if not first_of(row).text.startswith(("# ", "//"))]
    has_sums = any(_is_sum(cell) for row in rows for cell in row.values())
    rows = [row for row in rows if not _is_sum(first_of(row))]
    figured = [index for index, row in enumerate(rows) if _has_figures(row) and not _is_sentence(row)]
    if len(figured) < 2:
        raise InputError(f"{options.filename} is neither a table of offsets nor a table with the columns x, y and z.")
    start, end = figured[0], figured[-1] + 1
    while (
        end < len(rows)
        and (_is_figure(first_of(rows[end])) or _is_last_line(rows[end]))
        and not _is_sentence(rows[end])
    ):
        end += 1
    while start and (
        len(rows[start - 1]) > 1 and _is_figure(first_of(rows[start - 1])) and not _is_sentence(rows[start - 1])
    ):
        start -= 1
    top, left = start, min(min(row) for row in rows[start:end])
    while (
        top
        and start - top < 3
        and (
            _is_header(rows[top - 1], left)
            or _is_under_header(rows, top - 1, left)
            or _names_columns(rows[top - 1], rows[top])
        )
    ):
        top -= 1
    around = [*remarks, *rows[:top], *rows[end:], *(row for row in rows[top:end] if len(row) == 1)]
    sentences = [_sentence(row) if sheet.comma_separated else _text(row) for row in around]
    corners = [first_of(row).text for row in rows[top : start + 2]]
    title = read_title(sentences + [text for text in corners if read_title([text]).spacings])
    banner = [first_of(rows[top - 1])] if top and len(rows[top - 1]) == 1 else []
    block = rows[top:end]

    filled = [row for row in block if len(row) > 1]
    for way in (filled, _transposed(filled) if len(filled) < 8 else []):
        depth = next((i for i, row in enumerate(way) if any(length_in(cell) for cell in row.values())), 0)
        if depth and _is_points(series := _columns(_without_repeats(way, depth), depth)):
            return Layout(title, series, is_points=True)
    if (top == start or not any(label_of(cell.text).family for row in rows[top:start] for cell in row.values())) and (
        points := _bare_points([row for row in rows[start:end] if len(row) > 1])
    ):
        return Layout(title, points, is_points=True)
    if (across := _runs_across(block)) is not None:
        return Layout(title, (_stations_across if across else _stations_down)(block, banner), has_sums=has_sums)
    return Layout(title, _stations_down(block, banner), has_sums=has_sums, turned=_stations_across(block, banner))


def _sentence(row: Cells) -> str:
    """A title of a comma-separated file, with any decimal comma put back."""
    return re.sub(r"(?<![.\d])(\d+), (?=\d+(?![.\d]))", r"\1,", _text(row, ", "))


def _is_sentence(row: Cells) -> bool:
    """A title that the separator cut into cells."""
    if len(row) > 2 and all(cell.is_number for cell in list(row.values())[min(2, len(row) - 2) :]):
        return False
    words = [label_of(cell.text) for cell in row.values() if not _is_figure(cell) and not is_blank(cell)]
    unknown = sum(len(label.name.split()) for label in words if not label.family)
    return (
        unknown > 0
        and sum(cell.is_number for cell in row.values()) <= unknown + 1
        and bool(read_title([_text(row)]).spacings or (unknown > 3 and not _is_figure(first_of(row))))
    )


def _is_last_line(row: Cells) -> bool:
    label = label_of(first_of(row).text)
    return bool(label.end or label.family) and len(row) == 2 and all(map(_is_figure, list(row.values())[1:]))


def _is_under_header(rows: list[Cells], index: int, left: int) -> bool:
    """A row of words between a header and its figures, whatever they say."""
    wordy = len(rows[index]) > 1 and not any(map(_is_figure, rows[index].values()))
    return index > 0 and wordy and set(rows[index]) == set(rows[index - 1]) and _is_header(rows[index - 1], left)


def _names_columns(row: Cells, under: Cells) -> bool:
    """Anything over every column of a row that has no header of its own."""
    return len(row) > 2 and set(row) == set(under) and all(map(length_in, under.values())) and not _is_sentence(row)
