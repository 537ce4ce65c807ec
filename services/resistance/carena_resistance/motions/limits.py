"""NORDFORSK's (1987) and the HSC Code's limits on motions, and the share of the year in which they hold."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from carena.checks import motions as asks
from carena.models.findings import STATED_LIMIT, Check, Clause, Criterion, at_least, at_most
from carena.models.resistance.motions import Comfort, LimitSet, MotionsSpec, SeaResponse, Seaworthiness

FAST_FROUDE = 0.5  # from which NORDFORSK's column for fast small craft is taken, and not that for merchant ships
NORDFORSK = Clause(book="nordforsk", rule="NORDFORSK 1987", clause="operability")
TRANSIT = Clause(book="nordforsk_passengers", rule="NORDFORSK 1987", clause="transit passengers")
HSC = Clause(book="hsc", rule="IMO HSC Code 2000", clause="4.3.1 and annex 3")
Measure = Callable[[SeaResponse], float | None]


class Limit(NamedTuple):
    asked: Criterion
    measure: Measure  # None where the vessel has no such place
    most: float
    unit: str
    clause: Clause

    @property
    def code(self) -> str:
        return f"{self.clause.book}.{self.asked.key}"


def _at(kind: str, quantity: str) -> Measure:
    return lambda sea: max((getattr(each, quantity) for each in sea.places if each.kind == kind), default=None)


def _greatest_in_an_hour(sea: SeaResponse) -> float:
    """The likeliest, over the rms."""
    return math.sqrt(2 * math.log(max(sea.waves_an_hour, 2)))


def _peak_vertical_g(sea: SeaResponse) -> float:
    """At G. A planing hull's impacts follow an exponential distribution, and their highest hundredth counts."""
    return max(
        _greatest_in_an_hour(sea) * sea.places[-1].vertical_g,
        (1 + math.log(100)) * sea.impact_g[0] if sea.impact_g else 0,
    )


def _peak_lateral_g(sea: SeaResponse) -> float:
    return _greatest_in_an_hour(sea) * max(each.lateral_g for each in sea.places if each.kind != "bow")


def limits_of(name: LimitSet, *, fast: bool) -> list[Limit]:
    if name == "hsc":
        return [
            Limit(asks.PEAK_ACCELERATION, _peak_vertical_g, 1.0, "g", HSC),
            Limit(asks.PEAK_LATERAL, _peak_lateral_g, 0.2, "g", HSC),
        ]
    if name == "nordforsk_passengers":
        return [
            Limit(asks.SEAT_ACCELERATION, _at("seats", "vertical_g"), 0.05, "g", TRANSIT),
            Limit(asks.SEAT_LATERAL, _at("seats", "lateral_g"), 0.04, "g", TRANSIT.doubted()),
            Limit(asks.ROLL, lambda sea: sea.roll_deg, 2.5, "deg", TRANSIT),
        ]
    return [
        Limit(asks.BOW_ACCELERATION, _at("bow", "vertical_g"), 0.65 if fast else 0.275, "g", NORDFORSK),
        Limit(asks.HELM_ACCELERATION, _at("helm", "vertical_g"), 0.275 if fast else 0.15, "g", NORDFORSK),
        Limit(asks.HELM_LATERAL, _at("helm", "lateral_g"), 0.10 if fast else 0.12, "g", NORDFORSK),
        Limit(asks.ROLL, lambda sea: sea.roll_deg, 4 if fast else 6, "deg", NORDFORSK),
        Limit(asks.SLAMMING, lambda sea: sea.slam_chance, 0.03, "", NORDFORSK),
        Limit(asks.WET_DECK_SLAMMING, lambda sea: sea.wet_deck_slam_chance, 0.03, "", NORDFORSK.doubted()),
        Limit(asks.DECK_WETNESS, lambda sea: sea.deck_wetness_chance, 0.05, "", NORDFORSK),
    ]


def governing(spec: MotionsSpec, froude: float) -> list[Limit]:
    """Those that are asked for, or else NORDFORSK's for the craft."""
    names: list[LimitSet] = sorted(set(spec.limits)) or ["nordforsk"]
    return [limit for name in names for limit in limits_of(name, fast=froude >= FAST_FROUDE)]


def _not_exceeded(limit: Limit, seas: Sequence[SeaResponse], share: float) -> Iterator[Check]:
    """Its value in the worst sea that is left when the worst part of the year is set aside."""
    ranked = sorted(
        ((value, sea) for sea in seas if (value := limit.measure(sea)) is not None), key=lambda each: -each[0]
    )
    spare = 1 - share
    for value, sea in ranked:
        if (spare := spare - sea.share) < -1e-9:
            case = f"{sea.wave_height_m:.2f} m, {sea.heading_deg:g}°"
            yield at_most(limit.asked, value, limit.most, unit=limit.unit, clause=limit.clause, case=case)
            return
    if ranked:  # the water is calm for long enough
        yield at_most(limit.asked, 0, limit.most, unit=limit.unit, clause=limit.clause)


def _worst_seat(sea: SeaResponse) -> Comfort:
    kinds = ([each for each in sea.places if each.kind == kind] for kind in ("seats", "helm"))
    return max(next(filter(None, kinds), sea.places[-1:]), key=lambda each: each.vertical_g)


def over_the_year(
    seas: Sequence[SeaResponse], added_n: float, spec: MotionsSpec, froude: float
) -> tuple[Seaworthiness, list[Check]]:
    """And the checks that are asked for."""
    if not seas:
        return Seaworthiness(), []
    limits, every = governing(spec, froude), MotionsSpec(limits=["hsc", "nordforsk", "nordforsk_passengers"])
    judged = [
        sea.model_copy(update={"within_limits": all((each.measure(sea) or 0) <= each.most for each in limits)})
        for sea in seas
    ]
    operability = max(1 - sum(sea.share for sea in judged if not sea.within_limits), 0)
    seated = any(each.kind == "seats" for each in seas[0].places)
    shown = [
        each
        for each in governing(every, froude)
        if seated or each.clause.book != TRANSIT.book or TRANSIT.book in spec.limits
    ]
    figures = [check for limit in shown for check in _not_exceeded(limit, seas, spec.share_of_year)]
    checks = [check for check in figures if check.code.partition(".")[0] in spec.limits]
    if spec.limits:
        checks.append(
            at_least(asks.OPERABILITY, round(operability, 9), spec.share_of_year, unit="", clause=STATED_LIMIT)
        )
    found = Seaworthiness(
        seas=judged,
        figures=figures,
        operability=operability,
        seat_acceleration_g=sum(sea.share * _worst_seat(sea).vertical_g for sea in seas),
        sick_share=sum(sea.share * _worst_seat(sea).sick_over_trip_share for sea in seas),
        added_resistance_n=added_n,
    )
    return found, checks
