"""Against pyxirr and scipy, and by hand."""

import numpy as np
import pytest
import pyxirr
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

import carena
from carena import calc
from carena.errors import InputError
from validation.examples import example

SERVICE = {"places": 50, "passengers_per_trip": 40, "trips_per_year": 1000, "trip_km": 10, "fuel_per_trip_l": 20}


def costs(**spec):
    return calc("economics/costs", **{"service": SERVICE, "build_cost": 1e6} | spec)


@given(st.floats(1e3, 1e7), st.lists(st.floats(1e2, 1e6), min_size=2, max_size=40), st.floats(-0.2, 0.6))
def test_random_cash_flows_agree_with_pyxirr(outlay, returns, rate):
    flows = [-outlay, *returns]
    found = calc("economics/appraise", cash_flows=flows, discount_rate=rate)
    assert found.npv == approx(pyxirr.npv(rate, flows), rel=1e-9, abs=1e-5)
    assert found.irr == approx(pyxirr.irr(flows, guess=found.irr * 0.99), abs=1e-6)
    if abs(rate) > 1e-6:
        assert found.annual_equivalent == approx(-pyxirr.pmt(rate, len(returns), found.npv), rel=1e-6)


@pytest.mark.parametrize(
    ("flows", "rates", "codes"),
    [([-100, 230, -132], [0.1, 0.2], ["economics.several_irr"]), ([100, 50], [], ["economics.no_irr"]),
     ([0, 0], [], ["economics.no_irr"]), ([-1, 2, -1], [0], []), ([0, -100, 110, 0], [0.1], [])],
)  # fmt: skip
def test_no_irr_or_several_are_said(flows, rates, codes):
    found = calc("economics/appraise", cash_flows=flows, discount_rate=0.1)
    assert (found.internal_rates, [each.code for each in found.warnings]) == (approx(rates, abs=1e-6), codes)
    assert (found.irr is None) == bool(codes)


def test_payback_is_the_last_crossing():
    found = calc("economics/appraise", cash_flows=[-100, 150, -100, 100], discount_rate=5)
    assert (found.payback_years, found.discounted_payback_years) == (2.5, None)


def test_an_annuity_s_instalments_are_pyxirr_s():
    years = costs(loan={"kind": "annuity", "share": 0.8, "years": 12, "rate": 0.07}).years
    assert [year.instalment for year in years[1:14]] == approx([-pyxirr.pmt(0.07, 12, 8e5)] * 12 + [0])


def test_tax_depreciation_inflation_and_residual_by_hand():
    """Year 1 loses 1000 - 660; year 2 makes 726 and sells for 121, and is taxed on that less the loss."""
    free = dict.fromkeys(("crew_cost_per_year", "upkeep_share", "insurance_share", "fuel_price_per_l", "fare"), 0)
    spec = {"life_years": 2, "depreciation_years": 1, "inflation": 0.1, "tax_rate": 0.5, "residual_share": 0.1}
    years = costs(**free, **spec, build_cost=1000, other_revenue_per_year=600).years
    assert [year.cash_flow for year in years] == approx([-1000, 660, 847 - (847 - 340) / 2])


@given(st.floats(0, 0.6), st.floats(0, 0.15), st.floats(0, 0.3), st.sampled_from(["sac", "annuity"]))
def test_the_break_even_fare_gives_no_present_value(tax, inflation, rate, kind):
    spec = {"tax_rate": tax, "inflation": inflation, "discount_rate": rate, "residual_share": 0.1}
    spec["loan"] = {"kind": kind, "share": 0.7, "years": 8, "rate": 0.09}
    assert costs(**spec, fare=costs(**spec).break_even_fare).appraisal.npv == approx(0, abs=1)


