import pytest

from carena.errors import InputError
from carena.models.state import VesselState
from carena_economics.steps import economics, route
from tests.in_process import design_run, example


def test_costs_and_fare_with_the_study_s_fuel():
    run = design_run(example("capibaribe-ferry"))
    burning = run.propulsion.model_copy(update={"fuel_per_trip_l": 100 * 11 / 18})
    costs = economics(VesselState(design=example("capibaribe-ferry"), route=run.route, propulsion=burning))
    assert run.route.service_speed_kn == pytest.approx(22.75, abs=0.005)
    assert costs.build_cost == pytest.approx(2_866_151.80, abs=0.01)
    assert costs.present_cost == pytest.approx(18_394_651.99, abs=0.1)
    assert costs.annual_equivalent_cost == pytest.approx(2_026_503.35, abs=0.01)
    assert (costs.break_even_fare, costs.fare) == pytest.approx((7.553, 9.063), abs=5e-4)
    assert costs.appraisal.npv == pytest.approx(3_678_930.40, abs=0.02)


def test_the_speed_keeps_the_timetable_through_differing_currents():
    legs = [{"distance_km": 30, "current_km_h": 5}, {"distance_km": 30, "current_km_h": -5}]
    design = example("capibaribe-ferry", mission={"route": {"legs": legs, "stops_min": [], "trip_time_h": 2.5}})
    assert route(VesselState(design=design)).service_speed_kn * 1.852 == pytest.approx(25)


def test_a_battery_vessel_s_energy_is_never_free():
    with pytest.raises(InputError, match="electricity price"):
        design_run(example("capibaribe-ferry", propulsion={"battery": {}, "trips_per_fill": 1}))
