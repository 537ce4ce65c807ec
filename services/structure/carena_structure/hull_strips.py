"""What the structure needs of a hull, measured from its mesh."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from carena.arrays import Floats, Integers, compiled
from carena.errors import InputError
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import station

STRIPS, LAYERS = 40, 40
RAISED_DECK_M = 0.8
BOTTOM, SIDE, DECK, ENDS = range(4)
TRANSOM_SHARE = 0.08  # of the length, within which a raked transom lies
SKEG_LENGTH, SKEG_WIDTH = (
    0.6,
    0.05,
)  # the shares of a hull's length from aft, and of its beam to each side, that hold one
BOTTOM_DEG, DECK_DEG = 60, 135  # of the outward normal from straight down, seen from ahead
_EIGHTHS = np.linspace(0, 1, 9)


def _classes(normal_y: Floats, normal_z: Floats) -> tuple[Integers, Floats]:
    deadrise_deg = np.degrees(np.arctan2(abs(normal_y), -normal_z))
    return np.digitize(deadrise_deg, [BOTTOM_DEG, DECK_DEG]).astype(np.int64), deadrise_deg


@dataclass(frozen=True)
class Skin:
    """One zone of the shell, strip by strip, over all hulls."""

    area_m2: Floats
    girth_m: Floats
    z_m: Floats
    lowest_m: Floats
    deadrise_deg: Floats
    width_m: Floats  # seen from above


@dataclass(frozen=True, eq=False)
class Strips:
    """The hull in equal strips and layers, each measured at its middle."""

    mesh: Mesh
    x_m: Floats
    z_m: Floats
    cuts: list[Floats]  # segments (n, 2, 2) in y and z
    breadth_m: Floats  # (strips, layers), of all hulls together

    @cached_property
    def aft_m(self) -> float:
        return float(self.mesh.low[0])

    @cached_property
    def length_m(self) -> float:
        return float(self.mesh.extents[0])

    @cached_property
    def base_m(self) -> float:
        return float(self.mesh.low[2])

    @cached_property
    def dx(self) -> float:
        return self.length_m / STRIPS

    @cached_property
    def dz(self) -> float:
        return float(self.mesh.extents[2]) / LAYERS

    def at(self, share: float) -> float:
        return self.aft_m + share * self.length_m

    def strip(self, x_m: float) -> int:
        return min(max(int((x_m - self.aft_m) / self.dx + 1e-6), 0), STRIPS - 1)

    @cached_property
    def deck_z_m(self) -> Floats:
        """At the side, where a deckhouse that is part of the mesh does not count."""
        wide = self.breadth_m >= 0.85 * self.breadth_m.max(axis=1, keepdims=True)
        layer_top_m = self.z_m[LAYERS - 1 - wide[:, ::-1].argmax(axis=1)] + self.dz / 2
        tops_m = np.array([cut[:, :, 1].max(initial=self.base_m) for cut in self.cuts])
        return np.where(tops_m - layer_top_m < 0.15 * self.mesh.extents[2], tops_m, layer_top_m)

    @cached_property
    def deck_m(self) -> float:
        """The main deck: the lowest along the middle of the hull, so not a forecastle."""
        return float(self.deck_z_m[STRIPS // 4 : 3 * STRIPS // 4].min())

    def deck_at_m(self, aft_m: float, fore_m: float) -> float:
        """The deck's mean height between two stations, with its sheer."""
        return float(np.interp(aft_m + (fore_m - aft_m) * _EIGHTHS, self.x_m, self.deck_z_m).sum()) / len(_EIGHTHS)

    def floor_m(self, aft_m: float, fore_m: float) -> float:
        """What something stands on there: a raised deck, or else the main one with its sheer left out."""
        highest_m = float(self.deck_z_m[self.strip(aft_m) : self.strip(fore_m) + 1].max())
        return highest_m if highest_m > self.deck_m + RAISED_DECK_M else self.deck_m

    @cached_property
    def half_beam_m(self) -> Floats:
        """From the middle of the vessel to its outer edge."""
        return np.array([abs(cut[:, :, 0] - self.mesh.middle[1]).max(initial=0) for cut in self.cuts])

    @cached_property
    def spacing_m(self) -> float:
        """Between the hulls' centrelines; nil for a monohull, whose lowest part reaches the middle."""
        points = self.cuts[STRIPS // 2].reshape(-1, 2) - [self.mesh.middle[1], 0]
        ends = points.reshape(-1, 2, 2)
        crossing = ends[ends[:, 0, 0] * ends[:, 1, 0] <= 1e-9]
        level_m = (points[:, 1].min() + self.deck_m) / 2
        if (crossing[:, :, 1] < level_m).any():
            return 0.0
        low_y = abs(ends[(ends[:, :, 1] < level_m).any(axis=1)][:, :, 0])
        return float(low_y.min() + low_y.max())

    @property
    def hulls(self) -> int:
        return 2 if self.spacing_m else 1

    @property
    def hull_beam_m(self) -> float:
        return float(self.mesh.extents[1]) - self.spacing_m

    @property
    def centres_y_m(self) -> list[float]:
        """Port first."""
        return [self.mesh.middle[1] + side * self.spacing_m / 2 for side in (1, -1)[: self.hulls]]

    @cached_property
    def _faces(self) -> tuple[Integers, Floats]:
        vectors = self.mesh.area_vectors
        areas = np.linalg.norm(vectors, axis=1)
        return np.where(abs(vectors[:, 0]) > 0.9 * areas, ENDS, _classes(vectors[:, 1], vectors[:, 2])[0]), areas

    @cached_property
    def ends(self) -> tuple[float, Floats]:
        """Area and centre of the transom, and of a bluff bow."""
        classes, areas = self._faces
        areas = areas * (classes == ENDS)
        return float(areas.sum()), areas @ self.mesh.triangles.mean(axis=1) / max(areas.sum(), 1e-12)

    @cached_property
    def transom_foot_m(self) -> float:
        """Its lowest point, which a rake puts ahead of the hull's end."""
        corners = self.mesh.triangles[(self._faces[0] == ENDS) & (self._faces[1] > 1e-9)].reshape(-1, 3)
        own_m = corners[corners[:, 0] < self.at(TRANSOM_SHARE), 2]
        return float(own_m.min() if len(own_m) else self.cuts[0][:, :, 1].min(initial=self.deck_m))

    def _of_skeg(self, strips: Integers, segments: Floats, classes: Integers) -> Floats:
        """1 for a steep segment that hangs under the bottom, close to a hull's centreline; else 0."""
        bottom_top_m, bottom = np.full(STRIPS, -np.inf), classes == BOTTOM
        np.maximum.at(bottom_top_m, strips[bottom], segments[bottom, :, 1].max(axis=1))
        off_m = abs(abs(segments[:, :, 0] - self.mesh.middle[1]) - self.spacing_m / 2).max(axis=1)
        under = segments[:, :, 1].max(axis=1) <= bottom_top_m[strips] + 1e-9
        return 1.0 * (
            (classes == SIDE) & under & (off_m < SKEG_WIDTH * self.hull_beam_m) & (strips < SKEG_LENGTH * STRIPS)
        )

    @cached_property
    def skins(self) -> list[Skin]:
        """Bottom, side and deck, with the mesh's exact areas shared by girth. A skeg adds area to the bottom."""
        strips = np.repeat(np.arange(STRIPS), [len(cut) for cut in self.cuts])
        segments = np.concatenate(self.cuts)
        (classes, deadrise_deg), lengths = classify_segments(segments), np.hypot(*(segments[:, 1] - segments[:, 0]).T)
        zone_m2, zone_m = np.bincount(*self._faces, minlength=ENDS), np.bincount(classes, lengths, ENDS)
        areas_m2 = lengths * zone_m2[classes] / np.maximum(zone_m[classes], 1e-12)
        skeg, skins = self._of_skeg(strips, segments, classes), []
        for zone in (BOTTOM, SIDE, DECK):
            own = lengths * (shares := (classes == zone) * (1 - skeg))
            girth, lowest = np.bincount(strips, own, STRIPS), np.full(STRIPS, self.deck_m)
            np.minimum.at(lowest, strips[own > 0], segments[own > 0, :, 1].min(axis=1))
            z_m, deadrise, cosine = (
                np.bincount(strips, own * values, STRIPS) / np.maximum(girth, 1e-12)
                for values in (segments[:, :, 1].mean(axis=1), deadrise_deg, abs(np.cos(np.radians(deadrise_deg))))
            )
            area_m2 = np.bincount(strips, areas_m2 * (shares + skeg * (zone == BOTTOM)), STRIPS).astype(float)
            skins.append(Skin(area_m2, girth.astype(float), z_m, lowest, deadrise, girth * cosine))
        return skins

    @cached_property
    def _bonjean_m2(self) -> Floats:
        return np.hstack([np.zeros((STRIPS, 1)), np.cumsum(self.breadth_m, axis=1) * self.dz])

    def areas_m2(self, levels_m: Floats) -> Floats:
        """Each strip's section up to its own level."""
        place = np.clip((levels_m - self.base_m) / self.dz, 0, LAYERS - 1e-9)
        layer, each = place.astype(int), np.arange(STRIPS)
        return self._bonjean_m2[each, layer] + (place - layer) * self.breadth_m[each, layer] * self.dz

    def level_m(self, volume_m3: float) -> float:
        """The level waterline, or the top of the hull."""
        edges_m = self.base_m + self.dz * np.arange(LAYERS + 1)
        return float(np.interp(volume_m3, self._bonjean_m2.sum(axis=0) * self.dx, edges_m))

    def waterline_m(self, level_m: float) -> Floats:
        """Each strip's breadth."""
        place = min(max((level_m - self.z_m[0]) / self.dz, 0), LAYERS - 1)
        layer = min(int(place), LAYERS - 2)
        below_m, above_m = self.breadth_m[:, layer], self.breadth_m[:, layer + 1]
        return np.asarray(below_m + (place - layer) * (above_m - below_m))

    def gap_m(self, level_m: float) -> Floats:
        """Each strip's clear width between the hulls at a level, or between their centrelines where they have ended."""
        gaps_m = np.full(STRIPS, self.spacing_m)
        for strip, cut in enumerate(self.cuts):
            y_m, sides = _crossings(cut, np.array([min(level_m, self.deck_z_m[strip] - self.dz / 2)]))
            if sides.any():
                gaps_m[strip] = max(np.ptp(y_m[sides != 0]) - (sides * y_m).sum(), 0)
        return gaps_m


def classify_segments(segments: Floats) -> tuple[Integers, Floats]:
    """Each segment's zone and deadrise."""
    along = segments[:, 1] - segments[:, 0]
    return _classes(along[:, 1], -along[:, 0])


@compiled
def _crossings(cut: Floats, levels_m: Floats) -> tuple[Floats, Floats]:
    """Where each segment meets each level; and 1 or -1 if the segment rises or falls through it, else 0."""
    y_m, sides = np.zeros((len(cut), len(levels_m))), np.zeros((len(cut), len(levels_m)))
    for i in range(len(cut)):
        y0, z0, y1, z1 = cut[i, 0, 0], cut[i, 0, 1], cut[i, 1, 0], cut[i, 1, 1]
        for j, level_m in enumerate(levels_m):
            if (z0 <= level_m) != (z1 <= level_m):
                y_m[i, j], sides[i, j] = y0 + (level_m - z0) * (y1 - y0) / (z1 - z0), np.sign(z1 - z0)
    return y_m, sides


def breadths_of(cut: Floats, levels_m: Floats) -> Floats:
    """Of a section, summed over its hulls."""
    y_m, sides = _crossings(cut, levels_m)
    return np.asarray((sides * y_m).sum(axis=0))


def _bodies_abreast(cut: Floats) -> int:
    """The most that any level passes through, thin ones such as keels apart."""
    (y0, z0), (y1, z1) = cut[:, 0].T, cut[:, 1].T
    most = 0
    for level_m in np.linspace(z0.min(initial=np.inf), z0.max(initial=-np.inf), 8)[1:5] if len(cut) else ():
        crossed = (z0 <= level_m) != (z1 <= level_m)
        edges_m = np.sort(y0[crossed] + (level_m - z0[crossed]) * (y1 - y0)[crossed] / (z1 - z0)[crossed])
        breadths_m, gaps_m = np.diff(edges_m)[::2], np.diff(edges_m)[1::2]
        apart = (gaps_m > 0.1 * np.ptp(y0)).sum() + 1  # a tunnel in one hull is narrower
        most = max(most, int(min(apart, (breadths_m > 0.15 * breadths_m.max(initial=0)).sum())))
    return most


@lru_cache(maxsize=16)
def strips_of(mesh: Mesh) -> Strips:
    x_m = mesh.low[0] + (np.arange(STRIPS) + 0.5) * mesh.extents[0] / STRIPS
    z_m = mesh.low[2] + (np.arange(LAYERS) + 0.5) * mesh.extents[2] / LAYERS
    cuts = [station(mesh, x) for x in x_m]
    if max(map(_bodies_abreast, cuts[STRIPS // 4 : 3 * STRIPS // 4 : 5])) > 2:
        raise InputError("The vessel is a trimaran, or has more hulls still. Structure is for one hull or two.")
    return Strips(mesh, x_m, z_m, cuts, np.array([breadths_of(cut, z_m) for cut in cuts]))
