"""The greatest free surface of tanks whose level changes in service: IS Code 2008, B 3.1.3.2 and 3.1.4."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from carena.arrays import Floats, compiled
from carena.geometry.body import AREA, AREA_V, AREA_VV, CUT_SIZE, MOMENT_X, VOLUME, Body, axes
from carena.geometry.flotation import sink
from carena.geometry.mesh import Mesh
from carena.geometry.tank_spaces import tank_space
from carena.models.layout import Tank
from carena_stability.heeling import SLACK

Moment = Callable[[Floats], Floats]  # t·m, against radians of heel

NOMINALLY_FULL = 0.98
_HEELS = np.radians([0, 2, 5, 10, 15, 20, 25, 30, 40, 50, 70, 90])
_LEVELS = np.linspace(0.1, 1, 10)


@compiled
def _transfers_m4(space: Body, volumes: Floats, heels: Floats) -> Floats:
    """The moment of the volume that runs to the low side, over sin φ; the greatest of the fills and the two sides."""
    greatest, sums, upright = np.zeros(len(heels)), np.empty(CUT_SIZE), np.empty(CUT_SIZE)
    level = 0.0
    for volume in volumes:
        level = sink(space, volume, 0.0, 0.0, level, upright, 0.0)
        greatest[0] = max(greatest[0], upright[AREA_VV] - upright[AREA_V] ** 2 / upright[AREA])
        for side in (1, -1):
            heeled = level
            for i in range(1, len(heels)):
                heel = side * heels[i]
                heeled = sink(space, volume, heel, 0.0, heeled, sums, SLACK)
                port, shift = axes(heel, 0.0)[1], 0.0
                for k in range(3):
                    shift += (upright[MOMENT_X + k] / upright[VOLUME] - sums[MOMENT_X + k] / sums[VOLUME]) * port[k]
                greatest[i] = max(greatest[i], volume * shift / np.sin(heel))
    return greatest


@lru_cache(maxsize=256)
def _table_t_m(mesh: Mesh, tank: Tank) -> Floats:
    space, highest = tank_space(mesh, tank), min(1 if tank.contents == "sewage" else tank.fill, NOMINALLY_FULL)
    if highest < 1e-6:
        return np.zeros(len(_HEELS))
    return tank.density_kg_m3 / 1000 * _transfers_m4(space, highest * space.volume_m3 * _LEVELS, _HEELS)


@dataclass(frozen=True)
class Greatest:
    """The greatest moment between the filling limits of some tanks, at each heel."""

    table_t_m: Floats

    def __call__(self, heel: Floats) -> Floats:
        sine = np.sin(heel)
        return sine * np.interp(np.arcsin(np.abs(sine)), _HEELS, self.table_t_m)


def greatest_moment(mesh: Mesh, tank: Tank) -> Greatest:
    return Greatest(_table_t_m(mesh, tank))


def _abreast(mesh: Mesh, tanks: Sequence[Tank], own: list[int]) -> Iterator[tuple[int, ...]]:
    """Each tank alone, and each transverse pair."""

    def side(index: int) -> float:
        return np.sign(round(tanks[index].middle[1] - mesh.middle[1], 6))

    for a in own:
        yield (a,)
        for b in own:
            if side(a) > 0 > side(b) and min(tanks[a].x_m[1], tanks[b].x_m[1]) > max(tanks[a].x_m[0], tanks[b].x_m[0]):
                yield a, b


def tanks_in_use(mesh: Mesh, tanks: Sequence[Tank]) -> set[int]:
    """Of each liquid but ballast, the one tank or the one pair whose free surface does most harm."""

    def harm(group: tuple[int, ...]) -> tuple[float, list[tuple[float, float, float]]]:
        moment_t_m = sum(_table_t_m(mesh, tanks[index])[0] for index in group)
        return round(moment_t_m, 9), [tanks[index].middle for index in group]  # a tie goes by place, not by order

    chosen = set[int]()
    for contents in {tank.contents for tank in tanks} - {"ballast"}:
        own = [index for index, tank in enumerate(tanks) if tank.contents == contents]
        chosen |= {*max(_abreast(mesh, tanks, own), key=harm)}
    return chosen
