"""A CSV file or a workbook as rows of cells, and the numbers in them as people write them."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import dropwhile, pairwise
from typing import Any

from carena.errors import InputError, TooLargeError
from carena.files.code_pages import code_page_doubt
from carena.files.measures import SIGN
from carena.files.unpacking import MOST_CELLS, TABLE_MB, decoded, unpacked
from carena.files.workbooks import Shown, Workbook
from carena.models.tables import TableOptions

_SPACES = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_NUMBER = re.compile(r"[-+]?(\d[\d.,]*|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
_CURRENCY = re.compile(rf" ?({SIGN}) ?")
_NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}  # as East Asian keyboards type them
_GROUPED = r"[-+]?[1-9]\d{{0,2}}(\{0}\d{{3}})+"


@dataclass(frozen=True)
class Cell:
    value: Any  # text, or a workbook's own number
    row: int
    column: int
    label: str = ""  # the unit or currency that a workbook's format shows
    struck: bool = False

    @cached_property
    def text(self) -> str:
        return " ".join(
            unicodedata.normalize("NFC", str(self.value)).replace("\u200b", "").replace("\ufeff", "").split()
        )

    @cached_property
    def digits(self) -> str:
        plain = (
            _SPACES.sub("", _CURRENCY.sub("", self.text.translate(_NARROW)))
            .replace("−", "-")
            .replace("–", "-")
            .lstrip("'")
        )
        plain = re.sub(r"^- |^=\"(.*)\"$", lambda found: found[1] or "-", plain)
        plain = f"-{plain[:-1]}" if plain[-1:] == "-" and plain[:1].isdigit() else plain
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


Cells = dict[int, Cell]  # a row's filled cells, by column


@dataclass(frozen=True)
class Sheet:
    lines: list[Cells]  # without empty rows
    options: TableOptions
    comma_separated: bool = False
    name: str = ""  # in its workbook
    passed_over: tuple[str, ...] = ()  # the workbook's sheets of notes

    @cached_property
    def rows(self) -> list[Cells]:
        """The lines that are no comments."""
        return [row for row in self.lines if not is_comment(row)]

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


def read_sheet(data: bytes, options: TableOptions, *, names_matter: bool = False) -> Sheet:
    """Where names matter, text that looks garbled is refused."""
    data, name = unpacked(data, options.filename, TABLE_MB), options.filename
    if data[:4] == b"\xd0\xcf\x11\xe0":
        raise InputError(f"{name} is an old Excel file, or is encrypted. Save it as XLSX or CSV.")
    if data[:2] == b"PK":
        book = Workbook(data, options)
        return Sheet(_cells(book.rows(), name), options, name=book.sheet_name, passed_over=tuple(book.passed_over))
    if names_matter and not options.encoding and (doubt := code_page_doubt(data)):
        raise InputError(f"{name}, {doubt} Save it as UTF-8, or give the option `encoding`.")
    text = decoded(data, name, options.encoding)
    stated = re.match(r'"?sep=(.)"?\n', text)
    text = "\n" + text[stated.end() :] if stated else text
    try:
        delimiter = stated[1] if stated else _delimiter(text)
        if delimiter == " ":
            text = re.sub(r"(?m)^# +", "#\xa0", re.sub(r"(?m)^ +| +$", "", text))  # a comment's mark is no cell
        rows = _cells(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), name)
    except csv.Error as error:
        raise InputError(f"{name} is not a CSV table ({error}).") from None
    return Sheet(rows, options, comma_separated=delimiter == ",")


def _delimiter(text: str) -> str:
    """The first that splits most lines. A comma comes late, as it may be the decimal mark."""
    lines = [line for line in text.split("\n", 300)[:300] if line.strip() and not line.startswith("#")]
    for delimiter in ("\t", ";", "|", ",", " "):
        if delimiter == "," and (_one_column(lines) or _spaced_decimal_commas(lines)):
            continue
        # Titles and footnotes may outnumber the rows of a short table, but do not split alike.
        widths = [len(row) for row in csv.reader(lines, delimiter=delimiter)]
        alike = delimiter != " " and len(lines) < 30 and any(a == b > 1 for a, b in pairwise(widths))
        if 2 * sum(width > 1 for width in widths) >= max(len(widths), 1) or (
            alike and _splits_off_a_number(lines, delimiter)
        ):
            return delimiter
    return ";"


def _splits_off_a_number(lines: list[str], delimiter: str) -> bool:
    rows = csv.reader(lines, delimiter=delimiter)
    return any(_NUMBER.fullmatch(text.strip()) for row in rows if len(row) > 1 for text in row)


def _one_column(lines: list[str]) -> bool:
    """A header with no comma over numbers with a decimal comma."""
    body = list(dropwhile(lambda line: "," not in line, lines))
    return len(body) < len(lines) and all(
        (cell := Cell(line, 0, 0)).is_number and any(_reads_with(cell.digits, mark) for mark in ".,") for line in body
    )


def _spaced_decimal_commas(lines: list[str]) -> bool:
    """Whether most lines with a comma hold numbers set apart by spaces, with every comma inside one of them."""

    def spaced(words: list[str]) -> bool:
        numbers = [word for word in words if _NUMBER.fullmatch(word) and word[-1] != "," and _reads_with(word, ",")]
        return len(numbers) > 1 and all(word in numbers for word in words if "," in word)

    votes = Counter(spaced(line.split()) for line in lines if "," in line)
    return votes[True] > votes[False]


def _cells(lines: Iterable[Iterable[Any]], filename: str) -> list[Cells]:
    rows, count = [], 0
    for number, line in enumerate(lines, 1):
        values = list(line)
        if (count := count + len(values) + 1) > MOST_CELLS:
            raise TooLargeError(f"{filename} has more than {MOST_CELLS:,} cells.")
        cells = (
            Cell(value.value, number, column, value.label, value.struck)
            if isinstance(value, Shown)
            else Cell(value, number, column)
            for column, value in enumerate(values)
            if value is not None
        )
        if row := {cell.column: cell for cell in cells if cell.text}:
            rows.append(row)
    if all(map(is_comment, rows)):
        raise InputError(f"{filename} is empty.")
    return rows


def first_of(row: Cells) -> Cell:
    return next(iter(row.values()))


def is_comment(row: Cells) -> bool:
    return first_of(row).text.startswith("# ")
