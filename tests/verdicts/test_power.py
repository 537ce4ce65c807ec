"""Power, cavitation and range on the whole route. RANDOM_DESIGNS=60 runs the long form of the property tests."""

import math
import os
import random

import numpy as np
import pytest
from pytest import approx

import carena
from carena import calc
from carena.errors import CalculationError
from validation.examples import example, merged

COUNT = int(os.getenv("RANDOM_DESIGNS", "6"))
BARGE = {
    "name": "barge",
    "hull": {"kind": "round_bilge", "length_m": 30, "beam_m": 7, "depth_m": 2.6},
    "water": {"kind": "fresh"},
    "mission": {"speed_kn": 7, "cargo_t": 90},
    "structure": {"material": "steel_a"},
}
DEMIHULL = {"kind": "chine", "length_m": 16, "beam_m": 1.6, "depth_m": 1.8}
CATAMARAN = {
    "name": "catamaran",
    "hull": {"kind": "catamaran", "centreline_spacing_m": 4, "demihull": DEMIHULL},
    "water": {"kind": "fresh"},
    "mission": {"speed_kn": 12, "passengers": 40},
    "structure": {"material": "aluminium_5083"},
}
LAUNCH = {
    "boat": {"length_m": 14, "beam_m": 4, "draft_m": 0.9, "block_coefficient": 0.45},
    "service_speed_kn": 10,
    "resistance": [{"speed_kn": speed, "total_n": 60 * speed**2} for speed in (2, 10, 30)],
}


def run(base, **changes):
    return carena.run(merged(base, changes))


def match(**changes):
    return calc("propulsion/match", **LAUNCH | changes)


def engine(power_kw, **more):
    return {"name": "engine", "power_kw": power_kw, "rated_rpm": 3000, "mass_kg": 150, "fuel_g_kwh": 230} | more


def check(result, key):
    (found,) = (each for each in result.checks if each.key == key)
    return found


def failures(result):
    return {each.key for each in result.checks if each.status == "fail"}


def warned(result, code):
    return {each.subject for each in result.warnings if each.code == code}


def test_a_shallow_leg_sizes_the_engines_and_fails_those_that_suit_deep_water():
    route = {"route": {"legs": [{"distance_km": 20}, {"distance_km": 20, "depth_m": 1.9}]}}
    plant = run(BARGE, mission=route).propulsion
    deep, shallow = (leg.brake_power_kw for leg in plant.profile)
    assert 1.2 * deep < shallow <= plant.installed_power_kw / 1.15
    assert not failures(plant)
    power = check(run(BARGE, mission=route, propulsion={"engine": engine(1.2 * deep / 2)}), "engine_power")
    assert (power.status, power.case) == ("fail", "leg 2")


def test_a_leg_stated_as_power_needs_no_margin_and_one_beyond_the_catalogue_fails():
    engines = [engine(power_kw) for power_kw in (40, 100, 150)]
    assert match(engines=engines, profile=[{"hours": 1, "brake_power_kw": 200}]).engine.power_kw == 100
    beyond = match(engines=engines, profile=[{"hours": 1, "brake_power_kw": 400}])
    assert beyond.engine.power_kw == 150 and "engine_power" in failures(beyond)


def test_the_hump_s_margin_does_not_depend_on_the_service_speed_or_on_where_the_depth_is_stated():
    propeller = {"blades": 3, "area_ratio": 0.35, "pitch_ratio": 0.911, "diameter_m": 0.52}
    factors = {"wake_fraction": 0.05, "thrust_deduction": 0.05, "rotative_efficiency": 1}  # else they follow the speed
    boat = merged(
        CATAMARAN, {"propulsion": {"engine": engine(52), "gear_ratio": 2.2, "propeller": propeller} | factors}
    )
    runs = [run(boat, water={"depth_m": 1.6}, mission={"speed_kn": speed}) for speed in (11.5, 10.19)]
    runs.append(run(boat, mission={"speed_kn": 11.5, "route": {"legs": [{"distance_km": 170, "depth_m": 1.6}]}}))
    first, *others = (check(each, "power_margin_up_to_the_hump").actual for each in runs)
    assert first < 1 and others == approx([first, first], rel=0.02)
    shown = [each.available_power_kw / each.brake_power_kw for each in runs[0].propulsion.points if each.speed_kn < 11]
    assert min(shown) == approx(first)


