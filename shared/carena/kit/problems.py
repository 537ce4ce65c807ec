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


def _problem_of(request: Request, error: Exception) -> Problem:
    match error:
        case CarenaError():
            return error.problem
        case RequestValidationError():
            return _invalid(request, error).problem
        case HTTPException():
            title = HTTPStatus(error.status_code).phrase
            return Problem(type="about:blank", title=title, status=error.status_code, detail=str(error.detail))
    return CarenaError("Carena has a fault here; its log has the details.").problem


async def problem_handler(request: Request, error: Exception) -> Response:
    """To an editor, a half-typed file is no failure: with `Prefer: problems=inline` a 422 comes as 200."""
    problem = _problem_of(request, error)
    if problem.status == 422 and any("problems=inline" in each for each in request.headers.getlist("prefer")):
        return Response(f'{{"problem":{problem.model_dump_json(exclude_none=True)}}}', media_type="application/json")
    return problem_response(problem, dict(getattr(error, "headers", None) or {}))


def _invalid(request: Request, error: RequestValidationError) -> InputError:
    first = error.errors()[0]
    if first["type"] == "json_invalid":
        return InputError(f"The body is not JSON: {first['ctx']['error']} at character {first['loc'][-1]}.")
    if first["loc"] == ("body",) and (error.body is None or isinstance(error.body, bytes)):
        return InputError("The body should be a JSON object, sent with Content-Type: application/json.")
    body = request.scope["route"].endpoint.__annotations__.get("body")
    return input_error(body, [{**finding, "loc": finding["loc"][1:]} for finding in error.errors()])
