"""NORMAM-02 and NORMAM-202: Brazil's inland waters, areas 1 (sheltered) and 2 (partly sheltered)."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from carena.arrays import Floats
from carena.constants import GRAVITY_M_S2
from carena.models.findings import Check, Clause, at_least, at_most, failed, not_assessed
from carena.models.stability.criteria import LoadCondition
from carena_stability.condition import NO_SPEED, Condition, capsized, steady, with_cosine
from carena_stability.righting import Lever

RULE = "NORMAM-02"
BULKHEADS = Clause(rule=RULE, clause="chapter 6, bulkheads")
AREA_END_DEG = 40

# Item 0635. Where there is no cargo or no passenger, the conditions that come out alike are checked once.
CONDITIONS = [
    LoadCondition(name=f"{name} {stage}", passengers=passengers, cargo=cargo, consumables=consumables, sewage=sewage)
    for name, passengers, cargo in (("full", 1, 1), ("no cargo", 1, 0), ("no passengers", 0, 1))
    for stage, consumables, sewage in (("departure", 1, None), ("arrival", 0.1, 0.9 * passengers))
]


def wind_moment_t_m(heel_deg: Floats, area_m2: float, arm_m: float, wind_km_h: float) -> Floats:
    return 5.48e-6 * area_m2 * arm_m * wind_km_h**2 * (0.25 + 0.75 * np.cos(np.radians(heel_deg)) ** 3)


def _levers(c: Condition) -> Iterator[tuple[str, Lever]]:
    """Item 0637. Each acts alone."""
    if c.crowd_t:
        yield "crowding", with_cosine(c.crowding_m)
    yield "wind", lambda deg: wind_moment_t_m(deg, c.windage_m2, c.wind_arm_m, c.constants.wind_km_h) / c.mass_t
    if c.vessel.speed_m_s:
        yield "turning", steady(0.02 * c.turning_m)
    if (towing := c.vessel.spec.towing) and towing.bollard_pull_n:
        force_t = towing.bollard_pull_n / 2 / GRAVITY_M_S2 / 1000
        lever_m = force_t * (towing.hook.z_m - c.keel_m - c.draft_m / 2) / c.mass_t
        yield "towing", (with_cosine if c.constants.normam_towing_cosine else steady)(lever_m)


def area_1(c: Condition) -> Iterator[Check]:
    clause = Clause(rule=RULE, clause="0636, area 1")
    yield at_least("initial GM", c.curve.gm_m, 0.35, unit="m", clause=clause)
    yield from c.check_flooding_angle(25, clause)
    yield at_least("greatest GZ", c.curve.greatest(0, min(c.flooding_deg, 90))[1], 0.10, unit="m", clause=clause)
    yield from _heeled(c, clause, most_deg=min(15, c.deck_deg), area_ratio=1.0)


def area_2(c: Condition) -> Iterator[Check]:
    clause = Clause(rule=RULE, clause="0636, area 2")
    yield at_least("initial GM", c.curve.gm_m, 0.35, unit="m", clause=clause)
    yield from c.check_flooding_angle(30, clause)
    yield at_least("greatest GZ", c.curve.greatest(0, min(c.flooding_deg, 90))[1], 0.15, unit="m", clause=clause)
    most_deg = min(12, c.deck_deg) if c.constants.normam_area_2_deck_limit else 12
    yield from _heeled(c, clause.model_copy(update={"unverified": True}), most_deg=most_deg, area_ratio=1.2)


def _heeled(c: Condition, general: Clause, *, most_deg: float, area_ratio: float) -> Iterator[Check]:
    if not c.vessel.speed_m_s:
        yield not_assessed("heel from turning", NO_SPEED, clause=general)
    end_deg = min(c.flooding_deg, AREA_END_DEG)
    for cause, lever in _levers(c):
        clause = general.model_copy(update={"unverified": True}) if cause == "towing" else general
        if (heel_deg := c.heel_under(cause, clause, lever, end_deg)) is None:
            yield capsized(f"heel from {cause}", clause)
            continue
        yield at_most(f"heel from {cause}", heel_deg, most_deg, unit="deg", clause=clause)
        a1, a2 = -c.curve.area(0, heel_deg, lever), c.curve.area(heel_deg, end_deg, lever)
        yield at_least(f"reserve area under {cause}", a2, area_ratio * a1, unit="m·rad", clause=clause)


def subdivision(
    bulkheads_x_m: Sequence[float],
    ends_m: tuple[float, float],
    stem_m: float,
    rule_length_m: float,
    most_ratio: float | None,
) -> Iterator[Check]:
    """`stem_m` is the stem at the waterline."""
    longest_m = max(fore - aft for aft, fore in pairwise([ends_m[0], *sorted(bulkheads_x_m), ends_m[1]]))
    yield at_most("longest compartment", longest_m, 0.40 * rule_length_m, unit="m", clause=BULKHEADS)
    if not bulkheads_x_m:
        yield failed("collision bulkhead", "There is no bulkhead.", clause=BULKHEADS)
        return
    abaft_m = stem_m - max(bulkheads_x_m)
    yield at_least("collision bulkhead", abaft_m, min(0.05 * rule_length_m, 10), unit="m", clause=BULKHEADS)
    if most_ratio:
        recalled = BULKHEADS.model_copy(update={"unverified": True})
        yield at_most("collision bulkhead", abaft_m, most_ratio * rule_length_m, unit="m", clause=recalled)
