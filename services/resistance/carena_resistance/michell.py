"""Thin-ship wave theory: Michell (1898) in deep water, Sretensky (1937) in finite depth."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from carena.arrays import Floats, compiled
from carena.constants import GRAVITY_M_S2 as G
from carena.solvers import root
from carena_resistance.offsets import HOLLOW_SHAPE, HOLLOW_STATIONS, Sheet

DEEP_M = 1e6
FAINTEST = -40  # an exponent; fainter waves are lost in the rounding
SPEEDS_AT_ONCE = 6  # so that their arrays stay in the processor's cache


@dataclass(frozen=True)
class FreeWaves:
    """The waves that keep pace with the hull, at the middles of steps in wavenumber."""

    k: Floats
    kx: Floats
    ky: Floats
    weights: Floats  # dk / sin θ
    ky_steps: Floats


def _transverse_k(k0: float, h: float) -> float:
    if k0 * h > 20:
        return k0
    return root(lambda k: k0 * math.tanh(k * h) / k - 1, 1e-9 * k0, k0) if k0 * h > 1 + 1e-9 else 0.0


@lru_cache(maxsize=256)
def _steps(count: int, grading: float) -> Floats:
    """The start, the middle and the end of each."""
    shares = (np.sinh(np.linspace(0, grading, 2 * count + 1)) / np.sinh(grading)) ** 2
    return np.array([shares[:-1:2], shares[1::2], shares[2::2]])


def free_waves(
    speeds_m_s: Floats, depth_m: float | None, shortest_m: Floats | float, counts: Sequence[int], *, grading: float = 4
) -> FreeWaves:
    """So many for each speed, end to end."""
    h = depth_m or DEEP_M
    k0, k_min = np.repeat([(k0, _transverse_k(k0, h)) for k0 in (G / speeds_m_s**2).tolist()], counts, axis=0).T
    # k = k_min + u² removes the singularity at the transverse wave.
    k = k_min + np.maximum(2 * np.pi / shortest_m, 30 * k0) * np.hstack([_steps(count, grading) for count in counts])
    kx_squared = k * k0 * (np.tanh(k * h) if depth_m else 1)
    ky = np.sqrt(np.maximum(k**2 - kx_squared, 1e-30))
    return FreeWaves(k[1], np.sqrt(kx_squared[1]), ky[1], (k[2] - k[0]) * k[1] / ky[1], ky[2] - ky[0])


@compiled
def _decay(exponent: float) -> float:
    return 0.0 if exponent < FAINTEST else math.exp(exponent)


@compiled
def _layer_integrals(k: Floats, edges_m: Floats, h: float) -> Floats:
    weights = np.empty((len(edges_m) - 1, len(k)))
    for w in range(len(k)):
        scale, below = 1 / (k[w] * (1 + _decay(-2 * k[w] * h))), 0.0
        for edge, z in enumerate(edges_m):
            rising = _decay(k[w] * z) - _decay(k[w] * (-max(z, -h) - 2 * h))
            if edge:
                weights[edge - 1, w] = scale * (rising - below)
            below = rising
    return weights


def depth_weights(k: Floats, edges_m: Floats, depth_m: float | None) -> Floats:
    """∫ cosh k(z + h) / cosh kh dz over each layer; (layers, k)."""
    return _layer_integrals(k, edges_m, float(depth_m or DEEP_M))


@compiled
def _along(sources: Floats, phases: Floats) -> NDArray[np.complex128]:
    """Σ sources[n] · exp(i·n·phase) · (exp(i·phase) − 1), by Horner's rule."""
    cosines, sines = np.cos(phases), np.sin(phases)
    real, imaginary = np.zeros(len(phases)), np.zeros(len(phases))
    for n in range(len(sources) - 1, -1, -1):
        for w in range(len(phases)):
            a, b = real[w], imaginary[w]
            real[w], imaginary[w] = a * cosines[w] - b * sines[w] + sources[n, w], a * sines[w] + b * cosines[w]
    return (real + 1j * imaginary) * (cosines - 1 + 1j * sines)


def amplitude(
    sheet: Sheet, hollow_m: Floats | float, waves: FreeWaves, depth_m: float | None
) -> NDArray[np.complex128]:
    """I = ∬ ∂Y/∂x · exp(kz + i·kx·x) dx dz, with x aft from the transom and Y linear between the even stations.

    The flow leaves a transom smoothly, so the body that makes the waves goes on for `hollow_m` behind it.
    """
    length_m, kx = sheet.x_m[-1] - sheet.x_m[0], waves.kx
    step_m, hollow_step_m = length_m / (len(sheet.x_m) - 1), hollow_m / HOLLOW_STATIONS
    halves_m = np.vstack([np.diff(sheet.breadths_m, axis=0), sheet.breadths_m[[0, -1]]]) / 2
    sources = halves_m @ depth_weights(waves.k, sheet.edges_m, depth_m)
    hollow = _along(np.outer(np.diff(HOLLOW_SHAPE[::-1]), sources[-2]), kx * hollow_step_m) / hollow_step_m
    smooth = (_along(sources[:-2], -kx * step_m) / step_m + hollow) / (1j * kx)
    is_blunt = sheet.breadths_m[-1].max() > 1e-4 * length_m
    return np.asarray(smooth + sources[-1] * np.exp(-1j * kx * length_m) if is_blunt else smooth)


def wave_resistance_n(
    sheet: Sheet,
    hollows_m: Floats,
    speeds_m_s: Floats,
    *,
    rho: float,
    depth_m: float | None,
    spacing_m: float | None,
    spread_m: float = 0,
) -> Floats:
    """Of one hull, or of two at a spacing. Sources that are spread across the hull make less of the short waves."""
    found = [np.empty(0)]
    for first in range(0, len(speeds_m_s), SPEEDS_AT_ONCE):
        v, behind_m = speeds_m_s[first : first + SPEEDS_AT_ONCE], hollows_m[first : first + SPEEDS_AT_ONCE]
        lengths_m = sheet.x_m[-1] - sheet.x_m[0] + behind_m
        counts = np.clip(50 * G * lengths_m / v**2, 220, 900).astype(int).tolist()
        waves = free_waves(v, depth_m, np.repeat(lengths_m / 400, counts), counts)
        transform = amplitude(sheet, np.repeat(behind_m, counts), waves, depth_m)
        energy = (transform.real**2 + transform.imag**2) * waves.weights / (1 + (waves.ky * spread_m) ** 2)
        if spacing_m:  # the interference factor is averaged over each step, as it oscillates ever faster
            energy *= 2 + 2 * np.cos(waves.ky * spacing_m) * np.sinc(waves.ky_steps * spacing_m / (2 * np.pi))
        found.append(np.add.reduceat(energy, np.cumsum([0, *counts[:-1]])))
    return 2 * rho * G / np.pi * np.concatenate(found)
