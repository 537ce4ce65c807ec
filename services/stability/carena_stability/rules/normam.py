"""NORMAM-02 and NORMAM-202: Brazil's inland waters, areas 1 (sheltered) and 2 (partly sheltered)."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from carena.arrays import Floats
from carena.checks import stability as asks
from carena.constants import GRAVITY_M_S2
from carena.geometry.fore_peak import NEAREST
from carena.models.findings import Check, Clause, at_least, at_most, failed, not_assessed
from carena.models.stability.criteria import LoadCondition
from carena_stability.condition import NO_SPEED, Condition, capsized, steady, with_cosine
from carena_stability.righting import Lever

RULE = "NORMAM-02"
BULKHEADS = Clause(book="normam", rule=RULE, clause="chapter 6, bulkheads")
FREEBOARD = Clause(book="normam", rule=RULE, clause="0601")
SUBDIVISION = Clause(book="normam", rule=RULE, clause="chapter 6, subdivision", unverified=True)
AREA_1 = Clause(book="normam_area_1", rule=RULE, clause="0636, area 1")
AREA_2 = Clause(book="normam_area_2", rule=RULE, clause="0636, area 2")
UNDER = {
    "crowding": (asks.CROWDING_HEEL, asks.CROWDING_AREA),
    "wind": (asks.WIND_HEEL, asks.WIND_AREA),
    "turning": (asks.TURNING_HEEL, asks.TURNING_AREA),
    "towing": (asks.TOWING_HEEL, asks.TOWING_AREA),
}
AREA_END_DEG = 40

# Item 0635. Where there is no cargo or no passenger, the conditions that come out alike are checked once.
CONDITIONS = [
    LoadCondition(name=f"{name} {stage}", passengers=passengers, cargo=cargo, consumables=consumables, sewage=sewage)
    for name, passengers, cargo in (("full", 1, 1), ("no cargo", 1, 0), ("no passengers", 0, 1))
    for stage, consumables, sewage in (("departure", 1, None), ("arrival", 0.1, 0.9 * passengers))
]
FULL_ARRIVAL = CONDITIONS[1]


def wind_moment_t_m(heel_deg: Floats, area_m2: float, arm_m: float, wind_km_h: float) -> Floats:
    return 5.48e-6 * area_m2 * arm_m * wind_km_h**2 * (0.25 + 0.75 * np.cos(np.radians(heel_deg)) ** 3)


def _levers(c: Condition) -> Iterator[tuple[str, Lever]]:
    """Item 0637. Each acts alone."""
    if c.crowd:
        yield "crowding", c.crowding()
    yield "wind", lambda deg: wind_moment_t_m(deg, c.windage_m2, c.wind_arm_m, c.constants.wind_km_h) / c.mass_t
    if c.vessel.speed_m_s:
        yield "turning", steady(0.02 * c.turning_m)
    if (towing := c.vessel.spec.towing) and towing.bollard_pull_n:
        force_t = towing.bollard_pull_n / 2 / GRAVITY_M_S2 / 1000
        lever_m = force_t * (towing.hook.z_m - c.keel_m - c.draft_m / 2) / c.mass_t
        yield "towing", (with_cosine if c.constants.normam_towing_cosine else steady)(lever_m)


def area_1(c: Condition) -> Iterator[Check]:
    yield at_least(asks.INITIAL_GM, c.curve.gm_m, 0.35, unit="m", clause=AREA_1)
    yield from c.check_flooding_angle(25, AREA_1)
    yield at_least(asks.GREATEST_GZ, c.curve.greatest(0, min(c.flooding_deg, 90))[1], 0.10, unit="m", clause=AREA_1)
    yield from _heeling_checks(c, AREA_1, most_deg=min(15, c.deck_deg), area_ratio=1.0)


def area_2(c: Condition) -> Iterator[Check]:
    yield at_least(asks.INITIAL_GM, c.curve.gm_m, 0.35, unit="m", clause=AREA_2)
    yield from c.check_flooding_angle(30, AREA_2)
    yield at_least(asks.GREATEST_GZ, c.curve.greatest(0, min(c.flooding_deg, 90))[1], 0.15, unit="m", clause=AREA_2)
    most_deg = min(12, c.deck_deg) if c.constants.normam_area_2_deck_limit else 12
    yield from _heeling_checks(c, AREA_2.doubted(), most_deg=most_deg, area_ratio=1.2)


def _heeling_checks(c: Condition, general: Clause, *, most_deg: float, area_ratio: float) -> Iterator[Check]:
    if not c.vessel.speed_m_s:
        yield not_assessed(asks.TURNING_HEEL, NO_SPEED, clause=general)
    end_deg = min(c.flooding_deg, AREA_END_DEG)
    for cause, lever in _levers(c):
        clause = general.doubted() if cause == "towing" else general
        heel, reserve = UNDER[cause]
        if (heel_deg := c.heel_under(cause, clause, lever, end_deg)) is None:
            yield capsized(heel, clause)
            continue
        yield at_most(heel, heel_deg, most_deg, unit="deg", clause=clause)
        a1, a2 = -c.curve.area(0, heel_deg, lever), c.curve.area(heel_deg, end_deg, lever)
        yield at_least(reserve, a2, area_ratio * a1, unit="m·rad", clause=clause)


def subdivision(
    bulkheads_x_m: Sequence[float], ends_m: tuple[float, float], stem_m: float, rule_length_m: float
) -> Iterator[Check]:
    """`stem_m` is the stem at the waterline."""
    longest_m = max(fore - aft for aft, fore in pairwise([ends_m[0], *sorted(bulkheads_x_m), ends_m[1]]))
    yield at_most(asks.LONGEST_COMPARTMENT, longest_m, 0.40 * rule_length_m, unit="m", clause=BULKHEADS)
    if not bulkheads_x_m:
        yield failed(asks.COLLISION_BULKHEAD, "There is no bulkhead.", clause=BULKHEADS)
        return
    abaft_m = stem_m - max(bulkheads_x_m)
    yield at_least(asks.COLLISION_BULKHEAD, abaft_m, min(NEAREST * rule_length_m, 10), unit="m", clause=BULKHEADS)


def collision_bulkhead_limit(abaft_m: float, most_m: float) -> Check:
    """The user states it, so it is checked under any rule book."""
    return at_most(
        asks.COLLISION_BULKHEAD_LIMIT, abaft_m, most_m, unit="m", clause=BULKHEADS.doubted(), case="aft limit"
    )
