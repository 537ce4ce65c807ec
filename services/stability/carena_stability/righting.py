"""A GZ curve as a function, whose angles and areas are solved for and so depend on no list of heels."""

import math
from bisect import bisect, insort
from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from carena.arrays import Floats
from carena.geometry.body import Body
from carena.geometry.flotation import displaced_m3, no_trim
from carena.models.stability.gz import GzProperties
from carena.solvers import peak, root
from carena_stability.heeling import GENTLE_TRIM, GZ, LEVEL, RISE, TRIM, positions
from carena_stability.loading import Loading

Lever = Callable[[Floats], Floats]  # metres, against degrees of heel
UPRIGHT_M = 1e-7  # a lever below this is rounding
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(16)


def no_lever(heel_deg: Floats) -> Floats:
    return 0 * heel_deg


def solve(
    body: Body,
    loading: Loading,
    rho: float,
    heels_deg: Floats,
    fixed_trim_deg: float | None,
    start: Floats | None = None,
) -> Floats:
    """Rows of `heeling.positions` for heels in marching order."""
    trim, level = (0.0, body.origin[2]) if start is None else (start[TRIM], start[LEVEL])
    free, heels = fixed_trim_deg is None, np.radians(heels_deg)
    volume_m3, held = displaced_m3(body, loading.mass_t, rho), math.radians(fixed_trim_deg or 0.0)
    rows = positions(
        body,
        loading.packed,
        volume_m3,
        loading.solid_moment_t_m,
        loading.mass_t,
        heels,
        trim if free else held,
        level,
        free,
    )
    if loading.frozen:
        rows[:, GZ] -= loading.correction_m(heels)
    return rows


def integral(lever: Lever, from_deg: float, to_deg: float) -> float:
    half = (to_deg - from_deg) / 2
    return float(np.radians(half) * _WEIGHTS @ lever(from_deg + half * (_NODES + 1)))


