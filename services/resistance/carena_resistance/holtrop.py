"""Holtrop & Mennen (1982) and Holtrop (1984). Symbols are the papers'."""

from typing import Literal

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena.errors import CalculationError
from carena.models.resistance.curve import ResistanceOptions
from carena_resistance.craft import Craft
from carena_resistance.friction import friction_coefficient
from carena_resistance.parts import Parts, beyond

Edition = Literal[1982, 1984]
USABLE_C_P, USABLE_LCB = (0.45, 0.88), (-12, 4)  # the formulas turn singular a little further out
USABLE_L_T = 40  # past the tested hulls, the waves would grow exponentially with it


def _shape(c: Craft) -> tuple[float, float, float, float]:
    """C_P, lcb, L_R and i_E."""
    C_P, lcb = float(np.clip(c.C_P, *USABLE_C_P)), float(np.clip(100 * (c.lcb_m / c.L - 0.5), *USABLE_LCB))
    lcb = float(np.clip(lcb, -0.8 * (1 - C_P) / 0.0225, 0.8 * (1 - C_P) / 0.0225))
    L_R = c.L * max(1 - C_P + 0.06 * C_P * lcb / (4 * C_P - 1), 0.05)
    fineness = (c.L / c.B) ** 0.80856 * max(1 - c.C_WP, 0.02) ** 0.30484 * (1 - C_P - 0.0225 * lcb) ** 0.6367
    estimated = 1 + 89 * np.exp(-fineness * (L_R / c.B) ** 0.34574 * (100 * c.volume / c.L**3) ** 0.16302)
    return C_P, lcb, L_R, min(c.i_E or estimated, 75)


def form_factor(c: Craft, stern: float, edition: Edition) -> float:
    (C_P, lcb, L_R, _), L, B, T = _shape(c), c.L, c.B, c.T
    if edition == 1984:
        sizes = (B / L) ** 1.06806 * (T / L) ** 0.46106 * (L / L_R) ** 0.121563 * (L**3 / c.volume) ** 0.36486
        return 0.93 + 0.487118 * (1 + 0.011 * stern) * sizes * (1 - C_P) ** -0.604247
    c12 = (T / L) ** 0.2228446 if T / L > 0.05 else 48.20 * max(T / L - 0.02, 0) ** 2.078 + 0.479948
    run = (B / L_R) ** 0.92497 * (0.95 - C_P) ** -0.521448 * (1 - C_P + 0.0225 * lcb) ** 0.6906
    return (1 + 0.003 * stern) * (0.93 + c12 * run)


def bulb_factor(c: Craft) -> float:
    """c₂."""
    return (
        np.exp(-1.89 * np.sqrt(0.56 * c.A_BT**1.5 / (c.B * c.T * (0.31 * c.A_BT**0.5 + c.T_F - c.h_B))))
        if c.A_BT
        else 1.0
    )


def wave_resistance_n(c: Craft, Fn: Floats, edition: Edition) -> Floats:
    (C_P, _, _, i_E), L, B, T = _shape(c), c.L, c.B, c.T
    c7 = 0.229577 * (B / L) ** 0.33333 if B / L < 0.11 else B / L if B / L < 0.25 else 0.5 - 0.0625 * L / B
    c1 = 2223105 * c7**3.78613 * (T / B) ** 1.07961 * (90 - i_E) ** -1.37565
    scale = bulb_factor(c) * (1 - 0.8 * min(c.A_T / (B * T * c.C_M), 1)) * c.volume * c.water.rho * G
    lam = 1.446 * C_P - 0.03 * min(L / B, 12)
    c16 = 8.07981 * C_P - 13.8673 * C_P**2 + 6.984388 * C_P**3 if C_P < 0.8 else 1.73014 - 0.7067 * C_P
    m1 = 0.0140407 * min(L / T, USABLE_L_T) - 1.75254 / c.slenderness - 4.79323 * B / L - c16
    c15 = -1.69385 + float(np.clip((c.slenderness - 8) / 2.36, 0, 1.69385))
    if edition == 1982:
        return c1 * scale * np.exp(m1 * Fn**-0.9 + c15 * C_P**2 * np.exp(-0.1 / Fn**2) * np.cos(lam / Fn**2))

    def hump(F: Floats) -> Floats:
        return 0.4 * c15 * np.exp(-0.034 * F**-3.29) * np.cos(lam / F**2)

    c17 = 6919.3 * c.C_M**-1.3346 * (c.volume / L**3) ** 2.00977 * max(L / B - 2, 0.2) ** 1.40692
    m3 = -7.2035 * (B / L) ** 0.326869 * (T / B) ** 0.605375
    slow, fast, share = np.minimum(Fn, 0.40), np.maximum(Fn, 0.55), np.clip((10 * Fn - 4) / 1.5, 0, 1)
    R_WA, R_WB = c1 * np.exp(m1 * slow**-0.9 + hump(slow)), c17 * np.exp(m3 * fast**-0.9 + hump(fast))
    return scale * (R_WA + share * (R_WB - R_WA))


def resistance(c: Craft, v: Floats, options: ResistanceOptions, edition: Edition = 1984) -> Parts:
    if c.A_BT and c.h_B > 0.6 * c.T_F:
        raise CalculationError(
            "Holtrop's method needs the bulb's centre at most 0.6 of the forward draft above the keel."
        )
    q, Fn, C_F = 0.5 * c.water.rho * v**2, v / np.sqrt(G * c.L), friction_coefficient(v * c.L / c.water.nu)
    wave_n, transom_n = wave_resistance_n(c, Fn, edition), 0 * v
    if c.A_BT:
        P_B = 0.56 * c.A_BT**0.5 / (c.T_F - 1.5 * c.h_B)
        Fn_i = v / np.sqrt(G * (c.T_F - c.h_B - 0.25 * c.A_BT**0.5) + 0.15 * v**2)
        wave_n += 0.11 * np.exp(-3 / P_B**2) * Fn_i**3 * c.A_BT**1.5 * c.water.rho * G / (1 + Fn_i**2)
    if c.A_T > 0:
        transom_n = q * c.A_T * 0.2 * np.maximum(1 - 0.2 * v / np.sqrt(2 * G * c.A_T / (c.B + c.B * c.C_WP)), 0)
    C_A = options.correlation_allowance
    if C_A is None:
        C_A = (
            0.006 * (c.L + 100) ** -0.16
            - 0.00205
            + 0.003 * (c.L / 7.5) ** 0.5 * c.C_B**4 * bulb_factor(c) * max(0.04 - c.T_F / c.L, 0)
        )
    # Both worked examples come out only with the appendages' area in the allowance.
    allowance_n = q * C_A * (c.hulls * c.S + sum(each.wetted_area_m2 for each in options.appendages))
    ranges = {
        "Fn": (Fn, None, 0.45 if edition == 1982 else 0.85),
        "C_P": (c.C_P, 0.55, 0.85),
        "L/B": (c.L / c.B, 3.9, 9.5),
    }
    return Parts(
        friction_n=c.hulls * q * c.S * C_F + allowance_n,
        form_n=c.hulls * q * c.S * C_F * (form_factor(c, options.stern_shape, edition) - 1),
        wave_n=c.hulls * wave_n,
        transom_n=c.hulls * transom_n,
        warnings=beyond("holtrop", {**ranges, "B/T": (c.B / c.T, 2.1, 4.0), "hulls": (c.hulls, None, 1)}),
    )
