"""All that the machinery is asked for: the service speed, each leg, and the way up to each."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from carena.arrays import Floats
from carena.errors import InputError
from carena.models.propulsion.machinery import MatchRequest, Spell
from carena.models.resistance.curve import MeasuredPoint

STEPS = 131


def resistance_n(curve: Sequence[MeasuredPoint], speed_kn: Floats) -> Floats:
    speeds, totals = np.array(sorted((point.speed_kn, point.total_n) for point in curve)).T
    return speed_kn**2 * np.interp(speed_kn, speeds, totals / speeds**2)


def speeds_along(curve: Sequence[MeasuredPoint], through_kn: float, end_kn: float | None = None) -> Floats:
    """Even steps, and the curve's own points, so that none of its peaks is stepped over."""
    own_kn = [point.speed_kn for point in curve]
    end_kn = end_kn or max(own_kn)
    speeds_kn = np.unique(np.concatenate([[*own_kn, through_kn], np.linspace(min(own_kn), end_kn, STEPS)]))
    return speeds_kn[speeds_kn <= end_kn]


def spell_resistance_n(r: MatchRequest, spell: Spell) -> float:
    if spell.speed_kn is None:
        raise InputError("Each part of the profile needs speed_kn or brake_power_kw.", pointer="/profile")
    return spell.resistance_n or float(resistance_n(r.resistance, np.array(spell.speed_kn)))


@dataclass(frozen=True)
class Points:
    """Each with its case, which is None on the request's own curve."""

    speeds_kn: Floats
    drags_n: Floats
    cases: tuple[str | None, ...]

    @classmethod
    def of(cls, rows: Sequence[tuple[float, float, str | None]]) -> "Points":
        speeds_kn, drags_n, cases = zip(*rows, strict=True)
        return cls(np.array(speeds_kn), np.array(drags_n), cases)


@dataclass(frozen=True)
class Duty:
    running: Points  # the service point, and then the legs that are given by speed
    passing: Points  # those, and every speed on the way up to them
    stated_kw: tuple[tuple[float, str], ...]  # of one engine, on the legs that are given by power


def duty_of(r: MatchRequest) -> Duty:
    own_kn = [point.speed_kn for point in r.resistance]
    if not min(own_kn) <= r.service_speed_kn <= max(own_kn):
        raise InputError("The resistance curve should span the service speed.", pointer="/resistance")
    running: list[tuple[float, float, str | None]] = [
        (r.service_speed_kn, float(resistance_n(r.resistance, np.array(r.service_speed_kn))), None)
    ]
    stated_kw, fastest_kn = [], r.service_speed_kn
    for number, spell in enumerate(r.profile, 1):
        if spell.brake_power_kw:
            stated_kw.append((spell.brake_power_kw / r.shafts, f"leg {number}"))
        else:
            running.append((spell.speed_kn or 0, spell_resistance_n(r, spell), f"leg {number}"))
            fastest_kn = max(fastest_kn, 0 if spell.resistance_n else spell.speed_kn or 0)
    ways_up: list[tuple[Sequence[MeasuredPoint], float, str | None]] = [(r.resistance, fastest_kn, None)]
    ways_up += [(way.resistance, way.speed_kn, f"{way.speed_kn:.1f} kn, {way.depth_m:g} m") for way in r.run_ups]
    at_speed = Points.of(running)
    speeds_kn, drags_n, cases = [at_speed.speeds_kn], [at_speed.drags_n], at_speed.cases
    for curve, end_kn, case in ways_up:
        speeds_kn.append(along_kn := speeds_along(curve, end_kn, end_kn))
        drags_n.append(resistance_n(curve, along_kn))
        cases += (case,) * len(along_kn)
    return Duty(at_speed, Points(np.concatenate(speeds_kn), np.concatenate(drags_n), cases), tuple(stated_kw))
