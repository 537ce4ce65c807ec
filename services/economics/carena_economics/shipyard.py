"""What a yard adds to the bill of materials, by where and when it builds."""

from dataclasses import dataclass
from functools import cache

from carena.datafiles import data_rows
from carena.models.economics.costs import EconomicsSpec, Region

DEFAULTS_YEAR, ESCALATION = 2026, 0.03  # a year; a round figure for ship prices in dollars
# All of a yard's hours over the bill's, which are those at the workpiece: from two published totals.
ALL_HOURS = 2.75
# The price over Carena's for one published vessel in ten, and for nine in ten; see docs/validation.md.
PRICE_RANGE = (0.75, 1.7)


@dataclass(frozen=True)
class Yard:
    labour_rate_per_h: float
    hours_factor: float
    materials_factor: float


@cache
def yard_in(region: Region) -> Yard:
    (row,) = (row for row in data_rows("carena_economics", "regions.csv") if row["region"] == region)
    return Yard(**{name: float(value) for name, value in row.items() if name != "region"})


def price_level(spec: EconomicsSpec) -> float:
    return float((1 + ESCALATION) ** ((spec.build_year or DEFAULTS_YEAR) - DEFAULTS_YEAR))


def hours_factor(spec: EconomicsSpec) -> float:
    if spec.yard.hours_factor or spec.build_region is None:
        return spec.yard.hours_factor or 1
    return ALL_HOURS * yard_in(spec.build_region).hours_factor


def yard_costs(spec: EconomicsSpec, materials: float, labour: float) -> dict[str, float]:
    """With no region there is only the overhead, which then stands for all of these."""
    costs = {"indirect labour": (hours_factor(spec) - 1) * labour} if hours_factor(spec) != 1 else {}
    direct = materials + labour + sum(costs.values())
    if spec.build_region is None:
        return costs | {"yard overhead": spec.yard_overhead * direct}
    shares = spec.yard
    costs |= {
        "design": shares.design_share * direct,
        "class and survey": shares.class_share * direct,
        "trials and delivery": shares.trials_share * direct,
    }
    return costs | {"yard's margin": shares.margin * (materials + labour + sum(costs.values()))}
