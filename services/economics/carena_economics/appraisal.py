"""Discounted cash flow."""

import numpy as np

from carena.arrays import Floats
from carena.models.economics.appraisal import AppraisalRequest, AppraisalResult


def discounted(cash_flows: Floats, rate: float) -> Floats:
    return cash_flows / (1 + rate) ** np.arange(len(cash_flows))


def internal_rates(cash_flows: Floats) -> list[float]:
    """Every rate at which the present value is zero: the positive roots of a polynomial in 1 + rate."""
    return sorted(float(root.real - 1) for root in np.roots(cash_flows) if abs(root.imag) < 1e-9 and root.real > 0)


def payback_years(cash_flows: Floats) -> float | None:
    """When the running total rises through zero for the last time."""
    total = np.cumsum(cash_flows)
    if total[-1] < 0:
        return None
    owing = np.flatnonzero(total < 0)
    return float(owing[-1] - total[owing[-1]] / cash_flows[owing[-1] + 1]) if len(owing) else 0.0


def appraise(request: AppraisalRequest) -> AppraisalResult:
    flows = np.array(request.cash_flows)
    present, rates = discounted(flows, request.discount_rate), internal_rates(flows)
    return AppraisalResult(
        method="discounted cash flow",
        source="flows at each year's end; year 0 is not discounted",
        npv=present.sum(),
        irr=rates[0] if len(rates) == 1 else None,
        discounted_payback_years=payback_years(present),
    )
