"""The best propeller of a series for a thrust or a power: a grid that closes in on its best point."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from carena.arrays import Floats
from carena.constants import KNOT_M_S
from carena.errors import CalculationError, InputError
from carena.models.propulsion.open_water import PropellerLimits, SelectionRequest, SelectionResult, WorkingPropeller
from carena_propulsion.cavitation import burrill_ratio, keller_area_ratio, net_pressure_pa, off_chart
from carena_propulsion.series import FAMILIES, TESTED_B, Blades, at, in_j, in_pitch_ratio, judged_share

POINTS, ROUNDS = 7, 5
SMALLEST = 0.3  # of the largest diameter
METRIC_HP_KW = 0.7354988


def largest_diameter_m(limits: PropellerLimits) -> float:
    return min(limits.max_diameter_m or np.inf, (limits.aperture_m or np.inf) / (1 + limits.tip_clearance_ratio))


def area_ratios(limits: PropellerLimits) -> dict[int, tuple[float, float]]:
    ranges = TESTED_B if limits.series == "wageningen_b" else FAMILIES[limits.series].area_ratios
    if not (chosen := {blades: each for blades, each in ranges.items() if blades in (limits.blade_counts or ranges)}):
        raise InputError("The series has no propeller with that number of blades.", pointer="/blade_counts")
    return chosen


def working(r: SelectionRequest, blades: Blades, diameter: Floats, area: Floats, pitch: Floats) -> dict[str, Floats]:
    """Where each propeller carries the duty. With the rpm stated, its pitch is solved for instead of given."""
    va, rho, name = r.advance_speed_kn * KNOT_M_S, r.water.rho, "KT" if r.thrust_n else "KQ"
    power = 2 if r.thrust_n else 3
    loading = (r.thrust_n or 1000 * (r.delivered_power_kw or 0) / (2 * np.pi)) / (rho * va**power * diameter**2)
    if r.rpm:
        j = va / (r.rpm / 60 * diameter)
        low, high = (np.full_like(j, end) for end in FAMILIES[r.series].pitch_ratios)
        in_pitch, wanted = in_pitch_ratio(r.series, name, blades, area, j), loading * j**power
        for _ in range(18):
            coarse = at(in_pitch, pitch := (low + high) / 2) > wanted
            low, high = np.where(coarse, low, pitch), np.where(coarse, pitch, high)
    kt_in_j, kq_in_j = (in_j(r.series, quantity, blades, area, pitch) for quantity in ("KT", "KQ"))
    own = kt_in_j if r.thrust_n else kq_in_j
    if not r.rpm:  # Newton's method, from the root of the curve's tangent at J = 0
        j, slope = np.minimum((own[0] / loading) ** (1 / power), pitch), (own[1:].T * np.arange(1, len(own))).T
        for _ in range(6):
            load = loading * (j if power == 2 else j * j)
            j = np.minimum(np.maximum(j - (at(own, j) - load * j) / (at(slope, j) - power * load), 1e-4), 1.3 * pitch)
    kt, kq, n = at(kt_in_j, j), at(kq_in_j, j), va / (j * diameter)
    thrust_n, pressure_pa = kt * rho * (n * diameter**2) ** 2, net_pressure_pa(r.water, r.immersion_m)
    nozzle_share = at(in_j(r.series, "KTN", blades, area, pitch), j) / kt if r.series == "ka_19a" else 0
    blades_n = thrust_n * (1 - nozzle_share) * judged_share(r.series)
    keller = keller_area_ratio(
        blades_n,
        diameter,
        blades=blades,
        net_pressure_pa=pressure_pa,
        margin=0.2 if r.keller_margin is None else r.keller_margin,
    )
    burrill = burrill_ratio(
        blades_n, va, n, diameter, area, pitch, rho=rho, pressure_pa=pressure_pa, share=r.back_cavitation
    )
    missed = np.where((kt > 0) & (kq > 0) & (j < 1.3 * pitch), np.abs(at(own, j) / (loading * j**power) - 1), 1e3)
    return {
        "diameter_m": diameter, "area_ratio": area, "pitch_ratio": pitch, "rpm": 60 * n, "j": j, "thrust_n": thrust_n,
        "efficiency": j * kt / (2 * np.pi * kq), "torque_n_m": kq * rho * n**2 * diameter**5,
        "keller_area_ratio": keller, "burrill_ratio": burrill, "missed": missed,
        "excess": np.maximum(np.maximum(keller / area, burrill) - 1, 0),
    }  # fmt: skip


@cache
def _unit_grid(counts: tuple[int, ...]) -> Floats:
    return np.reshape(np.meshgrid(*(np.linspace(0, 1, count) for count in counts)), (len(counts), -1))


def _best_of_each(r: SelectionRequest) -> Iterator[tuple[float, float, WorkingPropeller]]:
    """For each number of blades that serves: a score, how far it is over the cavitation limits, and the propeller."""
    largest_m, pressure_pa, ranges = largest_diameter_m(r), net_pressure_pa(r.water, r.immersion_m), area_ratios(r)
    blades, rows = np.array(list(ranges))[:, None], np.arange(len(ranges))
    least_area, most_area = np.array(list(ranges.values())).T[:, :, None]
    bounds = np.array([(SMALLEST * largest_m, largest_m), (0, 1), FAMILIES[r.series].pitch_ratios]).T[:, :, None, None]
    counts = (3 * POINTS, POINTS, 1) if r.rpm else (POINTS,) * 3
    steps, (low, high) = np.maximum(np.reshape(counts, (3, 1, 1)) - 1, 1), bounds.repeat(len(ranges), axis=2)
    thrust_n = 1.0001 * judged_share(r.series) * (r.thrust_n or 0)
    margin = 0.2 if r.keller_margin is None else r.keller_margin
    for _ in range(ROUNDS):
        diameter, share, pitch = grid = np.minimum(low + (high - low) * _unit_grid(counts)[:, None], high)
        # Keller's limit is often the best area, so the grid starts exactly there.
        keller = keller_area_ratio(thrust_n, diameter, blades=blades, net_pressure_pa=pressure_pa, margin=margin)
        least = np.minimum(np.maximum(keller, least_area), most_area)
        found = working(r, blades, diameter, least + share * (most_area - least), pitch)
        score = np.where(
            found["missed"] > 1e-3,
            -100 - found["missed"],
            found["efficiency"] - (found["excess"] > 0) * (1 + found["excess"]),
        )
        best = score.argmax(axis=1)
        centre, reach = grid[:, rows, best, None], 1.2 * (high - low) / steps
        low, high = np.maximum(centre - reach, bounds[0]), np.minimum(centre + reach, bounds[1])
    for row, count in enumerate(ranges):
        figures = {name: float(values[row, best[row]]) for name, values in found.items()}
        excess, missed = figures.pop("excess"), figures.pop("missed")
        if not missed > 1e-3:
            propeller = WorkingPropeller.model_validate(figures | {"series": r.series, "blades": count})
            yield float(score[row, best[row]]), excess, propeller


def rank_propellers(r: SelectionRequest) -> tuple[list[WorkingPropeller], float]:
    """Best first. If none is within the cavitation limits, the nearest, and by what share it is over."""
    found = sorted(_best_of_each(r), key=lambda each: -each[0])
    if not found:
        raise CalculationError(
            "No pitch of the series carries that duty at these rpm and diameters; change the gear ratio."
        )
    return [propeller for _, excess, propeller in found if excess == 0] or [found[0][2]], found[0][1]


def select(r: SelectionRequest) -> SelectionResult:
    (best, *others), excess = rank_propellers(r)
    if excess:
        wider_m = largest_diameter_m(r)
        while (
            wider_m < 5 * largest_diameter_m(r)
            and rank_propellers(r.model_copy(update={"max_diameter_m": wider_m, "aperture_m": None}))[1]
        ):
            wider_m *= 1.03
        limit = "Keller's" if best.keller_area_ratio / best.area_ratio > best.burrill_ratio else "Burrill's"
        remedy = f"Allow a diameter of {wider_m:.2f} m" if wider_m < 5 * largest_diameter_m(r) else "Lower the rpm"
        raise CalculationError(
            f"No propeller fits: the nearest is {excess:.0%} over {limit} limit. {remedy}, or add a shaft."
        )
    ratios = {
        "diameter" if largest_diameter_m(r) == r.max_diameter_m else "tip clearance": best.diameter_m
        / largest_diameter_m(r),
        "Keller": best.keller_area_ratio / best.area_ratio,
        "Burrill": best.burrill_ratio,
        "the series' pitch": best.pitch_ratio / FAMILIES[r.series].pitch_ratios[1],
    }
    pressure_pa = net_pressure_pa(r.water, r.immersion_m)
    power_hp = best.torque_n_m * best.rpm * np.pi / 30_000 / METRIC_HP_KW
    return SelectionResult(
        method=r.series,
        source=FAMILIES[r.series].source,
        warnings=list(off_chart([best], rho=r.water.rho, pressure_pa=pressure_pa, share=r.back_cavitation)),
        best=best,
        runners_up=others,
        binding_limits=[name for name, ratio in ratios.items() if ratio > 0.995],
        bp=best.rpm * power_hp**0.5 / r.advance_speed_kn**2.5,
        delta=best.rpm * best.diameter_m / 0.3048 / r.advance_speed_kn,
    )
