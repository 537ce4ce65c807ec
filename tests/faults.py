"""Runs under random `kill -9`. `python -m tests.faults 200` is the long form, on one node and on three."""

import random
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

import carena
from carena.client import Client
from carena.operations import SERVICES
from carena_cli.nats_server import free_port
from tests.processes import CARENA, eventually, processes
from validation.examples import example


def start_nats(started, nodes):
    routes = [f"127.0.0.1:{free_port()}" for _ in range(nodes)]
    for index, route in enumerate(routes):
        cluster = {"name": "carena", "listen": route, "routes": [f"nats://{other}" for other in routes]}
        started.nats(f"nats-{index}", **({"server_name": f"nats-{index}", "cluster": cluster} if nodes > 1 else {}))


def run_with_faults(folder, count, nodes, seed=1):
    """Returns the kills, after asserting that no run or variant was lost, doubled or changed."""
    chance, kills = random.Random(seed), []
    designs = [example("manaus-catamaran", mission={"cargo_t": index / 1000}) for index in range(count)]
    lengths = [{"path": "hull.demihull.length_m", "range": [11, 13]}]  # so none of its answers is stored
    study = {"kind": "study", "name": "lengths", "design": designs[0], "method": "latin_hypercube", "vary": lengths}
    study["samples"] = count // 4
    with processes(folder, CARENA_REPLICAS=str(nodes), CARENA_ACK_WAIT_S="2") as started:
        start_nats(started, nodes)
        gateways = [started.carena("gateway")[1] for _ in range(2)]
        for name in SERVICES:
            started.start(name, [*CARENA, "service", name, "--no-http"])
        eventually(lambda: all(gateway.get("/readyz").is_success for gateway in gateways), 300)
        clients, victims = [Client(str(gateway.base_url), retries=30) for gateway in gateways], []
        runs, studying = [], gateways[0].post("/v1/studies", json=study).headers["Location"]
        for index, design in enumerate(designs):
            runs.append(clients[index % 2].start_run(design))
            if index % max(count // 25, 1) == 0:
                victims = victims or chance.sample(started.children, len(started.children))  # each in turn
                victim = victims.pop()
                kills.append(victim.name)
                time.sleep(chance.uniform(0, 0.5))
                family = psutil.Process(victim.process.pid)
                for process in [*family.children(), family]:
                    process.kill()
                victim.process.wait()
                victim.start()
        ended = [clients[0].wait(run, timeout_s=900) for run in runs]
        assert sorted(run.id for run in clients[1].list_runs()) == sorted(run.id for run in runs)
        assert all(gateways[0].get(f"/v1/runs/{run.id}/events").text.count("event: succeeded") == 1 for run in runs)
        rows = eventually(lambda: gateways[1].get(studying).json().get("result"), 900)["variants"]
    assert rows == carena.run(study).model_dump(mode="json")["variants"]
    assert [run.result.model_dump() for run in ended] == [carena.run(design).model_dump() for design in designs]
    return kills


if __name__ == "__main__":
    for size in (1, 3):
        with TemporaryDirectory() as scratch:
            killed = run_with_faults(Path(scratch), int(sys.argv[1]), size)
        print(f"{size} node(s): {sys.argv[1]} runs whole through {len(killed)} kills")
