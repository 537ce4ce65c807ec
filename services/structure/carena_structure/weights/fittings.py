"""Outfit, measured from the layout. The unit masses are in `data/outfit.csv` and `data/outfit_by_size.csv`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from carena.geometry.convex import planes_of
from carena.memo import remembered
from carena.models.base import Region
from carena.models.bom import Unit
from carena.models.layout import Deck, Deckhouse, Fixture, Layout
from carena.models.service import VesselType
from carena.models.structure.arrangement import ArrangementResult, SafetyItem, Space
from carena_structure.hull_strips import Strips
from carena_structure.scantlings.house_faces import WINDOW_SHARE, house_faces
from carena_structure.scantlings.houses import STEP_M
from carena_structure.scantlings.labour import DECK_GEAR_H_PER_KG
from carena_structure.weights.parts import Part, Place, buy_part
from carena_structure.weights.unit_masses import UnitMass, UnitMasses, catalogue

COUNTED: dict[str, Unit] = {"each": "each", "m2": "m2", "m": "m"}  # the rest is bought by its mass
FENDERS = {"tug": "tug_fenders"} | dict.fromkeys(("patrol", "workboat", "fishing"), "work_fenders")
DECK_GEAR = ("winch", "tow_hook", "ramp", "engine_beds", *FENDERS.values())
WINDOW_DROP_M = 0.6  # of the windows' centre, below the roof
ON_BEDS = ("engine", "motor", "gearbox")
EDGE_POINTS = (np.arange(20) + 0.5) / 20  # at which a deck's edge is tried for a wall


class Amount(NamedTuple):
    """So much of a unit mass's measure, at a place."""

    amount: float
    place: Place
    x_m: tuple[float, float]


def _weigh(units: UnitMasses, key: str, amounts: Sequence[Amount]) -> Iterator[Part]:
    """One line of the weight list, or none if there is nothing."""
    row, total = catalogue()[key], sum(each.amount for each in amounts)
    if total > 0:
        x_m, y_m, z_m = (sum(each.amount * each.place[axis] for each in amounts) / total for axis in range(3))
        yield buy_part(
            row.name,
            row.group,
            row.commodity,
            total * units.kg(key),
            (x_m, y_m, z_m),
            count=total if row.per in COUNTED else None,
            unit=COUNTED.get(row.per, "kg"),
            length_m=max(each.x_m[1] for each in amounts) - min(each.x_m[0] for each in amounts),
            hours_per_kg=DECK_GEAR_H_PER_KG if key in DECK_GEAR else None,
        )


def _of_hull(units: UnitMasses, lines: Strips) -> Iterator[Part]:
    depth_m = lines.deck_m - lines.base_m
    cubic_m3 = lines.length_m * lines.hulls * lines.hull_beam_m * depth_m
    for key, row in ((key, row) for key, row in catalogue().items() if row.power):
        place = (lines.at(row.length_share), lines.mesh.middle[1], lines.base_m + row.depth_share * depth_m)
        mass_kg = units.kg(key) * cubic_m3**row.power
        yield buy_part(row.name, row.group, row.commodity, mass_kg, place, length_m=lines.length_m)


def _in_space(lines: Strips, space: Space, row: UnitMass) -> Amount:
    (aft_m, fore_m), (starboard_m, port_m) = space.x_m, space.y_m
    floor_m = lines.deck_m if space.floor_m is None else space.floor_m
    amount = space.rows * space.across if row.per == "each" else (fore_m - aft_m) * (port_m - starboard_m)
    return Amount(amount, ((aft_m + fore_m) / 2, (starboard_m + port_m) / 2, floor_m + row.centre_m), space.x_m)


def _of_spaces(units: UnitMasses, lines: Strips, spaces: Sequence[Space]) -> Iterator[Part]:
    for kind, row in catalogue().items():
        yield from _weigh(units, kind, [_in_space(lines, each, row) for each in spaces if each.kind == kind])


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


def _of_houses(units: UnitMasses, lines: Strips, houses: Sequence[Deckhouse]) -> Iterator[Part]:
    for faces in (each for each in house_faces(lines, houses) if each.house.enclosed):
        x_m, sill_m = faces.house.x_m, faces.house.z_m[1] - WINDOW_DROP_M
        walls, levels = (
            [each for each in pair if each.polygons] for pair in ((faces.front, faces.sides), (faces.floor, faces.roof))
        )
        glass = [Amount(WINDOW_SHARE * w.area_m2, (*w.centre[:2], max(sill_m, w.centre[2])), x_m) for w in walls]
        lined = [Amount((1 - WINDOW_SHARE) * wall.area_m2, wall.centre, x_m) for wall in walls]
        yield from _weigh(units, "windows", glass)
        yield from _weigh(units, "lining", [*lined, *(Amount(each.area_m2, each.centre, x_m) for each in levels)])
        roof = [Amount(faces.roof.area_m2, faces.roof.centre, x_m)] if faces.roof.polygons else []
        yield from _weigh(units, "insulation", [*lined, *roof])
        yield from _weigh(units, "house_ventilation", roof)


def _open_edges(deck: Deck, houses: Sequence[Deckhouse]) -> Iterator[Amount]:
    """Where no enclosed house stands at the edge of an upper deck."""
    corners = np.array([(x_m, y_m, deck.level_m + catalogue()["rails"].centre_m) for x_m, y_m in deck.outline_m])
    edges = np.roll(corners, -1, axis=0) - corners
    points = (corners[:, None] + EDGE_POINTS[:, None] * edges[:, None]).reshape(-1, 3)
    lengths_m = np.repeat(np.linalg.norm(edges, axis=1), len(EDGE_POINTS)) / len(EDGE_POINTS)
    for planes in (planes_of(house) for house in houses if house.enclosed and house.z_m[1] > deck.level_m + STEP_M):
        lengths_m = lengths_m * (points @ planes[:, :3].T - planes[:, 3] > STEP_M).any(axis=1)
    if total_m := float(lengths_m.sum()):
        x_m, y_m, z_m = lengths_m @ points / total_m
        yield Amount(total_m, (x_m, y_m, z_m), (corners[:, 0].min(), corners[:, 0].max()))


