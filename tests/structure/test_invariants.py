from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import carena
from carena import calc
from carena.errors import InputError
from carena.geometry.shapes import hull_mesh
from carena.models.hull import BoxHull, Catamaran, ChineHull
from carena.models.structure.materials import MaterialChoice
from carena_structure.hull_strips import strips_of
from carena_structure.scantlings.hull_girder import still_water
from carena_structure.scantlings.materials import material_named
from carena_structure.scantlings.rules import BOOKS
from carena_structure.scantlings.rules.book import Craft, Spot
from tests.meshes import held
from validation.examples import example

BOX = {"kind": "box", "length_m": 20, "beam_m": 4, "depth_m": 2}
BOOKS_AND_MATERIALS = st.sampled_from(
    [
        (rule, name)
        for rule in BOOKS
        for name in ("frp", "aluminium_5083", "steel_a", "plywood")
        if name in {"gerr": ["frp"], "dnv_2015": ["aluminium_5083", "steel_a"]}.get(rule, [name])
    ]
)


@given(
    BOOKS_AND_MATERIALS, st.floats(8, 22), st.floats(8, 32), st.booleans(), st.sampled_from(["chine", "round_bilge"])
)
def test_what_the_sizing_gives_passes_the_check_and_a_thinner_plate_does_not(choice, length_m, speed_kn, twin, kind):
    hull = {
        "kind": kind,
        "length_m": length_m,
        "beam_m": length_m / (8 if twin else 3.5),
        "depth_m": 0.9 + 0.07 * length_m,
    }
    hull = {"kind": "catamaran", "demihull": hull, "centreline_spacing_m": 0.28 * length_m} if twin else hull
    request = {
        "hull": hull,
        "rule": choice[0],
        "material": choice[1],
        "mass_t": 0.005 * length_m**3,
        "speed_kn": speed_kn,
    }
    request |= {"wave_height_m": 0.5, "cross_beam_material": "aluminium_6061"}
    sized = calc("structure/scantlings", **request)
    stated = {
        role: {m.area: m.profile for m in sized.members if m.role == role}
        for role in ("stringers", "frames", "girders")
    }
    stated["plating_mm"] = {m.area: m.thickness_mm for m in sized.members if m.role == "plating"}
    checked = calc(
        "structure/scantlings", **request, **stated, cross_beam=sized.cross_structure and sized.cross_structure.profile
    )
    assert [check for check in checked.checks if check.status != "pass"] == []
    assert checked.checks == sized.checks
    assert {member.origin for member in checked.members} == {"stated"}
    side = next(m for m in sized.members if m.area == "side_fore")
    thin = calc("structure/scantlings", **request, plating_mm={"side_fore": 0.99 * side.required})
    assert [check.case for check in thin.checks if check.status == "fail"] == ["side fore plating"]


@pytest.mark.parametrize(("depth_m", "too_shallow"), [(1.0, True), (2.2, False)])
def test_plating_that_the_hull_girder_thickens_says_so(depth_m, too_shallow):
    hull = {"kind": "chine", "length_m": 16, "beam_m": 3.6, "depth_m": depth_m, "deadrise_mid_deg": 12}
    sized = calc("structure/scantlings", hull=hull, rule="abs_hsc", material="frp", mass_t=14, speed_kn=22)
    deck = next(m for m in sized.members if (m.area, m.role) == ("deck", "plating"))
    assert ("hull girder" in deck.clause) == too_shallow
    assert ("structure.shallow_girder" in {each.code for each in sized.warnings}) == too_shallow


@given(
    BOOKS_AND_MATERIALS,
    st.sampled_from(["bottom", "side", "deck", "wet_deck"]),
    st.floats(0, 1),
    st.floats(2000, 60_000),
)
def test_more_speed_or_a_wider_panel_never_thins_a_plate(choice, zone, x, mass_kg):
    material, book = material_named(MaterialChoice(rule=choice[0]), choice[1]), BOOKS[choice[0]]
    boat = Craft(14, 13, 3.8, 3.4, 3.3, 1.8, 0.7, mass_kg, 20, 16, 2.5)

    def needed(speed_kn, width_m):
        spot = Spot(zone, "plating", width_m, 1.2, x, 0.9, 70)
        return max(need.value for need in book.plating(replace(boat, speed_kn=speed_kn), spot, material))

    assert np.diff([needed(speed_kn, 0.4) for speed_kn in range(4, 50)]).min() >= 0
    assert np.diff([needed(20, width_m) for width_m in np.linspace(0.15, 0.9, 40)]).min() >= 0


def test_a_box_s_areas_and_midship_section_are_exact():
    found = calc("structure/scantlings", hull=BOX, mass_t=60, speed_kn=8, material="steel_a", stringer_spacing_m=2,
                 plating_mm={"bottom": 10, "side": 10, "deck": 10}, bulkheads_x_m=[10])  # fmt: skip
    areas = {
        zone: sum(m.extent for m in found.members if m.area.startswith(zone) and m.role == "plating")
        for zone in ("bottom", "side", "deck", "transom", "bulkhead")
    }
    assert areas == approx({"bottom": 80, "side": 80, "deck": 80, "transom": 16, "bulkhead": 8})
    inertia = 2 * 400 * 1**2 + 2 * 200 * 2**2 / 12
    assert (found.midship.neutral_axis_m, found.midship.inertia_cm2_m2, found.midship.modulus_cm2_m) == approx(
        (1, inertia, inertia)
    )


