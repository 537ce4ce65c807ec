"""Lengths as boatbuilders write them: 2-6-4, 2' 6½", 6 1/2, 450 mm."""

import re
import unicodedata
from typing import NamedTuple

from carena.files.cells import Cell

METRES = {"m": 1.0, "mm": 1e-3, "cm": 1e-2, "ft": 0.3048, "in": 0.0254}
UNIT_WORDS = {
    word: unit
    for unit, words in {
        "m": "m metre metres meter meters metro metros",
        "mm": "mm millimetre millimetres millimeter millimeters milimetro milimetros",
        "cm": "cm centimetre centimetres centimeter centimeters centimetro centimetros",
        "ft": "ft feet foot pes '",
        "in": 'in inch inches pol polegada polegadas "',
    }.items()
    for word in words.split()
}
_BLANK = re.compile(r"[-–—_.*]+|n/?[ad]|#n/[ad]|nan|null|none", re.IGNORECASE)
_MIXED = r"(?:\d+[ -])?\d+/[1-9]\d*"
_DASHED = re.compile(r"(-?)(\d+) ?- ?(\d{1,2})(?: ?- ?(\d{1,2}(?:[.,]5)?))? ?([-+]?)")
_FEET = re.compile(rf"(-?)(\d+) ?(?:'|ft)[ -]*({_MIXED}|\d+(?:[.,]\d+)?) ?(?:\"|in)?")
_DASHED_FRACTION = re.compile(r"(-?)(\d+)-(\d+[ -]\d+/[1-9]\d*)\"?")
_WITH_UNIT = re.compile(rf"([-+]?(?:{_MIXED}|[\d.,]*\d\.?)) ?({'|'.join(UNIT_WORDS)})?\.?")
_SIGNS = str.maketrans({"′": "'", "’": "'", "″": '"', "”": '"', "–": "-", "−": "-", "‐": "-", "‑": "-", "⁄": "/"})


class Length(NamedTuple):
    figure: float | Cell  # a cell where the table's decimal mark is needed to read it
    unit: str | None = None
    parts: tuple[float, ...] = ()  # of a figure such as 2-6-4; `figure` is then its sign


def fold(text: str) -> str:
    """In small letters, without accents, and with plain signs and fractions."""
    if not text.isascii():
        text = unicodedata.normalize("NFKD", re.sub(r"(?<=\d)([¼-¾⅐-⅞])", r" \1", text.translate(_SIGNS)))
        text = "".join(letter for letter in text if not unicodedata.combining(letter)).translate(_SIGNS)
    return text.lower().replace("''", '"')


def is_blank(cell: Cell) -> bool:
    return bool(_BLANK.fullmatch(cell.text))


def _mixed(text: str) -> float:
    if found := re.fullmatch(r"([-+]?)(?:(\d+)[ -])?(\d+)/(\d+)", text):
        return (-1 if found[1] == "-" else 1) * (int(found[2] or 0) + int(found[3]) / int(found[4]))
    return float(text.replace(",", "."))


def length_in(cell: Cell) -> Length | None:
    """None if the cell holds anything else."""
    if cell.is_number:
        return Length(cell)
    text = fold(cell.text).lstrip("'")
    if found := _DASHED.fullmatch(text):
        nudge = {"+": 0.5, "-": -0.5, "": 0}[found[5]]  # half an eighth
        parts = [_mixed(part) for part in found.groups()[1:4] if part]
        return Length(-1.0 if found[1] else 1.0, "ft", (*parts, nudge))
    if found := _FEET.fullmatch(text) or _DASHED_FRACTION.fullmatch(text):
        return Length((-1 if found[1] else 1) * (int(found[2]) + _mixed(found[3]) / 12), "ft")
    if found := _WITH_UNIT.fullmatch(text):
        figure = _mixed(found[1]) if "/" in found[1] else Cell(found[1], cell.row, cell.column)
        if isinstance(figure, float) or figure.is_number:
            return Length(figure, UNIT_WORDS.get(found[2]))
    return None


def dashed_feet(parts: tuple[float, ...], title: str) -> float | None:
    """Feet, inches and eighths, or what the title says they are. None if a part is too large for that."""
    *figures, nudge = parts
    per_inch = 16 if re.search(r"sixteenth|16th|dezesseis", title) else 8
    if (
        len(figures) == 2
        and re.search(r"eighth|8th|oitavo|sixteenth|16th", title)
        and not re.search(r"\b(f(ee)?t|pes)\b", title)
    ):
        figures = [*divmod(figures[0], 12), figures[1]]
    feet, inches, fraction = [*figures, 0][:3]
    return feet + (inches + (fraction + nudge) / per_inch) / 12 if inches < 12 and fraction < per_inch else None
