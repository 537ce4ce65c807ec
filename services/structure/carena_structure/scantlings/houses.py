"""The fields of houses: walls, roofs, and the floors that are not the main deck."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from carena.models.compartments import Partition
from carena.models.layout import Deck
from carena.models.structure.scantlings import Zone
from carena_structure.hull_strips import Strips
from carena_structure.scantlings.house_faces import WINDOW_SHARE, HouseFaces, Surface, prism_over
from carena_structure.scantlings.panels import (
    LONGEST_FRAME_M,
    PILLAR_SPACING_M,
    Field,
    Pillars,
    lengths_within_m,
    pieces,
    place_of,
)
from carena_structure.scantlings.rules.book import FLOOR_KPA, Duty

STEP_M = 0.15  # floors within this of each other are one
OVER_ROOF_M = 1.22  # of the water over a watertight house: what ABS 3-2-2/1.3.2 takes over a hull's deck
LOWEST_ROOM_M = 1.5  # a lower awning is only a canopy, with no floor of its own
LEAST_SHARED_M2 = 0.1


def _level_m(surface: Surface) -> float:
    return float(surface.polygons[0][0, 2])


def _outline(deck: Deck) -> Surface:
    return Surface((np.array([(x_m, y_m, deck.level_m) for x_m, y_m in deck.outline_m], dtype=float),))


def _on_main_deck(lines: Strips, floor: Surface) -> bool:
    aft_m, fore_m = floor.bounds[:, 0]
    highest_m = lines.deck_z_m[lines.strip(aft_m) : lines.strip(fore_m) + 1].max()
    return bool(lines.deck_m - STEP_M <= round(_level_m(floor), 9) + 1e-6 <= highest_m + STEP_M)


def _cargo_kpa(deck: Deck) -> float:
    """Up to a floor's load it is people, whom the rule books' own pressures cover with their accelerations."""
    return deck.load_kpa if deck.load_kpa and deck.load_kpa > FLOOR_KPA else 0


def main_deck_load_kpa(lines: Strips, decks: Sequence[Deck]) -> float:
    """The greatest that stands on the hull's own deck."""
    own = (deck for deck in decks if deck.house_id is None and _on_main_deck(lines, _outline(deck)))
    return max(map(_cargo_kpa, own), default=0)


def _beside(floor: Surface, others: Sequence[Surface]) -> Surface:
    """What none of the other floors covers."""
    level = (each for other in others for each in other.polygons if abs(each[0, 2] - _level_m(floor)) <= STEP_M)
    return floor.without(map(prism_over, level))


def _shares(floor: Surface, other: Surface) -> bool:
    return floor.area_m2 - _beside(floor, [other]).area_m2 > LEAST_SHARED_M2


def _load_kpa(surface: Surface, decks: Sequence[Deck], house_id: str | None = None) -> float | None:
    """Of the decks that lie on a surface, if any does."""
    on_it = (each for each in decks if (house_id and each.house_id == house_id) or _shares(_outline(each), surface))
    return max(map(_cargo_kpa, on_it), default=None)


def _level_field(lines: Strips, zone: Zone, surface: Surface, duty: Duty) -> Field:
    (aft_m, starboard_m, z_m), (fore_m, port_m, _) = surface.bounds.tolist()
    sizes_m, places = (fore_m - aft_m, port_m - starboard_m), (place_of(lines, fore_m, z_m, 0),)
    return Field(zone, zone, surface.area_m2, surface.centre, *sizes_m, places, duty=duty)


def _with_pillars(field: Field, height_m: float, *, walled: bool) -> Field:
    """Under its girders, and round its edge where no wall stands there."""
    edges = -1 if walled else 1
    rows, each = pieces(field.girth_m, LONGEST_FRAME_M) + edges, pieces(field.length_m, PILLAR_SPACING_M) + edges
    return replace(field, pillars=Pillars(rows * each, height_m)) if rows * each and height_m > STEP_M else field


def _flooding(lines: Strips, faces: HouseFaces) -> Duty:
    return Duty(flood_m=round(faces.house.z_m[1] + OVER_ROOF_M - lines.base_m, 6) if faces.house.watertight else None)


