"""The constants that are fitted to towing tanks, and the smooth functions of speed that carry them."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from carena.arrays import Floats
from carena.datafiles import data_rows


@cache
def constants(block: str) -> Floats:
    """`python -m validation.resistance_fit` writes them."""
    return np.array([float(row["value"]) for row in data_rows("carena_resistance", "fit.csv") if row["block"] == block])


def shares(froude: Floats, centres: Sequence[float], width: float) -> Floats:
    """Bell curves in ln Fn that sum to 1, so that what they carry levels off beyond the tests; (speeds, centres)."""
    bells = np.exp(
        -0.5 * (np.log(np.clip(froude, 0.7 * centres[0], 1.3 * centres[-1])[:, None] / centres) / width) ** 2
    )
    return np.asarray(bells / bells.sum(axis=1, keepdims=True))
