"""The services' functions and the spiral, called with no platform."""

import carena
from carena.example_files import example_text
from carena.files.documents import read_document
from carena.files.hulls import read_hull
from carena.geometry.stored import hold
from carena.models.hull_file import HullFileOptions
from carena_library.running import call as call


def calc(name, /, **request):
    return carena.calc(name, request)


def merged(base, changes):
    both = isinstance(base, dict) and isinstance(changes, dict)
    return base | {name: merged(base.get(name), value) for name, value in changes.items()} if both else changes


def example(name, /, **changes):
    """An example as plain data, with changes merged in at any depth."""
    return merged(read_document(example_text(name).encode(), name), changes)


design_run = study_run = carena.run


def held(mesh):
    hold(mesh.id, mesh.to_bytes())
    return {"kind": "mesh", "id": mesh.id}


def uploaded(path, **options):
    return held(read_hull(path.read_bytes(), HullFileOptions(filename=path.name, **options))[0])
