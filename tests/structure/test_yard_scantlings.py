"""Slow steel craft, sandwich panels, wheels and buckling: the formula sheet's check cases, and whole hulls."""

from dataclasses import replace

import pytest
from pytest import approx

import carena
from carena import calc
from carena.errors import InputError
from carena.kept_design import kept_design
from carena.models.layout import Fixture
from carena.models.structure.materials import Core, Layup, Profile
from carena_structure.scantlings import buckling, sandwich, wheels
from carena_structure.scantlings.materials import structural_core
from carena_structure.scantlings.profiles import Sections
from carena_structure.scantlings.rules import dnv_2015
from carena_structure.scantlings.rules.book import Spot
from tests.structure.test_rule_sheets import craft, material
from validation.examples import example

STEEL = material("steel_a")
SHIP = craft(30 / 0.96, 8, 320_000, 10, depth_m=3, draft_m=2, block_coefficient=0.65, wave_height_m=6)
BOTTOM = Spot("bottom", "plating", 0.5, 1.5)
BARGE = {"hull": {"kind": "box", "length_m": 24, "beam_m": 6, "depth_m": 2.2}, "mass_t": 120, "speed_kn": 8}
SLOW = BARGE | {"rule": "dnv_2015", "material": "steel_a"}
LAUNCH = {"hull": {"kind": "chine", "length_m": 14, "beam_m": 4, "depth_m": 2}, "mass_t": 14, "speed_kn": 26}


def sized(base, **more):
    return calc("structure/scantlings", **base | more)


def member(result, area, role="plating"):
    return next(each for each in result.members if (each.area, each.role) == (area, role))


def failed(result):
    return {(check.code.split(".")[-1], check.case) for check in result.checks if check.status == "fail"}


@pytest.mark.parametrize(("waves_m", "kpa", "mm"), [(6, 27.0, 3.75), (0.5, 24.4, 3.56)])
def test_dnv_bottom_plating_in_the_open_sea_and_in_enclosed_waters(waves_m, kpa, mm):
    strength, least = dnv_2015.plating(replace(SHIP, wave_height_m=waves_m), BOTTOM, STEEL)
    assert strength.pressure_kpa == approx(kpa, abs=0.05)
    assert (strength.value, least.value) == approx((mm, 6.2), abs=0.005)


def test_dnv_longitudinal_and_hull_girder():
    assert dnv_2015.wave_coefficient(SHIP) == approx(2.376)
    assert next(dnv_2015.stiffener(SHIP, BOTTOM._replace(role="stringers"), STEEL)).value == approx(26.6, abs=0.05)
    assert dnv_2015.moments_kn_m(SHIP)[:2] == approx((1516, 2540), abs=0.5)
    assert dnv_2015.hull_girder(SHIP, STEEL)[0] == approx(680.40)
    assert 1 / dnv_2015.material_factor(material("aluminium_5083", rule="dnv_2015")) == approx(1.59, abs=0.02)


def test_a_lorry_s_wheel():
    wheel = wheels.Wheel(50, *wheels.usual_print_m(50))
    assert wheels.elastic_mm(wheel, 0.5, 235) == approx(13.5, abs=0.05)
    assert wheels.plastic_mm(wheel, 0.5, STEEL) == approx(9.4, abs=0.05)
    assert wheels.moment_kn_m(wheel, 1.5) == approx(9.29, abs=0.005)


def test_the_wheel_follows_the_cargo_from_cars_to_the_legal_axle():
    cars = [Fixture(name="car", kind="vehicle", x_m=(0, 4), y_m=(0, 2), z_m=(2, 3))] * 6
    assert [wheels.heaviest_wheel_n(cars, t) for t in (10, 60)] == approx([10_300, 56_400], rel=1e-3)
    assert wheels.heaviest_wheel_n([], 60) is None


