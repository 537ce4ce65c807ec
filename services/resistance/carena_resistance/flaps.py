"""The trim flaps that a yard fits to a planing boat which would otherwise run steeply by the stern."""

import numpy as np

from carena.models.findings import Caution
from carena.models.resistance.curve import Flaps, ResistanceOptions
from carena.solvers import root
from carena_resistance import savitsky
from carena_resistance.craft import Craft
from carena_resistance.unified import lift_share

STEEPEST_DEG = 6  # of the keel when running; Carena's own figure
CHORD_BEAMS, SPAN_RATIO, MOST_DEFLECTION_DEG = 0.1, 0.6, 15  # within Savitsky & Brown's tests
ASSUMED_FLAPS = Caution(
    code="resistance.assumed_flaps",
    subject="resistance.planing.flaps",
    unit="deg",
    message="The boat would run steeply by the stern, so its resistance is that with trim flaps at this angle.",
    remedy="Fit such flaps, or state your own. With a deflection_deg of 0 it has none.",
)


def usual_flaps(c: Craft, speed_m_s: float, options: ResistanceOptions) -> Flaps | None:
    """Those that bring the trim down to `STEEPEST_DEG`, as far as the hull planes. None where it needs none."""
    v = np.array([speed_m_s])

    def flaps_at(deflection_deg: float) -> Flaps:
        return Flaps(chord_m=CHORD_BEAMS * c.chine_beam_m, span_ratio=SPAN_RATIO, deflection_deg=deflection_deg)

    def excess_deg(deflection_deg: float) -> float:
        planing = options.planing.model_copy(update={"flaps": flaps_at(deflection_deg)})
        trim_deg = savitsky.resistance(c, v, options.model_copy(update={"planing": planing})).trim_deg
        assert trim_deg is not None
        return float(trim_deg[0]) - STEEPEST_DEG

    if not (share := float(lift_share(c, v)[0])) or excess_deg(0.0) <= 0:
        return None
    most_deg = float(MOST_DEFLECTION_DEG)
    return flaps_at(share * (most_deg if excess_deg(most_deg) > 0 else root(excess_deg, 0.0, most_deg, tolerance=1e-3)))
