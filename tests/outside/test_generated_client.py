import json
import os
import subprocess

from tests.outside.programs import outside

PROGRAM = """
import sys
from carena_client import Client
from carena_client.api.erp import get_csv
from carena_client.api.resistance import resistance_compare
from carena_client.api.runs import start_run
from carena_client.api.webhooks import list_deliveries
from carena_client.models import ChineHull, Design, GetCsvTable, Mission

client = Client(sys.argv[1], httpx_args={"trust_env": False}, timeout=300)
hull = ChineHull(kind="chine", length_m=12, beam_m=3.8, depth_m=1.7)
design = Design(name="launch", hull=hull, mission=Mission(speed_kn=9))
run = start_run.sync(client=client, body=design, prefer="wait=200")
print(run.status, run.result.particulars.length_m, get_csv.sync(run.id, GetCsvTable.BOM, client=client).splitlines()[0])
"""


def test_a_generated_client_has_every_route_and_makes_a_run(api, platform, tmp_path):
    (tmp_path / "openapi.json").write_text(json.dumps(document := api.get("/openapi.json").json()))
    (tmp_path / "settings.yaml").write_text("post_hooks: []")
    options = [
        "--path",
        "openapi.json",
        "--config",
        "settings.yaml",
        "--meta",
        "none",
        "--output-path",
        "carena_client",
    ]
    subprocess.run([outside("tools/bin/openapi-python-client"), "generate", *options], cwd=tmp_path, check=True)
    routes = {entry["operationId"] for methods in document["paths"].values() for entry in methods.values()}
    assert routes - {path.stem for path in tmp_path.glob("carena_client/api/*/*.py")} == set()
    ran = subprocess.run(
        [outside("tools/bin/python"), "-c", PROGRAM, platform.url],
        cwd=tmp_path,
        env=os.environ,
        capture_output=True,
        text=True,
    )
    assert ran.stdout.startswith("succeeded 12") and "item_code" in ran.stdout, ran.stderr[-2000:]
