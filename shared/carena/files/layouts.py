"""Tables that are not a list under a header, written again as one."""

import re
from dataclasses import replace

from pydantic import BaseModel

from carena.files.cells import Cell, Cells, Sheet, first_of
from carena.files.columns import MOST_TITLE_ROWS, known
from carena.files.headers import heading_of

_ANGLE = re.compile(r"(?:KN)?[ _(]*(\d[\d.,]*) ?(?:°|º|deg|graus)?\)?(?: ?[(\[](\w+)[)\]])?", re.IGNORECASE)


def as_list(sheet: Sheet, model: type[BaseModel]) -> Sheet:
    fields, top = model.model_fields, sheet.lines[:MOST_TITLE_ROWS]
    best = max(known(row, model) for row in top)
    if "kn_m" in fields and best < len(fields):
        return _unpivot_sheet(sheet)
    if "cash_flow" in fields and not best and all(len(row) == 1 and first_of(row).is_number for row in sheet.rows):
        at = first_of(sheet.rows[0]).column
        return replace(sheet, lines=[{at: Cell("cash_flow", 0, at)}, *sheet.lines])
    down = {place: first_of(row) for place, row in enumerate(top) if len(row) > 1}
    if known(down, model) > max(best, 1) and len(sheet.lines) <= MOST_TITLE_ROWS:
        return _transpose_sheet(sheet)
    return sheet


def _transpose_sheet(sheet: Sheet) -> Sheet:
    """The names of the fields run down the first column, as years do across a cash flow."""
    columns: dict[int, Cells] = {}
    for place, row in enumerate(row for row in sheet.rows if len(row) > 1):
        for at, cell in row.items():
            columns.setdefault(at, {})[place] = cell
    return replace(
        sheet, lines=[*(row for row in sheet.lines if len(row) == 1), *(columns[at] for at in sorted(columns))]
    )


def _unpivot_sheet(sheet: Sheet) -> Sheet:
    """Cross curves as a grid, with a row for each displacement and a column for each heel."""
    for place, header in enumerate(sheet.lines[:MOST_TITLE_ROWS]):
        corner, *others = header.values()
        angles = {cell.column: found for cell in others if (found := _ANGLE.fullmatch(cell.text))}
        if heading_of(corner.text, ["displacement_t"]) and 1 < len(angles) == len(others):
            lines = [*sheet.lines[:place], {0: corner, 1: Cell("heel", corner.row, 1), 2: Cell("kn", corner.row, 2)}]
            for row in sheet.lines[place + 1 :]:
                if stray := next((cell for at, cell in row.items() if at not in header), None):
                    raise sheet.error(stray, "this lies outside the header. Is a decimal comma splitting a number?")
                mass = {0: row[corner.column]} if corner.column in row else {}
                lines += [
                    mass
                    | ({1: replace(header[at], value=angle[1])} if row[at].is_number else {})
                    | {2: replace(row[at], label=angle[2] or row[at].label)}
                    for at, angle in angles.items()
                    if at in row
                ] or [mass]
            return replace(sheet, lines=lines)
    return sheet
