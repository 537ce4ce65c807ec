"""Scantlings and stated weights that release 0.1 got wrong, each as the relation that it shows."""

import random
from math import sqrt

import pytest
from pytest import approx

import carena
from carena import calc
from carena.checks.registry import CRITERIA
from carena.kept_design import kept_design
from carena.models.design import Design
from carena.models.structure.materials import MaterialChoice
from carena.validation import parse
from carena_structure.scantlings.materials import material_named
from carena_structure.scantlings.rules import iso_12215
from carena_structure.scantlings.rules.book import Craft, Spot
from carena_structure.weights.parts import Part, bill_of, buy_part
from carena_structure.weights.weight_list import weight_list, weight_warnings
from validation.examples import merged

LAUNCH = {"hull": {"kind": "chine", "length_m": 14, "beam_m": 4, "depth_m": 2}, "mass_t": 20, "speed_kn": 35}
TWIN = {
    "kind": "catamaran",
    "centreline_spacing_m": 4,
    "demihull": {"kind": "chine", "length_m": 16, "beam_m": 1.6, "depth_m": 1.8},
}
FERRY = {
    "name": "ferry",
    "hull": TWIN,
    "water": {"kind": "fresh"},
    "mission": {"speed_kn": 12, "passengers": 40},
    "structure": {"material": "aluminium_5083"},
}
TEE = {"shape": "tee", "height_mm": 200, "width_mm": 100, "thickness_mm": 10}
ISO = {"rule": "iso_12215_2008"}
HERE = (5, 0, 1)
ESTIMATES = [
    buy_part("windows", "outfit", "window", 100, HERE, count=12, unit="m2"),
    buy_part("door", "outfit", "outfit", 20, HERE, count=1),
    Part("passengers", "passengers", 3000, HERE, origin="stated"),
    Part("fuel tank", "fuel", 500, HERE, tank_id="placed"),
    Part("day tank", "fuel", 50, HERE, origin="stated", tank_id="stated"),
]


def member(found, area, role="plating"):
    return next(each for each in found.members if (each.area, each.role) == (area, role))


def weight(name, mass_kg, group="outfit"):
    return {"name": name, "group": group, "mass_kg": mass_kg, "lcg_m": 6, "vcg_m": 1}


def listed_with(*weights, **structure):
    design = parse(Design, FERRY | {"weights": list(weights), "structure": {"weight_margin": 0} | structure})
    return weight_list(ESTIMATES, design, 16), [
        (each.code, each.subject) for each in weight_warnings(ESTIMATES, design)
    ]


@pytest.fixture(scope="module")
def ferry():
    return carena.run(FERRY)


@pytest.mark.parametrize(
    ("rule", "books"), [("abs_hsc", {"abs"}), ("iso_12215_2008", {"iso", "abs"}), ("gerr", {"gerr", "manaus"})]
)
def test_every_check_has_a_book_a_criterion_and_a_case_of_its_own(rule, books):
    checks = calc(
        "structure/scantlings", hull=TWIN, mass_t=14, speed_kn=16, rule=rule, cross_beam_material="aluminium_6061"
    ).checks
    assert {check.code.partition(".")[0] for check in checks} == books
    assert all(check.remedy == CRITERIA[check.key].remedy for check in checks)
    assert len({(check.code, check.case) for check in checks}) == len(checks)


def test_brackish_sea_has_sea_waves():
    waters = ({"kind": "sea", "density_kg_m3": 1008}, {"kind": "sea"}, {"kind": "fresh"})
    assert [calc("structure/scantlings", **LAUNCH, water=water).wave_height_m for water in waters] == [2.5, 2.5, 0.5]


