"""The flaps that a design run assumes."""

import pytest
from pytest import approx

import carena
from carena.errors import CalculationError

PILOT = {
    "name": "pilot",
    "hull": {"kind": "fair_chine", "length_m": 17, "beam_m": 5.2, "depth_m": 2.4},
    "mission": {"vessel_type": "patrol", "speed_kn": 25, "passengers": 6, "crew": 2, "endurance_h": 12},
    "structure": {"material": "frp_sandwich"},
}


def with_flaps(**flaps):
    return PILOT | {"resistance": {"planing": {"flaps": flaps}}}


def codes(run):
    return {each.code for each in run.warnings}


@pytest.fixture(scope="module")
def pilot():
    return carena.run(PILOT)


def test_a_heavy_pilot_boat_lies_between_the_built_ones_of_its_length(pilot):
    """Camarc's 16.9 m boat has 27.7 t and 1,198 kW, and the Severn class 40 t and 1,864 kW."""
    assert 27.7 < pilot.particulars.displacement_t < 40
    assert 1198 < pilot.particulars.installed_power_kw < 1864
    assert pilot.resistance.service.trim_deg + pilot.floating.trim_deg == approx(6, abs=0.05)
    assert "resistance.assumed_flaps" in codes(pilot)


def test_assumed_flaps_give_the_same_resistance_when_stated(pilot):
    drag = pilot.resistance
    (point,) = carena.calc(
        "resistance/curve",
        hull=PILOT["hull"],
        load=pilot.mass.full_load.model_dump(),
        speeds_kn=[25],
        planing={"flaps": drag.flaps.model_dump()},
        **drag.model_dump(include={"windage_m2", "appendages"}),
    ).points
    assert point.total_n == approx(drag.service.total_n, rel=2e-3)


def test_stated_flaps_are_kept():
    run = carena.run(with_flaps(chord_m=0.5, deflection_deg=8))
    assert run.resistance.flaps.deflection_deg == 8 and "resistance.assumed_flaps" not in codes(run)


def test_a_boat_that_runs_flat_gets_none():
    run = carena.run(PILOT | {"hull": PILOT["hull"] | {"length_m": 22}})
    assert run.resistance.flaps is None and "resistance.assumed_flaps" not in codes(run)


def test_mass_and_power_that_chase_each_other_are_named_as_the_cause():
    mission = PILOT["mission"] | {"endurance_h": 40}
    with pytest.raises(CalculationError, match="more power, which added more mass"):
        carena.run(with_flaps(chord_m=0.5, deflection_deg=0) | {"mission": mission})
