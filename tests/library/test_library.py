"""`carena.run` and `carena.calc`, beside the platform."""

import asyncio
import subprocess
import sys

import pytest

import carena
from carena.client import AsyncClient, Client
from carena.errors import InputError
from carena.files.export import to_stl
from carena.geometry.shapes import hull_mesh
from carena.models.hull import BoxHull

LOAD = {"mass_t": 60, "lcg_m": 10, "vcg_m": 1.2}
BARGE = """name: <b>barge</b>
hull: {kind: mesh, path: barge.stl}
water: {kind: fresh}
mission: {speed_kn: 5}
structure: {material: steel_a}
weights: {path: weights.csv}
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    made = tmp_path_factory.mktemp("barge")
    (made / "barge.stl").write_bytes(to_stl(hull_mesh(BoxHull(length_m=20, beam_m=6, depth_m=2))))
    (made / "weights.csv").write_text("name,mass_kg,lcg_m,vcg_m\ncrane,2000,10,3\n")
    (made / "barge.yaml").write_text(BARGE)
    return made


@pytest.fixture(scope="module")
def barge(folder):
    return carena.run(folder / "barge.yaml")


def test_the_library_gives_the_platforms_result(platform, folder, barge):
    with Client(platform.url) as client:
        assert client.wait(client.start_run(folder / "barge.yaml")).result == barge
        request = {"hull": barge.design.hull.model_dump(), "load": LOAD}
        assert client.calc("stability/gz", request) == carena.calc("stability/gz", **request)


def test_the_asynchronous_client_takes_a_path_too(platform, folder, barge):
    async def finished():
        async with AsyncClient(platform.url) as client:
            return await client.wait(await client.start_run(str(folder / "barge.yaml")))

    assert asyncio.run(finished()).result == barge


def test_the_library_gives_the_platforms_error(platform):
    request = {"hull": {"kind": "box", "length_m": 20, "beam_m": 6, "depht_m": 2}, "load": LOAD}
    with Client(platform.url) as client, pytest.raises(InputError) as remote:
        client.calc("stability/gz", request)
    with pytest.raises(InputError) as local:
        carena.calc("stability/gz", request)
    assert local.value.problem.errors == remote.value.problem.errors


def test_a_curve_from_a_file_has_a_table_a_plot_and_a_folder(folder, tmp_path):
    curve = carena.calc("stability/gz", hull=folder / "barge.stl", load=LOAD, heels_deg=[0, 10, 20])
    assert repr(curve) == "<GzResult method: exact clipping of the hull's mesh, points: 3 rows>"
    assert [row["gz_m"] for row in curve.tables()["points"]] == [point.gz_m for point in curve.points]
    assert list(curve.plot().axes[0].lines[0].get_xdata()) == [0, 10, 20]
    curve.save(tmp_path)
    assert sorted(each.name for each in tmp_path.iterdir()) == ["points.csv", "result.json"]


def test_a_saved_run_can_be_run_again_from_its_folder(barge, tmp_path):
    barge.save(tmp_path)
    assert {"report.pdf", "bom.csv", "lines.dxf"} < {each.name for each in tmp_path.iterdir()}
    assert carena.run(tmp_path / "run.design.yaml") == barge


def test_a_notebook_shows_a_users_text_as_text_and_may_have_a_loop_running(folder, barge):
    async def in_a_cell():
        return carena.run(folder / "barge.yaml")

    assert "&lt;b&gt;barge" in asyncio.run(in_a_cell())._repr_html_()
    assert len(repr(barge)) < 250
    assert barge.plot().axes
    assert barge.plot("resistance.points").axes[0].get_xlabel() == "Speed (kn)"


def test_importing_carena_loads_nothing_heavy():
    code = "import sys, carena; assert not {'numpy', 'pydantic', 'carena_library'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
