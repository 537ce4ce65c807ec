import random
import re

import numpy as np
import pytest
from pydantic import TypeAdapter

from carena import calc
from carena.errors import InputError
from carena.geometry.outlines import section, station
from carena.geometry.shapes import bare_mesh, hull_mesh
from carena.models.hull import Hull

# Length, beam, depth and draft.
CRAFT = {
    "water taxi": ({"kind": "fair_chine"}, 9, 2.9, 1.35, 0.48),
    "patrol boat": ({"kind": "fair_round_bilge"}, 30, 6.5, 2.8, 1.3),
    "catamaran": ({"kind": "demihull"}, 30, 2.7, 3, 1.25),
    "tug": ({"kind": "workboat"}, 24, 8.5, 4, 3),
    "river ferry": ({"kind": "workboat", "fullness": 0.5}, 35, 9, 2.8, 1.7),
    "car ferry": ({"kind": "workboat", "fullness": 1}, 45, 12, 2.8, 1.6),
}
each_craft = pytest.mark.parametrize("name", CRAFT)
model = TypeAdapter(Hull).validate_python


def described(name, **changes):
    own, length_m, beam_m, depth_m, _ = CRAFT[name]
    return own | {"length_m": length_m, "beam_m": beam_m, "depth_m": depth_m} | changes


def afloat(hull, draft_m):
    return calc("stability/hydrostatics", hull=hull, drafts_m=[draft_m]).rows[0]


def random_hull(chance):
    """Any size, with about half of the shape fields stated anywhere in their range, ends included."""
    length_m = chance.uniform(5, 80)
    hull = {"kind": chance.choice(["fair_chine", "fair_round_bilge", "demihull", "workboat"]), "length_m": length_m}
    hull |= {"beam_m": length_m / chance.uniform(2.5, 12), "depth_m": length_m / chance.uniform(5, 16)}
    for name, field in type(model(hull)).model_json_schema()["properties"].items():
        limits = field.get("anyOf", [field])[0]
        if "minimum" in limits and name != "lcb_m" and chance.random() < 0.5:
            low, high = limits["minimum"], hull["depth_m"] / 2 if "sheer" in name else limits["maximum"]
            hull[name] = chance.choice([low, high, chance.uniform(low, high), chance.uniform(low, high)])
    return hull


def crosses_itself(cut):
    start, along = cut[:, 0], cut[:, 1] - cut[:, 0]
    left = [
        along[:, None, 0] * (cut[None, :, end, 1] - start[:, None, 1])
        - along[:, None, 1] * (cut[None, :, end, 0] - start[:, None, 0])
        for end in (0, 1)
    ]
    straddles = (np.minimum(*left) < -1e-10) & (np.maximum(*left) > 1e-10)
    return (straddles & straddles.T).any()


def test_any_hull_is_a_closed_symmetric_solid_of_its_stated_size():
    chance, refusals = random.Random(1), []
    for _ in range(200):
        hull = model(random_hull(chance))
        try:
            meshes = hull_mesh(hull), bare_mesh(hull)
        except InputError as error:
            refusals.append(str(error))
            continue
        for mesh in meshes:
            edges = np.stack([mesh.faces, np.roll(mesh.faces, 1, axis=1)], axis=-1).reshape(-1, 2)
            forth, back = np.sort(edges @ [1, 10**6]), np.sort(edges @ [10**6, 1])
            assert np.array_equal(forth, back), hull
            assert np.diff(forth).all(), hull
            assert 1500 <= len(mesh.faces) <= 3000
            assert np.linalg.norm(mesh.area_vectors, axis=1).min() > 0, hull
            assert {*map(tuple, mesh.vertices)} == {*map(tuple, mesh.vertices * [1, -1, 1])}
            assert mesh.low == pytest.approx([0, -hull.beam_m / 2, 0], abs=1e-9), hull
            assert mesh.high[:2] == pytest.approx([hull.length_m, hull.beam_m / 2]), hull
            assert 0.2 < mesh.volume_m3 / mesh.extents.prod() * mesh.high[2] / hull.depth_m < 1.3
        amidships = station(meshes[0], hull.length_m / 2)[:, :, 1].max()
        assert amidships == pytest.approx(hull.depth_m, rel=3e-3), hull
        for share in (0.02, 0.15, 0.3, 0.7, 0.85, 0.93, 0.98):
            assert not crosses_itself(station(meshes[0], share * hull.length_m)), hull
    assert len(refusals) < 50
    assert all("bottom rises to its deck" in each or "raked ends" in each for each in refusals)


