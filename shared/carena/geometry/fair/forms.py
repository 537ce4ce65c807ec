"""The usual shape of each kind of fair hull, and how far its targets may move it."""

import math
from dataclasses import dataclass, fields
from typing import NamedTuple

from carena.models.fair_hulls import AnyFairHull, WorkboatHull

HIGHEST_USUAL_BILGE = 0.5  # of the depth: a wide, shallow hull gets less deadrise than its kind's
HIGHEST_USUAL_SHEER = 0.3  # of the depth
LONGEST_USUAL_OVERHANG = 0.15  # of the length


class Fullness(NamedTuple):
    """Each runs from −1, the finest, through 0, the usual, to 1, the fullest."""

    sections: float = 0
    bow: float = 0
    stern: float = 0


@dataclass(frozen=True)
class Shape:
    """Every parameter of the surface. Those with no comment are the hull's fields of the same name."""

    deadrise_mid_deg: float
    deadrise_transom_deg: float
    bottom_beam_ratio: float
    bilge_radius_ratio: float
    entrance_ratio: float
    entrance_power: float  # n of the bottom's taper, 1 − tⁿ
    forefoot_share: float  # of the length over which the chine rises, over which the keel does too
    chine_height_ratio_bow: float
    run_ratio: float
    keel_rise_ratio: float
    transom_beam_ratio: float
    transom_tuck: float  # the bottom's share of the deck's beam at the transom, over that amidships
    bow_beam_ratio: float
    deck_nose: float  # m of the deck's taper, (1 − tⁿ)ᵐ: 1 is pointed and 0.5 round
    flare_hollow: float  # 0 for straight topsides at the bow, 1 for ones that start upright
    stem_rake_deg: float
    transom_rake_deg: float
    sheer_bow_m: float
    sheer_stern_m: float


# ruff: noqa: E501
# fmt: off
# The finest, usual and fullest value, under the fullness that moves it. The usual ones are drawn to give the
# coefficients that the hulls' page of the manual lists.
_KINDS =                          ("fair_chine",       "fair_round_bilge", "demihull",         "tug",              "barge")
_MOVED = {
    "sections": {
        "deadrise_mid_deg":       ((28, 19, 6),        (30, 13, 2),        (45, 26, 2),        (22, 8, 0),         (8, 0, 0)),
        "bottom_beam_ratio":      ((0.72, 0.86, 0.98), (0.7, 0.88, 1),     (0.6, 0.82, 1),     (0.8, 0.96, 1),     (0.85, 1, 1)),
        "bilge_radius_ratio":     ((0, 0, 0),          (0.9, 0.6, 0.25),   (0.9, 0.85, 0.4),   (0.8, 0.45, 0.15),  (0.5, 0.14, 0.05)),
    },
    "bow": {
        "entrance_ratio":         ((0.7, 0.62, 0.33),  (0.7, 0.62, 0.3),   (0.7, 0.6, 0.25),   (0.65, 0.5, 0.22),  (0.4, 0.22, 0.1)),
        "entrance_power":         ((1.8, 2.4, 3.2),    (1.6, 2, 2.8),      (1.5, 1.9, 2.6),    (1.8, 2.3, 3),      (2, 2.4, 3)),
        "forefoot_share":         ((0.85, 0.7, 0.55),  (0.7, 0.45, 0.35),  (0.5, 0.25, 0.25),  (0.6, 0.4, 0.4),    (1, 1, 1)),
    },
    "stern": {
        "run_ratio":              ((0.55, 0.5, 0.4),   (0.55, 0.48, 0.25), (0.55, 0.45, 0.25), (0.55, 0.48, 0.22), (0.42, 0.24, 0.15)),
        "keel_rise_ratio":        ((0.2, 0.03, 0.02),  (0.42, 0.22, 0.04), (0.4, 0.2, 0.02),   (0.72, 0.6, 0.4),   (0.65, 0.55, 0.3)),
        "transom_beam_ratio":     ((0.7, 0.89, 0.93),  (0.62, 0.85, 0.98), (0.7, 0.95, 1),     (0.6, 0.8, 0.95),   (0.8, 0.95, 1)),
    },
}
_FIXED = {
    "warp":                   (0.75,  0.45,  0.3,   0.6,   1),  # deadrise at the transom over that amidships
    "chine_height_ratio_bow": (0.62,  0.5,   0.36,  0.42,  0.8),
    "transom_tuck":           (1.02,  1,     1,     0.95,  1),
    "bow_beam_ratio":         (0,     0,     0,     0,     0.7),
    "deck_nose":              (0.8,   0.8,   0.9,   0.6,   1),
    "flare_hollow":           (0.55,  0.5,   0.5,   0.35,  0),
    "stem_rake_deg":          (33,    26,    16,    18,    15),
    "transom_rake_deg":       (10,    6,     0,     12,    10),
    "sheer_bow_m":            (0.025, 0.025, 0.012, 0.035, 0.005),  # this and the next over the length
    "sheer_stern_m":          (0,     0.004, 0,     0.008, 0.005),
}
# fmt: on


def shape_of(hull: AnyFairHull, fullness: Fullness) -> Shape:
    """What the hull states is kept; the rest is its kind's, at this fullness."""
    if isinstance(hull, WorkboatHull):
        tug, barge = _usual("tug", fullness), _usual("barge", fullness)
        values = {name: tug[name] + hull.fullness * (barge[name] - tug[name]) for name in tug}
        values["bow_beam_ratio"] *= max(2 * hull.fullness - 1, 0)  # a stem up to half way
    else:
        values = _usual(hull.kind, fullness)
    stated = {each.name: value for each in fields(Shape) if (value := getattr(hull, each.name, None)) is not None}

    # The slope is eased towards its limit, not cut off at it, so that a target can still move it.
    steepest = HIGHEST_USUAL_BILGE * hull.depth_m / (hull.beam_m / 2)
    slope = math.tan(math.radians(values["deadrise_mid_deg"]))
    values["deadrise_mid_deg"] = math.degrees(math.atan(slope / (1 + (slope / steepest) ** 4) ** 0.25))
    warp = values.pop("warp")
    values["deadrise_transom_deg"] = warp * stated.get("deadrise_mid_deg", values["deadrise_mid_deg"])
    for name in ("sheer_bow_m", "sheer_stern_m"):
        values[name] = min(values[name] * hull.length_m, HIGHEST_USUAL_SHEER * hull.depth_m)
    for name in ("stem_rake_deg", "transom_rake_deg"):
        values[name] = min(values[name], math.degrees(math.atan(LONGEST_USUAL_OVERHANG * hull.length_m / hull.depth_m)))
    return Shape(**values | stated)


def _usual(kind: str, fullness: Fullness) -> dict[str, float]:
    column = _KINDS.index(kind)
    values: dict[str, float] = {name: row[column] for name, row in _FIXED.items()}
    for part, amount in fullness._asdict().items():
        for name, ranges in _MOVED[part].items():
            values[name] = _through(*ranges[column], amount)
    return values


def _through(finest: float, usual: float, fullest: float, amount: float) -> float:
    """Two parabolas that meet at the usual value with no kink, and never overshoot."""
    below, above = usual - finest, fullest - usual
    slope = 2 * below * above / (below + above) if below * above > 0 else 0
    return usual + slope * amount * (1 - abs(amount)) + (above if amount > 0 else -below) * amount**2
