"""What gateways and NATS can carry: one study on 64 stand-in workers, which only wait and repeat a recorded answer."""

import asyncio
import os
import sys
import time
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx
import psutil

from carena.example_files import example_text
from carena.files.documents import read_document
from carena.kit.worker import Worker
from carena.models.design import Design
from carena.settings import Settings
from carena_cli.nats_server import free_port, nats_command
from carena_cli.supervisor import Child, stop_all
from carena_gateway.runs.spiral import run_design, silent
from carena_library.running import call

WORKERS = {"resistance": 16, "stability": 16, "structure": 16, "propulsion": 12, "economics": 4}
WAIT_S, VARIANTS, GATEWAYS, TOKEN = 0.02, 300, 2, "benchmark"
DESIGN = read_document(example_text("manaus-catamaran").encode(), "example")
answers, jobs = {}, Counter()


async def recording(operation, request):
    answer = await call(operation, request)
    answers[operation.name] = answer.model_dump_json().encode()
    jobs["of a real design"] += 1
    return answer


class StandIn(Worker):
    async def run(self, _function, _request, *, name=None, **_):
        jobs["answered"] += bool(name)
        await asyncio.sleep(WAIT_S)
        return answers.get(name, b"")


async def study(http, count, least_m):
    vary = [{"path": "hull.demihull.length_m", "range": [least_m, least_m + 1], "steps": count}]
    document = {"name": "s", "design": DESIGN, "vary": vary, "outputs": ["economics.build_cost"]}  # so every step runs
    while (answer := await http.post("/v1/studies", json=document)).is_error:
        await asyncio.sleep(0.5)
    assert answer.json()["status"] == "succeeded", answer.text[:500]


async def measure(settings, port, children):
    await run_design(Design.model_validate(DESIGN), recording, silent)
    workers = [StandIn(name, settings) for name, count in WORKERS.items() for _ in range(count)]
    for worker in workers:
        worker._calculator = worker
        await worker.bus.open()
    working = asyncio.gather(*(worker.work() for worker in workers))

    def processor_s():
        spent = Counter()
        for child in children:
            spent[child.name] += sum(psutil.Process(child.process.pid).cpu_times()[:2])
        return spent

    address, wait = f"http://127.0.0.1:{port}", {"Prefer": "wait=120"}
    async with httpx.AsyncClient(base_url=address, headers=wait, timeout=150, trust_env=False) as http:
        await study(http, 20, 10)
        before, done, start = processor_s(), jobs["answered"], time.perf_counter()
        await study(http, VARIANTS, 12)
    seconds, done = time.perf_counter() - start, jobs["answered"] - done
    print(f"{done / seconds:.0f} jobs a second; a real design is {jobs['of a real design']} jobs")
    for name, spent_s in (processor_s() - before).items():
        print(f"{name}: {1000 * spent_s / done:.2f} ms of processor time a job")
    for worker in workers:
        worker.stop.set()
    await working
    await asyncio.gather(*(worker.bus.close() for worker in workers))


def main(folder):
    ports, nats = [free_port() for _ in range(GATEWAYS)], free_port()
    os.environ |= {"CARENA_NATS": f"nats://127.0.0.1:{nats}", "CARENA_NATS_TOKEN": TOKEN, "CARENA_LOG_LEVEL": "error"}
    commands = [("NATS", nats_command(folder, nats, TOKEN))]
    commands += [("gateways", [sys.executable, "-m", "carena_cli", "gateway", "--port", str(each)]) for each in ports]
    children = [Child(name, command, dict(os.environ), None).start() for name, command in commands]
    try:
        asyncio.run(measure(Settings(), ports[0], children))
    finally:
        stop_all(children, drain=False)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(Path(scratch))
