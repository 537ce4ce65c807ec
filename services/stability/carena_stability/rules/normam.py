"""NORMAM-02 intact criteria for area 1, Brazil's sheltered inland waters."""

from collections.abc import Iterator

import numpy as np

from carena.arrays import Floats
from carena.models.findings import Check, Clause, at_least, at_most, failed

AREA_1 = Clause(rule="NORMAM-02", clause="0636, area 1")
WIND_KM_H = 80


def wind_moment_t_m(heel_deg: Floats, area_m2: float, arm_m: float) -> Floats:
    return 5.48e-6 * area_m2 * arm_m * WIND_KM_H**2 * (0.25 + 0.75 * np.cos(np.radians(heel_deg)) ** 3)


def turning_moment_t_m(speed_m_s: float, mass_t: float, kg_m: float, draft_m: float, length_m: float) -> float:
    return 0.02 * speed_m_s**2 * mass_t * (kg_m - draft_m / 2) / length_m


def area_1(
    heel_deg: Floats, gz_m: Floats, levers_m: dict[str, Floats], *, gm_m: float, flooding_deg: float, deck_deg: float
) -> Iterator[Check]:
    yield at_least("initial GM", gm_m, 0.35, unit="m", clause=AREA_1)
    yield at_least("flooding angle", flooding_deg, 25, unit="deg", clause=AREA_1)
    yield at_least("greatest GZ", gz_m[heel_deg <= flooding_deg].max(), 0.10, unit="m", clause=AREA_1)
    for cause, lever_m in levers_m.items():
        reserve = gz_m - lever_m
        if not (reserve[heel_deg <= 90] > 0).any():
            yield failed("heel", "The vessel capsizes.", clause=AREA_1, case=cause)
            continue
        past = max(int(np.argmax(reserve > 0)), 1)
        heel = float(np.interp(0, reserve[past - 1 : past + 1], heel_deg[past - 1 : past + 1]))
        yield at_most("heel", heel, min(15, deck_deg), unit="deg", clause=AREA_1, case=cause)
        before, after = (np.linspace(a, b, 200) for a, b in ((0, heel), (heel, max(heel, min(flooding_deg, 40)))))
        a1, a2 = (float(np.trapezoid(np.interp(span, heel_deg, reserve), np.radians(span))) for span in (before, after))
        yield at_least("reserve area", a2, -a1, unit="m·rad", clause=AREA_1, case=cause)
