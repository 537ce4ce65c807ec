"""What several studies' rows read from a run."""

import numpy as np

from carena import calc

LINES = "The study prints no lines, so the hull is a parametric one of its sizes."
TRANSOM = "Running attitude and the dry transom's drag; see the last table."


def group_kg(run, *groups):
    return 1000 * sum(each.mass_t for each in run.mass.groups if each.group in groups)


def parts_kg(run, *endings):
    return sum(item.mass_kg for item in run.mass.weights if item.name.endswith(endings))


def member(run, area, role):
    return next(each for each in run.structure.scantlings.members if (each.area, each.role) == (area, role))


def resistance_kn(design, mass_t, lcg_m, speed_kn):
    """Free, fixed, and fixed less the transom's drag; bare hull in deep water."""
    request = {"hull": design["hull"], "water": {"kind": design["water"]["kind"]}, "speeds_kn": [speed_kn]}
    request["load"] = {"mass_t": mass_t, "lcg_m": lcg_m, "vcg_m": 1.5}
    free, fixed = (calc("resistance/curve", **request, attitude=each).points[0] for each in ("free", "fixed"))
    return np.array([free.total_n, fixed.total_n, fixed.total_n - fixed.transom_n]) / 1000
