"""Layouts that Carena makes, and the checks of stated ones."""

import json
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import carena
from carena import calc
from carena.errors import InputError
from carena.geometry.convex import solid_of, volume_m3
from carena.geometry.shapes import hull_mesh
from carena.kept_design import kept_design
from carena.models.hull import ChineHull
from tests.meshes import held
from tests.verdicts.boats import RIVER_BOAT, run
from validation.examples import example

PARTS = ("deckhouses", "spaces", "decks", "bulwarks", "fixtures")
BARGE = {"kind": "box", "length_m": 30, "beam_m": 6, "depth_m": 2}
LOWER = {"name": "lower", "x_m": [2, 14], "y_m": [-2, 2], "z_m": [2.2, 4.2]}
UPPER = LOWER | {"name": "upper", "z_m": [4.2, 6.2]}
SALOON = {"x_m": [2, 12], "y_m": [-2, 2], "z_m": [2, 4]}
AISLE = {"kind": "aisle", "x_m": [2.05, 11.95], "y_m": [-0.4, 0.4]}
DOOR = {"kind": "door", "x_m": [2, 2.05], "y_m": [-0.4, 0.4]}
SEATS = {"kind": "seats", "x_m": [6, 9.6], "y_m": [0.4, 1.9], "rows": 4, "across": 3}
HELM = {"kind": "wheelhouse", "x_m": [10.7, 11.9], "y_m": [-1.9, -1]}


def arrange(**request):
    return calc("structure/arrangement", **request)


def failures(layout):
    return {check.key: check.actual for check in layout.checks if check.status == "fail"}


def of_kind(things, kind):
    return [each for each in things if each.kind == kind]


def monohull(length_m, beam_m, depth_m, kind="chine"):
    return {"kind": kind, "length_m": length_m, "beam_m": beam_m, "depth_m": depth_m}


def catamaran(length_m, beam_m, depth_m):
    demihull = monohull(length_m, round(0.27 * beam_m, 2), depth_m)
    return {"kind": "catamaran", "demihull": demihull, "centreline_spacing_m": round(0.73 * beam_m, 2)}


@st.composite
def vessels(draw):
    length_m = draw(st.floats(9, 45))
    beam_m, depth_m = length_m / draw(st.floats(3, 4.5)), 1 + length_m / 14
    hull = draw(st.sampled_from([catamaran, monohull]))(length_m, beam_m, depth_m)
    return {
        "hull": hull,
        "passengers": int(draw(st.floats(0.1, 1.3)) * length_m * beam_m),
        "seat_rules": draw(st.sampled_from(["normam_2018", "normam_2005"])),
        "service_area": draw(st.sampled_from([None, "inland", "coastal"])),
        "cargo_t": draw(st.sampled_from([0, 0, 2])),
        "open_share": draw(st.sampled_from([0, 0, 0.25])),
        "shift": draw(st.floats(-1, 1)),
    }


def walks_out(layout):
    """Apart from Carena's own search: from each seat over touching aisles, doors and stairs to the main deck."""
    main_m = layout.decks[0].level_m
    ways = [each for each in layout.spaces if each.kind in ("aisle", "cross_aisle", "door", "stairs")]

    def touch(a, b):
        level = abs(a.floor_m - b.floor_m) < 0.1 or "stairs" in (a.kind, b.kind)
        shared = [min(p[1], q[1]) - max(p[0], q[0]) for p, q in ((a.x_m, b.x_m), (a.y_m, b.y_m))]
        return level and min(shared) > -0.6 * ("door" in (a.kind, b.kind)) - 0.01 and max(shared) > 0.4

    def outdoors(way):
        return not any(house.x_m[0] < sum(way.x_m) / 2 < house.x_m[1] for house in layout.deckhouses)

    out = {each for each in ways if each.floor_m < main_m + 0.1 and (each.kind == "door" or outdoors(each))}
    while more := {each for each in ways if each not in out and any(touch(each, other) for other in out)}:
        out |= more
    return all(
        any(touch(seats, way) for way in out if way.kind == "aisle") for seats in of_kind(layout.spaces, "seats")
    )


@settings(max_examples=40, derandomize=True)
@given(vessels())
def test_every_seat_has_a_way_out_and_nothing_clashes(request):
    layout = arrange(**request)
    crowded_out = set() if of_kind(layout.spaces, "wheelhouse") else {"helm_view"}  # of a saloon too short for it
    assert set(failures(layout)) <= {"passenger_places", "accessible_toilets", "wheelchair_places"} | crowded_out
    assert ("passenger_places" in failures(layout)) == (layout.capacity < request["passengers"])
    assert walks_out(layout)


