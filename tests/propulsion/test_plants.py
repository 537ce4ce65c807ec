"""Kinds of machinery in a design run, and their masses against makers' figures."""

import json
from functools import cache

import numpy as np
import pytest
from pytest import approx

import carena
from carena import calc
from carena.datafiles import data_rows
from carena.errors import InputError
from carena.kept_design import kept_design
from carena.models.propulsion.machinery import MachinerySpec
from carena_propulsion.engines import engines_to_try
from validation.examples import merged

FERRY = {
    "name": "ferry",
    "hull": {"kind": "round_bilge", "length_m": 20, "beam_m": 6, "depth_m": 2.2},
    "water": {"kind": "fresh"},
    "mission": {"speed_kn": 9, "passengers": 40, "route": {"legs": [{"distance_km": 10}], "stops_min": [10]}},
    "structure": {"material": "aluminium_5083"},
}
LAUNCH = {
    "hull": {"kind": "chine", "length_m": 9, "beam_m": 2.8, "depth_m": 1.4},
    "mission": {"speed_kn": 26, "passengers": 4},
}
TUG = {
    "hull": {"length_m": 28, "beam_m": 10, "depth_m": 4.6},
    "mission": {"speed_kn": 11, "passengers": 0, "vessel_type": "tug"},
    "structure": {"material": "steel_a"},
    "stability": {"rules": ["imo_is_2008"], "towing": {"hook": {"x_m": 9, "y_m": 0, "z_m": 6}}},
}
TUG_PLANT = {"drive": "azimuth", "series": "ka_19a", "bollard_pull_n": 500_000}


@cache
def _run(document):
    return carena.run(json.loads(document))


def run(changes=None, **propulsion):
    return _run(json.dumps(merged(merged(FERRY, changes or {}), {"propulsion": propulsion})))


def masses(result):
    return {each.name: each.count * each.unit_mass_kg for each in result.propulsion.equipment}


def codes(result):
    return {each.code for each in result.warnings}


def cost(result, name):
    return next(each.amount for each in result.economics.costs if each.name == name)


def match(speed_kn, drag_n, **more):
    curve = [{"speed_kn": share * speed_kn, "total_n": share**2 * drag_n} for share in (0.2, 1, 1.6)]
    boat = {"length_m": 30, "beam_m": 8, "draft_m": 2.5, "block_coefficient": 0.5}
    return calc("propulsion/match", boat=boat, resistance=curve, service_speed_kn=speed_kn, **more)


def catalogue_kg(duty, power_kw):
    rows = [row for row in data_rows("carena_propulsion", "engines.csv") if row["duty"] == duty]
    return np.interp(power_kw, *([float(row[name]) for row in rows] for name in ("power_kw", "mass_kg")))


# The studies' two diesels, Caterpillar's C12 and 3056, Volvo's D13, and MTU's 16V 2000 at 2.33 kg/kW.
@pytest.mark.parametrize(
    ("duty", "power_kw", "mass_kg"),
    [
        ("medium", 223, 672),
        ("medium", 272, 745),
        ("medium", 522, 1177),
        ("medium", 746, 1635),
        ("medium", 1470, 3425),
        ("heavy", 93, 595),
    ],
)
def test_generic_diesels_weigh_about_what_makers_publish(duty, power_kw, mass_kg):
    assert catalogue_kg(duty, power_kw) == pytest.approx(mass_kg, rel=0.15)


@pytest.mark.parametrize(("duty", "most_rpm"), [("medium", 2100), ("heavy", 1000)])
def test_engines_reach_5000_kw(duty, most_rpm):
    engine = match(25, 330_000, duty=duty, drive="waterjet").engine
    assert 4000 < engine.power_kw <= 5000
    assert engine.rated_rpm <= most_rpm


def jet_kg(power_kw, nozzle_m):
    engine = {"name": "own", "power_kw": power_kw, "rated_rpm": 2300, "mass_kg": 1000, "fuel_g_kwh": 210}
    found = match(35, 15_000, drive="waterjet", shafts=1, engine=engine, waterjet={"nozzle_diameter_m": nozzle_m})
    return found.mass_kg - 1000 - found.gearbox.mass_kg


@pytest.mark.parametrize(("power_kw", "wet_kg"), [(735, 485 + 192), (885, 520 + 209)])
def test_jets_weigh_as_kamewas_ff41_and_ff45_with_their_water(power_kw, wet_kg):
    assert jet_kg(power_kw, 0.26) == pytest.approx(wet_kg, rel=0.2)


