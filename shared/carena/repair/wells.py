"""Fills the inside of an open boat or a cockpit, which is dry until water comes over its edge."""

import numpy as np
from scipy.ndimage import maximum_filter1d

from carena.arrays import Floats
from carena.geometry.mesh import Mesh
from carena.models.base import Point
from carena.repair import holes, skin
from carena.repair.solids import side_by_side
from carena.repair.survey import Survey, corners_of_line
from carena.repair.topology import area_m2, connected, face_groups, only

SHALLOW = 0.1  # of the depth: a recess in the deck, which drains
THIN_SHELL = 0.05  # a solid thinner than this share of its beam and depth is plating, not a hull
MOST_POINTS = 48
# From abeam, a hair above the horizon so that a flat deck shows, and from below.
OUTSIDE = [(3e-4, 1.0, 0.002), (-3e-4, -1.0, 0.002), *((x, y, -1.0) for x in (-0.7, 0.7) for y in (-0.61, 0.59))]


def fill_wells(mesh: Mesh, hull: Survey) -> tuple[Mesh, list[Floats]]:
    """The hull, and the rim of each well."""
    walls = np.maximum.accumulate(hull.top_m, axis=1), np.maximum.accumulate(hull.top_m[:, ::-1], axis=1)[:, ::-1]
    spill_m, least_m = np.minimum(*walls), SHALLOW * hull.depth_m
    if not (hull.covered & (hull.top_m < spill_m - least_m)).any():
        return mesh, []
    centres = mesh.triangles.mean(axis=1)
    upward = mesh.area_vectors[:, 2] > 0.8 * np.linalg.norm(mesh.area_vectors, axis=1)
    deck = upward & (centres[:, 2] > spill_m[hull.cell(centres)] - 0.8 * least_m)
    hidden = (skin.views(mesh, np.arange(len(centres)), OUTSIDE)[0] == 0) & ~deck
    if not hidden.any():
        return mesh, []
    inner, wells = only(mesh, hidden), np.zeros(len(centres), dtype=bool)
    group = face_groups(inner)
    areas_m2 = np.bincount(group, np.linalg.norm(inner.area_vectors, axis=1))
    for each in np.flatnonzero(areas_m2 > 1e-3 * area_m2(mesh)):
        well = only(inner, group == each)
        rims = [well.vertices[loop] for loop in holes.loops(well)]
        if rims and max(rims, key=lambda rim: np.ptp(rim, axis=0)[:2].prod())[:, 2].min() > well.low[2] + least_m:
            wells[np.flatnonzero(hidden)[group == each]] = True
    return _closed_over(mesh, hull, ~wells, -np.inf) if wells.any() else (mesh, [])


def outer_plating(mesh: Mesh, hull: Survey) -> tuple[Mesh, list[Floats]]:
    """Of thick plating that is open at an end as well as on top, and so holds no well."""
    if 2 * mesh.volume_m3 / area_m2(mesh) > THIN_SHELL * min(hull.beam_m, hull.depth_m):
        return mesh, []
    outer = skin.views(mesh, np.arange(len(mesh.faces)), skin.FROM_WATER)[0] > 0
    return (
        (mesh, [])
        if area_m2(only(mesh, outer)) > 0.6 * area_m2(mesh)
        else _closed_over(mesh, hull, outer, mesh.middle[2])
    )


def _closed_over(mesh: Mesh, hull: Survey, kept: np.ndarray, clear_m: float) -> tuple[Mesh, list[Floats]]:
    shells = list(connected(only(mesh, kept)))
    # The top of a seat or a console is left hanging when the well round it goes.
    low_m = min(shells, key=lambda shell: shell.low[2]).middle[2]
    whole = [shell for shell in shells if shell.low[2] <= low_m or not any(holes.loops(shell))]
    filled, caps = holes.cap_holes(side_by_side(whole), 0, clear_m)
    if filled.volume_m3 <= mesh.volume_m3:
        return mesh, []
    return filled, [gunwale(cap, hull) for cap in caps if "closed_deck" in cap.codes]


def gunwale(cap: holes.Cap, hull: Survey) -> Floats:
    """Its rim, without the part round a missing transom."""
    if "closed_transom" not in cap.codes:
        return cap.rim
    sheer_m = maximum_filter1d(hull.sheer_m, len(hull.x_m) // 4)[hull.cell(cap.rim)[0]]
    amidships = abs(cap.rim[:, 0] - hull.x_m.mean()) < (0.5 - holes.END_ZONE) * hull.length_m
    return np.asarray(cap.rim[amidships | (cap.rim[:, 2] > sheer_m - 0.15 * hull.depth_m)])


def flooding_edge(rims: list[Floats]) -> list[Point]:
    """A few dozen points of the rims: their corners, and the lowest and outermost on either side."""
    if not rims:
        return []
    points = np.vstack(rims)
    across_m = points[:, 1] - (points[:, 1].min() + points[:, 1].max()) / 2
    # The first to dip at each angle of heel.
    first = [
        np.argmin(points[:, 2] * np.cos(heel) - across_m * np.sin(heel)) for heel in np.radians(range(-90, 91, 15))
    ]
    tolerance_m = 5e-4 * np.ptp(points, axis=0).max()
    while True:
        corners = [rim[corners_of_line(rim, tolerance_m)] for rim in rims[: MOST_POINTS // 4]]
        chosen = np.unique(np.vstack([points[first], *corners]).round(4) + 0.0, axis=0)
        if len(chosen) <= MOST_POINTS:
            return [Point(x_m=x, y_m=y, z_m=z) for x, y, z in chosen.tolist()]
        tolerance_m *= 1.5
