"""Propeller series as polynomials in J, P/D, area ratio and blades."""

from dataclasses import dataclass
from functools import cache
from math import prod

import numpy as np

from carena.arrays import Floats, Integers
from carena.datafiles import data_rows
from carena.errors import InputError
from carena.models.propulsion.open_water import Series
from carena_propulsion import contra_rotating


@dataclass(frozen=True)
class Family:
    source: str
    pitch_ratios: tuple[float, float]
    area_ratios: dict[int, tuple[float, float]]  # by blades


FAMILIES: dict[Series, Family] = {
    "wageningen_b": Family("Oosterveld & van Oossanen (1975)", (0.5, 1.4), dict.fromkeys(range(2, 8), (0.30, 1.05))),
    "ka_19a": Family("Oosterveld (1970)", (0.6, 1.4), {4: (0.70, 0.70), 5: (0.75, 0.75)}),
    "gawn_burrill": Family("Radojčić (1988)", (0.8, 1.8), {3: (0.5, 1.1)}),
    "contra_rotating": Family("Two B-series propellers, after Lerbs (1955)", (0.627, 1.235), {4: (0.45, 1.0)}),
}
# The span of the tested B models (recalled). The search keeps to it, as the polynomials are unreliable beyond.
TESTED_B = {2: (0.30, 0.38), 3: (0.35, 0.80), 4: (0.40, 1.00), 5: (0.45, 1.05), 6: (0.50, 0.80), 7: (0.55, 0.85)}
_EXPONENTS = np.arange(7)
Blades = int | Integers  # a column has one count for each row of propellers


@cache
def _tensor(series: Series, quantity: str, blades: int) -> Floats:
    """Coefficients by the powers of J, P/D and area ratio."""
    if series == "contra_rotating":
        return contra_rotating.polynomials(b_series, FAMILIES[series].area_ratios[4])[quantity]
    tensor, rows = np.zeros((7, 7, 4)), data_rows("carena_propulsion", f"{series}.csv")
    for row in rows:
        if row["quantity"] == quantity and row.get("propeller", f"Ka{blades}").startswith(f"Ka{blades}"):
            powers = int(row["j_power"]), int(row["pd_power"]), int(row.get("ear_power", row.get("dar_power", "0")))
            tensor[powers] += float(row["coefficient"]) * blades ** int(row.get("z_power", 0))
    if not tensor.any():
        raise InputError("The Ka series has the propellers 4-70 and 5-75 only.")
    return tensor[: max(int(row["j_power"]) for row in rows if row["quantity"] == quantity) + 1]


def _powers(values: Floats | float, count: int) -> Floats:
    powers = np.ones((count, *np.shape(np.atleast_1d(values))))
    for power in range(1, count):
        np.multiply(powers[power - 1], values, out=powers[power])
    return powers


def _sum_terms(tensors: list[Floats], terms: Floats) -> Floats:
    """The propellers come in one row for each tensor, or with one tensor in any shape."""
    rows = terms.reshape(terms.shape[0] * terms.shape[1], len(tensors), -1)
    found = np.empty((len(tensors[0]), *rows.shape[1:]))
    for row, tensor in enumerate(tensors):
        found[:, row] = tensor.reshape(len(tensor), -1) @ rows[:, row]
    return found.reshape(len(found), *terms.shape[2:])


def in_j(
    series: Series, quantity: str, blades: Blades, area_ratio: Floats | float, pitch_ratio: Floats | float
) -> Floats:
    """KT, KQ or KTN of many propellers as coefficients in J; (powers, propellers)."""
    if isinstance(blades, int) and isinstance(area_ratio, float | int) and isinstance(pitch_ratio, float | int):
        return np.asarray(
            _tensor(series, quantity, blades) @ area_ratio ** _EXPONENTS[:4] @ pitch_ratio ** _EXPONENTS[:, None]
        )
    tensors = [_tensor(series, quantity, each) for each in np.ravel(blades).tolist()]
    return _sum_terms(tensors, _powers(pitch_ratio, 7)[:, None] * _powers(area_ratio, 4))


def in_pitch_ratio(series: Series, quantity: str, blades: Blades, area_ratio: Floats, j: Floats) -> Floats:
    """The same as coefficients in P/D."""
    tensors = [_tensor(series, quantity, each).transpose(1, 0, 2) for each in np.ravel(blades).tolist()]
    return _sum_terms(tensors, _powers(j, tensors[0].shape[1])[:, None] * _powers(area_ratio, 4))


def at(coefficients: Floats, j: Floats) -> Floats:
    total = coefficients[-1] * j
    for coefficient in coefficients[-2:0:-1]:
        total += coefficient
        total *= j
    return np.asarray(total + coefficients[0])


def b_series(quantity: str, blades: int, area_ratio: Floats, pitch_ratio: Floats, j: Floats) -> Floats:
    return at(in_j("wageningen_b", quantity, blades, area_ratio, pitch_ratio), j)


def judged_share(series: Series) -> float:
    """Of the thrust, by which cavitation is judged; a nozzle's share comes off besides."""
    return contra_rotating.JUDGED_SHARE if series == "contra_rotating" else 1


def reynolds_correction(
    quantity: str, j: Floats, blades: int, area_ratio: float, pitch_ratio: float, reynolds: float
) -> Floats:
    bases = {"j": j, "pd": pitch_ratio, "ear": area_ratio, "z": blades, "logrn": np.log10(reynolds) - 0.301}
    total = np.zeros_like(j)
    for row in data_rows("carena_propulsion", "wageningen_b_reynolds.csv") if reynolds > 2e6 else []:
        if row["quantity"] == f"d{quantity}":
            total += float(row["coefficient"]) * prod(base ** int(row[f"{name}_power"]) for name, base in bases.items())
    return total