def test_a_large_jet_weighs_the_same_on_a_smaller_engine():
    assert jet_kg(460, 0.4) == pytest.approx(jet_kg(735, 0.4))


def test_a_patrol_boats_machinery_is_near_grubisics():
    """His check case of 20 x 5 x 2.6 m: P/286 t of geared engines and 4.08 t more, without propellers or electrics."""
    hull = {"kind": "chine", "length_m": 20, "beam_m": 5, "depth_m": 2.6}
    engine = {"name": "own", "power_kw": 880, "rated_rpm": 2100, "mass_kg": 2160, "fuel_g_kwh": 210}
    boat = run({"hull": hull, "mission": {"speed_kn": 25, "passengers": 0}}, engine=engine)
    rest = [each for each in boat.propulsion.equipment if each.commodity not in ("propulsor", "electrical")]
    assert sum(each.count * each.unit_mass_kg for each in rest) == pytest.approx(2 * 880 / 0.286 + 4080, rel=0.15)


def test_stated_masses_replace_the_systems():
    assert masses(run(system_masses_kg={"exhaust": 90}))["exhaust system"] == 180
    item = {"name": "engine installation", "group": "machinery", "mass_kg": 300, "lcg_m": 5, "vcg_m": 1}
    assert "exhaust system" in {each.name for each in run().mass.weights}
    assert "exhaust system" not in {each.name for each in run({"weights": [item]}).mass.weights}


def test_azimuth_drives_need_no_shaft_or_rudder_and_set_the_towing_criterion():
    tug = run(TUG, **TUG_PLANT)
    assert tug.propulsion.drive_train is None
    assert not {"shafting", "steering", "gearbox"} & {each.commodity for each in tug.propulsion.equipment}
    assert 140 < tug.propulsion.bollard_pull_n / tug.propulsion.installed_power_kw < 180  # built ones give 138 to 152
    assert tug.propulsion.bollard_pull_n >= 500_000
    assert (tug.propulsion.engine.duty, tug.propulsion.services.generators) == ("heavy", 2)

    def towing(drive):
        return run(merged(TUG, {"stability": {"towing": {"drive": drive}}}), **TUG_PLANT).stability.checks

    assert tug.stability.checks == towing("azimuth_towing_aft") != towing("conventional")


def test_azimuth_drives_that_tow_have_nozzles_unless_open_propellers_are_stated():
    plant = {"drive": "azimuth", "bollard_pull_n": 300_000}
    left_out, nozzles, *opened = (
        run(TUG, **plant | stated).propulsion
        for stated in ({}, {"series": "ka_19a"}, {"series": "wageningen_b"}, {"blade_counts": [3]})
    )
    assert left_out == nozzles
    assert [each.propeller.series for each in opened] == ["wageningen_b"] * 2
    assert nozzles.installed_power_kw < 0.8 * opened[0].installed_power_kw


def test_a_double_ender_has_a_drive_at_each_end_and_pays_for_it():
    both, aft = run(drive="azimuth", double_ended=True), run(drive="azimuth")
    stern_m, bow_m = sorted(each.lcg_m for each in both.mass.weights if each.name.endswith("azimuth propulsor"))
    assert stern_m < 2 < 18 < bow_m
    assert both.propulsion.service_power_kw > aft.propulsion.service_power_kw
    with pytest.raises(InputError, match="two or four shafts"):
        run(drive="azimuth", double_ended=True, shafts=3)


def test_petrol_has_its_own_density_carbon_and_price():
    petrol, diesel = run(LAUNCH, drive="outboard", fuel="petrol"), run(LAUNCH, drive="outboard")
    plant = petrol.propulsion
    assert plant.engine.mass_kg / plant.engine.power_kw < 3
    assert plant.mass_kg < diesel.propulsion.mass_kg
    assert {tank.density_kg_m3 for tank in petrol.mass.layout.tanks if tank.contents == "fuel"} == {745}
    assert plant.co2_per_trip_kg / plant.fuel_per_trip_l == pytest.approx(2.32, rel=0.02)  # 8.78 kg a US gallon
    assert cost(petrol, "fuel") == pytest.approx(1.4 * plant.fuel_per_trip_l * petrol.route.trips_per_year)
    with pytest.raises(InputError, match="outboards"):
        run(fuel="petrol")


