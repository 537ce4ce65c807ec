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
from carena.models.exports import BillOptions, Language, ReportFormat
from carena.models.outcome import DesignOutcome
from carena.models.runs import RunSummary
from carena.models.study import StudyOutcome
from carena_gateway.changes import variant_of
from carena_gateway.erp.bills import bill_rows, laid_out
from carena_gateway.reports import tasks
from carena_gateway.reports.extras import extra_requests
from carena_gateway.spreadsheets import to_csv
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
    extras = {}
    for name, (operation, request) in extra_requests(outcome).items() if isinstance(outcome, DesignOutcome) else ():
        with suppress(CalculationError, InputError):  # the method does not apply to this hull
            extras[name] = calculate(operation, request)
    sources = tasks.Sources(run=run, document=document, outcome=outcome, **extras).model_dump_json().encode()
    for format in get_args(ReportFormat):
        yield f"report.{format}", tasks.report(sources, format=format, lang=lang)
    if isinstance(outcome, DesignOutcome):
        yield "bom.csv", to_csv(laid_out(bill_rows(outcome, run.id), BillOptions()))
        yield "lines.dxf", tasks.drawing(outcome.model_dump_json().encode(), name="lines", lang=lang)
        yield "arrangement.dxf", tasks.drawing(outcome.model_dump_json().encode(), name="arrangement", lang=lang)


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
        yield "best.design.yaml", variant_of(result.design, best.changes, f"{result.design.name}, {best.number}")


def save(result: Model, folder: str | PathLike[str], lang: Language) -> None:
    if lang not in get_args(Language):
        raise InputError(f"The language should be one of: {', '.join(get_args(Language))}.")
    document, sources = origins.get(id(result), (result.design if isinstance(result, DesignOutcome) else None, {}))
    write_files(Path(folder), _files(result, document, lang), sources)
