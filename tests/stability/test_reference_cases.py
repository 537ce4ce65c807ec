import numpy as np
import pytest

from carena import calc
from carena.models.stability.damage import DamageConstants
from carena.models.weights import Load
from carena_stability.lifting import left_afloat
from carena_stability.rules import hsc, imo, normam
from carena_stability.tanks import rule_coefficient
from tests.meshes import uploaded
from tests.references import hull_file, reference
from validation.examples import example

*BOXES, TURNED, DTMB = reference("stability_cases.json")["cases"]


@pytest.mark.parametrize("case", BOXES, ids=lambda case: case["name"])
def test_gz_of_boxes_matches_exact_sections(case):
    points = calc("stability/gz", **case["request"]).points
    assert [point.gz_m for point in points] == pytest.approx(case["gz_m"], abs=1e-4)


def test_gz_of_dtmb_5415():
    points = calc("stability/gz", **DTMB["request"] | {"hull": uploaded(hull_file("dtmb5415.stl"))}).points
    assert [point.gz_m for point in points] == pytest.approx(DTMB["gz_m"], abs=1e-3)


def test_a_box_turned_afloat():
    result = calc("stability/turnover", **TURNED["request"])
    assert result.turns_over
    assert result.max_force_t == pytest.approx(TURNED["max_force_t"], rel=5e-3)


def test_two_cranes_share_by_the_lever_rule():
    lugs = [{"x_m": x_m, "y_m": 5, "z_m": 4, "capacity_t": 25} for x_m in (8, 17)]
    result = calc("stability/turnover", **TURNED["request"] | {"lift_points": lugs})
    assert result.max_shares_t == pytest.approx([41.73 * 2 / 3, 41.73 / 3], rel=5e-3)
    assert [check.status for check in result.checks if check.name == "crane load"] == ["fail", "pass"]


def test_the_tug_study_from_cross_curves():
    case = {name: value for name, value in example("tug-turnover")["cases"][2].items() if name != "name"}
    result = calc("stability/turnover", **case, model_scale=15)
    forces_t = [point.force_t for point in result.points[1:8]]
    assert forces_t == pytest.approx([16.10, 16.36, 16.22, 15.83, 15.19, 14.05, 11.43], abs=0.005)
    assert 70 < result.release_deg < 80
    assert result.snatch_deg == pytest.approx(83, abs=0.5)
    assert [lug.turns_over for lug in result.lugs] == [True, True, False]
    assert result.best_lug.z_m == 1
    assert result.model.mass_kg * 125 / 42.06 == pytest.approx(37.0, abs=0.05)


def test_the_tug_study_s_mass_left_afloat():
    left = left_afloat(Load(mass_t=125, lcg_m=0, vcg_m=3.231), np.array([[0, -5.5, 1.3]]), np.array([36.4]))
    assert (left.mass_t, left.tcg_m, left.vcg_m) == pytest.approx((88.6, 2.260, 4.024), abs=5e-4)


def test_wigley_hydrostatics_match_the_closed_form():
    hull = {"kind": "wigley", "length_m": 100, "beam_m": 10, "draft_m": 6.25, "depth_m": 10}
    result = calc("stability/hydrostatics", hull=hull, drafts_m=[6.25])
    (row,) = result.rows
    found = (row.block_coefficient, row.prismatic_coefficient, row.midship_coefficient, row.kb_m, row.bmt_m)
    assert found == pytest.approx((4 / 9, 2 / 3, 2 / 3, 5 / 8 * 6.25, 3 / 35 * 10**2 / 6.25), rel=3e-4)
    assert row.wetted_area_m2 == pytest.approx(0.1487906 * 100**2, rel=3e-4)
    assert result.sections[5].areas_m2 == pytest.approx([0.75 * 2 / 3 * 10 * 6.25], rel=3e-4)


def test_the_rule_formulas_worked_by_hand():
    assert normam.wind_moment_t_m(np.array([0, 12]), 60, 2.2, 80) == pytest.approx([4.630, 4.407], abs=5e-4)
    assert [rule_coefficient(r, np.radians(30)) for r in (1, 2, 5)] == pytest.approx([0.0486, 0.0944, 0.1135], abs=5e-5)
    rolled = imo.roll(length=30, beam=8, draft=2.5, block=0.55, kg=3, gm=1, k=1)
    assert rolled == pytest.approx((24.09, 6.939), rel=2e-4)
    tug = {"mass_t": 400, "rho": 1025, "area_m2": 70, "c1": 0.6892, "deck_deg": 12.53, "h": 2, "r": 0, "draft": 3}
    assert imo.tow_tripping_m(np.array([0, 20]), **tug) == pytest.approx([0.1457, 0.1729], abs=1e-4)


@pytest.mark.parametrize(
    ("volume_m3", "length_m", "expected", "digits"),
    [(60, 24, [2.936, 0.783, 13.2, 5.28, 0.157], 3), (17.2, 14.1, [1.94, 0.52, 7.76, 2.40, 0.10], 2)],
)
def test_hsc_damage_extents(volume_m3, length_m, expected, digits):
    extents = hsc.damage_extents(volume_m3, length_m, DamageConstants())
    assert list(extents.model_dump().values())[:5] == pytest.approx(expected, abs=0.51 * 10**-digits)


@pytest.mark.parametrize(("volume_m3", "passengers", "gross", "net"), [(600, 150, 153.34, 57), (174, 86, 42.6, 21)])
def test_tonnage(volume_m3, passengers, gross, net):
    result = calc("stability/tonnage", other_volume_m3=volume_m3, other_passengers=passengers)
    assert (result.gross, result.gross_tonnage, result.net_tonnage) == (pytest.approx(gross, abs=0.01), int(gross), net)
