"""The methods by name, and the choice among them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena.models.resistance.curve import Method, ResistanceOptions
from carena_resistance import holtrop, savitsky, series, slender_body
from carena_resistance.craft import Craft
from carena_resistance.parts import Parts
from carena_resistance.rivers import corrected


@dataclass(frozen=True)
class Entry:
    calculate: Callable[[Craft, Floats, ResistanceOptions], Parts]
    source: str
    valid_range: str
    rms_error: float | None  # over all its points in docs/validation.md; None where no tank test is in range
    knows_depth: bool = False


_HOLTROP = "C_P 0.55–0.85, L/B 3.9–9.5, B/T 2.1–4, "
METHODS: dict[Method, Entry] = {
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
    return corrected(
        lambda speeds: entry.calculate(craft, speeds, options), craft, v, options, knows_depth=entry.knows_depth
    )


def _step(x: Floats | float, start: float, end: float) -> Floats:
    share = np.clip((x - start) / (end - start), 0, 1)
    return share**2 * (3 - 2 * share)


def choose(c: Craft, v: Floats, options: ResistanceOptions) -> tuple[dict[Method, Floats], str]:
    """Each method's weight at each speed, and why. The weights are smooth in speed and in the hull's form."""
    if options.measured:
        return {"measured": np.ones_like(v)}, "Measurements were given."
    Fn_vol, ratio = v / np.sqrt(G * c.volume ** (1 / 3)), c.L / c.B
    planing = c.hard_chine * _step(ratio, 7.5, 5.5) * _step(Fn_vol, 1.0, 1.6)
    # Thin-ship theory needs a narrow hull. It needs a fine bow too, but past Holtrop's speeds it is the better guess.
    fine = np.maximum(_step(c.i_E or 0, 35, 25) * _step(c.C_B, 0.85, 0.75), _step(v / np.sqrt(G * c.L), 0.55, 0.85))
    slender = _step(ratio, 4.5, 6) * fine * (c.offsets is not None)
    weights: dict[Method, Floats] = {
        "slender_body": (1 - planing) * slender,
        "holtrop": (1 - planing) * (1 - slender),
        "savitsky": planing,
    }
    reasons = {
        "slender_body": "slender body suits a fine hull",
        "holtrop": "Holtrop suits a full or beamy hull at displacement speed, and stated particulars",
        "savitsky": "Savitsky takes over from Fn∇ 1 to 1.6 on a beamy hard-chine hull",
    }
    used = {method: weight for method, weight in weights.items() if weight.any()}
    return (
        used,
        f"L/B is {ratio:.1f} and Fn∇ reaches {Fn_vol.max():.1f}: {'; '.join(reasons[method] for method in used)}.",
    )
