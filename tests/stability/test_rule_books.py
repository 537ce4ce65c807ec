import numpy as np
import pytest

import carena
from carena import calc
from validation.examples import example

BARGE = {"hull": {"kind": "box", "length_m": 24, "beam_m": 8, "depth_m": 4}, "water": {"density_kg_m3": 1000}}
ALL_BOOKS = ["normam_area_1", "normam_area_2", "imo_is_2008", "hsc", "es_trin"]


def weights(mass_t, vcg_m):
    return [{"name": "all", "mass_kg": 1000 * mass_t, "lcg_m": 12, "vcg_m": vcg_m}]


def levers(result):
    return {(lever.rule.split()[0], lever.name): lever.levers_m[0] for lever in result.conditions[0].levers[::-1]}


def test_heeling_levers_match_the_formulas_worked_by_hand():
    towing = {"hook": {"x_m": 9, "y_m": 0, "z_m": 4.5}, "bollard_pull_n": 300e3, "propeller_height_m": 1}
    house = {"x_m": [4, 14], "y_m": [-3, 3], "z_m": [3, 6]}  # a metre of it lies inside the hull
    request = {"weights": weights(400, 2.1), "speed_kn": 20, "passengers": 100, "towing": towing, "deckhouses": [house]}
    found, draft_m = levers(calc("stability/criteria", **BARGE, **request, rules=ALL_BOOKS)), 400 / 192
    moment_m3 = 24 * (4 - draft_m) * 2 + 20 * (5 - draft_m / 2)
    assert found["IMO", "self-tripping"] == pytest.approx(0.1338, abs=1e-4)
    assert found["IMO", "steady wind"] == pytest.approx(504 * moment_m3 / (9810 * 400), abs=1e-4)
    assert found["NORMAM-02", "wind"] == pytest.approx(0.03507 * moment_m3 / 400, abs=1e-4)
    assert found["NORMAM-02", "crowding"] == pytest.approx(7.5 * 4 / 400, abs=1e-4)
    assert found["NORMAM-02", "turning"] == pytest.approx(7.278 / 50 * (2.1 - draft_m / 2) / 1.65, abs=1e-4)


def test_a_stated_profile_gives_the_windage():
    profile = [[0, 0], [24, 0], [24, 4], [0, 8]]
    (condition,) = calc("stability/criteria", **BARGE, weights=weights(384, 2), windage_profile_m=profile).conditions
    assert condition.windage_area_m2 == pytest.approx(96)


@pytest.mark.parametrize("rule", ALL_BOOKS)
def test_the_limiting_kg_is_where_the_verdict_turns(rule):
    common = BARGE | {"rules": [rule], "speed_kn": 10, "openings": [{"name": "vent", "x_m": 5, "y_m": 3, "z_m": 5}]}
    (limit,) = calc("stability/limiting-kg", **common, displacements_t=[300]).limits
    results = [calc("stability/criteria", **common, weights=weights(300, limit.kg_m + up)) for up in (0, 0.002)]
    assert [result.verdict for result in results] == ["pass", "fail"]
    assert limit.governing in [check.name for check in results[1].checks if check.status == "fail"]


def test_own_limits_and_conditions():
    cargo = {"name": "sand", "group": "cargo", "mass_kg": 192e3, "lcg_m": 12, "vcg_m": 2}
    limits = [{"name": "mine", "quantity": "freeboard_m", "required": 2.4}]
    request = {"rules": [], "limits": limits, "conditions": [{"name": "half", "cargo": 0.5}]}
    checks = calc("stability/criteria", **BARGE, weights=[*weights(192, 2), cargo], **request).checks
    assert [(check.actual, check.status) for check in checks] == [
        (pytest.approx(2), "fail"),
        (pytest.approx(2.5), "pass"),
    ]


def test_damage_sinks_a_box_as_lost_buoyancy_says():
    result = calc("stability/damage", **BARGE, weights=weights(384, 2), bulkheads_x_m=[10, 14])
    cases = {case.name: case for case in result.cases}
    assert cases["2"].freeboard_m == pytest.approx(4 - 384 / (8 * (24 - 0.95 * 4)))
    assert (cases["1–3"].outcome, cases["1–3"].gz_m, result.verdict) == ("sinks", [], "fail")
    assert "The vessel sinks." in [check.note for check in result.checks]


def test_floodable_length_of_a_box_amidships():
    points = calc("stability/floodable-length", **BARGE, load={"mass_t": 384, "lcg_m": 12, "vcg_m": 2}).points
    amidships_m = np.interp(12, [point.x_m for point in points], [point.length_m for point in points])
    assert amidships_m == pytest.approx(24 * (1 - 2 / 3.924) / 0.95, rel=1e-4)


def test_the_examples_check_every_condition_and_capibaribe_its_damage():
    stability = carena.run(example("capibaribe-ferry", stability={"rules": ALL_BOOKS})).stability
    assert {"full departure", "no passengers arrival", "during the voyage"} < {check.case for check in stability.checks}
    assert {cause for case in stability.damage_cases for cause in case.causes} == {
        "side",
        "bottom",
        "raking",
        "bow raking",
        "stern",
        "bow",
    }
    assert len(carena.run(example("manaus-catamaran")).stability.conditions) == 4
