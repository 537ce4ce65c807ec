"""Where water can get in."""

from collections.abc import Iterator, Sequence

import numpy as np

from carena.geometry.compartments import deck_level_m, sunken_rooms
from carena.models.compartments import Room
from carena.models.layout import Deckhouse, Opening
from carena.models.structure.arrangement import ArrangementResult
from carena_structure.hull_strips import Strips

SILL_M = 0.15  # above the deck
VEHICLE_DECK_VENT_M = 0.9  # the Load Line Convention's coaming on an exposed deck
EDGE_POINTS = 5


def usual_openings(
    lines: Strips, deck: ArrangementResult, engine_x_m: float, vent_m: float, *, own_doors: bool
) -> Iterator[Opening]:
    """A vent over each engine, and the doors. Carena's own side doors are for boarding, and are shut under way.

    A vehicle deck takes spray and spilt fuel, so its doors are all kept shut and its vents stand higher.
    """
    has_vehicles = any(each.kind == "vehicle" for each in deck.fixtures)
    vent_m = max(vent_m, VEHICLE_DECK_VENT_M * has_vehicles)
    y_m, z_m = lines.centres_y_m[0] + (lines.hulls == 1) * lines.hull_beam_m / 3, lines.floor_m(engine_x_m, engine_x_m)
    yield Opening(name="engine room vent", x_m=engine_x_m, y_m=y_m, z_m=z_m + vent_m, leads_to="engine_room")
    buoyant = [house for house in deck.deckhouses if house.watertight or sunken_rooms(lines.mesh, [house])]
    for door in (space for space in deck.spaces if space.kind == "door"):
        x_m, floor_m = sum(door.x_m) / 2, lines.deck_m if door.floor_m is None else door.floor_m
        floods = any(h.x_m[0] - 0.5 <= x_m <= h.x_m[1] + 0.5 and floor_m < h.z_m[1] - 0.5 for h in buoyant)
        in_a_side = door.x_m[1] - door.x_m[0] > door.y_m[1] - door.y_m[0]
        yield Opening(
            name="door sill",
            weathertight=own_doors and (in_a_side or has_vehicles),
            x_m=x_m,
            y_m=max(door.y_m, key=lambda y_m: abs(y_m - lines.mesh.middle[1])),
            z_m=max(floor_m, lines.deck_m) + SILL_M,
            leads_to="hull" if floods else "house",
        )


def well_edges(lines: Strips, houses: Sequence[Deckhouse], rooms: Sequence[Room]) -> Iterator[Opening]:
    """The outboard edge of each well, at the deck, or at the well's own top where a coaming raises that."""
    middle_m = float(lines.mesh.middle[1])
    wells = [(room, -np.inf) for room in sunken_rooms(lines.mesh, houses)] + [(room, room.z_m[1]) for room in rooms]
    for well, top_m in ((well, top_m) for well, top_m in wells if well.use == "well"):
        for x_m in np.linspace(max(well.x_m[0], lines.aft_m), min(well.x_m[1], lines.at(1)), EDGE_POINTS).tolist():
            out_m = min(max(abs(y_m - middle_m) for y_m in well.y_m), float(lines.half_beam_m[lines.strip(x_m)]))
            yield Opening(
                name="edge of a well", x_m=x_m, y_m=middle_m + out_m, z_m=max(deck_level_m(lines.mesh, x_m), top_m)
            )
