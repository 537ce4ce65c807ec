import numpy as np
import pytest
from pytest import approx

from carena import calc
from tests.verdicts.boats import CATAMARAN, RIVER_BOAT, check, checks, run, subjects
from validation.examples import example

BOX = {"kind": "box", "length_m": 20, "beam_m": 6, "depth_m": 4}
SHIP = [{"name": "ship", "mass_kg": 150_000, "lcg_m": 10, "vcg_m": 2}]
FUEL = {"name": "fuel", "contents": "fuel", "density_kg_m3": 840, "x_m": [7, 13], "y_m": [-3, 3], "z_m": [2, 3.5]}
TUG = example("steel-tug", hull={"beam_m": 6})


def departure_gm(tanks, **more):
    result = calc("stability/criteria", hull=BOX, rules=["imo_is_2008"], weights=SHIP, tanks=tanks, **more)
    return result.conditions[0].properties.gm_m, result


@pytest.mark.parametrize("free_surface", ["moving", "rule"])
def test_a_full_consumable_tank_counts_with_its_greatest_free_surface_by_is_code_b_3_1(free_surface):
    solid_m, _ = departure_gm([FUEL | {"contents": "ballast"}])
    gm_m, result = departure_gm([FUEL], free_surface=free_surface)
    assert (solid_m - gm_m, result.verdict) == (approx(0.84 * 6 * 6**3 / 12 / 195.36, abs=1e-4), "fail")


def test_of_each_liquid_the_worst_tank_or_pair_is_slack():
    pair = [FUEL | {"y_m": y_m, "x_m": [4, 10]} for y_m in ([-3, -0.5], [0.5, 3])]
    tanks = [*pair, FUEL | {"x_m": [12, 16], "y_m": [-1.5, 1.5]}]
    solid_m, result = departure_gm([tank | {"contents": "ballast"} for tank in tanks])
    pair_t_m = 2 * 0.84 * 6 * 2.5**3 / 12
    assert solid_m - departure_gm(tanks)[0] == approx(pair_t_m / result.conditions[0].load.mass_t, rel=0.01)


def test_the_correction_at_a_heel_is_the_half_full_tank_s_own_shift():
    solid, slack = (departure_gm([FUEL | {"contents": each}])[1].conditions[0] for each in ("ballast", "fuel"))
    phi, at = np.radians(10), solid.heels_deg.index(10)
    moment_t_m = 0.84 * 6 * 6**3 / 12 * np.sin(phi) * (1 + np.tan(phi) ** 2 / 2)
    assert solid.gz_m[at] - slack.gz_m[at] == approx(moment_t_m / 195.36, rel=1e-3)


@pytest.mark.parametrize("group", ["fuel", "outfit"])
def test_a_weight_named_as_a_tank_is_aboard_in_every_discipline(group):
    result = run(RIVER_BOAT, weights=[{"name": "fuel tank", "group": group, "mass_kg": 12e3, "lcg_m": 9, "vcg_m": 6}])
    assert (result.stability.conditions[0].load.mass_t, result.verdict) == (
        approx(result.mass.full_load.mass_t),
        "fail",
    )


def test_in_the_operation_a_tank_with_an_id_replaces_no_weight_by_name():
    weights = [*SHIP, {"name": "fuel", "mass_kg": 5000, "lcg_m": 10, "vcg_m": 2}]
    by_name, by_id = (
        calc("stability/criteria", hull=BOX, weights=weights, tanks=[FUEL | i]) for i in ({}, {"id": "a"})
    )
    assert by_id.conditions[0].load.mass_t - by_name.conditions[0].load.mass_t == approx(5)
    assert (subjects(by_name, "stability.weight_replaced"), subjects(by_id, "stability.weight_replaced")) == (
        ["fuel"],
        [],
    )


def test_es_trin_crowds_the_crew_too_and_everyone_at_75_kg():
    def lever_t_m(**people):
        result = calc("stability/criteria", hull=BOX, weights=SHIP, rules=["es_trin"], crowding_lever_m=2, **people)
        return result.conditions[0].levers[0].levers_m[0] * 150

    assert lever_t_m(passengers=40, crew=14, person_kg=60) - lever_t_m() == approx(54 * 0.075 * 2, abs=0.02)


