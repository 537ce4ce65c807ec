"""Houses, decks, partitions, bulwarks and the bridge deck, against hand calculations on boxes."""

from math import cos, pi, radians, sqrt, tan

import numpy as np
import pytest
from pytest import approx

import carena
from carena import calc
from carena.errors import InputError
from carena.geometry.mesh import Mesh
from carena.geometry.shapes import hull_mesh
from carena.models.base import Point
from carena.models.compartments import Compartment, Partition
from carena.models.hull import BoxHull
from carena.models.layout import Layout
from carena.models.structure.arrangement import ArrangementResult, SafetyItem
from carena.models.structure.scantlings import ScantlingsRequest
from carena.validation import parse
from carena_structure.hull_strips import strips_of
from carena_structure.scantlings.house_faces import WINDOW_SHARE
from carena_structure.scantlings.partitions import partition_fields
from carena_structure.scantlings.sizing import build
from carena_structure.weights.fittings import fittings
from carena_structure.weights.takeoff import structure_parts
from carena_structure.weights.unit_masses import UnitMasses
from tests.meshes import held

BOX = {"kind": "box", "length_m": 20, "beam_m": 6, "depth_m": 2}
BARGE = {"hull": BOX, "mass_t": 100, "speed_kn": 8, "material": "aluminium_5083", "bulkheads_x_m": [5, 10, 15]}
TWIN = BARGE | {
    "hull": {"kind": "catamaran", "centreline_spacing_m": 6, "demihull": BOX | {"beam_m": 2, "depth_m": 3}},
    "mass_t": 61.5,  # a draft of 0.75 m
    "speed_kn": 28,
    "water": {"density_kg_m3": 1025},
}
BOOKS = [
    {"rule": "abs_hsc", "material": "aluminium_5083"},
    {"rule": "iso_12215_2008", "material": "aluminium_5083"},
    {"rule": "gerr", "material": "frp"},
]
every_book = pytest.mark.parametrize("book", BOOKS, ids=lambda book: book["rule"])
SALOON = {"id": "saloon", "x_m": [4, 16], "y_m": [-2, 2], "z_m": [2, 4]}
SOLID = 1 - WINDOW_SHARE


def sized(base=BARGE, **changes):
    return calc("structure/scantlings", **base | changes)


def member(found, area, role="plating"):
    return next(each for each in found.members if (each.area, each.role) == (area, role))


def area_m2(found, zone):
    return sum(each.extent for each in found.members if each.area.startswith(zone) and each.role == "plating")


def mass_kg(found, area):
    return sum(each.mass_kg for each in found.members if each.area == area)


def deck(level_m, x_m=(0, 20), y_m=(-3, 3), **more):
    corners = [[x_m[i], y_m[j]] for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))]
    return {"id": f"at {level_m}", "name": "deck", "level_m": level_m, "outline_m": corners} | more


def partition(kind, x_m, y_m, z_m, **more):
    spans = np.array([x_m, y_m, z_m], dtype=float)
    sizes = {"area_m2": float(np.prod(np.sort(np.ptp(spans, axis=1))[1:])), "centre_m": spans.mean(axis=1).tolist()}
    return {"name": kind, "kind": kind, "x_m": x_m, "y_m": y_m, "z_m": z_m} | sizes | more


def parts(**changes):
    return {each.name: each for each in structure_parts(build(parse(ScantlingsRequest, BARGE | changes)))}


def test_a_raked_house_on_an_outline_has_its_true_faces():
    outline = [[4, -2], [13, -2], [16, -1], [16, 1], [13, 2], [4, 2]]
    found = sized(deckhouses=[SALOON | {"outline_m": outline, "aft_rake_deg": 30}])
    lean_m = 2 * tan(radians(30))
    assert area_m2(found, "house_top") == approx(48 - 3 - 4 * lean_m)
    assert area_m2(found, "house_front") == approx(SOLID * 4)
    assert area_m2(found, "house_side") == approx(SOLID * (36 - 2 * lean_m + 4 * sqrt(10) + 8 / cos(radians(30))))


@pytest.mark.parametrize("second_x_m", [[10, 16], [8, 16], [4, 16]])
def test_houses_that_touch_or_overlap_are_built_as_the_one_that_they_make(second_x_m):
    halves = [SALOON | {"x_m": [4, 10]}, SALOON | {"x_m": second_x_m, "id": "other"}]
    whole, joined = sized(deckhouses=[SALOON]), sized(deckhouses=halves)
    for zone in ("house_front", "house_side", "house_top"):
        assert area_m2(joined, zone) == approx(area_m2(whole, zone))
    assert joined == sized(deckhouses=halves[::-1])


