"""The vessel's skin, cut into fields that each get one plate and one size of each stiffener."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import cast

import numpy as np

from carena.arrays import Floats
from carena.models.layout import Deckhouse
from carena.models.structure.scantlings import Area, Zone
from carena_structure.hull_strips import BOTTOM, DECK, SIDE, STRIPS, Strips

REGIONS = {"aft": (0, 0.3), "mid": (0.3, 0.7), "fore": (0.7, 1)}  # the middle one is the rules' midship 0.4 L
KNUCKLE_DEG = 10  # a keel at least this sharp supports the frames
CHINE_STRIP_M = 0.15  # of Gerr's heavier laminate, along the keel and each chine
WINDOW_SHARE = 0.35  # of a deckhouse's walls
BRIDGE_DECK_SHARE = 0.85  # of the length, from aft

PILLAR_SPACING_M, LONGEST_GIRDER_M = 3, 6  # in a deckhouse; and in the hull, past which a pillar or a web is assumed


@dataclass(frozen=True)
class Field:
    """Strips of plating, with stringers along them and frames across."""

    area: Area
    zone: Zone
    area_m2: float
    centre: tuple[float, float, float]
    length_m: float
    girth_m: float  # of a strip, where it is widest
    places: tuple[tuple[float, float, float], ...]  # share of the length, lower edge above the keel, deadrise
    girder_span_m: float = PILLAR_SPACING_M
    upright: bool = False  # its stiffeners stand vertical


def bridge_deck_end_m(lines: Strips, houses: Sequence[Deckhouse]) -> float:
    return min(max([lines.at(BRIDGE_DECK_SHARE), *(house.x_m[1] for house in houses)]), lines.at(1))


def walls_m2(lines: Strips, house: Deckhouse) -> tuple[float, float]:
    """The front, and the sides with the aft end, windows included. What is sunk into the hull has no wall."""
    height_m = max(house.z_m[1] - max(house.z_m[0], lines.deck_m), 0) * house.enclosed
    return house.width_m * height_m, (2 * house.length_m + house.width_m) * height_m


def fields_of(lines: Strips, walls_x_m: Sequence[float], houses: Sequence[Deckhouse], *, chines: bool) -> list[Field]:
    longest_m = max(fore - aft for aft, fore in pairwise([lines.aft_m, *walls_x_m, lines.at(1)]))
    found = [
        *_shell(lines, min(longest_m, LONGEST_GIRDER_M), chines),
        *_walls(lines, walls_x_m),
        *_houses(lines, houses),
    ]
    if lines.hulls == 2:
        found.append(_wet_deck(lines, houses))
    return [field for field in found if field.area_m2 > 1e-3 and min(field.girth_m, field.length_m) > 0.02]


def _centre(lines: Strips, areas_m2: Floats, z_m: Floats) -> tuple[float, float, float]:
    total = max(areas_m2.sum(), 1e-12)
    return float(areas_m2 @ lines.x_m / total), float(lines.mesh.middle[1]), float(areas_m2 @ z_m / total)


def strips_across(lines: Strips, zone: int) -> int:
    """A hull's deck is one strip, as is a flat bottom."""
    flat = zone == BOTTOM and lines.skins[BOTTOM].deadrise_deg[STRIPS // 2] < KNUCKLE_DEG
    return lines.hulls * (1 if flat or zone == DECK else 2)


def _shell(lines: Strips, girder_span_m: float, chines: bool) -> Iterator[Field]:
    shares = (lines.x_m - lines.aft_m) / lines.length_m
    bottom = lines.skins[BOTTOM]
    chine_m2 = chines * np.minimum(3 * lines.hulls * CHINE_STRIP_M * lines.dx, bottom.area_m2 / 2)
    for index, zone in ((BOTTOM, "bottom"), (SIDE, "side"), (DECK, "deck")):
        skin = lines.skins[index]
        for region, (aft, fore) in {"": (0, 1)}.items() if index == DECK else REGIONS.items():
            within = (shares > aft) & (shares < fore) & (skin.girth_m > 0)
            if not within.any():
                continue
            areas_m2, ends = (skin.area_m2 - chine_m2 * (index == BOTTOM)) * within, np.flatnonzero(within)
            yield Field(
                area=cast(Area, f"{zone}_{region}".rstrip("_")),
                zone=cast(Zone, zone),
                area_m2=float(areas_m2.sum()),
                centre=_centre(lines, areas_m2, skin.z_m),
                length_m=len(ends) * lines.dx,
                girth_m=float(skin.girth_m[within].max() / strips_across(lines, index)),
                places=tuple(
                    (float(shares[i]), float(skin.lowest_m[i] - lines.base_m), float(skin.deadrise_deg[i]))
                    for i in ends[[0, len(ends) // 2, -1]]
                ),
                girder_span_m=girder_span_m,
            )
    centre = _centre(lines, chine_m2, bottom.z_m)
    yield Field("chine", "chine", float(chine_m2.sum()), centre, lines.length_m, CHINE_STRIP_M, ((0.5, 0, 0),))


def _walls(lines: Strips, walls_x_m: Sequence[float]) -> Iterator[Field]:
    (area_m2, (x_m, y_m, z_m)), depth_m = lines.ends, lines.deck_m - lines.base_m
    foot_m = float(lines.cuts[0][:, :, 1].min(initial=lines.deck_m)) - lines.base_m
    yield Field(
        "transom",
        "transom",
        area_m2,
        (x_m, y_m, z_m),
        depth_m - foot_m,
        lines.hull_beam_m,
        ((0, foot_m, 90),),
        upright=True,
    )
    areas_m2, moments = np.zeros(STRIPS), np.zeros(STRIPS)
    for strip in map(lines.strip, walls_x_m):
        layers_m2 = lines.breadth_m[strip] * lines.dz * (lines.z_m < lines.deck_z_m[strip])
        areas_m2[strip] += layers_m2.sum()
        moments[strip] += layers_m2 @ lines.z_m
    centre = _centre(lines, areas_m2, moments / np.maximum(areas_m2, 1e-12))
    yield Field(
        "bulkhead", "bulkhead", float(areas_m2.sum()), centre, depth_m, lines.hull_beam_m, ((0.5, 0, 90),), upright=True
    )


def _wet_deck(lines: Strips, houses: Sequence[Deckhouse]) -> Field:
    """One skin at deck level, from hull to hull and out to the deckhouse's corners."""
    end_m, outer_m = bridge_deck_end_m(lines, houses), lines.half_beam_m.copy()
    for house in houses:
        under = (lines.x_m > house.x_m[0]) & (lines.x_m < house.x_m[1])
        outer_m[under] = np.maximum(outer_m[under], house.width_m / 2)
    lengths_m = np.clip(end_m - lines.x_m + lines.dx / 2, 0, lines.dx)
    areas_m2 = np.maximum(2 * outer_m - lines.skins[DECK].width_m, 0) * lengths_m
    length_m, height_m = end_m - lines.aft_m, lines.deck_m - lines.base_m
    return Field(
        "wet_deck", "wet_deck", float(areas_m2.sum()), _centre(lines, areas_m2, np.full(STRIPS, lines.deck_m)),
        length_m, lines.spacing_m - lines.hull_beam_m, ((length_m / lines.length_m, height_m, 0),),
    )  # fmt: skip


def _houses(lines: Strips, houses: Sequence[Deckhouse]) -> Iterator[Field]:
    if not houses:
        return
    width_m, length_m = max(each.width_m for each in houses), max(each.length_m for each in houses)
    height_m, parts = max(each.z_m[1] - max(each.z_m[0], lines.deck_m) for each in houses), []
    for house in houses:
        (front, sides), (x_m, y_m, _) = walls_m2(lines, house), house.middle
        z_m, solid = (house.z_m[1] + max(house.z_m[0], lines.deck_m)) / 2, 1 - WINDOW_SHARE
        side_x_m = x_m - house.length_m / 2 * house.width_m / (2 * house.length_m + house.width_m)
        roof = (house.length_m * house.width_m, x_m, y_m, house.z_m[1])
        parts.append([(solid * front, house.x_m[1], y_m, z_m), (solid * sides, side_x_m, y_m, z_m), roof])
    zones: tuple[Zone, ...] = ("house_front", "house_side", "house_top")
    sizes = ((height_m, width_m), (height_m, length_m), (length_m, width_m))
    for zone, size, rows in zip(zones, sizes, np.array(parts).transpose(1, 0, 2), strict=True):
        area_m2 = float(rows[:, 0].sum())
        x_m, y_m, z_m = (rows[:, 0] @ rows[:, 1:] / max(area_m2, 1e-12)).tolist()
        yield Field(zone, zone, area_m2, (x_m, y_m, z_m), *size, ((0.5, 0, 90),), upright=zone != "house_top")
