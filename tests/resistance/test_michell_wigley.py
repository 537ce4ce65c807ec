import math

import numpy as np
import pytest

from carena import calc
from carena.constants import KNOT_M_S
from tests.references import reference

EXACT = reference("wigley_michell.json")
WIGLEY = {"kind": "wigley", "length_m": 10, "beam_m": 1, "draft_m": 0.625, "depth_m": 1}


@pytest.mark.parametrize("column", ["mono", "cat_0.2", "cat_0.3", "cat_0.4"])
def test_wave_resistance_matches_the_closed_form(column):
    hull, area_m2 = WIGLEY, 100 * EXACT["wetted_area_over_l2"]
    if column != "mono":
        hull, area_m2 = (
            {"kind": "catamaran", "demihull": hull, "centreline_spacing_m": 10 * float(column[4:])},
            2 * area_m2,
        )
    speeds = [row["fn"] * math.sqrt(98.1) for row in EXACT["deep_water"]]
    points = calc(
        "resistance/curve",
        hull=hull,
        water={"density_kg_m3": 1000},
        draft_m=0.625,
        speeds_kn=[speed / KNOT_M_S for speed in speeds],
        method="slender_body",
        attitude="fixed",
    ).points
    found = [1000 * point.wave_n / (500 * speed**2 * area_m2) for point, speed in zip(points, speeds, strict=True)]
    assert found == pytest.approx([row[column] for row in EXACT["deep_water"]], rel=5e-3)


def wave_n(hull, froude, **water):
    request = {
        "draft_m": 0.625,
        "speeds_kn": [froude * math.sqrt(98.1) / KNOT_M_S],
        "method": "slender_body",
        "attitude": "fixed",
    }
    return calc("resistance/curve", hull=hull, water={"density_kg_m3": 1000, **water}, **request).points[0].wave_n


def test_finite_depth_matches_sretensky_s_integral():
    for row in EXACT["finite_depth_monohull"]:
        found = wave_n(WIGLEY, row["fn"], depth_m=10 * row["h_over_l"]) / (
            50 * row["fn"] ** 2 * 98.1 * EXACT["wetted_area_over_l2"]
        )
        assert found == pytest.approx(row["mono"], rel=5e-3)


def test_great_depth_and_wide_spacing_tend_to_the_plain_case():
    assert wave_n(WIGLEY, 0.5, depth_m=40) == pytest.approx(wave_n(WIGLEY, 0.5), rel=1e-4)
    wide = {"kind": "catamaran", "demihull": WIGLEY, "centreline_spacing_m": 40}
    assert wave_n(wide, 0.5) == pytest.approx(2 * wave_n(WIGLEY, 0.5), rel=5e-3)


@pytest.mark.parametrize("depth_m", [None, 3])
def test_the_energy_in_the_wave_pattern_matches_the_wave_resistance(depth_m):
    """Across the wake, the cosine spectrum's mean square along the track gives each wave's amplitude."""
    speed = 0.4 * math.sqrt(98.1)
    grid = {"astern_lengths": 12, "aside_lengths": 12, "columns": 600, "rows": 500}
    pattern = calc(
        "resistance/wash", hull=WIGLEY, water={"depth_m": depth_m}, draft_m=0.625, speed_kn=speed / KNOT_M_S, grid=grid
    ).pattern
    y, zeta, ky = np.array(pattern.aside_m), np.array(pattern.elevations_m)[:, 150:], np.linspace(0, 10, 801)
    spectrum = 2 * np.trapezoid(np.cos(np.outer(ky, y))[:, :, None] * zeta[None, :, ::3], y, axis=1)
    k, h = np.full_like(ky, 9.81 / speed**2), depth_m or 50
    for _ in range(100):
        k = np.sqrt(ky**2 + k * 9.81 / speed**2 * np.tanh(k * h))
    group = (1 + 2 * k * h / np.sinh(np.minimum(2 * k * h, 100))) / 2 * (1 - (ky / k) ** 2)
    resistance_n = 1000 * 9.81 / np.pi * np.trapezoid(np.mean(spectrum**2, axis=1) * (1 - group), ky)
    afloat = {"hull": WIGLEY, "water": {"depth_m": depth_m}, "draft_m": 0.625}
    (point,) = calc("resistance/curve", **afloat, speeds_kn=[speed / KNOT_M_S]).points
    assert resistance_n == pytest.approx(point.wave_n + point.wave_correction_n, rel=0.03)
