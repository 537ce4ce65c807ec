"""Righting levers and cross curves."""

from collections.abc import Iterator, Sequence

import numpy as np

from carena.arrays import Floats
from carena.geometry.body import Body, body_of
from carena.geometry.clipping import inside
from carena.geometry.convex import volume_m3
from carena.geometry.flotation import displaced_m3, float_at, no_trim
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import deck_points
from carena.geometry.shapes import hull_mesh
from carena.geometry.tank_spaces import nest_tanks, overlap_warnings
from carena.models.base import Point
from carena.models.findings import Caution, outside
from carena.models.layout import Opening
from carena.models.stability.gz import GzPoint, GzRequest, GzResult
from carena.models.stability.hydrostatics import CrossCurve, CrossCurvesRequest, CrossCurvesResult
from carena_stability.flooding import flooded_body
from carena_stability.heeling import BUOYANCY, COLUMNS, GRAVITY, GZ, LEVEL, TRIM
from carena_stability.hydrostatics import METHOD, SOURCE
from carena_stability.loading import Loading, loading_of
from carena_stability.righting import Righting, solve

LONGEST_STEP_DEG = 15
LARGE_TRIM_DEG = 15
OFF_CENTRE = 0.005  # of the beam


def heeled(
    body: Body, loading: Loading, rho: float, heels_deg: Sequence[float], fixed_trim_deg: float | None
) -> Floats:
    """Rows in the order asked for. Each side is reached from upright in short steps, as a hull would get there."""
    asked, rows = np.array(heels_deg, dtype=float), np.empty((len(heels_deg), COLUMNS))
    for side, chosen in ((1, asked >= 0), (-1, asked < 0)):
        if sizes := np.abs(asked[chosen]).tolist():
            march = np.array(sorted({*sizes, *range(0, int(max(sizes)), LONGEST_STEP_DEG)}), dtype=float)
            rows[chosen] = solve(body, loading, rho, side * march, fixed_trim_deg)[np.searchsorted(march, sizes)]
    if np.isnan(rows[:, GZ]).any():
        raise no_trim(asked[np.isnan(rows[:, GZ])][0])
    return rows


def coordinates(points: Sequence[Point]) -> Floats:
    return np.array([(point.x_m, point.y_m, point.z_m) for point in points]).reshape(-1, 3)


def with_flooding_edge(mesh: Mesh, openings: Sequence[Opening]) -> list[Opening]:
    return [*openings, *(Opening(name="flooding edge", **dict(point)) for point in mesh.parts.flooding_edge)]


def unprotected(openings: Sequence[Opening]) -> Floats:
    return coordinates([each for each in openings if not each.weathertight])


def curve(request: GzRequest) -> GzResult:
    mesh, rho = hull_mesh(request.hull), request.water.rho
    body = flooded_body(mesh, tuple(request.flooded))
    loading = loading_of(mesh, request.load, nest_tanks(request.tanks), request.free_surface)
    rows = heeled(body, loading, rho, request.heels_deg, request.fixed_trim_deg)
    rows[:, TRIM] = np.degrees(rows[:, TRIM])
    properties = None
    if request.properties:
        side = {"starboard": 1, "port": -1, None: None}[request.side]
        righting = Righting(body, loading, rho, side=side, fixed_trim_deg=request.fixed_trim_deg)
        properties = righting.properties(
            deck_points(mesh, righting.upright[LEVEL]), unprotected(with_flooding_edge(mesh, request.openings))
        )
    points = [
        GzPoint(
            heel_deg=heel_deg,
            gz_m=row[GZ],
            trim_deg=row[TRIM],
            level_m=row[LEVEL],
            buoyancy_centre_m=row[BUOYANCY:GRAVITY],
            gravity_centre_m=row[GRAVITY:],
        )
        for heel_deg, row in zip(request.heels_deg, rows.tolist(), strict=True)
    ]
    warnings = list(_doubts(mesh, request, float(np.abs(rows[:, TRIM]).max())))
    return GzResult(method=METHOD, source=SOURCE, warnings=warnings, points=points, properties=properties)


def _doubts(mesh: Mesh, request: GzRequest, trim_deg: float) -> Iterator[Caution]:
    yield from outside(
        "stability.large_trim",
        trim_deg,
        (None, LARGE_TRIM_DEG),
        unit="deg",
        message="The hull trims steeply.",
        remedy="Check that lcg_m is measured in the hull's own axes.",
    )
    yield from overlap_warnings(mesh, nest_tanks(request.tanks))
    if request.load.tcg_m == 0 and abs(mesh.middle[1]) > OFF_CENTRE * mesh.extents[1]:
        yield Caution(
            code="stability.hull_off_centre",
            subject="load.tcg_m",
            value=mesh.middle[1],
            unit="m",
            message="The hull's centreplane is not at y = 0, but the load is.",
            remedy="Give this value as load.tcg_m for a vessel that floats upright.",
        )
    for index, space in enumerate(request.flooded):
        if volume_m3(inside(mesh.triangles, space)) < 1e-9:
            yield Caution(
                code="stability.space_outside_hull",
                subject=f"flooded.{index}",
                message="A flooded space lies outside the hull, and changes nothing.",
                remedy="Check its limits: x is forward, y to port and z up.",
            )


def cross_curves(request: CrossCurvesRequest) -> CrossCurvesResult:
    body, rho, curves = body_of(mesh := hull_mesh(request.hull)), request.water.rho, []
    sines = np.sin(np.radians(request.heels_deg))
    for mass_t in request.displacements_t:
        level = float_at(body, displaced_m3(body, mass_t, rho))
        lcg_m = level.buoyancy_centre[0] if request.lcg_m is None else request.lcg_m
        loading = Loading(mass_t, mass_t * np.array([lcg_m, mesh.middle[1], request.vcg_m]))
        gz_m = heeled(body, loading, rho, request.heels_deg, request.fixed_trim_deg)[:, GZ]
        curves.append(CrossCurve(displacement_t=mass_t, kn_m=(gz_m + request.vcg_m * sines).tolist()))
    return CrossCurvesResult(method=METHOD, source=SOURCE, heels_deg=request.heels_deg, curves=curves)