def test_iso_plywood_has_a_least_thickness():
    hull = {"kind": "chine", "length_m": 7, "beam_m": 2.4, "depth_m": 1.1}
    close = {"wave_height_m": 0.3, "stringer_spacing_m": 0.2, "frame_spacing_m": 0.5}
    found = calc("structure/scantlings", hull=hull, mass_t=1.8, speed_kn=20, material="plywood", **ISO, **close)
    assert member(found, "side_mid").required >= 5.675
    assert member(found, "bottom_mid").required == approx(6.55, abs=0.005)
    assert member(found, "transom").required >= 6.545
    assert 3.8 + 0.17 * 5 < member(found, "deck").required <= 3.8 + 0.17 * 7


def test_iso_plywood_frames_take_045_of_the_flexural_and_shear_strengths():
    boat, plywood = Craft(7, 6.5, 2.4, 2, 2, 1.1, 0.3, 1800, 20, 15, 0.3), material_named(MaterialChoice(), "plywood")
    modulus, web = iso_12215.stiffener(boat, Spot("bottom", "frames", 0.5, 1), plywood)
    assert modulus.value == approx(83.33 * modulus.pressure_kpa * 0.5 / (0.45 * 40))
    assert web.value == approx(5 * web.pressure_kpa * 0.5 / (0.45 * 8))


@pytest.mark.parametrize("material", ["aluminium_5083", "frp"])
def test_iso_s_immersed_transom_is_sized_as_the_aft_bottom_is(material):
    found = calc("structure/scantlings", **LAUNCH, **ISO, material=material)
    assert 0.6 < member(found, "transom").pressure_kpa / member(found, "bottom_aft").pressure_kpa < 1.1
    assert "8.1.2" in member(found, "transom", "stringers").clause


def test_iso_s_shell_goes_from_side_to_bottom_with_its_immersion():
    boat, alloy = (
        Craft(14, 13, 4, 3.6, 3.5, 2, 0.7, 20_000, 35, 16, 2.5),
        material_named(MaterialChoice(), "aluminium_5083"),
    )

    def needs(zone, wet_share):
        return list(iso_12215.plating(boat, Spot(zone, "plating", 0.3, 1, 0, 0.8, wet_share=wet_share), alloy))

    assert needs("transom", 0.1) == needs("bottom", 0) != needs("transom", 0)
    assert needs("transom", 0.1)[1].value == approx(sqrt(125 / alloy.strength_mpa) * (1.7 + 0.1 * 20_000**0.33))
    dry, across, wet = (needs(*each)[0].pressure_kpa for each in (("side", 0), ("side", 0.25), ("bottom", 0)))
    assert across == approx(0.75 * dry + 0.25 * wet)


@pytest.mark.parametrize(
    ("stated", "path"),
    [
        ({"girders": {"side": TEE}}, "girders.side"),
        ({"frames": {"bulkhead": TEE}}, "frames.bulkhead"),
        ({"frames": {"transom": TEE}}, "frames.transom"),
        ({"plating_mm": {"chine": 9}}, "plating_mm.chine"),
        ({"plating_mm": {"wet_deck": 9}}, "plating_mm.wet_deck"),
        ({"plating_mm": {"side": 9, "side_aft": 8, "side_mid": 8, "side_fore": 8}}, "plating_mm.side"),
        ({"cross_beam": TEE}, "cross_beam"),
        ({"cross_beams": 4}, "cross_beams"),
        ({"deckhouse_material": "frp"}, "deckhouse_material"),
        ({"bulkhead_material": "frp", "bulkheads_x_m": []}, "bulkhead_material"),
        ({"plating_mm": {"side": 9, "side_aft": 8}, "frames": {"bottom": TEE}}, None),
    ],
)
def test_a_stated_member_that_the_hull_lacks_is_named(stated, path):
    found = calc("structure/scantlings", **LAUNCH, material="aluminium_5083", **stated)
    unused = [each.subject for each in found.warnings if each.code == "structure.unused_member"]
    assert unused == ([f"structure.{path}"] if path else [])


