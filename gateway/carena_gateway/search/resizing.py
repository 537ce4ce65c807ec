"""A design on a hull of other dimensions. What it states keeps its place on that hull."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

import numpy as np

Document = dict[str, Any]
_AXES = {
    **dict.fromkeys(
        ("x_m", "lcg_m", "engine_x_m", "electrics_x_m", "bulkheads_x_m", "extra_bulkheads_x_m", "drive_x_m"), "x"
    ),
    **dict.fromkeys(("y_m", "tcg_m"), "y"),
    **dict.fromkeys(("z_m", "vcg_m", "floor_m", "level_m", "mast_top_m"), "z"),
}
_PAIRS = {"outline_m": "xy", "windage_profile_m": "xz"}
_IN_A_HULL = ("tanks", "compartments", "flats", "longitudinal_bulkheads", "openings")


@dataclass(frozen=True)
class Sizes:
    length_m: float
    beam_m: float  # of one hull
    depth_m: float
    spacing_m: float = 0

    @property
    def skin_m2(self) -> float:
        return self.length_m * (self.beam_m + self.depth_m + self.spacing_m / 2)


def one_hull(hull: Document) -> Document:
    return hull["demihull"] if hull["kind"] == "catamaran" else hull


def has_own_sizes(one: Document) -> bool:
    """Else it is stretched: a mesh, a table of offsets, or a hull that is drawn to a stated draft."""
    return all(one.get(name) for name in ("length_m", "beam_m", "depth_m")) and not one.get("draft_m")


def _resized_hull(hull: Document, old: Sizes, new: Sizes) -> Document:
    one = one_hull(hull)
    changes = {
        name: getattr(new, name)
        for name in ("length_m", "beam_m", "depth_m")
        if getattr(new, name) != getattr(old, name)
    }
    if changes and not has_own_sizes(one) and one["kind"] != "scaled":
        one = {"kind": "scaled", "base": one}
    one = one | changes
    for name, ratio in (("lcb_m", new.length_m / old.length_m), ("draft_m", new.depth_m / old.depth_m)):
        one |= {name: round(ratio * one[name], 3)} if one["kind"] == "scaled" and one.get(name) and ratio != 1 else {}
    return hull | {"demihull": one, "centreline_spacing_m": new.spacing_m} if old.spacing_m else one


def _maps(old: Sizes, new: Sizes, deck_m: float, *, in_a_hull: bool) -> dict[str, Callable[[float], float]]:
    """Above the deck, things rise with it and keep their height."""
    edges = [[0, (each.spacing_m - each.beam_m) / 2, (each.spacing_m + each.beam_m) / 2] for each in (old, new)]

    def across(y_m: float) -> float:
        if in_a_hull and old.spacing_m and abs(y_m) < edges[0][2]:
            return float(np.sign(y_m) * np.interp(abs(y_m), edges[0], edges[1]))
        return y_m * edges[1][2] / edges[0][2]

    return {
        "x": lambda x_m: x_m * new.length_m / old.length_m,
        "y": across,
        "z": lambda z_m: z_m + min(z_m, deck_m) * (new.depth_m / old.depth_m - 1),
    }


def resize_design(document: Document, old: Sizes, new: Sizes, deck_m: float) -> Document:
    """A stated mass of structure grows with the hull's skin, so that a larger hull is not had for nothing."""
    if new == old:
        return deepcopy(document)
    maps = {flag: _maps(old, new, deck_m, in_a_hull=flag) for flag in (False, True)}

    def place(value: Any, axis: str, in_a_hull: bool) -> Any:
        if isinstance(value, list):
            return [place(each, axis, in_a_hull) for each in value]
        there = value and maps[in_a_hull][axis](value)
        return round(there, 3) if value and abs(there - value) > 1e-9 else value

    def moved(value: Any, name: str, in_a_hull: bool) -> Any:
        if name in _AXES:
            return place(value, _AXES[name], in_a_hull)
        if name in _PAIRS and value:
            return [[place(at, axis, False) for at, axis in zip(pair, _PAIRS[name], strict=True)] for pair in value]
        if isinstance(value, dict):
            return {key: moved(each, key, in_a_hull or key in _IN_A_HULL) for key, each in value.items()}
        return [moved(each, name, in_a_hull) for each in value] if isinstance(value, list) else value

    found = deepcopy(document) | {
        name: moved(document[name], name, False) for name in ("arrangement", "weights", "structure", "stability")
    }
    for item in (each for each in found["weights"] if each["group"] == "structure"):
        item["mass_kg"] = round(item["mass_kg"] * new.skin_m2 / old.skin_m2, 1)
    return found | {"hull": _resized_hull(document["hull"], old, new)}