def test_a_sunken_house_has_a_sole_and_no_walls_in_the_hull():
    found = sized(deckhouses=[SALOON | {"z_m": [1.2, 3.2]}], decks=[deck(1.2, (4, 16), (-2, 2))])
    assert area_m2(found, "sole") == approx(48)
    assert member(found, "sole", "frames").pressure_kpa == 5
    assert area_m2(found, "house_front") + area_m2(found, "house_side") == approx(SOLID * 32 * 1.2)
    flat = partition("flat", [4, 10], [-3, 3], [1.2, 1.2])
    assert area_m2(sized(deckhouses=[SALOON | {"z_m": [1.2, 3.2]}], partitions=[flat]), "sole") == approx(24)


def test_an_upper_house_has_a_floor_only_where_it_overhangs():
    upper = {"x_m": [12, 18], "y_m": [-2, 2], "z_m": [4, 6]}
    assert area_m2(sized(deckhouses=[SALOON, upper]), "house_top") == approx(48 + 24 + 8)


@every_book
def test_a_roof_is_sized_for_what_stands_on_it(book):
    bare, walked, laden = (
        sized(**book, deckhouses=[SALOON], decks=decks)
        for decks in ([], *([deck(4, (4, 16), (-2, 2), house_id="saloon", load_kpa=kpa)] for kpa in (None, 20)))
    )
    assert mass_kg(bare, "house_top") < mass_kg(walked, "house_top") < mass_kg(laden, "house_top")
    assert member(walked, "house_top", "girders").pressure_kpa >= 5
    assert member(laden, "house_top", "frames").pressure_kpa >= 20
    assert mass_kg(bare, "deck") == mass_kg(laden, "deck")


def test_pillars_neither_buckle_nor_crush():
    roof = deck(4, (4, 16), (-2, 2), house_id="saloon", load_kpa=20)
    pillars = member(sized(**BOOKS[1], deckhouses=[SALOON], decks=[roof]), "house_top", "pillars")
    side_m, wall_m = pillars.profile.height_mm / 1000, pillars.profile.thickness_mm / 1000
    euler_n = pi**2 * 69e9 * (side_m**4 - (side_m - 2 * wall_m) ** 4) / 12 / 2**2
    assert pillars.extent == approx(3 * 2)  # one girder of four spans
    crushing_n, load_n = 125e6 * (side_m**2 - (side_m - 2 * wall_m) ** 2), 20e3 * 3 * 2
    assert (euler_n >= 3 * load_n, crushing_n / load_n) == (True, approx(2, rel=0.15))


@every_book
def test_a_watertight_house_holds_a_head_of_water(book):
    tall = SALOON | {"z_m": [2, 5]}
    plain, tight = (sized(**book, deckhouses=[tall | {"watertight": each}]) for each in (False, True))
    assert member(tight, "house_side", "stringers").pressure_kpa == approx(10 * (2 + 1.22), rel=0.021)
    assert mass_kg(tight, "house_side") > mass_kg(plain, "house_side")


@every_book
def test_the_main_deck_takes_the_greatest_load_and_says_when_the_stated_one_is_less(book):
    stated, standing, both = (
        sized(**book, deck_load_kpa=given, decks=[deck(2, load_kpa=kpa)])
        for given, kpa in ((30, 10), (None, 30), (10, 30))
    )
    assert stated.members == standing.members == both.members
    assert member(both, "deck", "frames").pressure_kpa >= 30
    assert mass_kg(both, "deck") > mass_kg(sized(**book), "deck")
    warned = [any(w.code == "structure.deck_load_understated" for w in f.warnings) for f in (stated, standing, both)]
    assert warned == [False, False, True]


@every_book
def test_people_on_the_main_deck_add_nothing_to_the_rule_s_load(book):
    assert sized(**book, speed_kn=30, decks=[deck(2, load_kpa=5)]) == sized(**book, speed_kn=30)


