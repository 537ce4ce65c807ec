"""Array types, and the decorator for compiled kernels."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

Kernel = TypeVar("Kernel", bound=Callable[..., Any])


def compiled(function: Kernel) -> Kernel:
    """Compile on first use and keep the machine code on disk. Division by zero gives inf or NaN, as in numpy."""
    import numba  # here, so that services with no kernels never load it

    return cast(Kernel, numba.njit(cache=True, error_model="numpy")(function))
