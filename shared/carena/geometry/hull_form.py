"""The bare hull at a waterline: how many there are, where its transom and chine lie, and what is only a fin.

Each measure varies by degrees with the shape, and none looks at the deck.
"""

from dataclasses import dataclass

import numpy as np

from carena.arrays import Floats
from carena.errors import CalculationError, InputError
from carena.geometry.clipping import clip
from carena.geometry.convex import volume_m3
from carena.geometry.flotation import Immersion
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import Y, Z, reaches, section
from carena.geometry.sampling import breadths, section_areas

STATIONS, HEIGHTS = 61, 200
STEEP = 0.7  # a face that looks this much aft is one that the flow leaves
LEAST_HULL = 0.02  # of the volume; a smaller body abreast of the hull is a rudder or a strut
FIN_BREADTHS = (0.1, 0.2)  # of the beam: a fin is thinner than the first, and the bottom is followed down from both
CHINE_STATIONS = (0.12, 0.25, 0.38)  # from aft, where a hull planes
CHINE_GIRTH, CHINE_TURN_DEG, CHINE_ABOVE = 0.1, (22, 38), 0.4  # lengths are shares of the half beam
STRAIGHT_DEG = (12, 4)  # of turning across the wet bottom


@dataclass(frozen=True)
class Chine:
    beam_m: float
    deadrise_deg: float
    sharpness: float  # 1 for a corner that the flow must leave, falling to 0 for an easy bilge


@dataclass(frozen=True, eq=False)
class HullForm:
    """One hull. Heights are from the water, and x is the mesh's own."""

    spacing_m: float | None  # of a catamaran's centrelines
    aft_m: float  # of the upright transom that leaves the same volume, or else of the waterline
    length_m: float
    beam_m: float
    transom_m2: float
    wetted_m2: float  # without the transom and the fins
    fins_m2: float  # keels, skegs and rudders in the mesh
    x_m: Floats
    z_m: Floats  # evenly spaced, as far above the water as the deepest point is below it
    breadths_m: Floats  # (stations, layers between those heights), without the fins
    chine: Chine


def smooth_step(x: Floats | float, start: float, end: float) -> Floats:
    share = np.minimum(np.maximum((x - start) / (end - start), 0), 1)
    return np.asarray(share**2 * (3 - 2 * share))


def _between(triangles: Floats, low_m: float, high_m: float) -> Floats:
    return clip(clip(triangles, Y, high_m, True), -Y, -low_m, True)


def _hull_bands(triangles: Floats) -> list[tuple[float, float]]:
    """The stretches across the vessel in which a hull is wet, from starboard to port."""
    if not len(across_m := clip(triangles, Z, 0.0, False)[:, :, 1]):
        raise CalculationError("At this draft the hull hardly touches the water.")
    starts, reach = reaches(across_m)
    gaps = np.flatnonzero(starts[1:] - reach[:-1] > 1e-3 * (reach[-1] - starts[0]))
    bands = list(zip(starts[np.append(0, gaps + 1)].tolist(), reach[np.append(gaps, -1)].tolist(), strict=True))
    if len(bands) == 1:
        return bands
    wet = clip(triangles, Z, 0.0, True)
    volumes = np.array([volume_m3(_between(wet, low_m - 1e-6, high_m + 1e-6)) for low_m, high_m in bands])
    large = volumes > LEAST_HULL * volumes.sum()
    if large.sum() > 2 or (large.sum() == 2 and np.ptp(volumes[large]) > 0.1 * volumes[large].max()):
        kind = {2: "proa, with two unequal hulls", 3: "trimaran"}.get(int(large.sum()), f"set of {large.sum()} hulls")
        raise InputError(
            f"At this waterline the vessel is a {kind}. Resistance is for one hull, or for two that are alike."
        )
    return [band for band, is_hull in zip(bands, large, strict=True) if is_hull]


