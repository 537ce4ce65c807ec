"""A table's rows as values in their fields' units, before any is taken for an item or a total."""

import re
from dataclasses import dataclass, field, replace
from typing import Any

from pydantic import BaseModel

from carena.errors import InputError
from carena.files.cells import Cell, Cells, Sheet, first_of, is_comment
from carena.files.columns import Column, Remarks, find_columns, find_header, kinds_of, title_measure, units_row
from carena.files.groups import NO, YES, choice_named
from carena.files.headers import dimension_of
from carena.files.measures import CODES, DOLLARS, SIGN, Measure, measure_of, measures_in, plain, words_of

BLANKS = {"-", "–", "—", "--", "n/a", "na", "n/d", "null", "none", "nan", "#n/a", "#n/d"}
_STATES_A_UNIT = re.compile(
    r"(?i)\b(pesos|massas|weights|masses|pre[cç]os|prices|valores|values|amounts) (em|in) \w+\W*$"
)
_WITH_UNIT = re.compile(
    rf"((?:{CODES.replace(' ', '|')}|ano|year) ?)?(.*?\d\)?) ?([^\W\d].*|/.*|°|: ?1)?", re.IGNORECASE
)


@dataclass
class Record:
    cells: Cells
    heading: str = ""  # the nearest one above it
    section: int = 0
    values: dict[str, Any] = field(default_factory=dict)
    measures: dict[str, Measure] = field(default_factory=dict)
    rounding: dict[str, float] = field(default_factory=dict)  # half of each number's last digit
    unread: list[Cell] = field(default_factory=list)  # text where a number belongs

    @property
    def row(self) -> int:
        return first_of(self.cells).row

    @property
    def quoted(self) -> str:
        return quoted(self.cells)


def quoted(row: Cells) -> str:
    return repr(next((cell.text for cell in row.values() if not cell.is_number), first_of(row).text)[:60])


def _figure(cell: Cell, column: Column) -> tuple[Cell, Measure] | None:
    """The number in a cell, and the unit or currency beside it."""
    said, bare = [cell.label, *re.findall(SIGN, cell.text)], cell
    if not cell.is_number:
        if not (parts := _WITH_UNIT.fullmatch(cell.text)) or not (bare := replace(cell, value=parts[2])).is_number:
            return None
        said += [parts[1] or ""] * (column.field != "year") + [parts[3] or ""]
    measure = measure_of(words_of(" ".join(said)), dimension_of(column.field)) if any(said) else Measure()
    return (bare, measure) if measure else None


def _half_digit(cell: Cell, number: float) -> float:
    decimals = len(f"{number:.9f}".rstrip("0").partition(".")[2])
    written = re.search(r"[.,](\d{1,2})$", cell.text) if isinstance(cell.value, str) else None
    return 0.5 * 10.0 ** -max(decimals, len(written[1]) if written else 0)