def test_diesel_electric_is_heavier_and_its_sets_carry_everything():
    electric = run(hybrid={})
    plant = electric.propulsion
    assert sum(masses(electric).values()) > sum(masses(run()).values())
    assert 2 * plant.generating_engine.power_kw * 0.95 >= plant.installed_power_kw / 0.92 + plant.services.load_kw
    shaft_kwh = sum(each.hours * each.brake_power_kw for each in plant.profile)
    assert 230 / 0.92 / 0.95 < 840 * plant.fuel_per_trip_l / shaft_kwh < 330
    assert (plant.electricity_per_trip_kwh, plant.battery_kwh) == (0, 0)
    assert {"engine", "motor", "generator"} <= {line.commodity for line in electric.bill_of_materials.all_lines()}


def test_sets_that_are_too_small_fail():
    engine = {"name": "own", "power_kw": 10, "rated_rpm": 1500, "mass_kg": 150, "fuel_g_kwh": 240}
    assert any(
        "generating_power" in each.code for each in run(hybrid={"engine": engine}).checks if each.status == "fail"
    )


def test_a_hybrid_trades_fuel_for_shore_power():
    battery = {"charging_kw": 150}
    little, much = (run(hybrid={"battery_share": share}, battery=battery) for share in (0.2, 0.8))
    assert much.propulsion.fuel_per_trip_l < 0.4 * little.propulsion.fuel_per_trip_l
    assert much.propulsion.battery_kwh > little.propulsion.battery_kwh
    assert cost(much, "electricity") > 3 * cost(little, "electricity") > 0
    plant = much.propulsion
    assert plant.co2_per_trip_kg == pytest.approx(
        2.693 * plant.fuel_per_trip_l + 0.1 * plant.electricity_per_trip_kwh, rel=1e-3
    )
    assert plant.range_km > plant.battery_range_km > 0


def test_a_hybrids_stated_pack_gives_all_that_it_can():
    capacity = next(
        each for each in run(hybrid={}, battery={"capacity_kwh": 60}).checks if "battery_capacity" in each.code
    )
    assert capacity.status == "pass"
    assert capacity.required == pytest.approx(60)


def test_the_sun_saves_shore_power_but_not_the_pack():
    boat = run(battery={"charging_kw": 150}, solar={"area_m2": 20})
    plant, route = boat.propulsion, boat.route
    assert plant.solar_per_trip_kwh * route.trips_per_day == pytest.approx(20 * 0.2 * 4 * 0.75)
    used_kwh = plant.electricity_kwh + plant.services.load_kw * (route.under_way_h + route.stopped_h)
    assert plant.electricity_per_trip_kwh + plant.solar_per_trip_kwh == pytest.approx(used_kwh)
    assert plant.battery_kwh == pytest.approx(run(battery={"charging_kw": 150}).propulsion.battery_kwh, rel=0.02)
    assert plant.range_with_sun_km > plant.range_km
    assert masses(boat)["solar panels"] == 240
    assert "propulsion.solar_area" in codes(run(battery={}, solar={"area_m2": 200}))


def test_the_sun_relieves_a_generator():
    services = {"other_load_kw": 8}
    assert (
        run(services=services, solar={}).propulsion.fuel_per_trip_l < run(services=services).propulsion.fuel_per_trip_l
    )
    assert "propulsion.solar_surplus" in codes(run(solar={}))


def test_allowances_act_only_for_a_stated_service_and_can_be_stated():
    slow, typed = {"mission": {"speed_kn": 4}}, {"mission": {"speed_kn": 4, "vessel_type": "tug", "passengers": 0}}
    assert run(slow).propulsion.installed_power_kw == 40
    assert run(typed).propulsion.installed_power_kw >= 4 * run(typed).particulars.displacement_t
    assert run(typed, duty="medium", allowances={"manoeuvring_kw_per_t": 0}).propulsion.installed_power_kw == 40
    plant = run(power_margin=0.1, allowances={"sea_margin": 0.2, "rating_share": 0.8}).propulsion
    power = next(each for each in plant.checks if "engine_power" in each.code)
    assert 2 * power.required == pytest.approx(plant.service_power_kw * 1.1 * 1.2 / 0.8)


def test_a_services_margins_stand_in_for_the_default_one_but_not_for_a_stated_one():
    patrol = {"mission": {"vessel_type": "patrol", "service_area": "open_sea", "passengers": 0}}
    assert run(patrol).propulsion.power_margin == pytest.approx(1.15 / 0.9 - 1, abs=0.005)
    assert run(patrol, power_margin=0).propulsion.power_margin == 0


