"""Rhino models: meshes, blocks, and surfaces whole or trimmed."""

from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.files.surfaces import Surface, cad_library, polygons
from carena.geometry.lofting import grid_quads, split_quads
from carena.models.hull_file import HullFileOptions

GRID, EDGE_POINTS = 80, 80
DEEPEST_BLOCK = 20
UNITS = {"Meters": "m", "Millimeters": "mm", "Centimeters": "cm", "Feet": "ft", "Inches": "in"}


def rhino(data: bytes, options: HullFileOptions) -> Surface:
    library = cad_library("rhino3dm")
    if (model := library.File3dm.FromByteArray(data)) is None:
        raise InputError(f"{options.filename} is truncated, or is not a Rhino file.")
    hidden = {layer.Index for layer in model.Layers if not layer.Visible}

    def shown(objects: list[Any], depth: int) -> Iterator[Floats]:
        for each in (each for each in objects if each.Attributes.Visible and each.Attributes.LayerIndex not in hidden):
            if not isinstance(shape := each.Geometry, library.InstanceReference):
                yield from _parts(library, shape, options.filename)
            elif depth < DEEPEST_BLOCK:
                ids = model.InstanceDefinitions.FindId(shape.ParentIdefId).GetObjectIds()
                matrix = np.reshape(shape.Xform.ToFloatArray(True), (4, 4))
                for part in shown([model.Objects.FindId(one) for one in ids], depth + 1):
                    yield part @ matrix[:3, :3].T + matrix[:3, 3]

    placed = [each for each in model.Objects if not each.Attributes.IsInstanceDefinitionObject]
    return np.concatenate(list(shown(placed, 0))), UNITS.get(model.Settings.ModelUnitSystem.name)


def _xyz(point: Any) -> tuple[float, float, float]:
    return point.X, point.Y, point.Z


def _parts(library: Any, shape: Any, filename: str) -> Iterator[Floats]:
    if isinstance(shape, library.Mesh):
        faces = [list(dict.fromkeys(shape.Faces[index])) for index in range(len(shape.Faces))]
        yield from polygons(np.array([_xyz(point) for point in shape.Vertices]), faces)
    elif isinstance(shape, library.Extrusion):
        yield from _parts(library, shape.GetMesh(library.MeshType.Any) or shape.ToBrep(True), filename)
    elif isinstance(shape, library.Brep):
        for face in shape.Faces:
            mesh = face.GetMesh(library.MeshType.Any)
            yield from [_face(shape, face, filename)] if mesh is None else _parts(library, mesh, filename)
    elif isinstance(shape, library.Surface):
        yield split_quads(grid_quads(_Patch(shape).grid))
    elif isinstance(shape, library.SubD):
        raise InputError(f"{filename} has a SubD with no mesh. Convert it to NURBS in Rhino, or export STEP.")


class _Patch:
    """A whole surface, on a grid with lines at its knots, where a chine may lie."""

    def __init__(self, surface: Any) -> None:
        self._surface, spans = surface, [np.array(surface.GetSpanVector(direction)) for direction in (0, 1)]
        steps = [np.linspace(0, len(s) - 1, (len(s) - 1) * -(-GRID // (len(s) - 1)) + 1) for s in spans]
        self._lines = [np.interp(at, np.arange(len(s)), s) for at, s in zip(steps, spans, strict=True)]
        self.last = np.array([len(each) - 1 for each in self._lines], dtype=float)
        self.grid = np.array([[_xyz(surface.PointAt(u, v)) for v in self._lines[1]] for u in self._lines[0]])

    def point(self, place: Floats) -> Floats:
        """A place is counted in the grid's lines."""
        u, v = (np.interp(at, np.arange(len(each)), each) for at, each in zip(place, self._lines, strict=True))
        return np.array(_xyz(self._surface.PointAt(u, v)))

    def place_of(self, point: Floats, start: Floats | None) -> Floats:
        """By Gauss–Newton, from the nearest node if there is no better start."""
        if start is None:
            away = np.linalg.norm(self.grid - point, axis=2)
            start = np.array(np.unravel_index(away.argmin(), away.shape), dtype=float)
        place = start
        for _ in range(20):
            here, steps = self.point(place), np.diag(np.where(place < self.last / 2, 1e-4, -1e-4))
            slopes = np.column_stack([(self.point(place + step) - here) / step.sum() for step in steps])
            before, place = place, np.clip(place + np.linalg.lstsq(slopes, point - here, rcond=1e-6)[0], 0, self.last)
            if abs(place - before).max() < 1e-6:
                break
        return place


def _trim_places(patch: _Patch, brep: Any, trim: Any) -> Floats:
    """From the edge's middle outwards, as an end may lie where the surface shrinks to a point."""
    edge = brep.Edges[trim.EdgeIndex]
    points = np.array([_xyz(edge.PointAt(t)) for t in np.linspace(edge.Domain.T0, edge.Domain.T1, 2 * EDGE_POINTS + 1)])
    halves = []
    for half in (points[EDGE_POINTS::-1], points[EDGE_POINTS:]):
        places = [patch.place_of(half[0], None)]
        for point in half[1:]:
            places.append(patch.place_of(point, places[-1]))
        halves.append(places)
    return np.array(halves[0][:0:-1] + halves[1])[:: -1 if trim.IsReversed else 1]


def _face(brep: Any, face: Any, filename: str) -> Floats:
    """The file keeps trims that the library does not give, so each is found again from its edge in space."""
    from manifold3d import CrossSection, triangulate

    patch, trims = _Patch(face), [[trim for trim in loop.Trims if trim.EdgeIndex >= 0] for loop in face.Loops]
    loops = [np.vstack([_trim_places(patch, brep, trim) for trim in own]) for own in trims if own]
    if all((np.minimum(loop, patch.last - loop).min(axis=1) < 1e-3).all() for loop in loops):
        return split_quads(grid_quads(patch.grid))
    if face.IsClosed(0) or face.IsClosed(1):
        raise InputError(f"{filename} has a closed surface that is trimmed and has no mesh. Save it with its meshes.")
    outer, *holes = sorted(
        (CrossSection([loop]) + CrossSection([loop[::-1].copy()]) for loop in loops), key=lambda each: -each.area()
    )
    region, triangles = outer - sum(holes, CrossSection()), []
    # A plane needs no inner lines.
    cuts = [np.array([0, last]) if face.IsPlanar(1e-9) else np.arange(last + 1) for last in patch.last]
    for (u0, u1), (v0, v1) in product(*map(pairwise, cuts)):
        if outlines := (region ^ CrossSection.square((u1 - u0, v1 - v0)).translate((u0, v0))).to_polygons():
            corners = np.array([patch.point(place) for place in np.vstack(outlines)])
            triangles.append(corners[np.asarray(triangulate(outlines), dtype=int)])
    return np.concatenate(triangles)
