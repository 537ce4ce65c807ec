"""The deck's layout, made or checked, and what stability takes from it."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

import numpy as np

from carena.geometry.shapes import hull_mesh
from carena.models.base import Point
from carena.models.layout import Deckhouse
from carena.models.structure.arrangement import ArrangementRequest, ArrangementResult, Space
from carena_structure.arrangement import seating_rules as seating
from carena_structure.arrangement.seat_plan import WALL_M, Floor, Span, pitch_m, plan
from carena_structure.hull_strips import Strips, strips_of

HOUSE_HEIGHT_M = 2.0
SUNKEN_M, SUNKEN_UP_TO_M = 0.7, 15
HOUSE_MIDDLE, HOUSE_ENDS = 0.45, (0.04, 0.84)  # shares of the length
SEATED_M, STANDING_M, EYE_M = 0.75, 1.0, 1.6  # above the floor
CROWD_PER_M2 = 4


def _on_deck(lines: Strips, x_m: Span, y_m: Span) -> bool:
    """A catamaran's deck is built out to its full beam."""
    half_m = lines.mesh.extents[1] / 2 if lines.hulls == 2 else min(lines.half_beam_m[lines.strip(x)] for x in x_m)
    return bool(
        lines.aft_m <= x_m[0]
        and x_m[1] <= lines.at(1)
        and max(abs(y - lines.mesh.middle[1]) for y in y_m) <= half_m + 0.01
    )


def _house(lines: Strips, r: ArrangementRequest, length_m: float) -> Deckhouse:
    aft_m = max(lines.at(HOUSE_MIDDLE if r.passengers else 0.58) - length_m / 2, lines.at(HOUSE_ENDS[0]))
    half_m = lines.mesh.extents[1] / 2
    if lines.hulls == 1:
        half_m = 0.95 * min(lines.half_beam_m[lines.strip(x_m)] for x_m in (aft_m, aft_m + 0.8 * length_m))
    floor_m = lines.floor_m(aft_m, aft_m + length_m)
    if lines.hulls == 1 and lines.length_m < SUNKEN_UP_TO_M:  # on its deck, a cabin would make a small boat top-heavy
        floor_m -= min(SUNKEN_M, 0.45 * (lines.deck_m - lines.base_m))
        half_m = min(half_m, lines.waterline_m(floor_m)[lines.strip(aft_m + length_m / 2)] / 2)
    half_m, y_m = max(float(half_m), 0.3) * (1 if r.passengers else 0.6), float(lines.mesh.middle[1])
    return Deckhouse(
        name="saloon" if r.passengers else "wheelhouse",
        use="passengers" if r.passengers else "wheelhouse",
        x_m=(round(aft_m, 3), round(round(aft_m, 3) + length_m, 6)),
        y_m=(round(y_m - half_m, 3), round(y_m + half_m, 3)),
        z_m=(round(floor_m, 3), round(floor_m + HOUSE_HEIGHT_M, 3)),
    )


def _fitted_houses(lines: Strips, r: ArrangementRequest) -> list[Deckhouse]:
    """The shortest saloon that holds the passengers, or the longest that the deck holds."""
    if not r.passengers:
        return [_house(lines, r, round(max(0.18 * lines.length_m, 1.4), 2))]
    fewest, most = 1, max(int(((HOUSE_ENDS[1] - HOUSE_ENDS[0]) * lines.length_m - 2 * WALL_M) / pitch_m(r)), 1)
    while fewest < most:
        rows = (fewest + most) // 2
        spaces = _planned(lines, r, [_house(lines, r, rows * pitch_m(r) + 2 * WALL_M)])
        chairs, toilets = (sum(space.kind == kind for space in spaces) for kind in ("wheelchair", "toilet"))
        holds = _places(spaces) >= r.passengers and chairs >= seating.one_a_hundred(r.wheelchair_places, r.passengers)
        holds &= toilets >= seating.one_a_hundred(r.toilets, r.passengers)
        fewest, most = (fewest, rows) if holds else (rows + 1, most)
    return [_house(lines, r, most * pitch_m(r) + 2 * WALL_M)]


def _floors(lines: Strips, houses: Sequence[Deckhouse]) -> list[Floor]:
    """The passengers' deckhouses, or else the longest clear stretch of open deck."""
    on_deck = partial(_on_deck, lines)
    if saloons := sorted((h for h in houses if h.use == "passengers"), key=lambda h: (h.z_m, h.x_m, h.y_m)):
        return [Floor(house.x_m, house.y_m, house.z_m[0], house.enclosed, on_deck) for house in saloons]
    aft_m, fore_m = lines.at(0.08), lines.at(0.75)
    stretches = [
        (aft_m, min([fore_m, *(h.x_m[0] for h in houses)])),
        (max([aft_m, *(h.x_m[1] for h in houses)]), fore_m),
    ]
    x_m, half_m, y_m = max(stretches, key=seating.extent), 0.95 * lines.mesh.extents[1] / 2, lines.mesh.middle[1]
    return [Floor(x_m, (y_m - half_m, y_m + half_m), lines.deck_m, False, on_deck)]


