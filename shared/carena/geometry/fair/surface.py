"""A fair hull's surface: keel, chine and sheer lines, with a spline through them at each station.

On a round-bilge hull the chine is the control point of the bilge's conic, and lies outside the plating.
The hull is drawn with plumb ends, and each waterline is then stretched between the raked transom and stem.
"""

from typing import NamedTuple

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.geometry.fair.forms import Shape
from carena.models.fair_hulls import AnyFairHull, FairChineHull, WorkboatHull

_EVEN = np.linspace(0, 1, 43)
ALONG = (np.sin(np.pi / 2 * _EVEN) + np.sin(np.pi / 2 * _EVEN) ** 2) / 2  # stations, closest at the forefoot
BOTTOM_POINTS, FLAT_POINTS, BILGE_POINTS, SIDE_POINTS = 7, 3, 9, 5
BILGE_WEIGHT = 0.85  # of the conic's control point: a circle has 0.71 and a parabola 1
SHEER_POWER = 2.6  # keeps three quarters of the sheer out of the middle 60 % of the length
SKEG_END_STATION, SKEG_THICKNESS = 4, 0.04  # a tenth of the length from the transom; over the beam
HIGHEST_CHINE = 0.97  # of the deck's height
LONGEST_OVERHANGS = 0.5  # of the length


class Lines(NamedTuple):
    """Half-breadths and heights at each station."""

    keel_z: Floats
    chine_y: Floats
    chine_z: Floats
    deck_y: Floats
    deck_z: Floats


def half_sections(hull: AnyFairHull, shape: Shape, *, bare: bool = False) -> Floats:
    """(stations, points, 3) to port, aft to fore and keel to deck edge."""
    lines = _lines(hull, shape)
    if isinstance(hull, FairChineHull):
        y, z = _chine_sections(hull, shape, lines, bare)
    else:
        y, z = _round_sections(hull, shape, lines)
    if isinstance(hull, WorkboatHull) and hull.skeg and not bare:
        y, z = _with_skeg(hull, shape, y, z)
    aft_m, fore_m = _ends_m(hull, shape, z)
    return np.stack([aft_m * (1 - ALONG[:, None]) + fore_m * ALONG[:, None], y, z], axis=-1)


def _ends_m(hull: AnyFairHull, shape: Shape, z_m: Floats) -> tuple[Floats, Floats]:
    """The lines of the transom and of the stem at these heights."""
    aft_m = (hull.depth_m + shape.sheer_stern_m - z_m) * np.tan(np.radians(shape.transom_rake_deg))
    return aft_m, hull.length_m - (hull.depth_m + shape.sheer_bow_m - z_m) * np.tan(np.radians(shape.stem_rake_deg))


def _fore(share: float) -> Floats:
    """0 up to this share of the length from the bow, rising to 1 there."""
    return np.clip(1 - (1 - ALONG) / share, 0, 1)


def _aft(share: float) -> Floats:
    return np.clip(1 - ALONG / share, 0, 1)


def _lines(hull: AnyFairHull, shape: Shape) -> Lines:
    aft_m, fore_m = (float(end[0]) for end in _ends_m(hull, shape, np.zeros(1)))
    if fore_m - aft_m < (1 - LONGEST_OVERHANGS) * hull.length_m:
        raise InputError(
            "The hull's raked ends cut away half of its length; lower stem_rake_deg, transom_rake_deg or the sheer."
        )
    middle = float(np.clip((hull.length_m / 2 - aft_m) / (fore_m - aft_m), 0.4, 0.6))  # amidships, at the keel

    # In plan the deck stays full further forward than the chine, which gives the flare.
    run = _aft(shape.run_ratio)
    full_y = hull.beam_m / 2 * (1 - (1 - shape.transom_beam_ratio) * _aft(min(shape.run_ratio, 0.42)) ** 2.4)
    deck_taper = (1 - _fore(0.78 * shape.entrance_ratio) ** (shape.entrance_power + 0.3)) ** shape.deck_nose
    chine_taper = 1 - _fore(shape.entrance_ratio) ** shape.entrance_power
    bottom_ratio = np.minimum(shape.bottom_beam_ratio * (1 + (shape.transom_tuck - 1) * run**2), 1)
    deck_y = full_y * (deck_taper + shape.bow_beam_ratio * (1 - deck_taper))
    chine_y = full_y * bottom_ratio * (chine_taper + shape.bow_beam_ratio * (1 - chine_taper))
    deck_z = hull.depth_m + shape.sheer_bow_m * _fore(0.48) ** SHEER_POWER + shape.sheer_stern_m * _aft(0.45) ** 2.4

    # The buttocks straighten towards the transom, and the forefoot is a parabola that runs into the stem.
    rising = min(shape.entrance_ratio, 1 - middle)
    forefoot = _fore(shape.forefoot_share * min(rising, 0.42))
    corner = 1 - 0.5 * shape.bow_beam_ratio  # of its control polygon: a wide bow meets its headlog at a knuckle
    keel_lift = (forefoot / (corner + np.sqrt(np.maximum(corner**2 + (1 - 2 * corner) * forefoot, 0)))) ** 2
    chine_lift = keel_lift + (1 - shape.bow_beam_ratio) * (_fore(rising) ** 2 - keel_lift)
    run_z = shape.keel_rise_ratio * hull.depth_m * run**2 * (3 - run) / 2
    transom_slope, mid_slope = np.tan(np.radians([shape.deadrise_transom_deg, shape.deadrise_mid_deg]))
    slope = np.maximum(transom_slope + (mid_slope - transom_slope) * ALONG / middle, 0)  # an even warp
    stem_z = shape.chine_height_ratio_bow * hull.depth_m
    # Forward the chine leaves the height that its deadrise gives it, for its own height at the stem.
    rise_z = slope * (chine_y + (full_y * bottom_ratio - chine_y) * _fore(rising) * (2 - _fore(rising)))
    chine_z = run_z + rise_z * (1 - chine_lift) + stem_z * chine_lift
    if (chine_z > HIGHEST_CHINE * deck_z).any():
        raise InputError(
            "The hull's bottom rises to its deck before it reaches the side. "
            "Lower the deadrise, keel_rise_ratio or bottom_beam_ratio, or raise depth_m."
        )
    return Lines(run_z + stem_z * keel_lift, chine_y, chine_z, deck_y, deck_z)


