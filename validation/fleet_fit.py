"""Fits the weights' remainder and the ranges to the built vessels: `python -m validation.fleet_fit`.

The vessels that have a mass are run to fit the remainders. All are then run, each with a remainder that was fitted
without it. Those runs are saved, and the ranges come from their errors.
"""

import asyncio
import csv
import math
from importlib.resources import files
from types import SimpleNamespace
from typing import get_args

import numpy as np

from carena.geometry.shapes import hull_mesh
from carena.models.design import Design
from carena.validation import parse
from carena_gateway.runs.spiral import run_design, silent
from carena_library.running import call
from carena_structure.weights.calibration import REMAINDER, Kind, kind_of, remainder_share
from validation import fleet

COVERAGE = 0.8
GROUPS = ("structure", "machinery", "electrical", "outfit", "safety", "margin")
CONSTANTS = """\
# Fitted to built_vessels.csv by `python -m validation.fleet_fit`.
# The first five are the remainder in kg for each m³ of the hull. The spread is the logarithm of a factor.
# The last two are the ends of installed power's range, over the estimate.
name,value
"""


def run(v, remainder_kg_m3=None):
    document = fleet.design_of(v)
    document["structure"]["remainder_kg_m3"] = remainder_kg_m3
    design = parse(Design, document)
    found = asyncio.run(run_design(design, call, silent, tables=False))
    p, counted = found.particulars, [item for item in found.mass.weights if not item.name.startswith(REMAINDER)]
    figures = SimpleNamespace(
        id=v.id,
        hull_m3=hull_mesh(design.hull).volume_m3,
        depth_m=p.depth_m,
        draft_m=p.draft_m,
        bulkheads=len(found.mass.layout.bulkheads_x_m),
        remainder_kg_m3=found.mass.remainder_kg_m3,
        lightship_t=p.lightship_t,
        displacement_t=p.displacement_t,
        power_kw=p.installed_power_kw,
        **{f"{name}_t": sum(item.mass_kg for item in counted if item.group == name) / 1000 for name in GROUPS},
        failed="; ".join(sorted({check.name for check in found.checks if check.status == "fail"})),
    )
    return SimpleNamespace(**vars(v) | {"run": figures})


def _share(v):
    return remainder_share(v.length_m, v.speed_kn or fleet.UNPUBLISHED_KN)


def missing_t(v):
    """A mass in an unstated condition is taken as halfway between light and full."""
    return fleet.published_t(v) - np.mean(fleet.conditions_t(v))


def own_remainder_kg_m3(v):
    """That would give the published mass. Machinery grows with the mass that it drives, and makes up a part."""
    return v.run.remainder_kg_m3 + 1000 * missing_t(v) * (1 - v.run.machinery_t / v.run.lightship_t) / v.run.hull_m3


def remainder_kg_m3(weighed, kind):
    """The median of the kind's vessels."""
    alike = [v for v in weighed if kind_of(v.vessel_type, v.material) == kind]
    return max(round(float(np.median([own_remainder_kg_m3(v) / _share(v) for v in alike])), 1), 0.0)


def _quantile(values, share):
    """The least of the values that this share of them does not exceed."""
    return sorted(values)[math.ceil(round(share * len(values), 9)) - 1]


def lightship_spread(weighed):
    return _quantile([abs(math.log(max(1 + missing_t(v) / v.run.lightship_t, 0.01))) for v in weighed], COVERAGE)


def power_range(runs):
    ratios = [1 / (1 + error) for v in runs if (error := fleet.power_error(v)) is not None]
    share = (1 + COVERAGE) / 2
    return min(-_quantile([-each for each in ratios], share), 1), max(_quantile(ratios, share), 1)


def without(v, runs):
    return [each for each in runs if each.id != v.id]


def save(runs):
    with fleet.TABLE.open("w", encoding="utf-8", newline="") as file:
        file.write("# Written by `python -m validation.fleet_fit`. Each remainder was fitted without its vessel.\n")
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(vars(runs[0].run))
        writer.writerows([round(x, 3) if isinstance(x, float) else x for x in vars(v.run).values()] for v in runs)


def write_constants(runs, remainders):
    low, high = power_range(runs)
    spread = lightship_spread([v for v in runs if fleet.published_t(v)])
    constants = remainders | {"lightship_spread": spread, "power_low": low, "power_high": high}
    text = CONSTANTS + "".join(f"{name},{value:.4g}\n" for name, value in constants.items())
    (files("carena_structure") / "data" / "calibration.csv").write_text(text, encoding="utf-8")


def main():
    weighed = [run(v) for v in fleet.vessels() if fleet.published_t(v)]
    runs = [
        run(v, _share(v) * remainder_kg_m3(without(v, weighed), kind_of(v.vessel_type, v.material)))
        for v in fleet.vessels()
    ]
    save(runs)
    write_constants(runs, {kind: remainder_kg_m3(weighed, kind) for kind in get_args(Kind)})


if __name__ == "__main__":
    main()