def test_a_box_with_a_load_amidships_sags_by_wl_over_8():
    loads = still_water(strips_of(hull_mesh(BoxHull(**BOX))), np.array([(40_000, 10, 20), (8000, 10, 0)]), 1025)
    assert min(loads.bending_n_m) == approx(-8000 * 9.81 * 20 / 8, rel=1e-3)
    assert max(loads.shear_n) == approx(8000 * 9.81 / 2 * 0.95, rel=1e-3)  # the last station short of the load


def test_an_uploaded_catamaran_is_built_as_the_described_one():
    twin = Catamaran(demihull=ChineHull(length_m=14, beam_m=1.6, depth_m=1.6), centreline_spacing_m=4)
    described, uploaded = (
        calc("structure/scantlings", hull=hull, mass_t=15, speed_kn=20) for hull in (twin, held(hull_mesh(twin)))
    )
    assert described == uploaded
    assert uploaded.cross_structure.length_m == approx(4)


def test_the_search_finds_the_least_mass_or_the_least_cost():
    request = {"hull": {"kind": "chine", "length_m": 14, "beam_m": 4, "depth_m": 2}, "mass_t": 14, "speed_kn": 28}
    usual, light, cheap = (
        calc("structure/scantlings", **request, material="aluminium_5083", optimise=goal)
        for goal in (None, "mass", "cost")
    )
    assert light.mass_kg == min(trial.mass_kg for trial in light.trials) <= usual.mass_kg
    assert (cheap.mass_kg > light.mass_kg, cheap.stringer_spacing_m > light.stringer_spacing_m) == (True, True)


@pytest.mark.parametrize(("rule", "subject"), [("abs_hsc", "speed"), ("iso_12215_2008", "length"), ("gerr", "length")])
def test_a_vessel_outside_the_scope_is_warned_about(rule, subject):
    found = calc("structure/scantlings", hull=BOX | {"length_m": 38, "depth_m": 4}, mass_t=90, speed_kn=8, rule=rule)
    assert [(each.code, each.subject) for each in found.warnings] == [("structure.scope", subject)]


@pytest.mark.parametrize("name", ["capibaribe-ferry", "manaus-catamaran", "aluminium-launch", "steel-tug"])
def test_the_bill_the_weight_list_and_the_hull_girder_agree(name):
    run = carena.run(example(name))
    lines, loads = run.bill_of_materials.all_lines(), run.structure.still_water
    assert sum(line.net_mass_kg for line in lines) == approx(1000 * run.mass.lightship.mass_t)
    assert all(line.quantity == approx(line.net_quantity * (1 + line.scrap)) for line in lines)
    assert any(line.name == run.particulars.engine_name for line in lines)
    assert run.mass.lightship.mass_t + run.mass.deadweight_t == approx(sum(group.mass_t for group in run.mass.groups))
    assert max(each.load.mass_t for each in run.stability.conditions) == approx(run.mass.full_load.mass_t)
    assert 1 <= run.structure.scantlings.design_mass_t / run.mass.full_load.mass_t < 1.07
    assert abs(loads.bending_n_m[-1]) + abs(loads.shear_n[-1]) < 1e-3 * max(map(abs, loads.bending_n_m))
    assert [check for check in run.structure.checks if check.status != "pass"] == []


def test_stated_weights_and_tanks_replace_the_estimates():
    hull = {"name": "hull as weighed", "group": "structure", "mass_kg": 2500, "lcg_m": 5.4, "vcg_m": 1.1}
    seats = {"name": "passenger seat", "mass_kg": 200, "lcg_m": 5, "vcg_m": 1.6}
    tank = {"name": "keel", "contents": "fuel", "density_kg_m3": 840, "x_m": [4, 5], "y_m": [-2, 2], "z_m": [0, 0.25]}
    run = carena.run(
        example(
            "aluminium-launch",
            weights=[hull, seats],
            structure={"stated_groups": ["structure"]},
            arrangement={"tanks": [tank]},
        )
    )
    items = [
        (item.name, item.origin) for item in run.mass.weights if item.group == "structure" or item.name == seats["name"]
    ]
    assert items == [("hull as weighed", "stated"), ("passenger seat", "stated")]
    assert run.stability.conditions[0].load.mass_t == approx(run.mass.full_load.mass_t)
    assert [check.case for check in run.structure.checks if check.status == "fail"] == ["fuel"]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"material": "aluminum"}, "aluminium_5083"),
        ({"material": "steel_a", "rule": "gerr"}, "FRP alone"),
        ({"bulkheads_x_m": [25]}, "outside the hull"),
        ({"frames": {"side": {"shape": "tee", "height_mm": 100, "thickness_mm": 5}}}, "width_mm"),
        (
            {"material": "a", "materials": [{"kind": "aluminium", "name": "a", "yield_mpa": 200, "tensile_mpa": 300}]},
            "Welding",
        ),
    ],
)
def test_bad_input_is_named(change, words):
    with pytest.raises(InputError, match=words):
        calc("structure/scantlings", hull=BOX, mass_t=40, speed_kn=10, **change)
