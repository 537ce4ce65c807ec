import pytest

import carena
from carena.files.export import to_stl
from carena.geometry.shapes import hull_mesh
from carena.models.hull import ChineHull
from validation.examples import example

DESIGN = example("manaus-catamaran")


def test_an_uploaded_hull_serves_a_design_run_and_comes_back(api):
    mesh = hull_mesh(ChineHull(**DESIGN["hull"]["demihull"]))
    report = api.post("/v1/hulls?filename=a.stl&up=+z", content=to_stl(mesh)).json()
    assert api.get(f"/v1/hulls/{report['id']}").json() == report
    hull = DESIGN["hull"] | {"demihull": {"kind": "mesh", "id": report["id"]}}
    run = api.post("/v1/runs", json=DESIGN | {"hull": hull}, headers={"Prefer": "wait=250"}).json()
    for name, value in carena.run(DESIGN).particulars:
        assert run["result"]["particulars"][name] == (
            value if isinstance(value, str) else pytest.approx(value, rel=1e-3)
        )
    for name, filename in (("stl", "b.stl"), ("offsets", "b.csv")):
        exported = api.get(f"/v1/hulls/{report['id']}/export", params={"format": name}).content
        again = api.post("/v1/hulls", params={"filename": filename}, content=exported).json()
        assert again["volume_m3"] == pytest.approx(mesh.volume_m3, rel=0.01)


def test_the_api_reads_no_path_and_goes_on_after_a_bad_file(api, tmp_path):
    by_path = api.post(
        "/v1/stability/hydrostatics", json={"hull": {"kind": "mesh", "path": str(tmp_path)}, "drafts_m": [1]}
    )
    assert (by_path.status_code, "upload the file" in by_path.json()["detail"]) == (422, True)
    assert api.post("/v1/hulls?filename=a.stl", content=b"solid a\nfacet normal").status_code == 422
    table = api.post("/v1/tables/weights", content="nome;peso (t);lcg;vcg\nâncora;0,25;9;2\n".encode("cp1252"))
    assert [(row["name"], row["mass_kg"]) for row in table.json()["rows"]] == [("âncora", 250)]


def test_what_a_table_lost_or_changed_is_in_the_answer(api):
    prices = b"code,price (USD/t)\nresin,4500\nTotal,4500\n"
    stored = api.put("/v1/catalogues/by-the-tonne?kind=prices", content=prices)
    for answer in (api.post("/v1/tables/prices", content=prices), stored, api.get("/v1/catalogues/by-the-tonne")):
        assert {"table.converted", "table.total_skipped"} <= {note["code"] for note in answer.json()["notes"]}
    api.delete("/v1/catalogues/by-the-tonne")
    assert api.post("/v1/tables/prices", content=b"code,price\nresin,4").json() == {
        "rows": [{"code": "resin", "price": 4}]
    }
