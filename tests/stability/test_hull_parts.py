"""What a hull's file held besides the hull is read by every discipline."""

import math

from pydantic import TypeAdapter
from pytest import approx

from carena import calc
from carena.geometry.mesh import Mesh
from carena.geometry.shapes import hull_mesh
from carena.models.hull import BoxHull, Hull
from carena.models.hull_parts import HullParts
from tests.meshes import held
from tests.verdicts.boats import RIVER_BOAT, run

BOX = hull_mesh(BoxHull(length_m=20, beam_m=6, depth_m=2))
CABIN = {"x_m": [4, 14], "y_m": [-2.2, 2.2], "z_m": [2, 4.2]}
SHIP = {"water": {"density_kg_m3": 1000}, "weights": [{"name": "all", "mass_kg": 120e3, "lcg_m": 10, "vcg_m": 1.5}]}


def box_with(**parts):
    return held(Mesh(BOX.vertices, BOX.faces, HullParts(**parts)))


def test_a_hull_with_no_parts_keeps_its_stored_form():
    assert BOX.to_bytes().startswith(b"CARENAM1")


def test_superstructure_gives_windage_and_tonnage_and_no_buoyancy():
    bare, housed = box_with(), box_with(superstructure=[CABIN], bulwarks=[{"x_m": [14, 20]}])
    before, after = (calc("stability/criteria", hull=hull, **SHIP).conditions[0] for hull in (bare, housed))
    assert after.gz_m == before.gz_m
    assert after.windage_area_m2 - before.windage_area_m2 == approx(22 + 6)
    assert calc("stability/tonnage", hull=housed).enclosed_volume_m3 == approx(240 + 22 * 4.4)


def test_a_gunwale_is_the_flooding_edge():
    hull, expected_deg = (
        box_with(flooding_edge=[{"x_m": 10, "y_m": y_m, "z_m": 2} for y_m in (3, -3)]),
        math.degrees(math.atan(1 / 3)),
    )
    assert calc("stability/criteria", hull=hull, **SHIP).conditions[0].properties.flooding_deg == approx(
        expected_deg, abs=1e-3
    )
    load = {"mass_t": 120, "lcg_m": 10, "vcg_m": 1.5}
    curve = calc("stability/gz", hull=hull, water=SHIP["water"], load=load, heels_deg=[0], properties=True)
    assert curve.properties.flooding_deg == approx(expected_deg, abs=1e-3)


def test_a_design_uses_the_files_cabin_and_adds_no_second():
    found = run(RIVER_BOAT | {"hull": box_with(superstructure=[CABIN]), "mission": {"speed_kn": 5, "passengers": 20}})
    assert [(house.x_m, house.z_m) for house in found.mass.layout.deckhouses] == [((4, 14), (2, 4.2))]
    assert found.structure.arrangement.capacity >= 20


def test_parts_follow_a_hull_that_is_scaled_or_doubled():
    one = box_with(superstructure=[CABIN], flooding_edge=[{"x_m": 10, "y_m": 3, "z_m": 2}])
    twin = {
        "kind": "catamaran",
        "centreline_spacing_m": 10,
        "demihull": {"kind": "scaled", "base": one, "length_m": 30},
    }
    parts = hull_mesh(TypeAdapter(Hull).validate_python(twin)).parts
    assert [(each.x_m, each.y_m) for each in parts.flooding_edge] == [(15, 8), (15, -8)]
    assert [house.x_m + house.y_m for house in parts.superstructure] == [
        approx((6, 21, 2.8, 7.2)),
        approx((6, 21, -7.2, -2.8)),
    ]
