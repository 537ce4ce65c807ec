"""The units, factors and currencies that people write in headers, titles and cells."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from carena.constants import DIESEL_KG_M3

LB, HP, CV, GRAVITY = 0.45359237, 0.7456999, 0.7354988, 9.80665


def _spelled(*sizes: tuple[float, str]) -> dict[str, float]:
    return {word: size for size, words in sizes for word in words.split()}


_LENGTHS = _spelled(
    (1, "m metre metres meter meters metro metros"),
    (1e-3, "mm millimetres millimeters milimetros"),
    (1e-2, "cm centimetres centimeters centimetros"),
    (0.3048, "ft feet foot pes"),
    (0.0254, "in inch inches pol polegadas"),
)
_MASSES = _spelled(
    (1, "kg kgs kgf kilo kilos kilogram kilograms kilogrammes quilo quilos quilograma quilogramas"),
    (1e3, "t tf te mt ton tons tonf tonne tonnes metric_ton metric_tons metric_tonnes tonelada toneladas"),
    (1e-3, "g grams gramas"),
    (LB, "lb lbs lbf pound pounds libra libras"),
    (2240 * LB, "lt long_ton long_tons toneladas_longas"),
    (2000 * LB, "short_ton short_tons toneladas_curtas"),
    (1 / GRAVITY, "n newtons"),
    (1e3 / GRAVITY, "kn kilonewtons"),
)
_MOMENTS = {
    name: kg * m
    for mass, kg in _MASSES.items()
    for length, m in _LENGTHS.items()
    if len(mass) <= 5 and len(length) <= 2
    for name in (f"{mass}_{length}", f"{length}_{mass}", f"{mass}_x_{length}", mass + length)
}
# Grams an hour, which only the engine's power turns into grams a kilowatt-hour.
HOURLY_FUEL = _spelled(
    (DIESEL_KG_M3, "l_h l_hr lph litres_h litros_h litros_hora litres_hour liters_hour"),
    (3.785412 * DIESEL_KG_M3, "gal_h gal_hr gph"),
    (1e3, "kg_h kg_hr"),
)
# By the suffix of a field's name: each way of writing a unit, and its size in the field's own.
UNITS: dict[str, dict[str, float]] = {
    "m": _LENGTHS,
    "kg": _MASSES,
    "t": {word: size / 1e3 for word, size in _MASSES.items()},
    "kg_m": _MOMENTS,
    "n_m": {word: size * GRAVITY for word, size in _MOMENTS.items()} | {"nm": 1, "n_m": 1},
    "kw": _spelled((1, "kw bkw kilowatts"), (1e-3, "w"), (HP, "hp bhp shp horsepower"), (CV, "cv ps mhp")),
    "kn": _spelled((1, "kn kt kts knots nos"), (1 / 1.852, "km_h"), (3.6 / 1.852, "m_s"), (1.609344 / 1.852, "mph")),
    "n": {"n": 1, "kgf": GRAVITY, "kn": 1e3},
    "deg": _spelled((1, "deg graus degrees o"), (57.29577951308232, "rad radians radianos")),
    "rpm": _spelled((1, "rpm r_min rev_min 1_min min_1")),
    "g_kwh": HOURLY_FUEL
    | _spelled(
        (1, "g_kwh g_kw_h g_kw_hr g_bkw_hr"),
        (1e3, "kg_kwh"),
        (1 / HP, "g_hph g_hp_h g_bhp_h"),
        (1 / CV, "g_cvh g_cv_h"),
        (1e3 * LB / HP, "lb_hph lb_hp_h lb_hp_hr lb_bhp_hr"),
    ),
    "count": _spelled((1, "un und unid pc pcs pecas ea each off no pax persons pessoas")),
}
# What a price may be for: the unit of a bill's line, and how many of those it is.
PRICE_UNITS = {
    word: (unit, size)
    for unit, sizes in {
        "kg": {word: size for word, size in _MASSES.items() if word not in ("mt", "lt", "n", "kn")},
        "m": _LENGTHS,
        "m2": _spelled((1, "m2 m_2 sqm sq_m"), (0.3048**2, "ft2 sq_ft sqft")),
        "m3": _spelled((1, "m3 m_3"), (0.3048**3, "ft3 cu_ft")),
        "l": _spelled((1, "l litre litres liter liters litro litros")),
        "each": _spelled((1, "each ea un und unid unidade unit pc pcs piece peca cj conjunto set")),
    }.items()
    for word, size in sizes.items()
}

CODES = "USD BRL EUR GBP CAD AUD NZD CHF JPY CNY NOK SEK DKK INR ZAR MZN AOA ARS CLP COP MXN SGD IDR PLN RUB"
CODES += " THB VND MYR PHP KRW HKD TWD AED SAR NGN KES CZK HUF UYU PYG CVE ISK BDT"
_SIGNS = {"R$": "BRL", "US$": "USD", "U$S": "USD", "U$": "USD", "C$": "CAD", "A$": "AUD", "€": "EUR", "£": "GBP"}
SIGN = "|".join(map(re.escape, [*_SIGNS, "$"]))
DOLLARS = "$"  # of no stated country
_CURRENCIES = {code.lower(): code for code in CODES.split()} | {"reais": "BRL", "euro": "EUR", "euros": "EUR"}
_CURRENCIES |= dict.fromkeys(("dollar", "dollars", "dolar", "dolares"), DOLLARS)
_SCALES = _spelled(
    (1e3, "mil milhar milhares thousand thousands k 000 000s 1000 1_000 10_3 103 x1000 x1_000 x10_3 x103"),
    (1e6, "milhao milhoes million millions mi mio 1000000 10_6 106 x10_6 x106"),
)
_FILLERS = frozenset({"em", "in", "de", "of", "per", "por", "x", "all", "unit", "units", "unidade", "unidades"})
# Words that place the origin and the directions where a hull's own axes have them.
_AXES = re.compile(
    "from|above|ab|abv|abl|fwd|forward|the|to|ap|transom|stern|baseline|base|line|keel|bl|cl|centreline|centerline|port"
    "|origin|a|da|do|partir|acima|vante|pr|ppar|espelho|popa|linha|quilha|lb|lc|centro|bombordo|bb|origem"
)
_NUMERALS = _spelled(
    (1, "two three four five six eight ten twelve fifteen twenty thirty forty fifty hundred"),
    (1, "dois duas tres quatro cinco seis oito dez doze quinze vinte trinta quarenta cinquenta cem"),
)
_OF_MASSES = re.compile(r"(?i)\b(pesos?|massas?|weights?|mass|masses)\b[^,;]{0,12}(\b(em|in) |[(\[])k?N\b")
_SAFE_ALONE = frozenset({"mm", "cm", "ft", "kg", "kgf", "lb", "lbs", "kw", "hp", "cv", "tf"})


@dataclass(frozen=True)
class Measure:
    """What a column's numbers are in. `factor` leads to the field's own unit."""

    factor: float | None = None
    unit: str = ""  # as written, or what a price is for
    currency: str = ""

    def over(self, other: "Measure") -> "Measure":
        """With what it leaves unsaid taken from the other."""
        return Measure(self.factor or other.factor, self.unit or other.unit, self.currency or other.currency)

    def contradicts(self, other: "Measure") -> bool:
        currencies = {self.currency, other.currency} - {"", DOLLARS}
        return len({self.factor, other.factor} - {None}) > 1 or len(currencies) > 1


def plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.replace("°", " deg ").replace("·", " ").replace("×", " x "))
    return re.sub(r"[\W_]+", "_", re.sub("[\u0300-\u036f]", "", letters).lower()).strip("_")


def words_of(text: str) -> list[str]:
    """A currency's sign becomes a word, and so does a percent sign."""
    named = re.sub(SIGN, lambda sign: f" {_SIGNS.get(sign[0].upper(), 'dollars')} ", text, flags=re.IGNORECASE)
    return [word for word in plain(named.replace("%", " percent ")).split("_") if word]


