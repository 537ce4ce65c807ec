"""One prediction for every hull, from a crawl to planing.

Friction, thin-ship waves and the dry transom are worked out for the hull as it is, and a smooth fit to the tank tests
corrects each. As a hard chine takes the weight, Savitsky's balance with whisker spray takes over.
"""

from dataclasses import dataclass

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena.geometry.hull_form import smooth_step
from carena.models.resistance.curve import ResistanceOptions
from carena_resistance import holtrop, savitsky
from carena_resistance.attitude import running_attitude
from carena_resistance.craft import Craft
from carena_resistance.fitted import constants, shares
from carena_resistance.friction import form_factor, friction_coefficient
from carena_resistance.michell import wave_resistance_n
from carena_resistance.offsets import transom_draft_m
from carena_resistance.parts import Parts, allowance_of
from carena_resistance.rivers import raven_viscous_share
from carena_resistance.tested_ground import band_and_warnings
from carena_resistance.transom import transom_drag_n, transom_share

SPREAD = 0.12  # of the beam: how far the sources lie off the centreplane
HOLLOW = 0.7  # the length of the hollow astern, over V·√(transom draft / g)
SPEED_CENTRES, SHAPE_CENTRES = (0.2, 0.28, 0.38, 0.5, 0.8), (0.27, 0.45, 0.8)
LARGE_TO_SMALL = (7.25, 6.4)  # log₁₀ of the Reynolds number at Fn 0.4
LARGE_TRANSOM = (0.1, 0.35)  # of the largest section
CEILING_FROUDE, CEILING = (0.34, 0.5), (0.76, 1.2)  # just above the wave factor of every tank test
BLUFF_C_P = (0.86, 0.92)  # from the fullest tested hull
BLUFF_FROUDE, BLUFF_DEPTH_FROUDE = (0.3, 0.22), (0.85, 0.7)  # the main humps and the critical one are real
HUMP_FACTOR = 0.5  # of Blount & Fox's
PLANING_FROUDE, PLANING_LENGTH_TO_BEAM = (1.0, 2.0), (4.0, 9.0)  # between which the lift comes, and goes

# The constants, in the order of data/fit.csv. The wave's follow.
NAMES = ("form", "interference", "sinking", "spray", "transom", "planing")
FORM, INTERFERENCE, SINKING, SPRAY, TRANSOM, PLANING, WAVES = range(7)


@dataclass(frozen=True)
class WaveTerms:
    lasting: Floats  # the share of the waves that outlasts the boundary layer
    columns: Floats  # what the logarithm of their factor is linear in
    ceiling: Floats  # shapes that were only towed apart, as a full transom and a ship's size, would multiply past it

    def factor(self, fit: Floats) -> Floats:
        return np.asarray(self.lasting * np.minimum(np.exp(self.columns @ fit[WAVES:]), self.ceiling))


@dataclass(frozen=True)
class Terms:
    """The physics at each speed, before any correction. Forces are of all hulls."""

    friction_n: Floats
    allowance_n: Floats
    viscous: Floats  # (speeds, 4): shares of the friction, for the first four constants
    shallow_n: Floats
    wave_n: Floats
    waves: WaveTerms
    deep_wave_n: Floats
    transom_n: Floats
    sinkage_m: Floats
    trim_deg: Floats
    lift_share: Floats
    planing: Parts | None  # at the speeds that have any lift


def lift_share(c: Craft, v: Floats) -> Floats:
    """How far the hull planes. A long, narrow one stays in its own waves however fast it goes."""
    by_speed = smooth_step(v / np.sqrt(G * c.volume ** (1 / 3)), *PLANING_FROUDE)
    return np.asarray(c.hard_chine * np.interp(c.L / c.chine_beam_m, PLANING_LENGTH_TO_BEAM, (1, 0)) * by_speed)


def hollow_m(c: Craft, v: Floats) -> Floats:
    return HOLLOW * v * (transom_draft_m(c.offsets.at_rest) / G) ** 0.5 + 1e-3 * c.L


