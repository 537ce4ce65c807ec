"""Runs and operations on the services' own functions. Nothing is stored."""

import asyncio
import gc
import weakref
from collections.abc import Callable, Coroutine, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from pydantic import BaseModel

from carena.files.inputs import HullSources, Source, hold_locally, load
from carena.kit.dispatch import calculate
from carena.kit.garbage import YOUNG_OBJECTS
from carena.models.kinds import AnyDocument
from carena.operations.operation import Answer, Operation, Request
from carena.operations.registry import operation_named

# By a result's id: the file that it came from, which its reports need, and the files of its hulls.
origins: dict[int, tuple[Any, HullSources]] = {}


async def call(operation: Operation[Request, Answer], request: Request) -> Answer:
    return calculate(operation, request)


def _own_copy(result: Any) -> Any:
    """As the platform would send it, and sharing no list with the services' caches."""
    return type(result).model_validate_json(result.model_dump_json())


def calc(operation: str, request: Source | None = None, /, **fields: Any) -> Any:
    """One operation, such as "stability/gz". Its request is keywords, a mapping or a file's path."""
    chosen = operation_named(operation)
    if fields and request is not None and not isinstance(request, Mapping):
        raise TypeError("Give the request either as a file or as keywords.")
    given = {**request, **fields} if isinstance(request, Mapping) else fields if request is None else request
    return _own_copy(calculate(chosen, load(given, chosen.request, hold_locally)))


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """As a service does. The caller's own setting comes back afterwards."""
    own = gc.get_threshold()
    gc.set_threshold(own[0] and max(own[0], YOUNG_OBJECTS))
    try:
        yield
    finally:
        gc.set_threshold(*own)


def _finish(work: Coroutine[Any, Any, Any]) -> Any:
    try:
        asyncio.get_running_loop()
    except RuntimeError:
        return asyncio.run(work)
    with ThreadPoolExecutor(1) as thread:  # a notebook's own loop is running in this one
        return thread.submit(asyncio.run, work).result()


def run(source: Source | BaseModel, /, *, progress: Callable[[str], object] | None = None) -> Any:
    """A design, a brief, a study or another kind of file, given as a path, an example's name, a mapping or a model."""
    from carena_gateway.runs.kinds import DRIVERS  # here, so that one operation starts quickly
    from carena_gateway.studies.study import run_study

    async def tell(text: str) -> None:
        if progress:
            progress(text)

    sources: HullSources = {}
    document = load(source, AnyDocument, hold_locally, sources)
    is_study = document.kind == "study"
    work: Any = run_study(document, call, tell) if is_study else DRIVERS[document.kind](document, call, tell)
    with _collecting_seldom():
        result = _own_copy(_finish(work))
    origins[id(result)] = document, sources
    weakref.finalize(result, origins.pop, id(result))
    return result
