import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import carena
from carena import calc
from carena.constants import KNOT_M_S
from carena.errors import CalculationError
from carena.models.propulsion.machinery import Boat
from carena.models.propulsion.open_water import Propeller, SelectionRequest
from carena_propulsion import cavitation, drive_train
from carena_propulsion.propulsors import Screw, single_screw
from carena_propulsion.selection import area_ratios, working
from validation.examples import example
from validation.studies.inputs import zavora_drive_train


@given(st.floats(2000, 9000), st.floats(6, 22), st.floats(0.7, 1.3))
def test_no_point_of_a_dense_grid_beats_the_choice_nor_the_choice_an_actuator_disc(thrust_n, speed_kn, diameter_m):
    request = SelectionRequest(thrust_n=thrust_n, advance_speed_kn=speed_kn, max_diameter_m=diameter_m)
    best = calc("propulsion/select", **dict(request)).best
    for blades, areas in area_ratios(request).items():
        axes = np.linspace(0.5 * diameter_m, diameter_m, 26), np.linspace(*areas, 16), np.linspace(0.5, 1.4, 31)
        grid = working(request, blades, *(each.ravel() for each in np.meshgrid(*axes)))
        assert (
            grid["efficiency"][(grid["excess"] == 0) & (grid["missed"] < 1e-3)].max(initial=0)
            <= 1.001 * best.efficiency
        )
    loading = thrust_n / (0.5 * request.water.rho * (speed_kn * KNOT_M_S) ** 2 * np.pi / 4 * best.diameter_m**2)
    assert best.efficiency < 2 / (1 + np.sqrt(1 + loading))
    assert best.thrust_n == pytest.approx(thrust_n, rel=1e-6)


def test_the_capibaribe_study_s_bp_and_a_propeller_that_cannot_fit():
    duty = {"delivered_power_kw": 333.84 * 0.7354988, "rpm": 3000, "advance_speed_kn": 17.47139, "immersion_m": 1.2}
    assert calc("propulsion/select", **duty | {"rpm": 1000}, max_diameter_m=1).bp * 3 == pytest.approx(42.96, abs=0.01)
    with pytest.raises(CalculationError, match="Allow a diameter of"):
        calc("propulsion/select", thrust_n=13_800, advance_speed_kn=17.47, max_diameter_m=0.409)


def test_the_manaus_study_s_propeller():
    request = SelectionRequest(thrust_n=6252, advance_speed_kn=21.5 * 0.93, max_diameter_m=0.7)
    found = working(request, 4, *np.array([[0.7], [0.5], [1.4]]))
    assert (found["efficiency"][0], found["rpm"][0]) == pytest.approx((0.757, 754), rel=1e-3)


def test_rule_formulas_worked_by_hand():
    assert cavitation.keller_area_ratio(
        2172.75e3, 8, blades=4, net_pressure_pa=99_047 + 1025 * 9.81 * 5.8, margin=0.2
    ) == pytest.approx(0.7393, abs=2e-4)
    assert cavitation.burrill_limit(0.4, 0.0888) == pytest.approx(0.2000, abs=1e-4)
    assert drive_train.iacs_diameter_mm(400, 800, 520) == pytest.approx(93.74, abs=0.005)
    assert drive_train.abyc_diameter_mm(300, 1050, 482, 3) == pytest.approx(44.2, abs=0.05)
    assert drive_train.bearing_reactions_n(2, 1, 8, 0, 0) == pytest.approx([3, 10, 3])


def test_the_zavora_study_s_drive_train():
    line = zavora_drive_train()
    found = [line.mount_load_n, line.mount_static_n, line.bolt_shear_mpa, line.bolt_clamping_n, line.shaft_torque_n_m]
    found += [
        line.hub_bolt_force_n,
        line.hub_torque_n_m,
        line.rudder_force_n,
        line.rudder_torque_n_m,
        line.steering_gear_n_m,
    ]
    assert found == pytest.approx([3507, 1570, 9.0, 18_184, 2037, 118_200, 6651, 3898, 357, 510], rel=2e-3)
    assert (line.mount, line.coupling) == ("LM450", "32")


def test_the_capibaribe_study_s_services():
    hotel = calc(
        "propulsion/services", **example("capibaribe-ferry")["propulsion"]["services"], people=86, trips_per_fill=7
    )
    found = (hotel.lighting_lm, hotel.cooling_btu_h, hotel.needed_kw, hotel.generator_kw, hotel.fresh_water_l)
    assert found == pytest.approx((14_600, 134_400, 17.75, 21, 504), rel=5e-4)


def test_the_zavora_study_s_propeller_cannot_give_14_knots_and_another_can():
    present, study, chosen = carena.run(example("zavora-repowering")).options
    assert (present.cost_per_year, study.cost_per_year) == pytest.approx((132_291, 47_380), abs=1)
    assert study.machinery.top_speed_kn < 13.6 < 14 < chosen.machinery.top_speed_kn


@pytest.mark.parametrize(
    "changes",
    [{}, {"drive": "waterjet"}, {"series": "ka_19a", "bollard_pull_n": 40e3}, {"battery": {"charging_kw": 900}}],
)
def test_thrust_and_power_balance_in_a_design_run(changes):
    run = carena.run(
        example(
            "capibaribe-ferry",
            stability={"damage": None},
            economics={"electricity_price_per_kwh": 1},
            propulsion={"trips_per_fill": 1} | changes,
        )
    )
    plant = run.propulsion
    assert 2 * plant.thrust_n * (1 - plant.thrust_deduction) == pytest.approx(run.resistance.service.total_n)
    assert [check.name for check in plant.checks if check.status == "fail" and check.name != "blade area"] == []
    assert (
        (plant.battery_kwh > 0)
        == ("battery pack" in [item.name for item in run.mass.weights])
        == (plant.fuel_per_trip_l == 0)
    )
    if propeller := plant.propeller:
        shape = {name: getattr(propeller, name) for name in ("series", "blades", "area_ratio", "pitch_ratio")}
        (point,) = calc("propulsion/open-water", **shape, advance_ratios=[propeller.j]).points
        scale = (
            run.floating.hydrostatics.displacement_t
            / run.floating.hydrostatics.volume_m3
            * 1000
            * (propeller.rpm / 60) ** 2
            * propeller.diameter_m**4
        )
        assert (point.kt * scale, point.kq * scale * propeller.diameter_m) == pytest.approx(
            (plant.thrust_n, propeller.torque_n_m), rel=1e-4
        )


def test_holtrop_1982_propulsion_factors():
    ship = Boat(length_m=205, beam_m=32, draft_m=10, block_coefficient=0.57165, prismatic_coefficient=0.58331)
    w, t, eta_r = single_screw(ship, 8, 0.001963, S=7431.45, lcb=-0.75, stern=10, area_ratio=0.7393)
    assert (w, 1793.26 / (1 - t), eta_r) == pytest.approx((0.2584, 2172.75, 0.9931), rel=1e-3)


def test_a_stated_table_serves_the_capibaribe_study_s_contra_rotating_set():
    table = [
        {"j": 0.2 * i, "kt": kt, "kq": kq}
        for i, (kt, kq) in enumerate([(0.66, 0.076), (0.56, 0.072), (0.43, 0.066), (0.3, 0.059)])
    ]
    screw = Screw(Propeller(pitch_ratio=0.94, diameter_m=0.37, table=table), 1025)
    assert screw.demand(0.43 * 1025 * 50**2 * 0.37**4, 0.4 * 50 * 0.37) == pytest.approx(
        (2 * np.pi * 0.066 * 1.025 * 50**3 * 0.37**5, 3000), rel=1e-3
    )
