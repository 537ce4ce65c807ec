import csv
import io
import json
import os
import subprocess
import sys

import pytest
from openpyxl import load_workbook
from pytest import approx

from carena.client import Client
from carena.errors import ConflictError, InputError
from carena.example_files import FOLDER
from validation.examples import example

LAUNCH = example("aluminium-launch", name="=1+1", structure={"optimise": None})
CATALOGUES = {
    "engines": b"name;power_kw;rated_rpm;mass_kg;fuel_g_kwh;price\n@Yard diesel;170;3000;480;215;30500,50",
    "prices": b"code,price\naluminium_plate,9\nPASSENGER-SEAT,120",
    "item-codes": b"code,item_code\nPASSENGER-SEAT,000123",
}


@pytest.fixture(scope="module")
def client(platform):
    with Client(platform.url) as client:
        yield client


@pytest.fixture(scope="module")
def run(client):
    for kind, data in CATALOGUES.items():
        client.upload_catalogue(f"yard-{kind}", kind, data)
    return client.wait(client.start_run(LAUNCH, reference="H42", catalogues=[f"yard-{kind}" for kind in CATALOGUES]))


def table(client, run, part, **options):
    return list(csv.DictReader(io.StringIO(client.download(run, part, format="csv", **options).decode("utf-8-sig"))))


def test_a_run_uses_the_yard_s_engines_prices_and_codes(client, run):
    rows = {row["name"]: row for row in json.loads(client.download(run, "bom"))["rows"]}
    assert (rows["passenger seat"]["item_code"], rows["passenger seat"]["material_cost"]) == ("000123", 12 * 120)
    assert (rows["@Yard diesel"]["quantity"], rows["@Yard diesel"]["unit_price"]) == (2, 30_500.5)
    with pytest.raises(InputError, match="no catalogue named"):
        client.start_run(LAUNCH, catalogues=["other"])


def test_the_formats_agree_and_keep_text_as_text(client, run):
    rows, flat = json.loads(client.download(run, "bom"))["rows"], table(client, run, "bom")
    header, *cells = load_workbook(io.BytesIO(client.download(run, "bom", format="xlsx"))).active.iter_rows()
    assert [dict(zip(flat[0], (cell.value for cell in row), strict=True)) for row in cells] == [
        approx(row) for row in rows
    ]
    assert not [cell for row in (header, *cells) for cell in row if cell.data_type == "f"]
    assert (rows[-1]["assembly_name"], flat[-1]["assembly_name"]) == ("=1+1", "'=1+1")
    assert sum(float(row["net_mass_kg"]) for row in flat) == approx(1000 * run.result.particulars.lightship_t)
    build = [float(row["amount"]) for row in table(client, run, "costs") if row["stage"] == "build"]
    assert sum(build) == approx(run.result.economics.build_cost)


@pytest.mark.parametrize(
    ("layout", "parent", "component"),
    [("odoo", "product_tmpl_id", "bom_line_ids/product_id"), ("erpnext", "item", "items.item_code")],
)
def test_an_erp_layout_names_each_assembly_once_and_before_its_use(client, run, layout, parent, component):
    made = []
    for row in table(client, run, "bom", layout=layout):
        made += filter(None, [row[parent]])
        assert row[component] in made[:-1] or not row[component].startswith("H42")
    assert (len(made), made[-1]) == (len(set(made)), "H42")


def test_a_layout_of_one_s_own(client, run):
    rows = table(client, run, "bom", column=["Material:item_code", "Plant:=1000"])
    assert {"Material": "000123", "Plant": "1000"} in rows
    with pytest.raises(InputError, match="item_code"):
        table(client, run, "bom", column=["Material:sku"])


def test_one_code_is_one_purchase_on_every_vessel_and_no_margin_is_stock(client, run):
    tug = client.wait(client.start_run(example("steel-tug")))
    one, other = (
        {row["code"]: row for row in json.loads(client.download(each, "items"))["rows"]} for each in (run, tug)
    )
    shared = [code for code in one.keys() & other.keys() if one[code]["kind"] == "purchase"]
    assert [(one[code]["unit"], one[code]["unit_mass_kg"]) for code in shared] == [
        (other[code]["unit"], approx(other[code]["unit_mass_kg"], rel=1e-3)) for code in shared
    ]
    assert (len(shared) > 5, "WEIGHT-MARGIN" in one, "LABOUR" in one) == (True, False, True)


def test_a_price_under_the_yard_s_own_code_or_an_old_code_is_used_in_its_unit(client):
    prices = [{"code": "000123", "price": 77}, {"code": "SHAFT-PROPULSOR", "price": 100, "unit": "kg"}]
    economics = {"prices": prices, "item_codes": [{"code": "PASSENGER-SEAT", "item_code": "000123"}]}
    run = client.wait(client.start_run(LAUNCH | {"economics": economics, "propulsion": {"drive": "shaft"}}))
    rows = {row["family"] or row["code"]: row for row in json.loads(client.download(run, "bom"))["rows"]}
    assert rows["PASSENGER-SEAT"]["unit_price"] == 77
    assert rows["SHAFT-PROPULSOR"]["material_cost"] == approx(100 * rows["SHAFT-PROPULSOR"]["net_mass_kg"], rel=0.03)


def test_the_difference_between_two_bills(client, run):
    other = client.wait(client.start_run(LAUNCH))
    changes = json.loads(client.download(other, "bom/changes", since=run.id))["rows"]
    assert {row["name"]: row["change"] for row in changes}["@Yard diesel"] == "removed"
    lighter_t = other.result.particulars.lightship_t - run.result.particulars.lightship_t
    assert sum(row["net_mass_change_kg"] for row in changes) == approx(1000 * lighter_t)
    assert table(client, run, "bom/changes", since=run.id) == []
    with pytest.raises(ConflictError, match="no bill"):
        client.download(client.start_run(example("zavora-repowering")), "bom")


def test_the_worked_connector(platform, tmp_path):
    (tmp_path / "launch.json").write_text(json.dumps(LAUNCH))
    command = [sys.executable, FOLDER / "erp_connector.py", "launch.json", "HULL-7", "bom.csv"]
    subprocess.run(command, cwd=tmp_path, env=os.environ | {"CARENA_URL": platform.url}, check=True, timeout=300)
    assert "\nHULL-7,1," in (tmp_path / "bom.csv").read_text()
