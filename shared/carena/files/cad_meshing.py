"""Meshes STEP and IGES surfaces ever finer until their volume settles, in a process that is ended if it overruns."""

import re
import subprocess
import sys
import tempfile
from contextlib import suppress
from importlib import import_module
from pathlib import Path

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.files.surfaces import cad_library, gltf
from carena.models.findings import Caution, outside
from carena.models.hull_file import HullFileOptions

FIRST_CHORD_ERROR, FIRST_ANGLE = 3e-4, 0.5  # of the hull's length, and in radians
FINER, MOST_ROUNDS = 3, 8
SETTLED = 0.001  # change of the volume in one round
MOST_TRIANGLES = 300_000  # that the next round may be expected to give
LONGEST_S = 45


def _volumes_m3(triangles: Floats, centre: Floats) -> Floats:
    """Between the surface and two planes through the centre. They need it neither closed nor turned outward."""
    areas = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2
    return np.sort((abs(areas) * abs(triangles.mean(axis=1) - centre)).sum(axis=0))[:2]


def _refine(source: Path, kind: str) -> None:
    """Each round's mesh replaces the last beside the source, with how far its volume moved."""
    data, cascadio = source.read_bytes(), import_module("cascadio")

    def meshed(**tolerances: float) -> Floats:
        scene = cascadio.load(data, file_type=kind, use_parallel=False, **tolerances)
        return gltf(scene, HullFileOptions(filename=kind))[0] * (1 if kind == "step" else 0.001)  # IGES comes in mm

    corners = meshed(tol_linear=0.05, tol_relative=True).reshape(-1, 3)
    length_mm, centre = 1000 * np.ptp(corners, axis=0).max(), (corners.min(axis=0) + corners.max(axis=0)) / 2
    before_m3, count = np.full(2, np.inf), np.inf
    for finer in FINER ** np.arange(MOST_ROUNDS):
        triangles = meshed(tol_linear=FIRST_CHORD_ERROR * length_mm / finer, tol_angular=FIRST_ANGLE / finer**0.5)
        volumes_m3 = _volumes_m3(triangles, centre)
        change = min(abs(volumes_m3 - before_m3).sum() / max(volumes_m3.sum(), 1e-12), 1)
        np.savez(source.with_name("next.npz"), triangles=triangles, change=change)
        source.with_name("next.npz").replace(source.with_name("mesh.npz"))
        if change < SETTLED or len(triangles) * max(len(triangles) / count, FINER) > MOST_TRIANGLES:
            return
        before_m3, count = volumes_m3, len(triangles)


def _mesh_apart(data: bytes, kind: str, filename: str) -> tuple[Floats, float]:
    """Triangles in metres, and the share by which the last refinement moved their volume."""
    with tempfile.TemporaryDirectory() as folder:
        (source := Path(folder, "source")).write_bytes(data)
        command, overran = [sys.executable, "-P", "-m", __name__, str(source), kind], True
        with suppress(subprocess.TimeoutExpired):
            subprocess.run(command, capture_output=True, timeout=LONGEST_S, check=False)
            overran = False
        if not source.with_name("mesh.npz").exists():
            cause = f"could not be meshed in {LONGEST_S} s" if overran else "is damaged, or holds no surface"
            raise InputError(f"{filename} {cause}. Export the hull alone, or as a mesh.")
        with np.load(source.with_name("mesh.npz")) as saved:
            return saved["triangles"], float(saved["change"])


def step_or_iges(data: bytes, options: HullFileOptions) -> tuple[Floats, str, list[Caution]]:
    is_step = b"ISO-10303-21" in data[:200]
    if not re.search(rb"END-ISO-10303-21" if is_step else rb"T[ 0]+1\s*$", data[-400:].rstrip(b"\x1a")):
        raise InputError(f"{options.filename} is truncated, or is neither STEP nor IGES.")
    if is_step and re.search(rb"(?i)DOCUMENT_FILE|EXTERNAL_SOURCE", data):
        raise InputError(f"{options.filename} refers to other files. Export it as one.")
    cad_library("cascadio")
    triangles, change = _mesh_apart(data, "step" if is_step else "iges", options.filename)
    unsettled = outside(
        "hull.coarse_mesh",
        change,
        (None, SETTLED),
        message="The volume had not settled when meshing the surfaces had to stop.",
        remedy="Export the hull alone, or as a fine mesh.",
    )
    return triangles, "m", list(unsettled)


if __name__ == "__main__":
    _refine(Path(sys.argv[1]), sys.argv[2])
