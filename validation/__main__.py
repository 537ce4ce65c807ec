"""Writes docs/validation.md and its plot."""

from collections import defaultdict
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import carena
from carena.constants import KNOT_M_S
from carena.errors import CarenaError
from carena.kit.dispatch import calculate
from carena.operations.resistance import CURVE
from carena_gateway.changes import variant_of
from carena_resistance.craft import craft_of
from carena_resistance.slender_body import HUMP_DAMPING, VISCOUS_INTERFERENCE, wave_shares
from validation import briefs, fleet, fleet_page, motions, optimality, prices, resistance_fit, studies, tanks
from validation.examples import example
from validation.studies.figures import resistance_kn

DOCS = Path(__file__).parents[1] / "docs"
SCORED = ("slender_body", "holtrop", "holtrop_1982", "savitsky", "mercier_savitsky", "southampton")


def curve(request, **changes):
    return calculate(CURVE, CURVE.request(**request | changes))


def errors(test, method):
    """Relative errors of a named method; of an empirical one, only at the points within its range."""
    found = []
    for speed_kn, measured_n in zip(test.request["speeds_kn"], test.measured_n, strict=True):
        try:
            result = curve(test.request, method=method, speeds_kn=[speed_kn])
        except CarenaError:
            continue
        in_range = method == "slender_body" or all(w.code != "resistance.outside_range" for w in result.warnings)
        found += [result.points[0].total_n / measured_n - 1] * bool(in_range and np.isfinite(measured_n))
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


def plot(scores):
    figure, panels = plt.subplots(4, 4, figsize=(13, 10), sharey=True, layout="constrained")
    families = list(dict.fromkeys(scores.families))
    for panel, family in zip(panels.flat, families, strict=False):
        own = scores.families == family
        panel.plot(scores.froude[own], 100 * scores.left_out[own], ".", color="C1", ms=4, label="family left out")
        panel.plot(scores.froude[own], 100 * scores.fitted[own], ".", color="C0", ms=4, label="as fitted")
        panel.axhline(0, color="black", lw=0.6)
        panel.set(xlabel="Froude number", ylabel="error of auto, %")
        panel.set_title(family, fontsize=10)
    for panel in panels.flat[len(families) :]:
        panel.set_axis_off()
    panels.flat[-1].legend(*panels.flat[0].get_legend_handles_labels(), loc="center")
    figure.savefig(DOCS / "images" / "tank-errors.png", dpi=70)


def auto_rows(scores):
    for family in [*dict.fromkeys(scores.families), None]:
        every = (scores.families == family) | (family is None)
        least = tanks.SCORED_FROM.get(tanks.group_of(family or ""), 0)
        for own, name in [(every, family or "All")] + [
            (every & (scores.froude > least - 0.005), f"from Fn {least}")
        ] * bool(least):
            if name == (family or "All") or own.sum() < every.sum():
                fitted, inside = scores.fitted[own], f"{100 * scores.inside[own].mean():.0f}"
                half = f"{100 * np.median(scores.half_widths[own]):.0f}"
                yield (
                    name,
                    own.sum(),
                    f"{100 * fitted.mean():+.1f}",
                    rms(fitted),
                    rms(scores.left_out[own]),
                    inside,
                    half,
                )


def attitude_rows(tests):
    sinkage, trim = resistance_fit.fit_attitude(tests)[1].values()
    for group in sinkage:
        yield (
            group,
            *(rms(10 * each) for each in sinkage[group]),
            *(f"{float(rms(np.degrees(each))) / 100:.2f}" for each in trim[group]),
        )
    for test in (test for test in tests if test.trim_from_keel):
        points, at_rest_deg = curve(test.request).points, craft_of(CURVE.request(**test.request)).trim_at_rest_deg
        misses_deg = np.array([point.trim_deg for point in points]) + at_rest_deg - test.trim_deg
        misses = (np.array([point.sinkage_m for point in points]) - test.sinkage_m) / test.length_m
        yield (
            test.family,
            "",
            rms(10 * misses) if np.isfinite(misses).all() else "",
            "",
            f"{np.sqrt(np.mean(misses_deg**2)):.2f}",
        )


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


def side_by_side(figures, runs):
    return [(name, *map(figure, runs)) for name, figure in figures.items()]


def sizes(run):
    return " × ".join(f"{getattr(run.particulars, name):.2f}" for name in ("length_m", "beam_m", "depth_m"))


