"""Skin friction."""

import numpy as np

from carena.arrays import Floats
from carena_resistance.craft import Craft


def friction_coefficient(reynolds: Floats | float) -> Floats:
    """ITTC-1957 model-ship correlation line."""
    return 0.075 / (np.log10(np.maximum(reynolds, 1e4)) - 2) ** 2  # the line has a pole at 100


def form_factor(craft: Craft) -> float:
    """1 + k, as in Raven (2016) and ISO 15016."""
    return 1.017 + 20 * craft.C_B * (craft.B / craft.L) ** 2 * (craft.T / craft.B) ** 0.5
