"""A passenger vessel's houses: the smallest that seat everyone, on one deck if they can."""

import math
import operator
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from carena.memo import remembered
from carena.models.layout import Deckhouse
from carena.models.structure.arrangement import ArrangementRequest
from carena_structure.arrangement.decks import seating_rules as seating
from carena_structure.arrangement.decks.crew_houses import CABIN_M, cabins_wanted
from carena_structure.arrangement.decks.deck_cargo import (
    aft_share,
    carries_vehicles,
    is_parted,
    wanted_aft_m,
    wanted_length_m,
)
from carena_structure.arrangement.decks.floors import (
    SLACK_M,
    WALL_M,
    Floor,
    Span,
    around,
    deck_edge,
    extent,
    grown,
    hull_floor,
    level_stretch,
    roof_of,
    slide,
)
from carena_structure.arrangement.decks.helm_view import EYE_M, eye_needed_m, hull_ahead
from carena_structure.arrangement.decks.house_shapes import LOWEST_M, house_height_m, shape_house
from carena_structure.arrangement.decks.passenger_decks import (
    OPEN_DECK,
    SEATED_HEAD_M,
    lay_out,
    open_length_m,
    seats_to_balance,
)
from carena_structure.arrangement.decks.seat_plan import HELM_M, banks_of, pitch_m
from carena_structure.hull_strips import Strips

MIDDLE, ENDS, FULL_ENDS = 0.45, (0.07, 0.85), (0.03, 0.9)  # shares of the length
LEAST_SHARES = (0.35, 0.5, 0.65)  # of a car ferry's deck, that its saloon may take
WORKING_HOUSE = 0.28  # of the length: the least for a working boat's house, which holds its crew and stores too
BUILT_OUT_M = 0.2  # a catamaran's deck runs straight past this much taper of its hulls
CATAMARAN_OFF_CENTRE = 0.012  # of the beam
NOSE = 0.85  # a saloon's breadth at its front, as a share
FRONT_RAKE_DEG, WHEELHOUSE_RAKE_DEG = 28, 18
SUNKEN_M, SUNKEN_BEAMS_M = 0.7, (4.2, 6.0)  # a narrow monohull's floor is sunk this far, and a wide one's not at all
SIDE_DECKS_M = (3.6, 5.0), (0.02, 0.7)  # beams, and the side decks that they have
OVER_ENGINES_M, BEFORE_ENGINES_M = 0.05, 0.3
TWO_DECKS_BEAM_M, TWO_DECKS_LENGTH_M = 6.0, 18.0  # the least
BRIDGE_BEAM_M, BRIDGE_PASSENGERS = 5.5, 100  # above both, the wheelhouse stands on the roof
UPPER_ROWS, FEWEST_UPPER_ROWS = 0.45, 6  # the first as a share of the rows below


class Shortage(NamedTuple):
    stairs: int
    places: int
    fittings: int  # toilets, wheelchair places and the helm
    to_balance: int  # places, with the spare ones that balance takes


NOTHING = Shortage(0, 0, 0, 0)


