"""The services' functions and the spiral, called with no platform."""

import asyncio

from carena.example_files import example_text
from carena.files.documents import read_document
from carena.files.hulls import read_hull
from carena.geometry.stored import hold
from carena.kit.dispatch import answer, calculate
from carena.models.hull_file import HullFileOptions
from carena.models.kinds import RunDocument
from carena.models.study import Study
from carena.operations.registry import operation_named
from carena.validation import parse, parse_as
from carena_gateway.runs.kinds import DRIVERS
from carena_gateway.runs.spiral import silent
from carena_gateway.studies.study import run_study


def calc(name, /, **request):
    operation = operation_named(name)
    return calculate(operation, parse(operation.request, request))


async def call(operation, request):
    """Through JSON both ways, as on the bus."""
    return operation.result.model_validate_json(answer(request.model_dump_json().encode(), name=operation.name))


def merged(base, changes):
    both = isinstance(base, dict) and isinstance(changes, dict)
    return base | {name: merged(base.get(name), value) for name, value in changes.items()} if both else changes


def example(name, /, **changes):
    """An example as plain data, with changes merged in at any depth."""
    return merged(read_document(example_text(name).encode(), name), changes)


def design_run(document):
    parsed = parse_as(RunDocument, document)
    return asyncio.run(DRIVERS[parsed.kind](parsed, call, silent))


def study_run(document):
    async def compute(_number, row):
        return await row()

    return asyncio.run(run_study(parse(Study, document), call, silent, compute, 1))


def held(mesh):
    hold(mesh.id, mesh.to_bytes())
    return {"kind": "mesh", "id": mesh.id}


def uploaded(path, **options):
    return held(read_hull(path.read_bytes(), HullFileOptions(filename=path.name, **options))[0])
