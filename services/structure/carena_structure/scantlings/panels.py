"""Fields of plating, which each get one plate and one size of each stiffener; and those of the hull's own skin."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeVar, cast

import numpy as np

from carena.arrays import Floats
from carena.models.layout import Bulwark
from carena.models.structure.scantlings import Zone
from carena_structure.hull_strips import BOTTOM, DECK, SIDE, STRIPS, Strips
from carena_structure.scantlings.rules.book import Duty

Size = TypeVar("Size")

REGIONS = {"aft": (0, 0.3), "mid": (0.3, 0.7), "fore": (0.7, 1)}  # the middle one is the rules' midship 0.4 L
KNUCKLE_DEG = 10  # a keel at least this sharp supports the frames
CHINE_STRIP_M = 0.15  # of Gerr's heavier laminate, along the keel and each chine
LONGEST_FRAME_M = 3  # a longer one is carried by girders
PILLAR_SPACING_M, LONGEST_GIRDER_M = 3, 6  # in a deckhouse; and in the hull, past which a pillar or a web is assumed


class Strake(NamedTuple):
    """Heavier strips of each hull's bottom, which have no stiffeners of their own."""

    zone: Zone
    number: int
    width_m: float


class Pillars(NamedTuple):
    """Those under a deck."""

    number: int
    height_m: float
    above_kpa: float = 0  # of the decks above it, which they also carry


@dataclass(frozen=True)
class Field:
    """Strips of plating, with stringers along them and frames across."""

    area: str
    zone: Zone
    area_m2: float
    centre: tuple[float, float, float]
    length_m: float
    girth_m: float  # of a strip, where it is widest
    places: tuple[tuple[float, float, float], ...]  # share of the length, lower edge above the keel, deadrise
    girder_span_m: float = PILLAR_SPACING_M
    upright: bool = False  # its stiffeners stand vertical
    duty: Duty = Duty()  # noqa: RUF009
    pillars: Pillars | None = None
    name: str = ""
    number: int = 0  # among those of its zone, where the zone has no named areas

    @property
    def edged(self) -> bool:
        """Other plating supports its ends, so it has no frame there."""
        return self.upright or self.zone == "flat"

    @property
    def keys(self) -> tuple[str, str]:
        """Under which its sizes may be stated, the more particular first."""
        return f"{self.zone}_{self.number}" if self.number else self.area, self.zone

    def stated_in(self, sizes: Mapping[str, Size]) -> Size | None:
        return sizes.get(self.keys[0]) or sizes.get(self.zone) if sizes else None


def pieces(length_m: float, longest_m: float) -> int:
    """The fewest even ones."""
    return max(math.ceil(length_m / longest_m - 1e-6), 1)


def place_of(lines: Strips, x_m: float, z_m: float, deadrise_deg: float = 90) -> tuple[float, float, float]:
    """As a field lists it. It is rounded so that the place of the hull's origin leaves no trace."""
    return round((x_m - lines.aft_m) / lines.length_m, 6), round(z_m - lines.base_m, 6), deadrise_deg


def lengths_within_m(lines: Strips, aft_m: float, fore_m: float) -> Floats:
    """How much of each strip lies between two stations."""
    return np.maximum(np.minimum(lines.x_m + lines.dx / 2, fore_m) - np.maximum(lines.x_m - lines.dx / 2, aft_m), 0)


def centre_of_strips(lines: Strips, areas_m2: Floats, z_m: Floats) -> tuple[float, float, float]:
    total = max(areas_m2.sum(), 1e-12)
    return float(areas_m2 @ lines.x_m / total), float(lines.mesh.middle[1]), float(areas_m2 @ z_m / total)


def strips_across(lines: Strips, zone: int) -> int:
    """A hull's deck is one strip, as is a flat bottom."""
    flat = zone == BOTTOM and lines.skins[BOTTOM].deadrise_deg[STRIPS // 2] < KNUCKLE_DEG
    return lines.hulls * (1 if flat or zone == DECK else 2)


def shell_fields(lines: Strips, girder_span_m: float, strake: Strake | None) -> Iterator[Field]:
    shares = (lines.x_m - lines.aft_m) / lines.length_m
    bottom = lines.skins[BOTTOM]
    strake_m = strake.number * strake.width_m if strake else 0
    strake_m2 = np.minimum(lines.hulls * strake_m * lines.dx, bottom.area_m2 / 2)
    for index, zone in ((BOTTOM, "bottom"), (SIDE, "side"), (DECK, "deck")):
        skin = lines.skins[index]
        for region, (aft, fore) in {"": (0, 1)}.items() if index == DECK else REGIONS.items():
            within = (shares > aft) & (shares < fore) & (skin.girth_m > 0)
            if not within.any():
                continue
            areas_m2, ends = (skin.area_m2 - strake_m2 * (index == BOTTOM)) * within, np.flatnonzero(within)
            yield Field(
                area=f"{zone}_{region}".rstrip("_"),
                zone=cast(Zone, zone),
                area_m2=float(areas_m2.sum()),
                centre=centre_of_strips(lines, areas_m2, skin.z_m),
                length_m=len(ends) * lines.dx,
                girth_m=float(skin.girth_m[within].max() / strips_across(lines, index)),
                places=tuple(
                    (float(shares[i]), float(skin.lowest_m[i] - lines.base_m), float(skin.deadrise_deg[i]))
                    for i in ends[[0, len(ends) // 2, -1]]
                ),
                girder_span_m=girder_span_m,
            )
    if strake:
        centre, zone = centre_of_strips(lines, strake_m2, bottom.z_m), strake.zone
        yield Field(zone, zone, float(strake_m2.sum()), centre, lines.length_m, strake.width_m, ((0.5, 0, 0),))


def transom_field(lines: Strips) -> Field:
    (area_m2, (x_m, y_m, z_m)), depth_m = lines.ends, lines.deck_m - lines.base_m
    foot_m = lines.transom_foot_m - lines.base_m
    sizes_m = (depth_m - foot_m, lines.hull_beam_m)
    return Field("transom", "transom", area_m2, (x_m, y_m, z_m), *sizes_m, ((0, foot_m, 90),), upright=True)


def bulwark_field(lines: Strips, bulwark: Bulwark) -> Field:
    """Along the deck's edge on both sides, as far as the hull reaches."""
    slopes = np.gradient(lines.half_beam_m, lines.dx)
    lengths_m = lengths_within_m(lines, *bulwark.x_m)
    areas_m2 = 2 * bulwark.height_m * lengths_m * np.hypot(1, slopes)
    centre = centre_of_strips(lines, areas_m2, lines.deck_z_m + bulwark.height_m / 2)
    places = (place_of(lines, centre[0], centre[2] - bulwark.height_m / 2),)
    return Field("bulwark", "bulwark", float(areas_m2.sum()), centre, float(lengths_m.sum()), bulwark.height_m, places)
