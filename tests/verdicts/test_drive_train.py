"""The rudder stock, and drive-train checks that can fail."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from carena import calc

TUG = {"power_kw": 520, "rated_rpm": 1800, "max_torque_n_m": 3170, "gear_ratio": 5, "engine_weight_n": 38_000}
TUG |= {"thrust_n": 73_500, "propeller_diameter_m": 1.7, "propeller_weight_n": 3700, "speed_kn": 12}


def drive_train(**changes):
    return calc("propulsion/drive-train", **TUG | changes)


def test_the_formula_sheet_s_s10_rudder():
    chord_m = 1.2 / 1.3
    blade = {"rudder_height_m": 1.3, "rudder_chord_m": chord_m, "rudder_balance_m": 0.2 * chord_m}
    line = drive_train(**blade)
    found = (line.rule_rudder_force_n, line.rule_rudder_torque_n_m, line.rudder_stock_mm)
    assert found == approx((28_506, 3421, 63.3), rel=1e-3)
    assert drive_train(**blade, nozzle=True).rule_rudder_force_n == approx(1.15 * 28_506, rel=1e-3)


def test_a_tug_s_stock_and_a_slow_boat_s_least_speed():
    line = drive_train(speed_kn=12.018)
    assert (line.rudder_force_n, line.rule_rudder_force_n, line.rudder_stock_mm) == approx(
        (23_017, 44_979, 88.5), rel=1e-3
    )
    assert drive_train(speed_kn=7).rule_rudder_force_n == approx(drive_train(speed_kn=18).rule_rudder_force_n / 4)


@pytest.mark.parametrize(
    ("field", "key", "too_little", "enough"),
    [
        ("coupling_rating_n_m", "coupling_torque", 15_000, 16_000),
        ("mount_rating_n", "mount_load", 20_000, 30_000),
        ("steering_gear_n_m", "steering_gear", 5000, 8000),
        ("rudder_stock_mm", "rudder_stock", 80, 90),
        ("bearing_spacing_m", "whirling_speed", 9, 3),
    ],
)
def test_a_stated_part_fails_or_closes_its_check(field, key, too_little, enough):
    lines = (drive_train(**{field: each}) for each in (too_little, enough))
    assert [check.status for line in lines for check in line.checks if check.key == key] == ["fail", "pass"]


@given(st.floats(3, 2000), st.floats(600, 4000), st.floats(1, 7), st.floats(1, 30), st.floats(20, 300))
def test_what_carena_picks_fails_no_check(power_kw, rpm, ratio, peak, n_per_kw):
    engine = {"power_kw": power_kw, "rated_rpm": rpm, "max_torque_n_m": peak * 9550 * power_kw / rpm}
    checks = drive_train(**engine, gear_ratio=ratio, thrust_n=n_per_kw * power_kw, mounts=40).checks
    assert [check.key for check in checks if check.status == "fail"] == []
    assert len({check.label for check in checks}) == len(checks)