def _transom_foot_m(wet: Floats, areas: Floats) -> float | None:
    """The foremost station whose section is mostly made of the steep faces abaft it."""
    aft_m, length_m = float(wet[:, :, 0].min()), float(np.ptp(wet[:, :, 0]))
    fronts_m, sizes = wet[:, :, 0].max(axis=1), np.linalg.norm(areas, axis=1)
    steep = (-areas[:, 0] > STEEP * sizes) & (fronts_m < aft_m + 0.25 * length_m) & (sizes > 1e-12 * length_m**2)
    order = np.argsort(fronts_m[steep])
    feet_m, behind_m2 = fronts_m[steep][order] + 1e-7 * length_m, np.cumsum(-areas[steep, 0][order])
    mostly = behind_m2 > 0.7 * section_areas(wet, feet_m)
    if not mostly.any():
        return None
    # Not the end of a skeg a little further forward, which adds next to nothing.
    return float(feet_m[mostly][(behind_m2[mostly] >= 0.95 * behind_m2[mostly].max()).argmax()])


def _fins(grid: Floats, wet_layers: int) -> np.ndarray:
    """The thin cells well under the point at which the bottom, carried on, would meet the centreplane."""
    wet, layers = np.maximum.accumulate(grid[:, :wet_layers], axis=1), np.arange(grid.shape[1])
    thin_m, wide_m = np.multiply(FIN_BREADTHS, wet.max())
    lower, upper = ((wet < breadth_m).sum(axis=1) for breadth_m in (thin_m, wide_m))
    keel = np.where(upper < wet_layers, lower - 2 * (upper - lower) - 1, 0)
    return np.asarray((layers < keel[:, None]) & (grid > 0))


def _chine_at(breadths_m: Floats, z_m: Floats, half_m: float) -> tuple[float, float, float]:
    """Beam, deadrise and sharpness, from a section's breadth at the middle of each layer."""
    y_m = np.maximum.accumulate(breadths_m) / 2  # so the sides go on upright above the deck
    first, step_m = int((y_m > 0).argmax()), z_m[1] - z_m[0]
    outline = np.column_stack([np.append(0, y_m[first:]), np.append(z_m[first] - step_m / 2, z_m[first:])])
    girth_m = np.append(0, np.cumsum(np.hypot(*np.diff(outline, axis=0).T)))
    along_m = np.arange(0, girth_m[-1], max(CHINE_GIRTH * half_m / 4, girth_m[-1] / 2000))
    y, z = (np.interp(along_m, girth_m, each) for each in outline.T)
    slopes_deg = np.degrees(np.arctan2(z[2:] - z[:-2], y[2:] - y[:-2]))
    turns_deg = (slopes_deg[4:] - slopes_deg[:-4]) * smooth_step(y[3:-3], 0.3 * half_m, 0.6 * half_m)
    turns_deg *= smooth_step(z[3:-3], CHINE_ABOVE * half_m, 0.7 * CHINE_ABOVE * half_m)
    turns_deg *= z[6:] < z_m[np.flatnonzero(breadths_m)[-1]]  # the deck's edge is no chine
    # A straight, shallow V planes even where its chine is dry.
    wet_deg = slopes_deg[(z[2:] < 0) & (y[:-2] > 0.2 * half_m)]
    straight = smooth_step(np.ptp(wet_deg), *STRAIGHT_DEG) * smooth_step(wet_deg.max(), 40, 30) if len(wet_deg) else 0
    # The bottom ends where the section has turned half way to upright.
    edge = min(int((np.maximum.accumulate(slopes_deg * (y[1:-1] > 0.5 * half_m)) < 55).sum()) + 1, len(y) - 1)
    edge_m = min(max(float(y[edge]), 0.3 * half_m), 1.15 * half_m)
    if (
        edge + 4 < len(y) and edge > 4
    ):  # where the lines of the bottom and the side cross, as the samples miss the corner
        low, high = (np.diff([y[at : at + 2], z[at : at + 2]]).ravel() for at in (edge - 4, edge + 2))
        if (turn := low[0] * high[1] - low[1] * high[0]) > 0.4 * (low @ low):
            reach = ((y[edge + 2] - y[edge - 4]) * high[1] - (z[edge + 2] - z[edge - 4]) * high[0]) / turn
            edge_m = min(max(float(y[edge - 4] + reach * low[0]), 0.3 * half_m), 1.15 * half_m)
    rise_m = float(np.diff(np.interp([0.2 * edge_m, 0.85 * edge_m], y + 1e-9 * along_m, z))[0])
    return (
        2 * edge_m,
        float(np.degrees(np.arctan2(rise_m, 0.65 * edge_m))),
        float(max(smooth_step(turns_deg.max(initial=0), *CHINE_TURN_DEG), straight)),
    )


