"""What a vessel costs to build and to run, and what it earns. Money is in the spec's currency, at year 0's prices."""

from typing import Annotated, Literal

from pydantic import Field

from carena.models.base import Count, Fraction, Model, NonNegative, Positive, Real, Text
from carena.models.bom import Assembly, Unit
from carena.models.caps import MOST_PRICES
from carena.models.economics.appraisal import AppraisalResult, Rate
from carena.models.findings import Section

Share = Annotated[float, Field(strict=True, ge=0.01, le=1)]
Years = Annotated[int, Field(strict=True, ge=1, le=100)]
Factor = Literal["build_cost", "running_cost", "energy_price", "resistance", "demand"]
Region = Literal[
    "western_europe", "nordic_and_alpine", "eastern_europe", "north_america", "oceania",
    "south_america", "east_asia", "southeast_asia", "south_asia", "africa",
]  # fmt: skip


class YardSpec(Model):
    """What a yard in a building region adds. The shares are round figures, of the materials and all the labour."""

    hours_factor: float | None = Field(
        None, strict=True, ge=1, le=10, description="All the yard's hours over the bill's; by the region if left out."
    )
    design_share: Fraction = 0.08
    class_share: Fraction = 0.02
    trials_share: Fraction = 0.02
    margin: Fraction = Field(0.12, description="On all the rest.")


class Loan(Model):
    kind: Literal["sac", "annuity"] = Field("sac", description="Equal repayments of the debt, or equal instalments.")
    share: Fraction = Field(description="Of the build cost.")
    years: Years
    rate: Rate
    instalment_factor: Positive = Field(1, description="Multiplies each instalment, as monetary correction does.")


class Price(Model):
    code: Text = Field(
        description="A part code or your item code, priced by its unit; a commodity, by the kilogram; or LABOUR."
    )
    price: NonNegative
    currency: Text | None = Field(None, exclude_if=lambda given: given is None, description="Else the design's.")
    unit: Text | None = Field(
        None, exclude_if=lambda given: given is None, description="What the price is for: kg, m, m2, m3, l, h or each."
    )


class ItemCode(Model):
    code: Text = Field(description="Carena's part or assembly code.")
    item_code: Text = Field(description="The yard's.")
    unit: Literal["kg"] | None = Field(
        None, exclude_if=lambda given: given is None, description="Where the yard stocks it by the kilogram."
    )


class Uncertainty(Model):
    """Standard deviations, as shares, of independent lognormal factors. The defaults are round figures."""

    build_cost: Fraction = 0.15
    running_cost: Fraction = 0.1
    energy_price: Fraction = 0.2
    resistance: Fraction | None = Field(None, description="The method's error in its tank tests, or else 0.15.")
    demand: Fraction = 0.15
    samples: int = Field(2000, strict=True, ge=100, le=50_000)
    seed: int = Field(0, strict=True, ge=0, le=2**31)


