"""The files and mappings that commands and programs give, with the hull files and tables that they name."""

import sys
from base64 import b64encode
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from carena.errors import InputError, TooLargeError
from carena.example_files import example_names, example_text
from carena.files.documents import line_of, read_document
from carena.files.unpacking import DOCUMENT_MB, HULL_MB
from carena.geometry.stored import hold
from carena.models.base import Region
from carena.models.hull_file import HullFileOptions, HullReport
from carena.models.hull_parts import HullParts
from carena.models.tables import CashFlowRow, TableOptions
from carena.validation import dotted, models_in, parse, parse_as

StoreHull = Callable[[bytes, HullFileOptions], HullReport]
Source = str | PathLike[str] | Mapping[str, Any]
HullSources = dict[str, dict[str, Any]]  # by a hull's id: the entry that named its file, with the whole path


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(min(path.stat().st_size or DOCUMENT_MB * 10**6, HULL_MB * 10**6) + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', error)}.") from None
    if len(data) > HULL_MB * 10**6:
        raise TooLargeError(f"{path} is over the limit of {HULL_MB} MB.")
    return data


def hold_locally(data: bytes, options: HullFileOptions) -> HullReport:
    """For commands that calculate in their own process."""
    from carena.files.hulls import read_hull  # here, as its libraries are slow to import

    mesh, report = read_hull(data, options)
    hold(mesh.id, mesh.to_bytes())
    return report


def notes_on(report: HullReport) -> list[str]:
    notes = [f"repair: {repair.message}" for repair in report.repairs]
    notes += [f"part: {line}" for line in _parts(report.parts)]
    for warning in report.warnings:
        place = f" ({warning.subject})" if warning.subject else ""
        notes.append(f"warning: {warning.message}{place} {warning.remedy}")
    return notes


def _parts(parts: HullParts) -> Iterator[str]:
    def place(box: Region) -> str:
        spans = zip("xyz", (box.x_m, box.y_m, box.z_m), strict=True)
        return ", ".join(f"{axis} {low:z.2f} to {high:z.2f}" for axis, (low, high) in spans) + " m"

    for house in parts.superstructure:
        yield f"superstructure at {place(house)}; it gives no buoyancy."
    for bulwark in parts.bulwarks:
        aft_m, fore_m = bulwark.x_m
        yield f"bulwark {bulwark.height_m:.2f} m high at x {aft_m:z.2f} to {fore_m:z.2f} m; it gives no buoyancy."
    for gear in parts.gear:
        yield f"{gear.name} at {place(gear)}."
    for each in parts.appendages:
        name, buoyancy = "appendage" if each.kind == "other" else each.kind, "gives" if each.in_hull else "gives no"
        yield f"{name} of {each.wetted_area_m2:.3g} m² at {place(each)}; it {buoyancy} buoyancy."
    if edge := parts.flooding_edge:
        yield f"flooding edge of {len(edge)} points, the lowest at z {min(point.z_m for point in edge):z.2f} m."


@dataclass
class _Expansion:
    folder: Path
    store_hull: StoreHull
    sources: HullSources
    hulls: dict[HullFileOptions, str] = field(default_factory=dict)

    def of(self, value: Any, name: str, models: list[type[BaseModel]]) -> Any:
        """The value with each `path` in it replaced by what the file holds."""
        if isinstance(value, list):
            return [self.of(item, name, models) for item in value]
        if name in ("hull", "demihull", "base") and isinstance(value, str | PathLike):
            value = {"kind": "mesh", "path": value}
        if name == "logo" and isinstance(value, str | PathLike) and not str(value).startswith("data:"):
            data = read_file(self.folder / value)
            return f"data:image/{'png' if data[1:4] == b'PNG' else 'jpeg'};base64,{b64encode(data).decode()}"
        if not isinstance(value, dict):
            return value
        if isinstance(value.get("path"), PathLike):
            value = value | {"path": str(value["path"])}
        is_table = name == "cash_flows" or (len(models) == 1 and "path" not in models[0].model_fields)
        if isinstance(path := value.get("path"), str) and (value.get("kind") == "mesh" or is_table):
            options = {key: each for key, each in value.items() if key not in ("kind", "path")} | {
                "filename": Path(path).name
            }
            if value.get("kind") == "mesh":
                hull_id = self._hull(self.folder / path, parse(HullFileOptions, options))
                self.sources[hull_id] = value | {"path": (self.folder / path).resolve()}
                return {"kind": "mesh", "id": hull_id}
            from carena.files.tables import read_rows  # here, so that a file with no table loads quickly

            model = CashFlowRow if name == "cash_flows" else models[0]
            table = read_rows(read_file(self.folder / path), model, parse(TableOptions, options))
            for kind, notes in (("note", table.notes), ("warning", table.warnings)):
                for note in notes:
                    print(
                        f"{Path(path).name}{f', row {note.row}' * bool(note.row)}: {kind}: {note.message}",
                        file=sys.stderr,
                    )
            return table.rows
        return {key: self.of(each, key, _inner(models, key)) for key, each in value.items()}

    def _hull(self, path: Path, options: HullFileOptions) -> str:
        if (key := options.model_copy(update={"filename": str(path)})) not in self.hulls:
            report = self.store_hull(read_file(path), options)
            for note in notes_on(report):
                print(f"{path.name}: {note}", file=sys.stderr)
            self.hulls[key] = report.id
        return self.hulls[key]


def _inner(models: list[type[BaseModel]], name: str) -> list[type[BaseModel]]:
    fields = [model.model_fields[name] for model in models if name in model.model_fields]
    return list(dict.fromkeys(inner for each in fields for inner in models_in(each.annotation)))


def load(source: Source | BaseModel, annotation: Any, store_hull: StoreHull, sources: HullSources | None = None) -> Any:
    """A model from a mapping, a path, standard input for -, or the example of that name."""
    sources, models = {} if sources is None else sources, list(models_in(annotation))
    if isinstance(source, BaseModel):
        return parse_as(annotation, source)
    if isinstance(source, Mapping):
        return parse_as(annotation, _Expansion(Path(), store_hull, sources).of(dict(source), "", models))
    if (file := str(source)) == "-":
        file, data, folder = "standard input", sys.stdin.buffer.read(DOCUMENT_MB * 10**6 + 1), Path()
    elif file in example_names() and not Path(file).is_file():
        data, folder = example_text(file).encode(), Path()
    else:
        data, folder = read_file(Path(file)), Path(file).parent
    document = _Expansion(folder, store_hull, sources).of(read_document(data, file), "", models)
    try:
        return parse_as(annotation, document)
    except InputError as error:
        lines = [
            f"{file}, line {line_of(data, each.pointer)}: {dotted(each.pointer) or 'the file'}: {each.detail}"
            for each in error.problem.errors
        ]
        raise InputError("\n".join(lines), errors=error.problem.errors) from None
