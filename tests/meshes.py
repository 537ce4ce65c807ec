"""Meshes and hull files, as the hulls of requests."""

from carena.files.hulls import read_hull
from carena.geometry.stored import hold
from carena.models.hull_file import HullFileOptions


def held(mesh):
    hold(mesh.id, mesh.to_bytes())
    return {"kind": "mesh", "id": mesh.id}


def uploaded(path, **options):
    return held(read_hull(path.read_bytes(), HullFileOptions(filename=path.name, **options))[0])
