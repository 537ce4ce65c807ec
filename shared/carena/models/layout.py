"""Where things are aboard: what the structure service lays out and the stability service works with."""

from typing import Literal

from pydantic import Field

from carena.models.base import Fraction, Model, Point, Positive, Region, Span, Text

LiquidKind = Literal["fuel", "fresh_water", "sewage", "ballast"]


class Tank(Region):
    """The part of a box that lies inside the hull."""

    id: Text | None = Field(None, description="What a weight's `tank_id` refers to. A design run gives each tank one.")
    name: Text
    contents: LiquidKind
    density_kg_m3: Positive
    fill: Fraction = Field(1, description="Share of the tank's volume that holds liquid.")


class Opening(Point):
    """A point where water would flood the hull."""

    name: Text


class Deckhouse(Region):
    name: Text = "deckhouse"
    use: Literal["passengers", "wheelhouse", "other"] = "passengers"
    enclosed: bool = Field(True, description="An awning catches the wind but adds no tonnage.")


class Layout(Model):
    """Tanks are given at departure, and the weight list holds their contents as items that name them by id."""

    deck_height_m: float = Field(description="Main deck above z = 0, amidships.")
    bulkheads_x_m: list[float] = Field(description="Watertight bulkheads from aft to fore, the hull's ends left out.")
    engine_room_x_m: Span
    deckhouses: list[Deckhouse]
    tanks: list[Tank]
    openings: list[Opening]
    crowding_lever_m: float = Field(description="Distance off the centreline of all passengers crowded to one side.")
    top_m: float = Field(description="Highest fixed point above z = 0.")
