"""Outfit, measured from the layout. The unit masses are in `data/outfit.csv` and `data/outfit_by_size.csv`."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from pydantic import BaseModel, field_validator

from carena.datafiles import data_rows
from carena.geometry.convex import planes_of
from carena.models.bom import Commodity, Unit
from carena.models.compartments import Compartment
from carena.models.layout import Deck, Deckhouse, Fixture
from carena.models.structure.arrangement import ArrangementResult, SafetyItem, Space
from carena.models.weights import WeightGroup
from carena_structure.hull_strips import Strips
from carena_structure.scantlings.house_faces import WINDOW_SHARE, house_faces
from carena_structure.scantlings.houses import STEP_M
from carena_structure.weights.parts import Part, Place, buy_part

COUNTED: dict[str, Unit] = {"each": "each", "m2": "m2", "m": "m"}  # the rest is bought by its mass
WINDOW_DROP_M = 0.6  # of the windows' centre, below the roof
EDGE_POINTS = (np.arange(20) + 0.5) / 20  # at which a deck's edge is tried for a wall


class UnitMass(BaseModel):
    name: str
    group: WeightGroup
    commodity: Commodity
    per: str
    unit_kg: float
    centre_m: float

    @field_validator("centre_m", mode="before")
    @classmethod
    def _blank_is_nil(cls, value: str) -> str:
        return value or "0"


class BySize(BaseModel):
    name: str
    group: WeightGroup
    commodity: Commodity
    factor_kg: float
    power: float
    length_share: float
    depth_share: float


class Amount(NamedTuple):
    """So much of a unit mass's measure, at a place."""

    amount: float
    place: Place
    x_m: tuple[float, float]


@cache
def _unit_masses() -> dict[str, UnitMass]:
    return {row["key"]: UnitMass.model_validate(row) for row in data_rows("carena_structure", "outfit.csv")}


@cache
def _by_size() -> list[BySize]:
    return [BySize.model_validate(row) for row in data_rows("carena_structure", "outfit_by_size.csv")]


def _weigh(key: str, amounts: Sequence[Amount]) -> Iterator[Part]:
    """One line of the weight list, or none if there is nothing."""
    row, total = _unit_masses()[key], sum(each.amount for each in amounts)
    if total > 0:
        x_m, y_m, z_m = (sum(each.amount * each.place[axis] for each in amounts) / total for axis in range(3))
        yield buy_part(
            row.name,
            row.group,
            row.commodity,
            total * row.unit_kg,
            (x_m, y_m, z_m),
            count=total if row.per in COUNTED else None,
            unit=COUNTED.get(row.per, "kg"),
            length_m=max(each.x_m[1] for each in amounts) - min(each.x_m[0] for each in amounts),
        )


def _of_hull(lines: Strips) -> Iterator[Part]:
    depth_m = lines.deck_m - lines.base_m
    cubic_m3 = lines.length_m * lines.hulls * lines.hull_beam_m * depth_m
    for row in _by_size():
        place = (lines.at(row.length_share), lines.mesh.middle[1], lines.base_m + row.depth_share * depth_m)
        mass_kg = row.factor_kg * cubic_m3**row.power
        yield buy_part(row.name, row.group, row.commodity, mass_kg, place, length_m=lines.length_m)


def _in_space(lines: Strips, space: Space, row: UnitMass) -> Amount:
    (aft_m, fore_m), (starboard_m, port_m) = space.x_m, space.y_m
    floor_m = lines.deck_m if space.floor_m is None else space.floor_m
    amount = space.rows * space.across if row.per == "each" else (fore_m - aft_m) * (port_m - starboard_m)
    return Amount(amount, ((aft_m + fore_m) / 2, (starboard_m + port_m) / 2, floor_m + row.centre_m), space.x_m)


def _of_spaces(lines: Strips, spaces: Sequence[Space]) -> Iterator[Part]:
    for kind, row in _unit_masses().items():
        yield from _weigh(kind, [_in_space(lines, each, row) for each in spaces if each.kind == kind])


