"""Array types, and the decorator for compiled kernels."""

import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

_BLAS = "scipy.linalg"

Kernel = TypeVar("Kernel", bound=Callable[..., Any])


def compiled(function: Kernel) -> Kernel:
    """Compile on first use and keep the machine code on disk. Division by zero gives inf or NaN, as in numpy."""
    import numba  # here, so that services with no kernels never load it

    if "numba.np.arraymath" not in sys.modules and _BLAS not in sys.modules:
        # numba probes for scipy's BLAS, which no kernel uses and which would cost each service 17 MB.
        sys.modules[_BLAS] = None  # type: ignore[assignment]
        try:
            import numba.np.arraymath
        finally:
            del sys.modules[_BLAS]

    return cast(Kernel, numba.njit(cache=True, error_model="numpy")(function))