def _planned(lines: Strips, r: ArrangementRequest, houses: Sequence[Deckhouse]) -> list[Space]:
    spaces = [
        Space(kind="wheelhouse", x_m=house.x_m, y_m=house.y_m, floor_m=house.z_m[0])
        for house in houses
        if house.use == "wheelhouse"
    ]
    floors, has_helm = _floors(lines, houses), bool(spaces)
    helm_floor = max(floors, key=lambda floor: (floor.z_m, floor.x_m[1]))
    for floor in floors:
        toilets, chairs = (
            seating.one_a_hundred(stated, r.passengers) * (floor is floors[0])
            for stated in (r.toilets, r.wheelchair_places)
        )
        planned = plan(floor, r, toilets=toilets, wheelchairs=chairs, helm=floor is helm_floor and not has_helm)
        spaces += [space for space in planned if r.passengers or space.kind == "wheelhouse"]
    return spaces


def _places(spaces: Sequence[Space]) -> int:
    return sum({"seats": space.rows * space.across, "wheelchair": 1}.get(space.kind, 0) for space in spaces)


def _fitted_seats(spaces: list[Space], passengers: int) -> Iterator[Space]:
    """Takes out whole benches that nobody needs, from the last laid."""
    spare = _places(spaces) - passengers
    for space in reversed(spaces):
        if space.kind == "seats" and space.across <= spare:
            spare -= space.across
        else:
            yield space


def centre_of(spaces: Sequence[Space], height_m: float, fallback: Point) -> Point:
    if not spaces:
        return fallback
    middles = [(sum(each.x_m) / 2, sum(each.y_m) / 2, (each.floor_m or 0) + height_m) for each in spaces]
    x_m, y_m, z_m = np.average(middles, axis=0, weights=[each.rows * each.across for each in spaces]).round(6)
    return Point(x_m=x_m, y_m=y_m, z_m=z_m)


def _crowding_lever_m(lines: Strips, floors: Sequence[Floor], passengers: int) -> float:
    """Everyone stands to one side of the floor, with the seats no hindrance."""
    length_m = max(sum(seating.extent(floor.x_m) for floor in floors), 0.1)
    edge_m = max(abs(y_m - lines.mesh.middle[1]) for floor in floors for y_m in floor.y_m)
    return max(edge_m - passengers / CROWD_PER_M2 / length_m / 2, edge_m / 2)


def arrange(request: ArrangementRequest) -> ArrangementResult:
    return _arranged(request.model_dump_json())


@lru_cache(maxsize=16)
def _arranged(description: str) -> ArrangementResult:
    r = ArrangementRequest.model_validate_json(description)
    lines = strips_of(hull_mesh(r.hull))
    houses = _fitted_houses(lines, r) if r.deckhouses is None else r.deckhouses
    if r.spaces is None:
        capacity = _places(spaces := _planned(lines, r, houses))
        spaces = list(_fitted_seats(spaces, r.passengers))[::-1]
    else:
        spaces = [
            each.model_copy(update={"floor_m": lines.deck_m}) if each.floor_m is None else each for each in r.spaces
        ]
        capacity = _places(spaces)
    amidships = Point(x_m=lines.at(HOUSE_MIDDLE), y_m=lines.mesh.middle[1], z_m=lines.deck_m + 1)
    seated = [space for space in spaces if space.kind in ("seats", "wheelchair")]
    helm = centre_of([space for space in spaces if space.kind == "wheelhouse"][-1:], EYE_M, amidships)
    centre = centre_of(seated, SEATED_M, amidships)
    if r.spaces is None:  # a yard would shift a bench or the batteries to float a generated layout upright
        centre = centre.model_copy(update={"y_m": amidships.y_m})
    off_deck = sum(not _on_deck(lines, space.x_m, space.y_m) for space in spaces)
    floors = _floors(lines, houses)
    if r.spaces is not None and seated:
        floors = [
            max(
                [*floors, Floor(*_bounds(seated), 0, False, floors[0].on_deck)],
                key=lambda each: seating.extent(each.y_m),
            )
        ]
    return ArrangementResult(
        method="rows and aisles",
        source="NORMAM-02 and ABNT NBR 9050, as Roriz (2018) and the Manaus study (2017) quote them",
        checks=list(seating.checks(r, spaces, houses, helm, r.passengers, off_deck)),
        deckhouses=houses,
        spaces=spaces,
        seats=_places([space for space in spaces if space.kind == "seats"]),
        capacity=capacity,
        passenger_centre=centre,
        helm=helm,
        crowding_lever_m=_crowding_lever_m(lines, floors, r.passengers),
        enclosed_volume_m3=sum(h.length_m * h.width_m * seating.extent(h.z_m) for h in houses if h.enclosed),
    )


def _bounds(spaces: Sequence[Space]) -> tuple[Span, Span]:
    xs, ys = [x for each in spaces for x in each.x_m], [y for each in spaces for y in each.y_m]
    return (min(xs), max(xs)), (min(ys), max(ys))
