"""Writes docs/validation.md and its plot."""

import asyncio
from collections import defaultdict
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from carena.constants import KNOT_M_S
from carena.errors import CarenaError
from carena.example_files import example_text
from carena.files.documents import read_document
from carena.kit.dispatch import calculate
from carena.models.hull_forms_run import HullForms
from carena.operations.resistance import CURVE
from carena_gateway.runs.hull_forms import run_hull_forms
from carena_gateway.runs.spiral import silent
from carena_resistance.slender_body import HUMP_DAMPING, VISCOUS_INTERFERENCE, wave_shares
from validation import tanks

DOCS = Path(__file__).parents[1] / "docs"
SCORED = ("slender_body", "auto", "holtrop", "holtrop_1982", "savitsky", "mercier_savitsky", "southampton")


def curve(request, **changes):
    return calculate(CURVE, CURVE.request(**request | changes))


def errors(test, method):
    """Relative errors; of an empirical method, only at the points within its range."""
    found = []
    for speed_kn, measured_n in zip(test.request["speeds_kn"], test.measured_n, strict=True):
        try:
            result = curve(test.request, method=method, speeds_kn=[speed_kn])
        except CarenaError:
            continue
        if method in ("slender_body", "auto") or not any(w.code == "resistance.outside_range" for w in result.warnings):
            found.append(result.points[0].total_n / measured_n - 1)
    return found


def left_out(tests):
    """Errors by family with no calibration, and with the two constants fitted to all the other hulls."""
    rows = []
    for test in tests:
        for point, measured_n in zip(curve(test.request, method="slender_body").points, test.measured_n, strict=True):
            terms = np.array(
                [-point.wave_n * wave_shares(point.froude_number)[1], point.friction_n * bool(test.spacing)]
            )
            bare = (point.total_n - terms @ [HUMP_DAMPING, VISCOUS_INTERFERENCE]) / measured_n - 1
            rows.append((test.family, test.hull, bare, terms / measured_n))
    family, hull, bare, terms = map(np.array, zip(*rows, strict=True))
    weights, scored = np.array([max((family == name).sum(), 15) ** -0.5 for name in family]), bare.copy()
    for name in set(hull):
        others = hull != name
        scored[~others] += (
            terms[~others] @ np.linalg.lstsq(terms[others] * weights[others, None], -(bare * weights)[others])[0]
        )
    return {name: (bare[family == name], scored[family == name]) for name in dict.fromkeys(family)}


def rms(values):
    return f"{100 * np.sqrt(np.mean(np.square(values))):.1f}"


def table(header, rows):
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in [header, ["---"] * len(header), *rows])


def plot(tests):
    families = list(dict.fromkeys(test.family for test in tests))
    figure, panels = plt.subplots(2, 3, figsize=(12, 6.5), sharey=True, layout="constrained")
    for panel, family in zip(panels.flat, families, strict=False):
        for test in (test for test in tests if test.family == family):
            panel.plot(test.froude, 100 * np.array(errors(test, "auto")), ".-", color="C0", alpha=0.6, lw=0.8)
        panel.axhline(0, color="black", lw=0.6)
        panel.set(title=family, xlabel="Froude number", ylabel="error of auto, %")
    (DOCS / "images").mkdir(exist_ok=True)
    figure.savefig(DOCS / "images" / "tank-errors.png", dpi=70)


def document(name):
    return read_document(example_text(name).encode(), name)


def studies():
    ferry, manaus = document("capibaribe-ferry"), document("manaus-catamaran")
    cases = [
        (ferry, "Capibaribe B", 17.29, speed / KNOT_M_S, kn)
        for speed, kn in ((6, 6.3), (8, 11.2), (10, 15.6), (12, 20.7))
    ]
    for design, name, mass_t, speed_kn, study_kn in [*cases, (manaus, "Manaus", 11.949, 21.5, 12.504)]:
        load = {"mass_t": mass_t, "lcg_m": 5.962 if design is ferry else 4.389, "vcg_m": 1.5}
        request = {
            "hull": design["hull"],
            "water": {"kind": design["water"]["kind"]},
            "load": load,
            "speeds_kn": [speed_kn],
        }
        free, fixed = (curve(request, attitude=attitude).points[0] for attitude in ("free", "fixed"))
        forces_kn = np.array([free.total_n, fixed.total_n, fixed.total_n - fixed.transom_n]) / 1000
        yield f"{name}, {speed_kn:.1f} kn", study_kn, *(f"{own:.1f} ({own / study_kn - 1:+.0%})" for own in forces_kn)


def expresso():
    async def call(operation, request):
        return calculate(operation, request)

    cases = asyncio.run(run_hull_forms(HullForms(**document("expresso-hull-form")), call, silent)).cases
    printed = [(42.00, 0, 0), (37.86, 10, 12), (33.99, 20, 23), (29.46, 30, 36)]
    for draft, mass, (mass_t, slender, planing) in zip(cases[::2], cases[1::2], printed, strict=True):
        own = [f"{case.savings[method][4]:z.0%}" for case in (draft, mass) for method in (0, 1)]
        crest = f"{draft.wash.pattern.highest_crest_m:.2f}"
        yield (
            draft.name,
            f"{draft.hydrostatics.displacement_t:.1f} ({mass_t})",
            f"{own[0]} ({slender}%)",
            f"{own[1]} ({planing}%)",
            *own[2:],
            crest,
        )


def main():
    hulls = [*tanks.southampton(), *tanks.wigley(), *tanks.dtmb()]
    tests, scores = [*hulls, *tanks.planing()], defaultdict(list)
    for method in SCORED:
        for test in tests:
            scores[method, test.family] += errors(test, method)
    plot(tests)
    rows = [(f"`{m}`", family, len(e), f"{100 * np.mean(e):+.1f}", rms(e)) for (m, family), e in scores.items() if e]
    text = (Path(__file__).parent / "page.md").read_text(encoding="utf-8")
    parts = {
        "scores": table(["Method", "Tests", "Points", "Mean error, %", "rms, %"], rows),
        "left_out": table(
            ["Tests", "Constants at zero", "Hull left out"],
            [(f, rms(a), rms(b)) for f, (a, b) in left_out(hulls).items()],
        ),
        "studies": table(["Case", "Study, kN", "Free", "Fixed", "Fixed, less transom drag"], studies()),
        "expresso": table(
            ["Form", "Mass, t", "Slender body", "Savitsky", "Slender, equal mass", "Savitsky, equal mass", "Crest, m"],
            expresso(),
        ),
    }
    (DOCS / "validation.md").write_text(text.format(**parts), encoding="utf-8")


main()
