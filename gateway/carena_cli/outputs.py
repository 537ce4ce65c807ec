"""What `carena run --out` writes."""

import os
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

import yaml
from pydantic import BaseModel

from carena.client import Client
from carena.errors import InputError
from carena.kept_design import kept_design
from carena.models.defaults import TracksDefaults
from carena.models.exports import Language
from carena.models.kinds import Run, StudyRun
from carena.models.outcome import DesignOutcome
from carena.models.study import StudyOutcome
from carena_cli.inputs import HullSources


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


def _files(client: Client, run: Run | StudyRun, language: Language) -> Iterator[tuple[str, bytes | BaseModel]]:
    yield "run.json", run.model_dump_json(indent=1).encode()
    for format in ("html", "pdf", "xlsx"):
        yield f"report.{format}", client.download(run, "report", format=format, lang=language)
    if isinstance(run.result, DesignOutcome):
        yield "run.design.yaml", run.result.design
        yield "run.stated.yaml", kept_design(run.result)
        yield "bom.csv", client.download(run, "bom", format="csv")
        for drawing in ("lines", "arrangement"):
            yield f"{drawing}.dxf", client.download(run, f"drawings/{drawing}", lang=language)
    if isinstance(run.result, StudyOutcome) and run.result.pareto_front:
        best = client.download(run, f"variants/{run.result.pareto_front[0]}")
        yield "best.design.yaml", type(run.result.design).model_validate_json(best, extra="ignore")


def _with_paths(value: Any, sources: HullSources, folder: Path) -> Any:
    """A hull that came from a file is named by that file again, as its id is gone with the platform."""
    if not isinstance(value, dict):
        return value
    if value.get("kind") == "mesh" and (source := sources.get(value["id"])):
        return source | {"path": os.path.relpath(source["path"], folder.resolve())}
    return {name: _with_paths(each, sources, folder) for name, each in value.items()}


def _yaml(design: Any) -> bytes:
    return yaml.safe_dump(design, sort_keys=False, allow_unicode=True, default_flow_style=None, width=110).encode()


def write_outputs(client: Client, run: Run | StudyRun, folder: Path, language: Language, sources: HullSources) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, data in _files(client, run, language):
            (folder / name).write_bytes(
                data if isinstance(data, bytes) else _yaml(_with_paths(stated(data), sources, folder))
            )
    except OSError as error:
        raise InputError(f"Cannot write to {error.filename or folder}: {error.strerror}.") from None
