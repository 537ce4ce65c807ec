"""Which compartments each damage of HSC Code 2.6.7 to 2.6.11 opens.

At each station a damage is a fan of rays from the shell inwards, as long as its penetration. A compartment is open
where a ray enters it. Every shorter damage is listed too, and shallower and higher ones, as they may be worse.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from carena.arrays import Floats, Integers, compiled
from carena.geometry.envelope import is_twin_hulled
from carena.geometry.flotation import Immersion
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import station
from carena.models.compartments import Compartment
from carena.models.stability.damage import Cause, DamageConstants, DamageExtents

STATIONS = 40
RAYS_IN_A_GIRTH = 6  # of the narrowest damage
TOUCH_M = 1e-6  # what a damage only touches stays dry
Opened = frozenset[int]  # indices of compartments
Flags = NDArray[np.bool_]
Track = list[tuple[float, float, int]]  # stretches of the length, each with a bit for every compartment that it opens


class Fans(NamedTuple):
    """Each station's rays and, for each track that a damage may take, the range of `along` that it covers there."""

    rays: Floats  # (n, 4): y and z of the start and of the end
    along: Floats
    starts: Integers  # (stations + 1): of each one's rays
    tracks: Floats  # (stations, k, 2)


def _join_fans(rays: Sequence[Floats], along: Sequence[Floats], tracks: Floats) -> Fans:
    return Fans(np.concatenate(rays), np.concatenate(along), np.cumsum([0, *map(len, rays)]), tracks)


@compiled
def _enters(ray: tuple[float, float, float, float], rectangle: Floats) -> bool:
    first, last = 0.0, 1.0
    for axis in range(2):
        low, high = rectangle[2 * axis] + TOUCH_M, rectangle[2 * axis + 1] - TOUCH_M
        start, run = ray[axis], ray[axis + 2] - ray[axis]
        if abs(run) < 1e-12:
            if not low < start < high:
                return False
        else:
            a, b = (low - start) / run, (high - start) / run
            first, last = max(first, min(a, b)), min(last, max(a, b))
    return first < last


@compiled
def _mark(fans: Fans, stations: Integers, cells: Integers, rectangles: Floats, owners: Integers, out: Flags) -> None:
    """`cells` has each box's first cell, and the one past its last."""
    rays, along, tracks = fans.rays, fans.along, fans.tracks
    for box in range(len(owners)):
        y0, y1, z0, z1 = rectangle = rectangles[box]
        for cell in range(cells[box, 0], cells[box, 1]):
            at = stations[cell]
            for ray in range(fans.starts[at], fans.starts[at + 1]):
                ya, za, yb, zb = rays[ray, 0], rays[ray, 1], rays[ray, 2], rays[ray, 3]
                near = (max(ya, yb) > y0) & (min(ya, yb) < y1) & (max(za, zb) > z0) & (min(za, zb) < z1)
                if near and _enters((ya, za, yb, zb), rectangle):
                    for track in range(tracks.shape[1]):
                        if tracks[at, track, 0] <= along[ray] <= tracks[at, track, 1]:
                            out[cell, track, owners[box]] = True


@compiled
def _shell(segments: Floats, low_m: float, high_m: float, step_m: float) -> tuple[Floats, Floats, Floats]:
    """Points on the outline between two heights, their inward normals, and the girth that each stands for."""
    rows = []
    for segment in segments:
        y, z, run_y, run_z = segment[0, 0], segment[0, 1], segment[1, 0] - segment[0, 0], segment[1, 1] - segment[0, 1]
        first, last, length = 0.0, 1.0 * (low_m <= z < high_m), math.hypot(run_y, run_z)
        if abs(run_z) >= 1e-12:
            a, b = (low_m - z) / run_z, (high_m - z) / run_z
            first, last = min(max(min(a, b), 0.0), 1.0), min(max(a, b, 0.0), 1.0)
        steps = math.ceil((last - first) * length / step_m - 1e-9)
        for step in range(steps + (steps > 0)):
            share = first + (last - first) * min(max(step / steps, 1e-4), 1 - 1e-4)
            girth = (last - first) * length / (steps + 1)
            rows.append((y + share * run_y, z + share * run_z, -run_z / length, run_y / length, girth))
    table = np.array(rows) if rows else np.empty((0, 5))
    return table[:, :2], table[:, 2:4], table[:, 4]


