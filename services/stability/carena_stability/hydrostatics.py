"""Hydrostatics by exact clipping."""

import numpy as np

from carena.errors import CalculationError
from carena.geometry.body import body_of
from carena.geometry.clipping import clip
from carena.geometry.flotation import Immersion, immersion
from carena.geometry.mesh import Mesh
from carena.geometry.shapes import hull_mesh
from carena.models.hull import Catamaran, Hull
from carena.models.stability.hydrostatics import HydrostaticsRequest, HydrostaticsResult, HydrostaticsRow

METHOD = "exact clipping of the hull's mesh"
SOURCE = "divergence theorem on the closed surface"


def table(request: HydrostaticsRequest) -> HydrostaticsResult:
    mesh = hull_mesh(request.hull)
    if max(request.drafts_m) > mesh.high[2]:
        raise CalculationError(f"A draft lies above the hull's top, {mesh.high[2]:g} m.", pointer="/drafts_m")
    rows = [row(request.hull, mesh, immersion(body_of(mesh), draft), request.water.rho) for draft in request.drafts_m]
    return HydrostaticsResult(method=METHOD, source=SOURCE, rows=rows)


def row(hull: Hull, mesh: Mesh, under: Immersion, rho: float) -> HydrostaticsRow:
    corners = clip(mesh.triangles, under.up, under.level_m, False).reshape(-1, 3)
    length_m, beam_m, _ = np.ptp(corners[corners @ under.up > under.level_m - 1e-9], axis=0)
    hulls_beam_m = 2 * (beam_m - hull.centreline_spacing_m) if isinstance(hull, Catamaran) else beam_m
    draft_m = under.draft_at(mesh.middle[0])
    return HydrostaticsRow(
        draft_m=draft_m,
        volume_m3=under.volume_m3,
        displacement_t=under.volume_m3 * rho / 1000,
        lcb_m=under.buoyancy_centre[0],
        kb_m=under.buoyancy_centre[2],
        waterplane_area_m2=under.waterplane_area_m2,
        lcf_m=under.flotation_centre[0],
        bmt_m=under.transverse_inertia_m4 / under.volume_m3,
        bml_m=under.longitudinal_inertia_m4 / under.volume_m3,
        wetted_area_m2=under.wetted_area_m2,
        waterline_length_m=length_m,
        waterline_beam_m=beam_m,
        block_coefficient=under.volume_m3 / (length_m * hulls_beam_m * (draft_m - mesh.low[2])),
    )
