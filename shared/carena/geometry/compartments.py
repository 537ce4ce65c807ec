"""Divides the watertight envelope into compartments that fill it and never overlap."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import count, pairwise, product
from typing import Any

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.geometry.boxes import Bounds, around, bounds_of, box_of, disjoint, hull_in, less, shared, solid_in, spans_of
from carena.geometry.clipping import inside
from carena.geometry.convex import volume_m3, volume_moments
from carena.geometry.envelope import Envelope, is_twin_hulled
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import station
from carena.geometry.tank_spaces import nest_tanks, tank_boxes
from carena.models.base import Region
from carena.models.compartments import Compartment, Room, Subdivision
from carena.models.layout import Deckhouse, Tank

FOAM_PERMEABILITY = 0.05  # what the foam weighs and soaks up; Carena's own figure
SUNKEN_M = 0.1  # a floor this far under the deck makes a room in the hull
NOTHING = 1e-9  # of the hull's volume
Cell = tuple[int, int, int]


@dataclass(frozen=True)
class Sheet:
    """A watertight plane across one axis, between limits on the other two."""

    axis: int
    spans: tuple[Bounds, Bounds, Bounds]

    @property
    def level_m(self) -> float:
        return self.spans[self.axis][0]

    def covers(self, axis: int, point: Sequence[float]) -> bool:
        return axis == self.axis and all(
            a - 1e-9 <= at <= b + 1e-9 for at, (a, b) in zip(point, self.spans, strict=True)
        )


@dataclass(frozen=True)
class Division:
    """All that divides an envelope."""

    bulkheads_x_m: Sequence[float]
    subdivision: Subdivision = field(default_factory=Subdivision)
    tanks: Sequence[Tank] = ()
    houses: Sequence[Deckhouse] = ()
    engine_room_x_m: Bounds | None = None

    def walls_m(self, mesh: Mesh) -> list[float]:
        """With the hull's ends."""
        if any(not mesh.low[0] < x_m < mesh.high[0] for x_m in self.bulkheads_x_m):
            raise InputError(
                f"A bulkhead lies outside the hull, which runs from x = {mesh.low[0]:g} to {mesh.high[0]:g} m."
            )
        return [float(mesh.low[0]), *sorted(set(self.bulkheads_x_m)), float(mesh.high[0])]

    def sheets(self, mesh: Mesh) -> list[Sheet]:
        x_m, y_m, z_m = spans_of(bounds_of(mesh))
        flats, walls = self.subdivision.flats or (), self.subdivision.longitudinal_bulkheads
        return [
            *(Sheet(2, (each.x_m or x_m, each.y_m or y_m, (each.z_m, each.z_m))) for each in flats),
            *(Sheet(1, (each.x_m or x_m, (each.y_m, each.y_m), each.z_m or z_m)) for each in walls),
        ]


@lru_cache(maxsize=256)
def deck_level_m(mesh: Mesh, x_m: float) -> float:
    """The top of the hull at a station."""
    return float(station(mesh, x_m)[:, :, 1].max(initial=mesh.low[2]))


@lru_cache(maxsize=16)
def _main_deck_m(mesh: Mesh) -> float:
    return min(deck_level_m(mesh, x_m) for x_m in mesh.middle[0] + np.linspace(-0.25, 0.25, 5) * mesh.extents[0])


def sunken_rooms(mesh: Mesh, houses: Sequence[Deckhouse]) -> list[Room]:
    """A house whose floor is under the main deck is a room out to the shell, or a well where it has no walls."""
    return [
        Room(
            name=house.name,
            use="accommodation" if house.enclosed else "well",
            x_m=house.x_m,
            y_m=bounds_of(mesh).y_m if house.enclosed else house.y_m,
            z_m=(house.z_m[0], float(mesh.high[2])),
        )
        for house in sorted(houses, key=lambda each: (each.z_m, each.x_m, each.y_m))
        if house.z_m[0] < _main_deck_m(mesh) - SUNKEN_M
    ]


