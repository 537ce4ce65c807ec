"""Build, running and voyage costs, and the fare that pays for them."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from carena.constants import DIESEL_CO2_KG_PER_KG, DIESEL_KG_M3
from carena.errors import InputError
from carena.models.economics.appraisal import AppraisalRequest
from carena.models.economics.costs import Cost, CostsRequest, EconomicsSection, PricedLine, Year
from carena.models.findings import Caution
from carena.solvers import root
from carena_economics.appraisal import appraise
from carena_economics.cash_flows import Life
from carena_economics.codes import unused_codes
from carena_economics.prices import PriceList
from carena_economics.risk import Venture, monte_carlo, sensitivity
from carena_economics.shipyard import DEFAULTS_YEAR, PRICE_RANGE, hours_factor, yard_costs

DIESEL_CO2_KG_L = DIESEL_KG_M3 / 1000 * DIESEL_CO2_KG_PER_KG
UNPRICED_BATTERY = Caution(
    code="economics.unpriced_battery",
    subject="economics.battery_renewal_cost",
    message="The battery wears out before the vessel, but it has no price in this currency, so no renewal is counted.",
    remedy="State economics.battery_renewal_cost, or the exchange rate per_usd.",
)


def _build(r: CostsRequest, prices: PriceList) -> tuple[str, dict[str, float], list[PricedLine]]:
    if r.build_cost:
        return "stated build cost", {"vessel": r.build_cost}, []
    if r.build_cost_polynomial:
        if (cost := float(np.polynomial.polynomial.polyval(r.service.places, r.build_cost_polynomial))) <= 0:
            raise InputError(
                "The regression gives no cost for so many passengers.", pointer="/economics/build_cost_polynomial"
            )
        return "build cost by regression", {"vessel": cost}, []
    if r.bill_of_materials is None:
        raise InputError("Give a build_cost, a build_cost_polynomial or a bill_of_materials.", pointer="/build_cost")
    lines, parts = list(prices.priced(r.bill_of_materials)), dict[str, float]()
    own = r.bill_of_materials.model_copy(update={"assemblies": []})
    for assembly in [own] * bool(own.lines) + r.bill_of_materials.assemblies:
        parts[assembly.name] = parts.get(assembly.name, 0) + sum(line.material_cost for line in prices.priced(assembly))
    materials, parts["labour"] = sum(parts.values()), sum(line.labour_cost for line in lines)
    return (
        "build cost from the bill of materials",
        parts | yard_costs(r, materials, parts["labour"]),
        lines,
    )


def _running(r: CostsRequest, prices: PriceList, build: float) -> dict[str, float]:
    crew = r.crew_cost_per_year
    if crew is None:
        crews = max((r.service.hours_per_year or 0) / r.crew_h_per_year, 1)
        crew = crews * r.service.crew * prices.of("crew_member_per_year", None)
    if r.crew_share:
        return {"crew": crew, "other running costs": crew / r.crew_share - crew}
    return {
        "crew": crew,
        "upkeep": r.upkeep_share * build,
        "insurance": r.insurance_share * build,
        "office and stores": r.office_share * crew,
    }


def _battery_renewal(r: CostsRequest, prices: PriceList, life: Life) -> float | None:
    """As a yearly sum; None where the pack has no price."""
    if not r.service.battery_life_years or not (share := life.renewal_share(r.service.battery_life_years)):
        return 0
    if r.battery_renewal_cost is not None:
        return share * r.battery_renewal_cost
    lines = r.bill_of_materials.all_lines() if r.bill_of_materials else []
    if packs := [line for line in lines if line.commodity == "battery"]:
        with suppress(InputError):  # the default price is in another currency
            return share * sum(map(prices.material_cost, packs))
    return None


def _co2_per_year_kg(r: CostsRequest) -> float:
    trips, fuel_l, co2_kg = r.service.trips_per_year, r.service.fuel_per_trip_l, r.service.co2_per_trip_kg
    if r.fuel_l_per_year is None:
        return trips * co2_kg
    if fuel_l and co2_kg and not r.service.electricity_per_trip_kwh:
        return r.fuel_l_per_year * co2_kg / fuel_l
    return r.fuel_l_per_year * DIESEL_CO2_KG_L + trips * max(co2_kg - fuel_l * DIESEL_CO2_KG_L, 0)


def _voyage(r: CostsRequest, prices: PriceList) -> dict[str, float]:
    trips = r.service.trips_per_year
    fuel_l, kwh = r.fuel_l_per_year or trips * r.service.fuel_per_trip_l, trips * r.service.electricity_per_trip_kwh
    fuel_price = "petrol_price_per_l" if r.service.fuel == "petrol" else "fuel_price_per_l"
    energy = {
        "fuel": fuel_l and fuel_l * prices.of(fuel_price, r.fuel_price_per_l),
        "electricity": kwh and kwh * prices.of("electricity_price_per_kwh", r.electricity_price_per_kwh),
    }
    return energy | {
        "other voyage costs": sum(energy.values()) * (1 / r.fuel_share - 1),
        "fees": trips * r.fees_per_trip,
    }


def _break_even_revenue(life: Life, build: float, operating: float) -> float:
    untaxed = float(life.annual(life.flows(build, operating, 0).costs))
    if not life.spec.tax_rate or untaxed <= 0:
        return untaxed
    most = (untaxed + build * (1 + abs(life.spec.discount_rate))) / (1 - life.spec.tax_rate)
    return untaxed * root(
        lambda share: float(life.annual(life.flows(build, operating, share * untaxed).net)) / untaxed,
        1,
        2 * most / untaxed,
    )


def _doubts(r: CostsRequest, prices: PriceList, renewal: float | None) -> Iterator[Caution]:
    if r.bill_of_materials:
        yield from unused_codes(r, r.bill_of_materials)
    if renewal is None:
        yield UNPRICED_BATTERY
    if prices.defaults:
        yield Caution(
            code="economics.default_prices",
            subject=str(r.build_year or DEFAULTS_YEAR),
            message="Some costs rest on Carena's default prices, which are round estimates.",
            remedy="State your own prices before you rely on these costs.",
        )


def assess(r: CostsRequest) -> EconomicsSection:
    prices, life, service = PriceList(r), Life(r), r.service
    method, build_parts, lines = _build(r, prices)
    is_estimate, renewal = bool(prices.defaults), _battery_renewal(r, prices, life)
    billed_h = sum(line.labour_h for line in r.bill_of_materials.all_lines()) if r.bill_of_materials and lines else None
    stages = {
        "build": build_parts,
        "running": _running(r, prices, sum(build_parts.values())) | {"battery renewal": renewal or 0},
        "voyage": _voyage(r, prices),
    }
    build, running, voyage = (sum(parts.values()) for parts in stages.values())
    riders, load_factor = (
        service.trips_per_year * service.passengers_per_trip,
        service.passengers_per_trip / max(service.places, 1),
    )
    needed_fares = max(_break_even_revenue(life, build, running + voyage) - r.other_revenue_per_year, 0)
    fare = r.fare if r.fare is not None else needed_fares / riders * (1 + r.fare_margin) if riders else 0
    flows = life.flows(build, running + voyage, fare * riders + r.other_revenue_per_year)
    outgoings = np.maximum(flows.investment, 0) + flows.operating_cost + flows.instalment + flows.tax
    appraisal = appraise(
        AppraisalRequest.model_construct(
            cash_flows=flows.net.tolist(), costs=outgoings.tolist(), discount_rate=r.discount_rate
        )
    )
    fees, annual, passenger_km = stages["voyage"]["fees"], float(life.annual(flows.costs)), riders * service.trip_km
    on_build = 0 if r.crew_share else (r.upkeep_share + r.insurance_share) * build
    venture = Venture(life, build, running, on_build, voyage - fees, fees, fare * riders, load_factor)
    return EconomicsSection(
        method=method,
        source="discounted cash flow, after Roriz (2018)",
        warnings=[*_doubts(r, prices, renewal), *(appraisal.warnings if flows.revenue.any() else [])],
        currency=r.currency,
        defaults=list(prices.defaults),
        build_cost=build,
        build_cost_range=(PRICE_RANGE[0] * build, PRICE_RANGE[1] * build) if is_estimate else None,
        build_region=r.build_region,
        labour_hours=billed_h and billed_h * hours_factor(r),
        running_cost_per_year=running,
        voyage_cost_per_year=voyage,
        costs=[
            Cost.model_validate({"stage": stage, "name": name, "amount": amount})
            for stage, parts in stages.items()
            for name, amount in parts.items()
            if amount
        ],
        priced_lines=lines,
        present_cost=float(life.present(flows.costs)),
        annual_equivalent_cost=annual,
        break_even_fare=needed_fares / riders if riders else None,
        fare=fare if riders else None,
        break_even_load_factor=load_factor * needed_fares / (fare * riders) if fare * riders else None,
        cost_per_passenger_km=annual / passenger_km if riders else None,
        co2_per_passenger_km_kg=_co2_per_year_kg(r) / passenger_km if riders else None,
        years=[
            Year(year=year, cash_flow=net, **{name: amounts[year] for name, amounts in flows._asdict().items()})
            for year, net in enumerate(flows.net)
        ],
        appraisal=appraisal,
        sensitivity=sensitivity(venture),
        risk=monte_carlo(venture, service.resistance_error),
    )