@dataclass(frozen=True, eq=False)
class Scheme:
    """One way to house the passengers, in any size."""

    lines: Strips
    r: ArrangementRequest
    room_m: Span  # for the saloon
    floor_m: float
    decks: int
    nose: float

    def sees_ahead(self, helm_x_m: float) -> bool:
        """From a helm in the saloon."""
        return self.floor_m + EYE_M >= eye_needed_m(self.lines, helm_x_m, hull_ahead(self.lines, []))

    @cached_property
    def has_bridge(self) -> bool:
        needed = self.r.passengers > BRIDGE_PASSENGERS or not self.sees_ahead(self.lines.at(0.4))
        large = needed and self.lines.mesh.extents[1] >= BRIDGE_BEAM_M
        fits = self.r.highest_m is None or self.r.highest_m - self.floor_m >= 2 * LOWEST_M
        return self.decks == 2 or (fits and (large or aft_share(self.lines, self.r) < 1))

    @cached_property
    def height_m(self) -> float:
        room_m = math.inf if self.r.highest_m is None else (self.r.highest_m - self.floor_m) / (1 + self.has_bridge)
        return max(math.floor(1000 * min(house_height_m(self.lines), room_m) + SLACK_M) / 1000, LOWEST_M)

    @cached_property
    def rake_deg(self) -> float:
        return 8 if carries_vehicles(self.r) else FRONT_RAKE_DEG

    @cached_property
    def is_working(self) -> bool:
        return self.r.vessel_type not in (None, "passenger_ferry", "car_ferry")

    @cached_property
    def side_deck_m(self) -> float:
        """A working boat's crew must walk round its house, where the beam allows."""
        if not self.is_working:
            return 0.02
        return round(float(np.interp(self.lines.mesh.extents[1], *SIDE_DECKS_M)), 3)

    def length_m(self, rows: int, rake_deg: float) -> float:
        return (
            rows * pitch_m(self.r)
            + 2 * WALL_M
            + math.ceil(SEATED_HEAD_M * math.tan(math.radians(rake_deg)) * 100) / 100
        )

    @cached_property
    def bridge_m(self) -> float:
        return round(float(np.clip(0.11 * self.lines.length_m, 2.2, 4.0)), 3)

    @cached_property
    def cabins_m(self) -> float:
        """Behind the wheelhouse, on both sides of a passage."""
        return math.ceil(cabins_wanted(self.r) / 2) * CABIN_M[0] + 2 * WALL_M if cabins_wanted(self.r) else 0

    @cached_property
    def open_m(self) -> float:
        deck = deck_edge(self.lines).between(around(self.lines.at(0.2), 0.2 * self.lines.length_m)).inset(0.2)
        return open_length_m(self.r, banks_of(deck, self.r, 10).count, upper=self.decks == 2)

    @cached_property
    def stretch_m(self) -> Span:
        """What the open seats leave."""
        aft_m = self.lines.at(OPEN_DECK[0]) + wanted_aft_m(self.lines, self.r)
        aft_m = max(self.room_m[0], aft_m + self.open_m) if self.open_m and self.decks == 1 else self.room_m[0]
        return min(aft_m, self.room_m[1] - self.length_m(1, self.rake_deg)), self.room_m[1]

    @cached_property
    def sizes(self) -> list[tuple[int, int]]:
        """Rows below and above, from the smallest to the largest that the deck holds."""
        row_m = pitch_m(self.r)
        most = max(int((extent(self.stretch_m) - self.length_m(0, self.rake_deg)) / row_m + SLACK_M), 1)
        if self.decks == 1:
            fewest = math.ceil((self.bridge_m + 1) / row_m) if self.has_bridge else 1
            fewest = max(fewest, int(self.is_working * WORKING_HOUSE * self.lines.length_m / row_m))
            return [(rows, 0) for rows in range(min(fewest, most), most + 1)]
        taken = math.ceil((self.bridge_m + self.cabins_m + self.open_m + 1.2) / row_m)
        share = UPPER_ROWS - 1.5 * self.r.open_share
        least = FEWEST_UPPER_ROWS * (share > 0 or self.r.passenger_decks is None)
        sizes = [
            (rows, max(min(max(round(share * rows), least), rows - taken), 0))
            for rows in range(min(taken + least, most), most + 1)
        ]
        return sizes + [(most, above) for above in range(max(sizes[-1][1] + 1, FEWEST_UPPER_ROWS), most - taken + 1)]

    @cached_property
    def floor(self) -> Floor:
        """That the saloon may stand on."""
        deck = deck_edge(self.lines).inset(-BUILT_OUT_M * (self.lines.hulls == 2))
        return deck.within(hull_floor(self.lines, self.floor_m))

    @remembered(256)
    def houses(self, size: tuple[int, int], shift: float = 0) -> list[Deckhouse]:
        lines, length_m = self.lines, self.length_m(size[0], self.rake_deg)
        natural_m = self.stretch_m[0] if carries_vehicles(self.r) else lines.at(MIDDLE) - length_m / 2
        aft_m = slide(natural_m, (self.stretch_m[0], self.stretch_m[1] - length_m), shift)
        aft_m = lines.aft_m + round(aft_m - lines.aft_m + SLACK_M / 10, 3)
        saloon = shape_house(
            self.floor,
            (aft_m, aft_m + length_m),
            (self.floor_m, self.floor_m + self.height_m),
            side_m=self.side_deck_m,
            nose=self.nose if self.has_bridge and not carries_vehicles(self.r) else 1,
            id="saloon",
            name="saloon",
            front_rake_deg=self.rake_deg,
        )
        return [saloon, *self._on_the_roof(saloon, size[1])] if self.has_bridge else [saloon]

    def _on_the_roof(self, saloon: Deckhouse, rows: int) -> Iterator[Deckhouse]:
        roof, z_m = roof_of(saloon), (saloon.z_m[1], saloon.z_m[1] + self.height_m)
        fore_m = roof.x_m[1] - min(0.3, 0.1 * extent(roof.x_m))
        x_m = (max(fore_m - self.bridge_m, roof.x_m[0]), fore_m)
        widest_m = max(0.55 * saloon.width_m, 2.4)
        yield shape_house(
            roof, x_m, z_m, side_m=0.1, widest_m=widest_m, nose=0.75,
            id="wheelhouse", name="wheelhouse", use="wheelhouse", front_rake_deg=WHEELHOUSE_RAKE_DEG,
        )  # fmt: skip
        if self.cabins_m and x_m[0] - self.cabins_m >= roof.x_m[0]:
            x_m, widest_m = (x_m[0] - self.cabins_m, x_m[0]), 2 * CABIN_M[1] + 1
            yield shape_house(roof, x_m, z_m, side_m=0.1, widest_m=widest_m, id="crew", name="crew's house", use="crew")
        if rows:
            # On a river monohull an awning is lighter than a second saloon, and catches less wind.
            enclosed = self.lines.hulls == 2 or self.r.service_area not in (None, "inland")
            x_m, name = (x_m[0] - self.length_m(rows, 0), x_m[0]), "upper saloon" if enclosed else "awning"
            side_m = 0.06 * saloon.width_m * enclosed
            yield shape_house(roof, x_m, z_m, side_m=side_m, id="upper", name=name, enclosed=enclosed)

    @remembered(256)
    def shortage(self, houses: Sequence[Deckhouse]) -> Shortage:
        r, rooms = self.r, lay_out(self.lines, self.r, houses)
        laid = [each for room in rooms for each in room.laid]
        wanted = {"wheelchair": r.wheelchair_places, "toilet": r.toilets}
        fittings = sum(
            max(seating.one_a_hundred(stated, r.passengers) - sum(each.kind == kind for each in laid), 0)
            for kind, stated in wanted.items()
        )
        fittings += not self.has_bridge and not any(each.kind == "wheelhouse" for each in laid)
        stairs = sum(room.upper and not room.has_stairs for room in rooms)
        lacking = r.passengers - sum(map(seating.places, laid))
        # A catamaran hardly lists, so it need not be lengthened for balance alone.
        allowed = (self.lines.hulls == 2) * CATAMARAN_OFF_CENTRE * self.lines.mesh.extents[1] * r.passengers
        spare = seats_to_balance(rooms, self.lines.mesh.middle[1], allowed)
        return Shortage(stairs, max(lacking, 0), fittings, max(lacking + spare, 0))

    def _smallest(self, accepted: Shortage) -> tuple[tuple[int, int], Shortage]:
        """Upwards from the fewest rows that could do, each time by as many as are lacking; else the largest."""
        deck = deck_edge(self.lines)
        across = max(banks_of(deck.between(deck.stretch(grown(deck.y_m, -0.05))), self.r, 1).count, 1)
        rows = (self.r.passengers * (1 - self.r.open_share - self.r.standing_share) - accepted.places) / across
        while True:
            size = self.sizes[min(bisect_left(self.sizes, rows, key=sum), len(self.sizes) - 1)]
            found = self.shortage(self.houses(size))
            if size == self.sizes[-1] or all(map(operator.le, found, accepted)):
                return size, found
            rows = sum(size) + max((found.to_balance - accepted.to_balance) / across, 1)

    @cached_property
    def fitted(self) -> tuple[tuple[int, int], Shortage]:
        """The smallest size that lacks nothing, or else no more than the largest does."""
        size, found = self._smallest(NOTHING)
        return self._smallest(found) if found.fittings and not found.places else (size, found)

    def will_do(self, houses: Sequence[Deckhouse]) -> bool:
        sees = self.has_bridge or self.sees_ahead(houses[0].x_m[1] - HELM_M[0])
        return sees and all(map(operator.le, self.shortage(houses)[:3], self.fitted[1]))

    def travel(self, way: int) -> float:
        """How much of the way aft (-1) or forward it can go before it loses seats that it needs, or the view ahead."""
        shares = (1, 0.8, 0.6, 0.4, 0.2)
        return next((share for share in shares if self.will_do(self.houses(self.fitted[0], way * share))), 0)


