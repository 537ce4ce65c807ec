"""Carrying out an operation in this process."""

import gc
import json
from collections.abc import Callable
from functools import cache
from importlib.resources import files
from pkgutil import resolve_name
from typing import Any, get_type_hints

from pydantic import ValidationError

from carena.errors import ConflictError, InputError, NotFoundError
from carena.kit.garbage import collect_seldom
from carena.models.base import Model
from carena.models.findings import Result
from carena.models.state import VesselState
from carena.numeric_faults import blaming_the_inputs
from carena.operations.operation import Answer, Operation, Request
from carena.operations.registry import operation_named, operations_of
from carena.review import review
from carena.validation import input_error


@cache
def _function(operation: Operation[Request, Answer]) -> Callable[[Request], Answer]:
    function = resolve_name(operation.function)
    if list(get_type_hints(function).values()) != [operation.request, operation.result]:
        raise TypeError(f"{operation.function} should take {operation.request} and return {operation.result}")
    return function


def calculate(operation: Operation[Request, Answer], request: Request) -> Answer:
    with blaming_the_inputs():
        return _add_input_warnings(request, _function(operation)(request))


def _add_input_warnings(request: Model, answer: Answer) -> Answer:
    """A step of a run sees only a part of the file, which the gateway reviews as a whole."""
    if isinstance(request, VesselState) or not isinstance(answer, Result) or not (doubts := review(request)):
        return answer
    return answer.model_copy(update={"warnings": [*doubts, *answer.warnings]})


def load(data: bytes, *, service: str) -> bytes:
    """Import a service's functions and load its kernels, so that it is quick once ready, and never ready if broken."""
    gc.disable()  # loading leaves next to no garbage
    for operation in operations_of(service):
        _function(operation)
        operation.request.model_rebuild()
    if (samples := files(f"carena_{service}") / "data" / "warm_up.json").is_file():
        for name, request in json.loads(samples.read_text(encoding="utf-8")).items():
            answer(json.dumps(request).encode(), name=name)
    gc.collect()
    collect_seldom()
    gc.enable()
    return data


def _parse_request(data: bytes, name: str) -> tuple[Operation[Any, Any], Model]:
    operation = operation_named(name)
    try:
        return operation, operation.request.model_validate_json(data)
    except ValidationError as error:
        raise input_error(operation.request, error.errors()) from None


def answer(data: bytes, *, name: str, foreign: bool = False) -> bytes:
    """From a request's JSON to its result's. A `foreign` one was made by another version, and no field is dropped."""
    try:
        operation, request = _parse_request(data, name)
    except (InputError, NotFoundError) as error:
        if foreign:
            raise ConflictError(f"A job for {name} is left to a worker of its gateway's version.") from error
        raise
    return calculate(operation, request).model_dump_json().encode()
