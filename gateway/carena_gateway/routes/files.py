"""Hull files, tables and design files. Each is read in a process of its own, under the deadline."""

import asyncio
import json
import re
import unicodedata
from datetime import UTC, datetime
from tempfile import SpooledTemporaryFile
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Body, Path, Query, Request, Response

from carena.bus.objects import get_object, put_object
from carena.errors import FieldError, InputError, NotFoundError
from carena.kit.http import Tenant, json_response
from carena.models.base import Model
from carena.models.hull_file import HullFileOptions, HullPage, HullReport
from carena.models.kinds import AnyDocument
from carena.models.table_kinds import TABLE_KINDS, TableRows
from carena.models.tables import TableOptions
from carena.validation import parse_as
from carena_gateway.gateway import Gateway
from carena_gateway.hull_store import HullRecord, hull_records
from carena_gateway.removal import delete_hull
from carena_gateway.routes.runs import Cursor, Limit

# Generated clients know how to send and fetch this type.
BINARY = {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}
FILE_BODY = {"requestBody": {"required": True, "description": "The file's bytes.", "content": BINARY}}
UPLOADS_IN_MEMORY, SPOOLED_BYTES = 2, 4_000_000

Lines = Annotated[int, Query(ge=2, le=500)]


class DocumentFaults(Model):
    errors: list[FieldError]


def attachment(data: bytes, media_type: str, filename: str, *, of: str = "") -> Response:
    """`of` is a user's name for the vessel, of which only plain letters and digits reach the header."""
    plain = re.findall("[a-z0-9]+", unicodedata.normalize("NFKD", of).encode("ascii", "ignore").decode().lower())
    named = "-".join(filter(None, ["-".join(plain)[:60].rstrip("-"), filename]))
    return Response(data, media_type=media_type, headers={"Content-Disposition": f'attachment; filename="{named}"'})


def file_routes(gateway: Gateway) -> APIRouter:
    router, bus, uploads = APIRouter(prefix="/v1", tags=["files"]), gateway.bus, asyncio.Semaphore(UPLOADS_IN_MEMORY)

    @router.post("/hulls", summary="Read, repair and store a hull", response_model=HullReport, openapi_extra=FILE_BODY)
    async def upload_hull(options: Annotated[HullFileOptions, Query()], request: Request, tenant: Tenant) -> Response:
        with SpooledTemporaryFile(SPOOLED_BYTES) as file:  # a slow sender holds nothing that others wait for
            async for chunk in request.stream():
                file.write(chunk)
            file.seek(0)
            async with uploads:
                data = await asyncio.to_thread(file.read)
                answer = await gateway.hull_reader.run("carena.files.tasks:hull", data, **dict(options))
                report, _, mesh = answer.partition(b"\n")
                hull_id = await put_object(bus, mesh)
        await hull_records(bus, tenant).put(hull_id, HullRecord(report=json.loads(report), used_at=datetime.now(UTC)))
        return json_response(report, headers={"Location": f"/v1/hulls/{hull_id}"})

    @router.get("/hulls", summary="List the hulls, by their ids")
    async def list_hulls(tenant: Tenant, cursor: Cursor = None, limit: Limit = 50) -> HullPage:
        found, after = await hull_records(bus, tenant).page(cursor, limit)
        items = [HullReport.model_validate(each.report, extra="ignore") for each in found]
        return HullPage(items=items, next_cursor=after)

    @router.delete("/hulls/{id}", status_code=204, summary="Delete a hull that no run uses")
    async def remove_hull(id: str, tenant: Tenant) -> None:
        await delete_hull(bus, tenant, id)

    @router.get("/hulls/{id}", summary="A hull's extents, volume and repairs", response_model=HullReport)
    async def get_hull(id: str, tenant: Tenant) -> Response:
        return json_response(json.dumps((await hull_records(bus, tenant).get(id)).report).encode())

    @router.get(
        "/hulls/{id}/export",
        summary="The repaired hull as a file",
        response_class=Response,
        responses={200: {"content": BINARY | {"model/stl": {}, "text/csv": {}}}},
    )
    async def export_hull(
        id: str, tenant: Tenant, format: Literal["stl", "offsets"] = "stl", stations: Lines = 41, waterlines: Lines = 21
    ) -> Response:
        await hull_records(bus, tenant).get(id)
        if (mesh := await get_object(bus, id)) is None:
            raise NotFoundError("There is no such hull.")
        grid = (stations, waterlines) if format == "offsets" else None
        data = await gateway.hull_reader.run("carena.files.tasks:exported", mesh, offsets=grid)
        return attachment(data, *(("text/csv", "offsets.csv") if grid else ("model/stl", "hull.stl")))

    @router.post(
        "/tables/{kind}", summary="Read a CSV or XLSX table", response_model=TableRows, openapi_extra=FILE_BODY
    )
    async def read_table(
        kind: Annotated[str, Path(description=", ".join(TABLE_KINDS))],
        options: Annotated[TableOptions, Query()],
        request: Request,
    ) -> Response:
        if kind not in TABLE_KINDS:
            raise NotFoundError(f"The kinds of table are {', '.join(TABLE_KINDS)}.")
        data = await request.body()
        return json_response(
            await gateway.table_reader.run("carena.files.tasks:table", data, kind=kind, **dict(options))
        )

    @router.post(
        "/documents", summary="Read a YAML or JSON file", response_model=dict[str, Any], openapi_extra=FILE_BODY
    )
    async def read_document(request: Request, filename: Annotated[str, Query(max_length=255)] = "file") -> Response:
        return json_response(
            await gateway.table_reader.run("carena.files.tasks:document", await request.body(), filename=filename)
        )

    @router.post("/documents/check", summary="Find the faults in a design or another file, without running it")
    async def check_document(document: Annotated[dict[str, Any], Body()]) -> DocumentFaults:
        try:
            parse_as(AnyDocument, document)
        except InputError as error:
            return DocumentFaults(errors=error.problem.errors)
        return DocumentFaults(errors=[])

    return router
