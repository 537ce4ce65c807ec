"""What the gateway's and the services' HTTP sides have in common."""

import logging
from collections.abc import Awaitable, Callable, Iterable
from http import HTTPStatus
from typing import Any

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi_offline import FastAPIOffline
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from starlette.exceptions import HTTPException

from carena import __version__
from carena.errors import CarenaError, InputError, Problem, UnavailableError
from carena.models.base import Model
from carena.operations.operation import Operation
from carena.validation import input_error

log = logging.getLogger(__name__)

PROBLEM_JSON = "application/problem+json"
RETRY_AFTER_S = 2
_PROBLEM = {"description": "A problem", "content": {PROBLEM_JSON: {"schema": {"$ref": "#/components/schemas/Problem"}}}}

Answerer = Callable[[Operation[Any, Any], Model, Request], Awaitable[bytes]]


class Health(Model):
    status: str


def new_app(title: str, not_ready: Callable[[], Awaitable[list[str]]]) -> FastAPI:
    """An app with problem documents, offline API docs, probes and metrics. `not_ready` names what is missing."""
    app: FastAPI = FastAPIOffline(
        title=title,
        version=__version__,
        redoc_url=None,
        separate_input_output_schemas=False,
        responses={"4XX": _PROBLEM, "5XX": _PROBLEM},
        generate_unique_id_function=lambda route: route.name,
        swagger_ui_parameters={"validatorUrl": None},
    )
    for kind in (CarenaError, RequestValidationError, HTTPException, Exception):
        app.add_exception_handler(kind, _problem_handler)

    @app.get("/healthz", tags=["platform"], summary="The process is alive")
    async def health() -> Health:
        return Health(status="ok")

    @app.get("/readyz", tags=["platform"], summary="It can take work", responses={503: _PROBLEM})
    async def readiness() -> Health:
        if missing := await not_ready():
            raise UnavailableError(f"Waiting for {', '.join(missing)}.")
        return Health(status="ready")

    @app.get("/metrics", tags=["platform"], summary="Prometheus metrics", response_class=_Metrics)
    async def metrics() -> Response:
        return _Metrics(generate_latest())

    plain_openapi = app.openapi

    def openapi() -> dict[str, Any]:
        document, problem = plain_openapi(), Problem.model_json_schema(ref_template="#/components/schemas/{model}")
        document["components"]["schemas"] |= problem.pop("$defs") | {"Problem": problem}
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
        return json_response(await answer(operation, body, request))

    endpoint.__annotations__["body"] = operation.request
    return endpoint


def json_response(body: bytes, status: int = 200, headers: dict[str, str] | None = None) -> Response:
    return Response(body, status, headers, media_type="application/json")


def problem_response(problem: Problem, headers: dict[str, str] | None = None) -> Response:
    retry = {"Retry-After": str(RETRY_AFTER_S)} if problem.status in (429, 503) else {}
    return Response(problem.model_dump_json(exclude_none=True), problem.status, retry | (headers or {}), PROBLEM_JSON)


async def _problem_handler(request: Request, error: Exception) -> Response:
    match error:
        case CarenaError():
            return problem_response(error.problem)
        case RequestValidationError():
            return problem_response(_invalid(request, error).problem)
        case HTTPException():
            title = HTTPStatus(error.status_code).phrase
            problem = Problem(type="about:blank", title=title, status=error.status_code, detail=str(error.detail))
            return problem_response(problem, dict(error.headers or {}))
    return problem_response(CarenaError("Carena has a fault here; its log has the details.").problem)


def _invalid(request: Request, error: RequestValidationError) -> InputError:
    first = error.errors()[0]
    if first["type"] == "json_invalid":
        return InputError(f"The body is not JSON: {first['ctx']['error']} at character {first['loc'][-1]}.")
    if first["loc"] == ("body",) and (error.body is None or isinstance(error.body, bytes)):
        return InputError("The body should be a JSON object, sent with Content-Type: application/json.")
    body = request.scope["route"].endpoint.__annotations__.get("body")
    return input_error(body, [{**finding, "loc": finding["loc"][1:]} for finding in error.errors()])