def capibaribe_fix():
    design = example("capibaribe-ferry")
    figures = {
        "Length × beam × depth, m": sizes,
        "Displacement, t": lambda r: f"{r.particulars.displacement_t:.2f}",
        "Service power, kW": lambda r: f"{r.particulars.service_power_kw:.0f}",
        "Bulkheads": lambda r: len(r.mass.layout.bulkheads_x_m),
        "Damage cases that fail": lambda r: sum(not case.passes for case in r.stability.damage_cases),
        "Inputs changed": lambda r: ", ".join(f"`{each.path}`" for each in r.changes or ()),
        "Verdict": lambda r: r.verdict,
    }
    return side_by_side(figures, [carena.run(design), carena.run({"kind": "fix", "name": "fix", "design": design})])


def seakeeping_and_briefs():
    scores = [*motions.wigley_scores(), *motions.dtmb_scores(), *motions.delft_scores()]
    rows = [(name, *("" if each is None else f"{each:.2f}" for each in figures)) for name, *figures in scores]
    passing, length, beam, outside = briefs.scores()
    count, errors = len(briefs.ferries()), (f"{100 * length:.0f} %", f"{100 * beam:.0f} %")
    return {
        "motions": table(["Hull", "Fn", "Heave", "Pitch", "Peak heave", "Measured"], rows),
        "capytaine": "{:.3f} in heave and {:.3f} in pitch".format(*motions.from_capytaine()),
        "briefs": table(
            ["Missions", "Pass", "Median error in length", "In beam", "L/B outside the fleet's range"],
            [(count, passing, *errors, outside)],
        ),
        "optimality": table(
            [
                "Brief",
                "`size_share`",
                "Answer, m",
                "Variants that pass",
                "The best saves",
                "The best of the answer's size saves",
            ],
            map(optimality.page_row, optimality.saved_rows()),
        ),
        "briefs_summary": f"{passing} of {count} pass, with a median error of {errors[0]} in length",
    }


def optimum():
    """The Manaus study's choice, the answer to its brief, and the front's design of least fuel."""
    found = carena.run(example("manaus-optimised"))
    best = next(row for row in found.variants if row.number == found.pareto_front[0])
    designs = [
        example("manaus-catamaran"),
        found.design.model_dump(),
        variant_of(found.design, best.changes, "best").model_dump(),
    ]
    runs = list(map(carena.run, designs))
    figures = {
        "Length × beam × depth, m": sizes,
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
    return side_by_side(figures, runs)


def main():
    tests, scores = tanks.every_test(), defaultdict(list)
    auto = resistance_fit.score(resistance_fit.runs_of(tests))[1]
    hulls = [tanks.from_usual_speed(test) for test in (*tanks.southampton(), *tanks.wigley(), *tanks.dtmb())]
    for method in SCORED:
        for test in map(tanks.from_usual_speed, tests):
            scores[method, test.family] += errors(test, method)
    plot(auto)
    rows = [(f"`{m}`", family, len(e), f"{100 * np.mean(e):+.1f}", rms(e)) for (m, family), e in scores.items() if e]
    text = (Path(__file__).parent / "page.md").read_text(encoding="utf-8")
    parts = {
        "scores": table(["Method", "Tests", "Points", "Mean error, %", "rms, %"], rows),
        "auto": table(
            [
                "Tests",
                "Points",
                "Mean error, %",
                "rms, %",
                "rms left out, %",
                "Inside the band, %",
                "Its median half-width, %",
            ],
            auto_rows(auto),
        ),
        "attitude": table(["Tests", "Sinkage, ‰ of L", "Left out", "Trim, °", "Left out"], attitude_rows(tests)),
        "wash": table(
            ["Cut, of L off the centreline", "Measured, ‰ of L", "Carena", "Ratio"],
            [(y, f"{1000 * a:.1f}", f"{1000 * b:.1f}", f"{b / a:.2f}") for y, a, b in tanks.wave_heights()],
        ),
        "left_out": table(
            ["Tests", "Constants at zero", "Hull left out"],
            [(f, rms(a), rms(b)) for f, (a, b) in left_out(hulls).items()],
        ),
        "prices": table(
            ["Vessel", "Built", "Published", "Carena", "Ratio", "Hours, published and Carena's"],
            prices.rows(list(prices.compared())),
        ),
        "slender_hulls": table(["Case", "Study, kN", "Free", "Fixed", "Fixed, less transom drag"], slender_hulls()),
        "optimum": table(["", "The study's choice", "From the brief", "Optimised"], optimum()),
    }
    parts |= {
        name: table(["Figure", "Study", "Carena", "Reason"], studies.rows(each))
        for name, each in studies.STUDIES.items()
    }
    parts |= seakeeping_and_briefs() | {"capibaribe_fix": table(["", "As drawn", "After the search"], capibaribe_fix())}
    fleet_page.plot(built := fleet.saved_runs(), DOCS / "images" / "fleet.png")
    parts |= {name: table(*each) for name, each in fleet_page.tables(built).items()}
    (DOCS / "validation.md").write_text(text.format(**parts), encoding="utf-8")


main()