@every_book
def test_each_partition_has_its_own_head(book):
    deep = BOX | {"depth_m": 4}
    found = sized(
        **book,
        hull=deep,
        partitions=[
            partition("flat", [0, 5], [-3, 3], [1, 1]),
            partition("flat", [5, 10], [-3, 3], [3.9, 3.9]),
            partition("longitudinal", [10, 15], [1, 1], [0, 3]),
            partition("longitudinal", [15, 20], [1, 1], [0, 3], of_tank=True),
        ],
    )
    heads_m = [
        member(found, *each).pressure_kpa / 9.9
        for each in (
            ("flat", "frames"),
            ("longitudinal_bulkhead", "stringers"),
            ("longitudinal_bulkhead_2", "stringers"),
        )
    ]
    # ABS: 2 m of liquid at the bow under 2 g more. ISO: an overflow 2 m above the tank.
    tank_m = 10.05 * 2 * (1 + 0.5 * 2) / 9.9 if book["rule"] == "abs_hsc" else 4
    assert heads_m == approx([3, 3, tank_m], rel=0.011)
    assert member(found, "flat_2", "frames").pressure_kpa >= 5
    assert mass_kg(found, "bulkhead_3") > mass_kg(found, "bulkhead")  # the tank ends on it
    assert found.midship == sized(**book, hull=deep).midship
    assert len({check.label for check in found.checks}) == len(found.checks)


def test_bulkheads_follow_the_hull_s_section_and_can_be_stated_one_by_one():
    hull = {"kind": "wigley", "length_m": 20, "beam_m": 4, "depth_m": 2, "draft_m": 2}
    found = sized(hull=hull, mass_t=30, bulkheads_x_m=[10, 18], plating_mm={"bulkhead": 8, "bulkhead_2": 1})
    assert [member(found, area).extent for area in ("bulkhead", "bulkhead_2")] == approx([16 / 3, 1.92], rel=0.01)
    assert member(found, "bulkhead").thickness_mm == 8
    assert [check.case for check in found.checks if check.status == "fail"] == ["bulkhead 2 plating"]
    unused = [w.subject for w in sized(plating_mm={"bulkhead_1": 8, "bulkhead_4": 8}).warnings if "unused" in w.code]
    assert unused == ["structure.plating_mm.bulkhead_4"]


def test_each_is_weighed_at_its_own_centre():
    wall = partition("longitudinal", [5, 10], [2, 2], [0, 2], name="wing wall")
    found = parts(partitions=[wall], bulwarks=[{"x_m": [10, 20], "height_m": 1}])
    assert found["wing wall plating"].place == approx((7.5, 2, 1))
    assert found["bulkhead 3 plating"].place == approx((15, 0, 1))
    assert (found["bulwark plating"].place, found["bulwark cap"].place) == (approx((15, 0, 2.5)), approx((15, 0, 3)))
    assert found["bulwark plating"].purchases[0].quantity == approx(20)
    assert found["bulwark stays"].purchases[0].quantity == approx(20)  # one at each frame, on both sides
    assert found["hull joints and coating"].place[1] > 0


def test_a_stated_weight_named_for_all_bulkheads_replaces_them_all():
    stated = {"name": "bulkhead plating", "group": "structure", "mass_kg": 300, "lcg_m": 9, "vcg_m": 1}
    run = carena.run({"name": "barge", "hull": BOX, "mission": {"speed_kn": 5}, "weights": [stated]})
    plates = [each.name for each in run.mass.weights if each.name.startswith("bulkhead") and "plating" in each.name]
    assert plates == ["bulkhead plating"]


def bridged(wet_deck_m, **changes):
    return sized(TWIN, bridge_deck={"x_m": [0, 17], "z_m": [wet_deck_m, 3]}, **changes)


def test_a_bridge_deck_is_a_closed_box_with_webs_of_its_depth():
    boxed, beams = bridged(2.2), sized(TWIN)
    assert [area_m2(boxed, zone) for zone in ("wet_deck", "bridge_deck", "bridge_end")] == approx([68, 68, 6.4])
    cross, web = boxed.cross_structure, boxed.cross_structure.profile
    assert (web.shape, web.height_mm) == ("i_beam", 800)
    assert cross.mass_kg < beams.cross_structure.mass_kg / 2
    skin_mm = min(member(boxed, area).thickness_mm for area in ("wet_deck", "bridge_deck"))
    modulus_cm3 = calc("structure/profile", profile=web).modulus_cm3 + 750 * skin_mm * 0.8
    stress = next(each for each in boxed.checks if each.key == "cross_beam_bending")
    assert stress.actual == approx(cross.bending_n_m / len(cross.x_m) / modulus_cm3)
    assert bridged(2.2, cross_beam=web).checks == boxed.checks
    thin = bridged(2.2, cross_beam=web.model_copy(update={"thickness_mm": 4}))
    assert "cross_beam_shear" in [each.key for each in thin.checks if each.status == "fail"]  # its web buckles
    open_deck = sized(TWIN, bridge_deck={"x_m": [0, 17], "z_m": [2.2, 3], "buoyant": False})
    assert (open_deck.members, open_deck.cross_structure) == (beams.members, beams.cross_structure)


