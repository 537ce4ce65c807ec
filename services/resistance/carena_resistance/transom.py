"""The drag of a transom that runs dry."""

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena_resistance.craft import Craft
from carena_resistance.offsets import Offsets, Sheet, transom_draft_m


def transom_drag_n(sheet: Sheet, speeds_m_s: Floats, rho: float) -> Floats:
    """The hydrostatic pressure that is missing where the transom runs dry; the dry share is Maki's."""
    if (draft_m := transom_draft_m(sheet)) <= 0:
        return 0 * speeds_m_s
    dry = np.minimum(1, 0.1578 * (speeds_m_s / np.sqrt(G * draft_m)) ** 1.966)
    depths_m = -(sheet.edges_m[1:] + sheet.edges_m[:-1]) / 2
    return np.asarray(
        rho * G * np.minimum(depths_m, dry[:, None] * draft_m) @ (sheet.breadths_m[0] * np.diff(sheet.edges_m))
    )


def transom_share(c: Craft) -> float:
    """Of the largest section, at rest."""
    areas_m2 = c.offsets.at_rest.breadths_m @ np.diff(c.offsets.at_rest.edges_m)
    return float(areas_m2[0] / areas_m2.max())


def squatting_drag_n(c: Craft, v: Floats, stern_sunk_m: Floats) -> Floats:
    """What the transom gains as the stern squats.

    It counts on a transom that is barely wet at rest. Behind a deep one the water falls away with the stern.
    """
    share, stern = transom_share(c), Offsets(c.offsets.x_m[:1], c.offsets.z_m, c.offsets.areas_m2[:1])
    if (counts := np.tanh(share / 0.04) * np.exp(-((share / 0.2) ** 2))) < 1e-3:
        return 0 * v
    running_n = [transom_drag_n(stern.sheet(sunk_m), v[[i]], c.water.rho)[0] for i, sunk_m in enumerate(stern_sunk_m)]
    return np.asarray(counts * np.maximum(running_n - transom_drag_n(stern.at_rest, v, c.water.rho), 0))
