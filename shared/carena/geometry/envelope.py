"""What is watertight: the hulls, a buoyant bridge deck, and the houses that are declared so."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.geometry.body import Body, body_of, prepare
from carena.geometry.clipping import clip
from carena.geometry.convex import added_solids, centroid, corners_of
from carena.geometry.mesh import Mesh
from carena.geometry.outlines import Y, deck_points, station
from carena.memo import remembered
from carena.models.base import Region
from carena.models.compartments import BridgeDeck
from carena.models.layout import Deckhouse


@lru_cache(maxsize=16)
def is_twin_hulled(mesh: Mesh) -> bool:
    """Amidships, the lower half of the section does not reach the centreplane."""
    segments = station(mesh, mesh.middle[0]) - [mesh.middle[1], 0]
    crossing = segments[segments[:, 0, 0] * segments[:, 1, 0] <= 1e-9]
    heights_m = segments[:, :, 1]
    return bool(len(segments) and not (crossing[:, :, 1] < (heights_m.min() + heights_m.max()) / 2).any())


def bridge_box(mesh: Mesh, deck: BridgeDeck) -> Region:
    """From one hull's middle to the other's."""
    if not is_twin_hulled(mesh):
        raise InputError("Only a catamaran has a bridge deck.", pointer="/arrangement/bridge_deck")
    starboard_m = float(centroid(clip(mesh.triangles, Y, float(mesh.middle[1]), True))[1])
    return Region(x_m=deck.x_m, y_m=(starboard_m, float(2 * mesh.middle[1] - starboard_m)), z_m=deck.z_m)


@dataclass(frozen=True, eq=False)
class Envelope:
    mesh: Mesh
    bridge: Region | None = None
    houses: tuple[Deckhouse, ...] = ()

    @cached_property
    def additions(self) -> list[Floats]:
        """What the bridge deck, and then each house, adds to the hull."""
        return list(added_solids(self.mesh.triangles, [*filter(None, [self.bridge]), *self.houses]))

    @cached_property
    def triangles(self) -> Floats:
        return np.concatenate([self.mesh.triangles, *self.additions])

    @cached_property
    def body(self) -> Body:
        return prepare([(self.triangles, 1)]) if self.additions else body_of(self.mesh)

    def deck_points(self, draft_m: float) -> Floats:
        """The weather deck's corners: the hull's, as a watertight house leaves its side decks, and a bridge deck's."""
        corners = corners_of(self.bridge)[1::2] if self.bridge else np.empty((0, 3))
        return np.vstack([deck_points(self.mesh, draft_m), corners])


def envelope_of(mesh: Mesh, bridge_deck: BridgeDeck | None = None, houses: Sequence[Deckhouse] = ()) -> Envelope:
    """The same object comes back for the same parts."""
    watertight = sorted((house for house in houses if house.watertight), key=lambda h: (h.z_m, h.x_m, h.y_m))
    return _envelope(mesh, bridge_deck if bridge_deck and bridge_deck.buoyant else None, watertight)


@remembered(24)
def _envelope(mesh: Mesh, bridge_deck: BridgeDeck | None, houses: Sequence[Deckhouse]) -> Envelope:
    return Envelope(mesh, bridge_box(mesh, bridge_deck) if bridge_deck else None, tuple(houses))
