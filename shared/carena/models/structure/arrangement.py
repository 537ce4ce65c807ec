"""The deck's layout, and the safety outfit."""

from typing import Literal, Self

from pydantic import Field, model_validator

from carena.models.base import Coordinate, Count, Fraction, Length, Model, NonNegative, Point, Span, Text
from carena.models.caps import MOST_BULKHEADS, MOST_DECKHOUSES, MOST_OPENINGS, MOST_TANKS
from carena.models.compartments import BridgeDeck, Subdivision
from carena.models.findings import Result, Section
from carena.models.hull import Hull
from carena.models.layout import Bulwark, Crowd, Deck, Deckhouse, Fixture, Opening, Tank
from carena.models.service import ServiceArea, VesselType


class Space(Model):
    """A rectangle of floor. Aisles run fore and aft, and seats face forward.

    `stairs` lie on the floor that they rise from. `spare` floor has room for `rows` by `across` more seats.
    """

    kind: Literal[
        "seats", "aisle", "wheelchair", "toilet", "door", "wheelhouse",
        "cross_aisle", "standing", "stairs", "cabin", "cargo", "vehicles", "working_deck", "spare",
    ]  # fmt: skip
    x_m: Span
    y_m: Span
    floor_m: Coordinate | None = Field(None, description="Above z = 0; the main deck if left out.")
    deck_id: Text | None = Field(None, description="The deck that it lies on; else the one at its floor.")
    rows: int = Field(1, strict=True, ge=1, le=200, description="Of seats.")
    across: int = Field(1, strict=True, ge=1, le=50, description="Seats in a row.")


class DeckSpec(Model):
    deckhouses: list[Deckhouse] | None = Field(
        None, max_length=MOST_DECKHOUSES, description="Sized for those aboard if left out; give `[]` for an open boat."
    )
    spaces: list[Space] | None = Field(None, max_length=2000, description="A layout to check; else one is made.")
    seat_rules: Literal["normam_2018", "normam_2005"] = Field(
        "normam_2018", description="As the Capibaribe study quotes them, or the Manaus study."
    )
    seat_width_m: float | None = Field(None, strict=True, ge=0.3, le=1.5, description="The rule's least if left out.")
    seat_pitch_m: float | None = Field(None, strict=True, ge=0.5, le=3, description="0.9 m, or 0.75 m under 2005's.")
    wheelchair_places: int | None = Field(None, strict=True, ge=0, le=20, description="Else 1 a hundred, above 12.")
    toilets: int | None = Field(None, strict=True, ge=0, le=10, description="Else 1 a hundred passengers, above 12.")
    toilet_size_m: tuple[Length, Length] = Field((1.5, 1.7), description="Least, if accessible. Unverified.")
    door_width_m: Length = Field(0.8, description="Least. Unverified.")
    passenger_decks: Literal[1, 2] | None = Field(None, description="Else two only where one is too small.")
    open_share: Fraction = Field(0, description="Of the passengers, seated on the open deck.")
    standing_share: Fraction = Field(0, description="Of the passengers, standing at four to a square metre.")
    sunken_m: float | None = Field(
        None, strict=True, ge=0, le=1.4, description="Of the saloon's floor below the deck; else by beam and air draft."
    )
    cabins: int | None = Field(
        None, strict=True, ge=0, le=20, description="Else one for every two of the crew, above 24 h of endurance."
    )
    vehicles: int | None = Field(
        None, strict=True, ge=0, le=150, description="Their mass is the cargo. Else a car ferry has one for each 1.8 t."
    )
    vehicle_size_m: tuple[Length, Length, Length] = Field((4.5, 1.8, 1.5), description="Length, width and height.")
    cargo_m3_per_t: float = Field(1, strict=True, ge=0.1, le=20, description="Room that deck cargo takes.")
    mast_top_m: Coordinate | None = Field(None, description="Above z = 0, where it does not fold.")
    decks: list[Deck] | None = Field(None, max_length=60, description="Carena adds any other that the layout needs.")
    bulwarks: list[Bulwark] | None = Field(None, max_length=20, description="By the vessel's type if left out.")
    fixtures: list[Fixture] | None = Field(
        None, max_length=300, description="Gear, liferafts and deck cargo; by the type and service area if left out."
    )

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.open_share + self.standing_share > 1:
            raise ValueError("open_share and standing_share should not add up to more than 1")
        for name, listed in (("deckhouses", self.deckhouses), ("decks", self.decks)):
            ids = [each.id for each in listed or () if each.id]
            if len(ids) > len(set(ids)):
                raise ValueError(f"no two {name} should have the same id")
        return self


class ArrangementSpec(DeckSpec, Subdivision):
    openings: list[Opening] | None = Field(
        None, max_length=MOST_OPENINGS, description="Vents and door sills are assumed if left out."
    )
    tanks: list[Tank] = Field([], max_length=MOST_TANKS, description="A liquid that has no tank here is given one.")
    engine_x_m: Coordinate | None = Field(None, description="If left out, where it gives a good trim.")
    electrics_x_m: Coordinate | None = Field(
        None, description="Of generators, batteries and the main switchboard. If left out, where it gives a good trim."
    )
    extra_bulkheads_x_m: list[Coordinate] = Field(
        [], max_length=MOST_BULKHEADS, description="Carena places the rest round these."
    )
    bridge_deck: BridgeDeck | None = Field(None, description="A catamaran is given one if it is left out.")
    cargo_centre: Point | None = Field(None, description="On the clear deck, near amidships, if left out.")


class ArrangementRequest(DeckSpec):
    hull: Hull
    passengers: Count
    crew: Count = 2
    vessel_type: VesselType | None = None
    service_area: ServiceArea | None = None
    endurance_h: NonNegative = Field(8, description="Between calls at which the crew can go ashore.")
    cargo_t: NonNegative = 0
    cargo_centre: Point | None = None
    highest_m: Coordinate | None = Field(None, description="Above z = 0: nothing fixed may stand higher.")
    engines: list[Fixture] = Field([], max_length=8, description="No floor may run through them.")
    shift: float = Field(
        0, strict=True, ge=-1, le=1, description="Moves houses and cargo as far aft or forward as fits."
    )


class ArrangementResult(Section):
    deckhouses: list[Deckhouse]
    spaces: list[Space]
    seats: int
    capacity: int = Field(description="Passengers that the floor has room for, wheelchair places included.")
    passenger_centre: Point
    helm: Point
    crowding_lever_m: float
    enclosed_volume_m3: float = Field(description="Of the deckhouses.")
    decks: list[Deck] = []
    bulwarks: list[Bulwark] = []
    fixtures: list[Fixture] = Field([], description="Deck gear, liferafts, deck cargo and vehicles.")
    crowds: list[Crowd] = []
    embarkation: list[Point] = Field([], description="Where people leave for the liferafts.")
    cargo_centre: Point | None = None


class SafetyRequest(Model):
    length_m: Length
    people: Count
    engines: int = Field(2, strict=True, ge=0, le=8)
    service_area: ServiceArea | None = Field(None, description="Inland, or if left out, there are no liferafts.")
    liferafts: list[Count] | None = Field(
        None, max_length=300, description="The persons that each holds; else as the service area asks."
    )


class SafetyItem(Model):
    code: str
    name: str
    count: int
    unit_mass_kg: float
    unverified: bool = Field(False, description="The count is recalled, not read in the rule.")


class SafetyResult(Result):
    items: list[SafetyItem]