class Threats:
    """The damages that one hull meets at one waterline, whatever its subdivision. Side 1 is starboard."""

    def __init__(
        self, mesh: Mesh, under: Immersion, extents: DamageExtents, constants: DamageConstants, together: bool
    ) -> None:
        self.mesh, self.extents, self.constants, self.together = mesh, extents, constants, together
        self.edges_m = np.linspace(mesh.low[0], mesh.high[0], STATIONS + 1)
        self.x_m = (self.edges_m[1:] + self.edges_m[:-1]) / 2
        self.water_m = np.array([under.draft_at(x_m) for x_m in self.x_m])
        self.cuts = [station(mesh, x_m) for x_m in self.x_m]
        wet = mesh.vertices[mesh.vertices @ under.up <= under.level_m]
        self.stern_m, self.bow_m = float(wet[:, 0].min()), float(wet[:, 0].max())
        self.step_m = max(min(extents.raking_girth_m, mesh.extents[2]) / RAYS_IN_A_GIRTH, mesh.extents[1:].max() / 500)
        self.twin = is_twin_hulled(mesh)
        self._side_rays = cache(self._cast_side_rays)

    @cached_property
    def _outboard(self) -> dict[int, list[tuple[Floats, float]]]:
        """At each station: the points of the outboard shell, and how far out it lies at the waterline."""
        found: dict[int, list[tuple[Floats, float]]] = {1: [], -1: []}
        for cut, water_m in zip(self.cuts, self.water_m, strict=True):
            points, normals, _ = _shell(cut, self.mesh.low[2] - 1, self.mesh.high[2] + 1, self.step_m)
            afloat = _shell(cut, water_m - 1e-5, water_m, 1.0)[0]
            for side, stations in found.items():
                out_m = side * (self.mesh.middle[1] - points[:, 0])
                own = points[(side * normals[:, 0] > 1e-6) & ((out_m > 0) | (not self.twin))]
                # Where the hull is clear of the water, the damage is measured from its lowest part.
                rim = afloat if len(afloat) else own[own[:, 1] <= own[:, 1].min(initial=np.inf)]
                stations.append((own, float((-side * rim[:, 0]).max(initial=-np.inf))))
        return found

    def _cast_side_rays(self, side: int, depth_m: float) -> Fans:
        rays = []
        for points, rim_m in self._outboard[side]:
            inner_m = side * (depth_m - rim_m)
            if self.twin:
                inner_m = side * min(side * inner_m, side * self.mesh.middle[1])
            met = points[side * points[:, 0] < side * inner_m] if np.isfinite(inner_m) else points[:0]
            rays.append(np.column_stack([met, np.full(len(met), inner_m), met[:, 1]]))
        return _join_fans(rays, [each[:, 1] for each in rays], np.empty((STATIONS, 0, 2)))

    def side_fans(self, side: int, depth_m: float, floors_m: Sequence[float]) -> Fans:
        """In to an upright plane that lies `depth_m` inside the waterline, from each floor to the top."""
        tracks = np.array([[(floor_m, np.inf) for floor_m in (-np.inf, *floors_m)]])
        return self._side_rays(side, depth_m)._replace(tracks=tracks.repeat(STATIONS, axis=0))

    @cached_property
    def _raked_to_m(self) -> Floats:
        """The top of the shell that is open to raking: a share of the draft aft, and the waterline at the stem."""
        middle_m = (self.stern_m + self.bow_m) / 2
        shares = np.interp(self.x_m, [middle_m, self.bow_m], [self.constants.raking_height_ratio, 1])
        return np.asarray(self.mesh.low[2] + shares * (self.water_m - self.mesh.low[2]))

    def _bottom_fans(self, side: int, tops_m: Floats, depth_m: float, girth_m: float) -> Fans:
        """Normal to the shell. The tracks lie half a girth apart, counted from the keel and positive outboard."""
        shells = []
        for cut, top_m, water_m in zip(self.cuts, tops_m, self.water_m, strict=True):
            own = cut[side * (self.mesh.middle[1] - cut[:, :, 0].mean(axis=1)) > 0] if self.twin else cut
            points, normals, girths = _shell(own, self.mesh.low[2] - 1, top_m, self.step_m)
            centre_m = (points[:, 0].min() + points[:, 0].max()) / 2 if len(points) else 0
            angles = np.arctan2(side * (centre_m - points[:, 0]), water_m - points[:, 1])
            order = np.argsort(angles)
            along = np.cumsum(girths[order]) - girths[order] / 2 - girths[angles < 0].sum()
            shells.append((np.hstack([points, points + depth_m * normals])[order], along))
        most = int(2 * max(abs(along).max(initial=0) for _, along in shells) / girth_m) + 1
        centres_m = np.arange(-most, most + 1) * girth_m / 2
        middles_m = np.array([centres_m.clip(along.min(initial=0), along.max(initial=0)) for _, along in shells])
        rays, alongs = zip(*shells, strict=True)
        return _join_fans(rays, alongs, middles_m[:, :, None] + [-girth_m / 2, girth_m / 2])

    @cached_property
    def low_fans(self) -> dict[Cause, list[Fans]]:
        """For each hull."""
        sides, e = (1, -1) if self.twin else (1,), self.extents
        return {
            "raking": [self._bottom_fans(side, self._raked_to_m, e.raking_depth_m, e.raking_girth_m) for side in sides],
            "bottom": [self._bottom_fans(side, self.water_m, e.bottom_depth_m, e.bottom_girth_m) for side in sides],
        }


