"""The remainder, the ranges, and the built vessels."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

import carena
from carena.errors import InputError
from carena.kept_design import kept_design
from carena_structure.weights import calibration
from validation import fleet, fleet_fit, fleet_page, weight_formulas
from validation.examples import merged

BOAT = {
    "name": "boat",
    "hull": {"kind": "round_bilge", "length_m": 15, "beam_m": 4.8, "depth_m": 2.2},
    "mission": {"vessel_type": "patrol", "service_area": "sheltered", "speed_kn": 9, "crew": 3},
    "structure": {"material": "aluminium_5083"},
}
CRANE = {"name": "crane", "mass_kg": 500, "lcg_m": 6, "vcg_m": 2.6}


@cache
def plain():
    return carena.run(BOAT)


def boat(**changes):
    return carena.run(merged(BOAT, changes))


def kg(run, name):
    return sum(item.mass_kg for item in run.mass.weights if item.name.startswith(name))


def codes(run):
    return {each.code: each for each in run.warnings}


def test_grubisic_s_groups_for_a_20_m_craft():
    assert weight_formulas.grubisic_hull_t(20, 5, 2.6, 1.1, 40, 4) == approx(12.5, abs=0.05)
    assert list(weight_formulas.grubisic_groups_t(20, 5, 2.6).values()) == approx(
        [4.08, 1.67, 0.45, 2.86, 5.80, 0.91], abs=0.005
    )


def test_a_30_m_tug_has_watson_s_steel_and_the_usual_lightship():
    assert weight_formulas.watson_steel_t(30, 9.5, 4.6, 3.6, 0.55, "tug") == approx(149.9, abs=0.05)
    low_t, high_t = 30 * 9.5 * 4.6 * np.array(weight_formulas.TUG_T_M3)
    assert (low_t, high_t) == approx((262, 380), abs=0.5)
    tug = next(v for v in fleet.vessels() if v.id == "nordstrand")
    hull = {"length_m": 30, "beam_m": 9.5, "depth_m": 4.6}
    run = carena.run(merged(fleet.design_of(tug), {"hull": hull}))
    assert run.particulars.lightship_range_t[0] < high_t and low_t < run.particulars.lightship_t
    ballasted = merged(fleet.design_of(tug), {"hull": hull, "weights": [CRANE | {"group": "ballast", "mass_kg": 9000}]})
    assert kg(carena.run(ballasted), "remainder") == approx(kg(run, "remainder") - 9000)
    assert run.structure.scantlings.mass_kg / 1000 == approx(149.9, rel=0.3)


def test_the_remainder_lies_no_lower_than_the_rest():
    lines = [item for item in plain().mass.weights if item.name.startswith("remainder")]
    assert len(lines) == 2
    assert all(item.vcg_m >= plain().mass.lightship.vcg_m for item in lines)


def test_the_remainder_fades_smoothly_below_the_fleet():
    values = [calibration.remainder_share(length_m, 25) for length_m in np.arange(4, 60, 0.01)]
    assert values[0] == 0
    assert 0 <= min(np.diff(values)) <= max(np.diff(values)) < 0.003 * values[-1]


def test_stated_outfit_displaces_the_remainder_and_ballast_does_not():
    run = boat(weights=[CRANE, CRANE | {"name": "lead", "group": "ballast"}])
    assert kg(run, "remainder") == approx(kg(plain(), "remainder") - 500)
    assert codes(run)["structure.remainder_displaced"].value == 500
    assert kg(boat(weights=[CRANE | {"mass_kg": 11000, "vcg_m": 1}]), "remainder") == 0


def test_a_lightship_stated_in_full_has_no_remainder_and_no_range():
    groups = ["structure", "machinery", "electrical", "outfit", "safety"]
    weights = [CRANE | {"name": group, "group": group, "mass_kg": 3000, "vcg_m": 1.2} for group in groups]
    run = boat(weights=weights, structure={"stated_groups": groups})
    assert run.particulars.lightship_range_t == approx((15, 15))


def test_a_kept_design_has_the_same_remainder_and_ranges():
    again = carena.run(kept_design(plain()).model_dump())
    assert kg(again, "remainder") == approx(kg(plain(), "remainder"))
    assert again.particulars.lightship_range_t == approx(plain().particulars.lightship_range_t, rel=1e-3)


def test_each_range_holds_its_estimate():
    p = plain().particulars
    assert p.lightship_range_t[0] < p.lightship_t < p.lightship_range_t[1]
    assert np.subtract(p.displacement_range_t, p.lightship_range_t) == approx(p.displacement_t - p.lightship_t)
    assert p.installed_power_range_kw[0] < p.installed_power_kw < p.installed_power_range_kw[1]


def test_unit_masses_are_replaced_refused_or_warned_of():
    run = boat(structure={"unit_masses_kg": {"wheelhouse": 77, "ramp": 1}})
    assert kg(run, "helm console") == 77
    assert codes(run)["structure.unused_unit_mass"].subject.endswith(".ramp")
    with pytest.raises(InputError, match="Use windows"):
        boat(structure={"unit_masses_kg": {"window": 5}})


def test_a_lightship_far_from_the_user_s_own_vessels_is_warned_of():
    assert "structure.far_from_the_fleet" not in codes(plain())
    sister = {"name": "Sister", "vessel_type": "patrol", "material": "aluminium", "length_m": 15, "beam_m": 4.8}
    sister["lightship_t"] = plain().particulars.lightship_t / 2
    run = boat(structure={"past_vessels": [sister], "past_vessels_only": True})
    assert [each.mass_ratio for each in run.structure.nearest_vessels] == approx([2], rel=0.01)
    assert codes(run)["structure.far_from_the_fleet"].subject == "Sister"
    joined = boat(structure={"past_vessels": [sister]}).structure.nearest_vessels
    assert (joined[0].name, len(joined)) == ("Sister", 3)


@pytest.mark.parametrize(("margin_m", "verdict", "end"), [(-0.01, "pass", "heavy"), (0.01, "fail", "light")])
def test_a_verdict_that_turns_within_the_range_is_warned_of(margin_m, verdict, end):
    assert not {"stability.light_end", "stability.heavy_end"} & set(codes(plain()))
    least_m = min(each.freeboard_m for each in plain().stability.conditions) + margin_m
    run = boat(stability={"limits": [{"name": "mine", "quantity": "freeboard_m", "required": least_m}]})
    assert run.verdict == verdict
    assert [(code, each.subject) for code, each in codes(run).items() if code.endswith("_end")] == [
        (f"stability.{end}_end", "mine")
    ]


def test_the_saved_fleet_meets_its_aims_with_each_vessel_left_out():
    runs = fleet.saved_runs()
    weighed = [v for v in runs if fleet.published_t(v)]
    assert np.median([abs(fleet.mass_error(v)) for v in weighed]) <= 0.15
    assert np.mean([fleet_page.is_inside(v, weighed) for v in weighed]) >= 0.8
    assert calibration.fitted_constants()["lightship_spread"] == approx(fleet_fit.lightship_spread(weighed), abs=1e-3)
    assert np.sinh(calibration.fitted_constants()["lightship_spread"]) < 0.3


@pytest.mark.parametrize("name", ["rb-m", "lcm-8", "twin-city-1"])
def test_the_saved_runs_are_today_s(name):
    saved = next(v for v in fleet.saved_runs() if v.id == name)
    assert fleet_fit.run(saved, saved.run.remainder_kg_m3).run.lightship_t == approx(saved.run.lightship_t, rel=0.05)
