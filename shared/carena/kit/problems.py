"""Every error leaves an HTTP port as an RFC 9457 problem document."""

from http import HTTPStatus

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from carena.errors import CarenaError, InputError, Problem
from carena.validation import input_error

PROBLEM_JSON = "application/problem+json"
_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 429: {"Retry-After": "2"}, 503: {"Retry-After": "2"}}


def problem_response(problem: Problem, headers: dict[str, str] | None = None) -> Response:
    headers = _HEADERS.get(problem.status, {}) | (headers or {})
    return Response(problem.model_dump_json(exclude_none=True), problem.status, headers, PROBLEM_JSON)


async def problem_handler(request: Request, error: Exception) -> Response:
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