@settings(max_examples=25, derandomize=True)
@given(vessels())
def test_a_made_layout_gives_the_same_result_when_stated_in_any_order(request):
    made = arrange(**request)
    parts = json.loads(made.model_dump_json(include=set(PARTS)))
    assert arrange(**request, **parts) == made
    shuffled = arrange(**request, **{name: random.Random(1).sample(each, len(each)) for name, each in parts.items()})
    assert shuffled.model_dump(exclude=set(PARTS)) == made.model_dump(exclude=set(PARTS))


@pytest.mark.parametrize(
    ("hull", "passengers"),
    [
        pytest.param(catamaran(29.6, 8.5, 3.51), 354, id="NYC Ferry H401"),
        pytest.param(catamaran(27, 8.51, 2.82), 150, id="Champion"),
        pytest.param(catamaran(32.6, 10, 2.86), 315, id="Peralta"),
        pytest.param(catamaran(40.9, 12, 4.02), 260, id="Wight Ryder I"),
        pytest.param(catamaran(30, 9, 3.02), 147, id="Medstraum"),
    ],
)
def test_real_catamarans_seat_their_passengers(hull, passengers):
    layout = arrange(hull=hull, passengers=passengers, service_area="coastal")
    assert failures(layout) == {}
    assert layout.seats + len(of_kind(layout.spaces, "wheelchair")) >= passengers
    assert abs(layout.passenger_centre.y_m) < 0.15


@pytest.mark.parametrize(("name", "seats", "room"), [("capibaribe-ferry", 85, 91), ("manaus-catamaran", 42, 45)])
def test_the_studies_saloons_hold_their_seats(name, seats, room):
    design = example(name)
    spec = {key: value for key, value in design["arrangement"].items() if key != "openings"}
    layout = arrange(hull=design["hull"], passengers=design["mission"]["passengers"], **spec)
    assert (layout.seats, layout.capacity, failures(layout)) == (seats, room, {})


def figures(layout, origin=(0, 0, 0)):
    points = [layout.passenger_centre, layout.helm, *layout.embarkation]
    places = np.array([*((each.x_m, each.y_m, each.z_m) for each in points), *(e.middle for e in layout.deckhouses)])
    crowds = [figure for each in layout.crowds for figure in (each.lever_m, each.rise_m)]
    return [*(places - origin).ravel(), layout.seats, layout.enclosed_volume_m3, *crowds]


@pytest.mark.parametrize("beam_m", [3.6, 4.4, 5.2])
@pytest.mark.parametrize(("passengers", "kind"), [(10, None), (30, None), (0, "patrol"), (0, "tug")])
def test_no_figure_jumps_as_the_length_passes_15_m(beam_m, passengers, kind):
    short, long = (
        figures(arrange(hull=monohull(length_m, beam_m, 1.9), passengers=passengers, vessel_type=kind))
        for length_m in (14.995, 15.005)
    )
    assert short == approx(long, rel=0.003, abs=0.012)


@pytest.mark.parametrize("request_", [{"passengers": 60}, {"passengers": 230}, {"passengers": 0, "vessel_type": "tug"}])
def test_the_hull_s_origin_changes_nothing(request_):
    mesh, origin = hull_mesh(ChineHull(length_m=25, beam_m=7, depth_m=2.6)), (-12.34567, 3.3333333, -1.1)
    here, there = (
        arrange(hull=held(each), service_area="coastal", cargo_t=2, **request_) for each in (mesh, mesh.moved(*origin))
    )
    assert figures(there, origin) == approx(figures(here), abs=1e-4)
    assert [each.actual for each in there.checks] == approx([each.actual for each in here.checks], abs=1e-3)


def test_a_shift_moves_the_saloon_smoothly_and_keeps_its_seats():
    layouts = [arrange(hull=monohull(24, 6, 2.4), passengers=60, shift=float(s)) for s in np.linspace(-1, 1, 21)]
    steps_m = np.diff([each.deckhouses[0].middle[0] for each in layouts])
    assert 0 < steps_m.min() <= steps_m.max() < 0.5
    assert len({round(each.deckhouses[0].length_m, 6) for each in layouts}) == 1
    assert not any(map(failures, layouts))


def test_a_house_s_volume_is_that_of_its_solid():
    layout = arrange(hull=monohull(25, 9, 4, "workboat"), passengers=0, vessel_type="tug")
    assert layout.enclosed_volume_m3 == approx(sum(volume_m3(solid_of(each)) for each in layout.deckhouses))