def _wave_froude(c: Craft, v: Floats) -> Floats:
    """That of the deep-water speed with waves as long; shallow water makes them longer, and long waves last."""
    froude, ratio = v / np.sqrt(G * c.L), np.ones_like(v)
    for _ in range(30 if c.water.depth_m else 0):
        ratio = np.tanh(ratio * G * (c.water.depth_m or 0) / v**2)
    return np.asarray(np.maximum(froude, np.minimum(froude / np.sqrt(ratio + 1e-9), 0.5)))


def _smallness(c: Craft) -> float:
    """1 for a model of under 2 m, whose thick boundary layer damps its waves, and nil from 6 m to any ship."""
    return float(smooth_step(np.log10(0.4 * (G * c.L**3) ** 0.5 / c.water.nu), *LARGE_TO_SMALL))


def wave_terms(c: Craft, v: Floats, *, fixed: bool) -> WaveTerms:
    froude = _wave_froude(c, v)
    transom, small = transom_share(c), _smallness(c)
    shape = (np.log(7 / np.clip(c.L / c.B, 2.5, 16)), transom - 0.3, float(fixed), c.hulls - 1)
    # Only small models were towed slowly with a large transom, so such a hull's slow waves scale from theirs.
    slow_small = small + (1 - small) * np.interp(transom, LARGE_TRANSOM, (0, 1))
    by_shape, by_size = shares(froude, SHAPE_CENTRES, 0.22), np.array([slow_small, small, small])
    columns = np.column_stack([shares(froude, SPEED_CENTRES, 0.17), *(by_shape * each for each in (*shape, by_size))])
    lasting = holtrop.bulb_factor(c) / (1 + (0.2 / froude) ** 4)
    return WaveTerms(lasting, columns, np.interp(froude, CEILING_FROUDE, CEILING))


def wave_factor(c: Craft, v: Floats) -> Floats:
    """The share of thin-ship theory's wave energy that the hull really makes."""
    return wave_terms(c, v, fixed=False).factor(constants("resistance"))


def _hump_spread(c: Craft, v: Floats, depth_m: float | None) -> Floats:
    """The share of the speed, either way, over which a bluff hull's slow waves are averaged.

    Theory lets its short bow wave run back and meet the stern's, which gives a hump and a hollow every π·Fn² of the
    speed. A real one breaks. A quarter of that either way cancels the swing, and keeps its mean.
    """
    froude = v / np.sqrt(G * c.L)
    subcritical = smooth_step(v / np.sqrt(G * depth_m), *BLUFF_DEPTH_FROUDE) if depth_m else 1
    return np.pi / 4 * froude**2 * smooth_step(c.C_P, *BLUFF_C_P) * smooth_step(froude, *BLUFF_FROUDE) * subcritical


def _waves_n(c: Craft, v: Floats, depth_m: float | None) -> Floats:
    def theory_n(at: Floats) -> Floats:
        sheet, rho, spread_m = c.offsets.at_rest, c.water.rho, SPREAD * c.B
        return wave_resistance_n(
            sheet, hollow_m(c, at), at, rho=rho, depth_m=depth_m, spacing_m=c.spacing_m, spread_m=spread_m
        )

    share = _hump_spread(c, v, depth_m)
    wave_n, spread = theory_n(v * (1 - share)), share > 0
    wave_n[spread] = (wave_n[spread] + theory_n((v * (1 + share))[spread])) / 2
    return wave_n


def _planing(c: Craft, v: Floats, options: ResistanceOptions) -> Parts:
    stated = options.planing
    planing = stated if stated.hump_factor is not None else stated.model_copy(update={"hump_factor": HUMP_FACTOR})
    parts = savitsky.resistance(c, v, options.model_copy(update={"planing": planing}))
    assert parts.trim_deg is not None
    parts.form_n = savitsky.whisker_spray_n(c, v, parts.trim_deg)
    return parts


