"""The figures of the Expresso hull form study."""

import carena
from validation.examples import example
from validation.studies.figures import LINES


def figures():
    cases = carena.run(example("expresso-hull-form")).cases
    printed = [("42.00", None, None), ("37.86", "10", "12"), ("33.99", "20", "23"), ("29.46", "30", "36")]
    for draft, mass, (mass_t, slender, planing) in zip(cases[::2], cases[1::2], printed, strict=True):
        yield f"{draft.name}: mass at 0.77 m, t", mass_t, draft.hydrostatics.displacement_t, LINES * (not slender)
        for method, (name, saving) in enumerate((("slender body", slender), ("Savitsky", planing)) if slender else ()):
            reason = f"Mostly a lighter boat: at equal mass it is {100 * mass.savings[method][4]:.0f} %."
            yield (
                f"{draft.name}: less resistance at 25 kn by {name}, %",
                saving,
                100 * draft.savings[method][4],
                reason,
            )
    form = cases[0].hydrostatics
    yield (
        "C0: block coefficient",
        "0.764",
        form.block_coefficient,
        "Slip: its column repeats Cp; its own figures give 0.561.",
    )
    for name, value in (("prismatic", "0.764"), ("midship", "0.734"), ("waterplane", "0.842")):
        yield f"C0: {name} coefficient", value, getattr(form, f"{name}_coefficient"), ""
    yield "C0: highest crest at 20 kn, m", "0.5", cases[0].wash.pattern.highest_crest_m, ""
