"""One-dimensional solvers. scipy has these, but importing it beside numba would double a service's start-up."""

import math
from bisect import bisect, insort
from collections.abc import Callable, Sequence

from carena.errors import CalculationError

Function = Callable[[float], float]
GOLDEN = (3 - math.sqrt(5)) / 2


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


def peak(function: Function, *places: float, tolerance: float) -> tuple[float, float]:
    """Place and value of the maximum between the first and the last of some rising places.

    Each step goes to the top of the parabola through the best three, or where that gains too little, by golden section.
    """
    points, widths = [(place, function(place)) for place in dict.fromkeys(places)], [math.inf, math.inf]
    while True:
        best = max(range(len(points)), key=lambda index: points[index][1])
        (a, fa), (b, fb), (c, fc) = points[max(best - 1, 0)], points[best], points[min(best + 1, len(points) - 1)]
        if max(b - a, c - b) <= tolerance:
            return b, fb
        roomier, bend = (c if c - b > b - a else a) - b, (b - a) * (fb - fc) + (c - b) * (fb - fa)
        step = ((c - b) ** 2 * (fb - fa) - (b - a) ** 2 * (fb - fc)) / (2 * bend) if bend else 0
        if c - a > widths[-2] / 2 or (not bend and len(widths) > 2):
            step = GOLDEN * roomier
        if abs(step) < tolerance / 2:
            step = math.copysign(tolerance / 2, roomier)
        widths.append(c - a)
        insort(points, (b + step, function(b + step)))


def between(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """One value from a short table, linear within it and level beyond. Several times quicker than numpy's."""
    i = bisect(xs, x)
    if i in (0, len(xs)):
        return ys[-1 if i else 0]
    return ys[i - 1] + (x - xs[i - 1]) / (xs[i] - xs[i - 1]) * (ys[i] - ys[i - 1])
