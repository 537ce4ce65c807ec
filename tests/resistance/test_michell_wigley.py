import math

import pytest

from carena.constants import KNOT_M_S
from tests.in_process import calc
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