def _of_fixture(fixture: Fixture, per: str) -> Amount:
    length_m, width_m, height_m = fixture.length_m, fixture.width_m, fixture.z_m[1] - fixture.z_m[0]
    measures = {
        "each": 1,
        "height_m": height_m,
        "walls_m2": 2 * (length_m + width_m) * height_m,
        "face_m2": width_m * max(length_m, height_m),  # a ramp may be shown raised
        "box_m3": length_m * width_m * height_m,
    }
    return Amount(measures[per], fixture.middle, fixture.x_m)


def _of_houses(lines: Strips, houses: Sequence[Deckhouse]) -> Iterator[Part]:
    for faces in (each for each in house_faces(lines, houses) if each.house.enclosed):
        x_m, sill_m = faces.house.x_m, faces.house.z_m[1] - WINDOW_DROP_M
        walls, levels = (
            [each for each in pair if each.polygons] for pair in ((faces.front, faces.sides), (faces.floor, faces.roof))
        )
        glass = [Amount(WINDOW_SHARE * w.area_m2, (*w.centre[:2], max(sill_m, w.centre[2])), x_m) for w in walls]
        lined = [Amount((1 - WINDOW_SHARE) * wall.area_m2, wall.centre, x_m) for wall in walls]
        yield from _weigh("windows", glass)
        yield from _weigh("lining", [*lined, *(Amount(each.area_m2, each.centre, x_m) for each in levels)])


def _open_edges(deck: Deck, houses: Sequence[Deckhouse]) -> Iterator[Amount]:
    """Where no enclosed house stands at the edge of an upper deck."""
    corners = np.array([(x_m, y_m, deck.level_m + _unit_masses()["rails"].centre_m) for x_m, y_m in deck.outline_m])
    edges = np.roll(corners, -1, axis=0) - corners
    points = (corners[:, None] + EDGE_POINTS[:, None] * edges[:, None]).reshape(-1, 3)
    lengths_m = np.repeat(np.linalg.norm(edges, axis=1), len(EDGE_POINTS)) / len(EDGE_POINTS)
    for planes in (planes_of(house) for house in houses if house.enclosed and house.z_m[1] > deck.level_m + STEP_M):
        lengths_m = lengths_m * (points @ planes[:, :3].T - planes[:, 3] > STEP_M).any(axis=1)
    if total_m := float(lengths_m.sum()):
        x_m, y_m, z_m = lengths_m @ points / total_m
        yield Amount(total_m, (x_m, y_m, z_m), (corners[:, 0].min(), corners[:, 0].max()))


def _lifesaving(lines: Strips, deck: ArrangementResult, safety: Sequence[SafetyItem]) -> Iterator[Part]:
    """Liferafts lie where the layout stows them, and the rest is among the passengers."""
    rafts = [_of_fixture(each, "each") for each in deck.fixtures if each.kind == "liferaft"]
    stowed, listed = list(_weigh("liferaft", rafts)), [item for item in safety if item.code.startswith("LIFERAFT")]
    inside = (deck.passenger_centre.x_m, lines.mesh.middle[1], deck.passenger_centre.z_m)
    for item in safety:
        place, mass_kg = stowed[0].place if stowed and item in listed else inside, item.count * item.unit_mass_kg
        yield buy_part(item.name, "safety", "safety", mass_kg, place, count=item.count, length_m=lines.length_m / 2)
    yield from () if listed else stowed


def fittings(lines: Strips, deck: ArrangementResult, safety: Sequence[SafetyItem]) -> Iterator[Part]:
    yield from _of_hull(lines)
    yield from _of_spaces(lines, deck.spaces)
    for fixture in deck.fixtures:
        if fixture.kind != "liferaft" and (row := _unit_masses().get(fixture.kind)):
            yield from _weigh(fixture.kind, [_of_fixture(fixture, row.per)])
    yield from _of_houses(lines, deck.deckhouses)
    upper = [each for each in deck.decks if each.house_id is not None]
    yield from _weigh("rails", [edge for each in upper for edge in _open_edges(each, deck.deckhouses)])
    yield from _lifesaving(lines, deck, safety)


def buoyancy_foam(compartments: Sequence[Compartment]) -> Iterator[Part]:
    for each in (each for each in compartments if each.foam):
        x_m = (min(box.x_m[0] for box in each.boxes), max(box.x_m[1] for box in each.boxes))
        yield from _weigh("foam", [Amount(each.volume_m3, each.centre_m, x_m)])
