"""The route and money figures of the Capibaribe, Manaus and Závora studies."""

import pytest
from pytest import approx

from carena import calc
from carena.errors import InputError
from validation.examples import example
from validation.studies.inputs import CAPIBARIBE_INFLUENCE

CAPIBARIBE = example("capibaribe-ferry")


def route(**mission):
    return calc("economics/route", mission=mission)


def test_capibaribe_s_route_and_fleet():
    plan = route(**CAPIBARIBE["mission"])
    assert (plan.service_speed_kn, plan.trips_per_year, plan.fleet_size) == (approx(22.75, abs=0.005), 3120, 12)


def test_manaus_s_speed():
    assert route(**example("manaus-brief")["mission"]).service_speed_kn == approx(21.4, abs=0.05)


def test_capibaribe_s_costs_and_fare():
    service = {"places": 86, "passengers_per_trip": 86, "trips_per_year": 3120, "trip_km": 11}
    costs = calc("economics/costs", **CAPIBARIBE["economics"], service=service | {"fuel_per_trip_l": 100 * 11 / 18})
    yearly = (costs.build_cost, costs.running_cost_per_year, costs.voyage_cost_per_year)
    assert yearly == approx((2_866_151.80, 689_079.17, 1_048_666.67), abs=0.01)
    assert costs.years[1].operating_cost + costs.years[1].instalment == approx(2_179_362.50, abs=0.02)
    assert costs.present_cost == approx(18_394_651.99, abs=0.1)
    assert costs.annual_equivalent_cost == approx(2_026_503.35, abs=0.01)
    assert (costs.break_even_fare, costs.fare) == approx((7.553, 9.063), abs=5e-4)
    assert costs.appraisal.npv == approx(3_678_930.40, abs=0.02)
    assert (costs.defaults, costs.break_even_load_factor) == ([], approx(1 / 1.2))


def test_capibaribe_s_influence_matrix():
    steps = ["form", "subdivision", "arrangement", "propulsion", "auxiliaries", "structure"]
    order = calc("economics/influence-matrix", steps=steps, influence=CAPIBARIBE_INFLUENCE).order
    assert [(each.name, each.score) for each in order] == [
        ("form", 9), ("structure", 8), ("subdivision", 7), ("auxiliaries", 7), ("propulsion", 6), ("arrangement", 4),
    ]  # fmt: skip


def test_zavora_s_appraisal():
    rate = {"discount_rate": 0.051, "premiums": [0.03, 0.09]}
    new, present = [-189_000] + [405_325] * 10, [-79_600, 190_326, -2214] + [277_786] * 8
    found = calc("economics/appraise", **rate, cash_flows=new, costs=[189_000] + [557_175] * 10)
    assert (found.discount_rate, found.irr) == (approx(0.17996, abs=5e-6), approx(2.145, abs=5e-4))
    assert found.npv == approx(1_632_839, abs=1)
    assert (found.discounted_payback_years, 1 / found.benefit_cost_ratio) == approx((0.55, 0.623), abs=1e-3)
    alternatives = [{"name": "present", "cash_flows": present}, {"name": "new", "cash_flows": new}]
    best, other = calc("economics/compare", **rate, alternatives=alternatives).ranking
    assert (other.appraisal.npv, other.appraisal.irr) == (approx(893_755, abs=1), approx(1.975, abs=5e-4))
    assert (best.name, best.against_first.npv) == ("new", approx(1_632_839 - 893_755, abs=2))


def test_the_speed_keeps_the_timetable_through_currents_and_limits():
    legs = [{"distance_km": 30, "current_km_h": 5}, {"distance_km": 30, "current_km_h": -5}]
    assert route(route={"legs": legs, "trip_time_h": 2.5}).service_speed_kn * 1.852 == approx(25)
    harbour = {"distance_km": 9.26, "speed_limit_kn": 5, "current_km_h": 1.852}
    plan = route(route={"legs": [*legs, harbour], "trip_time_h": 3.5, "headway_min": 60})
    assert [leg.speed_kn for leg in plan.legs] == approx([25 / 1.852, 25 / 1.852, 6])
    assert (plan.trips_per_day, plan.fleet_size) == (3, 7)
    with pytest.raises(InputError, match="No speed keeps"):
        route(route={"legs": [harbour], "trip_time_h": 0.9})


def test_a_stated_speed_that_misses_the_timetable_fails():
    plan = route(speed_kn=10, route={"legs": [{"distance_km": 40}], "trip_time_h": 2})
    assert [(check.name, check.status) for check in plan.checks] == [("trip time", "fail")]
