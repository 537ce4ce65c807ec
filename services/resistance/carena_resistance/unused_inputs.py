"""Options that were stated, but that the methods in use do not read."""

from collections.abc import Iterator, Sequence

import numpy as np

from carena.constants import KNOT_M_S
from carena.models.findings import Caution
from carena.models.resistance.curve import Planing, ResistanceSpec
from carena.review.idle import is_stated
from carena_resistance.craft import Craft
from carena_resistance.methods import METHODS, choose
from carena_resistance.unified import lift_share

OTHER_METHOD = (
    "The resistance method that is used at this speed does not read this input.",
    "Remove it, or state a method that reads it.",
)
NOT_PLANING = (
    "Only a planing hull reads this input, and this one does not plane at this speed, so the resistance leaves it out.",
    "Remove it.",
)
NO_DEPTH = ("This input has no effect in water of no stated depth.", "State water.depth_m or a leg's depth_m.")
NO_WINDAGE = ("This input has no effect with no frontal area.", "State windage_m2, or remove it.")
OWN_CURVE = (
    "The ship's own measured curve is taken as it stands, so this input does not change the resistance.",
    "Remove it, or use a model test or another method.",
)


def unused_input(path: str, reason: tuple[str, str]) -> Caution:
    return Caution(code="resistance.unused_input", subject=path, message=reason[0], remedy=reason[1])


def unused_options(
    craft: Craft, spec: ResistanceSpec, speeds_kn: Sequence[float], *, shallow: bool, within: str = ""
) -> Iterator[Caution]:
    """`shallow` says whether any depth is stated, and `within` is the path of the options in their file."""
    method = choose(None if spec.method == "auto" else spec.method, spec)[0]
    lift = lift_share(craft, np.array(speeds_kn) * KNOT_M_S) * (method == "unified")
    other = OWN_CURVE if spec.is_own_curve else OTHER_METHOD
    corrected = not spec.is_own_curve and not METHODS[method].knows_depth
    read = {
        "attitude": (method == "slender_body" or (method == "unified" and lift.min() < 1), other),
        "stern_shape": (method in ("holtrop", "holtrop_1982"), other),
        "howe_factor": (method == "howe", other),
        "measured": (method == "measured", other),
        "correlation_allowance": (method != "howe" and not spec.is_own_curve, other),
        "shallow_correction": (shallow and corrected, other if shallow else NO_DEPTH),
        "channel_width_m": (shallow or method == "howe", NO_DEPTH),
        "air_drag_coefficient": (bool(spec.windage_m2), NO_WINDAGE),
    }
    for name, (is_read, reason) in read.items():
        if not is_read and is_stated(spec, name):
            yield unused_input(within + name, reason)
    if not craft.has_lines and craft.i_E and method not in ("holtrop", "holtrop_1982", "mercier_savitsky"):
        yield unused_input("particulars.entrance_half_angle_deg", other)
    if method != "savitsky" and not lift.any():
        stated = (name for name in Planing.model_fields if name != "wave_height_m" and is_stated(spec.planing, name))
        yield from (unused_input(f"{within}planing.{name}", NOT_PLANING) for name in stated)
    if spec.measured and spec.is_own_curve:
        stated = (name for name in ("water", "form_factor") if is_stated(spec.measured, name))
        yield from (unused_input(f"{within}measured.{name}", OWN_CURVE) for name in stated)
