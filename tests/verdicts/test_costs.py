"""Costs, timetables and briefs that release 0.1 got wrong, each as the relation that it shows."""

import pytest
from pytest import approx

import carena
from carena import calc
from validation.examples import example

SERVICE = {"places": 40, "passengers_per_trip": 40, "trips_per_year": 250, "trip_km": 178, "fuel_per_trip_l": 170}


def line(code, commodity, **more):
    sizes = {"unit": "each", "net_quantity": 1, "quantity": 1, "net_mass_kg": 1000}
    return {"code": code, "name": code, "commodity": commodity} | sizes | more


def bill(*lines):
    return {"code": "ASM-VESSEL", "name": "vessel", "lines": list(lines)}


def costs(service=None, **spec):
    known = {} if "bill_of_materials" in spec else {"build_cost": 300_000}
    return calc("economics/costs", service=SERVICE | (service or {}), **known | spec)


def subjects(found, code):
    return [each.subject for each in found.warnings if each.code == f"economics.{code}"]


def amount(found, name):
    return sum(each.amount for each in found.costs if each.name == name)


def test_a_code_that_matches_nothing_is_named_with_its_nearest():
    plate = bill(line("PLATE-4", "aluminium_plate"))
    prices = [{"code": code, "price": 70} for code in ("aluminum_plate", "PLATE-4", "zzz")]
    codes = [{"code": code, "item_code": "1"} for code in ("plate-4", "ASM-VESSEL")]
    found = costs(bill_of_materials=plate, prices=prices, item_codes=codes)
    assert subjects(found, "unused_price") == ["economics.prices: aluminum_plate → aluminium_plate, zzz"]
    assert subjects(found, "unused_item_code") == ["economics.item_codes: plate-4 → PLATE-4"]
    assert not subjects(
        costs(bill_of_materials=plate, prices=[{"code": "aluminium_plate", "price": 7}]), "unused_price"
    )
    stated = costs(bill_of_materials=plate, prices=prices[1:2], build_cost=1e6)
    assert subjects(stated, "unused_price") == ["economics.prices: PLATE-4"]


def test_a_price_given_twice_is_the_higher_in_either_order():
    prices = [{"code": "A", "price": each} for each in (90, 70)]
    one, other = (costs(bill_of_materials=bill(line("A", "seat")), prices=each) for each in (prices, prices[::-1]))
    assert (one, one.priced_lines[0].unit_price, subjects(one, "repeated_code")) == (other, 90, ["economics.prices: A"])


def test_a_commodity_s_price_replaces_carena_s_list_price_and_not_the_user_s():
    prices, own = [{"code": "engine", "price": 10}], {"power_kw": 400, "rated_rpm": 2600, "mass_kg": 900}
    own |= {"name": "generic diesel of mine", "fuel_g_kwh": 220, "price": 5, "currency": "USD"}
    for propulsion, price in (({}, None), ({"engine": own}, 5)):
        run = carena.run(example("aluminium-launch", economics={"prices": prices}, propulsion=propulsion))
        code = next(each.code for each in run.bill_of_materials.all_lines() if each.commodity == "engine")
        priced = next(each for each in run.economics.priced_lines if each.code == code)
        assert priced.unit_price == approx(price or 10 * run.propulsion.engine.mass_kg)
        assert bool(subjects(run, "unused_price")) == bool(price)


@pytest.mark.parametrize("spec", [{}, {"crew_share": 0.4}, {"tax_rate": 0.3, "inflation": 0.04}])
def test_the_build_cost_s_swing_is_that_of_a_dearer_vessel(spec):
    swing = next(each for each in costs(fare=30, **spec).sensitivity if each.factor == "build_cost")
    low, high = (costs(fare=30, build_cost=each, **spec).appraisal.npv for each in (240_000, 360_000))
    assert (swing.npv_low, swing.npv_high) == approx((low, high))


@pytest.mark.parametrize("service", [{"co2_per_trip_kg": 170 * 0.84 * 3.206}, {"fuel_per_trip_l": 0}])
def test_co2_follows_the_stated_fuel(service):
    assert costs(service, fuel_l_per_year=200_000).co2_per_passenger_km_kg == approx(0.303, abs=5e-4)


@pytest.mark.parametrize(
    ("stated", "limit_h"), [({"service_h_per_day": 8}, 8), ({"service_h_per_day": 12}, 12), ({}, 24)]
)
def test_stated_trips_fit_the_stated_hours(stated, limit_h):
    route = {"legs": [{"distance_km": 22}], "trips_per_day": 20} | stated
    (check,) = calc("economics/route", mission={"speed_kn": 12, "route": route}).checks
    assert (check.required, check.status) == (limit_h, "pass" if limit_h == 24 else "fail")


def test_longer_hours_take_more_crews_unless_their_cost_is_stated():
    crews = [amount(costs({"hours_per_year": hours}), "crew") / 60_000 for hours in (500, 2000, 5000)]
    assert crews == approx([1, 1, 2.5])
    assert amount(costs({"hours_per_year": 5000}, crew_h_per_year=2500), "crew") == approx(120_000)
    assert amount(costs({"hours_per_year": 5000}, crew_cost_per_year=70_000), "crew") == 70_000


@pytest.mark.parametrize(("life_years", "renewed_in"), [(10, (10, 20)), (12.5, (12.5,)), (25, ())])
@pytest.mark.parametrize("rate", [0, 0.1])
def test_a_battery_is_bought_again_when_it_wears_out(life_years, renewed_in, rate):
    spec = {"bill_of_materials": bill(line("PACK", "battery")), "discount_rate": rate}
    more = costs({"battery_life_years": life_years}, **spec).present_cost - costs(**spec).present_cost
    assert more == approx(sum(65_000 / (1 + rate) ** year for year in renewed_in))


def test_a_battery_with_no_price_in_the_currency_is_warned_of():
    spec = {"currency": "BRL", "build_cost": 1e6, "crew_cost_per_year": 1, "fuel_price_per_l": 5}
    spec |= {"bill_of_materials": bill(line("PACK", "battery"))}
    unpriced, priced = (costs({"battery_life_years": 8}, **spec, battery_renewal_cost=each) for each in (None, 9e4))
    assert (amount(unpriced, "battery renewal"), unpriced.defaults) == (0, [])
    assert subjects(unpriced, "unpriced_battery") == ["economics.battery_renewal_cost"]
    assert (amount(priced, "battery renewal") > 0, subjects(priced, "unpriced_battery")) == (True, [])


def test_a_brief_answers_a_failure_by_its_code_and_not_by_words():
    size = {"length_m": 16, "beam_m": 5.5, "hull_beam_m": 1.6, "depth_m": 1.6}

    def next_hull(**failures):
        attempt = size | {"draft_m": 0.7, "failed_checks": {}} | failures
        return dict(calc("economics/size", brief=example("manaus-brief"), attempts=[attempt]).proportions)

    assert next_hull(failed_checks={"blade area": -0.1, "web area": -1}) == size
    assert next_hull(failed_checks={"freeboard": -0.1}, failed_codes={"machinery.top_speed": -0.1}) == size
    deeper = size | {"depth_m": 1.72}
    assert next_hull(failed_checks={"freeboard": -0.1}) == deeper
    assert next_hull(failed_codes={"normam.freeboard": -0.1, "stated.freeboard": -0.05}) == deeper
