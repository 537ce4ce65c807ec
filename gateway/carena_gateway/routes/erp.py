"""A finished design's bill of materials and costs, for an ERP."""

import asyncio
from collections.abc import Sequence
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Response

from carena.errors import ConflictError
from carena.kit.http import Tenant, json_response
from carena.models.base import Model
from carena.models.economics.costs import Cost
from carena.models.exports import Bill, BillChange, BillDifference, BillOptions, CostBreakdown, ItemList, TableFormat
from carena.models.outcome import DESIGN_KINDS, DesignOutcome
from carena_gateway.erp.bills import bill_rows, difference, items_of
from carena_gateway.erp.layouts import bill_table, item_table
from carena_gateway.gateway import Gateway
from carena_gateway.routes.files import attachment
from carena_gateway.runs.store import RunRecord, RunStore
from carena_gateway.spreadsheets import MEDIA_TYPES, to_csv, to_xlsx

TABLES: dict[int | str, dict[str, Any]] = {200: {"content": {media_type: {} for media_type in MEDIA_TYPES.values()}}}
CSV: dict[str, Any] = {
    "response_class": Response,
    "responses": {200: {"content": {"text/csv": {"schema": {"type": "string"}}}}},
}


async def _answer(format: TableFormat, name: str, model: Model, table: Sequence[Sequence[Any]]) -> Response:
    if format == "json":
        return json_response(model.model_dump_json().encode())
    data = await asyncio.to_thread(to_csv if format == "csv" else to_xlsx, table)
    return attachment(data, MEDIA_TYPES[format], f"{name}.{format}")


def erp_routes(gateway: Gateway) -> APIRouter:
    router = APIRouter(prefix="/v1/runs/{id}", tags=["erp"])

    async def finished(run_id: str, tenant: str) -> tuple[DesignOutcome, RunRecord]:
        store = RunStore(gateway.bus, "run", tenant)
        record = await store.records.get(run_id)
        if record.kind not in DESIGN_KINDS:
            raise ConflictError(f"A run of the kind {record.kind} has no bill of materials or cost breakdown.")
        return DesignOutcome.model_validate_json(await store.result(record), extra="ignore"), record

    @router.get("/bom", summary="The bill of materials", response_model=Bill, responses=TABLES)
    async def get_bom(id: str, tenant: Tenant, options: Annotated[BillOptions, Query()]) -> Response:
        run, record = await finished(id, tenant)
        product = options.product or record.reference or record.id
        table = bill_table(run, product, options, record.created_at)
        return await _answer(options.format, "bom", Bill(rows=bill_rows(run, product)), table)

    @router.get("/items", summary="The items that the bill names", response_model=ItemList, responses=TABLES)
    async def get_items(id: str, tenant: Tenant, options: Annotated[BillOptions, Query()]) -> Response:
        run, record = await finished(id, tenant)
        product = options.product or record.reference or record.id
        return await _answer(options.format, "items", items_of(run, product), item_table(run, product, options))

    @router.get("/tables/{table}.csv", summary="The bill, its items or the costs, as CSV alone", **CSV)
    async def get_csv(
        id: str, table: Literal["bom", "items", "costs"], tenant: Tenant, options: Annotated[BillOptions, Query()]
    ) -> Response:
        """For generated clients, which read one media type of each route."""
        if table == "costs":
            return await get_costs(id, tenant, "csv")
        return await (get_bom if table == "bom" else get_items)(
            id, tenant, options.model_copy(update={"format": "csv"})
        )

    @router.get(
        "/bom/changes", summary="What differs from another run's bill", response_model=BillDifference, responses=TABLES
    )
    async def get_bom_changes(
        id: str,
        tenant: Tenant,
        since: Annotated[str, Query(description="The other run's id.")],
        format: TableFormat = "json",
    ) -> Response:
        after, before = [bill_rows((await finished(each, tenant))[0], "") for each in (id, since)]
        rows = list(difference(before, after))
        table = [list(BillChange.model_fields), *(list(dict(row).values()) for row in rows)]
        return await _answer(format, "bom-changes", BillDifference(rows=rows), table)

    @router.get("/costs", summary="The cost breakdown", response_model=CostBreakdown, responses=TABLES)
    async def get_costs(id: str, tenant: Tenant, format: TableFormat = "json") -> Response:
        costs = (await finished(id, tenant))[0].economics
        table = [[*Cost.model_fields, "currency"], *([*dict(row).values(), costs.currency] for row in costs.costs)]
        return await _answer(format, "costs", CostBreakdown(currency=costs.currency, rows=costs.costs), table)

    return router