class EconomicsSpec(Model):
    """A price that is left out takes a dated default in US dollars, and the result lists it."""

    currency: Text = "USD"
    per_usd: Positive | None = Field(None, description="Units of the currency to the dollar, for those defaults.")
    build_cost: Positive | None = Field(None, description="Else from the regression, or from the bill of materials.")
    build_cost_polynomial: list[Real] | None = Field(
        None, min_length=1, max_length=4, description="A regression in passengers, constant first."
    )
    prices: list[Price] = Field([], max_length=MOST_PRICES)
    item_codes: list[ItemCode] = Field([], max_length=MOST_PRICES, description="Used in the exported bill.")
    labour_rate_per_h: NonNegative | None = None
    yard_overhead: NonNegative = Field(0.25, description="Design, survey and profit, where there is no region.")
    build_region: Region | None = Field(
        None, description="Sets the default labour and materials. Western Europe if only the service is stated."
    )
    build_year: int | None = Field(None, strict=True, ge=1970, le=2060, description="Of the default prices; else 2026.")
    yard: YardSpec = YardSpec()
    crew_cost_per_year: NonNegative | None = Field(None, description="Of the whole crew, reliefs included.")
    crew_h_per_year: float = Field(
        2000, strict=True, gt=0, le=8784, description="What one crew works. With no cost stated, more hours add crews."
    )
    crew_share: Share | None = Field(None, description="Crew's share of the running cost, in place of the next three.")
    upkeep_share: Fraction = Field(0.03, description="Of the build cost, a year.")
    insurance_share: Fraction = Field(0.015, description="Of the build cost, a year.")
    office_share: Fraction = Field(0.3, description="Office and stores, on the crew cost.")
    battery_renewal_cost: NonNegative | None = Field(None, description="Of one new pack; else its price in the bill.")
    fuel_price_per_l: NonNegative | None = None
    electricity_price_per_kwh: NonNegative | None = None
    fuel_l_per_year: Positive | None = Field(None, description="In place of what the route burns.")
    fuel_share: Share = Field(0.95, description="Energy's share of the voyage cost, before fees.")
    fees_per_trip: NonNegative = 0
    loan: Loan | None = None
    life_years: Years = 25
    discount_rate: Rate = Field(0.1, description="Inflation included.")
    inflation: float = Field(0, strict=True, ge=-0.2, le=2)
    tax_rate: float = Field(0, strict=True, ge=0, le=0.9, description="On profit; losses are carried forward.")
    depreciation_years: Years | None = Field(None, description="Straight-line, to nil; the life if left out.")
    residual_share: Fraction = Field(0, description="Of the build cost, at the end of the life.")
    fare: NonNegative | None = None
    fare_margin: NonNegative = Field(0.2, description="With no fare, it is set this far above break-even.")
    other_revenue_per_year: NonNegative = 0
    uncertainty: Uncertainty = Uncertainty()


class Service(Model):
    """One vessel's work."""

    places: Count
    passengers_per_trip: NonNegative
    crew: Count = 2
    trips_per_year: Positive
    trip_km: Positive
    fuel_per_trip_l: NonNegative = 0
    fuel: Literal["diesel", "petrol"] = Field("diesel", description="Chooses the default price.")
    electricity_per_trip_kwh: NonNegative = 0
    co2_per_trip_kg: NonNegative = 0
    resistance_error: Fraction | None = None
    hours_per_year: Positive | None = Field(None, description="Manned, stops included; one crew's if left out.")
    battery_life_years: Positive | None = Field(None, description="Where there is a pack to renew.")


class CostsRequest(EconomicsSpec):
    service: Service
    bill_of_materials: Assembly | None = None


class PricedLine(Model):
    assembly: str
    code: str
    unit: Unit
    unit_price: float
    material_cost: float
    labour_cost: float
    default_price: bool


class Cost(Model):
    stage: Literal["build", "running", "voyage"] = Field(description="The last two are for a year.")
    name: str
    amount: float


class Year(Model):
    """In that year's money."""

    year: int
    investment: float = Field(description="The owner's share; in the last year, less the residual value.")
    revenue: float
    operating_cost: float
    instalment: float
    tax: float
    cash_flow: float


class Swing(Model):
    factor: Factor
    change: float = Field(description="Either way, as a share.")
    npv_low: float = Field(description="With the factor lowered.")
    npv_high: float


class Spread(Model):
    p05: float
    p50: float
    p95: float


class Risk(Model):
    npv: Spread
    annual_equivalent_cost: Spread
    probability_of_loss: float | None = Field(description="Null for a vessel with no revenue.")
    resistance_error: float


class EconomicsSection(Section):
    """For one vessel. With no revenue, the cash flows are its costs."""

    currency: str
    defaults: list[str] = Field(description="The built-in prices that were used.")
    build_cost: float
    build_cost_range: tuple[float, float] | None = Field(
        None, description="Meant to hold four real prices in five; null unless default prices were used."
    )
    build_region: Region | None = None
    labour_hours: float | None = Field(None, description="All the yard's, where the cost comes from the bill.")
    running_cost_per_year: float
    voyage_cost_per_year: float
    costs: list[Cost]
    priced_lines: list[PricedLine] = Field(description="Empty unless the build cost comes from the bill.")
    present_cost: float = Field(description="Before tax.")
    annual_equivalent_cost: float
    break_even_fare: float | None = Field(description="After tax. Null with no passengers, as are the next four.")
    fare: float | None
    break_even_load_factor: float | None
    cost_per_passenger_km: float | None
    co2_per_passenger_km_kg: float | None
    years: list[Year]
    appraisal: AppraisalResult
    sensitivity: list[Swing]
    risk: Risk
