"""The one representation of a hull."""

import hashlib
import struct
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from carena.arrays import Floats, Integers
from carena.errors import InputError
from carena.geometry.moved_parts import join_parts, place_parts
from carena.models.hull_parts import HullParts

_HEADER = struct.Struct("<8sQQ")
_FORMAT, _FORMAT_WITH_PARTS = b"CARENAM1", b"CARENAM2"
NO_PARTS = HullParts()


@dataclass(frozen=True, eq=False)
class Mesh:
    """A closed surface whose faces turn anticlockwise seen from outside. Never changed in place."""

    vertices: Floats  # (n, 3), metres
    faces: Integers  # (m, 3)
    parts: HullParts = NO_PARTS  # what else its file held

    @cached_property
    def triangles(self) -> Floats:
        """Corners of every face, (m, 3, 3)."""
        return np.ascontiguousarray(self.vertices[self.faces], dtype=np.float64)

    @cached_property
    def low(self) -> Floats:
        return self.vertices.min(axis=0)

    @cached_property
    def high(self) -> Floats:
        return self.vertices.max(axis=0)

    @cached_property
    def extents(self) -> Floats:
        return self.high - self.low

    @cached_property
    def middle(self) -> Floats:
        return (self.low + self.high) / 2

    @cached_property
    def area_vectors(self) -> Floats:
        """Each face's outward normal times its area."""
        a, b, c = self.triangles.transpose(1, 0, 2)
        return np.cross(b - a, c - a) / 2

    @cached_property
    def volume_m3(self) -> float:
        return float(np.sum(self.area_vectors * (self.triangles[:, 0] - self.middle)) / 3)

    def moved(self, x_m: float = 0, y_m: float = 0, z_m: float = 0) -> "Mesh":
        return Mesh(
            self.vertices + np.array([x_m, y_m, z_m]), self.faces, place_parts(self.parts, shift_m=(x_m, y_m, z_m))
        )

    def mirrored(self) -> "Mesh":
        """The image in the centreplane."""
        return Mesh(self.vertices * [1, -1, 1], self.faces[:, ::-1], place_parts(self.parts, (1, -1, 1)))

    def joined(self, other: "Mesh") -> "Mesh":
        return Mesh(
            np.vstack([self.vertices, other.vertices]),
            np.vstack([self.faces, other.faces + len(self.vertices)]),
            join_parts(self.parts, other.parts),
        )

    def to_bytes(self) -> bytes:
        """The stored form: a header with the format's version, then vertices, faces, and any parts as JSON."""
        parts = b"" if self.parts == NO_PARTS else self.parts.model_dump_json(exclude_defaults=True).encode()
        header = _HEADER.pack(_FORMAT_WITH_PARTS if parts else _FORMAT, len(self.vertices), len(self.faces))
        return header + self.vertices.astype("<f8").tobytes() + self.faces.astype("<u4").tobytes() + parts

    @cached_property
    def id(self) -> str:
        return hashlib.sha256(self.to_bytes()).hexdigest()

    @staticmethod
    def from_bytes(data: bytes) -> "Mesh":
        version, vertex_count, face_count = _HEADER.unpack_from(data)
        if version not in (_FORMAT, _FORMAT_WITH_PARTS):
            raise InputError("This hull was stored by a newer Carena; upgrade to read it.")
        vertices = np.frombuffer(data, "<f8", 3 * vertex_count, _HEADER.size)
        faces = np.frombuffer(data, "<u4", 3 * face_count, _HEADER.size + vertices.nbytes)
        rest = data[_HEADER.size + vertices.nbytes + faces.nbytes :]
        parts = HullParts.model_validate_json(rest) if version == _FORMAT_WITH_PARTS else NO_PARTS
        return Mesh(vertices.reshape(-1, 3).copy(), faces.reshape(-1, 3).astype(np.int64), parts)
