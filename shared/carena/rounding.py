"""Round figures for tables and grids."""

import math


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10 and so on, or their tenths, that is at least so large."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(round(each * power, 9) for each in (1, 2, 5, 10) if each * power >= least * (1 - 1e-9))


def round_values(low: float, high: float, step: float) -> list[float]:
    """The multiples of the step that reach from at or under `low` to at or over `high`."""
    return [round(i * step, 9) for i in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]
