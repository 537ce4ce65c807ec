"""The side view's areas above and below the water."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from carena.arrays import Floats
from carena.geometry.flotation import Immersion
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import envelope
from carena.models.layout import Deckhouse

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


def side_view(
    mesh: Mesh, houses: Sequence[Deckhouse], profile_m: Sequence[tuple[float, float]] | None = None
) -> SideView:
    corners = (
        [x for x, _ in profile_m] if profile_m else [mesh.low[0], mesh.high[0], *(x for h in houses for x in h.x_m)]
    )
    edges = np.union1d(np.linspace(min(corners), max(corners), STRIPS + 1), corners)
    x_m = (edges[1:] + edges[:-1]) / 2
    if profile_m:
        heights = np.full((len(x_m), 2 * len(profile_m)), np.nan)
        for column, ((x0, z0), (x1, z1)) in enumerate(pairwise([*profile_m, profile_m[0]])):
            over = (x_m > min(x0, x1)) & (x_m < max(x0, x1))
            heights[over, column] = z0 + (x_m[over] - x0) / ((x1 - x0) or 1) * (z1 - z0)
        heights = np.nan_to_num(np.sort(heights, axis=1))
        return SideView(x_m, np.diff(edges), heights[:, 0::2], heights[:, 1::2])
    low, high = envelope(mesh, x_m)
    spans = [np.where(np.isfinite(low[:, 2]), [low[:, 2], high[:, 2]], mesh.low[2])]
    spans += [np.where((x_m > h.x_m[0]) & (x_m < h.x_m[1]), np.array(h.z_m)[:, None], mesh.low[2]) for h in houses]
    bottoms, tops = np.transpose(spans, (1, 2, 0))
    order = np.argsort(bottoms, axis=1)
    bottoms, tops = (
        np.take_along_axis(bottoms, order, 1),
        np.maximum.accumulate(np.take_along_axis(tops, order, 1), axis=1),
    )
    bottoms[:, 1:] = np.maximum(bottoms[:, 1:], tops[:, :-1])
    return SideView(x_m, np.diff(edges), bottoms, tops)
