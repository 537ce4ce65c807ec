"""Ways out: a path over clear floor from every place to the open main deck, and enough doors and stairs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage

from carena.arrays import Floats, Integers
from carena.checks import arrangement as asks
from carena.models.findings import Check, Clause, at_least, at_most
from carena.models.layout import Deckhouse, Fixture
from carena.models.structure.arrangement import ArrangementRequest
from carena_structure.arrangement.decks.floors import (
    STEP_M,
    WALKWAYS,
    Floor,
    Patch,
    Rectangle,
    Span,
    approach,
    around,
    extent,
    floor_of,
    grown,
    hosts,
    house_around,
    meets,
    overlaps,
    stands_at,
)
from carena_structure.arrangement.decks.seating_rules import places, worst

ESCAPE = Clause(rule="ES-TRIN 19.06", clause="exits and stairs", unverified=True)
TWO_EXITS_FROM, TWO_STAIRS_ABOVE = 30, 80  # people
WIDTH_FOR_EACH_M, ONLY_STAIR_M = 0.01, 1.0
HALF_BODY_M, REACH_M, PROBE_M = 0.28, 0.4, 0.45
WALKED_ON = (*WALKWAYS, "door", "standing", "spare", "working_deck")
Node = tuple[int, int]  # an area, and a connected piece of its clear floor
SAFE: Node = (-1, 0)


def least_exits(people: int) -> int:
    return 1 + (people >= TWO_EXITS_FROM)


def least_stairs(people: int) -> int:
    return 1 + (people > TWO_STAIRS_ABOVE)


def least_width_m(people: int, one_m: float) -> float:
    """Of all the doors, or all the stairs, together."""
    return round(max(WIDTH_FOR_EACH_M * people, one_m), 6)


def _inside(floor: Floor, x_m: Floats, y_m: Floats, margin_m: float) -> Floats:
    starboard_m, port_m = floor.edges(x_m)
    along = (x_m > floor.x_m[0] + margin_m) & (x_m < floor.x_m[1] - margin_m)
    return np.asarray(along[:, None] & (y_m > starboard_m[:, None] + margin_m) & (y_m < port_m[:, None] - margin_m))


@dataclass(frozen=True, eq=False)
class Area:
    """An enclosed saloon, or the open deck of one level."""

    index: int
    floors: Sequence[Floor]
    house: Deckhouse | None
    upper: bool
    obstacles: Sequence[Rectangle]
    walls: Sequence[Floor]  # of the houses that stand in it

    @property
    def z_m(self) -> float:
        return self.floors[0].z_m

    @cached_property
    def grid(self) -> tuple[Floats, Floats, Integers]:
        """Cut along every edge that a body's centre can come to, with each connected piece numbered."""
        boxes = np.reshape([(each.x_m, each.y_m) for each in (*self.obstacles, *self.walls)], (-1, 2, 2))
        bounds = np.array([(each.x_m, each.y_m) for each in self.floors])
        boxes, lines = boxes + np.array([-HALF_BODY_M, HALF_BODY_M]), []
        for axis in (0, 1):
            low, high = bounds[:, axis].min(), bounds[:, axis].max()
            even = np.linspace(low, high, min(int((high - low) / 0.25 + 1e-4), 200) + 2)
            edges = [*even, *boxes[:, axis].ravel(), *(bounds[:, axis] + (HALF_BODY_M, -HALF_BODY_M)).ravel()]
            lines.append(np.unique(np.round(edges, 6)))
        x_m, y_m = ((each[:-1] + each[1:]) / 2 for each in lines)
        clear = np.any([_inside(floor, x_m, y_m, HALF_BODY_M * bool(self.house)) for floor in self.floors], axis=0)
        for wall in self.walls:
            clear &= np.logical_not(_inside(wall, x_m, y_m, -HALF_BODY_M))
        for x_span, y_span in boxes[: len(self.obstacles)]:
            clear[slice(*x_m.searchsorted(x_span)), slice(*y_m.searchsorted(y_span))] = False
        return lines[0], lines[1], ndimage.label(clear)[0]

    def pieces(self, x_m: Span, y_m: Span) -> set[Node]:
        """Those that reach into a rectangle. All of the open main deck is safe."""
        *lines, labels = self.grid
        window = [
            slice(max(int(line.searchsorted(low, "right")) - 1, 0), int(line.searchsorted(high)))
            for line, (low, high) in zip(lines, (x_m, y_m), strict=True)
        ]
        found = set(labels[*window].ravel().tolist()) - {0}
        return {(self.index, label) if self.house or self.upper else SAFE for label in found}