def test_passengers_take_the_upper_deck_whatever_the_order_of_the_houses():
    hull = {"beam_m": 5.4}
    results = [
        run(RIVER_BOAT, hull=hull, mission={"passengers": 60}, arrangement={"deckhouses": houses})
        for houses in ([LOWER, UPPER], [UPPER, LOWER])
    ]
    assert [each.structure.arrangement.passenger_centre.z_m for each in results] == approx([4.95, 4.95])
    assert [each.verdict for each in results] == ["fail", "fail"]
    assert [each.actual for each in results[0].checks] == approx([each.actual for each in results[1].checks])


@pytest.mark.parametrize(
    ("beam_m", "passengers", "houses", "lever_m"),
    [
        (5.9, 120, [LOWER, UPPER], 2 - 120 / 4 / 24 / 2),
        (
            6.4,
            80,
            [each | {"x_m": [3, 13], "y_m": [-1.8, 1.8]} for each in (LOWER, UPPER | {"enclosed": False})],
            1.8 - 80 / 4 / 20 / 2,
        ),
    ],
)
def test_a_crowd_lines_the_side_of_both_decks_whether_spaces_are_stated_or_not(beam_m, passengers, houses, lever_m):
    request = {"hull": monohull(20, beam_m, 2.2, "round_bilge"), "passengers": passengers, "deckhouses": houses}
    made = arrange(**request)
    assert [made.crowding_lever_m, arrange(**request, spaces=made.spaces).crowding_lever_m] == approx([lever_m] * 2)


def test_the_worst_crowd_at_any_heel_is_within_a_hundredth_of_the_best_by_hand():
    layout = arrange(hull=monohull(20, 5.9, 2.2, "round_bilge"), passengers=120, deckhouses=[LOWER, UPPER])
    upper_m2, floor_m = np.linspace(0, 30, 601), layout.passenger_centre.z_m - 0.75
    levers_m = (upper_m2 * (2 - upper_m2 / 24) + (30 - upper_m2) * (2 - (30 - upper_m2) / 24)) / 30
    rises_m = 2.2 + 2 * upper_m2 / 30 - floor_m
    for heel in np.radians([0, 7, 12, 25, 40, 90]):
        worst = max(each.lever_m * np.cos(heel) + each.rise_m * np.sin(heel) for each in layout.crowds)
        assert worst == approx((levers_m * np.cos(heel) + rises_m * np.sin(heel)).max(), abs=0.01)


def test_passengers_in_an_off_centre_saloon_sit_where_their_seats_are():
    house = {"x_m": [1, 15], "y_m": [-0.3, 2.4], "z_m": [2.2, 4.2]}
    made = run(RIVER_BOAT, mission={"passengers": 30}, arrangement={"deckhouses": [house]})
    spaces = json.loads(made.structure.arrangement.model_dump_json())["spaces"]
    stated = run(RIVER_BOAT, mission={"passengers": 30}, arrangement={"deckhouses": [house], "spaces": spaces})
    assert 0.5 < made.structure.arrangement.passenger_centre.y_m < 1.5
    heels = [each.stability.conditions[0].properties.equilibrium_deg for each in (made, stated)]
    assert heels[0] == approx(heels[1])


def test_an_upper_deck_gets_stairs_and_fails_without_them():
    houses = [
        {"name": "main saloon", "x_m": [2, 19], "y_m": [-3.8, 3.8], "z_m": [2.4, 4.7]},
        {"name": "upper saloon", "x_m": [4, 14], "y_m": [-3.2, 3.2], "z_m": [4.7, 6.9]},
        {"name": "wheelhouse", "use": "wheelhouse", "x_m": [14, 17], "y_m": [-2, 2], "z_m": [4.7, 6.9]},
    ]
    request = {"hull": catamaran(24, 8.2, 2.4), "passengers": 200, "deckhouses": houses}
    made = arrange(**request)
    assert (failures(made), len(of_kind(made.spaces, "stairs"))) == ({}, 2)
    assert [(each.house_id, each.load_kpa) for each in made.decks] == [(None, 5), ("H1", 5)]
    upstairs = sum(each.rows * each.across for each in of_kind(made.spaces, "seats") if each.floor_m > 4)
    without = arrange(**request, spaces=[each for each in made.spaces if each.kind != "stairs"])
    assert failures(without).items() >= {"places_with_no_way_out": upstairs, "stairs": 0, "width_of_stairs": 0}.items()


