import pytest
from pytest import approx

from carena import calc
from tests.verdicts.boats import RIVER_BOAT, run, subjects

SERVICE = {"places": 40, "passengers_per_trip": 30, "trips_per_year": 1000, "trip_km": 10}


@pytest.fixture(scope="module")
def boat():
    return run(RIVER_BOAT)


def costs(boat, **spec):
    found = calc("economics/costs", service=SERVICE, bill_of_materials=boat.bill_of_materials.model_dump(), **spec)
    return found, {each.name: each.amount for each in found.costs if each.stage == "build"}


def test_a_region_itemises_what_the_overhead_stood_for(boat):
    plain, _ = costs(boat)
    found, parts = costs(boat, build_region="western_europe", yard={"hours_factor": 2})
    direct = sum(line.material_cost + 2 * line.labour_cost for line in found.priced_lines)
    assert found.build_cost == approx(direct * (1 + 0.08 + 0.02 + 0.02) * 1.12)
    assert parts["labour"] == approx(70 * plain.labour_hours)
    assert found.labour_hours == approx(2 * plain.labour_hours)
    assert "yard overhead" not in parts
    assert costs(boat, build_region="south_asia")[0].build_cost < found.build_cost / 2


def test_the_year_moves_the_default_prices_and_no_stated_one(boat):
    (now, _), (then, parts) = costs(boat), costs(boat, build_year=2016, labour_rate_per_h=20)
    assert costs(boat, build_year=2016)[0].build_cost == approx(now.build_cost / 1.03**10)
    assert parts["labour"] == approx(20 * then.labour_hours)


def test_an_estimated_price_has_a_range_and_a_stated_one_has_none(boat):
    found, _ = costs(boat, build_region="oceania")
    assert found.build_cost_range[0] < found.build_cost < found.build_cost_range[1]
    assert costs(boat, build_cost=1e6)[0].build_cost_range is None


def test_a_stated_service_with_no_region_is_priced_for_western_europe_and_says_so():
    found = run(RIVER_BOAT, mission={"service_area": "inland"})
    assert found.economics.build_region == "western_europe"
    assert subjects(found, "economics.assumed_region") == ["economics.build_region"]


@pytest.mark.parametrize(
    ("vessel_type", "stated", "margin"),
    [("passenger_ferry", {}, 0.2), (None, {}, 0.2), ("patrol", {"fare_margin": 0.2}, 0.2), ("patrol", {}, -1)],
)
def test_only_a_ferry_takes_fares_unasked(vessel_type, stated, margin):
    money = run(RIVER_BOAT, mission={"vessel_type": vessel_type, "passengers": 6}, economics=stated).economics
    assert money.fare == approx((1 + margin) * money.break_even_fare)
    assert money.appraisal.npv == approx(margin * money.present_cost)
