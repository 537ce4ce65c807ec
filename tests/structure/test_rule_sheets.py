"""Check cases from public implementations of the rule books, and the two catamaran studies' figures."""

from dataclasses import replace

import pytest
from pytest import approx

import carena
from carena import calc
from carena.models.structure.materials import MaterialChoice, Metal
from carena_structure.scantlings.materials import material_named, mm_per_kg_of_glass
from carena_structure.scantlings.rules import abs_hsc, gerr, iso_12215
from carena_structure.scantlings.rules.book import Craft, Spot
from validation.examples import example
from validation.studies.inputs import CAPIBARIBE_WEIGHTS, MANAUS_WEIGHTS


def material(name, **choice):
    return material_named(MaterialChoice(**choice), name)


def craft(length_m, beam_m, mass_kg, speed_kn, **more):
    sizes = {"length_m": length_m, "waterline_length_m": length_m, "depth_m": 2, "draft_m": 1}
    sizes |= {"beam_m": beam_m, "waterline_beam_m": beam_m, "chine_beam_m": beam_m, "deadrise_deg": 15}
    return Craft(**sizes | {"mass_kg": mass_kg, "speed_kn": speed_kn, "wave_height_m": 2.5} | more)


COTECMAR = craft(10.56, 2.8, 8100, 25, deadrise_deg=19, wave_height_m=5)
MANAUS = craft(11, 1.22, 11_949, 21.5, depth_m=1.71, spacing_m=3.18)


def test_abs_pressures_of_the_cotecmar_workbook():
    bottom = abs_hsc.slamming_kpa(COTECMAR, 2.696, 0.79)
    assert (bottom, bottom * abs_hsc.side_share(55, 5)) == approx((79.988, 18.459), abs=2e-3)
    assert next(abs_hsc.loads(COTECMAR, Spot("deck", "plating", 0.3, 1))).kpa == approx(9.712)
    assert abs_hsc.length_factor(10.56) == approx(4.2146, abs=1e-4)


def test_abs_plating_and_stiffeners_of_cotecmar_and_tucker():
    assert abs_hsc.thickness_mm(400, 50, 0.5, 108) == approx(6.086, abs=1e-3)
    assert abs_hsc.modulus_cm3(79.988, 0.225, 0.75, 81.25) == approx(10.379, abs=1e-3)
    assert abs_hsc.inertia_cm4(79.988, 0.225, 0.75, 0.0021, 69_000) == approx(13.624, abs=1e-3)
    assert abs_hsc.modulus_cm3(50, 0.4, 1.2, 78) == approx(30.757, abs=1e-3)
    assert abs_hsc.inertia_cm4(50, 0.4, 1.2, 0.0021, 69_000) == approx(62.012, abs=1e-3)


def test_abs_acceleration_and_pressures_of_tucker():
    """That case takes L = 24 m for the cap and the head, and 22.5 m in the slamming pressure."""
    boat = craft(24, 5.2, 60_000, 30, draft_m=1.1)
    assert abs_hsc.acceleration_g(boat) == approx(2.958, abs=1e-3)
    assert abs_hsc.acceleration_g(on_waterline := replace(boat, waterline_length_m=22.5)) == approx(2.998, abs=1e-3)
    assert abs_hsc.slamming_kpa(on_waterline, abs_hsc.acceleration_g(boat), 0.5) == approx(101.48, abs=0.01)
    assert list(abs_hsc.loads(boat, Spot("bottom", "plating", 0.3, 1)))[1].kpa == approx(36.28, abs=0.01)


def test_abs_hull_girder_and_cross_structure_of_tucker():
    alloy = Metal(
        kind="aluminium", name="a", yield_mpa=200, tensile_mpa=300, welded_yield_mpa=130, welded_tensile_mpa=215
    )
    assert abs_hsc.hull_girder(craft(24, 6, 60_000, 30), material("a", materials=[alloy]))[0] == approx(
        388.26, abs=0.01
    )
    loads = abs_hsc.cross_loads(craft(30, 2, 100_000, 10, spacing_m=8), material("aluminium_5083"))
    assert loads[:3] == approx((6000e3, 11_250e3, 750e3))


def test_iso_acceleration_and_pressure_of_the_cotecmar_workbook():
    assert iso_12215.acceleration_g(COTECMAR) == approx(2.7673, abs=1e-4)
    assert iso_12215.planing_kpa(COTECMAR) == approx(103.20, abs=0.01)


def test_iso_panel_worked_by_hand():
    """k_AR = 0.1 · 8100^0.15 / 0.225^0.3 = 0.6034, so P = 62.27; t = 300 · √(62.27 · 0.5 / 112 500) = 4.99."""
    alloy = material("aluminium_5083", rule="iso_12215_2008")
    strength, least = iso_12215.plating(COTECMAR, Spot("bottom", "plating", 0.3, 1, x=0.7), alloy)
    assert (strength.pressure_kpa, strength.value, least.value) == approx((62.27, 4.99, 3.449), abs=0.01)