@pytest.mark.parametrize("depth_m", [None, 1.6])
def test_the_way_up_agrees_with_a_dense_curve_and_reaches_the_power(depth_m):
    afloat = {"hull": CATAMARAN["hull"], "draft_m": 0.52, "water": {"depth_m": depth_m}}
    points = calc("resistance/run-up", **afloat, speeds_kn=[11.5], effective_power_kw=300).points
    speeds, totals = np.array([(point.speed_kn, point.total_n) for point in points]).T
    dense_kn = np.linspace(speeds[0], 11.5, 120)
    dense = np.array([each.total_n for each in calc("resistance/curve", **afloat, speeds_kn=dense_kn.tolist()).points])
    assert dense_kn**2 * np.interp(dense_kn, speeds, totals / speeds**2) == approx(dense, abs=0.03 * dense.max())
    assert totals[speeds <= 11.5].max() > 0.995 * dense.max()
    assert points[-1].effective_power_kw >= 300 and len(points) < 90


def test_the_keel_s_clearance_is_the_least_on_the_way_up():
    fast = run(CATAMARAN, water={"depth_m": 0.98}, mission={"speed_kn": 14})
    least_m = min(point.under_keel_m for point in fast.resistance.points)
    assert check(fast, "under_keel_clearance").actual == approx(least_m)
    assert least_m < 0.3 < fast.resistance.service.under_keel_m


def test_the_top_speed_is_found_far_above_the_service_speed():
    propeller = {"pitch_ratio": 1, "diameter_m": 0.52}
    stated = {"engine": engine(48), "gear_ratio": 2.5, "propeller": propeller, "wake_fraction": 0.05}
    boat = merged(CATAMARAN, {"propulsion": stated | {"thrust_deduction": 0.05, "rotative_efficiency": 1}})
    boat["structure"] = boat["structure"] | {"remainder_kg_m3": 0}  # so that both are the same boat
    boat["arrangement"] = {"engine_x_m": 4}
    slow, fast = (run(boat, mission={"speed_kn": speed, "endurance_h": 1}).propulsion for speed in (5, 10))
    assert slow.top_speed_kn == approx(fast.top_speed_kn, rel=0.02)
    assert 2 * 5 < slow.top_speed_kn <= slow.design_speed_kn < 1.05 * slow.top_speed_kn
    assert not warned(slow, "propulsion.curve_too_short")


def test_the_design_speed_is_that_of_calm_water():
    rough = carena.run(example("aluminium-launch", resistance={"planing": {"wave_height_m": 0.8}}))
    assert rough.propulsion.design_speed_kn > 1.04 * rough.propulsion.top_speed_kn
    assert not warned(rough, "resistance.unused_input")


def test_a_tug_s_blades_are_checked_at_the_bollard():
    tug = carena.run(example("steel-tug", propulsion={"max_diameter_m": 1.2}))
    area, plant = check(tug, "blade_area"), tug.propulsion
    pressure_pa = 99_600 + 1025 * 9.81 * (tug.floating.deepest_m - 0.6)  # at the shaft, not at the keel
    keller = (1.3 + 0.3 * plant.propeller.blades) * plant.bollard_pull_n / (2 * 0.95) / (pressure_pa * 1.2**2) + 0.1
    assert (area.status, area.required) == ("fail", approx(keller, rel=0.005))


def test_a_nozzle_takes_its_share_of_the_thrust_off_the_blades():
    propeller = {"series": "ka_19a", "pitch_ratio": 1, "diameter_m": 0.8}
    plant = match(propeller=propeller, tows=True, shaft_angle_deg=0, keller_margin=0)
    blades_n = plant.bollard_pull_n / (2 * 0.95) * (1 - 0.26882 / 0.52568)  # Oosterveld's K_TN and K_T at J = 0
    keller = 2.5 * blades_n / ((99_600 + 1025 * 9.81 * 0.5) * 0.8**2)
    assert check(plant, "blade_area").required == approx(keller, rel=0.005)


def test_a_propeller_off_burrill_s_chart_is_warned_of():
    duty = {"advance_speed_kn": 69, "delivered_power_kw": 285, "max_diameter_m": 0.305, "immersion_m": 0.3}
    assert warned(calc("propulsion/select", **duty), "propulsion.off_cavitation_chart")
    assert not match().warnings


BOX = {"name": "box", "ratio": 3, "max_power_kw": 500, "mass_kg": 40}


@pytest.mark.parametrize(
    ("limit", "key"),
    [
        ({"max_diameter_m": 0.6}, "propeller_diameter"),
        ({"aperture_m": 1.1}, "propeller_diameter"),
        ({"blade_counts": [3, 5]}, "number_of_blades"),
        ({"max_draft_m": 0.95}, "draft_to_the_propeller"),
        ({"water": {"depth_m": 1.25}}, "clearance_under_the_propeller"),
        ({"duty": "heavy"}, "engine_duty"),
        ({"gear_ratio": 2, "gearboxes": [BOX]}, "gear_ratio_deviation"),
    ],
)
def test_a_stated_limit_holds_for_stated_machinery(limit, key):
    stated = {"propeller": {"diameter_m": 1, "pitch_ratio": 0.9}, "engine": engine(90)}
    assert not failures(match(**stated))
    assert key in failures(match(**stated, **limit))


