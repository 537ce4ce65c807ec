"""The parametric round-bilge hull."""

import numpy as np

from carena.errors import InputError
from carena.geometry.lofting import loft
from carena.geometry.mesh import Mesh
from carena.models.hull import RoundBilgeHull

STATIONS, GIRTH_POINTS = 33, 13
FOREFOOT_RISE = 0.15  # of the depth


def round_bilge_mesh(hull: RoundBilgeHull) -> Mesh:
    along = np.linspace(0, 1, STATIONS)[:, None]
    aft, fore = np.clip(1 - along / hull.run_ratio, 0, 1), np.clip(1 - (1 - along) / hull.entrance_ratio, 0, 1)
    deck_y = hull.beam_m / 2 * (1 - (1 - hull.transom_beam_ratio) * aft**2) * (1 - fore**2.4)
    deck_z = hull.depth_m + hull.sheer_bow_m * fore**2
    keel_z = hull.depth_m * (hull.keel_rise_ratio * aft**2 * (2 - aft) + FOREFOOT_RISE * fore**8)
    exponent = hull.bilge_fullness + (hull.bow_fullness - hull.bilge_fullness) * fore
    angle = np.linspace(0, np.pi / 2, GIRTH_POINTS)
    radius = (np.sin(angle) ** exponent + np.cos(angle) ** exponent) ** (-1 / exponent)
    y, z = deck_y * radius * np.sin(angle), deck_z - (deck_z - keel_z) * radius * np.cos(angle).round(15)
    overhang_m = (deck_z - z) * np.tan(np.radians(hull.stem_rake_deg)) * fore**2
    if overhang_m.max() >= 0.4 * hull.entrance_ratio * hull.length_m:
        raise InputError("The hull's stem_rake_deg cuts away too much of its entrance; lower it or lengthen the hull.")
    return loft(np.stack([along * hull.length_m - overhang_m, y, z], axis=-1))