@lru_cache(maxsize=256)
def currency_of(text: str) -> str:
    """The three-letter code for a sign or a name; any other text as it is."""
    return _CURRENCIES.get("_".join(words_of(text)), text)


def measure_of(words: list[str], dimension: str) -> Measure | None:
    """None unless every word is understood. A dimension is a key of UNITS, `money`, `price` or `ratio`."""
    if not words:
        return Measure()
    if dimension in ("money", "price"):
        return _money(words, per_unit=dimension == "price")
    if dimension == "ratio":  # "KQ × 10" says that the column holds ten times KQ
        times = re.fullmatch(r"(?:x_?)?(10+)(?:_?x)?|(percent)|(1|adim|adimensional|dimensionless)", "_".join(words))
        return times and Measure(1 / float(times[1] or (100 if times[2] else 1)), " ".join(words))
    sizes = UNITS.get(dimension, {})
    said = [word for word in words if dimension != "m" or not _AXES.fullmatch(word)]
    for kept in (said, [word for word in said if word not in _FILLERS]):
        if (unit := "_".join(kept)) in sizes or not unit:
            return Measure(sizes.get(unit), unit)
    scaled = re.fullmatch("(x?1_?000|x?10_?3|mil|thousands?)_(.+)|(.+)_(x?1_?000|x?10_?3)", unit)
    if scaled and (unit := scaled[2] or scaled[3]) in sizes and dimension in ("kg", "t", "kg_m"):
        return Measure(1e3 * sizes[unit], f"1000 {unit}")
    return None