@pytest.mark.parametrize("kind", ["fair_chine", "fair_round_bilge", "demihull", "workboat"])
@pytest.mark.parametrize(("beam_m", "depth_m"), [(1, 3), (10, 0.6), (10, 6), (1, 0.5)])
def test_three_dimensions_are_enough(kind, beam_m, depth_m):
    assert hull_mesh(model({"kind": kind, "length_m": 20, "beam_m": beam_m, "depth_m": depth_m})).volume_m3 > 0


@each_craft
def test_targets_are_met_as_the_hydrostatics_measure_them(name):
    chance, draft_m = random.Random(name), CRAFT[name][-1]
    usual = afloat(described(name), draft_m)
    for stated in range(1, 8):
        change = chance.uniform(-0.03, 0.03)
        every = {
            "displacement_m3": usual.volume_m3 * (1 + change + chance.uniform(-0.03, 0.005)),
            "prismatic_coefficient": usual.prismatic_coefficient * (1 + change),
            "lcb_m": usual.lcb_m * chance.uniform(0.98, 1.02),
        }
        targets = {key: value for bit, (key, value) in enumerate(every.items()) if stated >> bit & 1}
        row = afloat(described(name, draft_m=draft_m, **targets), draft_m)
        found = dict(zip(every, (row.volume_m3, row.prismatic_coefficient, row.lcb_m), strict=True))
        assert {key: found[key] for key in targets} == pytest.approx(targets, rel=1e-4)


@each_craft
@pytest.mark.parametrize(
    ("target", "value"), [("displacement_m3", 5000), ("prismatic_coefficient", 0.31), ("lcb_m", 1)]
)
def test_a_target_out_of_reach_is_told_a_range_that_can_be_reached(name, target, value):
    hull = described(name, draft_m=CRAFT[name][-1])
    with pytest.raises(InputError, match=target) as refusal:
        hull_mesh(model(hull | {target: value}))
    low, high = map(float, re.search(r"reaches ([\d.]+) to ([\d.]+\d)", str(refusal.value)).groups())
    for share in (0.03, 0.3, 0.7, 0.97):
        assert hull_mesh(model(hull | {target: low + share * (high - low)})).volume_m3 > 0


def test_the_demihull_reaches_the_southampton_model_5b():
    """Molland, Wellicome & Couser (1994): L/B 11, B/T 2, C_B 0.397, C_P 0.693, LCB 6.4 % aft, S 0.276 m²."""
    beam_m = 1.6 / 11
    hull = {"kind": "demihull", "length_m": 1.6, "beam_m": 1.3 * beam_m, "depth_m": beam_m, "stem_rake_deg": 0}
    hull |= {"draft_m": beam_m / 2, "displacement_m3": (1.6 / 8.5) ** 3, "prismatic_coefficient": 0.693}
    row = afloat(hull | {"lcb_m": 0.436 * 1.6}, beam_m / 2)
    assert row.block_coefficient == pytest.approx(0.397, rel=0.05)
    assert row.wetted_area_m2 == pytest.approx(0.276, rel=0.05)


@pytest.mark.parametrize(
    ("name", "low", "high"),
    [
        ("water taxi", 0.4, 0.52),
        ("patrol boat", 0.39, 0.47),
        ("catamaran", 0.39, 0.5),
        ("tug", 0.5, 0.6),
        ("car ferry", 0.8, 0.9),
    ],
)
def test_the_usual_block_coefficient_is_that_of_the_type(name, low, high):
    assert low < afloat(described(name), CRAFT[name][-1]).block_coefficient < high


def bends(x, y):
    """The signs of the curvature in turn, with stretches that are straight to the eye left out."""
    second = np.diff(np.interp(np.linspace(x[0], x[-1], 17), x, y), 2) / y.max()
    signs = "".join("+" if each > 0 else "-" for each in second if abs(each) > 0.004)
    return re.sub(r"(.)\1+", r"\1", signs)