@dataclass(frozen=True, eq=False)
class Ways:
    houses: Sequence[Deckhouse]
    main_deck: Floor
    upper_decks: Sequence[Floor]
    spaces: Sequence[Patch]
    fixtures: Sequence[Fixture]

    @cached_property
    def stairs(self) -> dict[Patch, float]:
        """Each with the level that it rises to: the next floor that it touches."""
        floors = [*self.upper_decks, *(floor_of(house) for house in self.houses if house.use == "passengers")]
        found = {}
        for stair in (each for each in self.spaces if each.kind == "stairs"):
            reach = stair._replace(x_m=grown(stair.x_m, 0.1), y_m=grown(stair.y_m, 0.1))
            above = (each.z_m for each in floors if each.z_m > stair.floor_m + 1.5 and each.touches(reach))
            found[stair] = min(above, default=stair.floor_m)
        return found

    def _area(self, index: int, floors: Sequence[Floor], house: Deckhouse | None, upper: bool) -> Area:
        z_m = floors[0].z_m
        steps = {stair for stair, top_m in self.stairs.items() if top_m == stair.floor_m}  # as into a sunken saloon
        obstacles: list[Rectangle] = [
            each
            for each in self.spaces
            if each.kind not in WALKED_ON and each not in steps and abs(each.floor_m - z_m) < 1.5
        ]
        obstacles += [
            stair for stair, top_m in self.stairs.items() if stair not in steps and abs(top_m - z_m) <= STEP_M
        ]
        obstacles += [each for each in self.fixtures if each.kind != "ramp" and meets(each.z_m, (z_m, z_m + 1.5))]
        others = (each for each in self.houses if each.enclosed and stands_at(each, z_m))
        walls = [floor_of(each) for each in others if not house or each.use != "passengers"]
        return Area(index, floors, house, upper, obstacles, walls)

    @cached_property
    def areas(self) -> list[Area]:
        """The open main deck first."""
        found: list[tuple[Sequence[Floor], Deckhouse | None, bool]] = [([self.main_deck], None, False)]
        for z_m in sorted({deck.z_m for deck in self.upper_decks}):
            found.append(([deck for deck in self.upper_decks if deck.z_m == z_m], None, True))
        for house in (each for each in self.houses if each.enclosed and each.use == "passengers"):
            found.append(([floor_of(house)], house, bool(hosts(house, house.z_m[0], self.houses))))
        return [self._area(index, *each) for index, each in enumerate(found)]

    def area_of(self, patch: Patch) -> Area | None:
        """None in a house that is not the passengers', or in the air."""
        if house := house_around(patch, self.houses):
            return next((area for area in self.areas if area.house is house), None)
        level = (
            area for area in self.areas if area.upper and not area.house and abs(area.z_m - patch.floor_m) <= STEP_M
        )
        on_roof = hosts(patch, patch.floor_m, self.houses) or patch.floor_m > self.main_deck.z_m + 1.5
        return next(level, None if on_roof else self.areas[0])

    def _sides(self, door: Patch) -> list[Patch]:
        way = approach(door, PROBE_M)
        if way.x_m != door.x_m:
            return [door._replace(x_m=around(x_m, 0.1)) for x_m in way.x_m]
        return [door._replace(y_m=around(y_m, 0.1)) for y_m in way.y_m]

    def _beside(self, area: Area | None, patch: Patch) -> set[Node]:
        if area is self.areas[0]:
            return {SAFE}
        return area.pieces(patch.x_m, patch.y_m) if area else set()

    @cached_property
    def passages(self) -> list[tuple[Patch, list[Area], set[Node]]]:
        """Each door and stair that leads somewhere, with the areas and the pieces of floor that it joins."""
        found = []
        for door in (each for each in self.spaces if each.kind == "door"):
            sides = self._sides(door)
            areas = [self.area_of(side) for side in sides]
            ends = [self._beside(area, approach(door, PROBE_M)) for area in areas]
            for side, end in zip(sides, ends, strict=True):
                tops = [stair for stair, top_m in self.stairs.items() if abs(top_m - door.floor_m) <= STEP_M]
                end.update(*(self._foot(stair) for stair in tops if overlaps(stair, side)))
            if areas[0] is not areas[1] and all(ends):
                found.append((door, [area for area in areas if area], ends[0] | ends[1]))
        for stair, top_m in self.stairs.items():
            above = self.area_of(stair._replace(floor_m=top_m)) if top_m > stair.floor_m else None
            if above and (foot := self._foot(stair)) and (head := self._ends(above, stair)):
                found.append((stair, [above], foot | head))
        return found

    def _ends(self, area: Area | None, stair: Patch) -> set[Node]:
        if extent(stair.x_m) >= extent(stair.y_m):
            return self._beside(area, stair._replace(x_m=grown(stair.x_m, REACH_M)))
        return self._beside(area, stair._replace(y_m=grown(stair.y_m, REACH_M)))

    def _foot(self, stair: Patch) -> set[Node]:
        return self._ends(self.area_of(stair), stair)

    @cached_property
    def safe(self) -> set[Node]:
        reached = {SAFE}
        for _ in self.passages:
            reached = reached.union(*(nodes for _, _, nodes in self.passages if nodes & reached))
        return reached

    def trapped(self, space: Patch) -> int:
        """Places with no way out. A row is left by its ends, and a front row also forwards."""
        if (area := self.area_of(space)) is None:
            return places(space)
        if space.kind != "seats":
            return places(space) * (not self.safe & area.pieces(grown(space.x_m, REACH_M), grown(space.y_m, REACH_M)))
        row_m, ends_m = (space.x_m[1] - space.x_m[0]) / space.rows, grown(space.y_m, REACH_M)
        rows = [grown((space.x_m[0] + i * row_m, space.x_m[0] + (i + 1) * row_m), -0.02) for i in range(space.rows)]
        rows[-1] = (rows[-1][0], rows[-1][1] + REACH_M)
        return space.across * sum(not self.safe & area.pieces(x_m, ends_m) for x_m in rows)


