"""The services' functions and the spiral, called with no platform."""

import asyncio

from carena.example_files import example_text
from carena.files.documents import read_document
from carena.kit.dispatch import answer, calculate
from carena.models.design import Design
from carena.operations.registry import operation_named
from carena.validation import parse
from carena_gateway.runs.spiral import run_design


def calc(name, /, **request):
    operation = operation_named(name)
    return calculate(operation, parse(operation.request, request))


async def call(operation, request):
    """Through JSON both ways, as on the bus."""
    return operation.result.model_validate_json(answer(request.model_dump_json().encode(), name=operation.name))


async def no_progress(text):
    pass


def merged(base, changes):
    both = isinstance(base, dict) and isinstance(changes, dict)
    return base | {name: merged(base.get(name), value) for name, value in changes.items()} if both else changes


def example(name, /, **changes):
    """An example as plain data, with changes merged in at any depth."""
    return merged(read_document(example_text(name).encode(), name), changes)


def design_run(document):
    return asyncio.run(run_design(parse(Design, document), call, no_progress))
