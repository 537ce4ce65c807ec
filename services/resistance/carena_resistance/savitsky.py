"""Savitsky's (1964) long form, with Savitsky & Brown's (1976) flaps and head seas. Angles are in degrees."""

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena.constants import KNOT_M_S
from carena.errors import CalculationError, InputError
from carena.models.findings import outside
from carena.models.resistance.curve import ResistanceOptions
from carena_resistance.craft import Craft
from carena_resistance.friction import friction_coefficient
from carena_resistance.parts import Parts, allowance_of, beyond

TRIMS_DEG, TRIMS_TRIED = (0.2, 25), 40
PORPOISING = np.array(
    [[-376.37, 329.74, -38.485, 1.3415], [-356.05, 314.36, -41.674, 3.5786], [-254.51, 239.65, -23.936, 3.0195]]
)


def hump_factor(lcg_over_beam: float, Fn_vol: Floats) -> Floats:
    """Blount & Fox (1976), for Fn∇ ≥ 1."""
    past = np.maximum(Fn_vol, 1) - 0.85
    return 0.98 + 2 * lcg_over_beam**1.45 * np.exp(-2 * past) - 3 * lcg_over_beam * np.exp(-3 * past)


def _between(x: Floats | float, knots: tuple[float, float, float], values: Floats) -> Floats:
    """Linear between three curves, and level beyond them."""
    return np.sum(
        [np.interp(x, knots, weights) * curve for weights, curve in zip(np.eye(3), values, strict=True)], axis=0
    )


def _head_seas(c: Craft, v: Floats, tau: Floats, beta: float, height_m: float) -> tuple[Floats, Floats]:
    """Added resistance of one hull, and the mean impacts at G and at the bow."""
    b, s = c.chine_beam_m, v / KNOT_M_S / np.sqrt(c.L / 0.3048)
    h, C, ratio = height_m / b, c.volume / b**3, c.L / b
    slow = 66e-6 * (h + 0.5) * ratio**3 / C + 0.0043 * (tau - 4)
    middle = C * 0.3 * h / (1 + 2 * h) * (1.76 - tau / 6 - 2 * np.tan(np.radians(beta)) ** 3)
    fast = 0.158 * h / max(1 + h * (0.12 * beta - 21 * C * (5.6 - ratio) + 7.5 * (6 - ratio)), 0.2) + 0 * v
    n_cg = 0.0104 * (h + 0.084) * tau / 4 * (5 / 3 - beta / 30) * s**2 * ratio / C
    added_n = c.water.rho * G * b**3 * np.maximum(_between(s, (2, 4, 6), np.array([slow, middle, fast])), 0)
    return added_n, np.column_stack([n_cg, n_cg * (1 + 3.8 * (ratio - 2.25) / s)])


def whisker_spray_n(c: Craft, v: Floats, tau: Floats) -> Floats:
    """Friction of the spray ahead of the stagnation line (Savitsky, DeLorme & Datla, 2007). Recalled, not verified."""
    beta, b = np.radians(max(c.deadrise_deg or 0, 1)), c.chine_beam_m
    alpha = np.arctan(np.pi * np.tan(np.radians(np.maximum(tau, 2))) / (2 * np.tan(beta)))
    length_m = b / (4 * np.sin(2 * alpha) * np.cos(beta))
    area_m2 = b * length_m * np.maximum(np.cos(np.minimum(2 * alpha / np.cos(beta), np.pi)), 0) / np.cos(beta)
    return np.asarray(c.hulls * 0.5 * c.water.rho * v**2 * area_m2 * friction_coefficient(v * length_m / c.water.nu))


