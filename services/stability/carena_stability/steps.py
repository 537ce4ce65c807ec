"""Stability's two steps of a design run."""

import numpy as np

from carena.arrays import Floats
from carena.constants import KNOT_M_S
from carena.geometry.body import body_of
from carena.geometry.flotation import Immersion, float_freely
from carena.geometry.shapes import hull_mesh
from carena.models.findings import Clause, at_most
from carena.models.stability.section import FloatingSection, StabilitySection
from carena.models.state import VesselState, needed
from carena_stability import gz, hydrostatics
from carena_stability.rules import normam

TONNAGE = Clause(rule="design brief", clause="gross tonnage by ITC 1969, regulation 3")


def floating(state: VesselState) -> FloatingSection:
    design, mesh = state.design, hull_mesh(state.design.hull)
    under = float_freely(body_of(mesh), needed(state.structure, "structure").full_load, design.water.rho)
    return FloatingSection(
        method=hydrostatics.METHOD,
        source=hydrostatics.SOURCE,
        trim_deg=np.degrees(under.trim),
        draft_aft_m=under.draft_at(mesh.low[0]),
        draft_fore_m=under.draft_at(mesh.high[0]),
        hydrostatics=hydrostatics.row(design.hull, mesh, under, design.water.rho),
    )


def _immersion_deg(positions: list[Immersion], points: Floats) -> float:
    return next((np.degrees(at.heel) for at in positions if len(points) and (points @ at.up).min() <= at.level_m), 90)


def criteria(state: VesselState) -> StabilitySection:
    design, mesh, built = state.design, hull_mesh(state.design.hull), needed(state.structure, "structure")
    load, layout, upright = built.full_load, built.layout, needed(state.floating, "floating").hydrostatics
    heel_deg = np.arange(0, 180.1, 0.5)
    positions = gz.heeled(body_of(mesh), load, design.water.rho, list(heel_deg))
    points = [gz.point(position, load) for position in positions]

    houses = np.array([[house.x_m, house.y_m, house.z_m] for house in layout.deckhouses]).reshape(-1, 3, 2)
    sizes = houses[:, :, 1] - houses[:, :, 0]
    areas = np.append(sizes[:, 0] * sizes[:, 2], built.length_m * (built.depth_m - upright.draft_m))
    heights = np.append(houses[:, 2].mean(axis=1), (built.depth_m + upright.draft_m) / 2)
    speed_m_s = needed(state.route, "route").service_speed_kn * KNOT_M_S
    crowd_t = design.mission.passengers * design.mission.person_kg / 1000
    turning = normam.turning_moment_t_m(speed_m_s, load.mass_t, load.vcg_m, upright.draft_m, upright.waterline_length_m)
    moments_t_m = {
        "crowding": crowd_t * layout.crowding_lever_m * np.cos(np.radians(heel_deg)),
        "wind": normam.wind_moment_t_m(heel_deg, areas.sum(), areas @ heights / areas.sum() - upright.draft_m / 2),
        "turning": np.full_like(heel_deg, turning),
    }
    gm_m = upright.kb_m + upright.bmt_m - load.vcg_m
    openings = np.array([[opening.x_m, -abs(opening.y_m), opening.z_m] for opening in layout.openings])
    checks = list(
        normam.area_1(
            heel_deg,
            np.array([point.gz_m for point in points]),
            {cause: moment / load.mass_t for cause, moment in moments_t_m.items()},
            gm_m=gm_m,
            flooding_deg=_immersion_deg(positions, openings),
            deck_deg=_immersion_deg(positions, mesh.vertices[mesh.vertices[:, 2] >= layout.deck_height_m - 1e-9]),
        )
    )
    enclosed = [house.enclosed for house in layout.deckhouses]
    volume_m3 = mesh.volume_m3 + sizes[enclosed].prod(axis=1).sum()
    gross_tonnage = (0.2 + 0.02 * np.log10(volume_m3)) * volume_m3
    if limit := design.stability.max_gross_tonnage:
        checks.append(at_most("gross tonnage", np.floor(gross_tonnage), limit, unit="", clause=TONNAGE))
    return StabilitySection(
        method=hydrostatics.METHOD,
        source="NORMAM-02, chapter 6",
        checks=checks,
        gm_m=gm_m,
        gross_tonnage=gross_tonnage,
        points=points[::10],
    )
