"""Reports and drawings of a finished run or study. They are made in a process of their own."""

import asyncio
import json
from typing import Any

from fastapi import APIRouter, Response

from carena.errors import CalculationError, ConflictError, InputError
from carena.kit.http import Tenant
from carena.models.base import Model
from carena.models.exports import Drawing, Language, ReportFormat
from carena.models.outcome import DesignOutcome
from carena.models.runs import Collection
from carena.operations.operation import Operation
from carena_gateway.gateway import Gateway
from carena_gateway.reports.extras import extra_requests
from carena_gateway.routes.files import attachment
from carena_gateway.runs.store import RunStore
from carena_gateway.spreadsheets import MEDIA_TYPES

REPORT_TYPES = {"html": "text/html", "pdf": "application/pdf", "xlsx": MEDIA_TYPES["xlsx"]}
REPORT: dict[str, Any] = {
    "response_class": Response,
    "responses": {200: {"content": {each: {} for each in REPORT_TYPES.values()}}},
}
DXF = "image/vnd.dxf"


def report_routes(gateway: Gateway) -> APIRouter:
    router = APIRouter(prefix="/v1", tags=["reports"])

    async def optional(operation: Operation[Any, Any], request: Model, tenant: str) -> bytes:
        try:
            return await gateway.caller.at_once(operation, request.model_dump_json().encode(), tenant)
        except (CalculationError, InputError):  # the method does not apply to this hull
            return b"null"

    async def for_plots(run: DesignOutcome, tenant: str) -> dict[str, bytes]:
        asked = extra_requests(run)
        return dict(
            zip(asked, await asyncio.gather(*(optional(*each, tenant) for each in asked.values())), strict=True)
        )

    async def report(
        collection: Collection, run_id: str, tenant: str, format: ReportFormat, lang: Language
    ) -> Response:
        store = RunStore(gateway.bus, collection, tenant)
        record = await store.records.get(run_id)
        parts = {"outcome": await store.result(record), "document": await store.stored(record.input_hash)}
        parts["run"] = record.summary().model_dump_json().encode()
        if record.kind in ("design", "brief") and format != "xlsx":
            parts |= await for_plots(DesignOutcome.model_validate_json(parts["outcome"], extra="ignore"), tenant)
        sources = b"{" + b",".join(json.dumps(name).encode() + b":" + part for name, part in parts.items()) + b"}"
        data = await gateway.reporter.run("carena_gateway.reports.tasks:report", sources, format=format, lang=lang)
        if format == "html":
            return Response(data, media_type=REPORT_TYPES[format])
        return attachment(data, REPORT_TYPES[format], f"report.{format}")

    @router.get("/runs/{id}/report", summary="A run's design booklet", **REPORT)
    async def get_run_report(id: str, tenant: Tenant, format: ReportFormat = "html", lang: Language = "en") -> Response:
        return await report("run", id, tenant, format, lang)

    @router.get("/studies/{id}/report", summary="A study's report", **REPORT)
    async def get_study_report(
        id: str, tenant: Tenant, format: ReportFormat = "html", lang: Language = "en"
    ) -> Response:
        return await report("study", id, tenant, format, lang)

    @router.get(
        "/runs/{id}/drawings/{drawing}",
        summary="A design's drawing as DXF",
        response_class=Response,
        responses={200: {"content": {DXF: {}}}},
    )
    async def get_drawing(id: str, drawing: Drawing, tenant: Tenant, lang: Language = "en") -> Response:
        store = RunStore(gateway.bus, "run", tenant)
        record = await store.records.get(id)
        if record.kind not in ("design", "brief"):
            raise ConflictError(f"A run of the kind {record.kind} has no drawings.")
        data = await gateway.reporter.run(
            "carena_gateway.reports.tasks:drawing", await store.result(record), name=drawing, lang=lang
        )
        return attachment(data, DXF, f"{drawing}.dxf")

    return router
