"""Cavitation limits."""

from collections.abc import Iterable, Iterator

import numpy as np

from carena.arrays import Floats, Integers
from carena.constants import ATMOSPHERE_PA, GRAVITY_M_S2
from carena.models.findings import Caution, outside
from carena.models.propulsion.open_water import WorkingPropeller
from carena.models.water import Water

Value = Floats | float
CHART = (0.1, 2.0)  # the cavitation numbers that Burrill's chart spans


def net_pressure_pa(water: Water, immersion_m: float) -> float:
    return ATMOSPHERE_PA + water.rho * GRAVITY_M_S2 * immersion_m - water.vapour_pressure_pa


def keller_area_ratio(
    thrust_n: Value, diameter_m: Value, *, blades: int | Integers, net_pressure_pa: float, margin: float
) -> Floats:
    """Least expanded area ratio free of harmful cavitation (Keller, 1966)."""
    return np.asarray((1.3 + 0.3 * blades) * thrust_n / (net_pressure_pa * diameter_m**2) + margin)


def burrill_limit(sigma: Value, share: float) -> Floats:
    """Carmichael's fit to Burrill's chart, for a share of back cavitation."""
    return np.maximum((3.05 * share + 0.523) * sigma**0.2 - 1.74 * share - 0.3064, 0.02)


def _blade_pressure_pa(advance_m_s: float, n: Value, diameter_m: Value, rho: float) -> Floats:
    """Dynamic, at 0.7 of the radius."""
    return np.asarray(0.5 * rho * (advance_m_s**2 + (0.7 * np.pi * n * diameter_m) ** 2))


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
    q = _blade_pressure_pa(advance_m_s, n, diameter_m, rho)
    projected_m2 = area * np.pi / 4 * diameter_m**2 * (1.067 - 0.229 * pitch)
    return thrust_n / (q * projected_m2) / burrill_limit(pressure_pa / q, share)


def off_chart(points: Iterable[WorkingPropeller], *, rho: float, pressure_pa: float, share: float) -> Iterator[Caution]:
    """Past the chart's slow end, a loading that its last line allows is safe too, and is not warned of."""
    doubtful = []
    for point in points:
        n = point.rpm / 60
        sigma = float(pressure_pa / _blade_pressure_pa(point.j * n * point.diameter_m, n, point.diameter_m, rho))
        if sigma < CHART[0] or point.burrill_ratio * burrill_limit(sigma, share) > burrill_limit(CHART[1], share):
            doubtful.append(sigma)
    return outside(
        "propulsion.off_cavitation_chart",
        doubtful,
        CHART,
        message="The cavitation number is off Burrill's chart, so the blades' loading cannot be judged by it.",
        remedy="At high speed use a waterjet or a supercavitating propeller; at low speed allow a larger propeller.",
    )
