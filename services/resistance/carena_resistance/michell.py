"""Thin-ship wave theory: Michell (1898) in deep water, Sretensky (1937) in finite depth."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena.solvers import root
from carena_resistance.offsets import Sheet

DEEP_M = 1e6


@dataclass(frozen=True)
class FreeWaves:
    """The waves that keep pace with the hull, at the middles of steps in wavenumber."""

    k: Floats
    kx: Floats
    ky: Floats
    weights: Floats  # dk / sin θ
    ky_steps: Floats


def free_waves(
    speed_m_s: float, depth_m: float | None, shortest_m: float, count: int, *, grading: float = 4
) -> FreeWaves:
    k0, h = G / speed_m_s**2, depth_m or DEEP_M
    k_min = (
        k0 if k0 * h > 20 else root(lambda k: k0 * np.tanh(k * h) / k - 1, 1e-9 * k0, k0) if k0 * h > 1 + 1e-9 else 0.0
    )
    # k = k_min + u² removes the singularity at the transverse wave.
    reach, stretch = np.sqrt(max(2 * np.pi / shortest_m, 30 * k0)), np.linspace(0, grading, 2 * count + 1)
    k = k_min + (reach * np.sinh(stretch) / np.sinh(grading)) ** 2
    kx = np.sqrt(k * k0 * np.tanh(k * h))
    ky = np.sqrt(np.maximum(k**2 - kx**2, 1e-30))
    return FreeWaves(k[1::2], kx[1::2], ky[1::2], np.diff(k[::2]) * k[1::2] / ky[1::2], np.diff(ky[::2]))


def depth_weights(k: Floats, edges_m: Floats, depth_m: float | None) -> Floats:
    """∫ cosh k(z + h) / cosh kh dz over each layer; (k, layers)."""
    rising = np.exp(np.outer(k, edges_m))
    if depth_m:
        reflected = np.exp(-np.outer(k, np.maximum(edges_m, -depth_m) + 2 * depth_m))
        rising = (rising - reflected) / (1 + np.exp(-2 * k * depth_m))[:, None]
    return np.diff(rising, axis=1) / k[:, None]


def amplitude(sheet: Sheet, waves: FreeWaves, depth_m: float | None) -> NDArray[np.complex128]:
    """I = ∬ ∂Y/∂x · exp(kz + i·kx·x) dx dz, with x aft and Y linear between stations."""
    slopes = -np.diff(sheet.breadths_m, axis=0) / (2 * np.diff(sheet.x_m))[:, None]
    sources = depth_weights(waves.k, sheet.edges_m, depth_m) @ slopes.T
    jumps = np.zeros((len(sources), len(sheet.x_m)))
    jumps[:, :-1] = sources
    jumps[:, 1:] -= sources
    phase = np.outer(waves.kx, -sheet.x_m).astype(np.float32)  # single precision is ample, and its sines are far faster
    along = np.vecdot(jumps, np.cos(phase)) + 1j * np.vecdot(jumps, np.sin(phase))
    blunt_bow = (
        depth_weights(waves.k, sheet.edges_m, depth_m) @ sheet.breadths_m[-1] / 2
        if sheet.breadths_m[-1].max() > 1e-4 * np.ptp(sheet.x_m)
        else 0
    )
    return along / (1j * waves.kx) + blunt_bow * np.exp(1j * phase[:, -1])


def wave_resistance_n(
    sheet: Sheet, speed_m_s: float, *, rho: float, depth_m: float | None, spacing_m: float | None, spread_m: float = 0
) -> float:
    """Of one hull, or of two at a spacing. Sources that are spread across the hull make less of the short waves."""
    length_m = float(np.ptp(sheet.x_m))
    count = int(np.clip(50 * G * length_m / speed_m_s**2, 220, 900))
    waves = free_waves(speed_m_s, depth_m, length_m / 400, count)
    # The interference factor is averaged over each step, as it oscillates ever faster.
    pair = 2 + 2 * np.cos(waves.ky * spacing_m) * np.sinc(waves.ky_steps * spacing_m / (2 * np.pi)) if spacing_m else 1
    return float(
        2
        * rho
        * G
        / np.pi
        * np.sum(
            np.abs(amplitude(sheet, waves, depth_m)) ** 2 * pair / (1 + (waves.ky * spread_m) ** 2) * waves.weights
        )
    )
