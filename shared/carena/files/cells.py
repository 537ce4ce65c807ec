"""A CSV file or a workbook as rows of cells, and the numbers in them as people write them."""

import csv
import io
import re
import warnings
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from carena.errors import InputError, TooLargeError
from carena.files.unpacking import MOST_CELLS, TABLE_MB, decoded, unpacked
from carena.models.tables import TableOptions

_SPACES = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_NUMBER = re.compile(r"[-+]?(\d[\d.,]*|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
_CURRENCY = re.compile(r"(R\$|US\$|[$€£]) ?| ?€")
_GROUPED = r"[-+]?[1-9]\d{{0,2}}(\{0}\d{{3}})+"


@dataclass(frozen=True)
class Cell:
    value: Any  # text, or a workbook's own number
    row: int
    column: int

    @property
    def text(self) -> str:
        return " ".join(str(self.value).replace("\u200b", "").replace("\ufeff", "").split())

    @property
    def digits(self) -> str:
        plain = _SPACES.sub("", _CURRENCY.sub("", self.text)).replace("−", "-").replace("–", "-").lstrip("'")
        return f"-{plain[1:-1]}" if plain[:1] + plain[-1:] == "()" else plain

    @property
    def is_number(self) -> bool:
        return bool(_NUMBER.fullmatch(self.digits.rstrip("% ")))

    @property
    def name(self) -> str:
        letters, rest = "", self.column + 1
        while rest:
            rest, last = divmod(rest - 1, 26)
            letters = chr(65 + last) + letters
        return f"cell {letters}{self.row}"


@dataclass(frozen=True)
class Sheet:
    rows: list[dict[int, Cell]]  # without empty cells and rows
    options: TableOptions
    comma_separated: bool = False

    def error(self, cell: Cell, complaint: str) -> InputError:
        return InputError(f"{self.options.filename}, {cell.name}: {complaint}")

    def numbers(self, cells: Iterable[Cell]) -> dict[Cell, float]:
        """Read together, since one number such as 0,5 settles how to read another such as 1.234."""
        listed = list(cells)
        for cell in listed:
            if not cell.is_number:
                raise self.error(cell, f"{cell.text[:40]!r} is not a number.")
        written = {cell: cell.digits.rstrip("% ") for cell in listed if isinstance(cell.value, str)}
        mark = {"point": ".", "comma": ",", None: None}[self.options.decimal] or self._decimal_mark(written)
        values = {}
        for cell in listed:
            if cell not in written:
                values[cell] = float(cell.value)
            elif _reads_with(written[cell], mark):
                plain = written[cell].replace("," if mark == "." else ".", "").replace(",", ".")
                values[cell] = float(plain) / (100 if cell.text.endswith("%") else 1)
            else:
                raise self.error(cell, f"{cell.text!r} does not fit the table's decimal mark, {mark!r}.")
        return values

    def _decimal_mark(self, written: dict[Cell, str]) -> str:
        for text in written.values():
            if len(marks := [mark for mark in ".," if _reads_with(text, mark)]) == 1:
                return marks[0]
        for cell, text in written.items():
            if "," in text or ("." in text and not self.comma_separated):
                raise self.error(
                    cell, f"{cell.text!r} could be a decimal or thousands. Set `decimal` to point or comma."
                )
        return "."


def _reads_with(text: str, mark: str) -> bool:
    whole, _, fraction = text.lower().partition("e")[0].partition(mark)
    grouped = re.fullmatch(_GROUPED.format("," if mark == "." else "."), whole)
    return bool(grouped or re.fullmatch(r"[-+]?\d*", whole)) and (fraction.isdigit() or not fraction)


def read_sheet(data: bytes, options: TableOptions) -> Sheet:
    data, name = unpacked(data, options.filename, TABLE_MB), options.filename
    if data[:4] == b"\xd0\xcf\x11\xe0":
        raise InputError(f"{name} is an old Excel file, or is encrypted. Save it as XLSX or CSV.")
    if data[:2] == b"PK":
        return Sheet(_cells(_workbook(data, options), name), options)
    text = decoded(data, name, options.encoding)
    stated = re.match(r'"?sep=(.)"?\n', text)
    text = "\n" + text[stated.end() :] if stated else text
    try:
        delimiter = stated[1] if stated else _delimiter(text)
        if delimiter == " ":
            text = re.sub(r"(?m)^ +| +$", "", text)
        rows = _cells(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), name)
    except csv.Error as error:
        raise InputError(f"{name} is not a CSV table ({error}).") from None
    return Sheet(rows, options, comma_separated=delimiter == ",")


