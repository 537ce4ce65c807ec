"""The parametric hard-chine hull: keel, chine and sheer lines joined by straight sections."""

import numpy as np

from carena.errors import InputError
from carena.geometry.lofting import loft
from carena.geometry.mesh import Mesh
from carena.models.hull import ChineHull

AFT_STATIONS, ENTRANCE_STATIONS = 12, 20
# Exponents of the waterline's taper, 1 - s^n: the deck stays full further forward than the chine, which gives flare.
CHINE_FULLNESS, DECK_FULLNESS = 2.2, 2.8


def chine_mesh(hull: ChineHull) -> Mesh:
    shoulder = 1 - hull.entrance_ratio
    along = np.concatenate(
        [np.linspace(0, shoulder, AFT_STATIONS, endpoint=False), np.linspace(shoulder, 1, ENTRANCE_STATIONS)]
    )
    aft = np.clip(1 - 2 * along, 0, 1)  # 1 at the transom, 0 from amidships on
    fore = np.clip((along - shoulder) / (1 - shoulder), 0, 1)  # 0 up to the shoulder, 1 at the stem

    full_deck_y = hull.beam_m / 2 * (1 - (1 - hull.transom_beam_ratio) * aft**2)
    ratio = hull.chine_beam_ratio_mid + (hull.chine_beam_ratio_transom - hull.chine_beam_ratio_mid) * aft**2
    full_chine_y = full_deck_y * ratio
    if hull.chine_flat_m >= full_chine_y.min():
        raise InputError("The hull's chine_flat_m is as wide as its bottom; make it narrower.")
    taper = 1 - fore**CHINE_FULLNESS
    knuckle_y = (full_chine_y - hull.chine_flat_m) * taper

    deadrise = hull.deadrise_mid_deg + (hull.deadrise_transom_deg - hull.deadrise_mid_deg) * aft
    run_z = hull.keel_rise_stern_m * aft**2
    full_chine_z = run_z + (full_chine_y - hull.chine_flat_m) * np.tan(np.radians(deadrise))
    stem_chine_z = max(hull.chine_height_ratio_bow * hull.depth_m, full_chine_z[-1])
    chine_z = full_chine_z + (stem_chine_z - full_chine_z) * fore**2
    # The keel stays on the baseline until the bottom has steepened to the bow's deadrise, then rises to the chine.
    bow_slope = np.tan(np.radians(max(hull.deadrise_bow_deg, hull.deadrise_mid_deg)))
    keel_z = np.where(fore > 0, np.maximum(chine_z - knuckle_y * bow_slope, 0), run_z)

    deck_z = hull.depth_m + hull.sheer_stern_m * aft**2 + hull.sheer_bow_m * np.clip(2 * along - 1, 0, 1) ** 2
    if (chine_z >= deck_z).any():
        raise InputError(
            f"The hull's deadrise puts its chine {chine_z.max():.2f} m above the keel, at or over the deck. "
            "Lower the deadrise or the chine beam, or raise depth_m."
        )
    overhang_m = (deck_z[-1] - stem_chine_z) * np.tan(np.radians(hull.stem_rake_deg))
    if overhang_m >= 0.5 * hull.entrance_ratio * hull.length_m:
        raise InputError("The hull's stem_rake_deg cuts away over half of its entrance; lower it or lengthen the hull.")
    deck_x = along * hull.length_m
    bottom_x = deck_x - overhang_m * fore**2

    lines = [
        (bottom_x, np.zeros_like(along), keel_z),
        (bottom_x, knuckle_y, chine_z),
        (bottom_x, knuckle_y + hull.chine_flat_m * taper, chine_z),
        (deck_x, full_deck_y * (1 - fore**DECK_FULLNESS), deck_z),
    ]
    return loft(np.array(lines).transpose(2, 0, 1))
