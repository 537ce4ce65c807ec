"""A tenant's run alone, and beside another tenant's full queue of four studies and sixty runs."""

import statistics
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx

from carena.settings import Settings
from carena_cli.launcher import platform


def launch(serial):
    hull = {"kind": "chine", "length_m": 12 + serial / 1000, "beam_m": 3.8, "depth_m": 1.7}
    return {"name": "launch", "hull": hull, "mission": {"speed_kn": 8}}


def median_s(http, serials):
    times = []
    for serial in serials:
        start = time.perf_counter()
        assert (
            http.post("/v1/runs", json=launch(serial), headers={"Prefer": "wait=200"}).json()["status"] == "succeeded"
        )
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def main(folder):
    command = [sys.executable, "-m", "carena_cli", "keys", "create", "--scope", "write", "--data-dir", folder]
    keys = [subprocess.check_output([*command, "--tenant", name], text=True).strip() for name in "ab"]
    with platform(Settings(log_level="error"), Path(folder), drain=False) as running:
        running.wait_until_ready()
        first, second = (
            httpx.Client(base_url=running.url, headers={"Authorization": f"Bearer {key}"}, timeout=300, trust_env=False)
            for key in keys
        )
        alone_s = median_s(second, range(7))
        for number in range(4):
            vary = [{"path": "hull.beam_m", "range": [3.5, 4.5], "steps": 5000}]
            first.post(
                "/v1/studies", json={"name": "study", "design": launch(100 + number), "vary": vary}
            ).raise_for_status()
        for number in range(60):
            first.post("/v1/runs", json=launch(200 + number)).raise_for_status()
        beside_s = median_s(second, range(10, 15))
        print(f"alone {alone_s:.2f} s; beside a full queue {beside_s:.2f} s, {beside_s / alone_s:.1f} times as long")


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        main(name)
