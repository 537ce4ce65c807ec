"""What the headers and the title of a table of offsets say, in English or Portuguese."""

import re
from dataclasses import dataclass
from functools import lru_cache

from carena.files.cells import Cell
from carena.files.sections.lengths import METRES, UNIT_WORDS, fold, length_in

_ROLES = {
    "waterline": r"w\.? ?l\.?s?|water ?lines?|l\.?a\.?|l\.?d\.?a|linhas? ?(?:d.? ?|de )?agua",
    "buttock": r"butt(?:ock)?s?|b(?= ?\d)|(?:planos?|linhas?) d[eo] alto|alto",
    "station": r"stations?|st[an]?\.?|frames?|fr\.?|sections?|ordinates?|mou?lds?|balizas?|bal\.?|estac(?:ao|oes)"
    r"|est\.?|cavernas?|sec(?:c?ao|oes)",
    "y": r"y|half.? ?(?:breadth|beam|width)s?|h\.?/?b\.?|breadths?|widths?|(?:meias?|semi).? ?(?:boca|largura)s?"
    r"|larguras?|bocas?|transvers(?:e|al)",
    "z": r"z|h|heights?|hts?\.?|alturas?|cotas?|vertical|elevations?",
    "x": r"x|length|distances?|dist\.?|positions?|pos\.?|locations?|posicao|distancia|abscissas?|comprimento"
    r"|longitudinal",
    "remark": r"diag(?:onal|onals|onais)?\.?|notes?|notas?|remarks?|comments?|obs\.?|observac(?:ao|oes)|descri\w+"
    r"|tota(?:l|ls|is)|sums?|somas?|areas?",
    "index": r"n[o.]?|nr|num(?:ber|ero)?|id|points?|pontos?|pt",
}
# From the keel up. A centreline has no half-breadth.
FAMILIES = {
    "keel": r"keel|quilha|profile|perfil|fairbody|stem|roda",
    "bottom": r"bottom|fundo|rabbet|rebate|alefriz",
    "chine": r"chines?|quinas?|knuckle|bilge|bojo|encolamento",
    "sheer": r"sheer(?:line)?|gunwale|gunnel|deck|rail|bulwark|borda|tosado|tosamento|conves|amurada",
}
_CENTRELINE = r"cent(?:re|er)(?: ?line)?|c\.?l\.?|crown|centro|l\.?c\.?"
_ENDS = {
    "bow": r"f\.?p\.?|p\.?p?\.?a?v\.?|av|bow|stem|proa|roda(?: de proa)?",
    "stern": r"a\.?p\.?|p\.?p?\.?a?r\.?|ar|stern|transom|popa|espelho",
}
_AXIS_OF = {"x": "x", "y": "y", "z": "z", "station": "x", "waterline": "z"}
_DATUM = r"(?:above|below|from|acima|abaixo|a partir|desde)\b[^(\[,;]*"
_FILLER = r"of|at|the|in|to|d[aeo]s?|em|n[ao]|line|linha"
_FIGURE = r"\d+-\d+-\d+|\d+ ?' ?-? ?\d+(?: \d+/\d+)? ?\"|(?:\d+ )?\d+/\d+|\d*[.,]?\d+"
_UNIT = "|".join(sorted(UNIT_WORDS, key=len, reverse=True))
_LENGTH = rf"((?:{_FIGURE})(?: ?(?:{_UNIT})(?![a-z]))?)"
_SPACING = r"spac(?:ing|ed)|intervals?|apart|every|espac\w+|intervalos?|a cada|distancia entre|equidist\w+|passo"


def _word(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])(?:{pattern})(?![a-z])")


_ROLE_WORDS = {role: _word(pattern) for role, pattern in _ROLES.items()}
_UNIT_WORD = re.compile(rf"(?<![a-z])(?:{_UNIT})(?![a-z])")


@dataclass(frozen=True)
class Label:
    roles: frozenset[str] = frozenset()
    unit: str | None = None
    figure: str | None = None  # the 2 of "WL 2"
    family: str | None = None
    name: str = ""  # the words that are left, which name a line
    centreline: bool = False
    end: str | None = None

    @property
    def is_figure(self) -> bool:
        """Whether it is a figure with at most a word for what it counts."""
        return self.figure is not None and not self.name


def _units_in(text: str) -> list[re.Match[str]]:
    """The word "in" is a unit only where it ends a phrase, and a quote only in brackets."""
    return [
        found
        for found in _UNIT_WORD.finditer(text)
        if (found[0] != "in" or re.match(r"\.? *($|[)\],;])", text[found.end() :]))
        and (found[0] not in "'\"" or text[found.start() - 1 : found.start()] in ("(", "["))
    ]


def _unit_in(text: str) -> str | None:
    return next((UNIT_WORDS[found[0]] for found in _units_in(text)), None)


