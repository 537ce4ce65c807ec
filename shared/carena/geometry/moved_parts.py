"""A hull's parts, when the hull is moved, stretched, mirrored or joined to another."""

from collections.abc import Sequence
from typing import Any

from carena.models.base import Model
from carena.models.hull_parts import HullParts


def _placed(part: Model, scale: Sequence[float], shift_m: Sequence[float]) -> Model:
    changes: dict[str, Any] = {}
    for name, factor, by_m in zip(("x_m", "y_m", "z_m"), map(float, scale), map(float, shift_m), strict=True):
        if isinstance(given := getattr(part, name, None), tuple):
            changes[name] = tuple(sorted(factor * at_m + by_m for at_m in given))
        elif given is not None:
            changes[name] = factor * given + by_m
    if outline_m := getattr(part, "outline_m", None):
        changes["outline_m"] = [
            (float(scale[0] * x + shift_m[0]), float(scale[1] * y + shift_m[1])) for x, y in outline_m
        ]
    for name, factor in (
        ("height_m", scale[2]),
        ("wetted_area_m2", scale[0] * scale[2]),
        ("volume_m3", scale[0] * scale[1] * scale[2]),
    ):
        if hasattr(part, name):
            changes[name] = getattr(part, name) * abs(float(factor))
    return part.model_copy(update=changes)


def place_parts(
    parts: HullParts, scale: Sequence[float] = (1, 1, 1), shift_m: Sequence[float] = (0, 0, 0)
) -> HullParts:
    return parts.model_copy(update={name: [_placed(each, scale, shift_m) for each in own] for name, own in parts})


def join_parts(first: HullParts, second: HullParts) -> HullParts:
    return first.model_copy(update={name: [*own, *getattr(second, name)] for name, own in first})
