"""A table's header: where it is, what each column holds, and what the titles say of the units."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cache
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import BaseModel

from carena.errors import InputError
from carena.files.cells import Cell, Cells, Sheet, first_of
from carena.files.headers import Heading, dimension_of, heading_of
from carena.files.measures import PRICE_UNITS, Measure, currency_of, measure_of, measures_in, plain, words_of
from carena.models.tables import TableNote

MOST_TITLE_ROWS = 60
MOMENTS = {"lcg_m": "l_moment_kg_m", "tcg_m": "t_moment_kg_m", "vcg_m": "v_moment_kg_m"}
# Columns that are no field of a row, but from which one is worked out or checked. By a field that marks the kind.
WORKING = {
    "vcg_m": ("unit_mass_kg", "total_mass_kg", "quantity", *MOMENTS.values(), "moment_kg_m"),
    "code": ("quantity", "total_price"),
}
_ASIDES = re.compile(
    r"(notes?|notas?|comments?|comentarios?|remarks?|source|obs|observac\w+|fonte|id|n|no|nr|num|number|numero|pos|ref"
    r"|index|unnamed|swbs|wbs|tag|code|codigo|cod|part_no|date|data|updated|rev|year|ano|item|percent|share|stock"
    r"|estoque|ncm|drawing|desenho|frame|caverna|eta\d?o?|η\w?|efficiency|eficiencia|rendimento|cylinders|cilindros)(_.*)?"
)
_BESIDE_A_NET_FLOW = re.compile(
    "receita|despesa|custo|invest|entrada|saida|acumulado|descontado|presente|saldo|revenue|income|cost|expense|inflow"
    "|outflow|cumulative|discount|present|balance"
)
REMOVAL = re.compile(
    r"(to_|a_)?(remov(e|ed|als?|er|id[oa]s?)|retira(r|d[oa]s?)|deleted?|excluid[oa]|cancel(led|ad[oa])|deduct|deduzir)"
)
_SIDES = frozenset({"p", "s", "ps", "sb", "port", "stbd", "starboard", "bb", "be", "bombordo", "boreste", "estibordo"})


@dataclass
class Remarks:
    notes: list[TableNote] = field(default_factory=list)
    warnings: list[TableNote] = field(default_factory=list)

    def note(self, code: str, row: int | None, message: str) -> None:
        self.notes.append(TableNote(code=f"table.{code}", row=row, message=message))

    def warn(self, code: str, row: int | None, message: str) -> None:
        self.warnings.append(TableNote(code=f"table.{code}", row=row, message=message))


@dataclass(frozen=True)
class Column:
    header: Cell
    field: str
    measure: Measure
    numeric: bool


def _leaves(annotation: Any) -> list[Any]:
    if get_origin(annotation) is Annotated:
        return _leaves(get_args(annotation)[0])
    if get_origin(annotation) is Literal or not get_args(annotation):
        return [annotation]
    return [leaf for argument in get_args(annotation) for leaf in _leaves(argument)]


@cache
def kinds_of(model: type[BaseModel]) -> dict[str, list[Any]]:
    """The types that each column may hold."""
    kinds = {name: _leaves(each.annotation) for name, each in model.model_fields.items()}
    kinds |= {"unit": [str]} if "vcg_m" in kinds else {}  # of the quantity, or else of the mass
    return kinds | {name: [float] for mark, names in WORKING.items() if mark in kinds for name in names}


def known(row: Cells, model: type[BaseModel]) -> int:
    cells = (cell for cell in row.values() if len(cell.text) < 80 and not cell.is_number)
    return len({found.field for cell in cells if (found := heading_of(cell.text, kinds_of(model)))})


def _joined(upper: Cells, lower: Cells, model: type[BaseModel]) -> Cells:
    """Two rows as one header. An upper cell spans the empty ones to its right, as a merged cell does."""
    joined, above = {}, ""
    for column in sorted(upper | lower):
        above, cell = upper[column].text if column in upper else above, (upper | lower)[column]
        word, bracket, unit = above.partition("(")
        texts = [f"{word}{cell.text} {bracket}{unit}", f"{cell.text} {bracket}{unit}"] if column in lower else []
        fitting = (text for text in texts if (found := heading_of(text, kinds_of(model))) and found.measure)
        joined[column] = replace(cell, value=next(fitting, cell.text).strip())
    return joined


def find_header(sheet: Sheet, model: type[BaseModel]) -> tuple[int, int, Cells]:
    """Where it starts and ends among the lines, and its cells."""
    top = sheet.lines[:MOST_TITLE_ROWS]
    uncommented = [{at: replace(cell, value=cell.text.removeprefix("# ")) for at, cell in row.items()} for row in top]
    singles = [(place, place + 1, row) for place, row in enumerate(uncommented)]
    start, end, header = max(singles, key=lambda each: (known(each[2], model), len(each[2]) > 1))
    if not known(header, model):
        raise InputError(
            f"{sheet.options.filename} has no header row. The columns are {', '.join(model.model_fields)}."
        )
    for upper in (start - 1, start):
        pair = top[max(upper, 0) : upper + 2]
        if len(pair) == 2 and len(pair[0]) > 1 and not any(cell.is_number for row in pair for cell in row.values()):
            joined = _joined(pair[0], pair[1], model)
            if known(joined, model) > known(header, model):
                return upper, upper + 2, joined
    return start, end, header


def find_columns(
    sheet: Sheet, model: type[BaseModel], header: Cells, body: list[Cells], remarks: Remarks
) -> dict[int, Column]:
    kinds, rivals = kinds_of(model), dict[str, list[tuple[Cell, Heading]]]()
    below: dict[int, list[Cell]] = {column: [] for column in header}
    for row in body:
        for column, cell in row.items():
            below.setdefault(column, []).append(cell)
    last, places = "", {cell: column for column, cell in header.items()}  # a cell knows only its place in the file
    for column, cell in header.items():
        found = None if cell.text.startswith("#") else heading_of(cell.text, kinds)
        if found and found.field == "moment_kg_m":  # of the centre that it follows
            found = found._replace(field=MOMENTS[last]) if last in MOMENTS else None
        if found and found.measure is None:
            raise sheet.error(cell, f"{cell.text!r} has an unknown unit, factor or origin.")
        if found:
            rivals.setdefault(last := found.field, []).append((cell, found))
        else:
            _skip(sheet, model, cell, below[column], remarks)
    for column in sorted(below.keys() - header.keys()):
        stray = next((cell for cell in below[column] if cell.is_number or sheet.comma_separated), None)
        if column > max(header) and stray:
            raise sheet.error(stray, "this lies outside the header. Is a decimal comma splitting a number?")
        if column > min(header) or "name" in rivals or "name" not in kinds or all(c.is_number for c in below[column]):
            remarks.warn(
                "column_skipped", None, f"The column of {below[column][0].name} has no header and was skipped."
            )
        else:
            places[cell := Cell("", first_of(header).row, column)] = column
            rivals["name"] = [(cell, Heading("name", Measure()))]
    columns = {}
    for name, cells in rivals.items():
        numeric = bool({int, float} & set(kinds[name]))
        (cell, found), *others = (
            cells if numeric else sorted(cells, key=lambda each: _as_text(below[places[each[0]]], each[1]))
        )
        for other, heading in others:
            if numeric and not _same_in_other_units(sheet, below[places[cell]], below[places[other]], found, heading):
                raise sheet.error(other, f"{other.text!r} is a second column for {name}. Start one with # to skip it.")
            remarks.note(
                "column_skipped", None, f"The column {other.text!r} was skipped, as {cell.text!r} gives {name}."
            )
        columns[places[cell]] = Column(cell, name, found.measure or Measure(), numeric)
    return columns


def _as_text(cells: list[Cell], heading: Heading) -> tuple[bool, int]:
    """A column that numbers the rows comes last."""
    tag = r"[A-Za-z]{0,3}[-.]?\d[\d.\-]*" if heading.field == "name" else r"\d{1,4}"
    return 2 * sum(bool(re.fullmatch(tag, cell.text)) for cell in cells) >= len(cells), heading.rank


def _same_in_other_units(sheet: Sheet, first: list[Cell], second: list[Cell], *headings: Heading) -> bool:
    a, b = (each.measure.factor if each.measure else None for each in headings)
    if not a or not b or a == b:
        return False
    ours, theirs = (
        {c.row: n for c, n in sheet.numbers(c for c in cells if c.is_number).items()} for cells in (first, second)
    )
    return all(
        row in ours and abs(ours[row] * a - number * b) <= 0.03 * abs(number * b) for row, number in theirs.items()
    )


def _skip(sheet: Sheet, model: type[BaseModel], header: Cell, cells: list[Cell], remarks: Remarks) -> None:
    """An unknown column is passed over only where it cannot change what a row means."""
    name, fields, texts = "_".join(words_of(header.text)), model.model_fields, {cell.text for cell in cells}
    if not header.text.startswith("#"):
        if "vcg_m" in fields and (gone := next((cell for cell in cells if REMOVAL.fullmatch(plain(cell.text))), None)):
            raise sheet.error(
                gone,
                f"{gone.text!r} may mean that the item is left out, or that its mass is taken off. Delete the row, or "
                f"make its mass negative and start the header {header.text[:40]!r} with #.",
            )
        aside = _ASIDES.fullmatch(name) or ("cash_flow" in fields and _BESIDE_A_NET_FLOW.search(name))
        close = get_close_matches(name, fields, n=1, cutoff=0.75)
        telling = all(plain(text) in PRICE_UNITS or currency_of(text.lower()) != text.lower() for text in texts)
        telling |= "tcg_m" in fields and all(plain(text) in _SIDES | {"c", "cl", "lc"} for text in texts)
        if texts and not aside and (close or telling or any(cell.is_number for cell in cells)):
            hint = " or ".join(get_close_matches(name, fields, n=1) or fields)
            raise sheet.error(
                header, f"the column {header.text[:40]!r} is unknown. Name it {hint}, or start it with # to skip it."
            )
    remarks.note("column_skipped", None, f"The column {header.text[:40]!r} was skipped.")


def units_row(sheet: Sheet, row: Cells, columns: dict[int, Column]) -> dict[int, Measure] | None:
    """What a row that holds only units says of each column."""
    cells = {at: cell for at, cell in row.items() if at in columns and columns[at].numeric and words_of(cell.text)}
    if not cells or any(cell.is_number for cell in cells.values()):
        return None
    found = {at: measure_of(words_of(cell.text), dimension_of(columns[at].field)) for at, cell in cells.items()}
    if not any(found.values()):
        return None
    if unknown := next((cells[at] for at, measure in found.items() if measure is None), None):
        raise sheet.error(unknown, f"{unknown.text[:40]!r} is an unknown unit.")
    return {at: measure for at, measure in found.items() if measure}


def title_measure(sheet: Sheet, titles: Iterable[str], column: Column) -> Measure:
    """What the titles say that the column's own header does not."""
    dimension, merged, own = dimension_of(column.field), Measure(), column.measure
    for title in titles:
        found = list(measures_in(title, dimension))
        if dimension == "ratio":
            times = re.findall(
                rf"(10+) ?[*x×·]? ?{column.field}\b"
                rf"|\b{column.field}\b[ (]*(?:[*x×·]|times|vezes|multipl\w+ \w+) ?(10+)",
                title.lower(),
            )
            found = [Measure(1 / float(before or after), f"x {before or after}") for before, after in times]
        for each in found:
            new = Measure(
                None if own.factor else each.factor,
                "" if own.unit else each.unit,
                "" if own.currency else each.currency,
            )
            if new.contradicts(merged) or (dimension == "price" and len({new.unit, merged.unit} - {""}) > 1):
                raise sheet.error(
                    column.header,
                    f"the titles name more than one unit or currency for {column.header.text!r}. "
                    "Write its own in brackets in the header.",
                )
            merged = merged.over(new)
    return merged
