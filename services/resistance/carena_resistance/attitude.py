"""Running sinkage and trim of a hull that does not plane.

Linear theory is right at low speed and for the effect of depth. Through the hump it misses most of the sinkage, which a
fit to the tank tests adds in proportion to ∇/L³.
"""

from dataclasses import dataclass

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena_resistance.craft import Craft
from carena_resistance.fitted import constants, shares
from carena_resistance.linear_attitude import sinkage_m

CENTRES, WIDTH = (0.25, 0.36, 0.48, 0.7), 0.16
LEAST_SLENDERNESS = 4.3  # of the tested hulls


@dataclass(frozen=True)
class Terms:
    """Sinkage over L, or trim in radians, is `theory` plus `columns` times the fitted constants."""

    theory: Floats
    columns: Floats


def _linear(c: Craft, v: Floats, depth_m: float | None) -> tuple[Floats, Floats]:
    sunk_m = sinkage_m(c.offsets.at_rest, v, depth_m=depth_m, spacing_m=c.spacing_m)
    return sunk_m.mean(axis=1) / c.L, (sunk_m[:, 0] - sunk_m[:, -1]) / np.ptp(c.offsets.x_m)


def attitude_terms(c: Craft, v: Floats) -> tuple[Terms, Terms]:
    froude, deep = v / np.sqrt(G * c.L), _linear(c, v, None)
    sinkage, trim = _linear(c, v, c.water.depth_m) if c.water.depth_m else deep
    fast = 1 / (1 + (0.45 / froude) ** 8)
    lifted = 1 / (1 + (froude * c.slenderness**0.5 / 2.4) ** 6)  # past Fn∇ 2.4 the hull rises again
    scale = (
        (0.5 + c.hulls / 2) * max(c.slenderness, LEAST_SLENDERNESS) ** -3 * np.minimum(froude / 0.3, 1) ** 2 * lifted
    )
    bells = shares(froude, CENTRES, WIDTH) * scale[:, None]
    return (
        Terms(sinkage - fast * deep[0], np.column_stack([fast * deep[0], bells])),
        Terms(trim - deep[1], np.column_stack([fast * deep[1], bells[:, 1:]])),
    )


def running_attitude(c: Craft, v: Floats) -> tuple[Floats, Floats]:
    """Sinkage amidships in metres, and trim in radians, both from rest."""
    sinkage, trim = attitude_terms(c, v)
    return c.L * (sinkage.theory + sinkage.columns @ constants("sinkage")), trim.theory + trim.columns @ constants(
        "trim"
    )