class Righting:
    """Angles count from upright towards one side, and positive GZ resists them."""

    def __init__(
        self,
        body: Body,
        loading: Loading,
        rho: float,
        *,
        side: int | None = None,  # 1 starboard, -1 port; the side it lists to if None
        fixed_trim_deg: float | None = None,
        end_deg: float = 180,
        step_deg: float = 2,
        tolerance_deg: float = 1e-4,  # of the angles that are solved for
        near: Floats | None = None,  # the upright row of a like curve, to start from
    ) -> None:
        self._tolerance_deg, self._step_deg = tolerance_deg, step_deg
        self.loading, self._body, self._rho, self._fixed_trim_deg = loading, body, rho, fixed_trim_deg
        self.upright = solve(body, loading, rho, np.zeros(1), fixed_trim_deg, near)[0]
        if np.isnan(self.upright[GZ]):
            raise no_trim(0)
        self.side = side or (-1 if self.upright[GZ] > UPRIGHT_M else 1)
        heels_deg = np.arange(0, end_deg + step_deg / 2, step_deg)
        rows = np.vstack([self.upright, self._solve(heels_deg[1:], self.upright)])
        rows[0, GZ] *= self.side
        # Where the hull goes end over end, its curve has ended.
        count = int(np.append(np.isnan(rows[:, GZ]), True).argmax())
        self.heels_deg, self.rows = heels_deg[:count], rows[:count]
        self.end_deg = float(self.heels_deg[-1])
        self._known_deg: list[float] = self.heels_deg.tolist()
        self._solved: dict[float, Floats] = dict(zip(self._known_deg, self.rows, strict=True))

    def _solve(self, heels_deg: Floats, start: Floats) -> Floats:
        rows = solve(self._body, self.loading, self._rho, self.side * heels_deg, self._fixed_trim_deg, start)
        rows[:, GZ] *= self.side
        return rows

    def _start(self, heel_deg: float) -> Floats:
        """Between the nearest solved heels, unless the hull may have left one balance for another between them."""
        if 0 < (past := bisect(self._known_deg, heel_deg)) < len(self._known_deg):
            low_deg, high_deg = self._known_deg[past - 1 : past + 1]
            low, high = self._solved[low_deg], self._solved[high_deg]
            if abs(high[TRIM] - low[TRIM]) < GENTLE_TRIM * self._step_deg:
                return low + (heel_deg - low_deg) / (high_deg - low_deg) * (high - low)
        return self.rows[min(max(round(heel_deg / self._step_deg), 0), len(self.rows) - 1)]

    def row(self, heel_deg: float) -> Floats:
        if (row := self._solved.get(heel_deg)) is None:
            row = self._solved[heel_deg] = self._solve(np.array([float(heel_deg)]), self._start(heel_deg))[0]
            if not math.isnan(row[GZ]):
                insort(self._known_deg, heel_deg)
        if math.isnan(row[GZ]):
            raise no_trim(heel_deg)
        return row

    def gz_m(self, heel_deg: float) -> float:
        return float(self.row(heel_deg)[GZ])

    @cached_property
    def gm_m(self) -> float:
        return (self.gz_m(0.02) - self.gz_m(-0.02)) / float(np.radians(0.04))

    def _crossing(self, lever: Lever, from_deg: float, sign: int) -> float | None:
        """The first heel past `from_deg` at which sign·(GZ − lever) turns positive."""

        def excess(heel_deg: float) -> float:
            return sign * (self.gz_m(heel_deg) - float(lever(np.array(heel_deg))))

        beyond = (self.heels_deg > from_deg) & (sign * (self.rows[:, GZ] - lever(self.heels_deg)) > UPRIGHT_M)
        if not beyond.any():
            return None
        past = int(beyond.argmax())
        before = max(float(self.heels_deg[past - 1]), from_deg + 1e-3)
        if excess(before) >= 0:
            return from_deg if before == from_deg + 1e-3 else before
        return root(excess, before, float(self.heels_deg[past]), tolerance=self._tolerance_deg)

    def equilibrium_deg(self, lever: Lever = no_lever) -> float | None:
        """None where the vessel capsizes."""
        heel_deg = self._crossing(lever, 0.0, 1)
        return heel_deg if heel_deg is not None and heel_deg < 90 else None

    def second_crossing_deg(self, from_deg: float, lever: Lever = no_lever) -> float:
        found = self._crossing(lever, from_deg, -1)
        return self.end_deg if found is None else found

    def greatest(self, from_deg: float = 0, to_deg: float = 180, tolerance_deg: float = 0.01) -> tuple[float, float]:
        """Heel and value of the greatest GZ."""
        to_deg = min(to_deg, self.end_deg)
        within = self.heels_deg[(self.heels_deg > from_deg) & (self.heels_deg < to_deg)]
        heels = [min(from_deg, to_deg), *within.tolist(), to_deg]
        best = max(range(len(heels)), key=lambda index: self.gz_m(heels[index]))
        return peak(self.gz_m, *heels[max(best - 1, 0) : best + 2], tolerance=tolerance_deg)

    def area(self, from_deg: float, to_deg: float, lever: Lever = no_lever) -> float:
        """∫(GZ − lever) in m·rad. The work of heeling is the rise of G over B, so this is exact across knuckles."""
        to_deg = min(to_deg, self.end_deg)
        if to_deg <= from_deg:
            return 0.0
        first, end = math.floor(from_deg / self._step_deg) + 1, math.ceil(to_deg / self._step_deg)
        rows = np.concatenate([[self.row(from_deg)], self.rows[max(first, 0) : max(end, 0)], [self.row(to_deg)]])
        rises, trims = rows[:, RISE], rows[:, TRIM]
        work = (rises[1:] - rises[:-1]) @ (1 / np.cos((trims[1:] + trims[:-1]) / 2))
        return float(work) - integral(
            lambda deg: lever(deg) + self.loading.correction_m(np.radians(deg)), from_deg, to_deg
        )

    def clearance_m(self, points: Floats, heel_deg: float) -> float:
        """Least height of the points above the water."""
        row, heel = self.row(heel_deg), math.radians(self.side * heel_deg)
        level = math.cos(row[TRIM])
        return float(
            (points @ (math.sin(row[TRIM]), level * math.sin(heel), level * math.cos(heel))).min() - row[LEVEL]
        )

    def clearances_m(self, points: Floats) -> Floats:
        """The same at each of the curve's own heels."""
        heels, trims = np.radians(self.side * self.heels_deg), self.rows[:, TRIM]
        ups = np.array([np.sin(trims), np.cos(trims) * np.sin(heels), np.cos(trims) * np.cos(heels)])
        return np.asarray((ups.T @ points.T).min(axis=1, initial=np.inf) - self.rows[:, LEVEL])

    def immersion_deg(self, points: Floats, from_deg: float = 0) -> float | None:
        if not len(points):
            return None
        if self.clearance_m(points, from_deg) <= 0:
            return from_deg
        under = (self.heels_deg > from_deg) & (self.clearances_m(points) <= 0)
        if not under.any():
            return None
        before_deg, past_deg = self.heels_deg[under.argmax() - 1 : under.argmax() + 1].tolist()
        clear_m = partial(self.clearance_m, points)
        return root(clear_m, max(before_deg, from_deg), past_deg, tolerance=self._tolerance_deg)

    def properties(self, deck: Floats, openings: Floats) -> GzProperties:
        equilibrium_deg = self.equilibrium_deg()
        vanishing_deg = None if equilibrium_deg is None else self.second_crossing_deg(equilibrium_deg)
        max_gz_deg, max_gz_m = self.greatest(0, 90 if vanishing_deg is None else vanishing_deg)
        return GzProperties(
            side="starboard" if self.side > 0 else "port",
            gm_m=self.gm_m,
            equilibrium_deg=equilibrium_deg,
            loll=self.gm_m < 0 and equilibrium_deg is not None,
            max_gz_m=max_gz_m,
            max_gz_deg=max_gz_deg,
            vanishing_deg=vanishing_deg,
            deck_immersion_deg=self.immersion_deg(deck),
            flooding_deg=self.immersion_deg(openings),
            area_to_30_m_rad=self.area(0, 30),
            area_to_40_m_rad=self.area(0, 40),
            positive_area_m_rad=self.area(equilibrium_deg or 0, vanishing_deg or 0),
        )