def test_the_sandwich_check_case():
    skins = {"kind": "frp", "name": "a", "modulus_mpa": 10_000, "tensile_mpa": 140, "compressive_mpa": 120}
    skins |= {"core": "b", "plies": [{"fabric": "multiaxial", "glass_g_m2": 600}]}
    made = material("a", materials=[skins, {"kind": "core", "name": "b", "density_kg_m3": 90, "family": "pvc_2"}])
    spot = Spot("bottom", "plating", 0.7, 1.4)
    asked = {need.quantity: need.value for need in sandwich.needs(craft(12, 4, 9000, 20), spot, 40, made, made.core)}
    offered = sandwich.alone(made, made.core, Layup(outer_mm=3, core_mm=25, inner_mm=2.5)).offered
    names = ("outer skin modulus", "inner skin modulus", "panel inertia", "depth for shear")
    assert [offered[name][0] for name in names] == approx([0.747, 0.643, 1.054, 27.75], rel=1e-3)
    assert [asked[name] for name in (*names, "outer fibre")] == approx([0.232, 0.271, 0.188, 19.0, 0.972], rel=3e-3)
    tabled = sandwich.alone(made, made.core, Layup(outer_mm=2, core_mm=20, inner_mm=2)).offered
    assert (tabled["outer skin modulus"][0], tabled["panel inertia"][0]) == approx((0.40, 0.48), abs=0.006)


@pytest.mark.parametrize(
    ("family", "density", "values"),
    [
        ("balsa", 150, (2.33, 129, 3255)),
        ("pvc_1", 75, (0.76, 22, 59)),
        ("pvc_2", 90, (1.24, 29, 90)),
        ("linear_pvc", 80, (0.79, 18, 48)),
        ("san", 100, (0.89, 26, 76)),
    ],
)
def test_cores_agree_with_the_standard_s_own_values(family, density, values):
    core = structural_core(Core(name="a", family=family, density_kg_m3=density))
    assert (core.shear_mpa, core.shear_modulus_mpa, core.modulus_mpa) == approx(values, rel=0.011)


def test_the_buckling_check_cases_read_backwards():
    cases = [(0.5, 2, 106.8), (0.5, 2, 162.3), (2, 0.5, 36.5)]
    assert [buckling.compressed_mm(*case, STEEL) for case in cases] == approx([6, 8, 6], abs=0.005)
    assert buckling.sheared_mm(0.5, 2, 6 * 104.8, STEEL) == approx(6, abs=0.005)
    bar = Sections((Profile(shape="flat_bar", height_mm=80, thickness_mm=8),))
    assert bar.on_plating(500, 6)["inertia"][0] == approx(132.6, abs=0.05)
    assert buckling.column_cm4(36.4, 2, 161.4, STEEL) == approx(132.6, rel=1e-3)


def test_a_long_hull_s_stated_deck_buckles():
    long = SLOW | {"hull": {"kind": "box", "length_m": 50, "beam_m": 8, "depth_m": 3}, "mass_t": 700}
    assert not failed(sized(long, stringer_spacing_m=0.9))
    thin = sized(long, stringer_spacing_m=0.9, plating_mm={"deck": 7})
    assert ("thickness", "deck plating") in failed(thin)
    assert member(thin, "deck").clause == buckling.CLAUSE


def test_stringers_that_are_strong_enough_may_still_trip():
    hull = {"kind": "box", "length_m": 40, "beam_m": 6, "depth_m": 2}
    long = SLOW | {"hull": hull, "mass_t": 200, "material": "aluminium_5083", "rule": "abs_hsc", "frame_spacing_m": 2}
    bar = {"shape": "flat_bar", "height_mm": 200, "thickness_mm": 5}
    slender = sized(long, stringers={"deck": bar})
    assert member(slender, "deck", "stringers").clause == buckling.CLAUSE
    assert failed(slender) == {("thickness", "deck stringers")}
    assert not failed(sized(long))


def test_wheels_size_the_deck_alone():
    plain, driven = sized(SLOW), sized(SLOW, wheel_load_n=50_000, wave_height_m=0.5)
    assert member(driven, "deck").required == approx(9.4 * 1.25**0.5, rel=0.02)
    assert member(driven, "deck", "stringers").clause == wheels.CLAUSE
    assert member(driven, "bottom_mid").thickness_mm == member(plain, "bottom_mid").thickness_mm
    assert member(sized(LAUNCH, material="frp_sandwich", wheel_load_n=5000), "deck").sandwich is None


