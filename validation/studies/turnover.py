"""The figures of the tug turnover study."""

import carena
from validation.examples import example
from validation.studies.figures import LINES


def figures():
    one, two, curves = carena.run(example("tug-turnover")).cases
    forces = {point.turn_deg: point.force_t for point in curves.points}
    for turn_deg, printed in zip(
        range(10, 80, 10), ("16.10", "16.36", "16.22", "15.83", "15.19", "14.05", "11.43"), strict=True
    ):
        yield f"From cross curves: force at {turn_deg}°, t", printed, forces[turn_deg], ""
    yield "Release, °", "80", curves.release_deg, "It gives the first tabulated angle at which the force is negative."
    yield "Snatch, °", "83", curves.snatch_deg, ""
    low, _, high = curves.lugs
    yield "Greatest force with the lug at 1.0 m, t", "15.70", low.max_force_t, ""
    yield "Turns over with the lug at 3.0 m", "no", "yes" if high.turns_over else "no", ""
    yield "The tug, one crane, t", "36.5", one.max_force_t, LINES
    yield (
        "The tug, each of two cranes, t",
        "19",
        " and ".join(f"{each:.1f}" for each in two.max_shares_t),
        "The shares follow the assumed hull's centre of buoyancy.",
    )
    peak = max(one.points, key=lambda point: point.force_t).floating
    yield "Mass afloat at the peak, t", "88.6", peak.mass_t, ""
    yield "Its TCG, m", "2.260", abs(peak.tcg_m), ""
    yield "Its VCG from the deck, m", "4.024", 5.5 - peak.vcg_m, ""
    yield "1:15 model, kg", "37.0", one.model.mass_kg, ""
