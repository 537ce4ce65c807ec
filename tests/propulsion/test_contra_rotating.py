import numpy as np
from pytest import approx

import carena
from carena import calc
from carena_propulsion.contra_rotating import pair
from carena_propulsion.propulsors import roriz_factors
from carena_propulsion.series import b_series
from validation.examples import example


def diagram(pitch_ratio, advance_ratios, area_ratio=0.45):
    shape = {"series": "contra_rotating", "blades": 4, "area_ratio": area_ratio, "pitch_ratio": pitch_ratio}
    return calc("propulsion/open-water", **shape, advance_ratios=advance_ratios).points


def test_the_set_that_the_capibaribe_study_reads_from_van_manen_and_oosterveld_s_chart():
    """The study's KQ and its efficiency disagree by 17 % at its own working point."""
    points = diagram(0.94, [0, 0.2, 0.4, 0.6])
    assert [each.kt for each in points] == approx([0.66, 0.56, 0.43, 0.30], abs=0.03)
    assert [each.kq for each in points[1:]] == approx([0.072, 0.066, 0.059], rel=0.17)


def test_the_series_own_pitches_balance_the_torques_and_the_polynomial_follows_the_theory():
    pitches = np.array([0.779, 0.931, 1.083, 1.235])
    kt, fore_kq, aft_kq = pair(b_series, np.full(4, 0.55), pitches, 0.6 * pitches)
    assert aft_kq == approx(fore_kq, rel=0.1)
    assert [diagram(pitch, [0.6 * pitch], 0.55)[0].kt for pitch in pitches.tolist()] == approx(kt, abs=0.003)


def test_no_set_beats_the_ideal_actuator_disc():
    for point in diagram(1.2, [0.2, 0.4, 0.6, 0.8, 1.0]):
        assert point.efficiency < 2 / (1 + np.sqrt(1 + 8 * point.kt / (np.pi * point.j**2)))


def test_a_set_carries_a_thrust_on_a_smaller_disc_than_a_single_screw():
    duty = {"thrust_n": 10_000, "advance_speed_kn": 22, "max_diameter_m": 0.5}
    best = calc("propulsion/select", series="contra_rotating", **duty).best
    single = calc("propulsion/select", **duty | {"max_diameter_m": 0.6}).best
    assert best.keller_area_ratio <= best.area_ratio
    assert single.keller_area_ratio * (0.6 / 0.5) ** 2 > 1.05


def test_a_design_run_matches_a_set_and_takes_the_study_s_wake():
    machinery = {"series": "contra_rotating", "wake_formula": "roriz", "wake_fraction": None, "drive": "stern_drive"}
    run = carena.run(example("manaus-catamaran", propulsion=machinery))
    plant = run.propulsion
    assert (plant.propeller.series, plant.top_speed_kn > run.particulars.service_speed_kn) == ("contra_rotating", True)
    assert (plant.wake_fraction > 0.2, plant.thrust_deduction) == (True, approx(0.8 * plant.wake_fraction))
    assert roriz_factors(0.518)[0] == approx(0.232, abs=5e-4)
