"""The Wageningen B-series."""

from functools import cache

import numpy as np

from carena.arrays import Floats
from carena.datafiles import data_rows

SOURCE = "Oosterveld & van Oossanen (1975)"


@cache
def _terms(quantity: str) -> list[list[float]]:
    rows = data_rows("carena_propulsion", "wageningen_b.csv")
    return [[float(value) for value in list(row.values())[1:]] for row in rows if row["quantity"] == quantity]


def cubic_in_j(quantity: str, pitch_ratio: Floats, area_ratio: Floats, blades: Floats) -> Floats:
    """Coefficients of KT or KQ in J, constant first."""
    cubic = np.zeros((4, *np.broadcast(pitch_ratio, area_ratio, blades).shape))
    for coefficient, s, t, u, v in _terms(quantity):
        cubic[int(s)] += coefficient * pitch_ratio**t * area_ratio**u * blades**v
    return cubic
