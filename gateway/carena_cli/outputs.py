"""What `carena run --out` writes."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import get_args

from pydantic import BaseModel

from carena.client import Client
from carena.errors import CalculationError, InputError
from carena.files.inputs import HullSources
from carena.models.design import Design
from carena.models.exports import Drawing, Language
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
        for format in ("html", "pdf", "xlsx"):
            with suppress(CalculationError):  # it trims too steeply for tables
                yield (
                    f"stability.{format}",
                    client.download(run, "report?part=stability", format=format, lang=language),
                )
        for drawing in get_args(Drawing):
            yield f"{drawing}.dxf", client.download(run, f"drawings/{drawing}", lang=language)
        yield "vessel.glb", client.download(run, "model")
        yield "hull.stl", client.download(run, "hull")
        with suppress(InputError):  # no table describes an uploaded pair of hulls
            yield "offsets.csv", client.download(run, "hull", format="offsets")
    if isinstance(run.result, StudyOutcome) and run.result.pareto_front:
        best = client.download(run, f"variants/{run.result.pareto_front[0]}")
        yield "best.design.yaml", Design.model_validate_json(best, extra="ignore")


def write_outputs(
    client: Client, run: Run | StudyRun, folder: Path, language: Language, sources: HullSources
) -> list[str]:
    return write_files(folder, _files(client, run, language), sources)
