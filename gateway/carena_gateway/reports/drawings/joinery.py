"""Windows, doors and rails, in three dimensions."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from carena.arrays import Floats
from carena.geometry.convex import area_vector, faces_of, planes_of
from carena.models.base import Region
from carena.models.layout import Deckhouse
from carena_gateway.reports.drawings.vessel import Vessel

PANE_M, NARROWEST_PANE_M, MULLION_M, PORT_M, DOOR_M, RAIL_M, STANCHIONS_M = 1.2, 0.45, 0.08, 0.17, 1.95, 1.0, 1.3
RING = np.array([np.cos(turn := np.linspace(0, 2 * np.pi, 14, endpoint=False)), np.sin(turn)]).T


def doors(vessel: Vessel) -> Iterator[Region]:
    for space in (each for each in vessel.deck.spaces if each.kind == "door"):
        floor_m = vessel.layout.deck_height_m if space.floor_m is None else space.floor_m
        roofs_m = [each.z_m[1] for each in vessel.layout.deckhouses if each.z_m[0] - 0.3 <= floor_m < each.z_m[1] - 0.3]
        foot_m, head_m = max(floor_m, vessel.deck_m(sum(space.x_m) / 2)) + 0.05, floor_m + DOOR_M
        if roofs_m and foot_m < (head_m := min(head_m, min(roofs_m) - 0.1)):
            yield Region(x_m=space.x_m, y_m=space.y_m, z_m=(foot_m, head_m))


def door_leaves(vessel: Vessel) -> Iterator[Floats]:
    """Each door's corners, on the wall that it stands in, which may lean."""
    planes = [plane for house in vessel.layout.deckhouses for plane in planes_of(house) if abs(plane[2]) < 0.9]
    for door in doors(vessel):
        thin, (x_m, y_m, _) = int(door.length_m > door.width_m), door.middle
        ends = [(each, y_m) for each in door.x_m] if thin else [(x_m, each) for each in door.y_m]
        leaf = np.array([(*ends[i], door.z_m[j]) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))])
        facing = (each for each in planes if abs(each[thin]) > 0.4)
        if (wall := min(facing, key=lambda each: abs(leaf[:2] @ each[:3] - each[3]).sum(), default=None)) is not None:
            leaf[:, thin] += (wall[3] + 0.02 - leaf @ wall[:3]) / wall[thin]
        yield leaf


def _across(wall: Floats, along: Floats, z_m: float) -> Floats:
    """A wall's two ends at a height."""
    a, b = wall, np.roll(wall, -1, axis=0)
    passing = (a[:, 2] - z_m) * (b[:, 2] - z_m) < 0
    ends = a[passing] + ((z_m - a[passing, 2]) / (b - a)[passing, 2])[:, None] * (b - a)[passing]
    return ends[np.argsort(ends @ along)]


def _panes(vessel: Vessel, house: Deckhouse, wall: Floats, normal: Floats) -> Iterator[Floats]:
    along = np.array([-normal[1], normal[0], 0]) / np.hypot(*normal[:2])
    deck_m, head_m = max(map(vessel.deck_m, wall[:, 0])), house.z_m[1] - 0.3
    sill_m = max(house.z_m[1] - (0.8 if house.use == "crew" else 1.1), deck_m + 0.15, house.z_m[0] + 0.1)
    low, high = (_across(wall, along, z_m) for z_m in (sill_m, head_m))
    if head_m - sill_m < 0.2 or len(low) != 2 or len(high) != 2 or np.ptp(high @ along) < NARROWEST_PANE_M:
        return
    edges_m = np.linspace(high[0] @ along, high[1] @ along, max(round(np.ptp(high @ along) / PANE_M), 1) + 1)
    for index, (start_m, end_m) in enumerate(pairwise(edges_m)):
        feet_m = [low[0] @ along if index == 0 else start_m, low[1] @ along if index == len(edges_m) - 2 else end_m]
        corners = [
            (low, feet_m[0] + MULLION_M),
            (low, feet_m[1] - MULLION_M),
            (high, end_m - MULLION_M),
            (high, start_m + MULLION_M),
        ]
        pane = np.array([ends[0] + (at_m - ends[0] @ along) * along for ends, at_m in corners]) + 0.015 * normal
        yield pane.mean(axis=0) + PORT_M * RING @ [along, np.cross(normal, along)] if house.use == "crew" else pane


