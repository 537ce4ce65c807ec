"""The `auto` method: its tank scores, and that it moves by degrees with the hull."""

import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import TypeAdapter
from pytest import approx

from carena import calc
from carena.constants import KNOT_M_S
from carena.errors import InputError
from carena.geometry.mesh import Mesh
from carena.geometry.shapes import hull_mesh
from carena.models.hull import BoxHull, Hull
from carena.models.resistance.curve import CurveRequest
from carena_resistance import unified
from carena_resistance.craft import craft_of
from carena_resistance.fitted import constants
from tests.meshes import held
from tests.references import hull_file
from validation import resistance_fit, tanks

MOST_RMS = {
    "Southampton monohulls": 0.060,
    "Southampton catamarans": 0.072,
    "Wigley monohull, fixed": 0.039,
    "Wigley catamarans, fixed": 0.072,
    "DTMB 5415": 0.053,
    "Planing model, 18°": 0.094,
    "Planing model, 18°, below the hump": 0.20,
    "Delft yacht series": 0.13,
    "Athena": 0.07,
    "Cargo ships": 0.10,
    "Delft 372 catamaran": 0.05,
}
KINDS = st.sampled_from(["chine", "round_bilge", "fair_chine", "fair_round_bilge"])


@pytest.fixture(scope="module")
def tests():
    return tanks.every_test()


@pytest.mark.parametrize("family", MOST_RMS)
def test_towing_tanks(tests, family):
    if not (own := [tanks.from_usual_speed(test) for test in tests if test.family == family]):
        hull_file("dtmb5415.stl")
    found = [calc("resistance/curve", **test.request).points for test in own]
    errors = [
        [point.total_n for point in points] / test.measured_n - 1 for test, points in zip(own, found, strict=True)
    ]
    assert np.sqrt(np.nanmean(np.concatenate(errors) ** 2)) <= MOST_RMS[family]


def test_the_band_holds_for_families_left_out_and_the_constants_are_current(tests):
    hull_file("dtmb5415.stl")
    blocks, scores = resistance_fit.score(resistance_fit.runs_of(tests))
    assert scores.inside.mean() >= 0.85
    assert np.median(scores.half_widths) < 0.25
    for name, values in (blocks | resistance_fit.fit_attitude(tests)[0]).items():
        assert constants(name) == approx(values, abs=0.01), "run python -m validation.resistance_fit"


def test_delft_372_sinks_as_measured(tests):
    (test,) = (test for test in tests if test.hull == "Delft 372")
    point = calc("resistance/curve", **test.request).points[6]
    assert point.sinkage_m == approx(0.0152, rel=0.25)


def test_wash_is_near_the_cuts_of_dtmb_5415():
    hull_file("dtmb5415.stl")
    assert np.mean([found / measured for _, measured, found in tanks.wave_heights()]) == approx(1, abs=0.35)


def mesh_of(hull):
    return hull_mesh(TypeAdapter(Hull).validate_python(hull))


def total_n(hull, froude, mass_t=15.0, **more):
    """At level trim, on 15 m."""
    level = {"mass_t": mass_t, "lcg_m": 0, "vcg_m": 1}
    (point,) = calc("stability/gz", hull=hull, load=level, heels_deg=[0], fixed_trim_deg=0).points
    load, speed_kn = level | {"lcg_m": point.buoyancy_centre_m[0]}, froude * (9.81 * 15) ** 0.5 / KNOT_M_S
    return calc("resistance/curve", hull=hull, load=load, speeds_kn=[speed_kn], **more).points[0].total_n


def boat(kind, ratio, **more):
    """A round bilge's keel rises by a share of its draft, so that widening does not lift its transom clear."""
    more |= {"keel_rise_ratio": 0.03 * ratio} if "round_bilge" in kind else {}
    return {"kind": kind, "length_m": 15, "beam_m": 15 / ratio, "depth_m": 2.2, **more}


@given(kind=KINDS, ratio=st.floats(3.25, 8), froude=st.floats(0.25, 1.3))
def test_a_small_step_in_beam_is_a_small_step_in_resistance(kind, ratio, froude):
    assert total_n(boat(kind, ratio + 0.25), froude) == approx(total_n(boat(kind, ratio), froude), rel=0.06)