def _room_m(lines: Strips, r: ArrangementRequest, ends: Span, least_share: float = LEAST_SHARES[0]) -> Span:
    """Clear of the mooring decks, of a forecastle, of a bow too fine to sit in, and of the cargo."""
    deck, level = deck_edge(lines), level_stretch(lines)
    wide = deck.stretch(around(lines.mesh.middle[1], 0.45 * lines.mesh.extents[1]))
    aft_m = max(lines.at(ends[0]), lines.aft_m + 0.6, level[0], wide[0])
    fore_m = max(min(lines.at(ends[1]), level[1], wide[1]), aft_m + 0.1)
    if carries_vehicles(r):
        return aft_m, max(fore_m - wanted_length_m(lines, r), aft_m + least_share * (fore_m - aft_m))
    cargo_m, behind = min(wanted_length_m(lines, r), (fore_m - aft_m) / 2), aft_share(lines, r)
    return aft_m + behind * cargo_m, fore_m - (1 - behind) * cargo_m


def _sunk_floor_m(lines: Strips, r: ArrangementRequest) -> float:
    """Low on a narrow monohull, which a cabin on deck would make top-heavy, and low enough for the air draft."""
    depth_m, beam_m = lines.deck_m - lines.base_m, float(lines.mesh.extents[1])
    if r.sunken_m is not None:
        return lines.deck_m - r.sunken_m
    if lines.hulls == 2:
        return lines.deck_m
    sunk_m = min(SUNKEN_M, 0.45 * depth_m) * float(np.interp(beam_m, SUNKEN_BEAMS_M, (1, 0)))
    helm_m = lines.at(0.45)
    sunk_m = min(sunk_m, lines.deck_m + EYE_M - eye_needed_m(lines, helm_m, hull_ahead(lines, [])))
    if r.highest_m is not None:
        sunk_m = max(sunk_m, min(lines.deck_m + LOWEST_M - r.highest_m, 0.7 * depth_m, 1.3))
    return lines.deck_m - math.ceil(max(sunk_m, 0) * 1000 - SLACK_M) / 1000


