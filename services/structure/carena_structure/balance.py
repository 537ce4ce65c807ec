"""Finds the shift of engines, tanks and houses at which Carena's own layout floats level or a little by the stern."""

from collections.abc import Callable
from typing import TypeVar

TRIM_DEG, AIM_DEG = (0.0, 0.7), 0.35
ROUGH_DEG = 2  # good enough while the machinery is only a guess
DEG_PER_SHIFT = -2.5  # a first guess of its effect
STEP, MOST_TRIES = 0.02, 4
Laid = TypeVar("Laid")


def balance(lay: Callable[[float], Laid], trim_deg: Callable[[Laid], float], shift: float, *, rough: bool) -> Laid:
    """Starts from the last turn's shift, and leaves it alone while the trim is good. Where none is, takes the best."""
    tried: dict[float, tuple[Laid, float]] = {}
    slope = DEG_PER_SHIFT
    while shift not in tried and len(tried) < MOST_TRIES:
        found_deg = trim_deg(laid := lay(shift))
        if TRIM_DEG[0] <= found_deg <= TRIM_DEG[1] or (rough and abs(found_deg) < ROUGH_DEG):
            return laid
        if tried:
            before = next(reversed(tried))
            slope = min((found_deg - tried[before][1]) / (shift - before), DEG_PER_SHIFT / 10)
        tried[shift] = laid, found_deg
        shift = round(STEP * round(min(max(shift + (AIM_DEG - found_deg) / slope, -1), 1) / STEP), 2)
    return min(tried.values(), key=lambda each: round(abs(each[1] - AIM_DEG), 1))[0]
