"""Fits the unified resistance method to the tank tests, and scores it with each family left out.

Run as a module, it writes the constants that the resistance service reads.
"""

from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np
from scipy.optimize import least_squares

import carena
import carena_resistance
from carena.constants import KNOT_M_S
from carena.models.resistance.curve import CurveRequest
from carena_resistance import fitted, unified
from carena_resistance.attitude import attitude_terms
from carena_resistance.craft import Craft, craft_of
from carena_resistance.curve import appendage_drag_n
from carena_resistance.rivers import speed_past_banks
from carena_resistance.tested_ground import PROPORTIONS, SLOW_FROUDE, half_widths, proportions
from validation import tanks

FILE = Path(carena_resistance.__file__).parent / "data" / "fit.csv"
PRIOR = np.array([1, 0.15, 1, 0, 1, 1] + [0] * 20)  # the uncorrected physics, towards which each constant is drawn
PULL = np.array([0.12, 0.025, 0.1, 0.08, 0.025, 0.025] + [0.018] * 5 + [0.05] * 3 + [0.018] * 12)
SMALL_M, SLOW_WEIGHT = 3.5, 0.4  # of small models below Fn 0.3, whose flow is partly laminar
# These are nearest to a fast ferry's hull, and count for more from the hump on.
FERRY_LIKE, FERRY_WEIGHT = {"Southampton monohulls": 0.39, "DTMB 5415": 0, "Delft 372 catamaran": 0.29}, 1.5
BAND_QUANTILE = 0.875
# No test widens one hull at equal mass, so the fit is also drawn away from making much of that.
WIDENED_FORMS, WIDENED_T = ("round_bilge", "fair_round_bilge"), (14, 23)
WIDENED_FROUDE = np.array([0.22, 0.26, 0.3, 0.35, 0.4, 0.5, 0.7, 1])
# From this L/B to that: the least and the greatest ratio of their resistances.
WIDENINGS = {
    (3.25, 3): (0.945, 1.055),
    (5.75, 5.5): (0.945, 1.055),
    (4.5, 3): (0.9, 9),
    (5.5, 4): (0.9, 9),
    (7, 5.5): (0.9, 9),
}
WIDENING_WEIGHT = 1.3


@dataclass(frozen=True)
class Run:
    test: tanks.Test
    craft: Craft
    v: np.ndarray
    terms: unified.Terms
    appendage_n: np.ndarray

    def errors(self, fit):
        total_n = unified.corrected_parts(self.terms, fit).forces_n.sum(axis=0) + self.appendage_n
        return total_n / self.test.measured_n - 1


def _afloat(test):
    request = CurveRequest(**test.request)
    return craft_of(request), np.array(request.speeds_kn) * KNOT_M_S, request


def _evenly(groups):
    """Weights with which each family counts alike, but for the very small."""
    return np.array([max((groups == name).sum(), 3) ** -0.5 for name in groups])


def fit_attitude(tests):
    """The constants of sinkage and of trim, and for each family its rms errors as fitted and left out."""
    rows = {"sinkage": [], "trim": []}
    for test in tests:
        if test.sinkage_m is None or test.trim_from_keel or "depth_m" in test.request["water"]:
            continue
        craft, v, _ = _afloat(test)
        measured = (test.sinkage_m / craft.L, np.radians(test.trim_deg))
        for name, terms, values in zip(rows, attitude_terms(craft, v), measured, strict=True):
            for i in np.flatnonzero(np.isfinite(values)):
                rows[name].append(
                    (tanks.group_of(test.family), terms.columns[i], values[i] - terms.theory[i], craft.slenderness)
                )
    constants, scores = {}, {}
    for name, own in rows.items():
        groups, columns, wanted, slenderness = map(np.array, zip(*own, strict=True))
        weights = slenderness**1.5 * _evenly(groups)
        fits = {
            out: np.linalg.lstsq((columns * weights[:, None])[groups != out], (wanted * weights)[groups != out])[0]
            for out in ("", *dict.fromkeys(groups))
        }
        constants[name] = fits[""]
        scores[name] = {
            group: [(columns @ fits[out] - wanted)[groups == group] for out in ("", group)] for group in fits if group
        }
    return constants, scores


def runs_of(tests):
    runs = []
    for test in (test for test in tests if np.isfinite(test.measured_n).any()):
        craft, v, request = _afloat(test)
        terms = unified.terms_of(craft, speed_past_banks(craft, v, request), request)
        # The ceiling is read from all the tests, so no fit or score may use it.
        terms = replace(terms, waves=replace(terms.waves, ceiling=np.inf))
        runs.append(Run(test, craft, v, terms, appendage_drag_n(craft, v, request)))
    return runs


def _columns(runs):
    """Of each point: whether it was measured, its family, Froude number and lift."""
    return (
        np.concatenate([np.isfinite(run.test.measured_n) for run in runs]),
        np.concatenate([[run.test.family] * len(run.test.froude) for run in runs]),
        np.concatenate([run.test.froude for run in runs]),
        np.concatenate([run.terms.lift_share for run in runs]),
    )


def _errors(runs, fit):
    return np.concatenate([run.errors(fit) for run in runs])


@cache
def _level_terms(form, mass_t, length_to_beam):
    hull = {"kind": form, "length_m": 15, "beam_m": 15 / length_to_beam, "depth_m": 2.2}
    load, v = {"mass_t": mass_t, "lcg_m": 0, "vcg_m": 1}, WIDENED_FROUDE * (9.81 * 15) ** 0.5
    (level,) = carena.calc("stability/gz", hull=hull, load=load, heels_deg=[0], fixed_trim_deg=0).points
    request = CurveRequest(hull=hull, load=load | {"lcg_m": level.buoyancy_centre_m[0]}, speeds_kn=[8])
    return unified.terms_of(craft_of(request), v, request)


