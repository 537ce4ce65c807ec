"""Compartments, tanks, trim and the datum of a whole design."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import TypeAdapter
from pytest import approx

import carena
from carena import calc
from carena.errors import InputError
from carena.geometry.boxes import shared
from carena.geometry.compartments import Division, divide
from carena.geometry.envelope import envelope_of
from carena.geometry.outlines import envelope
from carena.geometry.partitions import partitions_of
from carena.geometry.shapes import hull_mesh
from carena.kept_design import kept_design
from carena.models.compartments import BridgeDeck, Subdivision
from carena.models.hull import BoxHull, Hull
from carena.models.layout import Deckhouse, Tank
from carena_library.design_files import stated
from tests.meshes import held
from tests.references import hull_file
from tests.verdicts.boats import CATAMARAN, RIVER_BOAT, check, run, subjects
from validation.examples import example, merged

SIZES = {"length_m": 20, "beam_m": 5, "depth_m": 2.5}
HULLS = [{"kind": kind, **SIZES} for kind in ("box", "chine", "workboat")]
HULLS.append({"kind": "catamaran", "centreline_spacing_m": 3.4, "demihull": {**SIZES, "kind": "chine", "beam_m": 1.6}})
FUEL = {"name": "tank", "contents": "fuel", "density_kg_m3": 850}


def spans(low, high):
    return st.lists(st.integers(10 * low, 10 * high), min_size=2, max_size=2, unique=True).map(
        lambda pair: sorted(each / 10 for each in pair)
    )


X, Y, Z = spans(-1, 21), spans(-3, 3), spans(0, 3)
BOXES = st.fixed_dictionaries({"x_m": X, "y_m": Y, "z_m": Z})


@given(
    hull=st.sampled_from(HULLS),
    walls=st.lists(st.floats(1, 19), max_size=4),
    flats=st.lists(
        st.fixed_dictionaries({"z_m": st.floats(0.1, 2.4), "x_m": st.none() | X, "y_m": st.none() | Y}), max_size=2
    ),
    wings=st.lists(
        st.fixed_dictionaries({"y_m": st.floats(-2, 2), "x_m": st.none() | X, "z_m": st.none() | Z}), max_size=2
    ),
    rooms=st.lists(BOXES, max_size=2),
    tanks=st.lists(BOXES, max_size=3),
    floor_m=st.floats(1.5, 2.5),
)
def test_compartments_sum_to_the_envelope(hull, walls, flats, wings, rooms, tanks, floor_m):
    mesh = hull_mesh(TypeAdapter(Hull).validate_python(hull))
    house = Deckhouse(x_m=(4, 12), y_m=(-2, 2), z_m=(floor_m, 4.5), front_rake_deg=20, watertight=True)
    bridge = BridgeDeck(x_m=(0, 17), z_m=(2, 2.5)) if hull["kind"] == "catamaran" else None
    envelope = envelope_of(mesh, bridge, [house])
    parts = Subdivision(
        flats=flats, longitudinal_bulkheads=wings, compartments=[{"name": "room", **box} for box in rooms]
    )
    found = divide(envelope, Division(walls, parts, [Tank(**FUEL, **box) for box in tanks], [house]))
    assert sum(each.volume_m3 for each in found) == approx(envelope.body.volume_m3, rel=1e-7)
    assert envelope.body.volume_m3 > mesh.volume_m3
    assert len({each.id for each in found}) == len(found)
    in_hull = [box for each in found if each.within == "hull" for box in each.boxes]
    assert not any(shared(*pair) for pair in combinations(in_hull, 2))


def test_plating_that_two_partitions_share_is_counted_once():
    wing = Tank(**FUEL, x_m=(5, 8), y_m=(1.5, 2.5), z_m=(0.5, 2.5))
    division = Division([5], Subdivision(flats=[{"z_m": 0.5}]), [wing])
    found = partitions_of(hull_mesh(BoxHull(**SIZES)), division)
    areas = {
        kind: sum(each.area_m2 for each in found if each.kind == kind)
        for kind in ("flat", "transverse", "longitudinal")
    }
    assert areas == approx({"flat": 100, "transverse": 2, "longitudinal": 6})


def test_overlapping_tanks_hold_what_they_enclose():
    box, low = {"kind": "box", **SIZES}, {"y_m": [-2, 2], "z_m": [0, 1]}
    pair = [FUEL | low | {"x_m": x_m} for x_m in ([7, 11], [9, 13])]
    load = {"mass_t": 60, "lcg_m": 10, "vcg_m": 1.2}
    found = calc("stability/gz", hull=box, water={"density_kg_m3": 1025}, load=load, tanks=pair, heels_deg=[0])
    assert found.points[0].level_m == approx(0.7844, abs=1e-4)
    assert [each.code for each in found.warnings] == ["stability.tanks_overlap"]
    nested = [FUEL | low | {"x_m": [2, 10]}, FUEL | low | {"x_m": [4, 6], "y_m": [-1, 1]}]
    assert [each.capacity_m3 for each in calc("stability/tanks", hull=box, tanks=nested).tanks] == approx([28, 4])
    with pytest.raises(InputError, match="wholly in another tank"):
        run(RIVER_BOAT, arrangement={"tanks": [pair[0], pair[0]]})


@pytest.mark.parametrize(
    "design",
    [
        RIVER_BOAT,
        CATAMARAN,
        example("steel-tug"),
        merged(RIVER_BOAT, {"mission": {"endurance_h": 500, "passengers": 0}}),
    ],
)
def test_placed_tanks_can_be_built(design):
    found = carena.run(design)
    layout = found.mass.layout
    for tank in layout.tanks:
        sizes = sorted(high - low for low, high in (tank.x_m, tank.y_m, tank.z_m))
        assert sizes[0] > sizes[2] / 6
        assert not any(tank.x_m[0] + 1e-6 < x_m < tank.x_m[1] - 1e-6 for x_m in layout.bulkheads_x_m)
        assert not any(shared(tank, each) for each in layout.fixtures)
    for a, b in combinations(layout.tanks, 2):
        gap_m = max(max(p[0] - q[1], q[0] - p[1]) for p, q in ((a.x_m, b.x_m), (a.y_m, b.y_m), (a.z_m, b.z_m)))
        assert gap_m > (0.3 if (a.contents == "fresh_water") != (b.contents == "fresh_water") else 0) - 1e-6
    for liquid in found.propulsion.liquids:
        held_m3 = sum(
            t.capacity_m3
            for t, own in zip(found.stability.tanks, layout.tanks, strict=True)
            if own.contents == liquid.contents
        )
        assert held_m3 == approx(1.005 * liquid.volume_m3, rel=0.005)


@pytest.mark.parametrize("design", [RIVER_BOAT, CATAMARAN])
def test_carenas_own_layout_floats_level_or_a_little_by_the_stern(design):
    found = carena.run(design).particulars
    assert 0 <= found.trim_deg <= 1
    assert abs(found.list_deg) < 0.5


def test_one_stated_bulkhead_keeps_the_rest():
    found = run(RIVER_BOAT, arrangement={"extra_bulkheads_x_m": [12]})
    assert 12 in found.mass.layout.bulkheads_x_m
    assert len(found.mass.layout.bulkheads_x_m) >= 4
    assert subjects(found, "stability.no_collision_bulkhead") == []


def test_an_open_well_floods_at_its_edge():
    awning = {"name": "awning", "enclosed": False, "x_m": [0.5, 8], "y_m": [-2.0, 2.0], "z_m": [0.4, 2.5]}
    boat = merged(RIVER_BOAT, {"mission": {"speed_kn": 8, "passengers": 24}, "arrangement": {"deckhouses": [awning]}})
    boat["hull"] = {"kind": "chine", "length_m": 12, "beam_m": 4.4, "depth_m": 1.1}
    found, sealed = carena.run(boat), run(boat, arrangement={"openings": []})
    for each in (found, sealed):
        assert check(each, "flooding_angle", "full departure").actual < 20
        assert each.verdict == "fail"
    assert [each.use for each in found.mass.layout.compartments if each.name == "awning"] == ["well"]


def test_engines_that_are_too_tall_for_the_hull_fail():
    engine = {"name": "big", "power_kw": 200, "rated_rpm": 1800, "mass_kg": 9000, "fuel_g_kwh": 210}
    assert check(run(RIVER_BOAT, propulsion={"engine": engine, "shafts": 1}), "engine_headroom").status == "fail"
    assert check(carena.run(RIVER_BOAT), "engine_headroom").status == "pass"


@pytest.mark.parametrize(
    "design",
    [merged(RIVER_BOAT, {"mission": {"cargo_t": 5}}), merged(CATAMARAN, {"stability": {"damage": {"stages": []}}})],
)
def test_moving_the_hull_changes_no_check(design):
    mesh, by = hull_mesh(TypeAdapter(Hull).validate_python(design["hull"])), (-7.25, 3.5, -1.5)

    def moved(x_m, y_m, z_m):
        crane = {"name": "crane", "mass_kg": 400, "lcg_m": 9 + x_m, "tcg_m": 1.5 + y_m, "vcg_m": 3 + z_m}
        return carena.run(design | {"hull": held(mesh.moved(x_m, y_m, z_m)), "weights": [crane]})

    here, there = moved(0, 0, 0), moved(*by)
    assert {c.label: c.actual or 0 for c in there.checks} == approx(
        {c.label: c.actual or 0 for c in here.checks}, rel=1e-4, abs=1e-4
    )
    for name in ("draft_above_keel_m", "kg_m", "tcg_m", "list_deg", "gm_m"):
        assert getattr(there.particulars, name) == approx(getattr(here.particulars, name), abs=1e-4)
    assert there.particulars.draft_m == approx(here.particulars.draft_m - 1.5, abs=1e-4)
    assert here.particulars.list_deg < 0 < here.particulars.tcg_m


def test_the_limiting_kg_is_also_given_above_the_keel():
    mesh = hull_mesh(BoxHull(**SIZES))
    here, there = (
        calc("stability/limiting-kg", hull=held(mesh.moved(z_m=z_m)), displacements_t=[100]) for z_m in (0, 2)
    )
    assert there.limits[0].kg_above_keel_m == approx(here.limits[0].kg_m, abs=1e-3)
    assert "stability.keel_off_origin" in [each.code for each in there.warnings]


def test_a_list_is_warned_of():
    found = run(RIVER_BOAT, weights=[{"name": "crane", "mass_kg": 1500, "lcg_m": 9, "tcg_m": -2, "vcg_m": 3}])
    assert found.particulars.list_deg > 0.5
    assert "stability.list" in [each.code for each in found.warnings]


@pytest.mark.parametrize(
    "design",
    [
        RIVER_BOAT,
        merged(CATAMARAN, {"mission": {"service_area": "sheltered", "cargo_t": 1}}),
        *map(example, ("aluminium-launch", "steel-tug", "manaus-catamaran")),
    ],
)
def test_a_kept_layout_gives_the_same_result(design):
    first = carena.run(design)
    again = carena.run(stated(kept_design(first)))
    assert again.particulars.engine_name == first.particulars.engine_name
    before, after = ({name: v for name, v in run.particulars if isinstance(v, float | int)} for run in (first, again))
    assert after == approx(before, rel=2e-3, abs=5e-3)
    assert again.economics.build_cost == approx(first.economics.build_cost, rel=2e-3)
    assert {c.code for c in again.checks if c.status == "fail"} == {c.code for c in first.checks if c.status == "fail"}
    assert {each.code for each in again.warnings} <= {each.code for each in first.warnings}


def test_tanks_run_through_bulkheads_that_leave_no_berth():
    found = run(
        RIVER_BOAT, structure={"bulkheads_x_m": [2, 8, *(8 + n / 4 for n in range(1, 44))]}, mission={"endurance_h": 90}
    )
    assert {tank.contents for tank in found.mass.layout.tanks} == {"fuel", "fresh_water", "sewage"}


def abaft_the_stem(found):
    """The collision bulkhead, in rule lengths. The stem is found from the hull's keel line and the two drafts."""
    mesh, afloat = hull_mesh(found.design.hull), found.floating
    x_m = np.linspace(mesh.low[0], mesh.high[0], 2001)[1:-1]
    keel_m = envelope(mesh, x_m)[0][:, 2]
    wet = keel_m < np.interp(x_m, x_m[[0, -1]], [afloat.draft_aft_m, afloat.draft_fore_m])
    length_m = 0.96 * np.ptp(x_m[keel_m < mesh.low[2] + 0.85 * found.mass.depth_m])
    return (x_m[wet].max() - max(found.mass.layout.bulkheads_x_m)) / length_m


def test_the_collision_bulkhead_follows_a_raked_stem_that_trims_down():
    hull = {"kind": "mesh", "path": str(hull_file("planing25_half.stl")), "bow": "-x"}
    mission = {"vessel_type": "patrol", "service_area": "coastal", "speed_kn": 16, "passengers": 0}
    found = carena.run({"name": "patrol", "hull": hull, "mission": mission, "structure": CATAMARAN["structure"]})
    assert 0.05 < abaft_the_stem(found) < 0.13
    assert subjects(found, "stability.no_collision_bulkhead") == []


@pytest.mark.parametrize(("design", "book"), [(RIVER_BOAT, "imo_is_2008"), (CATAMARAN, "normam_area_1")])
def test_the_collision_bulkhead_keeps_a_stated_limit(design, book):
    found = run(design, stability={"rules": [book], "collision_bulkhead_max_ratio": 0.065})
    assert 0.05 < abaft_the_stem(found) < 0.065 < abaft_the_stem(carena.run(design))
    assert check(found, "collision_bulkhead_aft_limit").status == "pass"
