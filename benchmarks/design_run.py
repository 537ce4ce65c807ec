"""A design run on a warm platform and from a cold start, and each service's idle memory."""

import statistics
import subprocess
import sys
import time

import httpx
import psutil

from carena.example_files import example_text
from carena.files.documents import read_document
from carena_cli.launcher import passing_platform


def new_run_s(http, name, serial):
    design = read_document(example_text(name).encode(), name)
    design["hull"].get("demihull", design["hull"])["length_m"] += 0.001 * serial  # so that no step is reused
    start = time.perf_counter()
    run = http.post("/v1/runs", json=design, headers={"Prefer": "wait=200"}).json()
    assert run["status"] == "succeeded", run
    return time.perf_counter() - start


def main():
    with passing_platform() as platform, httpx.Client(base_url=platform.url, timeout=200) as http:
        for name in ("capibaribe-ferry", "manaus-catamaran", "aluminium-launch", "steel-tug"):
            times = [new_run_s(http, name, serial) for serial in range(11)][1:]
            print(f"warm run, {name}: median {statistics.median(times):.2f} s, worst {max(times):.2f} s")
        for child in platform.children:
            family = [process := psutil.Process(child.process.pid), *process.children()]
            print(f"idle after those runs, {child.name}: {sum(each.memory_info().rss for each in family) / 1e6:.0f} MB")
    times = []
    for _ in range(3):
        start = time.perf_counter()
        subprocess.run([sys.executable, "-m", "carena_cli", "run", "capibaribe-ferry"], capture_output=True, check=True)
        times.append(time.perf_counter() - start)
    print(f"cold `carena run`: median {statistics.median(times):.1f} s")


if __name__ == "__main__":
    main()
