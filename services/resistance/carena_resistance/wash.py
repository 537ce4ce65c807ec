"""The far-field wave pattern of thin-ship theory, at the attitude of rest. It holds well astern only."""

import numpy as np

from carena.arrays import Floats
from carena.checks import operation as asks
from carena.constants import GRAVITY_M_S2 as G
from carena.constants import KNOT_M_S
from carena.models.findings import STATED_LIMIT, at_most
from carena.models.resistance.wash import WashGrid, WashLimit, WashRequest, WashResult, WaveCut, WavePattern
from carena_resistance.craft import Craft, craft_of
from carena_resistance.michell import DEEP_M, amplitude, free_waves
from carena_resistance.parts import beyond
from carena_resistance.rivers import near_critical
from carena_resistance.unified import SPREAD, hollow_m, wave_factor

MOST_WAVES = 6000
CUT_POINTS = 600


def elevations_m(craft: Craft, v: float, astern_m: Floats, aside_m: Floats) -> Floats:
    """ζ = Re ∫ A(θ)·exp[−ik(x·cos θ + y·sin θ)] dθ; (aside, astern)."""
    speed, h = np.array([v]), craft.water.depth_m
    # Waves shorter than the hull is wide are beyond the theory, and are faded out.
    shortest_m, reach_m = min(craft.B, 0.5 * v**2 / G), aside_m.max() + (craft.spacing_m or 0) + astern_m.max() / 3
    waves = free_waves(speed, h, shortest_m, [int(np.clip(12 * reach_m / shortest_m, 600, MOST_WAVES))], grading=0.5)
    # In k, A·dθ = (1/π)·I·dk/sin θ at any depth.
    spectrum = amplitude(craft.offsets.at_rest, hollow_m(craft, speed), waves, h) * waves.weights / np.pi
    spectrum *= np.exp(-((1.5 * waves.k / waves.k[-1]) ** 6))
    spectrum *= np.sqrt(wave_factor(craft, speed) / (1 + (waves.ky * SPREAD * craft.B) ** 2))  # as in resistance
    spectrum *= 2 * np.cos(waves.ky * craft.spacing_m / 2) if craft.spacing_m else 1
    phase = np.outer(waves.kx, astern_m).astype(np.float32)
    along = spectrum.real[:, None].astype(np.float32) * np.cos(phase) + spectrum.imag[:, None].astype(
        np.float32
    ) * np.sin(phase)
    return (2 * np.cos(np.outer(aside_m, waves.ky).astype(np.float32)) @ along).astype(float)


def wave_cut(craft: Craft, v: float, distance_m: float) -> WaveCut:
    astern_m = np.linspace(0, 4 * craft.L + 10 * distance_m, CUT_POINTS)
    (zeta,) = elevations_m(craft, v, astern_m, np.array([distance_m]))
    turning = np.concatenate([[0], np.flatnonzero(np.diff(np.diff(zeta) > 0)) + 1, [CUT_POINTS - 1]])
    highest = int(np.abs(np.diff(zeta[turning])).argmax())
    height_m, period_s = float(abs(np.diff(zeta[turning])[highest])), 2 * float(np.diff(astern_m[turning])[highest]) / v
    k0, h = (2 * np.pi / period_s) ** 2 / G, craft.water.depth_m or DEEP_M
    wavelength_m = 2 * np.pi / k0 * np.tanh((k0 * h) ** 0.75) ** (2 / 3)  # Fenton & McKee (1990)
    return WaveCut(
        distance_m=distance_m,
        height_m=height_m,
        period_s=period_s,
        energy_j_per_m=craft.water.rho * G * height_m**2 * wavelength_m / 8,
        astern_m=astern_m.round(3).tolist(),
        elevations_m=zeta.round(5).tolist(),
    )


def _pattern(craft: Craft, v: float, grid: WashGrid) -> WavePattern:
    astern_m, aside_m = (
        np.linspace(0, grid.astern_lengths * craft.L, grid.columns),
        np.linspace(0, grid.aside_lengths * craft.L, grid.rows),
    )
    zeta = elevations_m(craft, v, astern_m, aside_m).round(4)
    return WavePattern(
        astern_m=astern_m.tolist(), aside_m=aside_m.tolist(), elevations_m=zeta.tolist(), highest_crest_m=zeta.max()
    )


def wash_of(craft: Craft, speed_kn: float, limits: list[WashLimit], grid: WashGrid | None = None) -> WashResult:
    v = speed_kn * KNOT_M_S
    cuts = [wave_cut(craft, v, limit.distance_m) for limit in limits]
    return WashResult(
        method="far-field thin-ship waves",
        source="Michell (1898), Sretensky (1937)",
        warnings=[
            *near_critical(np.array([v]), craft.water.depth_m),
            *beyond("wash", {"L/B": (craft.L / craft.B, 5.5, None)}),
        ],
        cuts=cuts,
        pattern=grid and _pattern(craft, v, grid),
        checks=[
            at_most(
                asks.WASH_HEIGHT,
                cut.height_m,
                limit.max_height_m,
                unit="m",
                clause=STATED_LIMIT,
                case=f"{speed_kn:.1f} kn, {cut.distance_m:g} m",
            )
            for cut, limit in zip(cuts, limits, strict=True)
            if limit.max_height_m
        ],
    )


def wash(request: WashRequest) -> WashResult:
    return wash_of(
        craft_of(request), request.speed_kn, request.cuts, request.grid or (None if request.cuts else WashGrid())
    )
