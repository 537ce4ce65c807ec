"""How far the unified prediction may be trusted: its errors on families left out of the fit, and more beyond them."""

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena.models.findings import Caution
from carena_resistance.craft import Craft
from carena_resistance.fitted import constants
from carena_resistance.parts import beyond

SLOW_FROUDE = (0.25, 0.4)  # between them the band passes from its slow figure to its fast one
WIDENING, WIDEST = 0.8, 0.7  # the first for each e-fold by which a measure lies outside the tests
PROPORTIONS = ("L/B", "L/∇^⅓", "B/T", "C_P")
DEPTH = "depth Froude number"


def proportions(c: Craft) -> Floats:
    return np.array([c.L / c.B, c.slenderness, c.B / c.T, c.C_P])


def _fastest_froude(c: Craft) -> float:
    """Only fine hulls were towed fast, and only hard-chine ones both beamy and fast."""
    fine, narrow = np.interp(c.C_B, (0.62, 0.75), (1.05, 0.29)), np.interp(c.L / c.B, (5, 6.5), (0.76, 1.05))
    return float(min(fine, narrow + c.hard_chine * (1.05 - narrow)))


def _measures(c: Craft, v: Floats, lift: Floats, ground: Floats) -> dict[str, tuple[Floats, float, float, Floats]]:
    """Values, the tested range, and how far each counts. A planing hull's draft and fullness at rest hardly do."""
    froude, always = v / np.sqrt(G * c.L), np.ones_like(v)
    counts = (always, always, 1 - lift, 1 - lift)
    rows = zip(PROPORTIONS, proportions(c), ground.reshape(-1, 2).tolist(), counts, strict=True)
    measures = {name: (value * always, low, high, share) for name, value, (low, high), share in rows}
    measures |= {"Fn": (froude, 0, _fastest_froude(c), 1 - lift), "Fn∇": (froude * c.slenderness**0.5, 0, 5.8, lift)}
    if c.water.depth_m:  # theory is safe again well above the critical speed
        depth_froude = v / np.sqrt(G * c.water.depth_m)
        measures[DEPTH] = (np.minimum(depth_froude, np.maximum(2 - depth_froude, 0.1)), 0, 0.7, always)
    return measures


def half_widths(c: Craft, v: Floats, lift: Floats, band: Floats, ground: Floats) -> Floats:
    """As shares of the resistance. `band` has the slow, fast and planing figures, and `ground` the tested ranges."""
    widths = (1 - lift) * np.interp(v / np.sqrt(G * c.L), SLOW_FROUDE, band[:2]) + lift * band[2]
    for values, low, high, counts in _measures(c, v, lift, ground).values():
        widths += WIDENING * counts * np.log(np.maximum(np.maximum(values / high, low / values), 1))
    return np.asarray(np.minimum(widths, WIDEST))


def band_and_warnings(c: Craft, v: Floats, lift: Floats) -> tuple[Floats, list[Caution]]:
    """The critical speed has a warning of its own."""
    measures = _measures(c, v, lift, ground := constants("ground")).items()
    ranges = {
        name: (values[counts >= 0.5], low or None, high)
        for name, (values, low, high, counts) in measures
        if name != DEPTH
    }
    return half_widths(c, v, lift, constants("band"), ground), beyond("unified", ranges)
