"""Writes docs/validation.md and its plot."""

from collections import defaultdict
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from carena.constants import KNOT_M_S
from carena.errors import CarenaError
from carena.kit.dispatch import calculate
from carena.operations.resistance import CURVE
from carena_gateway.studies.variants import variant_design
from carena_resistance.slender_body import HUMP_DAMPING, VISCOUS_INTERFERENCE, wave_shares
from tests.in_process import design_run, example, study_run
from validation import studies, tanks
from validation.studies.common import resistance_kn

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


def slender_hulls():
    ferry = [
        (example("capibaribe-ferry"), "Capibaribe B", 17.29, 5.962, speed / KNOT_M_S, kn)
        for speed, kn in ((6, 6.3), (8, 11.2), (10, 15.6), (12, 20.7))
    ]
    for design, name, mass_t, lcg_m, speed_kn, study_kn in [
        *ferry,
        (example("manaus-catamaran"), "Manaus", 11.949, 4.389, 21.5, 12.504),
    ]:
        forces_kn = resistance_kn(design, mass_t, lcg_m, speed_kn)
        yield f"{name}, {speed_kn:.1f} kn", study_kn, *(f"{own:.1f} ({own / study_kn - 1:+.0%})" for own in forces_kn)


def optimum():
    """The Manaus study's choice, the first hull that passes its brief, and the front's design of least fuel."""
    found = study_run(example("manaus-optimised"))
    best = next(row for row in found.variants if row.number == found.pareto_front[0])
    designs = [
        example("manaus-catamaran"),
        found.design.model_dump(),
        variant_design(found.design, best.changes, "best").model_dump(),
    ]
    runs = list(map(design_run, designs))
    figures = {
        "Length × beam × depth, m": lambda r: " × ".join(
            f"{getattr(r.particulars, name):.2f}" for name in ("length_m", "beam_m", "depth_m")
        ),
        "Demihull's beam, m": lambda r: f"{r.design.hull.demihull.beam_m:.2f}",
        "Gross tonnage": lambda r: r.particulars.gross_tonnage,
        "Displacement, t": lambda r: f"{r.particulars.displacement_t:.2f}",
        "Least freeboard, m": lambda r: f"{min(each.freeboard_m for each in r.stability.conditions):.2f}",
        "Speed, kn": lambda r: f"{r.particulars.service_speed_kn:.2f}",
        "Service power, kW": lambda r: f"{r.particulars.service_power_kw:.0f}",
        "Fuel a trip, L": lambda r: f"{r.propulsion.fuel_per_trip_l:.0f}",
        "Build cost at the default prices, USD": lambda r: f"{r.economics.build_cost:,.0f}",
        "Verdict": lambda r: r.verdict,
    }
    return [(name, *map(figure, runs)) for name, figure in figures.items()]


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
        "slender_hulls": table(["Case", "Study, kN", "Free", "Fixed", "Fixed, less transom drag"], slender_hulls()),
        "optimum": table(["", "The study's choice", "From the brief", "Optimised"], optimum()),
    }
    parts |= {
        name: table(["Figure", "Study", "Carena", "Reason"], studies.rows(each))
        for name, each in studies.STUDIES.items()
    }
    (DOCS / "validation.md").write_text(text.format(**parts), encoding="utf-8")


main()
