"""Floors seen from above, and the rectangles that are laid on them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import radians, tan
from typing import Any, NamedTuple, Protocol, Self

import numpy as np

from carena.arrays import Floats
from carena.models.layout import Deckhouse
from carena.models.structure.arrangement import Space
from carena_structure.hull_strips import RAISED_DECK_M, Strips

Span = tuple[float, float]
Corners = list[tuple[float, float]]
WALL_M = 0.05
TOUCHING_M = 0.0101  # off the millimetre, so that rounding never decides
SLACK_M = 1e-5  # so that what fits exactly does so wherever the origin lies
STEP_M = 0.3  # floors closer than this are one level
WALKWAYS = ("aisle", "cross_aisle")


class Rectangle(Protocol):
    @property
    def x_m(self) -> Span: ...
    @property
    def y_m(self) -> Span: ...


class Patch(NamedTuple):
    """A space while it is being planned."""

    kind: Any
    x_m: Span
    y_m: Span
    floor_m: float
    across: int = 1
    rows: int = 1

    @classmethod
    def of(cls, space: Space, floor_m: float) -> Self:
        return cls(space.kind, space.x_m, space.y_m, floor_m, space.across, space.rows)

    def tidied(self) -> Self:
        return self._replace(x_m=tidy(self.x_m), y_m=tidy(self.y_m), floor_m=round(float(self.floor_m), 9))


def tidy(span: Span) -> Span:
    return round(float(span[0]), 9), round(float(span[1]), 9)


def extent(span: Span) -> float:
    return round(span[1] - span[0], 6)


def middle(span: Span) -> float:
    return (span[0] + span[1]) / 2


def around(centre: float, size: float) -> Span:
    return centre - size / 2, centre + size / 2


def grown(span: Span, by_m: float) -> Span:
    return span[0] - by_m, span[1] + by_m


def meets(a: Span, b: Span) -> bool:
    return a[1] - b[0] > TOUCHING_M and b[1] - a[0] > TOUCHING_M


def overlaps(a: Rectangle, b: Rectangle) -> bool:
    return meets(a.x_m, b.x_m) and meets(a.y_m, b.y_m)


def gaps(span: Span, taken: Iterable[Span]) -> list[Span]:
    """What is left of a span, in order."""
    found, start = [], span[0]
    for low, high in [*sorted(taken), (span[1], span[1])]:
        if min(low, span[1]) - start > TOUCHING_M:
            found.append((start, min(low, span[1])))
        start = max(start, high)
    return found


def slide(natural_m: float, room: Span, shift: float) -> float:
    """From its natural place, all the way aft at -1 and all the way forward at 1."""
    natural_m = max(min(natural_m, room[1]), room[0])
    return natural_m + abs(shift) * ((max(room) if shift > 0 else room[0]) - natural_m)


def chords(corners: Floats, at: Floats) -> tuple[Floats, Floats]:
    """A polygon's least and greatest second coordinate at each value of its first; infinite off its ends."""
    a, b = corners, np.roll(corners, -1, axis=0)
    a, b = a[a[:, 0] != b[:, 0]], b[a[:, 0] != b[:, 0]]
    share = (at[:, None] - a[:, 0]) / (b[:, 0] - a[:, 0])
    crossed, value = abs(share - 0.5) <= 0.5 + 1e-9, a[:, 1] + share * (b[:, 1] - a[:, 1])
    return (
        np.where(crossed, value, np.inf).min(axis=1, initial=np.inf),
        np.where(crossed, value, -np.inf).max(axis=1, initial=-np.inf),
    )


