"""The ship's services: light, cooling, the generator and the tanks."""

from pydantic import Field

from carena.models.base import Count, Fraction, Model, NonNegative, Positive
from carena.models.findings import Result


class ServicesSpec(Model):
    """The defaults are the Capibaribe study's."""

    cabin_area_m2: NonNegative | None = Field(None, description="In a design run, the deckhouses' if left out.")
    illuminance_lx: NonNegative = 200
    lamp_lm_per_w: Positive = 14_600 / 150
    air_conditioning: bool = False
    devices: Count = 10
    cooling_btu_h_per_w: Positive = 134_400 / 13_500
    other_load_kw: NonNegative = 0
    generators: int | None = Field(
        None, strict=True, ge=1, le=4, description="Each carries the whole load. One, or as a stated type carries."
    )
    load_margin: Fraction = 0.3
    water_l_per_use: NonNegative = 7.2
    water_users_per_trip: NonNegative | None = Field(None, description="One in eight aboard, each hour, if left out.")


class ServicesRequest(ServicesSpec):
    people: Count
    trip_h: Positive = 1
    trips_per_fill: Positive = 1


class ServicesResult(Result):
    lighting_lm: float
    lighting_kw: float
    cooling_btu_h: float
    cooling_kw: float
    load_kw: float = Field(description="Without the margin.")
    needed_kw: float
    generator_kw: float = Field(description="Nil where the engines' alternators carry the load.")
    generators: int = Field(1, description="How many of that size are aboard; one runs.")
    generator_l_h: float
    fresh_water_l: float
    sewage_l: float
