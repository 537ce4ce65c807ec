"""What a hull's file holds besides the watertight hull."""

from typing import Literal

from pydantic import Field

from carena.models.base import Model, Point, Region
from carena.models.layout import Bulwark, Deckhouse, Fixture


class FoundAppendage(Region):
    """The box round a keel, skeg, rudder or the like."""

    kind: Literal["keel", "rudder", "other"] = "other"
    wetted_area_m2: float
    volume_m3: float = 0
    in_hull: bool = Field(False, description="It is part of the hull's own surface, and so gives buoyancy.")


class HullParts(Model):
    superstructure: list[Deckhouse] = Field([], description="It gives windage and tonnage, and no buoyancy.")
    bulwarks: list[Bulwark] = []
    gear: list[Fixture] = Field([], description="Masts and the like, which catch the wind.")
    appendages: list[FoundAppendage] = []
    flooding_edge: list[Point] = Field(
        [], description="The gunwale or coaming over which an open boat or a cockpit fills."
    )
