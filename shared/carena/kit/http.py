"""What the gateway's and the services' HTTP sides have in common."""

import warnings
from collections.abc import Awaitable, Callable, Iterable
from typing import Annotated, Any

from fastapi import APIRouter, Depends, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi_offline import FastAPIOffline
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from pydantic.warnings import UnsupportedFieldAttributeWarning
from starlette.exceptions import HTTPException
from starlette.middleware.cors import CORSMiddleware

from carena import __version__
from carena.errors import CarenaError, Problem, UnavailableError
from carena.kit.guard import PROBES, Guard, scope_needed
from carena.kit.keys import KeyRing
from carena.kit.problems import PROBLEM_JSON, problem_handler
from carena.models.base import Model
from carena.operations.operation import Operation
from carena.settings import Settings

_PROBLEM = {"description": "A problem", "content": {PROBLEM_JSON: {"schema": {"$ref": "#/components/schemas/Problem"}}}}

Answerer = Callable[[Operation[Any, Any], bytes, str], Awaitable[bytes]]  # operation, request's JSON, tenant


async def _tenant(request: Request) -> str:
    return request.state.tenant


Tenant = Annotated[str, Depends(_tenant)]


class Health(Model):
    status: str


def new_app(title: str, settings: Settings, keys: KeyRing, not_ready: Callable[[], Awaitable[list[str]]]) -> FastAPI:
    """An app with the guard, problem documents, offline docs, probes and metrics."""
    # FastAPI silences this as it builds a route, but the models put off their building until first use.
    warnings.filterwarnings("ignore", category=UnsupportedFieldAttributeWarning)
    app: FastAPI = FastAPIOffline(
        title=title,
        version=__version__,
        redoc_url=None,
        separate_input_output_schemas=False,
        responses={"4XX": _PROBLEM, "5XX": _PROBLEM},
        generate_unique_id_function=lambda route: route.name,
        swagger_ui_parameters={"validatorUrl": None},
        telemetry={"operation_spans": False, "exclude": lambda connection: connection["path"] in PROBES},
    )
    app.add_middleware(Guard, keys=keys, settings=settings)
    if settings.cors_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=settings.cors_origins,
            allow_methods=["*"],
            allow_headers=["*"],
            expose_headers=["Location", "Retry-After", "Content-Disposition"],
        )
    for kind in (CarenaError, RequestValidationError, HTTPException, Exception):
        app.add_exception_handler(kind, problem_handler)

    @app.get("/healthz", tags=["platform"], summary="The process is alive")
    async def health() -> Health:
        return Health(status="ok")

    @app.get("/readyz", tags=["platform"], summary="It can take work", responses={503: _PROBLEM})
    async def readiness() -> Health:
        if missing := await not_ready() if keys.loaded.is_set() else [keys.waiting_for]:
            raise UnavailableError(f"Waiting for {', '.join(missing)}.")
        return Health(status="ready")

    @app.get("/metrics", tags=["platform"], summary="Prometheus metrics", response_class=_Metrics)
    async def metrics() -> Response:
        return _Metrics(generate_latest())

    plain_openapi = app.openapi

    def openapi() -> dict[str, Any]:
        document, problem = plain_openapi(), Problem.model_json_schema(ref_template="#/components/schemas/{model}")
        document["components"]["schemas"] |= problem.pop("$defs") | {"Problem": problem}
        document["components"]["securitySchemes"] = {"key": {"type": "http", "scheme": "bearer"}}
        for path, methods in document["paths"].items():
            for method, entry in methods.items():
                if scope := scope_needed(method.upper(), path):
                    entry["security"] = [{"key": [scope]}]
        return document

    app.openapi = openapi  # type: ignore[method-assign]
    return app


class _Metrics(Response):
    media_type = CONTENT_TYPE_LATEST


def operation_routes(operations: Iterable[Operation[Any, Any]], answer: Answerer) -> APIRouter:
    router = APIRouter()
    for operation in operations:
        router.add_api_route(
            f"/v1/{operation.name}",
            _endpoint(operation, answer),
            methods=["POST"],
            response_model=operation.result,
            name=operation.name.replace("/", "_").replace("-", "_"),
            summary=operation.summary,
            tags=[operation.service],
        )
    return router


def _endpoint(operation: Operation[Any, Any], answer: Answerer) -> Callable[..., Awaitable[Response]]:
    async def endpoint(body: Model, request: Request) -> Response:
        return json_response(await answer(operation, body.model_dump_json().encode(), request.state.tenant))

    endpoint.__annotations__["body"] = operation.request
    return endpoint


def json_response(body: bytes, status: int = 200, headers: dict[str, str] | None = None) -> Response:
    return Response(body, status, headers, media_type="application/json")
