"""Running sinkage and trim from linear theory: the hull settles on the pressure of its own wave system.

In wavenumber space the surface is ζ = −V·(kx²/k₀)/(k·tanh kh − kx²/k₀), with V the transform of the hull's
breadths. Everything but that fraction is the same at all speeds, so it is summed once.
"""

from functools import lru_cache

import numpy as np

from carena.arrays import Floats, compiled
from carena.constants import GRAVITY_M_S2 as G
from carena_resistance.michell import depth_weights
from carena_resistance.offsets import Sheet, with_hollow

ALONG, ACROSS = 72, 60
LONGEST_KL = 36
LIMIT = 0.6  # of the draft; linear theory is unbounded at the critical speed


def _widths_m(x_m: Floats) -> Floats:
    """Of each station, by the trapezoidal rule."""
    return np.asarray(np.concatenate([x_m[1:], x_m[-1:]]) - np.concatenate([x_m[:1], x_m[:-1]])) / 2


@lru_cache(maxsize=4)
def _spectrum(
    sheet: Sheet, depth_m: float | None, spacing_m: float | None
) -> tuple[np.ndarray, Floats, np.ndarray, Floats]:
    """kx²/g, k·tanh kh, and for heave and for pitch the forcing and the mode's shape."""
    body, length_m, waterline_m = with_hollow(sheet), float(np.ptp(sheet.x_m)), sheet.breadths_m[:, -1]
    beam_m, step = waterline_m.max(), LONGEST_KL / length_m / ALONG
    kx = step * (np.arange(ALONG) + 0.5)
    ky_edges = 8 / beam_m * np.sinh(np.linspace(0, 6, ACROSS + 1)) / np.sinh(6)
    ky = (ky_edges[1:] + ky_edges[:-1]) / 2
    k = np.sqrt(kx[:, None] ** 2 + ky**2)
    layers = depth_weights(k.ravel(), sheet.edges_m, depth_m).reshape(-1, ALONG, ACROSS).transpose(1, 0, 2)
    arm_m = (sheet.x_m - waterline_m @ sheet.x_m / waterline_m.sum()) / length_m
    modes, phases = np.array([np.ones_like(arm_m), arm_m]), np.exp(-1j * np.outer(kx, body.x_m))
    own, widths_m = phases[:, -len(arm_m) :], _widths_m(sheet.x_m)
    # Along the hull, for the body with its hollow and for each mode; and then down through the layers.
    along = np.stack(
        [
            phases @ (_widths_m(body.x_m)[:, None] * body.breadths_m),
            *(own @ ((widths_m * mode)[:, None] * sheet.breadths_m) for mode in modes),
        ],
        axis=1,
    )
    parts = np.concatenate([along.real, along.imag], axis=1) @ layers
    whole, *volumes = (parts[:, :3] + 1j * parts[:, 3:]).transpose(1, 0, 2)
    # The hull's breadth spreads its sources, and a second hull adds its own field.
    across = np.sinc(ky * beam_m / (2 * np.pi)) * (ky_steps := np.diff(ky_edges))
    if spacing_m:
        across *= 1 + np.cos(ky * spacing_m) * np.sinc(ky_steps * spacing_m / (2 * np.pi))
    sources, restoring = whole * (across * step / np.pi**2), k * np.tanh(k * depth_m) if depth_m else k
    stiffnesses, waterplanes = modes**2 @ (widths_m * waterline_m), along[:, 1:, -1:].transpose(1, 0, 2)
    forcing = [
        (sources * np.conj(waterplane - restoring * volume)).ravel() / stiffness
        for waterplane, volume, stiffness in zip(waterplanes, volumes, stiffnesses, strict=True)
    ]
    # The small imaginary part puts the waves astern, and smooths the pole over one step.
    return (kx + 0.75j * step) ** 2 / G, restoring, np.array(forcing), modes


@compiled
def _responses(inertia: np.ndarray, restoring: Floats, forcing: np.ndarray, speeds: Floats) -> Floats:
    """The real part of Σ forcing · inertia / (restoring − inertia), for each speed and mode."""
    found = np.zeros((len(speeds), 2))
    for s in range(len(speeds)):
        heave = pitch = 0.0
        for i in range(ALONG):
            own = inertia[i] * speeds[s] ** 2
            for j in range(ACROSS):
                gap = restoring[i, j] - own.real
                ratio = own * complex(gap, own.imag) * (1 / (gap * gap + own.imag * own.imag))
                heave += (ratio * forcing[0, i * ACROSS + j]).real
                pitch += (ratio * forcing[1, i * ACROSS + j]).real
        found[s, 0], found[s, 1] = heave, pitch
    return found


def sinkage_m(sheet: Sheet, speeds_m_s: Floats, *, depth_m: float | None, spacing_m: float | None) -> Floats:
    """How far each station goes down; (speeds, stations)."""
    inertia, restoring, forcing, modes = _spectrum(sheet, depth_m, spacing_m)
    sunk_m = _responses(inertia, restoring, forcing, np.asarray(speeds_m_s, float)) @ modes
    limit_m = -LIMIT * sheet.edges_m[0]
    return sunk_m / (1 + (np.abs(sunk_m).max(axis=1, keepdims=True) / limit_m) ** 4) ** 0.25
