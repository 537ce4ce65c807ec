"""Damage against compartments, by hand calculation on a box."""

import math

import pytest
from pytest import approx

import carena
from carena import calc
from carena.errors import InputError
from carena.kept_design import kept_design
from carena_stability.rules import hsc
from validation import fleet
from validation.examples import example

L, B, D, T, KG = 30, 10, 4, 1.5, 2.5
VOLUME = L * B * T
C = VOLUME ** (1 / 3)
SIDE_M, RAKING_M = 0.2 * C, 0.04 * C
BARGE = {
    "hull": {"kind": "box", "length_m": L, "beam_m": B, "depth_m": D},
    "water": {"density_kg_m3": 1000},
    "rules": [],
    "weights": [{"name": "ship", "mass_kg": 1000 * VOLUME, "lcg_m": 15, "vcg_m": KG}],
    "bulkheads_x_m": [12, 18],
    "damage": {"stages": [], "permeability": 1},
}


def damaged(wing_m=2.0, floor_m=0.6, **changes):
    """Bay 2 has the double bottom 2a, and above it the port wing 2b, the hold 2c and the starboard wing 2d."""
    walls = [{"y_m": side * (B / 2 - wing_m), "z_m": [floor_m, D]} for side in (1, -1)]
    result = calc(
        "stability/damage", **BARGE | {"flats": [{"z_m": floor_m}], "longitudinal_bulkheads": walls} | changes
    )
    return {" ".join(case.compartments): case for case in result.cases}, result


def heel_deg(wing_m, floor_m, with_bottom):
    """Wall-sided, with the water at z = t − y·tan φ: B lies on the vertical through G."""
    width, y0, inner = 6 * wing_m, -(B - wing_m) / 2, -(B / 2 - wing_m)
    area, first = L * B - width, -width * y0
    second = L * B**3 / 12 - 6 * (inner**3 + (B / 2) ** 3) / 3
    lost = 6 * B * floor_m * with_bottom

    def lever(tan):
        t = (VOLUME + lost - width * floor_m + tan * first) / area
        moment_y = t * first - tan * second + width * floor_m * y0
        moment_z = (t**2 * area - 2 * t * tan * first + tan**2 * second + width * floor_m**2 - lost * floor_m) / 2
        return moment_y / VOLUME - tan * (moment_z / VOLUME - KG)

    low, high = 0, 0.3
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if lever(middle) > 0 else (low, middle)
    return math.degrees(math.atan(low))


def test_a_wing_over_a_double_bottom_heels_a_box_as_the_hand_calculation_says():
    cases, _ = damaged()
    assert cases["2d"].heel_deg == approx(heel_deg(2, 0.6, False), abs=2e-4)
    assert cases["2a 2d"].heel_deg == approx(heel_deg(2, 0.6, True), abs=2e-4)
    assert cases["2a"].heel_deg == 0
    assert cases["2a"].freeboard_m == approx(D - T - 6 * 0.6 / L)
    assert "side" in cases["2a 2d"].causes


@pytest.mark.parametrize(("beyond_m", "is_dry"), [(0.001, True), (-0.001, False)])
def test_a_compartment_a_millimetre_beyond_the_penetration_stays_dry(beyond_m, is_dry):
    cases, _ = damaged(wing_m=SIDE_M + beyond_m)
    assert all("2c" not in ids for ids in cases) == is_dry
    cases, _ = damaged(floor_m=RAKING_M + beyond_m)
    assert all("2c" not in ids for ids in cases) == is_dry


@pytest.mark.parametrize(("beyond_m", "bays"), [(0.001, 2), (-0.001, 3)])
def test_a_bay_a_millimetre_longer_than_the_damage_stops_it(beyond_m, bays):
    result = calc("stability/damage", **BARGE | {"bulkheads_x_m": [12, 12 + 3 + 0.225 * C + beyond_m]})
    assert max(len(case.compartments) for case in result.cases if "side" in case.causes) == bays


def test_an_open_tank_loses_its_liquid_on_whichever_side_it_stands():
    tank = {"name": "t", "contents": "fuel", "density_kg_m3": 800, "x_m": [13, 17], "y_m": [4, 5], "z_m": [1, 3]}
    cases, _ = damaged(tanks=[tank])
    assert cases["2b T1"].lost_liquid_t == approx(8 * 0.8)
    assert cases["2b T1"].heel_deg < 0 < cases["2d"].heel_deg
    assert cases["2d"].lost_liquid_t == 0


def test_foam_keeps_the_water_out():
    room = {"name": "float", "foam": True, "x_m": [12, 18], "y_m": [-5, 5], "z_m": [0, 4]}
    result = calc("stability/damage", **BARGE | {"compartments": [room]})
    (case,) = (case for case in result.cases if case.compartments == ["R1"])
    assert case.freeboard_m == approx(D - VOLUME / (B * (L - 0.05 * 6)))


def test_freeboard_is_judged_where_people_embark():
    (whole, _), (amidships, _) = damaged(), damaged(embarkation=[{"x_m": 15, "y_m": 5, "z_m": D}])
    trim = math.radians(whole["1a"].trim_deg)
    assert amidships["1a"].freeboard_m - whole["1a"].freeboard_m == approx(15 * math.sin(trim))


