"""Which field a column's header means, and in what unit."""

import re
import unicodedata
from collections.abc import Iterable

# By the suffix of a field's name: each way of writing a unit, and its size in the field's own.
UNITS: dict[str, dict[str, float]] = {
    "m": {"m": 1, "mm": 1e-3, "cm": 1e-2, "ft": 0.3048, "in": 0.0254},
    "kg": {"kg": 1, "kgf": 1, "t": 1e3, "ton": 1e3, "tonnes": 1e3, "g": 1e-3, "lb": 0.45359237},
    "t": {"t": 1, "ton": 1, "tonnes": 1, "kg": 1e-3, "kgf": 1e-3},
    "kw": {"kw": 1, "bkw": 1, "w": 1e-3, "hp": 0.7456999, "bhp": 0.7456999, "cv": 0.7354988},
    "kn": {"kn": 1, "kt": 1, "knots": 1, "nos": 1, "km_h": 1 / 1.852, "m_s": 3.6 / 1.852},
    "n": {"n": 1, "kgf": 9.80665, "kn": 1e3},
    "deg": {"deg": 1, "graus": 1, "degrees": 1, "o": 1, "rad": 57.29577951308232},
    "rpm": {"rpm": 1},
    "g_kwh": {"g_kwh": 1},
}
SYNONYMS = {
    "name": "nome item descricao description embarcacao vessel motor engine modelo model",
    "group": "grupo",
    "mass": "massa peso weight",
    "vcg": "kg zg",
    "lcg": "xg",
    "tcg": "yg",
    "length": "l loa comprimento",
    "beam": "b boca breadth",
    "depth": "d pontal",
    "draft": "t calado draught",
    "passengers": "passageiros pax capacidade capacity",
    "speed": "velocidade v",
    "power": "potencia",
    "rated": "rotacao rpm",
    "fuel": "consumo sfc",
    "heel": "banda angulo angle inclinacao",
    "displacement": "deslocamento",
    "price": "preco valor custo cost",
    "code": "codigo",
    "unit": "unidade",
    "currency": "moeda",
    "year": "ano",
    "cash_flow": "fluxo fluxo_de_caixa cash_flows amount valor",
    "x": "station baliza",
    "y": "half_breadth meia_boca",
    "z": "height altura waterline",
}


def plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.replace("°", "deg")).encode("ascii", "ignore").decode()
    return re.sub(r"[^a-z0-9]+", "_", letters.lower()).strip("_")


def field_of(header: str, fields: Iterable[str]) -> tuple[str, float | None] | None:
    """The field, and the factor to its unit; a factor of None for a unit that is not known."""
    whole, names = plain(header), list(fields)
    if whole in names:
        return whole, 1
    bracketed = re.fullmatch(r"(.+?)\s*[(\[](.*)[)\]]", header.strip())
    for field in names:
        unit = next((unit for unit in sorted(UNITS, key=len, reverse=True) if field.endswith(f"_{unit}")), None)
        stem, factors = field.removesuffix(f"_{unit}"), UNITS.get(unit or "", {})
        for word in (stem, *SYNONYMS.get(stem, "").split()):
            if whole == word:
                return field, 1
            if (written := whole.removeprefix(f"{word}_")) in factors and written != whole:
                return field, factors[written]
            if bracketed and plain(bracketed[1]) == word:
                return field, None if unit else 1
    return None
