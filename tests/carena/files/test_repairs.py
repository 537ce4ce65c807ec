import base64
import gzip
import struct

import numpy as np
import pytest
import rhino3dm
import trimesh
from hypothesis import given
from hypothesis import strategies as st

from carena import calc
from carena.errors import InputError, TooLargeError
from carena.files import hulls
from carena.files.export import to_offsets_csv, to_stl
from carena.files.hulls import read_hull
from carena.geometry.clipping import clip
from carena.geometry.lofting import split_quads
from carena.geometry.mesh import Mesh
from carena.geometry.shapes import hull_mesh
from carena.models.hull import BoxHull, ChineHull
from carena.models.hull_file import HullFileOptions
from tests.meshes import held

HULL = hull_mesh(ChineHull(length_m=12, beam_m=3.4, depth_m=1.7, sheer_bow_m=0.3))
BOX = hull_mesh(BoxHull(length_m=10, beam_m=4, depth_m=2))
INNER_DECK = split_quads(np.array([[[0.5, -1.3, 1], [7, -1.3, 1], [7, 1.3, 1], [0.5, 1.3, 1]]]))
DAMAGE = ["flip", "crack", "halve", "no deck", "no transom", "inner deck", "second skin", "duplicate", "turn"]


def stl(triangles):
    return to_stl(Mesh(triangles.reshape(-1, 3), np.arange(3 * len(triangles)).reshape(-1, 3)))


def read(data, filename="hull.stl", **options):
    return read_hull(data, HullFileOptions(filename=filename, **options))


def levers_m(mesh):
    load = {"mass_t": 14, "lcg_m": 4.9, "vcg_m": 1}
    return [point.gz_m for point in calc("stability/gz", hull=held(mesh), load=load, heels_deg=[10, 40, 80]).points]


@given(st.sets(st.sampled_from(DAMAGE)), st.integers(0, 1000))
def test_a_damaged_hull_gives_its_volume_and_gz_back(damage, seed):
    random, normals = (
        np.random.default_rng(seed),
        HULL.area_vectors / np.linalg.norm(HULL.area_vectors, axis=1)[:, None],
    )
    missing = ("no deck" in damage) & (normals[:, 2] > 0.9) | ("no transom" in damage) & (normals[:, 0] < -0.99)
    parts = [HULL.triangles[~missing], *[INNER_DECK] * ("inner deck" in damage)]
    parts += [(parts[0] - [4, 0, 1]) * 0.8 + [4, 0, 1]] * ("second skin" in damage)
    triangles, options = np.concatenate(parts), {}
    if "halve" in damage:
        triangles = clip(triangles, np.array([0.0, -1, 0]), -1e-9, False)
    if "crack" in damage:
        triangles = triangles + (triangles[:, :, 0].mean(axis=1) > 5)[:, None, None] * random.uniform(-5e-4, 5e-4, 3)
    if "flip" in damage:
        triangles = np.where(random.random(len(triangles))[:, None, None] < 0.5, triangles, triangles[:, ::-1])
    if "duplicate" in damage:
        triangles = np.concatenate([triangles, triangles[::7], triangles[:3, [0, 0, 1]]])
    if "turn" in damage:
        triangles, options = 1000 * triangles[:, :, [0, 2, 1]] * [-1, 1, 1], {"units": "mm", "up": "+y", "bow": "-x"}
    mesh, report = read(stl(triangles), **options)
    assert report.volume_m3 == pytest.approx(HULL.volume_m3, rel=1e-3)
    assert levers_m(mesh) == pytest.approx(levers_m(HULL), abs=2e-3)
    assert ("no deck" in damage) == any("open deck" in repair.message for repair in report.repairs)


def test_overlapping_and_touching_bodies_count_once():
    for shift_m, volume_m3 in ((6, 128), (10, 160)):
        assert read(to_stl(BOX.joined(BOX.moved(x_m=shift_m))))[1].volume_m3 == pytest.approx(volume_m3)


def test_the_plating_of_an_open_boat_is_not_its_volume():
    outer, inner = (
        trimesh.creation.box([10, 4, 2]),
        trimesh.creation.box([9.96, 3.96, 2]).apply_translation([0, 0, 0.02]),
    )
    assert read(outer.difference(inner).export(file_type="stl"))[1].volume_m3 == pytest.approx(80)


def test_a_hole_in_the_bottom_is_refused_with_its_position():
    centres = HULL.triangles.mean(axis=1)
    hole = (abs(centres[:, 0] - 3.3) < 0.55) & (centres[:, 1] > 0) & (centres[:, 2] < 0.35)
    with pytest.raises(InputError, match=r"hole .* x = 3\.3"):
        read(stl(HULL.triangles[~hole]))


def in_rhino():
    model = rhino3dm.File3dm()
    model.Settings.ModelUnitSystem = rhino3dm.UnitSystem.Millimeters
    model.Objects.AddBrep(rhino3dm.Brep.CreateFromBoundingBox(rhino3dm.BoundingBox(0, -2000, 0, 10_000, 2000, 2000)))
    return base64.b64decode(model.Encode())


def exported(kind, **options):
    data = trimesh.Trimesh(BOX.vertices, BOX.faces).export(file_type=kind, **options)
    return data.encode() if isinstance(data, str) else data


POINTS = "x;y;z\n" + "".join(f"{x};{y};{z}\n" for x in (0, "4,5", 10) for y, z in ((0, 0), (2, 0), (2, 2)))
FILES = {
    "a.stl": lambda: exported("stl_ascii"),
    "a.stl.gz": lambda: gzip.compress(exported("stl")),
    "a.obj": lambda: exported("obj"),
    "a.ply": lambda: exported("ply"),
    "old mac.ply": lambda: exported("ply", encoding="ascii").replace(b"\n", b"\r"),
    "a.glb": lambda: exported("glb"),
    "a.3dm": in_rhino,
    "grid.csv": lambda: to_offsets_csv(BOX, 5, 3),
    "turned.csv": lambda: b"Offsets (mm)\n\nz;0;10000\n0;2000;2000\n2000;2000;2000\n",
    "points.csv": POINTS.encode,
}


@pytest.mark.parametrize("filename", FILES)
def test_every_format_gives_the_same_box(filename):
    report = read(FILES[filename](), filename)[1]
    assert (*report.extents_m, report.volume_m3) == pytest.approx((10, 4, 2, 80))


@pytest.mark.parametrize(
    ("filename", "data", "words"),
    [
        ("a.stl", b"", "empty"),
        ("a.stl", to_stl(BOX)[:-20], "truncated"),
        ("a.stl", exported("stl_ascii")[:-200], "truncated"),
        ("a.stl", to_stl(BOX)[:100] + struct.pack("<f", float("nan")) + to_stl(BOX)[104:], "not finite"),
        ("a.ply", exported("ply")[:-20], "truncated"),
        ("a.step", b"ISO-10303-21;\nHEADER;", "truncated"),
        ("a.gltf", b'{"buffers": [{"uri": "beside.bin"}]}', "another file"),
        ("a.dwg", b"AC1032", "not known"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(filename, data, words):
    with pytest.raises(InputError, match=words):
        read(data, filename)


def test_a_file_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(hulls, "HULL_MB", 5)
    with pytest.raises(TooLargeError):
        read(gzip.compress(bytes(6_000_000)), "a.stl.gz")


def test_millimetres_read_as_metres_get_a_warning():
    assert [warning.code for warning in read(stl(1000 * BOX.triangles))[1].warnings] == ["hull.size"]