@dataclass(frozen=True, eq=False)
class Floor:
    """A level floor between two edges, which run straight from station to station."""

    stations_m: list[float]
    starboard_m: list[float]
    port_m: list[float]
    z_m: float

    @classmethod
    def of(cls, corners: Sequence[tuple[float, float]], z_m: float) -> Self:
        points = np.array(corners, dtype=float)
        stations_m = np.unique(points[:, 0])
        starboard_m, port_m = chords(points, stations_m)
        return cls(stations_m.tolist(), starboard_m.tolist(), port_m.tolist(), z_m)

    @property
    def x_m(self) -> Span:
        return self.stations_m[0], self.stations_m[-1]

    @property
    def y_m(self) -> Span:
        return min(self.starboard_m), max(self.port_m)

    @property
    def corners(self) -> Corners:
        """Anticlockwise."""
        starboard, port = (zip(self.stations_m, edge, strict=True) for edge in (self.starboard_m, self.port_m))
        return list(dict.fromkeys(map(tidy, [*starboard, *reversed(list(port))])))

    def at(self, x_m: float) -> Span:
        xs, low, high = self.stations_m, self.starboard_m, self.port_m
        if not xs[0] < x_m < xs[-1]:
            return (low[0], high[0]) if x_m <= xs[0] else (low[-1], high[-1])
        i = bisect_left(xs, x_m)
        share = (x_m - xs[i - 1]) / (xs[i] - xs[i - 1])
        return low[i - 1] + share * (low[i] - low[i - 1]), high[i - 1] + share * (high[i] - high[i - 1])

    def edges(self, x_m: Floats) -> tuple[Floats, Floats]:
        return np.interp(x_m, self.stations_m, self.starboard_m), np.interp(x_m, self.stations_m, self.port_m)

    def across(self, x_m: Span) -> Span:
        """The breadth that it has all along a stretch."""
        aft, fore = self.at(x_m[0]), self.at(x_m[1])
        between = slice(bisect_right(self.stations_m, x_m[0]), bisect_left(self.stations_m, x_m[1]))
        return max(aft[0], fore[0], *self.starboard_m[between]), min(aft[1], fore[1], *self.port_m[between])

    def overhang_m(self, x_m: Span, y_m: Span) -> float:
        starboard_m, port_m = self.across(x_m)
        return max(self.stations_m[0] - x_m[0], x_m[1] - self.stations_m[-1], starboard_m - y_m[0], y_m[1] - port_m)

    def holds(self, x_m: Span, y_m: Span) -> bool:
        return self.overhang_m(x_m, y_m) <= TOUCHING_M

    def covers(self, x_m: float, y_m: float) -> bool:
        return self.holds((x_m, x_m), (y_m, y_m))

    def touches(self, other: Rectangle) -> bool:
        """Some of the rectangle lies on it."""
        if not meets(self.x_m, other.x_m):
            return False
        return meets(self.between(other.x_m).y_m, other.y_m)

    def between(self, x_m: Span) -> Self:
        aft_m = min(max(x_m[0], self.stations_m[0]), self.stations_m[-1])
        fore_m = max(min(x_m[1], self.stations_m[-1]), aft_m)
        stations_m = [aft_m, *(x for x in self.stations_m if aft_m + SLACK_M < x < fore_m - SLACK_M), fore_m]
        starboard_m, port_m = zip(*map(self.at, stations_m), strict=True)
        return type(self)(stations_m, list(starboard_m), list(port_m), self.z_m)

    def inset(self, by_m: float) -> Self:
        """From its sides."""
        return replace(self, starboard_m=[y + by_m for y in self.starboard_m], port_m=[y - by_m for y in self.port_m])

    def within(self, other: "Floor") -> Self:
        own = self.between(other.x_m)
        stations_m = sorted({*own.stations_m, *(x for x in other.stations_m if own.x_m[0] < x < own.x_m[1])})
        stations_m *= 1 if len(stations_m) > 1 else 2
        (a, b), (c, d) = own.edges(along_m := np.array(stations_m)), other.edges(along_m)
        return type(self)(along_m.tolist(), np.maximum(a, c).tolist(), np.minimum(b, d).tolist(), self.z_m)

    def stretch(self, y_m: Span) -> Span:
        """The longest along which it has this breadth."""
        spare = [
            min(y_m[0] - low, high - y_m[1]) + SLACK_M for low, high in zip(self.starboard_m, self.port_m, strict=True)
        ]
        short = []
        for x0, x1, a, b in zip(self.stations_m, self.stations_m[1:], spare, spare[1:], strict=False):
            if min(a, b) < 0:
                crossing = x0 + a / ((a - b) or 1) * (x1 - x0)
                short.append((x0 if a < 0 else crossing, x1 if b < 0 else crossing))
        return max(gaps(self.x_m, short), key=extent, default=(self.x_m[0], self.x_m[0]))


