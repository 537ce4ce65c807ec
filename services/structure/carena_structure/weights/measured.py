"""A lightship that was measured, in place of the estimate."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from carena.errors import InputError
from carena.models.weights import Load
from carena_structure.weights.parts import Part
from carena_structure.weights.replacement import LIGHTSHIP


def as_measured(parts: Sequence[Part], lightship: Load) -> list[Part]:
    """Stated items stay. The estimates make up the rest, all scaled by one factor and moved by one step."""

    def is_free(part: Part) -> bool:
        return part.group in LIGHTSHIP and part.origin == "estimated" and part.mass_kg > 0

    def moments(own: list[Part]) -> np.ndarray:
        return sum((part.mass_kg * np.array([1, *part.place]) for part in own), np.zeros(4))

    free = moments([part for part in parts if is_free(part)])
    rest = 1000 * lightship.mass_t * np.array([1, lightship.lcg_m, lightship.tcg_m, lightship.vcg_m])
    rest -= moments([part for part in parts if part.group in LIGHTSHIP and not is_free(part)])
    if min(free[0], rest[0]) <= 0:
        raise InputError(
            "The stated weights leave nothing of the measured lightship to adjust. Remove one or the other.",
            pointer="/structure/lightship",
        )
    step_m = rest[1:] / rest[0] - free[1:] / free[0]
    return [
        replace(part.reweighed(rest[0] / free[0]), place=tuple(part.place + step_m)) if is_free(part) else part
        for part in parts
    ]