def _excess_of_widening(fit):
    def total_n(*hull):
        return unified.corrected_parts(_level_terms(*hull), fit).forces_n.sum(axis=0)

    found = []
    for form, mass_t, ((narrow, wide), limits) in product(WIDENED_FORMS, WIDENED_T, WIDENINGS.items()):
        ratios = total_n(form, mass_t, wide) / total_n(form, mass_t, narrow)
        found.append(ratios - np.clip(ratios, *limits))
    return np.concatenate(found)


def fit_resistance(runs, start=PRIOR):
    measured, families, froude, _ = _columns(runs)
    lengths_m = np.concatenate([[run.test.length_m] * len(run.test.froude) for run in runs])
    weights = np.where((lengths_m < SMALL_M) & (froude < 0.295), SLOW_WEIGHT, 1)
    weights *= np.where(froude > [FERRY_LIKE.get(each, np.inf) for each in families], FERRY_WEIGHT, 1)
    weights = weights[measured] * _evenly(families[measured])

    def misfit(fit):
        errors = np.log1p(_errors(runs, fit)[measured])
        return np.concatenate([errors * weights, PULL * (fit - PRIOR), WIDENING_WEIGHT * _excess_of_widening(fit)])

    return least_squares(misfit, start, method="lm", xtol=1e-4, ftol=1e-5).x


@dataclass(frozen=True)
class Scores:
    """Of every measured point."""

    families: np.ndarray
    froude: np.ndarray
    fitted: np.ndarray
    left_out: np.ndarray
    half_widths: np.ndarray  # of a band that has not seen the point's family either

    @property
    def inside(self):
        return abs(1 / (1 + self.left_out) - 1) <= self.half_widths


def _band(groups, froude, lift, misses):
    """Slow, fast and planing: the miss that seven points in eight stay under, with each family counting alike."""
    weights = _evenly(groups) ** 2
    slow = froude < sum(SLOW_FROUDE) / 2
    kinds = (slow & (lift < 0.5), ~slow & (lift < 0.5), lift >= 0.5)
    found = [
        np.quantile(misses[own], BAND_QUANTILE, weights=weights[own], method="inverted_cdf") if own.any() else 0
        for own in kinds
    ]
    return np.array([*found[:2], max(found[1:])])  # two planing hulls are too few to claim better


def _ground(runs):
    """The least and greatest of each proportion, rounded outwards."""
    found = np.array([proportions(run.craft) for run in runs])
    return np.column_stack([np.floor(100 * found.min(axis=0)), np.ceil(100 * found.max(axis=0))]).ravel() / 100


def score(runs):
    """The fitted blocks, and the scores. A family that is left out sets neither constants, band nor tested ground."""
    fit, (measured, families, froude, lift) = fit_resistance(runs), _columns(runs)
    groups = np.array([tanks.group_of(family) for family in families])
    left_out, widths, beyond = np.zeros((3, len(froude)))
    others = {group: [run for run in runs if tanks.group_of(run.test.family) != group] for group in groups}

    def widths_of(group, band):
        own, ground = (run for run in runs if tanks.group_of(run.test.family) == group), _ground(others[group])
        return np.concatenate([half_widths(run.craft, run.v, run.terms.lift_share, band, ground) for run in own])

    for group, rest in others.items():
        left_out[groups == group] = _errors(runs, fit_resistance(rest, fit))[groups == group]
        beyond[groups == group] = widths_of(group, np.zeros(3))
    misses = abs(1 / (1 + left_out) - 1) - beyond  # what the widening does not already cover

    def band(own):
        return _band(*(each[own & measured] for each in (groups, froude, lift, misses)))

    for group in others:
        widths[groups == group] = widths_of(group, band(groups != group))
    scores = Scores(*(each[measured] for each in (families, froude, _errors(runs, fit), left_out, widths)))
    return {"resistance": fit, "band": band(measured), "ground": _ground(runs)}, scores


def _write(blocks):
    shapes = [
        f"waves by {shape} at Fn {at}"
        for shape in ("beam", "transom", "fixed attitude", "second hull", "small model")
        for at in unified.SHAPE_CENTRES
    ]
    names = {
        "sinkage": ["linear theory at speed", "at Fn 0.25", "at Fn 0.36", "at Fn 0.48", "at Fn 0.7"],
        "trim": ["linear theory at speed", "at Fn 0.36", "at Fn 0.48", "at Fn 0.7"],
        "resistance": [*unified.NAMES, *(f"waves at Fn {at}" for at in unified.SPEED_CENTRES), *shapes],
        "band": ["slow", "fast", "planing"],
        "ground": [f"{end} {name}" for name in PROPORTIONS for end in ("least", "greatest")],
    }
    rows = [
        f"{block},{name},{value:.4f}"
        for block, values in blocks.items()
        for name, value in zip(names[block], values, strict=True)
    ]
    heading = "# Written by validation/resistance_fit.py, from the towing-tank tests that docs/validation.md lists."
    FILE.write_text("\n".join([heading, "block,name,value", *rows, ""]), encoding="utf-8")
    fitted.constants.cache_clear()


def main():
    tests = tanks.every_test()
    _write(blocks := fit_attitude(tests)[0])
    resistance, scores = score(runs_of(tests))
    _write(blocks | resistance)
    return scores


if __name__ == "__main__":
    main()