@remembered(32)
def _scheme(lines: Strips, r: ArrangementRequest, room_m: Span, floor_m: float, decks: int, nose: float) -> Scheme:
    return Scheme(lines, r, room_m, floor_m, decks, nose)


def _schemes(lines: Strips, r: ArrangementRequest) -> Iterator[Scheme]:
    """In the order that a yard would try them. The engines decide only which there are."""
    bare = r.model_copy(update={"shift": 0.0, "engines": []})

    def scheme(room_m: Span, floor_m: float, decks: int, nose: float = NOSE) -> Scheme:
        return _scheme(lines, bare, room_m, floor_m, decks, nose)

    room_m, sunk_m, decks = _room_m(lines, r, ENDS), _sunk_floor_m(lines, r), r.passenger_decks or 1
    highest_m = math.inf if r.highest_m is None else r.highest_m
    in_the_way = [each for each in r.engines if each.z_m[1] + OVER_ENGINES_M > sunk_m and each.x_m[1] > room_m[0]]
    tops_m = [each.z_m[1] + OVER_ENGINES_M for each in in_the_way]
    floor_m = max([sunk_m, *(min(top_m, lines.deck_m) for top_m in tops_m)])
    too_high = r.sunken_m is not None or floor_m + LOWEST_M > highest_m or floor_m > sunk_m + 0.15
    if in_the_way and (too_high or max(tops_m) > lines.deck_m + OVER_ENGINES_M):
        aft_m = max(each.x_m[1] for each in in_the_way) + BEFORE_ENGINES_M
        if room_m[1] - aft_m > 2:
            yield scheme((aft_m, room_m[1]), sunk_m, decks)
    floor_m = floor_m if r.sunken_m is None else sunk_m
    yield scheme(room_m, floor_m, decks)
    if not carries_vehicles(r):
        yield scheme(_room_m(lines, r, FULL_ENDS), floor_m, decks, nose=1)
    stiff = lines.mesh.extents[1] >= TWO_DECKS_BEAM_M and lines.length_m >= TWO_DECKS_LENGTH_M
    if r.passenger_decks is None and stiff and highest_m - floor_m >= 2 * LOWEST_M:
        yield scheme(room_m, floor_m, 2)
        yield scheme(_room_m(lines, r, FULL_ENDS), floor_m, decks := 2, nose=1)
    if carries_vehicles(r) and r.vehicles is None:  # fewer and heavier ones
        yield from (scheme(_room_m(lines, r, ENDS, share), floor_m, decks) for share in LEAST_SHARES[1:])
    if r.sunken_m is None and floor_m < lines.deck_m <= highest_m - LOWEST_M:  # the hull is wider at its deck
        yield scheme(_room_m(lines, r, FULL_ENDS), lines.deck_m, r.passenger_decks or 1, nose=1)


def _best_scheme(lines: Strips, r: ArrangementRequest) -> Scheme:
    tried = []
    for scheme in _schemes(lines, r):
        if scheme.fitted[1][:3] == NOTHING[:3]:
            return scheme
        tried.append(scheme)
    return min(tried, key=lambda scheme: scheme.fitted[1][:3])


def passenger_houses(lines: Strips, r: ArrangementRequest) -> list[Deckhouse]:
    """The size is settled before the shift, so that shifting moves them and does no more."""
    scheme = _best_scheme(lines, r)
    size = scheme.fitted[0]
    if not r.shift or is_parted(lines, r):  # then the cargo moves, and would only make way for them
        return scheme.houses(size)
    shift = r.shift * scheme.travel(1 if r.shift > 0 else -1)
    options = (scheme.houses(size, share * shift) for share in (1, 0.95, 0.9, 0.8, 0.6, 0.3))
    return next(filter(scheme.will_do, options), None) or scheme.houses(size)
