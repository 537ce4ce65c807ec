"""A design run on a warm platform, in one process and from a cold start, and each service's idle memory."""

import statistics
import subprocess
import sys
import time
from functools import partial

import httpx
import psutil

import carena
from carena.example_files import example_text
from carena.files.documents import read_document
from carena_cli.launcher import passing_platform


def new_run_s(run, name, serial):
    design = read_document(example_text(name).encode(), name)
    design["hull"].get("demihull", design["hull"])["length_m"] += 0.001 * serial  # so that no step is reused
    start = time.perf_counter()
    run(design)
    return time.perf_counter() - start


def post(http, design):
    run = http.post("/v1/runs", json=design, headers={"Prefer": "wait=200"}).json()
    assert run["status"] == "succeeded", run


def main():
    with passing_platform() as platform, httpx.Client(base_url=platform.url, timeout=200) as http:
        for name in ("capibaribe-ferry", "manaus-catamaran", "aluminium-launch", "steel-tug"):
            times = [new_run_s(partial(post, http), name, serial) for serial in range(11)][1:]
            print(f"warm run, {name}: median {statistics.median(times):.2f} s, worst {max(times):.2f} s")
        for child in platform.children:
            family = [process := psutil.Process(child.process.pid), *process.children()]
            print(f"idle after those runs, {child.name}: {sum(each.memory_info().rss for each in family) / 1e6:.0f} MB")
    times = [new_run_s(carena.run, "manaus-catamaran", serial) for serial in range(11)][1:]
    print(f"in this process, manaus-catamaran: median {statistics.median(times):.2f} s")
    times = []
    for _ in range(3):
        start = time.perf_counter()
        subprocess.run([sys.executable, "-m", "carena_cli", "run", "capibaribe-ferry"], capture_output=True, check=True)
        times.append(time.perf_counter() - start)
    print(f"cold `carena run`: median {statistics.median(times):.1f} s")


if __name__ == "__main__":
    main()
