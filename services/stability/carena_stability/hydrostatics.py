"""Hydrostatics by exact clipping."""

from collections.abc import Iterator

import numpy as np

from carena.errors import CalculationError
from carena.geometry.body import axes, body_of
from carena.geometry.clipping import clip
from carena.geometry.flotation import Immersion, immersion
from carena.geometry.form import form_at
from carena.geometry.mesh import Mesh
from carena.geometry.sampling import section_areas
from carena.geometry.shapes import hull_mesh
from carena.models.findings import Caution, outside
from carena.models.stability.hydrostatics import HydrostaticsRequest, HydrostaticsResult, HydrostaticsRow, StationAreas

METHOD = "exact clipping of the hull's mesh"
SOURCE = "divergence theorem on the closed surface"
KEEL_TOLERANCE_M = 0.01


def table(request: HydrostaticsRequest) -> HydrostaticsResult:
    mesh, heel, trim = hull_mesh(request.hull), np.radians(request.heel_deg), np.radians(request.trim_deg)
    up, inset = np.array(axes(heel, trim)[2]), 1e-7 * mesh.extents[0]
    stations_m = np.linspace(mesh.low[0], mesh.high[0], request.stations)
    inner_m, heights_m = np.clip(stations_m, mesh.low[0] + inset, mesh.high[0] - inset), mesh.vertices @ up
    rows, areas = [], []
    for index, draft_m in enumerate(request.drafts_m):
        level_m = float(up @ [mesh.middle[0], 0, draft_m])
        if level_m < heights_m.min() - inset:
            raise CalculationError(
                f"At a draft of {draft_m:g} m the hull is clear of the water.", pointer=f"/drafts_m/{index}"
            )
        # A draft right at the keel or the deck gives the limit from inside the hull.
        level_m = max(level_m, heights_m.min() + inset / 100)
        if abs(level_m - heights_m.max()) < inset:
            level_m = heights_m.max() - inset / 1e4
        under = immersion(body_of(mesh), level_m, heel=heel, trim=trim)
        rows.append(
            row(mesh, under, request.water.rho).model_copy(
                update={"draft_m": draft_m, "draft_above_keel_m": draft_m - mesh.low[2]}
            )
        )
        areas.append(section_areas(clip(mesh.triangles, up, level_m, True), inner_m))
    submerged = outside(
        "stability.submerged",
        request.drafts_m,
        (None, mesh.high[2] + inset),
        unit="m",
        message="A draft lies above the top of the hull.",
        remedy="Check the drafts and the hull's units.",
    )
    sections = [
        StationAreas(x_m=x, areas_m2=list(each)) for x, each in zip(stations_m, np.transpose(areas), strict=True)
    ]
    return HydrostaticsResult(method=METHOD, source=SOURCE, warnings=list(submerged), rows=rows, sections=sections)


def keel_off_origin(mesh: Mesh) -> Iterator[Caution]:
    yield from outside(
        "stability.keel_off_origin",
        mesh.low[2],
        (-KEEL_TOLERANCE_M, KEEL_TOLERANCE_M),
        unit="m",
        message="The hull's keel is not at z = 0, from which draft_m and kg_m are measured.",
        remedy="Read draft_above_keel_m and kg_above_keel_m.",
    )


def is_multihull(form: HydrostaticsRow) -> bool:
    return form.coefficient_beam_m < 0.99 * form.waterline_beam_m


def kmt_m(under: Immersion) -> float:
    bmt_m = under.transverse_inertia_m4 / max(under.volume_m3, 1e-12)
    return float(under.buoyancy_centre[2] + bmt_m * under.up[2])


def row(mesh: Mesh, under: Immersion, rho: float) -> HydrostaticsRow:
    form, volume_m3 = form_at(mesh, under), under.volume_m3
    bmt_m, bml_m = under.transverse_inertia_m4 / volume_m3, under.longitudinal_inertia_m4 / volume_m3
    lcb_m, tcb_m, kb_m = under.buoyancy_centre
    length_m, beam_m, largest_m2 = (
        max(size, 1e-12) for size in (form.length_m, form.hulls_beam_m, form.areas_m2.max())
    )
    return HydrostaticsRow(
        draft_m=under.draft_at(mesh.middle[0]),
        draft_above_keel_m=under.draft_at(mesh.middle[0]) - mesh.low[2],
        volume_m3=volume_m3,
        displacement_t=volume_m3 * rho / 1000,
        lcb_m=lcb_m,
        tcb_m=tcb_m,
        kb_m=kb_m,
        waterplane_area_m2=under.waterplane_area_m2,
        lcf_m=under.flotation_centre[0],
        bmt_m=bmt_m,
        bml_m=bml_m,
        kmt_m=kmt_m(under),
        kml_m=kb_m + bml_m * under.up[2],
        wetted_area_m2=under.wetted_area_m2,
        immersion_t_per_cm=under.waterplane_area_m2 * rho / 1e5,
        trim_moment_t_m_per_cm=under.longitudinal_inertia_m4 * rho / 1e5 / length_m,
        waterline_length_m=form.length_m,
        waterline_beam_m=form.beam_m,
        coefficient_beam_m=form.hulls_beam_m,
        block_coefficient=volume_m3 / (length_m * beam_m * form.immersed_depth_m),
        prismatic_coefficient=volume_m3 / (length_m * largest_m2),
        midship_coefficient=largest_m2 / (beam_m * form.immersed_depth_m),
        waterplane_coefficient=under.waterplane_area_m2 / (length_m * beam_m),
    )