def box(kind, x_m, y_m, z_m=(2, 3)):
    return {"name": kind, "kind": kind, "x_m": x_m, "y_m": y_m, "z_m": z_m}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, {}),
        (
            {"spaces": [AISLE, SEATS, HELM]},
            {"door_width": 0, "places_with_no_way_out": 12, "exits": 0, "width_of_exits": 0},
        ),
        ({"fixtures": [box("winch", [1, 1.8], [-0.5, 0.5])]}, {"blocked_doors": 1}),
        ({"fixtures": [box("other", [4, 5], [-1.5, 1.5])]}, {"overlapping_spaces": 1, "places_with_no_way_out": 12}),
        ({"fixtures": [box("other", [4, 5], [-1.2, 1.5])]}, {"overlapping_spaces": 1}),  # 0.8 m is left to pass by
        ({"fixtures": [box("winch", [11, 13], [1, 1.8], [2, 2.4])]}, {"overlapping_spaces": 1}),
        ({"fixtures": [box("winch", [20, 21], [2.5, 3.5], [2, 2.4])]}, {"spaces_off_the_deck": 1}),
        ({"fixtures": [box("cargo", [14, 20], [-2, 2], [2, 3.9])]}, {"helm_eye_height": 3.6}),
        ({"fixtures": [], "service_area": "coastal"}, {"liferaft_places": 0}),
        ({"engines": [box("engine", [4, 6], [-1, 1], [0.5, 2.3])]}, {"floor_through_engines": 0.3}),
        ({"deckhouses": [SALOON | {"y_m": [-2, 3.4]}]}, {"house_overhang": 0.4}),
        ({"deckhouses": [SALOON | {"z_m": [-0.5, 4]}]}, {"unsupported_houses": 1}),
        ({"deckhouses": [SALOON, SALOON | {"use": "other", "z_m": [5, 7]}]}, {"unsupported_houses": 1}),
    ],
)
def test_each_fault_of_a_stated_layout_fails_its_own_check(changes, expected):
    request = {"hull": BARGE, "passengers": 12, "deckhouses": [SALOON], "spaces": [AISLE, DOOR, SEATS, HELM]}
    assert failures(arrange(**request | changes)) == approx(expected)


def test_one_door_is_too_few_for_86():
    design = example("capibaribe-ferry")
    request = {"hull": design["hull"], "passengers": 86, "deckhouses": design["arrangement"]["deckhouses"]}
    spaces = [each for each in arrange(**request).spaces if each.kind != "door" or each.x_m[0] < 1]
    assert failures(arrange(**request, spaces=spaces)) == {"exits": 1, "width_of_exits": 0.8}


def test_an_unknown_deck_or_house_is_refused():
    with pytest.raises(InputError, match="No deck has this id"):
        arrange(hull=BARGE, passengers=12, spaces=[SEATS | {"deck_id": "sun"}])
    deck = {"id": "sun", "name": "sun", "level_m": 4, "outline_m": [[2, -2], [9, 0], [2, 2]], "house_id": "none"}
    with pytest.raises(InputError, match="No deckhouse has this id"):
        arrange(hull=BARGE, passengers=12, decks=[deck])


def test_a_shallow_launch_s_saloon_stays_on_its_deck_and_clear_of_its_engines():
    hull, engine = monohull(14.21, 3.95, 0.99, "round_bilge"), box("engine", [3.4, 4.6], [-0.8, 0.8], [0.15, 0.8])
    layout = arrange(hull=hull, passengers=30, engines=[engine])
    (saloon,) = layout.deckhouses
    assert failures(layout) == {}
    assert saloon.z_m[0] >= 0.8 or saloon.x_m[0] >= 4.6


def test_a_low_bridge_sinks_the_saloon_and_keeps_all_else_under_it():
    layout = arrange(hull=monohull(26, 6.5, 2.2), passengers=110, service_area="sheltered", highest_m=3.5)
    assert failures(layout) == {}
    assert max(each.z_m[1] for each in (*layout.deckhouses, *layout.fixtures)) <= 3.5
    assert [each.name for each in layout.decks] == ["main deck", "sunken sole"]


@pytest.mark.parametrize("decks", [1, 2])
def test_shares_of_open_and_standing_places(decks):
    shares = {"open_share": 0.25, "standing_share": 0.25, "passenger_decks": decks}
    layout = arrange(hull=catamaran(30, 8, 2.8), passengers=200, **shares)
    assert (failures(layout), layout.warnings) == ({}, [])
    assert 50 <= 4 * sum(np.ptp(each.x_m) * np.ptp(each.y_m) for each in of_kind(layout.spaces, "standing")) < 75
    assert len({each.floor_m for each in of_kind(layout.spaces, "seats")}) == decks


