"""Motion sickness, and the chances of slamming and of water on deck."""

import math

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G

DOSE_PER_SHARE = 300  # ISO 2631-1: a third of the dose is the percentage that vomits
OCHI_FROUDE = 0.093  # the least speed of a slam, over √(gL)


def sickness_incidence(rms_m_s2: float, omega: float) -> float:
    """The share that vomits within two hours: O'Hanlon and McCauley (1974), with ω in rad/s."""
    if rms_m_s2 < 1e-9:
        return 0.0
    mean = -0.819 + 2.32 * math.log10(omega) ** 2
    return 0.5 * math.erfc((mean - math.log10(0.798 * rms_m_s2 / G)) / (0.4 * math.sqrt(2)))


def sickness_weighting(omega: Floats) -> Floats:
    """W_f of ISO 2631-1."""
    s = 1j * omega

    def q(hertz: float, quality: float) -> np.ndarray:
        return s**2 + 2 * np.pi * hertz * s / quality + (2 * np.pi * hertz) ** 2

    band = s**2 / q(0.08, 0.7071) * (2 * np.pi * 0.63) ** 2 / q(0.63, 0.7071)
    return np.asarray(np.abs(band * (2 * np.pi * 0.25) ** 2 / q(0.25, 0.86) * q(0.0625, 0.8) / q(0.1, 0.8)))


def crossing_chance(gap_m: float, m0: float) -> float:
    """That the water moves by more than the gap, in one wave."""
    return math.exp(-(max(gap_m, 0) ** 2) / (2 * max(m0, 1e-12)))


def slam_chance(gap_m: float, m0: float, m2: float, length_m: float) -> float:
    """That it does so faster than Ochi's threshold."""
    return crossing_chance(gap_m, m0) * crossing_chance(OCHI_FROUDE * math.sqrt(G * length_m), m2)
