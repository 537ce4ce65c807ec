"""Resistance against speed by slender-body theory, at the attitude of rest."""

import numpy as np

from carena.constants import GRAVITY_M_S2, KNOT_M_S
from carena.geometry.body import body_of
from carena.geometry.clipping import clip
from carena.geometry.flotation import float_freely, immersion
from carena.geometry.sampling import breadths
from carena.geometry.shapes import hull_mesh
from carena.models.findings import outside
from carena.models.hull import Catamaran
from carena.models.resistance.curve import CurveRequest, CurveResult, ResistancePoint
from carena_resistance.friction import friction_coefficient
from carena_resistance.michell import wave_resistance_n

STATIONS, LAYERS = 101, 120


def curve(request: CurveRequest) -> CurveResult:
    mesh, water = hull_mesh(request.hull), request.water
    body = body_of(mesh)
    under = float_freely(body, request.load, water.rho) if request.load else immersion(body, request.draft_m or 0)
    wet = clip(mesh.triangles, under.up, under.level_m, True)
    wet[:, :, 2] = wet @ under.up - under.level_m
    low, high = wet.min(axis=(0, 1)), wet.max(axis=(0, 1))
    x_m, z_m = np.linspace(low[0] + 1e-9, high[0], STATIONS), low[2] * (1 - (np.arange(LAYERS) + 0.5) / LAYERS)
    spacing_m = request.hull.centreline_spacing_m if isinstance(request.hull, Catamaran) else None
    breadth_m = breadths(wet, x_m, z_m)
    transom_head_m2 = -breadth_m[0] * low[2] / LAYERS
    points = []
    for speed_kn in request.speeds_kn:
        v = speed_kn * KNOT_M_S
        coefficient = friction_coefficient(v * (high[0] - low[0]) / water.nu) + request.correlation_allowance
        friction_n = 0.5 * water.rho * v**2 * (under.wetted_area_m2 - transom_head_m2.sum()) * coefficient
        wave_n = wave_resistance_n(x_m, z_m, breadth_m / (4 if spacing_m else 2), v, rho=water.rho, spacing_m=spacing_m)
        # The transom runs dry from the top down, after Maki.
        transom_draft_m = max(np.max(-z_m * (breadth_m[0] > 0)), 1e-9)
        dry_m = transom_draft_m * min(1, 0.1578 * (v / np.sqrt(GRAVITY_M_S2 * transom_draft_m)) ** 1.966)
        transom_n = water.rho * GRAVITY_M_S2 * transom_head_m2 @ np.minimum(-z_m, dry_m)
        total_n = friction_n + wave_n + transom_n
        points.append(
            ResistancePoint(
                speed_kn=speed_kn,
                total_n=total_n,
                friction_n=friction_n,
                wave_n=wave_n,
                transom_n=transom_n,
                effective_power_kw=total_n * v / 1000,
            )
        )
    shallow = outside(
        "resistance.shallow_water",
        [water.depth_m] if water.depth_m else [],
        (high[0] - low[0], None),
        unit="m",
        message="The water is shallow, and the method takes it as deep.",
        remedy="Allow for the difference.",
    )
    return CurveResult(method="slender_body", source="Michell (1898); ITTC-1957", points=points, warnings=list(shallow))