@pytest.mark.parametrize(("wet_deck_m", "warned"), [(2.2, False), (2.95, True)])
def test_beams_deeper_than_their_box_are_warned_of(wet_deck_m, warned):
    assert ("structure.shallow_bridge_deck" in [each.code for each in bridged(wet_deck_m).warnings]) == warned


@every_book
def test_the_wet_deck_slams_by_its_clearance(book):
    low, high = (
        member(bridged(z_m, **book, cross_beam_material="aluminium_6061"), "wet_deck", "frames") for z_m in (1.25, 2)
    )
    assert low.pressure_kpa / high.pressure_kpa == approx((1 - 0.85 * 0.5 / 2.5) / (1 - 0.85 * 1.25 / 2.5))


@pytest.mark.parametrize(
    ("base", "change", "words"),
    [
        (TWIN, {"bridge_deck": {"x_m": [30, 40], "z_m": [2, 3]}}, "between the hulls"),
        (TWIN, {"bridge_deck": {"x_m": [0, 17], "z_m": [4, 5]}}, "between the keel"),
        (BARGE, {"decks": [deck(4, house_id="nowhere")]}, "nowhere"),
        (BARGE, {"plating_mm": {"bulkhed_2": 5}}, "bulkhead"),
    ],
)
def test_bad_input_is_named(base, change, words):
    with pytest.raises(InputError, match=words):
        sized(base, **change)


def moved(value, shift, key=""):
    if isinstance(value, dict):
        return {name: moved(each, shift, name) for name, each in value.items()}
    offset = {"x_m": shift[0], "bulkheads_x_m": shift[0], "y_m": shift[1], "z_m": shift[2], "level_m": shift[2]}
    offset |= {"outline_m": shift[:2], "centre_m": shift}
    if key in offset:
        return (np.array(value) + offset[key]).tolist()
    return [moved(each, shift) for each in value] if isinstance(value, list) else value


@every_book
@pytest.mark.parametrize("twin", [False, True])
def test_moving_the_hull_with_its_items_changes_no_check(book, twin):
    hull = {"kind": "chine", "length_m": 20, "beam_m": 2 if twin else 6, "depth_m": 2}
    hull = {"kind": "catamaran", "centreline_spacing_m": 4, "demihull": hull} if twin else hull
    request = BARGE | book | {"mass_t": 40, "speed_kn": 20, "cross_beam_material": "aluminium_6061"}
    request |= {
        "deckhouses": [SALOON | {"front_rake_deg": 20}, {"x_m": [10, 13], "y_m": [-1, 2], "z_m": [4, 6]}],
        "decks": [deck(2, load_kpa=12), deck(4, (4, 15), (-2, 2), house_id="saloon", load_kpa=6)],
        "bulwarks": [{"x_m": [12, 20]}],
        "partitions": [partition("flat", [5, 10], [1.5, 2.5], [1, 1], of_tank=True)],
        "bridge_deck": {"x_m": [1, 17], "z_m": [1.4, 2]},
    }
    mesh, shift = (
        hull_mesh(parse(ScantlingsRequest, request | {"hull": hull}).hull),
        np.array([-31.4159, 2.7183, -1.4142]),
    )
    here = sized(request, hull=held(mesh))
    there = sized(moved(request, shift), hull=held(Mesh(mesh.vertices + shift, mesh.faces)))
    assert [each.label for each in there.checks] == [each.label for each in here.checks]
    for name in ("required", "actual"):
        assert [getattr(c, name) for c in there.checks] == approx([getattr(c, name) for c in here.checks], rel=1e-4)
    assert there.mass_kg == approx(here.mass_kg, rel=1e-5)


@every_book
def test_nothing_jumps_as_the_length_passes_15_m(book):
    short, long = (
        sized(
            **book,
            hull={"kind": "chine", "length_m": length_m, "beam_m": 4.2, "depth_m": 2},
            mass_t=18,
            bulkheads_x_m=[4, 8, 12],
            frame_spacing_m=0.8,
            deckhouses=[SALOON | {"x_m": [3, 10], "y_m": [-1.5, 1.5], "z_m": [1.4, 3.4]}],
        )
        for length_m in (14.999, 15.001)
    )
    assert long.mass_kg == approx(short.mass_kg, rel=1e-3)


def outfit_of(safety=(), compartments=(), **layout):
    middle = Point(x_m=10, y_m=0, z_m=3)
    facts = {"method": "", "source": "", "seats": 0, "capacity": 0, "crowding_lever_m": 0, "enclosed_volume_m3": 0}
    plan = facts | {"passenger_centre": middle, "helm": middle, "deckhouses": [], "spaces": []} | layout
    empty = {name: [] for name in ("bulkheads_x_m", "deckhouses", "tanks", "openings")}
    below = Layout(
        deck_height_m=2, engine_room_x_m=(0, 4), crowding_lever_m=0, top_m=4, compartments=compartments, **empty
    )
    lines = strips_of(hull_mesh(BoxHull(**BOX)))
    parts = fittings(UnitMasses(0, {}), lines, ArrangementResult(**plan), below, safety, "ferry")
    return {each.name: each for each in parts}


