import numpy as np
import pytest

from carena import calc
from carena.models.resistance.curve import Underway
from carena_resistance.craft import craft_of

LAUNCH = {"kind": "chine", "length_m": 9, "beam_m": 2.8, "depth_m": 1.4}
ROUND = {"kind": "round_bilge", "length_m": 24, "beam_m": 3, "depth_m": 2.2}


@pytest.mark.parametrize(("hull", "draft_m"), [(LAUNCH, 0.5), (ROUND, 1)])
def test_auto_gives_a_curve_with_no_jumps_whose_parts_add_up(hull, draft_m):
    result = calc(
        "resistance/curve", hull=hull, draft_m=draft_m, speeds_kn=np.geomspace(4, 35, 300).tolist(), windage_m2=3
    )
    assert result.method == "unified"
    assert np.abs(np.diff(np.log([point.total_n for point in result.points]))).max() < 0.06
    for point in result.points:
        assert sum(
            value for name, value in point if name.endswith("_n") and name not in ("total_n", "band_n")
        ) == pytest.approx(point.total_n)


def test_the_comparison_accounts_for_every_method_and_warns_near_the_critical_speed():
    result = calc("resistance/compare", hull=ROUND, draft_m=1, speeds_kn=[12], water={"depth_m": 4})
    assert len(result.curves) + len(result.not_applicable) == 9
    assert "measured" in result.not_applicable
    assert all(curve.warnings[0].code == "resistance.critical_speed" for curve in result.curves)


def test_lackenby_s_shift_reaches_its_targets():
    hull = {"kind": "scaled", "base": ROUND, "length_m": 30, "draft_m": 1, "prismatic_coefficient": 0.62, "lcb_m": 14.5}
    (row,) = calc("stability/hydrostatics", hull=hull, drafts_m=[1]).rows
    assert (row.prismatic_coefficient, row.lcb_m) == pytest.approx((0.62, 14.5), rel=1e-4)


@pytest.mark.parametrize("ratio", [0.95, 0.75])
def test_savitsky_finds_the_chine_under_any_flare(ratio):
    hull = LAUNCH | {
        "chine_beam_ratio_transom": ratio,
        "chine_beam_ratio_mid": ratio,
        "deadrise_transom_deg": 16,
        "depth_m": 1,
    }
    craft = craft_of(Underway(hull=hull, draft_m=0.5))
    assert (craft.chine_beam_m, craft.deadrise_deg, craft.hard_chine) == pytest.approx((2.8 * ratio, 16, 1), rel=1e-3)
