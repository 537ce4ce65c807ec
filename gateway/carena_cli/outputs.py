"""What `carena run --out` writes."""

from collections.abc import Iterator
from pathlib import Path

from pydantic import BaseModel

from carena.client import Client
from carena.files.inputs import HullSources
from carena.models.exports import Language
from carena.models.kinds import Run, StudyRun
from carena.models.outcome import DesignOutcome
from carena.models.study import StudyOutcome
from carena_library.design_files import design_files, write_files


def _files(client: Client, run: Run | StudyRun, language: Language) -> Iterator[tuple[str, bytes | BaseModel]]:
    yield "run.json", run.model_dump_json(indent=1).encode()
    for format in ("html", "pdf", "xlsx"):
        yield f"report.{format}", client.download(run, "report", format=format, lang=language)
    if isinstance(run.result, DesignOutcome):
        yield from design_files(run.result)
        yield "bom.csv", client.download(run, "bom", format="csv")
        for drawing in ("lines", "arrangement"):
            yield f"{drawing}.dxf", client.download(run, f"drawings/{drawing}", lang=language)
    if isinstance(run.result, StudyOutcome) and run.result.pareto_front:
        best = client.download(run, f"variants/{run.result.pareto_front[0]}")
        yield "best.design.yaml", type(run.result.design).model_validate_json(best, extra="ignore")


def write_outputs(client: Client, run: Run | StudyRun, folder: Path, language: Language, sources: HullSources) -> None:
    write_files(folder, _files(client, run, language), sources)