def test_two_materials_of_one_name_give_the_weaker_in_either_order():
    steels = [{"kind": "steel", "name": "mine", "yield_mpa": each, "tensile_mpa": 490} for each in (355, 235)]
    one, other = (
        calc("structure/scantlings", **LAUNCH, material="mine", materials=each) for each in (steels, steels[::-1])
    )
    assert one == other
    assert one.materials[0].strength_mpa == 235
    assert "structure.materials.mine" in [each.subject for each in one.warnings]


@pytest.mark.parametrize("weights", [[], [weight("nothing", 0)]])
def test_a_stated_group_with_no_mass_keeps_its_estimate(weights):
    parts, warnings = listed_with(*weights, stated_groups=["outfit"])
    assert sum(part.mass_kg for part in parts if part.group == "outfit") == 120
    assert warnings == [("structure.empty_group", "structure.stated_groups.outfit")]


def test_an_empty_stated_structure_does_not_lighten_the_vessel(ferry):
    assert carena.run(merged(FERRY, {"structure": {"stated_groups": ["structure"]}})).particulars == ferry.particulars


@pytest.mark.parametrize(
    ("item", "group", "group_kg", "code"),
    [
        (weight("windows", 110), "outfit", 130, None),
        (weight("windows", 200), "outfit", 220, "far_from_estimate"),
        (weight("windows", 70, "cargo"), "outfit", 120, "both_counted"),
        (weight("fuel tank", 450, "fuel"), "fuel", 500, None),
        (weight("fuel tank", 80), "fuel", 550, "both_counted"),
        (weight("day tank", 30, "fuel"), "fuel", 580, "both_counted"),
        (weight("passengers", 3200), "passengers", 3200, None),
        (weight("passengers", 2000), "passengers", 2000, "light_payload"),
    ],
)
def test_an_item_replaces_only_an_estimate_of_its_kind(item, group, group_kg, code):
    parts, warnings = listed_with(item)
    assert sum(part.mass_kg for part in parts if part.group == group) == group_kg
    assert warnings == ([(f"structure.{code}", f"weights.{item['name']}")] if code else [])
    assert ("day tank", "stated") in [(part.name, part.item.tank_id) for part in parts]


def test_a_replaced_estimate_keeps_its_purchase_unless_its_mass_is_nil():
    (door, windows), (only,) = (bill_of(listed_with(weight("windows", kg))[0]).all_lines() for kg in (150, 0))
    assert (windows.quantity, windows.net_mass_kg, windows.priced_mass_kg) == (12, 150, 100)
    assert only == door


@pytest.mark.parametrize("group", ["structure", "machinery", "outfit"])
def test_stating_a_group_s_mass_does_not_change_the_price(ferry, group):
    own = next(each for each in ferry.mass.groups if each.group == group)
    # With its share of the margin, so that the vessel floats as it did.
    item = weight("as weighed", 1050 * own.mass_t, group) | {"lcg_m": own.lcg_m, "vcg_m": own.vcg_m}
    kept = kept_design(ferry).model_dump()  # or another trim could choose another gearbox
    run = carena.run(merged(kept, {"structure": {"stated_groups": [group]}, "weights": [item]}))
    assert run.economics.build_cost == approx(ferry.economics.build_cost, rel=2e-3)
    assert sum(line.net_mass_kg for line in run.bill_of_materials.all_lines()) == approx(
        1000 * run.mass.lightship.mass_t
    )


def test_added_items_are_priced_as_their_trade_in_any_order():
    items = [
        weight("skeg", 90, "structure"),
        weight("pump", 40, "machinery"),
        weight("windows", 90),
        weight("windows", 70),
    ]
    run, shuffled = (carena.run(FERRY | {"weights": each}) for each in (items, random.Random(1).sample(items, 4)))
    lines = {line.name: line for line in run.bill_of_materials.all_lines()}
    assert (lines["skeg"].commodity, lines["pump"].commodity) == ("aluminium_plate", "machinery")
    assert lines["skeg"].labour_h > 0
    assert lines["windows"].net_mass_kg == approx(160)
    assert (run.mass, run.economics) == (shuffled.mass, shuffled.economics)