def test_service_raises_what_is_sized_and_leaves_what_is_stated_to_the_rule():
    plain, tug = sized(SLOW), sized(SLOW, vessel_type="tug", plating_mm={"side": 7})
    assert (member(plain, "bottom_mid").thickness_mm, member(tug, "bottom_mid").thickness_mm) == (6, 10)
    assert member(tug, "bottom_mid").raised_for == "service"
    assert member(tug, "keel").thickness_mm == 10
    assert member(tug, "side_mid").required == member(plain, "side_mid").required
    assert not failed(tug)


@pytest.mark.parametrize("rule", ["abs_hsc", "iso_12215_2008"])
def test_sandwich_is_lighter_than_a_single_skin_and_carbon_lighter_still(rule):
    solid, cored, carbon = (sized(LAUNCH, rule=rule, material=m) for m in ("frp", "frp_sandwich", "carbon_sandwich"))
    assert solid.mass_kg > cored.mass_kg > carbon.mass_kg
    assert not failed(cored) | failed(carbon)
    thin = {"bottom": {"outer_mm": 4, "core_mm": 5, "inner_mm": 4}}
    assert ("depth_for_shear", "bottom fore plating") in failed(
        sized(LAUNCH, rule=rule, material="frp_sandwich", sandwich=thin, stringer_spacing_m=0.4)
    )


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ({"material": "frp_sandwich", "rule": "gerr"}, "single-skin"),
        ({"rule": "dnv_2015"}, "for metal"),
        ({"sandwich": {"deck": {"outer_mm": 2, "core_mm": 20, "inner_mm": 2}}}, "has no core"),
        (
            {"material": "frp_sandwich", "materials": [{"kind": "core", "name": "pvc_100", "density_kg_m3": 80}]},
            "family",
        ),
    ],
)
def test_what_cannot_be_built_names_its_cause(more, cause):
    with pytest.raises(InputError, match=cause):
        sized(LAUNCH, **more)


def test_a_hull_too_shallow_for_any_yard_s_plate_is_told_to_deepen():
    def barge(depth_m):
        return sized(SLOW, hull={"kind": "box", "length_m": 60, "beam_m": 8, "depth_m": depth_m}, mass_t=350)

    shallow = barge(1.2)
    assert member(shallow, "deck").thickness_mm >= 30
    assert {code for code, _ in failed(shallow)} == {"hull_girder_plating"}
    assert "Deepen the hull" in next(check.remedy for check in shallow.checks if check.status == "fail")
    assert not failed(barge(3))


def test_the_service_chooses_the_rule_unless_the_file_does():
    run = carena.run(example("steel-tug"))
    assert (run.structure.source, run.verdict) == ("after DNV 2015", "pass")
    kept = kept_design(run)
    assert kept.structure.rule == "dnv_2015"
    assert kept.states("structure.rule")
    assert carena.run(example("steel-tug", structure={"rule": "abs_hsc"})).structure.method == "abs_hsc"
    silent = example("steel-tug", mission={"vessel_type": None, "service_area": None})
    assert carena.run(silent).structure.method == "abs_hsc"


def test_a_carbon_sandwich_boat_is_billed_whole_and_kept_as_it_is():
    boat = {"name": "launch", "hull": LAUNCH["hull"], "structure": {"material": "carbon_sandwich"}}
    run = carena.run(boat | {"mission": {"speed_kn": 22, "vessel_type": "patrol"}})
    weighed = {item.name: item.mass_kg for item in run.mass.weights}
    bottom = member(run.structure.scantlings, "bottom_mid")
    assert weighed[bottom.name] == approx(bottom.mass_kg)
    assert all(
        code in run.bill_of_materials.model_dump_json() for code in ("CARBON-MULTIAXIAL-400", "EPOXY", "CORE-PVC")
    )
    again = carena.run(kept_design(run).model_dump())
    assert again.structure.scantlings.mass_kg == approx(run.structure.scantlings.mass_kg)
    assert not failed(again.structure)