def test_a_car_ferry_parks_its_cars_in_balance_or_fails():
    request = {"hull": BARGE | {"beam_m": 9}, "passengers": 40, "cargo_t": 15}
    layout = arrange(**request, vehicles=9)
    assert (failures(layout), len(of_kind(layout.fixtures, "vehicle")), len(of_kind(layout.fixtures, "ramp"))) == (
        {},
        9,
        1,
    )
    assert (layout.cargo_centre.y_m, layout.cargo_centre.z_m) == approx((0, 2.75))
    crowded = arrange(**request, vehicles=30)
    assert "vehicle_places" in failures(crowded)
    assert [each.code for each in crowded.warnings] == ["structure.light_vehicles"]


def test_deck_cargo_takes_its_room_and_loads_its_deck():
    layout = arrange(hull=BARGE, passengers=0, vessel_type="cargo", cargo_t=150, cargo_m3_per_t=1.2)
    (stow,) = of_kind(layout.fixtures, "cargo")
    assert stow.length_m * stow.width_m * np.ptp(stow.z_m) == approx(180, rel=1e-4)
    assert layout.decks[0].load_kpa == approx(150 * 9.81 / stow.length_m / stow.width_m, rel=1e-3)
    assert (layout.cargo_centre.z_m, failures(layout)) == (approx(stow.middle[2]), {})


@pytest.mark.parametrize(
    ("hull", "passengers", "cargo_t"),
    [(monohull(32, 7.5, 2.2, "workboat"), 150, 80), (monohull(45, 8, 2.8, "fair_round_bilge"), 250, 150)],
)
def test_a_ferry_parts_a_heavy_cargo_round_its_saloon_and_floats_level(hull, passengers, cargo_t):
    mission = {"vessel_type": "passenger_ferry", "speed_kn": 9, "passengers": passengers, "cargo_t": cargo_t}
    first = carena.run({"name": "Amazon", "hull": hull, "mission": mission, "structure": {"material": "steel_a"}})
    assert 0 <= first.particulars.trim_deg <= 0.8
    deck = first.structure.arrangement
    aft, fore = sorted(of_kind(deck.fixtures, "cargo"), key=lambda stack: stack.x_m)
    assert all(aft.x_m[1] < house.x_m[0] < house.x_m[1] < fore.x_m[0] for house in deck.deckhouses)
    for found in (first, carena.run(kept_design(first).model_dump(mode="json"))):
        weights = sorted((each.lcg_m, each.mass_kg) for each in found.mass.weights if each.group == "cargo")
        assert [x_m for x_m, _ in weights] == approx([aft.middle[0], fore.middle[0]], abs=1e-3)
        assert sum(mass_kg for _, mass_kg in weights) == approx(1000 * cargo_t)


def test_a_tug_has_its_gear_and_cabins():
    request = {"hull": monohull(25, 9, 4.2, "workboat"), "passengers": 0, "vessel_type": "tug", "crew": 6}
    layout = arrange(**request, endurance_h=120)
    assert {each.kind for each in layout.fixtures} == {"winch", "tow_hook", "funnel", "mast"}
    assert (failures(layout), len(of_kind(layout.spaces, "cabin")), len(layout.bulwarks)) == ({}, 3, 1)
    assert not of_kind(arrange(**request).spaces, "cabin")
    own = arrange(**request, deckhouses=layout.deckhouses)
    assert (own.fixtures, own.bulwarks) == ([], [])


@pytest.mark.parametrize(("area", "rafts"), [("inland", []), ("sheltered", [100] * 2), ("coastal", [65] * 4)])
def test_liferafts_follow_the_service_area(area, rafts):
    layout = arrange(hull=catamaran(30, 9, 3), passengers=196, crew=4, service_area=area)
    items = calc("structure/safety-outfit", length_m=30, people=200, service_area=area).items
    assert [each.persons for each in of_kind(layout.fixtures, "liferaft")] == rafts
    assert sum(each.count for each in items if each.code.startswith("LIFERAFT")) == len(rafts)
    assert sum(each.y_m for each in layout.embarkation) == approx(0)
    assert all(7.5 <= each.x_m <= 19.5 for each in layout.embarkation)


@pytest.mark.parametrize("name", ["steel-tug", "aluminium-launch"])
def test_the_examples_own_houses_pass(name):
    assert failures(carena.run(example(name)).structure) == {}


def test_a_crew_boat_with_few_passengers_has_a_house_longer_than_it_is_wide():
    hull = {"kind": "fair_chine", "length_m": 25, "beam_m": 6.5, "depth_m": 3.2}
    found = calc("structure/arrangement", hull=hull, passengers=6, vessel_type="patrol")
    assert found.deckhouses[0].length_m > found.deckhouses[0].width_m
    assert all(check.status == "pass" for check in found.checks)