def test_a_nozzle_at_speed_is_warned_of():
    def warned(speed_kn, drag_n):
        found = match(speed_kn, drag_n, series="ka_19a", max_diameter_m=1.2)
        return "propulsion.nozzle_at_speed" in {each.code for each in found.warnings}

    assert warned(22, 40_000)
    assert not warned(8, 40_000)


@pytest.mark.parametrize(
    ("changes", "plant"),
    [
        (TUG, TUG_PLANT),
        (merged(LAUNCH, {"mission": {"vessel_type": "patrol"}}), {"drive": "outboard"}),
        (LAUNCH, {"drive": "waterjet"}),
        ({}, {"hybrid": {}}),
        ({"mission": {"vessel_type": "passenger_ferry"}}, {"hybrid": {}, "battery": {}, "solar": {}}),
    ],
)
def test_a_kept_design_has_the_same_machinery(changes, plant):
    first = run(changes, **plant)
    again = carena.run(kept_design(first).model_dump(mode="json"))
    assert masses(again) == pytest.approx(masses(first), rel=0.02)
    assert again.propulsion.fuel == first.propulsion.fuel
    assert not [each for each in again.warnings if "unused" in each.code and each.subject.startswith("propulsion")]


@pytest.mark.parametrize("power_kw", [90, 300, 700, 1150, 1900])
def test_the_next_light_engine_is_tried_before_any_heavy_one(power_kw):
    first, *others = engines_to_try(MachinerySpec(ratings_per_size=3), power_kw, power_kw)
    stronger = next(engine for engine in others if engine.power_kw > first.power_kw)
    assert (stronger.duty, stronger.power_kw < 1.08 * first.power_kw) == ("medium", True)


def test_a_gear_is_no_deeper_than_makers_stock_unless_a_stated_propeller_needs_it():
    barge = {
        "name": "slow ferry",
        "hull": {"kind": "workboat", "length_m": 36, "beam_m": 9, "depth_m": 3.2},
        "mission": {"speed_kn": 8, "vessel_type": "cargo", "cargo_t": 150},
        "structure": {"material": "steel_a"},
    }
    large = {"propeller": {"diameter_m": 1.7, "pitch_ratio": 1.2, "blades": 3, "area_ratio": 0.5}}
    free, stated = (carena.run(barge | {"propulsion": each}) for each in ({}, large))
    assert free.verdict == "pass"
    assert free.propulsion.gearbox.ratio < 7.5 < stated.propulsion.gearbox.ratio
    assert free.propulsion.propeller.diameter_m < 1.7
    assert ["propulsion.deep_gear" in codes(each) for each in (free, stated)] == [False, True]


def test_an_overloaded_waterjet_has_a_remedy_that_needs_no_propeller():
    weak = {"name": "weak", "power_kw": 40, "rated_rpm": 3000, "mass_kg": 200, "fuel_g_kwh": 230}
    jet = carena.run(merged(FERRY, LAUNCH | {"propulsion": {"drive": "waterjet", "engine": weak}}))
    remedies = {each.code: each.remedy for each in jet.propulsion.checks if each.status == "fail"}
    assert "waterjet" in remedies["machinery.engine_speed"]


@pytest.mark.parametrize(("engine_x_m", "length_m"), [(9, 9 - 0.8), (6, 6 - 0.8)])
def test_in_a_stated_service_the_shaft_runs_from_the_engine_to_the_propeller(engine_x_m, length_m):
    laid = {"mission": {"service_area": "inland"}, "arrangement": {"engine_x_m": engine_x_m}}
    assert run(laid).propulsion.drive_train.shaft_length_m == approx(length_m)
    assert run(laid, drive_train={"shaft_length_m": 3}).propulsion.drive_train.shaft_length_m == 3


def test_a_file_with_no_service_keeps_a_shaft_of_sixty_diameters():
    line = run().propulsion.drive_train
    assert line.shaft_length_m == approx(0.06 * line.shaft_diameter_mm)


def test_the_water_in_the_jets_is_weighed_but_neither_bought_nor_fitted():
    result = run(LAUNCH, drive="waterjet")
    water = next(each for each in result.bill_of_materials.all_lines() if each.name == "water in the jets")
    (priced,) = (each for each in result.economics.priced_lines if each.code == water.code)
    assert (water.net_mass_kg > 0, priced.material_cost, priced.labour_cost) == (True, 0, 0)
    assert result.propulsion.source != "as stated"
