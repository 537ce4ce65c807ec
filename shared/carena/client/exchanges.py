"""Each request of the API and the reading of its answer, with no input or output, for both clients."""

import json
import uuid
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from typing import Any, Generic, TypeVar
from urllib.parse import parse_qsl, quote

import httpx
from pydantic import BaseModel, ValidationError

from carena.errors import CarenaError, Problem, UnavailableError
from carena.models.catalogues import Catalogue
from carena.models.hull_file import HullReport
from carena.models.kinds import Run, StudyRun
from carena.models.runs import RunPage
from carena.models.webhooks import NewWebhook
from carena.operations.operation import Answer, Operation, Request
from carena.operations.registry import operation_named

Parsed = TypeVar("Parsed")
Document = BaseModel | Mapping[str, Any]
FilePath = str | PathLike[str]
RETRIED = (429, 502, 503, 504)
POLL_S = 20


@dataclass(frozen=True)
class Exchange(Generic[Parsed]):
    """All are safe to repeat: a new run carries an Idempotency-Key, and the rest are reads or pure functions."""

    answer: type[Parsed]  # a model, or bytes
    method: str
    path: str
    params: Mapping[str, Any] = field(default_factory=dict)
    body: Document | bytes | None = None
    headers: Mapping[str, str] = field(default_factory=dict)

    def request(self, http: httpx.Client | httpx.AsyncClient) -> httpx.Request:
        content, headers = self.body, dict(self.headers)
        if not isinstance(content, bytes | None):
            content = (content.model_dump_json() if isinstance(content, BaseModel) else json.dumps(content)).encode()
            headers["Content-Type"] = "application/json"
        params = {name: value for name, value in self.params.items() if value is not None}
        return http.build_request(self.method, self.path, params=params, content=content, headers=headers)

    def read(self, response: httpx.Response | httpx.TransportError) -> Parsed:
        if isinstance(response, httpx.TransportError):
            raise UnavailableError(f"Carena cannot be reached ({response or type(response).__name__}).") from response
        try:
            if not response.is_success:
                raise CarenaError.from_problem(Problem.model_validate_json(response.content))
            # A newer server may send fields that this client does not know.
            model: Any = self.answer
            read: Any = response.content
            return read if model is bytes else model.model_validate_json(read, extra="ignore")
        except ValidationError:
            raise CarenaError(f"The server answered {response.status_code}, and not as Carena does.") from None


def pause_s(response: httpx.Response | httpx.TransportError, attempt: int) -> float | None:
    """How long to wait before another try; None if the answer is final."""
    if isinstance(response, httpx.Response) and response.status_code not in RETRIED:
        return None
    asked = response.headers.get("Retry-After", "") if isinstance(response, httpx.Response) else ""
    return float(asked) if asked.isdigit() else min(0.25 * 2**attempt, 8)


def http_options(url: str, key: str | None, timeout_s: float) -> dict[str, Any]:
    try:
        local = httpx.URL(url).host in ("127.0.0.1", "localhost", "::1")
    except httpx.InvalidURL:
        raise CarenaError(f"{url!r} is not an address such as http://127.0.0.1:8000.") from None
    return {
        "base_url": url,
        "headers": {"Authorization": f"Bearer {key}"} if key else {},
        "timeout": timeout_s,
        "trust_env": not local,
    }


def start(
    answer: type[Parsed], document: Document, reference: str | None, key: str | None, catalogues: Sequence[str]
) -> Exchange[Parsed]:
    query = {"reference": reference, "catalogue": list(catalogues)}
    return Exchange(answer, "POST", _path(answer), query, document, {"Idempotency-Key": key or str(uuid.uuid4())})


def _path(answer: type) -> str:
    return "/v1/studies" if issubclass(answer, StudyRun) else "/v1/runs"


def get(answer: type[Parsed], run_id: str, wait_s: float = 0) -> Exchange[Parsed]:
    return Exchange(
        answer, "GET", f"{_path(answer)}/{run_id}", headers={"Prefer": f"wait={max(min(wait_s, POLL_S), 0):.2f}"}
    )


def cancel(run: Parsed, run_id: str) -> Exchange[Parsed]:
    return Exchange(type(run), "POST", f"{_path(type(run))}/{run_id}/cancel")


def page(studies: bool, cursor: str | None, filters: Mapping[str, Any]) -> Exchange[RunPage]:
    return Exchange(RunPage, "GET", _path(StudyRun if studies else Run), {**filters, "cursor": cursor})


def as_operation(operation: Operation[Any, Any] | str) -> Operation[Any, Any]:
    return operation_named(operation) if isinstance(operation, str) else operation


def read_document(path: str | PathLike[str], annotation: Any, upload: Callable[..., HullReport]) -> BaseModel:
    """With the hulls that it names uploaded, and its tables read."""
    from carena.files.inputs import load  # here, as the readers are slow to import

    return load(path, annotation, lambda data, options: upload(data, **dict(options)))


def calc(operation: Operation[Request, Answer], request: Request | Mapping[str, Any]) -> Exchange[Answer]:
    return Exchange(operation.result, "POST", f"/v1/{operation.name}", body=request)


def upload_hull(data: bytes, options: Mapping[str, Any]) -> Exchange[HullReport]:
    return Exchange(HullReport, "POST", "/v1/hulls", options, data)


def add_webhook(url: str) -> Exchange[NewWebhook]:
    return Exchange(NewWebhook, "POST", "/v1/webhooks", body={"url": url})


def delete_webhook(webhook_id: str) -> Exchange[bytes]:
    return Exchange(bytes, "DELETE", f"/v1/webhooks/{quote(webhook_id, safe='')}")


def upload_catalogue(name: str, data: bytes, options: Mapping[str, Any]) -> Exchange[Catalogue]:
    return Exchange(Catalogue, "PUT", f"/v1/catalogues/{quote(name, safe='')}", options, data)


def download(run: Run | StudyRun, part: str, options: Mapping[str, Any]) -> Exchange[bytes]:
    path, _, query = part.partition("?")  # as in report?part=stability
    return Exchange(bytes, "GET", f"{_path(type(run))}/{run.id}/{path}", {**dict(parse_qsl(query)), **options})


def delete(run: Run | StudyRun) -> Exchange[bytes]:
    return Exchange(bytes, "DELETE", f"{_path(type(run))}/{run.id}")
