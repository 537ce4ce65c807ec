"""What the editor asks for as a file is typed. Nothing here leaves a run behind."""

import json
from functools import cache
from typing import Annotated, Any

from fastapi import APIRouter, Body, Response

from carena.errors import ConflictError
from carena.kept_design import kept_design
from carena.kit.http import Tenant, json_response
from carena.kit.hulls import require_hulls
from carena.models.design import Design, DesignOrBrief, SizingRequest
from carena.models.exports import Language
from carena.models.kinds import AnyDocument, file_schema
from carena.models.outcome import DESIGN_KINDS
from carena.models.previews import EditedText, HullPreview, Picture, Preview, TextEdit, ViewName
from carena.models.stated import stated
from carena.operations import economics
from carena_gateway.gateway import Gateway
from carena_gateway.runs.spiral import run_design, silent, sketch_design
from carena_gateway.runs.store import RunStore

PICTURES = "carena_gateway.reports.pictures"


@cache
def _schema() -> bytes:
    return json.dumps(file_schema()).encode()


def preview_routes(gateway: Gateway) -> APIRouter:
    router = APIRouter(prefix="/v1", tags=["previews"])

    async def picture(function: str, data: bytes, **options: Any) -> Picture:
        return Picture.model_validate_json(await gateway.painter.run(f"{PICTURES}:{function}", data, **options))

    @router.post("/previews/sketch", summary="A design's first layout, drawn", response_model=Preview)
    async def sketch(
        body: Annotated[DesignOrBrief, Body()], tenant: Tenant, view: ViewName = "arrangement", lang: Language = "en"
    ) -> Response:
        """Its machinery is a guess. Of a brief, it is the hull that the search would start from."""
        call = gateway.caller.impatient(tenant)
        design = body if isinstance(body, Design) else (await call(economics.SIZE, SizingRequest(brief=body))).design
        found, floating = await sketch_design(design, call)
        parts = {"design": design, "sketch": found, "floating": floating}
        data = "{" + ",".join(f'"{name}":{each.model_dump_json()}' for name, each in parts.items()) + "}"
        drawn = await picture("of_sketch", data.encode(), view=view, lang=lang)
        return json_response(
            Preview(picture=drawn, layout=found.mass.layout, floating=floating).model_dump_json().encode()
        )

    @router.post("/previews/run", summary="A design run that is not stored, drawn", response_model=Preview)
    async def run(body: Design, tenant: Tenant, view: ViewName = "arrangement", lang: Language = "en") -> Response:
        result = await run_design(body, gateway.caller.impatient(tenant), silent)
        drawn = await picture("of_run", result.model_dump_json().encode(), view=view, lang=lang)
        found = Preview(
            picture=drawn,
            layout=result.mass.layout,
            floating=result.floating,
            result=result,
            estimates=stated(kept_design(result)),
        )
        return json_response(found.model_dump_json().encode())

    @router.post("/previews/hull", summary="A hull with its axes, origin and parts, drawn")
    async def hull(body: HullPreview, tenant: Tenant, lang: Language = "en") -> Picture:
        await require_hulls(gateway.bus, tenant, data := body.model_dump_json().encode())
        return await picture("of_hull", data, lang=lang)

    @router.get("/runs/{id}/picture", tags=["reports"], summary="A finished design, drawn for a screen")
    async def get_picture(id: str, tenant: Tenant, view: ViewName = "arrangement", lang: Language = "en") -> Picture:
        store = RunStore(gateway.bus, "run", tenant)
        if (record := await store.records.get(id)).kind not in DESIGN_KINDS:
            raise ConflictError(f"A run of the kind {record.kind} has no drawings.")
        return await picture("of_run", await store.result(record), view=view, lang=lang)

    @router.get("/documents/schema", summary="The JSON Schema of every kind of file", response_model=dict[str, Any])
    def get_schema() -> Response:
        return json_response(_schema())

    @router.post("/documents/stated", summary="A file without the values that are only defaults")
    async def stated_only(body: Annotated[AnyDocument, Body()]) -> dict[str, Any]:
        return dict(stated(body))

    @router.post(
        "/documents/text", summary="Write changes into a file's text, keeping its comments", response_model=EditedText
    )
    async def edit_text(body: TextEdit) -> Response:
        return json_response(
            await gateway.table_reader.run("carena.files.tasks:edited", body.model_dump_json().encode())
        )

    return router
