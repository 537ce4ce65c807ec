"""Discounted cash flow."""

import math

import numpy as np

from carena.arrays import Floats
from carena.models.economics.appraisal import (
    AppraisalRequest,
    AppraisalResult,
    ComparisonRequest,
    ComparisonResult,
    Discounting,
    RankedAlternative,
)
from carena.models.findings import Caution

METHOD, SOURCE = "discounted cash flow", "flows at each year's end; year 0 is not discounted"


def discounted(cash_flows: Floats, rate: float) -> Floats:
    return cash_flows / (1 + rate) ** np.arange(cash_flows.shape[-1])


def internal_rates(cash_flows: Floats) -> list[float]:
    """Every rate at which the present value is zero: the positive roots of a polynomial in 1 + rate."""
    roots = np.roots(np.where(abs(cash_flows) > 1e-15 * abs(cash_flows).max(), cash_flows, 0))
    # Where the present value only touches zero, rounding splits the root into a close pair.
    rates = sorted(float(root.real - 1) for root in roots if abs(root.imag) < 1e-6 * root.real)
    return [rate for i, rate in enumerate(rates) if i == 0 or rate - rates[i - 1] > 1e-6]


def payback_years(cash_flows: Floats) -> float | None:
    """When the running total rises through zero for the last time."""
    total = np.cumsum(cash_flows)
    if total[-1] < 0:
        return None
    owing = np.flatnonzero(total < 0)
    return float(owing[-1] - total[owing[-1]] / cash_flows[owing[-1] + 1]) if len(owing) else 0.0


def annuity_factor(rate: float, years: int) -> float:
    """Present value of 1 a year."""
    return float(discounted(np.ones(years + 1), rate)[1:].sum())


def _rate(discounting: Discounting) -> float:
    return (1 + discounting.discount_rate) * math.prod(1 + each for each in discounting.premiums) - 1


def appraise(request: AppraisalRequest) -> AppraisalResult:
    flows, rate = np.array(request.cash_flows, dtype=float), _rate(request)
    present, rates = discounted(flows, rate), internal_rates(flows)
    cost = discounted(np.maximum(-flows, 0) if request.costs is None else np.array(request.costs), rate).sum()
    doubt = Caution(
        code="economics.several_irr" if rates else "economics.no_irr",
        message="These cash flows have more than one internal rate of return."
        if rates
        else "These cash flows have no internal rate of return.",
        remedy="Judge them by their net present value.",
    )
    return AppraisalResult(
        method=METHOD,
        source=SOURCE,
        warnings=[] if len(rates) == 1 else [doubt],
        discount_rate=rate,
        npv=present.sum(),
        irr=rates[0] if len(rates) == 1 else None,
        internal_rates=rates,
        payback_years=payback_years(flows),
        discounted_payback_years=payback_years(present),
        annual_equivalent=present.sum() / annuity_factor(rate, len(flows) - 1),
        benefit_cost_ratio=1 + present.sum() / cost if cost > 1e-9 else None,
    )


def compare(request: ComparisonRequest) -> ComparisonResult:
    def appraised(flows: list[float]) -> AppraisalResult:
        return appraise(AppraisalRequest(**request.part(Discounting), cash_flows=flows))

    first, ranking = request.alternatives[0], []
    for each in request.alternatives:
        comparable = each is not first and len(each.cash_flows) == len(first.cash_flows)
        extra = appraised(np.subtract(each.cash_flows, first.cash_flows).tolist()) if comparable else None
        ranking.append(RankedAlternative(name=each.name, appraisal=appraised(each.cash_flows), against_first=extra))
    return ComparisonResult(
        method=METHOD, source=SOURCE, ranking=sorted(ranking, key=lambda each: -each.appraisal.annual_equivalent)
    )