class _Cells:
    """The hull's length, cut at every station's edge and at every end of a compartment."""

    def __init__(self, threats: Threats, compartments: Sequence[Compartment]) -> None:
        owned = [(index, box) for index, each in enumerate(compartments) if each.within == "hull" for box in each.boxes]
        self._owners, spans = np.array([index for index, _ in owned]), np.array([box.x_m for _, box in owned])
        self._rectangles = np.array([(*box.y_m, *box.z_m) for _, box in owned], float)
        edges_m = np.union1d(threats.edges_m, spans)
        self.edges_m, self.count = edges_m[np.append(True, np.diff(edges_m) > 1e-7)], len(compartments)
        self.x_m = x_m = (self.edges_m[1:] + self.edges_m[:-1]) / 2
        self.stations = np.clip(np.searchsorted(threats.edges_m, x_m) - 1, 0, STATIONS - 1)
        self._cells = np.column_stack([x_m.searchsorted(spans[:, 0], "right"), x_m.searchsorted(spans[:, 1])])

    def reached(self, fans: Fans) -> Flags:
        """By cell, track and compartment."""
        found = np.zeros((len(self.x_m), fans.tracks.shape[1], self.count), bool)
        _mark(fans, self.stations, self._cells, self._rectangles, self._owners, found)
        return found

    def runs(self, reached: Flags) -> list[Track]:
        """For each distinct track, the stretches along which it opens the same compartments."""
        packed, tracks = np.packbits(reached, axis=2, bitorder="little").transpose(1, 0, 2), []
        edges_m, size = self.edges_m.tolist(), packed.shape[2]
        changes = (packed[:, 1:] != packed[:, :-1]).any(axis=2)
        for row, changed in {each.tobytes(): own for each, own in zip(packed, changes, strict=True)}.items():
            cells = pairwise([0, *(changed.nonzero()[0] + 1).tolist(), len(edges_m) - 1])
            tracks.append(
                [(edges_m[a], edges_m[b], int.from_bytes(row[a * size : (a + 1) * size], "little")) for a, b in cells]
            )
        return tracks


