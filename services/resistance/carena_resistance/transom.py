"""The drag of a transom that runs dry."""

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena_resistance.craft import Craft
from carena_resistance.offsets import Sheet, transom_draft_m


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
