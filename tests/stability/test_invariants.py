import numpy as np
import pytest
import trimesh
from hypothesis import given
from hypothesis import strategies as st

from carena import calc
from carena.geometry.mesh import Mesh
from carena.geometry.shapes import hull_mesh
from carena.models.hull import ChineHull
from tests.meshes import held

LAUNCH = {"kind": "chine", "length_m": 12, "beam_m": 3.4, "depth_m": 1.7, "chine_flat_m": 0.1, "sheer_bow_m": 0.3}
BOX = {"kind": "box", "length_m": 40, "beam_m": 10, "depth_m": 10}
WATER = {"density_kg_m3": 1000}
HALF_DEEP = {"mass_t": 2000, "lcg_m": 20, "vcg_m": 3}
loads = st.fixed_dictionaries({"mass_t": st.floats(6, 20), "lcg_m": st.floats(4.4, 5.2), "vcg_m": st.floats(0.5, 1.3)})


def gz(hull, load, heels_deg, **more):
    result = calc("stability/gz", hull=hull, water=WATER, load=load, heels_deg=list(heels_deg), **more)
    return np.array([point.gz_m for point in result.points]), result


@given(loads, st.floats(-0.2, 0.2), st.floats(1, 179))
def test_mirror_symmetry(load, tcg_m, heel_deg):
    one, other = (gz(LAUNCH, load | {"tcg_m": sign * tcg_m}, [sign * heel_deg])[0] for sign in (1, -1))
    assert one == pytest.approx(-other, abs=1e-8)


@given(loads)
def test_the_slope_of_gz_is_gm(load):
    levers_m, result = gz(LAUNCH, load, [0, 0.001], fixed_trim_deg=0)
    (row,) = calc("stability/hydrostatics", hull=LAUNCH, drafts_m=[result.points[0].level_m]).rows
    assert levers_m[1] / np.radians(0.001) == pytest.approx(row.kmt_m - load["vcg_m"], abs=1e-4)


@given(loads)
def test_the_area_under_gz_is_the_rise_of_g_over_b(load):
    heels_deg = np.linspace(0, 40, 401).tolist()
    levers_m, result = gz(LAUNCH, load, heels_deg, properties=True)
    assert result.properties.area_to_40_m_rad == pytest.approx(np.trapezoid(levers_m, np.radians(heels_deg)), abs=1e-5)


def test_neither_a_finer_mesh_nor_the_order_of_heels_changes_anything():
    mesh, load = hull_mesh(ChineHull(**LAUNCH)), {"mass_t": 12, "lcg_m": 4.8, "vcg_m": 1}
    finer = held(Mesh(*trimesh.remesh.subdivide(mesh.vertices, mesh.faces)))
    coarse, fine = (
        gz(LAUNCH, load, [-30, 10, 90, 170], properties=True),
        gz(finer, load, [170, 10, -30, 90], properties=True),
    )
    assert fine[0][[2, 1, 3, 0]] == pytest.approx(coarse[0], abs=1e-8)
    assert dict(fine[1].properties) == pytest.approx(dict(coarse[1].properties), abs=1e-5)


def test_waterlines_along_the_bottom_and_the_deck_are_no_special_case():
    rows = calc("stability/hydrostatics", hull=BOX, drafts_m=[0, 10]).rows
    assert [row.volume_m3 for row in rows] == pytest.approx([0, 4000], abs=1e-4)
    assert [row.waterplane_area_m2 for row in rows] == pytest.approx([400, 400])
    assert gz(BOX, HALF_DEEP, [45])[0] == pytest.approx(2 * np.sin(np.pi / 4))  # through two edges


def test_loll_list_and_flooding_follow_the_wall_sided_formula():
    bm_m, kb_m = 100 / 60, 2.5
    vent = [{"name": "vent", "x_m": 20, "y_m": -5, "z_m": 8}]
    lolling = gz(BOX, HALF_DEEP | {"vcg_m": kb_m + bm_m + 0.1}, [0], properties=True, openings=vent)[1].properties
    assert lolling.loll
    assert lolling.equilibrium_deg == pytest.approx(np.degrees(np.arctan(np.sqrt(0.2 / bm_m))), abs=1e-3)
    assert (lolling.flooding_deg, lolling.deck_immersion_deg) == pytest.approx(
        (np.degrees(np.arctan(0.6)), 45), abs=1e-3
    )
    tcg_m = 0.2 * (kb_m + bm_m - 3 + bm_m * 0.2**2 / 2)
    listing = gz(BOX, HALF_DEEP | {"tcg_m": tcg_m}, [0], properties=True)[1].properties
    assert (listing.side, listing.equilibrium_deg) == ("port", pytest.approx(np.degrees(np.arctan(0.2)), abs=1e-3))


@pytest.mark.parametrize("free_surface", ["moving", "rule"])
def test_a_slack_tank_costs_its_free_surface(free_surface):
    tank = {"name": "t", "contents": "ballast", "density_kg_m3": 1000, "fill": 0.5}
    tank |= {"x_m": [15, 25], "y_m": [-9, 9], "z_m": [-1, 4]}  # the hull trims it to 10 × 10 × 4
    (with_tank,), _ = gz(BOX, {"mass_t": 1800, "lcg_m": 20, "vcg_m": 3}, [15], tanks=[tank], free_surface=free_surface)
    (solid,), _ = gz(BOX, HALF_DEEP | {"vcg_m": 2.8}, [15])
    phi = np.radians(15)
    assert solid - with_tank == pytest.approx(10**4 / 12 / 2000 * np.sin(phi) * (1 + np.tan(phi) ** 2 / 2), abs=1e-8)
    (table,) = calc("stability/tanks", hull=BOX, tanks=[tank], fills=[0.5]).tanks
    assert (table.capacity_m3, table.soundings[0].vcg_m) == pytest.approx((400, 1))


def test_overlapping_flooded_spaces_count_once():
    spaces = [{"x_m": x_m, "y_m": [-5, 0], "z_m": [0, 10]} for x_m in ([16, 22], [18, 24], [16, 24])]
    assert gz(BOX, HALF_DEEP, [10], flooded=spaces[:2])[0] == pytest.approx(
        gz(BOX, HALF_DEEP, [10], flooded=spaces[2:])[0]
    )


def test_cross_curves_are_gz_from_the_keel():
    (curve,) = calc("stability/cross-curves", hull=BOX, water=WATER, displacements_t=[2000], heels_deg=[30]).curves
    assert curve.kn_m == pytest.approx(gz(BOX, HALF_DEEP, [30])[0] + 1.5)
