"""The gateway as an HTTP application and as a process."""

from typing import Any

from fastapi import FastAPI, Request

from carena.kit.http import new_app, operation_routes
from carena.kit.serving import run_process
from carena.models.base import Model
from carena.operations.operation import Operation
from carena.operations.registry import OPERATIONS
from carena.settings import Settings
from carena_gateway.gateway import Gateway
from carena_gateway.routes.runs import run_routes


def gateway_app(gateway: Gateway) -> FastAPI:
    async def answer(operation: Operation[Any, Any], body: Model, request: Request) -> bytes:
        return await gateway.caller.at_once(operation, body.model_dump_json().encode())

    app = new_app("Carena", gateway.not_ready)
    app.include_router(run_routes(gateway))
    app.include_router(operation_routes(OPERATIONS.values(), answer))
    return app


def run_gateway(settings: Settings) -> None:
    gateway = Gateway(settings)
    run_process(settings, gateway.work, gateway_app(gateway))