def _closed_spaces(hull: Floats, bay: Region, sheets: Sequence[Sheet], least_m3: float) -> list[list[Region]]:
    """The bay's cells between all the sheets' limits, gathered where water can pass from one to the next."""
    cuts = [
        sorted({low, high, *(at for sheet in sheets for at in sheet.spans[axis] if low + 1e-9 < at < high - 1e-9)})
        for axis, (low, high) in enumerate(spans_of(bay))
    ]
    if sum(map(len, cuts)) == 6:
        return [[bay]]
    cells: dict[Cell, Region] = {
        (i, j, k): box_of((x_m, y_m, z_m))
        for (i, x_m), (j, y_m), (k, z_m) in product(*(enumerate(pairwise(each)) for each in cuts))
    }
    cells = {cell: box for cell, box in cells.items() if volume_m3(inside(hull, box)) > least_m3}
    spaces = []
    while cells:
        gathered = [cells.popitem()]
        for cell, box in gathered:
            for axis, step in product(range(3), (0, 1)):
                beyond: Any = tuple(at + (2 * step - 1) * (index == axis) for index, at in enumerate(cell))
                face = [spans_of(box)[axis][step] if index == axis else at for index, at in enumerate(box.middle)]
                if beyond in cells and not any(sheet.covers(axis, face) for sheet in sheets):
                    gathered.append((beyond, cells.pop(beyond)))
        spaces.append([box for _, box in sorted(gathered, key=lambda each: each[0])])
    return sorted(spaces, key=lambda boxes: (boxes[0].z_m[0], -around(boxes).middle[1], boxes[0].x_m[0]))


def _compartment(moments: Floats, boxes: list[Region], least_m3: float, **fields: Any) -> Iterator[Compartment]:
    if moments[0] > least_m3:
        x_m, y_m, z_m = (moments[1:] / moments[0]).tolist()
        yield Compartment(boxes=boxes, volume_m3=float(moments[0]), centre_m=(x_m, y_m, z_m), **fields)


@dataclass(frozen=True, eq=False)
class _Space:
    """A closed part of a bay, before any tank or room is cut out of it."""

    boxes: list[Region]
    moments: Floats
    is_double_bottom: bool


@lru_cache(maxsize=384)
def _spaces_of(mesh: Mesh, spans: tuple[Bounds, ...], sheets: tuple[Sheet, ...]) -> list[_Space]:
    hull, (keel_m, top_m), spaces = inside(mesh.triangles, bay := box_of(spans)), spans[2], []
    for boxes in _closed_spaces(hull, bay, sheets, NOTHING * mesh.volume_m3):
        (low_m, high_m), solid = around(boxes).z_m, hull if boxes == [bay] else solid_in(hull, boxes)
        spaces.append(_Space(boxes, volume_moments(solid), low_m == keel_m and high_m < top_m))
    return spaces


def _without(mesh: Mesh, space: _Space, cut_out: Sequence[Region]) -> tuple[list[Region], Floats]:
    if not (holes := [hole for box in space.boxes for each in cut_out if (hole := shared(box, each))]):
        return space.boxes, space.moments
    lost = sum(volume_moments(hull_in(mesh, (piece,))) for _, piece in disjoint(holes))
    return less(space.boxes, cut_out), space.moments - lost


@dataclass(frozen=True)
class _Bay:
    """One hull between two bulkheads, with what reaches into it."""

    spans: tuple[Bounds, ...]
    sheets: tuple[Sheet, ...]
    cut_out: tuple[tuple[Bounds, ...], ...]
    number: int
    side: str
    has_engines: bool
    is_fore_peak: bool


@lru_cache(maxsize=384)
def _compartments_of(mesh: Mesh, bay: _Bay) -> tuple[Compartment, ...]:
    cut_out, found = [box_of(spans) for spans in bay.cut_out], list[Compartment]()
    parts = [(space, *_without(mesh, space, cut_out)) for space in _spaces_of(mesh, bay.spans, bay.sheets)]
    parts = [part for part in parts if part[1]]
    largest = max(parts, key=lambda part: part[2][0], default=None)
    for index, part in enumerate(parts):
        (space, boxes, moments), engines = part, part is largest and bay.has_engines
        kind = "double bottom" if space.is_double_bottom else "fore peak" if bay.is_fore_peak else "void"
        letter = (chr(ord("a") + index) if index < 26 else f".{index}") * (len(parts) > 1)
        found += _compartment(
            moments,
            boxes,
            NOTHING * mesh.volume_m3,
            id=f"{bay.number}{bay.side[:1].upper()}{letter}",
            name=f"{bay.side}{'engine room' if engines else kind}",
            use="machinery" if engines else "void",
        )
    return tuple(found)


