"""Cavitation limits."""

import numpy as np

from carena.arrays import Floats
from carena.constants import ATMOSPHERE_PA, GRAVITY_M_S2
from carena.models.water import Water

Value = Floats | float


def net_pressure_pa(water: Water, immersion_m: float) -> float:
    return ATMOSPHERE_PA + water.rho * GRAVITY_M_S2 * immersion_m - water.vapour_pressure_pa


def keller_area_ratio(
    thrust_n: Value, diameter_m: Value, *, blades: int, net_pressure_pa: float, margin: float
) -> Floats:
    """Least expanded area ratio free of harmful cavitation (Keller, 1966)."""
    return np.asarray((1.3 + 0.3 * blades) * thrust_n / (net_pressure_pa * diameter_m**2) + margin)


def burrill_limit(sigma: Value, share: float) -> Floats:
    """Carmichael's fit to Burrill's chart, for a share of back cavitation."""
    return np.maximum((3.05 * share + 0.523) * sigma**0.2 - 1.74 * share - 0.3064, 0.02)


def burrill_ratio(
    thrust_n: Value,
    advance_m_s: float,
    n: Value,
    diameter_m: Value,
    area: Value,
    pitch: Value,
    *,
    rho: float,
    pressure_pa: float,
    share: float,
) -> Floats:
    q = 0.5 * rho * (advance_m_s**2 + (0.7 * np.pi * n * diameter_m) ** 2)
    projected_m2 = area * np.pi / 4 * diameter_m**2 * (1.067 - 0.229 * pitch)
    return thrust_n / (q * projected_m2) / burrill_limit(pressure_pa / q, share)