def test_light_persons_pass_nothing_that_the_rule_s_persons_fail():
    light, usual = (
        run(RIVER_BOAT, mission={"passengers": 80, "person_kg": kg}, stability={"rules": ["es_trin"]})
        for kg in (60, 75)
    )
    key = "heel_from_crowding_with_wind_or_turning"
    assert check(light, key).actual == approx(check(usual, key).actual, rel=0.03)
    assert subjects(light, "stability.light_persons") == ["mission.person_kg"]


def test_es_trin_asks_for_gm_with_the_ballast_half_full():
    ballast = FUEL | {"contents": "ballast", "density_kg_m3": 1000, "x_m": [1, 19], "z_m": [0, 1]}
    result = calc(
        "stability/criteria", hull=BOX, water={"kind": "fresh"}, weights=SHIP, tanks=[ballast], rules=["es_trin"]
    )
    (half,) = [each for each in result.checks if each.case == "all tanks half full"]
    draft_m = 204 / 120 / 0.9991
    gm_m = draft_m / 2 + 3 / draft_m - (300 + 54 * 0.25) / 204 - 18 * 6**3 / 12 / 204
    assert (half.actual, half.status) == (approx(gm_m, abs=1e-3), "fail")


def test_passengers_stand_a_metre_above_their_floor():
    result = run(RIVER_BOAT)
    (saloon,) = [house for house in result.mass.layout.deckhouses if house.use == "passengers"]
    assert [item.vcg_m for item in result.mass.weights if item.group == "passengers"] == [approx(saloon.z_m[0] + 1)]


@pytest.mark.parametrize("rules", [[], ["hsc"]])
def test_negative_gm_never_passes(rules):
    result = run(
        RIVER_BOAT, weights=[{"name": "top", "mass_kg": 40e3, "lcg_m": 9, "vcg_m": 7}], stability={"rules": rules}
    )
    assert (check(result, "carena.positive_gm").status, result.verdict) == ("fail", "fail")
    assert calc("stability/criteria", hull=BOX, rules=[], weights=[SHIP[0] | {"vcg_m": 3.2}]).verdict == "fail"


def test_the_hsc_code_checks_a_turn_and_says_what_it_left_out():
    fast, slow = (
        run(example("aluminium-launch"), stability={"rules": ["hsc"], "turning_speed_kn": kn}) for kn in (None, 8)
    )
    assert {each.code for each in fast.coverage.not_assessed} >= {"hsc.damage_stability", "hsc.heel_in_a_planing_turn"}
    assert checks(slow, "heel_in_a_planing_turn") == []
    assert 0 < check(slow, "hsc.heel_from_turning").actual < check(fast, "hsc.heel_from_turning").actual
    limits = [
        check(fast, f"hsc.heel_from_{each}").required for each in ("crowding_with_wind", "turning", "turning_with_wind")
    ]
    assert limits == [10, 8, 12]


def test_annex_7_takes_the_windage_of_the_lightest_waterline():
    conditions = run(CATAMARAN, mission={"cargo_t": 8}, stability={"rules": ["hsc"]}).stability.conditions
    lightest, full = min(conditions, key=lambda each: each.load.mass_t), conditions[0]
    moment_m3 = lightest.windage_area_m2 * (lightest.windage_height_m - lightest.draft_m / 2)
    gust_m = 1.5 * 500 * (15 / 26) ** 2 * moment_m3 / (9800 * full.load.mass_t)
    assert full.levers[0].levers_m[0] == approx(gust_m, abs=1e-4)


@pytest.mark.parametrize(("vent_m", "needed"), [(9, 0.015), (2.25, None)])
def test_a_damaged_monohull_may_trade_range_for_area(vent_m, needed):
    vent = {"name": "vent", "x_m": 10, "y_m": 3, "z_m": vent_m}
    request = {"weights": [SHIP[0] | {"mass_kg": 100e3}], "bulkheads_x_m": list(range(1, 20)), "openings": [vent]}
    result = calc("stability/damage", hull=BOX, **request, damage={"stages": []})
    range_deg, area = check(result, "residual_range"), check(result, "residual_area")
    assert range_deg.required == 10
    assert area.required == approx(needed) if needed else 0.015 < area.required <= 0.0225