def box_corners(box: Rectangle) -> Corners:
    return [(box.x_m[i], box.y_m[j]) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))]


def _hull_floor(lines: Strips, half_m: Floats, z_m: float) -> Floor:
    ends_m = np.clip(1.5 * half_m[[0, -1]] - 0.5 * half_m[[1, -2]], 0, half_m.max())
    half_m, y_m = np.array([ends_m[0], *half_m, ends_m[1]]), lines.mesh.middle[1]
    return Floor([lines.aft_m, *lines.x_m.tolist(), lines.at(1)], (y_m - half_m).tolist(), (y_m + half_m).tolist(), z_m)


@lru_cache(maxsize=16)
def deck_edge(lines: Strips) -> Floor:
    return _hull_floor(lines, lines.half_beam_m, lines.deck_m)


@lru_cache(maxsize=64)
def hull_floor(lines: Strips, z_m: float) -> Floor:
    """Where the hull can bear a floor at this level. A catamaran's deck may be built out to its full beam."""
    if lines.hulls == 2:
        return _hull_floor(lines, np.full_like(lines.x_m, lines.mesh.extents[1] / 2), z_m)
    if z_m >= lines.deck_m - SLACK_M:
        return _hull_floor(lines, lines.half_beam_m, z_m)
    return _hull_floor(lines, np.minimum(lines.waterline_m(z_m) / 2, lines.half_beam_m), z_m)


@lru_cache(maxsize=16)
def level_stretch(lines: Strips) -> Span:
    """The main deck between a poop and a forecastle."""
    raised = [around(x_m, lines.dx) for x_m in lines.x_m[lines.deck_z_m > lines.deck_m + RAISED_DECK_M].tolist()]
    return max(gaps((lines.aft_m, lines.at(1)), raised), key=extent)


def deck_z_m(lines: Strips, x_m: float) -> float:
    return float(np.interp(x_m, lines.x_m, lines.deck_z_m))


def floor_of(house: Deckhouse) -> Floor:
    return _floor_of(tuple(house.outline_m or box_corners(house)), house.z_m[0])


@lru_cache(maxsize=256)
def _floor_of(corners: tuple[tuple[float, float], ...], z_m: float) -> Floor:
    return Floor.of(corners, z_m)


def length_at(house: Deckhouse, height_m: float) -> Span:
    """Between its raked ends, so far above its floor."""
    aft_m, fore_m = (height_m * tan(radians(rake)) for rake in (house.aft_rake_deg, house.front_rake_deg))
    return house.x_m[0] + aft_m, house.x_m[1] - fore_m


def roof_of(house: Deckhouse) -> Floor:
    return replace(floor_of(house).between(length_at(house, house.z_m[1] - house.z_m[0])), z_m=house.z_m[1])


def stands_at(house: Deckhouse, floor_m: float) -> bool:
    """It takes up room that someone on that floor would stand in."""
    return house.z_m[0] < floor_m + 1.5 and floor_m + STEP_M < house.z_m[1]


def hosts(thing: Rectangle, floor_m: float, houses: Sequence[Deckhouse]) -> list[Deckhouse]:
    """The houses on whose roofs it stands."""
    return [house for house in houses if abs(house.z_m[1] - floor_m) <= STEP_M and overlaps(house, thing)]


def house_around(patch: Patch, houses: Sequence[Deckhouse]) -> Deckhouse | None:
    """The smallest enclosed one."""
    found = [
        house
        for house in houses
        if house.enclosed
        and house.z_m[0] - STEP_M <= patch.floor_m < house.z_m[1] - STEP_M
        and floor_of(house).covers(middle(patch.x_m), middle(patch.y_m))
    ]
    return min(found, key=lambda house: house.length_m * house.width_m, default=None)


def approach(door: Patch, depth_m: float = 0.6) -> Patch:
    """The floor to keep clear on both sides of a door."""
    if extent(door.x_m) < extent(door.y_m):
        return door._replace(x_m=grown(door.x_m, depth_m))
    return door._replace(y_m=grown(door.y_m, depth_m))
