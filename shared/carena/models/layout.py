"""Where things are aboard: what the structure service lays out and the stability service works with."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from carena.models.base import Coordinate, Fraction, Length, Model, NonNegative, Point, Positive, Region, Span, Text
from carena.models.compartments import BridgeDeck, Compartment, Partition, Subdivision

LiquidKind = Literal["fuel", "fresh_water", "sewage", "ballast"]
Outline = Annotated[list[tuple[Coordinate, Coordinate]], Field(min_length=3, max_length=200)]
Rake = Annotated[float, Field(strict=True, ge=0, le=70)]


class Tank(Region):
    """The part of a box that lies inside the hull."""

    id: Text | None = Field(None, description="What a weight's `tank_id` refers to. A design run gives each tank one.")
    name: Text
    contents: LiquidKind
    density_kg_m3: Positive
    fill: Fraction = Field(1, description="Share of the tank's volume that holds liquid.")
    separate: bool = Field(False, description="It has a shell of its own, which is weighed; else it is built in.")


class Opening(Point):
    """A point where water would flood the hull."""

    name: Text
    weathertight: bool = Field(False, description="It is shut at sea: it need only stay above a damaged waterline.")
    leads_to: Literal["hull", "engine_room", "house"] = Field(
        "hull", description="After damage, one into a house with no buoyancy or a flooded engine room does no harm."
    )


class Deckhouse(Region):
    """A box, or the part of it over an outline, with ends that may lean inwards."""

    id: Text | None = Field(None, description="What a deck's `house_id` refers to.")
    name: Text = "deckhouse"
    use: Literal["passengers", "wheelhouse", "crew", "other"] = "passengers"
    enclosed: bool = Field(True, description="An awning catches the wind but adds no tonnage.")
    outline_m: Outline | None = Field(None, description="The floor's corners (x, y), convex; else the whole box.")
    front_rake_deg: Rake = Field(0, description="From the vertical.")
    aft_rake_deg: Rake = 0
    watertight: bool = Field(False, description="It then gives buoyancy, up to its lowest opening.")

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        if self.watertight and not self.enclosed:
            raise ValueError("an awning cannot be watertight")
        if corners := self.outline_m:
            turns = [
                (bx - ax) * (cy - by) - (by - ay) * (cx - bx)
                for (ax, ay), (bx, by), (cx, cy) in zip(
                    corners, corners[1:] + corners[:1], corners[2:] + corners[:2], strict=True
                )
            ]
            if (min(turns) < -1e-6 and max(turns) > 1e-6) or not any(turns):
                raise ValueError(
                    "outline_m should be convex, with its corners in order; use two houses for an L or a T"
                )
            spans = (self.x_m, self.y_m)
            if any(
                not a - 1e-6 <= at <= b + 1e-6 for corner in corners for at, (a, b) in zip(corner, spans, strict=True)
            ):
                raise ValueError("outline_m should lie within x_m and y_m")
        return self


class Deck(Model):
    """A floor: the main deck, a sunken sole, or a roof that people or cargo stand on."""

    id: Text
    name: Text
    level_m: Coordinate = Field(description="Above z = 0.")
    outline_m: Outline = Field(description="Its corners (x, y), in order.")
    house_id: Text | None = Field(None, description="The house whose roof it is.")
    load_kpa: NonNegative | None = Field(None, description="The greatest that stands on it; else the rule's own.")


class Bulwark(Model):
    """Plating above the deck's edge, on both sides. It catches the wind and gives no buoyancy."""

    x_m: Span
    height_m: Length = 1.0


class Fixture(Region):
    """A thing that takes up room: it is drawn, it must fit, and above the deck it catches the wind."""

    name: Text
    kind: Literal["engine", "winch", "tow_hook", "funnel", "mast", "liferaft", "ramp", "cargo", "vehicle", "other"]
    persons: int = Field(0, strict=True, ge=0, le=1000, description="That a liferaft holds.")


class Crowd(Model):
    """One way for the passengers to gather. Both figures are means over all of them."""

    lever_m: float = Field(description="Off the centreplane.")
    rise_m: float = Field(0, description="Of their centre, above where the weight list has it.")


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
    keel_m: float = Field(0, description="The hull's lowest point above z = 0.")
    centreplane_y_m: float = 0
    engine_x_m: float | None = None
    propeller_x_m: float | None = None
    electrics_x_m: float | None = None
    least_engine_room_x_m: Span | None = Field(None, description="What the engines need of it.")
    shift: float = Field(0, description="How far the free parts were moved for trim, from -1 aft to 1 forward.")
    subdivision: Subdivision = Field(Subdivision(), description="Besides the transverse bulkheads.")
    bridge_deck: BridgeDeck | None = None
    compartments: list[Compartment] = Field([], description="They fill the watertight envelope.")
    partitions: list[Partition] = Field([], description="The plating between them, transverse bulkheads apart.")
    decks: list[Deck] = []
    bulwarks: list[Bulwark] = []
    fixtures: list[Fixture] = []
    crowds: list[Crowd] = Field([], description="The checks take whichever does most harm.")
    embarkation: list[Point] = Field([], description="Where people leave for the liferafts.")
    helm: Point | None = None
    seats: list[Point] = Field([], description="The aftmost and the foremost, each furthest out.")