def _chine(triangles: Floats, stations_m: Floats, deepest_m: float, beam_m: float) -> Chine:
    z_m = np.linspace(-deepest_m, 1.5 * CHINE_ABOVE * beam_m / 2, 2 * HEIGHTS)
    grid = np.maximum(breadths(triangles, stations_m, z_m), 0)
    grid[_fins(grid, int((z_m < 0).sum()))] = 0
    found = [_chine_at(row, z_m, afloat_m / 2) for row in grid if (afloat_m := row[z_m < 0].max()) > 0.05 * beam_m]
    return Chine(*np.mean(found, axis=0).tolist()) if found else Chine(beam_m, 45, 0)


def hull_form(mesh: Mesh, under: Immersion) -> HullForm:
    triangles = mesh.triangles.copy()
    triangles[:, :, 2] = (mesh.vertices @ under.up - under.level_m)[mesh.faces]
    *others, (inner_m, outer_m) = _hull_bands(triangles)
    if others:
        triangles = clip(triangles, -Y, -(others[0][1] + inner_m) / 2, True)
    wet = clip(triangles, Z, 0.0, False)
    areas, waterline = np.cross(wet[:, 1] - wet[:, 0], wet[:, 2] - wet[:, 0]) / 2, section(triangles, Z, 0.0)
    corners = np.ascontiguousarray(wet.reshape(-1, 3).T)
    low, high = corners.min(axis=1), corners.max(axis=1)
    inset_m, sizes = 1e-7 * (high[0] - low[0]), np.linalg.norm(areas, axis=1)
    start_m, aft_m, first_m, transom_m2, ends_m2, rudders_m2 = (
        low[0],
        waterline[:, :, 0].min(),
        low[0] + inset_m,
        0.0,
        0.0,
        0.0,
    )
    if (foot_m := _transom_foot_m(wet, areas)) is not None:
        solid = clip(triangles, Z, 0.0, True)
        transom_m2, first_m = float(section_areas(solid, np.array([foot_m]))[0]), foot_m
        behind_m3 = volume_m3(clip(solid, np.array([1.0, 0, 0]), foot_m, True))
        start_m = max(foot_m - behind_m3 / max(transom_m2, 1e-12), low[0])
        aft_m, behind = max(start_m, aft_m), wet[:, :, 0].max(axis=1) <= foot_m
        is_end = behind & (-areas[:, 0] > STEEP * sizes)
        ends_m2, rudders_m2 = sizes[is_end].sum(), sizes[~is_end & (wet[:, :, 0].mean(axis=1) < start_m)].sum()
    x_m, z_m = np.linspace(start_m, high[0], STATIONS), low[2] * np.linspace(1, -1, HEIGHTS + 1)
    grid = np.maximum(breadths(triangles, np.clip(x_m, first_m, high[0] - inset_m), (z_m[1:] + z_m[:-1]) / 2), 0)
    fins = _fins(grid, HEIGHTS // 2)
    keels_m2 = 2 * float(np.trapezoid(fins.sum(axis=1), x_m)) * (z_m[1] - z_m[0])
    grid[fins] = 0
    grid[:, HEIGHTS // 2 - 1 :] = np.maximum.accumulate(grid[:, HEIGHTS // 2 - 1 :], axis=1)  # upright above the deck
    length_m, own_m = float(waterline[:, :, 0].max() - aft_m), np.clip(waterline[:, :, 1], inner_m, outer_m)
    return HullForm(
        spacing_m=(inner_m + outer_m - sum(others[0])) / 2 if others else None,
        aft_m=float(aft_m),
        length_m=length_m / float(np.cos(under.trim)),
        beam_m=float(np.ptp(own_m)),
        transom_m2=transom_m2,
        wetted_m2=float(sizes.sum() - ends_m2 - rudders_m2 - keels_m2),
        fins_m2=float(rudders_m2 + keels_m2),
        x_m=x_m,
        z_m=z_m,
        breadths_m=grid,
        chine=_chine(triangles, aft_m + length_m * np.array(CHINE_STATIONS), float(-low[2]), float(np.ptp(own_m))),
    )
