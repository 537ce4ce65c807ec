"""From any description of a hull to its mesh."""

from functools import lru_cache

import numpy as np
from pydantic import TypeAdapter

from carena.errors import InputError
from carena.geometry.chine import chine_mesh
from carena.geometry.fair.skin import closed_mesh
from carena.geometry.fair.surface import half_sections
from carena.geometry.fair.targets import fitted_shape
from carena.geometry.lofting import loft_offsets
from carena.geometry.mesh import Mesh
from carena.geometry.round_bilge import round_bilge_mesh
from carena.geometry.stored import stored_hull
from carena.models.fair_hulls import Demihull, FairChineHull, FairRoundBilgeHull, WorkboatHull
from carena.models.hull import BoxHull, Catamaran, ChineHull, Hull, OffsetsHull, RoundBilgeHull, ScaledHull, WigleyHull
from carena.models.hull_file import MeshHull

# Volume within 0.03 % of the exact parabolas'.
WIGLEY_STATIONS, WIGLEY_WATERLINES = 101, 41

_HULL: TypeAdapter[Hull] = TypeAdapter(Hull)


def hull_mesh(hull: Hull) -> Mesh:
    """The same object comes back for an equal description, so that what is prepared for it can be kept."""
    if not len((mesh := _mesh_of(hull.model_dump_json(), False)).faces):
        raise InputError("The hull is too thin to have a surface; check its sizes.")
    return mesh


def bare_mesh(hull: Hull) -> Mesh:
    """The hull without its skeg and spray rails, in the same axes. With neither, it is the object of `hull_mesh`."""
    form = drawn_form(hull)
    appended = isinstance(form, FairChineHull) or (isinstance(form, WorkboatHull) and form.skeg)
    return _mesh_of(hull.model_dump_json(), True) if appended else hull_mesh(hull)


def drawn_form(hull: Hull) -> Hull:
    """The hull that a catamaran doubles, or that a scaled hull stretches."""
    one = hull.demihull if isinstance(hull, Catamaran) else hull
    return one.base if isinstance(one, ScaledHull) else one


@lru_cache(maxsize=36)
def _mesh_of(description: str, bare: bool) -> Mesh:
    inner_mesh = bare_mesh if bare else hull_mesh
    match hull := _HULL.validate_json(description):
        case BoxHull():
            ends, edges = np.array([0, hull.length_m]), np.array([0, hull.depth_m])
            return loft_offsets(ends, edges, np.full((2, 2), hull.beam_m / 2))
        case WigleyHull():
            return _wigley(hull)
        case OffsetsHull():
            return loft_offsets(np.array(hull.stations_m), np.array(hull.waterlines_m), np.array(hull.half_breadths_m))
        case ChineHull():
            return chine_mesh(hull)
        case RoundBilgeHull():
            return round_bilge_mesh(hull)
        case FairChineHull() | FairRoundBilgeHull() | Demihull() | WorkboatHull():
            return closed_mesh(half_sections(hull, fitted_shape(hull), bare=bare))
        case ScaledHull():
            from carena.geometry.scaling import scaled_mesh  # here, as it alone needs the compiled kernels

            return scaled_mesh(hull, inner_mesh(hull.base))
        case MeshHull():
            return Mesh.from_bytes(stored_hull(hull.id))
        case Catamaran():
            return _catamaran(hull, inner_mesh(hull.demihull))


def _wigley(hull: WigleyHull) -> Mesh:
    x = np.linspace(0, hull.length_m, WIGLEY_STATIONS)
    z = np.unique(np.append(np.linspace(0, hull.draft_m, WIGLEY_WATERLINES), hull.depth_m))
    waterline = 1 - (2 * x / hull.length_m - 1) ** 2
    section = 1 - np.maximum(1 - z / hull.draft_m, 0) ** 2
    return loft_offsets(x, z, hull.beam_m / 2 * np.outer(waterline, section))


def _catamaran(hull: Catamaran, demihull: Mesh) -> Mesh:
    if hull.centreline_spacing_m <= demihull.extents[1]:
        raise InputError(
            f"The hulls touch or overlap: centreline_spacing_m should exceed the demihull's beam, "
            f"{demihull.extents[1]:.3f} m."
        )
    port = demihull.moved(y_m=hull.centreline_spacing_m / 2 - demihull.middle[1])
    return port.joined(port.mirrored())