def _hull_spaces(mesh: Mesh, division: Division, cut_out: Sequence[Region]) -> Iterator[Compartment]:
    """Numbered from aft, with P or S for a catamaran's hull, and a letter where flats or bulkheads part a bay."""
    (_, across, up), middle_m, walls_m = spans_of(bounds_of(mesh)), float(mesh.middle[1]), division.walls_m(mesh)
    hulls = {"": across}
    if is_twin_hulled(mesh):
        hulls = {"port ": (middle_m, across[1]), "starboard ": (across[0], middle_m)}
    room_m, sheets = division.engine_room_x_m, division.sheets(mesh)
    for number, (aft_m, fore_m) in enumerate(pairwise(walls_m), 1):
        own = tuple(each for each in sheets if each.spans[0][0] < fore_m and each.spans[0][1] > aft_m)
        within = tuple(spans_of(each) for each in cut_out if each.x_m[0] < fore_m and each.x_m[1] > aft_m)
        engines = room_m is not None and room_m[0] < (aft_m + fore_m) / 2 < room_m[1]
        for side, y_m in hulls.items():
            bay = _Bay(((aft_m, fore_m), y_m, up), own, within, number, side, engines, 1 < number == len(walls_m) - 1)
            yield from _compartments_of(mesh, bay)


def _cut_outs(mesh: Mesh, cut_out: Sequence[Tank | Room]) -> Iterator[Compartment]:
    """A room gives way to the tanks, and to the rooms before it."""
    numbers = {"T": count(1), "R": count(1)}
    for index, each in enumerate(cut_out):
        own = tank_boxes(each) if isinstance(each, Tank) else less([box_of(spans_of(each))], cut_out[:index])
        boxes = [box for whole in own if (box := shared(whole, bounds_of(mesh)))]
        if isinstance(each, Tank):
            fields: dict[str, Any] = {"id": f"T{next(numbers['T'])}", "use": "tank", "tank_id": each.id}
        else:
            permeability = FOAM_PERMEABILITY if each.foam and each.permeability is None else each.permeability
            fields = {"id": f"R{next(numbers['R'])}", "use": each.use, "permeability": permeability, "foam": each.foam}
        yield from _compartment(
            volume_moments(hull_in(mesh, tuple(boxes))), boxes, NOTHING * mesh.volume_m3, name=each.name, **fields
        )


def divide(envelope: Envelope, division: Division) -> list[Compartment]:
    """The tank T1 is the first of the division's tanks, and so on. Transverse bulkheads run through a bridge deck."""
    mesh, least_m3 = envelope.mesh, NOTHING * envelope.mesh.volume_m3
    cut_out: list[Tank | Room] = [
        *nest_tanks(division.tanks),
        *division.subdivision.compartments,
        *sunken_rooms(mesh, division.houses),
    ]
    found, added = [*_hull_spaces(mesh, division, cut_out), *_cut_outs(mesh, cut_out)], list(envelope.additions)
    if bridge := envelope.bridge:
        solid = added.pop(0)
        for number, x_m in enumerate(pairwise([-1e4, *division.walls_m(mesh)[1:-1], 1e4]), 1):
            if box := shared(bridge, box_of((x_m, bridge.y_m, bridge.z_m))):
                fields = {"id": f"{number}B", "name": "bridge deck", "use": "void", "within": "bridge_deck"}
                found += _compartment(volume_moments(inside(solid, box)), [box], least_m3, **fields)
    for number, (house, solid) in enumerate(zip(envelope.houses, added, strict=True), 1):
        fields = {"id": f"H{number}", "name": house.name, "use": "accommodation", "within": "house"}
        found += _compartment(volume_moments(solid), [box_of(spans_of(house))], least_m3, **fields)
    return found


def solid_of_compartment(envelope: Envelope, compartment: Compartment) -> Floats:
    if compartment.within == "house":
        return envelope.additions[int(compartment.id[1:]) - (envelope.bridge is None)]
    return solid_in(
        envelope.mesh.triangles if compartment.within == "hull" else envelope.additions[0], compartment.boxes
    )