def test_the_vent_of_a_flooded_engine_room_lets_in_nothing_more():
    def height_m(leads_to):
        vent = {"name": "vent", "x_m": 15, "y_m": 0, "z_m": D, "leads_to": leads_to}
        changes = {"openings": [vent], "engine_room_x_m": [12, 18], "bulkheads_x_m": [6, 12, 18, 24]}
        result = calc("stability/damage", **BARGE | changes)
        opened = {case.name: case.compartments for case in result.cases}
        worst = next(check for check in result.checks if check.key == "height_of_openings")
        return worst.actual, opened[worst.case.split(", ")[-1]]

    (into_hull_m, _), (own_m, opened) = height_m("hull"), height_m("engine_room")
    assert "3" not in opened
    assert own_m > into_hull_m


def test_a_watertight_house_and_a_bridge_deck_give_buoyancy_and_tonnage():
    house = {"x_m": [0, L], "y_m": [-5, 5], "z_m": [D, 9], "watertight": True}
    ship = {name: BARGE[name] for name in ("water", "rules", "weights")}
    housed, deeper = (
        calc("stability/criteria", **ship, **own).conditions[0]
        for own in ({"hull": BARGE["hull"], "deckhouses": [house]}, {"hull": BARGE["hull"] | {"depth_m": 9}})
    )
    assert housed.gz_m == approx(deeper.gz_m, abs=2e-5)
    twin = {"kind": "catamaran", "demihull": BARGE["hull"], "centreline_spacing_m": 16}
    bridge = {"x_m": [0, 20], "z_m": [3, 4]}
    assert calc("stability/tonnage", hull=twin, bridge_deck=bridge).enclosed_volume_m3 == approx(2400 + 20 * 6)
    bare, bridged = (calc("stability/criteria", **ship, hull=twin, bridge_deck=each) for each in (None, bridge))
    assert bridged.conditions[0].properties.gm_m == approx(bare.conditions[0].properties.gm_m)
    with pytest.raises(InputError, match="Only a catamaran"):
        calc("stability/tonnage", hull=BARGE["hull"], bridge_deck=bridge)


def test_windage_counts_raked_houses_bulwarks_and_deck_cargo_once():
    house = {"x_m": [0, 10], "y_m": [-3, 3], "z_m": [D, D + 2], "front_rake_deg": 45}
    cargo = {"name": "boxes", "kind": "cargo", "x_m": [15, 20], "y_m": [-2, 2], "z_m": [D, D + 3]}
    ship = {name: BARGE[name] for name in ("hull", "water", "rules", "weights")}
    found = calc("stability/criteria", **ship, deckhouses=[house], fixtures=[cargo], bulwarks=[{"x_m": [12, 30]}])
    assert found.conditions[0].windage_area_m2 == approx(L * (D - T) + 18 + 15 + 13)


def test_passengers_who_can_climb_heel_it_more():
    ship = {name: BARGE[name] for name in ("hull", "water", "weights")} | {"passengers": 400}

    def crowded_deg(*crowds):
        checks = calc("stability/criteria", **ship, crowds=crowds).checks
        return next(check.actual for check in checks if check.key == "heel_from_crowding")

    low, high = {"lever_m": 4}, {"lever_m": 3.9, "rise_m": 6}
    assert crowded_deg(low, high) == crowded_deg(high, low) == crowded_deg(high) > crowded_deg(low)


@pytest.mark.parametrize("name", ["nyc-h401", "champion", "peralta", "wight-ryder", "medstraum"])
def test_real_catamarans_seat_their_passengers_and_survive_every_case(name):
    (vessel,) = (each for each in fleet.vessels() if each.id == name)
    run = carena.run(fleet.design_of(vessel) | {"stability": {"damage": {}}})
    assert run.structure.arrangement.capacity >= vessel.passengers
    assert [case.name for case in run.stability.damage_cases if not case.passes] == []
    assert {"side", "bottom", "raking", "bow raking"} < {
        cause for case in run.stability.damage_cases for cause in case.causes
    }
    assert run.subdivision.survives


def test_foam_is_the_last_resort_and_a_kept_design_keeps_it():
    (vessel,) = (each for each in fleet.vessels() if each.id == "nyc-h401")
    run = carena.run(fleet.design_of(vessel) | {"stability": {"damage": {}}})
    (foam,) = run.subdivision.foam
    assert foam.x_m[1] == run.mass.layout.engine_room_x_m[0]
    assert any("foam" in item.name for item in run.mass.weights)
    assert kept_design(run).arrangement.compartments == [foam]


def test_a_catamaran_that_no_subdivision_saves_is_failed():
    hull = {"kind": "chine", "length_m": 12, "beam_m": 1.2, "depth_m": 1.0}
    design = {"name": "low", "hull": {"kind": "catamaran", "demihull": hull, "centreline_spacing_m": 3}}
    run = carena.run(design | {"mission": {"speed_kn": 8, "passengers": 40}, "stability": {"damage": {}}})
    assert (run.subdivision.survives, run.verdict) == (False, "fail")
    assert "stability.no_subdivision_survives" in {each.code for each in run.warnings}


def test_the_stages_that_are_not_solved_change_no_result(monkeypatch):
    design = example("manaus-catamaran", stability={"damage": {}}, structure={"bulkheads_x_m": [2.6, 5, 7.4, 9.6]})
    quick = carena.run(design).stability
    monkeypatch.setattr(hsc, "surely_keeps", lambda *_: False)
    assert "hsc.range_while_flooding" in [check.code for check in quick.checks]
    assert carena.run(design).stability == quick
