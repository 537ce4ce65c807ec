"""Writes a result into a folder."""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from os import PathLike
from pathlib import Path
from typing import Any, get_args

from pydantic import BaseModel

import carena
from carena.errors import CalculationError, InputError
from carena.kit.dispatch import calculate
from carena.models.base import Model
from carena.models.exports import BillOptions, Drawing, Language, ReportFormat, ReportPart
from carena.models.outcome import DesignOutcome
from carena.models.runs import RunSummary
from carena.models.study import StudyOutcome
from carena_gateway.erp.layouts import bill_table
from carena_gateway.reports import tasks
from carena_gateway.reports.extras import extra_requests
from carena_gateway.spreadsheets import to_csv
from carena_gateway.studies.variants import design_of
from carena_library.design_files import design_files, write_files
from carena_library.running import origins
from carena_library.views import tables_of


def _reports(outcome: Any, document: Any, lang: Language) -> Iterator[tuple[str, bytes]]:
    digest, now = hashlib.sha256(document.model_dump_json().encode()).hexdigest(), datetime.now(UTC)
    run = RunSummary(
        id=digest[:12],
        kind=document.kind,
        name=outcome.name,
        status="succeeded",
        verdict=outcome.verdict,
        created_at=now,
        finished_at=now,
        version=carena.__version__,
        input_hash=digest,
    )
    parts: tuple[ReportPart, ...] = ("design", "stability") if isinstance(outcome, DesignOutcome) else ("design",)
    for part in parts:
        extras = {}
        for name, asked in extra_requests(outcome, part).items() if isinstance(outcome, DesignOutcome) else ():
            with suppress(CalculationError, InputError):  # the method does not apply to this hull
                extras[name] = calculate(*asked)
        sources = tasks.Sources(run=run, document=document, outcome=outcome, **extras).model_dump_json().encode()
        for format in get_args(ReportFormat) if part == "design" or extras else ():
            name = "report" if part == "design" else part
            yield f"{name}.{format}", tasks.report(sources, format=format, lang=lang, part=part)
    if isinstance(outcome, DesignOutcome):
        data = outcome.model_dump_json().encode()
        yield "bom.csv", to_csv(bill_table(outcome, run.id, BillOptions()))
        for drawing in get_args(Drawing):
            yield f"{drawing}.dxf", tasks.drawing(data, name=drawing, lang=lang, day=now.isoformat())
        yield "vessel.glb", tasks.model(data)
        yield "hull.stl", tasks.hull(data, format="stl")
        with suppress(InputError):  # no table describes an uploaded pair of hulls
            yield "offsets.csv", tasks.hull(data, format="offsets")


def _files(result: Model, document: Any, lang: Language) -> Iterator[tuple[str, bytes | BaseModel]]:
    yield "result.json", result.model_dump_json(indent=1).encode()
    if document is None:
        for path, rows in tables_of(result).items():
            names = list(dict.fromkeys(name for row in rows for name in row))
            yield f"{path}.csv", to_csv([names, *([row.get(name) for name in names] for row in rows)])
        return
    yield from _reports(result, document, lang)
    if isinstance(result, DesignOutcome):
        yield from design_files(result)
    if isinstance(result, StudyOutcome) and result.pareto_front:
        best = next(row for row in result.variants if row.number == result.pareto_front[0])
        yield "best.design.yaml", design_of(result, best)


def save(result: Model, folder: str | PathLike[str], lang: Language) -> None:
    if lang not in get_args(Language):
        raise InputError(f"The language should be one of: {', '.join(get_args(Language))}.")
    document, sources = origins.get(id(result), (result.design if isinstance(result, DesignOutcome) else None, {}))
    write_files(Path(folder), _files(result, document, lang), sources)
