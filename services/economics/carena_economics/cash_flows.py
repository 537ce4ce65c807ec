"""A vessel's life, year by year. Each amount may be a column of many cases, for sensitivity and Monte Carlo."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.models.economics.costs import EconomicsSpec, Loan
from carena_economics.appraisal import annuity_factor, discounted

Amount = float | Floats


class Flows(NamedTuple):
    investment: Floats
    revenue: Floats
    operating_cost: Floats
    instalment: Floats
    tax: Floats

    @property
    def costs(self) -> Floats:
        """Before tax."""
        return self.investment + self.operating_cost + self.instalment

    @property
    def net(self) -> Floats:
        return self.revenue - self.costs - self.tax


def schedule(loan: Loan) -> tuple[Floats, Floats]:
    """Each year's instalment and repayment of the principal, for a debt of 1."""
    left = np.arange(loan.years, -1, -1)
    owed = (
        left / loan.years
        if loan.kind == "sac"
        else np.array([annuity_factor(loan.rate, int(n)) for n in left]) / annuity_factor(loan.rate, loan.years)
    )
    repaid = -np.diff(owed)
    return loan.instalment_factor * (repaid + loan.rate * owed[:-1]), repaid


@dataclass(frozen=True)
class Life:
    spec: EconomicsSpec

    def flows(self, build: Amount, operating: Amount, revenue: Amount) -> Flows:
        spec, years = self.spec, np.arange(self.spec.life_years + 1)
        prices = (years > 0) * (1 + spec.inflation) ** years.astype(float)
        instalment, repaid, investment = np.zeros((3, len(years)))
        if loan := spec.loan:
            if loan.years > spec.life_years:
                raise InputError("The loan outlasts the vessel.", pointer="/economics/loan/years")
            instalment[1 : loan.years + 1], repaid[1 : loan.years + 1] = (loan.share * each for each in schedule(loan))
        sale = (years == spec.life_years) * spec.residual_share * prices
        investment[0] = 1 - (loan.share if loan else 0)
        # What is not yet written off at the end of the life goes with the sale.
        written_off = np.diff(
            np.append(np.minimum(years[:-1] / (spec.depreciation_years or spec.life_years), 1), 1), prepend=0
        )
        profit = (revenue - operating) * prices + build * (sale - written_off - instalment + repaid)
        taxed = np.maximum.accumulate(np.maximum(np.cumsum(profit, axis=-1), 0), axis=-1)
        tax = spec.tax_rate * np.diff(taxed, axis=-1, prepend=0)
        return Flows(build * (investment - sale), revenue * prices, operating * prices, build * instalment, tax)

    def present(self, amounts: Floats) -> Floats:
        return discounted(amounts, self.spec.discount_rate).sum(axis=-1)

    def annual(self, amounts: Floats) -> Floats:
        """The yearly sum, at year 0's prices and rising with inflation, of the same present value."""
        return self.present(amounts) / annuity_factor(self._real_rate, self.spec.life_years)

    def renewal_share(self, every_years: float) -> float:
        """The yearly sum that is worth as much as spending 1 whenever a part wears out before the vessel does."""
        count, growth = math.ceil(self.spec.life_years / every_years * (1 - 1e-9)) - 1, math.log1p(self._real_rate)
        if count and abs(step := growth * every_years) > 1e-12:
            return -math.expm1(-count * step) / math.expm1(step) / annuity_factor(self._real_rate, self.spec.life_years)
        return count / annuity_factor(self._real_rate, self.spec.life_years)

    @property
    def _real_rate(self) -> float:
        return (1 + self.spec.discount_rate) / (1 + self.spec.inflation) - 1
