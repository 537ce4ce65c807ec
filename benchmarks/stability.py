"""GZ and KN of DTMB 5415 beside navaltoolbox (AGPL: `pip install navaltoolbox` for this alone).

Usage: python benchmarks/stability.py dtmb5415.stl
"""

import statistics
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx
import navaltoolbox as peer
import numpy as np
import trimesh

from carena.geometry.body import body_of
from carena.geometry.mesh import Mesh
from carena.geometry.shapes import hull_mesh
from carena.geometry.stored import hold
from carena.kit.dispatch import calculate
from carena.operations.stability import CROSS_CURVES, GZ
from carena_cli.launcher import passing_platform

HEELS = [5.0 * step for step in range(19)]
MASSES_T = [5000.0 + 500 * step for step in range(10)]


def median_ms(action, repeats):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def compare(surface, http, folder):
    surface.export(path := Path(folder) / "hull.stl")
    theirs = peer.StabilityCalculator(peer.Vessel(peer.Hull(str(path))), 1025.0)
    mesh = Mesh(np.array(surface.vertices), np.array(surface.faces))
    hold(mesh.id, mesh.to_bytes())
    afloat = {"hull": {"kind": "mesh", "id": mesh.id}, "water": {"density_kg_m3": 1025}, "heels_deg": HEELS}
    uploaded = {"kind": "mesh", "id": http.post("/v1/hulls?filename=h.stl", content=path.read_bytes()).json()["id"]}
    gz, kn = (
        afloat | {"load": {"mass_t": 8635, "lcg_m": 71.67, "vcg_m": 7.555}},
        afloat | {"displacements_t": MASSES_T, "lcg_m": 71.67},
    )
    prepared_ms = median_ms(lambda: body_of(hull_mesh(GZ.request(**gz).hull)), 1)
    print(f"{len(mesh.faces):,} triangles, prepared once in {prepared_ms:.0f} ms")
    for operation, body, their_way in (
        (GZ, gz, lambda: theirs.gz_curve(8635e3, (71.67, 0, 7.555), HEELS)),
        (CROSS_CURVES, kn, lambda: theirs.kn_curve([1000 * mass for mass in MASSES_T], HEELS, 71.67)),
    ):
        timed(operation, body, uploaded, their_way, http)


def timed(operation, body, uploaded, their_way, http):
    own_ms = median_ms(lambda: calculate(operation, operation.request(**body)), 21)
    http_ms = median_ms(
        lambda: http.post(f"/v1/{operation.name}", json=body | {"hull": uploaded}).raise_for_status(), 21
    )
    peer_ms = median_ms(their_way, 3 if operation is GZ else 1)
    print(
        f"  {operation.name}: peer {peer_ms:.0f} ms; in process {own_ms:.2f} ms (×{peer_ms / own_ms:.0f}); "
        f"through the gateway {http_ms:.1f} ms (×{peer_ms / http_ms:.0f})"
    )


if __name__ == "__main__":
    coarse = trimesh.load_mesh(sys.argv[1])
    body_of(Mesh(np.array(coarse.vertices), np.array(coarse.faces)))  # loads the compiled code
    with (
        passing_platform() as platform,
        httpx.Client(base_url=platform.url, timeout=120) as client,
        TemporaryDirectory() as scratch,
    ):
        for each in (coarse, medium := coarse.subdivide().subdivide(), medium.subdivide()):
            compare(each, client, scratch)
