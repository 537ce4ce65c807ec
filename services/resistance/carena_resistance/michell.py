"""Michell's (1898) thin-ship wave resistance in deep water."""

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G


def wave_resistance_n(
    x_m: Floats, z_m: Floats, half_breadths_m: Floats, speed_m_s: float, *, rho: float, spacing_m: float | None
) -> float:
    """For half-breadths on an even grid with z up from the surface. The sources stop at the transom, left open."""
    k0, dx = G / speed_m_s**2, x_m[1] - x_m[0]
    tangent = np.sinh(np.linspace(0, np.arcsinh(40), 3000))
    secant = np.hypot(1, tangent)
    k = k0 * secant**2
    edges = np.append(z_m - (z_m[1] - z_m[0]) / 2, 0)
    depthwise = np.diff(np.exp(np.outer(k, edges)), axis=1) / k[:, None]
    lengthwise = np.exp(1j * np.outer(k0 * secant, x_m[1:] - dx / 2)) * np.sinc(k0 * secant * dx / (2 * np.pi))[:, None]
    amplitude = np.sum(lengthwise * (depthwise @ np.diff(half_breadths_m, axis=0).T), axis=1)
    interference = np.ones_like(k)
    if spacing_m:
        phase = k0 * spacing_m * secant * tangent
        # The factor gives way to its mean where it oscillates faster than the grid resolves.
        interference = 2 + 2 * np.cos(phase) * np.exp(-(np.gradient(phase) ** 4))
    integral = np.trapezoid(np.abs(amplitude) ** 2 * interference * secant, tangent)
    return float(4 * rho * G**2 / (np.pi * speed_m_s**2) * integral)