@given(kind=KINDS, ratio=st.floats(4.5, 8), froude=st.floats(0.25, 0.5), mass_t=st.floats(10, 24))
def test_widening_saves_little_below_planing_even_where_it_lifts_the_transom(kind, ratio, froude, mass_t):
    wide, narrow = (
        {"kind": kind, "length_m": 15, "beam_m": 15 / each, "depth_m": 2.2} for each in (ratio - 1.5, ratio)
    )
    assert total_n(wide, froude, mass_t) > 0.88 * total_n(narrow, froude, mass_t)


@given(kind=KINDS, ratio=st.floats(3, 8), froude=st.floats(0.25, 1.3), change=st.sampled_from(["rake", "deck", "mesh"]))
def test_a_rake_a_higher_deck_or_a_finer_mesh_changes_little(kind, ratio, froude, change):
    mesh = mesh_of(boat(kind, ratio))
    (x, y, z), faces = mesh.vertices.T, mesh.faces
    if change == "rake":
        x = x - np.tan(np.radians(7)) * (z - 0.3) * np.clip(1 - x / 3, 0, 1)
    elif change == "deck":
        z = z + np.maximum(z - 1.9, 0)
    vertices = np.column_stack([x, y, z])
    if change == "mesh":
        hubs = len(vertices) + np.arange(len(faces))
        vertices = np.vstack([vertices, mesh.triangles.mean(axis=1)])
        faces = np.vstack([np.column_stack([faces[:, i], faces[:, (i + 1) % 3], hubs]) for i in range(3)])
    assert total_n(held(Mesh(vertices, faces)), froude) == approx(total_n(held(mesh), froude), rel=0.04)


def fault(name):
    return calc("resistance/curve", **json.loads((Path(__file__).parent / "data" / f"{name}.json").read_text()))


@pytest.mark.parametrize(
    ("first", "second", "tolerance"),
    [
        ("beam_2.6", "beam_3.4", 0.1),
        ("river_beam_2.4", "river_beam_3.6", 0.1),
        ("vee_straight", "vee_convex", 0.03),
        ("deck_low", "deck_high", 0.04),
        ("vee_straight", "vee_with_skeg", 0.02),
    ],
)
def test_hulls_that_differ_little_have_much_the_same_bare_resistance(first, second, tolerance):
    a, b = ([point.total_n - point.appendage_n for point in fault(name).points] for name in (first, second))
    assert b == approx(a, rel=tolerance)


def test_a_beamy_hull_has_its_critical_hump():
    at_critical = 0.98 * (2 / 15) ** 0.5
    assert total_n(boat("round_bilge", 3.5), at_critical, water={"depth_m": 2}) > 2 * total_n(
        boat("round_bilge", 3.5), at_critical
    )


def test_rudders_behind_the_transom_do_not_hide_it():
    bare = mesh_of(boat("chine", 4))
    rudder = hull_mesh(BoxHull(length_m=0.4, beam_m=0.04, depth_m=1)).moved(-0.5, 0.8, -0.2)
    with_rudders = bare.joined(rudder).joined(rudder.mirrored())
    before, after = (
        craft_of(CurveRequest(hull=held(each), draft_m=0.6, speeds_kn=[8])) for each in (bare, with_rudders)
    )
    assert approx((before.A_T, before.L, before.S), rel=0.01) == (after.A_T, after.L, after.S)
    assert after.fins_m2 - before.fins_m2 == approx(4 * 0.4 * 0.8, rel=0.2)


def test_three_hulls_are_refused_by_name():
    one = hull_mesh(BoxHull(length_m=14, beam_m=1, depth_m=1.5))
    three = held(one.joined(one.moved(y_m=4)).joined(one.moved(y_m=-4)))
    with pytest.raises(InputError, match="trimaran"):
        calc("resistance/curve", hull=three, draft_m=0.6, speeds_kn=[8])
    with pytest.raises(InputError, match="trimaran"):
        calc("structure/scantlings", hull=three, mass_t=20, speed_kn=8)


