"""Regressions on similar vessels. Each uses the vessels that have both of its figures."""

from functools import cache
from typing import get_args

import numpy as np

from carena.arrays import Floats
from carena.datafiles import data_rows
from carena.errors import CalculationError
from carena.models.economics.selection import Particular, Regression, SimilarRequest, SimilarResult, SimilarVessel
from carena.models.findings import Caution, outside


@cache
def _built_in() -> list[SimilarVessel]:
    return [
        SimilarVessel.model_validate(
            {name: cell if name == "name" else float(cell) for name, cell in row.items() if cell}
        )
        for row in data_rows("carena_economics", "catamarans.csv")
    ]


@cache
def _weighed_catamarans() -> list[SimilarVessel]:
    """The annex gives no masses, so these are the built catamaran ferries whose displacement is published."""
    figures = [name for name in get_args(Particular) if name != "build_cost"]
    return [
        SimilarVessel.model_validate({name: float(row[name] or 0) or None for name in figures})
        for row in data_rows("carena", "built_vessels.csv")
        if (row["hull"], row["vessel_type"]) == ("catamaran", "passenger_ferry") and row["displacement_t"]
    ]


def _fit(quantity: Particular, x: Floats, y: Floats, r: SimilarRequest) -> Regression | None:
    """Least squares, with Student's prediction interval. None where the figures leave no degree of freedom."""
    from scipy.special import stdtrit  # here, as no design run needs it

    power, terms = r.model == "power", 3 if r.model == "quadratic" else 2
    if len(x) <= terms or len(set(x)) < terms:
        return None
    scale = 1 if power else x.max()
    x, y, at = (np.log(x), np.log(y), np.log(r.value)) if power else (x / scale, y, r.value / scale)
    basis, row = np.vander(x, terms, increasing=True), at ** np.arange(terms, dtype=float)
    inverse = np.linalg.pinv(basis)
    coefficients, freedom = inverse @ y, len(x) - terms
    unexplained, total = np.sum((y - basis @ coefficients) ** 2), np.sum((y - y.mean()) ** 2)
    half = stdtrit(freedom, (1 + r.confidence) / 2) * np.sqrt(
        unexplained / freedom * (1 + np.sum((row @ inverse) ** 2))
    )
    found = row @ coefficients + np.array([0, -half, half])
    estimate, low, high = np.exp(found) if power else found
    return Regression(
        quantity=quantity,
        estimate=estimate,
        interval=(low, high),
        coefficients=[np.exp(coefficients[0]), coefficients[1]]
        if power
        else (coefficients / scale ** np.arange(terms)).tolist(),
        r_squared=1 - unexplained / total if total > 1e-20 else 1,
        vessels=len(x),
    )


def regress(request: SimilarRequest) -> SimilarResult:
    regressions, warnings = [], list[Caution]()
    for quantity in get_args(Particular):
        vessels = request.vessels or (
            _weighed_catamarans() if "displacement_t" in (quantity, request.by) else _built_in()
        )
        pairs = np.array(
            [pair for each in vessels if all(pair := (getattr(each, request.by), getattr(each, quantity)))]
        )
        if quantity != request.by and len(pairs) and (fit := _fit(quantity, pairs[:, 0], pairs[:, 1], request)):
            regressions.append(fit)
            warnings += outside(
                "economics.extrapolation",
                request.value,
                (pairs[:, 0].min(), pairs[:, 0].max()),
                subject=quantity,
                message="The estimate lies beyond the vessels that it is fitted to.",
                remedy="Add vessels of this size to the table.",
            )
    if not regressions:
        raise CalculationError(f"Too few vessels give {request.by} together with any other figure.")
    return SimilarResult(
        method=f"{request.model} regression",
        source="the given vessels" if request.vessels else "Roriz (2018), annex A; masses from the built vessels",
        warnings=warnings,
        regressions=regressions,
    )
