"""One hull as a sheet of breadths on its centreplane, at rest or at a running attitude."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from carena.arrays import Floats

LAYERS = 24
SHORTEST_HOLLOW = 6.68  # transom drafts (Doctors, 2006)
HOLLOW_BREADTHS = 3  # Couser (1996): six half-breadths
HOLLOW_STATIONS = 8
HOLLOW_SHAPE = 1 - np.linspace(1, 0, HOLLOW_STATIONS + 1) ** 2  # its breadth over the transom's, from its end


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


def offsets_of(x_m: Floats, z_m: Floats, breadths_m: Floats) -> Offsets:
    """From the breadth of each layer between those heights."""
    areas_m2 = np.cumsum(np.pad(breadths_m, ((0, 0), (1, 0))), axis=1) * (z_m[1] - z_m[0])
    lowest = int(areas_m2.any(axis=0).argmax()) - 1  # the layers that held only a keel go
    return Offsets(x_m, z_m[lowest:], areas_m2[:, lowest:])


@lru_cache(maxsize=4)
def transom_draft_m(sheet: Sheet) -> float:
    """That of a triangle with the transom's area and breadth, or the sheet's if that is less."""
    breadth_m = sheet.breadths_m[0].max()
    return (
        float(min(2 * sheet.breadths_m[0] @ np.diff(sheet.edges_m) / breadth_m, -sheet.edges_m[0]))
        if breadth_m > 0
        else 0.0
    )


def usual_hollow_m(sheet: Sheet) -> float:
    """The length of the hollow that the flow leaves behind a transom."""
    by_breadth_m = HOLLOW_BREADTHS * sheet.breadths_m[0].max()
    return float(max(by_breadth_m, SHORTEST_HOLLOW * transom_draft_m(sheet), 1e-3 * np.ptp(sheet.x_m)))


def with_hollow(sheet: Sheet) -> Sheet:
    behind_m = usual_hollow_m(sheet) * np.linspace(1, 0, HOLLOW_STATIONS, endpoint=False)
    closing = np.outer(HOLLOW_SHAPE[:-1], sheet.breadths_m[0])
    return Sheet(np.append(sheet.x_m[0] - behind_m, sheet.x_m), sheet.edges_m, np.vstack([closing, sheet.breadths_m]))
