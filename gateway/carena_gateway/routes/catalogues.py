"""The yard's engines, prices and item codes."""

import json
from datetime import UTC, datetime
from typing import Annotated

from fastapi import APIRouter, Path, Query, Request, Response

from carena.bus.objects import get_object, put_object
from carena.kit.http import Tenant, json_response
from carena.models.catalogues import Catalogue, CatalogueKind, CatalogueList
from carena.models.table_kinds import TableRows
from carena.models.tables import TableOptions
from carena_gateway.erp.catalogues import CatalogueRecord, catalogue_records
from carena_gateway.gateway import Gateway
from carena_gateway.routes.files import FILE_BODY

Name = Annotated[str, Path(pattern="^[A-Za-z0-9][A-Za-z0-9-]{0,63}$")]


class CatalogueOptions(TableOptions):
    kind: CatalogueKind


def catalogue_routes(gateway: Gateway) -> APIRouter:
    router, bus = APIRouter(prefix="/v1/catalogues", tags=["catalogues"]), gateway.bus

    @router.put("/{name}", summary="Store a CSV or XLSX table under a name", openapi_extra=FILE_BODY)
    async def put_catalogue(
        name: Name, options: Annotated[CatalogueOptions, Query()], request: Request, tenant: Tenant
    ) -> Catalogue:
        rows = await gateway.table_reader.run("carena.files.tasks:table", await request.body(), **dict(options))
        table = json.loads(rows)
        fields = {
            "name": name,
            "kind": options.kind,
            "count": len(table.pop("rows")),
            "updated_at": datetime.now(UTC),
        }
        record = CatalogueRecord.model_validate(fields | {"rows": await put_object(bus, rows)})
        await catalogue_records(bus, tenant).put(name, record)
        return Catalogue.model_validate(fields | table)  # the remarks are stored with the rows, as they may be many

    @router.get("", summary="List catalogues")
    async def list_catalogues(tenant: Tenant) -> CatalogueList:
        return CatalogueList(items=[each async for each in catalogue_records(bus, tenant).all()])

    @router.get("/{name}", summary="A catalogue's rows", response_model=TableRows)
    async def get_catalogue(name: Name, tenant: Tenant) -> Response:
        return json_response(await get_object(bus, (await catalogue_records(bus, tenant).get(name)).rows) or b"")

    @router.delete("/{name}", status_code=204, summary="Delete a catalogue")
    async def delete_catalogue(name: Name, tenant: Tenant) -> None:
        await catalogue_records(bus, tenant).delete(name)

    return router