def test_a_propeller_below_the_keel_counts_against_the_depth_less_squat():
    boat = merged(BARGE, {"water": {"depth_m": 2}, "mission": {"speed_kn": 5}})
    stated = run(boat, propulsion={"propeller": {"diameter_m": 1.65, "pitch_ratio": 0.9}})
    assert check(stated, "clearance_under_the_propeller").actual == approx(0.35 - stated.resistance.service.squat_m)
    assert check(stated, "under_keel_clearance").status == "pass" and stated.verdict == "fail"
    assert (
        match(bollard_pull_n=90e3).propeller.diameter_m
        > 1
        >= match(bollard_pull_n=90e3, max_draft_m=1).propeller.diameter_m
    )


def test_neither_the_order_nor_the_names_of_a_catalogue_change_a_figure():
    engines = [engine(kw, rated_rpm=rpm, fuel_g_kwh=g) for kw in (50, 90) for rpm in (2400, 3000) for g in (210, 240)]
    boxes = [BOX | {"ratio": ratio, "price": price} for ratio in (3, 4, 5) for price in (900, 700)]

    def figures(order):
        named = [[part | {"name": f"part {i}"} for i, part in enumerate(parts[::order])] for parts in (engines, boxes)]
        return match(engines=named[0], gearboxes=named[1]).model_dump(exclude={"engine": {"name"}, "gearbox": {"name"}})

    assert figures(1) == figures(-1)


def test_options_that_the_method_does_not_read_are_named():
    options = {
        "channel_width_m": 9,
        "planing": {"flaps": {"chord_m": 0.3, "deflection_deg": 3}},
        "howe_factor": 0.04,
        "attitude": "fixed",
    }
    ignored = warned(run(BARGE, resistance=options | {"stern_shape": 10}), "resistance.unused_input")
    assert ignored == {
        f"resistance.{name}" for name in ("channel_width_m", "planing.flaps", "howe_factor", "stern_shape")
    }
    river = run(BARGE, water={"depth_m": 4}, resistance={"channel_width_m": 40})
    assert not warned(river, "resistance.unused_input")


def test_a_ship_s_own_curve_gets_no_estimated_drag_on_top():
    points = [{"speed_kn": speed, "total_n": 100 * speed**2} for speed in (3, 7, 12)]
    assert run(BARGE, resistance={"measured": {"points": points}}).particulars.resistance_n == approx(4900)


LONG_TRIP = merged(BARGE, {"mission": {"route": {"legs": [{"distance_km": 800}]}}})


def test_the_fuel_lasts_a_trip_that_is_longer_than_a_day():
    long = run(LONG_TRIP)
    aboard_l = sum(item.mass_kg for item in long.mass.weights if item.group == "fuel") / 0.84
    assert aboard_l == approx(1.25 * long.propulsion.fuel_per_trip_l, rel=0.01)
    assert check(long, "range").actual == long.propulsion.range_km == approx(1000)


def test_fuel_for_part_of_a_trip_passes_only_with_stops_to_refuel_at():
    assert "range" in failures(run(LONG_TRIP, propulsion={"trips_per_fill": 0.9}))
    stopping = run(LONG_TRIP, propulsion={"trips_per_fill": 0.5}, mission={"route": {"stops_min": [30]}})
    assert check(stopping, "range").status == "pass" and warned(stopping, "propulsion.refuelling")


def test_the_range_is_that_of_the_stated_tanks():
    tank = {"name": "day tank", "contents": "fuel", "density_kg_m3": 840}
    tank |= {"x_m": [14, 15], "y_m": [-0.25, 0.25], "z_m": [1, 1.4]}
    short = run(LONG_TRIP, arrangement={"tanks": [tank]})
    assert short.propulsion.range_km == approx(800 * 200 / short.propulsion.fuel_per_trip_l, rel=0.03)
    assert "range" in failures(short)


def electric(distance_km, **battery):
    route = {"legs": [{"distance_km": distance_km}], "trips_per_day": 1}
    return run(BARGE, mission={"route": route}, propulsion={"battery": battery})


def test_a_pack_s_range_leaves_out_its_reserve_and_it_is_weighed_once():
    ferry = electric(10, cycle_life=1050)
    assert ferry.propulsion.range_km == approx(10)
    assert ferry.propulsion.battery_life_years == approx(1050 / (300 * 0.7))
    installed = [each for each in ferry.propulsion.equipment if each.commodity in ("motor", "gearbox", "propulsor")]
    assert sum(each.count * each.unit_mass_kg for each in installed) == approx(ferry.propulsion.mass_kg)