def _width_m(passage: Patch) -> float:
    sizes = extent(passage.x_m), extent(passage.y_m)
    return max(sizes) if passage.kind == "door" else min(sizes)


def checks(r: ArrangementRequest, ways: Ways) -> Iterator[Check]:
    held = [each for each in ways.spaces if places(each)]
    if not (held and r.passengers):
        return
    yield at_most(asks.TRAPPED, sum(map(ways.trapped, held)), 0, unit="", clause=ESCAPE)
    where, found = [ways.area_of(each) for each in held], []
    usable = [(passage, areas) for passage, areas, nodes in ways.passages if nodes & ways.safe]
    for area in (each for each in ways.areas if each.house and not each.upper):
        people = sum(places(each) for each, own in zip(held, where, strict=True) if own is area)
        if any(ways.area_of(stair) is area and top_m > stair.floor_m for stair, top_m in ways.stairs.items()):
            people += sum(
                places(each) for each in held if each.floor_m > area.z_m + 1.5 and overlaps(each, area.floors[0])
            )
        if people := min(people, r.passengers):
            doors = [_width_m(each) for each, areas in usable if each.kind == "door" and area in areas]
            needed_m = least_width_m(people, r.door_width_m)
            found.append(at_least(asks.EXITS, len(doors), least_exits(people), unit="", clause=ESCAPE))
            found.append(at_least(asks.EXIT_WIDTH, round(sum(doors), 6), needed_m, unit="m", clause=ESCAPE))
    for z_m in sorted({area.z_m for area in ways.areas if area.upper}):
        if people := min(sum(places(each) for each in held if each.floor_m >= z_m - STEP_M), r.passengers):
            stairs = [
                _width_m(each)
                for each, top_m in ways.stairs.items()
                if abs(top_m - z_m) <= STEP_M < top_m - each.floor_m
            ]
            needed_m = least_width_m(people, ONLY_STAIR_M)
            found.append(at_least(asks.STAIRS, len(stairs), least_stairs(people), unit="", clause=ESCAPE))
            found.append(at_least(asks.STAIR_WIDTH, round(sum(stairs), 6), needed_m, unit="m", clause=ESCAPE))
    for key in dict.fromkeys(check.key for check in found):
        yield worst([check for check in found if check.key == key])
