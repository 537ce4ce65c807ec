"""The two languages: texts, the labels and units of fields, and number forms."""

import json
import math
import re
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import Any

from carena.checks.stability import OWN_LIMIT
from carena.errors import Problem
from carena.models.exports import Language
from carena.models.findings import Check, key_of

SIGNIFICANT = 4
NUMBER = re.compile(r"-?\d+\.\d+")
NO_NUMBER = re.compile(r"\d.*[a-z]{4}|(plating|stringers|frames|girders)$")
IDLE_REMEDY = re.compile(r"Remove it, or change (\S+)\.")  # the path stays as it is


@cache
def _table(name: str) -> Any:
    """The web page reads the same files."""
    return json.loads((files("carena_gateway") / "web" / f"{name}.json").read_text(encoding="utf-8"))


# Units by a field's ending, longest first; and the names that are not spelled as their field is.
UNITS: dict[str, str] = _table("fields")["units"]
SPELLED: dict[str, str] = _table("fields")["spelled"]
# The unit in which a force is shown, and the fixed decimals by a field's name or else by its unit.
SHOWN_IN: dict[str, tuple[str, float]] = _table("fields")["shown_in"]
DECIMALS: dict[str, int] = _table("fields")["decimals"]


@cache
def _patterns(table: str) -> list[tuple[re.Pattern[str], str]]:
    """An entry with {} stands for many texts. The one with most words of its own comes first."""
    entries = sorted(_table(table).items(), key=lambda each: -len(each[0].replace("{}", ""))) if table != "en" else ()
    return [(re.compile("(.+?)".join(map(re.escape, key.split("{}")))), text) for key, text in entries if "{}" in key]


def decimals(magnitude: float) -> int:
    """For four significant digits, and at most three decimals."""
    return min(max(SIGNIFICANT - 1 - math.floor(math.log10(abs(magnitude) or 1)), 0), 3)


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def unit_of(field: str) -> str:
    return "" if field in SPELLED else next((unit for ending, unit in UNITS.items() if field.endswith(ending)), "")


def places_of(field: str, unit: str, largest: float) -> int:
    """A quantity's fixed decimals. They give way only where a whole column would show hardly a digit."""
    if (fixed := DECIMALS.get(field, DECIMALS.get(unit))) is None:
        return decimals(largest)
    return min(fixed + 2, 3) if 0 < largest < 5 * 10.0**-fixed and fixed < 3 and unit != "°" else fixed


class Words:
    def __init__(self, language: Language) -> None:
        self.language, self.untranslated = language, set[str]()
        self._names: dict[str, str] = {}
        self._catalogue: dict[str, str] = _table(language) if language != "en" else {}
        self._criteria: dict[str, list[str]] = _table(f"checks.{language}") if language != "en" else {}

    def __call__(self, text: str) -> str:
        """One of Carena's own texts."""
        if self._catalogue and text not in self._catalogue and self.name(text) == text and re.search("[a-z]{3}", text):
            self.untranslated.add(text)
        return self.name(text)

    def name(self, text: str) -> str:
        """A name that may be the user's, which then stays as it is. A list goes piece by piece."""
        if text not in self._names:
            self._names[text] = self._translate_name(text)
        return self._names[text]

    def _translate_name(self, text: str) -> str:
        if (text := SPELLED.get(text, text)) in self._catalogue:
            return self._catalogue[text]
        if idle := IDLE_REMEDY.fullmatch(text) if self._catalogue else None:
            return self._catalogue["Remove it, or change"] + f" {idle[1]}."
        for joint in ("; ", ", ", " + ", ": "):
            if joint in text and (pieces := joint.join(map(self.name, text.split(joint)))) != text:
                return pieces
        fitting = [(found, own) for pattern, own in _patterns(self.language) if (found := pattern.fullmatch(text))]
        # In "bulkhead 1 plating", "1 plating" is no number of a bulkhead.
        for found, translation in sorted(fitting, key=lambda each: any(map(NO_NUMBER.match, each[0].groups()))):
            parts = [part.replace(".", ",") if part[0].isdigit() else self.name(part) for part in found.groups()]
            if all(new != old or old[0].isdigit() for new, old in zip(parts, found.groups(), strict=True)):
                return translation.format(*parts)
        return text

    def check_names(self, checks: list[Check]) -> str:
        """Each criterion once."""
        return ", ".join(dict.fromkeys(self.check(each)[0] for each in checks))

    def check(self, check: Check) -> tuple[str, str]:
        """Its name and its remedy. A limit of the user's keeps the name that the user gave it."""
        if not self._catalogue:
            return check.name, check.remedy
        if check.code and check.key not in self._criteria:
            self.untranslated.add(check.code)
        name, remedy = self._criteria.get(check.key, (check.name, check.remedy))
        return check.name if check.key == OWN_LIMIT.key else name, remedy

    def criteria(self, codes: Iterable[str], names: Iterable[str]) -> list[str]:
        """Of failed checks. A result of release 0.1 has their names alone."""
        keys = [code.partition(".")[2] for code in codes] or list(map(key_of, names))
        if not (self._criteria and all(key in self._criteria and key != OWN_LIMIT.key for key in keys)):
            return list(names)
        return list(dict.fromkeys(self._criteria[key][0] for key in keys))

    def label(self, field: str) -> tuple[str, str]:
        """A field's name in words, and its unit."""
        suffix = "" if field in SPELLED else next((each for each in UNITS if field.endswith(each)), "")
        stem = field.removesuffix(suffix)
        words = SPELLED.get(stem) or " ".join(SPELLED.get(word, word) for word in stem.split("_"))
        return self(words), self.unit(UNITS.get(suffix, ""))

    def unit(self, unit: str) -> str:
        unit = {"deg": "°", "m2": "m²", "m3": "m³"}.get(unit, unit)
        return self._catalogue.get(unit, unit)

    def quantity(self, field: str, value: float) -> str:
        """With its unit."""
        unit, factor = SHOWN_IN.get(unit_of(field), (unit_of(field), 1))
        figure = self.number(factor * value, places_of(field, unit, abs(factor * value)))
        return f"{figure}{'' if unit == '°' else ' '}{self.unit(unit)}".strip()

    def message(self, text: str) -> str:
        """An error or a line of progress. What it quotes of the user's stays as it is."""
        if not self._catalogue:
            return text
        if "\n" in text:
            return "\n".join(map(self.message, text.split("\n")))
        if known := _table(f"errors.{self.language}").get(text) or self._catalogue.get(text):
            return str(known)
        for pattern, translation in _patterns(f"errors.{self.language}"):
            if found := pattern.fullmatch(text):
                parts = (
                    part.replace(".", ",") if NUMBER.fullmatch(part) else self.message(part) for part in found.groups()
                )
                return translation.format(*parts)
        return self.name(text) if " " in text else text

    def problem(self, problem: Problem) -> Problem:
        return problem.model_copy(update={"detail": self.message(problem.detail)})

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
