"""New machinery for an existing boat."""

from pydantic import Field

from carena.models.base import Coordinate, Model, NonNegative, Positive, Text
from carena.models.findings import Clause, Section
from carena.models.resistance.curve import HullParticulars, Measured, Underway
from carena.models.water import Water

REFITTING = Clause(book="refit", rule="repowering", clause="change of mass")


class PlantCosts(Model):
    name: Text
    price: NonNegative = Field(0, description="Paid in year 0.")
    upkeep_per_year: NonNegative = 0
    fuel_l_per_kwh: Positive | None = Field(None, description="From the engine's curve if left out.")
    lcg_m: Coordinate = Field(0, description="Of the machinery, forward of the centre of flotation.")


class Plant(PlantCosts):
    mass_kg: NonNegative
    kwh_per_day: NonNegative
    fuel_l_per_day: NonNegative
    electricity_kwh_per_day: NonNegative = 0


class Operating(Model):
    days_per_year: float = Field(strict=True, gt=0, le=366)
    fuel_price_per_l: NonNegative
    electricity_price_per_kwh: NonNegative | None = Field(None, description="0.18 if left out, in USD only.")
    years: int = Field(10, strict=True, ge=1, le=100)


class RefitRequest(Operating):
    plants: list[Plant] = Field(min_length=2, max_length=10, description="The present one first.")
    particulars: HullParticulars
    water: Water = Water()
    currency: Text = "USD"
    afloat: Underway | None = Field(
        None, description="The boat that the particulars are of, where there is more to it."
    )
    measured: Measured | None = Field(None, description="Its resistance, where that was measured.")


class Refit(Model):
    """Changes are from the present plant."""

    fuel_l_per_year: float
    electricity_kwh_per_year: float = 0
    cost_per_year: float
    mass_change_kg: float
    trim_change_deg: float = Field(description="With no ballast.")
    ballast_kg: float = Field(description="That makes up the mass lost.")
    needs_stability_check: bool = Field(description="The mass changes by over 10 % of the displacement.")
    cash_flows: list[float] = Field(description="Empty where electricity has no price.")


class Deeper(Model):
    """The boat with a heavier plant aboard, ready for the resistance service."""

    sinkage_m: float
    afloat: Underway
    measured: Measured | None


class RefitResult(Section):
    plants: list[Refit]
    deeper: list[Deeper | None] = Field([], description="For each plant; null where it adds no mass, or too much.")
