"""One hull as a sheet of breadths on its centreplane, at rest or at a running attitude."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from carena.arrays import Floats
from carena.geometry.clipping import clip
from carena.geometry.outlines import Z
from carena.geometry.sampling import breadths

STATIONS, HEIGHTS, LAYERS = 61, 200, 24
SHORTEST_HOLLOW = 6.68  # transom drafts (Doctors, 2006)
HOLLOW_BREADTHS = 3  # Couser (1996): six half-breadths
HOLLOW_STATIONS = 8
STEEPEST_TRANSOM = 0.82  # cosine of its rake; a flatter end is a run


@dataclass(frozen=True, eq=False)
class Sheet:
    x_m: Floats  # forward
    edges_m: Floats  # of the layers, up to the surface at 0
    breadths_m: Floats  # (stations, layers): each layer's mean


@dataclass(frozen=True)
class Offsets:
    x_m: Floats
    z_m: Floats  # evenly spaced, from the waterline at rest
    areas_m2: Floats  # (stations, heights): of the section below each height

    @property
    def keel_m(self) -> Floats:
        return self.z_m[np.maximum((self.areas_m2 > 0).argmax(axis=1) - 1, 0)]

    @cached_property
    def at_rest(self) -> Sheet:
        return self.sheet()

    def sheet(self, sunk_m: Floats | float = 0.0) -> Sheet:
        """With each station lowered by so much."""
        sunk = np.broadcast_to(sunk_m, self.x_m.shape)
        edges_m = (self.z_m[0] - sunk.max()) * np.linspace(1, 0, LAYERS + 1) ** 1.7
        place = np.clip((edges_m + sunk[:, None] - self.z_m[0]) / (self.z_m[1] - self.z_m[0]), 0, None)
        below = np.minimum(place.astype(int), len(self.z_m) - 2)
        lower, upper = (self.areas_m2[np.arange(len(sunk))[:, None], index] for index in (below, below + 1))
        return Sheet(self.x_m, edges_m, np.diff(lower + (place - below) * (upper - lower), axis=1) / np.diff(edges_m))


def transom_x_m(wet: Floats) -> float:
    """The first whole section: the foremost wet point of a flat transom, raked or not, or else the aft end."""
    aft_m, length_m = float(wet[:, :, 0].min()), float(np.ptp(wet[:, :, 0]))
    normals = np.cross(wet[:, 1] - wet[:, 0], wet[:, 2] - wet[:, 0])
    sizes = np.linalg.norm(normals, axis=1)
    facing_aft = (-normals[:, 0] > STEEPEST_TRANSOM * sizes) & (abs(normals[:, 1]) < 0.02 * sizes)
    at_the_end = facing_aft & (wet[:, :, 0].min(axis=1) < aft_m + 1e-3 * length_m)
    if at_the_end.any():
        face = int(np.argmax(sizes * at_the_end))
        off_m = abs((wet - wet[face, 0]) @ normals[face] / sizes[face]).max(axis=1)
        aft_m = float(wet[facing_aft & (off_m < 2e-3 * length_m), :, 0].max())
    return aft_m + 1e-7 * length_m


def offsets_of(triangles: Floats) -> Offsets:
    """From a closed surface whose z is measured from the water."""
    wet = clip(triangles, Z, 0.0, False)
    low, high = wet.min(axis=(0, 1)), wet.max(axis=(0, 1))
    x_m = np.linspace(low[0], high[0], STATIONS)
    inner_m = np.clip(x_m, transom_x_m(wet), high[0] - 1e-7 * np.ptp(x_m))
    z_m = low[2] * np.linspace(1, -1, HEIGHTS + 1)
    grid = breadths(triangles, inner_m, (z_m[1:] + z_m[:-1]) / 2)
    # Above the deck the sides are taken to go on upright.
    grid[:, HEIGHTS // 2 - 1 :] = np.maximum.accumulate(grid[:, HEIGHTS // 2 - 1 :], axis=1)
    return Offsets(x_m, z_m, np.cumsum(np.pad(np.maximum(grid, 0), ((0, 0), (1, 0))), axis=1) * (z_m[1] - z_m[0]))


def transom_draft_m(sheet: Sheet) -> float:
    """That of a triangle with the transom's area and breadth, or the sheet's if that is less."""
    breadth_m = sheet.breadths_m[0].max()
    return (
        float(min(2 * sheet.breadths_m[0] @ np.diff(sheet.edges_m) / breadth_m, -sheet.edges_m[0]))
        if breadth_m > 0
        else 0.0
    )


def with_hollow(sheet: Sheet) -> Sheet:
    """The flow leaves a transom smoothly, so the body that makes the waves goes on behind it."""
    length_m = max(
        HOLLOW_BREADTHS * sheet.breadths_m[0].max(), SHORTEST_HOLLOW * transom_draft_m(sheet), 1e-3 * np.ptp(sheet.x_m)
    )
    behind = np.linspace(1, 0, HOLLOW_STATIONS, endpoint=False)
    closing = np.outer(1 - behind**2, sheet.breadths_m[0])
    return Sheet(
        np.append(sheet.x_m[0] - length_m * behind, sheet.x_m), sheet.edges_m, np.vstack([closing, sheet.breadths_m])
    )
