"""What other machinery does to a boat's mass, trim and yearly cost."""

import math
from collections.abc import Iterator

from carena.checks import machinery as asks
from carena.models.findings import Caution, Check, at_most, failed, not_assessed
from carena.models.propulsion.repowering import REFITTING, Plant, Refit, RefitRequest, RefitResult
from carena_propulsion.immersion import USUAL_WATERPLANE, displacement_kg, sink_by, spare_buoyancy_kg

STABILITY_SHARE = 0.10
ELECTRICITY_USD_PER_KWH = 0.18  # a round estimate, as in a design's costs


def _litres(r: RefitRequest, plant: Plant) -> float:
    stated = plant.fuel_l_per_kwh and not plant.electricity_kwh_per_day
    return r.days_per_year * (plant.kwh_per_day * (plant.fuel_l_per_kwh or 0) if stated else plant.fuel_l_per_day)


def _electricity_price(r: RefitRequest) -> float | None:
    if r.electricity_price_per_kwh is None and r.currency == "USD":
        return ELECTRICITY_USD_PER_KWH
    return r.electricity_price_per_kwh


def _cost(r: RefitRequest, plant: Plant) -> float:
    electricity = r.days_per_year * plant.electricity_kwh_per_day * (_electricity_price(r) or 0)
    return _litres(r, plant) * r.fuel_price_per_l + electricity + plant.upkeep_per_year


def _is_carried(r: RefitRequest, change_kg: float) -> bool:
    """With no hull to measure, a boat is not believed to carry its own displacement again."""
    spare_kg = spare_buoyancy_kg(r)
    return change_kg < (displacement_kg(r) if spare_kg is None else spare_kg)


def _refit(r: RefitRequest, plant: Plant) -> Refit:
    hull, present = r.particulars, r.plants[0]
    # A waterplane of that fullness between a diamond's and a rectangle's: I = C_WP²·B·L³/12 holds at both ends.
    inertia_m4 = (hull.waterplane_coefficient or USUAL_WATERPLANE) ** 2 * hull.beam_m * hull.length_m**3 / 12
    change_kg = plant.mass_kg - present.mass_kg
    moment_kg_m = plant.mass_kg * plant.lcg_m - present.mass_kg * present.lcg_m
    priced = _electricity_price(r) is not None or not (plant.electricity_kwh_per_day or present.electricity_kwh_per_day)
    saving = _cost(r, present) - _cost(r, plant)
    return Refit(
        fuel_l_per_year=_litres(r, plant),
        electricity_kwh_per_year=r.days_per_year * plant.electricity_kwh_per_day,
        cost_per_year=_cost(r, plant),
        mass_change_kg=change_kg,
        trim_change_deg=-math.degrees(math.atan(moment_kg_m * hull.volume_m3 / (displacement_kg(r) * inertia_m4))),
        ballast_kg=max(-change_kg, 0),
        needs_stability_check=abs(change_kg) > STABILITY_SHARE * displacement_kg(r),
        cash_flows=[present.price - plant.price, *[saving] * r.years] if priced else [],
    )


def _checks(r: RefitRequest, name: str, refit: Refit) -> Iterator[Check]:
    if refit.mass_change_kg > 0 and (spare_kg := spare_buoyancy_kg(r)) is not None:
        yield at_most(asks.ADDED_MASS, refit.mass_change_kg, spare_kg, unit="kg", clause=REFITTING, case=name)
    elif refit.mass_change_kg > 0 and not _is_carried(r, refit.mass_change_kg):
        yield failed(asks.ADDED_MASS, "The added mass is more than the boat's own.", clause=REFITTING, case=name)
    if refit.needs_stability_check:
        note = "A repowering does not work out stability or freeboard."
        yield not_assessed(asks.REFIT_STABILITY, note, clause=REFITTING, case=name)


def _doubts(r: RefitRequest, plant: Plant, refit: Refit) -> Iterator[Caution]:
    if refit.needs_stability_check:
        yield Caution(
            code="propulsion.refit_mass",
            subject=plant.name,
            value=refit.mass_change_kg / displacement_kg(r),
            valid_range=(-STABILITY_SHARE, STABILITY_SHARE),
            message="This machinery changes the displacement by over a tenth, so the boat's stability may change.",
            remedy="Run the boat as a design with this machinery, and incline it after the refit.",
        )
    if not plant.electricity_kwh_per_day:
        return
    if plant.fuel_l_per_kwh:
        yield Caution(
            code="input.fuel_for_a_battery",
            subject=f"plants.fuel_l_per_kwh, {plant.name}",
            message="A battery burns no fuel, so this figure was not used.",
            remedy="Remove it.",
        )
    if _electricity_price(r) is None:
        yield Caution(
            code="propulsion.unpriced_electricity",
            subject="electricity_price_per_kwh",
            message="Electricity has no price in this currency, so the yearly cost leaves it out and is not appraised.",
            remedy="State electricity_price_per_kwh.",
        )
    elif r.electricity_price_per_kwh is None:
        yield Caution(
            code="economics.default_prices",
            subject="electricity_price_per_kwh",
            value=ELECTRICITY_USD_PER_KWH,
            message="Some costs rest on Carena's default prices, which are round estimates.",
            remedy="State your own prices before you rely on these costs.",
        )


def compare(r: RefitRequest) -> RefitResult:
    refits = [_refit(r, plant) for plant in r.plants]
    pairs = list(zip(r.plants, refits, strict=True))
    return RefitResult(
        method="differences from the present plant",
        source="Amosse (2006)",
        warnings=list(dict.fromkeys(doubt for plant, refit in pairs for doubt in _doubts(r, plant, refit))),
        checks=[check for plant, refit in pairs for check in _checks(r, plant.name, refit)],
        plants=refits,
        deeper=[
            sink_by(r, each.mass_change_kg) if each.mass_change_kg > 0 and _is_carried(r, each.mass_change_kg) else None
            for each in refits
        ],
    )
