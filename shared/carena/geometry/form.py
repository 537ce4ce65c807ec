"""A hull's main dimensions and form at a waterline."""

import math
from dataclasses import dataclass

import numpy as np

from carena.arrays import Floats
from carena.geometry.clipping import clip
from carena.geometry.flotation import Immersion
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import reaches, section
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
    up = under.up
    waterline = section(mesh.triangles, up, under.level_m)
    wet = clip(mesh.triangles, up, under.level_m, bool(under.heel))  # a level edge adds nothing to a section's area
    outline = waterline if len(waterline) else wet  # a hull wholly under water has no waterline
    x_m, y_m, z_m = outline.transpose(2, 0, 1)
    starts, reach = reaches(y_m * math.cos(under.heel) - z_m * math.sin(under.heel))
    wet_x_m, wet_y_m, wet_z_m = wet.reshape(-1, 3).T
    stations_m, inset = np.linspace(wet_x_m.min(), wet_x_m.max(), STATIONS), 1e-7 * mesh.extents[0]
    keel_m = mesh.middle[0] * up[0] + (wet_y_m * up[1] + wet_z_m * up[2]).min()
    aft_m, beam_m = float(x_m.min()), float(reach[-1] - starts[0])
    return Form(
        aft_m=aft_m,
        length_m=float(x_m.max() - aft_m) / math.cos(under.trim),
        beam_m=beam_m,
        hulls_beam_m=beam_m - float(np.maximum(starts[1:] - reach[:-1], 0).sum()),
        immersed_depth_m=float(max(under.level_m - keel_m, inset)),
        stations_m=stations_m,
        areas_m2=section_areas(wet, np.clip(stations_m, stations_m[0] + inset, stations_m[-1] - inset)),
    )
