"""How far the result moves with its inputs."""

from dataclasses import dataclass
from typing import get_args

import numpy as np

from carena.arrays import Floats
from carena.models.economics.costs import Factor, Risk, Spread, Swing
from carena_economics.cash_flows import Flows, Life

FACTORS: tuple[Factor, ...] = get_args(Factor)
SWING = 0.2
UNTESTED_RESISTANCE_ERROR = 0.15


@dataclass(frozen=True)
class Venture:
    """The yearly sums that the factors act on."""

    life: Life
    build: float
    running: float
    running_on_build: float  # the part of it that is a share of the build cost
    energy: float
    fees: float
    fares: float
    load_factor: float

    def flows(self, factors: Floats) -> Flows:
        """One case a row. Energy goes with resistance, and demand stops at a full vessel."""
        build, running, price, resistance, demand = factors.T[:, :, None]
        revenue = (
            self.fares * np.minimum(demand, 1 / max(self.load_factor, 1e-9)) + self.life.spec.other_revenue_per_year
        )
        kept_up = (self.running + self.running_on_build * (build - 1)) * running
        return self.life.flows(self.build * build, kept_up + self.energy * price * resistance + self.fees, revenue)


def sensitivity(venture: Venture) -> list[Swing]:
    """Widest first."""
    low, high = (venture.life.present(venture.flows(1 + side * SWING * np.eye(len(FACTORS))).net) for side in (-1, 1))
    swings = [
        Swing(factor=name, change=SWING, npv_low=a, npv_high=b) for name, a, b in zip(FACTORS, low, high, strict=True)
    ]
    return sorted(swings, key=lambda each: -abs(each.npv_high - each.npv_low))


def _spread(values: Floats) -> Spread:
    p05, p50, p95 = np.percentile(values, [5, 50, 95])
    return Spread(p05=p05, p50=p50, p95=p95)


def monte_carlo(venture: Venture, method_error: float | None) -> Risk:
    spec = venture.life.spec.uncertainty
    resistance = next(each for each in (spec.resistance, method_error, UNTESTED_RESISTANCE_ERROR) if each is not None)
    sigma = np.sqrt(
        np.log1p(np.array([resistance if name == "resistance" else getattr(spec, name) for name in FACTORS]) ** 2)
    )
    flows = venture.flows(
        np.random.default_rng(spec.seed).lognormal(-(sigma**2) / 2, sigma, (spec.samples, len(FACTORS)))
    )
    npv = venture.life.present(flows.net)
    return Risk(
        npv=_spread(npv),
        annual_equivalent_cost=_spread(venture.life.annual(flows.costs)),
        probability_of_loss=np.mean(npv < 0) if flows.revenue.any() else None,
        resistance_error=resistance,
    )