def terms_of(c: Craft, v: Floats, options: ResistanceOptions) -> Terms:
    water, froude, lift, fixed = c.water, v / np.sqrt(G * c.L), lift_share(c, v), options.attitude == "fixed"
    q_s, k = 0.5 * water.rho * v**2 * c.hulls * c.S, form_factor(c) - 1
    friction_n, afloat = q_s * friction_coefficient(v * c.L / water.nu), lift < 1
    sinkage_m, trim, wave_n, deep_wave_n = np.zeros((4, len(v)))
    if not fixed and afloat.any():
        sinkage_m[afloat], trim[afloat] = running_attitude(c, v[afloat])
    waving = afloat | bool(water.depth_m)
    wave_n[waving] = deep_wave_n[waving] = _waves_n(c, v[waving], water.depth_m)
    if water.depth_m:
        deep_wave_n[lift > 0] = _waves_n(c, v[lift > 0], None)
    viscous = (k + 0 * v, c.hulls - 1 + 0 * v, 2 * c.L * np.maximum(sinkage_m, 0) / c.S, 1 / (1 + (0.3 / froude) ** 4))
    return Terms(
        friction_n=friction_n,
        allowance_n=q_s * allowance_of(options),
        viscous=np.column_stack(viscous),
        shallow_n=friction_n * (1 + k) * raven_viscous_share(c, v),
        wave_n=wave_n,
        waves=wave_terms(c, v, fixed=fixed),
        deep_wave_n=deep_wave_n,
        transom_n=c.hulls * transom_drag_n(c.offsets.at_rest, v, water.rho),
        sinkage_m=sinkage_m,
        trim_deg=np.degrees(trim),
        lift_share=lift,
        planing=_planing(c, v[lift > 0], options) if lift.any() else None,
    )


def corrected_parts(t: Terms, fit: Floats) -> Parts:
    factor, afloat = t.waves.factor(fit), 1 - t.lift_share
    parts = Parts(
        friction_n=afloat * (t.friction_n + t.allowance_n),
        form_n=afloat * (t.friction_n * (t.viscous @ fit[:TRANSOM]) + t.shallow_n),
        wave_n=afloat * t.wave_n,
        wave_correction_n=afloat * t.wave_n * (factor - 1),
        transom_n=afloat * fit[TRANSOM] * t.transom_n,
        seaway_n=0 * afloat,
    )
    if (planing := t.planing) is not None:
        lifts = t.lift_share > 0
        share, by_depth_n = t.lift_share[lifts], (factor * (t.wave_n - t.deep_wave_n))[lifts]
        parts.friction_n[lifts] += share * planing.friction_n
        parts.form_n[lifts] += share * planing.form_n
        parts.wave_n[lifts] += share * (fit[PLANING] * planing.wave_n + np.maximum(by_depth_n, -0.2 * planing.wave_n))
        parts.seaway_n = np.zeros_like(afloat)
        parts.seaway_n[lifts] = share * planing.seaway_n
    return parts


def resistance(c: Craft, v: Floats, options: ResistanceOptions) -> Parts:
    t = terms_of(c, v, options)
    parts, afloat = corrected_parts(t, constants("resistance")), 1 - t.lift_share
    parts.trim_deg, parts.sinkage_m = afloat * t.trim_deg, afloat * t.sinkage_m
    parts.band, parts.warnings = band_and_warnings(c, v, t.lift_share)
    if (planing := t.planing) is not None:
        lifts = t.lift_share > 0
        assert planing.trim_deg is not None and planing.sinkage_m is not None
        parts.trim_deg[lifts] += t.lift_share[lifts] * (planing.trim_deg - c.trim_at_rest_deg)
        parts.sinkage_m[lifts] += t.lift_share[lifts] * planing.sinkage_m
        if (mostly := t.lift_share >= 0.5).any():
            parts.warnings += (planing if (mostly == lifts).all() else _planing(c, v[mostly], options)).warnings
        if planing.impact_g is not None:
            parts.impact_g = np.full((len(v), 2), np.nan)
            parts.impact_g[lifts] = planing.impact_g
    return parts
