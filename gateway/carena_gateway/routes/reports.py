"""Reports and drawings of a finished run or study. They are made in a process of their own."""

import asyncio
import json
from typing import Any

from fastapi import APIRouter, Response

from carena.errors import CalculationError, ConflictError, InputError
from carena.kit.http import Tenant
from carena.models.base import Model
from carena.models.exports import Drawing, HullFormat, Language, ReportFormat, ReportPart
from carena.models.outcome import DESIGN_KINDS, DesignOutcome
from carena.models.runs import Collection
from carena.operations.operation import Operation
from carena_gateway.gateway import Gateway
from carena_gateway.reports.extras import extra_requests
from carena_gateway.routes.files import BINARY, attachment
from carena_gateway.runs.store import RunRecord, RunStore
from carena_gateway.spreadsheets import MEDIA_TYPES

REPORT_TYPES = {"html": "text/html", "pdf": "application/pdf", "xlsx": MEDIA_TYPES["xlsx"]}
DXF, GLB = "image/vnd.dxf", "model/gltf-binary"
TASKS = "carena_gateway.reports.tasks"


def _file(*media_types: str) -> dict[str, Any]:
    return {
        "response_class": Response,
        "responses": {200: {"content": BINARY | {each: {} for each in media_types}}},
    }


def report_routes(gateway: Gateway) -> APIRouter:
    router = APIRouter(prefix="/v1", tags=["reports"])

    async def extra(operation: Operation[Any, Any], request: Model, tenant: str, part: ReportPart) -> bytes:
        try:
            return await gateway.caller.at_once(operation, request.model_dump_json().encode(), tenant)
        except (CalculationError, InputError):
            if part == "stability":
                raise
            return b"null"  # the method does not apply to this hull, and its plot is left out

    async def report(
        collection: Collection, run_id: str, tenant: str, format: ReportFormat, lang: Language, part: ReportPart
    ) -> Response:
        store = RunStore(gateway.bus, collection, tenant)
        record = await store.records.get(run_id)
        if part == "stability" and record.kind not in DESIGN_KINDS:
            raise ConflictError(f"A run of the kind {record.kind} has no stability booklet.")
        parts = {"outcome": await store.result(record), "document": await store.stored(record.input_hash)}
        parts["run"] = record.summary().model_dump_json().encode()
        if record.kind in DESIGN_KINDS and (format != "xlsx" or part == "stability"):
            asked = extra_requests(DesignOutcome.model_validate_json(parts["outcome"], extra="ignore"), part)
            answers = await asyncio.gather(*(extra(*each, tenant, part) for each in asked.values()))
            parts |= dict(zip(asked, answers, strict=True))
        sources = b"{" + b",".join(json.dumps(name).encode() + b":" + each for name, each in parts.items()) + b"}"
        data = await gateway.reporter.run(f"{TASKS}:report", sources, format=format, lang=lang, part=part)
        if format == "html":
            return Response(data, media_type=REPORT_TYPES[format])
        name = "stability" if part == "stability" else "report"
        return attachment(data, REPORT_TYPES[format], f"{name}.{format}", of=record.name)

    async def design(run_id: str, tenant: str) -> tuple[RunRecord, bytes]:
        store = RunStore(gateway.bus, "run", tenant)
        record = await store.records.get(run_id)
        if record.kind not in DESIGN_KINDS:
            raise ConflictError(f"A run of the kind {record.kind} has no drawings.")
        return record, await store.result(record)

    @router.get(
        "/runs/{id}/report", summary="A run's report, or its stability booklet", **_file(*REPORT_TYPES.values())
    )
    async def get_run_report(
        id: str, tenant: Tenant, format: ReportFormat = "html", lang: Language = "en", part: ReportPart = "design"
    ) -> Response:
        return await report("run", id, tenant, format, lang, part)

    @router.get("/studies/{id}/report", summary="A study's report", **_file(*REPORT_TYPES.values()))
    async def get_study_report(
        id: str, tenant: Tenant, format: ReportFormat = "html", lang: Language = "en"
    ) -> Response:
        return await report("study", id, tenant, format, lang, "design")

    @router.get("/runs/{id}/drawings/{drawing}", summary="A design's drawing as DXF", **_file(DXF))
    async def get_drawing(id: str, drawing: Drawing, tenant: Tenant, lang: Language = "en") -> Response:
        record, result = await design(id, tenant)
        day = (record.finished_at or record.created_at).isoformat()
        data = await gateway.reporter.run(f"{TASKS}:drawing", result, name=drawing, lang=lang, day=day)
        return attachment(data, DXF, f"{drawing}.dxf", of=record.name)

    @router.get("/runs/{id}/model", summary="A design's vessel as binary glTF", **_file(GLB))
    async def get_model(id: str, tenant: Tenant, compartments: bool = False) -> Response:
        record, result = await design(id, tenant)
        data = await gateway.reporter.run(f"{TASKS}:model", result, compartments=compartments)
        return attachment(data, GLB, "vessel.glb", of=record.name)

    @router.get("/runs/{id}/hull", summary="A design's hull as STL or offsets", **_file("model/stl", "text/csv"))
    async def get_run_hull(id: str, tenant: Tenant, format: HullFormat = "stl") -> Response:
        record, result = await design(id, tenant)
        data = await gateway.reporter.run(f"{TASKS}:hull", result, format=format)
        media_type, name = ("model/stl", "hull.stl") if format == "stl" else ("text/csv", "offsets.csv")
        return attachment(data, media_type, name, of=record.name)

    return router