def _blend(shape: Shape, lines: Lines, to_keel: Floats, to_deck: Floats) -> tuple[Floats, Floats]:
    """Points that lie these shares of the way from the chine to the keel and to the deck edge."""
    keel_z, chine_y, chine_z, deck_y, deck_z = (line[:, None] for line in lines)
    hollow = shape.flare_hollow * _fore(shape.entrance_ratio)[:, None]
    y = chine_y * (1 - to_keel) + (deck_y - chine_y) * to_deck * (1 - hollow * (1 - to_deck))
    return y, keel_z + (chine_z - keel_z) * (1 - to_keel) + (deck_z - chine_z) * to_deck


def _chine_sections(hull: FairChineHull, shape: Shape, lines: Lines, bare: bool) -> tuple[Floats, Floats]:
    across = np.append(np.linspace(0, 1 - hull.spray_rail_ratio, BOTTOM_POINTS), 1)
    # A parabola under the straight line from keel to chine, which never dips below the keel.
    slope = np.tan(np.radians(shape.deadrise_mid_deg))
    camber = min(4 * hull.bottom_camber_ratio / max(slope, 1e-9), 0.6)
    bottom_y = np.outer(lines.chine_y, across)
    bottom_z = lines.keel_z[:, None] + np.outer(lines.chine_z - lines.keel_z, across * (1 - camber * (1 - across)))
    up = np.linspace(0, 1, SIDE_POINTS + 2)[1:]
    side_y, side_z = _blend(shape, lines, np.zeros_like(up), up)
    y, z = np.hstack([bottom_y, side_y]), np.hstack([bottom_z, side_z])
    if bare:
        return y, z
    # The rail is a wedge under the chine, level below and upright outboard.
    edge = BOTTOM_POINTS
    return np.insert(y, edge, y[:, edge], axis=1), np.insert(z, edge, z[:, edge - 1], axis=1)


def _round_sections(hull: AnyFairHull, shape: Shape, lines: Lines) -> tuple[Floats, Floats]:
    t = np.linspace(0, 1, BILGE_POINTS)
    weights = (1 - t) ** 2 + 2 * BILGE_WEIGHT * t * (1 - t) + t**2
    # The bilge reaches as far up the side as it does along the bottom, where the side is high enough.
    reach = float(0.9 * np.tanh(shape.bilge_radius_ratio * hull.beam_m / 2 / (0.75 * hull.depth_m)))
    flat = np.linspace(1, shape.bilge_radius_ratio, FLAT_POINTS, endpoint=False)
    to_keel = np.concatenate([flat, shape.bilge_radius_ratio * (1 - t) ** 2 / weights, np.zeros(SIDE_POINTS - 1)])
    to_deck = np.concatenate([0 * flat, reach * t**2 / weights, np.linspace(reach, 1, SIDE_POINTS)[1:]])
    return _blend(shape, lines, to_keel, to_deck)


def _with_skeg(hull: WorkboatHull, shape: Shape, y: Floats, z: Floats) -> tuple[Floats, Floats]:
    """A fin on the flat of the bottom, sharp at both ends, from the baseline up to the run."""
    start = ALONG[SKEG_END_STATION]
    along = np.clip((ALONG - start) / (shape.run_ratio - start), 0, 1)
    half_m = np.minimum(SKEG_THICKNESS * hull.beam_m / 2 * (1 - (1 - 2 * along) ** 4), 0.8 * y[:, 1])
    root_z = z[:, 0] + (z[:, 1] - z[:, 0]) * half_m / np.maximum(y[:, 1], 1e-12)
    sole_z = np.where((start <= ALONG) & (along < 1), 0, z[:, 0])
    return np.column_stack([y[:, 0], half_m, half_m, y[:, 1:]]), np.column_stack([sole_z, sole_z, root_z, z[:, 1:]])