def test_a_pack_gives_the_installed_power_within_its_c_rate():
    plant = electric(0.5).propulsion
    assert 3 * plant.battery_kwh == approx(plant.installed_power_kw / 0.92 + plant.services.load_kw)
    assert failures(electric(0.5, capacity_kwh=5).propulsion) == {"battery_discharge_rate"}
    assert failures(electric(40, capacity_kwh=50).propulsion) == {"battery_capacity", "range"}


def test_a_pack_is_charged_no_faster_than_its_c_rate():
    route = {"legs": [{"distance_km": 10}], "stops_min": [6], "trips_per_day": 10}
    plant = run(BARGE, mission={"route": route}, propulsion={"battery": {"charging_kw": 2000}}).propulsion
    put_back_kwh = 9 * 0.1 * 2 * plant.battery_kwh
    assert 0.7 * plant.battery_kwh + put_back_kwh == approx(10 * plant.electricity_per_trip_kwh)
    assert warned(plant, "propulsion.charging_rate")


def test_a_match_carries_a_pack_for_its_whole_profile():
    day = [{"hours": 5, "brake_power_kw": 46}]
    light, plant = (match(profile=day, battery={"pack_kg_per_kwh": kg}) for kg in (1, 8))
    assert (plant.electricity_kwh, plant.battery_kwh) == approx((250, 250 / 0.7))
    assert plant.mass_kg - light.mass_kg == approx(7 * plant.battery_kwh)


def test_machinery_that_carena_chooses_passes_its_checks():
    for seed in range(10 * COUNT):
        chance = random.Random(seed)
        speed_kn, drag_n, hump = chance.uniform(5, 26), chance.uniform(2e3, 12e3), chance.choice([0, 0.7, 1.5])
        shares = np.arange(4, 40) / 20
        totals_n = drag_n * shares**2 * (1 + hump * np.exp(-(((shares - chance.uniform(0.5, 0.9)) / 0.08) ** 2)))
        plant = match(
            service_speed_kn=speed_kn,
            resistance=[{"speed_kn": s * speed_kn, "total_n": n} for s, n in zip(shares, totals_n, strict=True)],
            profile=[{"hours": 1, "speed_kn": 0.8 * speed_kn, "resistance_n": chance.uniform(0.6, 1.5) * drag_n}],
            drive=chance.choice(["shaft", "shaft", "stern_drive", "waterjet"]),
            series=chance.choice(["wageningen_b", "ka_19a" if speed_kn < 16 else "wageningen_b"]),
            power_margin=chance.choice([0, 0.15]),
            bollard_pull_n=chance.choice([None, None, 3 * drag_n]),
            tows=chance.random() < 0.2,
        )
        assert not failures(plant), seed


def on_a_route(seed):
    chance = random.Random(seed)
    length_m, twin = chance.uniform(11, 28), chance.random() < 0.3
    hull = {"kind": chance.choice(["chine", "round_bilge"]), "length_m": length_m, "depth_m": 0.8 + 0.065 * length_m}
    hull["beam_m"] = length_m / (chance.uniform(8, 10) if twin else chance.uniform(3.2, 4.5))
    froude, depths_m = chance.uniform(0.2, 0.8), [None, chance.uniform(1.8, 3), chance.uniform(3, 8)]
    legs = [
        {
            "distance_km": chance.uniform(2, 40),
            "depth_m": chance.choice(depths_m),
            "current_km_h": chance.uniform(-3, 3),
        }
        for _ in range(chance.randint(1, 3))
    ]
    machinery = {"drive": chance.choice(["shaft", "stern_drive", "waterjet" if froude > 0.5 else "shaft"])}
    return {
        "name": f"design {seed}",
        "hull": {"kind": "catamaran", "demihull": hull, "centreline_spacing_m": 0.27 * length_m} if twin else hull,
        "mission": {
            "speed_kn": froude * math.sqrt(9.81 * length_m) / 0.5144,
            "passengers": int(2 * length_m),
            "route": {"legs": legs},
        },
        "structure": {"material": "aluminium_5083"},
        "propulsion": machinery | ({"engine": engine(chance.uniform(30, 200))} if seed % 3 == 2 else {}),
    }


@pytest.mark.parametrize("seed", range(COUNT))
def test_every_leg_is_within_the_installed_power_or_a_check_fails(seed):
    try:
        vessel = carena.run(on_a_route(seed))
    except CalculationError as error:
        assert "No engine" in str(error)
        pytest.skip("beyond the catalogue")
    plant, most_kw = vessel.propulsion, max(leg.brake_power_kw for leg in vessel.propulsion.profile)
    assert 1.15 * most_kw <= plant.installed_power_kw or "engine_power" in failures(vessel)
    assert plant.design_speed_kn >= max(plant.top_speed_kn or 0, vessel.route.service_speed_kn)
    assert len({(each.code, each.case) for each in plant.checks}) == len(plant.checks)
    if vessel.design.propulsion.engine is None:
        assert not failures(plant)
