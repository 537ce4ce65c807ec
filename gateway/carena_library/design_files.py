"""Designs as a person would write them, and the folder that a run's files go into."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import yaml
from pydantic import BaseModel

from carena.errors import InputError
from carena.files.inputs import HullSources
from carena.kept_design import kept_design
from carena.models.outcome import DesignOutcome
from carena.models.stated import stated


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
