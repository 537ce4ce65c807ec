"""The side view's areas above and below the water."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from carena.arrays import Floats
from carena.geometry.flotation import Immersion
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import envelope
from carena.geometry.silhouette import edges_along, heights_over, without_overlap
from carena.models.base import Region
from carena.models.layout import Bulwark

STRIPS = 200


@dataclass(frozen=True)
class SideView:
    """Upright strips, each holding spans of height that do not overlap."""

    x_m: Floats
    widths_m: Floats
    bottoms_m: Floats  # (strips, spans)
    tops_m: Floats

    def part(self, under: Immersion, *, above: bool) -> tuple[float, float]:
        """Area, and the height of its centre above z = 0."""
        water_m = ((under.level_m - under.up[0] * self.x_m) / under.up[2])[:, None]
        bottoms, tops = ((np.maximum if above else np.minimum)(edge, water_m) for edge in (self.bottoms_m, self.tops_m))
        areas = (tops - bottoms) * self.widths_m[:, None]
        return float(areas.sum()), float(np.sum(areas * (tops + bottoms) / 2) / max(areas.sum(), 1e-12))


def _strips(corners_m: Sequence[float]) -> tuple[Floats, Floats]:
    edges = np.union1d(np.linspace(min(corners_m), max(corners_m), STRIPS + 1), corners_m)
    return (edges[1:] + edges[:-1]) / 2, np.diff(edges)


def drawn_view(profile_m: Sequence[tuple[float, float]]) -> SideView:
    x_m, widths_m = _strips([x for x, _ in profile_m])
    heights = np.full((len(x_m), 2 * len(profile_m)), np.nan)
    for column, ((x0, z0), (x1, z1)) in enumerate(pairwise([*profile_m, profile_m[0]])):
        over = (x_m > min(x0, x1)) & (x_m < max(x0, x1))
        heights[over, column] = z0 + (x_m[over] - x0) / ((x1 - x0) or 1) * (z1 - z0)
    heights = np.nan_to_num(np.sort(heights, axis=1))
    return SideView(x_m, widths_m, heights[:, 0::2], heights[:, 1::2])


def side_view(mesh: Mesh, aboard: Sequence[Region] = (), bulwarks: Sequence[Bulwark] = ()) -> SideView:
    """The hull with its houses, gear and deck cargo."""
    ends_m = [x_m for bulwark in bulwarks for x_m in np.clip(bulwark.x_m, mesh.low[0], mesh.high[0]).tolist()]
    x_m, widths_m = _strips([mesh.low[0], mesh.high[0], *edges_along(aboard, 0), *ends_m])
    low, high = envelope(mesh, x_m)
    hull = np.where(np.isfinite(low[:, 2]), [low[:, 2], high[:, 2]], np.nan)
    spans = [hull, *(heights_over(region, 0, x_m) for region in aboard)]
    spans += [
        np.where((x_m > each.x_m[0]) & (x_m < each.x_m[1]), [hull[1], hull[1] + each.height_m], np.nan)
        for each in bulwarks
    ]
    return SideView(x_m, widths_m, *without_overlap(spans, mesh.low[2]))
