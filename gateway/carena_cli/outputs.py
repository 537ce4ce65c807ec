"""What `carena run --out` writes."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml
from pydantic import BaseModel

from carena.client import Client
from carena.errors import InputError
from carena.models.exports import Language
from carena.models.kinds import Run, StudyRun
from carena.models.outcome import DesignOutcome
from carena.models.study import StudyOutcome


def stated(value: Any) -> Any:
    """Plain data without the defaults, as a person would write it."""
    if isinstance(value, BaseModel):
        fields = type(value).model_fields
        first = sorted(value, key=lambda field: field[0] not in ("kind", "name", "hull"))
        return {name: stated(each) for name, each in first if each != fields[name].default or name == "kind"}
    if isinstance(value, dict):
        return {name: stated(each) for name, each in value.items()}
    return list(map(stated, value)) if isinstance(value, list | tuple) else value


def _files(client: Client, run: Run | StudyRun, language: Language) -> Iterator[tuple[str, bytes]]:
    yield "run.json", run.model_dump_json(indent=1).encode()
    for format in ("html", "pdf", "xlsx"):
        yield f"report.{format}", client.download(run, "report", format=format, lang=language)
    if isinstance(run.result, DesignOutcome):
        yield "run.design.yaml", _yaml(run.result.design)
        yield "bom.csv", client.download(run, "bom", format="csv")
        for drawing in ("lines", "arrangement"):
            yield f"{drawing}.dxf", client.download(run, f"drawings/{drawing}", lang=language)
    if isinstance(run.result, StudyOutcome) and run.result.pareto_front:
        best = client.download(run, f"variants/{run.result.pareto_front[0]}")
        yield "best.design.yaml", _yaml(type(run.result.design).model_validate_json(best, extra="ignore"))


def _yaml(design: BaseModel) -> bytes:
    return yaml.safe_dump(
        stated(design), sort_keys=False, allow_unicode=True, default_flow_style=None, width=110
    ).encode()


def write_outputs(client: Client, run: Run | StudyRun, folder: Path, language: Language) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, data in _files(client, run, language):
            (folder / name).write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write to {error.filename or folder}: {error.strerror}.") from None
