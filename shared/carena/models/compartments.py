"""The watertight envelope's parts, what divides it, and the compartments that result."""

from typing import Literal

from pydantic import Field

from carena.models.base import Coordinate, Fraction, Model, Region, Span, Text
from carena.models.caps import MOST_BULKHEADS

Use = Literal["void", "machinery", "tank", "accommodation", "hold", "well"]


class BridgeDeck(Model):
    """The box between a catamaran's hulls, from the wet deck up to the main deck."""

    x_m: Span
    z_m: Span = Field(description="From the wet deck to the main deck.")
    buoyant: bool = Field(True, description="It is watertight; else it is only beams under a deck.")


class Flat(Model):
    """A level watertight floor in the hull, such as the top of a double bottom."""

    z_m: Coordinate
    x_m: Span | None = Field(None, description="The whole length if left out.")
    y_m: Span | None = Field(None, description="The whole breadth if left out.")


class LongitudinalBulkhead(Model):
    y_m: Coordinate
    x_m: Span | None = Field(None, description="The whole length if left out.")
    z_m: Span | None = Field(None, description="The whole depth if left out.")


class Room(Region):
    """The part of a box that lies inside the hull, with watertight walls of its own."""

    name: Text
    use: Literal["void", "machinery", "accommodation", "hold", "well"] = Field(
        "void", description="A `well` is open to the sky, and floods over its edge."
    )
    permeability: Fraction | None = Field(None, description="By its use if left out.")
    foam: bool = Field(False, description="A void filled with buoyant foam, which is weighed.")


class Subdivision(Model):
    flats: list[Flat] | None = Field(
        None, max_length=40, description="If left out, Carena adds a double bottom where damage needs one."
    )
    longitudinal_bulkheads: list[LongitudinalBulkhead] = Field([], max_length=MOST_BULKHEADS)
    compartments: list[Room] = Field([], max_length=200, description="Cut out of those that the bulkheads make.")


class Compartment(Model):
    id: str
    name: str
    use: Use
    within: Literal["hull", "bridge_deck", "house"] = "hull"
    boxes: list[Region] = Field(description="It is what lies of these inside that part. They do not overlap.")
    volume_m3: float
    centre_m: tuple[float, float, float]
    permeability: float | None = Field(None, description="Where it is stated, or follows from foam.")
    foam: bool = False
    tank_id: str | None = None


class Partition(Model):
    """A piece of watertight plating inside the hull. Its extent along its own normal is nil."""

    name: str
    kind: Literal["transverse", "longitudinal", "flat"]
    x_m: tuple[float, float]
    y_m: tuple[float, float]
    z_m: tuple[float, float]
    area_m2: float
    centre_m: tuple[float, float, float]
    of_tank: bool = Field(False, description="It bounds a built-in tank.")


class SubdivisionSection(Model):
    """The bulkheads and flats that Carena has placed for the vessel to survive damage."""

    bulkheads_x_m: list[float]
    flats: list[Flat] = []
    foam: list[Room] = Field([], description="Voids that are filled, where plating alone cannot save it.")
    survives: bool