def test_air_draft_is_that_of_the_empty_vessel():
    route = {"legs": [{"distance_km": 20}], "bridge_clearance_m": 9}
    empty = {"name": "empty", "passengers": 0, "cargo": 0, "consumables": 0.1, "sewage": 0}
    found, listed = (
        check(run(RIVER_BOAT, mission={"cargo_t": 20, "route": route}, stability={"conditions": own}), "air_draft")
        for own in ([], [empty])
    )
    assert (found.actual, found.case) == (approx(listed.actual), "empty arrival")


def test_the_beam_limit_counts_a_house_wider_than_the_hull():
    house = {"x_m": [2, 11], "y_m": [-3.6, 3.6], "z_m": [1.8, 3.8]}
    result = run(CATAMARAN, mission={"limits": {"max_beam_m": 5.7}}, arrangement={"deckhouses": [house]})
    assert (check(result, "beam").actual, result.verdict) == (approx(7.2), "fail")


def test_an_angle_past_the_end_of_the_curve_is_not_known():
    limit = {"name": "dry to 170", "quantity": "flooding_deg", "required": 170}
    vent = {"name": "vent", "x_m": 8, "y_m": 0, "z_m": 3}
    own = check(run(CATAMARAN, stability={"limits": [limit]}, arrangement={"openings": [vent]}), "own_limit")
    assert (own.name, own.actual, own.status) == ("dry to 170", None, "fail")


def test_towing_is_checked_at_the_machinery_s_pull_under_any_rules():
    usual = check(run(TUG), "imo.self_tripping")
    understated = run(TUG, stability={"towing": {"bollard_pull_n": 50e3}})
    assert check(understated, "imo.self_tripping") == usual
    assert subjects(understated, "stability.understated_pull") == ["stability.towing.bollard_pull_n"]
    assert check(run(TUG, stability={"rules": ["es_trin"]}), "imo.self_tripping").actual == approx(usual.actual)


def test_a_fixed_hook_off_the_centreline_harms_and_only_a_radial_one_helps():
    def lever_m(**towing):
        towing = {"hook": {"x_m": 8, "y_m": 0, "z_m": 5}, "bollard_pull_n": 50e3} | towing
        levers = calc("stability/criteria", hull=BOX, weights=SHIP, rules=[], towing=towing).conditions[0].levers
        return levers[0].levers_m[10]

    assert lever_m(hook_travel_m=1) < lever_m() < lever_m(hook={"x_m": 8, "y_m": 1, "z_m": 5})


def test_a_tug_with_no_hook_says_that_towing_was_not_assessed():
    assert "imo.towing" in [each.code for each in run(TUG, stability={"towing": None}).coverage.not_assessed]


def test_a_lone_bulkhead_amidships_is_no_collision_bulkhead():
    result = run(RIVER_BOAT, structure={"bulkheads_x_m": [6, 12]})
    assert subjects(result, "stability.no_collision_bulkhead") == ["structure.bulkheads_x_m"]


def test_fuel_that_hides_a_trim_until_it_is_burnt_is_warned_of():
    hull = {"kind": "workboat", "length_m": 30, "beam_m": 10.15, "depth_m": 4.54, "keel_rise_ratio": 0.72}
    result = run(
        {"name": "tug", "hull": hull | {"entrance_ratio": 0.65, "fullness": 0, "skeg": True}},
        mission={"vessel_type": "tug", "service_area": "coastal", "speed_kn": 12, "crew": 5, "endurance_h": 120},
        structure={"material": "steel_a"},
        arrangement={"engine_x_m": 11},
        propulsion={"drive": "azimuth", "bollard_pull_n": 500_000},
    )
    departure, arrival, _ = conditions = result.stability.conditions
    assert [each.name for each in conditions] == ["full departure", "full arrival", "arrival with no sewage"]
    assert departure.trim_deg < 2.5 < result.stability.arrival_trim_deg == approx(arrival.trim_deg)
    assert subjects(result, "stability.trim") == ["full arrival"]
