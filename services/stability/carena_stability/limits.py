"""The owner's limits on size."""

from collections.abc import Iterator

import numpy as np

from carena.arrays import Floats
from carena.checks import operation as asks
from carena.geometry.convex import corners_of
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import upward_corners
from carena.geometry.shapes import hull_mesh
from carena.models.findings import STATED_LIMIT, Check, at_most
from carena.models.layout import Layout
from carena.models.state import VesselState, needed
from carena_stability.upright import Rest


def _outermost(mesh: Mesh, layout: Layout) -> Floats:
    """Corners of the deck, the houses and the gear, and the mast, which may stand anywhere along the highest house."""
    corners = [corner for each in (*layout.deckhouses, *layout.fixtures) for corner in corners_of(each).tolist()]
    roof_m = max((house.z_m[1] for house in layout.deckhouses), default=None)
    along_m = [x_m for house in layout.deckhouses if house.z_m[1] == roof_m for x_m in house.x_m] or [mesh.middle[0]]
    if layout.top_m > max([mesh.high[2], *(z_m for _, _, z_m in corners)]) + 1e-6:
        corners += [(x_m, mesh.middle[1], layout.top_m) for x_m in along_m]
    return np.vstack([upward_corners(mesh), np.reshape(corners, (-1, 3))])


def checks(state: VesselState, rests: list[Rest], gross_tonnage: int) -> Iterator[Check]:
    mission, mesh = state.design.mission, hull_mesh(state.design.hull)
    points, limits = _outermost(mesh, needed(state.mass, "mass").layout), mission.limits
    length_m, beam_m, _ = np.ptp(np.vstack([points, mesh.low, mesh.high]), axis=0)
    highest = max(rests, key=lambda rest: rest.height_m(points))
    for asked, actual, limit, unit, case in (
        (asks.LENGTH, length_m, limits.max_length_m, "m", None),
        (asks.BEAM, beam_m, limits.max_beam_m, "m", None),
        (asks.DRAFT, needed(state.floating, "floating").deepest_m, limits.max_draft_m, "m", None),
        (asks.AIR_DRAFT, highest.height_m(points), mission.air_draft_limit_m, "m", highest.name),
        (asks.GROSS_TONNAGE, gross_tonnage, limits.max_gross_tonnage, "", None),
    ):
        if limit:
            yield at_most(asked, actual, limit, unit=unit, clause=STATED_LIMIT, case=case)
