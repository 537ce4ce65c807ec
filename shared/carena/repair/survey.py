"""A surface measured at close stations: its top and its underside over a grid, whichever way its faces look."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from carena.arrays import Floats, Integers, compiled
from carena.geometry.mesh import Mesh

STATIONS, COLUMNS = 400, 400


@compiled
def cuts(triangles: Floats, stations: Floats) -> Floats:
    """Rows of (station, y, z, y, z): where each triangle crosses each station, running anticlockwise in (y, z)."""
    reach = np.empty((len(triangles), 2), dtype=np.int64)
    for t in range(len(triangles)):
        a, b, c = triangles[t, 0, 0], triangles[t, 1, 0], triangles[t, 2, 0]
        reach[t, 0], reach[t, 1] = np.searchsorted(stations, min(a, b, c)), np.searchsorted(stations, max(a, b, c))
    rows, row = np.empty(((reach[:, 1] - reach[:, 0]).sum(), 5)), 0
    for t in range(len(triangles)):
        for i in range(reach[t, 0], reach[t, 1]):
            rows[row, 0] = i
            for k in range(3):
                p, q = triangles[t, k], triangles[t, (k + 1) % 3]
                if (p[0] <= stations[i]) != (q[0] <= stations[i]):
                    share, at = (stations[i] - p[0]) / (q[0] - p[0]), 3 if p[0] <= stations[i] else 1
                    rows[row, at], rows[row, at + 1] = p[1] + share * (q[1] - p[1]), p[2] + share * (q[2] - p[2])
            row += 1
    return rows


@compiled
def _heights(rows: Floats, low_m: float, step_m: float, top: Floats, bottom: Floats) -> None:
    """The highest and lowest point anywhere in each column, so that the thinnest plate shows."""
    last = top.shape[1] - 1
    for row in rows:
        i, a, za, b, zb = int(row[0]), (row[1] - low_m) / step_m, row[2], (row[3] - low_m) / step_m, row[4]
        if a > b:
            a, za, b, zb = b, zb, a, za
        for j in range(max(min(int(a), last), 0), min(int(b), last) + 1):
            one = za + (zb - za) * (j - a) / (b - a) if j > a else za
            other = za + (zb - za) * (j + 1 - a) / (b - a) if j + 1 < b and j < last else zb
            top[i, j], bottom[i, j] = max(top[i, j], one, other), min(bottom[i, j], one, other)


@dataclass(frozen=True, eq=False)
class Survey:
    low: Floats
    high: Floats
    x_m: Floats
    y_m: Floats
    top_m: Floats  # (stations, columns); −∞ where there is nothing
    bottom_m: Floats  # +∞ there

    @property
    def length_m(self) -> float:
        return float(self.high[0] - self.low[0])

    @property
    def beam_m(self) -> float:
        return float(self.high[1] - self.low[1])

    @cached_property
    def covered(self) -> np.ndarray:
        return np.isfinite(self.top_m)

    @cached_property
    def sides_m(self) -> Floats:
        """The least and greatest y at each station, (2, stations)."""
        ends = self.covered.argmax(axis=1), -1 - self.covered[:, ::-1].argmax(axis=1)
        return np.array([self.bridged(np.where(self.covered.any(axis=1), self.y_m[end], np.nan)) for end in ends])

    @cached_property
    def sheer_m(self) -> Floats:
        """The highest point near the side at each station; the lower of the two sides."""
        near_m = 0.06 * (self.sides_m[1] - self.sides_m[0])[:, None] + 1e-9
        both = [np.where(abs(self.y_m - y[:, None]) <= near_m, self.top_m, -np.inf).max(axis=1) for y in self.sides_m]
        return self.bridged(np.min(both, axis=0))

    @cached_property
    def depth_m(self) -> float:
        """To the lower part of the sheer, which no cabin or forecastle raises."""
        return max(float(np.quantile(self.sheer_m, 0.3) - self.low[2]), 1e-3 * float(self.high[2] - self.low[2]))

    def bridged(self, values: Floats) -> Floats:
        """Values by station, with straight lines where they are missing."""
        known = np.isfinite(values)
        return np.interp(self.x_m, self.x_m[known], values[known]) if known.any() else np.zeros(len(values))

    def cell(self, points: Floats) -> tuple[Integers, Integers]:
        share = (points[:, :2] - self.low[:2]) / (self.high - self.low)[:2]
        i, j = np.clip((share * self.top_m.shape).astype(np.int64), 0, np.array(self.top_m.shape) - 1).T
        return i, j

    def under(self, points: Floats) -> Floats:
        """The underside's height at each point's place in plan."""
        beyond = ((points[:, :2] < self.low[:2]) | (points[:, :2] > self.high[:2])).any(axis=1)
        return np.where(beyond, np.inf, self.bottom_m[self.cell(points)])


def survey_of(mesh: Mesh, frame: Mesh | None = None, stations: int = STATIONS) -> Survey:
    """On a grid over the extent of `frame`, or else its own."""
    frame = frame or mesh
    x_m = frame.low[0] + (np.arange(stations) + 0.5) / stations * frame.extents[0]
    step_m = frame.extents[1] / COLUMNS
    top_m, bottom_m = np.full((stations, COLUMNS), -np.inf), np.full((stations, COLUMNS), np.inf)
    _heights(cuts(mesh.triangles, x_m), frame.low[1], step_m, top_m, bottom_m)
    return Survey(frame.low, frame.high, x_m, frame.low[1] + (np.arange(COLUMNS) + 0.5) * step_m, top_m, bottom_m)


def runs(flags: np.ndarray) -> list[tuple[int, int]]:
    """The start and stop of each stretch of true values."""
    changes = np.flatnonzero(np.diff(flags.astype(np.int8), prepend=0, append=0))
    return [(start, stop) for start, stop in changes.reshape(-1, 2).tolist()]


def corners_of_line(points: Floats, tolerance_m: float) -> Integers:
    """The rows that a line through them needs, to pass within the tolerance of the rest (Douglas–Peucker)."""
    kept, spans = {0, len(points) - 1}, [(0, len(points) - 1)]
    while spans:
        first, last = spans.pop()
        offsets, chord = points[first : last + 1] - points[first], points[last] - points[first]
        along = np.clip(offsets @ chord / (chord @ chord + 1e-300), 0, 1)
        away_m = np.linalg.norm(offsets - along[:, None] * chord, axis=1)
        if away_m.max() > tolerance_m:
            kept.add(far := first + int(away_m.argmax()))
            spans += [(first, far), (far, last)]
    return np.array(sorted(kept))
