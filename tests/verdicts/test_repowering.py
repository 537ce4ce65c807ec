"""Repowerings that release 0.1 got wrong, each as the relation that it shows."""

import pytest
from pytest import approx

import carena
from carena import calc

HULL = {"kind": "round_bilge", "length_m": 20, "beam_m": 5.5, "depth_m": 2.2}
FORM = {"length_m": 19, "beam_m": 5.2, "draft_m": 1, "volume_m3": 55}
DAY = [{"hours": 10, "speed_kn": 8}]
ELECTRIC = {"machinery": {"battery": {"pack_kg_per_kwh": 10}}, "price": 100_000}
TRIAL = {"points": [{"speed_kn": speed, "total_n": 70 * speed**2} for speed in (1, 8, 16)]}


def engine(mass_kg):
    return {"engine": {"name": "old", "power_kw": 100, "rated_rpm": 900, "mass_kg": mass_kg, "fuel_g_kwh": 200}}


def repowering(option, boat=None, **more):
    options = [{"name": "present", "machinery": {}, "day": DAY}, {"name": "new", "machinery": {}, "day": DAY} | option]
    service = {"speed_kn": 8, "currency": "USD", "fuel_price_per_l": 1.1, "days_per_year": 300, "options": options}
    return carena.run({"kind": "repowering", "name": "boat"} | (boat or {"hull": HULL, "draft_m": 1}) | service | more)


def statuses(run, key):
    return [check.status for check in run.checks if check.key == key]


def test_a_battery_is_weighed_and_its_electricity_paid_for():
    run = repowering(ELECTRIC)
    new = run.options[1]
    drawn_kwh = 10 * new.machinery.profile[0].brake_power_kw / 0.92
    assert new.machinery.battery_kwh == approx(drawn_kwh / 0.7)
    assert new.mass_change_kg == approx(10 * new.machinery.battery_kwh, abs=400)
    assert (new.cost_per_year, new.fuel_l_per_year) == approx((300 * drawn_kwh * 0.18, 0))
    assert new.appraisal.npv < 0
    assert new.machinery.thrust_n > run.options[0].machinery.thrust_n


def test_electricity_in_another_currency_needs_a_price():
    unpriced, priced = (
        repowering(ELECTRIC, {"particulars": FORM}, currency="BRL", electricity_price_per_kwh=each)
        for each in (None, 2)
    )
    assert unpriced.options[1].appraisal is None
    assert "propulsion.unpriced_electricity" in [each.code for each in unpriced.warnings]
    assert priced.options[1].cost_per_year == approx(2 * priced.options[1].electricity_kwh_per_year)
    assert priced.options[1].appraisal.npv < 0


@pytest.mark.parametrize("machinery", [{}, engine(500)])
def test_a_day_is_within_the_engines_or_fails(machinery):
    run = repowering({"machinery": machinery, "day": [{"hours": 10, "speed_kn": 13}]})
    plant = run.options[1].machinery
    assert (plant.profile[0].brake_power_kw > plant.installed_power_kw) == bool(machinery)
    assert not machinery or run.verdict == "fail"
    assert 13 in [point.speed_kn for point in run.resistance.points]


@pytest.mark.parametrize(
    "boat",
    [
        {"hull": HULL, "draft_m": 1},
        {"hull": HULL, "load": {"mass_t": 56, "lcg_m": 9.3, "vcg_m": 1.5}},
        {"particulars": FORM},
        {"particulars": FORM, "resistance": {"measured": TRIAL}},
    ],
)
def test_added_mass_reaches_the_resistance_and_the_verdict(boat):
    run = repowering({"machinery": engine(5000)}, boat)
    present, heavy = (each.machinery.thrust_n * (1 - each.machinery.thrust_deduction) for each in run.options)
    assert 1.03 < heavy / present < 1.5
    assert run.options[1].sinkage_m == approx(run.options[1].mass_change_kg / 1025 / 80, rel=0.2)
    assert statuses(run, "stability_after_the_refit") == ["not_assessed"]
    assert "propulsion.refit_mass" in [each.code for each in run.warnings]
    assert len({(check.code, check.case) for check in run.checks}) == len(run.checks)


@pytest.mark.parametrize(
    ("mass_kg", "boat"),
    [(90_000, None), (90_000, {"particulars": FORM}), (15_000, {"particulars": FORM, "water": {"depth_m": 1.3}})],
)
def test_an_option_that_sinks_or_grounds_the_boat_fails(mass_kg, boat):
    run = repowering({"machinery": engine(mass_kg), "day": [{"hours": 1, "speed_kn": 3}]}, boat, speed_kn=3)
    assert statuses(run, "added_mass") == ["fail"]


def test_a_box_sinks_by_its_added_mass_over_its_waterplane():
    plant = {"name": "plant", "kwh_per_day": 0, "fuel_l_per_day": 0}
    water, form = {"density_kg_m3": 1000}, {"length_m": 20, "beam_m": 4, "draft_m": 1, "volume_m3": 80}
    found = calc(
        "propulsion/refit",
        days_per_year=1,
        fuel_price_per_l=1,
        plants=[plant | {"mass_kg": each} for each in (1000, 9000)],
        particulars=form,
        water=water,
        afloat={"hull": {"kind": "box", "length_m": 20, "beam_m": 4, "depth_m": 2}, "draft_m": 1, "water": water},
    )
    assert (found.deeper[0], found.deeper[1].afloat.draft_m, found.checks[0].required) == (
        None,
        approx(1.1),
        approx(8e4),
    )
