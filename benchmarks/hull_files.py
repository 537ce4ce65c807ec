"""Time and memory to read, repair and store an open, inside-out half hull of growing size."""

import time
from pathlib import Path

import httpx
import numpy as np
import psutil

from carena.files.export import to_stl
from carena.geometry.lofting import grid_quads
from carena.geometry.mesh import Mesh
from carena_cli.launcher import passing_platform


def half_wigley(triangles):
    count = round((triangles / 8) ** 0.5)
    x, z = np.meshgrid(np.linspace(-1, 1, 4 * count + 1), np.linspace(-1, 0, count + 1), indexing="ij")
    quads = grid_quads(np.stack([50 * x, 5 * (1 - x**2) * (1 - z**2), 6 * z], axis=-1))
    corners = quads[:, [0, 2, 1, 0, 3, 2]].reshape(-1, 3)
    return to_stl(Mesh(corners, np.arange(len(corners)).reshape(-1, 3)))


with passing_platform() as platform, httpx.Client(base_url=platform.url, timeout=300) as http:
    http.post("/v1/hulls?filename=h.stl", content=half_wigley(1000)).raise_for_status()
    (reader,) = psutil.Process(platform.children[-1].process.pid).children()
    for size in (100_000, 300_000, 1_000_000):
        data, start = half_wigley(size), time.perf_counter()
        http.post("/v1/hulls?filename=h.stl", content=data).raise_for_status()
        peak = next(line for line in Path(f"/proc/{reader.pid}/status").read_text().splitlines() if "VmHWM" in line)
        print(f"{size:,} triangles: {time.perf_counter() - start:.1f} s, peak {int(peak.split()[1]) / 1000:.0f} MB")
