"""A real Tryton server on SQLite, on loopback."""

import csv
import io
import json
import os
import secrets
import subprocess

import httpx
import pytest
from pytest import approx

from carena.client import Client
from carena_cli.erp.tryton_rpc import Session
from carena_cli.nats_server import free_port
from tests.outside.programs import outside
from tests.processes import CARENA, eventually, processes
from validation.examples import example

YARD = {"build_region": "western_europe"}  # one yard has one rate for its labour
LAUNCH = example("aluminium-launch", structure={"optimise": None}, economics=YARD)


@pytest.fixture(scope="module")
def tryton(tmp_path_factory):
    folder, port, password = tmp_path_factory.mktemp("tryton"), free_port(), secrets.token_hex(12)
    (folder / "yard.sqlite").touch()
    (folder / "password").write_text(password)
    (folder / "conf").write_text(f"[database]\nuri = sqlite://\npath = {folder}\n[web]\nlisten = 127.0.0.1:{port}\n")
    options = ["-c", str(folder / "conf"), "-d", "yard"]
    set_up = [outside("tools/bin/trytond-admin"), *options, "--email", "admin@example.com", "-u", "production"]
    subprocess.run(
        [*set_up, "--activate-dependencies"], env=os.environ | {"TRYTONPASSFILE": str(folder / "password")}, check=True
    )
    with (
        processes(folder) as started,
        httpx.Client(base_url=f"http://127.0.0.1:{port}/yard/", timeout=200, trust_env=False) as http,
    ):
        started.start("tryton", [str(outside("tools/bin/trytond")), *options])
        eventually(lambda: http.get("/") is not None)
        yield http, password


@pytest.fixture(scope="module")
def client(platform):
    with Client(platform.url) as client:
        yield client


def push(tryton, platform, run, *options, password=None):
    variables = {
        "CARENA_ERP_URL": str(tryton[0].base_url),
        "CARENA_ERP_PASSWORD": password or tryton[1],
        "CARENA_URL": platform.url,
    }
    command = [*CARENA, "erp", "push", run.id, "--company", "Yard", *options]
    return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)


def session_of(tryton):
    tryton[0].headers.pop("Authorization", None)
    return Session(tryton[0], "admin", tryton[1])


def order(erp, code):
    """A production order, exploded and costed by Tryton itself: its cost, and the codes of its stock moves."""
    (product,) = erp.find("product.product", [("code", "=", code)], "default_uom", "boms.bom")
    ((warehouse,), (link,)) = (
        erp.find("stock.location", [("type", "=", "warehouse")], "production_location"),
        product["boms."],
    )
    values = {"product": product["id"], "bom": link["bom"], "unit": product["default_uom"], "quantity": 1}
    values |= {
        "warehouse": warehouse["id"],
        "location": warehouse["production_location"],
        "company": erp.context["company"],
    }
    exploded = erp.call("production", "on_change", values | {"id": -1, "inputs": [], "outputs": []}, ["quantity"])
    kept = ("product", "unit", "quantity", "from_location", "to_location", "company")
    moves = [{name: move[name] for name in kept} for _, move in exploded["inputs"]["add"]]
    made = erp.create("production", values | {"inputs": [("create", moves)]})
    (found,) = erp.find("production", [("id", "=", made)], "cost", "inputs.product.code")
    return found["cost"], {each["product."]["code"] for each in found["inputs."]}


def stock_and_labour(client, run):
    rows = json.loads(client.download(run, "bom"))["rows"]
    return sum((row["material_cost"] or 0) * row["stock"] + (row["labour_cost"] or 0) for row in rows)


def test_three_vessels_in_one_database_and_a_revised_bill(tryton, platform, client):
    designs = {
        "L1": LAUNCH,
        "C1": example("manaus-catamaran", economics=YARD),
        "T1": example("steel-tug", economics=YARD),
    }
    runs = {code: client.wait(client.start_run(design, reference=code)) for code, design in designs.items()}
    for run in (*runs.values(), runs["T1"]):
        assert (pushed := push(tryton, platform, run)).returncode == 0, pushed.stderr
    assert "with 0 new items" in pushed.stdout
    erp = session_of(tryton)
    for code, run in runs.items():
        cost, moves = order(erp, code)
        assert cost == approx(stock_and_labour(client, run), rel=1e-3), code
        assert ("LABOUR" in moves, {"WEIGHT-MARGIN", "REMAINDER-OF-OUTFIT"} & moves) == (True, set())

    faster = client.wait(client.start_run(LAUNCH | {"mission": LAUNCH["mission"] | {"speed_kn": 28}}, reference="L1"))
    assert "replaced the bill" in push(tryton, platform, faster).stdout
    assert order(erp, "L1")[0] == approx(stock_and_labour(client, faster), rel=1e-3)
    assert len(erp.find("production.bom", [])) == 3


def test_the_yard_s_prices_come_back_into_the_next_run(tryton, platform, client):
    run = client.wait(client.start_run(LAUNCH, reference="L2"))
    push(tryton, platform, run)
    erp = session_of(tryton)
    for code, price in (("PAINT", 31.5), ("LABOUR", 12)):
        (product,) = erp.find("product.product", [("code", "=", code)])
        erp.set_cost(product["id"], price)
    assert push(tryton, platform, run, "--catalogue", "tryton").returncode == 0
    again = client.wait(client.start_run(LAUNCH, reference="L2", catalogues=["tryton"]))
    assert order(erp, "L2")[0] == approx(stock_and_labour(client, again), rel=1e-3)
    assert stock_and_labour(client, again) < 0.9 * stock_and_labour(client, run)


def test_the_csv_layouts_go_in_unchanged(tryton, platform, client):
    run = client.wait(client.start_run(example("manaus-catamaran", mission={"passengers": 30}), reference="C2"))
    push(tryton, platform, run, "--product", "OTHER")  # so that there is a company
    erp = session_of(tryton)
    known = {each["code"] for each in erp.find("product.product", [], "code")}
    for part, model in (("items", "product.template"), ("bom", "production.bom")):
        text = client.download(run, part, format="csv", layout="tryton").decode("utf-8-sig")
        header, *rows = csv.reader(io.StringIO(text))
        assert erp.call(model, "import_data", header, [row for row in rows if row[0] not in known]) == 1


def test_a_wrong_password_is_named(tryton, platform, client):
    refused = push(tryton, platform, client.wait(client.start_run(LAUNCH)), password="wrong")
    assert (refused.returncode, "user or the password" in refused.stderr) == (1, True)