def resistance(c: Craft, v: Floats, options: ResistanceOptions) -> Parts:
    if (beta := c.deadrise_deg) is None:
        raise InputError("Savitsky's method needs the deadrise.", pointer="/particulars/deadrise_deg")
    planing, rho, b = options.planing, c.water.rho, c.chine_beam_m
    q, C_v, f, epsilon = (
        0.5 * rho * v**2,
        v / np.sqrt(G * b),
        planing.thrust_below_g_m,
        np.radians(planing.thrust_angle_deg),
    )
    allowance = allowance_of(options)
    W, lcg, flap_n, deflection = rho * G * c.volume + 0 * v, c.lcg_m + 0 * v, 0 * v, 0.0
    if flaps := planing.flaps:
        deflection = flaps.deflection_deg
        flap_n = np.minimum(0.046 * flaps.chord_m * deflection * flaps.span_ratio * b * q, 0.5 * W)
        lcg, W = (W * lcg - flap_n * (0.6 * b + flaps.chord_m * (1 - flaps.span_ratio))) / (W - flap_n), W - flap_n
    C_Lbeta = W / (q * b**2)
    C_L0 = np.maximum(2 * C_Lbeta, (0.013 * beta) ** 2.5)  # Newton's method, from above
    for _ in range(5):
        lost = 0.0065 * beta * C_L0**0.6
        C_L0 = C_L0 - (C_L0 - lost - C_Lbeta) / (1 - 0.6 * lost / C_L0)

    def balance(tau: Floats) -> tuple[Floats, Floats, Floats]:
        """The pitching moment, λ and the friction at a trim."""
        lift, t = C_L0 / tau**1.1, np.radians(tau)
        root = np.minimum(lift / 0.0120, (lift * C_v**2 / 0.0055) ** 0.2)  # √λ, from above
        for _ in range(6):
            buoyant = 0.0055 * (root * root / C_v) ** 2
            root = root - ((0.0120 + buoyant) * root - lift) / (0.0120 + 5 * buoyant)
        lam, C_d = root**2, 0.0120 * root * tau**1.1
        V_m = v * np.sqrt(np.maximum(1 - (C_d - 0.0065 * beta * C_d**0.6) / (lam * np.cos(t)), 0.1))
        C_F = friction_coefficient(V_m * lam * b / c.water.nu)
        D_f = 0.5 * rho * V_m**2 * lam * b**2 * (C_F + allowance) / np.cos(np.radians(beta))
        lever = lcg - lam * b * (0.75 - 1 / (5.21 * C_v**2 / lam**2 + 2.39))
        a = c.vcg_m - b / 4 * np.tan(np.radians(beta))
        return W * ((1 - np.sin(t) * np.sin(t + epsilon)) * lever / np.cos(t) - f * np.sin(t)) + D_f * (a - f), lam, D_f

    trims = np.geomspace(*TRIMS_DEG, TRIMS_TRIED)[:, None] + 0 * v
    moments = balance(trims)[0]
    if (unbalanced := (moments[0] > 0) | (moments[-1] < 0)).any():
        raise CalculationError(
            f"The hull finds no planing trim at {v[unbalanced][0] / KNOT_M_S:.1f} kn; check its LCG."
        )
    each = np.arange(len(v))
    for finer in (True, False):  # two grids close in on the trim, and then it is interpolated
        past = np.maximum((moments > 0).argmax(axis=0), 1)
        (low, high), (up, down) = ((rows[past - 1, each], rows[past, each]) for rows in (trims, moments))
        if finer:
            moments = balance(trims := np.linspace(low, high, TRIMS_TRIED))[0]
    tau = low + (high - low) * up / (up - down)
    _, lam, D_f = balance(tau)
    friction_n, pressure_n = (
        D_f / np.cos(np.radians(tau)),
        W * np.tan(np.radians(tau)) + 0.0052 * flap_n * (tau + deflection),
    )
    hump = (planing.hump_factor or 0) * (hump_factor(min(c.lcg_m / b, 3), v / np.sqrt(G * c.volume ** (1 / 3))) - 1)
    keel_m = lam * b + b * np.tan(np.radians(beta)) / (2 * np.pi * np.tan(np.radians(tau)))  # its wetted length
    x = np.sqrt(C_Lbeta / 2)
    porpoising_deg = _between(
        beta, (0, 10, 20), np.array([np.polyval(fit, np.clip(x, 0.13, 0.30)) for fit in PORPOISING])
    )
    ranges = {
        "C_v": (C_v, 0.6, 13),
        "trim": (tau, 2, 15),
        "λ": (lam, None, 4),
        "deadrise": (beta, None, 30),
        "hulls": (c.hulls, None, 1),
    }
    parts = Parts(
        friction_n=c.hulls * friction_n,
        form_n=0 * v,
        wave_n=c.hulls * (pressure_n + hump * (friction_n + pressure_n)),
        transom_n=0 * v,
        trim_deg=tau,
        sinkage_m=(keel_m - c.L / 2) * np.sin(np.radians(tau)) - c.T,
        warnings=beyond("savitsky", {**ranges, "flap deflection": (deflection, None, 15)}),
    )
    parts.warnings += outside(
        "resistance.porpoising",
        (tau - porpoising_deg)[x <= 0.30].tolist(),
        (None, 0),
        unit="deg",
        message="The running trim is above the porpoising limit.",
        remedy="Move the centre of gravity forward, or add trim flaps.",
    )
    parts.warnings += outside(
        "resistance.porpoising_not_assessed",
        x.tolist(),
        (0.13, None),
        subject="√(C_L/2)",
        message="The boat is too light or fast for the porpoising chart, so it may porpoise at a lower trim.",
        remedy="Test a model, or fit trim flaps.",
    )
    if height_m := planing.wave_height_m:
        added_n, parts.impact_g = _head_seas(c, v, tau, beta, height_m)
        parts.seaway_n = c.hulls * added_n
        parts.warnings += beyond(
            "head seas", {"H/b": (height_m / b, 0.2, 0.7), "L/b": (c.L / b, 3, 5), "trim": (tau, 3, 7)}
        )
    return parts
