"""One-dimensional solvers. scipy has these, but importing it beside numba would double a service's start-up."""

import math
from bisect import bisect
from collections.abc import Callable, Sequence

from carena.errors import CalculationError

Function = Callable[[float], float]


def root(function: Function, low: float, high: float, *, tolerance: float = 1e-9) -> float:
    """The zero between two points at which the function differs in sign (Anderson & Björck, with bisection)."""
    a, b, fa, fb = low, high, function(low), function(high)
    if fa == 0 or fb == 0 or (fa > 0) == (fb > 0):
        if min(abs(fa), abs(fb)) > 1e-6 * max(abs(fa), abs(fb), 1e-3):
            raise CalculationError("An equation of this calculation has no solution in its range.")
        return a if abs(fa) <= abs(fb) else b  # the caller's bracket ended on the zero
    for step in range(200):
        c = (a + b) / 2 if step > 8 and step % 2 else b - fb * (b - a) / (fb - fa)
        fc = function(c)
        if (
            fc == 0
            or min(abs(c - a), abs(c - b)) < tolerance / (30 if abs(fc) < abs(fb) / 10 else 1000)
            or abs(b - a) < tolerance
        ):
            return c
        a, fa = (b, fb) if (fc > 0) != (fb > 0) else (a, fa * (1 - fc / fb if abs(fc) < abs(fb) else 0.5))
        b, fb = c, fc
    raise CalculationError("An equation of this calculation did not converge.")


def peak(function: Function, low: float, high: float, *, tolerance: float) -> tuple[float, float]:
    """Place and value of the maximum, by golden section."""
    ratio = (math.sqrt(5) - 1) / 2
    left, right = high - ratio * (high - low), low + ratio * (high - low)
    at_left, at_right = function(left), function(right)
    while high - low > tolerance:
        if at_left >= at_right:
            high, right, at_right = right, left, at_left
            at_left = function(left := high - ratio * (high - low))
        else:
            low, left, at_left = left, right, at_right
            at_right = function(right := low + ratio * (high - low))
    return (left, at_left) if at_left >= at_right else (right, at_right)


def between(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """One value from a short table, linear within it and level beyond. Several times quicker than numpy's."""
    i = bisect(xs, x)
    if i in (0, len(xs)):
        return ys[-1 if i else 0]
    return ys[i - 1] + (x - xs[i - 1]) / (xs[i] - xs[i - 1]) * (ys[i] - ys[i - 1])