@each_craft
@pytest.mark.parametrize("fuller", [0.9, 1, 1.06])
def test_waterlines_and_sectional_areas_are_hollow_only_at_their_ends(name, fuller):
    *_, length_m, _, depth_m, draft_m = CRAFT[name]
    hull = described(name, draft_m=draft_m, displacement_m3=fuller * afloat(described(name), draft_m).volume_m3)
    sections = calc("stability/hydrostatics", hull=hull, drafts_m=[draft_m], stations=81).sections
    x_m, areas_m2 = np.array([(each.x_m, each.areas_m2[0]) for each in sections if each.x_m > 0.04 * length_m]).T
    assert bends(x_m, areas_m2) in ("-", "-+", "+-", "+-+")
    for z_m in (draft_m, (draft_m + depth_m) / 2, 0.99 * depth_m):
        points = section(bare_mesh(model(hull)).triangles, np.array([0.0, 0, 1]), z_m).reshape(-1, 3)
        points = points[(points[:, 1] > 0) & (points[:, 0] > 0.06 * length_m) & (points[:, 0] < 0.97 * length_m)]
        assert bends(*points[np.argsort(points[:, 0]), :2].T) in ("-", "-+")


@each_craft
def test_the_shape_follows_its_targets_without_a_jump(name):
    draft_m = CRAFT[name][-1]
    volumes_m3 = afloat(described(name), draft_m).volume_m3 * np.linspace(0.92, 1.06, 29)
    meshes = [hull_mesh(model(described(name, draft_m=draft_m, displacement_m3=float(v)))) for v in volumes_m3]
    steps = np.diff([mesh.volume_m3 for mesh in meshes])
    assert 0.5 * np.median(steps) < steps.min() <= steps.max() < 2 * np.median(steps)


@each_craft
def test_a_house_can_stand_on_the_middle_of_the_deck(name):
    mesh, (*_, length_m, _, depth_m, _) = hull_mesh(model(described(name))), CRAFT[name]
    for share in (0.2, 0.8):
        assert station(mesh, share * length_m)[:, :, 1].max() - depth_m < 0.01 * length_m


def test_a_stated_deadrise_is_kept_while_a_target_is_met():
    hull = described("water taxi", deadrise_mid_deg=20, deadrise_transom_deg=20, bottom_camber_ratio=0)
    mesh = bare_mesh(model(hull | {"draft_m": 0.48, "displacement_m3": 4.2}))
    for x_m in (0.5, 2.5, 4.4):
        along = np.diff(station(mesh, x_m), axis=1)[:, 0]
        lowest = station(mesh, x_m)[:, :, 1].mean(axis=1).argsort()[:8]
        assert np.degrees(np.arctan2(*abs(along[lowest]).sum(axis=0)[::-1])) == pytest.approx(20, abs=0.3)


def test_a_skeg_is_an_appendage_to_resistance():
    with_skeg, without = (
        calc("resistance/curve", hull=described("tug", skeg=skeg), draft_m=3, speeds_kn=[10]) for skeg in (True, False)
    )
    assert with_skeg.points[0].appendage_n > without.points[0].appendage_n == 0
    assert with_skeg.points[0].total_n - with_skeg.points[0].appendage_n == pytest.approx(without.points[0].total_n)


@pytest.mark.parametrize(("name", "planes"), [("water taxi", True), ("patrol boat", False)])
@pytest.mark.parametrize("camber", [0, 0.03])
def test_only_the_chine_hull_planes(name, planes, camber):
    hull = described(name, bottom_camber_ratio=camber) if planes else described(name)
    curve = calc("resistance/curve", hull=hull, draft_m=CRAFT[name][-1], speeds_kn=[28], planing={"hump_factor": 1})
    assert all(each.subject != "planing.hump_factor" for each in curve.warnings) == planes


@each_craft
def test_a_fair_hull_can_be_scaled_and_doubled(name):
    one = model(described(name))
    twin = model(
        {
            "kind": "catamaran",
            "centreline_spacing_m": 20,
            "demihull": {"kind": "scaled", "base": described(name), "length_m": 2 * one.length_m},
        }
    )
    for mesh_of in (hull_mesh, bare_mesh):
        assert mesh_of(twin).volume_m3 == pytest.approx(4 * mesh_of(one).volume_m3)


@pytest.mark.parametrize("name", ["water taxi", "catamaran"])
def test_a_raked_transom_drags_as_a_plumb_one_does(name):
    request = {"draft_m": CRAFT[name][-1], "speeds_kn": [14], "method": "slender_body", "attitude": "fixed"}
    plumb, raked = (calc("resistance/curve", hull=described(name, transom_rake_deg=deg), **request) for deg in (0, 15))
    assert raked.particulars.transom_area_m2 == pytest.approx(plumb.particulars.transom_area_m2, rel=0.02)
    assert raked.points[0].transom_n == pytest.approx(plumb.points[0].transom_n, rel=0.03)
    assert plumb.points[0].transom_n > 0
