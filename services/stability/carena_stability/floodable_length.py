"""Floodable length by Shirokauer's direct method: each waterline that touches the margin line gives one point."""

import numpy as np

from carena.geometry.body import axes, body_of
from carena.geometry.clipping import clip
from carena.geometry.flotation import float_freely, gravity_centre, immersion
from carena.geometry.outlines import deck_points
from carena.geometry.sampling import section_areas
from carena.geometry.shapes import hull_mesh
from carena.models.stability.damage import FloodableLengthRequest, FloodableLengthResult, FloodablePoint

STRIPS, TRIMS = 300, 41


def curve(request: FloodableLengthRequest) -> FloodableLengthResult:
    mesh = hull_mesh(request.hull)
    intact = float_freely(body_of(mesh), request.load, request.water.rho)
    margin_line = deck_points(mesh, intact.draft_at(mesh.middle[0])) - [0, 0, request.margin_m]
    edges_m = np.linspace(mesh.low[0], mesh.high[0], STRIPS + 1)
    x_m, points = (edges_m[1:] + edges_m[:-1]) / 2, []
    for trim in np.linspace(1, -1, TRIMS) * np.arctan(1.2 * mesh.extents[2] / mesh.extents[0]):
        forward, _, up = np.array(axes(0.0, trim))
        if (level_m := float((margin_line @ up).min())) <= (mesh.vertices @ up).min():
            continue
        under = immersion(body_of(mesh), level_m, trim=trim)
        if (lost_m3 := under.volume_m3 - intact.volume_m3) <= 0:
            continue
        # The lost buoyancy is taken to lie at the height of the whole, which matters little at these trims.
        lever_m = intact.volume_m3 * (under.buoyancy_centre - gravity_centre(request.load)) @ forward / lost_m3
        centre_m, space_m3 = under.buoyancy_centre[0] + lever_m / forward[0], lost_m3 / request.permeability
        strips_m3 = np.maximum(section_areas(clip(mesh.triangles, up, level_m, False), x_m), 1e-12) * np.diff(edges_m)
        volumes, moments = (np.append(0, np.cumsum(each)) for each in (strips_m3, strips_m3 * x_m))
        if space_m3 >= volumes[-1]:
            continue
        starts = np.linspace(0, volumes[-1] - space_m3, STRIPS)
        centres_m = (np.interp(starts + space_m3, volumes, moments) - np.interp(starts, volumes, moments)) / space_m3
        if centres_m[0] <= centre_m <= centres_m[-1]:
            start = np.interp(centre_m, centres_m, starts)
            aft_m, fore_m = np.interp([start, start + space_m3], volumes, edges_m)
            points.append(FloodablePoint(x_m=(aft_m + fore_m) / 2, length_m=fore_m - aft_m))
    return FloodableLengthResult(
        method="waterlines tangent to the margin line",
        source="Shirokauer (1928)",
        points=sorted(points, key=lambda point: point.x_m),
    )
