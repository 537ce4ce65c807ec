"""The best B-series propeller for a thrust."""

import numpy as np
from numpy.polynomial.polynomial import polyval

from carena.arrays import Floats
from carena.errors import CalculationError
from carena.models.propulsion.section import Propeller
from carena_propulsion.wageningen import cubic_in_j


def keller_area_ratio(
    thrust_n: float, diameter_m: Floats, *, blades: Floats, net_pressure_pa: float, margin: float
) -> Floats:
    """Least expanded area ratio free of harmful cavitation (Keller, 1966)."""
    return (1.3 + 0.3 * blades) * thrust_n / (net_pressure_pa * diameter_m**2) + margin


def best_propeller(
    thrust_n: float, advance_m_s: float, max_diameter_m: float, *, rho: float, net_pressure_pa: float, margin: float
) -> Propeller:
    grid = np.meshgrid([3.0, 4.0, 5.0], max_diameter_m * np.linspace(0.6, 1, 17), np.linspace(0.5, 1.4, 46))
    blades, diameter, pitch = (axis.ravel() for axis in grid)
    area = np.maximum(
        keller_area_ratio(thrust_n, diameter, blades=blades, net_pressure_pa=net_pressure_pa, margin=margin), 0.35
    )
    if area.min() > 1.05:
        raise CalculationError(f"No propeller within {max_diameter_m:.2f} m meets Keller's limit; allow a larger one.")
    kt, kq = (cubic_in_j(quantity, pitch, np.minimum(area, 1.05), blades) for quantity in ("KT", "KQ"))
    loading = thrust_n / (rho * advance_m_s**2 * diameter**2)  # KT / J²
    low, high = np.zeros_like(pitch), pitch + 0.2
    for _ in range(40):
        j = (low + high) / 2
        more = polyval(j, kt, tensor=False) > loading * j**2
        low, high = np.where(more, j, low), np.where(more, high, j)
    efficiency = np.where(area <= 1.05, loading * j**3 / (2 * np.pi * polyval(j, kq, tensor=False)), 0)
    best = efficiency.argmax()
    return Propeller(
        blades=int(blades[best]),
        area_ratio=area[best],
        pitch_ratio=pitch[best],
        diameter_m=diameter[best],
        rpm=60 * advance_m_s / (j[best] * diameter[best]),
        efficiency=efficiency[best],
    )
