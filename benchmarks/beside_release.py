"""The same designs through this checkout and through release 0.1, which `make test-outside` installs."""

import json
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

import httpx
from study import DESIGN, processor_s, study

from carena_cli.launcher import passing_platform

RELEASE = Path(__file__).parents[1] / ".outside" / "release-0.1"
SAMPLES = 60
GZ = {
    "hull": {"kind": "box", "length_m": 20, "beam_m": 6, "depth_m": 3},
    "load": {"mass_t": 150, "lcg_m": 10, "vcg_m": 2},
    "heels_deg": [0, 10, 20, 30],
}


def warm_run_s(http, **changes):
    times = []
    for serial in range(6):
        hull = DESIGN["hull"] | {"demihull": DESIGN["hull"]["demihull"] | {"length_m": 12 + 0.01 * serial}}
        start = time.perf_counter()
        run = http.post("/v1/runs", json=DESIGN | changes | {"hull": hull}, headers={"Prefer": "wait=200"}).json()
        assert run["status"] == "succeeded", run
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


def cold_calc_s():
    start = time.perf_counter()
    command = [sys.executable, "-m", "carena_cli", "calc", "stability/gz", "-"]
    subprocess.run(command, input=json.dumps(GZ).encode(), capture_output=True, check=True)
    return time.perf_counter() - start


def measure():
    with passing_platform() as platform, httpx.Client(base_url=platform.url, timeout=200, trust_env=False) as http:
        study(platform, 6, seed=1)
        before = processor_s(platform)
        found = {"a design in a study": study(platform, SAMPLES, seed=2)[0] / SAMPLES}
        found |= {f"  processor, {name}": spent / SAMPLES for name, spent in (processor_s(platform) - before).items()}
        found["a warm design"] = warm_run_s(http)
        found["a warm design with damage"] = warm_run_s(http, stability={"damage": {}})
    return found | {"a cold `carena calc`": min(cold_calc_s() for _ in range(2))}


if __name__ == "__main__":
    if sys.argv[1:]:
        print(json.dumps(measure()))
    else:
        old, new = (
            json.loads(subprocess.check_output([sys.executable, __file__, "one"], env=os.environ | more))
            for more in ({"PYTHONPATH": str(RELEASE)}, {})
        )
        for name, seconds in new.items():
            print(f"{name}: {seconds:.3f} s; 0.1 took {old[name]:.3f} s, {old[name] / seconds:.2f} times as long")
