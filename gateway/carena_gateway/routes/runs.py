"""Design runs."""

import re
from typing import Annotated

from fastapi import APIRouter, Header, Response

from carena.kit.http import json_response
from carena.models.design import Design
from carena.models.runs import Run
from carena_gateway.gateway import Gateway

LONGEST_WAIT_S = 300

Prefer = Annotated[str, Header(description="`wait=N` holds the answer for up to N seconds, until the run ends.")]


def _wait_s(prefer: str) -> float:
    found = re.search(r"\bwait\s*=\s*\"?(\d{1,9}(?:\.\d+)?)", prefer, re.IGNORECASE)
    return min(float(found[1]), LONGEST_WAIT_S) if found else 0


def run_routes(gateway: Gateway) -> APIRouter:
    router, runs = APIRouter(prefix="/v1/runs", tags=["runs"]), gateway.runs

    @router.post("", status_code=202, response_model=Run, responses={200: {"model": Run}}, summary="Start a run")
    async def start_run(body: Design, prefer: Prefer = "") -> Response:
        record = await runs.accept(body)
        if wait_s := _wait_s(prefer):
            record = await runs.wait(record.id, wait_s)
        headers = {"Location": f"/v1/runs/{record.id}"}
        return json_response(await runs.shown(record), 200 if record.finished else 202, headers)

    @router.get("/{id}", response_model=Run, summary="A run's status and result")
    async def get_run(id: str, prefer: Prefer = "") -> Response:
        await runs.get(id)
        return json_response(await runs.shown(await runs.wait(id, _wait_s(prefer))))

    return router
