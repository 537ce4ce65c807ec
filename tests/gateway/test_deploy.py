"""The deployment files' own commands and settings, run as plain processes with only the addresses changed."""

import subprocess
import sys
from pathlib import Path

import httpx
import pytest
import yaml

from carena_cli.nats_server import free_port
from carena_cli.supervisor import Child
from tests.processes import CARENA, eventually, processes
from validation.examples import example

DEPLOY, TOOLS = Path(__file__).parents[2] / "deploy", Path(sys.executable).parent
MANIFESTS = [DEPLOY / "kubernetes" / f"{name}.yaml" for name in ("namespace", "nats", "carena", "network")]


def test_the_files_are_valid():
    subprocess.run(
        [TOOLS / "check-jsonschema", "--builtin-schema", "vendor.compose-spec", DEPLOY / "compose.yaml"], check=True
    )
    subprocess.run([TOOLS / "kubernetes-validate", "--strict", *MANIFESTS], check=True)


def compose():
    nats, *others = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"].values()
    return (
        [(nats["entrypoint"] + nats["command"], nats["environment"])],
        others[0]["environment"],
        [each["command"] for each in others],
    )


def kubernetes():
    objects = [each for path in MANIFESTS for each in yaml.safe_load_all(path.read_text())]
    containers = [
        each["spec"]["template"]["spec"]["containers"][0] for each in objects if "template" in each.get("spec", {})
    ]
    nats, settings = containers[0], next(each["data"] for each in objects if each["kind"] == "ConfigMap")
    nodes = [
        (nats["command"], {each["name"]: each.get("value", f"nats-{index}") for each in nats["env"]})
        for index in range(3)
    ]
    return nodes, settings, [each["args"] for each in containers[1:]]


@pytest.mark.parametrize("deployment", [compose, kubernetes])
def test_a_deployment_completes_a_run(tmp_path, deployment):
    nodes, settings, commands = deployment()
    ports = [{name: str(free_port()) for name in ("NATS_PORT", "NATS_MONITOR_PORT", "NATS_ROUTE_PORT")} for _ in nodes]
    local = {
        "CARENA_NATS": ",".join(f"nats://127.0.0.1:{each['NATS_PORT']}" for each in ports),
        "CARENA_NATS_TOKEN": "secret",
    }
    routes = {f"NATS_ROUTE_{index}": f"nats://127.0.0.1:{each['NATS_ROUTE_PORT']}" for index, each in enumerate(ports)}
    with processes(tmp_path, **settings | local) as started:
        for ((program, *arguments), variables), own in zip(nodes, ports, strict=True):
            variables |= (
                own
                | routes
                | local
                | {"NATS_HOST": "'127.0.0.1'", "NATS_STORE": str(tmp_path / f"s{own['NATS_PORT']}")}
            )
            command = [str(TOOLS / program), *(each.replace("/etc/nats", str(DEPLOY)) for each in arguments)]
            started.children.append(Child("nats", command, variables, started.log).start())
        made = subprocess.run(
            [*CARENA, "keys", "create"], env=started.environment, capture_output=True, text=True, check=True
        )
        for command in reversed(commands):  # the gateway last
            port = str(free_port())
            started.start(
                command[0], [*CARENA, *({"8000": port, "0.0.0.0": "127.0.0.1"}.get(each, each) for each in command)]
            )
        headers = {"Authorization": f"Bearer {made.stdout.strip()}", "Prefer": "wait=250"}
        with httpx.Client(base_url=f"http://127.0.0.1:{port}", headers=headers, timeout=300, trust_env=False) as http:
            eventually(lambda: http.get("/readyz").is_success)
            assert http.post("/v1/runs", json=example("manaus-catamaran")).json()["status"] == "succeeded"
