"""Righting levers, with the hull free to trim."""

import numpy as np

from carena.geometry.body import Body, body_of, prepare
from carena.geometry.clipping import inside
from carena.geometry.flotation import Immersion, float_freely, gravity_centre
from carena.geometry.shapes import hull_mesh
from carena.models.stability.gz import GzPoint, GzRequest, GzResult
from carena.models.weights import Load
from carena_stability.hydrostatics import METHOD, SOURCE


def heeled(body: Body, load: Load, rho: float, heels_deg: list[float]) -> list[Immersion]:
    positions: list[Immersion] = []
    for heel in np.radians(heels_deg):
        positions.append(float_freely(body, load, rho, heel=heel, near=positions[-1] if positions else None))
    return positions


def point(position: Immersion, load: Load) -> GzPoint:
    return GzPoint(
        heel_deg=round(np.degrees(position.heel), 9),
        gz_m=position.righting_lever_m(gravity_centre(load)),
        trim_deg=np.degrees(position.trim),
    )


def curve(request: GzRequest) -> GzResult:
    mesh = hull_mesh(request.hull)
    lost = [(inside(mesh.triangles, space), -space.permeability) for space in request.flooded]
    body = prepare([(mesh.triangles, 1), *lost]) if lost else body_of(mesh)
    positions = heeled(body, request.load, request.water.rho, request.heels_deg)
    return GzResult(method=METHOD, source=SOURCE, points=[point(position, request.load) for position in positions])