class Reading:
    """The columns of a sheet, its rows that hold figures, and remarks on all the rest."""

    def __init__(self, sheet: Sheet, model: type[BaseModel]) -> None:
        self.sheet, self.model, self.remarks = sheet, model, Remarks()
        for name in sheet.passed_over:
            self.remarks.note("sheet_skipped", None, f"The sheet {name!r} holds no table and was skipped.")
        start, end, header = find_header(sheet, model)
        repeats = [[cell.text for cell in row.values()] for row in sheet.lines[start:end]]
        body = [row for row in sheet.lines[end:] if self._is_live(row, repeats)]
        self.columns = find_columns(
            sheet, model, header, [row for row in body if len(row) > 1 or len(header) == 1], self.remarks
        )
        self.fields = {column.field: column for column in self.columns.values()}
        filled = [place for place, row in enumerate(body) if self._has_data(row)]
        if not filled:
            self._refuse_empty(body)
        around = [*sheet.lines[:start], *body[: filled[0]], *body[filled[-1] + 1 :]]
        around += [row for row in sheet.lines[end:] if is_comment(row) and len(row) == 1]
        for row in sheet.lines[:start]:
            if len(row) >= len(self.columns) > 1 and any(cell.is_number for cell in row.values()):
                self.remarks.warn(
                    "row_skipped", first_of(row).row, f"{quoted(row)} stands above the header and was skipped."
                )
        self._titles = [sheet.name, *map(self._sentence, around)]
        self._titles += [each.header.text.partition("(")[2] for each in self.columns.values() if not each.numeric]
        self._doubt_titles()
        self.records = self._records(body, filled)

    def _doubt_titles(self) -> None:
        dimensions = {dimension_of(name) for name in self.fields}
        for title in filter(_STATES_A_UNIT.search, self._titles):
            if not any(any(measures_in(title, dimension)) for dimension in dimensions):
                self.remarks.warn(
                    "unknown_unit", None, f"{title[:60]!r} names no unit that is known, so none was applied."
                )

    def _is_live(self, row: Cells, headers: list[list[str]]) -> bool:
        first = first_of(row)
        if [cell.text for cell in row.values()] in headers:
            self.remarks.note("row_skipped", first.row, "The header, repeated, was skipped.")
        elif is_comment(row) and not (len(row) > 1 and first.text[2].isdigit()):  # "# 2 pump" is a name
            say = self.remarks.warn if any(cell.is_number for cell in row.values()) else self.remarks.note
            say("row_skipped", first.row, f"{quoted(row)} starts with # and was skipped as a comment.")
        elif 2 * sum(cell.struck for cell in row.values()) > len(row):
            self.remarks.warn("row_skipped", first.row, f"{quoted(row)} is struck through and was skipped.")
        else:
            if any(cell.struck for cell in row.values()):
                self.remarks.warn("struck", first.row, f"{quoted(row)} is partly struck through, and was read.")
            return any(re.search(r"[^-=_*+:. ]", cell.text) for cell in row.values())  # else a ruled line
        return False

    def _has_data(self, row: Cells) -> bool:
        cells = [(cell, self.columns[at]) for at, cell in row.items() if at in self.columns]
        if not any(column.numeric for column in self.columns.values()):
            return len(cells) > 1
        numeric = [(cell, column) for cell, column in cells if column.numeric and cell.text.lower() not in BLANKS]
        if any(_figure(cell, column) for cell, column in numeric):
            return True
        return bool(numeric) and len(row) > 1 and units_row(self.sheet, row, self.columns) is None

    def _refuse_empty(self, body: list[Cells]) -> None:
        for cell in (
            cell for row in body for at, cell in row.items() if at in self.columns and self.columns[at].numeric
        ):
            raise self.sheet.error(cell, f"{cell.text[:40]!r} is not a number.")
        raise InputError(f"{self.sheet.options.filename} has a header but no rows.")

    def _sentence(self, row: Cells) -> str:
        """A comma may have split a title into cells."""
        return ", ".join(cell.text for cell in row.values()) if not self._units_above(row) else ""

    def _units_above(self, row: Cells) -> dict[int, Measure] | None:
        try:
            return units_row(self.sheet, row, self.columns)
        except InputError:
            return None

    def _records(self, body: list[Cells], filled: list[int]) -> list[Record]:
        header_row = min(column.header.row for column in self.columns.values())
        above = [row for row in self.sheet.lines[:60] if first_of(row).row < header_row]
        for units in [
            *map(self._units_above, above),
            *(units_row(self.sheet, row, self.columns) for row in body[: filled[0]]),
        ]:
            for at, measure in (units or {}).items():
                if measure.contradicts((column := self.columns[at]).measure):
                    raise self.sheet.error(column.header, f"{column.header.text!r} and the row of units disagree.")
                self.columns[at] = replace(column, measure=column.measure.over(measure))
        numeric = {at: column for at, column in self.columns.items() if column.numeric}
        measures = {
            at: each.measure.over(title_measure(self.sheet, self._titles, each)) for at, each in numeric.items()
        }
        figures = {
            cell: _figure(cell, numeric[at]) for place in filled for at, cell in body[place].items() if at in numeric
        }
        numbers = self.sheet.numbers(figure[0] for figure in figures.values() if figure)
        records, heading, section, data = [], "", 0, set(filled)
        for place, row in enumerate(body):
            if place in data:
                records.append(record := Record(row, heading, section))
                for at, cell in row.items():
                    if figure := figures.get(cell):
                        self._set_number(record, numeric[at], cell, numbers[figure[0]], figure[1], measures[at])
                    elif at in self.columns:
                        self._set_text(record, self.columns[at], cell)
            elif units := units_row(self.sheet, row, self.columns):
                measures |= {at: each.over(measures[at]) for at, each in units.items()}
                self.remarks.note("units_row", first_of(row).row, "This row gives the units of the rows below it.")
            else:
                heading, section = next((c.text for c in row.values() if not c.is_number), ""), section + 1
                self._skip_text(row, measures, inside=filled[0] < place < filled[-1])
        self._note_conversions(records)
        return records

    def _skip_text(self, row: Cells, measures: dict[int, Measure], *, inside: bool) -> None:
        for at, measure in measures.items() if inside else ():
            said = title_measure(self.sheet, [self._sentence(row)], replace(self.columns[at], measure=Measure()))
            if said.contradicts(replace(measure, factor=measure.factor or 1)) or (
                said.currency and not measure.currency
            ):
                raise self.sheet.error(
                    first_of(row),
                    f"{quoted(row)} changes the unit in the middle of the table. "
                    "Write it beside each number, or in a row of units.",
                )
        say = (
            self.remarks.note
            if choice_named("group", first_of(row).text) != plain(first_of(row).text)
            else self.remarks.warn
        )
        say(
            "row_skipped", first_of(row).row, f"{quoted(row)} has no figures, and was skipped as a heading or a remark."
        )

    def _set_number(
        self, record: Record, column: Column, cell: Cell, number: float, own: Measure, usual: Measure
    ) -> None:
        name, measure = column.field, own.over(usual)
        if own.currency == DOLLARS:
            measure = replace(measure, currency=usual.currency or DOLLARS)
        factor = 1 if cell.text.endswith("%") and "percent" in measure.unit else measure.factor or 1
        record.values[name] = float(f"{number * factor:.15g}") if factor != 1 else number
        record.measures[name], record.rounding[name] = measure, _half_digit(cell, number) * factor

    def _set_text(self, record: Record, column: Column, cell: Cell) -> None:
        name, kinds = column.field, kinds_of(self.model)[column.field]
        blank = re.sub(SIGN, "", cell.text).strip().lower() in BLANKS
        if column.numeric:
            record.unread += [cell] * (not blank)
        elif bool in kinds:
            record.values[name] = plain(cell.text) in YES if plain(cell.text) in YES | NO else cell.text
        elif not blank or name in ("name", "code", "item_code"):
            record.values[name] = cell.text if str in kinds else choice_named(name, cell.text)

    def _note_conversions(self, records: list[Record]) -> None:
        for name, column in self.fields.items():
            for each in dict.fromkeys(record.measures[name] for record in records if name in record.measures):
                if each.factor not in (None, 1) and dimension_of(name) != "g_kwh":
                    unit = f" is in {each.unit.replace('_', ' ')} and" * bool(
                        each.unit and dimension_of(name) != "price"
                    )
                    self.remarks.note(
                        "converted",
                        None,
                        f"{column.header.text!r}{unit} was multiplied by {each.factor:g} to give {name}.",
                    )

    def error(self, record: Record, complaint: str) -> InputError:
        return InputError(f"{self.sheet.options.filename}, row {record.row}: {complaint}")

    def label(self, record: Record) -> str:
        """Its name; or else, as a total's word may stand in any column, all its text."""
        named = record.values.get("name") or record.values.get("code")
        return named or " ".join(
            cell.text
            for cell in record.cells.values()
            if not cell.is_number
            and (cell.column not in self.columns or not self.columns[cell.column].numeric or cell in record.unread)
            and cell.text[0] not in "#="
            and cell.text.lower() not in BLANKS
        )