@pytest.mark.parametrize(
    ("psi", "row"), [(0.3, (85, 117, 152, 62, 6400, 2.34)), (0.48, (183, 144, 223, 76, 13_240, 1.29))]
)
def test_laminates_of_iso_annex_c(psi, row):
    m = material("a", materials=[{"kind": "frp", "name": "a", "glass_fraction": psi, "tested": True}])
    found = (m.tensile_mpa, m.compressive_mpa, m.strength_mpa, m.shear_mpa, m.modulus_mpa, mm_per_kg_of_glass(m))
    assert found == approx(row, rel=6e-3)


def test_welded_yield_follows_the_rule_book():
    assert [material("aluminium_5083", rule=rule).strength_mpa for rule in ("abs_hsc", "iso_12215_2008")] == [165, 125]


def thickness(boat, zone, name="frp"):
    return next(gerr.plating(boat, Spot(zone, "plating", 0.3, 1), material(name))).value


def test_gerr_s_own_forty_footer():
    boat = craft(12.19, 3.83, 8000, 10, depth_m=1.8)
    found = (gerr.scantling_number(boat), thickness(boat, "side"), thickness(boat, "bottom"))
    assert (*found, thickness(replace(boat, speed_kn=25), "bottom")) == approx((2.97, 9.13, 10.49, 12.07), abs=0.01)


def test_gerr_s_scantlings_of_the_manaus_study():
    assert gerr.scantling_number(MANAUS) == approx(0.812, abs=2e-3)  # the study's demihull is 11/9 m wide
    plates = [thickness(MANAUS, zone) for zone in ("side", "bottom", "deck", "chine")]
    assert [*plates, thickness(MANAUS, "bulkhead", "plywood")] == approx([5.92, 7.60, 5.03, 9.20, 10.74], abs=0.015)
    for zone, engines, sizes in [
        ("bottom", False, (74, 74, 4.23)),
        ("bottom", True, (111, 74, 5.92)),
        ("side", False, (37, 75, 3.99)),
    ]:
        needs = gerr.stiffener(MANAUS, Spot(zone, "stringers", 0.3, 1, under_engines=engines), None)
        assert [need.value for need in needs] == approx(sizes, rel=0.01)
    assert gerr.cross_loads(MANAUS, material("aluminium_6061")).bending_n_m == approx(28_700, abs=50)


def test_the_capibaribe_study_s_abs_figures():
    assert (abs_hsc.length_factor(14.01), abs_hsc.speed_factor(23, 14.01)) == approx((4.366, 1.481), abs=1e-3)
    assert abs_hsc.thickness_mm(3600, 39, 0.4, 1205, curvature=0.7) == approx(9.07, abs=0.01)
    assert abs_hsc.modulus_cm3(39, 0.73, 3.6, 795) == approx(38.7, abs=0.05)
    tube = {"shape": "tube", "height_mm": 120, "width_mm": 120, "thickness_mm": 45}
    assert calc("structure/profile", profile=tube).modulus_cm3 == approx(286.9, abs=0.05)


def test_the_capibaribe_study_s_laminate_is_called_implausible():
    found = calc("structure/material", material="a", materials=[{"kind": "frp", "name": "a", "flexural_mpa": 2410}])
    assert [(each.code, each.value) for each in found.warnings] == [("structure.implausible_material", 2410)]
    assert not calc("structure/material", material="frp_abs_basic").warnings


def test_a_flat_bar_on_its_plating_worked_by_hand():
    """100 × 10 on 400 × 5: the axis is 15 mm up, and I = 833 333 + 1000·35² + 4167 + 2000·17.5² mm⁴."""
    bar = {"shape": "flat_bar", "height_mm": 100, "thickness_mm": 10}
    found = calc("structure/profile", profile=bar, plate_width_mm=400, plate_thickness_mm=5)
    assert (found.inertia_cm4, found.modulus_cm3) == approx((267.5, 267.5 / 8.5))


def test_both_studies_weight_tables():
    for items, expected in ((CAPIBARIBE_WEIGHTS, (17.38374, 5.962, 1.688)), (MANAUS_WEIGHTS, (11.9492, -1.111, 1.372))):
        load = calc("structure/weights", weights=items).full_load
        assert (load.mass_t, load.lcg_m, load.vcg_m) == approx(expected, abs=6e-4)


def test_the_manaus_study_s_safety_outfit():
    counts = {item.name: item.count for item in calc("structure/safety-outfit", length_m=11, people=44).items}
    names = ("adult lifejacket", "child lifejacket", "lifebuoy", "CO2 extinguisher 6 kg", "powder extinguisher 4 kg")
    assert [counts[name] for name in (*names, "masthead light, white", "stern light, white")] == [44, 5, 2, 2, 1, 1, 1]


def test_the_manaus_hull_s_mass_is_within_the_study_s_band():
    groups = carena.run(example("manaus-catamaran")).mass.groups
    assert sum(each.mass_t for each in groups if each.group in ("structure", "outfit")) == approx(4.141, rel=0.25)
