"""What every method gives: the bare hull's resistance in parts, at each speed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from carena.arrays import Floats
from carena.models.findings import Caution, outside
from carena.models.resistance.curve import ResistanceOptions

ALLOWANCE = 0.0004  # the customary correlation allowance
FORCES = ("friction_n", "form_n", "wave_n", "transom_n", "wave_correction_n", "seaway_n")


@dataclass
class Parts:
    friction_n: Floats
    form_n: Floats
    wave_n: Floats
    transom_n: Floats
    wave_correction_n: Floats | float = 0.0
    seaway_n: Floats | float = 0.0
    impact_g: Floats | None = None
    trim_deg: Floats | None = None
    sinkage_m: Floats | None = None
    band: Floats | None = None  # half its width, as a share; the method's own rms sets it otherwise
    warnings: list[Caution] = field(default_factory=list)

    @property
    def forces_n(self) -> Floats:
        return np.array(np.broadcast_arrays(*(getattr(self, name) for name in FORCES)))


def allowance_of(options: ResistanceOptions) -> float:
    return ALLOWANCE if options.correlation_allowance is None else options.correlation_allowance


def beyond(method: str, ranges: Mapping[str, Any]) -> list[Caution]:
    """A warning for each quantity, given as (values, low, high), that leaves its range."""
    return [
        warning
        for name, (values, low, high) in ranges.items()
        for warning in outside(
            "resistance.outside_range",
            np.atleast_1d(values).tolist(),
            (low, high),
            subject=f"{method}: {name}",
            message="The resistance method is used outside its range.",
            remedy="Compare with another method, or test a model.",
        )
    ]
