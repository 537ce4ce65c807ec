"""The methods by name, and the choice among them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from carena.arrays import Floats
from carena.models.resistance.curve import Method, ResistanceOptions
from carena_resistance import holtrop, savitsky, series, slender_body, unified
from carena_resistance.craft import Craft
from carena_resistance.parts import Parts
from carena_resistance.rivers import correct_for_depth


@dataclass(frozen=True)
class Entry:
    calculate: Callable[[Craft, Floats, ResistanceOptions], Parts]
    source: str
    valid_range: str
    rms_error: float | None  # in docs/validation.md; None where no tank test is in range, or it has its own band
    knows_depth: bool = False


_HOLTROP = "C_P 0.55–0.85, L/B 3.9–9.5, B/T 2.1–4, "
METHODS: dict[Method, Entry] = {
    "unified": Entry(
        unified.resistance,
        "Michell (1898), Sretensky (1937), Savitsky (1964), ITTC-1957",
        "L/B 2.7–15, L/∇^⅓ 4.3–9.6, C_P 0.45–0.87, Fn to 1.05, and Fn∇ to 5.8 with a hard chine",
        None,
        True,
    ),
    "slender_body": Entry(
        slender_body.resistance,
        "Michell (1898), Sretensky (1937), ITTC-1957",
        "L/B over 5.5, B/T to 3.5, Fn to 1.2",
        0.06,
        True,
    ),
    "holtrop": Entry(holtrop.resistance, "Holtrop (1984)", _HOLTROP + "Fn to 0.85", 0.07),
    "holtrop_1982": Entry(
        partial(holtrop.resistance, edition=1982), "Holtrop & Mennen (1982)", _HOLTROP + "Fn to 0.45", 0.07
    ),
    "savitsky": Entry(savitsky.resistance, "Savitsky (1964)", "C_v 0.6–13, trim 2–15°, λ to 4, deadrise to 30°", 0.10),
    "mercier_savitsky": Entry(series.mercier_savitsky, "Mercier & Savitsky (1973)", "Fn∇ 1–2", 0.07),
    "southampton": Entry(
        series.southampton, "Molland, Turnock & Hudson (2011)", "NPL form, Fn 0.4–1, L/∇^⅓ 6.3–9.5", None
    ),
    "howe": Entry(series.howe, "Howe's barge-tow formula", "barge tows, Fn to 0.2", None, True),
    "measured": Entry(series.measured, "stated measurements", "the measured speeds", None),
}


def parts_by(method: Method, craft: Craft, v: Floats, options: ResistanceOptions) -> Parts:
    entry = METHODS[method]
    if method == "howe" or (method == "measured" and options.measured and options.measured.scale == 1):
        return entry.calculate(craft, v, options)  # both already hold the channel
    return correct_for_depth(
        lambda speeds: entry.calculate(craft, speeds, options), craft, v, options, knows_depth=entry.knows_depth
    )


def choose(spec_method: Method | None, options: ResistanceOptions) -> tuple[Method, str | None]:
    """The method, and why `auto` took it."""
    if spec_method:
        return spec_method, None
    if options.measured:
        return "measured", "Measurements were given."
    return "unified", "One method serves every hull, from a crawl to planing."
