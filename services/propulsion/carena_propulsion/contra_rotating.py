"""A contra-rotating set, as two B-series propellers that work in each other's mean induced flow (after Lerbs, 1955).

The induced velocities are those of an actuator disc. No constant is fitted. Coefficients refer to the forward
propeller's diameter, and both propellers turn equally fast.
"""

from collections.abc import Callable

import numpy as np

from carena.arrays import Floats

# The five sets of van Manen & Oosterveld (1969), as Roriz (2018), table 62, gives them.
FORE_PITCH = (0.627, 0.779, 0.931, 1.083, 1.235)
AFT_PITCH = (0.957, 1.034, 1.110, 1.196, 1.306)
AFT_DIAMETER = (0.854, 0.878, 0.910, 0.935, 0.947)
FORE_BLADES, AFT_BLADES = 4, 5
GAP = 0.5  # between the discs, over the radius; a round figure
# Cavitation is judged on the after propeller: half of the thrust, on a smaller disc with more blades.
JUDGED_SHARE = 0.5 / AFT_DIAMETER[2] ** 2 * (1.3 + 0.3 * AFT_BLADES) / (1.3 + 0.3 * FORE_BLADES)
MASS_FACTOR = 1 + AFT_DIAMETER[2] ** 3

Single = Callable[[str, int, Floats, Floats, Floats], Floats]  # quantity, blades, area ratio, P/D and J


def _induced(thrust: Floats, inflow: Floats, diameter: Floats | float) -> Floats:
    """At the disc, from T = 2ρA(V + u)u."""
    return np.asarray(np.sqrt(np.maximum(inflow**2 / 4 + 2 * thrust / (np.pi * diameter**2), 0)) - inflow / 2)


def pair(single: Single, area: Floats, pitch: Floats, j: Floats) -> tuple[Floats, Floats, Floats]:
    """KT of the set, and KQ of the forward and of the after propeller. Speeds are in units of nD."""
    aft_pitch, d = np.interp(pitch, FORE_PITCH, AFT_PITCH), np.interp(pitch, FORE_PITCH, AFT_DIAMETER)
    growth, aft_u = GAP / np.hypot(GAP, 1), np.zeros_like(j)
    for _ in range(12):
        inflow = j + (1 - growth) * aft_u * d**2
        kt, kq = (single(name, FORE_BLADES, area, pitch, inflow) for name in ("KT", "KQ"))
        u = _induced(kt, inflow, 1)
        swirl = kq / (np.pi / 4 * np.maximum(inflow + u, 0.1) * 0.35)  # at 0.7 R, from Q = ρA(V + u)·r·v
        n, aft_inflow = 1 + swirl / (0.7 * np.pi * d), j + (1 + growth) * u
        aft_kt, aft_kq = (single(name, AFT_BLADES, area, aft_pitch, aft_inflow / (n * d)) for name in ("KT", "KQ"))
        aft_u = _induced(aft_kt * n**2 * d**4, aft_inflow, d)
    return kt + aft_kt * n**2 * d**4, kq, aft_kq * n**2 * d**5


def polynomials(single: Single, areas: tuple[float, float]) -> dict[str, Floats]:
    """KT and KQ by the powers of J, P/D and area ratio, as the other series have them."""
    share, pitch, area = (
        each.ravel()
        for each in np.meshgrid(
            np.linspace(0, 1.2, 13), np.linspace(FORE_PITCH[0], FORE_PITCH[-1], 9), np.linspace(*areas, 4)
        )
    )
    kt, fore_kq, aft_kq = pair(single, area, pitch, j := share * pitch)
    terms = np.polynomial.polynomial.polyvander3d(j, pitch, area, [3, 2, 2])
    fitted = np.linalg.lstsq(terms, np.column_stack([kt, fore_kq + aft_kq]))[0].T.reshape(2, 4, 3, 3)
    return dict(zip(("KT", "KQ"), np.pad(fitted, [(0, 0), (0, 0), (0, 4), (0, 1)]), strict=True))
