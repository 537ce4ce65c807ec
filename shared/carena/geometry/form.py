"""A hull's main dimensions and form at a waterline."""

from dataclasses import dataclass

import numpy as np

from carena.arrays import Floats
from carena.geometry.clipping import clip
from carena.geometry.flotation import Immersion
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import section
from carena.geometry.sampling import section_areas

STATIONS = 41


@dataclass(frozen=True)
class Form:
    aft_m: float  # of the waterline
    length_m: float
    beam_m: float  # over all hulls and the gap between them
    hulls_beam_m: float  # without the gap
    immersed_depth_m: float  # from the waterline to the lowest point, amidships for a trimmed hull
    stations_m: Floats
    areas_m2: Floats


def form_at(mesh: Mesh, under: Immersion) -> Form:
    waterline = section(mesh.triangles, under.up, under.level_m)
    wet = clip(mesh.triangles, under.up, under.level_m, True)
    outline = waterline if len(waterline) else wet  # a hull wholly under water has no waterline
    x_m, across_m = outline[..., 0], outline @ np.array([0, np.cos(under.heel), -np.sin(under.heel)])
    # The outline's reach across the ship, with any gap between hulls taken out.
    order = np.argsort(across_m.min(axis=1))
    starts, reach = across_m.min(axis=1)[order], np.maximum.accumulate(across_m.max(axis=1)[order])
    stations_m = np.linspace(wet[..., 0].min(), wet[..., 0].max(), STATIONS)
    inset = 1e-7 * mesh.extents[0]
    keel = wet.reshape(-1, 3) * [0, 1, 1] + [mesh.middle[0], 0, 0]
    return Form(
        aft_m=float(x_m.min()),
        length_m=float(np.ptp(x_m) / np.cos(under.trim)),
        beam_m=float(np.ptp(across_m)),
        hulls_beam_m=float(np.ptp(across_m) - np.maximum(starts[1:] - reach[:-1], 0).sum()),
        immersed_depth_m=float(max(under.level_m - (keel @ under.up).min(), inset)),
        stations_m=stations_m,
        areas_m2=section_areas(wet, np.clip(stations_m, stations_m[0] + inset, stations_m[-1] - inset)),
    )
