"""The built vessels' part of docs/validation.md, from the saved runs."""

import math
from itertools import groupby

import matplotlib.pyplot as plt
import numpy as np

from carena_structure.weights.calibration import kind_of
from validation import fleet, fleet_fit, weight_formulas


def range_t(v, weighed):
    """Of the published condition, with the spread of all the other vessels."""
    spread, (least_t, most_t) = fleet_fit.lightship_spread(fleet_fit.without(v, weighed)), fleet.conditions_t(v)
    return least_t + v.run.lightship_t * math.expm1(-spread), most_t + v.run.lightship_t * math.expm1(spread)


def is_inside(v, weighed):
    low_t, high_t = range_t(v, weighed)
    return low_t <= fleet.published_t(v) <= high_t


def power_is_inside(v, runs):
    low, high = fleet_fit.power_range(fleet_fit.without(v, runs))
    return low <= v.power_kw / v.run.power_kw <= high


def _bias_and_size(errors):
    return (
        (len(errors), f"{100 * np.median(errors):+.0f}", f"{100 * np.median(np.abs(errors)):.0f}")
        if errors
        else (0, "", "")
    )


def by_type(runs):
    weighed = [v for v in runs if fleet.published_t(v)]
    for name, alike in [*((name, list(own)) for name, own in groupby(runs, lambda v: v.type)), ("All", runs)]:
        masses, powers = [v for v in alike if v in weighed], [v for v in alike if fleet.power_error(v) is not None]
        yield (
            name,
            f"{sum(not v.run.failed for v in alike)} of {len(alike)}",
            *_bias_and_size([fleet.mass_error(v) for v in masses]),
            sum(is_inside(v, weighed) for v in masses),
            *_bias_and_size([fleet.power_error(v) for v in powers]),
            sum(power_is_inside(v, runs) for v in powers),
        )


def by_vessel(runs):
    weighed = [v for v in runs if fleet.published_t(v)]
    for v in runs:
        mass, error = ("", "", "", ""), fleet.power_error(v)
        if v in weighed:
            condition = "light" if v.lightship_t else v.displacement_kind
            ends = " to ".join(f"{end:.0f}" for end in range_t(v, weighed)) + " ✗" * (not is_inside(v, weighed))
            mass = (f"{fleet.published_t(v):g}", condition, ends, f"{100 * fleet.mass_error(v):+.0f}")
        power = ("", "") if error is None else (f"{v.power_kw:.0f}", f"{100 * error:+.0f}")
        yield v.name, f"{v.length_m:g}", *mass, *power, v.run.failed or ""


def _ratios(v):
    """Carena's groups over the formulas', with the remainder left out; and the remainder's share."""
    run, length_m = v.run, v.length_m
    beam_m, volume_m3 = v.beam_m, run.displacement_t / (1.025 if v.water == "sea" else 1)
    sizes = (length_m, beam_m, run.depth_m)
    if v.material == "steel":
        hull_t = weight_formulas.watson_steel_t(
            *sizes, run.draft_m, volume_m3 / (length_m * beam_m * run.draft_m), v.vessel_type
        )
    else:
        hull_t = weight_formulas.grubisic_hull_t(*sizes, run.draft_m, volume_m3, run.bulkheads)
    groups = weight_formulas.grubisic_groups_t(*sizes)
    return (
        run.structure_t / hull_t,
        run.machinery_t / (run.power_kw / 286 + groups["other machinery"] + groups["auxiliary systems"]),
        run.electrical_t / (groups["electrical"] + groups["electronics"]),
        (run.outfit_t + run.safety_t) / groups["outfit"],
        run.remainder_kg_m3 * run.hull_m3 / 1000 / run.lightship_t,
        run.lightship_t / math.prod(sizes),
    )


def by_group(runs):
    """Medians over the monohulls, for which the formulas are."""
    kinds = {}
    for v in (v for v in runs if v.hull == "monohull"):
        kinds.setdefault(kind_of(v.vessel_type, v.material).replace("_", " "), []).append(_ratios(v))
    return [(name, len(rows), *(f"{x:.2f}" for x in np.median(rows, axis=0))) for name, rows in kinds.items()]


def plot(runs, path):
    figure, (masses, powers) = plt.subplots(1, 2, figsize=(13, 6), layout="constrained")
    weighed = [v for v in runs if fleet.published_t(v)]
    for number, (name, alike) in enumerate((name, list(own)) for name, own in groupby(runs, lambda v: v.type)):
        style = {"color": f"C{number}", "marker": "osD^vP*X"[number], "ls": "", "ms": 6}
        for v in (v for v in alike if v in weighed):
            published_t = fleet.published_t(v)
            masses.plot([published_t] * 2, range_t(v, weighed), color=style["color"], lw=0.8)
            masses.plot(published_t, published_t * (1 + fleet.mass_error(v)), **style)
        known = [v for v in alike if fleet.power_error(v) is not None]
        powers.plot([v.power_kw for v in known], [v.run.power_kw for v in known], label=name, **style)
    for panel, what in ((masses, "mass, t"), (powers, "installed power, kW")):
        panel.set(xscale="log", yscale="log", xlabel=f"published {what}", ylabel=f"Carena's {what}")
        panel.plot(ends := panel.get_xlim(), ends, color="black", lw=0.6)
    powers.legend()
    figure.savefig(path, dpi=70)


def tables(runs):
    """Each with its header."""
    errors = ["Bias, %", "Size, %", "In range"]
    return {
        "fleet_types": (["Type", "Pass their checks", "Masses", *errors, "Powers", *errors], by_type(runs)),
        "fleet_groups": (
            [
                "Kind",
                "Vessels",
                "Structure",
                "Machinery",
                "Electrical",
                "Outfit",
                "Remainder's share",
                "Lightship over L·B·D, t/m³",
            ],
            by_group(runs),
        ),
        "fleet_vessels": (
            [
                "Vessel",
                "Length, m",
                "Mass, t",
                "Condition",
                "Carena's range, t",
                "Error, %",
                "Power, kW",
                "Error, %",
                "Failed checks",
            ],
            by_vessel(runs),
        ),
    }
