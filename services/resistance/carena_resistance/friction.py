"""Skin friction."""

import numpy as np

from carena.arrays import Floats


def friction_coefficient(reynolds: Floats | float) -> Floats:
    """ITTC-1957 model-ship correlation line."""
    return 0.075 / (np.log10(reynolds) - 2) ** 2
