"""Designs as a person would write them, and the folder that a run's files go into."""

import os
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from typing import Any

import yaml
from pydantic import BaseModel

from carena.errors import InputError
from carena.files.inputs import HullSources
from carena.kept_design import kept_design
from carena.models.defaults import TracksDefaults
from carena.models.outcome import DesignOutcome


def stated(value: Any, kept: Collection[str] = ()) -> Any:
    """Plain data without the defaults, as a person would write it. The paths in `kept` were stated all the same."""
    if isinstance(value, TracksDefaults):
        kept = [path for path in value.SUPPLIED if value.states(path)]
    if isinstance(value, BaseModel):
        fields, written = type(value).model_fields, {}
        for name, each in sorted(value, key=lambda field: field[0] not in ("kind", "name", "hull")):
            inner = [path.partition(".")[2] for path in kept if path.startswith(f"{name}.")]
            if name != "defaulted" and (each != fields[name].default or name in ("kind", *kept)):
                written[name] = stated(each, inner)
            elif inner and (block := stated(each, inner)):
                written[name] = block
        return written
    if isinstance(value, dict):
        return {name: stated(each) for name, each in value.items()}
    return list(map(stated, value)) if isinstance(value, list | tuple) else value


def _with_paths(value: Any, sources: HullSources, folder: Path) -> Any:
    """A hull that came from a file is named by that file again, as its id is gone with the platform."""
    if not isinstance(value, dict):
        return value
    if value.get("kind") == "mesh" and (source := sources.get(value["id"])):
        return source | {"path": os.path.relpath(source["path"], folder.resolve())}
    return {name: _with_paths(each, sources, folder) for name, each in value.items()}


def _yaml(design: Any) -> bytes:
    return yaml.safe_dump(design, sort_keys=False, allow_unicode=True, default_flow_style=None, width=110).encode()


def design_files(run: DesignOutcome) -> Iterator[tuple[str, BaseModel]]:
    yield "run.design.yaml", run.design
    yield "run.stated.yaml", kept_design(run)


def write_files(folder: Path, files: Iterable[tuple[str, bytes | BaseModel]], sources: HullSources) -> list[str]:
    """Returns their names."""
    names = []
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, data in files:
            names.append(name)
            (folder / name).write_bytes(
                data if isinstance(data, bytes) else _yaml(_with_paths(stated(data), sources, folder))
            )
    except OSError as error:
        raise InputError(f"Cannot write to {error.filename or folder}: {error.strerror}.") from None
    return names