@lru_cache(maxsize=4096)
def label_of(written: str) -> Label:
    text = fold(written).replace("_", " ").strip()
    end = next((end for end, words in _ENDS.items() if re.search(rf"(^|\()(?:{words})\)?($| ?\(|\s\d)", text)), None)
    if re.fullmatch(r"b\.?l\.?|base ?(line)?|l\.?b\.?|linha de base", text):
        return Label(frozenset({"waterline"}), figure="0")
    unit, rest, roles = _unit_in(text), re.sub(rf"(?<![a-z]){_DATUM}", " ", text), set()
    rest = re.sub(r"1/2 ?(?=b|w)", "half ", rest)
    for role, words in _ROLE_WORDS.items():
        rest, count = words.subn(" ", rest)
        roles |= {role} if count else set()
    if roles and roles <= {"z", "y", "index"} and re.search(r"[a-z]\d", text) and "z" not in roles:
        roles.add("numbered_line")
    figures = list(re.finditer(rf"-?(?:\d[\d.,]*\d(?![-/' \d])|{_FIGURE})(?: ?['\"])?", rest))
    rest = re.sub(r"\(.*?\)|\[.*?\]", " ", rest) if not any(re.search(f, rest) for f in FAMILIES.values()) else rest
    centreline = bool(_word(_CENTRELINE).search(rest))
    rest = _word(_FILLER).sub(" ", _UNIT_WORD.sub(" ", rest))
    family = next((family for family, words in FAMILIES.items() if _word(words).search(rest)), None)
    name = " ".join(re.findall(r"[a-z]+|\d+", rest))
    counted = len(figures) == 1 or (len(figures) == 2 and re.search(r"[(\[=]", text))
    if (
        counted
        and not re.search("[a-z]", name)
        and not re.search(r"s (at|de|@) ", text)
        and "numbered_line" not in roles
    ):
        return Label(frozenset(roles), unit, figures[-1][0], end=end)
    return Label(frozenset(roles - {"numbered_line"}), unit, None, family, name, centreline, end)


@dataclass(frozen=True)
class Stated:
    """A length in a title."""

    value: float
    unit: str | None

    def metres(self, unit: str) -> float:
        return self.value * METRES[self.unit or unit]


@dataclass(frozen=True)
class Title:
    text: str
    units: dict[str, set[str]]  # by the axis that they are given for, or "" for all
    spacings: dict[str, Stated]  # by "station", "waterline" or "buttock"
    between_perpendiculars: Stated | None


def _stated(written: str, clause: str) -> Stated | None:
    if (length := length_in(Cell(written, 0, 0))) is None:
        return None
    unit = length.unit or _unit_in(clause)
    if length.parts:
        return Stated(length.parts[0] + (length.parts[1] + length.parts[2] / 8) / 12, "ft")
    if isinstance(length.figure, float):
        return Stated(length.figure, unit)
    digits = length.figure.text
    thousands = unit == "mm" and re.fullmatch(r"[1-9]\d?[.,]\d{3}", digits)
    return Stated(float(digits.replace(",", ".")) * (1000 if thousands else 1), unit)


def _spacings(line: str) -> dict[str, Stated]:
    """Each of "stations" and "waterlines" takes the nearest length that is not a count or the end of a range."""
    line = re.sub(r"(?<![\d.,-])\d+ ?(?:to|a|ate|-|\.\.) ?\d+(?![-\d.,/]| ?(?:mm?|cm|ft|in)\b)", " ", line)
    subjects = sorted(
        (found.start(), role)
        for role in ("station", "waterline", "buttock")
        for found in _ROLE_WORDS[role].finditer(line)
    )
    spacings: dict[str, Stated] = {}
    waiting: list[str] = []
    for index, (start, role) in enumerate(subjects):
        last = index == len(subjects) - 1
        clause = line[start : None if last else subjects[index + 1][0]]
        before = re.search(rf"{_LENGTH} (?:between|entre) (?:as )?$", line[:start])
        clause = re.split(r"(?<![a-z])(?:loa|lbp|lpp|beam|boca|draft|calado|length|comprimento)(?![a-z])", clause)[0]
        found = [
            each
            for each in re.finditer(rf"(?<![a-z\d.,]){_LENGTH}", clause)
            if last or clause[each.end() :].strip() or not each[1].isdigit()
        ]
        with_unit = [each for each in found if re.search(r"[a-z'\"]", each[1])]
        chosen = before or next(iter(with_unit or found), None)
        is_spacing = before or re.search(_SPACING, line) or re.search(r"s ?(at|@|de) ?\d", clause)
        if chosen and is_spacing and (stated := _stated(chosen[1], clause)) and stated.value > 0:
            spacings |= {each: stated for each in [*waiting, role] if each not in spacings}
        waiting = [role] if re.fullmatch(r"\S+( \S+)? (and|e|&) ", clause) and not chosen else []
    return spacings


def read_title(lines: list[str]) -> Title:
    units: dict[str, set[str]] = {}
    spacings: dict[str, Stated] = {}
    between = None
    for line in (fold(line).replace("_", " ") for line in lines):
        spacings = _spacings(line) | spacings
        if found := re.search(rf"(?:\b(?:lbp|lpp)\b|(?:between|entre) perpendicular\w*)\D{{0,12}}{_LENGTH}", line):
            between = _stated(found[1], line)
        line = re.sub(r"f(?:ee)?t\W+(?:and )?in(?:ch(?:es)?)?\b|pes\W+(?:e )?pol\w*", "feet", line)
        line = re.sub(rf"[(\[](?:{_UNIT})[)\]]\W*(?=\d)", " ", line)  # the unit of a particular
        for clause in re.split(r"[;,.](?!\d)|(?<=\))", re.sub(rf"(?:{_FIGURE})[ ,;]*(?:{_UNIT})(?![a-z])", " ", line)):
            start = 0
            for found in _units_in(clause):
                subject, start = clause[start : found.start()], found.end()
                axes = {axis for role, axis in _AXIS_OF.items() if _ROLE_WORDS[role].search(subject)}
                for axis in [] if re.search(_SPACING, subject) else axes or {""}:
                    units.setdefault(axis, set()).add(UNIT_WORDS[found[0]])
    return Title(fold(" ".join(lines)), units, spacings, between)
