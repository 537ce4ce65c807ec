"""Shallow and narrow water: corrections for the deep-water methods, blockage and squat."""

from collections.abc import Callable

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena.constants import KNOT_M_S
from carena.models.findings import Caution
from carena.models.resistance.curve import ResistanceOptions
from carena_resistance.craft import Craft
from carena_resistance.parts import Parts, beyond

SUBCRITICAL = 0.7  # the corrections are held at this depth Froude number above it, and fade out past the critical speed
NEAR_CRITICAL = (0.85, 1.15)


def landweber_ratio(area_m2: float, girth_m: float, depth_m: float, width_m: float | None) -> float:
    """The speed left after the return flow, at equal resistance."""
    radius_m = (width_m * depth_m - area_m2) / (width_m + 2 * depth_m + girth_m) if width_m else depth_m
    return max(1 - 0.09 * (area_m2**0.5 / radius_m) ** 1.5, 0.4)


def lackenby_loss(area_m2: float, depth_m: float, v: Floats) -> Floats:
    return 0.1242 * max(area_m2 / depth_m**2 - 0.05, 0) + 1 - np.sqrt(np.tanh(G * depth_m / v**2))


def raven_sinkage_m(volume_m3: float, length_m: float, depth_m: float, v: Floats) -> Floats:
    shallow, deep = (np.minimum(v / np.sqrt(G * h), SUBCRITICAL) for h in (depth_m, 0.3 * length_m))
    return np.maximum(
        1.46 * volume_m3 / length_m**2 * (shallow**2 / np.sqrt(1 - shallow**2) - deep**2 / np.sqrt(1 - deep**2)), 0
    )


def barrass_squat_m(block: float, blockage: float, speed_kn: Floats) -> Floats:
    return block * blockage**0.81 * speed_kn**2.08 / 20


def _fade(froude: Floats) -> Floats:
    return np.clip((1.3 - froude) / 0.3, 0, 1)


def blockage_ratio(c: Craft, width_m: float | None) -> float:
    """What the banks add to the return flow, for a method that already knows the depth."""
    area_m2, girth_m, h = c.hulls * c.B * c.T * c.C_M, c.hulls * c.S / c.L, c.water.depth_m
    return (
        landweber_ratio(area_m2, girth_m, h, width_m) / landweber_ratio(area_m2, girth_m, h, None)
        if h and width_m
        else 1
    )


def speed_past_banks(c: Craft, v: Floats, options: ResistanceOptions) -> Floats:
    fade = _fade(v / np.sqrt(G * c.water.depth_m)) if c.water.depth_m else 0
    return v * (1 + fade * (1 / blockage_ratio(c, options.channel_width_m) - 1))


def raven_viscous_share(c: Craft, v: Floats) -> Floats:
    """What the flow under the keel adds to the viscous resistance."""
    h = c.water.depth_m
    return _fade(v / np.sqrt(G * h)) * 0.57 * (c.T / h) ** 1.79 if h else 0 * v


def correct_for_depth(
    deep: Callable[[Floats], Parts], c: Craft, v: Floats, options: ResistanceOptions, *, knows_depth: bool
) -> Parts:
    if (h := c.water.depth_m) is None:
        return deep(v)
    froude, area_m2 = v / np.sqrt(G * h), c.hulls * c.B * c.T * c.C_M
    held, fade = np.minimum(v, SUBCRITICAL * np.sqrt(G * h)), _fade(froude)
    banks = speed_past_banks(c, v, options) / v
    if knows_depth:
        return deep(v * banks)
    if options.shallow_correction == "raven":
        parts = deep(v * banks)
        sunk = raven_sinkage_m(c.volume, c.L, h, v) * c.C_WP * c.L * c.B / c.volume
        parts.form_n = parts.form_n + raven_viscous_share(c, v) * (parts.friction_n + parts.form_n)
        parts.wave_n = parts.wave_n + fade * ((1 + np.minimum(sunk, 0.05)) ** (2 / 3) - 1) * parts.forces_n.sum(axis=0)
    elif options.shallow_correction == "lackenby":  # equal power, so the resistance rises by the speed's ratio too
        faster = 1 + fade * (1 / (1 - np.minimum(lackenby_loss(area_m2, h, held), 0.6)) - 1)
        parts = deep(v * banks * faster)
        parts.wave_n = parts.wave_n + (faster - 1) * parts.forces_n.sum(axis=0)
    else:
        past_hull = v * banks * (1 + fade * (1 / landweber_ratio(area_m2, c.hulls * c.S / c.L, h, None) - 1))
        parts = deep(past_hull)
        parts.wave_n = deep(past_hull * (1 + fade * (np.tanh(G * h / held**2) ** -0.5 - 1))).wave_n
    parts.warnings += beyond("shallow-water correction", {"depth Froude number": (froude, None, SUBCRITICAL)})
    return parts


def squat_m(c: Craft, v: Floats, width_m: float | None, depth_m: float) -> Floats:
    """ICORELS in open water, or Barrass in a channel if that is more."""
    froude = np.minimum(v / np.sqrt(G * depth_m), NEAR_CRITICAL[0])
    squat = 2.4 * c.hulls * c.volume / c.L**2 * froude**2 / np.sqrt(1 - froude**2)
    if width_m:
        blockage = c.hulls * c.B * c.T * c.C_M / (width_m * depth_m)
        squat = np.maximum(squat, barrass_squat_m(c.C_B, blockage, froude * np.sqrt(G * depth_m) / KNOT_M_S))
    return squat * _fade(v / np.sqrt(G * depth_m))


def greatest_squat_m(c: Craft, speed_m_s: float, width_m: float | None, depth_m: float) -> float:
    """On the way up to a speed. Squat never falls below the critical speed, and never rises above it."""
    return float(squat_m(c, np.minimum([speed_m_s], np.sqrt(G * depth_m)), width_m, depth_m)[0])


def near_critical(v: Floats, depth_m: float | None) -> list[Caution]:
    froude = v / np.sqrt(G * depth_m) if depth_m else 0 * v
    return [
        Caution(
            code="resistance.critical_speed",
            value=value,
            valid_range=(None, NEAR_CRITICAL[0]),
            message="The depth Froude number is near 1, where resistance and wash peak and no method is reliable.",
            remedy="Run below 0.85 or above 1.15.",
        )
        for value in froude[(froude > NEAR_CRITICAL[0]) & (froude < NEAR_CRITICAL[1])][:1]
    ]