def windows(vessel: Vessel) -> Iterator[tuple[Floats, Floats]]:
    """Each pane's corners and its outward normal."""
    ways_in = [np.transpose([each.x_m, each.y_m, each.z_m]) + np.array([[-0.15], [0.15]]) for each in doors(vessel)]
    for house in (each for each in vessel.layout.deckhouses if each.enclosed and each.use != "other"):
        for wall in faces_of(house):
            if abs((normal := area_vector(wall) / np.linalg.norm(area_vector(wall)))[2]) < 0.9:
                for pane in _panes(vessel, house, wall, normal):
                    if not any(((pane.min(axis=0) < high) & (low < pane.max(axis=0))).all() for low, high in ways_in):
                        yield pane, normal


def _guarded(vessel: Vessel) -> Iterator[Floats]:
    """The edges of the open decks."""
    middle_m, houses = vessel.mesh.middle[1], [each for each in vessel.layout.deckhouses if each.enclosed]

    def is_walled(point: Floats) -> bool:
        return any(
            house.x_m[0] < point[0] < house.x_m[1]
            and house.z_m[0] - 0.3 <= point[2] < house.z_m[1] - 0.3
            and house.width_m / 2 > abs(point[1] - middle_m) - 0.3
            for house in houses
        )

    def open_parts(edge: Floats, closed: list[bool]) -> Iterator[Floats]:
        for part in np.split(np.arange(len(edge)), np.flatnonzero(closed)):
            if len(own := [index for index in part if not closed[index]]) > 1:
                yield edge[own]

    ends_m, ramps = (vessel.mesh.low[0], vessel.mesh.high[0]), [each for each in vessel.fixtures if each.kind == "ramp"]
    port = vessel.edges(ends_m, round(vessel.mesh.extents[0] / STANCHIONS_M) + 2)[1]
    stretches_m = [each.x_m for each in vessel.deck.bulwarks] + [each.x_m for each in ramps]
    closed = [is_walled(point) or any(a - 0.1 <= point[0] <= b + 0.1 for a, b in stretches_m) for point in port]
    for side in (port, port * [1, -1, 1] + [0, 2 * middle_m, 0]):
        yield from open_parts(side, closed)
    for deck in (each for each in vessel.deck.decks if each.house_id):
        corners = np.array([(x_m, y_m, deck.level_m) for x_m, y_m in [*deck.outline_m, deck.outline_m[0]]])
        girth_m = np.append(0, np.cumsum(np.linalg.norm(np.diff(corners, axis=0), axis=1)))
        along_m = np.union1d(girth_m, np.linspace(0, girth_m[-1], round(girth_m[-1] / STANCHIONS_M) + 2))
        edge = np.transpose([np.interp(along_m, girth_m, each) for each in corners.T])
        yield from open_parts(edge, list(map(is_walled, edge)))


def rails(vessel: Vessel) -> Iterator[Floats]:
    """Lines: two courses, and the stanchions."""
    up = np.array([0, 0, RAIL_M])
    for edge in _guarded(vessel):
        yield from (edge + up, edge + up / 2, *(np.array([foot, foot + up]) for foot in edge))


def awning_posts(house: Deckhouse) -> Iterator[Floats]:
    roof = max(faces_of(house), key=lambda face: face[:, 2].min())
    for x_m in np.linspace(roof[:, 0].min() + 0.05, roof[:, 0].max() - 0.05, round(house.length_m / 2.5) + 2):
        for top in _across(roof[:, [2, 1, 0]], np.array([0, 1, 0]), x_m)[:, [2, 1, 0]]:
            yield np.array([(*top[:2], house.z_m[0]), top])
