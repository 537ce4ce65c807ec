"""Hulls given as meshes. Each reader returns triangles, and the unit if the file states one."""

import io
import json
import re
import struct
from collections.abc import Iterator
from importlib import import_module
from types import ModuleType

import numpy as np
import trimesh

from carena.arrays import Floats
from carena.errors import InputError, TooLargeError
from carena.files.export import STL_FACET
from carena.files.unpacking import MOST_TRIANGLES, decoded
from carena.geometry.lofting import split_quads
from carena.models.hull_file import HullFileOptions

Surface = tuple[Floats, str | None]


def _within_limit(triangles: int, filename: str) -> None:
    if triangles > MOST_TRIANGLES:
        raise TooLargeError(f"{filename} has over {MOST_TRIANGLES:,} triangles. Export it with a coarser mesh.")


def _numbers(lines: list[str]) -> Floats:
    """Three a line. Some exporters follow the computer's locale, and write a decimal comma."""
    return np.loadtxt(io.StringIO("\n".join(lines).replace(",", ".")), usecols=(0, 1, 2), ndmin=2)


def stl(data: bytes, options: HullFileOptions) -> Surface:
    count = struct.unpack_from("<I", data, 80)[0] if len(data) >= 84 else -1
    # A binary file may start with "solid" too, so its length decides.
    is_text = re.search(rb"(?i)facet\s+normal|endsolid", data[:2000].replace(b"\0", b""))
    if len(data) == 84 + 50 * count or (not is_text and 0 < 84 + 50 * count < len(data)):
        _within_limit(count, options.filename)
        return np.frombuffer(data, STL_FACET, count, 84)["corners"].astype(float), None
    text = decoded(data, options.filename, options.encoding).lower() if is_text else ""
    if "endsolid" not in text[-1000:]:
        raise InputError(f"{options.filename} is truncated, or is not an STL file.")
    _within_limit(text.count("endfacet"), options.filename)
    return _numbers(re.findall(r"vertex[ \t]+([^\n]+)", text.partition("facet")[2])).reshape(
        text.count("endfacet"), 3, 3
    ), None


def polygons(vertices: Floats, faces: list[list[int]]) -> Iterator[Floats]:
    """A quadrilateral is split about its centre, so that a twisted one favours neither diagonal."""
    from manifold3d import triangulate

    yield vertices[np.array([face for face in faces if len(face) == 3], dtype=int).reshape(-1, 3)]
    quads = vertices[np.array([face for face in faces if len(face) == 4], dtype=int).reshape(-1, 4)]
    turns = np.cross(quads - np.roll(quads, 1, axis=1), np.roll(quads, -1, axis=1) - quads)
    convex = (np.sum(turns * turns.sum(axis=1, keepdims=True), axis=2) >= 0).all(axis=1)
    yield split_quads(quads[convex])
    for corners in [*quads[~convex], *(vertices[face] for face in faces if len(face) > 4)]:
        normal = np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0)
        axis = int(np.abs(normal).argmax())
        flat = corners[:, [(axis + 1) % 3, (axis + 2) % 3]] * [np.sign(normal[axis]), 1]
        yield corners[np.asarray(triangulate([flat]), dtype=int)]


def obj(data: bytes, options: HullFileOptions) -> Surface:
    text = decoded(data, options.filename, options.encoding).replace("\\\n", " ")
    points: list[str] = []
    faces = []
    for kind, rest in re.findall(r"(?m)^[ \t]*([vf])[ \t]+([^\n#]+)", text):
        if kind == "v":
            points.append(rest)
        else:
            numbers = [int(corner.partition("/")[0]) for corner in rest.split()]
            faces.append([number - 1 if number > 0 else len(points) + number for number in numbers])
    _within_limit(len(faces), options.filename)
    if not faces:
        raise InputError(f"{options.filename} has no faces. Export it as a polygon mesh, not as NURBS.")
    return np.concatenate(list(polygons(_numbers(points), faces))), None


def ply(data: bytes, options: HullFileOptions) -> Surface:
    if b"formatascii" in re.sub(rb"[\0\s]", b"", data[:200]):  # an editor may have changed its encoding or line ends
        data = "\n".join([*decoded(data, options.filename, options.encoding).splitlines(), ""]).encode()
    stated = re.search(rb"element face (\d+)", data[:5000])
    _within_limit(int(stated[1]) if stated else 0, options.filename)
    loaded = trimesh.exchange.ply.load_ply(io.BytesIO(data), skip_materials=True, fix_texture=False)
    raw = loaded["metadata"]["_ply_raw"]["face"]
    if len(loaded["faces"]) < raw["length"]:
        raise InputError(f"{options.filename} is truncated.")
    faces = np.asarray(loaded["faces"])
    vertices = np.asarray(loaded["vertices"], dtype=float)
    return vertices[faces] if faces.shape[1] == 3 else np.concatenate(list(polygons(vertices, faces.tolist()))), None


def gltf(data: bytes, options: HullFileOptions) -> Surface:
    binary = data[:4] == b"glTF"
    header = json.loads(
        data[20 : 20 + struct.unpack_from("<I", data, 12)[0]] if binary else decoded(data, options.filename)
    )
    if any(not buffer.get("uri", "data:").startswith("data:") for buffer in header.get("buffers", [])):
        raise InputError(f"{options.filename} keeps its geometry in another file. Export it as one .glb.")
    if header.get("extensionsRequired"):
        raise InputError(f"{options.filename} is compressed or needs an extension. Export it without.")
    _within_limit(
        max((accessor["count"] for accessor in header.get("accessors", [])), default=0) // 3, options.filename
    )
    scene = trimesh.load_scene(
        io.BytesIO(data if binary else json.dumps(header).encode()), "glb" if binary else "gltf", skip_materials=True
    )
    placed = [(matrix, scene.geometry[name]) for matrix, name in map(scene.graph.get, scene.graph.nodes_geometry)]
    placed = [(matrix, part) for matrix, part in placed if isinstance(part, trimesh.Trimesh)]
    _within_limit(sum(len(part.faces) for _, part in placed), options.filename)
    return np.concatenate(
        [np.asarray(part.triangles) @ matrix[:3, :3].T + matrix[:3, 3] for matrix, part in placed]
    ), None


def cad_library(name: str) -> ModuleType:
    try:
        return import_module(name)
    except ImportError:
        raise InputError('This format needs the cad extra: in a checkout, pip install ".[cad]".') from None