def _anywhere(tracks: Sequence[Track], length_m: float) -> Iterator[int]:
    for stretches in tracks:
        for first, (_, from_m, opened) in enumerate(stretches):
            yield opened
            for start_m, _, more in stretches[first + 1 :]:
                if start_m - from_m >= length_m:
                    break
                yield (opened := opened | more)


def _from_the_bow(tracks: Sequence[Track], bow_m: float, length_m: float) -> Iterator[int]:
    for stretches in tracks:
        opened = 0
        for start_m, end_m, more in reversed(stretches):
            if start_m < bow_m and end_m > bow_m - length_m:
                yield (opened := opened | more)


def _open_houses(cells: _Cells, compartments: Sequence[Compartment], fans: Fans, side: int, reached: Flags) -> None:
    """A side damage is as high as the vessel, so it opens a watertight house that stands outboard of its plane."""
    for index, each in enumerate(compartments):
        if each.within == "house":
            box, firsts = each.boxes[0], np.where(np.diff(fans.starts), fans.starts[:-1], -1)
            planes_m = np.append(fans.rays[:, 2], np.nan)[firsts[cells.stations]]
            within = (box.x_m[0] < cells.x_m) & (cells.x_m < box.x_m[1])
            reached[within & (side * (planes_m - box.y_m[side < 0]) > TOUCH_M), :, index] = True


def _indices(bits: int) -> Iterator[int]:
    while bits:
        yield (lowest := bits & -bits).bit_length() - 1
        bits ^= lowest


def breaches(
    threats: Threats, compartments: Sequence[Compartment], floors_m: Sequence[float], walled: bool
) -> dict[Opened, list[Cause]]:
    """Every set of compartments that a damage opens, with its causes.

    `floors_m` are the flats above which a side damage may stay; where the hull is `walled`, it may also be shallower.
    """
    cells, e, found = _Cells(threats, compartments), threats.extents, defaultdict[int, dict[Cause, None]](dict)

    def note(cause: Cause, sets: Iterable[int]) -> None:
        for opened in filter(None, dict.fromkeys(sets)):
            found[opened][cause] = None

    for side in (1, -1):
        for share in (1, 0.5, 0.01) if walled else (1,):
            fans = threats.side_fans(side, share * e.side_depth_m, floors_m)
            _open_houses(cells, compartments, fans, side, reached := cells.reached(fans))
            note("side", _anywhere(cells.runs(reached), e.side_length_m))
    for cause in ("bottom", "raking"):
        hulls = [cells.reached(fans) for fans in threats.low_fans[cause]]
        if threats.together and len(hulls) == 2:  # the tracks are counted from each hull's keel
            most = min(each.shape[1] for each in hulls)
            hulls.append(np.logical_or(*(each[:, (each.shape[1] - most) // 2 :][:, :most] for each in hulls)))
        for tracks in map(cells.runs, hulls):
            note(cause, _anywhere(tracks, e.side_length_m if cause == "bottom" else e.raking_anywhere_m))
            if cause == "raking":
                note("bow raking", _from_the_bow(tracks, threats.bow_m, e.raking_from_bow_m))
    in_hull = [(index, box) for index, each in enumerate(compartments) if each.within == "hull" for box in each.boxes]
    stern_m = threats.mesh.low[0] + e.side_depth_m - TOUCH_M
    note("stern", [sum({1 << index for index, box in in_hull if box.x_m[0] < stern_m})])
    bow_m = threats.mesh.high[0] - e.side_length_m + TOUCH_M
    note("bow", [sum({1 << index for index, box in in_hull if box.x_m[1] > bow_m})])
    return {Opened(_indices(bits)): list(causes) for bits, causes in found.items()}
