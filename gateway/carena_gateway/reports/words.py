"""The two languages: texts, the labels and units of fields, and number forms."""

import json
import math
import re
from functools import cache
from importlib.resources import files
from typing import Any

from carena.models.exports import Language

SIGNIFICANT = 4


@cache
def _table(name: str) -> Any:
    """The web page reads the same files."""
    return json.loads((files("carena_gateway") / "web" / f"{name}.json").read_text(encoding="utf-8"))


# Units by a field's ending, longest first; and the names that are not spelled as their field is.
UNITS: dict[str, str] = _table("fields")["units"]
SPELLED: dict[str, str] = _table("fields")["spelled"]


@cache
def _patterns(language: Language) -> list[tuple[re.Pattern[str], str]]:
    """An entry with {} stands for many names."""
    entries = _table(language).items() if language != "en" else ()
    return [(re.compile("(.+?)".join(map(re.escape, key.split("{}")))), text) for key, text in entries if "{}" in key]


def decimals(magnitude: float) -> int:
    """For four significant digits, and at most three decimals."""
    return min(max(SIGNIFICANT - 1 - math.floor(math.log10(abs(magnitude) or 1)), 0), 3)


class Words:
    def __init__(self, language: Language) -> None:
        self.language, self.untranslated = language, set[str]()
        self._catalogue: dict[str, str] = _table(language) if language != "en" else {}

    def __call__(self, text: str) -> str:
        """One of Carena's own texts."""
        if self._catalogue and text not in self._catalogue and self.name(text) == text and re.search("[a-z]{3}", text):
            self.untranslated.add(text)
        return self.name(text)

    def name(self, text: str) -> str:
        """A name that may be the user's, which then stays as it is. A list goes piece by piece."""
        if (text := SPELLED.get(text, text)) in self._catalogue:
            return self._catalogue[text]
        for joint in ("; ", ", ", " + ", ": "):
            if joint in text and (pieces := joint.join(map(self.name, text.split(joint)))) != text:
                return pieces
        for pattern, translation in _patterns(self.language):
            if found := pattern.fullmatch(text):
                parts = [part.replace(".", ",") if part[0].isdigit() else self.name(part) for part in found.groups()]
                if all(new != old or old[0].isdigit() for new, old in zip(parts, found.groups(), strict=True)):
                    return translation.format(*parts)
        return text

    def label(self, field: str) -> tuple[str, str]:
        """A field's name in words, and its unit."""
        suffix = "" if field in SPELLED else next((each for each in UNITS if field.endswith(each)), "")
        stem = field.removesuffix(suffix)
        words = SPELLED.get(stem) or " ".join(SPELLED.get(word, word) for word in stem.split("_"))
        return self(words), self.name(UNITS.get(suffix, ""))

    def heading(self, field: str, unit: str | None = None) -> str:
        label, own = self.label(field)
        unit = own if unit is None else unit
        return f"{label} ({unit})" if unit else label

    def number(self, value: float, places: int | None = None) -> str:
        if places is None:
            places = 0 if isinstance(value, int) else decimals(value)
        text = f"{value:z,.{places}f}".replace("-", "−")
        return text.translate(str.maketrans(",.", ".,")) if self._catalogue else text

    def plain(self, value: float) -> str:
        """With no trailing zeros."""
        return self.number(value, next((n for n in range(7) if abs(round(value, n) - value) < 1e-9), 7))
