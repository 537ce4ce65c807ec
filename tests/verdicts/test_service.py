import json

import pytest
import yaml
from pytest import approx

from carena.models.design import Design
from carena.service_basis import service_of
from carena_library.design_files import stated
from tests.verdicts.boats import CATAMARAN, RIVER_BOAT, check, run, subjects
from validation.examples import example, merged

AT_SEA = merged(RIVER_BOAT, {"water": {"kind": "sea"}})


@pytest.mark.parametrize(
    ("design", "mission", "rules", "wave_m"),
    [
        (RIVER_BOAT, {"service_area": "inland"}, "normam_area_1", 0.5),
        (RIVER_BOAT, {"service_area": "sheltered"}, "normam_area_2", 1.2),
        (AT_SEA, {"vessel_type": "passenger_ferry"}, "imo_is_2008", 2.5),
        (AT_SEA, {"service_area": "sheltered", "vessel_type": "tug"}, "imo_is_2008", 1.2),
        (CATAMARAN, {"service_area": "open_sea"}, "hsc", 4),
        (example("aluminium-launch"), {"service_area": "coastal"}, "hsc", 2.5),
        (AT_SEA, {}, "normam_area_1", 2.5),
    ],
)
def test_the_service_chooses_the_rules_and_the_waves(design, mission, rules, wave_m):
    result = run(design, mission=mission)
    assert (result.stability.rules, result.structure.scantlings.wave_height_m) == ([rules], wave_m)
    assert bool(subjects(result, "stability.inland_rules")) == (not mission)


def test_what_the_file_states_wins_even_where_it_is_the_default():
    own = {"mission": {"service_area": "open_sea", "luggage_kg": 0}, "stability": {"rules": ["normam_area_1"]}}
    for document in (merged(RIVER_BOAT, own), merged(RIVER_BOAT, {"mission": {"service_area": "open_sea"}})):
        first, states = Design(**document), "stability" in document
        for design in (
            Design(**json.loads(first.model_dump_json())),
            Design(**yaml.safe_load(yaml.dump(stated(first)))),
        ):
            assert design == first
            assert (design.states("stability.rules"), service_of(design).luggage_kg) == (states, 0 if states else 25)
    result = run(RIVER_BOAT, **own)
    assert result.stability.rules == ["normam_area_1"]
    assert subjects(result, "stability.inland_rules") + subjects(result, "stability.little_luggage") == [
        "stability.rules",
        "mission.luggage_kg",
    ]


def test_the_service_supplies_luggage_and_wind():
    plain, coastal = (
        run(CATAMARAN, mission=m, stability={"rules": ["hsc"]}) for m in ({}, {"service_area": "coastal"})
    )
    assert [item.mass_kg for item in coastal.mass.weights if item.group == "luggage"] == [40 * 25]
    assert check(coastal, "heel_from_gust").actual > 1.5 * check(plain, "heel_from_gust").actual


@pytest.mark.parametrize(
    ("changes", "vessel_type"),
    [
        ({}, "passenger_ferry"),
        ({"propulsion": {"bollard_pull_n": 1e5}}, "tug"),
        ({"mission": {"passengers": 4, "cargo_t": 20}}, "cargo"),
        ({"mission": {"passengers": 4, "speed_kn": 25}}, "patrol"),
        ({"mission": {"passengers": 0}}, "workboat"),
    ],
)
def test_the_type_is_inferred_and_says_so(changes, vessel_type):
    service = service_of(Design(**merged(RIVER_BOAT, changes)))
    assert (service.vessel_type, service.vessel_type_origin) == (vessel_type, "estimated")


def test_damage_takes_the_structure_s_wave_height_or_warns():
    barge = merged(
        AT_SEA, {"structure": {"material": "aluminium_5083", "wave_height_m": 4}, "mission": {"speed_kn": 6}}
    )
    barge["hull"] = {"kind": "box", "length_m": 26, "beam_m": 7, "depth_m": 4}
    one, two = (run(barge, stability={"damage": {"stages": []} | own}) for own in ({}, {"wave_height_m": 0.5}))
    assert [check(each, "hsc.height_of_openings").required for each in (one, two)] == approx([2, 0.25])
    assert [subjects(each, "service.two_wave_heights") for each in (one, two)] == [
        [],
        ["stability.damage.wave_height_m"],
    ]


def test_a_planing_boat_under_a_displacement_turning_rule_is_warned():
    assert subjects(
        run(example("aluminium-launch"), stability={"rules": ["normam_area_1"]}), "stability.fast_turn"
    ) == ["Fn"]


def test_scantlings_are_worked_out_at_the_top_speed():
    engine = {"name": "engine", "power_kw": 300, "rated_rpm": 3000, "mass_kg": 400, "fuel_g_kwh": 220}
    launch = example("aluminium-launch", structure={"rule": "abs_hsc", "optimise": None}, propulsion={"engine": engine})
    slow = run(launch, mission={"speed_kn": 16})
    assert slow.propulsion.design_speed_kn >= slow.propulsion.top_speed_kn > 22
    at_service = 1.39 + 0.256 * 16 / slow.floating.hydrostatics.waterline_length_m**0.5  # ABS's ceiling
    assert slow.structure.scantlings.acceleration_g > 1.1 * at_service


def test_a_tug_with_a_day_s_fuel_is_warned_of():
    tug = {"vessel_type": "tug", "passengers": 0}
    assert subjects(run(RIVER_BOAT, mission=tug), "service.short_endurance") == ["mission.endurance_h"]
    assert subjects(run(RIVER_BOAT, mission=tug | {"endurance_h": 120}), "service.short_endurance") == []
