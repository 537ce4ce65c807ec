"""Irregular seas: their spectra, and the waves that a wind raises."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2 as G
from carena.models.seas import SeaState

PEAKEDNESS = {"jonswap": 3.3, "ittc": 1.0}
PERIOD_FACTOR = 4.2  # times √Hs, for a young wind sea; Carena's own
FREQUENCY_STEP, SPAN = 1.06, (0.62, 3.2)  # the span is in peak frequencies
# Where no heading is stated, half the time is spent with the sea ahead of the beam. That half stands for the whole in
# motions, and the other half adds no resistance.
USUAL_HEADINGS, AHEAD_SHARE = {180: 0.25, 135: 0.5, 90: 0.25}, 0.5
# A service area's year, as shares of its design wave height and of the time. Carena's own round figures.
USUAL_YEAR = {0.1: 0.3, 0.25: 0.33, 0.45: 0.22, 0.7: 0.11, 1.0: 0.04}


class Sea(NamedTuple):
    """Long-crested, from one heading."""

    height_m: float
    period_s: float
    peakedness: float
    heading_deg: float
    share: float = 1
    resisting_share: float = 1  # of that time, in which it adds resistance

    def spectrum(self, omega: Floats) -> Floats:
        """JONSWAP; with a peakedness of 1, the ITTC's."""
        ratio, gamma = omega * self.period_s / (2 * np.pi), self.peakedness
        broad = 5 / 16 * self.height_m**2 / (omega * ratio**4) * np.exp(-1.25 / ratio**4)
        peak = gamma ** np.exp(-((ratio - 1) ** 2) / (2 * np.where(ratio < 1, 0.07, 0.09) ** 2))
        return np.asarray(broad * (1 - 0.287 * math.log(gamma)) * peak)


def usual_period_s(height_m: float) -> float:
    return PERIOD_FACTOR * math.sqrt(height_m)


def head_sea(height_m: float) -> Sea:
    return Sea(height_m, usual_period_s(height_m), PEAKEDNESS["jonswap"], 180)


def wind_sea(wind_m_s: float, fetch_m: float, depth_m: float | None) -> tuple[float, float]:
    """Significant height and peak period, by Young and Verhagen (1996)."""
    x, delta = G * fetch_m / wind_m_s**2, G * (depth_m or math.inf) / wind_m_s**2
    a1, a2 = math.tanh(0.493 * delta**0.75), math.tanh(0.331 * delta**1.01)
    energy = 0.00364 * (a1 * math.tanh(0.00313 * x**0.57 / a1)) ** 1.74
    frequency = 0.133 * (a2 * math.tanh(0.0005215 * x**0.73 / a2)) ** -0.37
    return 4 * math.sqrt(energy) * wind_m_s**2 / G, wind_m_s / (G * frequency)


def seas_of(states: Sequence[SeaState], depth_m: float | None) -> list[Sea]:
    """One for each state and heading, in an order that is not the list's."""
    rest = (1 - sum(each.share or 0 for each in states)) / max(sum(each.share is None for each in states), 1)
    seas = []
    for state in states:
        if state.wave_height_m:
            height_m, period_s = state.wave_height_m, usual_period_s(state.wave_height_m)
        else:
            height_m, period_s = wind_sea(state.wind_m_s or 0, 1000 * (state.fetch_km or 0), state.depth_m or depth_m)
        headings, resisting = (
            (USUAL_HEADINGS, AHEAD_SHARE) if state.heading_deg is None else ({state.heading_deg: 1}, 1)
        )
        shape = height_m, state.peak_period_s or period_s, PEAKEDNESS[state.spectrum]
        seas += [Sea(*shape, heading, share * (state.share or rest), resisting) for heading, share in headings.items()]
    return sorted(seas)


def usual_year(design_height_m: float) -> list[SeaState]:
    return [
        SeaState(wave_height_m=round(ratio * design_height_m, 3), share=share) for ratio, share in USUAL_YEAR.items()
    ]


def frequencies_for(seas: Sequence[Sea]) -> Floats:
    """Evenly spaced in ln ω, and the same ones whatever other seas there are."""
    periods_s = [sea.period_s for sea in seas]
    low, high = (
        math.log(2 * np.pi * end / period_s, FREQUENCY_STEP)
        for end, period_s in zip(SPAN, (max(periods_s), min(periods_s)), strict=True)
    )
    return np.asarray(FREQUENCY_STEP ** np.arange(math.floor(low), math.ceil(high) + 1))


def energies_m2(sea: Sea, frequencies: Floats) -> Floats:
    """The variance that each of those frequencies stands for."""
    within = frequencies * sea.period_s <= 2 * np.pi * SPAN[1]
    return np.asarray(sea.spectrum(frequencies) * frequencies * math.log(FREQUENCY_STEP) * within)