def test_a_hull_made_from_particulars_has_them():
    stated = {"length_m": 20, "beam_m": 5, "draft_m": 1.4, "volume_m3": 70, "lcb_m": 9.4, "transom_area_m2": 1}
    sheet = craft_of(CurveRequest(particulars=stated | {"waterplane_coefficient": 0.75}, speeds_kn=[8])).offsets.at_rest
    areas_m2 = sheet.breadths_m @ np.diff(sheet.edges_m)
    found = np.trapezoid(areas_m2, sheet.x_m), np.average(sheet.x_m, weights=areas_m2), areas_m2[0]
    assert (*found, np.trapezoid(sheet.breadths_m[:, -1], sheet.x_m)) == approx((70, 9.4, 1, 75), rel=0.02)


def test_the_band_widens_and_warns_off_the_tested_ground():
    def band(hull):
        result = calc("resistance/curve", hull=hull, draft_m=0.8, speeds_kn=[9])
        return result.points[0].band_n[1] / result.points[0].total_n, [each.subject for each in result.warnings]

    (usual, unwarned), (wide, warned) = band(boat("round_bilge", 5)), band(boat("round_bilge", 1.8))
    assert wide > usual + 0.1
    assert (unwarned, "unified: L/B" in warned) == ([], True)


def test_a_light_fast_boat_is_off_the_porpoising_chart():
    light = {"length_m": 8, "beam_m": 2.2, "draft_m": 0.28, "volume_m3": 1.9, "lcb_m": 2.8, "deadrise_deg": 15}
    warnings = calc("resistance/curve", particulars=light, speeds_kn=[45]).warnings
    assert "resistance.porpoising_not_assessed" in [each.code for each in warnings]


@pytest.mark.parametrize(("froude", "measured"), [(0.19, 0.50), (0.23, 0.355), (0.29, 0.128), (0.42, 0.003)])
def test_a_waterjets_thrust_deduction_follows_marins_catamaran(froude, measured):
    speed_kn = froude * (9.81 * 30) ** 0.5 / KNOT_M_S
    drag = [{"speed_kn": share * speed_kn, "total_n": 8000 * share**2} for share in (0.5, 1, 1.5)]
    boat = {"length_m": 30, "beam_m": 3, "draft_m": 1, "block_coefficient": 0.5}
    found = calc("propulsion/match", drive="waterjet", boat=boat, resistance=drag, service_speed_kn=speed_kn)
    assert found.thrust_deduction == approx(measured, abs=0.04)


def test_no_tank_test_reaches_the_ceiling_of_the_wave_factor(tests):
    for run in resistance_fit.runs_of(tests):
        factor = np.exp(run.terms.waves.columns @ constants("resistance")[unified.WAVES :])
        ceiling = np.interp(run.test.froude, unified.CEILING_FROUDE, unified.CEILING)
        assert (factor < ceiling)[run.terms.lift_share < 1].all(), run.test.hull


def test_a_slow_catamaran_with_deep_transoms_makes_less_wave_than_thin_ship_theory():
    demihull = {"kind": "chine", "length_m": 14, "beam_m": 1.5, "depth_m": 1.8}
    hull = {"kind": "catamaran", "centreline_spacing_m": 3.6, "demihull": demihull}
    points = calc("resistance/curve", hull=hull, draft_m=0.7, speeds_kn=[4.5, 5.5, 6.5, 7.5]).points
    assert all(-point.wave_correction_n > 0.3 * point.wave_n for point in points)


@pytest.mark.parametrize("spacing_m", [None, 7.4])
def test_a_slow_barges_resistance_rises_with_its_speed_and_keeps_theorys_mean(spacing_m, monkeypatch):
    box = {"kind": "box", "length_m": 30, "beam_m": 3.2, "depth_m": 3}
    hull = {"kind": "catamaran", "demihull": box, "centreline_spacing_m": spacing_m} if spacing_m else box
    speeds_kn = np.linspace(0.1, 0.22, 120) * (9.81 * 30) ** 0.5 / KNOT_M_S

    def totals_n():
        points = calc("resistance/curve", hull=hull, draft_m=0.5, speeds_kn=speeds_kn.tolist()).points
        return np.array([point.total_n for point in points])

    averaged_n = totals_n()
    monkeypatch.setattr(unified, "BLUFF_C_P", (2, 3))
    plain_n = totals_n()
    assert (np.diff(averaged_n) > 0).all() and (np.diff(plain_n) < 0).any()
    assert np.mean(averaged_n / speeds_kn**2) == approx(np.mean(plain_n / speeds_kn**2), rel=0.02)