def wall_fields(lines: Strips, houses: Sequence[HouseFaces]) -> Iterator[Field]:
    for faces in houses:
        house = faces.house
        walls: tuple[tuple[Zone, Surface, float, float], ...] = (
            ("house_front", faces.front, house.width_m, house.front_rake_deg),
            ("house_side", faces.sides, house.length_m, 0),
        )
        for zone, wall, girth_m, rake_deg in walls:
            if wall.polygons:
                foot_m, top_m = wall.bounds[:, 2].tolist()
                yield Field(
                    zone,
                    zone,
                    (1 - WINDOW_SHARE) * wall.area_m2,
                    wall.centre,
                    length_m=(top_m - foot_m) / float(np.cos(np.radians(rake_deg))),
                    girth_m=girth_m,
                    places=(place_of(lines, wall.centre[0], foot_m),),
                    upright=True,
                    duty=_flooding(lines, faces),
                )


def _floors(houses: Sequence[HouseFaces]) -> list[Surface]:
    rooms = (each for each in houses if each.house.enclosed or each.house.z_m[1] - each.house.z_m[0] > LOWEST_ROOM_M)
    return [each.floor for each in rooms if each.floor.polygons]


def _roofs(lines: Strips, houses: Sequence[HouseFaces], decks: Sequence[Deck]) -> Iterator[Field]:
    for faces in (each for each in houses if each.roof.polygons):
        house, load_kpa = faces.house, _load_kpa(faces.roof, decks, faces.house.id)
        walked = load_kpa is not None or any(_shares(floor, faces.roof) for floor in _floors(houses))
        duty = _flooding(lines, faces)._replace(floor=walked, load_kpa=load_kpa or 0)
        field = _level_field(lines, "house_top", faces.roof, duty)
        yield _with_pillars(field, house.z_m[1] - house.z_m[0], walled=house.enclosed)


def _other_floors(
    lines: Strips, houses: Sequence[HouseFaces], decks: Sequence[Deck], partitions: Sequence[Partition]
) -> Iterator[Field]:
    """Soles in the hull, and floors above the deck where no roof lies under them."""
    built = [each.roof for each in houses]
    for flat in (each for each in partitions if each.kind == "flat"):
        corners = [(flat.x_m[i], flat.y_m[j], flat.z_m[0]) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))]
        built += [Surface((np.array(corners, dtype=float),))] * (flat.area_m2 > LEAST_SHARED_M2)
    outlines = [_outline(deck) for deck in sorted(decks, key=lambda each: (each.level_m, each.outline_m))]
    for floor in (each for each in [*_floors(houses), *outlines] if each.area_m2 and not _on_main_deck(lines, each)):
        if (own := _beside(floor, built)).area_m2 <= LEAST_SHARED_M2:
            continue
        built.append(own)
        level_m, duty = _level_m(own), Duty(floor=True, load_kpa=_load_kpa(own, decks) or 0)
        if level_m > lines.deck_m:
            field = _level_field(lines, "house_top", own, duty)
            girth_m = min(field.girth_m, 2 * field.area_m2 / field.length_m)  # an overhang is a narrow strip
            height_m = level_m - lines.deck_at_m(*own.bounds[:, 0])
            yield _with_pillars(replace(field, girth_m=girth_m), height_m, walled=own.area_m2 < floor.area_m2 / 2)
            continue
        field = _level_field(lines, "sole", own, duty)
        within_m2 = float(lines.waterline_m(level_m) @ lengths_within_m(lines, *own.bounds[:, 0]))
        yield replace(field, area_m2=min(field.area_m2, within_m2)) if lines.hulls == 1 else field


def _above_kpa(field: Field, others: Sequence[Field]) -> float:
    return sum(
        max(each.duty.load_kpa, FLOOR_KPA)
        for each in others
        if each.duty.floor
        and each.centre[2] > field.centre[2] + STEP_M
        and abs(each.centre[0] - field.centre[0]) < (each.length_m + field.length_m) / 2 - STEP_M
    )


def floor_fields(
    lines: Strips, houses: Sequence[HouseFaces], decks: Sequence[Deck], partitions: Sequence[Partition]
) -> Iterator[Field]:
    """Roofs and floors, the most loaded first."""
    fields = [*_roofs(lines, houses, decks), *_other_floors(lines, houses, decks, partitions)]
    for field in sorted(fields, key=lambda each: (not each.duty.floor, -each.duty.load_kpa)):
        yield replace(field, pillars=field.pillars and field.pillars._replace(above_kpa=_above_kpa(field, fields)))