def _money(words: list[str], *, per_unit: bool) -> Measure | None:
    scale, currency, rest = None, "", []
    for word in words:
        if word in _CURRENCIES:
            currency = currency if currency and _CURRENCIES[word] == DOLLARS else _CURRENCIES[word]
        elif word[0] in "km" and word[1:].upper() in CODES.split():
            scale, currency = 1e3 if word[0] == "k" else 1e6, word[1:].upper()
        elif word not in _FILLERS - {"unit", "unidade"} and (per_unit or word not in ("year", "yr", "ano")):
            rest.append(word)
    for count in range(len(rest), 0, -1):
        # Before a unit, a figure may as well be the quantity that the price is for.
        if (first := "_".join(rest[:count])) in _SCALES and (count == len(rest) or first.isalpha()):
            scale, rest = _SCALES[first], rest[count:]
            break
    if (unit := "_".join(rest)) == "m" and currency and not per_unit:
        return Measure(1e6, "", currency)
    if unit and not (per_unit and unit in PRICE_UNITS):
        return None
    return Measure(scale, unit, currency)


def measures_in(title: str, dimension: str) -> Iterator[Measure]:
    """What a sentence says of a dimension. In "Tug of 15 t" the unit is the figure's, and not the table's."""
    title = re.sub(r"(?i)\b(em|in) (x ?)?1[., ]?000\b", r"\1 thousand ", title)
    text = re.sub(r"\d[\d.,]*\s*-?\s*(?!x)[^\W\d]+\b(?<!KQ)", " ", title)
    words = words_of(re.sub(r"[(\[:;,=]|\b(?:and|e)\b|/(?=\w)(?<=[$€£A-Z]/)", " em ", text.replace("M/", "")))
    if dimension in ("money", "price"):
        yield from _money_in(title, words, per_unit=dimension == "price")
        return
    start = 0
    while start < len(words):
        led = start > 0 and words[start - 1] in ("em", "in")
        count = next(
            (n for n in (3, 2, 1) if start + n <= len(words) and _is_any_unit("_".join(words[start : start + n]))), 0
        )
        unit, start = "_".join(words[start : start + count]), start + max(count, 1)
        closes = start >= len(words) or words[start] == "em"
        clear = len(unit) > 3 or unit in _SAFE_ALONE or (led and (closes or unit in ("t", "m")))
        counted = start - count > 0 and words[start - count - 1] in _NUMERALS
        force = unit in ("n", "kn") and dimension != "kn"  # KN is also a lever
        if unit in UNITS.get(dimension, {}) and clear and not counted and not (force and not _OF_MASSES.search(title)):
            thousands = {"mil", "milhares", "thousand", "thousands"} & set(words[max(start - 3, 0) : start])
            yield Measure(UNITS[dimension][unit] * (1e3 if thousands else 1), "1000 " * bool(thousands) + unit)


def _is_any_unit(word: str) -> bool:
    """Moments apart, as "in t" is no inch-tonne."""
    return not word.startswith("in_") and any(word in sizes for sizes in UNITS.values())


def _money_in(title: str, words: list[str], *, per_unit: bool) -> Iterator[Measure]:
    for before, word in zip(["", *words], words, strict=False):
        if word.isalpha() and len(word) > 2 and (found := _money([word], per_unit=False)):
            yield found
        elif per_unit and before in ("per", "por") and word in PRICE_UNITS:
            yield Measure(unit=word)
    for unit in re.findall(rf"(?:{SIGN}|{CODES.replace(' ', '|')}|reais) ?/ ?(\w+)", title) if per_unit else ():
        yield Measure(unit=plain(unit))
    if re.search(rf"[x×] ?1[., ]?000\b(?![.,]\d)|['’]000|\(000s?\)|(?:{SIGN}) ?(?:000|k)\b|\bk(?:{SIGN})", title):
        yield Measure(1e3)