def test_outfit_lies_where_the_layout_has_it():
    spaces = [
        {"kind": "seats", "x_m": [4, 6], "y_m": [1, 2], "rows": 2, "across": 2},
        {"kind": "toilet", "x_m": [7, 8], "y_m": [-2, -1]},
        {"kind": "stairs", "x_m": [8, 11], "y_m": [0, 1]},
    ]
    rafts = [{"name": "raft", "kind": "liferaft", "x_m": [1, 2], "y_m": [y, y + 1], "z_m": [4, 5]} for y in (-2, 1)]
    mast = {"name": "mast", "kind": "mast", "x_m": [9, 9.2], "y_m": [-0.1, 0.1], "z_m": [4, 7]}
    found = outfit_of(spaces=spaces, fixtures=[*rafts, mast])
    assert [
        (found[name].mass_kg, *found[name].place) for name in ("passenger seat", "toilet compartment", "stairs")
    ] == [approx(each) for each in ((24, 5, 1.5, 2.6), (60, 7.5, -1.5, 2.6), (90, 9.5, 0.5, 3.1))]
    assert (found["liferaft"].mass_kg, *found["liferaft"].place) == approx((270, 1.5, 0, 4.5))
    assert (found["mast"].mass_kg, *found["mast"].place) == approx((36, 9.1, 0, 5.5))
    listed = outfit_of([SafetyItem(code="LIFERAFT-25", name="raft for 25", count=2, unit_mass_kg=150)], fixtures=rafts)
    assert ("liferaft" in listed, listed["raft for 25"].place) == (False, approx((1.5, 0, 4.5)))


def test_rails_stand_where_an_upper_deck_has_no_wall():
    upper = {"x_m": [12, 16], "y_m": [-2, 2], "z_m": [4, 6]}
    found = outfit_of(deckhouses=[SALOON, upper], decks=[deck(2), deck(4, (4, 16), (-2, 2), house_id="saloon")])
    assert found["open-deck rails"].purchases[0].quantity == approx(8 + 4 + 8, abs=0.6)


def test_foam_is_weighed_by_its_volume():
    void = {"id": "a", "name": "void", "use": "void", "volume_m3": 10, "centre_m": (2, 1, 1)}
    void["boxes"] = [{"x_m": [0, 4], "y_m": [0, 2], "z_m": [0, 2]}]
    foam = outfit_of(compartments=[Compartment(**void), Compartment(**void, foam=True)])["buoyancy foam"]
    assert (foam.mass_kg, foam.place) == (320, approx((2, 1, 1)))


def test_a_raked_transom_is_sized_down_to_its_foot():
    hull = {"kind": "fair_chine", "length_m": 16, "beam_m": 4.6, "depth_m": 2.3}
    assert member(sized(hull=hull, mass_t=25), "transom", "stringers").span_m > 2.1


def test_a_skeg_is_bottom_and_leaves_the_sides_as_they_were():
    hull = {"kind": "workboat", "length_m": 24, "beam_m": 8, "depth_m": 3.6}
    bare, skegged = (sized(**BOOKS[1], hull=hull | {"skeg": each}, mass_t=250) for each in (False, True))
    assert area_m2(skegged, "side") == approx(area_m2(bare, "side"), rel=0.02)
    assert area_m2(skegged, "bottom") > area_m2(bare, "bottom") + 5
    assert member(skegged, "side_aft").pressure_kpa == approx(member(bare, "side_aft").pressure_kpa, rel=0.05)


def test_rounding_in_a_wall_s_place_does_not_change_its_number():
    lines = strips_of(hull_mesh(BoxHull(length_m=20, beam_m=6, depth_m=3)))

    def sides_m(noise_m):
        walls = [
            Partition(
                name="wall",
                kind="longitudinal",
                x_m=(aft_m, 8),
                y_m=(y_m, y_m),
                z_m=(0, 2),
                area_m2=6,
                centre_m=(6.5, y_m, 1),
            )
            for aft_m, y_m in ((5 + noise_m, -1), (5, 1))
        ]
        return [field.centre[1] for field in partition_fields(lines, [], walls)]

    assert sides_m(1e-14) == sides_m(-1e-14) == [-1, 1]