def _lifesaving(
    units: UnitMasses, lines: Strips, deck: ArrangementResult, safety: Sequence[SafetyItem]
) -> Iterator[Part]:
    """Liferafts lie where the layout stows them, and the rest is among the passengers."""
    rafts = [_of_fixture(each, "each") for each in deck.fixtures if each.kind == "liferaft"]
    stowed, listed = (
        list(_weigh(units, "liferaft", rafts)),
        [item for item in safety if item.code.startswith("LIFERAFT")],
    )
    inside = (deck.passenger_centre.x_m, lines.mesh.middle[1], deck.passenger_centre.z_m)
    for item in safety:
        place, mass_kg = stowed[0].place if stowed and item in listed else inside, item.count * item.unit_mass_kg
        yield buy_part(item.name, "safety", "safety", mass_kg, place, count=item.count, length_m=lines.length_m / 2)
    yield from () if listed else stowed


def _fenders(units: UnitMasses, lines: Strips, vessel_type: VesselType) -> Iterator[Part]:
    """Along both sides and across the stern."""
    if key := FENDERS.get(vessel_type):
        edge_m = 2 * (lines.length_m + float(lines.half_beam_m.mean()))
        place = (lines.at(0.48), lines.mesh.middle[1], lines.deck_at_m(lines.aft_m, lines.at(1)))
        yield from _weigh(units, key, [Amount(edge_m, place, (lines.aft_m, lines.at(1)))])


def _holds(box: Region, place: Place) -> bool:
    return all(low <= at <= high for at, (low, high) in zip(place, (box.x_m, box.y_m, box.z_m), strict=True))


def _of_compartments(units: UnitMasses, lines: Strips, layout: Layout) -> Iterator[Part]:
    """By their use. A sunken saloon is outfitted with its house."""
    amounts, rooms = defaultdict[str, list[Amount]](list), layout.subdivision.compartments
    has_engines = any(each.kind == "engine" for each in layout.fixtures)
    for each in (each for each in layout.compartments if each.within != "house"):
        x_m = (
            max(min(box.x_m[0] for box in each.boxes), lines.aft_m),
            min(max(box.x_m[1] for box in each.boxes), lines.at(1)),
        )
        volume = Amount(each.volume_m3, each.centre_m, x_m)
        if each.foam:
            amounts["foam"].append(volume)
        elif each.use == "machinery" and has_engines:
            (*plan_m, z_m), length_m = each.centre_m, x_m[1] - x_m[0]
            floor_m2 = each.volume_m3 / (depth_m := lines.deck_m - lines.base_m)
            # The deckhead, both bulkheads, and the upper half of the sides.
            bounds_m2 = floor_m2 + 2 * each.volume_m3 / length_m + length_m * depth_m
            amounts["fire_insulation"].append(Amount(bounds_m2, (plan_m[0], plan_m[1], (z_m + lines.deck_m) / 2), x_m))
            amounts["floor_plates"].append(Amount(floor_m2, (plan_m[0], plan_m[1], (z_m + lines.base_m) / 2), x_m))
            amounts["fire_system"].append(Amount(each.volume_m3, (plan_m[0], plan_m[1], lines.deck_m), x_m))
        elif each.use in ("accommodation", "hold") and any(_holds(room, each.centre_m) for room in rooms):
            amounts[each.use].append(volume)
    for key, listed in amounts.items():
        yield from _weigh(units, key, listed)


def engine_beds(units: UnitMasses, lines: Strips, layout: Layout, machinery: Sequence[Part]) -> Iterator[Part]:
    """Under the engines, motors and gearboxes of an engine room."""
    if boxes := [each for each in layout.fixtures if each.kind == "engine"]:
        borne_kg = sum(each.mass_kg for part in machinery for each in part.purchases if each.commodity in ON_BEDS)
        beds = [Amount(borne_kg / 1000 / len(boxes), (*box.middle[:2], box.z_m[0]), box.x_m) for box in boxes]
        yield from _weigh(units, "engine_beds", beds)


@remembered(48)
def _above_deck(
    units: UnitMasses, lines: Strips, deck: ArrangementResult, safety: Sequence[SafetyItem]
) -> tuple[Part, ...]:
    listed = [each for each in deck.fixtures if each.kind != "liferaft" and each.kind in catalogue()]
    upper = [each for each in deck.decks if each.house_id is not None]
    return (
        *_of_hull(units, lines),
        *_of_spaces(units, lines, deck.spaces),
        *(
            part
            for each in listed
            for part in _weigh(units, each.kind, [_of_fixture(each, catalogue()[each.kind].per)])
        ),
        *_of_houses(units, lines, deck.deckhouses),
        *_weigh(units, "rails", [edge for each in upper for edge in _open_edges(each, deck.deckhouses)]),
        *_lifesaving(units, lines, deck, safety),
    )


def fittings(
    units: UnitMasses,
    lines: Strips,
    deck: ArrangementResult,
    layout: Layout,
    safety: Sequence[SafetyItem],
    vessel_type: VesselType,
) -> Iterator[Part]:
    yield from _fenders(units, lines, vessel_type)
    yield from _of_compartments(units, lines, layout)
    yield from _above_deck(units, lines, deck, safety)
