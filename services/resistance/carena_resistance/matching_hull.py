"""A plain hull that has the stated particulars, for the methods that need lines."""

from collections.abc import Callable

import numpy as np

from carena.arrays import Floats
from carena.geometry.hull_form import HEIGHTS, STATIONS
from carena.solvers import root
from carena_resistance.offsets import Offsets, offsets_of

ALONG = np.linspace(0, 1, STATIONS)
HOLLOW = 1.25  # of the ends of the area curve


def _nearest_root(function: Callable[[float], float], low: float, high: float) -> float:
    """Of a rising function; the end of the range where it has none."""
    return low if function(low) >= 0 else high if function(high) <= 0 else root(function, low, high, tolerance=1e-4)


def _area_curve(prismatic: float, centre: float, transom: float) -> Floats:
    """Shares of the largest section, with its place and the fullness of the ends set for C_P and the LCB."""

    def curve(peak: float, power: float) -> Floats:
        away = np.where(peak > ALONG, (peak - ALONG) / peak, (ALONG - peak) / (1 - peak))
        shape = np.maximum(1 - away**power, 0) ** HOLLOW
        return np.where(peak > ALONG, transom + (1 - transom) * shape, shape)

    def full(peak: float) -> Floats:
        power = _nearest_root(lambda log: float(np.trapezoid(curve(peak, np.exp(log)), ALONG)) - prismatic, -0.5, 4.5)
        return curve(peak, np.exp(power))

    return full(_nearest_root(lambda peak: np.average(ALONG, weights=full(peak)) - centre, 0.05, 0.85))


def matching_offsets(
    L: float, B: float, T: float, *, volume: float, lcb_m: float, C_M: float, C_WP: float, A_T: float
) -> Offsets:
    """Every section is as full as the largest, so the keel rises where the area falls faster than the waterline."""
    fullness = min(max(C_M, volume / (L * B * T) / 0.98), 0.995)
    areas = _area_curve(volume / (L * B * T * fullness), lcb_m / L, min(A_T / (B * T * fullness), 1))
    waterline = areas ** _nearest_root(lambda power: C_WP - float(np.trapezoid(areas**power, ALONG)), 0.05, 1)
    z_m = T * np.linspace(-1, 1, HEIGHTS + 1)
    depths = (
        np.maximum(-(z_m[1:] + z_m[:-1]) / 2, 0) / (T * np.maximum(areas / np.maximum(waterline, 1e-9), 1e-9))[:, None]
    )
    grid = B * waterline[:, None] * (1 - np.minimum(depths, 1) ** (fullness / (1 - fullness)))
    grid *= volume / np.trapezoid(grid[:, : HEIGHTS // 2].sum(axis=1) * (z_m[1] - z_m[0]), L * ALONG)
    return offsets_of(L * ALONG, z_m, grid)
