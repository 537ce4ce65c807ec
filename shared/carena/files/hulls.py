"""From a designer's file to a closed mesh in Carena's axes."""

import re
from collections.abc import Callable, Iterator
from pathlib import PurePath

import numpy as np

from carena.arrays import Floats
from carena.errors import CarenaError, InputError
from carena.files import sections, surfaces
from carena.files.cad_meshing import step_or_iges
from carena.files.measures import UNITS
from carena.files.rhino import rhino
from carena.files.unpacking import HULL_MB, unpacked
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import envelope
from carena.models.findings import Caution, outside
from carena.models.hull_file import HullFileOptions, HullReport, Repair
from carena.repair.pipeline import repair_mesh

Reader = Callable[[bytes, HullFileOptions], surfaces.Surface | tuple[Floats, str, list[Caution]] | sections.Reading]
READERS: dict[str, Reader] = {
    "stl": surfaces.stl,
    "obj": surfaces.obj,
    "ply": surfaces.ply,
    "3dm": rhino,
    "gf": sections.read_ghs,
    "gf1": sections.read_ghs,
    **dict.fromkeys(("gltf", "glb"), surfaces.gltf),
    **dict.fromkeys(("igs", "iges", "stp", "step"), step_or_iges),
    **dict.fromkeys(("csv", "tsv", "txt", "xlsx"), sections.read_offsets),
}
_SIGNATURES = {
    rb"solid": "stl",
    rb"ply\s": "ply",
    rb"glTF": "glb",
    rb"ISO-10303": "step",
    rb"3D Geometry": "3dm",
    rb"PK": "xlsx",
}
PLAUSIBLE_LENGTH_M = (1, 500)


def _format(data: bytes, filename: str) -> str:
    if (suffix := PurePath(filename.lower().removesuffix(".gz")).suffix[1:]) in READERS:
        return suffix
    if len(data) == 84 + 50 * int.from_bytes(data[80:84], "little"):
        return "stl"
    for signature, name in _SIGNATURES.items():
        if re.match(signature, data):
            return name
    raise InputError(f"The format of {filename} is not known. Its name should end in one of: {', '.join(READERS)}.")


def _turn_to_axes(triangles: Floats, up: str, bow: str) -> Floats:
    forward, upward = (np.eye(3)["xyz".index(axis[-1].lower())] * (-1 if "-" in axis else 1) for axis in (bow, up))
    if forward @ upward:
        raise InputError(f"The axes up ({up}) and bow ({bow}) should differ.")
    return (triangles.reshape(-1, 3) @ np.array([forward, np.cross(upward, forward), upward]).T).reshape(-1, 3, 3)


def _lopsided(triangles: Floats, axis: int) -> float:
    """How far the surface's centre lies from the middle of its extent, as a share of that."""
    areas = np.linalg.norm(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]), axis=1)
    along = triangles[:, :, axis]
    return float(abs(areas @ along.mean(axis=1) / areas.sum() - (along.min() + along.max()) / 2) / np.ptp(along))


def read_hull(data: bytes, options: HullFileOptions) -> tuple[Mesh, HullReport]:
    name, data = options.filename, unpacked(data, options.filename, HULL_MB)
    kind = _format(data, name)
    try:
        read = READERS[kind](data, options)
    except CarenaError:
        raise
    except Exception as error:  # each parser fails in its own way on a damaged file
        raise InputError(
            f"{name} is damaged, truncated or holds no surface; it cannot be read as {kind.upper()}."
        ) from error
    notes: list[Repair] = []
    if isinstance(read, sections.Reading):
        notes, options = read.repairs, options.model_copy(update={"half": read.half})
        triangles, stated, said = read.triangles, read.unit, [read.warnings]
    else:
        triangles, stated, *said = read
    if not np.isfinite(triangles).all() or np.abs(triangles).max(initial=0) > 1e9:
        raise InputError(f"{name} has coordinates that are not finite numbers of a hull's size.")
    if not len(triangles) or np.ptp(triangles.reshape(-1, 3), axis=0).min() <= 0:
        raise InputError(f"{name} holds no hull: it is empty or flat.")

    units, up = stated or options.units or "m", options.up or "+z"
    # glTF prescribes y up, but many programs write their own z-up axes into it. A hull is symmetric across.
    if READERS[kind] is surfaces.gltf and not options.up and _lopsided(triangles, 2) < 0.002 < _lopsided(triangles, 1):
        up, notes = "+y", [Repair(code="y_up", message="The file's y axis was taken as up, as glTF prescribes.")]
    mesh, log = repair_mesh(
        _turn_to_axes(triangles, up, options.bow or "+x") * UNITS["m"][units] * (options.scale or 1), options
    )
    if any(move_m := [each or 0 for each in (options.move_x_m, options.move_y_m, options.move_z_m)]):
        mesh = mesh.moved(*move_m)
    warnings = log.warnings
    if stated and options.units and options.units != stated:
        warnings.append(
            _doubt("units_from_file", "The file states its own units, which were used.", "Leave `units` out.")
        )
    report = HullReport.model_validate(
        {"id": mesh.id, "filename": name, "units": units, "triangles": len(mesh.faces), "volume_m3": mesh.volume_m3}
        | {"low_m": mesh.low.tolist(), "high_m": mesh.high.tolist(), "extents_m": mesh.extents.tolist()}
        | {
            "repairs": notes + log.repairs,
            "parts": mesh.parts,
            "warnings": [*(each for told in said for each in told), *warnings, *_doubts(mesh)],
        }
    )
    return mesh, report


def _doubt(code: str, message: str, remedy: str) -> Caution:
    return Caution(code=f"hull.{code}", message=message, remedy=remedy)


def _doubts(mesh: Mesh) -> Iterator[Caution]:
    length_m, beam_m, _ = mesh.extents
    message = "The hull's length is implausible."
    yield from outside(
        "hull.size", mesh.extents.max(), PLAUSIBLE_LENGTH_M, unit="m", message=message, remedy="Check `units`."
    )
    if length_m < mesh.extents.max():
        yield _doubt("axes", "The hull is wider or higher than it is long.", "Check `up` and `bow`.")
        return
    if _lopsided(mesh.triangles, 1) > 0.01:
        yield _doubt("asymmetric", "The hull's two sides differ.", "Check `up`, and `half` if it is one side only.")
    if abs(mesh.middle[1]) > 0.01 * beam_m:
        yield _doubt("off_centre", "The hull's centreplane is not at y = 0.", "Give tcg_m in the file's own axes.")
    low, high = envelope(mesh, mesh.low[0] + length_m * np.array([0.03, 0.97]))
    stern_m, bow_m = high[:, 1] - low[:, 1]
    if bow_m > 1.5 * stern_m:
        yield _doubt("bow", "The hull is much wider at its bow than at its stern.", "Check `bow`.")