def test_monte_carlo_is_seeded_and_carries_the_resistance_error():
    calm = dict.fromkeys(("build_cost", "running_cost", "energy_price", "demand"), 0)
    service = SERVICE | {"resistance_error": 0.06}
    found = costs(service=service, uncertainty=calm | {"samples": 50_000})
    spread = found.risk.annual_equivalent_cost
    assert spread.p95 - spread.p05 == approx(2 * 1.645 * 0.06 * found.voyage_cost_per_year, rel=0.02)
    assert costs().risk == costs().risk != costs(uncertainty={"seed": 1}).risk
    swing = next(each for each in found.sensitivity if each.factor == "build_cost")
    assert swing.npv_low - swing.npv_high == approx(
        0.4e6 * (1 + 0.045 * (1 - 1.1**-25) / 0.1)
    )  # with upkeep and insurance


def test_default_prices_are_marked_and_need_an_exchange_rate():
    assert costs().defaults == ["crew_member_per_year", "fuel_price_per_l"]
    assert costs(currency="BRL", per_usd=5).voyage_cost_per_year == approx(5 * costs().voyage_cost_per_year)
    with pytest.raises(InputError, match="per_usd"):
        costs(currency="BRL")
    with pytest.raises(InputError, match="electricity_price_per_kwh"):
        carena.run(example("capibaribe-ferry", propulsion={"battery": {}, "trips_per_fill": 1}))


def test_the_priced_bill_sums_to_the_build_cost():
    prices = [{"code": "PASSENGER-SEAT", "price": 100}, {"code": "aluminium_plate", "price": 10}]
    run = carena.run(example("aluminium-launch", economics={"prices": prices, "yard_overhead": 0.1}))
    priced, lines = run.economics.priced_lines, run.bill_of_materials.all_lines()
    assert run.economics.build_cost == approx(1.1 * sum(each.material_cost + each.labour_cost for each in priced))
    plate_kg = sum(line.net_mass_kg * (1 + line.scrap) for line in lines if line.commodity == "aluminium_plate")
    assert sum(each.material_cost for each in priced if not each.default_price) == approx(1200 + 10 * plate_kg)


def test_a_regression_with_gaps_agrees_with_scipy():
    x, y = np.array([50, 80, 120, 200, 300.0]), np.array([12, 15, 17, 24, 29.0])
    vessels = [*({"passengers": a, "length_m": b} for a, b in zip(x, y, strict=True)), {"passengers": 90, "beam_m": 5}]
    found = calc("economics/similar-vessels", vessels=vessels, value=400, model="linear")
    (fit,), line = found.regressions, stats.linregress(x, y)
    deviation = np.sqrt(np.sum((y - line.intercept - line.slope * x) ** 2) / 3)
    half = stats.t.ppf(0.95, 3) * deviation * np.sqrt(1 + 1 / 5 + (400 - x.mean()) ** 2 / np.sum((x - x.mean()) ** 2))
    assert (*fit.coefficients, fit.r_squared) == approx((line.intercept, line.slope, line.rvalue**2))
    assert fit.interval == approx((fit.estimate - half, fit.estimate + half))
    assert [each.code for each in found.warnings] == ["economics.extrapolation"]


def test_the_capibaribe_study_s_sizes_lie_in_the_built_in_table_s_intervals():
    fits = {each.quantity: each.interval for each in calc("economics/similar-vessels", value=86).regressions}
    assert all(
        fits[name][0] < size < fits[name][1]
        for name, size in [("length_m", 14.38), ("beam_m", 5.46), ("depth_m", 2.33), ("displacement_t", 21.9)]
    )


def test_a_decision_matrix_by_hand():
    criteria = [
        {"name": "cost", "goal": "min", "weight": 3, "values": [10, 20, 12]},
        {"name": "seats", "values": [30, 50, 50]},
    ]
    ranking = calc("economics/decision-matrix", options=list("abc"), criteria=criteria).ranking
    assert [(each.name, each.score) for each in ranking] == [("c", approx(0.85)), ("a", 0.75), ("b", 0.25)]
