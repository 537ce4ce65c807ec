"""Regressions of model series, Howe's barge formula, and a user's own measurements."""

from functools import cache

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena.constants import KNOT_M_S
from carena.datafiles import data_rows
from carena.errors import CalculationError, InputError
from carena.models.findings import Caution
from carena.models.resistance.curve import ResistanceOptions
from carena_resistance.craft import Craft
from carena_resistance.friction import friction_coefficient
from carena_resistance.parts import Parts, allowance_of, beyond

FOOT_M, MPH_M_S, POUND_N = 0.3048, 0.44704, 4.4482216


@cache
def _table(filename: str) -> Floats:
    return np.array([[float(value) for value in row.values()] for row in data_rows("carena_resistance", filename)])


def _friction_n(c: Craft, v: Floats, options: ResistanceOptions) -> tuple[Floats, Floats]:
    """With the allowance; and ½ρV²S."""
    q_s = 0.5 * c.water.rho * v**2 * c.hulls * c.S
    allowance = allowance_of(options)
    return q_s * (friction_coefficient(v * c.L / c.water.nu) + allowance), q_s


def mercier_savitsky(c: Craft, v: Floats, options: ResistanceOptions) -> Parts:
    if c.i_E is None:
        raise InputError("This method needs the entrance angle.", pointer="/particulars/entrance_half_angle_deg")
    X, Z, U, W = 1 / c.slenderness, c.volume / c.B**3, np.sqrt(2 * c.i_E), c.A_T / (c.B * c.T * c.C_M)
    terms = [1, X, U, W, X * Z, X * U, X * W, Z * U, Z * W, W**2, X * W**2, Z * X**2, U * W**2, W * U**2]
    table, Fn = _table("mercier_savitsky.csv"), v / np.sqrt(G * c.volume ** (1 / 3))
    # Its R/Δ is that of a 100,000 lb craft in sea water, whose friction is taken out here.
    reference = 44.2 ** (1 / 3)
    C_F = friction_coefficient(table[:, 0] * np.sqrt(G * reference) * reference * c.slenderness / 1.19e-6)
    residuary = table[:, 1:] @ terms - 0.5 * C_F * c.S / c.volume ** (2 / 3) * table[:, 0] ** 2
    if residuary.min() < 0:
        raise CalculationError(
            "The hull lies too far outside Mercier and Savitsky's models for the regression to hold."
        )
    wave_n = c.hulls * c.water.rho * G * c.volume * np.interp(Fn, table[:, 0], residuary) * np.minimum(Fn, 1) ** 4
    warnings = beyond("mercier_savitsky", {"Fn∇": (Fn, 1, 2), "hulls": (c.hulls, None, 1)})
    return Parts(_friction_n(c, v, options)[0], 0 * v, wave_n, 0 * v, warnings=warnings)


def southampton(c: Craft, v: Floats, options: ResistanceOptions) -> Parts:
    table, M, Fn, spacing = _table("southampton.csv"), c.slenderness, v / np.sqrt(G * c.L), (c.spacing_m or 0) / c.L
    C_R = table[:, 1] * M ** table[:, 2] / 1000
    if spacing:
        C_R = C_R * [np.interp(spacing, [0.2, 0.3, 0.4, 0.5], row) for row in table[:, 3::2] * M ** table[:, 4::2]]
    k = (3.03 if spacing else 2.76) * M**-0.40 - 1
    model_C_F, C_F = (
        friction_coefficient(Fn * np.sqrt(G * 1.6) * 1.6 / 1.14e-6),
        friction_coefficient(v * c.L / c.water.nu),
    )
    friction_n, q_s = _friction_n(c, v, options)
    wave_n = q_s * np.maximum(np.interp(Fn, table[:, 0], C_R) - k * model_C_F, 0)
    warnings = beyond(
        "southampton",
        {"Fn": (Fn.round(6), 0.4, 1), "L/∇^⅓": (M, 6.2, 9.6), "s/L": (round(spacing, 3) or 0.3, 0.2, 0.5)},
    )
    return Parts(friction_n, q_s * k * C_F, wave_n, 0 * v, warnings=warnings)


def howe(c: Craft, v: Floats, options: ResistanceOptions) -> Parts:
    """In its own feet, miles an hour and pounds; or, with a factor F, in the metric form of Amosse (2006)."""
    h, width = c.water.depth_m or np.inf, options.channel_width_m or np.inf
    channel = (c.T / FOOT_M) ** (0.6 + 50 * FOOT_M / (width - c.B))
    if options.howe_factor:
        total_n = 144.26 * options.howe_factor * np.exp(0.445 / (h - c.T)) * channel * c.L**0.38 * c.B**1.19 * v**2
    else:
        sizes = (c.L / FOOT_M) ** 0.38 * (c.B / FOOT_M) ** 1.19
        total_n = POUND_N * 0.07289 * np.exp(1.46 * FOOT_M / (h - c.T)) * (v / MPH_M_S) ** 2 * channel * sizes
    friction_n = np.minimum(_friction_n(c, v, options)[0], c.hulls * total_n)
    unverified = Caution(
        code="resistance.unverified_method",
        message="Howe's formula is for barge tows, and its constants were not confirmed in a source.",
        remedy="Use it as a cross-check only.",
    )
    warnings = [unverified, *beyond("howe", {"Fn": (v / np.sqrt(G * c.L), None, 0.2)})]
    return Parts(friction_n, 0 * v, c.hulls * total_n - friction_n, 0 * v, warnings=warnings)


def measured(c: Craft, v: Floats, options: ResistanceOptions) -> Parts:
    """A model test scaled by Froude's law with a form factor, or the ship's own curve."""
    if (test := options.measured) is None:
        raise InputError("This method needs `measured`.", pointer="/measured")
    speeds, totals_n = np.array(sorted((point.speed_kn * KNOT_M_S, point.total_n) for point in test.points)).T
    friction_n, q_s = _friction_n(c, v, options)
    warnings = beyond(
        "measured", {"speed_kn": ((v / KNOT_M_S).round(9), *(speeds[[0, -1]] * test.scale**0.5 / KNOT_M_S).round(9))}
    )
    if test.scale == 1:
        total_n = v**2 * np.interp(v, speeds, totals_n / speeds**2)
        return Parts(
            np.minimum(friction_n, total_n), 0 * v, np.maximum(total_n - friction_n, 0), 0 * v, warnings=warnings
        )
    C_T = totals_n / (0.5 * test.water.rho * speeds**2 * c.hulls * c.S / test.scale**2)
    C_W = C_T - test.form_factor * friction_coefficient(speeds * c.L / test.scale / test.water.nu)
    form_n = q_s * (test.form_factor - 1) * friction_coefficient(v * c.L / c.water.nu)
    return Parts(friction_n, form_n, q_s * np.interp(v, speeds * test.scale**0.5, C_W), 0 * v, warnings=warnings)