def _delimiter(text: str) -> str:
    """The first that splits most lines. A comma comes late, as it may be the decimal mark."""
    lines = [line for line in text.split("\n", 300)[:300] if line.strip() and not line.startswith("#")]
    for delimiter in ("\t", ";", "|", ",", " "):
        split = Counter(len(row) > 1 for row in csv.reader(lines, delimiter=delimiter))
        if delimiter == "," and (_one_column(lines) or _spaced_decimal_commas(lines)):
            continue
        if split[True] >= max(split[False], 1):
            return delimiter
    return ";"


def _one_column(lines: list[str]) -> bool:
    """A header with no comma over numbers with a decimal comma."""
    return bool(lines) and "," not in lines[0] and all(_NUMBER.fullmatch(line.strip()) for line in lines[1:])


def _spaced_decimal_commas(lines: list[str]) -> bool:
    """Whether most lines with a comma hold numbers set apart by spaces, with every comma inside one of them."""

    def spaced(words: list[str]) -> bool:
        numbers = [word for word in words if _NUMBER.fullmatch(word) and word[-1] != "," and _reads_with(word, ",")]
        return len(numbers) > 1 and all(word in numbers for word in words if "," in word)

    votes = Counter(spaced(line.split()) for line in lines if "," in line)
    return votes[True] > votes[False]


def _cells(lines: Iterable[Iterable[Any]], filename: str) -> list[dict[int, Cell]]:
    rows, count = [], 0
    for number, line in enumerate(lines, 1):
        values = list(line)
        if (count := count + len(values) + 1) > MOST_CELLS:
            raise TooLargeError(f"{filename} has more than {MOST_CELLS:,} cells.")
        cells = (Cell(value, number, column) for column, value in enumerate(values) if value is not None)
        if (row := {cell.column: cell for cell in cells if cell.text}) and not next(iter(row.values())).text.startswith(
            "# "
        ):
            rows.append(row)
    if not rows:
        raise InputError(f"{filename} is empty.")
    return rows


def _workbook(data: bytes, options: TableOptions) -> Iterable[Iterable[Any]]:
    from openpyxl import load_workbook  # here, as it is slow to import

    try:
        with warnings.catch_warnings(action="ignore"):
            books = [load_workbook(io.BytesIO(data), read_only=True, data_only=values) for values in (True, False)]
        names = [sheet.title for sheet in books[0].worksheets if sheet.sheet_state == "visible"]
        filled = [
            name for name in names if any(any(row) for row in books[0][name].iter_rows(max_row=50, values_only=True))
        ]
        if (options.sheet or "") not in names and (options.sheet or len(filled) != 1):
            raise InputError(f"{options.filename} has the sheets {', '.join(names)}. Name one with the option `sheet`.")
        sheets = [book[options.sheet or filled[0]] for book in books]
        for sheet in sheets:
            sheet.reset_dimensions()  # some programs write them wrong
        # A formula that was never calculated shows as its text, and not as an empty cell.
        for values, formulas in zip(*(sheet.iter_rows(values_only=True) for sheet in sheets), strict=False):
            yield [formula if value is None else value for value, formula in zip(values, formulas, strict=False)]
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise InputError(f"{options.filename} is not a readable XLSX workbook ({type(error).__name__}).") from None
