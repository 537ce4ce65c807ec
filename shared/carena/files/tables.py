"""The one reader of users' tables."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Annotated, Any, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel

from carena.errors import InputError
from carena.files.cells import Cell, Sheet, read_sheet
from carena.files.headers import field_of, plain
from carena.models.tables import CashFlowRow, TableOptions
from carena.validation import parse

Row = TypeVar("Row", bound=BaseModel)
BLANKS = {"-", "–", "—", "n/a", "na", "n/d", "null", "none"}
TOTALS = {"total", "totais", "totals", "soma", "sum", "subtotal", "grand_total", "total_geral"}
NOTES = {
    "note",
    "notes",
    "comment",
    "comments",
    "remarks",
    "source",
    "obs",
    "observacao",
    "observacoes",
    "fonte",
    "id",
    "n",
}


def _leaves(annotation: Any) -> list[Any]:
    if get_origin(annotation) is Annotated:
        return _leaves(get_args(annotation)[0])
    if get_origin(annotation) is Literal or not get_args(annotation):
        return [annotation]
    return [leaf for argument in get_args(annotation) for leaf in _leaves(argument)]


def _columns(sheet: Sheet, model: type[BaseModel]) -> tuple[int, dict[int, tuple[str, float]]]:
    """The header's place among the rows, and each column's field and factor."""
    fields = model.model_fields

    def known(row: Iterable[Cell]) -> int:
        return sum(field_of(cell.text, fields) is not None for cell in row)

    place = max(range(min(len(sheet.rows), 30)), key=lambda index: known(sheet.rows[index].values()))
    if not known(sheet.rows[place].values()):
        raise InputError(f"{sheet.options.filename} has no header row. The columns are {', '.join(fields)}.")
    columns: dict[int, tuple[str, float]] = {}
    for cell in sheet.rows[place].values():
        if (found := field_of(cell.text, fields)) is None:
            if plain(cell.text) in NOTES or cell.text.startswith("#"):
                continue
            hint = " or ".join(get_close_matches(plain(cell.text), fields, n=1) or fields)
            raise sheet.error(
                cell, f"the column {cell.text[:40]!r} is unknown. Name it {hint}, or start it with # to skip it."
            )
        if found[1] is None or found[0] in [field for field, _ in columns.values()]:
            raise sheet.error(cell, f"{cell.text!r} has an unknown unit, or is a second column for {found[0]}.")
        columns[cell.column] = (found[0], found[1])
    return place, columns


def rows_of(sheet: Sheet, model: type[Row]) -> list[Row]:
    place, columns = _columns(sheet, model)
    header, kinds = sheet.rows[place], {name: _leaves(field.annotation) for name, field in model.model_fields.items()}
    body = [
        row
        for row in sheet.rows[place + 1 :]
        if plain(next(iter(row.values())).text) not in TOTALS
        and [c.text for c in row.values()] != [c.text for c in header.values()]
    ]
    if not body:
        raise InputError(f"{sheet.options.filename} has a header but no rows.")
    numbers = sheet.numbers(
        cell
        for row in body
        for column, cell in row.items()
        if column in columns and {int, float} & set(kinds[columns[column][0]]) and cell.text.lower() not in BLANKS
    )
    rows = []
    for row in body:
        values: dict[str, Any] = {}
        for column, cell in row.items():
            if column > max(header):
                raise sheet.error(cell, "this lies outside the header. Is a decimal comma splitting a number?")
            if column in columns:
                name, factor = columns[column]
                if cell in numbers:
                    values[name] = int(n) if (n := numbers[cell] * factor).is_integer() and int in kinds[name] else n
                elif not {int, float} & set(kinds[name]):
                    values[name] = cell.text if str in kinds[name] else plain(cell.text)
        try:
            rows.append(parse(model, values))
        except InputError as error:
            raise InputError(f"{sheet.options.filename}, row {next(iter(row.values())).row}: {error}") from None
    return rows


def read_table(data: bytes, model: type[Row], options: TableOptions) -> list[Row]:
    return rows_of(read_sheet(data, options), model)


def read_cash_flows(data: bytes, options: TableOptions) -> list[float]:
    rows = read_table(data, CashFlowRow, options)
    if any(row.year is not None and row.year != (rows[0].year or 0) + index for index, row in enumerate(rows)):
        raise InputError(f"{options.filename}: the years should follow one another, with none left out.")
    return [row.cash_flow for row in rows]
