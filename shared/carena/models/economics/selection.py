"""Economics in a design run."""

from pydantic import Field

from carena.models.base import Fraction, Model, NonNegative, Positive, Real, Text
from carena.models.economics.appraisal import AppraisalResult, Rate
from carena.models.findings import Section


class Loan(Model):
    """Repaid by constant amortisation."""

    share: Fraction = Field(description="Of the build cost.")
    years: int = Field(strict=True, ge=1, le=50)
    rate: Rate
    instalment_factor: Positive = Field(1, description="Multiplies each instalment, as monetary correction does.")


class EconomicsSpec(Model):
    currency: Text
    build_cost_polynomial: list[Real] = Field(min_length=1, max_length=4, description="In passengers, constant first.")
    crew_cost_per_year: NonNegative
    crew_share: float = Field(0.375, strict=True, gt=0, le=1, description="Crew's share of the running cost.")
    fuel_price_per_l: NonNegative
    electricity_price_per_kwh: NonNegative | None = Field(None, description="Needed for a battery vessel.")
    fuel_share: float = Field(0.6, strict=True, gt=0, le=1, description="Fuel's share of the voyage cost.")
    loan: Loan | None = None
    life_years: int = Field(25, strict=True, ge=1, le=100)
    discount_rate: Rate = 0.1
    fare_margin: NonNegative = Field(0.2, description="The fare above break-even.")


class EconomicsSection(Section):
    currency: str
    build_cost: float
    running_cost_per_year: float
    voyage_cost_per_year: float
    present_cost: float
    annual_equivalent_cost: float
    break_even_fare: float | None = Field(description="Null with no passengers.")
    fare: float | None
    appraisal: AppraisalResult | None
