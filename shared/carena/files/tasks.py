"""The readers and writers as the gateway calls them in a process of their own: bytes in, bytes out."""

import json
from typing import Any

from carena.files.documents import read_document
from carena.files.tables import read_rows
from carena.geometry.mesh import Mesh
from carena.models.hull_file import HullFileOptions
from carena.models.table_kinds import TABLE_KINDS
from carena.models.tables import TableOptions


def hull(data: bytes, **options: Any) -> bytes:
    """One line of JSON with the report, then the stored mesh."""
    from carena.files.hulls import read_hull  # here, as tables do without the mesh libraries

    mesh, report = read_hull(data, HullFileOptions(**options))
    return report.model_dump_json().encode() + b"\n" + mesh.to_bytes()


def exported(data: bytes, *, offsets: tuple[int, int] | None) -> bytes:
    from carena.files.export import to_offsets_csv, to_stl

    return to_offsets_csv(Mesh.from_bytes(data), *offsets) if offsets else to_stl(Mesh.from_bytes(data))


def table(data: bytes, *, kind: str, **options: Any) -> bytes:
    return read_rows(data, TABLE_KINDS[kind], TableOptions(**options)).model_dump_json().encode()


def document(data: bytes, *, filename: str) -> bytes:
    return json.dumps(read_document(data, filename), default=str).encode()


def edited(data: bytes) -> bytes:
    from carena.files.editing import edited_text

    asked = json.loads(data)
    if asked["text"].strip():
        read_document(asked["text"].encode(), "The text")  # for its limits and its errors
    return json.dumps({"text": edited_text(asked["text"], asked["before"], asked["after"])}).encode()
